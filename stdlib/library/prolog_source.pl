:- module(prolog_source,
          [ prolog_open_source/2, prolog_read_source_term/4, prolog_close_source/1,
            prolog_canonical_source/2, read_source_term_at_location/3,
            load_quasi_quotation_syntax/2, file_name_on_path/2, file_alias_path/2,
            path_segments_atom/2, directory_source_files/3, valid_term_position/2
          ]).
:- use_module(library(source/interface)).

/** <module> Reading source files without loading them

prolog:xref_source_identifier(Source, Id), prolog:xref_open_source(Id, Stream) and
prolog:xref_close_source(Id, Stream) let other things than files be sources.
*/

:- meta_predicate load_quasi_quotation_syntax(:, +).

:- multifile
    prolog:xref_source_identifier/2,
    prolog:xref_open_source/2,
    prolog:xref_close_source/2,
    prolog:quasi_quotation_syntax/2.

:- dynamic
    opened/3,                   % Stream, Id, the module that has its operators
    undo/2,                     % Stream, what pop_operators/1 takes
    syntax/2.                   % Stream, an option of read_term/3

%! prolog_canonical_source(+Source, -Id) is semidet.
%  Id names Source in one way only: a file by its absolute path.
prolog_canonical_source(Source, Id) :-
    (   var(Source)
    ->  Id = Source
    ;   prolog:xref_source_identifier(Source, Found)
    ->  Id = Found
    ;   source_path(Source, '.', Id)
    ).

