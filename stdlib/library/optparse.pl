:- module(optparse, [opt_parse/4, opt_parse/5, opt_arguments/3, opt_help/2]).

/** <module> Parsing a command line by a specification

A specification is a list with a list for each option: opt(Key), and any of type(Type),
default(Value), shortflags(Letters), longflags(Names), meta(Word) and help(Text).
The types are boolean, atom, integer, float and term, which is the default.
*/

%! opt_arguments(+Spec:list, -Options:list, -Positional:list) is det.
%  As opt_parse/4 of the flag argv.
opt_arguments(Spec, Options, Positional) :-
    current_prolog_flag(argv, Arguments),
    opt_parse(Spec, Arguments, Options, Positional).

%! opt_parse(+Spec:list, +Arguments:list(atom), -Options:list, -Positional:list) is det.
%  Options has Key(Value) for each option that Arguments leave out, with its default, and then for each that they give.
opt_parse(Spec, Arguments, Options, Positional) :-
    opt_parse(Spec, Arguments, Options, Positional, []).

%! opt_parse(+Spec:list, +Arguments:list(atom), -Options:list, -Positional:list, +ParseOptions:list) is det.
%  As opt_parse/4; duplicated_flags is keepfirst, keeplast or keepall.
%  Options: output_functor, duplicated_flags, allow_empty_flag_spec. Hints: suppress_empty_meta.
opt_parse(Spec, Arguments, Options, Positional, How) :-
    must_be(list(list), Spec),
    must_be(list, Arguments),
    (   option(allow_empty_flag_spec(false), How),
        member(Option, Spec),
        \+ flag_text(Option, _)
    ->  domain_error(option_with_a_flag, Option)
    ;   true
    ),
    parse(Arguments, Spec, Given, Rest),
    option(duplicated_flags(Keep), How, keeplast),
    kept(Keep, Given, Kept),
    foldl(default(Kept), Spec, Pairs, Kept),
    maplist(option_term(How), Pairs, Options),
    Positional = Rest.

parse([], _, [], []).
parse([Argument|Arguments], Spec, Given, Positional) :-
    (   flag_parts(Argument, Flag, Attached)
    ->  flag_value(Flag, Attached, Spec, Pair, Arguments, Rest),
        Given = [Pair|Given1],
        parse(Rest, Spec, Given1, Positional)
    ;   Positional = [Argument|Positional1],
        parse(Arguments, Spec, Given, Positional1)
    ).

% Attached is [Text] if the argument holds the flag's value too, and else [].
flag_parts(Argument, longflags-Name, Attached) :-
    atom_concat(--, Text, Argument),
    Text \== '',
    !,
    (   once(sub_atom(Text, Before, 1, After, =))
    ->  sub_atom(Text, 0, Before, _, Name),
        sub_atom(Text, _, After, 0, Value),
        Attached = [Value]
    ;   Name = Text,
        Attached = []
    ).
flag_parts(Argument, shortflags-Letter, Attached) :-
    atom_chars(Argument, [-, Letter|Chars]),
    char_type(Letter, csymf),
    (   Chars == []
    ->  Attached = []
    ;   atom_chars(Value, Chars),
        Attached = [Value]
    ).

flag_value(Kind-Name, Attached, Spec, Key-Value, Arguments, Rest) :-
    (   flagged(Kind, Name, Spec, Key, Type)
    ->  append(Attached, Arguments, Texts),
        take_value(Type, Name, Texts, Attached, Value, Rest)
    ;   Attached == [],
        atom_concat('no-', Positive, Name),
        flagged(Kind, Positive, Spec, Key, boolean)
    ->  Value = false,
        Rest = Arguments
    ;   existence_error(commandline_option, Name)
    ).

flagged(Kind, Name, Spec, Key, Type) :-
    member(Option, Spec),
    flag_name(Kind, Option, Name),
    option(opt(Key), Option),
    option(type(Type), Option, term),
    !.

flag_name(Kind, Option, Name) :-
    Flags =.. [Kind, Names],
    option(Flags, Option),
    member(Name, Names).

take_value(boolean, _, Texts, [], Value, Rest) =>
    (   Texts = [Value|Rest],
        memberchk(Value, [true, false])
    ->  true
    ;   Value = true,
        Rest = Texts
    ).
