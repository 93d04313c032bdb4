:- begin_tests(loading).

% Loads a text into a module, as the file Name.
load_text(Module, Name, Text) :-
    setup_call_cleanup(open_string(Text, In), load_files(Module:Name, [stream(In)]), close(In)).

answers(Module, Name, Xs) :- Goal =.. [Name, X], findall(X, Module:Goal, Xs).

test(reload_replaces, Xs == [2]) :-
    load_text(ld_a, ld_a, "p(1). q(1)."), load_text(ld_a, ld_a, "p(2)."),
    \+ current_predicate(ld_a:q/1),
    answers(ld_a, p, Xs).
test(imported_hooks, Xs-Ys == [term, goal]-[plain]) :-
    load_text(ld_importer, ld_hooks, ":- module(ld_hooks, [term_expansion/2, goal_expansion/2]).
                               term_expansion(p(ld_plain), p(term)). goal_expansion(ld_is(X), X = goal)."),
    load_text(ld_importer, ld_importer, "p(ld_plain). p(X) :- ld_is(X)."),
    load_text(ld_other, ld_other, "p(ld_plain)."),
    answers(ld_importer, p, Xs),
    findall(plain, ld_other:p(ld_plain), Ys).
test(hooks_share_variables, Xs == [f(kept)]) :-
    load_text(ld_shared, ld_shared, "term_expansion((q(Y) :- Body), (q(X, Y) :- Body)) :- b_setval(ld_extra, X).
                                     goal_expansion(extra(Y), Y = f(X)) :- b_getval(ld_extra, X).
                                     q(Y) :- extra(Y).
                                     p(Y) :- q(kept, Y)."),
    answers(ld_shared, p, Xs).
test(reload_keeps_other_files_clauses, Xs == [b, c]) :-
    load_text(ld_b, ld_b1, ":- multifile p/1. p(a)."), load_text(ld_b, ld_b2, ":- multifile p/1. p(b)."),
    load_text(ld_b, ld_b1, ":- multifile p/1. p(c)."),
    answers(ld_b, p, Xs).
test(reload_keeps_asserted_clauses, Xs == [asserted, new]) :-
    load_text(ld_c, ld_c, ":- dynamic p/1. p(old)."), assertz(ld_c:p(asserted)),
    load_text(ld_c, ld_c, ":- dynamic p/1. p(new)."),
    answers(ld_c, p, Xs).
test(nested_conditions, Xs == [b, d]) :-
    load_text(ld_d, ld_d, ":- if(fail). :- if(true). p(x). :- else. p(y). :- endif. p(a). :- elif(true). p(b).
                           :- elif(true). p(c). :- else. p(z). :- endif. p(d)."),
    answers(ld_d, p, Xs).
test(end_of_file_ends, Xs == [1]) :-
    load_text(ld_e, ld_e, "p(1). end_of_file. p(2)."), answers(ld_e, p, Xs).
test(expansion_to_a_list_and_at_the_end, Xs == [1, 2, end]) :-
    load_text(ld_f, ld_f, "term_expansion(two, [p(1), p(2)]). term_expansion(end_of_file, p(end)). two."),
    answers(ld_f, p, Xs).
test(goal_expansion_that_changes_nothing, Xs == [1, 2, 3]) :-
    load_text(ld_same, ld_same, "goal_expansion(a(1), a(1)). goal_expansion(b(X), b(X)). goal_expansion(b(X), X = 3).
                                 a(1). a(2). p(X) :- a(X). p(X) :- b(X)."),
    answers(ld_same, p, Xs).
test(expansion_to_nested_lists, Xs == [1, 2, 3]) :-
    load_text(ld_nested, ld_nested, "term_expansion(a, [p(1), [[p(2)], [], p(3)]]). a."),
    answers(ld_nested, p, Xs).
test(expansion_then_grammar_rule, Xs == [[a]]) :-
    load_text(ld_g, ld_g, "term_expansion(rule, (g --> [a])). rule. p(L) :- g(L, [])."), answers(ld_g, p, Xs).
test(goal_expansion_repeats_and_enters_meta_arguments, Xs == [[c]]) :-
    load_text(ld_h, ld_h, "goal_expansion(a(X), b(X)). goal_expansion(b(X), X = c). p(L) :- findall(X, a(X), L)."),
    answers(ld_h, p, Xs).
test(goal_expansion_may_wrap_its_goal, Xs == [1]) :-
    load_text(ld_i, ld_i, "goal_expansion(a(X), once(a(X))). a(1). a(2). p(X) :- a(X)."), answers(ld_i, p, Xs).
test(goal_expansion_of_a_closure, Xs == [new]) :-
    load_text(ld_j, ld_j, "goal_expansion(old(X), new(X)). new(new). p(X) :- call(old, X)."), answers(ld_j, p, Xs).
test(auxiliary_clauses, Xs == [aux]) :-
    load_text(ld_k, ld_k, "goal_expansion(g(X), h(X)) :- compile_aux_clauses([h(aux)]). p(X) :- g(X)."),
    answers(ld_k, p, Xs).
test(load_context, Xs == [ld_l-2-['Name']]) :-
    load_text(ld_l, ld_l, "term_expansion(c(_, _), p(M-L-Ns)) :- prolog_load_context(module, M), source_location(_, L), prolog_load_context(variable_names, Bs), findall(N, member(N=_, Bs), Ns).
                           c(Name, Name)."),
    answers(ld_l, p, Xs).
test(initialization_after_load, Xs == [now, directive, late]) :-
    load_text(ld_m, ld_m, ":- initialization(assertz(p(late))). :- initialization(assertz(p(now)), now). :- assertz(p(directive))."),
    answers(ld_m, p, Xs).
test(clause_for_another_module, Xs == [own]) :-
    load_text(ld_n, ld_n, "q(own). ld_o:p(X) :- q(X)."), answers(ld_o, p, Xs).
test(source_file, File == ld_p) :-
    load_text(ld_p, ld_p, "p(1)."), source_file(ld_p:p(_), File).
test(flags_and_operators_stay_in_their_module, [Xs == [[97]], Flag == string]) :-
    load_text(user, ld_q, ":- module(ld_q, []). :- set_prolog_flag(double_quotes, codes). :- op(700, xfx, ld_op). p(\"a\")."),
    \+ current_op(_, _, user:ld_op), current_prolog_flag(double_quotes, Flag),
    answers(ld_q, p, Xs).
test(flags_are_not_inherited, Xs == ["a"]) :-
    add_import_module(ld_heir, ld_base, start), set_prolog_flag(ld_base:double_quotes, codes),
    load_text(ld_heir, ld_heir, "p(\"a\")."), answers(ld_heir, p, Xs).
test(module_option_renames, Xs == [1]) :-
    open_string(":- module(ld_named, [p/1]). p(1).", In), @(load_files(ld_named, [stream(In), module(ld_alias)]), ld_user), close(In),
    predicate_property(ld_user:p(_), imported_from(ld_alias)), answers(ld_user, p, Xs).
test(unknown_fail, Xs == []) :-
    load_text(ld_r, ld_r, ":- set_prolog_flag(unknown, fail)."), answers(ld_r, p, Xs).
test(dollar_cuts, Xs == [1]) :-
    load_text(ld_u, ld_u, "p(X) :- member(X, [1, 2]), $, true. p(3)."), answers(ld_u, p, Xs).
test(header_after_a_directive, Xs == [1]) :-
    load_text(user, ld_v, ":- style_check(-singleton). :- module(ld_v, []). p(1)."), answers(ld_v, p, Xs).
test(libraries_of_built_ins, forall(member(L, [listing, dialect, make, qsave, shlib]))) :- use_module(ld_w:library(L)).
test(predicate_options, O == size(integer)) :-
    predicate_options(ld_x:p/2, 2, [size(integer)]), current_predicate_option(ld_x:p/2, 2, O).
test(expand_term, Clause =@= (a(S0, S) :- b(S0, S))) :- expand_term((a --> b), Clause).
test(expand_term_keeps_variables, Y == X) :- expand_term((a(X) :- b), (a(Y) :- _)).
test(expand_goal_without_hooks, G == (a, b)) :- expand_goal((a, b), G).
test(missing_source, error(existence_error(source_sink, library(ld_none)))) :- use_module(library(ld_none)).
test(optional_source) :- load_files(ld_none, [if(exists)]).
test(exists_source) :- exists_source(library(lists)), \+ exists_source(library(ld_none)).
test(search_path, Paths == ['/a/c/x', '/b/x']) :-
    setup_call_cleanup(
        forall(member(A-D, [ld_one-ld_two(c), ld_one-'/b', ld_two-'/a']), assertz(user:file_search_path(A, D))),
        findall(P, expand_file_search_path(ld_one(x), P), Paths),
        forall(member(A, [ld_one, ld_two]), retractall(user:file_search_path(A, _)))).
test(absolute_file_name_extension, Base == 'x.txt') :-
    absolute_file_name('a/../x', Path, [extensions([txt])]), is_absolute_file_name(Path), file_base_name(Path, Base).
test(absolute_file_name_missing, fail) :- absolute_file_name(ld_none, _, [access(read), file_errors(fail)]).
test(include_is_a_directive, error(context_error(nodirective, _))) :- Goal = include(x), call(Goal).
test(dynamic_of_a_built_in, error(permission_error(modify, static_procedure, atom/1))) :- dynamic(atom/1).
test(dynamic_needs_indicators, error(type_error(predicate_indicator, a))) :- dynamic(a).
test(dynamic_forms) :-
    dynamic((ld_s:a/1, [ld_s:b//0], ld_s:(c/0 as volatile))),
    forall(member(G, [a(_), b(_, _), c]), predicate_property(ld_s:G, dynamic)), predicate_property(ld_s:c, volatile).
test(compile_predicates, error(permission_error(modify, static_procedure, _))) :-
    assertz(ld_t:p(1)), compile_predicates([ld_t:p/1]), assertz(ld_t:p(2)).
test(style_check, fail) :- setup_call_cleanup(style_check(-singleton), style_check(?(singleton)), style_check(+singleton)).

:- end_tests(loading).

:- begin_tests(run_time_modules).

test(import, X == 1) :- assertz(rm_a:p(1)), rm_a:export(p/1), rm_b:import(rm_a:p/1), G = p(X), rm_b:G.
test(exports, L == [p/1]) :- rm_c:export(p/1), module_property(rm_c, exports(L)).
test(parents, Ms == [rm_d, rm_e, user, system]) :-
    add_import_module(rm_d, rm_e, start), findall(M, default_module(rm_d, M), Ms).
test(inherits, X == 1) :- assertz(rm_f:p(1)), set_module(rm_g:base(rm_f)), G = p(X), rm_g:G.
test(delete_parent, Ms == [user]) :-
    add_import_module(rm_h, rm_i, end), delete_import_module(rm_h, rm_i), findall(M, import_module(rm_h, M), Ms).
test(no_cycle, error(permission_error(add_import, module, _))) :-
    add_import_module(rm_j, rm_k, start), add_import_module(rm_k, rm_j, start).
test(strip_module, M-T == b-c) :- strip_module(a:b:c, M, T).
test(current_module) :- current_module(user), \+ current_module(rm_none).
test(library_class, C == library) :- use_module(library(lists), []), module_property(lists, class(C)).

:- end_tests(run_time_modules).

:- begin_tests(prolog_flags).

test(read_only, error(permission_error(modify, flag, bounded))) :- set_prolog_flag(bounded, true).
test(bad_choice, error(domain_error(double_quotes, x))) :- set_prolog_flag(double_quotes, x).
test(bad_type, error(type_error(bool, 1))) :- set_prolog_flag(gc, 1).
test(unbound, error(instantiation_error)) :- set_prolog_flag(_, a).
test(not_an_atom, error(type_error(atom, 1))) :- current_prolog_flag(1, _).
test(unknown_flag, fail) :- current_prolog_flag(pf_none, _).
test(typed_by_first_value, error(type_error(integer, a))) :- set_prolog_flag(pf_a, 1), set_prolog_flag(pf_a, a).
test(keep, V == 1) :- create_prolog_flag(pf_b, 1, []), create_prolog_flag(pf_b, 2, [keep(true)]), current_prolog_flag(pf_b, V).
test(term, V == f(x)) :- create_prolog_flag(pf_c, [], [type(term)]), set_prolog_flag(pf_c, f(x)), current_prolog_flag(pf_c, V).
test(enumerate, nondet) :- current_prolog_flag(F, toward_zero), F == integer_rounding_function.

:- end_tests(prolog_flags).

:- begin_tests(messages).

:- multifile prolog:message//1, prolog:error_message//1.
prolog:message(ms_own(X)) --> ['own ~w'-[X], nl, 'second'].
prolog:error_message(ms_error) --> ['own error'].

test(texts, forall(member(Term-Expected, [
        error(type_error(integer, a), context(f/1, _))-"f/1: Type error: `integer' expected, found `a' (an atom)",
        error(instantiation_error, context(_, why))-"Arguments are not sufficiently instantiated (why)",
        error(domain_error(d, 'A'), _)-"Domain error: `d' expected, found `'A''",
        error(existence_error(procedure, atom_length/3), _)-"Unknown procedure: atom_length/3 (did you mean atom_length/2?)",
        error(evaluation_error(zero_divisor), _)-"Arithmetic: evaluation error: `zero_divisor'",
        error(ms_error, _)-"own error",
        error(ms_other, _)-"Unknown error term: ms_other",
        format("a~w", [b])-"ab",
        ms_own(1)-"own 1\nsecond",
        ms_none-"Unknown message: ms_none"]))) :-
    message_to_string(Term, Text), assertion(Text == Expected).
test(translation, Lines == ['own ~w'-[1], nl, second]) :- phrase(prolog:translate_message(ms_own(1)), Lines).
test(lines, Text == "> a\n> b") :-
    with_output_to(string(Text), print_message_lines(current_output, '> ', ['~w'-[a], nl, ansi(bold, b, []), flush])).
test(hook, Seen == warning-['own ~w'-[2], nl, second]) :-
    setup_call_cleanup(asserta((user:message_hook(ms_own(_), K, L) :- nb_setval(ms_seen, K-L)), Ref),
                       print_message(warning, ms_own(2)), erase(Ref)),
    nb_getval(ms_seen, Seen).

:- end_tests(messages).
