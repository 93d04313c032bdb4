:- module(readln, [readln/1, readln/2, readln/5]).

/** <module> Reading a line as words
*/

%! readln(-Words:list) is det.
%  Reads a line as a list of words, numbers and single punctuation marks.
readln(Words) :-
    readln(Words, _).

%! readln(-Words:list, -Last) is det.
%  As readln/1; Last is 10, or end_of_file if the input ended first.
readln(Words, Last) :-
    readln(Words, Last, _, _, uppercase).

%! readln(-Words:list, -Last, ?Stops:text, ?Letters:text, ?Case:atom) is det.
%  As readln/2, up to one of Stops (a line feed if unbound), which is a word too unless it is a space.
%  Letters (the underscore if unbound) may stand in words. If Case is lowercase, words are made so.
readln(Words, Last, Stops, Letters, Case) :-
    given_codes(Stops, [0'\n], StopCodes),
    given_codes(Letters, [0'_], LetterCodes),
    read_to(StopCodes, Read, Stop),
    (   Case == lowercase
    ->  string_codes(Text, Read),
        string_lower(Text, Lower),
        string_codes(Lower, Codes)
    ;   Codes = Read
    ),
    words(LetterCodes, Found, Codes, []),
    Words-Last = Found-Stop.

given_codes(Text, Default, Codes) :-
    (   var(Text)
    ->  Codes = Default
    ;   text_to_string(Text, String),
        string_codes(String, Codes)
    ).

read_to(Stops, Codes, Last) :-
    get_code(Code),
    (   Code =:= -1
    ->  Codes = [],
        Last = end_of_file
    ;   memberchk(Code, Stops)
    ->  Codes = [Code],
        Last = Code
    ;   Codes = [Code|Rest],
        read_to(Stops, Rest, Last)
    ).

words(Letters, Words) -->
    (   [C], { code_type(C, space) }
    ->  words(Letters, Words)
    ;   token(Letters, Codes)
    ->  { name(Word, Codes), Words = [Word|Rest] },
        words(Letters, Rest)
    ;   { Words = [] }
    ).

token(Letters, [C|Cs]) -->
    [C],
    (   { digit(C) }
    ->  run(digit, Cs, Fraction),
        (   [0'.,D], { digit(D) }
        ->  { Fraction = [0'.,D|Ds] },
            run(digit, Ds, [])
        ;   { Fraction = [] }
        )
    ;   { in_word(Letters, C) }
    ->  run(in_word(Letters), Cs, [])
    ;   { Cs = [] }
    ).

digit(C) :-
    code_type(C, digit).

in_word(Letters, C) :-
    (   code_type(C, alnum)
    ->  true
    ;   memberchk(C, Letters)
    ).

run(Test, Codes, Tail) -->
    (   [C], { call(Test, C) }
    ->  { Codes = [C|Cs] },
        run(Test, Cs, Tail)
    ;   { Codes = Tail }
    ).
