/** <module> The constraint store that compiled CHR rules work on

Each CHR program, the rules of one file, has a store in a backtrackable global
variable. The built-ins that change it describe its layout.
*/
:- module('$chr_store',
          [ stored_constraint/2,
            stored_goals//0,
            suspension_constraint/2,
            tracer_state/1
          ]).
:- use_module(library(lists)).

:- public create_store/4.

% Saved states of earlier releases call it by this name, which programs give to modules of their own.
:- multifile chr_store:create_store/4.
chr_store:create_store(Name, Module, Layout, Store) :-
    create_store(Name, Module, Layout, Store).

%   create_store(+Name, +Module, +Layout, -Store)
%   Layout is layout(WatchArity, Kinds, Keys, Listing). Keys has the key
%   positions of each slot, and Listing pairs each Name/Arity with a slot that
%   holds all its suspensions.
create_store(Name, Module, layout(WatchArity, Kinds, Keys, Listing), Store) :-
    tracer_state(Tracer),
    new_slots(Keys, Slots),
    Store =.. [store, Tracer, 1, _Token, false, Name, WatchArity, Kinds|Slots],
    b_setval(Name, Store),
    stores(Stores0),
    append(Stores0, [program(Module, Listing, Store)], Stores),
    b_setval('$chr_stores', Stores).

new_slots([], []).
new_slots([Key|Keys], [Slot|Slots]) :-
    Bag =.. [bag, [], 0, 0],
    (   Key == []
    ->  Slot = Bag
    ;   Slot = table([], 0, Bag, Key)
    ),
    new_slots(Keys, Slots).

stores(Stores) :-
    (   nb_current('$chr_stores', Stores0)
    ->  Stores = Stores0
    ;   Stores = []
    ).

%!  tracer_state(-Tracer) is det.
%   Tracer is this thread's tracer(OnOrOff, Leash, SkipDepth), which outlives backtracking.
tracer_state(Tracer) :-
    (   nb_current('$chr_tracer', Tracer0)
    ->  Tracer = Tracer0
    ;   nb_setval('$chr_tracer', tracer(off, [call, exit, fail, wake, apply], none)),
        nb_getval('$chr_tracer', Tracer)
    ).

%!  stored_constraint(?Module:atom, ?Constraint) is nondet.
%   Constraint is in a store of Module; kinds come as declared, and the newest of each first.
stored_constraint(Module, Constraint) :-
    stores(Stores),
    member(program(Module, Constraints, Store), Stores),
    (   var(Constraint)
    ->  member(_-Slot, Constraints)
    ;   functor(Constraint, Name, Arity),
        memberchk(Name/Arity-Slot, Constraints)
    ),
    '$chr_suspensions'(Slot, Store, Suspensions),
    member(Suspension, Suspensions),
    arg(2, Suspension, Removed),
    var(Removed),
    suspension_constraint(Suspension, Constraint).

%!  suspension_constraint(+Suspension, ?Constraint) is semidet.
%   Suspension stands for Constraint.
suspension_constraint(Suspension, Constraint) :-
    Suspension =.. [Name, _, _, _, _|Args],
    Constraint0 =.. [Name|Args],
    Constraint = Constraint0.

%!  stored_goals// is det.
%   Lists every stored constraint as Module:Constraint, without copying it.
stored_goals -->
    { stores(Stores) },
    stores_goals(Stores).

stores_goals([]) --> [].
stores_goals([program(Module, Constraints, Store)|Stores]) -->
    slots_goals(Constraints, Module, Store),
    stores_goals(Stores).

slots_goals([], _, _) --> [].
slots_goals([_-Slot|Constraints], Module, Store) -->
    { '$chr_suspensions'(Slot, Store, Suspensions) },
    suspension_goals(Suspensions, Module),
    slots_goals(Constraints, Module, Store).

suspension_goals([], _) --> [].
suspension_goals([Suspension|Suspensions], Module) -->
    (   { arg(2, Suspension, Removed), var(Removed) }
    ->  { suspension_constraint(Suspension, Constraint) },
        [Module:Constraint]
    ;   []
    ),
    suspension_goals(Suspensions, Module).
