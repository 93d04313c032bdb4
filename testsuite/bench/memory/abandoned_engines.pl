% Engines that give one answer of many, and are never destroyed.
first(From, X) :- engine_create(Y, between(From, inf, Y), Engine), engine_next(Engine, X).

run(Size) :- aggregate_all(sum(X), ( between(1, Size, From), first(From, X) ), Sum), writeln(Sum).

main :- run(1000000).
