% Writes 1 MB of JSON fifty times.
% gplc: cannot run it

:- include('document.inc').

main :- write_repeatedly(5000, 50).
