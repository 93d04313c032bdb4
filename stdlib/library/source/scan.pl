:- module('$source_scan', [scan_source/2, fact/2, meta_arguments/3]).
:- use_module(library(source/comments)).
:- use_module(library(source/interface)).

/** <module> Gathering the facts that library(prolog_xref) reports
*/

:- multifile prolog:called_by/2.

%! fact(?Path:atom, ?Fact) is nondet.
%  Fact was found in the source Path.
:- dynamic fact/2.

%! scan_source(+Path:atom, +Settings:list) is det.
%  Reads Path, with the options of xref_source/2, and adds its facts.
scan_source(Path, Settings) :-
    forall(member(Setting, Settings), note(Path, option(Setting))),
    get_time(Now),
    note(Path, done(Now)),
    (   \+ exists_file(Path),
        file_interface(Path, interface(Module, Exports, _, _))
    ->  describe_embedded(Module, Exports, Path)
    ;   scan_file(Path, Path)
    ).

% A standard library has no file to read. It tells what it defines, and not what it calls.
describe_embedded(Module, Exports, Path) :-
    directive(module(Module, Exports), Path, 1),
    forall(( predicate_property(Module:Head, line_count(Line)),
             \+ predicate_property(Module:Head, imported_from(_))
           ),
           note(Path, defined(Head, local(Line)))).

% An included file starts with the operators that are known so far.
scan_file(File, Path) :-
    findall(op(P, T, N), fact(Path, op(P, T, N)), Operators),
    setup_call_cleanup(prolog_open_source(File, In),
                       ( prolog_source:follow_directive(module(_, Operators), In),
                         scan_terms(In, Path)
                       ),
                       prolog_close_source(In)).

scan_terms(In, Path) :-
    repeat,
    catch(prolog_source:read_source(In, Term, [term_position(Position), comments(Comments)]),
          error(syntax_error(Reason), Where),
          ( warn(Path, error(syntax_error(Reason), Where)), fail )),
    forall(( \+ fact(Path, option(comments(ignore))), member(_-Comment, Comments), comment_fact(Comment, Fact) ),
           note(Path, Fact)),
    (   Term == end_of_file
    ->  !
    ;   stream_position_data(line_count, Position, Line),
        once(scan(Term, Path, Line)),
        fail
    ).

warn(Path, Message) :-
    forall(fact(Path, option(silent(false))), print_message(warning, Message)).

note(Path, Fact) :-
    (   \+ \+ fact(Path, Fact)
    ->  true
    ;   assertz(fact(Path, Fact))
    ).

scan(Term, _, _) :- \+ callable(Term).
scan((:- Directive), Path, Line) :-
    comma_list(Directive, Goals),
    forall(member(Goal, Goals), ignore(( nonvar(Goal), directive(Goal, Path, Line) ))),
    (   conditional(Directive, Path)
    ->  true
    ;   scan_body(Directive, '<directive>'(Line), Path, Line)
    ).
scan((?- Directive), Path, Line) :- scan((:- Directive), Path, Line).
scan((Head --> Body), Path, Line) :-
    catch(dcg_translate_rule((Head --> Body), Clause), error(_, _), fail),
    scan(Clause, Path, Line),
    once(( Clause = (Translated :- _) ; Clause = Translated )),
    most_general_goal(Translated, General),
    note(Path, defined(General, dcg)).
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
        scan_body(Body, Caller, Path, Line)
    ;   true
    ).
scan(Head, Path, Line) :-
    most_general_goal(Head, General),
    (   fact(Path, defined(General, local(_)))
    ->  true
    ;   assertz(fact(Path, defined(General, local(Line))))
    ).

% Each open if/1 has a fact branch(Condition, Untaken), the innermost first.
conditional(Directive, _) :- var(Directive), !, fail.
conditional(if(Test), Path) :-
    asserta(fact(Path, branch(Test, \+ Test))).
conditional(elif(Test), Path) :-
    retract(fact(Path, branch(_, Untaken))),
    asserta(fact(Path, branch((Untaken, Test), (Untaken, \+ Test)))).
conditional(else, Path) :-
    retract(fact(Path, branch(_, Untaken))),
    asserta(fact(Path, branch(Untaken, false))).
conditional(endif, Path) :-
    retract(fact(Path, branch(_, _))).

note_call(Callee, Caller, Path, Line) :-
    findall(Test, fact(Path, branch(Test, _)), Tests),
    foldl(mkconj, Tests, true, Condition),
    note(Path, called(Callee, Caller, Condition, Line)).

scan_body(Body, Caller, Path, Line) :-
    forall(called(Body, Path, Goal),
           ( forall(( Goal = new(_, Made), callable(Made), functor(Made, Class, _) ), note(Path, used_class(Class))),
             forall(( is_registered(Goal, Path), most_general_goal(Goal, Callee) ),
                    note_call(Callee, Caller, Path, Line))
           )).

