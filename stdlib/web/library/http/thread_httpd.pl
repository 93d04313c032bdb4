:- module(thread_httpd,
          [ http_server/2, http_stop_server/2, http_current_server/2, http_server_property/2,
            http_workers/2, http_add_worker/2, http_current_worker/2, http_spawn/2,
            http_requeue/1, http_close_connection/1, http_enough_workers/3
          ]).

/** <module> An HTTP server, whose handlers run in threads

A server is named by its port, or by the file of its Unix socket.
*/

:- use_module(library(settings)).
:- use_module(library(ssl), [ssl_context/3]).
:- use_module(internal/answer).
:- use_module(internal/seldom).
:- use_module(internal/status).

:- meta_predicate http_server(1, :), http_current_server(:, ?), http_spawn(0, +).

:- setting(http:max_workers, positive_integer, 100, 'The most workers of a server that hires them as needed').
:- setting(http:max_body_size, nonneg, 67_108_864, 'The most bytes in the body of a request').

:- multifile http:create_pool/1, always_hires/0, prolog:message//1.

:- dynamic
    server/3,                   % Name, Server, Properties
    worker/2.                   % Name, Thread
:- volatile server/3, worker/2.

%! http_server(:Goal, :Options:list) is det.
%  Starts a server that calls Goal with each request. An unbound port gets a free one. Options: port, unix_socket, tcp_socket,
%  ssl, workers, timeout, keep_alive_timeout, max_body_size, stack_limit, entry_page, silent. Hints: local, global, trail, c_stack, debug,
%  detached, queue_max_size. Unsupported: affinity, alias, at_exit, inherit_from.
http_server(Goal, Module:Options) :-
    '$unsupported_options'(http_server/2, Options, [affinity(_), alias(_), at_exit(_), inherit_from(_)]),
    place(Options, Place),
    (   option(ssl(Settings), Options)
    ->  seldom(ssl_context(server, TLS, Module:Settings)),
        Scheme = https
    ;   TLS = none,
        Scheme = http
    ),
    new_server(Options, Server),
    catch('$http_listen'(Server, Place, TLS, Port), Ball, ( '$http_stop'(Server), throw(Ball) )),
    server_name(Place, Port, Name),
    get_time(Now),
    assertz(server(Name, Server, [goal(Goal), scheme(Scheme), start_time(Now)])),
    staff(Name, Server, Goal, Options),
    (   option(silent(true), Options)
    ->  true
    ;   option(entry_page(Page), Options, ''),
        print_message(informational, httpd_started_server(Scheme, Name, Page))
    ).

place(Options, Place) :-
    (   option(tcp_socket(Socket), Options)
    ->  Place = socket(Socket)
    ;   option(unix_socket(File), Options)
    ->  Place = unix(File)
    ;   option(port(Address), Options)
    ->  Place = tcp(Address)
    ;   existence_error(server_address, Options)
    ).

server_name(unix(File), _, File).
server_name(socket(_), Port, Port).
server_name(tcp(Address), Port, Port) :-
    (   nonvar(Address),
        Address = _:Asked
    ->  ignore(Asked = Port)
    ;   ignore(Address = Port)
    ).

% A program that asks for so many workers may count on there being no more.
new_server(Options, Server) :-
    option(workers(Workers), Options, 5),
    must_be(positive_integer, Workers),
    (   option(workers(_), Options),
        \+ always_hires
    ->  Most = Workers
    ;   setting(http:max_workers, Most)
    ),
    option(timeout(Timeout), Options, 60),
    option(keep_alive_timeout(Idle), Options, 60),
    setting(http:max_body_size, Usual),
    option(max_body_size(Size), Options, Usual),
    '$http_server'([workers(Workers), max_workers(Most), timeout(Timeout), keep_alive_timeout(Idle), max_body_size(Size)], Server).

% For web.Handler, in Go.
:- public mount/1.

mount(Server) :-
    staff(mounted, Server, http_dispatch:http_dispatch, []).

staff(Name, Server, Goal, Options) :-
    findall(stack_limit(Limit), option(stack_limit(Limit), Options), Limits),
    Job = job(Name, Server, Goal, Limits),
    hire(Job),
    thread_create(attend(Job), _, [detached(true)]).

attend(Job) :-
    Job = job(Name, Server, _, _),
    repeat,
    (   catch('$http_attend'(Server), error(Formal, Context), print_message(warning, error(Formal, Context)))
    ->  hire(Job),
        fail
    ;   !,
        retractall(server(Name, Server, _))
    ).

