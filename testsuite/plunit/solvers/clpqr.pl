:- begin_tests(clpq).
:- use_module(library(clpq)).

mortgage(Principal, 0, _, _, Balance) :- {Balance = Principal}.
mortgage(Principal, Months, Rate, Payment, Balance) :-
    Months > 0, Left is Months-1,
    {Next = Principal*(1+Rate) - Payment},
    mortgage(Next, Left, Rate, Payment, Balance).

test(equations, X-Y == 7r2-3r2) :- {X+Y = 5, X-Y =:= 2}.
test(floats_become_rationals, X == 1r10) :- {X = 0.1}.
test(old_fraction, X == 1r3) :- {X = 1 rdiv 3}.
test(unification, Y == 2) :- {X = 2*Y+1}, X = 5.
test(aliasing, X == -1) :- {X = 2*Y+1}, X = Y.
test(several_bindings_at_once, fail) :- {X+Y = 3}, X-Y = 1-1.
test(implied_equation, X-Y == 1-1) :- {X >= 1, Y >= 1, X+Y =< 2}.
test(implied_equality) :- {X =< Y, Y =< Z, <=(Z, X)}, entailed(X = Y).
test(strict, fail) :- {X < Y, Y =< X}.
test(strict_bound, fail) :- {X > 1}, X = 1.
test(disequation, fail) :- {X =\= Y, X =< Y, Y =< X}.
test(disjunction, all(X == [1,2])) :- {X = 1 ; X = 2}.
test(backtracking, S == 5) :- {X =< 5}, \+ \+ {X =< 2}, sup(X, S).
test(other_attributes, Y == woken) :- freeze(X, Y = woken), {X >= 2, X =< 2}.
test(copy_is_independent, S-T == 3-1) :- {X+Y =< 3, Y >= 0}, duplicate_term(X, C), {C =< 1}, sup(X, S), sup(C, T).
test(mortgage, P == 331000r1331) :- once(mortgage(P, 3, 1r10, 100, 0)).

test(product, Y == 4) :- {20 = X*Y}, X = 5.
test(quotient, C == 3) :- {4 = 12/C}.
test(cancelling, Y == -1) :- {Y = (X+1)*(X-1) - X*X}.
test(functions, X == 11) :- {X = min(A, 3) + max(A, 1) + abs(-A)}, A = 4.
test(exponent, Z == 3) :- {8 = 2^Z}.
test(base, Y == 2) :- {8 = pow(Y, 3)}.
test(irrational_root_waits) :- {2 = Y^2}, var(Y).
test(division_by_zero, fail) :- {_ = 1/Y}, Y = 0.
test(nonlinear_inequality, fail) :- {X*Y > 6, Y =< 3}, X = 2.

test(entailed) :- {X >= 2}, entailed(X > 1), \+ entailed(X > 2), entailed((X >= 2, X =\= 0)), entailed((X < 5 ; X > 4)).
test(inf_of_open_bound, I == 2) :- {X > 2}, inf(X, I).
test(unbounded, fail) :- {X > 2}, sup(X, _).
test(vertex, S-V == 310-[7,2]) :-
    {2*X+Y =< 16, X+2*Y =< 11, X+3*Y =< 15}, sup(30*X+50*Y, S, [X,Y], V).
test(maximize, X-Y == 7-2) :- {2*X+Y =< 16, X+2*Y =< 11, X+3*Y =< 15}, maximize(30*X+50*Y).
test(minimize_open, fail) :- {X > 2}, minimize(X).
test(inf_waits, I == 6) :- {X >= 2}, inf(X*Y, I), var(I), Y = 3.
test(bb_inf, I-V == 4-[2,2]) :- {X >= Y+Z, Y > 1, Z > 1}, bb_inf([Y,Z], X, I, V).
test(bb_inf_fraction, fail) :- bb_inf([3r2], 1, _).

test(dump, C == [x>=1, y>=2, z=x+y]) :-
    length(Vars, 3), Vars = [X,Y,Z], {X+Y = Z, X >= 1, Y >= 2}, dump(Vars, [x,y,z], C).
test(dump_eliminates, C == [z>3]) :- {X+Y = Z, X > 1, Y >= 2, Z >= 0}, dump([Z], [z], C).
test(dump_nonlinear, C == [-2+x^2=0]) :- {X*X = 2}, dump([X], [x], C).
test(ordering, C == [x=2*y]) :- {X = 2*Y}, ordering([X,Y]), dump([X,Y], [x,y], C).
test(residual_goals, G == [{C>1, C=\=3}]) :- {X > 1, X =\= 3}, copy_term(X, C, G).
test(clp_type, T == clpq) :- {X > 1}, clp_type(X, T).

test(bad_expression, error(type_error(clpq_expression, a))) :- {_ = a}.
test(bad_constraint, error(type_error(clpq_constraint, foo))) :- {foo}.
test(unbound, throws(instantiation_error({_}, 1))) :- {_}.
test(bad_value, error(type_error(rational, 1.5))) :- {X > 1}, X = 1.5.
test(bad_target, error(uninstantiation_error(1))) :- dump([1], [x], _).
test(cyclic, error(type_error(acyclic_term, _))) :- X = X+1, {X = 0}.

:- end_tests(clpq).

:- begin_tests(clpr).
:- use_module(library(clpr)).
:- use_module(library(clpq), []).

near(X, Y) :- float(X), abs(X-Y) < 1.0e-9.

test(equations, X-Y == 3.5-1.5) :- {X+Y = 5, X-Y = 2}.
test(unification) :- {X =:= 5.0}, X = 5.0.
test(integer_value, Y == 1.0) :- {X = 2*Y}, X = 2.
test(rounding_error) :- {X = 0.1+0.2, X = 0.3}.
test(zero_has_no_sign, X == 0.0) :- {-X = 0}.
test(sine) :- {1 = sin(Y)}, near(Y, pi/2).
test(cosine) :- {X = cos(Y)}, Y = 0, near(X, 1).
test(tangent) :- {1 = tan(Y)}, near(Y, pi/4).
test(no_angle, fail) :- {2 = sin(_)}.
test(roots, all(X == [2.0, -2.0])) :- {X^2 = 4}.
test(vertex_without_rounding_noise, [X,Y,Z] == [7.0,2.0,620.0]) :-
    {2*X+Y =< 16, X+2*Y =< 11, X+3*Y =< 15, Z = 60*X+100*Y}, maximize(Z).
test(cube_root) :- {8 = Y^3}, near(Y, 2).
test(exponent) :- {8 = exp(2, Z)}, near(Z, 3).
test(bb_inf, I-V == 2.0-[2]) :- {X >= 1.5}, bb_inf([X], X, I, V, 0.001).
test(bb_inf_margin, V == [5]) :- {X >= 5.0005}, bb_inf([X], X, _, V, 0.001).
test(dump, C == [x>=0.5]) :- {2*X >= 1}, dump([X], [x], C).
test(bad_value, error(type_error(real, a))) :- {X > 1}, X = a.
test(mixing, error(permission_error(_, _, _))) :- clpq:{X > 1}, {X > 2}.

:- end_tests(clpr).

:- begin_tests(clpqr_dump).
:- use_module(library(clpq), [{}/1]).
:- use_module(library(clpqr/dump)).
:- dynamic big/1.

test(dump, L == [x>2]) :- {X > 2}, dump([X], [x], L).
test(projecting_assert) :- {X > 2}, projecting_assert(big(X)), big(3), \+ big(2).

:- end_tests(clpqr_dump).
