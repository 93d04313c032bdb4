:- module(pldoc_wiki, [indented_lines/3, summary_from_lines/2]).

/** <module> The lines of a structured comment
*/

%! indented_lines(+Codes:list, +Prefixes:list(string), -Lines:list(pair)) is det.
%  Lines has Column-Codes for each line, less one of Prefixes, the blanks after that, and a closing "*/".
indented_lines(Codes, Prefixes, Lines) :-
    (   append(Open, `*/`, Codes)
    ->  true
    ;   Open = Codes
    ),
    split_string(Open, "", " \t\r\n", [Text]),
    split_string(Text, "\n", "", Texts),
    maplist(indented_line(Prefixes), Texts, Lines).

indented_line(Prefixes, Text, Column-Codes) :-
    (   member(Prefix, Prefixes),
        string_concat(Prefix, Rest, Text)
    ->  string_length(Prefix, Start)
    ;   Rest = Text,
        Start = 0
    ),
    string_codes(Rest, Indented),
    skip_blanks(Indented, Start, Column, Codes).

skip_blanks([0'\s|Codes], Column0, Column, Rest) :- !,
    Column1 is Column0+1,
    skip_blanks(Codes, Column1, Column, Rest).
skip_blanks([0'\t|Codes], Column0, Column, Rest) :- !,
    Column1 is (Column0\/7)+1,
    skip_blanks(Codes, Column1, Column, Rest).
skip_blanks(Codes, Column, Column, Codes).

%! summary_from_lines(+Lines:list(pair), -Summary:list) is det.
%  Summary is the codes of the first sentence, or else of the first paragraph.
summary_from_lines([_-[]|Lines], Summary) :- !,
    summary_from_lines(Lines, Summary).
summary_from_lines(Lines, Summary) :-
    phrase(paragraph(Lines), Codes),
    (   append(Sentence, [0'., 0'\s|_], Codes)
    ->  append(Sentence, `.`, Summary)
    ;   Summary = Codes
    ).

paragraph([_-[C|Cs], Next|Lines]) --> { Next = _-[_|_] }, !, [C], Cs, " ", paragraph([Next|Lines]).
paragraph([_-Codes|_]) --> !, Codes.
paragraph([]) --> [].
