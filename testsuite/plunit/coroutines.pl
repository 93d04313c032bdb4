:- begin_tests(attributed_variables).

% The attribute of this module is the list of values that a variable may take.
attr_unify_hook(Allowed, Value) :-
    nonvar(Value),
    member(Value, Allowed).

one_of(X, Allowed) :-
    put_attr(X, plunit_attributed_variables, Allowed).

attribute_goals(X) -->
    { get_attr(X, plunit_attributed_variables, Allowed) },
    [one_of(X, Allowed)].

test(put_get, V == 2) :- put_attr(X, a, 1), put_attr(X, a, 2), get_attr(X, a, V).
test(still_a_variable) :- put_attr(X, a, 1), var(X), attvar(X).
test(undone, V == 1) :- put_attr(X, a, 1), ( put_attr(X, a, 2), fail ; get_attr(X, a, V) ).
test(absent, fail) :- put_attr(X, a, 1), get_attr(X, b, _).
test(delete_last, fail) :- put_attr(X, a, 1), del_attr(X, a), attvar(X).
test(delete_middle, A == att(a,1,att(c,3,[]))) :-
    put_attr(X, a, 1), put_attr(X, b, 2), put_attr(X, c, 3), del_attr(X, b), get_attrs(X, A).
test(put_attrs, V == 2) :- put_attrs(X, att(a,1,att(b,2,[]))), get_attr(X, b, V).
test(put_attrs_checks, error(type_error(attributes, foo))) :- put_attrs(_, foo).
test(del_attrs, X == 1) :- put_attr(X, a, 1), del_attrs(X), X = 1.
test(bound, error(uninstantiation_error(a))) :- put_attr(a, a, 1).
test(module, error(type_error(atom, 1))) :- put_attr(_, 1, 1).
test(no_hook, error(existence_error(procedure, _))) :- put_attr(X, no_such_module, 1), X = 1.
test(hook_vetoes, fail) :- one_of(X, [a]), X = b.
test(hook_leaves_choices, all(Y == [1,2])) :- one_of(X, [f(1),f(2)]), X = f(Y).
test(plain_variable_wakes_nothing) :- one_of(X, [a]), X = Y, attvar(Y).
test(term_attvars, Vs == [X,Y,Z]) :-
    put_attr(X, a, Y), put_attr(Y, a, X), put_attr(Z, a, 2), term_attvars(f(X,_,Z), Vs).
test(copy_keeps, V == 1) :- put_attr(X, a, 1), copy_term(X, Y), get_attr(Y, a, V).
test(findall_keeps, V == 1) :- findall(X, put_attr(X, a, 1), [Y]), get_attr(Y, a, V).
test(goals_by_hook, Gs == [one_of(Y,[a])]) :- one_of(X, [a]), copy_term(X, Y, Gs), \+ attvar(Y).
test(goals_by_default, Gs == [put_attr(Y,a,1)]) :- put_attr(X, a, 1), copy_term(X, Y, Gs).
test(no_goals, Gs == []) :- copy_term(f(_), _, Gs).
test(residue, Vs == [X]) :- call_residue_vars((freeze(X, true), freeze(Y, true), Y = 1), Vs).
test(residue_unreachable, N == 1) :- call_residue_vars((dif(_, a), garbage_collect), Vs), length(Vs, N).
test(residue_nested, Outer-Inner == [X,Y]-[Y]) :-
    call_residue_vars((dif(X, a), call_residue_vars(dif(Y, a), Inner)), Outer).
test(residue_of_others, Vs == []) :- dif(_, a), call_residue_vars(true, Vs).

:- end_tests(attributed_variables).

:- begin_tests(coroutines).

first(a, 1) :- !.
first(_, 2).

positive(X, yes) :- X = 1, !.
positive(_, no).

doubled(X, Y, Z) :- X = 2, Z is 2*Y.

fill([]).
fill([x|Xs]) :- fill(Xs).

count_down(0, []) :- !.
count_down(N, [N|Ns]) :- M is N-1, count_down(M, Ns).

consume(List, Sum0, Sum) :- freeze(List, consume_cell(List, Sum0, Sum)).

