% Does ten times as much as yaml_1mb, a tenth as often.
% gplc: cannot run it

:- include('yaml.inc').

main :- read_repeatedly(write_services, 50000, count_services, 1).
