:- module(lib_sources, []).
:- use_module(library(prolog_source)).
:- use_module(library(prolog_clause)).
:- use_module(library(prolog_codewalk)).
:- use_module(library(prolog_xref)).

:- dynamic sample/1, noted/1, listening/0.

line("/** <module> The title\n*/").
line(":- module(lib_sample, [p/1, q//1, op(700, xfx, ===>)]).").
line(":- use_module(library(lists)).").
line(":- dynamic d/1.  :- public r/0.  :- meta_predicate m(0, 2, ?).").
line(":- discontiguous void/1.  :- set_prolog_flag(double_quotes, string).").
line("%!  p(+X:integer) is det.\n%\n%   First sentence. Second one.").
line("p(X) :- format(\"~w ~w\", [X]), t(b), lib_sources:line(_), m(r, a, Y), d(Y).").
line("q(a ===> b) --> [].").
line(":- if(true).\nr :- d(\"text\"), d(1r3), _ is 1r2.\n:- else.\nr :- t(a).\n:- endif.").
line("t(a).  m(_, _, _).").
line(":- initialization(t(a)).").

% Loading the sample is undone by nothing, so all units share one copy.
sample_file(File) :-
    (   sample(File)
    ->  true
    ;   tmp_file(sample, Folder), make_directory(Folder), directory_file_path(Folder, 'sample.pl', File),
        setup_call_cleanup(open(File, write, Out), forall(line(Line), writeln(Out, Line)), close(Out)),
        assertz(sample(File)),
        at_halt(delete_directory_and_contents(Folder)),
        use_module(File, []),
        xref_source(File)
    ).

in_sample(Head, Module:Head) :- sample_file(_), Module = lib_sample.

:- multifile user:message_hook/3.
user:message_hook(check(Finding), _, _) :- listening, assertz(noted(Finding)).

finding(Check, Finding) :-
    sample_file(_),
    retractall(noted(_)),
    setup_call_cleanup(assertz(listening), Check, retractall(listening)),
    noted(Finding).

note(Callee, Caller, Place) :- assertz(noted(call(Callee, Caller, Place))).

walked(Options, Callee, Caller, Place) :-
    finding(prolog_walk_code([module(lib_sample), on_trace(note)|Options]), call(Callee, Caller, Place)).

:- begin_tests(lib_prolog_source).

test(read, Terms == [===>(a, b)]) :-
    sample_file(File),
    prolog_open_source(File, In),
    findall(Term, limit(12, ( repeat, prolog_read_source_term(In, Term, _, []) )), Read),
    prolog_close_source(In),
    findall(Rule, member((q(Rule) --> _), Read), Terms),
    \+ current_op(_, _, ===>).
test(canonical, Id == File) :- sample_file(File), file_name_extension(Base, pl, File), prolog_canonical_source(Base, Id).
test(at_line, [setup(( sample_file(File), open(File, read, In) )), cleanup(close(In)), T == (:- use_module(library(lists)))]) :-
    read_source_term_at_location(In, T, [line(4)]).
test(at_offset, T-At == b-6) :-
    open_string("a. b. c d.", In),
    read_source_term_at_location(In, T, [offset(2)]),
    read_source_term_at_location(In, _, [offset(5), error(Where:_)]),
    At is min(Where, 6).
test(folder, Files == [File]) :- sample_file(File), file_directory_name(File, Dir), directory_source_files(Dir, Files, []).
test(alias, [ setup(( sample_file(File), file_directory_name(File, Dir), assertz(user:file_search_path(lib_sample, Dir), Ref) )),
              cleanup(erase(Ref)), Spec-Folder == lib_sample(sample)-Slashed ]) :-
    atom_concat(Dir, /, Slashed),
    once(file_alias_path(lib_sample, Folder)),
    file_name_on_path(File, Spec).
test(segments, Path-Back == 'a/b/c'-(a/b/c)) :- path_segments_atom(a/b/c, Path), path_segments_atom(Back, Path).
test(valid_layout) :- term_string(T, "f([a|B], {x}, (\"s\"), B)", [subterm_positions(P)]), valid_term_position(T, P).
test(invalid_layout, fail) :- valid_term_position(f(a), term_position(0, 4, 0, 1, [2-9])).
test(unknown_quotation, fail) :- load_quasi_quotation_syntax(file, no_such_syntax).

:- end_tests(lib_prolog_source).

:- begin_tests(lib_prolog_clause).

test(info, Names-Text == varnames('X', 'Y')-"p(X)") :-
    in_sample(p(_), Head), clause(Head, _, Ref),
    clause_info(Ref, File, term_position(_, _, _, _, [term_position(From, To, _, _, _), _]), Names),
    read_file_to_string(File, All, []), Length is To-From, sub_string(All, From, Length, _, Text).
test(second_on_its_line, Found =@= m(_, _, _)) :-
    in_sample(m(_, _, _), Head), clause(Head, _, Ref), clause_info(Ref, _, _, _, [head(Found)]).
test(names, P-C == "lib_sample:t/1"-"1-st clause of lib_sample:t/1") :-
    in_sample(t(_), Head), clause(Head, _, Ref), predicate_name(Head, P), clause_name(Ref, C).
test(initialization, Read-Width == t(a)-4) :-
    sample_file(File), initialization_layout(File:18, lib_sample:t(_), Read, term_position(From, To, _, _, _)),
    Width is To-From.

