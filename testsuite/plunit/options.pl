% Options take effect, or warn. stdlib/all/options_test.go checks that every one is accounted for.

:- multifile user:message_hook/3, prolog:comment_hook/3.
:- dynamic user:message_hook/3, prolog:comment_hook/3.

:- begin_tests(options).

:- dynamic heard/1.

hearing(Clause, Goal, Heard) :-
    setup_call_cleanup(asserta(Clause, Reference), once(Goal), erase(Reference)),
    findall(What, retract(heard(What)), Heard).

warnings(Goal, Warnings) :-
    hearing((user:message_hook(Message, warning, _) :- assertz(plunit_options:heard(Message))), Goal, Warnings).

test(warns_once, Warnings == [unsupported_option(set_stream/2, write_errors(ignore))]) :-
    open_null_stream(Out),
    warnings(forall(member(How, [error, ignore, ignore]), set_stream(Out, write_errors(How))), Warnings),
    close(Out).

test(warns_in_a_library, Warnings == [unsupported_option(listing/2, source(true))]) :-
    warnings(with_output_to(string(_), forall(member(Source, [false, true]), listing(heard/1, [source=Source]))), Warnings).

test(warns_for_an_internal_built_in, [condition(current_prolog_flag(unix, true)), Warnings == [unsupported_option(process_create/3, colour(red))]]) :-
    warnings(process_create(path(true), [], [colour(red)]), Warnings).

test(singletons, Names == ['A', '_b']) :-
    warnings(term_string(_, "f(A, _, _b, _C, D, D)", [singletons(warning)]), [singletons(_, Names)]).

test(comment_hook, [forall(member(Options-Expected, [[]-["% note"-a], [process_comment(false)]-[]])), Heard == Expected]) :-
    setup_call_cleanup(open_string("% note\na.", In),
                       hearing((prolog:comment_hook([_-Text], _, Term) :- assertz(plunit_options:heard(Text-Term))),
                               read_clause(In, _, Options), Heard),
                       close(In)).

test(flag_of_some_atoms, error(domain_error(oneof([a, b]), c))) :-
    create_prolog_flag(options_choice, a, [type(oneof([a, b]))]),
    set_prolog_flag(options_choice, b),
    set_prolog_flag(options_choice, c).

huge_fraction(Action, Value) :-
    setup_call_cleanup(( set_prolog_flag(max_rational_size, 16), set_prolog_flag(max_rational_size_action, Action) ),
                       ( between(200, 200, Power), Value is 1 rdiv 3**Power ),
                       ( set_prolog_flag(max_rational_size, infinite), set_prolog_flag(max_rational_size_action, error) )).

test(rational_size) :- huge_fraction(float, Value), float(Value).
test(rational_size_is_an_error, error(resource_error(_))) :- huge_fraction(error, _).

test(thread_queue_size, Sent == [1]) :-
    message_queue_create(Gate),
    thread_create(thread_get_message(Gate, _), Thread, [queue_max_size(1)]),
    include([N]>>thread_send_message(Thread, N, [timeout(0)]), [1, 2], Sent),
    thread_send_message(Gate, go),
    thread_join(Thread).

test(print_term, [forall(member(Options-Expected,
                                [ []-"record(name,\n       [ 1+2,\n\t 3\n       ])",
                                  [tab_width(0), operators(false), right_margin(17)]-"record(name,\n       [ +(1,2),\n         3\n       ])",
                                  [auto_indent_arguments(2)]-"record(\n  name,\n  [1+2,3])",
                                  [indent_arguments(false), fullstop(true), nl(true)]-"record(name,[1+2,3]).\n"
                                ])),
                  Text == Expected]) :-
    merge_options(Options, [right_margin(14)], All),
    with_output_to(string(Text), print_term(record(name, [1+2, 3]), All)).

test(print_term_with_a_cycle, Text == "_S1, % where\n    _S1=f(_S1)") :-
    Term = f(Term),
    with_output_to(string(Text), print_term(Term, [])).

