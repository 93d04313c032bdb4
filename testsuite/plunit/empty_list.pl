% The empty list, and the atom whose text is [].

brackets(Atom) :- atom_string(Atom, "[]").

:- begin_tests(empty_list).

:- dynamic stored/1.

test(text_makes_an_atom) :- brackets(A), atom(A), \+ is_list(A), A \== [].
test(length, N == 2) :- brackets(A), atom_length(A, N).
test(as_text, S == "[]") :- brackets(A), text_to_string(A, S).
test(every_maker, Atoms == [A]) :-
    brackets(A),
    atom_codes(B, `[]`), atom_chars(C, ['[', ']']), atom_concat('[', ']', D), sub_atom('a[]', 1, 2, _, E),
    atomic_list_concat(['[', ']'], F), atomic_list_concat([_, G], -, 'a-[]'), format(atom(H), "~w", [[]]),
    term_to_atom([], I), upcase_atom(A, J), name(K, `[]`),
    sort([B, C, D, E, F, G, H, I, J, K], Atoms).
test(source_means_the_list) :- '[]' == [], is_list([a|'[]']), '[]'(a) == [](a).
test(escaped_means_the_atom) :- brackets(A), A == '\x5B\]'.
test(written, S == "f('[]',[],'[]'(a),[](a))") :- brackets(A), T =.. [A, a], format(string(S), "~q", [f(A, [], T, [](a))]).
test(read_back, T == f(A, [])) :- brackets(A), term_string(T, "f('[]', [])").
test(read_as_double_quoted, T == A) :- brackets(A), term_string(T, "\"[]\"", [double_quotes(atom)]).
test(listed_for_source, S == "f('\\x5B\\]', []).\n") :- brackets(A), with_output_to(string(S), portray_clause(f(A, []))).
test(order, L == [1, [], '', 'A', A, a]) :- brackets(A), msort([a, A, [], 'A', '', 1], L).
test(order_of_atoms_alone, L == [[], '[A', A, '[a']) :- brackets(A), sort(['[a', A, '[A', [], A], L).
test(order_of_names) :- [](a) @< '\x5B\]'(a), [] @< ''.
test(hash) :- brackets(A), variant_sha1(A, H1), variant_sha1([], H2), H1 \== H2.
test(database, Xs-Ys == [A]-[[]]) :-
    brackets(A), assertz((stored(X) :- X = A)), assertz(stored([])),
    findall(X, (stored(X), atom(X)), Xs), findall(Y, (Y = [], stored(Y)), Ys).
test(clause_selection, Kinds == [list, atom]) :- brackets(A), maplist(kind, [[], A], Kinds).

kind([], list).
kind('\x5B\]', atom).

:- set_prolog_flag(quoted_nil, atom).
test(flag) :- brackets(A), A == '[]', '[]' \== [].
test(listed_with_flag, S == "'[]'.\n") :-
    context_module(M), with_output_to(string(S), portray_clause(current_output, '[]', [module(M)])).

:- end_tests(empty_list).
