% Arbitrary text goes through each writer and its reader, and must come back unchanged.

:- use_module(library(persistency)).
:- use_module(library(settings)).
:- use_module(library(json)).

:- begin_tests(text_round_trips).

:- persistent kept(value:any).
:- setting(saved, any, none, "What the test saves").

piece(Piece) :-
    member(Piece, [ "", "[]", "{}", "null", "end_of_file", "\n", "\r", "\r\n", "\r\r\n", "\n\r", "\x85\", "\x2028\", " ", "\t",
                    "\"", "'", "`", "\\", ",", ";", ".", ". ", "%", "/*", "~w", "#", "+", "&", "=", "|", "-", "_", "A", "a", "12", "1.5e3",
                    "0'", "\x0\", "\x1\", "\x1A\", "\x7F\", "\xA0\", "é", "ÿ", "Ã©", "€", "語", "\xFEFF\", "\xFFFD\", "\x1F600\", "\x10FFFF\"
                  ]).

% Each piece alone, and then random runs of them.
texts(Texts) :-
    findall(Piece, piece(Piece), Pieces),
    set_random(seed(14)),
    findall(Text,
            ( between(1, 60, _),
              random_between(2, 6, Count),
              findall(Part, ( between(1, Count, _), random_member(Part, Pieces) ), Parts),
              atomics_to_string(Parts, Text)
            ),
            Mixed),
    append(Pieces, Mixed, Texts).

atoms(Atoms) :-
    texts(Texts),
    maplist(text_atom, Texts, Atoms).

text_atom(Text, Atom) :- atom_string(Atom, Text).

% Each text as a string, an atom and the name of a compound.
terms(Terms) :-
    texts(Texts),
    findall(f(Text, Atom, Compound, [], - Atom), ( member(Text, Texts), text_atom(Text, Atom), Compound =.. [Atom, 1] ), Terms).

% The inputs that Trip does not give back, with what it gave.
changed(Trip, Inputs, Changed) :-
    findall(Input-Output,
            ( member(Input, Inputs),
              ( call(Trip, Input, Back) -> Output = Back ; Output = failed(trip) ),
              Output \== Input
            ),
            Changed).

via_file(Options, Write, Read, Input, Output) :-
    tmp_file(trip, File),
    setup_call_cleanup(open(File, write, Out, Options), call(Write, Out, Input), close(Out)),
    setup_call_cleanup(open(File, read, In, Options), call(Read, In, Output), ( close(In), delete_file(File) )).

read_all(In, Text) :- read_string(In, _, Text).

by_characters(In, Text) :-
    findall(Char, ( repeat, peek_char(In, Char), ( Char == end_of_file -> !, fail ; get_char(In, Char) ) ), Chars),
    string_chars(Text, Chars).

by_lines(In, Text) :-
    lines_onto(In, Codes),
    string_codes(Text, Codes).

lines_onto(In, Codes) :-
    read_line_to_codes(In, Codes, Tail),
    ( Tail == [] -> true ; lines_onto(In, Tail) ).

lazily(In, Text) :-
    phrase_from_stream(everything(Codes), In),
    string_codes(Text, Codes).

everything([Code|Codes]) --> [Code], !, everything(Codes).
everything([]) --> [].

test(files, [forall(member(Options-Read, [ [bom(false)]-read_all, [bom(true)]-by_characters, [bom(false)]-by_lines, [bom(false)]-lazily,
                                           [encoding(utf16le), bom(true)]-read_all, [encoding(utf16be), bom(false)]-by_characters
                                         ])),
             Changed == []]) :-
    texts(Texts),
    changed(via_file(Options, write, Read), Texts, Changed).

test(dos_files, Changed == []) :-
    texts(All),
    exclude([Text]>>sub_string(Text, _, _, _, "\r\n"), All, Texts),         % which is how a newline is stored
    changed(via_file([newline(dos), bom(false)], write, read_all), Texts, Changed).

captured(Text, Back) :- with_output_to(string(Back), write(Text)).
formatted(Text, Back) :- string_codes(Text, Codes), format(string(Back), "~s", [Codes]).
as_an_atom(Text, Back) :- atom_string(Atom, Text), format(string(Back), "~a", [Atom]).
opened(Text, Back) :- atom_string(Atom, Text), setup_call_cleanup(open_string(Atom, In), by_characters(In, Back), close(In)).
as_bytes(Text, Back) :- string_bytes(Text, Bytes, utf8), string_bytes(Back, Bytes, utf8).
by_grammar(Text, Back) :- string_codes(Text, Codes), phrase(utf8_codes(Codes), Bytes), phrase(utf8_codes(Read), Bytes), string_codes(Back, Read).
in_base64(Text, Back) :- base64_encoded(Text, Encoded, []), base64_encoded(Back, Encoded, []).
in_a_uri(Text, Back) :- uri_encoded(query_value, Text, Encoded), uri_encoded(query_value, Atom, Encoded), atom_string(Atom, Back).
in_a_form(Text, Back) :- www_form_encode(Text, Encoded), www_form_encode(Atom, Encoded), atom_string(Atom, Back).
in_json(Text, Back) :- atom_json_term(Atom, [Text], []), atom_json_term(Atom, [Back], [value_string_as(string)]).
split_up(Text, Back) :- split_string(Text, "\n", "", Lines), atomic_list_concat(Lines, '\n', Atom), atom_string(Atom, Back).
in_memory(Text, Back) :-
    new_memory_file(File),
    setup_call_cleanup(open_memory_file(File, write, Out), write(Out, Text), close(Out)),
    setup_call_cleanup(open_memory_file(File, read, In, [free_on_close(true)]), read_all(In, Back), close(In)).

