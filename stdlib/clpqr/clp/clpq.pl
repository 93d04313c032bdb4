/** <module> CLP(Q): linear constraints over the rationals
*/
:- module(clpq,
          [ {}/1,
            entailed/1,
            inf/2,
            inf/4,
            sup/2,
            sup/4,
            minimize/1,
            maximize/1,
            bb_inf/3,
            bb_inf/4,
            dump/3,
            ordering/1,
            clp_type/2
          ]).
:- use_module(library(clpqr/clpqr_optimize)).
:- use_module(library(clpqr/clpqr_project)).
:- use_module(library(clpqr/clpqr_store)).
:- use_module(library(clpqr/dump), [dump/3]).

%!  {}(+Constraints) is nondet.
%   Adds Constraints, joined by `,` and `;`, to the store.
{Constraints} :-
    post(Constraints, clpq).

%!  entailed(+Constraint) is semidet.
%   Constraint holds in every solution of the store.
entailed(Constraint) :-
    is_entailed(Constraint, clpq).

%!  inf(+Expression, -Inf:number) is semidet.
%   Inf is the infimum of Expression; fails if there is none.
inf(Expression, Inf) :-
    extremum(min, Expression, Inf, [], [], clpq).

%!  inf(+Expression, -Inf:number, +Vars:list, -Vertex:list) is semidet.
%   As inf/2, and Vertex holds the values of Vars at that infimum.
inf(Expression, Inf, Vars, Vertex) :-
    extremum(min, Expression, Inf, Vars, Vertex, clpq).

%!  sup(+Expression, -Sup:number) is semidet.
%   Sup is the supremum of Expression; fails if there is none.
sup(Expression, Sup) :-
    extremum(max, Expression, Sup, [], [], clpq).

%!  sup(+Expression, -Sup:number, +Vars:list, -Vertex:list) is semidet.
%   As sup/2, and Vertex holds the values of Vars at that supremum.
sup(Expression, Sup, Vars, Vertex) :-
    extremum(max, Expression, Sup, Vars, Vertex, clpq).

%!  minimize(+Expression) is semidet.
%   Constrains Expression to equal its infimum.
minimize(Expression) :-
    attain(min, Expression, clpq).

%!  maximize(+Expression) is semidet.
%   Constrains Expression to equal its supremum.
maximize(Expression) :-
    attain(max, Expression, clpq).

%!  bb_inf(+Ints:list, +Expression, -Inf:number) is semidet.
%   Inf is the infimum of Expression where all of Ints are integers.
bb_inf(Ints, Expression, Inf) :-
    integer_infimum(Ints, Expression, Inf, _, 0, clpq).

%!  bb_inf(+Ints:list, +Expression, -Inf:number, -Vertex:list) is semidet.
%   As bb_inf/3, and Vertex holds the values of Ints at that infimum.
bb_inf(Ints, Expression, Inf, Vertex) :-
    integer_infimum(Ints, Expression, Inf, Vertex, 0, clpq).

%!  ordering(+Spec) is det.
%   Projections define earlier variables of Spec (a list, A<B or B>A) in terms of later ones.
ordering(Spec) :-
    prefer_subjects(Spec, clpq).

%!  clp_type(@Var, -Solver:atom) is semidet.
%   Var is constrained by Solver, clpq or clpr.
clp_type(Var, Solver) :-
    variable_domain(Var, Solver).
