:- module(pldoc_process, [doc_comment/4, doc_file_has_comments/1, is_structured_comment/2, process_comments/3]).

/** <module> The store of structured comments
*/

:- use_module(library(pldoc/doc_modes)).
:- use_module(library(pldoc/doc_wiki)).

% These are clauses of the file that has the comment, and come and go with it.
:- dynamic stored/4.                    % Objects, File:Line, Summary, Comment
:- multifile stored/4.

%! doc_comment(?Object, ?Place, ?Summary, ?Comment:string) is nondet.
%  Comment, at File:Line, describes Object: Module:Name/Arity, Module:Name//Arity or Module:module(Title).
%  An unbound Object becomes a list if one comment describes several.
doc_comment(Object, Place, Summary, Comment) :-
    stored(Objects, Place, Summary, Comment),
    (   var(Object),
        Objects = [_, _|_]
    ->  Object = Objects
    ;   member(Object, Objects)
    ).

%! doc_file_has_comments(+File) is semidet.
%  A structured comment of File has been collected.
doc_file_has_comments(File) :-
    once(stored(_, File:_, _, _)).

%! is_structured_comment(+Comment:text, -Prefixes:list(string)) is semidet.
%  Comment starts with "%!", "%%" or "/**" and a blank. Its lines may start with Prefixes.
is_structured_comment(Comment, Prefixes) :-
    string_codes(Comment, Codes),
    structured_comment(Prefixes, _, Codes, _).

structured_comment(["%"], percent) --> "%", [Mark, Blank], { memberchk(Mark, `%!`), code_type(Blank, space) }, !.
structured_comment(["/**", " *"], block) --> "/**", [Blank], { code_type(Blank, space) }.

%! process_comments(+Comments:list(pair), +TermPosition, +File) is det.
%  Collects the structured ones among Comments, each Position-Text, for the module that is being loaded.
process_comments(Comments, _, File) :-
    prolog_load_context(module, Module),
    forall(( member(Position-Comment, Comments),
             stream_position_data(line_count, Position, Line),
             described(Comment, Module, File:Line, Objects, Summary, Facts)
           ),
           compile_aux_clauses([pldoc_process:stored(Objects, File:Line, Summary, Comment)|Facts])).

described(Comment, Module, Place, Objects, Summary, Facts) :-
    is_structured_comment(Comment, Prefixes),
    string_codes(Comment, Codes),
    indented_lines(Codes, Prefixes, Lines),
    (   Lines = [_-First|_],
        append(`<module>`, Title, First)
    ->  normalize_space(atom(Summary), Title),
        Objects = [Module:module(Summary)],
        Facts = []
    ;   process_modes(Lines, Module, Place, Modes, _, Text),
        Modes \== [],
        maplist(pldoc_modes:mode_fact(Module), Modes, Facts),
        modes_to_predicate_indicators(Modes, Indicators),
        maplist(qualified(Module), Indicators, Objects),
        summary_from_lines(Text, Sentence),
        string_codes(Summary, Sentence)
    ).

qualified(Default, Indicator, Module:Plain) :-
    strip_module(Default:Indicator, Module, Plain).
