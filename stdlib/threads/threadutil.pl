:- module(thread_util,
          [ threads/0, join_threads/0, current_thread/2, current_mutex/3,
            message_queue_size/2, thread_statistics/3, mutex_statistics/0,
            interactor/0, interactor/1, thread_run_interactor/0, attach_console/0, attach_console/1, thread_has_console/0,
            tbacktrace/1, tbacktrace/2, thread_idle/2,
            tdebug/0, tdebug/1, tnodebug/0, tnodebug/1, tspy/1, tspy/2, tprofile/1
          ]).
:- use_module(library(thread)).

/** <module> Looking at threads, and debugging them
*/

:- meta_predicate tspy(:), tspy(:, +), thread_idle(0, +).

%! current_thread(?Thread, ?Status) is nondet.
%  Thread exists, and is running or has ended with Status.
current_thread(Thread, Status) :-
    (   var(Thread) -> true ; is_thread(Thread) ),
    thread_property(Thread, status(Status)),
    \+ is_engine(Thread).

%! current_mutex(?Mutex, ?Owner, ?Count:integer) is nondet.
%  Owner has locked Mutex Count times; they are [] and 0 if it is free.
current_mutex(Mutex, Owner, Count) :-
    catch(mutex_property(Mutex, status(Status)), error(existence_error(_, _), _), fail),
    (   Status = locked(Thread, Times)
    ->  Owner-Count = Thread-Times
    ;   Owner-Count = []-0
    ).

%! message_queue_size(+Queue, -Size:integer) is det.
%  Queue holds Size messages.
message_queue_size(Queue, Size) :-
    message_queue_property(Queue, size(Size)).

%! thread_statistics(+Thread, +Key:atom, -Value) is det.
%  As statistics/2 in Thread.
thread_statistics(Thread, Key, Value) :-
    call_in_thread(Thread, statistics(Key, Value)).

%! threads is det.
%  Lists the threads and their statuses.
threads :-
    format('~w~t~24|~w~n', ['Thread', 'Status']),
    forall(current_thread(Thread, Status), format('~p ~t~24|~p~n', [Thread, Status])).

%! join_threads is det.
%  Joins the threads that have ended, and lists them.
join_threads :-
    forall(( current_thread(Thread, Status), Status \== running,
             catch(thread_join(Thread, _), error(_, _), fail)
           ),
           format('Joined ~p: ~p~n', [Thread, Status])).

%! mutex_statistics is det.
%  Lists how often each mutex has been locked, and how often a thread found it taken.
mutex_statistics :-
    format('~w~t~32|~t~w~12+~t~w~12+~n', ['Name', locked, collisions]),
    forall(mutex_property(Mutex, statistics(Locked, Collisions)),
           format('~p~t~32|~t~d~12+~t~d~12+~n', [Mutex, Locked, Collisions])).

%! interactor is det.
%  Runs a top level in a new thread on this terminal, and waits until it is left.
interactor :-
    thread_create(thread_run_interactor, Thread, []),
    thread_join(Thread, _).

%! interactor(?Title) is det.
%  As interactor/0; there is no window to give a title.
interactor(_) :-
    interactor.

%! thread_run_interactor is det.
%  Runs a top level in this thread, on this terminal.
thread_run_interactor :-
    attach_console,
    prolog.

%! attach_console is det.
%  Makes the process's terminal the current input and output of this thread.
attach_console :-
    set_input(user_input),
    set_output(user_output).

%! attach_console(?Title) is det.
%  As attach_console/0; there is no window to give a title.
attach_console(_) :-
    attach_console.

%! thread_has_console is semidet.
%  The thread can talk to the user: it is the main thread, or the process has a terminal.
thread_has_console :-
    (   thread_self(main)
    ->  true
    ;   stream_property(Input, alias(user_input)),
        stream_property(Input, tty(true))
    ->  true
    ).

%! tbacktrace(+Thread) is det.
%  Prints the calls that Thread is in.
tbacktrace(Thread) :-
    tbacktrace(Thread, []).

%! tbacktrace(+Thread, +Options:list) is det.
%  As tbacktrace/1. Options: depth, those of get_prolog_backtrace/3.
tbacktrace(Thread, Options) :-
    option(depth(Depth), Options, 20),
    call_in_thread(Thread, get_prolog_backtrace(Depth, Frames, Options)),
    print_prolog_backtrace(user_error, Frames).

%! thread_idle(:Goal, +Duration:atom) is semidet.
%  Runs Goal once, in which the thread will wait; if Duration is long, it first gives back what memory it can.
thread_idle(Goal, Duration) :-
    (   Duration == long -> garbage_collect ; true ),
    once(Goal).

%! tdebug is det.
%  Puts every thread in debug mode.
tdebug :- in_every_thread(debug).

%! tdebug(+Thread) is det.
%  Puts Thread in debug mode.
tdebug(Thread) :- thread_signal(Thread, debug).

%! tnodebug is det.
%  Takes every thread out of debug mode.
tnodebug :- in_every_thread(nodebug).

%! tnodebug(+Thread) is det.
%  Takes Thread out of debug mode.
tnodebug(Thread) :- thread_signal(Thread, nodebug).

in_every_thread(Goal) :-
    forall(current_thread(Thread, running), catch(thread_signal(Thread, Goal), error(existence_error(_, _), _), true)).

%! tspy(:Spec) is det.
%  As spy/1, and puts every thread in debug mode.
tspy(Spec) :-
    spy(Spec),
    tdebug.

%! tspy(:Spec, +Thread) is det.
%  As spy/1, and puts Thread in debug mode.
tspy(Spec, Thread) :-
    spy(Spec),
    tdebug(Thread).

%! tprofile(+Thread) is det.
%  Profiles Thread until a line is entered, and shows the result.
tprofile(Thread) :-
    call_in_thread(Thread, ( reset_profiler, profiler(_, true) )),
    format(user_error, 'Profiling thread ~p. Press return to stop.~n', [Thread]),
    skip(user_input, 0'\n),
    call_in_thread(Thread, ( profiler(_, false), show_profile([]) )).
