:- module(apply_macros,
          [ expand_phrase/2, expand_phrase/4, apply_macros_sentinel/0
          ]).

/** <module> Expanding phrase/2 and phrase/3

Once this is loaded, a call of phrase/2,3 with a known grammar body is replaced
by that body's translation, which does not check that the lists are lists.
Calls of maplist/N and its kin need no expansion: the translator specialises
them in every program.

Loading it gives every lambda parameters of its own, even if the clause has bound a
variable of the same name.
*/

:- use_module(library(yall), []).

:- multifile system:goal_expansion/2.
:- dynamic system:goal_expansion/2.

%! expand_phrase(+Call, -Goal) is semidet.
%  Goal is the translation of Call, a call of phrase/2,3 or call_dcg/3 with a known grammar body.
expand_phrase(phrase(Body, List), Goal) => expanded_phrase(Body, List, [], Goal).
expand_phrase(phrase(Body, List, Rest), Goal) => expanded_phrase(Body, List, Rest, Goal).
expand_phrase(call_dcg(Body, List, Rest), Goal) => expanded_phrase(Body, List, Rest, Goal).
expand_phrase(_, _) => fail.

%! expand_phrase(+Call, ?CallLayout, -Goal, -GoalLayout) is semidet.
%  As expand_phrase/2. GoalLayout stays unbound.
expand_phrase(Call, _, Goal, _) :-
    expand_phrase(Call, Goal).

%! apply_macros_sentinel is det.
%  Succeeds. A module imports it to show that it wants the expansion, which every module gets.
apply_macros_sentinel.

% Control constructs stay behind phrase/3, which keeps their cuts to itself.
expanded_phrase(Body, List, Rest, Goal) :-
    callable_or_list(Body),
    \+ control(Body),
    '$dcg_translate_body'(Body, List, Rest, Goal).

callable_or_list(Body) :-
    (   is_list(Body)
    ->  true
    ;   callable(Body),
        Body \= [_|_]
    ).

control((_, _)).
control((_ ; _)).
control((_ | _)).
control((_ -> _)).
control((_ *-> _)).
control(\+ _).
control({_}).
control(!).
control(Module:Body) :-
    (   atom(Module),
        callable(Body)
    ->  control(Body)
    ;   true
    ).

system:goal_expansion(Call, Goal) :-
    apply_macros:expand_phrase(Call, Goal).
