:- module(stream_pool,
          [ add_stream_to_pool/2, delete_stream_from_pool/1, close_stream_pool/0,
            dispatch_stream_pool/1, stream_pool_main_loop/0
          ]).

/** <module> Serving several streams in one thread
*/

:- meta_predicate add_stream_to_pool(+, 0).

:- thread_local pooled/2.       % Stream, Goal

%! add_stream_to_pool(+Stream, :Goal) is det.
%  Has Goal called whenever Stream has input.
add_stream_to_pool(Stream, Goal) :-
    assertz(pooled(Stream, Goal)).

%! delete_stream_from_pool(?Stream) is det.
%  Forgets Stream, and leaves it open.
delete_stream_from_pool(Stream) :-
    retractall(pooled(Stream, _)).

%! close_stream_pool is det.
%  Closes and forgets all streams.
close_stream_pool :-
    forall(retract(pooled(Stream, _)), close(Stream, [force(true)])).

%! dispatch_stream_pool(+Seconds) is det.
%  Waits that long for input, and calls the goals of the streams that have some.
dispatch_stream_pool(Seconds) :-
    findall(Stream, pooled(Stream, _), Streams),
    wait_for_input(Streams, Ready, Seconds),
    forall(( member(Stream, Ready), pooled(Stream, Goal) ), attempt(Goal)).

attempt(Goal) :-
    (   catch(Goal, error(Formal, Context), print_message(error, error(Formal, Context)))
    ->  true
    ;   print_message(warning, goal_failed(Goal, stream_pool))
    ).

%! stream_pool_main_loop is det.
%  Dispatches until the pool is empty.
stream_pool_main_loop :-
    (   pooled(_, _)
    ->  dispatch_stream_pool(infinite),
        stream_pool_main_loop
    ;   true
    ).
