% Reads 1 MB of XML twenty times.
% gplc: cannot run it

:- include('xml.inc').

main :- read_repeatedly(write_books, 5000, count_books, 20).
