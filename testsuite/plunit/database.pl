:- begin_tests(database).

:- dynamic item/1, pair/2, big/3.

clear :- retractall(item(_)), retractall(pair(_, _)), retractall(big(_, _, _)).
items(List) :- clear, forall(member(X, List), assertz(item(X))).
fixed(1).

test(order, all(X == [0, 1, 2])) :- items([1]), assertz(item(2)), asserta(item(0)), item(X).
test(added_is_not_seen, all(X == [1, 2])) :- items([1, 2]), item(X), assertz(item(3)).
test(erased_is_still_seen, all(X == [1, 2, 3])) :- items([1, 2, 3]), item(X), retractall(item(_)).
test(erased_is_seen_after_compaction, Seen == All) :-
    numlist(1, 100, All), items(All),
    findall(X, ( item(X), forall(( between(2, 99, Y), X == 1 ), retract(item(Y))) ), Seen).
test(retract_backtracks, Xs-Left == [1, 2]-[]) :- items([1, 2]), findall(X, retract(item(X)), Xs), findall(X, item(X), Left).
test(retract_last_is_det) :- items([1, 2]), retract(item(1)).
test(retract_needs_the_body, fail) :- clear, assertz((item(1) :- fail)), retract(item(1)).
test(retract_rule, B == (a, b)) :- clear, assertz((item(1) :- a, b)), retract((item(_) :- B)).
test(retractall_by_pattern, all(X == [1-2])) :- clear, assertz(pair(1, 1)), assertz(pair(1, 2)), retractall(pair(Y, Y)), pair(A, B), X = A-B.
test(retractall_declares, fail) :- retractall(made_by_retractall(_)), G = made_by_retractall(_), call(G).

test(clause_wraps_variables, B == (call(X), true)) :- clear, assertz((item(X) :- X, true)), clause(item(X), B).
test(asserted_rule_runs_again, all(S == [6, 6, 6])) :-
    clear, assertz((item(R) :- member(X, [1, 5]), X > 2, !, R is X + 1)), between(1, 3, _), item(S).
test(copy_is_independent, true(var(Y))) :- clear, assertz(item(f(X))), X = 1, item(f(Y)).
test(attributes_are_dropped) :- clear, freeze(X, fail), assertz(item(X)), item(1).
test(numbers_are_told_apart, all(X == [1.0])) :- items([1, 1.0, "1", '1', 100000000000000000000]), X = 1.0, item(X).
test(rule_erases_itself, X == done) :- clear, assertz((item(R) :- retractall(item(_)), garbage_collect, R = done)), item(X).
test(other_module, B == user:b) :- assertz(user:(database_other:h :- b)), clause(database_other:h, B), retractall(database_other:h).

test(unbound, error(instantiation_error)) :- assertz(_).
test(unbound_head, error(instantiation_error)) :- assertz((_ :- true)).
test(number_head, error(type_error(callable, 4))) :- assertz((4 :- true)).
test(number_in_body, error(type_error(callable, (a, 4)))) :- assertz((item(1) :- a, 4)).
test(built_in, error(permission_error(modify, static_procedure, atom/1))) :- assertz(atom(_)).
test(control_construct, error(permission_error(modify, static_procedure, (',')/2))) :- assertz((a, b)).
test(static, error(permission_error(modify, static_procedure, _))) :- assertz(fixed(2)).
test(retract_static, error(permission_error(modify, static_procedure, _))) :- retract(fixed(1)).
test(private, error(permission_error(access, private_procedure, atom/1))) :- clause(atom(_), _).
test(cyclic, error(representation_error(cyclic_term))) :- X = f(X), assertz(item(X)).
test(clause_of_static, X-B == 1-true) :- clause(fixed(X), B).

test(abolish, error(existence_error(procedure, _))) :- G = doomed(_), assertz(G), abolish(doomed/1), call(G).
test(abolish_arity, error(type_error(integer, a))) :- abolish(doomed/a).
test(abolish_negative, error(domain_error(not_less_than_zero, -1))) :- abolish(doomed/(-1)).
test(abolish_built_in, error(permission_error(modify, static_procedure, atom/1))) :- abolish(atom/1).

test(reference, X-B == 7-true) :- clear, assertz(item(7), R), clause(item(X), B, R).
test(erase, all(X == [1, 3])) :- items([1, 2, 3]), clause(item(2), true, R), erase(R), item(X).
test(erase_twice, fail) :- assertz(item(1), R), erase(R), erase(R).
test(erased_property) :- assertz(item(1), R), erase(R), clause_property(R, erased).
test(no_reference, error(type_error(db_reference, a))) :- erase(a).
test(nth_clause, X-N == b-2) :- items([a, b]), nth_clause(item(_), 2, R), clause(item(X), true, R), nth_clause(_, N, R).
test(line_count, true(L > 0)) :- clause(fixed(_), _, R), clause_property(R, line_count(L)).

