:- module(strings,
          [ string_lines/2, dedent_lines/3, indent_lines/3, indent_lines/4,
            interpolate_string/4, string/4
          ]).

/** <module> Text of several lines, and templates
*/

:- use_module(library(quasi_quotations)).

:- quasi_quotation_syntax(string).

:- meta_predicate
    indent_lines(1, +, +, -),
    interpolate_string(:, -, +, +).

%! string_lines(?String:string, ?Lines:list(string)) is det.
%  String is Lines, each followed by a newline; the last newline may be missing.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [''], Parts),
        join_lines(Parts, String)
    ;   split_string(String, '\n', '', Parts),
        (   append(Full, [Last], Parts),
            string_length(Last, 0)
        ->  once(( Lines = Full ; Lines = Parts ))
        ;   Lines = Parts
        )
    ).

join_lines(Lines, String) :-
    atomic_list_concat(Lines, '\n', Atom),
    atom_string(Atom, String).

%! indent_lines(+Prefix:text, +In:text, -Out:string) is det.
%  Puts Prefix before each line that is not blank.
indent_lines(Prefix, In, Out) :-
    indent_lines(has_content, Prefix, In, Out).

has_content(Line) :-
    split_string(Line, '', ' \t\r', [Content]),
    \+ string_length(Content, 0).

%! indent_lines(:Test, +Prefix:text, +In:text, -Out:string) is det.
%  Puts Prefix before each line that passes Test.
indent_lines(Test, Prefix, In, Out) :-
    split_string(In, '\n', '', Parts),
    indent_parts(Parts, Test, Prefix, Indented),
    join_lines(Indented, Out).

% What follows the last newline is a line only if it is not empty.
indent_parts([], _, _, []).
indent_parts([Part|Parts], Test, Prefix, [Indented|Rest]) :-
    (   Parts == [],
        string_length(Part, 0)
    ->  Indented = Part
    ;   indent_line(Test, Prefix, Part, Indented)
    ),
    indent_parts(Parts, Test, Prefix, Rest).

indent_line(Test, Prefix, Line, Indented) :-
    (   call(Test, Line)
    ->  string_concat(Prefix, Line, Indented)
    ;   Indented = Line
    ).

%! dedent_lines(+In:text, -Out:string, +Options:list) is det.
%  Removes the indentation that all lines share. Options: tab, chars.
dedent_lines(In, Out, Options) :-
    option(tab(Tab), Options, 0),
    option(chars(Text), Options, ' \t'),
    string_codes(Text, Blanks),
    split_string(In, '\n', '', Lines),
    maplist(split_indent(Blanks, Tab), Lines, Parts),
    findall(Indent, member(Indent-[_|_], Parts), Indents),
    (   Indents = [First|Others]
    ->  foldl(common_prefix, Others, First, Shared)
    ;   Shared = []
    ),
    maplist(dedent_line(Shared), Parts, Dedented),
    join_lines(Dedented, Out).

split_indent(Blanks, Tab, Line, Indent-Rest) :-
    string_codes(Line, Codes),
    indentation(Codes, Blanks, Tab, 0, Indent, Rest).

