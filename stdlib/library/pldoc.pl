:- module(pldoc, [doc_collect/1, doc_collecting/0]).

/** <module> Collecting structured comments

While comments are collected, pldoc_process:doc_comment/4 and pldoc_modes:mode/2
describe those of the files that are loaded. Nothing here renders them.
*/

:- use_module(library(pldoc/doc_process), []).

:- '$declaration'(doc_collect/1).

:- dynamic collecting/0.
:- multifile prolog:comment_hook/3.

collecting.

%! doc_collect(+Boolean) is det.
%  Starts or stops collecting. Loading this library starts it.
doc_collect(Boolean) :-
    must_be(boolean, Boolean),
    retractall(collecting),
    (   Boolean == true
    ->  assertz(collecting)
    ;   true
    ).

%! doc_collecting is semidet.
%  Structured comments are being collected.
doc_collecting :-
    collecting.

prolog:comment_hook(Comments, Position, _) :-
    collecting,
    prolog_load_context(file, File),
    pldoc_process:process_comments(Comments, Position, File).
