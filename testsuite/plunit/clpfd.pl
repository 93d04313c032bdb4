:- begin_tests(clpfd).

:- use_module(library(clpfd)).

domains(Vars, Domains) :- maplist(fd_dom, Vars, Domains).

% The residual goals of Term, on its own variables.
residue(Term, Goals) :-
    copy_term(Term, Copy, Qualified),
    maplist(arg(2), Qualified, Goals),
    Copy = Term.

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N-1, F #= N*G, factorial(M, G).

half(X, Y, Z) :- Z #= X // Y.

test(expanded_to_arithmetic) :- clause(half(_, _, _), Body), once((sub_term(Goal, Body), subsumes_term(_ is _ // _, Goal))).
test(not_autoloaded, error(existence_error(procedure, _))) :- Goal =.. [sum, [], #=, 0], call(lists:Goal).
test(evaluates, X == 7) :- X #= 1+2*3.
test(solves, Y == 4) :- 3*Y+1 #= 13.
test(forwards, F == 2432902008176640000) :- once(factorial(20, F)).
test(backwards, all(N == [5])) :- factorial(N, 120).
test(past_64_bits, all(N == [30])) :- factorial(N, 265252859812191058636308480000000).
test(huge_domain, all(D == [1,2])) :- B is 1<<100, X #> B, X #< B+3, label([X]), D is X-B.
test(wide_sum, Z == 3458764513820540925) :- [X,Y] ins 0..1152921504606846975, Z #= X+2*Y, X = Y, X = 1152921504606846975.
test(division_by_zero, fail) :- half(1, 0, _).
test(result_is_not_evaluated, error(domain_error(clpfd_expression, a))) :- half(4, 2, a).
test(equal_variables_unify) :- X #= Y, X == Y, fd_var(X).
test(parity, fail) :- 2*_ + 2*_ #= 1.
test(runaway_ends) :- X #> Y, Y #> X, X #> 0.
test(runaway_squares_end) :- X #> 1, X*X #< X.
test(runaway_fails_when_bounded, fail) :- X #> Y, Y #> X, X #> 0, X #< 1000.
test(alias_unequal, fail) :- X #\= Y, X = Y.
test(alias_less, fail) :- X #< Y, X = Y.
test(alias_sum, Y == 0) :- X+Y #= Z, X = Z.
test(long_sum, Max == 20000) :- length(L, 20000), L ins 0..1, foldl([X,S,S+X]>>true, L, 0, E), T #= E, fd_sup(T, Max).

test(domain_form, D == 1\/3\/5..7) :- X in 5..7\/1\/3, fd_dom(X, D).
test(domain_unbounded, D == inf..2\/4..sup) :- X #\= 3, fd_dom(X, D).
test(domain_empty, fail) :- _ in 3..1.
test(reflection, [I,S,N] == [1,9,4]) :- X in 1..3\/9, fd_inf(X, I), fd_sup(X, S), fd_size(X, N).
test(reflection_plain, [I,S,N,D] == [inf,sup,sup,3..3]) :- fd_inf(X, I), fd_sup(X, S), fd_size(X, N), fd_dom(3, D), \+ fd_var(X).
test(degree, D == 2) :- X #> _, X #\= _, fd_degree(X, D).

test(offset_keeps_holes, D == 3..6\/8..12) :- X in 1..4\/6..10, Y #= X+2, fd_dom(Y, D).
test(product, Ds == [-12.. -1\/1..12]) :- X*_ #= 12, domains([X], Ds).
test(square, D == -4\/4) :- X*X #= 16, fd_dom(X, D).
test(logarithm, Y == 10) :- 1024 #= 2^Y.
test(quotient, D == 21..27) :- X // 7 #= 3, fd_dom(X, D).
test(residues, D == 1..10) :- X in 0..11, X mod 3 #= 1, fd_dom(X, D).
test(distance, D == 3\/7) :- abs(X-Y) #= 2, X = 5, fd_dom(Y, D).
test(disjunction_of_values, D == 1\/3) :- X #= 1 #\/ X #= 3, fd_dom(X, D).
test(undefined_is_false, B == 0) :- B #<==> _ // 0 #= _.
test(reified_by_hole, B == 0) :- X in 1\/3, B #<==> X #= 2.
test(reified_equality_unifies) :- B #<==> X #= Y, B = 1, X == Y.
test(different_is_weak) :- Vs = [_,_,_], Vs ins 1..2, all_different(Vs).
test(distinct_is_strong, fail) :- Vs = [_,_,_], Vs ins 1..2, all_distinct(Vs).
test(distinct_prunes, Z == 3) :- [X,Y] ins 1..2, Z in 1..3, all_distinct([X,Y,Z]).
test(distinct_prunes_wide, D == inf..0\/2..999\/1001..sup) :- [X,Y] ins 1\/1000, all_distinct([X,Y,Z]), fd_dom(Z, D).
test(element, D == 10\/30) :- element(I, [10,20,30], V), I #\= 2, fd_dom(V, D).
test(cardinality, all(Vs == [[1,1,3],[1,3,1],[3,1,1]])) :- Vs = [_,_,_], global_cardinality(Vs, [1-2,3-_]), label(Vs).
test(cardinality_cost, C == 5) :- global_cardinality([1,2], [2-_,1-_], [cost(C, [[1,2],[3,4]])]).
test(circuits, N == 24) :- length(Vs, 5), circuit(Vs), findall(Vs, label(Vs), All), length(All, N).
test(serialized, D == inf..2\/7..sup) :- serialized([X,Y], [2,3]), X = 5, fd_dom(Y, D).
test(cumulative, S == 3) :- S in 0..3, cumulative([task(0,3,_,2,_), task(S,1,_,1,_)], [limit(2)]).
test(counter, F == [6]) :- automaton([1,2,3], T, [0,0,0], [source(a),sink(a)], [arc(a,0,a,[C+T])], [C], [0], F).
test(counter_backwards, all(Vs == [[0,1],[1,0]])) :-
    Vs = [_,_], automaton(_, _, Vs, [source(a),sink(a)], [arc(a,1,a,[C+1]),arc(a,0,a)], [C], [0], [1]), label(Vs).
test(zcompare_decides, O == (<)) :- zcompare(O, X, 5), X in 1..4.
test(zcompare_posts, D == inf..1) :- zcompare(O, X, 2), O = (<), fd_dom(X, D).
test(transpose, T == [[1,3],[2,4]]) :- transpose([[1,2],[3,4]], T).
test(transpose_ragged, fail) :- transpose([[1,2],[3]], _).

test(label_last_is_det) :- X in 1..2, label([X]), X == 2.
test(order_min, all(X-Y == [1-1,1-2,1-3,2-1,3-1,2-2,2-3,3-2,3-3])) :- [X,Y] ins 1..3, labeling([min], [X,Y]).
test(order_ff, all(X-Y == [3-2,2-2,1-2,3-1,2-1,1-1])) :- X in 1..3, Y in 1..2, labeling([ff,down], [X,Y]).
test(order_bisect, all(X == [-3,-2,-1,0])) :- X in -3..0, labeling([bisect], [X]).
test(best_first, all(X-Y == [2-2,1-2,2-1,1-1])) :- [X,Y] ins 1..2, labeling([max(X+Y)], [X,Y]).
test(two_objectives, all(X-Y == [1-3,1-2,2-3])) :- [X,Y] ins 1..3, X #< Y, labeling([min(X),max(Y)], [X,Y]).
test(upto_in, all(N == [3,3])) :- [X,Y] ins 1..2, Z in 1..3, X #\= Y, labeling([upto_in(N)], [X,Y,Z]).
test(labelling_wakes_goals, all(X-Y == [1-2,3-4])) :- [X,Y] ins 1..4, freeze(X, (X mod 2 =:= 1, Y #= X+1)), label([X,Y]).
test(propagation_wakes_goals, fail) :- dif(Y, 2), Y #= X+1, X = 1.
test(copies_are_apart, Ds == [1\/3..5, 1..3\/5]) :- X in 1..5, X #\= 9, copy_term(X, Y), X #\= 2, Y #\= 4, domains([X,Y], Ds).
test(copied_holes_are_apart, D == 1\/3..5) :- X in 1\/3..5, copy_term(X, Y), Y #\= 4, fd_dom(X, D).
test(findall_keeps_constraints, B == 4) :- findall(X-Y, Y #= X+1, [A-B]), A = 3.
test(survives_collection, all(X == [2,3])) :- [X,Y] ins 1..3, X #> Y, garbage_collect, indomain(X), garbage_collect.
test(obeys_limits, R == inference_limit_exceeded) :-
    [X,Y] ins 0..1000000000000, call_with_inference_limit((X #< Y, Y #< X), 10000, R).

test(residue, [forall(residue_case(Goal, Expected)), true(Goals == Expected)]) :-
    term_variables(Goal, Vars), call(Goal), residue(Vars, Goals).

residue_case(X #> 3, [X in 4..sup]).
residue_case(X #= Y+1, [Y+1 #= X]).
residue_case(X #= Y-Z, [X+Z #= Y]).
residue_case(X #= 2*Y, [2*Y #= X]).
residue_case(X #= 2*Y+1, [X #= 2*Y+1]).
residue_case(X+Y+Z #= 5, [X+Y+Z #= 5]).
residue_case(X #< Y, [X #=< Y+ -1]).
residue_case(X #=< Y, [Y #>= X]).
residue_case(X #\= Y+1, [X #\= Y+1]).
residue_case(X #= Y*Z, [Y*Z #= X]).
residue_case(abs(X-Y) #\= 2, [abs(X-Y) #\= 2]).
residue_case(B #<==> X #> 3, [B in 0..1, X #>= 4 #<==> B]).
residue_case(all_distinct([X,Y]), [all_distinct([X,Y])]).
residue_case((X in 1..5, Y in 6..7, X #< Y), [X in 1..5, Y in 6..7]).

test(error, [forall(error_case(Goal, Expected)), true(Found =@= Expected)]) :-
    catch((Goal, Found = none), error(Found, _), true).

error_case(_ #= a, domain_error(clpfd_expression, a)).
error_case(_ #= 1.0, domain_error(clpfd_expression, 1.0)).
error_case(_ #= 6/3, domain_error(clpfd_expression, 6/3)).
error_case(_ in a, domain_error(clpfd_domain, a)).
error_case(_ in 1.._, instantiation_error).
error_case(a in 1..2, type_error(integer, a)).
error_case((X in 1..2, X = a), type_error(integer, a)).
error_case(_ ins 1..2, instantiation_error).
error_case(_ #<==> 2, domain_error(clpfd_reifiable_expression, 2)).
error_case(sum([_], foo, 5), domain_error(scalar_product_relation, foo)).
error_case(label([_]), instantiation_error).
error_case(label([a]), type_error(integer, a)).
error_case(labeling([foo], []), domain_error(labeling_option, foo)).
error_case(labeling([ff,ff], []), domain_error(nonrepeating_labeling_options, [ff,ff])).
error_case(labeling([up,down], []), domain_error(consistent_labeling_options, [up,down])).
error_case(labeling([min(_)], []), instantiation_error).
error_case(global_cardinality([_], [a]), domain_error(gcc_pair, a)).
error_case(cumulative([task(_,1,_,1,_)]), instantiation_error).
error_case(chain([_], #\=), domain_error(chain_relation, #\=)).

test(cyclic_expression, error(domain_error(clpfd_expression, _))) :- E = 1+E, _ #= E.

% A constraint of the program's own: Y is even, and not below X.
:- multifile clpfd:run_propagator/2.

clpfd:run_propagator(even_above(X, Y), State) :-
    (   integer(Y)
    ->  clpfd:kill(State), Y mod 2 =:= 0, X #=< Y
    ;   fd_inf(X, Least), Even is Least + Least mod 2, Y #>= Even
    ).

even_above(X, Y) :-
    clpfd:make_propagator(even_above(X, Y), Propagator),
    clpfd:init_propagator(X, Propagator),
    clpfd:init_propagator(Y, Propagator),
    clpfd:trigger_once(Propagator).

test(custom_prunes, L == 4) :- [X,Y] ins 1..5, even_above(X, Y), X #> 2, fd_inf(Y, L).
test(custom_labels, all(X-Y == [1-2,2-2])) :- [X,Y] ins 1..3, even_above(X, Y), label([X,Y]).
test(custom_residue, Gs == [X in 0..1, even_above(X, Y), Y in 0..3]) :- X in 0..1, Y in 0..3, even_above(X, Y), residue(X-Y, Gs).

test(fdsets, L == [1,2,7]) :-
    list_to_fdset([3,1,2,7], A), range_to_fdset(3..5, B), fdset_subtract(A, B, C), fdset_to_list(C, L),
    fdset_intersect(A, B), fdset_disjoint(B, C), fdset_subset(C, A), fdset_size(C, 3), fdset_max(C, 7).
test(fdset_parts, Lo-Hi-R == 1-3-(5..sup)) :-
    range_to_fdset(1..3\/5..sup, S), fdset_parts(S, Lo, Hi, Rest), fdset_to_range(Rest, R).

:- end_tests(clpfd).

:- begin_tests(clp_bounds).

:- use_module(library(bounds)).
:- use_module(library(clp_distinct)).

occurrences([], _, Count, Count).
occurrences([X|Xs], Value, Count0, Count) :-
    X #= Value #=> Count1 #= Count0+1,
    X #\= Value #=> Count1 #= Count0,
    occurrences(Xs, Value, Count1, Count).

test(money, all(Ds == [[9,5,6,7,1,0,8,2]])) :-
    Ds = [S,E,N,D,M,O,R,Y], Ds in 0..9, S #> 0, M #> 0, all_different(Ds),
    1000*(S+M) + 100*(E+O) + 10*(N+R) + D+E #= 10000*M + 1000*O + 100*N + 10*E + Y,
    label(Ds).
test(implication, N == 2) :- occurrences([1,2,1], 1, 0, N).
test(division, X == -3) :- X #= -7/2.
test(only_the_best, all(X-Y == [3-3])) :- [X,Y] in 1..3, labeling([max(X+Y)], [X,Y]).
test(journey, all(Legs == [[[1,2,0,1],[2,3,4,5],[3,4,8,9]]])) :-
    Legs = [[1,B,_,T1],[B,C,T2,T3],[C,4,T4,_]],
    tuples_in(Legs, [[1,2,0,1],[2,3,4,5],[2,3,0,1],[3,4,5,6],[3,4,2,3],[3,4,8,9]]),
    T2 #> T1, T4 #> T3, term_variables(Legs, Vars), label(Vars).
test(too_few_values, fail) :- vars_in([X,Y,Z], [1,2]), all_distinct([X,Y,Z]).
test(forced, Z == 3) :- vars_in([X,Y], [1,2]), vars_in([Z], 1, 3), all_distinct([X,Y,Z]).
test(together, all(X-Y == [1-2,2-1])) :- [X,Y] in 1..2, vars_in([X,Y], [1,2]), all_distinct([X,Y]), label([X,Y]).
test(implied_by, all(X-Y == [1-1,2-1,2-2])) :- [X,Y] in 1..2, X #= 2 #<= Y #= 2, label([X,Y]).
test(equivalent, all(X-Y == [1-1,2-2])) :- [X,Y] in 1..2, X #= 2 #<=> Y #= 2, label([X,Y]).

:- end_tests(clp_bounds).

:- begin_tests(clpfd_contracting).
:- use_module(library(clpfd)).

test(holes, D == 0\/3\/6) :- X in 0..7, X #= 3*_, clpfd:contracting([X]), fd_dom(X, D).
test(no_value, fail) :- [X, Y, Z] ins 1..2, all_different([X, Y, Z]), clpfd:contracting([X, Y, Z]).

:- end_tests(clpfd_contracting).
