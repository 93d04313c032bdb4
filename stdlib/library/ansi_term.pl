:- module(ansi_term, [ansi_format/3]).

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
    line_position(Out, Column),
    format(Out, '\e[~wm', [Sequence]),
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
