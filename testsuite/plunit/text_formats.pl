% Files as people save them: CSV, lines, dates, journals and serialized terms.

:- use_module(library(persistency)).

:- begin_tests(text_formats).

:- persistent ticket(number:integer).

file_of_bytes(Bytes, File) :-
    tmp_file_stream(octet, File, Out),
    call_cleanup(write(Out, Bytes), close(Out)).

csv_rows(Bytes, Options, Rows) :-
    file_of_bytes(Bytes, File),
    csv_read_file(File, Rows, Options).

test(csv_as_saved, [forall(member(Bytes, [ 'n,\xC3\\xA9\\n4,x\n', 'n,\xC3\\xA9\\r\n4,x\r\n', 'n,\xC3\\xA9\\r4,x\r', 'n,\xC3\\xA9\\r\r\n4,x',
                                           '\xEF\\xBB\\xBF\n,\xC3\\xA9\\n4,x\n', 'n,\xE9\\r4,x\n', '"n","\xC3\\xA9\"\r"4","x"\r',
                                           '\xFF\\xFE\n\0\,\0\\xE9\\0\\r\0\\n\0\4\0\,\0\x\0\'
                                         ])),
                    Rows == [row(n, é), row(4, x)]]) :-
    csv_rows(Bytes, [], Rows).

