:- use_module(library(rwlocks)).
:- use_module(library(thread_pool)).
:- use_module(library(memfile)).
:- use_module(library(lazy_lists)).

:- begin_tests(thread_libraries).

:- dynamic ready/1, noted/1.

test(wait_for_a_clause, X == 1) :-
    thread_create(assertz(ready(1)), Thread),
    thread_wait(retract(ready(X)), [retry_every(60)]),
    thread_join(Thread).
test(wait_for_named_predicates, X == 2) :-
    thread_create(assertz(ready(2)), Thread),
    thread_wait(retract(ready(X)), [wait_preds([+(ready/1)]), retry_every(60)]),
    thread_join(Thread).
test(wait_for_an_update) :-
    flag(updated, _, 0),
    thread_create(thread_update(flag(updated, _, 1), []), Thread),
    thread_wait(flag(updated, 1, 1), [retry_every(60)]),
    thread_join(Thread).
test(wait_times_out, fail) :- thread_wait(fail, [timeout(0.01)]).
test(wait_inside_a_wait, error(permission_error(wait, thread, _))) :- thread_wait(thread_wait(true, []), []).

test(blocked_signals, Pending-Noted == [assertz(noted(1))]-[1]) :-
    thread_self(Me),
    sig_block(assertz(_)),
    thread_signal(Me, assertz(noted(1))), sleep(0),
    sig_pending(Pending),
    sig_unblock(assertz(_)),
    findall(X, retract(noted(X)), Noted).
test(removed_signals, Removed-Noted == [assertz(noted(1))]-[]) :-
    thread_self(Me),
    sig_block(assertz(_)),
    thread_signal(Me, assertz(noted(1))),
    sig_remove(assertz(_), Removed),
    sig_unblock(assertz(_)),
    findall(X, retract(noted(X)), Noted).

test(a_queue_grows) :-
    message_queue_create(Queue, [max_size(1)]),
    is_message_queue(Queue),
    thread_send_message(Queue, a),
    \+ thread_send_message(Queue, b, [timeout(0)]),
    message_queue_set(Queue, max_size(2)),
    thread_send_message(Queue, b, [timeout(0)]).

other_thread_enters(Mode) :-
    thread_create(with_rwlock(lock, true, Mode, [timeout(0.02)]), Thread),
    thread_join(Thread, Status),
    Status == true.

test(readers_share) :- with_rwlock(lock, other_thread_enters(read), read).
test(a_reader_keeps_writers_out, fail) :- with_rwlock(lock, other_thread_enters(write), read).
test(a_writer_keeps_readers_out, fail) :- with_rwlock(lock, other_thread_enters(read), write).

test(a_full_pool, [Error == resource_error(threads_in_pool(small)), cleanup(thread_pool_destroy(small))]) :-
    thread_pool_create(small, 1, []),
    thread_create_in_pool(small, thread_get_message(go), First, []),
    thread_pool_property(small, members([First])),
    catch(thread_create_in_pool(small, true, _, [wait(false)]), error(Error, _), true),
    thread_send_message(First, go),
    thread_create_in_pool(small, true, Second, []),
    maplist(thread_join, [First, Second]).

test(a_lazy_queue, List == [a, b]) :-
    message_queue_create(Queue),
    forall(member(X, [a, b]), thread_send_message(Queue, X)),
    lazy_list(lazy_message_queue(Queue, []), Lazy),
    Lazy = [A, B|_], List = [A, B].

test(a_position_in_a_memory_file, Offset == 4) :-
    atom_to_memory_file('ab\ncd', File),
    memory_file_line_position(File, 2, 1, Offset).

:- end_tests(thread_libraries).