take_value(Type, Name, [Text|Texts], _, Value, Rest) =>
    (   converted(Type, Text, Converted)
    ->  Value = Converted,
        Rest = Texts
    ;   format(atom(Note), "the value of the flag ~w", [Name]),
        throw(error(type_error(Type, Text), context(_, Note)))
    ).
take_value(_, Name, [], _, _, _) => existence_error(value_of_flag, Name).

converted(boolean, Text, Text) :- memberchk(Text, [true, false]).
converted(atom, Text, Text).
converted(integer, Text, Value) :- atom_number(Text, Value), integer(Value).
converted(float, Text, Value) :- atom_number(Text, Number), Value is float(Number).
converted(term, Text, Value) :- term_to_atom(Value, Text).

kept(keepall, Given, Kept) => Kept = Given.
kept(keepfirst, Given, Kept) => findall(Key-Value, distinct(Key, member(Key-Value, Given)), Kept).
kept(keeplast, Given, Kept) => reverse(Given, Reversed), kept(keepfirst, Reversed, Last), reverse(Last, Kept).
kept(Keep, _, _) => domain_error(duplicated_flags, Keep).

default(Given, Option, Pairs, Rest) :-
    option(opt(Key), Option),
    (   memberchk(Key-_, Given)
    ->  Pairs = Rest
    ;   ignore(option(default(Default), Option)),
        Pairs = [Key-Default|Rest]
    ).

option_term(How, Key-Value, Term) :-
    (   option(output_functor(Name), How),
        Name \== 'OPTION'
    ->  Term =.. [Name, Key, Value]
    ;   Term =.. [Key, Value]
    ).

%! opt_help(+Spec:list, -Help:atom) is det.
%  Help has a line for each option with a flag: its flags, its type and default, and its help.
%  A help text is filled to 80 columns, and a list of lines is left as it is.
opt_help(Spec, Help) :-
    convlist(help_columns, Spec, Rows),
    foldl(widen, Rows, 0-0-0, Long-Short-Type),
    ShortAt is Long+2,
    TypeAt is ShortAt+Short+2,
    HelpAt is TypeAt+Type+2,
    with_output_to(atom(Help), forall(member(Row, Rows), help_line(Row, ShortAt, TypeAt, HelpAt))).

flag_text(Option, Text) :-
    member(Kind-Dashes, [longflags-(--), shortflags-(-)]),
    flag_name(Kind, Option, Name),
    atom_concat(Dashes, Name, Text).

help_columns(Option, row(Long, Short, Type, Help)) :-
    findall(Text, flag_text(Option, Text), [First|More]),
    partition([Flag]>>sub_atom(Flag, 0, _, _, --), [First|More], Longs, Shorts),
    atomic_list_concat(Longs, ', ', Long),
    atomic_list_concat(Shorts, ',', Short),
    option(type(Name), Option, term),
    option(default(Default), Option, '_'),
    (   option(meta(Meta), Option)
    ->  format(atom(Type), "~w:~w=~w", [Meta, Name, Default])
    ;   format(atom(Type), "~w=~w", [Name, Default])
    ),
    option(help(Help), Option, '').

widen(row(Long, Short, Type, _), A0-B0-C0, A-B-C) :-
    maplist([Text, Least, Width]>>(atom_length(Text, N), Width is max(N, Least)), [Long, Short, Type], [A0, B0, C0], [A, B, C]).

help_line(row(Long, Short, Type, Help), ShortAt, TypeAt, HelpAt) :-
    format("~w~t~*|~w~t~*|~w", [Long, ShortAt, Short, TypeAt, Type]),
    RestAt is HelpAt+2,
    Width is max(80-RestAt, 40),
    (   help_lines(Help, Width, [First|Rest])
    ->  format("~t~*|~w~n", [HelpAt, First]),
        forall(member(Line, Rest), format("~t~*|~w~n", [RestAt, Line]))
    ;   nl
    ).

help_lines(Help, Width, Lines) :-
    (   is_list(Help)
    ->  flatten(Help, Lines)
    ;   format(string(Text), "~w", [Help]),
        split_string(Text, " ", "", [Word|Words]),
        fill(Words, Word, Width, Lines)
    ).

fill([], Line, _, [Line]).
fill([Word|Words], Line, Width, Lines) :-
    atomics_to_string([Line, " ", Word], Longer),
    (   string_length(Longer, Length),
        Length =< Width
    ->  fill(Words, Longer, Width, Lines)
    ;   Lines = [Line|Rest],
        fill(Words, Word, Width, Rest)
    ).
