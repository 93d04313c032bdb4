:- module(unicode,
          [ unicode_map/3, unicode_nfd/2, unicode_nfc/2, unicode_nfkd/2, unicode_nfkc/2,
            unicode_property/2
          ]).

/** <module> Unicode's normal forms and properties
*/

%! unicode_map(+Text, -Mapped:atom, +Steps:list) is det.
%  Mapped is Text after the Steps: compose or decompose, compat, stable, casefold, lump, ignore,
%  stripcc, stripmark, nlf2ls, nlf2ps, nlf2lf, rejectna and charbound.
unicode_map(Text, Mapped, Steps) :-
    text_to_string(Text, String),
    '$unicode_map'(String, Steps, Mapped).

%! unicode_nfd(+Text, -Normal:atom) is det.
%  Normal is the canonical decomposition of Text.
unicode_nfd(Text, Normal) :-
    unicode_map(Text, Normal, [decompose]).

%! unicode_nfc(+Text, -Normal:atom) is det.
%  Normal is the canonical composition of Text.
unicode_nfc(Text, Normal) :-
    unicode_map(Text, Normal, [compose]).

%! unicode_nfkd(+Text, -Normal:atom) is det.
%  Normal is the compatibility decomposition of Text.
unicode_nfkd(Text, Normal) :-
    unicode_map(Text, Normal, [decompose, compat]).

%! unicode_nfkc(+Text, -Normal:atom) is det.
%  Normal is the compatibility composition of Text.
unicode_nfkc(Text, Normal) :-
    unicode_map(Text, Normal, [compose, compat]).

%! unicode_property(?Char, ?Property) is nondet.
%  The character or code has Property: category, combining_class, bidi_class, decomp_mapping, uppercase_mapping,
%  lowercase_mapping, titlecase_mapping, casefold_mapping, comp_exclusion, ignorable, control_boundary or extend.
%  The first letter of a category stands for all of its kind.
unicode_property(Char, Property) :-
    (   var(Char)
    ->  between(0, 0x10ffff, Char),
        Code = Char
    ;   atom(Char)
    ->  char_code(Char, Code)
    ;   must_be(between(0, 0x10ffff), Char),
        Code = Char
    ),
    (   var(Property)
    ->  '$unicode_properties'(Code, _, Properties),
        member(Property, Properties)
    ;   functor(Property, Name, 1)
    ->  '$unicode_properties'(Code, Name, [Found]),
        (   Property = category(Letter),
            atom(Letter)
        ->  Found = category(Category),
            once(sub_atom(Category, 0, _, _, Letter))
        ;   Property = Found
        )
    ;   domain_error(unicode_property, Property)
    ).
