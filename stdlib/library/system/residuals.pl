:- module('$residuals', [residual_goals/1]).

/** <module> Constraints that are attached to no variable
*/

:- meta_predicate residual_goals(//).
:- multifile prolog:residual_goals//0.
:- dynamic collector/1.

%! residual_goals(:Nonterminal) is det.
%  Has the top level add the goals that Nonterminal describes to each answer.
residual_goals(Nonterminal) :-
    (   collector(Nonterminal)
    ->  true
    ;   assertz(collector(Nonterminal))
    ).

prolog:residual_goals -->
    { findall(Collector, collector(Collector), Collectors), Collectors \== [] },
    foldl(collect, Collectors).

collect(Nonterminal, Goals, Tail) :-
    (   phrase(Nonterminal, Goals, Tail)
    ->  true
    ;   Goals = Tail
    ).
