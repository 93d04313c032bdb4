:- module(json_convert,
          [ (json_object)/1, prolog_to_json/2, json_to_prolog/2,
            op(1150, fx, json_object)
          ]).

/** <module> Between a program's own terms and JSON terms

After `:- json_object point(x:integer, y:integer=0) + [type=point].` the term
point(1, 2) stands for json([x=1, y=2, type=point]). A field's type is one of
library(error), any, boolean, another object's Name or Name/Arity, list(Type),
or (Type1|Type2). With the type null a field may be absent.
*/

:- meta_predicate
    prolog_to_json(:, -),
    json_to_prolog(+, :).

:- multifile
    current_json_object/3,      % Term, Module, list of f(Name, Type, Default, Value), by name
    '$json_object'/4,           % Term, Module, the same as declared, list of Name=Constant
    system:term_expansion/2.

%! json_object(+Declarations) is det.
%  As a directive, declares each Name(Field:Type=Default, ...), or the same + [Name=Constant, ...].
json_object(Declarations) :-
    throw(error(context_error(nodirective, json_object(Declarations)), _)).

declarations(Declarations, Module) -->
    { must_be(callable, Declarations) },
    (   { Declarations = (First, Rest) }
    ->  declarations(First, Module),
        declarations(Rest, Module)
    ;   { Declarations = Other:Inner }
    ->  declarations(Inner, Other)
    ;   { Declarations = Object+Constants }
    ->  declaration(Object, Constants, Module)
    ;   declaration(Declarations, [], Module)
    ).

declaration(Object, Constants, Module) -->
    { Object =.. [Name|Specs],
      maplist(field, Specs, Fields, Values),
      Term =.. [Name|Values],
      maplist(constant_field, Constants, Fixed),
      append(Fields, Fixed, All),
      sort(1, @=<, All, ByName)
    },
    [ json_convert:current_json_object(Term, Module, ByName),
      json_convert:'$json_object'(Term, Module, Fields, Constants)
    ].

field(Spec, f(Name, Type, Default, Value), Value) :-
    (   Spec = (Typed = Default)
    ->  true
    ;   Typed = Spec,
        Default = '$no-default$'
    ),
    (   Typed = Name:Type
    ->  true
    ;   Name = Typed,
        Type = any
    ),
    must_be(atom, Name).

constant_field(Name = Value, f(Name, oneof([Value]), _, Value)).

% The module's own objects come before those of user.
declared(Module, Term, Owner, Fields, Constants) :-
    (   Owner = Module
    ;   Module \== user,
        Owner = user
    ),
    '$json_object'(Term, Owner, Fields, Constants).

object_type(Name/Arity, _, Term) :- !,
    functor(Term, Name, Arity).
object_type(Name, Module, Term) :-
    atom(Name),
    declared(Module, Term, _, _, _),
    functor(Term, Name, _).

may_be_absent(null).
may_be_absent(Type) :-
    alternatives(Type, Left, Right),
    (   may_be_absent(Left)
    ;   may_be_absent(Right)
    ).

alternatives((Left|Right), Left, Right).
alternatives((Left;Right), Left, Right).

%! prolog_bool_to_json(+Value, -JSON) is semidet.
%  JSON is @(true) or @(false), for one of the usual ways to write a truth value.
prolog_bool_to_json(Value, @(Truth)) :-
    must_be(nonvar, Value),
    (   memberchk(Value, [true, on, 1, @(true)])
    ->  Truth = true
    ;   memberchk(Value, [false, fail, off, 0, @(false)]),
        Truth = false
    ).

%! prolog_to_json(:Term, -JSON) is det.
%  JSON is Term with a json/1 term for each declared object.
prolog_to_json(Module:Term, JSON) :-
    to_json(Module, Term, JSON0),
    JSON = JSON0.

to_json(Module, Term, JSON) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   is_list(Term)
    ->  maplist(to_json(Module), Term, JSON)
    ;   object_to_json(Module, Term, JSON)
    ->  true
    ;   is_json_term(Term)
    ->  JSON = Term
    ;   type_error(json_term, Term)
    ).

object_to_json(Module, Term, json(Members)) :-
    declared(Module, Term, Owner, Fields, Constants),
    foldl(field_to_json(Owner), Fields, Members, Constants).

