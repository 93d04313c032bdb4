% Does ten times as much as search_text_30kb, a tenth as often.
% gplc: cannot run it

:- include('patterns.inc').

main :- read_repeatedly(write_log, 3000, search_text, 10).
