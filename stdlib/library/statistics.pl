:- module(prolog_statistics,
          [ time/1, call_time/2, call_time/3, statistics/0,
            statistics/1, thread_statistics/2
          ]).

/** <module> Timing goals

Processor time is that of the whole process. Compiled code counts only the
calls that it has not inlined.
*/

:- meta_predicate time(0), call_time(0, -), call_time(0, -, -).

%! time(:Goal) is nondet.
%  Runs Goal, and reports on user_error the calls and the time for each answer, failure or exception.
time(Goal) :-
    call_time(catch(Goal, Ball, true), Used, Succeeded),
    report(Used),
    (   nonvar(Ball)
    ->  throw(Ball)
    ;   Succeeded == true
    ).

%! call_time(:Goal, -Used:list) is nondet.
%  Runs Goal; Used is [cpu(Seconds), inferences(Count), wall(Seconds)] for each answer.
call_time(Goal, Used) :-
    call_time(Goal, Used, Succeeded),
    Succeeded == true.

%! call_time(:Goal, -Used:list, -Succeeded:bool) is multi.
%  As call_time/2, with a last answer in which Succeeded is false if Goal fails.
call_time(Goal, Used, Succeeded) :-
    reading(Start),
    Lap = lap(Start),
    (   call_cleanup(Goal, Done = true),
        used_since(Lap, Used),
        (   Done == true
        ->  !
        ;   restart_on_redo(Lap)
        ),
        Succeeded = true
    ;   used_since(Lap, Used),
        Succeeded = false
    ).

restart_on_redo(_).
restart_on_redo(Lap) :-
    reading(Now),
    nb_setarg(1, Lap, Now),
    fail.

reading(reading(CPU, Inferences, Wall)) :-
    get_time(Wall),
    statistics(cputime, CPU),
    statistics(inferences, Inferences).

used_since(lap(reading(CPU0, Inferences0, Wall0)), [cpu(CPU), inferences(Inferences), wall(Wall)]) :-
    reading(reading(CPU1, Inferences1, Wall1)),
    CPU is CPU1-CPU0,
    Inferences is Inferences1-Inferences0,
    Wall is Wall1-Wall0.

report([cpu(CPU), inferences(Inferences), wall(Wall)]) :-
    (   Wall > 0, CPU > 0
    ->  Share is round(100*CPU/Wall),
        Speed is round(Inferences/CPU)
    ;   Share = 0,
        Speed = 'Infinite'
    ),
    format(user_error, '~N% ~D inferences, ~3f CPU in ~3f seconds (~w% CPU, ~w Lips)~n',
           [Inferences, CPU, Wall, Share, Speed]).

%! statistics is det.
%  Reports on user_error the work done and the memory in use.
statistics :-
    statistics(cputime, CPU),
    statistics(inferences, Inferences),
    format(user_error, '~N% ~3f seconds of processor time for ~D inferences~n', [CPU, Inferences]),
    forall(measure(Key, Label),
           (   statistics(Key, Value),
               format(user_error, '% ~w~t~24|~t~D~16+~n', [Label, Value])
           )).

measure(atoms, 'Atoms').
measure(globalused, 'Terms (bytes)').
measure(localused, 'Stack (bytes)').
measure(trailused, 'Trail (bytes)').
measure(heapused, 'Program (bytes)').
measure(stack_limit, 'Limit (bytes)').
measure(collections, 'Collections').
measure(collected, 'Collected (bytes)').

%! statistics(-Figures:dict) is det.
%  Figures has the dicts time, data, stacks, gc, agc and thread.
statistics(Figures) :-
    maplist(section(statistics), [time, data, stacks, gc, agc, thread], Sections),
    dict_pairs(Figures, statistics, Sections).

%! thread_statistics(?Thread, -Figures:dict) is nondet.
%  Figures has the id and status of Thread, and the dicts time and stacks.
thread_statistics(Thread, Figures) :-
    catch(thread_property(Thread, status(Status)), error(existence_error(thread, _), _), fail),
    maplist(section(thread_statistics(Thread)), [time, stacks], Sections),
    dict_pairs(Figures, thread, [id-Thread, status-Status|Sections]).

section(Source, Name, Name-Dict) :-
    section(Name, Tag, Fields),
    maplist(field(Source), Fields, Pairs),
    dict_pairs(Dict, Tag, Pairs).

field(Source, Field, Pair) :-
    (   Field = (Key=Statistic)
    ->  call(Source, Statistic, Value),
        Pair = Key-Value
    ;   Field = _-_
    ->  Pair = Field
    ;   section(Source, Field, Pair)
    ).

% A field is Key=Statistic, Key-Constant or the name of another section.
section(time, time, [cpu=cputime, inferences=inferences, epoch=epoch]).
section(data, counts, [atoms=atoms, functors=functors, predicates=predicates, modules=modules]).
section(stacks, stacks, [global, local, trail, total]).
section(global, stack, [name-global, allocated=global, usage=globalused]).
section(local, stack, [name-local, allocated=local, usage=localused]).
section(trail, stack, [name-trail, allocated=trail, usage=trailused]).
section(total, stack, [name-stacks, usage=stack, limit=stack_limit]).
section(gc, gc, [type-stack, unit-byte, count=collections, gained=collected]).
section(agc, gc, [type-atom, unit-atom, count=agc, gained=agc_gained, time=agc_time]).
section(thread, thread, [count=threads]).
