% Reads ten times as much as read_1mb, a tenth as often.
% gplc: cannot run it

:- include('document.inc').

main :- read_repeatedly(50000, 5).
