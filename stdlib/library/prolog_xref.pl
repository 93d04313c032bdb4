:- module(prolog_xref,
          [ xref_source/1, xref_source/2, xref_current_source/1, xref_clean/1, xref_done/2, xref_option/2,
            xref_defined/3, xref_definition_line/2, xref_called/3, xref_called/4, xref_called/5,
            xref_exported/2, xref_module/2, xref_op/2, xref_prolog_flag/4, xref_uses_file/3,
            xref_comment/3, xref_comment/4, xref_mode/3, xref_meta/2, xref_meta/3,
            xref_built_in/1, xref_hook/1, xref_defined_class/3, xref_used_class/2,
            xref_public_list/3, xref_public_list/4, xref_public_list/6, xref_public_list/7,
            xref_source_file/3, xref_source_file/4
          ]).
:- use_module(library(source/interface)).
:- use_module(library(source/scan)).

/** <module> What a source file defines and calls

The file is read, not loaded. A clause for prolog:called_by(Goal, Called)
tells what an unusual meta-predicate calls, and one for prolog:hook(Head) names a hook.
*/

:- multifile prolog:hook/1.
:- dynamic source/1.

%! xref_source(+File) is det.
%  Reads File, and replaces what is known about it.
xref_source(File) :-
    xref_source(File, []).

%! xref_source(+File, +Options:list) is det.
%  As xref_source/1. Options: silent, module, register_called, comments, process_include.
xref_source(File, Options) :-
    (   prolog_canonical_source(File, Path)
    ->  true
    ;   existence_error(source_sink, File)
    ),
    option(silent(Silent), Options, false),
    option(register_called(Which), Options, non_built_in),
    must_be(oneof([all, non_iso, non_built_in]), Which),
    option(comments(Comments), Options, collect),
    option(process_include(Includes), Options, true),
    findall(module(Module), option(module(Module), Options), More),
    xref_clean(Path),
    assertz(source(Path)),
    scan_source(Path, [silent(Silent), register_called(Which), comments(Comments), process_include(Includes)|More]).

known_source(File, Path) :-
    (   var(File)
    ->  source(Path),
        File = Path
    ;   source(File)
    ->  Path = File
    ;   prolog_canonical_source(File, Path),
        once(source(Path))
    ).

known(File, Fact) :-
    known_source(File, Path),
    fact(Path, Fact).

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
    known(File, defined(Head, How)).

%! xref_definition_line(+How, -Line:integer) is semidet.
%  Line is the line in a How from xref_defined/3.
xref_definition_line(How, Line) :-
    arg(1, How, Line),
    integer(Line).

%! xref_called(?File, ?Callee, ?Caller) is nondet.
%  In File, a clause for Caller, or '<directive>'(Line), calls Callee, which is not built in.
xref_called(File, Callee, Caller) :-
    distinct(File-Callee-Caller, xref_called(File, Callee, Caller, _, _)).

%! xref_called(?File, ?Callee, ?Caller, ?Condition) is nondet.
%  As xref_called/3, where the directives if/1 compile the call under Condition.
xref_called(File, Callee, Caller, Condition) :-
    distinct(File-Callee-Caller-Condition, xref_called(File, Callee, Caller, Condition, _)).

%! xref_called(?File, ?Callee, ?Caller, ?Condition, ?Line:integer) is nondet.
%  As xref_called/4, for the clause that starts on Line.
xref_called(File, Callee, Caller, Condition, Line) :-
    known(File, called(Callee, Caller, Condition, Line)).

%! xref_exported(?File, ?Head) is nondet.
%  File exports Head.
xref_exported(File, Head) :-
    known(File, exported(Head)).

%! xref_module(?File, ?Module:atom) is nondet.
%  File defines Module.
xref_module(File, Module) :-
    known(File, module(Module)).

%! xref_op(?File, ?Operator) is nondet.
%  File declares or imports Operator, as op(Priority, Type, Name).
xref_op(File, op(Priority, Type, Name)) :-
    known(File, op(Priority, Type, Name)).

%! xref_built_in(+Goal) is semidet.
%  Goal calls a built-in predicate.
xref_built_in(Goal) :-
    strip_module(Goal, _, Plain),
    predicate_property(system:Plain, built_in),
    !.

%! xref_done(?File, -Time:float) is nondet.
%  File was read at Time.
xref_done(File, Time) :-
    known(File, done(Time)).

%! xref_option(?File, ?Option) is nondet.
%  File was read with Option.
xref_option(File, Option) :-
    known(File, option(Option)).

%! xref_prolog_flag(?File, ?Flag:atom, ?Value, ?Line:integer) is nondet.
%  A directive on Line of File sets Flag to Value.
xref_prolog_flag(File, Flag, Value, Line) :-
    known(File, flag(Flag, Value, Line)).

%! xref_uses_file(?File, ?Spec, ?Path:atom) is nondet.
%  File loads Spec, which is Path or '<not_found>'.
xref_uses_file(File, Spec, Path) :-
    known(File, uses(Spec, Path)).