field_to_json(Module, f(Name, Type, _, Value), Members, Rest) :-
    (   ( var(Value) ; Value == null ),
        may_be_absent(Type)
    ->  Members = Rest
    ;   typed_to_json(Module, Type, Value, JSON)
    ->  Members = [Name=JSON|Rest]
    ).

typed_to_json(Module, Type, Value, JSON) :-
    (   Type == any
    ->  to_json(Module, Value, JSON)
    ;   ( var(Value) ; Type == null )
    ->  fail
    ;   Type == boolean
    ->  prolog_bool_to_json(Value, JSON)
    ;   list_type(Type, Element)
    ->  is_list(Value),
        maplist(typed_to_json(Module, Element), Value, JSON)
    ;   alternatives(Type, Left, Right)
    ->  once(( typed_to_json(Module, Left, Value, JSON) ; typed_to_json(Module, Right, Value, JSON) ))
    ;   \+ \+ object_type(Type, Module, _)
    ->  once(( object_type(Type, Module, Value), object_to_json(Module, Value, JSON) ))
    ;   is_of_type(Type, Value),
        JSON = Value
    ).

list_type(list, any).
list_type(list(Element), Element).

%! json_to_prolog(+JSON, :Term) is det.
%  Term is JSON with a declared object, the one with the most fields, for each json/1 term that fits one.
json_to_prolog(JSON, Module:Term) :-
    from_json(Module, JSON, Term0),
    Term = Term0.

from_json(Module, JSON, Term) :-
    (   var(JSON)
    ->  instantiation_error(JSON)
    ;   is_list(JSON)
    ->  maplist(from_json(Module), JSON, Term)
    ;   JSON = json(Members)
    ->  (   object_from_json(Module, Members, Term)
        ->  true
        ;   maplist(member_from_json(Module), Members, Converted),
            Term = json(Converted)
        )
    ;   Term = JSON
    ).

member_from_json(Module, Name = JSON, Name = Term) :-
    from_json(Module, JSON, Term).

% Candidates are chosen by their names before any value is converted, which keeps deep objects linear.
object_from_json(Module, Members, Term) :-
    findall(Size-object(Term, Owner, Fields),
            ( declared(Module, Term, Owner, Fields, Constants),
              subset(Constants, Members),
              forall(member(Field, Fields), is_supplied(Field, Members)),
              length(Fields, Arity),
              length(Constants, Fixed),
              Size is Arity+Fixed
            ),
            Candidates),
    sort(1, @>=, Candidates, Largest),
    member(_-object(Term, Owner, Fields), Largest),
    maplist(field_from_json(Owner, Members), Fields),
    !.

is_supplied(f(Name, Type, Default, _), Members) :-
    (   memberchk(Name = _, Members)
    ;   Default \== '$no-default$'
    ;   may_be_absent(Type)
    ),
    !.

field_from_json(Module, Members, f(Name, Type, Default, Value)) :-
    (   memberchk(Name = JSON, Members)
    ->  typed_from_json(Module, Type, JSON, Value)
    ;   may_be_absent(Type)
    ->  true
    ;   Value = Default
    ).

typed_from_json(Module, Type, JSON, Value) :-
    (   Type == any
    ->  from_json(Module, JSON, Value)
    ;   Type == null
    ->  fail
    ;   Type == boolean
    ->  JSON = @(Value),
        memberchk(Value, [true, false])
    ;   list_type(Type, Element)
    ->  is_list(JSON),
        maplist(typed_from_json(Module, Element), JSON, Value)
    ;   alternatives(Type, Left, Right)
    ->  once(( typed_from_json(Module, Left, JSON, Value) ; typed_from_json(Module, Right, JSON, Value) ))
    ;   \+ \+ object_type(Type, Module, _)
    ->  JSON = json(Members),
        once(( object_type(Type, Module, Value), object_from_json(Module, Members, Value) ))
    ;   is_of_type(Type, JSON),
        Value = JSON
    ).

system:term_expansion((:- json_object(Declarations)), Clauses) :-
    prolog_load_context(module, Module),
    phrase(declarations(Declarations, Module), Clauses).
