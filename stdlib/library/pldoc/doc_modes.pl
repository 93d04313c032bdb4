:- module(pldoc_modes, [process_modes/6, modes_to_predicate_indicators/2, mode/2]).

/** <module> The mode lines of a structured comment
*/

:- meta_predicate mode(:, ?).

:- op(750, xf, ...).
:- op(650, fx, [+, -, ++, --, ?, :, @, !]).
:- op(200, xf, //).

:- dynamic declared/3.                  % Module, Head, Determinism
:- multifile declared/3.

%! process_modes(+Lines:list(pair), +Module, +Place, -Modes:list, -Names:list(atom), -Rest:list(pair)) is det.
%  Modes has mode(Term, Bindings) for each mode line that Lines start with, and Names has their variables.
process_modes(Lines, _, _, Modes, Names, Rest) :-
    (   mode_lines(Lines, Codes, [], Rest),
        split_string(Codes, "\n", "", Texts),
        phrase(modes(Texts, ""), Modes)
    ->  findall(Name, ( member(mode(_, Bindings), Modes), member(Name = _, Bindings) ), All),
        sort(All, Names)
    ;   Modes = [],
        Names = [],
        Rest = Lines
    ).

% Codes is the text of the lines that are marked with "%" or "!", or else of the first paragraph.
mode_lines(Lines, Codes, Tail, Rest) :-
    (   marked_lines(Lines, Texts, Rest),
        Texts \== []
    ->  true
    ;   paragraph(Lines, Texts, Rest)
    ),
    foldl(add_line, Texts, Codes, Tail).

marked_lines([1-[Mark|Codes]|Lines], [Codes|Texts], Rest) :-
    memberchk(Mark, `%!`),
    !,
    marked_lines(Lines, Texts, Rest).
marked_lines(Lines, [], Lines).

paragraph([_-[C|Cs]|Lines], [[C|Cs]|Texts], Rest) :- !,
    paragraph(Lines, Texts, Rest).
paragraph(Lines, [], Lines).

add_line(Codes, Text, Tail) :-
    append(Codes, [0'\n|Tail], Text).

% A mode may lack its full stop, and may go on over several lines.
modes([], Pending) -->
    { split_string(Pending, "", " \t", [""]) }.
modes([Text|Texts], Pending) -->
    { string_concat(Pending, Text, Joined) },
    (   { catch(term_string(Term, Joined, [module(pldoc_modes), variable_names(Bindings)]), error(syntax_error(_), _), fail),
          Term \== end_of_file,
          mode_parts(Term, _, _, _, _)
        }
    ->  [mode(Term, Bindings)],
        modes(Texts, "")
    ;   modes(Texts, Joined)
    ).

mode_parts(Term, Module, Head, Kind, Determinism) :-
    nonvar(Term),
    (   Term = (Inner is Determinism)
    ->  mode_parts(Inner, Module, Head, Kind, _)
    ;   Term = Module:Inner
    ->  mode_parts(Inner, _, Head, Kind, Determinism)
    ;   Term = //(Head)
    ->  callable(Head),
        Kind = (//)
    ;   callable(Term),
        Head = Term,
        Kind = (/)
    ).

%! modes_to_predicate_indicators(+Modes:list, -Indicators:list) is det.
%  Indicators names each predicate or grammar rule that Modes describe, once.
modes_to_predicate_indicators(Modes, Indicators) :-
    maplist(indicator, Modes, All),
    list_to_set(All, Indicators).

indicator(mode(Term, _), Indicator) :-
    mode_parts(Term, Module, Head, Kind, _),
    functor(Head, Name, Arity),
    Plain =.. [Kind, Name, Arity],
    (   var(Module)
    ->  Indicator = Plain
    ;   Indicator = Module:Plain
    ).

mode_fact(Default, mode(Term, _), pldoc_modes:declared(Module, Typed, Determinism)) :-
    mode_parts(Term, Module, Head, Kind, Determinism),
    ignore(Module = Default),
    ignore(Determinism = unknown),
    Head =.. [Name|Arguments],
    maplist(typed_argument, Arguments, Types),
    (   Kind == (//)
    ->  append(Types, [?(list), ?(list)], All)
    ;   All = Types
    ),
    Typed =.. [Name|All].

typed_argument(Argument, Typed) :-
    (   compound(Argument),
        Argument =.. [Sign, Inner],
        current_op(650, fx, pldoc_modes:Sign)
    ->  true
    ;   Sign = (?),
        Inner = Argument
    ),
    (   subsumes_term(_:_, Inner)
    ->  Inner = _:Type
    ;   Type = any
    ),
    Typed =.. [Sign, Type].

%! mode(:Head, ?Determinism) is nondet.
%  A collected comment has a mode line for Head, whose arguments are such as +integer.
mode(Module:Head, Determinism) :-
    declared(Module, Head, Determinism).