hire(Job) :-
    Job = job(Name, Server, Goal, Limits),
    (   '$http_vacancy'(Server)
    ->  flag('$http_workers', Count, Count + 1),
        format(atom(Alias), 'httpd@~w_~d', [Name, Count]),
        assertz(worker(Name, Alias)),
        catch(thread_create(work(Server, Goal), _, [alias(Alias), detached(true), at_exit(retractall(worker(_, Alias)))|Limits]),
              error(Formal, Context), true),
        (   var(Formal)
        ->  hire(Job)
        ;   retractall(worker(_, Alias)),
            '$http_unfilled'(Server),
            print_message(warning, error(Formal, Context)),
            sleep(1)
        )
    ;   true
    ).

work(Server, Goal) :-
    '$http_enlist'(Server),
    repeat,
    (   '$http_next'(Request)
    ->  answer(Goal, Request),
        fail
    ;   !
    ).

named_server(Address, Name, Server) :-
    must_be(ground, Address),
    (   Address = _:Port
    ->  Name = Port
    ;   Name = Address
    ),
    (   server(Name, Server, _)
    ->  true
    ;   existence_error(http_server, Address)
    ).

%! http_stop_server(+Port, +Options:list) is det.
%  Stops a server, and waits up to 30 seconds for the requests under way. Options: none.
http_stop_server(Port, _) :-
    named_server(Port, Name, Server),
    retractall(server(Name, Server, _)),
    retractall(worker(Name, _)),
    '$http_stop'(Server).

%! http_current_server(:Goal, ?Port) is nondet.
%  The server at Port calls Goal.
http_current_server(Goal, Port) :-
    http_server_property(Port, goal(Goal)).

%! http_server_property(?Port, ?Property) is nondet.
%  Property is goal/1, scheme/1 or start_time/1.
http_server_property(Address, Property) :-
    (   nonvar(Address),
        Address = _:Port
    ->  true
    ;   Port = Address
    ),
    server(Port, _, Properties),
    member(Property, Properties).

%! http_workers(?Port, ?Count:integer) is nondet.
%  The server has Count workers. If both are given, it has so many from now on.
http_workers(Port, Count) :-
    (   ground(Port)
    ->  named_server(Port, _, Server)
    ;   server(Port, Server, _)
    ),
    (   var(Count)
    ->  true
    ;   must_be(nonneg, Count)
    ),
    '$http_workers'(Server, Count).

%! http_add_worker(+Port, +Options:list) is det.
%  Gives the server one more worker like the others. Hints: c_stack, debug, detached, queue_max_size.
%  Unsupported: max_idle_time, timeout, keep_alive_timeout, stack_limit, affinity, alias, at_exit, inherit_from.
http_add_worker(Port, Options) :-
    '$unsupported_options'(http_add_worker/2, Options,
                           [ max_idle_time(_), timeout(_), keep_alive_timeout(_), stack_limit(_),
                             affinity(_), alias(_), at_exit(_), inherit_from(_) ]),
    named_server(Port, _, Server),
    '$http_workers'(Server, Count),
    More is Count + 1,
    '$http_workers'(Server, More).

%! http_current_worker(?Port, ?Thread) is nondet.
%  Thread is a worker of the server at Port.
http_current_worker(Port, Thread) :-
    worker(Port, Thread).

%! http_spawn(:Goal, +Options) is det.
%  Has a new thread finish the request with Goal. An atom stands for pool(Atom). Options: pool, those of thread_create_in_pool/4.
http_spawn(Goal, Pool) :-
    atom(Pool),
    !,
    http_spawn(Goal, [pool(Pool)]).
http_spawn(Goal, Options) :-
    (   select_option(pool(Pool), Options, Others)
    ->  with_mutex(thread_httpd, seldom(ensure_pool(Pool))),
        spawn(Goal, in_pool(Pool, [detached(true)|Others]))
    ;   spawn(Goal, in_thread([detached(true)|Options]))
    ).

in_thread(Options, Goal, Thread) :-
    thread_create(Goal, Thread, Options).

in_pool(Pool, Options, Goal, Thread) :-
    seldom(thread_create_in_pool(Pool, Goal, Thread, Options)).

ensure_pool(Pool) :-
    (   ( current_thread_pool(Pool) ; http:create_pool(Pool) )
    ->  true
    ;   thread_pool_create(Pool, 10, [])
    ).

%! http_requeue(+Request) is erroneous.
%  Is internal to SWI-Prolog's server.
http_requeue(_) :-
    not_offered(http_requeue/1).

%! http_close_connection(+Request) is erroneous.
%  Is internal to SWI-Prolog's server. Write the header Connection: close.
http_close_connection(_) :-
    not_offered(http_close_connection/1).

%! http_enough_workers(+Queue, +Why, +Peer) is erroneous.
%  Is internal to SWI-Prolog's server.
http_enough_workers(_, _, _) :-
    not_offered(http_enough_workers/3).

prolog:message(httpd_started_server(Scheme, Name, Page)) -->
    (   { integer(Name) }
    ->  [ 'Started server at ~w://localhost:~w/~w'-[Scheme, Name, Page] ]
    ;   [ 'Started server at the Unix socket ~w'-[Name] ]
    ).