test(conversions, [forall(member(Trip, [ captured, formatted, as_an_atom, opened, as_bytes, by_grammar, in_base64, in_a_uri, in_a_form,
                                         in_json, split_up, in_memory
                                       ])),
                   Changed == []]) :-
    texts(Texts),
    changed(Trip, Texts, Changed).

as_clause(Format, Out, Term) :- format(Out, Format, [Term]).
pretty(Out, Term) :- print_term(Term, [output(Out), right_margin(8), fullstop(true)]).

write_each(Write, Out, Terms) :- forall(member(Term, Terms), ( call(Write, Out, Term), nl(Out) )).

read_each(Read, In, Terms) :-
    findall(Term, ( repeat, call(Read, In, Term), ( Term == end_of_file -> !, fail ; true ) ), Terms).

differences(Terms, Back, Changed) :-
    findall(Term-Read, ( nth1(N, Terms, Term), ( nth1(N, Back, Read) -> Read \== Term ; Read = missing ) ), Changed).

test(terms, [forall(( member(Write, [as_clause("~q ."), as_clause("~p ."), as_clause("~k ."), portray_clause, pretty]),
                      member(Encoding, [utf8, ascii])
                    )),
             Changed == []]) :-
    terms(Terms),
    via_file([encoding(Encoding)], write_each(Write), read_each(read), Terms, Back),
    differences(Terms, Back, Changed).

via_atom(Term, Back) :- term_to_atom(Term, Atom), term_to_atom(Back, Atom).
via_string(Term, Back) :- term_string(Term, Text), term_string(Back, Text).
serialized(Term, Back) :- fast_term_serialized(Term, Bytes), fast_term_serialized(Back, Bytes).

test(terms_in_text, [forall(member(Trip, [via_atom, via_string, serialized])), Changed == []]) :-
    terms(Terms),
    atoms(Atoms),
    append(Terms, Atoms, All),
    changed(Trip, All, Changed).

fast_write_all(Out, Terms) :- maplist(fast_write(Out), Terms).

test(fast_files, Changed == []) :-
    terms(Terms),
    via_file([type(binary)], fast_write_all, read_each(fast_read), Terms, Back),
    differences(Terms, Back, Changed).

consulted(In, Terms) :-
    Module = text_round_trips_source,
    load_files(Module:Module, [stream(In)]),
    functor(Term, f, 5),
    findall(Term, Module:Term, Terms).

test(source, Changed == []) :-
    terms(Terms),
    via_file([], write_each(portray_clause), consulted, Terms, Back),
    differences(Terms, Back, Changed).

csv_file(Extension, Rows, Back) :-
    tmp_file(trip, Base),
    file_name_extension(Base, Extension, File),
    csv_write_file(File, Rows),
    call_cleanup(csv_read_file(File, Back, [convert(false)]), delete_file(File)).

csv_codes(Rows, Back) :- phrase(csv(Rows), Codes), phrase(csv(Back, [convert(false)]), Codes).

test(csv, [forall(member(Trip, [csv_file(csv), csv_file(tsv), csv_codes])), Changed == []]) :-
    atoms(Atoms),
    findall(Rows, ( nextto(A, B, Atoms), member(Rows, [[row(A)], [row(A, B), row(B, A)]]) ), Tables),
    changed(Trip, Tables, Changed).

test(journal, Changed == []) :-
    terms(Terms),
    tmp_file(trip, File),
    setup_call_cleanup(db_attach(File, []),
                       ( maplist(assert_kept, Terms), db_sync(reload), db_sync(gc), db_sync(reload), findall(Term, kept(Term), Back) ),
                       db_detach),
    differences(Terms, Back, Changed).

test(settings, Changed == []) :-
    terms(Terms),
    tmp_file(trip, File),
    set_setting(saved, Terms),
    save_settings(File),
    restore_setting(saved),
    load_settings(File),
    setting(saved, Back),
    restore_setting(saved),
    differences(Terms, Back, Changed).

test(pipes, [condition(current_prolog_flag(unix, true)), Back == Text]) :-
    texts(Texts),
    atomics_to_string(Texts, Text),
    process_create(path(cat), [], [stdin(pipe(Out)), stdout(pipe(In))]),
    call_cleanup(write(Out, Text), close(Out)),
    call_cleanup(read_all(In, Back), close(In)).

% The system ends an argument at a zero.
test(arguments, [condition(current_prolog_flag(unix, true)), Changed == []]) :-
    atoms(All),
    exclude([Atom]>>sub_atom(Atom, _, _, _, '\x0\'), All, Atoms),
    process_create(path(printf), ['%s\\0'|Atoms], [stdout(pipe(In))]),
    call_cleanup(read_all(In, Text), close(In)),
    atomic_list_concat(Back, '\x0\', Text),
    differences(Atoms, Back, Changed).

:- end_tests(text_round_trips).
