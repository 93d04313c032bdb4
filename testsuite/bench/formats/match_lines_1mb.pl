% Matches each line of a log of 1 MB, twenty times.
% gplc: cannot run it

:- include('patterns.inc').

main :- read_repeatedly(write_log, 10000, match_lines, 20).