called(Body, Path, Goal) :-
    body_term_calls(user:Body, Found),
    (   Goal = Found
    ;   fact(Path, meta(Modes)),
        compound(Found),
        compound_name_arity(Found, Name, Arity),
        functor(Modes, Name, Arity),
        arg(Index, Modes, Mode),
        arg(Index, Found, Argument),
        prolog_code:argument_goal(Mode, Argument, Inner),
        called(Inner, Path, Goal)
    ).

is_registered(Goal, Path) :-
    once(fact(Path, option(register_called(Which)))),
    strip_module(Goal, _, Plain),
    \+ ( memberchk(Which-Property, [non_built_in-built_in, non_iso-iso]),
         (   Plain = [_|_]                % it consults
         ->  Property == built_in
         ;   predicate_property(system:Plain, Property)
         )
       ).

%! meta_arguments(+Path:atom, +Goal, -Called:list) is semidet.
%  As xref_meta/3.
meta_arguments(Path, Goal, Called) :-
    compound(Goal),
    compound_name_arity(Goal, Name, Arity),
    functor(Modes, Name, Arity),
    (   prolog:called_by(Goal, Found)
    ->  Called = Found
    ;   is_control_goal(Goal)
    ->  Goal =.. [_|Called]
    ;   ( fact(Path, meta(Modes)) ; predicate_property(user:Goal, meta_predicate(Modes)) )
    ->  Goal =.. [_|Arguments],
        Modes =.. [_|List],
        pairs_keys_values(Pairs, List, Arguments),
        convlist(meta_argument, Pairs, Called)
    ).

meta_argument(0-Goal, Called) => Called = Goal.
meta_argument(Count-Closure, Called), integer(Count) => Called = Closure+Count.
meta_argument((//)-Body, Called) => Called = //(Body).
meta_argument((^)-(_^Goal), Called) => meta_argument((^)-Goal, Called).
meta_argument((^)-Goal, Called) => Called = Goal.
meta_argument(_, _) => fail.

directive(module(Module, Exports), Path, _) :-
    note(Path, module(Module)),
    note_operators(Exports, Path),
    forall(declared_indicator(Exports, Head), note(Path, exported(Head))).
directive(op(Priority, Type, Name), Path, _) :-
    note(Path, op(Priority, Type, Name)).
directive(set_prolog_flag(Flag, Value), Path, Line) :-
    note(Path, flag(Flag, Value, Line)).
directive(meta_predicate(Heads), Path, _) :-
    comma_list(Heads, List),
    forall(( member(Modes, List), compound(Modes) ), note(Path, meta(Modes))).
directive(include(Spec), Path, _) :-
    used_file(Spec, Path, Included),
    fact(Path, option(process_include(true))),
    \+ fact(Path, included(Included)),
    note(Path, included(Included)),
    scan_file(Included, Path).
directive(pce_begin_class(Class, Super), Path, Line) :-
    directive(pce_begin_class(Class, Super, ''), Path, Line).
directive(pce_begin_class(Template, Super, Summary), Path, Line) :-
    callable(Template),
    functor(Template, Class, _),
    note(Path, class(Class, local(Line, Super, Summary))),
    note(Path, used_class(Super)).
directive(Load, Path, _) :-
    Load =.. [Name, Specs|More],
    memberchk(Name, [use_module, ensure_loaded, reexport, autoload]),
    (   More = [Wanted]
    ->  true
    ;   Wanted = all
    ),
    forall(( is_list(Specs) -> member(Spec, Specs) ; Spec = Specs ), ignore(imports(Spec, Wanted, Path))).
directive(Declaration, Path, Line) :-
    Declaration =.. [Name, Spec],
    memberchk(Name-Kind, [(dynamic)-(dynamic), (thread_local)-(thread_local),
                          (multifile)-(multifile), (public)-(public),
                          chr_constraint-constraint]),
    How =.. [Kind, Line],
    forall(declared_indicator(Spec, Head),
           ( note(Path, defined(Head, How)),
             forall(Kind == (public), note_call(Head, '<public>'(Line), Path, Line))
           )).

note_operators(Exports, Path) :-
    forall(member(op(P, T, N), Exports), note(Path, op(P, T, N))).

used_file(Spec, Path, Used) :-
    (   source_path(Spec, Path, Used)
    ->  note(Path, uses(Spec, Used))
    ;   note(Path, uses(Spec, '<not_found>')),
        warn(Path, error(existence_error(source_sink, Spec), _)),
        fail
    ).

imports(Spec, Wanted, Path) :-
    used_file(Spec, Path, From),
    file_interface(From, interface(_, Exports, _, _)),
    note_operators(Exports, Path),
    forall(( declared_indicator(Exports, Head),
             (   is_list(Wanted)
             ->  declared_indicator(Wanted, Head)
             ;   \+ ( Wanted = except(Unwanted), declared_indicator(Unwanted, Head) )
             )
           ),
           note(Path, defined(Head, imported(From)))).
