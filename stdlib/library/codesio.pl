:- module(codesio,
          [ format_to_codes/3, format_to_codes/4,
            write_to_codes/2, write_to_codes/3,
            write_term_to_codes/3, write_term_to_codes/4,
            with_output_to_codes/2, with_output_to_codes/3, with_output_to_codes/4,
            read_from_codes/2, read_term_from_codes/3, open_codes_stream/2
          ]).

/** <module> Reading from and writing to lists of codes
*/

:- meta_predicate
    with_output_to_codes(0, -),
    with_output_to_codes(0, -, ?),
    with_output_to_codes(0, -, -, ?).

%! format_to_codes(+Format, +Arguments, -Codes:list) is det.
%  Codes is what format/2 would write.
format_to_codes(Format, Arguments, Codes) :-
    format(codes(Codes), Format, Arguments).

%! format_to_codes(+Format, +Arguments, -Codes:list, ?Tail) is det.
%  As format_to_codes/3, but Codes ends in Tail.
format_to_codes(Format, Arguments, Codes, Tail) :-
    format(codes(Codes, Tail), Format, Arguments).

%! write_to_codes(@Term, -Codes:list) is det.
%  Codes is what write/1 would write.
write_to_codes(Term, Codes) :-
    format(codes(Codes), '~w', [Term]).

%! write_to_codes(@Term, -Codes:list, ?Tail) is det.
%  As write_to_codes/2, but Codes ends in Tail.
write_to_codes(Term, Codes, Tail) :-
    format(codes(Codes, Tail), '~w', [Term]).

%! write_term_to_codes(@Term, -Codes:list, +Options:list) is det.
%  Codes is what write_term/2 would write.
%  Options: those of write_term/2.
write_term_to_codes(Term, Codes, Options) :-
    format(codes(Codes), '~W', [Term, Options]).

%! write_term_to_codes(@Term, -Codes:list, ?Tail, +Options:list) is det.
%  As write_term_to_codes/3, but Codes ends in Tail.
%  Options: those of write_term/2.
write_term_to_codes(Term, Codes, Tail, Options) :-
    format(codes(Codes, Tail), '~W', [Term, Options]).

%! with_output_to_codes(:Goal, -Codes:list) is semidet.
%  Calls Goal once, and Codes is what it writes.
with_output_to_codes(Goal, Codes) :-
    with_output_to(codes(Codes), Goal).

%! with_output_to_codes(:Goal, -Codes:list, ?Tail) is semidet.
%  As with_output_to_codes/2, but Codes ends in Tail.
with_output_to_codes(Goal, Codes, Tail) :-
    with_output_to(codes(Codes, Tail), Goal).

%! with_output_to_codes(:Goal, -Stream, -Codes:list, ?Tail) is semidet.
%  As with_output_to_codes/3, and Goal may write to Stream.
with_output_to_codes(Goal, Stream, Codes, Tail) :-
    with_output_to(codes(Codes, Tail), ( current_output(Stream), Goal )).

%! read_from_codes(+Codes:list, -Term) is det.
%  Codes is the text of Term, with or without a full stop.
read_from_codes(Codes, Term) :-
    read_term_from_codes(Codes, Term, []).

%! read_term_from_codes(+Codes:list, -Term, +Options:list) is det.
%  As read_from_codes/2, with Options for read_term/2.
%  Options: those of read_term/2.
read_term_from_codes(Codes, Term, Options) :-
    (   Codes == []
    ->  Term = end_of_file
    ;   string_codes(Codes, Plain),
        term_string(Read, Plain, Options),
        Term = Read
    ).

%! open_codes_stream(+Codes:list, -Stream) is det.
%  Opens a stream that reads Codes.
open_codes_stream(Codes, Stream) :-
    string_codes(Text, Codes),
    open_string(Text, Stream).
