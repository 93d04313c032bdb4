:- module('$quintus_execution',
          [ incore/1, otherwise/0, (^)/2, mode/1,
            statistics/0, statistics/2, trimcore/0, gc/0, nogc/0, gcguide/3,
            unix/1, help/0, help/1, manual/0, manual/1
          ]).

/** <module> Control, memory, the system and help
*/

:- '$declaration'([(mode)/1]).

:- meta_predicate incore(0), ^(?, 0).

:- dynamic guide/2.

%! incore(:Goal) is nondet.
%  As call/1.
incore(Goal) :-
    '$quintus':call(Goal).

%! otherwise is det.
%  As true/0.
otherwise.

%! ^(?Variable, :Goal) is nondet.
%  Outside setof/3 and bagof/3, calls Goal.
_^Goal :-
    '$quintus':call(Goal).

%! mode(+Modes) is det.
%  Accepts a mode declaration, and ignores it.
mode(_).

                /*  Memory  */

%! statistics is det.
%  Shows the memory in use and the processor time on the standard output.
statistics :-
    forall(member(Key-Label, [ memory-'memory (total)', program-'  program space',
                               global_stack-'  global stack', trail-'  trail',
                               local_stack-'  local stack' ]),
           ( statistics(Key, [Bytes|_]),
             format(user_output, '~w~t~d~30| bytes~n', [Label, Bytes])
           )),
    system:statistics(cputime, Seconds),
    format(user_output, '~3f sec. runtime~n', [Seconds]).

%! statistics(?Key:atom, -Figures:list(integer)) is nondet.
%  Figures are the milliseconds or bytes for Key, such as runtime or global_stack.
statistics(Key, Figures) :-
    (   var(Key)
    ->  figures(Key, Found)
    ;   figures(Key, Known)
    ->  Found = Known
    ;   catch(system:statistics(Key, Found), error(_, _), fail)
    ),
    Figures = Found.

figures(runtime, Figures) :- system:statistics(runtime, Figures).
figures(memory, [Bytes, 0]) :- system:statistics(memory, [Bytes|_]).
figures(core, Figures) :- figures(memory, Figures).
figures(program, Figures) :- system:statistics(program, Figures).
figures(heap, Figures) :- figures(program, Figures).
figures(global_stack, Figures) :- system:statistics(global_stack, Figures).
figures(local_stack, Figures) :- system:statistics(local_stack, Figures).
figures(trail, [Bytes, 0]) :- system:statistics(trailused, Bytes).
figures(garbage_collection, [Count, Freed, Time]) :-
    system:statistics(garbage_collection, [Count, Freed, Time|_]).
figures(stack_shifts, Figures) :- system:statistics(stack_shifts, Figures).

%! trimcore is det.
%  Gives back the memory that the stacks do not need.
trimcore :-
    trim_stacks.

%! gc is det.
%  Succeeds; the collector is always on.
gc.

%! nogc is det.
%  Succeeds; the collector stays on.
nogc.

%! gcguide(+Parameter:atom, ?Old, +New) is semidet.
%  Keeps a value, at first 0, for any Parameter; the collector ignores it.
gcguide(Parameter, Old, New) :-
    atom(Parameter),
    (   guide(Parameter, Value)
    ->  Old = Value
    ;   Old = 0
    ),
    nonvar(New),
    retractall(guide(Parameter, _)),
    assertz(guide(Parameter, New)).

                /*  The system  */

%! unix(+Command) is semidet.
%  Obeys cd, cd(Folder), shell, shell(Command), system(Command) or argv(List); fails if that does.
unix(Command) :-
    nonvar(Command),
    unix_goal(Command, Goal),
    !,
    catch(Goal, error(existence_error(_, _), _), fail).

unix_goal(cd, ( getenv('HOME', Home), working_directory(_, Home) )).
unix_goal(cd(Folder), working_directory(_, Folder)) :- atom(Folder).
unix_goal(shell, shell).
unix_goal(shell(Text), shell(Text, 0)) :- atom(Text).
unix_goal(system(Text), shell(Text, 0)) :- atom(Text).
unix_goal(argv(List), current_prolog_flag(argv, List)).

%! help is det.
%  Calls user_help/0, or if that fails tells how to look things up.
help :-
    (   current_predicate(user:user_help/0),
        user:user_help
    ->  true
    ;   format(user_output, 'help(Start) lists the predicates whose names begin with Start.~n', []),
        format(user_output, 'manual(Name) describes one. manual lists the libraries. halt leaves.~n', [])
    ).

%! help(+Start:atom) is semidet.
%  Lists the predicates whose names begin with Start.
help(Start) :-
    atom(Start),
    forall(( entry(Name, Arity, _, Summary), sub_atom(Name, 0, _, _, Start) ),
           format(user_output, '~w/~d ~t~24|~w~n', [Name, Arity, Summary])).

% The dialect's own version of a predicate hides the common one.
entry(Name, Arity, ModeLine, Summary) :-
    '$manual'(Entries),
    partition(in_dialect, Entries, Own, _),
    member(entry(Name, Arity, Library, ModeLine, Summary), Entries),
    (   memberchk(entry(Name, Arity, Owner, _, _), Own)
    ->  Library == Owner
    ;   \+ sub_atom(Library, _, _, _, /)
    ).

in_dialect(entry(_, _, Library, _, _)) :-
    (   Library == '$quintus'
    ->  true
    ;   sub_atom(Library, 0, _, _, 'quintus/')
    ).

%! manual is det.
%  Lists the parts of the reference.
manual :-
    '$manual'(Entries),
    setof(Library, N^A^M^S^member(entry(N, A, Library, M, S), Entries), Libraries),
    format(user_output, 'Built-in predicates: see help(Start)~n', []),
    forall(( member(Library, Libraries), Library \== '', \+ in_dialect(entry(_, _, Library, _, _)) ),
           format(user_output, 'library(~w)~n', [Library])).

%! manual(+Topic) is semidet.
%  Describes the predicates called Topic, or else does help(Topic).
manual(Topic) :-
    (   atom(Topic),
        entry(Topic, _, _, _)
    ->  forall(entry(Topic, _, ModeLine, Summary),
               format(user_output, '~w~n    ~w~n', [ModeLine, Summary]))
    ;   atom(Topic)
    ->  help(Topic)
    ;   manual
    ).
