:- module(base32, [base32/2, base32//1]).

/** <module> Base32, as RFC 4648 defines it
*/

%! base32(?Plain:atom, ?Encoded:atom) is semidet.
%  Encoded is the Base32 form of Plain, whose characters are bytes.
base32(Plain, Encoded) :-
    (   nonvar(Plain)
    ->  atom_codes(Plain, Bytes),
        phrase(base32(Bytes), Letters),
        atom_codes(Encoded, Letters)
    ;   atom_codes(Encoded, Letters),
        phrase(base32(Bytes), Letters),
        atom_codes(Plain, Bytes)
    ).

%! base32(?Bytes:list)// is semidet.
%  The Base32 text of Bytes.
base32(Bytes) -->
    (   { nonvar(Bytes) }
    ->  { must_be(list(between(0, 255)), Bytes) },
        encode(Bytes, 0, 0, 0)
    ;   decode(0, 0, 0, Bytes)
    ).

% Bits holds the Count bits that are not yet written, after Letters letters.
encode(Bytes, Bits, Count, Letters) -->
    (   { Count >= 5 }
    ->  { Fewer is Count-5,
          Value is Bits >> Fewer,
          Rest is Bits /\ (1 << Fewer - 1),
          value_letter(Value, Letter),
          Next is Letters+1
        },
        [Letter],
        encode(Bytes, Rest, Fewer, Next)
    ;   { Bytes = [Byte|Later] }
    ->  { More is Count+8, Longer is Bits << 8 \/ Byte },
        encode(Later, Longer, More, Letters)
    ;   { Count > 0 }
    ->  { Filled is Bits << (5-Count) },
        encode([], Filled, 5, Letters)
    ;   padding(Letters)
    ).

decode(Bits, Count, Letters, Bytes) -->
    (   { Count >= 8 }
    ->  { Fewer is Count-8, Byte is Bits >> Fewer, Rest is Bits /\ (1 << Fewer - 1) },
        { Bytes = [Byte|Later] },
        decode(Rest, Fewer, Letters, Later)
    ;   [Letter],
        { letter_value(Letter, Value) }
    ->  { More is Count+5, Longer is Bits << 5 \/ Value, Next is Letters+1 },
        decode(Longer, More, Next, Bytes)
    ;   { Count < 5, Bytes = [] },
        padding(Letters)
    ).

padding(Letters) -->
    (   { Letters mod 8 =:= 0 }
    ->  []
    ;   [0'=],
        { Next is Letters+1 },
        padding(Next)
    ).

value_letter(Value, Letter) :-
    (   Value < 26
    ->  Letter is 0'A+Value
    ;   Letter is 0'2+Value-26
    ).

letter_value(Letter, Value) :-
    (   between(0'A, 0'Z, Letter)
    ->  Value is Letter-0'A
    ;   between(0'2, 0'7, Letter),
        Value is Letter-0'2+26
    ).
