% Finds and replaces all matches in a text of 30 KB, a hundred times.
% gplc: cannot run it

:- include('patterns.inc').

main :- read_repeatedly(write_log, 300, search_text, 100).
