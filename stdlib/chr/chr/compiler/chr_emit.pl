/** <module> Emit the clauses of a planned CHR program

For a constraint c/N there are:

  - c(Args), which fetches the store;
  - 'new'(Args, Store), which rule bodies call;
  - 'try K'(Args, Suspension, Store), its occurrences from the Kth on (see
    chr_occurrence). Suspension stays unbound until the constraint is stored;
  - 'insert'(Args, Store, Suspension).
*/
:- module(chr_emit, [emit_program//3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(chr/compiler/chr_goals)).
:- use_module(library(chr/compiler/chr_names)).
:- use_module(library(chr/compiler/chr_occurrence)).
:- use_module(library(chr/compiler/chr_plan)).
:- use_module(library(chr/compiler/chr_types)).

%!  emit_program(+Plan, +Types:list, +Rules:list)// is det.
%   All the clauses of a program.
emit_program(Plan, Types, Rules) -->
    { plan_field(constraints, Plan, Constraints) },
    (   { plan_field(check_guards, Plan, on) }
    ->  [ (:- use_module(library(chr/chr_guard), [])) ]
    ;   []
    ),
    store_clause(Plan),
    foldl(constraint_clauses(Plan), Constraints),
    wake_clauses(Plan),
    (   { plan_field(debug, Plan, on) }
    ->  type_clauses(Plan, Types),
        foldl(trace_fact(Plan), Rules)
    ;   []
    ).

store_clause(Plan) -->
    { plan_field(name, Plan, Name),
      plan_field(module, Plan, Module),
      plan_field(layout, Plan, Layout),
      program_goal(Plan, store, [Store], Head)
    },
    [ (Head :- (   '$chr_store'(Name, Found)
               ->  Store = Found
               ;   '$chr_store':create_store(Name, Module, Layout, Store)
               )) ].

constraint_clauses(Plan, Constraint) -->
    entry_clauses(Plan, Constraint),
    occurrence_clauses(Plan, Constraint),
    (   { may_be_stored(Plan, Constraint) }
    ->  insert_clause(Constraint)
    ;   []
    ).

entry_clauses(Plan, Constraint) -->
    { constraint_field(indicator, Constraint, Name/Arity),
      length(Args, Arity),
      Head =.. [Name|Args],
      program_goal(Plan, store, [Store], GetStore),
      append(Args, [Store], NewArgs),
      constraint_goal(Constraint, [new], NewArgs, New),
      type_checks(Plan, Constraint, Args, Checks),
      try_goal(Constraint, 1, Args, Suspension, Store, Try),
      insert_goal(Constraint, Args, Suspension, Store, Insert),
      plan_field(module, Plan, Module),
      when_tracing(Plan, Store, (Insert, chr_tracer:trace_call(Suspension, Module:Try)), Try, Run),
      append(Checks, [Run], Goals),
      conjunction(Goals, Body)
    },
    [ (Head :- GetStore, New), (New :- Body) ].

type_checks(Plan, Constraint, Args, Checks) :-
    (   plan_field(debug, Plan, on)
    ->  program_goal(Plan, type, [], Checker),
        constraint_field(types, Constraint, Types),
        maplist(type_check_goal(Checker), Types, Args, Checks)
    ;   Checks = []
    ).

type_clauses(Plan, Types) -->
    (   { plan_field(constraints, Plan, Constraints),
          member(Constraint, Constraints),
          constraint_field(types, Constraint, ArgTypes),
          member(Type, ArgTypes),
          Type \== any
        }
    ->  { program_goal(Plan, type, [], Checker) },
        type_check_clauses(Checker, Types)
    ;   []
    ).

trace_fact(Plan, rule(Number, Heads, Guard, Body, _, _)) -->
    { convlist(head_with_fate(kept), Heads, Kept),
      convlist(head_with_fate(removed), Heads, Removed),
      program_goal(Plan, rule, [Number, rule(Kept, Removed, Guard, Body)], Fact)
    },
    [Fact].

head_with_fate(Fate, head(Constraint, Fate, _), Constraint).

insert_clause(Constraint) -->
    { suspension(Constraint, state(0, _, true, []), Args, Term),
      insert_goal(Constraint, Args, Suspension, Store, Head),
      constraint_field(kind, Constraint, Kind)
    },
    [ (Head :- New = Term, '$chr_insert'(New, Kind, Store), Suspension = New) ].

wake_clauses(Plan) -->
    { plan_field(constraints, Plan, Constraints),
      exclude(never_woken, Constraints, Watching)
    },
    (   { Watching == [] }
    ->  []
    ;   hook_clauses(Plan),
        foldl(resume_clause(Plan), Watching)
    ).

never_woken(Constraint) :-
    constraint_field(watched, Constraint, []).

hook_clauses(Plan) -->
    { plan_field(name, Plan, Name),
      plan_field(module, Plan, Module),
      program_goal(Plan, store, [Store], GetStore),
      program_goal(Plan, wake, [[], _], WakeNone),
      program_goal(Plan, wake, [[Suspension|Woken], Store], WakeSome),
      program_goal(Plan, wake, [Woken, Store], Wake),
      program_goal(Plan, resume, [Suspension, Suspension, Store], Resume)
    },
    [ (Name:attr_unify_hook(Watch, Value) :-
          Module:GetStore,
          '$chr_rebind'(Watch, Value, Store, Woken),
          Module:Wake),
      Name:attribute_goals(_, Goals, Goals),
      WakeNone,
      (WakeSome :-
          arg(2, Suspension, Removed),
          ( var(Removed) -> Resume ; true ),
          Wake)
    ].

resume_clause(Plan, Constraint) -->
    { suspension(Constraint, _, Args, Term),
      program_goal(Plan, resume, [Term, Suspension, Store], Head),
      try_goal(Constraint, 1, Args, Suspension, Store, Try),
      plan_field(module, Plan, Module),
      when_tracing(Plan, Store, chr_tracer:trace_wake(Suspension, Module:Try), Try, Body)
    },
    [ (Head :- Body) ].
