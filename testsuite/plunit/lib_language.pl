:- begin_tests(lib_coinduction).
:- use_module(library(coinduction)).

:- coinductive bits/1.

bits([Bit|Bits]) :- memberchk(Bit, [0, 1]), bits(Bits).

test(cycle, nondet) :- X = [0, 1|X], bits(X).
test(other_cycle, fail) :- X = [0, 2|X], bits(X).
test(generates, X == [0|X]) :- once(bits(X)).

:- end_tests(lib_coinduction).

:- begin_tests(lib_macros).
:- use_module(library(macros)).

#define(size, 10).
#define(twice(X), Y) :- Y is 2*X.
#define(here, Line) :- macro_position(_:Line:_).

test(constant, X == f(10)) :- X = f(#size).
test(computed, X == 20) :- X = #twice(#size).
test(position, true(integer(X))) :- X = #here.
test(included, X == 6) :- include_macros(plunit_lib_macros, twice(3), X).

:- end_tests(lib_macros).

:- begin_tests(lib_nb_rbtrees).
:- use_module(library(nb_rbtrees)).
:- use_module(library(rbtrees)).

test(outlives_backtracking, Keys == Wanted) :-
    rb_new(Tree),
    forall(( between(1, 100, N), Key is N*37 mod 101 ), nb_rb_insert(Tree, Key, v(N))),
    is_rbtree(Tree), rb_keys(Tree, Keys), numlist(1, 100, Wanted).
test(node, Old-New == 1-f(2)) :-
    list_to_rbtree([a-1], Tree), nb_rb_get_node(Tree, a, Node), nb_rb_node_value(Node, Old),
    \+ \+ nb_rb_set_node_value(Node, f(2)), rb_lookup(a, New, Tree).
test(absent, fail) :- rb_new(Tree), nb_rb_get_node(Tree, a, _).

:- end_tests(lib_nb_rbtrees).

:- begin_tests(lib_descriptions).
:- use_module(library(prolog_format)).
:- use_module(library(prolog_versions)).
:- use_module(library(prolog_evaluable)).
:- use_module(library(apply_macros), [expand_phrase/2, expand_phrase/4, apply_macros_sentinel/0]).

test(format_spec, S == [text("a"), escape(number(2), colon, d), escape(character(0'-), no_colon, t)]) :- format_spec("a~2:d~`-t", S).
test(format_types, T == [atom, number, integer, any]) :- format_types("~a~*c~n~w", T).
test(versions, [forall(member(A-Order-B, ['1.2.3'-(<)-'1.10.0', '2.0.1'-(>)-'2.0.0', '1.2.3'-(=)-'1.2']))]) :- cmp_versions(Order, A, B).
test(version_met) :- require_prolog_version("9.0.0", [rational, library(lists)]), require_version(x, '1.5.0', (>=('1.0'), <('2.0'))).
test(version_unmet, error(version_error(_, _, _))) :- require_prolog_version("99.0.0", []).
test(feature, error(existence_error(prolog_feature, _))) :- require_prolog_version("9.0.0", [library(no_such)]).
test(evaluable, nondet) :- evaluable_property(sin(_), iso), evaluable_property(sin(_), template(_, float)), \+ evaluable_property(gcd(_, _), iso).
test(phrase, Rest == [c]) :-
    apply_macros_sentinel, expand_phrase(phrase([a, b], [a, b, c], Rest), Goal), Goal \= phrase(_, _, _), call(Goal).
test(unknown_phrase, fail) :- expand_phrase(phrase(_, _), _, _, _).
test(label, L-K == 'append/3'-f) :- append([], [], _), predicate_label(lists:append/3, L), predicate_sort_key(m:f/1, K).
test(layers, L == [[a], [b, c], [d]]) :- ugraph_layers([a-[b, c], b-[d], c-[d], d-[]], L).

:- end_tests(lib_descriptions).

:- begin_tests(lib_program_state).
:- use_module(library(record)).
:- use_module(library(settings)).
:- use_module(library(main)).

:- record spot(x:integer=0).
:- setting(lib_width, integer, 7, 'How wide').

traced(1).

test(record, nondet) :- current_record_predicate(spot, _:spot_x/2), \+ current_record_predicate(spot, _:spot_y/2).
test(setting_text, Values == [3, 2.0, abc, true]) :- maplist(convert_setting_text, [integer, float, atom, boolean], ['1+2', '2', abc, true], Values).
test(list_settings, nondet) :- with_output_to(string(S), list_settings), sub_string(S, _, _, _, "How wide").
test(temporary) :- in_temporary_module(M, true, current_temporary_module(M)), \+ current_temporary_module(M).
test(debug_options, [cleanup(nodebug(lib_topic)), Rest == [x(1)]]) :-
    cli_debug_opt_type(debug, Name, _), cli_debug_opt_help(Name, _), cli_debug_opt_meta(Name, _),
    cli_parse_debug_options([debug("lib_topic"), x(1)], Rest), debugging(lib_topic).
test(topics, [setup(debug(lib_listed)), cleanup(nodebug(lib_listed)), nondet]) :-
    with_output_to(string(S), list_debug_topics([search(lib_listed)]), [capture([user_error])]),
    sub_string(S, _, _, _, lib_listed), \+ sub_string(S, _, _, _, lib_topic).
test(cleanup, Why == exit) :- setup_and_call_cleanup(true, true, Catcher, nb_setval(lib_why, Catcher)), nb_getval(lib_why, Why).
test(base_module, Base == system) :- set_base_module(lib_based:system), import_module(lib_based, Base).
test(lock, error(instantiation_error)) :- lock_predicate(traced, 1), unlock_predicate(traced, _).
test(ensure_directory, [setup(tmp_file(made, D)), cleanup(delete_directory(D))]) :- ensure_directory(D), ensure_directory(D), exists_directory(D).
test(reload, [setup(tmp_file_stream(F, Out, [extension(pl)])), cleanup(delete_file(F)), X == 2]) :-
    format(Out, ":- module(lib_reloaded, []). v(1).~n", []), close(Out), use_module(F),
    setup_call_cleanup(open(F, write, Again), format(Again, ":- module(lib_reloaded, []). v(2).~n", []), close(Again)),
    make_reload_file(F), atom_string(M, "lib_reloaded"), M:v(X).

:- end_tests(lib_program_state).
