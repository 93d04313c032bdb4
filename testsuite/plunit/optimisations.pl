% Each optimisation, called in the ways that it does not expect.

:- begin_tests(optimisations).

join([], Back, Back).
join([X|Front], Back, [X|Whole]) :- join(Front, Back, Whole).

test(wrong_guess, all(X-Y == [[]-[a], [a]-[]])) :- Goal = join(X, Y, [a]), call(Goal).
test(partial_list, all(T == [[b]])) :- join([a|T], [c], [a, b, c]).

sign_of(N, minus) :- N < 0.
sign_of(0, zero).
sign_of(N, plus) :- N > 0.

test(guard_on_float, all(S == [plus])) :- sign_of(0.5, S).
test(guard_on_expression, all(S == [minus])) :- sign_of(1 - 2, S).
test(guard_on_big_integer, all(S == [plus])) :- N is 2 ** 80, sign_of(N, S).
test(guard_on_nan, fail) :- N is nan, sign_of(N, _).
test(guard_on_variable, error(instantiation_error)) :- sign_of(_, _).

aliased(X, a, first) :- var(X).
aliased(X, a, second) :- nonvar(X).

test(head_binds_what_the_guard_tests, all(W == [second])) :- aliased(V, V, W).

sums(X, Y, [A, B, C, D]) :- A is X + Y, B is X - Y, C is X * Y, D is (X + X + X + X + X) // Y.

test(overflow, Xs == [1152921504606846974, 1152921504606846976, -1152921504606846975, -5764607523034234875]) :-
    sums(1152921504606846975, -1, Xs).
test(product_past_64_bits, C == 18446744073709551616) :- sums(4294967296, 4294967296, [_, _, C, _]).

scaled(X, Y, Z) :- Z is X * Y * 1.0.

test(integer_zero_has_no_sign, Z == 0.0) :- scaled(0, -1, Z).
test(product_is_exact_before_it_is_a_float, Z == 27021597764222980.0) :- scaled(9007199254740993, 3, Z).
test(float_overflow, error(evaluation_error(float_overflow))) :- scaled(1.0e308, 10, _).

first_over(Limit, Xs, X) :- member(X, Xs), X > Limit, !.
over(Limit, Xs, X) :- member(Y, Xs), Y > Limit, X = Y.
count_to_square(Low, High, N) :- between(Low, High, I), I * I > 50, !, N = I.

test(fused_once, X == 5) :- first_over(3, [1, 5, 7], X).
test(fused_keeps_order, all(X == [5, 7])) :- over(3, [1, 5, 2, 7], X).
test(fused_open_list, error(instantiation_error)) :- first_over(3, [1|_], _).
test(fused_between, N == 8) :- count_to_square(1, inf, N).
test(fused_between_empty, fail) :- count_to_square(9, 8, _).
test(fused_between_error, error(type_error(integer, a), context(system:between/3, _))) :- count_to_square(1, a, _).

test(lambda_copies_what_it_captures, true(var(Y))) :- maplist([X]>>(Y = X), [1, 2]).
test(lambda_shares_free_variables, Y == 1) :- maplist({Y}/[X]>>(Y = X), [1, 1]).
test(lambda_shares_without_braces, Y-Zs == 1-[a]) :- maplist(Y/[X]>>(Y = X), [1, 1]), K = a, maplist(K/[_, Z]>>(Z = K), [1], Zs).
test(lambda_shares_free_terms, N-Y == 3-y) :-
    functor(State, state, 2), setarg(1, State, 0),
    maplist({State}/[X]>>(arg(1, State, A), B is A + X, setarg(1, State, B), arg(2, State, y)), [1, 2]),
    State = state(N, Y).
test(lambda_keeps_free_constraints, fail) :- dif(Y, 1), Cycle = f(Y, Cycle), G = {Cycle}/[X]>>arg(1, Cycle, X), call(G, 1).
test(lambda_sees_bound_variables, Ys == [11, 12]) :- K = 10, maplist([X, Y]>>(Y is X + K), [1, 2], Ys).
test(lambda_takes_more_arguments, Ys == [2]) :- maplist([X]>>succ(X), [1], Ys).
test(closure_keeps_choices, all(Ys == [[a], [b]])) :- maplist(member, Ys, [[a, b]]).