test(records, all(X == [a, b, c])) :- recordz(db_key, b), recordz(db_key, c), recorda(db_key, a), recorded(db_key, X, R), erase(R).
test(record_key, K-V =@= db_key(_)-v) :- recordz(db_key(1), v, R), recorded(K, V, R), erase(R).
test(fact_instance, C == (db_fact :- true)) :- assertz(db_fact, R), instance(R, C), erase(R).
test(record_cyclic, Y == X) :- X = f(X), recordz(db_cycle, X, R), instance(R, Y), erase(R).
test(record_any_key, all(K == [db_any, 77])) :- recordz(db_any, only_here), recordz(77, only_here), recorded(K, V, R), V == only_here, erase(R).
test(bad_key, error(type_error(key, 1.5))) :- recordz(1.5, a).
test(flag, Old-New == 5-6.5) :- flag(db_flag, _, 5), flag(db_flag, Old, Old + 1.5), flag(db_flag, New, done).

test(current_predicate, all(A == [1])) :- current_predicate(fixed/A).
test(current_predicate_unknown, fail) :- current_predicate(db_never_defined/_).
test(current_predicate_of_no_goal, fail) :- member(Head, [1, "text", m:1]), current_predicate(_, Head).
test(home_of_phrase, Home-Rest == '$dcg'-[b]) :-
    predicate_property(phrase(_, _, _), imported_from(Home)),
    Home:phrase([a], [a, b], Rest).
test(current_predicate_type, error(type_error(predicate_indicator, 4))) :- current_predicate(4).
test(current_head, N == fixed) :- current_predicate(N, fixed(_)).
test(properties, N == 2) :- items([1, 2]), predicate_property(item(_), dynamic), predicate_property(item(_), number_of_clauses(N)).
test(static_property) :- predicate_property(fixed(_), static), \+ predicate_property(fixed(_), built_in).
test(built_in_property) :- predicate_property(atom(_), built_in), predicate_property(append(_, _, _), defined).
test(meta_property, M == findall(?, 0, -)) :- predicate_property(findall(_, _, _), meta_predicate(M)).

% Every kind of index must give what a search of the list gives, in order, as clauses come and go.
value(N, V) :- K is N mod 7, M is N mod 11, nth0(K, [M, f(M), f(g(M, N)), [M|N], _, a, 0.5], V).
fill(From, To) :- forall(between(From, To, N), ( value(N, A), M is N // 3, value(M, B), ( N mod 5 =:= 0 -> asserta(big(A, B, N)) ; assertz(big(A, B, N)) ) )).
agrees :-
    findall(big(A, B, N), big(A, B, N), All),
    forall(( between(0, 40, I), value(I, V), member(Goal, [big(V, _, _), big(_, V, _), big(_, _, I), big(V, a, _)]) ),
           ( findall(Goal, Goal, Found), findall(Goal, member(Goal, All), Expected), Found =@= Expected )).
test(indexes) :-
    clear, fill(0, 150), agrees,
    forall(( big(_, _, N), N mod 4 > 0 ), retract(big(_, _, N))), agrees,
    fill(151, 250), agrees.
test(index_on_a_whole_term, all(N == [77, open])) :-
    clear, forall(between(1, 300, I), assertz(pair([a, b, c, d, e, f, g, I], I))), assertz(pair([a|_], open)),
    pair([a, b, c, d, e, f, g, 77], N).
test(index_makes_det) :- clear, forall(between(1, 100, N), assertz(big(x, f(N), N))), big(x, f(5), _), big(_, _, 7).

count(0) :- !.
count(N) :- retract(pair(counter, C)), D is C + 1, assertz(pair(counter, D)), assertz(item(N)), once(retract(item(_))), M is N - 1, count(M).
test(counter_and_queue, C-Left == 20000-[2, 1]) :-
    items([a, b]), assertz(pair(counter, 0)), once(count(20000)), pair(counter, C), findall(X, item(X), Left).

test(atoms_of_clauses_are_kept, A == db_atom_77) :-
    clear, \+ \+ ( atom_concat(db_atom, '_7', X), atom_concat(X, '7x', Y), assertz(item(Y)) ),
    garbage_collect_atoms, forall(between(1, 100, N), atom_concat(db_filler, N, _)),
    item(Kept), atom_concat(A, x, Kept).

test(property_of_no_goal, [forall(member(Term, [1, "text", _{a:1}])), fail]) :- predicate_property(Term, _).

:- end_tests(database).
