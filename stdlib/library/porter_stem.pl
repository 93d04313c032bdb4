:- module(porter_stem, [porter_stem/2, unaccent_atom/2, tokenize_atom/2, atom_to_stem_list/2]).

/** <module> The stems of English words, by Porter's algorithm
*/

%! porter_stem(+Word, -Stem:atom) is det.
%  Stem is the stem of Word, in lower case and without accents.
porter_stem(Word, Stem) :-
    downcase_atom(Word, Lower),
    unaccent_atom(Lower, Plain),
    (   atom_length(Plain, Length),
        Length > 2
    ->  foldl(step, [plural, participle, y, double, single, last, e, l], Plain, Shortest),
        Stem = Shortest
    ;   Stem = Plain
    ).

% Of a step's rules only the first whose suffix the word has is considered.
step(Step, Word, Shorter) :-
    (   once(( rule(Step, Suffix, Replacement),
               atom_concat(Stem, Suffix, Word)
             )),
        allows(Step, Suffix, Stem)
    ->  (   Replacement == mend
        ->  mended(Stem, Shorter)
        ;   atom_concat(Stem, Replacement, Shorter)
        )
    ;   Shorter = Word
    ).

rule(Step, Suffix, Replacement) :-
    rules(Step, Rules),
    member(Rule, Rules),
    (   Rule = Suffix-Replacement
    ->  true
    ;   Rule-'' = Suffix-Replacement
    ).

rules(plural, [sses-ss, ies-i, ss-ss, s]).
rules(participle, [eed-ee, ed-mend, ing-mend]).
rules(y, [y-i]).
rules(double, [ ational-ate, tional-tion, enci-ence, anci-ance, izer-ize, bli-ble, alli-al, entli-ent,
                eli-e, ousli-ous, ization-ize, ation-ate, ator-ate, alism-al, iveness-ive, fulness-ful,
                ousness-ous, aliti-al, iviti-ive, biliti-ble, logi-log ]).
rules(single, [icate-ic, ative, alize-al, iciti-ic, ical-ic, ful, ness]).
rules(last, [al, ance, ence, er, ic, able, ible, ant, ement, ment, ent, ion, ou, ism, ate, iti, ous, ive, ize]).
rules(e, [e]).
rules(l, [l]).

allows(plural, _, _).
allows(participle, Suffix, Stem) :-
    (   Suffix == eed
    ->  measure(Stem, Measure),
        Measure > 0
    ;   has_vowel(Stem)
    ).
allows(y, _, Stem) :-
    has_vowel(Stem).
allows(double, _, Stem) :-
    \+ measure(Stem, 0).
allows(single, _, Stem) :-
    \+ measure(Stem, 0).
allows(last, Suffix, Stem) :-
    measure(Stem, Measure),
    Measure > 1,
    (   Suffix == ion
    ->  ends_in(Stem, [s, t])
    ;   true
    ).
allows(e, _, Stem) :-
    \+ measure(Stem, 0),
    \+ short(Stem).
allows(l, _, Stem) :-
    ends_in(Stem, [l]),
    measure(Stem, Measure),
    Measure > 1.

% What is left when "ed" or "ing" has gone.
mended(Stem, Word) :-
    (   ( ends_in(Stem, [at, bl, iz]) ; short(Stem) )
    ->  atom_concat(Stem, e, Word)
    ;   sub_atom(Stem, _, 1, 0, Last),
        sub_atom(Stem, _, 1, 1, Last),
        kinds(Stem, [consonant|_]),
        \+ ends_in(Stem, [l, s, z])
    ->  sub_atom(Stem, 0, _, 1, Word)
    ;   Word = Stem
    ).

ends_in(Word, Endings) :-
    once(( member(Ending, Endings), atom_concat(_, Ending, Word) )).

has_vowel(Word) :-
    kinds(Word, Kinds),
    memberchk(vowel, Kinds).

short(Word) :-
    measure(Word, 1),
    kinds(Word, [consonant, vowel, consonant|_]),
    \+ ends_in(Word, [w, x, y]).

% The measure counts the consonants that follow a vowel.
measure(Word, Measure) :-
    kinds(Word, Kinds),
    aggregate_all(count, nextto(consonant, vowel, Kinds), Measure).

