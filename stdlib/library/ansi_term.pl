:- module(ansi_term,
          [ ansi_format/3,
            ansi_get_color/2, ansi_hyperlink/2, ansi_hyperlink/3
          ]).

/** <module> Colour and emphasis on a terminal
*/

:- meta_predicate ansi_format(+, +, :).

%! ansi_format(+Styles, +Format, :Arguments) is det.
%  As format/2; on a terminal, in styles such as bold, underline, fg(red), hfg(red) and bg(blue).
ansi_format(Styles, Format, Module:Arguments) :-
    current_output(Out),
    (   stream_property(Out, tty(true)),
        \+ current_prolog_flag(color_term, false),
        flatten(Styles, List),
        convlist(style_code, List, Codes)
    ->  atomic_list_concat(Codes, ;, Sequence),
        setup_call_cleanup(escape(Out, Sequence),
                           Module:format(Format, Arguments),
                           escape(Out, 0))
    ;   Module:format(Format, Arguments)
    ).

% An escape sequence takes up no columns.
escape(Out, Sequence) :-
    control(Out, '\e[~wm', [Sequence]).

control(Out, Format, Arguments) :-
    line_position(Out, Column),
    format(Out, Format, Arguments),
    set_stream(Out, line_position(Column)).

style_code(Style, Code) :-
    (   nth0(Code, [reset, bold, faint, italic, underline, blink(slow), blink(rapid),
                    negative, conceal, crossed_out], Style)
    ;   Style =.. [Layer, Colour],
        memberchk(Layer-Base, [fg-30, bg-40, hfg-90, hbg-100]),
        nth0(Offset, [black, red, green, yellow, blue, magenta, cyan, white, -, default], Colour),
        Code is Base+Offset
    ;   Style =.. [Layer, R, G, B],
        memberchk(Layer-Base, [fg-38, bg-48]),
        atomic_list_concat([Base, 2, R, G, B], ;, Code)
    ).

%! ansi_hyperlink(+Stream, +Location) is det.
%  Writes File, File:Line, File:Line:Column or url(URL, Label), as a link if the flag hyperlink_term is true.
ansi_hyperlink(Out, Location) :-
    (   subsumes_term(url(_, _), Location)
    ->  Location = url(Target, Label)
    ;   subsumes_term(url(_), Location)
    ->  Location = url(Target),
        Label = Target
    ;   Target = Location,
        Label = Location
    ),
    ansi_hyperlink(Out, Target, Label).

%! ansi_hyperlink(+Stream, +Location, +Label) is det.
%  Writes Label, as a link to a URL or a place in a file if the flag hyperlink_term is true.
ansi_hyperlink(Out, Location, Label) :-
    (   current_prolog_flag(hyperlink_term, true)
    ->  location_url(Location, URL),
        control(Out, '\e]8;;~w\e\\', [URL]),
        write(Out, Label),
        control(Out, '\e]8;;\e\\', [])
    ;   write(Out, Label)
    ).

location_url(Location, URL) :-
    (   Location = File:Place
    ->  uri_file_name(Base, File),
        format(atom(URL), '~w#~w', [Base, Place])
    ;   uri_is_global(Location)
    ->  URL = Location
    ;   uri_file_name(URL, Location)
    ).

%! ansi_get_color(+Which, -RGB) is semidet.
%  Asks the terminal for its foreground, background or numbered colour, as rgb(R, G, B) up to 65535.
%  Fails without a terminal that answers.
ansi_get_color(Which, RGB) :-
    colour_query(Which, Query),
    stream_property(user_input, tty(true)),
    stream_property(user_output, tty(true)),
    control(user_output, '\e]~w;?\a', [Query]),
    flush_output(user_output),
    with_tty_raw(reply(Codes)),
    split_string(Codes, ":/", "\e", [_|Fields]),
    maplist(intensity, Fields, [R, G, B]),
    RGB = rgb(R, G, B).

colour_query(Which, Query) :-
    (   Which == foreground
    ->  Query = 10
    ;   Which == background
    ->  Query = 11
    ;   must_be(between(0, 255), Which),
        atom_concat('4;', Which, Query)
    ).

% A reply ends in a bell, or in an escape and a backslash.
reply(Codes) :-
    wait_for_input([user_input], [_], 0.1),
    get_code(user_input, Code),
    (   memberchk(Code, [0'\a, 0'\\, -1])
    ->  Codes = []
    ;   Codes = [Code|Rest],
        reply(Rest)
    ).

intensity(Digits, Value) :-
    string_length(Digits, Length),
    string_concat("0x", Digits, Text),
    number_string(Given, Text),
    Value is Given*0xffff // (16^Length-1).
