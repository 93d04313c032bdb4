:- module(thread,
          [ concurrent/3, concurrent_maplist/2, concurrent_maplist/3,
            concurrent_maplist/4, concurrent_forall/2, concurrent_forall/3,
            concurrent_and/2, concurrent_and/3, first_solution/3, call_in_thread/2
          ]).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(option)).

/** <module> Running goals side by side

Goals are copied to their threads and their answers are copied back, so goals
that run together must not share variables. However a call here ends, its
threads have ended too.
*/

:- meta_predicate
    concurrent(+, :, +),
    concurrent_maplist(1, ?),
    concurrent_maplist(2, ?, ?),
    concurrent_maplist(3, ?, ?, ?),
    concurrent_forall(0, 0),
    concurrent_forall(0, 0, +),
    concurrent_and(0, 0),
    concurrent_and(0, 0, +),
    first_solution(-, :, +),
    call_in_thread(+, 0).

%! concurrent(+Threads:integer, :Goals:list, +Options:list) is semidet.
%  Runs each of Goals once, on that many threads, and stops at the first that fails or throws.
%  Options: those of thread_create/3.
concurrent(Threads, Module:Goals, Options) :-
    must_be(positive_integer, Threads),
    length_of(Goals, Count),
    Size is min(Threads, Count),
    with_workers(Size, Options, run_all(Module, Goals)).

length_of(List, Length) :-
    must_be(list, List),
    length(List, Length).

run_all(Module, Goals, Jobs, Results) :-
    foldl(post(Jobs, Module), Goals, Variables, 1, _),
    Answers =.. [answers|Variables],
    maplist(collect(Results, Answers), Goals).

post(Jobs, Module, Goal, Variables, Number, Next) :-
    term_variables(Goal, Variables),
    thread_send_message(Jobs, job(Number, Module:Goal, Variables)),
    Next is Number + 1.

collect(Results, Answers, _) :-
    thread_get_message(Results, Number-Outcome),
    accept(Outcome, Variables),
    arg(Number, Answers, Variables).

accept(true(Answer), Answer).
accept(exception(Ball), _) :- throw(Ball).

% Calls Director with the queues of the jobs and of the results of Size new threads.
with_workers(Size, Options, Director) :-
    once(with_workers(Size, Options, work, Director)).

with_workers(Size, Options, Work, Director) :-
    Started = started([]),
    setup_call_cleanup(
        ( message_queue_create(Jobs), message_queue_create(Results) ),
        ( forall(between(1, Size, _), hire(call(Work, Jobs, Results), Options, Started)),
          call(Director, Jobs, Results)
        ),
        dismiss(Started, [Jobs, Results])).

hire(Work, Options, Started) :-
    thread_create(Work, Thread, Options),
    arg(1, Started, Others),
    nb_setarg(1, Started, [Thread|Others]).

dismiss(started(Threads), Queues) :-
    forall(member(Thread, Threads), catch(thread_signal(Thread, thread_exit(dismissed)), error(_, _), true)),
    forall(member(Thread, Threads), thread_join(Thread, _)),
    maplist(message_queue_destroy, Queues).

work(Jobs, Results) :-
    repeat,
    thread_get_message(Jobs, job(Number, Goal, Template)),
    outcome(Goal, Template, Outcome),
    thread_send_message(Results, Number-Outcome),
    fail.

outcome(Goal, Template, Outcome) :-
    (   catch(( call(Goal), Found = true(Template) ), Ball, Found = exception(Ball))
    ->  Outcome = Found
    ;   Outcome = false
    ).

%! concurrent_maplist(:Goal, +List:list) is semidet.
%  As once(maplist(Goal, List)), on a thread for each processor.
concurrent_maplist(Goal, List) :-
    must_be(list, List),
    maplist(goal(Goal), List, Goals),
    spread(Goals).

%! concurrent_maplist(:Goal, +List1:list, ?List2:list) is semidet.
%  As once(maplist(Goal, List1, List2)), on a thread for each processor.
concurrent_maplist(Goal, List1, List2) :-
    once(maplist(goal(Goal), List1, List2, Goals)),
    spread(Goals).

%! concurrent_maplist(:Goal, +List1:list, ?List2:list, ?List3:list) is semidet.
%  As once(maplist(Goal, List1, List2, List3)), on a thread for each processor.
concurrent_maplist(Goal, List1, List2, List3) :-
    once(maplist(goal(Goal), List1, List2, List3, Goals)),
    spread(Goals).

goal(Goal, A, call(Goal, A)).
goal(Goal, A, B, call(Goal, A, B)).
goal(Goal, A, B, C, call(Goal, A, B, C)).