test(csv_line_ends_in_quotes, Rows == [row('a\rb', 'c\r\nd')]) :- csv_rows('"a\rb","c\r\nd"\r', [], Rows).
test(csv_stray_return, error(domain_error(row_arity(2), 1))) :- csv_rows('a,b\nc\rd,e\n', [], _).
test(csv_header, Rows == [row(a, b)]) :- csv_rows('# title\r\r# date\ra,b\r', [skip_header(#)], Rows).
test(csv_text_after_a_quote, Where = file(_, 2, 3, _)) :-
    catch(csv_rows('a,b\n"c"d,e\n', [], _), error(syntax_error(csv(misplaced_quote)), Where), true),
    nonvar(Where).
test(csv_open_quote, error(syntax_error(csv(misplaced_quote)))) :- csv_rows('a,b\n"c,d\n', [], _).
test(csv_first_row_fixes_the_arity, error(domain_error(row_arity(2), 1))) :-
    csv_options(Options, []),
    setup_call_cleanup(open_string("a,b\n1\n", In), ( csv_read_row(In, _, Options), csv_read_row(In, _, Options) ), close(In)).
test(csv_to_a_dos_file, Bytes == `a\r\n`) :-
    tmp_file(csv, File),
    csv_write_file(File, [row(a)], [newline(dos)]),
    read_file_to_codes(File, Bytes, [type(binary)]).

test(lines, Lines == ["one", "two", "th\rree", "fo\0\ur", end_of_file]) :-
    length(Lines, 5),
    setup_call_cleanup(open_string("one\r\r\ntwo\r\nth\rree\nfo\0\ur", In), maplist(read_line_to_string(In), Lines), close(In)).
test(bytes_of_a_text, Bytes == [65, 233]) :-
    Bytes = [First, Second],
    setup_call_cleanup(open_string("Aé", In), ( get_byte(In, First), get_byte(In, Second) ), close(In)).
test(message_lines, [forall(member(Prefix-Lines-Expected, [ '% '-[a, nl]-"x% a\n", '% '-[a, nl, nl]-"x% a\n% \n", '~N% '-[a]-"x\n% a\n",
                                                            kind(error)-[a, nl, b]-"x\nERROR: a\nERROR: b\n"
                                                          ])),
                     Text == Expected]) :-
    with_output_to(string(Text), ( write(x), print_message_lines(current_output, Prefix, Lines) )).

test(home, [condition(getenv('HOME', _)), Path == Home]) :-
    expand_file_name('~', [Name]),
    absolute_file_name(Name, Home),
    absolute_file_name('~', Path, [expand(true)]).

test(no_character, error(type_error(character_code, 0x110000))) :- wildcard_match([0x110000], a).

test(last_newline) :- string_lines("ab\n", ["ab"]), string_lines("ab\n", ["ab", ""]).
test(last_newline_is_not_indented, Text == "> a\n> \n") :- indent_lines([_]>>true, "> ", "a\n\n", Text).

test(times, [forall(member(Text, [ '2024-03-10 12:00:00 UTC', '2024-03-10T12:00Z', '2024-03-10 13:30:00 +01:30', '2024-03-09T24:00:00-12',
                                   'Sun, 10 Mar 2024 12:00:00 GMT', '10 Mar 2024 07:00 -0500'
                                 ])),
             Stamp == 1710072000.0]) :-
    parse_time(Text, Stamp).
test(not_times, [forall(member(Text, [ '2024-00-00', '2024-13-01', '2024-01-32', '2024-03-10T25:00', '2024-03-10T12:61', '2024-03-10T12:00:61',
                                       '2024-W54-1', '2024-367', '2024-03-10T12:00 and more', 'Sun, 32 Mar 2024 12:00:00 GMT'
                                     ])),
                 fail]) :-
    parse_time(Text, _).
test(fractions, [forall(member(Format-Stamp-Expected, ['%3f'-1.0006-'001', '%2f'-1.126-'13', '%12f'-1.5-'500000000000', '%S.%1f'-1.99-'02.0'])),
                 Text == Expected]) :-
    format_time(atom(Text), Format, Stamp).
test(open_fields, Date == date(2024, 1, 1, 0, 0, 0.0, 0, -, -)) :- Date = date(2024, _, _, _, _, _, 0, -, -), date_time_stamp(Date, _).
test(unknown_zone, error(domain_error(timezone, utc))) :- stamp_date_time(0, _, utc).

test(upper_case_exponent, Text == '1.50E+00 1.5') :- format(atom(Text), "~2E ~2G", [1.5, 1.5]).
test(invisible_spaces, Text == '\'a\\xA0\\b\\x2009\\c\'') :- format(atom(Text), "~q", ['a\xA0\b\x2009\c']).
test(quoted_comma, Term == (a,b)) :- term_to_atom(Term, '(a \',\' b)').
test(digits_of_other_scripts, [forall(member(Text-Expected, ['١٢'-12, '-१२.५e-१'- -1.25, '１r３'-1r3, '١2'-none, '١r٠'-none])), Number == Expected]) :-
    ( atom_number(Text, Number) -> true ; Number = none ).

test(serialized_cycle) :- Term = f(Term, _), fast_term_serialized(Term, Bytes), fast_term_serialized(Back, Bytes), Back =@= Term.
test(serialized_stream, error(permission_error(fast_serialize, blob, _))) :- current_output(Out), fast_term_serialized(f(Out), _).
test(serialized_and_cut_short, error(syntax_error(_))) :-
    file_of_bytes('f(a)', File),
    setup_call_cleanup(open(File, read, In, [type(binary)]), fast_read(In, _), close(In)).

test(journal_closed_after_each_change, [Open-Kept == 0-[1], cleanup(db_detach)]) :-
    tmp_file(journal, File),
    db_attach(File, [sync(close)]),
    assert_ticket(1),
    aggregate_all(count, stream_property(_, file_name(File)), Open),
    db_sync(reload),
    findall(Number, ticket(Number), Kept).

churn(First) :-
    Last is First+39,
    forall(between(First, Last, Number), ( assert_ticket(Number), ( Number mod 3 =:= 0 -> ignore(retract_ticket(_)) ; true ) )).

test(journal_under_threads, [Reloaded == InMemory, cleanup(db_detach)]) :-
    tmp_file(journal, File),
    db_attach(File, [sync(none)]),
    concurrent(4, [churn(100), churn(200), churn(300), churn(400)], []),
    findall(Number, ticket(Number), InMemory),
    length(InMemory, Count),
    assertion(between(107, 159, Count)),        % a thread may find that others have taken all that it saw
    db_sync(reload),
    findall(Number, ticket(Number), Reloaded).

:- end_tests(text_formats).
