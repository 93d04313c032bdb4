% The source of the states beside it, each saved by qsave_program(File, [goal(go), stand_alone(false)]).
:- use_module(library(chr)).
:- use_module(library(clpfd)).
:- use_module(library(http/json)).

:- chr_constraint gcd/1.
gcd(0) <=> true.
gcd(N) \ gcd(M) <=> N =< M | L is M mod N, gcd(L).

:- table fib/2.
fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.

:- dynamic kept/1.
kept([]).
kept("text").

go :-
    gcd(9), gcd(6), chr_show_store(user),
    X #= 3 + Y, Y = 1, writeln(X),
    fib(20, F), writeln(F),
    findall(K, kept(K), [[], Text]), writeln(Text),
    atom_json_term('{"a":[1]}', Json, []), print(Json), nl.
