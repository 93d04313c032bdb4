% Limits, continuations, tries and engines. The expected values are those of SWI-Prolog 9.

:- begin_tests(builtins_control).

nat(0).
nat(s(X)) :- nat(X).
first(X) :- nat(X), !.
spin :- spin.
walk([]).
walk([X|Xs]) :- shift(X), walk(Xs).
drain(G, L) :- reset(G, X, K), (K==0->L=[];L=[X|T], drain(K, T)).

test(inferences_1, all([X, R]==[[1, true], [2, !]])) :- call_with_inference_limit(member(X, [1, 2]), 10000, R).
test(inferences_2, R==inference_limit_exceeded) :- call_with_inference_limit(spin, 1000, R).
test(inferences_3, R==inference_limit_exceeded) :- call_with_inference_limit((repeat, fail), 1000, R).
test(inferences_4, fail) :- call_with_inference_limit(fail, 100, _).
test(inferences_5, throws(oops)) :- call_with_inference_limit(throw(oops), 100, _).
test(inferences_6, [I, O]==[inference_limit_exceeded, !]) :- call_with_inference_limit(call_with_inference_limit(spin, 100, I), 100000, O).
test(inferences_7, R==inference_limit_exceeded) :- call_with_inference_limit((call_with_inference_limit(true, 10, _), spin), 1000, R).
test(inferences_8) :- catch(call_with_inference_limit(throw(a), 50, _), a, true), forall(between(1, 10000, N), N>0).
test(inferences_9, error(domain_error(not_less_than_zero, -1))) :- call_with_inference_limit(true, -1, _).

test(depth_1, R==1) :- call_with_depth_limit(true, 10, R).
test(depth_2, R==3) :- call_with_depth_limit(nat(s(s(0))), 10, R).
test(depth_3, all([X, R]=@=[[0, 1], [s(0), 2], [s(s(0)), 3], [_, depth_limit_exceeded]])) :- call_with_depth_limit(nat(X), 3, R).
test(depth_4, R==depth_limit_exceeded) :- call_with_depth_limit(nat(s(s(0))), 2, R).
test(depth_5, X==0) :- call_with_depth_limit(first(X), 5, _).
test(depth_6, R==depth_limit_exceeded) :- call_with_depth_limit(spin, 100, R).
test(depth_7, fail) :- call_with_depth_limit(fail, 10, _).

test(time_limit_1, throws(time_limit_exceeded)) :- call_with_time_limit(0.02, spin).
test(time_limit_2, throws(time_limit_exceeded)) :- call_with_time_limit(0.02, sleep(60)).
test(time_limit_3, X==1) :- call_with_time_limit(60, member(X, [1, 2])).
test(time_limit_4, fail) :- call_with_time_limit(60, fail).
test(time_limit_5, throws(time_limit_exceeded)) :- call_with_time_limit(0, true).
test(time_limit_6, fail) :- call_with_time_limit(60, true), current_alarm(_, _:throw(time_limit_exceeded), _, _).
test(time_limit_7, S==scheduled) :- alarm(60, true, I), once(current_alarm(_, _, I, S)), remove_alarm(I).
test(time_limit_8, B==rang) :- catch((alarm(0.01, throw(rang), _, [remove(true)]), sleep(60)), B, true).

test(continuations_1, K==0) :- reset(true, _, K).
test(continuations_2, L==[a, b]) :- drain(walk([a, b]), L).
test(continuations_3, B==a) :- reset(walk([a]), B, K), call(K), call(K).
test(continuations_4, X==1) :- reset(reset(shift(outer(1)), inner(_), _), outer(X), _).
test(continuations_5, error(existence_error(reset, a))) :- shift(a).
test(continuations_6, all(X==[1, 2])) :- reset((shift(a), member(X, [1, 2])), _, K), call(K).
test(continuations_7) :- call_continuation([]).

