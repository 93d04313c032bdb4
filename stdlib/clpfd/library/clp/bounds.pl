:- module(bounds,
          [ op(760, yfx, #<=>), op(750, xfy, #=>), op(750, yfx, #<=),
            op(740, yfx, #\/), op(730, yfx, #\), op(720, yfx, #/\), op(710, fy, #\),
            op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=), op(700, xfx, #=<),
            op(700, xfx, #=), op(700, xfx, #\=), op(700, xfx, in), op(550, xfx, ..),
            (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2,
            (#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#=>)/2, (#<=)/2, (#<=>)/2,
            (in)/2, sum/3, all_different/1, lex_chain/1, tuples_in/2, serialized/2,
            indomain/1, label/1, labeling/2, check/1
          ]).

/** <module> The older notation for constraints over integers

These run on the solver of library(clpfd), and may be mixed with it. Here / is
integer division, and in/2 also takes a list.
*/

:- use_module(library(clp/clpfd),
              [ sum/3, all_different/1, lex_chain/1, tuples_in/2, serialized/2,
                indomain/1, label/1
              ]).

%! in(?Vars, +Range) is semidet.
%  The variable, or each in the list, lies in the range Low..High.
Vars in Range :-
    (   is_list(Vars)
    ->  clpfd:ins(Vars, Range)
    ;   clpfd:in(Vars, Range)
    ).

%! #=(?X, ?Y) is semidet.
%  The expressions X and Y have the same value.
X #= Y :- relate(#=, X, Y).

%! #\=(?X, ?Y) is semidet.
%  The expressions X and Y have different values.
X #\= Y :- relate(#\=, X, Y).

%! #<(?X, ?Y) is semidet.
%  The expression X is less than Y.
X #< Y :- relate(#<, X, Y).

%! #>(?X, ?Y) is semidet.
%  The expression X is greater than Y.
X #> Y :- relate(#>, X, Y).

%! #=<(?X, ?Y) is semidet.
%  The expression X is at most Y.
X #=< Y :- relate(#=<, X, Y).

%! #>=(?X, ?Y) is semidet.
%  The expression X is at least Y.
X #>= Y :- relate(#>=, X, Y).

%! #\(?P) is semidet.
%  The reifiable constraint P does not hold.
#\ P :- holds(#\ P).

%! #\(?P, ?Q) is semidet.
%  Exactly one of the reifiable constraints P and Q holds.
P #\ Q :- holds(P #\ Q).

%! #/\(?P, ?Q) is semidet.
%  The reifiable constraints P and Q both hold.
P #/\ Q :- holds(P #/\ Q).

%! #\/(?P, ?Q) is semidet.
%  At least one of the reifiable constraints P and Q holds.
P #\/ Q :- holds(P #\/ Q).

%! #=>(?P, ?Q) is semidet.
%  The reifiable constraint P implies Q.
P #=> Q :- holds(P #=> Q).

%! #<=(?Q, ?P) is semidet.
%  The reifiable constraint P implies Q.
Q #<= P :- holds(Q #<= P).

%! #<=>(?P, ?Q) is semidet.
%  The reifiable constraints P and Q are both true or both false.
P #<=> Q :- holds(P #<=> Q).

%! labeling(+Options:list, +Vars:list) is nondet.
%  As in library(clpfd), but min(Expr) and max(Expr) give only the best assignments.
%  Options: leftmost, ff, ffc, min, max, up, down, step, enum, bisect.
labeling(Options0, Vars) :-
    translated(Options0, Options),
    clpfd:'$labeling_options'(Options, Vars, Strategy, Objectives, _),
    maplist(optimal(Strategy, Vars), Objectives),
    clpfd:'$label'(Strategy, Vars).

optimal(Strategy, Vars, Objective) :-
    clpfd:cost(Objective, Cost),
    clpfd:'$minimum'(Strategy, Vars, Cost, Cost).

%! check(?Var) is semidet.
%  Var has a value that the constraints allow; it stays unbound.
check(Var) :-
    \+ \+ indomain(Var).

relate(Relation, X0, Y0) :-
    translated(X0-Y0, X-Y),
    clpfd:'$relate'(Relation, X, Y).

holds(Formula0) :-
    translated(Formula0, Formula),
    clpfd:'#<==>'(1, Formula).

translated(Old, New) :-
    (   compound(Old)
    ->  compound_name_arguments(Old, OldName, OldArgs),
        (   renamed(OldName, Name)
        ->  true
        ;   Name = OldName
        ),
        maplist(translated, OldArgs, Args),
        compound_name_arguments(New, Name, Args)
    ;   New = Old
    ).

renamed(/, //).
renamed(#=>, #==>).
renamed(#<=, #<==).
renamed(#<=>, #<==>).
