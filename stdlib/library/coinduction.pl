:- module(coinduction, [(coinductive)/1, op(1150, fx, coinductive)]).

/** <module> Predicates over infinite terms

A call of a coinductive predicate first succeeds by unifying with the nearest of
its own ancestors that it can, and then tries its clauses.
*/

:- multifile
    '$coinductive'/3,           % Name, Arity, Module
    system:term_expansion/2.

%! coinductive(+Indicators) is det.
%  As a directive before their clauses, makes the predicates coinductive.
coinductive(Indicators) :-
    throw(error(context_error(nodirective, coinductive(Indicators)), _)).

expand((:- Directive), Module, Clauses) =>
    subsumes_term(coinductive(_), Directive),
    Directive = coinductive(Indicators),
    phrase(declarations(Indicators, Module), Clauses).
expand((Head :- Body), Module, Clause) =>
    renamed(Head, Module, Renamed),
    Clause = (Renamed :- Body).
expand((Head --> Body), Module, Clause) =>
    callable(Head),
    functor(Head, Name, _),
    \+ \+ '$coinductive'(Name, _, Module),
    dcg_translate_rule((Head --> Body), Translated),
    expand(Translated, Module, Clause).
expand(Head, Module, Renamed) =>
    renamed(Head, Module, Renamed).

declarations(Spec, Module) -->
    { must_be(nonvar, Spec) },
    (   { Spec = (First, Rest) ; Spec = [First|Rest] }
    ->  declarations(First, Module),
        declarations(Rest, Module)
    ;   { Spec == [] }
    ->  []
    ;   { Spec = Other:Inner }
    ->  declarations(Inner, Other)
    ;   declaration(Spec, Module)
    ).

% The ancestors are in a global variable, which backtracking restores.
declaration(Indicator, Module) -->
    { pi_head(Indicator, Head),
      functor(Head, Name, Arity),
      clauses_head(Head, Clauses),
      format(atom(Key), '$ancestors of ~q', [Module:Name/Arity])
    },
    [ coinduction:'$coinductive'(Name, Arity, Module),
      ( Module:Head :-
            (   nb_current(Key, Ancestors)
            ->  true
            ;   Ancestors = []
            ),
            (   memberchk(Head, Ancestors)
            ;   b_setval(Key, [Head|Ancestors]),
                Module:Clauses,
                b_setval(Key, Ancestors)
            )
      )
    ].

renamed(Qualified, Source, Module:Renamed) :-
    strip_module(Source:Qualified, Module, Head),
    callable(Head),
    functor(Head, Name, Arity),
    \+ \+ '$coinductive'(Name, Arity, Module),
    clauses_head(Head, Renamed).

clauses_head(Head, Renamed) :-
    Head =.. [Name|Arguments],
    atom_concat(Name, ' clauses', Hidden),
    Renamed =.. [Hidden|Arguments].

system:term_expansion(Term, Expanded) :-
    prolog_load_context(module, Module),
    coinduction:expand(Term, Module, Expanded).
