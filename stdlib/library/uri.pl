:- module(uri,
          [ uri_components/2, uri_data/3, uri_data/4, uri_is_global/1,
            uri_authority_components/2, uri_authority_data/3,
            uri_query_components/2, uri_encoded/3, uri_iri/2,
            uri_normalized/2, uri_normalized/3, uri_resolve/3, uri_file_name/2,
            iri_normalized/2, iri_normalized/3, uri_normalized_iri/2, uri_normalized_iri/3,
            uri_edit/3
          ]).

/** <module> URIs, as RFC 3986 defines them

A part that a URI lacks is unbound.
*/

%! uri_components(?URI, ?Components) is det.
%  Components is uri_components(Scheme, Authority, Path, Search, Fragment).
uri_components(URI, Components) :-
    (   nonvar(URI)
    ->  cut_off(URI, #, Rest1, Fragment),
        cut_off(Rest1, ?, Rest2, Search),
        scheme(Rest2, Scheme, Rest3),
        authority(Rest3, Authority, Path),
        Components = uri_components(Scheme, Authority, Path, Search, Fragment)
    ;   must_be(nonvar, Components),
        Components = uri_components(Scheme, Authority, Path, Search, Fragment),
        join([part('', Scheme, :), part(//, Authority, ''), part('', Path, ''),
              part(?, Search, ''), part(#, Fragment, '')], URI)
    ).

split_at(Text, Mark, Before, After) :-
    is_list(Text),
    !,
    atom_string(Atom, Text),
    split_at(Atom, Mark, Before, After).
split_at(Text, Mark, Before, After) :-
    sub_atom(Text, B, 1, A, Mark),
    !,
    sub_atom(Text, 0, B, _, Before),
    sub_atom(Text, _, A, 0, After).

cut_off(Text, Mark, Before, After) :-
    (   split_at(Text, Mark, Before, After)
    ->  true
    ;   atom_string(Before, Text)
    ).

scheme(Text, Scheme, Rest) :-
    (   split_at(Text, :, Scheme, Rest),
        Scheme \== '',
        \+ sub_atom(Scheme, _, _, _, /)
    ->  true
    ;   Rest = Text
    ).

authority(Text, Authority, Path) :-
    (   atom_concat(//, Rest, Text)
    ->  cut_off(Rest, /, Authority, _),
        atom_concat(Authority, Path, Rest)
    ;   Path = Text
    ).

join(Parts, Text) :-
    findall(Piece, ( member(part(Before, Part, After), Parts),
                     nonvar(Part),
                     member(Piece, [Before, Part, After])
                   ), Pieces),
    atomic_list_concat(Pieces, Text).

%! uri_data(?Field, ?Components, ?Value) is nondet.
%  Value is the scheme, authority, path, search or fragment in Components.
uri_data(scheme,    uri_components(V, _, _, _, _), V).
uri_data(authority, uri_components(_, V, _, _, _), V).
uri_data(path,      uri_components(_, _, V, _, _), V).
uri_data(search,    uri_components(_, _, _, V, _), V).
uri_data(fragment,  uri_components(_, _, _, _, V), V).

%! uri_data(+Field, +Components0, +Value, -Components) is semidet.
%  Components is Components0 with Field set to Value.
uri_data(scheme,    uri_components(_, A, P, Q, F), S, uri_components(S, A, P, Q, F)).
uri_data(authority, uri_components(S, _, P, Q, F), A, uri_components(S, A, P, Q, F)).
uri_data(path,      uri_components(S, A, _, Q, F), P, uri_components(S, A, P, Q, F)).
uri_data(search,    uri_components(S, A, P, _, F), Q, uri_components(S, A, P, Q, F)).
uri_data(fragment,  uri_components(S, A, P, Q, _), F, uri_components(S, A, P, Q, F)).

%! uri_is_global(+URI) is semidet.
%  URI has a scheme; one letter is taken for a drive.
uri_is_global(URI) :-
    split_at(URI, :, Scheme, _),
    atom_codes(Scheme, [First, Second|Rest]),
    letter(First),
    forall(member(C, [Second|Rest]), plain('+-.', C)).

%! uri_authority_components(?Authority, ?Components) is det.
%  Components is uri_authority(User, Password, Host, Port).
uri_authority_components(Authority, Components) :-
    (   nonvar(Authority)
    ->  (   split_at(Authority, @, Login, Place)
        ->  cut_off(Login, :, User, Password)
        ;   Place = Authority
        ),
        host(Place, Host, Text),
        port(Text, Port),
        Components = uri_authority(User, Password, Host, Port)
    ;   must_be(nonvar, Components),
        Components = uri_authority(User, Password, Host, Port),
        (   nonvar(User)
        ->  join([part('', User, ''), part(:, Password, '')], Login)
        ;   true
        ),
        (   nonvar(Host), sub_atom(Host, _, _, _, :)
        ->  Place = part('[', Host, ']')
        ;   Place = part('', Host, '')
        ),
        join([part('', Login, @), Place, part(:, Port, '')], Authority)
    ).

host(Place, Host, Port) :-
    (   atom_concat('[', Inside, Place),
        split_at(Inside, ']', Host, Rest)
    ->  cut_off(Rest, :, _, Port)
    ;   cut_off(Place, :, Host, Port)
    ).

port(Text, Port) :-
    (   nonvar(Text),
        atom_codes(Text, [Digit|Digits]),
        forall(member(C, [Digit|Digits]), between(0'0, 0'9, C))
    ->  number_codes(Port, [Digit|Digits])
    ;   Port = Text
    ).

%! uri_authority_data(?Field, ?Components, ?Value) is nondet.
%  Value is the user, password, host or port in Components.
uri_authority_data(user,     uri_authority(V, _, _, _), V).
uri_authority_data(password, uri_authority(_, V, _, _), V).
uri_authority_data(host,     uri_authority(_, _, V, _), V).
uri_authority_data(port,     uri_authority(_, _, _, V), V).

%! uri_query_components(?Text, ?Query:list) is det.
%  Text encodes Query, a list of Name=Value; Name-Value and Name(Value) are accepted too.
uri_query_components(Text, Query) :-
    (   nonvar(Text)
    ->  split_string(Text, '&;', '', Fields),
        fields(Fields, Query)
    ;   must_be(list, Query),
        maplist(field_text, Query, Fields),
        atomic_list_concat(Fields, &, Text)
    ).

fields([], []).
fields([Field|Fields], Query) :-
    (   string_length(Field, 0)
    ->  Query = Rest
    ;   split_at(Field, =, Left, Right)
    ->  uri_encoded(query_value, Name, Left),
        uri_encoded(query_value, Value, Right),
        Query = [Name=Value|Rest]
    ;   throw(error(syntax_error(illegal_uri_query), _))
    ),
    fields(Fields, Rest).

field_text(Field, Text) :-
    (   ( Field = (Name=Value) ; Field = Name-Value ; Field =.. [Name, Value] )
    ->  uri_encoded(query_value, Name, Left),
        uri_encoded(query_value, Value, Right),
        atomic_list_concat([Left, =, Right], Text)
    ;   type_error(name_value, Field)
    ).

%! uri_encoded(+Component, ?Value, ?Encoded) is det.
%  Encoded is Value, percent-encoded as a query_value, fragment, path or segment.
uri_encoded(Component, Value, Encoded) :-
    must_be(atom, Component),
    (   marks(Component, Marks)
    ->  true
    ;   domain_error(uri_component, Component)
    ),
    (   nonvar(Value)
    ->  encode(Marks, Value, Encoded)
    ;   Component == query_value
    ->  atomic_list_concat(Words, +, Encoded),
        atomic_list_concat(Words, ' ', Spaced),
        decode('', Spaced, Value)
    ;   decode('', Encoded, Value)
    ).

% The characters, besides letters and digits, that need no escape.
marks(query_value, '!$''()*,-./?@_~').
marks(fragment,    '!$&''()*+,-./:;=?@_~').
marks(path,        '!$&''()*+,-./;=@_~').
marks(segment,     '!$&''()*+,-.;=@_~').

letter(C) :-
    Lower is C \/ 0x20,
    between(0'a, 0'z, Lower).

plain(Marks, C) :-
    (   ( letter(C) ; between(0'0, 0'9, C) )
    ->  true
    ;   among(Marks, C)
    ).

among(Marks, C) :-
    char_code(Char, C),
    once(sub_atom(Marks, _, 1, _, Char)).

encode(Marks, Text, Encoded) :-
    string_codes(Text, Codes),
    phrase(utf8_codes(Codes), Bytes),
    foldl(escape(Marks), Bytes, Escaped, []),
    atom_codes(Encoded, Escaped).

escape(Marks, Byte, Codes, Rest) :-
    (   plain(Marks, Byte)
    ->  Codes = [Byte|Rest]
    ;   format(codes(Codes, Rest), '%~16R~16R', [Byte >> 4, Byte /\ 15])
    ).

% Escapes of the characters in Kept stay. Bytes that are not UTF-8 are Latin-1.
decode(Kept, Text, Decoded) :-
    string_codes(Text, Codes),
    unescape(Codes, Kept, Plain),
    atom_codes(Decoded, Plain).

unescape([], _, []).
unescape([C|Cs], Kept, Plain) :-
    escaped_bytes([C|Cs], Kept, Bytes, Rest),
    (   Bytes == []
    ->  Plain = [C|Tail],
        unescape(Cs, Kept, Tail)
    ;   (   phrase(utf8_codes(Codes), Bytes),
            forall(member(Code, Codes), Code =< 0x10ffff)
        ->  append(Codes, Tail, Plain)
        ;   append(Bytes, Tail, Plain)
        ),
        unescape(Rest, Kept, Tail)
    ).

escaped_bytes(Codes, Kept, Bytes, Rest) :-
    (   Codes = [0'%, H, L|More],
        code_type(H, xdigit(High)),
        code_type(L, xdigit(Low)),
        Byte is High*16 + Low,
        \+ among(Kept, Byte)
    ->  Bytes = [Byte|Others],
        escaped_bytes(More, Kept, Others, Rest)
    ;   Bytes = [],
        Rest = Codes
    ).

%! uri_iri(?URI, ?IRI) is det.
%  IRI is URI with its escapes decoded, except those that would change its structure.
uri_iri(URI, IRI) :-
    (   nonvar(URI)
    ->  decode('%#&+/:;=?@[]', URI, IRI)
    ;   encode('%#!$&''()*+,-./:;=?@[]_~', IRI, URI)
    ).

%! uri_normalized(+URI, -Normal) is det.
%  Normal is URI with scheme and host in lower case, no dot segments and no needless escapes.
uri_normalized(URI, Normal) :-
    uri_iri(URI, IRI),
    uri_iri(Escaped, IRI),
    iri_normalized(Escaped, Normal).

%! uri_normalized_iri(+URI, -Normal) is det.
%  As uri_normalized/2, with the escapes decoded as by uri_iri/2.
uri_normalized_iri(URI, Normal) :-
    uri_iri(URI, IRI),
    iri_normalized(IRI, Normal).

%! uri_normalized_iri(+URI, +Base, -Normal) is det.
%  As uri_normalized_iri/2, after resolving URI against Base.
uri_normalized_iri(URI, Base, Normal) :-
    uri_resolve(URI, Base, Global),
    uri_normalized_iri(Global, Normal).

%! iri_normalized(+IRI, +Base, -Normal) is det.
%  As iri_normalized/2, after resolving IRI against Base.
iri_normalized(IRI, Base, Normal) :-
    uri_resolve(IRI, Base, Global),
    iri_normalized(Global, Normal).

%! iri_normalized(+IRI, -Normal) is det.
%  As uri_normalized/2, but leaves the escapes as they are.
iri_normalized(IRI, Normal) :-
    uri_components(IRI, uri_components(Scheme0, Authority0, Path0, Search, Fragment)),
    (   var(Scheme0)
    ->  true
    ;   downcase_atom(Scheme0, Scheme)
    ),
    (   var(Authority0)
    ->  true
    ;   uri_authority_components(Authority0, uri_authority(User, Password, Host0, Port)),
        downcase_atom(Host0, Host),
        uri_authority_components(Authority, uri_authority(User, Password, Host, Port))
    ),
    without_dots(Path0, Path),
    uri_components(Made, uri_components(Scheme, Authority, Path, Search, Fragment)),
    Normal = Made.

%! uri_normalized(+URI, +Base, -Normal) is det.
%  Normal is URI, resolved against Base and normalized.
uri_normalized(URI, Base, Normal) :-
    uri_resolve(URI, Base, Global),
    uri_normalized(Global, Normal).

%! uri_resolve(+URI, +Base, -Global) is det.
%  Global is what URI refers to in the document at Base.
uri_resolve(URI, Base, Global) :-
    uri_components(URI, uri_components(Scheme, Authority, Path0, Search, Fragment)),
    uri_components(Base, uri_components(BaseScheme, BaseAuthority, BasePath, BaseSearch, _)),
    (   ( nonvar(Scheme) ; nonvar(Authority) )
    ->  Path1 = Path0
    ;   Authority = BaseAuthority,
        (   Path0 == ''
        ->  Path1 = BasePath,
            ignore(Search = BaseSearch)
        ;   merge_paths(BaseAuthority, BasePath, Path0, Path1)
        )
    ),
    ignore(Scheme = BaseScheme),
    without_dots(Path1, Path),
    uri_components(Made, uri_components(Scheme, Authority, Path, Search, Fragment)),
    Global = Made.

merge_paths(Authority, Base, Path, Merged) :-
    (   sub_atom(Path, 0, 1, _, /)
    ->  Merged = Path
    ;   nonvar(Authority), Base == ''
    ->  atom_concat(/, Path, Merged)
    ;   atomic_list_concat(Segments, /, Base),
        once(append(Folders, [_], Segments)),
        append(Folders, [Path], Joined),
        atomic_list_concat(Joined, /, Merged)
    ).

without_dots(Path, Plain) :-
    (   atom_concat(/, Relative, Path)
    ->  Root = (/)
    ;   Root = '',
        Relative = Path
    ),
    atomic_list_concat(Segments, /, Relative),
    follow(Segments, [], Reversed),
    reverse(Reversed, Kept),
    atomic_list_concat(Kept, /, Rest),
    atom_concat(Root, Rest, Plain).

follow([], Stack, Stack).
follow([Segment|Segments], Stack0, Stack) :-
    (   dots(Segment, Stack0, Stack1)
    ->  (   Segments == []
        ->  Stack = [''|Stack1]
        ;   follow(Segments, Stack1, Stack)
        )
    ;   follow(Segments, [Segment|Stack0], Stack)
    ).

dots('.', Stack, Stack).
dots('..', [], []).
dots('..', [_|Stack], Stack).

%! uri_file_name(?URI, ?File) is semidet.
%  URI is the `file:` URI of the local file File.
uri_file_name(URI, File) :-
    (   nonvar(URI)
    ->  uri_components(URI, uri_components(Scheme, Authority, Path, _, _)),
        Scheme == file,
        memberchk(Authority, ['', localhost]),
        decode('', Path, File)
    ;   absolute_file_name(File, Full),
        uri_encoded(path, Full, Path),
        atom_concat('file://', Path, URI)
    ).

%! uri_edit(+Actions, +URI0, -URI) is det.
%  URI is URI0 after an action or a nested list of them: scheme, user, password, host, port, path,
%  search or fragment, each with the new part or a variable for none. A path is relative to the
%  old one, and search(Pairs) adds to the old pairs unless it is search(=(Pairs)).
uri_edit(Actions, URI0, URI) :-
    uri_components(URI0, Components0),
    flatten([Actions], List),
    foldl(edit, List, Components0, Components),
    uri_components(Made, Components),
    URI = Made.

edit(Action, Components0, Components) :-
    must_be(nonvar, Action),
    (   Action =.. [Part, Value],
        edited(Part, Value, Components0, Field, New)
    ->  once(uri_data(Field, Components0, New, Components))
    ;   domain_error(uri_edit, Action)
    ).

edited(scheme, Scheme, _, scheme, Scheme).
edited(fragment, Fragment, _, fragment, Fragment).
edited(path, Path, uri_components(_, Authority, Old, _, _), path, New) :-
    must_be(nonvar, Path),
    uri_encoded(path, Path, Encoded),
    merge_paths(Authority, Old, Encoded, New).
edited(search, Change, uri_components(_, _, _, Old, _), search, New) :-
    edited_query(Change, Old, Query),
    (   Query == []
    ->  true
    ;   uri_query_components(New, Query)
    ).
edited(query, Change, Components, Field, New) :-
    edited(search, Change, Components, Field, New).
edited(Part, Value, uri_components(_, Old, _, _, _), authority, New) :-
    nth1(Index, [user, password, host, port], Part),
    (   var(Old)
    ->  length(Parts0, 4)
    ;   uri_authority_components(Old, Authority0),
        Authority0 =.. [_|Parts0]
    ),
    nth1(Index, Parts0, _, Others),
    nth1(Index, Parts, Value, Others),
    Authority =.. [uri_authority|Parts],
    uri_authority_components(New, Authority).

edited_query(Change, Old, Query) :-
    (   var(Change)
    ->  Query = []
    ;   Change = =(Pairs)
    ->  Query = Pairs
    ;   var(Old)
    ->  Query = Change
    ;   uri_query_components(Text, Change),
        uri_query_components(Text, Added),
        uri_query_components(Old, Before),
        exclude(replaced(Added), Before, Kept),
        append(Kept, Added, Query)
    ).

replaced(Added, Name=_) :-
    memberchk(Name=_, Added).