:- end_tests(lib_prolog_clause).

:- begin_tests(lib_prolog_codewalk).

test(references, set(X-Name == [a-'<initialization>', b-p])) :-
    walked([trace_reference(_:t(_)), source(false)], _:t(X), Caller, _),
    strip_module(Caller, _, Plain), functor(Plain, Name, _).
test(layout, all(Width == [4])) :-
    walked([trace_reference(_:t(b))], _, _, clause_term_position(_, term_position(From, To, _, _, _))),
    Width is To-From.
test(undefined, all(Name/Arity == [a/2])) :- walked([undefined(trace)], _:Goal, _, _), functor(Goal, Name, Arity).
test(clauses, Count == 5) :-
    sample_file(_),
    aggregate_all(count, ( prolog_program_clause(Ref, [module(lib_sample)]), clause_property(Ref, line_count(Line)), Line > 9 ), Count).

:- end_tests(lib_prolog_codewalk).

:- begin_tests(lib_check_lists).

test(trivial, all(G == [t(b)])) :- finding(list_trivial_fails([module(lib_sample)]), trivial_failure(lib_sample:G, _)).
test(format, all(F == [arguments(2, 1)])) :- finding(list_format_errors([module(lib_sample)]), format_error(F, _, _)).
test(private, all(G =@= [lib_sources:line(_)])) :- finding(list_cross_module_calls([module(lib_sample)]), cross_module_call(G, _, _)).
test(strings, all(S == ["text"])) :- finding(list_strings([module(lib_sample)]), string_in_clause(S, _)).
test(rationals, all(R == [1r3])) :- finding(list_rationals([module(lib_sample)]), rational_in_clause(R, _)).
test(in_arithmetic, all(R == [1r3, 1r2])) :-
    finding(list_rationals([module(lib_sample), arithmetic(true)]), rational_in_clause(R, _)).
test(void, all(K == [discontiguous])) :- finding(list_void_declarations, void_declaration(lib_sample:void(_), K)).

:- end_tests(lib_check_lists).

:- begin_tests(lib_xref_details).

test(condition, all(C-L == [true-13])) :- sample_file(F), xref_called(F, d(_), r, C, L).
test(other_branch, all(C == [\+ true])) :- sample_file(F), xref_called(F, t(_), r, C).
test(own_meta_predicate, nondet) :- sample_file(F), xref_called(F, a(_, _), p(_)).
test(public, nondet) :- sample_file(F), xref_called(F, r, '<public>'(5)).
test(grammar, nondet) :- sample_file(F), xref_defined(F, q(_, _, _), dcg).
test(title, all(T == ['The title'])) :- sample_file(F), xref_comment(F, T, _).
test(summary, all(S == ["First sentence."])) :- sample_file(F), xref_comment(F, p(_), S, _).
test(mode, all(M-D == [p(+integer)-det])) :- sample_file(F), xref_mode(F, M, D).
test(flag, all(V-L == [string-6])) :- sample_file(F), xref_prolog_flag(F, double_quotes, V, L).
test(uses, all(S == [library(lists)])) :- sample_file(F), xref_uses_file(F, S, _).
test(done, nondet) :- sample_file(F), xref_done(F, Time), float(Time), xref_option(F, comments(collect)).
test(meta, [forall(member(G-Wanted, [findall(a,b,c)-[b], maplist(a,b)-[a+1], phrase(a,b)-[//(a)], setof(a,x^b,c)-[b], m(a,b,c)-[a,b+2]])),
            Got == Wanted]) :-
    sample_file(F), xref_meta(F, G, Got).
test(not_meta, fail) :- xref_meta(atom(a), _).
test(hook, nondet) :- xref_hook(attr_unify_hook(_, _)), xref_hook(user:portray(_)).
test(public_list, Found == [F, lib_sample, [p/1, q//1, op(700, xfx, ===>)], [r/0], [m(0, 2, ?)]]) :-
    sample_file(F), Found = [Path, Module, Exports, Public, Meta],
    xref_public_list(sample, Path, Module, Exports, Public, Meta, F).
test(no_file, fail) :- sample_file(F), xref_source_file(missing, _, F, [silent(true)]).
test(source_exports) :- source_exports(library(lists), append/3), \+ source_exports(library(lists), nothing/0).
test(classes, [setup(tmp_file_stream(F, Out, [extension(pl)])), cleanup(( xref_clean(F), delete_file(F) )), nondet]) :-
    format(Out, ":- pce_begin_class(mine, dialog).~n", []), close(Out),
    xref_source(F), xref_defined_class(F, mine, local(1, dialog, _)), xref_used_class(F, dialog).

:- end_tests(lib_xref_details).

:- begin_tests(xref_standard_library).

test(defines, [nondet, Module == pairs]) :-
    absolute_file_name(library(pairs), File, [file_type(prolog), access(read)]),
    xref_source(File),
    once(xref_defined(File, pairs_keys(_, _), local(_))),
    \+ xref_defined(File, member(_, _), _),
    once(xref_module(File, Module)).
test(list_consults, Called == [other]) :-
    tmp_file_stream(File, Out, [extension(pl)]), format(Out, "a :- [b], other.~n", []), close(Out),
    xref_source(File), findall(Goal, xref_called(File, Goal, _), Called), delete_file(File).

:- end_tests(xref_standard_library).
