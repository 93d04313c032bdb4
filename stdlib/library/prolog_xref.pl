:- module(prolog_xref,
          [ xref_source/1, xref_source/2, xref_current_source/1, xref_clean/1,
            xref_defined/3, xref_definition_line/2, xref_called/3,
            xref_exported/2, xref_module/2, xref_op/2, xref_built_in/1
          ]).

/** <module> What a source file defines and calls

The file is read, not loaded. A clause for prolog:called_by(Goal, Called)
tells what an unusual meta-predicate calls.
*/

:- dynamic
    source/1,                   % Path
    fact/2.                     % Path, what was found

%! xref_source(+File) is det.
%  Reads File, and replaces what is known about it.
xref_source(File) :-
    source_path(File, [access(read)], Path),
    xref_clean(Path),
    assertz(source(Path)),
    setup_call_cleanup(push_operators('$xref':[]),
                       scan_file(Path, Path),
                       pop_operators).

%! xref_source(+File, +Options:list) is det.
%  As xref_source/1. Hints: silent. Unsupported: comments(collect), comments(store), module, process_include(false),
%  register_called(all), register_called(non_iso).
xref_source(File, Options) :-
    must_be(list, Options),
    '$unsupported_options'(xref_source/2, Options,
                           [ comments(collect), comments(store), module(_), process_include(false),
                             register_called(all), register_called(non_iso)
                           ]),
    xref_source(File).

source_path(File, Options, Path) :-
    absolute_file_name(File, Path, [file_type(prolog)|Options]).

known_source(File, Path) :-
    (   var(File)
    ->  source(Path),
        File = Path
    ;   source(File)
    ->  Path = File
    ;   source_path(File, [access(read), file_errors(fail)], Path),
        once(source(Path))
    ).

scan_file(File, Path) :-
    setup_call_cleanup(open(File, read, In), scan_terms(In, Path), close(In)).

scan_terms(In, Path) :-
    repeat,
    catch(read_term(In, Term, [module('$xref'), term_position(Position)]),
          error(syntax_error(Reason), Where),
          ( print_message(warning, error(syntax_error(Reason), Where)), fail )),
    (   Term == end_of_file
    ->  !
    ;   stream_position_data(line_count, Position, Line),
        once(scan(Term, Path, Line)),
        fail
    ).

scan(Term, _, _) :- \+ callable(Term).
scan((:- Directive), Path, Line) :-
    comma_list(Directive, Goals),
    forall(member(Goal, Goals), ignore(( nonvar(Goal), directive(Goal, Path, Line) ))),
    scan_body(Directive, '<directive>'(Line), Path).
scan((?- Directive), Path, Line) :- scan((:- Directive), Path, Line).
scan((Head --> Body), Path, Line) :-
    catch(dcg_translate_rule((Head --> Body), Clause), error(_, _), fail),
    scan(Clause, Path, Line).
scan((Left => Body), Path, Line) :-
    (   subsumes_term((_,_), Left)
    ->  Left = (Head, Guard),
        scan((Head :- Guard, Body), Path, Line)
    ;   scan((Left :- Body), Path, Line)
    ).
scan((Head :- Body), Path, Line) :-
    scan(Head, Path, Line),
    (   callable(Head)
    ->  most_general_goal(Head, Caller),
        scan_body(Body, Caller, Path)
    ;   true
    ).
scan(Head, Path, Line) :-
    most_general_goal(Head, General),
    (   fact(Path, defined(General, local(_)))
    ->  true
    ;   assertz(fact(Path, defined(General, local(Line))))
    ).

scan_body(Body, Caller, Path) :-
    forall(( body_term_calls(user:Body, Goal),
             \+ xref_built_in(Goal),
             most_general_goal(Goal, Callee)
           ),
           note(Path, called(Callee, Caller))).

note(Path, Fact) :-
    (   \+ \+ fact(Path, Fact)
    ->  true
    ;   assertz(fact(Path, Fact))
    ).

directive(module(Module, Exports), Path, Line) :-
    note(Path, module(Module)),
    forall(member(op(P, T, N), Exports), directive(op(P, T, N), Path, Line)),
    forall(indicated(Exports, Head), note(Path, exported(Head))).
directive(op(Priority, Type, Name), Path, _) :-
    catch(push_op(Priority, Type, '$xref':Name), error(_, _), fail),
    note(Path, op(Priority, Type, Name)).
