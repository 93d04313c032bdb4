:- module(rwlocks, [with_rwlock/3, with_rwlock/4]).
:- use_module(library(error)).

/** <module> Locks that many readers or one writer may hold
*/

:- meta_predicate with_rwlock(+, 0, +), with_rwlock(+, 0, +, +).

:- dynamic waiting/3, holding/3.        % Lock, Ticket, and a priority or a mode
:- volatile waiting/3, holding/3.

%! with_rwlock(+Lock, :Goal, +Mode) is nondet.
%  Runs Goal while holding Lock to read or to write. Those who wait go in by priority,
%  which is 100 for read and 200 for write, or as read(Priority) and write(Priority) give it.
with_rwlock(Lock, Goal, Mode) :-
    with_rwlock(Lock, Goal, Mode, []).

%! with_rwlock(+Lock, :Goal, +Mode, +Options:list) is nondet.
%  As with_rwlock/3, but throws time_limit_exceeded(rwlock) when the time to wait is up. Options: deadline, timeout.
with_rwlock(Lock, Goal, Spec, Options) :-
    must_be(ground, Lock),
    must_be(nonvar, Spec),
    (   mode(Spec, Mode, Priority)
    ->  must_be(number, Priority)
    ;   domain_error(rwlock_mode, Spec)
    ),
    findall(Limit, ( member(Limit, [timeout(_), deadline(_)]), option(Limit, Options) ), Limits),
    flag(rwlocks, Ticket, Ticket+1),
    setup_call_cleanup(
        assertz(waiting(Lock, Ticket, Priority)),
        (   thread_wait(enter(Lock, Ticket, Mode, Priority), Limits)
        ->  call(Goal)
        ;   throw(time_limit_exceeded(rwlock))
        ),
        ( retractall(waiting(_, Ticket, _)), retractall(holding(_, Ticket, _)) )).

mode(read, read, 100).
mode(write, write, 200).
mode(read(Priority), read, Priority).
mode(write(Priority), write, Priority).

enter(Lock, Ticket, Mode, Priority) :-
    \+ ( waiting(Lock, _, Higher), Higher > Priority ),
    \+ ( holding(Lock, _, Held), Held-Mode \== read-read ),
    assertz(holding(Lock, Ticket, Mode)),
    retractall(waiting(_, Ticket, _)).