both_times(Goal) :- call(Goal), call(Goal).
shown(Goal, Goal) :- call(Goal).

test(goal_keeps_its_variables, fail) :- both_times((var(X), X = 1)).
test(goal_keeps_its_cut, all(X-Y == [1-a, 2-a])) :- member(X, [1, 2]), both_times((member(Y, [a, b]), !)).
test(goal_is_still_a_term, G == (1 = 1, 1 > 0)) :- shown((X = 1, X > 0), G).
test(goal_is_counted, N == 4) :- aggregate_all(count, (between(1, 9, X), X mod 2 =:= 0), N).
test(bag_by_free_variable, all(K-Xs == [0-[2, 4], 1-[1, 3]])) :- bagof(X, (between(1, 4, X), K is X mod 2), Xs).
test(bag_by_hidden_variable, all(T-Xs == [f(a)-[1], f(b)-[1]])) :- T = f(_), setof(X, Y^(member(T-Y, [f(b)-1, f(a)-1]), X = Y), Xs).
test(bag_by_anonymous_variable, all(Xs == [[1], [2]])) :- setof(X, (member(X-_, [1-a, 2-b]), true), Xs).

nested(f(g(X, h(Y)), [X, Y])).

test(nested_pattern_is_built, T == g(1, h(2))) :- nested(f(T, [1, 2])).
test(nested_pattern_is_partly_built, H == h(2)) :- nested(f(g(1, H), [_, 2])).

long_list(0, []) :- !.
long_list(N, [N|Ns]) :- M is N - 1, long_list(M, Ns).

slow_guard(Xs, long(N)) :- walk(Xs, 0, N), N > 100000, !.
slow_guard(_, short).

walk([], N, N).
walk([_|Xs], N0, N) :- N1 is N0 + 1, walk(Xs, N1, N).

test(guard_that_yields_and_fails, R == short) :- long_list(9000, Xs), slow_guard(Xs, R).

term_expansion(many(Head, N), Facts) :- findall(Head, between(1, 70, N), Facts).
term_expansion(squares, Facts) :-
    findall(square(N, Square, Digit, Parity), ( between(0, 69, N), Square is N * N, Digit is Square mod 10, I is N mod 2, nth0(I, [even, odd], Parity) ), Facts).

squares.

near(X, Y) :- X == stop, !, Y = stopped.
many(near(go, N), N).
near(go, f(last)).

digit_of(N, Digit) :- square(N, _, Digit, _).

test(table_by_any_column, all(N == [8])) :- square(N, 64, _, _).
test(table_in_order, all(N == [5, 15, 25, 35, 45, 55, 65])) :- square(N, _, 5, odd).
test(table_ends_without_a_choice, N == 69) :- square(N, _, 1, _), N > 61.
test(table_aliased, all(N == [0, 1, 5, 6])) :- square(N, _, N, _).
test(table_unused_columns_repeat, N == 70) :- aggregate_all(count, square(_, _, _, _), N).
test(table_other_terms, fail) :- member(N, [f(1), 1.0, "1", 70]), square(N, _, _, _).
test(table_wrong_guess, all(N == [0, 10, 20, 30, 40, 50, 60])) :- Pair = N-_, arg(1, Pair, M), digit_of(M, 0).
test(table_wakes, all(N == [68, 69])) :- freeze(N, N > 67), digit_of(N, _).
test(table_after_a_binding_that_wakes, all(D == [9])) :- freeze(X, N = 3), X = 1, square(N, _, D, _).
test(table_by_name, all(P == [odd])) :- G =.. [square, 3, _, _, P], call(G).
test(table_among_rules, Ys-Zs == [stopped]-[70, f(last)]) :- findall(Y, near(stop, Y), Ys), findall(Z, ( near(_, Z), Z @> 69 ), Zs).

leaf(X, X, Y) :- atomic(X), member(Y, [1, 2]).
leaf(_, other, 0).

test(head_binds_what_is_tested_first, all(Y == [1, 2])) :- leaf(_, a, Y).
test(tested_first, all(Y == [0])) :- leaf(f(_), _, Y).

blank(Name, Arity, Copy) :- functor(Term, Name, Arity), Copy = Term.