consume_cell([], Sum, Sum).
consume_cell([N|Ns], Sum0, Sum) :- Sum1 is Sum0+N, consume(Ns, Sum1, Sum).

test(freeze_waits) :- freeze(X, Y = 1), var(Y), X = a, Y == 1.
test(freeze_bound, Y == 1) :- freeze(a, Y = 1).
test(freeze_order, S == "ab") :- with_output_to(string(S), (freeze(X, write(a)), freeze(X, write(b)), X = 1)).
test(freeze_merges, A-B == 1-2) :- freeze(X, A = 1), freeze(Y, B = 2), X = Y, var(A), Y = 0.
test(freeze_choices, all(Y == [1,2])) :- freeze(X, member(Y, [1,2])), X = a.
test(freeze_cut_is_local, all(Y == [1,2])) :- freeze(X, member(Y, [1,2])), freeze(X, !), X = a.
test(wakes_before_cut_in_head, R == 2) :- freeze(X, fail), first(X, R).
test(wakes_before_cut_in_body, R == no) :- freeze(X, fail), positive(X, R).
test(wakes_before_arithmetic, Z == 6) :- freeze(X, Y is X+1), doubled(X, Y, Z).
test(wakes_in_condition, R == else) :- freeze(X, fail), ( X = 1 -> R = then ; R = else ).
test(wakes_in_negation) :- freeze(X, fail), \+ X = 1, X \= 1.
test(wakes_in_loop, fail) :- dif(C, x), fill([_,_,C,_]).
test(wakes_after_builtin, all(X == [2,4])) :- freeze(X, X mod 2 =:= 0), between(1, 5, X).
test(stream, Sum == 12502500) :- consume(L, 0, Sum), count_down(5000, L).
test(error_reaches_catch, E == oops) :- freeze(X, throw(oops)), catch(X = 1, E, true).
test(lazy_memberchk, E == 1) :- freeze(L, L = [1,2,3]), memberchk(3, [a|L]), memberchk(E, L).
test(frozen_none, G == true) :- frozen(_, G).
test(frozen, G == (freeze(X,user:nl),freeze(X,user:write(Y)))) :- freeze(X, user:nl), freeze(X, user:write(Y)), frozen(X, G).

test(dif_same, fail) :- dif(f(X), f(X)).
test(dif_apart) :- dif(f(X,a), f(_,b)), \+ attvar(X).
test(dif_alias, fail) :- dif(X, Y), X = Y.
test(dif_chain, fail) :- dif(X, Y), dif(Z, a), X = Z, Y = Z.
test(dif_stepwise, fail) :- dif(X, Y), X = f(A,B), Y = f(1,C), A = 1, B = C.
test(dif_frees) :- dif(X-Y, 1-2), X = 2, \+ attvar(Y).
test(dif_cyclic, fail) :- X = f(X,A), Y = f(Y,B), dif(X, Y), A = B.
test(dif_goal, Gs == [dif(A,B)]) :- dif(X, Y), copy_term(X-Y, A-B, Gs).
test(dif_goal_pairs, Gs == [dif(f(A,B),f(a,b))]) :- dif(g(X,Y), g(a,b)), copy_term(X-Y, A-B, Gs).
test(dif_goal_shrinks, Gs == [dif(B,b)]) :- dif(X-Y, a-b), X = a, copy_term(Y, B, Gs).
test(dif_survives_description, fail) :- dif(X, a), copy_term(X, _, _), X = a.
test(dif_permutations, N == 24) :-
    L = [A,B,C,D], dif(A,B), dif(A,C), dif(A,D), dif(B,C), dif(B,D), dif(C,D),
    findall(L, (member(A,[1,2,3,4]), member(B,[1,2,3,4]), member(C,[1,2,3,4]), member(D,[1,2,3,4])), Ls),
    length(Ls, N).

