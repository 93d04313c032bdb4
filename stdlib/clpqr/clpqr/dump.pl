/** <module> Projecting the linear constraints of clpq and clpr
*/
:- module(clpqr_dump, [dump/3, projecting_assert/1]).
:- use_module(library(clpqr/clpqr_project)).

:- meta_predicate projecting_assert(:).

%!  dump(+Vars:list, ?Names:list, -Constraints:list) is semidet.
%   Constraints is the store projected on Vars, written with Names in their place.
dump(Vars, Names, Constraints) :-
    dump_projection(Vars, Names, Constraints).

%!  projecting_assert(:Clause) is det.
%   Asserts Clause, with the constraints on its variables at the start of its body.
projecting_assert(Module:Clause) :-
    copy_term(Clause, Copy, Constraints),
    (   Copy = (Head :- Body0)
    ->  true
    ;   Head = Copy,
        Body0 = true
    ),
    reverse(Constraints, Reversed),
    foldl(mkconj, Reversed, Body0, Body),
    assertz(Module:(Head :- Body)).
