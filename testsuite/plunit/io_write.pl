:- begin_tests(io_write).

written(Goal, Text) :- with_output_to(string(Text), Goal).

quoted(- 1, "- 1").
quoted(-(-(1)), "- - 1").
quoted(1 - -1, "1- -1").
quoted(-(a), "-a").
quoted(-(-), "- (-)").
quoted(-((a,b)), "- (a,b)").
quoted(1-(2-3), "1-(2-3)").
quoted((-a)^2, "(-a)^2").
quoted((a+b) mod c, "(a+b)mod c").
quoted(a mod (b+c), "a mod (b+c)").
quoted(f((a:-b), (:-)), "f((a:-b),:-)").
quoted((a:-b,c;d->e), "a:-b,c;d->e").
quoted((a = (\+)), "a=(\\+)").
quoted([a,'B'|c], "[a,'B'|c]").
quoted({a,b}, "{a,b}").
quoted(f(',', '|', '', 'a b', 'it''s'), "f(',','|','','a b','it\\'s')").
quoted('\e\n', "'\\x1B\\\\n'").
quoted("a\"b", "\"a\\\"b\"").
quoted('$VAR'(27), "B1").
quoted('$VAR'(x), "'$VAR'(x)").
quoted([1.0e15, 1.0e-5, 0.1, 1r3], "[1.0e+15,1.0e-5,0.1,1r3]").
quoted(f(), "f()").

test(writeq, [forall(quoted(Term, Expected)), true(Text == Expected)]) :-
    written(writeq(Term), Text).

with_options([1,2,3,4], [max_depth(3)], "[1,2|...]").
with_options(f(g(h(i))), [max_depth(2)], "f(g(...))").
with_options([a,1+2], [ignore_ops(true)], "[a,+(1,2)]").
with_options([a], [dotlists(true)], ".(a,[])").
with_options(f(a,[b,c]), [spacing(next_argument)], "f(a, [b, c])").
with_options(a+b, [priority(100)], "(a+b)").
with_options(+, [fullstop(true), nl(true)], "+ .\n").
with_options('$VAR'(1), [quoted(true)], "'$VAR'(1)").
with_options(f(X,X), [variable_names(['Who'=X])], "f(Who,Who)").
with_options('\e', [quoted(true)], "'\\u001B'").

test(options, [forall(with_options(Term, Options, Expected)), true(Text == Expected)]) :-
    written(write_term(Term, Options), Text).

test(canonical, Text == "f(A,_,A,[a],{}(b),+(1,2))") :-
    written(write_canonical(f(X,_,X,[a],{b},1+2)), Text).

test(cyclic, Text == "@(S_1,[S_1=[a|S_1]])") :-
    L = [a|L],
    written(write(L), Text).

test(cyclic_reads_back) :-
    T = f(T, a),
    written(write_term(T, [cycles(true)]), Text),
    term_string(Back, Text, [cycles(true)]),
    Back == T.

hide(secret(_), _) :- write(***).

test(portray_goal, Text == "f(***,1)") :-
    context_module(M),
    written(write_term(f(secret(x), 1), [portray_goal(M:hide)]), Text).

nested(0, a) :- !.
nested(N, f(T, N)) :- M is N-1, nested(M, T).

test(deep) :-
    nested(20000, Term),
    term_to_atom(Term, Atom),
    term_to_atom(Back, Atom),
    Back == Term.

test(portray_clause_of_a_deep_term) :-
    nested(20000, Term),
    written(portray_clause((p :- q(Term))), Text),
    term_string(Back, Text),
    Back == (p :- q(Term)).

test(cyclic_to_a_great_depth, Text == "@(S_1,[S_1=f(S_1,S_1)])") :-
    T = f(T, T),
    written(write_term(T, [max_depth(100), numbervars(true)]), Text).

test(portray_clause, Text == "p(A, _) :-\n    (   q(A)\n    ->  r\n    ;   \\+ s\n    ),\n    findall(B,\n            ( t(B),\n              u\n            ),\n            _).\n") :-
    written(portray_clause((p(X, _) :- (q(X) -> r ; \+ s), findall(Y, (t(Y), u), _))), Text).

test(portray_clause_wraps, Text == "p(A) :-\n    qqqqqqqqqqqq(A,\n                 [A, A, A, A],\n                 f(A, A, A)).\n") :-
    written(portray_clause((p(X) :- qqqqqqqqqqqq(X, [X, X, X, X], f(X, X, X)))), Text).

:- dynamic listed/2.

test(listing, Text == ":- dynamic listed/2.\n\nlisted(1, 'A').\nlisted(A, [A]) :-\n    atom(A).\n\n") :-
    assertz(listed(1, 'A')),
    assertz((listed(X, [X]) :- atom(X))),
    written(listing(listed/2), Text).

pair --> [a], [b].

test(listing_of_a_grammar_rule, Text == "pair([a|A], B) :-\n    A=[b|B].\n\n") :-
    written(listing(pair//0), Text).

test(print_term, Text == "f(aaaa,\n  [ bbbb,\n    c=A\n  | A\n  ])") :-
    written(print_term(f(aaaa, [bbbb, c=X|X]), [right_margin(12)]), Text).

test(portray_text, Text == "f(`a\\nb`,[1,2,3])") :-
    setup_call_cleanup(portray_text(true), written(print(f(`a\nb`, [1,2,3])), Text), portray_text(false)).

test(print_write_options, Text == "f(A, b)") :-
    current_prolog_flag(print_write_options, Old),
    setup_call_cleanup(set_prolog_flag(print_write_options, [spacing(next_argument)]),
                       format(string(Text), "~p", [f('A', b)]),
                       set_prolog_flag(print_write_options, Old)).

test(writef, Text == "a-b\nc  |  d|A") :-
    swritef(Text, '%w-%d\\n%3l|%3r|\\65', [a, b, c, d]).

shown_attribute:attr_portray_hook(Value, _) :- write(is(Value)).

test(attributes_by_flag, [setup(set_prolog_flag(write_attributes, portray)), cleanup(set_prolog_flag(write_attributes, ignore)), Count == 4]) :-
    put_attr(X, shown_attribute, 1),
    format(string(Text), '~w ~q ~p', [f(X, X), X, X]),
    aggregate_all(count, sub_string(Text, _, _, _, "{is(1)}"), Count).

test(portray_in_mid_line, Lines = ["?- f(", "     b).", ""]) :-
    format(atom(Long), '~`at~72|', []),
    with_output_to(string(Text), (write('?- '), portray_clause(f(Long, b)))),
    atomic_list_concat(Parts, Long, Text),
    Parts = [Before, After],
    split_string(After, "\n", "", [","|Rest]),
    atom_string(Before, First),
    Lines = [First|Rest].
test(message_lines_end_once, Text == "> a\n> \n") :-
    with_output_to(string(Text), print_message_lines(current_output, '> ', [a, nl, nl])).

:- end_tests(io_write).
