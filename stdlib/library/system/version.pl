:- module('$version', [version/0, version/1]).

/** <module> The banner, and what libraries add to it
*/

:- dynamic added/1.

%! version is det.
%  Prints the name of the system, and the messages of version/1.
version :-
    '$release'(Release),
    print_message(banner, format('pl2go ~w', [Release])),
    forall(added(Message), print_message(banner, Message)).

%! version(+Message) is det.
%  Adds a message to those that version/0 prints.
version(Message) :-
    (   added(Known),
        Known =@= Message
    ->  true
    ;   assertz(added(Message))
    ).
