% Wrappers, listeners and backtraces.

:- use_module(library(prolog_wrap)).
:- use_module(library(prolog_stack)).

:- begin_tests(hooks).

:- dynamic noted/1, watched/1, stock/1.

note(X) :- assertz(noted(X)).
note(X, Y) :- note(X-Y).
notes(Notes) :- findall(X, retract(noted(X)), Notes).

fact(0, 1) :- !.
fact(N, F) :- M is N-1, fact(M, G), F is N*G.
three(F) :- fact(3, F).

test(a_wrapper_sees_every_call, F-Notes == 6-[3, 2, 1, 0]) :-
    wrap_predicate(fact(N, _), log, Wrapped, ( note(N), Wrapped )),
    three(F),
    unwrap_predicate(fact/2, log),
    three(_),
    notes(Notes).

digit(1).
digit(2).

test(wrappers_nest_and_replace, Names-Notes == [outer, inner]-[outer(1), new(1), outer(2), new(2)]) :-
    wrap_predicate(digit(X), inner, A, ( A, note(old(X)) )),
    wrap_predicate(digit(Y), outer, B, ( B, asserta(noted(outer(Y))) )),
    wrap_predicate(digit(Z), inner, C, ( C, note(new(Z)) )),
    predicate_property(digit(_), wrapped(Names)),
    findall(Note, ( digit(_), retract(noted(Note)) ), Notes),
    unwrap_predicate(digit/1, inner), unwrap_predicate(digit/1, outer).

test(a_wrapped_predicate_can_change, Xs-Body =@= [2]-( _, _ > 1 )) :-
    wrap_predicate(stock(X), large, Wrapped, ( Wrapped, X > 1 )),
    assertz(stock(1)), assertz(stock(2)),
    findall(Y, stock(Y), Xs),
    current_predicate_wrapper(stock(_), large, _, Body).

test(no_such_wrapper, fail) :- unwrap_predicate(three/1, _).
test(a_built_in, error(permission_error(modify, static_procedure, _))) :- wrap_predicate(atom_length(_, _), w, W, W).

action(Action, Context) :- ( compound(Context) -> functor(Context, End, 1), note(End) ; clause(Head, true, Context), strip_module(Head, _, watched(X)), note(Action, X) ).

test(changes, Notes == [assertz-a, asserta-b, retract-a, start, retract-b, end]) :-
    prolog_listen(watched/1, action),
    assertz(watched(a)), asserta(watched(b)), once(retract(watched(a))), retractall(watched(_)),
    prolog_unlisten(watched/1, action),
    assertz(watched(c)), retractall(watched(_)),
    notes(Notes).

refuse(_, _) :- fail.

test(a_listener_refuses, Xs == [kept]) :-
    assertz(watched(kept)),
    prolog_listen(watched/1, refuse),
    \+ assertz(watched(refused)), \+ retract(watched(kept)),
    prolog_unlisten(watched/1, refuse),
    findall(X, retract(watched(X)), Xs).

tagged(Tag, _, _) :- note(Tag).

test(order_and_names, Notes == [c, d, b]) :-
    prolog_listen(watched/1, tagged(a), [name(n)]),
    prolog_listen(watched/1, tagged(b), [as(last)]),
    prolog_listen(watched/1, tagged(c)),
    prolog_listen(watched/1, tagged(d), [name(n)]),
    assertz(watched(1)),
    prolog_unlisten(watched/1, tagged(_)),
    retractall(watched(_)),
    notes(Notes).

test(threads, Notes == [start-T, own, exit-T]) :-
    prolog_listen(thread_start, note(start)), prolog_listen(thread_exit, note(exit)),
    thread_create(prolog_listen(this_thread_exit, note(own)), T), thread_join(T),
    prolog_unlisten(thread_start, _), prolog_unlisten(thread_exit, _),
    notes(Notes).

test(an_unknown_event, error(domain_error(event, never))) :- prolog_listen(never, note).

frame_name(frame(_, _, Goal), Name) :- strip_module(Goal, _, Head), functor(Head, Name, _).

outer(X) :- inner(X), nl.
inner(X) :- atom_length(X, _), nl.

test(a_backtrace, Names == [atom_length, inner, outer]) :-
    catch_with_backtrace(outer(_), error(instantiation_error, context(prolog_stack([A, B, C|_]), _)), true),
    maplist(frame_name, [A, B, C], Names).
test(another_context_stays, Context == own) :- catch_with_backtrace(throw(error(a, own)), error(a, Context), true).
test(an_outer_catch_sees_no_backtrace, Who == atom_length/2) :-
    catch(catch_with_backtrace(outer(_), other, true), error(_, context(system:Who, _)), true).
test(answers, Xs == [1, 2]) :- findall(X, catch_with_backtrace(member(X, [1, 2]), _, true), Xs).

:- end_tests(hooks).