directive(include(File), Path, _) :-
    source_path(File, [relative_to(Path), access(read), file_errors(fail)], Included),
    \+ fact(Path, included(Included)),
    note(Path, included(Included)),
    scan_file(Included, Path).
directive(use_module(Files), Path, Line) :-
    (   is_list(Files)
    ->  forall(member(File, Files), ignore(imports(File, all, Path, Line)))
    ;   imports(Files, all, Path, Line)
    ).
directive(ensure_loaded(Files), Path, Line) :- directive(use_module(Files), Path, Line).
directive(reexport(Files), Path, Line) :- directive(use_module(Files), Path, Line).
directive(use_module(File, Wanted), Path, Line) :- imports(File, Wanted, Path, Line).
directive(Declaration, Path, Line) :-
    Declaration =.. [Name, Spec],
    memberchk(Name-Kind, [(dynamic)-(dynamic), (thread_local)-(thread_local),
                          (multifile)-(multifile), (public)-(public),
                          chr_constraint-constraint]),
    How =.. [Kind, Line],
    forall(indicated(Spec, Head), note(Path, defined(Head, How))).

indicated(Spec, Head) :-
    nonvar(Spec),
    (   is_list(Spec)
    ->  member(One, Spec),
        indicated(One, Head)
    ;   Spec = (A, B)
    ->  indicated([A, B], Head)
    ;   is_predicate_indicator(Spec),
        pi_head(Spec, Head)
    ).

imports(File, Wanted, Path, Line) :-
    module_exports(File, Path, From, Exports),
    forall(member(op(P, T, N), Exports), ignore(directive(op(P, T, N), Path, Line))),
    forall(( indicated(Exports, Head),
             (   is_list(Wanted)
             ->  indicated(Wanted, Head)
             ;   \+ ( Wanted = except(Unwanted), indicated(Unwanted, Head) )
             )
           ),
           note(Path, defined(Head, imported(From)))).

% The standard libraries are not files on disk, so they are loaded and asked.
module_exports(File, Path, From, Exports) :-
    source_path(File, [relative_to(Path), access(read), file_errors(fail)], From),
    (   exists_file(From)
    ->  setup_call_cleanup(open(From, read, In),
                           read_term(In, (:- module(_, Exports)), [syntax_errors(quiet)]),
                           close(In))
    ;   use_module(File, []),
        current_module(Module, From),
        export_list(Module, Predicates),
        findall(Op, ( module_property(Module, exported_operators(Ops)), member(Op, Ops) ),
                Exports, Predicates)
    ).

%! xref_current_source(?File) is nondet.
%  File has been read.
xref_current_source(File) :-
    known_source(File, _).

%! xref_clean(+File) is det.
%  Forgets File.
xref_clean(File) :-
    forall(known_source(File, Path),
           ( retractall(source(Path)), retractall(fact(Path, _)) )).

%! xref_defined(?File, ?Head, ?How) is nondet.
%  File defines Head: local(Line), dynamic(Line), multifile(Line), imported(From) and so on.
xref_defined(File, Head, How) :-
    known_source(File, Path),
    fact(Path, defined(Head, How)).

%! xref_definition_line(+How, -Line:integer) is semidet.
%  Line is the line in a How from xref_defined/3.
xref_definition_line(How, Line) :-
    arg(1, How, Line),
    integer(Line).

%! xref_called(?File, ?Callee, ?Caller) is nondet.
%  In File, a clause for Caller, or '<directive>'(Line), calls Callee, which is not built in.
xref_called(File, Callee, Caller) :-
    known_source(File, Path),
    fact(Path, called(Callee, Caller)).

%! xref_exported(?File, ?Head) is nondet.
%  File exports Head.
xref_exported(File, Head) :-
    known_source(File, Path),
    fact(Path, exported(Head)).

%! xref_module(?File, ?Module:atom) is nondet.
%  File defines Module.
xref_module(File, Module) :-
    known_source(File, Path),
    fact(Path, module(Module)).

%! xref_op(?File, ?Operator) is nondet.
%  File declares or imports Operator, as op(Priority, Type, Name).
xref_op(File, op(Priority, Type, Name)) :-
    known_source(File, Path),
    fact(Path, op(Priority, Type, Name)).

%! xref_built_in(+Goal) is semidet.
%  Goal calls a built-in predicate.
xref_built_in(Goal) :-
    strip_module(Goal, _, Plain),
    predicate_property(system:Plain, built_in),
    !.
