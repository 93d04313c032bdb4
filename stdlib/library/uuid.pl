:- module(uuid, [uuid/1, uuid/2, is_uuid/1, uuid_property/2]).

/** <module> Unique identifiers, as RFC 9562 defines them
*/

%! uuid(-Identifier:atom) is det.
%  Identifier is a UUID of version 4. It comes from random/1, so it is no secret.
uuid(Identifier) :-
    Bits is random(1 << 128),
    marked(4, Bits, Number),
    formatted(atom, Number, Identifier).

%! uuid(-Identifier, +Options:list) is det.
%  Identifier is an atom or integer of version 1 (the time), 4 (random), or 3 or 5 (the hash of a name).
%  Options: version, format, dns, url, oid, x500.
uuid(Identifier, Options) :-
    option(format(Format), Options, atom),
    must_be(oneof([atom, integer]), Format),
    (   namespace(Option, Space),
        option(Option, Options)
    ->  arg(1, Option, Name),
        option(version(Version), Options, 3),
        Source = name(Space, Name)
    ;   option(version(Version), Options, 4),
        Source = none
    ),
    must_be(integer, Version),
    (   bits(Version, Source, Bits)
    ->  marked(Version, Bits, Number),
        formatted(Format, Number, Identifier)
    ;   domain_error(uuid_options, Options)
    ).

namespace(dns(_),  0x6ba7b8109dad11d180b400c04fd430c8).
namespace(url(_),  0x6ba7b8119dad11d180b400c04fd430c8).
namespace(oid(_),  0x6ba7b8129dad11d180b400c04fd430c8).
namespace(x500(_), 0x6ba7b8149dad11d180b400c04fd430c8).

% The node of version 1 is random, which its multicast bit says.
bits(1, none, Bits) :-
    get_time(Now),
    gregorian_seconds(Before),
    Ticks is Before*10^7 + truncate(Now*10^7),
    Bits is (Ticks /\ 0xffffffff) << 96 \/ (Ticks >> 32 /\ 0xffff) << 80 \/ (Ticks >> 48) << 64
          \/ random(1 << 62) \/ 1 << 40.
bits(3, name(Space, Name), Bits) :-
    hashed(md5, Space, Name, Bits).
bits(4, none, Bits) :-
    Bits is random(1 << 128).
bits(5, name(Space, Name), Bits) :-
    hashed(sha1, Space, Name, Bits).

% From 15 October 1582 to 1970.
gregorian_seconds(12219292800).

hashed(Algorithm, Space, Name, Bits) :-
    findall(Byte, ( between(0, 15, Index), Byte is Space >> (120-8*Index) /\ 0xff ), Bytes, NameBytes),
    string_bytes(Name, NameBytes, utf8),
    crypto_data_hash(Bytes, Hex, [algorithm(Algorithm), encoding(octet)]),
    sub_atom(Hex, 0, 32, _, Digits),
    hexadecimal(Digits, Bits).

hexadecimal(Digits, Number) :-
    atom_concat('0x', Digits, Text),
    atom_number(Text, Number).

marked(Version, Bits, Number) :-
    Number is Bits /\ \ (0xf << 76 \/ 3 << 62) \/ Version << 76 \/ 2 << 62.

formatted(integer, Number, Number).
formatted(atom, Number, Identifier) :-
    findall(Field,
            ( member(Shift-Width, [96-32, 80-16, 64-16, 48-16, 0-48]),
              Field is Number >> Shift /\ (1 << Width - 1)
            ),
            Fields),
    format(atom(Atom), "~`0t~16r~8|-~`0t~16r~13|-~`0t~16r~18|-~`0t~16r~23|-~`0t~16r~36|", Fields),
    Identifier = Atom.

%! is_uuid(@Term) is semidet.
%  Term is an atom in the form of a UUID.
is_uuid(Term) :-
    uuid_number(Term, _).

uuid_number(Identifier, Number) :-
    atom(Identifier),
    split_string(Identifier, "-", "", Fields),
    maplist(string_length, Fields, [8, 4, 4, 4, 12]),
    atomic_list_concat(Fields, Digits),
    forall(sub_atom(Digits, _, 1, _, Digit), char_type(Digit, xdigit(_))),
    hexadecimal(Digits, Number).

%! uuid_property(+Identifier:atom, ?Property) is nondet.
%  Identifier has a version(Number), and if that is 1 a time(Stamp).
uuid_property(Identifier, Property) :-
    (   uuid_number(Identifier, Number)
    ->  Version is Number >> 76 /\ 0xf
    ;   must_be(atom, Identifier),
        domain_error(uuid, Identifier)
    ),
    (   Version =:= 1
    ->  Ticks is Number >> 96 \/ (Number >> 80 /\ 0xffff) << 32 \/ (Number >> 64 /\ 0xfff) << 48,
        gregorian_seconds(Before),
        Stamp is (Ticks - Before*10^7) / 1.0e7,
        member(Property, [version(1), time(Stamp)])
    ;   Property = version(Version)
    ).
