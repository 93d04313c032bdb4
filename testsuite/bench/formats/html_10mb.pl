% Does ten times as much as html_1mb, a tenth as often.
% gplc: cannot run it

:- include('html.inc').

main :- read_repeatedly(write_page, 50000, count_links, 1).
