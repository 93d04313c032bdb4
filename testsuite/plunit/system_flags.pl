% The float flags that arithmetic in line must heed, and names from inside SWI-Prolog.

:- begin_tests(system_flags).

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

third(X, Y) :- Y is X/3.0.
sum(0, Sum, Sum) :- !.
sum(N, Sum0, Sum) :- Sum1 is Sum0 + 0.1, M is N-1, sum(M, Sum1, Sum).

test(rounding, Thirds == [0.3333333333333333, 0.33333333333333337, 0.3333333333333333, 0.3333333333333333]) :-
    findall(Y, ( member(Mode, [to_nearest, to_positive, to_negative, to_zero]), with_flag(float_rounding, Mode, third(1.0, Y)) ), Thirds).
test(rounding_in_a_loop) :-
    with_flag(float_rounding, to_positive, sum(100, 0.0, High)),
    with_flag(float_rounding, to_negative, sum(100, 0.0, Low)),
    sum(100, 0.0, Near),
    Low < Near, Near < High.
test(rounding_in_the_same_clause, Y == 0.33333333333333337) :-
    atom_number('1.0', X),
    set_prolog_flag(float_rounding, to_positive), Y is X/3.0, set_prolog_flag(float_rounding, to_nearest).
test(roundtoward_wins, Y == 0.3333333333333333) :- with_flag(float_rounding, to_positive, Y is roundtoward(1/3.0, to_zero)).
test(underflow, error(evaluation_error(float_underflow))) :- with_flag(float_underflow, error, third(3.0e-308, _)).
test(underflow_ignored, Class == subnormal) :- third(3.0e-308, Y), float_class(Y, Class).

test(factorize, Skeleton-Bindings =@= g(V, [V], f(x))-[V = f(x)]) :-
    A =.. [f, x], B =.. [f, x], '$factorize_term'(g(A, [A], B), Skeleton, Bindings).
test(factorize_a_cycle, Skeleton-Bindings =@= V-[V = [a|V]]) :- X = [a|X], '$factorize_term'(X, Skeleton, Bindings).

test(style_is_restored) :-
    '$style_check'(Old, Old), style_check(-singleton), \+ style_check(?(singleton)), '$style_check'(_, Old), style_check(?(singleton)).

test(flushed) :- '$flushed_predicate'(third(_, _)), \+ '$flushed_predicate'(absent(_)).

test(a_conjunction_in_another_context, M == elsewhere) :- @(( third(1.0, _), context_module(M) ), elsewhere).

:- end_tests(system_flags).