%! xref_comment(?File, ?Title:atom, ?Comment:string) is nondet.
%  File has a comment on the module, with Title.
xref_comment(File, Title, Comment) :-
    known(File, section(Title, Comment)).

%! xref_comment(?File, ?Head, ?Summary:string, ?Comment:string) is nondet.
%  File has a structured comment on Head, whose first sentence is Summary.
xref_comment(File, Head, Summary, Comment) :-
    known(File, comment(Head, Summary, Comment)).

%! xref_mode(?File, ?Modes, ?Determinism:atom) is nondet.
%  A structured comment in File has this mode line.
xref_mode(File, Modes, Determinism) :-
    known(File, mode(Modes, Determinism)).

%! xref_defined_class(?File, ?Class:atom, ?How) is nondet.
%  File defines a class of XPCE, as local(Line, Super, Summary).
xref_defined_class(File, Class, How) :-
    known(File, class(Class, How)).

%! xref_used_class(?File, ?Class:atom) is nondet.
%  File extends Class of XPCE, or makes one of it with new/2.
xref_used_class(File, Class) :-
    known(File, used_class(Class)).

%! xref_meta(+Goal, -Called:list) is semidet.
%  Goal calls each of Called: a goal, Closure+Count or //(Body).
xref_meta(Goal, Called) :-
    meta_arguments(none, Goal, Called).

%! xref_meta(+File, +Goal, -Called:list) is semidet.
%  As xref_meta/2, with the declarations of File.
xref_meta(File, Goal, Called) :-
    once(( known_source(File, Path) ; Path = none )),
    meta_arguments(Path, Goal, Called).

%! xref_hook(?Head) is nondet.
%  The system calls Head by itself. It has a module unless it is a hook in any.
xref_hook(Head) :-
    (   hooks(Module, Indicators),
        member(Indicator, Indicators),
        pi_head(Indicator, Plain),
        ( Module == any -> Head = Plain ; Head = Module:Plain )
    ;   prolog:hook(Head)
    ).

hooks(any, [ attr_portray_hook/2, attr_unify_hook/2, attribute_goals//1, project_attributes/2, resource/2,
             resource/3, goal_expansion/2, goal_expansion/4, term_expansion/2, term_expansion/4 ]).
hooks(user, [ exception/3, expand_answer/2, expand_query/4, file_search_path/2, library_directory/1,
              message_hook/3, message_property/2, portray/1, prolog_clause_name/2, prolog_file_type/2,
              prolog_load_file/2, prolog_predicate_name/2, prolog_trace_interception/4 ]).
hooks(prolog, [called_by/2, debug_control_hook/1, error_message//1, help_hook/1, hook/1, message//1]).

%! xref_source_file(+Spec, -Path:atom, +From) is semidet.
%  Path is the file that Spec names in the source From. Warns and fails if there is none.
xref_source_file(Spec, Path, From) :-
    xref_source_file(Spec, Path, From, []).

%! xref_source_file(+Spec, -Path:atom, +From, +Options:list) is semidet.
%  As xref_source_file/3. Options: silent. Unsupported: file_type.
xref_source_file(Spec, Path, From, Options) :-
    '$unsupported_options'(xref_source_file/4, Options, [file_type(_)]),
    (   source_path(Spec, From, Found)
    ->  Path = Found
    ;   option(silent(false), Options, false),
        print_message(warning, error(existence_error(source_sink, Spec), _)),
        fail
    ).

%! xref_public_list(+Spec, +From, +Options:list) is semidet.
%  Spec, in the source From, is a module file with what the options ask for.
%  Options: path, module, exports, public, meta, silent.
xref_public_list(Spec, From, Options) :-
    option(silent(Silent), Options, false),
    xref_source_file(Spec, Path, From, [silent(Silent)]),
    file_interface(Path, interface(Module, Exports, Public, Meta)),
    option(path(Path), Options, _),
    option(module(Module), Options, _),
    option(exports(Exports), Options, _),
    option(public(Public), Options, _),
    option(meta(Meta), Options, _).

%! xref_public_list(+Spec, -Path:atom, -Exports:list, +From) is semidet.
%  An older form of xref_public_list/3.
xref_public_list(Spec, Path, Exports, From) :-
    xref_public_list(Spec, Path, _, Exports, _, _, From).

%! xref_public_list(+Spec, -Path:atom, -Module:atom, -Exports:list, -Meta:list, +From) is semidet.
%  An older form of xref_public_list/3.
xref_public_list(Spec, Path, Module, Exports, Meta, From) :-
    xref_public_list(Spec, Path, Module, Exports, _, Meta, From).

%! xref_public_list(+Spec, -Path:atom, -Module:atom, -Exports:list, -Public:list, -Meta:list, +From) is semidet.
%  An older form of xref_public_list/3.
xref_public_list(Spec, Path, Module, Exports, Public, Meta, From) :-
    xref_public_list(Spec, From, [path(Path), module(Module), exports(Exports), public(Public), meta(Meta)]).
