/** <module> CHR source terms to declarations and rules

Gives:

  - options(Debug, Optimize, CheckGuards);
  - constraint(Name/Arity, Modes, Types, Item);
  - rule(Number, Heads, Guard, Body, History, Item). Heads lists
    head(Constraint, kept or removed, active or passive) as written, and
    History is `true` if the rule must not fire twice on the same constraints.

A faulty item is reported and left out.
*/
:- module(chr_parse, [parse_program/5]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(chr/compiler/chr_goals)).
:- use_module(library(chr/compiler/chr_messages)).

%!  parse_program(+Items:list, -Options, -Types:list, -Constraints:list, -Rules:list) is det.
%   Sorts Items into their kinds; Types pairs each type definition with its item.
parse_program(Items, options(Debug, Optimize, CheckGuards), Types, Constraints, Rules) :-
    foldl(item_entries, Items, Entries, []),
    findall(Type-Item, member(type(Type, Item), Entries), Types),
    foldl(declare, Entries, [], Reversed),
    reverse(Reversed, Declared),
    maplist(apply_old_declarations(Entries), Declared, Constraints),
    parse_rules(Entries, 1, Constraints, Rules),
    default_option(optimise, true, full, off, Optimize0),
    default_option(generate_debug_info, false, off, on, Debug0),
    foldl(apply_option, Entries,
          options(Debug0, Optimize0, on), options(Debug, Optimize, CheckGuards)).

default_option(Flag, Setting, IfSet, Otherwise, Value) :-
    (   current_prolog_flag(Flag, Setting)
    ->  Value = IfSet
    ;   Value = Otherwise
    ).

apply_option(Entry, options(Debug, Optimize, Check), Options) :-
    (   Entry = option(debug, Value)
    ->  Options = options(Value, Optimize, Check)
    ;   Entry = option(optimize, Value), Value \== off
    ->  Options = options(off, full, Check)
    ;   Entry = option(optimize, off)
    ->  Options = options(Debug, off, Check)
    ;   Entry = option(check_guard_bindings, Value)
    ->  Options = options(Debug, Optimize, Value)
    ;   Options = options(Debug, Optimize, Check)
    ).

item_entries(Item, Entries, Rest) :-
    Item = item(Term0, _, _),
    (   Term0 = (:- Term)
    ->  true
    ;   Term = Term0
    ),
    (   reporting(Item, phrase(entries(Term, Item), Entries, Rest))
    ->  true
    ;   Entries = Rest
    ).

entries(chr_constraint(Specs), Item) --> !,
    { spec_list(Specs, List) },
    specs(List, Item).
entries(constraints(Specs), Item) --> !,
    { warn(Item, deprecated('constraints/1', 'chr_constraint/1')) },
    entries(chr_constraint(Specs), Item).
entries(option(Name, Value), Item) --> !,
    { warn(Item, deprecated('option/2', 'chr_option/2')) },
    entries(chr_option(Name, Value), Item).
entries(chr_option(Name, Value), Item) --> !,
    (   { atom(Name), nonvar(Value) }
    ->  option(Name, Value, Item)
    ;   { fault(bad_option(Name, Value)) }
    ).
entries(handler(_), Item) --> !,
    { warn(Item, ignored('handler/1')) }.
entries(rules(_), Item) --> !,
    { warn(Item, ignored('rules/1')) }.
entries(chr_declaration(_), _) --> !.
entries(chr_type(Definition), Item) --> !,
    [type(Definition, Item)].
entries(Rule, Item) -->
    [rule(Rule, Item)].

spec_list(Specs, List) :-
    (   is_list(Specs)
    ->  List = Specs
    ;   comma_members(Specs, List)
    ).

specs([], _) --> [].
specs([Spec|Specs], Item) -->
    (   { reporting(Item, parse_spec(Spec, Indicator, Modes, Types)) }
    ->  [constraint(Indicator, Modes, Types, Item)]
    ;   []
    ),
    specs(Specs, Item).