test(met_time_limit_stays_quiet) :- catch(call_with_time_limit(0.05, true), time_limit_exceeded, true), call_with_time_limit(600, sleep(0.1)).
test(short_time_limit_after_long, throws(time_limit_exceeded)) :- call_with_time_limit(600, true), call_with_time_limit(0.01, sleep(600)).
test(alarms_ring_in_order, Rung == [first, second]) :-
    message_queue_create(Queue), get_time(Now), Soon is Now + 0.02, Later is Now + 0.04,
    sig_atomic(( alarm_at(Later, thread_send_message(Queue, second), _, [remove(true)]),
                 alarm_at(Soon, thread_send_message(Queue, first), _, [remove(true)]) )),
    findall(Message, ( between(1, 2, _), thread_get_message(Queue, Message) ), Rung).
test(statistics_1) :- statistics(cputime, T), float(T).
test(statistics_2) :- statistics(runtime, [A, B]), A>=B.
test(statistics_3) :- statistics(inferences, A), forall(nat(s(s(0))), true), statistics(inferences, B), B>A.
test(statistics_of_collections) :- garbage_collect, statistics(gctime, T), float(T), T >= 0.
test(statistics_of_messages) :- statistics(errors, E), integer(E), statistics(warnings, W), integer(W).
test(statistics_4, L==[1, 2, 3]) :- numlist(1, 3, L), garbage_collect.
test(collecting_terms_reads_no_clauses, Sweeps < 10) :-
    statistics(agc, Before), forall(between(1, 20, _), garbage_collect), statistics(agc, After), Sweeps is After - Before.
test(collecting_atoms, After > Before) :- statistics(agc, Before), garbage_collect_atoms, statistics(agc, After).

test(tries_1, V==1) :- trie_new(T), trie_insert(T, f(_), 1), trie_lookup(T, f(_), V).
test(tries_2, fail) :- trie_new(T), trie_insert(T, f(X, X), 1), trie_lookup(T, f(_, _), _).
test(tries_3, fail) :- trie_new(T), trie_insert(T, a), trie_insert(T, a).
test(tries_4, error(permission_error(modify, trie_key, a))) :- trie_new(T), trie_insert(T, a, 1), trie_insert(T, a, 2).
test(tries_5, V==f(x)) :- trie_new(T), trie_insert(T, a, 1), trie_update(T, a, f(x)), trie_delete(T, a, V), \+trie_gen(T, _).
test(tries_6, [L, N]==[[1-a], 2]) :- trie_new(T), trie_insert(T, f(1), a), trie_insert(T, g(2), b), findall(K-V, trie_gen(T, f(K), V), L), trie_property(T, value_count(N)).
test(tries_7, fail) :- trie_new(T), trie_destroy(T), is_trie(T).

test(engines_1, [A, B]==[1, 2]) :- engine_create(X, member(X, [1, 2]), E), engine_next(E, A), engine_next(E, B), \+engine_next(E, _).
test(engines_2, [A, B, C]==[the(y), the(1), no]) :- engine_create(X, (engine_yield(y), X=1), E), engine_next_reified(E, A), engine_next_reified(E, B), engine_next_reified(E, C).
test(engines_3, throws(a)) :- engine_create(_, throw(a), E), engine_next(E, _).
test(engines_4, R==2) :- engine_create(Y, (engine_fetch(X), Y is X+1), E), engine_post(E, 1, R), engine_destroy(E), \+is_engine(E).
test(engines_5, error(existence_error(engine, foo))) :- engine_next(foo, _).

test(other_1, X==yes) :- nb_setval(control_undone, no), (undo(nb_setval(control_undone, yes)), fail;once(nat(_)), nb_getval(control_undone, X)).
test(other_2, X==yes) :- catch((alarm(0.01, throw(rang), _, [remove(true)]), sig_atomic((sleep(0.03), nb_setval(control_held, yes))), sleep(60)), rang, nb_getval(control_held, X)).
test(other_3, B==a) :- catch_with_backtrace(throw(a), B, true).
test(other_4, X==1) :- $ (X=1).
test(other_5, error(determinism_error(fail, det, fail, goal))) :- $fail.
test(other_6, error(determinism_error(member(1, [1, 2]), det, nondet, goal))) :- $member(_, [1, 2]).
test(other_7, T=@=f(V1, V1, "é", '\u0000', 1.5)) :- fast_term_serialized(f(X, X, "é", '\u0000', 1.5), S), fast_term_serialized(T, S).

:- end_tests(builtins_control).
