:- module(record,
          [ (record)/1, current_record/2, current_record_predicate/2,
            op(1150, fx, record)
          ]).

/** <module> Terms with named fields

`:- record point(x:integer=0, y=0).` defines default_point/1, is_point/1,
make_point/2,3, point_x/2, point_data/3, set_x_of_point/2,3,
nb_set_x_of_point/2, set_point_field/3 and set_point_fields/3,4.
*/

:- meta_predicate current_record(?, :), current_record_predicate(?, :).

:- multifile
    '$record'/3,                % Name, Module, Declaration
    error:has_type/2,
    system:term_expansion/2.

%! record(+Declarations) is det.
%  As a directive, defines the predicates for each Name(Field:Type=Default, ...).
record(Declarations) :-
    throw(error(context_error(nodirective, record(Declarations)), _)).

%! current_record(?Name:atom, :Declaration) is nondet.
%  The module has declared the record Name in this way.
current_record(Name, Module:Declaration) :-
    '$record'(Name, Module, Declaration).

%! current_record_predicate(?Name:atom, :Indicator) is nondet.
%  The module has the predicate Indicator for its record Name.
current_record_predicate(Name, Module:Indicator) :-
    '$record'(Name, Module, Declaration),
    declaration(Declaration, Module, Clauses, []),
    convlist(local_indicator, Clauses, All),
    list_to_set(All, Indicators),
    member(Indicator, Indicators).

local_indicator(Clause, Name/Arity) :-
    (   Clause = (Head :- _)
    ->  true
    ;   Head = Clause
    ),
    Head \= _:_,
    functor(Head, Name, Arity).

declarations(Declarations, Module) -->
    { must_be(compound, Declarations) },
    (   { Declarations = (First, Rest) }
    ->  declarations(First, Module),
        declarations(Rest, Module)
    ;   declaration(Declarations, Module)
    ).

declaration(Declaration, Module) -->
    { Declaration =.. [Name|Specs],
      length(Specs, Arity),
      numlist(1, Arity, Indexes),
      maplist(field, Specs, Indexes, Fields),
      Record = Name/Arity
    },
    [ record:'$record'(Name, Module, Declaration) ],
    whole_record(Record, Fields, Module),
    foldl(field_predicates(Record), Fields),
    foldl(data_clause(Record), Fields),
    foldl(field_clause(Record), Fields).

field(Spec, Index, field(Index, Name, Type, Default)) :-
    must_be(nonvar, Spec),
    (   Spec = (Typed = Default)
    ->  true
    ;   Typed = Spec
    ),
    (   nonvar(Typed),
        Typed = Name:Type
    ->  true
    ;   Name = Typed,
        Type = any
    ),
    must_be(atom, Name).

goal(Words, Arguments, Goal) :-
    atomic_list_concat(Words, '_', Name),
    Goal =.. [Name|Arguments].

whole_record(Name/Arity, Fields, Module) -->
    { maplist(arg(4), Fields, Defaults),
      Initial =.. [Name|Defaults],
      goal([default, Name], [Initial], DefaultFact),
      functor(Pattern, Name, Arity),
      foldl(field_test(Pattern), Fields, true, Tests),
      goal([is, Name], [T], Is),
      goal([default, Name], [R0], Default),
      goal([make, Name], [Fs, R], Make2),
      goal([make, Name], [Fs, R, Rest], Make3),
      goal([set, Name, fields], [Fs, R0, R], Set3),
      goal([set, Name, fields], [Fs, R0, R, Rest], Set4),
      goal([set, Name, fields], [[], R, R, []], SetNone),
      goal([set, Name, fields], [[F|Fs], R0, R, Others], SetSome),
      goal([set, Name, field], [F, R0, R1], SetOne),
      goal([set, Name, fields], [Fs, R1, R, Rest], SetMore),
      Known = ( Rest = [Unknown|_] -> domain_error(field, Unknown) ; true )
    },
    [ DefaultFact,
      (Is :- nonvar(T), T = Pattern, Tests),
      (error:has_type(Name, T) :- Module:Is),
      (Make2 :- Make3, Known),
      (Make3 :- Default, Set4),
      (Set3 :- Set4, Known),
      SetNone,
      (SetSome :- ( SetOne -> Others = Rest ; R1 = R0, Others = [F|Rest] ), SetMore)
    ].

field_test(Pattern, field(Index, _, Type, _), Tests0, Tests) :-
    (   Type == any
    ->  Tests = Tests0
    ;   arg(Index, Pattern, Value),
        Tests = ( Tests0, ( var(Value) -> true ; is_of_type(Type, Value) ) )
    ).

field_predicates(Name/Arity, field(Index, Field, Type, _)) -->
    { functor(Old, Name, Arity),
      Old =.. [Name|OldValues],
      nth1(Index, OldValues, Current, Others),
      nth1(Index, NewValues, Value, Others),
      New =.. [Name|NewValues],
      (   Type == any
      ->  Check = true
      ;   Check = must_be(Type, Value)
      ),
      goal([Name, Field], [Old, Current], Get),
      goal([set, Field, of, Name], [Value, Old, New], Copy),
      goal([set, Field, of, Name], [Value, Record], Set),
      goal([nb_set, Field, of, Name], [Value, Record], SetForGood)
    },
    [ Get,
      (Copy :- Check),
      (Set :- Check, setarg(Index, Record, Value)),
      (SetForGood :- Check, nb_setarg(Index, Record, Value))
    ].

data_clause(Name/Arity, field(Index, Field, _, _)) -->
    { functor(Record, Name, Arity),
      arg(Index, Record, Value),
      goal([Name, data], [Field, Record, Value], Fact)
    },
    [ Fact ].

field_clause(Name/_, field(_, Field, _, _)) -->
    { Setting =.. [Field, Value],
      goal([set, Name, field], [Setting, Old, New], Head),
      goal([set, Field, of, Name], [Value, Old, New], Body)
    },
    [ (Head :- Body) ].

system:term_expansion((:- Directive), Clauses) :-
    nonvar(Directive),
    Directive = record(Declarations),
    prolog_load_context(module, Module),
    record:declarations(Declarations, Module, Clauses, []).