tree(Root) :-
    tmp_file(tree, Root),
    forall(member(Name, ['top/inner', other]), ( directory_file_path(Root, Name, Folder), make_directory_path(Folder) )),
    forall(member(Name, ['top/a.pl', 'other/b.txt']), ( directory_file_path(Root, Name, File), open(File, write, Out), close(Out) )),
    forall(member(Name-Target, ['top/link'-'../other', 'top/inner/up'-'..']),
           ( directory_file_path(Root, Name, Link), link_file(Target, Link, symbolic) )).

test(directory_member, [ condition(current_prolog_flag(unix, true)), setup(tree(Root)), cleanup(delete_directory_and_contents(Root)),
                         forall(member(Options-Expected, [ []-['a.pl', inner, up, link, 'b.txt'], [follow_links(false)]-['a.pl', inner],
                                                           [file_type(prolog)]-['a.pl'], [extensions=[txt]]-['b.txt']
                                                         ])),
                         Names == Expected
                       ]) :-
    directory_file_path(Root, top, Top),
    findall(Name, ( directory_member(Top, Path, [recursive(true)|Options]), file_base_name(Path, Name) ), Names).

test(absolute_file_name, [condition(current_prolog_flag(unix, true)),
                          forall(member(Spec-Options-Expected, [ '/a/../b/'-[]-'/b/', (/)-[]-(/), '$OPTIONS_FOLDER/b'-[expand(true)]-'/a/b',
                                                                 (/)-[file_type(regular), file_errors(fail)]-none
                                                               ])),
                          setup(setenv('OPTIONS_FOLDER', '/a')), cleanup(unsetenv('OPTIONS_FOLDER')), Path == Expected]) :-
    ( absolute_file_name(Spec, Path, Options) -> true ; Path = none ).

test(relative_to_a_folder, Name == x) :-
    working_directory(Here, Here),
    atom_concat(Folder, /, Here),
    atom_concat(Here, x, Path),
    relative_file_name(Path, Folder, Name).

test(unit_is_a_module_of_this_file, Base-Class == 'options.pl'-test) :-
    context_module(Module),
    module_property(Module, file(File)),
    module_property(Module, class(Class)),
    file_base_name(File, Base).

test(position_made_by_hand, Line == 2) :- stream_position_data(line_count, position(9, 2, 0, 9), Line).

test(relative_file_name, [condition(current_prolog_flag(unix, true)), Names == ['.', 'c/', '../d']]) :-
    maplist([Path, Name]>>relative_file_name(Path, '/a/b/', Name), ['/a/b', '/a/b/c/', '/a/d'], Names).

test(missing_folder, [forall(member(Errors-Expected, [fail-0, warning-1])), Count == Expected]) :-
    warnings(\+ directory_member('/no/such/folder', _, [file_errors(Errors)]), Warnings),
    length(Warnings, Count).
test(missing_folder_is_an_error, error(existence_error(_, _))) :- directory_member('/no/such/folder', _, [file_errors(error)]).

load_text(Module, Text, Options) :-
    setup_call_cleanup(open_string(Text, In), load_files(Module:Module, [stream(In)|Options]), close(In)).

test(load_optimised, During-After == true-false) :-
    load_text(options_optimised, ":- current_prolog_flag(optimise, Value), nb_setval(options_seen, Value).", [optimise(true)]),
    nb_getval(options_seen, During),
    current_prolog_flag(optimise, After).

test(load_in_a_dialect, Dialect == iso) :-
    load_text(options_dialect, ":- prolog_load_context(dialect, Value), nb_setval(options_seen, Value).", [dialect(iso)]),
    nb_getval(options_seen, Dialect).

test(load_warns, Warnings == [unsupported_option(load_files/2, sandboxed(true))]) :-
    warnings(forall(member(Value, [false, true]), load_text(options_sandboxed, "", [sandboxed(Value)])), Warnings).

test(load_a_pattern, [setup(( tmp_file(many, Root), make_directory(Root) )), cleanup(delete_directory_and_contents(Root)), Found == [a, b]]) :-
    forall(member(Name, [a, b]),
           ( format(atom(File), '~w/~w.pl', [Root, Name]),
             setup_call_cleanup(open(File, write, Out), portray_clause(Out, (:- assertz(plunit_options:heard(Name)))), close(Out))
           )),
    directory_file_path(Root, '*.pl', Pattern),
    load_files(Pattern, [expand(true)]),
    findall(Name, retract(heard(Name)), Found).

:- end_tests(options).
