% Runs the tests of that site against the port in $SITE_PORT.

:- use_module(library(plunit)).

port(Port) :- getenv('SITE_PORT', Text), atom_number(Text, Port).

:- include('../../plunit/web/visitor.inc').
