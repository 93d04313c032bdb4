% Writes ten times as much as write_1mb, a tenth as often.
% gplc: cannot run it

:- include('document.inc').

main :- write_repeatedly(50000, 5).
