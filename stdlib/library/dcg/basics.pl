:- module(dcg_basics,
          [ white//0, whites//0, blank//0, blanks//0, blanks_to_nl//0,
            nonblank//1, nonblanks//1, string//1, string_without//2,
            alpha_to_lower//1, digit//1, digits//1, integer//1, float//1, number//1,
            xdigit//1, xdigits//1, xinteger//1,
            prolog_var_name//1, prolog_symbol//1, csym//1, csymf//1,
            eol//0, eos//0, remainder//1, atom//1
          ]).

/** <module> Grammar rules for blanks, numbers and words

The rules work on lists of character codes.
*/

%! white// is semidet.
%  A space or a tab.
white --> [C], { nonvar(C), code_type(C, white) }.

%! whites// is det.
%  As many spaces and tabs as there are.
whites --> ( white -> whites ; [] ).

%! blank// is semidet.
%  A white-space character, which may be a newline.
blank --> [C], { nonvar(C), code_type(C, space) }.

%! blanks// is det.
%  As many white-space characters as there are.
blanks --> ( blank -> blanks ; [] ).

%! blanks_to_nl// is semidet.
%  White space up to and including a newline, or to the end of the input.
blanks_to_nl -->
    (   [0'\n]
    ->  []
    ;   blank
    ->  blanks_to_nl
    ;   eos
    ).

%! nonblank(?Code)// is semidet.
%  A visible character.
nonblank(C) --> [C], { code_type(C, graph) }.

%! nonblanks(?Codes:list)// is det.
%  As many visible characters as there are.
nonblanks(Codes) -->
    (   { Codes = [C|Cs] }, nonblank(C)
    ->  nonblanks(Cs)
    ;   { Codes = [] }
    ).

%! string(?Codes:list)// is nondet.
%  Any codes, the fewest first.
string([]) --> [].
string([C|Cs]) --> [C], string(Cs).

%! string_without(+Stops:text, ?Codes:list)// is det.
%  The codes up to the first of Stops, or to the end of the input.
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, List) ; List = Stops },
    codes_without(List, Codes).

codes_without(Stops, Codes) -->
    (   { Codes = [C|Cs] }, [C], { \+ memberchk(C, Stops) }
    ->  codes_without(Stops, Cs)
    ;   { Codes = [] }
    ).

%! alpha_to_lower(?Lower)// is semidet.
%  A letter of either case, whose lower case is Lower.
alpha_to_lower(Lower) -->
    [C],
    {   var(C)
    ->  C = Lower
    ;   code_type(C, upper(Small))
    ->  Lower = Small
    ;   code_type(C, csymf),
        text_to_string([C], Text),
        string_code(1, Text, Code),
        Code =\= 0'_,
        Lower = Code
    }.

%! digit(?Code)// is nondet.
%  A decimal digit.
digit(C) -->
    [C],
    {   integer(C)
    ->  C >= 0'0, C =< 0'9
    ;   code_type(C, digit)
    }.

%! digits(?Codes:list)// is det.
%  As many decimal digits as there are.
digits(Codes) -->
    (   { Codes = [C|Cs] }, digit(C)
    ->  digits(Cs)
    ;   { Codes = [] }
    ).

%! integer(?Integer:integer)// is semidet.
%  An optional sign and one or more digits.
integer(I) -->
    (   { integer(I) }
    ->  atom(I)
    ;   signed_digits(Codes, []),
        { number_codes(I, Codes) }
    ).

