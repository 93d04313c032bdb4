:- begin_tests(io_format).

gives("~a ~w ~q ~s", ['A', 'B', 'C', `d`], "A B 'C' d").
gives("~w", hello, "hello").
gives("~i~w~~", [a, b], "b~").
gives("~2d ~2d ~D ~2D", [314, -5, 1234567, 1234567], "3.14 -0.05 1,234,567 12,345.67").
gives("~I ~d", [1234567, 100000000000000000000], "1_234_567 100000000000000000000").
gives("~8r ~16r ~16R", [64, -255, 255], "100 -ff FF").
gives("~2f ~0f ~2f ~2f", [3.14159, 2.5, 1r3, 7], "3.14 2 0.33 7.00").
gives("~3e ~g", [12345.678, 0.1], "1.235e+04 0.1").
gives("~c~3c~*c", [0'a, 0'b, 2, 0'c], "abbbcc").
gives("a~2nb~Nc~N~N", [], "a\n\nb\nc\n").
gives("a~@c", [write(b)], "abc").
gives("~W", ['A', [quoted(true)]], "'A'").
gives("~w~6|~w", [a, b], "a     b").
gives("~t~w~6|", [a], "     a").
gives("~t~w~t~6|.", [a], "  a   .").
gives("~`-t~5|", [], "-----").
gives("~w~3|~w~6|~w", [abcdefg, b, c], "abcdefgb  c").
gives("~w~3|~w~3+~w", [abcde, b, c], "abcdeb  c").
gives("~w~+~w", [é, b], "é       b").

test(directives, [forall(gives(Format, Arguments, Expected)), true(Text == Expected)]) :-
    format(string(Text), Format, Arguments).

test(columns_count_from_the_line_start, Text == "abc  d") :-
    with_output_to(string(Text), (write(abc), format("~t~w~6|", [d]))).

test(sinks, [A, Codes, Chars] == ['1', [0'1|Tail], ['1']]) :-
    format(atom(A), "~w", [1]),
    format(codes(Codes, Tail), "~w", [1]),
    format(chars(Chars), "~w", [1]).

test(too_few, error(format('not enough arguments'))) :- format(atom(_), "~w", []).
test(too_many, error(format('too many arguments'))) :- format(atom(_), "a", [b]).
test(not_an_integer, error(format_argument_type(d, 1.0))) :- format(atom(_), "~d", [1.0]).
test(unknown_directive, error(existence_error(format_character, z))) :- format(atom(_), "~z", []).
test(huge, error(resource_error(_))) :- format(atom(_), "~*c", [2000000000, 0'x]).

shout(default, Word) :- upcase_atom(Word, Loud), write(Loud).

test(own_directive, Text == "HEY!") :-
    format_predicate(0'Y, shout(_, _)),
    format(string(Text), "~Y!", [hey]).

run_goal(_, Goal) :- call(Goal).

test(defined_directive_binds, Text == "3") :-
    format_predicate(0'J, run_goal(_, _)),
    format(string(Text), "~J~d", [X is 1+2, X]).

:- end_tests(io_format).
