:- module(portray_text, [portray_text/1, set_portray_text/2, set_portray_text/3]).

/** <module> Showing lists of codes as text

A clause of portray_text:is_text_code/1 makes more codes count as text.
*/

:- multifile user:portray/1, is_text_code/1.
:- dynamic user:portray/1, setting/2.

setting(enabled, false).
setting(min_length, 3).
setting(ellipsis, 30).

%! portray_text(+On:boolean) is det.
%  Says whether print/1 and the top level show a list of printable codes in back quotes.
portray_text(On) :-
    set_portray_text(enabled, On).

%! set_portray_text(+Key:atom, +Value) is det.
%  Sets enabled, min_length (3), or ellipsis (30), the length beyond which the middle of a text is left out.
set_portray_text(Key, Value) :-
    set_portray_text(Key, _, Value).

%! set_portray_text(+Key:atom, -Old, +New) is semidet.
%  As set_portray_text/2, and gives the value before.
set_portray_text(Key, Old, New) :-
    must_be(oneof([enabled, min_length, ellipsis]), Key),
    once(setting(Key, Old)),
    (   Key == enabled
    ->  must_be(boolean, New)
    ;   must_be(nonneg, New)
    ),
    retractall(setting(Key, _)),
    assertz(setting(Key, New)).

user:portray(Codes) :-
    portray_text:show(Codes).

show(List) :-
    setting(enabled, true),
    '$skip_list'(Length, List, Tail),
    ( var(Tail) ; Tail == [] ),
    setting(min_length, Least),
    Length >= max(Least, 1),
    length(Codes, Length),
    append(Codes, _, List),
    maplist(printable, Codes),
    !,
    put_char('`'),
    put_shortened(Codes, Length),
    (   var(Tail)
    ->  format("|~w", [Tail])
    ;   true
    ),
    put_char('`').

put_shortened(Codes, Length) :-
    setting(ellipsis, Most),
    (   Length > Most
    ->  Ending is min(5, Most),
        Opening is Most-Ending,
        length(Front, Opening),
        length(Back, Ending),
        append(Front, Rest, Codes),
        once(append(_, Back, Rest)),
        append([Front, [0'., 0'., 0'.], Back], Shown)
    ;   Shown = Codes
    ),
    maplist(put_escaped, Shown).

printable(Code) :-
    integer(Code),
    once(( between(0'\s, 0'~, Code) ; escape(Code, _) ; is_text_code(Code) )).

escape(0'\n, n).
escape(0'\t, t).
escape(0'\r, r).
escape(0'\\, \).
escape(0'`, '`').

put_escaped(Code) :-
    (   escape(Code, Letter)
    ->  format("\\~w", [Letter])
    ;   put_code(Code)
    ).
