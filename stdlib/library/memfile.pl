:- module(memory_file,
          [ new_memory_file/1, free_memory_file/1, atom_to_memory_file/2,
            open_memory_file/3, open_memory_file/4, size_memory_file/2, size_memory_file/3,
            memory_file_to_atom/2, memory_file_to_atom/3, memory_file_to_codes/2, memory_file_to_codes/3,
            memory_file_to_string/2, memory_file_to_string/3,
            insert_memory_file/3, delete_memory_file/3, memory_file_substring/5,
            memory_file_line_position/4, utf8_position_memory_file/3
          ]).

/** <module> Files in memory

A memory file holds bytes, and has an encoding, which is UTF-8 until it is opened with another.
While a stream writes it, nothing else may use it. It lasts until it is freed or nothing refers to it.
*/

%! new_memory_file(-File) is det.
%  File is a new, empty memory file.
new_memory_file(File) :-
    '$new_memory_file'(File).

%! atom_to_memory_file(+Text, -File) is det.
%  File is a new memory file that holds Text.
atom_to_memory_file(Text, File) :-
    text_to_string(Text, String),
    new_memory_file(File),
    replace(File, String).

%! free_memory_file(+File) is det.
%  Closes File if it is being written, and drops it.
free_memory_file(File) :-
    '$free_memory_file'(File).

text(File, Text) :-
    '$memory_file_text'(File, _, Text).

replace(File, Text) :-
    setup_call_cleanup('$open_memory_file'(File, write, _, Stream), write(Stream, Text), close(Stream)).

%! open_memory_file(+File, +Mode:atom, -Stream) is det.
%  Opens File for read, write, append, update or insert.
open_memory_file(File, Mode, Stream) :-
    open_memory_file(File, Mode, Stream, []).

%! open_memory_file(+File, +Mode:atom, -Stream, +Options:list) is det.
%  As open_memory_file/3. Options: encoding, free_on_close.
open_memory_file(File, Mode, Stream, Options) :-
    must_be(oneof([read, write, append, update, insert]), Mode),
    option(encoding(Encoding), Options, _),
    '$open_memory_file'(File, Mode, Encoding, Stream),
    (   Mode == read, option(free_on_close(true), Options)
    ->  free_memory_file(File)          % the stream has a copy
    ;   true
    ).

%! size_memory_file(+File, -Size:integer) is det.
%  File holds Size characters.
size_memory_file(File, Size) :-
    size_memory_file(File, Size, _).

%! size_memory_file(+File, -Size:integer, +Encoding:atom) is det.
%  The bytes of File are Size characters in Encoding.
size_memory_file(File, Size, Encoding) :-
    memory_file_to_string(File, Text, Encoding),
    string_length(Text, Size).

%! memory_file_to_string(+File, -String) is det.
%  String is the text of File.
memory_file_to_string(File, String) :-
    text(File, Text),
    String = Text.

%! memory_file_to_string(+File, -String, +Encoding:atom) is det.
%  The bytes of File are String in Encoding.
memory_file_to_string(File, String, Encoding) :-
    '$memory_file_text'(File, Encoding, String).

%! memory_file_to_atom(+File, -Atom) is det.
%  Atom is the text of File.
memory_file_to_atom(File, Atom) :-
    memory_file_to_atom(File, Atom, _).

%! memory_file_to_atom(+File, -Atom, +Encoding:atom) is det.
%  As memory_file_to_string/3, for an atom.
memory_file_to_atom(File, Atom, Encoding) :-
    memory_file_to_string(File, Text, Encoding),
    atom_string(Found, Text),
    Atom = Found.

%! memory_file_to_codes(+File, -Codes:list) is det.
%  Codes are the text of File.
memory_file_to_codes(File, Codes) :-
    memory_file_to_codes(File, Codes, _).

%! memory_file_to_codes(+File, -Codes:list, +Encoding:atom) is det.
%  As memory_file_to_string/3, for codes.
memory_file_to_codes(File, Codes, Encoding) :-
    memory_file_to_string(File, Text, Encoding),
    string_codes(Text, Codes).

%! memory_file_substring(+File, ?Before, ?Length, ?After, -String) is nondet.
%  As sub_string/5, on the text of File.
memory_file_substring(File, Before, Length, After, String) :-
    text(File, Text),
    sub_string(Text, Before, Length, After, String).

%! insert_memory_file(+File, +Offset:integer, +Text) is det.
%  Inserts Text after Offset characters; a term that is no text is written with quotes.
insert_memory_file(File, Offset, Text) :-
    (   catch(text_to_string(Text, String), error(_, _), fail)
    ->  true
    ;   format(string(String), '~q', [Text])
    ),
    splice(File, Offset, 0, String).

%! delete_memory_file(+File, +Offset:integer, +Length:integer) is det.
%  Deletes up to Length characters after the first Offset.
delete_memory_file(File, Offset, Length) :-
    splice(File, Offset, Length, "").

splice(File, Offset, Length, Middle) :-
    text(File, Text),
    (   sub_string(Text, 0, Offset, Left, Front)
    ->  Kept is max(0, Left-Length),
        sub_string(Text, _, Kept, 0, Back),
        atomics_to_string([Front, Middle, Back], Changed),
        replace(File, Changed)
    ;   domain_error(offset, Offset)
    ).

%! memory_file_line_position(+File, ?Line:integer, ?Column:integer, ?Offset:integer) is semidet.
%  Offset characters into File is Column characters into Line, which counts from 1.
memory_file_line_position(File, Line, Column, Offset) :-
    text(File, Text),
    (   nonvar(Line), nonvar(Column)
    ->  must_be(positive_integer, Line),
        must_be(nonneg, Column),
        split_string(Text, "\n", "", Lines),
        Skipped is Line - 1,
        length(Before, Skipped),
        append(Before, [Own|_], Lines),
        string_length(Own, Width),
        Column =< Width,
        foldl(past_line, Before, Column, Offset)
    ;   must_be(nonneg, Offset),
        sub_string(Text, 0, Offset, _, Front),
        split_string(Front, "\n", "", Lines),
        length(Lines, Line),
        last(Lines, Own),
        string_length(Own, Column)
    ).

past_line(Line, Offset0, Offset) :-
    string_length(Line, Width),
    Offset is Offset0 + Width + 1.

%! utf8_position_memory_file(+File, -Here:integer, -Size:integer) is det.
%  File has Size bytes, and the stream that reads it has passed Here of them, or 0 if there is none.
utf8_position_memory_file(File, Here, Size) :-
    size_memory_file(File, Size, octet),
    (   '$memory_file_stream'(File, Stream)
    ->  byte_count(Stream, Here)
    ;   Here = 0
    ).
