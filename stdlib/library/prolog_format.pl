:- module(prolog_format, [format_spec/2, format_spec//1, format_types/2]).

/** <module> Taking the templates of format/2 apart
*/

%! format_spec(+Template:text, -Parts:list) is semidet.
%  Parts are text(String) and escape(Argument, Colon, Action), where Argument is nothing, star,
%  number(N) or character(Code), and Colon is colon or no_colon.
format_spec(Template, Parts) :-
    text_to_string(Template, String),
    string_codes(String, Codes),
    phrase(format_spec(Found), Codes),
    Parts = Found.

%! format_spec(-Parts:list)// is semidet.
%  As format_spec/2, on codes.
format_spec(Parts) -->
    (   [0'~]
    ->  argument(Argument),
        ( [0':] -> { Colon = colon } ; { Colon = no_colon } ),
        [Code],
        { char_code(Action, Code),
          action_types(Action, _),
          Parts = [escape(Argument, Colon, Action)|Rest]
        },
        format_spec(Rest)
    ;   plain([Code|Codes])
    ->  { string_codes(Text, [Code|Codes]), Parts = [text(Text)|Rest] },
        format_spec(Rest)
    ;   { Parts = [] }
    ).

plain(Codes) -->
    (   [Code], { Code =\= 0'~ }
    ->  { Codes = [Code|Rest] },
        plain(Rest)
    ;   { Codes = [] }
    ).

argument(Argument) -->
    (   [0'*]
    ->  { Argument = star }
    ;   [0'`, Code]
    ->  { Argument = character(Code) }
    ;   digits(Digits)
    ->  { number_codes(Number, Digits), Argument = number(Number) }
    ;   { Argument = nothing }
    ).

digits([Digit|Digits]) -->
    [Digit],
    { between(0'0, 0'9, Digit) },
    ( digits(Digits) -> [] ; { Digits = [] } ).

%! format_types(+Template:text, -Types:list) is semidet.
%  Types has the type of each argument that Template takes.
format_types(Template, Types) :-
    format_spec(Template, Parts),
    maplist(part_types, Parts, Lists),
    append(Lists, Types).

part_types(text(_), []).
part_types(escape(Argument, _, Action), Types) :-
    action_types(Action, Own),
    (   Argument == star
    ->  Types = [number|Own]
    ;   Types = Own
    ).

action_types(Action, Types) :-
    (   actions(Actions, Found),
        sub_atom(Actions, _, 1, _, Action)
    ->  Types = Found
    ;   existence_error(format_character, Action)
    ).

actions('nNt|+~', []).
actions(a, [atom]).
actions(cdDIrR, [integer]).
actions(eEfgGhH, [float]).
actions(ikpqw, [any]).
actions(s, [text]).
actions(@, [callable]).
actions('W', [any, list]).