test(skeletons, Ts =@= [f(_, _), [_|_], 7, f]) :- maplist(blank, [f, '[|]', 7, f], [2, 2, 0, 0], Ts).
test(skeleton_of_a_compound, error(type_error(atomic, f(a)))) :- blank(f(a), 1, _).

signature(Term, Name/Arity) :- functor(Term, Name, Arity).

test(signatures, Ss == [a/0, 7/0, []/0, 1.5/0, f/1, '[|]'/2]) :- maplist(signature, [a, 7, [], 1.5, f(x), [x]], Ss).
test(signature_of_an_atom_differs, fail) :- member(S, [a/1, b/0]), signature(a, S).

has_length(List, N) :- length(List, N).

test(length_is_checked, error(type_error(integer, a))) :- has_length([x], a).
test(length_makes_a_list, L =@= [_, _]) :- has_length(L, 2).

first_error(X, Y, E) :- catch(_ is X + (Y - 1), error(E, _), true).

test(operands_from_the_left, E == instantiation_error) :- first_error(_, a, E).

value_of(Key, Pairs, Value) :- member(Key-Value, Pairs).
after_mark(List, Rest) :- append(_, [mark|Rest], List).
twin(Pairs, X) :- select(X-X, Pairs, _).

test(pattern_in_a_generator, all(V == [1, 3])) :- value_of(a, [a-1, b-2, other, a-3], V).
test(pattern_fills_a_gap, L =@= [b-2, a-7|_]) :- L = [b-2|_], once(value_of(a, L, 7)).
test(pattern_of_a_list, all(R == [[b, mark], []])) :- after_mark([a, mark, b, mark], R).
test(pattern_with_a_repeated_variable, all(X == [2, 3])) :- twin([1-2, 2-2, _-3], X).

large(X, wrap([a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, none(), X, 1.5, Y, f(Y)])).

test(large_term_is_built, Last =@= [none(), 1, 1.5, Y, f(Y)]) :- large(1, wrap(List)), length(Last, 5), once(append(_, Last, List)).
test(large_term_is_matched, X-Z == 2-f(3)) :- length(Front, 27), append(Front, [2, _, 3, Z], List), large(X, wrap(List)).
test(large_term_differs_at_its_end, fail) :- length(Front, 29), append(Front, [3, f(4)], List), large(_, wrap(List)).

noisy --> { assertz(heard) }, [a].
committed --> !, [a].
committed --> [b].
sign(minus) --> [-].
sign(plus) --> [].
word(W) --> [W], { memberchk(W, [a, b]) }.
opener(noisy) --> noisy.
opener(committed) --> committed.
opener(signed(S)) --> sign(S), [1].
opener(word) --> word(_).
opener(key) --> key(_).
key(K) --> [key(K)].

:- dynamic heard/0.

test(lookahead_keeps_effects, Ks-N == [key]-1) :- findall(K, opener(K, [key(x)], _), Ks), aggregate_all(count, retract(heard), N).
test(lookahead_through_an_empty_rule, all(K == [signed(plus)])) :- opener(K, [1], _).
test(lookahead_obeys_cuts, all(K == [word])) :- opener(K, [b], _).
test(lookahead_at_an_unbound_token, all(K == [noisy, committed, signed(minus), word, key])) :- opener(K, [_, 1], _), K \== signed(plus).

was_assigned(state(yes)).
assign(State) :- nb_setarg(1, State, yes).

after_assignment(State, inner_index) :- ( assign(State), fail ; State = state(maybe) ; State = state(yes) ; State = state(never) ).
after_assignment(State, exclusive) :- ( State = state(no), assign(State), fail ; State = state(yes) ).
after_assignment(State, lookahead) :- ( assign(State), fail ; was_assigned(State), atom(a) ; State = other ).

test(selection_sees_lasting_assignments, all(Way == [inner_index, exclusive, lookahead])) :-
    member(Way, [inner_index, exclusive, lookahead]), duplicate_term(state(no), State), after_assignment(State, Way).

either(State) :- ( State = state(no) ; State = state(yes) ).

test(disjunction_sees_a_later_assignment, N == 2) :-
    duplicate_term(state(no), State), aggregate_all(count, ( either(State), assign(State) ), N).

:- end_tests(optimisations).
