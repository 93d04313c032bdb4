:- module('$source_comments', [comment_fact/2]).

/** <module> The structured comments of PlDoc
*/

:- op(200, fy, [?, @, !, ++, --, :]).
:- op(200, xf, [..., //]).

%! comment_fact(+Comment:string, -Fact) is nondet.
%  Comment gives section(Title, Comment), comment(Head, Summary, Comment) or mode(Modes, Determinism).
comment_fact(Comment, Fact) :-
    split_string(Comment, "\n", " \t\r", Lines),
    parts(Lines, Headers, Body),
    atomic_list_concat(Headers, ' ', Header),
    (   atom_concat('<module>', Rest, Header)
    ->  normalize_space(atom(Title), Rest),
        Fact = section(Title, Comment)
    ;   read_modes(Header, Modes),
        (   member(Fact, Modes)
        ;   findall(Name/Arity, ( member(mode(Mode, _), Modes), functor(Mode, Name, Arity) ), Indicators),
            list_to_set(Indicators, Distinct),
            member(Indicator, Distinct),
            pi_head(Indicator, Head),
            summary(Body, Summary),
            Fact = comment(Head, Summary, Comment)
        )
    ).

parts([First|Lines], Headers, Body) :-
    (   string_concat("/**", _, First)
    ->  maplist(unmarked("/* "), [First|Lines], Texts),
        paragraph(Texts, Headers, Body)
    ;   partition(is_header, [First|Lines], [First|Marked], Plain),
        maplist(unmarked("%! \t"), [First|Marked], Headers),
        maplist(unmarked("% \t"), Plain, Body)
    ).

is_header(Line) :-
    sub_string(Line, 0, 3, _, Start),
    memberchk(Start, ["%! ", "%!\t", "%% ", "%%\t"]).

unmarked(Marks, Line, Text) :-
    split_string(Line, "", Marks, [Text]).

paragraph(Lines, Paragraph, Rest) :-
    (   Lines = [""|Later]
    ->  paragraph(Later, Paragraph, Rest)
    ;   append(Paragraph, [""|Rest], Lines)
    ->  true
    ;   Paragraph = Lines,
        Rest = []
    ).

% The summary is the first sentence.
summary(Body, Summary) :-
    paragraph(Body, Lines, _),
    atomic_list_concat(Lines, ' ', Joined),
    normalize_space(string(Text), Joined),
    (   sub_string(Text, Before, _, _, ". ")
    ->  Length is Before+1,
        sub_string(Text, 0, Length, _, Summary)
    ;   Summary = Text
    ).

% The last mode may lack its full stop.
read_modes(Text, Modes) :-
    (   ( sub_string(Text, _, 1, 0, ".") -> Whole = Text ; string_concat(Text, " .", Whole) ),
        setup_call_cleanup(open_string(Whole, Ended), modes(Ended, Found), close(Ended))
    ->  Modes = Found
    ;   Modes = []
    ).

modes(In, Modes) :-
    read_term(In, Term, [module('$source_comments'), syntax_errors(quiet)]),
    (   Term == end_of_file
    ->  Modes = []
    ;   callable(Term),
        (   Term = (Head is Determinism)
        ->  true
        ;   Head-Determinism = Term-unknown
        ),
        mode_head(Head, Mode),
        Modes = [mode(Mode, Determinism)|Rest],
        modes(In, Rest)
    ).

mode_head(Qualified, Mode) :-
    strip_module(Qualified, _, Head),
    callable(Head),
    (   Head = //(Rule)
    ->  mode_head(Rule, Short),
        extend_goal(Short, [?(list), ?(list)], Mode)
    ;   Head =.. [Name|Arguments],
        maplist(argument_mode, Arguments, Modes),
        Mode =.. [Name|Modes]
    ).

argument_mode(Argument, Mode) :-
    (   subsumes_term(_:_, Argument)
    ->  Argument = Marked:Type
    ;   Marked-Type = Argument-any
    ),
    (   compound(Marked),
        compound_name_arity(Marked, Mark, 1)
    ->  Mode =.. [Mark, Type]
    ;   Mode = ?(Type)
    ).
