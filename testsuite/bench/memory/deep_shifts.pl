% A generator that is not tail recursive, so that each continuation is one frame longer than the last.
walk([], 0).
walk([X|Xs], N) :- shift(X), walk(Xs, M), N is M+1.

sum(Goal, Sum0, Sum) :-
    reset(Goal, X, Rest),
    (   Rest == 0 -> Sum = Sum0 ; Sum1 is Sum0+X, sum(Rest, Sum1, Sum) ).

run(Size) :- numlist(1, Size, List), sum(walk(List, _), 0, Sum), writeln(Sum).

main :- run(600000).
