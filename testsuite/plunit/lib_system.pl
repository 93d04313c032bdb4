% The smaller predicates of SWI-Prolog's module system.

:- begin_tests(lib_system).

test(current_trie) :-
    trie_new(Kept), trie_new(Gone), trie_destroy(Gone),
    findall(T, current_trie(T), All),
    memberchk(Kept, All), \+ memberchk(Gone, All).
test(trie_handle, Key =@= f(X, X, _)) :-
    trie_new(T), trie_insert(T, f(A, A, _), 1, Handle), trie_insert(T, g, 2),
    \+ trie_insert(T, g, 2, _),
    trie_term(Handle, Key).
test(trie_handle_removed, error(existence_error(trie_node, _))) :-
    trie_new(T), trie_insert_new(T, a, Handle), trie_delete(T, a, _), trie_term(Handle, _).
test(trie_snapshot, all(K-V == [a-1, b-2])) :-
    trie_new(T), trie_insert(T, a, 1), trie_insert(T, b, 2),
    trie_gen_compiled(T, K, V), ignore(trie_delete(T, b, _)).

served(open(read, _), 'memo://hello', In) :- open_string("hi.", In).
served(access(Mode), Name, Result) :- ( Name == 'memo://hello', Mode \== directory -> Result = true ; Result = false ).
served(size, _, 3).
served(time, _, 1.5).

test(iri_scheme, Term-Size-Time == hi-3-1.5) :-
    register_iri_scheme(memo, served, []),
    exists_file('memo://hello'), \+ exists_file('memo://other'), \+ exists_directory('memo://hello'),
    access_file("memo://hello", read), \+ exists_file('other://hello'),
    size_file('memo://hello', Size), time_file('memo://hello', Time),
    setup_call_cleanup(open('memo://hello', read, In), read(In, Term), close(In)).

test(history, [A, B, Names] =@= [f(_), f(Y), ['X' = Y]]) :-
    open_string("f(X).\n!!.\n", In),
    read_term_with_history(A, [input(In), prompt('')]),
    with_output_to(string(_), read_term_with_history(B, [input(In), prompt(''), variable_names(Names)])).

:- dynamic heard/1.
:- multifile user:message_hook/3.
user:message_hook(lib_system(Text), banner, _) :- assertz(heard(Text)).
user:message_hook(format('pl2go ~w', _), banner, _).

test(version, all(Text == [extra])) :-
    '$toplevel':version(lib_system(extra)), version(lib_system(extra)), version, retract(heard(Text)).

test(raw_without_terminal, all(X == [1])) :- with_tty_raw(member(X, [1, 2])).
test(system_io, error(domain_error(file_stream, _))) :- open_string("", In), set_system_IO(In, user_output, user_error).
test(gc_thread, error(domain_error(gc_thread, often))) :- set_prolog_gc_thread(false), set_prolog_gc_thread(often).
test(alert_signal, Old == 0) :- prolog_alert_signal(Old, usr2).
test(machine, error(existence_error(feature, swi_machine))) :- prolog_debug(chk_secure).

:- end_tests(lib_system).
