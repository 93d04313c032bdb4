% String streams that are read in part, and never closed.
first(Number, Code) :- number_string(Number, Text), open_string(Text, In), get_code(In, Code).

run(Size) :- aggregate_all(sum(Code), ( between(1, Size, Number), first(Number, Code) ), Sum), writeln(Sum).

main :- run(1000000).
