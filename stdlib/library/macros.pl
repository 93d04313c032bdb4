:- module(macros, [expand_macros/5, include_macros/3, macro_position/1, op(10, fy, #)]).

/** <module> Macros, which are expanded anywhere in a clause

`#define(Macro, Replacement)`, with or without a body, makes #Macro stand for Replacement in
the rest of the module. `#import(File)` adds the macros of another module.
*/

:- multifile
    system:term_expansion/2,
    prolog:error_message//1.

definition((#define(Macro, Replacement) :- Body), Clauses) =>
    must_be(callable, Macro),
    (   is_definition(#Macro)
    ->  domain_error(macro, Macro)
    ;   with_hook([('$macro'(Macro, Expanded) => Body, Expanded = Replacement)], Clauses)
    ).
definition(#define(Macro, Replacement), Clauses) =>
    definition((#define(Macro, Replacement) :- true), Clauses).
definition(#import(File), Clauses) =>
    use_module(File, []),
    absolute_file_name(File, Path, [file_type(prolog), access(read)]),
    source_file_property(Path, module(From)),
    with_hook([ (:- use_module(File, [])),
                ('$macro'(Macro, Expanded), macros:include_macros(From, Macro, Found) => Expanded = Found)
              ], Clauses).

is_definition(#define(_, _)) => true.
is_definition(#import(_)) => true.
is_definition((Head :- _)) => is_definition(Head).
is_definition(_) => fail.

% The first definition in a module also gives it the hook that expands its macros.
with_hook(Definition, Clauses) :-
    prolog_load_context(module, Module),
    (   has_macros(Module)
    ->  Clauses = Definition
    ;   Clauses = [ (:- multifile(term_expansion/2)),
                    (:- discontiguous((term_expansion/2, '$macro'/2))),
                    (term_expansion(Term, Expanded) :- macros:expand_macros(Module, Term, Expanded, _, _))
                  | Definition
                  ]
    ).

has_macros(Module) :-
    current_predicate(Module:'$macro'/2),
    predicate_property(Module:'$macro'(_, _), implementation_module(Module)),
    predicate_property(Module:'$macro'(_, _), number_of_clauses(Count)),
    Count > 0.

%! include_macros(+Module:atom, +Macro, -Expanded) is semidet.
%  Module defines Macro, and Expanded is its replacement.
include_macros(Module, Macro, Expanded) :-
    has_macros(Module),
    catch(Module:'$macro'(Macro, Replacement), error(existence_error(matching_rule, _), _), fail),
    expand(Module, 1, Replacement, Expanded).

%! expand_macros(+Module:atom, +Term, -Expanded, ?Layout, -ExpandedLayout) is semidet.
%  Module is being loaded, Term has macros, and Expanded has their replacements. ExpandedLayout stays unbound.
expand_macros(Module, Term, Expanded, _, _) :-
    prolog_load_context(module, Module),
    \+ is_definition(Term),
    expand(Module, 0, Term, Expanded),
    Expanded \== Term.

% Depth counts the macros whose replacement Term is in, to stop one that contains itself.
expand(Module, Depth, Term, Expanded) :-
    (   \+ compound(Term)
    ->  Expanded = Term
    ;   Term = #Call,
        callable(Call)
    ->  expand(Module, Depth, Call, Macro),
        replacement(Module, Depth, Macro, Replacement),
        Deeper is Depth+1,
        expand(Module, Deeper, Replacement, Expanded)
    ;   mapargs(expand(Module, Depth), Term, Expanded)
    ).

replacement(Module, Depth, Macro, Replacement) :-
    (   Depth > 1000
    ->  throw(error(macro_error(endless(Macro)), _))
    ;   catch(Module:'$macro'(Macro, Replacement),
              error(existence_error(matching_rule, _), _),
              existence_error(macro, Macro))
    ->  true
    ;   throw(error(macro_error(failed(Macro)), _))
    ).

%! macro_position(-Position) is det.
%  Position is File:Line:Column of the clause whose macros are being expanded, or (-):0:0.
macro_position(File:Line:Column) :-
    (   source_location(File, Line),
        prolog_load_context(term_position, Position)
    ->  stream_position_data(line_position, Position, Column)
    ;   File:Line:Column = (-):0:0
    ).

prolog:error_message(macro_error(failed(Macro))) -->
    [ 'The definition of the macro ~p failed'-[Macro] ].
prolog:error_message(macro_error(endless(Macro))) -->
    [ 'The macro ~p expands without end'-[Macro] ].

system:term_expansion(Term, Clauses) :-
    macros:is_definition(Term),
    macros:definition(Term, Clauses).