test(when_now, Y == 1) :- when(nonvar(a), Y = 1).
test(when_ground) :- when(ground(X-Y), Z = 1), X = f(W), Y = 2, var(Z), W = 3, Z == 1.
test(when_both) :- when((nonvar(X), nonvar(Y)), Z = 1), Y = 1, var(Z), X = 1, Z == 1.
test(when_either_once, S == "a") :-
    with_output_to(string(S), (when((nonvar(X) ; nonvar(Y)), write(a)), X-Y = 1-2)).
test(when_either_frees) :- when((nonvar(X) ; nonvar(Y)), true), X = 1, \+ attvar(Y).
test(when_decided_equal, Z == 1) :- when(?=(X, Y), Z = 1), X = Y.
test(when_decided_apart) :- when(?=(X, Y), Z = 1), X = f(_), var(Z), Y = g(_), Z == 1.
test(when_alias) :- when(nonvar(X), A = 1), when(nonvar(Y), B = 2), X = Y, X = 0, A-B == 1-2.
test(when_cyclic, Z == 1) :- X = f(X,Y), when(ground(X), Z = 1), Y = a.
test(when_goal, Gs == [when(ground(f(1,B)), user:nl)]) :- when(ground(f(X,Y)), user:nl), X = 1, copy_term(Y, B, Gs).
test(when_unbound, error(instantiation_error)) :- when((nonvar(_) ; _), true).
test(when_unknown, error(domain_error(when_condition, foo))) :- when(foo, true).

counting_down(N, List) :- freeze(List, ( List = [N|Rest], ( N =:= 1 -> Rest = [] ; M is N-1, counting_down(M, Rest) ) )).

test(length_of_a_lazy_list, all(Length == [4])) :- counting_down(3, List), length([a|List], Length).
test(length_by_a_woken_goal, all(Length == [0, 1, 2])) :- freeze(List, member(List, [[a], [], [b, c]])), length(List, Length).
test(length_beyond_an_attributed_tail, all(Length == [1, 2, 3])) :- dif(List, []), limit(3, length(List, Length)).
test(length_of_a_lazy_non_list, error(type_error(list, _))) :- freeze(List, List = [a|b]), length(List, _).

:- end_tests(coroutines).

countdown(N, List) :- freeze(List, ( List = [N|Rest], ( N =:= 1 -> Rest = [] ; M is N-1, countdown(M, Rest) ) )).

:- begin_tests(lazy_length).

test(ends_without_a_choice, N-Done == 4-true) :- countdown(3, L), call_cleanup(length([a|L], N), Done = true).
test(enumerates, Ns == [1, 2, 3]) :- freeze(L, true), findall(N, limit(3, length([a|L], N)), Ns).

:- end_tests(lazy_length).

either_number(_, 1).
either_number(_, 2).

:- begin_tests(constrained_witness).

test(one_bag, all(Bag == [[1, 2]])) :- freeze(Free, true), bagof(N, either_number(Free, N), Bag).
test(inside_a_term, all(Set == [[1, 2]])) :- dif(A, B), setof(N, ( either_number(f(A, _, B), N), true ), Set).
test(still_constrained, fail) :- dif(A, B), bagof(N, either_number(A-B, N), _), A = B.
test(other_bindings, all(Free-Bag == [a-[1, 2], b-[1, 2]])) :- dif(Other, c), bagof(N, ( member(Free, [b, a]), either_number(Other, N) ), Bag).

:- end_tests(constrained_witness).

:- begin_tests(subsumes_with_hooks).

test(refused, fail) :- dif(X, a), subsumes_term(f(X), f(a)).
test(accepted, true(var(X))) :- dif(X, a), subsumes_term(f(X), f(b)).
test(runs_once, Text == "woke") :- freeze(X, write(woke)), with_output_to(string(Text), subsumes_term(X, a)).
test(specific_is_not_woken) :- freeze(X, fail), subsumes_term(f(_), f(X)).
test(hook_binds_specific, fail) :- freeze(X, Y = 1), subsumes_term(f(X, _), f(1, Y)).
test(two_attributed, fail) :- dif(X, Y), subsumes_term(X, Y).
test(hook_throws, throws(woke)) :- freeze(X, throw(woke)), subsumes_term(X, 1).

:- end_tests(subsumes_with_hooks).
