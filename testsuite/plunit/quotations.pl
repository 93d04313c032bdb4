% Quasi quotations, and the syntax string of library(strings).

:- use_module(library(quasi_quotations)).
:- use_module(library(strings)).
:- use_module(library(pure_input)).

:- quasi_quotation_syntax(quoted_raw).
:- quasi_quotation_syntax(quoted_place).
:- quasi_quotation_syntax(quoted_names).
:- quasi_quotation_syntax(quoted_bits).
:- quasi_quotation_syntax(quoted_refusal).
:- quasi_quotation_syntax(quoted_keyword).

quoted_raw(Content, Arguments, _, Arguments-Text) :- with_quasi_quotation_input(Content, In, read_string(In, _, Text)).

quoted_place(Content, _, _, Line:Column) :- with_quasi_quotation_input(Content, In, ( line_count(In, Line), line_position(In, Column) )).

quoted_names(_, _, Bindings, Bindings).

quoted_bits(Content, _, _, Bits) :- phrase_from_quasi_quotation(quoted_bit_list(Bits), Content).

quoted_bit_list([Bit|Bits]) --> [C], { memberchk(C-Bit, [0'0-0, 0'1-1]) }, !, quoted_bit_list(Bits).
quoted_bit_list(_) --> "2", syntax_error(bit_expected).
quoted_bit_list([]) --> [].

quoted_refusal(Content, [], _, _) :- with_quasi_quotation_input(Content, In, ( get_char(In, _), quasi_quotation_syntax_error(refused) )).

% What a directive asserts is there for a parser.
:- dynamic quoted_meaning/2.
:- assertz(quoted_meaning("yes", true)).

quoted_keyword(Content, _, _, Meaning) :- quoted_raw(Content, _, _, _-Text), quoted_meaning(Text, Meaning).

quoted_in_head(X, {|quoted_raw(X)||a|b||c}|}).

quoted_letter(To, {|string(To)||
                  | Dear {To},
                  |   {Closing,yours}
                  |}).

quotation_error(Text, Error) :- catch(( term_string(_, Text), Error = none ), error(syntax_error(Error), _), true).

quotation_error_column(Text, Column) :- catch(term_string(_, Text), error(syntax_error(_), stream(_, _, Column, _)), true).

:- begin_tests(quasi_quotations).

test(head, T == [1]-"a|b||c}") :- quoted_in_head(1, T).
test(no_escapes, T == []-"\\n % '") :- T = {|quoted_raw||\n % '|}.
test(nested, T == [[]-"in"]-"out") :- T = {|quoted_raw({|quoted_raw||in|})||out|}.
test(several, T == [1, 0]+[]) :- T = {|quoted_bits||10|}+{|quoted_bits|||}.
test(place, Column == 40) :-
    _:Column = /* */    {|quoted_place|||}.
test(names, Names == ['Names', 'Pairs', 'Name']) :- Pairs = {|quoted_names|||}, findall(Name, member(Name = _, Pairs), Names).
test(asserted, T == true) :- T = {|quoted_keyword||yes|}.
test(at_run_time, T == f([1, 1])) :- term_string(T, "f({|quoted_bits||11|})").
test(from_a_stream, T-U == [0]-next) :- open_string("{|quoted_bits||0|}. next.\n\n\n\n\n", In), read(In, T), read(In, U).
test(unparsed, T-Q =@= f(X, R)-[quasi_quotation(other(X), `ab`, ['X'=X], R)]) :- term_string(T, "f(X, {|other(X)||ab|})", [quasi_quotations(Q)]).
test(declared) :- predicate_property(quoted_raw(_, _, _, _), quasi_quotation_syntax), \+ predicate_property(foldl(_, _, _, _), quasi_quotation_syntax).
test(errors, forall(member(Text-Error, [ "{|foldl||a|}"-unknown_quasi_quotation_syntax(foldl, user),
                                         "{|quoted_refusal(1)||a|}"-quasi_quote_parser_failed,
                                         "{|quoted_bits||a|}"-quasi_quotation_parser_failed,
                                         "{|quoted_bits||12|}"-bit_expected,
                                         "{|quoted_refusal||ab|}"-refused,
                                         "{|X||a|}"-invalid_quasi_quotation_syntax,
                                         "{|quoted_raw||a"-end_of_file_in_quasi_quotation ]))) :-
    quotation_error(Text, Found), Found == Error.
test(error_places, A-B == 19-18) :- quotation_error_column("{|quoted_refusal||ab|}", A), quotation_error_column("{|quoted_bits||112 |}", B).
test(bars_elsewhere, T == '{}'((a|b))) :- term_string(T, "{a|b}").

test(plain_string, S == "a {X} b") :- S = {|string||a {X} b|}.
test(letter, S == "Dear f(x y),\n  yours\n") :- quoted_letter(f('x y'), S).
test(filled_when_run, all(S == ["<1>", "<2>"])) :- member(N, [1, 2]), S = {|string(N)||<{N}>|}.
test(only_named_variables, error(existence_error(template_var, 'Y'))) :- X = 1, Y = 2, string({|string(X)||{X}{Y}|}), ground(Y).
test(no_goals, S == "1 {@halt} {x} {") :- X = 1, S = {|string(X)||{X} {@halt} {x} {|}.

:- end_tests(quasi_quotations).
