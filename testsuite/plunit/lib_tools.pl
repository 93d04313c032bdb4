:- begin_tests(lib_help).

has(Goal, Part) :- with_output_to(string(Text), Goal), once(sub_string(Text, _, _, _, Part)).

:- multifile prolog:help_hook/1.
prolog:help_hook(help(lib_hooked)) :- write(hooked).

explained(1).
explaining :- explained(_).

test(overview) :- has(help, "apropos").
test(built_in) :- has(help(atom_length/2), "atom_length(").
test(library) :- has(help(append), "[library(lists)]").
test(grammar_rule) :- has(help(blanks//0), "[library(dcg/basics)]").
test(whole_library) :- has(help(library(pairs)), "transpose_pairs").
test(unknown) :- has(help(no_such_name), "No help").
test(hook) :- has(help(lib_hooked), "hooked").
test(apropos) :- has(apropos('PAIRS_KEYS'), "pairs_keys_values/3").
test(explain_type) :- has(explain(1.5), "a float").
test(explain_operator) :- once(( explain(mod, Text), sub_string(Text, _, _, _, "op(400, yfx)") )).
test(explain_callers) :- explaining, has(explain(explained/1), "explaining/0").

:- end_tests(lib_help).

:- begin_tests(lib_dwim).

test(match, [ forall(member(A-B-D, [ spy-spy-equal, spy-spu-mismatched_char, debug-deug-inserted_char,
                                     trace-tarce-transposed_char, existsFile-exists_file-separated,
                                     existsFile-fileExists-transposed_word ])),
              Found == D ]) :-
    dwim_match(A, B, Found).
test(no_match, fail) :- dwim_match(apple, pear).
test(predicate) :- once(dwim_predicate(atom_lenght(_, _), atom_length(_, _))).

:- end_tests(lib_dwim).

:- begin_tests(lib_xref).

source(File) :-
    tmp_file(xref, Base), file_name_extension(Base, pl, File),
    setup_call_cleanup(open(File, write, Out), forall(line(L), writeln(Out, L)), close(Out)).

line(':- module(sample, [top/1, op(700, xfx, ===>)]).').
line(':- use_module(library(pairs), [pairs_keys/2]).').
line(':- dynamic seen/1.').
line('top(X) :- X ===> Y, findall(Z, helper(Y, Z), _), lib_xref_run(task).').
line('A ===> A.').

:- multifile prolog:called_by/2.
prolog:called_by(lib_xref_run(G), [G+1]).

read_sample(File) :- source(File), xref_source(File).
forget(File) :- xref_clean(File), delete_file(File), \+ xref_current_source(File).

test(facts, [setup(read_sample(F)), cleanup(forget(F)), nondet]) :-
    xref_current_source(F), xref_module(F, sample), xref_exported(F, top(_)),
    xref_defined(F, top(_), local(4)), xref_defined(F, seen(_), dynamic(3)),
    xref_defined(F, pairs_keys(_, _), imported(_)), \+ xref_defined(F, helper(_, _), _).
test(calls, [setup(read_sample(F)), cleanup(forget(F)), set(N == [===>,helper,lib_xref_run,task])]) :-
    xref_called(F, Goal, top(_)), functor(Goal, N, _).
test(built_in) :- xref_built_in(atom(_)), \+ xref_built_in(top(_)).

:- end_tests(lib_xref).

:- begin_tests(lib_unavailable).

test(says_why, [ forall(member(G, [gxref, dde_execute(_, _), registry_get_key(_, _)])),
                 error(existence_error(feature, _)) ]) :-
    call(G).
test(swi_machine, error(existence_error(feature, swi_machine))) :- jiti_list.
test(by_its_library, error(existence_error(feature, swi_machine))) :-
    use_module(library(prolog_jiti)),
    prolog_jiti:jiti_list(_).
test(no_menu, fail) :- win_has_menu.
test(title, Old == first) :- window_title(_, first), window_title(Old, '').

:- end_tests(lib_unavailable).

:- begin_tests(lib_older_built_ins).

reading(Text, Goal) :-
    current_input(Old),
    setup_call_cleanup(( open_string(Text, In), set_input(In) ), once(Goal), ( set_input(Old), close(In) )).

:- dynamic hinted/2.

test(hints) :- index(hinted(1, 1)), hash(hinted(_, _)), check_old_select, garbage_collect_clauses, trim_stacks.
test(current_blob) :- current_output(S), current_blob(S, stream).
test(current_functor) :- once(current_functor(hinted, 2)).
test(current_flag) :- flag(lib_flag, _, 1), once(current_flag(lib_flag)).
test(current_key) :- recorda(lib_key, a, R), once(current_key(lib_key)), erase(R).
test(set_stream, C == a) :- open_string("a", In), set_stream(In, alias(lib_in)), get_char(lib_in, C), close(In).
test(pending, Cs == `ab`) :- open_string("ab", In), peek_code(In, _), read_pending_input(In, Cs, []), close(In).
test(wait_for_input, Ready == [In]) :- open_string("a", In), peek_code(In, _), wait_for_input([In], Ready, 0), close(In).
test(read_clause, A-B == a-b) :- reading("a. b.", ( read_clause(A), current_input(In), read_clause(In, B) )).
test(history, T-Bs =@= f(X)-['X'=X]) :-
    with_output_to(string(_),
                   reading("f(X).\ng.\nh.\n!f.\n",
                           ( read_history(h, '!h', [], '', _, _), read_history(h, '!h', [], '', _, _),
                             read_history(h, '!h', [], '', T, Bs) ))).
test(linkarg, T == f(b)) :- functor(T, f, 1), \+ \+ nb_linkarg(1, T, b).
link_then_fail(Holder, X) :- member(X, [1, 2]), Linked = at(X, [X]), nb_linkarg(1, Holder, Linked), nb_linkval(lib_linked, at(X)), fail.
test(link_of_bound_variable, T-V == f(at(2, [2]))-at(2)) :- functor(T, f, 1), \+ link_then_fail(T, _), nb_getval(lib_linked, V).
test(linkval, V == a) :- \+ \+ nb_linkval(lib_linked, a), nb_getval(lib_linked, V).
test(atom_prefix) :- atom_prefix(abc, ab), \+ atom_prefix(abc, b).
test(collation) :- collation_key(a, A), collation_key(b, B), A @< B.
test(ceil, X == 2) :- X is ceil(1.5).
test(format_predicates, fail) :- current_format_predicate(0'\e, _).
test(locale, Old == 'C') :- setlocale(numeric, _, 'C'), setlocale(numeric, Old, 'C').
test(os_name, N == 'a/b') :- prolog_to_os_filename('a/b', Os), prolog_to_os_filename(N, Os).
test(not_a_link, fail) :- read_link('.', _, _).
test(displayq, A == '+(\'A\',b)') :- with_output_to(atom(A), displayq('A'+b)).
test(sformat, S == "a1") :- sformat(S, 'a~w', [1]).
test(signals, Id == 2) :- once(current_signal(int, Id, _)).
test(require) :- require([pairs_keys/2]).
test(compiling, fail) :- compiling.

attr_portray_hook(Value, _) :- write(value(Value)).

test(attribute_hook) :-
    put_attr(X, plunit_lib_older_built_ins, 1),
    with_output_to(string(S), write_term(X, [attributes(portray)])),
    once(sub_string(S, _, _, _, "value(1)")).

:- end_tests(lib_older_built_ins).