% Kinds has vowel or consonant for each letter, the last first.
kinds(Word, Kinds) :-
    atom_chars(Word, Letters),
    foldl(add_kind, Letters, [], All),
    Kinds = All.

add_kind(Letter, Before, [Kind|Before]) :-
    (   ( memberchk(Letter, [a, e, i, o, u]) ; Letter == y, Before = [consonant|_] )
    ->  Kind = vowel
    ;   Kind = consonant
    ).

%! unaccent_atom(+Text, -Plain:atom) is det.
%  Plain is Text with the accented letters of Latin-1 replaced by those of ASCII.
unaccent_atom(Text, Plain) :-
    string_codes(Text, Codes),
    maplist(unaccented, Codes, Parts),
    atomic_list_concat(Parts, Plain).

unaccented(Code, Part) :-
    char_code(Char, Code),
    (   Code >= 0xc0,
        accented(Letters, Part),
        sub_atom(Letters, _, 1, _, Char)
    ->  true
    ;   Part = Char
    ).

accented('ÀÁÂÃÄÅ', 'A').
accented('Æ', 'AE').
accented('Ç', 'C').
accented('Ð', 'D').
accented('ÈÉÊË', 'E').
accented('ÌÍÎÏ', 'I').
accented('Ñ', 'N').
accented('ÒÓÔÕÖ', 'O').
accented('ÙÚÛÜ', 'U').
accented('Ý', 'Y').
accented('àáâãäå', a).
accented('æ', ae).
accented('ç', c).
accented('ð', d).
accented('èéêë', e).
accented('ìíîï', i).
accented('ñ', n).
accented('òóôõö', o).
accented('ß', ss).
accented('ùúûü', u).
accented('ýÿ', y).

%! tokenize_atom(+Text, -Tokens:list) is det.
%  Tokens are the numbers, words and other single characters of Text, without its spaces.
tokenize_atom(Text, Tokens) :-
    string_codes(Text, Codes),
    phrase(tokens(Found), Codes),
    Tokens = Found.

tokens(Tokens) -->
    (   [C], { code_type(C, space) }
    ->  tokens(Tokens)
    ;   token(Token)
    ->  { Tokens = [Token|Rest] },
        tokens(Rest)
    ;   { Tokens = [] }
    ).

token(Token) -->
    (   optional([0'-], Codes, Whole),
        digits(Whole, Fraction)
    ->  ( [0'.], digits(Decimals, Exponent) -> { Fraction = [0'.|Decimals] } ; { Fraction = Exponent } ),
        exponent(Exponent),
        { number_codes(Token, Codes) }
    ;   [C],
        ( { code_type(C, alnum) } -> letters(Cs) ; { Cs = [] } ),
        { atom_codes(Token, [C|Cs]) }
    ).

exponent(Codes) -->
    (   [E], { memberchk(E, [0'e, 0'E]) },
        optional([0'-, 0'+], Signed, Digits),
        digits(Digits, [])
    ->  { Codes = [E|Signed] }
    ;   { Codes = [] }
    ).

optional(Marks, Codes, Tail) -->
    (   [Mark], { memberchk(Mark, Marks) }
    ->  { Codes = [Mark|Tail] }
    ;   { Codes = Tail }
    ).

digits([Digit|Digits], Tail) -->
    [Digit],
    { between(0'0, 0'9, Digit) },
    ( digits(Digits, Tail) -> [] ; { Digits = Tail } ).

letters(Codes) -->
    (   [C], { code_type(C, alnum) }
    ->  { Codes = [C|Cs] },
        letters(Cs)
    ;   { Codes = [] }
    ).

%! atom_to_stem_list(+Text, -Stems:list) is det.
%  Stems has the stem of each word of Text, and its numbers.
atom_to_stem_list(Text, Stems) :-
    tokenize_atom(Text, Tokens),
    convlist(token_stem, Tokens, Stems).

token_stem(Token, Stem) :-
    (   number(Token)
    ->  Stem = Token
    ;   sub_atom(Token, 0, 1, _, First),
        char_type(First, alnum),
        porter_stem(Token, Stem)
    ).