%! prolog_open_source(+Id, -Stream) is det.
%  Opens a source for prolog_read_source_term/4, past any `#!` line.
prolog_open_source(Id, In) :-
    (   prolog:xref_open_source(Id, In)
    ->  true
    ;   open(Id, read, In)
    ),
    (   peek_string(In, 2, "#!")
    ->  skip(In, 0'\n)
    ;   true
    ),
    once(( between(1, inf, Number),
           atom_concat('$source', Number, Module),
           \+ opened(_, _, Module)
         )),
    assertz(opened(In, Id, Module)).

%! prolog_close_source(+Stream) is det.
%  Closes a source, and forgets its syntax.
prolog_close_source(In) :-
    forall(retract(undo(In, Undo)), pop_operators(Undo)),
    retractall(syntax(In, _)),
    (   retract(opened(In, Id, _)),
        prolog:xref_close_source(Id, In)
    ->  true
    ;   close(In)
    ).

%! prolog_read_source_term(+Stream, -Term, -Expanded, +Options:list) is det.
%  Reads and expands the next term, with the operators and quoting flags that the source has declared
%  or imported so far. Options: those of read_term/3. Unsupported: process_comment(true).
prolog_read_source_term(In, Term, Expanded, Options) :-
    '$unsupported_options'(prolog_read_source_term/4, Options, [process_comment(true)]),
    read_source(In, Read, Options),
    catch(expand_term(Read, Result),
          error(Formal, Context),
          ( print_message(error, error(Formal, Context)), Result = Read )),
    Term-Expanded = Read-Result.

read_source(In, Term, Options) :-
    (   opened(In, _, Module)
    ->  findall(Option, syntax(In, Option), Syntax),
        append([module(Module)|Syntax], Options, All),
        read_term(In, Term, All),
        forall(( subsumes_term((:- _), Term),
                 Term = (:- Directives),
                 comma_list(Directives, List),
                 member(Directive, List),
                 nonvar(Directive)
               ),
               follow_directive(Directive, In))
    ;   read_term(In, Term, Options)
    ).

follow_directive(set_prolog_flag(Flag, Value), In), memberchk(Flag, [double_quotes, back_quotes, var_prefix]) =>
    Option =.. [Flag, Value],
    assertz(syntax(In, Option)).
follow_directive(encoding(Encoding), In) =>
    set_stream(In, encoding(Encoding)).
follow_directive(Directive, In) =>
    once(opened(In, Id, Module)),
    forall(operator(Directive, Id, op(Priority, Type, Qualified)),
           ( strip_module(Qualified, _, Names),
             catch(push_operators(Module:[op(Priority, Type, Names)], Undo), error(_, _), Undo = []),
             asserta(undo(In, Undo))
           )).

operator(op(Priority, Type, Names), _, op(Priority, Type, Names)).
operator(module(_, Exports), _, Op) :-
    is_list(Exports),
    member(Op, Exports).
operator(Directive, Id, Op) :-
    Directive =.. [Name, Specs|More],
    memberchk(Name, [use_module, ensure_loaded, reexport]),
    ( is_list(Specs) -> member(Spec, Specs) ; Spec = Specs ),
    source_path(Spec, Id, Path),
    file_interface(Path, interface(_, Exports, _, _)),
    member(Op, Exports),
    forall(( More = [Wanted], is_list(Wanted) ), memberchk(Op, Wanted)).

%! read_source_term_at_location(+Stream, -Term, +Options:list) is semidet.
%  Reads the term that starts on a line or at an offset. After a syntax error it fails, or gives
%  error(Offset:Message). Options: line, offset, module, operators, error, those of read_term/3.
read_source_term_at_location(In, Term, Options) :-
    (   option(offset(Offset), Options)
    ->  seek(In, 0, bof, _),
        read_string(In, Offset, _)
    ;   option(line(Line), Options)
    ->  seek(In, 0, bof, _),
        forall(between(2, Line, _), skip(In, 0'\n))
    ;   true
    ),
    option(module(Module), Options, user),
    option(operators(Operators), Options, []),
    setup_call_cleanup(push_operators(Module:Operators, Undo),
                       catch(read_term(In, Read, [module(Module)|Options]), error(syntax_error(Why), Where), true),
                       pop_operators(Undo)),
    (   var(Why)
    ->  Term = Read
    ;   option(error(At:Message), Options),
        arg(4, Where, At),
        format(string(Message), '~w', [Why])
    ).

%! load_quasi_quotation_syntax(:Path, +Syntax) is semidet.
%  Imports the parser of the quasi quotations Syntax, from the library that prolog:quasi_quotation_syntax/2 names.
load_quasi_quotation_syntax(Module:_, Syntax) :-
    functor(Syntax, Name, _),
    (   prolog:quasi_quotation_syntax(Name, Library)
    ->  true
    ;   Name == string,
        Library = library(strings)
    ),
    use_module(Module:Library, [Name/4]).

%! file_alias_path(?Alias:atom, ?Folder:atom) is nondet.
%  Folder, which ends in a slash, is on the search path Alias. The longest come first.
file_alias_path(Alias, Folder) :-
    findall(Name, user:file_search_path(Name, _), Names),
    sort(Names, Aliases),
    findall(Length-(Name-Path),
            ( member(Name, Aliases),
              Spec =.. [Name, '.'],
              absolute_file_name(Spec, Found, [file_type(directory), solutions(all), file_errors(fail)]),
              exists_directory(Found),
              atom_concat(Found, /, Path),
              atom_length(Path, Length)
            ),
            Pairs),
    sort(0, @>, Pairs, Sorted),
    member(_-(Alias-Folder), Sorted).

%! file_name_on_path(+Path:atom, -Spec) is det.
%  Spec is the shortest way to name Path: Alias(File), a relative path or Path itself.
file_name_on_path(Path, Spec) :-
    working_directory(Here, Here),
    (   (   Alias-Folder = library-'library:'
        ;   file_alias_path(Alias, Folder)
        ),
        atom_concat(Folder, Local, Path)
    ->  (   file_name_extension(Base, pl, Local)
        ->  Spec =.. [Alias, Base]
        ;   Spec =.. [Alias, Local]
        )
    ;   atom_concat(Here, Local, Path)
    ->  Spec = Local
    ;   Spec = Path
    ).

%! path_segments_atom(?Segments, ?Path:atom) is det.
%  Path is the text of Segments, which are joined as in a/b/c.
path_segments_atom(Segments, Path) :-
    (   var(Segments)
    ->  atomic_list_concat([First|Names], /, Path),
        foldl(add_segment, Names, First, Segments)
    ;   phrase(segments(Segments), Names),
        atomic_list_concat(Names, /, Path)
    ).

add_segment(Name, Before, Before/Name).

segments(Segments) -->
    (   { subsumes_term(_/_, Segments), Segments = A/B }
    ->  segments(A),
        segments(B)
    ;   [Segments]
    ).

%! directory_source_files(+Folder, -Files:list, +Options:list) is det.
%  Files are the Prolog files in Folder that are loaded, or with if(true) all. Options: recursive, if, those of absolute_file_name/3.
directory_source_files(Folder, Files, Options) :-
    option(recursive(Recursive), Options, false),
    option(if(Condition), Options, loaded),
    merge_options([file_type(directory), access(read)], Options, Search),
    absolute_file_name(Folder, Path, Search),
    findall(File,
            ( directory_member(Path, File, [recursive(Recursive), extensions([pl, prolog])]),
              ( Condition == loaded -> source_file(File) ; true )
            ),
            Found),
    sort(Found, Files).

%! valid_term_position(@Term, @Layout) is semidet.
%  Layout, whose parts may be unbound, could be the subterm_positions of Term.
valid_term_position(Term, Layout) :-
    valid(0, inf, Term, Layout).

valid(Start, End, Term, Layout) :-
    (   var(Layout)
    ->  true
    ;   compound(Layout),
        arg(1, Layout, From),
        arg(2, Layout, To),
        (   ground(From-To)
        ->  Start =< From, From =< To, To =< End,
            parts(Layout, Term, Terms, Layouts),
            maplist(valid(From, To), Terms, Layouts)
        ;   parts(Layout, Term, Terms, Layouts),
            maplist(valid(Start, End), Terms, Layouts)
        )
    ->  true
    ).

parts(_-_, Term, [], []) :-
    \+ compound(Term).
parts(string_position(_, _), Term, [], []) :-
    ( atomic(Term) ; is_list(Term) ).
parts(parentheses_term_position(_, _, Inner), Term, [Term], [Inner]).
parts(brace_term_position(_, _, Inner), Term, [Argument], [Inner]) :-
    subsumes_term({_}, Term),
    Term = {Argument}.
parts(term_position(_, _, _, _, Layouts), Term, Arguments, Layouts) :-
    compound(Term),
    compound_name_arguments(Term, _, Arguments).
parts(list_position(_, _, Layouts, TailLayout), Term, Terms, All) :-
    is_list(Layouts),
    same_length(Layouts, Elements),
    append(Elements, Tail, List),
    subsumes_term(List, Term),
    List = Term,
    (   TailLayout == none
    ->  Tail == [],
        Terms-All = Elements-Layouts
    ;   Terms-All = [Tail|Elements]-[TailLayout|Layouts]
    ).
parts(dict_position(_, _, _, _, _), Term, [], []) :-
    is_dict(Term).
parts(quasi_quotation_position(_, _, _, _, _), _, [], []).
