:- begin_tests(lib_dcg_basics).
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

parse(Rule, Text, Left) :- atom_codes(Text, Codes), phrase(Rule, Codes, Rest), atom_codes(Left, Rest).
generate(Rule, Text) :- phrase(Rule, Codes), atom_codes(Text, Codes).

reads(integer(X), '-12a', X, -12, a).
reads(integer(X), '+7', X, 7, '').
reads(number(X), '1.e', X, 1, '.e').
reads(number(X), '-1.5e3x', X, -1500.0, x).
reads(float(X), '2.5', X, 2.5, '').
reads(xinteger(X), '-fFg', X, -255, g).
reads(xdigits(X), 'a1z', X, [10,1], z).
reads(digits(X), '12a', X, [0'1,0'2], a).
reads(nonblanks(X), 'a! b', X, [0'a,0'!], ' b').
reads(string_without(`,`, X), 'a,b', X, [0'a], ',b').
reads(alpha_to_lower(X), 'AB', X, 0'a, 'B').
reads(prolog_var_name(X), '_a1 ', X, '_a1', ' ').
reads(remainder(X), a, X, [0'a], '').
reads(blanks, ' \n a', x, x, a).
reads(whites, ' \t\na', x, x, '\na').
reads(blanks_to_nl, '  \n a', x, x, ' a').
reads(eol, '\r\na', x, x, a).
reads(optional(integer(X), {X = 0}), a, X, 0, a).
reads(sequence(`[`, integer, (`,`, blanks), `]`, X), '[1, 2] a', X, [1,2], ' a').

test(reads, [forall(reads(Rule, Text, X, Value, Left)), X-Rest == Value-Left]) :-
    parse(Rule, Text, Rest).
test(not_an_integer, fail) :- parse(integer(_), '-a', _).
test(string_is_lazy, all(R == [ab,b,''])) :- parse(string(_), ab, R).
test(generates, T == 'a 1 2.5 ff') :-
    generate((atom(a), ` `, integer(1), ` `, float(2.5), ` `, xinteger(255)), T).
test(sequence_is_greedy, all(R == [a,'2a','12a'])) :- parse(sequence(digit, _), '12a', R).
test(separator_commits, fail) :- parse(sequence(digit, `,`, _), '1,2,', _).
test(sequence_generates, all(T == ['1,2'])) :- generate(sequence(integer, `,`, [1,2]), T).
test(foreach, T == '1, 2, 3') :- generate(foreach(between(1, 3, X), integer(X), `, `), T).

test(csym, Name-Rest == '_a1'-`+b`) :- phrase(csym(Name), `_a1+b`, Rest), \+ phrase(csym(_), `1a`, _), phrase(csym(ab), `ab`).
test(lower_from_characters, Codes == `ab`) :- phrase((alpha_to_lower(A), alpha_to_lower(B)), [a, 'B']), Codes = [A, B].

:- end_tests(lib_dcg_basics).

:- begin_tests(lib_csv).
:- use_module(library(csv)).

parse(Text, Options, Rows) :- atom_codes(Text, Codes), phrase(csv(Rows, Options), Codes).
rows([row(a,'b,c',1.5), row('q"','x\ny','')]).

test(read, R == [row(a,1,'x"y'),row('',2.5,'l\nm')]) :- parse('a,1,"x""y"\r\n,2.5,"l\nm"', [], R).
test(options, R == [t('A','1')]) :-
    parse('# c\n\n a ; 1\n', [separator(0';), strip(true), convert(false), case(up), functor(t), skip_header(#)], R).
test(ragged, error(domain_error(row_arity(2), 1))) :- parse('a,b\nc', [], _).
test(ragged_allowed, R == [row(a,b),row(c)]) :- parse('a,b\nc', [match_arity(false)], R).
test(write, A == 'a,"b,c",1.5\r\n"q""","x\ny",\r\n') :- rows(R), phrase(csv(R), Codes), atom_codes(A, Codes).
test(file, [setup(tmp_file(csv, F)), cleanup(delete_file(F)), Read-Numbers == Rows-[1,2]]) :-
    rows(Rows), csv_write_file(F, Rows), csv_read_file(F, Read),
    findall(N, csv_read_file_row(F, _, [line(N)]), Numbers).
test(row, [A,B] == [row(a,1),end_of_file]) :-
    open_string("a,1\n", In), csv_options(O, []), csv_read_row(In, A, O), csv_read_row(In, B, O), close(In).

:- end_tests(lib_csv).

:- begin_tests(lib_readutil).

file(Text, File) :- tmp_file(read, File), open(File, write, Out), write(Out, Text), close(Out).
lines(Reader, Text, Lines) :-
    open_string(Text, In), length(Lines, 4), maplist(call(Reader, In), Lines), close(In).

test(line_codes, L == [`a`,[],`b`,end_of_file]) :- lines(read_line_to_codes, "a\r\n\nb", L).
test(line_string, L == ["a","","b",end_of_file]) :- lines(read_line_to_string, "a\r\n\nb", L).
test(line_tail, L == `a\nb`) :-
    open_string("a\nb", In), read_line_to_codes(In, L, T), read_line_to_codes(In, T, _), close(In).
test(stream, L == `ab`) :- open_string("ab", In), read_stream_to_codes(In, L), close(In).
test(stream_tail, L == [0'a|T]) :- open_string("a", In), read_stream_to_codes(In, L, T), close(In).
test(files, [setup(file('a. b(1).', F)), cleanup(delete_file(F)),
             [S,C,T] == ["a. b(1).",`a. b(1).`,[a,b(1)]]]) :-
    read_file_to_string(F, S, []), read_file_to_codes(F, C, []), read_file_to_terms(F, T, []).
test(missing, error(existence_error(source_sink, _))) :- read_file_to_codes('no such file', _, []).

:- end_tests(lib_readutil).

:- begin_tests(lib_pio).
:- use_module(library(pio)).

file(File) :-
    tmp_file(pio, File), open(File, write, Out),
    forall(between(1, 2000, N), format(Out, 'line ~d~n', [N])), close(Out).
newlines(N0, N) --> [C], !, { C =:= 0'\n -> N1 is N0+1 ; N1 = N0 }, newlines(N1, N).
newlines(N, N) --> [].

test(reads_again_after_backtracking, [setup(file(F)), cleanup(delete_file(F)), N == 2000]) :-
    once(phrase_from_file((newlines(0, _), {fail} ; newlines(0, N)), F)).
test(location, [setup(open_string("ab\ncd", In)), cleanup(close(In)),
                throws(error(syntax_error(oops), stream(_, 2, 1, 4)))]) :-
    phrase_from_stream(("ab\nc", syntax_error(oops)), In).

:- end_tests(lib_pio).

:- begin_tests(lib_strings).
:- use_module(library(strings)).

test(split, L == ["a","","b"]) :- string_lines("a\n\nb\n", L).
test(join, S == "a\nb\n") :- string_lines(S, ["a",b]).
test(indent, S == "> a\n \n> b\n") :- indent_lines("> ", "a\n \nb\n", S).
test(dedent, S == "a\n\n b\n") :- dedent_lines("  a\n\n   b\n", S, []).
test(dedent_tabs, S == "    a\nb") :- dedent_lines("\ta\n    b", S, [tab(8)]).
test(interpolate, S == "1 d {z}") :- interpolate_string("{X} {Y,d} {z}", S, ['X'=1], []).
test(interpolate_missing, error(existence_error(template_var, 'Q'))) :- interpolate_string("{Q}", _, [], []).
test(interpolate_goal, S == "a") :- interpolate_string("{@write(a)}", S, [], [goals(true)]).

:- end_tests(lib_strings).

:- begin_tests(lib_atom).

test(parts, forall(member(Name-Parts, [helloWorld-[hello, world], 'ABC_def'-['ABC', def], 'HTTPServer'-[httpserver], 'a-b c'-[a, b, c], ''-[]]))) :-
    identifier_parts(Name, Parts).
test(trailing_separator, fail) :- identifier_parts(a_, _).
test(styles, Names == ['AbCd', abCd, ab_cd, 'Ab_Cd', 'Ab+cd']) :-
    findall(Name, ( member(Style, ['OneTwo', oneTwo, one_two, 'One_Two', style(true, false, +)]), restyle_identifier(Style, abCd, Name) ), Names).

:- end_tests(lib_atom).

:- begin_tests(lib_writef).
test(quoted, S == "'A b' +('A b',1)") :- swritef(S, '%q %d', ['A b', 'A b'+1]).

test(directives, S == "A b h a  |  b| c |\nA%Bxx") :-
    swritef(S, '%w %s %3l|%3r|%3c|\\l\\65\\%%n%r', ['A b',`h`,a,b,c,66,x,2]).
test(no_arguments, S == "a%w") :- swritef(S, 'a%w').
test(output, A == 'a\n1') :- with_output_to(atom(A), (writef('a\\n'), writef('%d', [1]))).

:- end_tests(lib_writef).

:- begin_tests(lib_url).

test(parse, P == [protocol(http),user(u),host('h.org'),port(81),path('/a b'),search([x='1',y='a b']),fragment(f)]) :-
    parse_url('http://u@h.org:81/a%20b?x=1&y=a+b#f', P).
test(both_ways, [forall(member(URL-Parts, ['http://%c3%a9.org/'-[protocol(http),host('é.org'),path(/)], 'file://c:/a'-[protocol(file),path('c:/a')]])),
                 U-P == URL-Parts]) :-
    parse_url(URL, P), parse_url(U, Parts).
test(bare_host, P == [protocol(http),host('x.org'),path(/)]) :- parse_url('x.org', P).
test(build, U == 'http://h/a%20b?x=1&y=a%26#f') :-
    parse_url(U, [protocol(http),host(h),port(80),path('/a b'),search([x=1,y='a&']),fragment(f)]).
test(relative, P == [protocol(http),host(h),path('/a/x')]) :- parse_url('../x', 'http://h/a/b/c', P).
test(global, [ forall(member(R-G, ['x'-'http://h/a/x', '/x'-'http://h/x', '#f'-'http://h/a/b?q=1#f',
                                   'ftp://g/x'-'ftp://g/x'])),
               U == G ]) :-
    global_url(R, 'http://h/a/b?q=1', U).
test(location, P-L == [path('/a'),search([x='1'])]-'/a?x=1') :- http_location(P, '/a?x=1'), http_location(P, L).
test(form, E-D == 'a%20%c3%a9'-'a \xe9\') :- www_form_encode('a \xe9\', E), www_form_encode(D, 'a+%C3%A9').
test(utf8, B-C == [97,226,130,172]-[97,0x20ac]) :- phrase(utf8_codes([97,0x20ac]), B), phrase(utf8_codes(C), B).

:- end_tests(lib_url).
