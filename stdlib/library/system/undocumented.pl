:- module('$undocumented',
          [ '$get_predicate_attribute'/3, '$flushed_predicate'/1, '$c_current_predicate'/2, '$style_check'/2, '$declare_module'/6,
            '$sig_atomic'/1, '$member'/2, '$last'/2,
            '$type_error'/2, '$domain_error'/2, '$existence_error'/2, '$permission_error'/3, '$must_be'/2
          ]).
:- use_module(library(lists)).

/** <module> Names from inside SWI-Prolog that programs call
*/

:- meta_predicate '$get_predicate_attribute'(:, +, -), '$flushed_predicate'(:), '$c_current_predicate'(?, :), '$sig_atomic'(0).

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

%! '$flushed_predicate'(:Head) is semidet.
%  The predicate of Head is defined, perhaps by the file that is being loaded.
'$flushed_predicate'(Head) :-
    current_predicate(_, Head),
    !.

%! '$c_current_predicate'(?Name:atom, :Head) is nondet.
%  The same as current_predicate/2.
'$c_current_predicate'(Name, Head) :-
    current_predicate(Name, Head).

%! '$style_check'(-Old:integer, +New:integer) is det.
%  The checks of style_check/1 were Old and become New, which have a bit for each.
'$style_check'(Old, New) :-
    aggregate_all(sum(Bits), ( style_bits(Check, Bits), style_check(?(Check)) ), Old),
    forall(style_bits(Check, Bits),
           (   New /\ Bits =:= 0 -> style_check(-Check) ; style_check(+Check) )).

style_bits(singleton, 66).
style_bits(discontiguous, 8).

%! '$declare_module'(+Module:atom, ?Class:atom, ?Parent:atom, +File, +Line, +Redefine) is det.
%  Loads the clauses that follow into Module, which inherits from Parent.
'$declare_module'(Module, Class, Parent, _, _, _) :-
    (   nonvar(Class), memberchk(Class, [user, system, library, debug, test, development])
    ->  set_module(Module:class(Class))
    ;   true
    ),
    (   var(Parent) -> true ; set_module(Module:base(Parent)) ),
    '$set_source_module'(Module).

%! '$sig_atomic'(:Goal) is semidet.
%  The same as sig_atomic/1.
'$sig_atomic'(Goal) :-
    sig_atomic(Goal).

%! '$member'(?Element, ?List:list) is nondet.
%  The same as member/2.
'$member'(Element, List) :-
    member(Element, List).

%! '$last'(?List:list, ?Last) is nondet.
%  The same as last/2.
'$last'(List, Last) :-
    last(List, Last).

%! '$type_error'(+Type, @Culprit) is erroneous.
%  As type_error/2.
'$type_error'(Type, Culprit) :-
    type_error(Type, Culprit).

%! '$domain_error'(+Domain, @Culprit) is erroneous.
%  As domain_error/2.
'$domain_error'(Domain, Culprit) :-
    domain_error(Domain, Culprit).

%! '$existence_error'(+Kind, @Culprit) is erroneous.
%  As existence_error/2.
'$existence_error'(Kind, Culprit) :-
    existence_error(Kind, Culprit).

%! '$permission_error'(+Action, +Kind, @Culprit) is erroneous.
%  As permission_error/3.
'$permission_error'(Action, Kind, Culprit) :-
    permission_error(Action, Kind, Culprit).

%! '$must_be'(+Type, @Term) is det.
%  As must_be/2.
'$must_be'(Type, Term) :-
    must_be(Type, Term).