signed_digits(Codes, Tail) -->
    (   [0'-]
    ->  { Codes = [0'-,D|Ds] }
    ;   [0'+]
    ->  { Codes = [D|Ds] }
    ;   { Codes = [D|Ds] }
    ),
    digit(D),
    more_digits(Ds, Tail).

more_digits(Codes, Tail) -->
    (   digit(D)
    ->  { Codes = [D|Ds] },
        more_digits(Ds, Tail)
    ;   { Codes = Tail }
    ).

%! number(?Number:number)// is semidet.
%  An integer, with an optional fraction and exponent.
number(N) -->
    (   { nonvar(N) }
    ->  atom(N)
    ;   signed_digits(Codes, Fraction),
        (   [0'.], digit(D)
        ->  { Fraction = [0'.,D|Ds] },
            more_digits(Ds, Exponent)
        ;   { Exponent = Fraction }
        ),
        (   ( [0'e] ; [0'E] )
        ->  { Exponent = [0'e|Power] },
            signed_digits(Power, [])
        ;   { Exponent = [] }
        ),
        { number_codes(N, Codes) }
    ).

%! float(?Float:float)// is semidet.
%  A number that has a fraction or an exponent.
float(F) -->
    number(F),
    { float(F) }.

%! xdigit(-Weight:integer)// is semidet.
%  A hexadecimal digit with this value.
xdigit(Weight) --> [C], { code_type(C, xdigit(Weight)) }.

%! xdigits(-Weights:list(integer))// is det.
%  As many hexadecimal digits as there are.
xdigits(Weights) -->
    (   { Weights = [W|Ws] }, xdigit(W)
    ->  xdigits(Ws)
    ;   { Weights = [] }
    ).

%! xinteger(?Integer:integer)// is semidet.
%  An optional sign and one or more hexadecimal digits.
xinteger(I) -->
    (   { integer(I) }
    ->  formatted('~16r', I)
    ;   ( [0'-] -> { Sign = -1 } ; [0'+] -> { Sign = 1 } ; { Sign = 1 } ),
        xdigit(First),
        hexadecimal(First, Value),
        { I is Sign*Value }
    ).

hexadecimal(Value0, Value) -->
    (   xdigit(Weight)
    ->  { Value1 is Value0*16+Weight },
        hexadecimal(Value1, Value)
    ;   { Value = Value0 }
    ).

%! prolog_var_name(-Name:atom)// is semidet.
%  The name of a Prolog variable.
prolog_var_name(Name) -->
    of_type(prolog_var_start, C),
    all_of_type(prolog_identifier_continue, Cs),
    { atom_codes(Name, [C|Cs]) }.

%! prolog_symbol(-Symbol:atom)// is semidet.
%  An atom made of symbol characters, such as `=..`.
prolog_symbol(Symbol) -->
    of_type(prolog_symbol, C),
    all_of_type(prolog_symbol, Cs),
    { atom_codes(Symbol, [C|Cs]) }.

%! csym(?Symbol:atom)// is semidet.
%  A name as in C: a letter or an underscore, and then those or digits.
csym(Symbol) -->
    (   { nonvar(Symbol) }
    ->  atom(Symbol)
    ;   of_type(csymf, C),
        all_of_type(csym, Cs),
        { atom_codes(Symbol, [C|Cs]) }
    ).

%! csymf(?Code)// is semidet.
%  A letter or an underscore.
csymf(C) --> of_type(csymf, C).

of_type(Type, C) --> [C], { code_type(C, Type) }.

all_of_type(Type, Codes) -->
    (   of_type(Type, C)
    ->  { Codes = [C|Cs] },
        all_of_type(Type, Cs)
    ;   { Codes = [] }
    ).

%! eol// is semidet.
%  A newline, a carriage return and a newline, or the end of the input.
eol --> ( [0'\n] -> [] ; [0'\r,0'\n] -> [] ; eos ).

%! eos// is semidet.
%  The end of the input.
eos([], []).

%! remainder(-Rest:list)// is det.
%  All that is left of the input.
remainder(Rest, Rest, []).

%! atom(+Atom)// is det.
%  The text of Atom, as write/1 gives it.
atom(Atom) -->
    { must_be(nonvar, Atom) },
    formatted('~w', Atom).

formatted(Format, Value, List, Rest) :-
    format(codes(Codes, Tail), Format, [Value]),
    List = Codes,
    Rest = Tail.
