% Looks keys up in dicts and makes changed copies.
% gplc: cannot run it

main :-
    steps(2000000, body{name:probe, mass:3, x:0, y:0, speed:_{x:1, y:2}}, Body),
    writeln(Body.x-Body.y).

steps(0, Body, Body) :- !.
steps(N, Body0, Body) :-
    _{x:X0, y:Y0} :< Body0,
    X is X0+Body0.speed.x*Body0.mass,
    Y is Y0+Body0.speed.y+Body0.get(drift, 0),
    M is N-1,
    steps(M, Body0.put(_{x:X, y:Y}), Body).
