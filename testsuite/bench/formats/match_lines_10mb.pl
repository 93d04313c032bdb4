% Does ten times as much as match_lines_1mb, a tenth as often.
% gplc: cannot run it

:- include('patterns.inc').

main :- read_repeatedly(write_log, 100000, match_lines, 2).
