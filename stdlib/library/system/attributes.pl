:- module('$attributes', ['$hide'/1, '$set_predicate_attribute'/3, '$get_predicate_attribute'/3]).

/** <module> SWI-Prolog's undocumented names for the declarations of predicates
*/

:- meta_predicate '$hide'(:), '$set_predicate_attribute'(:, +, +), '$get_predicate_attribute'(:, +, -).

%! '$hide'(:Indicator) is det.
%  Accepts the wish that the tracer should not show a predicate. It changes no answer.
'$hide'(Indicator) :-
    must_be(ground, Indicator).

%! '$set_predicate_attribute'(:Predicate, +Attribute:atom, +Value) is det.
%  Makes the declaration Attribute if Value is true or 1. Those for the debugger are only accepted.
'$set_predicate_attribute'(Qualified, Attribute, Value) :-
    strip_module(Qualified, Module, Spec),
    must_be(oneof([true, false, on, off, 1, 0]), Value),
    (   is_predicate_indicator(Spec)
    ->  Indicator = Spec
    ;   pi_head(Indicator, Spec)
    ),
    (   memberchk(Attribute, [trace, hide_childs, system, noprofile, spy, iso])
    ->  true
    ;   declaration(Attribute, Declare),
        memberchk(Value, [true, on, 1])
    ->  call(Declare, Module:Indicator)
    ;   domain_error(procedure_property, Attribute=Value)
    ).

declaration(transparent, module_transparent).
declaration(Name, Name) :-
    memberchk(Name, [dynamic, multifile, discontiguous, volatile, thread_local, public]).

%! '$get_predicate_attribute'(:Head, +Attribute:atom, -Value) is semidet.
%  Value is 1 or 0 as the predicate has the property Attribute or not, or else that property's argument.
'$get_predicate_attribute'(Head, Attribute, Value) :-
    (   memberchk(Attribute-Name, [ imported-imported_from, meta_predicate-meta_predicate, line_count-line_count,
                                    file-file, number_of_clauses-number_of_clauses, number_of_rules-number_of_rules ])
    ->  Property =.. [Name, Found],
        once(predicate_property(Head, Property))
    ;   predicate_property(Head, defined),
        ( predicate_property(Head, Attribute) -> Found = 1 ; Found = 0 )
    ),
    Value = Found.
