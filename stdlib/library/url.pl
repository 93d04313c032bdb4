:- module(url,
          [ parse_url/2, parse_url/3, global_url/3, is_absolute_url/1,
            http_location/2, parse_url_search/2, www_form_encode/2,
            file_name_to_url/2,
            url_iri/2, set_url_encoding/2
          ]).

/** <module> Taking URLs apart and putting them together

The parts are protocol(P), user(U), host(H), port(N), path(P),
search([Name=Value, ...]) and fragment(F).
*/

:- dynamic latin_1/0.

%! parse_url(?URL:atom, ?Parts:list) is det.
%  Parts are the decoded parts of URL; one without a protocol is taken as http.
parse_url(URL, Parts) :-
    (   nonvar(URL)
    ->  (   is_absolute_url(URL)
        ->  Whole = URL
        ;   sub_atom(URL, 0, _, _, //)
        ->  atom_concat('http:', URL, Whole)
        ;   atom_concat('http://', URL, Whole)
        ),
        split_url(Whole, Split),
        decoded_parts(Split, Parts)
    ;   must_be(list, Parts),
        phrase(url_text(Parts), Codes),
        atom_codes(URL, Codes)
    ).

%! parse_url(?URL:atom, +Base:atom, ?Parts:list) is det.
%  As parse_url/2 for a URL that may be relative to Base.
parse_url(URL, Base, Parts) :-
    (   nonvar(URL)
    ->  global_url(URL, Base, Global),
        parse_url(Global, Parts)
    ;   parse_url(Relative, Parts),
        global_url(Relative, Base, URL)
    ).

%! is_absolute_url(+URL:atom) is semidet.
%  URL starts with a protocol.
is_absolute_url(URL) :-
    atom_codes(URL, Codes),
    protocol(Codes, _, Rest),
    \+ ( Rest = [Digit|_], code_type(Digit, digit) ).      % host:80

protocol(Codes, Protocol, Rest) :-
    split_at(0':, Codes, Protocol, Rest),
    Protocol = [First,_|_],
    \+ code_type(First, digit),
    forall(member(C, Protocol), ( code_type(C, alnum) ; memberchk(C, [0'+, 0'-, 0'.]) )).

split_at(Mark, Codes, Before, After) :-
    once(append(Before, [Mark|After], Codes)).

split_optional(Mark, Codes, Before, After) :-
    (   split_at(Mark, Codes, Before, After)
    ->  true
    ;   Before = Codes,
        After = none
    ).

% Each piece is a list of codes, still encoded, or `none`.
split_url(URL, url(Protocol, Authority, Path, Search, Fragment)) :-
    atom_codes(URL, Codes),
    split_optional(0'#, Codes, Located, Fragment),
    split_optional(0'?, Located, Address, Search),
    (   protocol(Address, Protocol, Local)
    ->  true
    ;   Protocol = none,
        Local = Address
    ),
    (   Protocol == `file`,
        Local = [0'/,0'/,Drive,0':|Rest]
    ->  Authority = none,
        Path = [Drive,0':|Rest]
    ;   Local = [0'/,0'/|Named]
    ->  (   split_at(0'/, Named, Authority, Rest)
        ->  Path = [0'/|Rest]
        ;   Authority = Named,
            Path = []
        )
    ;   Authority = none,
        Path = Local
    ).

decoded_parts(url(Protocol, Authority, Path, Search, Fragment), Parts) :-
    atom_codes(Written, Protocol),
    downcase_atom(Written, Name),
    (   Path == []
    ->  Location = [0'/]
    ;   Location = Path
    ),
    phrase(( [protocol(Name)],
             authority_parts(Name, Authority),
             location_parts(Location, Search, Fragment)
           ), Parts).

authority_parts(Protocol, Authority) -->
    (   { Authority == none ; Protocol-Authority == file-[] }
    ->  []
    ;   (   { split_at(0'@, Authority, User, Server) }
        ->  part(user, User)
        ;   { Server = Authority }
        ),
        (   { append(Host, [0':|Digits], Server),
              Digits \== [],
              forall(member(D, Digits), code_type(D, digit))
            }
        ->  { number_codes(Port, Digits) },
            part(host, Host),
            [port(Port)]
        ;   part(host, Server)
        )
    ).

location_parts(Path, Search, Fragment) -->
    part(path, Path),
    (   { Search == none }
    ->  []
    ;   { decode_search(Search, Fields) },
        [search(Fields)]
    ),
    part(fragment, Fragment).

part(Name, Codes) -->
    (   { Codes == none }
    ->  []
    ;   { decode(Codes, 0'+, Value), Part =.. [Name, Value] },
        [Part]
    ).

decode_search(Codes, Fields) :-
    (   Codes == []
    ->  Fields = []
    ;   split_optional(0'&, Codes, Text, Rest),
        (   split_at(0'=, Text, NameCodes, ValueCodes)
        ->  decode(NameCodes, 0'\s, Name),
            decode(ValueCodes, 0'\s, Value),
            Field = (Name = Value)
        ;   decode(Text, 0'\s, Field)
        ),
        Fields = [Field|More],
        (   Rest == none
        ->  More = []
        ;   decode_search(Rest, More)
        )
    ).

% Plus is what a + stands for. Bytes that are not UTF-8 are read as Latin-1.
decode(Codes, Plus, Atom) :-
    bytes(Codes, Raw),
    unescape(Raw, Plus, Bytes),
    (   \+ latin_1,
        phrase(utf8_codes(Text), Bytes)
    ->  atom_codes(Atom, Text)
    ;   atom_codes(Atom, Bytes)
    ).

unescape([], _, []).
unescape([C|Cs], Plus, [Byte|Bytes]) :-
    (   C =:= 0'%,
        Cs = [H,L|Rest],
        code_type(H, xdigit(High)),
        code_type(L, xdigit(Low))
    ->  Byte is High*16+Low,
        unescape(Rest, Plus, Bytes)
    ;   (   C =:= 0'+
        ->  Byte = Plus
        ;   Byte = C
        ),
        unescape(Cs, Plus, Bytes)
    ).

url_text(Parts) -->
    (   { memberchk(protocol(Protocol), Parts) }
    ->  text(Protocol), [0':]
    ;   { Protocol = none }
    ),
    (   { memberchk(host(Host), Parts) }
    ->  [0'/,0'/],
        ( { memberchk(user(User), Parts) } -> encoded(User, ':'), [0'@] ; [] ),
        encoded(Host, '[:]'),
        (   { memberchk(port(Port), Parts), \+ usual_port(Protocol, Port) }
        ->  [0':], text(Port)
        ;   []
        )
    ;   { Protocol == file }
    ->  [0'/,0'/]
    ;   []
    ),
    location_text(Parts).

usual_port(http, 80).
usual_port(https, 443).

location_text(Parts) -->
    ( { memberchk(path(Path), Parts) } -> encoded(Path, '/:@+,=') ; [] ),
    ( { memberchk(search([F|Fs]), Parts) } -> [0'?], search_text([F|Fs]) ; [] ),
    ( { memberchk(fragment(Fragment), Parts) } -> [0'#], encoded(Fragment, '/') ; [] ).

search_text([]) --> [].
search_text([Field|Fields]) -->
    (   { Field = (Name = Value) ; Field =.. [Name, Value] }
    ->  encoded(Name, ''), [0'=], encoded(Value, '')
    ;   encoded(Field, '')
    ),
    ( { Fields == [] } -> [] ; [0'&] ),
    search_text(Fields).

text(Text, Codes, Tail) :-
    format(codes(Codes, Tail), '~w', [Text]).

encoded(Text, Allowed) -->
    { text(Text, Codes, []),
      bytes(Codes, Bytes),
      atom_codes(Allowed, Extra)
    },
    escape(Bytes, [0'-, 0'., 0'_, 0'~|Extra]).

bytes(Codes, Bytes) :-
    (   latin_1
    ->  must_be(list(between(0, 255)), Codes),
        Bytes = Codes
    ;   phrase(utf8_codes(Codes), Bytes)
    ).

escape([], _) --> [].
escape([Byte|Bytes], Allowed) -->
    (   { Byte < 128, code_type(Byte, alnum) ; memberchk(Byte, Allowed) }
    ->  [Byte]
    ;   { High is Byte >> 4, Low is Byte /\ 15,
          format(atom(Escape), '%~16r~16r', [High, Low])
        },
        text(Escape)
    ),
    escape(Bytes, Allowed).

%! global_url(+URL:atom, +Base:atom, -Global:atom) is det.
%  Global is what URL refers to from the document at Base.
global_url(URL, Base, Global) :-
    split_url(URL, url(P, A, Path, Search, Fragment)),
    split_url(Base, url(BaseP, BaseA, BasePath, BaseSearch, _)),
    (   P \== none
    ->  Parts = url(P, A, Path, Search)
    ;   A \== none
    ->  Parts = url(BaseP, A, Path, Search)
    ;   Path == [], Search == none
    ->  Parts = url(BaseP, BaseA, BasePath, BaseSearch)
    ;   resolve_path(Path, BasePath, Resolved),
        Parts = url(BaseP, BaseA, Resolved, Search)
    ),
    Parts = url(Protocol, Authority, FullPath, FullSearch),
    with_output_to(atom(Global),
                   ( piece('~s:', Protocol), piece('//~s', Authority), piece('~s', FullPath),
                     piece('?~s', FullSearch), piece('#~s', Fragment)
                   )).

piece(Format, Codes) :-
    (   Codes == none
    ->  true
    ;   format(Format, [Codes])
    ).

resolve_path([], Base, Base).
resolve_path([C|Cs], Base, Resolved) :-
    segments([C|Cs], Own),
    (   C =:= 0'/
    ->  Segments = Own
    ;   segments(Base, BaseSegments),
        once(append(Folders, [_], BaseSegments)),
        append(Folders, Own, Segments)
    ),
    (   Segments = [''|Steps]
    ->  true
    ;   Steps = Segments
    ),
    walk(Steps, [], Backwards),
    reverse(Backwards, Forwards),
    atomic_list_concat([''|Forwards], /, Path),
    atom_codes(Path, Resolved).

segments(Codes, Segments) :-
    atom_codes(Path, Codes),
    atomic_list_concat(Segments, /, Path).

walk([], Path, Path).
walk([Step|Steps], Path0, Path) :-
    (   memberchk(Step, ['.', '..'])
    ->  (   Step == '..', Path0 = [_|Up]
        ->  Path1 = Up
        ;   Path1 = Path0
        ),
        (   Steps == []
        ->  Path = [''|Path1]
        ;   walk(Steps, Path1, Path)
        )
    ;   walk(Steps, [Step|Path0], Path)
    ).

%! http_location(?Parts:list, ?Location:atom) is det.
%  Location is the path, search and fragment of Parts, as in an HTTP request.
http_location(Parts, Location) :-
    (   nonvar(Location)
    ->  split_url(Location, url(_, _, Path, Search, Fragment)),
        phrase(location_parts(Path, Search, Fragment), Parts)
    ;   must_be(list, Parts),
        phrase(location_text(Parts), Codes),
        atom_codes(Location, Codes)
    ).

%! parse_url_search(?Text, ?Fields:list) is det.
%  Text, as in `a=1&b=2`, encodes Fields; it is generated as codes.
parse_url_search(Text, Fields) :-
    (   nonvar(Text)
    ->  string_codes(Text, Codes),
        decode_search(Codes, Fields)
    ;   must_be(list, Fields),
        phrase(search_text(Fields), Text)
    ).

%! www_form_encode(?Value:atom, ?Encoded:atom) is det.
%  Encoded is Value as it stands in a form or a search.
www_form_encode(Value, Encoded) :-
    (   nonvar(Value)
    ->  phrase(encoded(Value, ''), Codes),
        atom_codes(Encoded, Codes)
    ;   atom_codes(Encoded, Codes),
        decode(Codes, 0'\s, Value)
    ).

%! file_name_to_url(?File:atom, ?URL:atom) is semidet.
%  URL is the file:// address of File.
file_name_to_url(File, URL) :-
    (   nonvar(File)
    ->  absolute_file_name(File, Path),
        atom_concat('file://', Path, URL)
    ;   atom_concat('file://', File, URL)
    ).

%! url_iri(?URL:atom, ?IRI:atom) is det.
%  IRI is URL with all its escapes decoded.
url_iri(URL, IRI) :-
    (   nonvar(URL)
    ->  atom_codes(URL, Codes),
        decode(Codes, 0'+, IRI)
    ;   must_be(nonvar, IRI),
        phrase(encoded(IRI, '/:?#&='), Codes),
        atom_codes(URL, Codes)
    ).

%! set_url_encoding(-Old:atom, +New:atom) is semidet.
%  Says how this library turns characters into bytes: as utf8, the default, or as iso_latin_1.
set_url_encoding(Old, New) :-
    (   latin_1
    ->  Old = iso_latin_1
    ;   Old = utf8
    ),
    must_be(oneof([utf8, iso_latin_1]), New),
    retractall(latin_1),
    forall(New == iso_latin_1, assertz(latin_1)).
