:- begin_tests(threads).

:- dynamic shared/1.
:- thread_local own/1.

status(Goal, Status) :- thread_create(Goal, Thread, []), thread_join(Thread, Status).

test(true, S == true) :- status(true, S).
test(a_thread_outlives_its_creator, Got == alive) :-
    message_queue_create(Go),
    thread_self(Me),
    thread_create(thread_create(( thread_get_message(Go, go), thread_send_message(Me, alive) ), _, [detached(true)]), Creator),
    thread_join(Creator),
    thread_send_message(Go, go),
    thread_get_message(Me, Got, [timeout(20)]).
test(a_stack_limit_counts_only_the_threads_own, [S == true, cleanup(message_queue_destroy(Queue))]) :-
    thread_create(( thread_get_message(go), numlist(1, 10_000, List), garbage_collect, length(List, _) ), T, [stack_limit(2_000_000)]),
    message_queue_create(Queue),
    format(string(Large), '~*c', [4_000_000, 0'x]),
    thread_send_message(Queue, Large),
    thread_send_message(T, go),
    thread_join(T, S).
test(a_throw_ends_though_others_hold_the_memory, cleanup(message_queue_destroy(Queue))) :-
    thread_self(Me),
    thread_create(( set_prolog_flag(stack_limit, 30_000_000),
                    setup_call_cleanup(thread_send_message(Me, ready), ( thread_get_message(go), numlist(1, 1_000_000, _) ), true)
                  ), T),
    thread_get_message(ready),
    message_queue_create(Queue),
    format(string(Large), '~*c', [4_000_000, 0'x]),
    forall(between(1, 8, _), thread_send_message(Queue, Large)),
    thread_send_message(T, go),
    thread_join(T, exception(_)).
test(false, S == false) :- status(fail, S).
test(exception, S == exception(ball)) :- status(throw(ball), S).
test(exited, S == exited(f(1))) :- status(thread_exit(f(1)), S).
test(goal_is_copied, true(var(X))) :- status(X = 1, _).
test(join_raises, error(thread_error(_, false))) :- thread_create(fail, T), thread_join(T).
test(joined_is_gone, error(existence_error(thread, _))) :- thread_create(true, T), thread_join(T), thread_join(T, _).
test(join_self, error(permission_error(join, thread, main))) :- thread_join(main, _).
test(main, T == main) :- thread_self(T).
test(alias, Name == worker) :-
    thread_create(( thread_self(Me), thread_exit(Me) ), T, [alias(worker)]), T == worker, thread_join(worker, exited(Name)).
test(alias_in_use, error(permission_error(create, thread, main))) :- thread_create(true, _, [alias(main)]).
test(property, S == running) :-
    thread_create(thread_get_message(stop), T), thread_property(T, status(S)), thread_send_message(T, stop), thread_join(T).
test(detached) :- thread_create(thread_send_message(main, bye), _, [detached(true)]), thread_get_message(bye).
test(exit_hooks, [A, B] == [1, 2]) :-
    thread_create(( thread_at_exit(thread_send_message(main, hook(2))), fail ), T, [at_exit(thread_send_message(main, hook(1)))]),
    thread_join(T, _), thread_get_message(hook(A)), thread_get_message(hook(B)).

runaway(N) :- M is N + 1, runaway(M), M > 0.
test(runaway_harms_no_other, R = resource_error(_)) :-
    thread_create(runaway(0), T, [stack_limit(4 000 000)]), thread_join(T, exception(error(R, _))).

test(messages_by_unification, [X, Y] == [2, b(1)]) :-
    thread_send_message(main, b(1)), thread_send_message(main, a(2)), thread_get_message(a(X)), thread_get_message(Y).
test(messages_by_constraint, [Even, Odd] == [2, 1]) :-
    thread_send_message(main, n(1)), thread_send_message(main, n(2)),
    freeze(Even, Even mod 2 =:= 0), thread_get_message(n(Even)), thread_get_message(n(Odd)).
test(peek, X == 1) :- thread_send_message(main, p(1)), thread_peek_message(p(X)), thread_get_message(p(_)), \+ thread_peek_message(p(_)).
test(timeout, fail) :- thread_get_message(main, never, [timeout(0.01)]).
test(full_queue, Size == 1) :-
    message_queue_create(Q, [max_size(1)]), thread_send_message(Q, a), \+ thread_send_message(Q, b, [timeout(0)]),
    message_queue_property(Q, size(Size)), message_queue_destroy(Q).
test(destroyed_queue_wakes, E = existence_error(message_queue, _)) :-
    message_queue_create(Q), thread_create(thread_get_message(Q, _), T), message_queue_destroy(Q), thread_join(T, exception(error(E, _))).

spin :- repeat, fail.
test(signal_stops_a_loop, S == exception(stop)) :- thread_create(spin, T), thread_signal(T, throw(stop)), thread_join(T, S).
test(signal_stops_a_wait, S == exception(stop)) :- thread_create(thread_get_message(_), T), thread_signal(T, throw(stop)), thread_join(T, S).
test(signal_comes_before_a_later_message, Statuses == [exception(stop)]) :-
    findall(S, ( between(1, 100, _), thread_create(( thread_send_message(main, ready), repeat, thread_peek_message(go) ), T),
                 thread_get_message(ready),
                 thread_signal(T, throw(stop)), catch(thread_send_message(T, go), _, true), thread_join(T, S) ), All),
    sort(All, Statuses).
test(call_in_thread, true(Who == T)) :-
    thread_create(thread_get_message(stop), T), call_in_thread(T, thread_self(Who)), thread_send_message(T, stop), thread_join(T).

test(recursive_mutex, S == locked(main, 2)) :- with_mutex(m, with_mutex(m, mutex_property(m, status(S)))).
test(mutex_is_freed_by_error, S == unlocked) :- catch(with_mutex(m, throw(x)), x, true), mutex_property(m, status(S)).
test(mutex_excludes, S == false) :- with_mutex(m, status(mutex_trylock(m), S)).
test(mutex_is_freed_at_exit) :- status(mutex_lock(m), _), mutex_trylock(m), mutex_unlock(m).
test(destroy_waits_for_unlock, error(existence_error(mutex, _))) :- mutex_create(M), with_mutex(M, mutex_destroy(M)), mutex_lock(M).
test(unlock_unheld, error(permission_error(unlock, mutex, _))) :- mutex_create(M), mutex_unlock(M).

increment :- with_mutex(counter, ( retract(shared(N)), M is N + 1, assertz(shared(M)) )).
test(counter, all(N == [2000])) :-
    retractall(shared(_)), assertz(shared(0)),
    concurrent_forall(between(1, 2000, _), increment, [threads(4)]), shared(N).
test(each_clause_is_retracted_once, All == Numbers) :-
    retractall(shared(_)), numlist(1, 2000, Numbers), forall(member(N, Numbers), assertz(shared(N))),
    concurrent(2, [findall(A, retract(shared(A)), As), findall(B, retract(shared(B)), Bs)], []),
    append(As, Bs, Both), msort(Both, All).
test(update_view, all(X == [1, 2])) :-
    retractall(shared(_)), assertz(shared(1)), assertz(shared(2)),
    shared(X), status(( retractall(shared(_)), assertz(shared(3)) ), true).
test(thread_local, S-Mine == exited([theirs])-[mine]) :-
    retractall(own(_)), assertz(own(mine)),
    status(( assertz(own(theirs)), findall(X, own(X), Xs), thread_exit(Xs) ), S), findall(X, own(X), Mine).

total(Sum0) :- engine_fetch(N), Sum is Sum0 + N, engine_yield(Sum), total(Sum).
test(shared_engine, Sum == 400) :-
    engine_create(_, total(0), E), concurrent_forall(between(1, 400, _), engine_post(E, 1, _), [threads(4)]),
    engine_post(E, 0, Sum), engine_destroy(E).
test(statistics, Made-Running == 1-true) :-
    statistics(threads_created, Before), status(( statistics(threads, N), N > 1 ), Running),
    statistics(threads_created, After), Made is After - Before.
test(atom_statistics) :-
    statistics(agc, Runs), statistics(agc_gained, Freed),
    forall(between(1, 50, N), atom_concat(swept_, N, _)), garbage_collect_atoms,
    statistics(atom_garbage_collection, [Later|_]), Later > Runs, statistics(agc_gained, More), More >= Freed + 50,
    statistics(agc_time, Seconds), Seconds > 0.

square(X, Y) :- Y is X * X.
test(concurrent_maplist, Ys == Expected) :- numlist(1, 100, Xs), concurrent_maplist(square, Xs, Ys), maplist(square, Xs, Expected).
test(concurrent_maplist_fails, fail) :- concurrent_maplist(integer, [1, a, 3]).
test(concurrent_maplist_raises, error(type_error(evaluable, a/0))) :- concurrent_maplist(square, [1, a], _).
test(concurrent_forall_fails, fail) :- concurrent_forall(between(1, inf, N), N < 50, [threads(2)]).
test(concurrent_and, set(X-Y == [2-1, 3-1, 3-2])) :- concurrent_and(between(1, 3, X), ( between(1, X, Y), Y < X )).
test(first_solution, X == quick) :- first_solution(X, [spin, X = quick], []).
test(first_solution_goes_on, X == late) :- first_solution(X, [fail, ( sleep(0.01), X = late )], [on_fail(continue)]).

test(exit_goal_may_fail, Text == "") :-
    with_output_to(string(Text), ( thread_create(true, Id, [at_exit(fail)]), thread_join(Id) ), [capture([user_error])]).

:- end_tests(threads).
