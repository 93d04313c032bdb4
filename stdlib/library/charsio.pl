:- module(charsio,
          [ format_to_chars/3, format_to_chars/4, write_to_chars/2,
            write_to_chars/3, atom_to_chars/2, atom_to_chars/3,
            number_to_chars/2, number_to_chars/3, with_output_to_chars/2,
            with_output_to_chars/3, with_output_to_chars/4,
            read_from_chars/2, read_term_from_chars/3, open_chars_stream/2
          ]).

/** <module> Quintus's names for library(codesio)

Despite the names, the lists hold codes.
*/

:- meta_predicate
    with_output_to_chars(0, -),
    with_output_to_chars(0, -, ?),
    with_output_to_chars(0, -, -, ?).

%! format_to_chars(+Format, +Arguments, -Codes:list) is det.
%  Another name for format_to_codes/3.
format_to_chars(Format, Arguments, Codes) :-
    format_to_codes(Format, Arguments, Codes).

%! format_to_chars(+Format, +Arguments, -Codes:list, ?Tail) is det.
%  Another name for format_to_codes/4.
format_to_chars(Format, Arguments, Codes, Tail) :-
    format_to_codes(Format, Arguments, Codes, Tail).

%! write_to_chars(@Term, -Codes:list) is det.
%  Another name for write_to_codes/2.
write_to_chars(Term, Codes) :-
    write_to_codes(Term, Codes).

%! write_to_chars(@Term, -Codes:list, ?Tail) is det.
%  Another name for write_to_codes/3.
write_to_chars(Term, Codes, Tail) :-
    write_to_codes(Term, Codes, Tail).

%! atom_to_chars(+Atom, -Codes:list) is det.
%  Another name for write_to_codes/2.
atom_to_chars(Atom, Codes) :-
    write_to_codes(Atom, Codes).

%! atom_to_chars(+Atom, -Codes:list, ?Tail) is det.
%  Another name for write_to_codes/3.
atom_to_chars(Atom, Codes, Tail) :-
    write_to_codes(Atom, Codes, Tail).

%! number_to_chars(+Number, -Codes:list) is det.
%  Another name for write_to_codes/2.
number_to_chars(Number, Codes) :-
    write_to_codes(Number, Codes).

%! number_to_chars(+Number, -Codes:list, ?Tail) is det.
%  Another name for write_to_codes/3.
number_to_chars(Number, Codes, Tail) :-
    write_to_codes(Number, Codes, Tail).

%! with_output_to_chars(:Goal, -Codes:list) is semidet.
%  Another name for with_output_to_codes/2.
with_output_to_chars(Goal, Codes) :-
    with_output_to_codes(Goal, Codes).

%! with_output_to_chars(:Goal, -Codes:list, ?Tail) is semidet.
%  Another name for with_output_to_codes/3.
with_output_to_chars(Goal, Codes, Tail) :-
    with_output_to_codes(Goal, Codes, Tail).

%! with_output_to_chars(:Goal, -Stream, -Codes:list, ?Tail) is semidet.
%  Another name for with_output_to_codes/4.
with_output_to_chars(Goal, Stream, Codes, Tail) :-
    with_output_to_codes(Goal, Stream, Codes, Tail).

%! read_from_chars(+Codes:list, -Term) is det.
%  Another name for read_from_codes/2.
read_from_chars(Codes, Term) :-
    read_from_codes(Codes, Term).

%! read_term_from_chars(+Codes:list, -Term, +Options:list) is det.
%  Another name for read_term_from_codes/3.
%  Options: those of read_term/2.
read_term_from_chars(Codes, Term, Options) :-
    read_term_from_codes(Codes, Term, Options).

%! open_chars_stream(+Codes:list, -Stream) is det.
%  Another name for open_codes_stream/2.
open_chars_stream(Codes, Stream) :-
    open_codes_stream(Codes, Stream).
