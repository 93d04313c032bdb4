:- module(memory_file,
          [ new_memory_file/1, free_memory_file/1, atom_to_memory_file/2,
            open_memory_file/3, open_memory_file/4, size_memory_file/2, size_memory_file/3,
            memory_file_to_atom/2, memory_file_to_atom/3, memory_file_to_codes/2, memory_file_to_codes/3,
            memory_file_to_string/2, memory_file_to_string/3,
            insert_memory_file/3, delete_memory_file/3, memory_file_substring/5
          ]).

/** <module> Files in memory

A memory file holds text. It is open for writing at most once at a time, and
lasts until it is freed.
*/

% file(Number, Content): Content is a string, or the stream that is writing it.
:- dynamic file/2.

%! new_memory_file(-File) is det.
%  File is a new, empty memory file.
new_memory_file(File) :-
    atom_to_memory_file('', File).

%! atom_to_memory_file(+Text, -File) is det.
%  File is a new memory file that holds Text.
atom_to_memory_file(Text, '$memory_file'(Number)) :-
    text_to_string(Text, String),
    flag('$memory_file', Number, Number+1),
    assertz(file(Number, String)).

%! free_memory_file(+File) is det.
%  Closes File if it is being written, and drops it.
free_memory_file(File) :-
    content(File, Number, Content),
    (   is_stream(Content)
    ->  close(Content)
    ;   true
    ),
    text(File, _),
    retractall(file(Number, _)).

content(File, Number, Content) :-
    must_be(nonvar, File),
    (   File = '$memory_file'(Number)
    ->  (   file(Number, Content)
        ->  true
        ;   existence_error(memory_file, File)
        )
    ;   type_error(memory_file, File)
    ).

text(File, Text) :-
    content(File, _, Content),
    (   string(Content)
    ->  Text = Content
    ;   is_stream(Content)
    ->  permission_error(access, memory_file, File)
    ;   '$sink_text'(Content, Text),
        replace(File, Text)
    ).

replace('$memory_file'(Number), Content) :-
    retractall(file(Number, _)),
    assertz(file(Number, Content)).

%! open_memory_file(+File, +Mode:atom, -Stream) is det.
%  Opens File for read, write, append or update.
open_memory_file(File, Mode, Stream) :-
    open_memory_file(File, Mode, Stream, []).

%! open_memory_file(+File, +Mode:atom, -Stream, +Options:list) is det.
%  As open_memory_file/3. Options: encoding, free_on_close.
open_memory_file(File, Mode, Stream, Options) :-
    must_be(oneof([read, write, append, update]), Mode),
    text(File, Text),
    (   Mode == read
    ->  open_string(Text, Stream),
        (   option(free_on_close(true), Options)
        ->  free_memory_file(File)
        ;   true
        )
    ;   '$open_sink'(Stream),
        replace(File, Stream),
        start_writing(Mode, Stream, Text)
    ),
    (   option(encoding(Encoding), Options)
    ->  set_stream(Stream, encoding(Encoding))
    ;   true
    ).

start_writing(write, _, _).
start_writing(append, Stream, Text) :-
    write(Stream, Text).
start_writing(update, Stream, Text) :-
    write(Stream, Text),
    seek(Stream, 0, bof, _).

%! size_memory_file(+File, -Size:integer) is det.
%  File holds Size characters.
size_memory_file(File, Size) :-
    size_memory_file(File, Size, utf8).

%! size_memory_file(+File, -Size:integer, +Encoding:atom) is det.
%  File holds Size characters, or for the encoding octet, bytes.
size_memory_file(File, Size, Encoding) :-
    memory_file_to_string(File, Text, Encoding),
    string_length(Text, Size).

%! memory_file_to_string(+File, -String) is det.
%  String is the text of File.
memory_file_to_string(File, String) :-
    text(File, Text),
    String = Text.

%! memory_file_to_string(+File, -String, +Encoding:atom) is det.
%  As memory_file_to_string/2; for the encoding octet, a character for each byte of the UTF-8.
memory_file_to_string(File, String, Encoding) :-
    text(File, Text),
    (   Encoding == octet
    ->  string_bytes(Text, Bytes, utf8),
        string_codes(String, Bytes)
    ;   String = Text
    ).

%! memory_file_to_atom(+File, -Atom) is det.
%  Atom is the text of File.
memory_file_to_atom(File, Atom) :-
    memory_file_to_atom(File, Atom, utf8).

%! memory_file_to_atom(+File, -Atom, +Encoding:atom) is det.
%  As memory_file_to_string/3, for an atom.
memory_file_to_atom(File, Atom, Encoding) :-
    memory_file_to_string(File, Text, Encoding),
    atom_string(Found, Text),
    Atom = Found.

%! memory_file_to_codes(+File, -Codes:list) is det.
%  Codes are the text of File.
memory_file_to_codes(File, Codes) :-
    memory_file_to_codes(File, Codes, utf8).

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
%  Inserts Text after Offset characters.
insert_memory_file(File, Offset, Text) :-
    text_to_string(Text, String),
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