parse_spec(Spec, Name/Arity, Modes, Types) :-
    (   var(Spec)
    ->  fault(bad_declaration(Spec))
    ;   Spec = #(Plain, _Annotation)
    ->  parse_spec(Plain, Name/Arity, Modes, Types)
    ;   Spec = Name/Arity, atom(Name), integer(Arity), Arity >= 0
    ->  length(Modes, Arity),
        maplist(=(?), Modes),
        length(Types, Arity),
        maplist(=(any), Types)
    ;   callable(Spec),
        Spec =.. [Name|Args],
        maplist(argument_spec, Args, Modes, Types)
    ->  length(Args, Arity)
    ;   fault(bad_declaration(Spec))
    ).

argument_spec(Spec, Mode, Type) :-
    nonvar(Spec),
    (   atom(Spec)
    ->  Mode = Spec,
        Type = any
    ;   Spec =.. [Mode, Type]
    ),
    memberchk(Mode, [+, -, ?]).

option(mode, Spec, _) --> !,
    { parse_spec(Spec, Indicator, Modes, _) },
    [modes(Indicator, Modes)].
option(type_declaration, Spec, _) --> !,
    (   { callable(Spec) }
    ->  { Spec =.. [Name|Types], length(Types, Arity) },
        [types(Name/Arity, Types)]
    ;   { fault(bad_option(type_declaration, Spec)) }
    ).
option(type_definition, Definition, Item) --> !,
    (   { Definition = type(Type, [First|Others]), is_list(Others) }
    ->  { foldl(add_alternative, Others, First, Constructors) },
        [type(--->(Type, Constructors), Item)]
    ;   { fault(bad_option(type_definition, Definition)) }
    ).
option(Name, Value, Item) -->
    (   { option_values(Name, Values) }
    ->  (   { memberchk(Value, Values) }
        ->  [option(Name, Value)]
        ;   { fault(bad_option(Name, Value)) }
        )
    ;   { warn(Item, unknown_option(Name)) }
    ).

add_alternative(Constructor, Others, (Others ; Constructor)).

option_values(check_guard_bindings, [on, off]).
option_values(debug, [on, off]).
option_values(optimize, [full, experimental, off]).
option_values(line_numbers, [on, off]).
option_values(verbosity, [on, off]).

declare(Entry, Declared0, Declared) :-
    (   Entry = constraint(Indicator, _, _, Item),
        reporting(Item, must_be_new(Indicator, Declared0))
    ->  Declared = [Entry|Declared0]
    ;   Declared = Declared0
    ).

must_be_new(Indicator, Declared) :-
    (   memberchk(constraint(Indicator, _, _, _), Declared)
    ->  fault(redeclared(Indicator))
    ;   true
    ).

apply_old_declarations(Entries, constraint(Indicator, Modes0, Types0, Item),
                       constraint(Indicator, Modes, Types, Item)) :-
    (   memberchk(modes(Indicator, Modes), Entries)
    ->  true
    ;   Modes = Modes0
    ),
    (   memberchk(types(Indicator, Types), Entries)
    ->  true
    ;   Types = Types0
    ).

parse_rules([], _, _, []).
parse_rules([Entry|Entries], Number, Constraints, Rules) :-
    (   Entry = rule(Term, Item),
        reporting(Item, parse_rule(Term, Item, Constraints, Heads, Guard, Body, History))
    ->  Rules = [rule(Number, Heads, Guard, Body, History, Item)|Rules1],
        Next is Number+1
    ;   Rules = Rules1,
        Next = Number
    ),
    parse_rules(Entries, Next, Constraints, Rules1).

