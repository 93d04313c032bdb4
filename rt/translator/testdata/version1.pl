% The program that version1.state was saved from. That file must load for ever: never make it again.
:- module(sample, [colour/1, op(700, xfx, likes)]).
:- dynamic item/1, session/1.
:- volatile session/1.
:- meta_predicate twice(0).
:- set_prolog_flag(double_quotes, codes).
:- initialization(writeln(starting)).

resource(note, text, 'version1.txt').
colour(C) :- member(C, [red, 'sky blue']).
item(1).
tom likes go.
twice(G) :- G, G.
size([], N) => N = 0.
size([_|T], N) => size(T, M), N is M+1.

save :-
    atom_string(text, String), Big is 2**100, Third is 1 rdiv 3,
    assertz(item(f(X, X, -2.5, Big, Third, String, "é"))), assertz(session(secret)),
    recordz(key, value), flag(count, _, 7), create_prolog_flag(own, 42, []),
    qsave_program('version1.state', [goal(show), stand_alone(false)]).

show :-
    forall(( colour(X) ; item(X) ; session(X) ; recorded(key, X) ; flag(count, X, X) ; current_prolog_flag(own, X)
           ; size([a, b], X) ; X = (_ likes _), call(X) ),
           ( numbervars(X, 0, _), print(X), nl )),
    twice(write(ha)), nl,
    open_resource(note, _, In), read_line_to_string(In, Line), close(In), writeln(Line).