% Eight batches for each thread even out their times, and keep messages few.
spread(Goals) :-
    current_prolog_flag(cpu_count, Threads),
    length(Goals, Count),
    (   ( Threads =< 1 ; Count =< 1 )
    ->  each_once(Goals)
    ;   Size is max(1, Count // (8*Threads)),
        batches(Goals, Size, Batches),
        concurrent(Threads, Batches, [])
    ).

each_once([]).
each_once([Goal|Goals]) :-
    once(Goal),
    each_once(Goals).

batches([], _, []).
batches([Goal|Goals], Size, [each_once(Batch)|Batches]) :-
    batch(Size, [Goal|Goals], Batch, Rest),
    batches(Rest, Size, Batches).

batch(Size, Goals, Batch, Rest) :-
    (   Size > 0, Goals = [Goal|More]
    ->  Batch = [Goal|Others],
        Left is Size - 1,
        batch(Left, More, Others, Rest)
    ;   Batch = [],
        Rest = Goals
    ).

%! concurrent_forall(:Condition, :Action) is semidet.
%  As forall/2, running Action on a thread for each processor.
concurrent_forall(Condition, Action) :-
    concurrent_forall(Condition, Action, []).

%! concurrent_forall(:Condition, :Action, +Options:list) is semidet.
%  As concurrent_forall/2. Options: threads.
concurrent_forall(Condition, Action, Options) :-
    current_prolog_flag(cpu_count, Default),
    option(threads(Threads), Options, Default),
    must_be(positive_integer, Threads),
    (   Threads =:= 1
    ->  forall(Condition, Action)
    ;   with_workers(Threads, [], for_all(Condition, Action, Threads))
    ).

for_all(Condition, Action, Threads, Jobs, Results) :-
    forall(next_result(Condition, thread_send_message(Jobs, job(0, Action, [])), Threads), succeeded(Results)).

succeeded(Results) :-
    thread_get_message(Results, _-Outcome),
    accept(Outcome, _).

%! concurrent_and(:Generator, :Test) is nondet.
%  The answers of (Generator, Test) in any order, with Test on a thread for each processor.
concurrent_and(Generator, Test) :-
    concurrent_and(Generator, Test, []).

%! concurrent_and(:Generator, :Test, +Options:list) is nondet.
%  As concurrent_and/2. Options: threads.
concurrent_and(Generator, Test, Options) :-
    current_prolog_flag(cpu_count, Default),
    option(threads(Threads), Options, Default),
    must_be(positive_integer, Threads),
    term_variables(Generator-Test, Variables),
    with_workers(Threads, [], work_all, generate_and_test(Generator, Test, Variables, Threads)).

work_all(Jobs, Results) :-
    repeat,
    thread_get_message(Jobs, Test-Variables),
    outcome(findall(Variables, Test, Answers), Answers, Outcome),
    thread_send_message(Results, Outcome),
    fail.

generate_and_test(Generator, Test, Variables, Threads, Jobs, Results) :-
    copy_term(Variables-Generator-Test, Own-OwnGenerator-OwnTest),
    next_result(OwnGenerator, thread_send_message(Jobs, OwnTest-Own), Threads),
    thread_get_message(Results, Outcome),
    accept(Outcome, Answers),
    member(Variables, Answers).

% Posts a job for each answer of Generator, and succeeds once for each, when its result
% should be taken. At most four jobs a thread are under way, however many answers there are.
next_result(Generator, Post, Threads) :-
    Open = open(0),
    (   call(Generator),
        call(Post),
        arg(1, Open, Count),
        (   Count < 4*Threads
        ->  More is Count + 1,
            nb_setarg(1, Open, More),
            fail
        ;   true
        )
    ;   arg(1, Open, Left),
        between(1, Left, _)
    ).

%! first_solution(-Template, :Goals:list, +Options:list) is semidet.
%  Runs Goals at once, and unifies Template as the first to end has it. With
%  on_fail(continue) or on_error(continue), one that ends so is passed over.
%  Options: on_fail, on_error, those of thread_create/3.
first_solution(Template, Module:Goals, Options) :-
    length_of(Goals, Count),
    with_workers(Count, Options, race(Template, Module, Goals, Options)).

race(Template, Module, Goals, Options, Jobs, Results) :-
    forall(member(Goal, Goals), thread_send_message(Jobs, job(0, Module:Goal, Template))),
    member(_, Goals),
    thread_get_message(Results, _-Outcome),
    \+ passed_over(Outcome, Options),
    !,
    accept(Outcome, Template).

passed_over(false, Options) :- option(on_fail(continue), Options, stop).
passed_over(exception(_), Options) :- option(on_error(continue), Options, stop).

%! call_in_thread(+Thread, :Goal) is semidet.
%  Has Thread run Goal once, as a signal, and waits for the answer.
call_in_thread(Thread, Goal) :-
    (   thread_self(Thread)
    ->  once(Goal)
    ;   term_variables(Goal, Variables),
        setup_call_cleanup(
            message_queue_create(Reply),
            ( thread_signal(Thread, reply(Reply, Goal, Variables)),
              await(Thread, Reply, Outcome)
            ),
            message_queue_destroy(Reply)),
        accept(Outcome, Variables)
    ).

reply(Reply, Goal, Variables) :-
    outcome(Goal, Variables, Outcome),
    catch(thread_send_message(Reply, Outcome), error(existence_error(_, _), _), true).

await(Thread, Reply, Outcome) :-
    (   thread_get_message(Reply, Message, [timeout(0.1)])
    ->  Outcome = Message
    ;   thread_property(Thread, status(running))
    ->  await(Thread, Reply, Outcome)
    ;   thread_peek_message(Reply, Message)
    ->  Outcome = Message
    ;   existence_error(thread, Thread)
    ).
