:- encoding(utf8).

:- begin_tests(lib_base32).
:- use_module(library(base32)).
:- use_module(library(base64)).

vector('', '').
vector(f, 'MY======').
vector(fo, 'MZXQ====').
vector(foo, 'MZXW6===').
vector(foob, 'MZXW6YQ=').
vector(fooba, 'MZXW6YTB').
vector(foobar, 'MZXW6YTBOI======').

test(encode, [forall(vector(Plain, Text)), Got == Text]) :- base32(Plain, Got).
test(decode, [forall(vector(Plain, Text)), Got == Plain]) :- base32(Got, Text).
test(grammar, Codes == `MY======`) :- phrase(base32(`f`), Codes).
test(malformed, fail) :- base32(_, 'M1======').
test(binary_in_an_atom, Atoms == ['\xFF\', é]) :- maplist(base64, Atoms, ['/w==', 'w6k=']).
test(url, Codes == `-_8`) :- phrase(base64url([0xfb, 0xff]), Codes).
test(url_back, Bytes == [0xfb, 0xff]) :- phrase(base64url(Bytes), `-_8`).
test(options, Codes == `YQ`) :- phrase(base64_encoded(`a`, [padding(false)]), Codes).

:- end_tests(lib_base32).

:- begin_tests(lib_unicode).
:- use_module(library(unicode)).

test(nfd, X == 'e\x301\') :- unicode_nfd("é", X).
test(nfc, X == é) :- unicode_nfc('e\x301\', X).
test(nfkd, X == 'fie\x301\') :- unicode_nfkd('\xfb01\é', X).
test(nfkc, X == 'fié') :- unicode_nfkc('\xfb01\e\x301\', X).
test(map, [forall(member(Text-Steps-Wanted,
                         [ 'ßA\r\n–\t'-[casefold, lump, stripcc]-'ssa - ', 'Ça'-[compose, stripmark]-'Ca',
                           'a\r\nb\r'-[nlf2lf]-'a\nb\n', 'a\n'-[nlf2ls]-'a\x2028\', 'a\xad\b'-[ignore]-ab,
                           'e\x301\b'-[charbound]-'ÿe\x301\ÿb' ])),
           Got == Wanted]) :-
    unicode_map(Text, Got, Steps).
test(unknown_step, error(domain_error(unicode_mapping, foo))) :- unicode_map(a, _, [foo]).
test(conflict, error(domain_error(unicode_map_options, _))) :- unicode_map(a, _, [compose, decompose]).
test(unassigned, error(domain_error(unicode_string, _))) :- unicode_map('\x378\', _, [rejectna]).
test(property, [forall(member(Char-Property,
                              [ a-category('Ll'), 0'a-category('L'), 0x301-combining_class(230), 0x5d0-bidi_class(r),
                                0'1-bidi_class(en), 0x202e-bidi_class(rlo), é-uppercase_mapping(0'É),
                                ß-casefold_mapping(`ss`), 0x301-extend(true), 0xad-ignorable(true) ]))]) :-
    unicode_property(Char, Property).
test(other_category, fail) :- unicode_property(a, category('Lu')).
test(search, Code == 0'0) :- once(unicode_property(Code, category('Nd'))).

:- end_tests(lib_unicode).

:- begin_tests(lib_porter_stem).
:- use_module(library(porter_stem)).

test(stem, [forall(member(Word-Stem,
                          [ caresses-caress, ponies-poni, agreed-agre, hopping-hop, filing-file, happy-happi,
                            relational-relat, hopefulness-hope, adoption-adopt, controlling-control, 'Cafés'-cafe ])),
            Got == Stem]) :-
    porter_stem(Word, Got).
test(unaccent, X == 'Ecole aeon') :- unaccent_atom('École æon', X).
test(tokens, X == [it, '\'', s, -1.5, or, 20, !]) :- tokenize_atom('it\'s -1.5 or 20!', X).
test(stem_list, X == [walk, 2, dog]) :- atom_to_stem_list('Walking 2 dogs.', X).

test(list_as_text, Tokens == [a, 12]) :- tokenize_atom(`a 12`, Tokens).

:- end_tests(lib_porter_stem).

:- begin_tests(lib_iri).
:- use_module(library(url)).

test(iri, X == 'http://a.b/%7e/é') :- iri_normalized('HTTP://A.b/x/../%7e/é', X).
test(iri_base, X == 'http://a/c') :- iri_normalized('../c', 'http://a/b/d', X).
test(decoded, X == 'http://a/é') :- uri_normalized_iri('http://A/./%C3%A9', X).
test(decoded_base, X == 'http://a/b/é') :- uri_normalized_iri('%C3%A9', 'http://a/b/', X).
test(edit, [forall(member(Action-Wanted,
                          [ scheme(https)-'https://h:1/a/b?x=1#f', host(k)-'http://k:1/a/b?x=1#f',
                            port(_)-'http://h/a/b?x=1#f', path(c)-'http://h:1/a/c?x=1#f',
                            [fragment(_), search([y=2])]-'http://h:1/a/b?x=1&y=2' ])),
            Got == Wanted]) :-
    uri_edit(Action, 'http://h:1/a/b?x=1#f', Got).
test(url_iri, X == 'http://a/é') :- url_iri('http://a/%C3%A9', X).
test(iri_url, X == 'http://a/%c3%a9') :- url_iri(X, 'http://a/é').
test(latin_1, [setup(set_url_encoding(Old, iso_latin_1)), cleanup(set_url_encoding(_, Old)), X == '%e9']) :-
    www_form_encode(é, X).

test(lists_as_text, Path-Normal == '/b'-a) :- uri_components(`http://a/b`, uri_components(_, _, Path, _, _)), uri_is_global(`http://a`), uri_normalized([a], Normal).

:- end_tests(lib_iri).

:- begin_tests(lib_uuid_versions).

test(md5, X == '5df41881-3aed-3515-88a7-2f4a814cf09e') :- uuid(X, [dns('www.example.com')]).
test(sha1, X == '2ed6657d-e927-568b-95e1-2665a8aea6a2') :- uuid(X, [version(5), dns('www.example.com')]).
test(time, true(abs(Stamp-Now) < 60)) :- uuid(X, [version(1)]), uuid_property(X, time(Stamp)), get_time(Now).
test(random, V == 4) :- uuid(X), is_uuid(X), uuid_property(X, version(V)).
test(integer, true(X >> 76 /\ 15 =:= 4)) :- uuid(X, [version(4), format(integer)]).
test(malformed, fail) :- is_uuid('5df41881-3aed-3515-88a7-2f4a814cf09g').

:- end_tests(lib_uuid_versions).