indentation(Codes, Blanks, Tab, Column, Indent, Rest) :-
    (   Codes = [C|Cs],
        memberchk(C, Blanks)
    ->  Next is Column+1,
        (   C =:= 0'\t, Tab > 0
        ->  Indent = [0'\s|More],
            (   Next mod Tab =:= 0
            ->  Later = Cs
            ;   Later = Codes
            )
        ;   Indent = [C|More],
            Later = Cs
        ),
        indentation(Later, Blanks, Tab, Next, More, Rest)
    ;   Indent = [],
        Rest = Codes
    ).

common_prefix(Xs, Ys, Prefix) :-
    (   Xs = [X|Xs1],
        Ys = [X|Ys1]
    ->  Prefix = [X|Rest],
        common_prefix(Xs1, Ys1, Rest)
    ;   Prefix = []
    ).

dedent_line(Shared, Indent-Rest, Line) :-
    (   append(Shared, Extra, Indent)
    ->  append(Extra, Rest, Codes)
    ;   Codes = Rest
    ),
    string_codes(Line, Codes).

%! interpolate_string(:Template, -Out:string, +Bindings:list, +Options:list) is det.
%  Fills in {Name} and {Name,Default} from Name=Value, and with goals(true) the output of {@Goal}.
%  Options: goals.
interpolate_string(Module:Template, Out, Bindings, Options) :-
    option(goals(Goals), Options, false),
    string_codes(Template, Codes),
    template_parts(Codes, Goals, Parts),
    fill(Parts, Module, Bindings, Out).

%! string(+Content, +Variables:list, +Bindings:list, -Result) is det.
%  The quasi quotation {|string(Variables...)||Text|}, a template as for interpolate_string/4.
%  A text that starts with a new line loses it, and its shared indentation of blanks and bars.
string(Content, Variables, Bindings, Result) :-
    with_quasi_quotation_input(Content, In, read_string(In, _, Raw)),
    (   string_concat("\n", Indented, Raw)
    ->  dedent_lines(Indented, Text, [tab(8), chars(" \t|")])
    ;   Text = Raw
    ),
    (   Variables == []
    ->  Result = Text
    ;   string_codes(Text, Codes),
        template_parts(Codes, false, Parts),
        include(binds_one_of(Variables), Bindings, Used),
        Result =.. ['.', strings{type:string}, exec(Parts, Used)]
    ).

binds_one_of(Variables, _ = Variable) :-
    member(Each, Variables),
    Each == Variable,
    !.

% The function on dicts that a quotation with variables stands for.
exec(Parts, Bindings, _, String) :-
    fill(Parts, strings, Bindings, String).

template_parts([], _, []).
template_parts([C|Cs], Goals, [Part|Parts]) :-
    (   placeholder([C|Cs], Goals, Part, Rest)
    ->  true
    ;   literal(Cs, Goals, Literal, Rest),
        string_codes(Part, [C|Literal])
    ),
    template_parts(Rest, Goals, Parts).

literal(Codes, Goals, Literal, Rest) :-
    (   Codes = [C|Cs],
        \+ placeholder(Codes, Goals, _, _)
    ->  Literal = [C|More],
        literal(Cs, Goals, More, Rest)
    ;   Literal = [],
        Rest = Codes
    ).

placeholder([0'{, 0'@|Codes], true, goal(Text), Rest) :- !,
    to_brace(Codes, Text, Rest).
placeholder([0'{, First|Codes], _, Part, Rest) :-
    code_type(First, prolog_var_start),
    identifier(Codes, Others, [Next|After]),
    atom_codes(Name, [First|Others]),
    (   Next =:= 0'}
    ->  Part = var(Name),
        Rest = After
    ;   Next =:= 0',,
        Part = var(Name, Default),
        to_brace(After, Default, Rest)
    ).

identifier(Codes, Name, Rest) :-
    (   Codes = [C|Cs],
        code_type(C, prolog_identifier_continue)
    ->  Name = [C|More],
        identifier(Cs, More, Rest)
    ;   Name = [],
        Rest = Codes
    ).

to_brace(Codes, Text, Rest) :-
    once(append(Inside, [0'}|Rest], Codes)),
    string_codes(Text, Inside).

fill(Parts, Module, Bindings, String) :-
    with_output_to(string(String), maplist(write_part(Module, Bindings), Parts)).

write_part(_, Bindings, var(Name)) :- !,
    (   memberchk(Name = Value, Bindings)
    ->  write(Value)
    ;   existence_error(template_var, Name)
    ).
write_part(_, Bindings, var(Name, Default)) :- !,
    (   memberchk(Name = Value, Bindings)
    ->  write(Value)
    ;   write(Default)
    ).
write_part(Module, Bindings, goal(Text)) :- !,
    term_string(Goal, Text, [variable_names(Names), module(Module)]),
    maplist(bind_name(Bindings), Names),
    ignore(Module:Goal).
write_part(_, _, Text) :-
    write(Text).

bind_name(Bindings, Binding) :-
    ignore(memberchk(Binding, Bindings)).
