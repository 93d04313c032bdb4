% Reads 1 MB of HTML and finds its links, ten times.
% gplc: cannot run it

:- include('html.inc').

main :- read_repeatedly(write_page, 5000, count_links, 10).
