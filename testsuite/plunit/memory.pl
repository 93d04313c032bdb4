% What nothing refers to is given back, and what is kept is counted.

:- use_module(library(lazy_lists)).
:- use_module(library(memfile)).

:- begin_tests(memory).

:- dynamic ended/1, kept/1.

collect :- garbage_collect, garbage_collect_atoms.

count(Goal, Count) :- aggregate_all(count, Goal, Count).

% Left more of what Lister lists exist after 200 calls of Maker.
left_by(Maker, Lister, Left) :-
    collect, count(Lister, Before),
    forall(between(1, 200, _), Maker),
    collect, count(Lister, After),
    Left is max(0, After - Before).

started_engine :- engine_create(X, between(1, inf, X), Engine), engine_next(Engine, 1).

test(engines, Left == 0) :- left_by(started_engine, current_engine(_), Left).
test(engines_never_asked, Left == 0) :- left_by(engine_create(_, true, _), current_engine(_), Left).
test(lazy_lists, Left == 0) :- left_by(( lazy_findall(X, between(1, inf, X), List), List = [_, _|_] ), current_engine(_), Left).
test(string_streams, Left == 0) :- left_by(open_string("text", _), stream_property(_, input), Left).
test(queues, Left == 0) :- left_by(message_queue_create(_), message_queue_property(_, size(_)), Left).
test(mutexes, Left == 0) :- left_by(mutex_create(_), mutex_property(_, status(_)), Left).
test(memory_files, Left == 0) :-
    left_by(( new_memory_file(File), open_memory_file(File, write, _) ), stream_property(_, output), Left).

test(an_engine_that_only_holds_itself, Left == 0) :-
    left_by(( engine_create(_, ( engine_self(Me), engine_yield(1), write(Me) ), E), engine_next(E, _) ), current_engine(_), Left).

abandon(Name) :-
    engine_create(X, call_cleanup(member(X, [1, 2]), assertz(ended(Name))), Engine),
    engine_next(Engine, _).

test(an_abandoned_engine_cleans_up, Names == [first, second]) :-
    \+ \+ ( abandon(first), abandon(second) ),
    collect,
    findall(Name, retract(ended(Name)), Names).

test(a_clause_keeps_handles, Got == [1, 0'a, hello]) :-
    \+ \+ ( engine_create(X, member(X, [1]), E), open_string("a", S), message_queue_create(Q),
            thread_send_message(Q, hello), assertz(kept(E-S-Q)) ),
    collect,
    retract(kept(Engine-Stream-Queue)),
    engine_next(Engine, A), get_code(Stream, B), thread_get_message(Queue, C),
    Got = [A, B, C].

test(an_alias_keeps_a_stream, Code == 0'a) :-
    \+ \+ ( open_string("a", S), set_stream(S, alias(kept_text)) ),
    collect,
    get_code(kept_text, Code), close(kept_text).

test(a_message_keeps_a_handle, Code == 0'a) :-
    message_queue_create(Queue),
    \+ \+ ( open_string("a", S), thread_send_message(Queue, S) ),
    collect,
    thread_get_message(Queue, Stream), get_code(Stream, Code).

walk([], 0).
walk([X|Xs], N) :- shift(X), walk(Xs, M), N is M+1.

sum(Goal, Sum0, Sum) :-
    reset(Goal, X, Rest),
    (   Rest == 0 -> Sum = Sum0 ; Sum1 is Sum0+X, sum(Rest, Sum1, Sum) ).

test(a_growing_continuation, Sum-Length == 20100-200) :- numlist(1, 200, List), sum(walk(List, Length), 0, Sum).

nested(0, Goal) :- !, call(Goal).
nested(N, Goal) :- M is N-1, nested(M, Goal), atom(a).

test(a_long_continuation_keeps_its_catch, Ball == late) :-
    reset(catch(nested(30, ( shift(1), throw(late) )), Ball, true), _, Rest),
    once(Rest).

seen(Goal, How) :-
    catch(( setup_call_catcher_cleanup(true, Goal, Catcher, assertz(ended(Catcher))), throw(after) ), _, true),
    retract(ended(How)).

test(cleanup_sees_its_own_exception, How == exception(inside)) :- seen(throw(inside), How).
test(cleanup_sees_a_later_exception, How == external_exception(after)) :- seen(member(_, [1, 2]), How).

:- end_tests(memory).
