% Does ten times as much as xml_1mb, a tenth as often.
% gplc: cannot run it

:- include('xml.inc').

main :- read_repeatedly(write_books, 50000, count_books, 2).
