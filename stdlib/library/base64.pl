:- module(base64,
          [ base64/2, base64url/2, base64//1, base64_encoded/3,
            base64url//1, base64_encoded//2
          ]).

/** <module> Base64
*/

%! base64(?Plain:atom, ?Encoded:atom) is det.
%  Encoded is the Base64 form of the UTF-8 bytes of Plain. Decoded bytes that are not UTF-8 are a character each.
base64(Plain, Encoded) :-
    (   var(Plain)
    ->  base64_encoded(Bytes, Encoded, [as(atom), encoding(iso_latin_1)]),
        atom_codes(Bytes, Octets),
        (   bytes(utf8, Codes, Octets)
        ->  atom_codes(Plain, Codes)
        ;   Plain = Bytes
        )
    ;   base64_encoded(Plain, Encoded, [as(atom)])
    ).

%! base64url(?Plain:atom, ?Encoded:atom) is det.
%  As base64/2, with the alphabet for URLs and without padding.
base64url(Plain, Encoded) :-
    base64_encoded(Plain, Encoded, [as(atom), charset(url), padding(false)]).

%! base64_encoded(?Plain:text, ?Encoded:text, +Options:list) is det.
%  As base64/2, giving as(atom) or as(string), in charset(classic) or charset(url). Options: as, charset, padding, encoding.
base64_encoded(Plain, Encoded, Options) :-
    option(as(Type), Options, string),
    option(charset(Charset), Options, classic),
    option(padding(Padding), Options, true),
    option(encoding(Encoding), Options, utf8),
    (   nonvar(Plain)
    ->  string_codes(Plain, Codes),
        bytes(Encoding, Codes, Bytes),
        encode(Bytes, Charset, Padding, Letters, []),
        text(Type, Letters, Encoded)
    ;   string_codes(Encoded, Letters),
        decode(Charset, Bytes, Letters, []),
        bytes(Encoding, Codes, Bytes)
    ->  text(Type, Codes, Plain)
    ;   syntax_error(base64(Encoded))
    ).

bytes(Encoding, Codes, Bytes) :-
    (   Encoding == utf8
    ->  phrase(utf8_codes(Codes), Bytes)
    ;   Bytes = Codes
    ).

text(atom, Codes, Atom) :- atom_codes(Atom, Codes).
text(string, Codes, String) :- string_codes(String, Codes).

%! base64(?Bytes:list)// is det.
%  The Base64 text of Bytes.
base64(Bytes) -->
    base64_encoded(Bytes, []).

%! base64url(?Bytes:list)// is det.
%  As base64//1, with the alphabet for URLs and without padding.
base64url(Bytes) -->
    base64_encoded(Bytes, [charset(url), padding(false)]).

%! base64_encoded(?Bytes:list, +Options:list)// is det.
%  As base64//1. Options: charset, padding.
base64_encoded(Bytes, Options) -->
    { option(charset(Charset), Options, classic),
      option(padding(Padding), Options, true)
    },
    (   { nonvar(Bytes) }
    ->  encode(Bytes, Charset, Padding)
    ;   decode(Charset, Bytes)
    ).

encode(Bytes, Charset, Padding) -->
    { must_be(list(between(0, 255)), Bytes) },
    encode(Bytes, 0, 0, Charset, Left),
    (   { Padding == false ; Left =:= 0 }
    ->  []
    ;   { Left =:= 2 }
    ->  [0'=,0'=]
    ;   [0'=]
    ).

% Bits holds the Count bits that are not yet written.
encode(Bytes, Bits, Count, Charset, Left) -->
    (   { Count >= 6 }
    ->  { Fewer is Count-6, Value is Bits >> Fewer, Rest is Bits /\ (1 << Fewer - 1) },
        letter(Charset, Value),
        encode(Bytes, Rest, Fewer, Charset, Left)
    ;   { Bytes = [Byte|Later] }
    ->  { More is Count+8, Longer is Bits << 8 \/ Byte },
        encode(Later, Longer, More, Charset, Left)
    ;   { Left = Count },
        ( { Count =:= 0 } -> [] ; { Value is Bits << (6-Count) }, letter(Charset, Value) )
    ).

letter(Charset, Value) -->
    { alphabet(Charset, Letters), Index is Value+1, string_code(Index, Letters, Code) },
    [Code].

decode(Charset, Bytes) -->
    { alphabet(Charset, Letters) },
    decode(Letters, 0, 0, Bytes).

decode(Letters, Bits, Count, Bytes) -->
    (   { Count >= 8 }
    ->  { Fewer is Count-8, Byte is Bits >> Fewer, Rest is Bits /\ (1 << Fewer - 1) },
        { Bytes = [Byte|Later] },
        decode(Letters, Rest, Fewer, Later)
    ;   [Code],
        { char_code(Char, Code), sub_atom(Letters, Value, 1, _, Char) }
    ->  { More is Count+6, Longer is Bits << 6 \/ Value },
        decode(Letters, Longer, More, Bytes)
    ;   { Count < 6, Bytes = [] },
        ( [0'=,0'=] -> [] ; [0'=] -> [] ; [] )
    ).

alphabet(classic, 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/').
alphabet(url, 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_').
