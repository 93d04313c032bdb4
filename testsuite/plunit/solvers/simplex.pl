:- begin_tests(simplex).
:- use_module(library(simplex)).

solved(Program, Names, Values) :-
    gen_state(S0),
    phrase(Program, [S0], [S]),
    maplist(variable_value(S), Names, Values).

% phrase/3 wants lists, so the state travels in one.
on(Goal, [S0], [S]) :- call(Goal, S0, S).

knapsack -->
    on(constraint(weight, [6*x(1), 4*x(2)] =< 8)),
    on(constraint([x(1)] =< 1)),
    on(constraint([x(2)] =< 2)).

test(radiation, V == [15r2, 9r2]) :-
    solved(( on(constraint([0.3*x1, 0.1*x2] =< 2.7)), on(constraint([0.5*x1, 0.5*x2] = 6)),
             on(constraint([0.6*x1, 0.4*x2] >= 6)), on(minimize([0.4*x1, 0.5*x2])) ),
           [x1, x2], V).
test(knapsack, V == [1, 1r2, 0]) :-
    solved(( knapsack, on(maximize([7*x(1), 4*x(2)])) ), [x(1), x(2), absent], V).
test(integral, V == [0, 2]) :-
    solved(( knapsack, on(constraint(integral(x(1)))), on(constraint(integral(x(2)))),
             on(maximize([7*x(1), 4*x(2)])) ),
           [x(1), x(2)], V).
test(constraint_add, V == [1r2]) :-
    solved(( knapsack, on(constraint_add(weight, [10*x(1)])), on(maximize([x(1)])) ), [x(1)], V).
test(coins, V == [1, 2, 5]) :-
    solved(( on(constraint([c(1), 5*c(5), 20*c(20)] = 111)), on(constraint([c(1)] =< 3)),
             on(constraint([c(5)] =< 20)), on(constraint([c(20)] =< 10)),
             on(constraint(integral(c(1)))), on(constraint(integral(c(5)))),
             on(constraint(integral(c(20)))), on(minimize([c(1), c(5), c(20)])) ),
           [c(1), c(5), c(20)], V).
test(shadow_prices, Z-P == 9-[3, -2, 2]) :-
    gen_state(S0),
    constraint(a, [x, y] >= 3, S0, S1), constraint(b, [x] =< 1, S1, S2), constraint(c, [z] = 1, S2, S3),
    minimize([x, 3*y, 2*z], S3, S),
    objective(S, Z), maplist(shadow_price(S), [a, b, c], P).
% Beale's example cycles under the greedy rule alone.
test(degenerate, V == [1r25, 1]) :-
    solved(( on(constraint([1r4*a, -60*b, -1r25*c, 9*d] =< 0)),
             on(constraint([1r2*a, -90*b, -1r50*c, 3*d] =< 0)),
             on(constraint([c] =< 1)), on(maximize([3r4*a, -150*b, 1r50*c, -6*d])) ),
           [a, c], V).
test(unbounded, fail) :- solved(( on(constraint([x] >= 3)), on(maximize([x])) ), [], _).
test(infeasible, fail) :- solved(( on(constraint([x] >= 3)), on(constraint([x] =< 2)), on(minimize([x])) ), [], _).
test(bad_constraint, error(domain_error(linear_constraint, _))) :- solved(on(constraint([x] < 3)), [], _).
test(unsolved, error(type_error(solved_linear_program, _))) :- gen_state(S), objective(S, _).

test(transportation, Plan == [[3,8,0,1], [0,7,0,0], [0,0,9,5]]) :-
    transportation([12,7,14], [3,15,9,6], [[20,50,75,60], [30,35,80,60], [60,40,20,25]], Plan).
test(unbalanced, fail) :- transportation([1,2], [1,1], [[1,2], [3,4]], _).
test(ragged, error(domain_error(cost_matrix, _))) :- assignment([[1,2], [3]], _).
test(assignment, A == [[0,1], [1,0]]) :- assignment([[2,1], [1,2]], A).

:- end_tests(simplex).

:- begin_tests(simplex_floats).
:- use_module(library(simplex)).

test(floats, [forall(member(Start, [gen_state_clpr, gen_state_clpr([eps=1.0e-6])])), Value-Best == 1.5-3.0]) :-
    call(Start, S0), constraint([2*x] =< 3, S0, S1), maximize([2*x], S1, S),
    variable_value(S, x, Value), objective(S, Best).

:- end_tests(simplex_floats).
