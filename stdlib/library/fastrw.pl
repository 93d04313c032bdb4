:- module(fastrw, [fast_term_serialized/2, fast_write/1, fast_write/2, fast_read/1, fast_read/2,
                   fast_write_to_string/3]).

/** <module> Terms as bytes

A term is stored as its canonical text in UTF-8, and on a stream is followed by
a zero byte. A cyclic term starts with the byte 1, and is a template with substitutions.
The format is pl2go's own, and holds no handles.
*/

%! fast_term_serialized(?Term, ?Bytes:string) is det.
%  Bytes is a string of the bytes that stand for Term.
fast_term_serialized(Term, Bytes) :-
    (   var(Bytes)
    ->  term_text(Term, Text),
        string_bytes(Text, Codes, utf8),
        string_codes(Bytes, Codes)
    ;   string_bytes(Text, Bytes, utf8),
        (   string_concat('\x1\', Rest, Text)
        ->  term_string(Read-Substitutions, Rest, [module(system)]),
            maplist(substitute, Substitutions)
        ;   term_string(Read, Text, [module(system)])
        ),
        Term = Read
    ).

term_text(Term, Text) :-
    (   acyclic_term(Term)
    ->  Mark = '',
        Tree = Term
    ;   Mark = '\x1\',
        term_factorized(Term, Template, Substitutions),
        Tree = Template-Substitutions
    ),
    (   '$handle_in'(Tree, Handle)
    ->  permission_error(fast_serialize, blob, Handle)
    ;   format(string(Text), '~w~W', [Mark, Tree, [quoted(true), ignore_ops(true), attributes(ignore), module(system)]])
    ).

substitute(Variable = Value) :-
    Variable = Value.

%! fast_write_to_string(+Term, -Bytes:list, ?Tail) is det.
%  Bytes, up to Tail, are what fast_write/2 writes for Term.
fast_write_to_string(Term, Bytes, Tail) :-
    fast_term_serialized(Term, String),
    format(codes(Bytes, [0|Tail]), '~s', [String]).

%! fast_write(+Stream, +Term) is det.
%  Writes Term to a binary stream.
fast_write(Stream, Term) :-
    fast_term_serialized(Term, Bytes),
    string_codes(Bytes, Codes),
    maplist(put_byte(Stream), Codes),
    put_byte(Stream, 0).

%! fast_write(+Term) is det.
%  As fast_write/2, to the current output.
fast_write(Term) :-
    current_output(Stream),
    fast_write(Stream, Term).

%! fast_read(+Stream, -Term) is det.
%  Reads a term that fast_write/2 wrote, or end_of_file.
fast_read(Stream, Term) :-
    get_byte(Stream, First),
    (   First =:= -1
    ->  Term = end_of_file
    ;   bytes_to_zero(First, Stream, Codes),
        fast_term_serialized(Term, Codes)
    ).

bytes_to_zero(Byte, Stream, Codes) :-
    (   Byte > 0
    ->  Codes = [Byte|Rest],
        get_byte(Stream, Next),
        bytes_to_zero(Next, Stream, Rest)
    ;   Byte =:= 0
    ->  Codes = []
    ;   syntax_error(end_of_file)
    ).

%! fast_read(-Term) is det.
%  As fast_read/2, from the current input.
fast_read(Term) :-
    current_input(Stream),
    fast_read(Stream, Term).
