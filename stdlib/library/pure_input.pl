:- module(pure_input,
          [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2,
            stream_to_lazy_list/2,
            lazy_list_location//1, lazy_list_character_count//1, syntax_error//1
          ]).

/** <module> Parsing files and streams with grammar rules

The input is a list of codes whose tail is an attributed variable. Unifying
the tail reads a block, which is kept so that backtracking reads nothing
twice, and is collected once the parse has passed it.
*/

:- meta_predicate
    phrase_from_file(//, +),
    phrase_from_file(//, +, +),
    phrase_from_stream(//, +).

%! phrase_from_file(:Grammar, +File) is nondet.
%  Grammar describes the contents of File.
phrase_from_file(Grammar, File) :-
    phrase_from_file(Grammar, File, []).

%! phrase_from_file(:Grammar, +File, +Options:list) is nondet.
%  As phrase_from_file/2. Options: those of open/4.
phrase_from_file(Grammar, File, Options) :-
    setup_call_cleanup(open(File, read, In, Options),
                       phrase_from_stream(Grammar, In),
                       close(In)).

%! phrase_from_stream(:Grammar, +Stream) is nondet.
%  Grammar describes what is left of Stream.
phrase_from_stream(Grammar, In) :-
    stream_to_lazy_list(In, List),
    phrase(Grammar, List).

%! stream_to_lazy_list(+Stream, -Codes:list) is det.
%  Codes reads from Stream as it is unified.
stream_to_lazy_list(In, List) :-
    line_count(In, Line),
    line_position(In, Column),
    character_count(In, Offset),
    put_attr(List, pure_input, unread(In, at(Line, Column, Offset), '', cache(_))).

% The attribute holds the position and the text of the block before it. The
% cache holds the next block once it has been read, and the cache after that.
attr_unify_hook(unread(In, _, _, Cache), Value) :-
    arg(1, Cache, Kept),
    (   var(Kept)
    ->  read_block(In, Block),
        nb_setarg(1, Cache, Block)
    ;   true
    ),
    arg(1, Cache, block(Start, Text, NextCache)),
    (   string_length(Text, 0)
    ->  Value = []
    ;   format(codes(Codes, Tail), '~w', [Text]),
        put_attr(Tail, pure_input, unread(In, Start, Text, NextCache)),
        Value = Codes
    ).

read_block(In, block(at(Line, Column, Offset), Text, cache(_))) :-
    line_count(In, Line),
    line_position(In, Column),
    character_count(In, Offset),
    (   peek_code(In, -1)
    ->  Codes = []
    ;   read_pending_codes(In, Codes, [])
    ),
    string_codes(Text, Codes).

attribute_goals(List) -->
    { get_attr(List, pure_input, unread(In, _, _, _)) },
    [ stream_to_lazy_list(In, List) ].

advance_text(Text, Start, End) :-
    string_codes(Text, Codes),
    foldl(advance, Codes, Start, End).

advance(Code, at(Line0, Column0, Offset0), at(Line, Column, Offset)) :-
    Offset is Offset0+1,
    (   Code =:= 0'\n
    ->  Line is Line0+1,
        Column = 0
    ;   Line = Line0,
        Column is Column0+1
    ).

%! lazy_list_location(-Location)// is det.
%  Location is file(Name, Line, Column, Offset) or stream(...) for this point of the input.
lazy_list_location(Location, Here, Here) :-
    '$skip_list'(Ahead, Here, Tail),
    (   get_attr(Tail, pure_input, unread(In, Start, Text, _))
    ->  string_length(Text, Length),
        Passed is Length-Ahead,
        position(Passed, Text, Start, Here, at(Line, Column, Offset)),
        (   stream_property(In, file_name(File))
        ->  Location = file(File, Line, Column, Offset)
        ;   Location = stream(In, Line, Column, Offset)
        )
    ;   Location = end_of_file-Ahead
    ).

% In a block before the last, the text to the left is gone, and with it the column.
position(Passed, Text, Start, Here, Position) :-
    (   Passed >= 0
    ->  sub_string(Text, 0, Passed, _, Left),
        advance_text(Left, Start, Position)
    ;   Count is -Passed,
        length(Codes, Count),
        append(Codes, _, Here),
        include(==(0'\n), Codes, Newlines),
        length(Newlines, Lines),
        Start = at(Line0, _, Offset0),
        Line is Line0-Lines,
        Offset is Offset0-Count,
        Position = at(Line, 0, Offset)
    ).

%! lazy_list_character_count(-Count)// is det.
%  Count characters come before this point, or it is end_of_file-N if the input has been read.
lazy_list_character_count(Count) -->
    lazy_list_location(Location),
    {   Location = _-_
    ->  Count = Location
    ;   arg(4, Location, Count)
    }.

%! syntax_error(+Reason)// is erroneous.
%  Throws a syntax error with the location of this point of the input.
syntax_error(Reason) -->
    lazy_list_location(Location),
    { throw(error(syntax_error(Reason), Location)) }.
