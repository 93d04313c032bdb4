% Reads 1 MB of YAML ten times.
% gplc: cannot run it

:- include('yaml.inc').

main :- read_repeatedly(write_services, 5000, count_services, 10).