parse_rule(Term, Item, Constraints, Heads, Guard, Body, History) :-
    (   Term = @(_Name, Unnamed)
    ->  true
    ;   Unnamed = Term
    ),
    (   nonvar(Unnamed), Unnamed = pragma(Rule, PragmaTerm)
    ->  comma_members(PragmaTerm, Pragmas0)
    ;   Rule = Unnamed,
        Pragmas0 = []
    ),
    rule_sides(Rule, Kept, Removed, Right),
    maplist(parse_head(Constraints, kept), Kept, KeptHeads, KeptIds),
    maplist(parse_head(Constraints, removed), Removed, RemovedHeads, RemovedIds),
    append(KeptHeads, RemovedHeads, Heads),
    append(KeptIds, RemovedIds, Ids),
    check_identifiers(Ids, Heads),
    foldl(parse_pragma(Ids, Item), Pragmas0, Pragmas, []),
    maplist(set_activity(Pragmas), Ids, Heads),
    guard_and_body(Right, Guard, Body),
    (   Removed == [], \+ memberchk(no_history, Pragmas)
    ->  History = true
    ;   History = false
    ).

rule_sides(Rule, Kept, Removed, Right) :-
    (   var(Rule)
    ->  fault(not_a_rule(Rule))
    ;   Rule = <=>(Left, Right)
    ->  (   nonvar(Left), Left = \(KeptTerm, RemovedTerm)
        ->  comma_members(KeptTerm, Kept),
            comma_members(RemovedTerm, Removed)
        ;   Kept = [],
            comma_members(Left, Removed)
        )
    ;   Rule = ==>(Left, Right)
    ->  (   nonvar(Left), Left = \(_, _)
        ->  fault(removal_in_propagation)
        ;   comma_members(Left, Kept),
            Removed = []
        )
    ;   fault(not_a_rule(Rule))
    ).

parse_head(Constraints, Fate, Term, head(Constraint, Fate, _Activity), Id) :-
    (   nonvar(Term), Term = #(Constraint, Id)
    ->  true
    ;   Constraint = Term
    ),
    (   callable(Constraint)
    ->  functor(Constraint, Name, Arity)
    ;   fault(bad_head(Constraint))
    ),
    (   memberchk(constraint(Name/Arity, _, _, _), Constraints)
    ->  true
    ;   findall(Name/Other, member(constraint(Name/Other, _, _, _), Constraints), Near),
        fault(undeclared(Name/Arity, Near))
    ).

check_identifiers([], _).
check_identifiers([Id|Ids], Heads) :-
    (   (   Id == passive
        ;   var(Id), \+ occurs_in(Id, Ids-Heads)
        )
    ->  check_identifiers(Ids, Heads)
    ;   fault(bad_identifier(Id))
    ).

parse_pragma(Ids, Item, Pragma) -->
    (   { var(Pragma) }
    ->  { fault(variable_pragma(Pragma)) }
    ;   { Pragma = passive(Id) }
    ->  passive(Ids, Id)
    ;   { Pragma = mpassive(List), is_list(List) }
    ->  foldl(passive(Ids), List)
    ;   { Pragma == no_history }
    ->  [no_history]
    ;   { memberchk(Pragma, [already_in_heads, already_in_head(_)]) }
    ->  { functor(Pragma, Name, _), warn(Item, ignored_pragma(Name)) }
    ;   { fault(unknown_pragma(Pragma)) }
    ).

passive(Ids, Id) -->
    (   { var(Id), occurs_in(Id, Ids) }
    ->  [passive(Id)]
    ;   { fault(bad_passive(Id)) }
    ).

set_activity(Pragmas, Id, head(_, _, Activity)) :-
    (   ( Id == passive ; occurs_in(Id, Pragmas) )
    ->  Activity = passive
    ;   Activity = active
    ).

guard_and_body(Right, Guard, Body) :-
    (   nonvar(Right), Right = '|'(Guard, Body)
    ->  true
    ;   Guard = true,
        Body = Right
    ),
    (   leaf_goal((Guard, Body), Goal),
        nonvar(Goal),
        \+ callable(Goal)
    ->  fault(bad_goal(Goal))
    ;   true
    ).
