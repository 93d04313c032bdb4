:- module(thread_pool,
          [ thread_pool_create/3, thread_pool_destroy/1, current_thread_pool/1,
            thread_pool_property/2, thread_create_in_pool/4
          ]).
:- use_module(library(error)).
:- use_module(library(option)).

/** <module> Bounds on how many threads of a kind run at once

The hook thread_pool:create_pool(Name) may make a pool when it is first used.
*/

:- meta_predicate thread_pool_create(+, +, :), thread_create_in_pool(+, 0, -, :).

:- multifile create_pool/1.

:- dynamic pool/4.                      % Name, Size, the module of its options, Options
:- dynamic waiting/2, seated/2.         % Name, Ticket
:- dynamic member_of/2.                 % Ticket, Thread
:- volatile pool/4, waiting/2, seated/2, member_of/2.

%! thread_pool_create(+Pool, +Size:integer, :Options:list) is det.
%  Makes a pool of at most Size threads. Options: backlog, those of thread_create/3.
thread_pool_create(Name, Size, Module:Options) :-
    must_be(ground, Name),
    must_be(nonneg, Size),
    option(backlog(Most), Options, infinite),
    (   Most == infinite -> true ; must_be(nonneg, Most) ),
    thread_update((   pool(Name, _, _, _)
                  ->  permission_error(create, thread_pool, Name)
                  ;   assertz(pool(Name, Size, Module, Options))
                  ), []).

%! thread_pool_destroy(+Pool) is det.
%  Removes a pool. Its threads run on, and those who wait for a place in it get an existence error.
thread_pool_destroy(Name) :-
    must_be(ground, Name),
    thread_update((   retract(pool(Name, _, _, _))
                  ->  retractall(seated(Name, _))
                  ;   existence_error(thread_pool, Name)
                  ), []).

%! current_thread_pool(?Pool) is nondet.
%  Pool exists.
current_thread_pool(Name) :-
    pool(Name, _, _, _).

%! thread_pool_property(?Pool, ?Property) is nondet.
%  Pool has Property: options, size, free, running, members or backlog.
thread_pool_property(Name, Property) :-
    pool(Name, Size, _, Options),
    property(Property, Name, Size, Options).

property(options(Options), _, _, Options).
property(free(Free), Name, Size, _) :-
    aggregate_all(count, seated(Name, _), Running),
    Free is Size - Running.
property(size(Size), _, Size, _).
property(members(Threads), Name, _, _) :-
    findall(Thread, ( seated(Name, Ticket), member_of(Ticket, Thread) ), Threads).
property(running(Running), Name, _, _) :-
    aggregate_all(count, seated(Name, _), Running).
property(backlog(Waiting), Name, _, _) :-
    aggregate_all(count, waiting(Name, _), Waiting).

%! thread_create_in_pool(+Pool, :Goal, -Thread, :Options:list) is det.
%  As thread_create/3, once Pool has a place; with wait(false) or a full backlog, it raises
%  resource_error(threads_in_pool(Pool)) instead of waiting. Options: wait, those of thread_create/3.
thread_create_in_pool(Name, Goal, Thread, Module:Options) :-
    must_be(ground, Name),
    (   pool(Name, _, _, _)
    ->  true
    ;   with_mutex('$thread_pool', ignore(( pool(Name, _, _, _) ; create_pool(Name) )))
    ),
    settings(Name, _, PoolModule, Defaults),
    maplist(qualified(PoolModule), Defaults, Shared),
    maplist(qualified(Module), Options, Own),
    merge_options(Own, Shared, Merged),
    flag(thread_pool, Ticket, Ticket+1),
    setup_call_catcher_cleanup(
        thread_update(queue(Name, Ticket, Merged), []),
        thread_wait(start(Name, Ticket, Goal, Thread, Merged), []),
        _,
        retractall(waiting(_, Ticket))).

settings(Name, Size, Module, Options) :-
    (   pool(Name, Size, Module, Options)
    ->  true
    ;   existence_error(thread_pool, Name)
    ).

qualified(Module, at_exit(Goal), at_exit(Module:Goal)) :- !.
qualified(_, Option, Option).

queue(Name, Ticket, Options) :-
    settings(Name, Size, _, Defaults),
    property(free(Free), Name, Size, _),
    property(backlog(Waiting), Name, _, _),
    (   option(wait(false), Options)
    ->  Most = 0
    ;   option(backlog(Most), Defaults, infinite)
    ),
    (   Most \== infinite, Waiting >= Free + Most
    ->  resource_error(threads_in_pool(Name))
    ;   assertz(waiting(Name, Ticket))
    ).

start(Name, Ticket, Goal, Thread, Options) :-
    settings(Name, Size, _, _),
    once(waiting(Name, First)),
    First == Ticket,
    \+ property(free(0), Name, Size, _),
    sig_atomic(( thread_create(Goal, Thread, [at_exit(leave(Ticket))|Options]),
                 assertz(seated(Name, Ticket)),
                 assertz(member_of(Ticket, Thread)),
                 retractall(waiting(_, Ticket))
               )).

leave(Ticket) :-
    thread_update(( retractall(seated(_, Ticket)), retractall(member_of(Ticket, _)) ), []).
