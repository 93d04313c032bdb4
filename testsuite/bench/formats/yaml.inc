:- use_module(library(yaml)).
:- include('file.inc').

% A service is about 200 bytes.
write_services(Count) :-
    forall(between(1, Count, N),
           format("- name: service ~d~n  image: \"example/web:v~d\"~n  replicas: ~d~n  public: true~n  ports: [80, 443]~n  \c
                   limits:~n    cpu: 0.5~n    memory: 512Mi~n  labels:~n    - front end~n    - owned by the web team~n", [N, N, N])).

count_services(File, Count) :-
    yaml_read(File, Services),
    length(Services, Count).
