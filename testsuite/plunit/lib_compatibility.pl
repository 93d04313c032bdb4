:- begin_tests(lib_backcomp).

test(concat, A == ab) :- concat(a, b, A).
test(concat_atom, A == a1b) :- concat_atom([a,1,b], A).
test(concat_atom_splits, L == [a,b]) :- concat_atom(L, ',', 'a,b').
test(string_to_atom, A-S == a-"b") :- string_to_atom("a", A), string_to_atom(S, b).
test(string_to_list, S-L == "a"-[0'b]) :- string_to_list(S, [0'a]), string_to_list("b", L).
test(sublist, L == [1]) :- sublist(integer, [a,1], L).
test(merge, L == [a,a,b,c]) :- merge([a,c], [a,b], L).
test(merge_set, L == [a,b,c]) :- merge_set([a,c], [a,b], L).
test(hash_term, H == G) :- hash_term(f(a), H), term_hash(f(a), G), integer(H).
test(feature, V == 7) :- set_feature(lib_feature, 7), feature(lib_feature, V).
test(convert_time, [Y,M,S,Ms] == [2001,9,40,500]) :- convert_time(1000000000.5, Y, M, _, _, _, S, Ms).
test(convert_time_text, Y == "2001") :- convert_time(1000000000, T), sub_string(T, 20, 4, 0, Y).
test(current_module, B == 'pairs.pl') :- pairs_keys([], _), current_module(pairs, F), sub_atom(F, _, 8, 0, B).
test(export_list) :- pairs_keys([], _), export_list(pairs, L), memberchk(pairs_keys/2, L).

:- end_tests(lib_backcomp).

:- begin_tests(lib_codesio).

test(format, C == `a1`) :- format_to_codes('a~w', [1], C).
test(write, C == [0'A|T]) :- write_to_codes('A', C, T).
test(write_term, C == `'A'`) :- write_term_to_codes('A', C, [quoted(true)]).
test(output, C == `ab`) :- with_output_to_chars((write(a), write(S, b)), S, C, []).
test(read, T =@= f(X,X)) :- read_from_chars(`f(A,A)`, T).
test(stream, T == a) :- open_chars_stream(`a. `, In), read(In, T), close(In).

test(read_from_an_atom, T == f(1)) :- read_term_from_chars('f(1).', T, []).

:- end_tests(lib_codesio).

:- begin_tests(lib_ctypes).

test(classes) :- is_alpha(0'a), is_alpha(a), \+ is_alpha('_'), \+ is_alpha(0'_), is_csym(0'_), is_digit(0'1), \+ is_upper(0'a).
test(cases, [A,B,C,D] == `aA1a`) :- to_lower(0'A, A), to_upper(0'a, B), to_lower(0'1, C), upper_lower(0'A, D).
test(weight, W == 10) :- is_digit(0'a, 16, W).

:- end_tests(lib_ctypes).

:- begin_tests(lib_quintus).
:- use_module(library(quintus)).

test(log, X == 0.0) :- log(1.0, X).
test(simple) :- simple(_), simple(a), \+ simple(f(a)).
test(exceptions, X == a) :- on_exception(X, raise_exception(a), true).
test(midstring, B-Ends == b-ac) :- midstring(abc, B, Ends, 1, 1, _).
test(unix_cd, [setup(working_directory(Old, Old)), cleanup(working_directory(_, Old)), true(New \== Old)]) :-
    unix(cd('..')), working_directory(New, New).
test(stream_position, [setup(open_string("ab", In)), cleanup(close(In)), C == a]) :-
    stream_position(In, Start, Start), get_char(In, _), stream_position(In, _, Start), get_char(In, C).

:- end_tests(lib_quintus).

:- begin_tests(lib_operators).

test(push_and_pop, P == 700) :-
    push_operators(m:[op(700, xfx, lib_op)]), current_op(P, xfx, m:lib_op),
    pop_operators, \+ current_op(_, _, m:lib_op).

:- end_tests(lib_operators).

:- begin_tests(lib_date).

test(parse, [ forall(member(Text-Stamp, [ '2006-12-08T17:29:44+01:00'-1165595384.0,
                                          '2006-12-08 17:29:44.5Z'-1165598984.5,
                                          'Fri, 08 Dec 2006 15:29:44 GMT'-1165591784.0,
                                          '20061208T000000Z'-1165536000.0,
                                          '2006-W49-5'-1165536000.0,
                                          '2006-342'-1165536000.0 ])),
              S == Stamp ]) :-
    parse_time(Text, S).
test(not_a_time, fail) :- parse_time(tomorrow, _).
test(value, T == time(4,5,6)) :- date_time_value(time, date(1,2,3,4,5,6,0,-,-), T).
test(days, W-Y == 4-60) :- day_of_the_week(date(2024,2,29), W), day_of_the_year(date(2024,2,29), Y).

test(nanoseconds, Seconds == [28.720600128, 59.999999999, 59.7]) :-
    findall(S, ( member(Stamp, [1985229328.720600038, 59.9999999999, -0.3]), stamp_date_time(Stamp, Date, 'UTC'), arg(6, Date, S) ), Seconds).

:- end_tests(lib_date).

:- begin_tests(lib_prolog_code).

test(comma_list, L-C == [a,b,c]-(a,b)) :- comma_list(((a,b),c), L), comma_list(C, [a,b]).
test(mkconj, C == a) :- mkconj(true, a, C).
test(pi_head, H-P =@= (m:f(_,_,_))-(g/1)) :- pi_head(m:f//1, H), pi_head(P, g(a)).
test(extend_goal, G == m:f(a,b)) :- extend_goal(m:f(a), [b], G).

test(joined_flat, C-D == (a, b, c)-(a -> b ; c ; d)) :- mkconj((a, b), c, C), mkdisj((a -> b ; c), d, D).

:- end_tests(lib_prolog_code).

:- begin_tests(lib_filesex).

tree(Top) :-
    tmp_file(tree, Top), directory_file_path(Top, 'a/b', Deep), make_directory_path(Deep),
    directory_file_path(Deep, 'x.pl', File), open(File, write, Out), write(Out, x), close(Out).

test(path, [P,N] == ['a/b',b]) :- directory_file_path(a, b, P), directory_file_path(a, N, 'a/b').
test(relative, R == '../c/d') :- relative_file_name('/a/c/d', '/a/b/e', R).
test(copy_and_walk, [setup(tree(Top)), Found == ['a/b/x.pl','c/b/x.pl']]) :-
    directory_file_path(Top, a, From), directory_file_path(Top, c, To), copy_directory(From, To),
    findall(Name, ( directory_member(Top, Path, [recursive(true), extensions([pl])]),
                    directory_file_path(Top, Name, Path) ), Names),
    msort(Names, Found), delete_directory_and_contents(Top), \+ exists_directory(Top).
test(link_and_time, [setup(tree(Top)), cleanup(delete_directory_and_contents(Top)), Time =:= 86400]) :-
    directory_file_path(Top, 'a/b/x.pl', File), directory_file_path(Top, link, Link), link_file(File, Link, hard),
    set_time_file(File, [], [modified(86400)]), set_time_file(Link, [modified(Time)], []).
test(chmod, [condition(current_prolog_flag(unix, true)), setup(tree(Top)), cleanup(delete_directory_and_contents(Top))]) :-
    directory_file_path(Top, 'a/b/x.pl', File), chmod(File, [urw,gor]), \+ access_file(File, execute),
    chmod(File, +x), access_file(File, execute), chmod(File, -ugox), \+ access_file(File, execute).

:- end_tests(lib_filesex).

:- begin_tests(lib_hashtable).

test(grows, N-V == 100-7) :-
    ht_new(T), numlist(1, 100, L), maplist(ht_put(T), L, L), ht_size(T, N), ht_get(T, 7, V).
test(backtracks, P == [a-1]) :- ht_pairs(T, [a-1]), \+ \+ (ht_put(T, b, 2), ht_del(T, a, _)), ht_pairs(T, P).
test(update, O-P == 1-[a-2]) :- ht_pairs(T, [a-1]), ht_update(T, a, O, 2), ht_pairs(T, P).

:- end_tests(lib_hashtable).

:- begin_tests(lib_small).

below(Max, N, Next, N) :- N < Max, Next is N+1.

test(lazy, [A,B] == [0,1]) :- lazy_list(below(inf), 0, L), L = [A,B|_].
test(lazy_ends, N == 3) :- lazy_list(below(3), 0, L), lazy_list_length(L, N).
test(lazy_findall, [A,B,C] == [1,2,3]) :- lazy_findall(2, X, between(1, inf, X), L), L = [A,B,C|_].
test(lazy_findall_ends, L == [a,b]) :- lazy_findall(X, member(X, [a,b]), L), lazy_list_materialize(L).
test(lazy_streams, [forall(member(Source-How-Expected, [lazy_get_codes-2-`a.\nb.`, lazy_read_terms-[chunk(1)]-[a,b],
                                                        lazy_read_lines-[as(atom)]-['a.','b.']])),
                    setup(open_string("a.\nb.", In)), cleanup(close(In)), L == Expected]) :-
    Next =.. [Source, In, How], lazy_list(Next, L), lazy_list_materialize(L).
test(base64, [forall(member(P-E, [a-'YQ==',ab-'YWI=',abc-'YWJj'])), X-Y == E-P]) :- base64(P, X), base64(Y, E).
test(ansi_off_terminal, A == 'a1') :- with_output_to(atom(A), ansi_format([bold], 'a~w', [1])).
test(oset_power, P == [[],[a],[a,b],[b]]) :- oset_power([a,b], P).
test(readln, [setup((current_input(Old), open_string("It is 12, ok?\n", In))), cleanup((set_input(Old), close(In))),
              L == ['It',is,12,',',ok,?]]) :-
    set_input(In), readln(L).

test(internal_errors, Found == [type_error(a, b), domain_error(a, b), existence_error(a, b), permission_error(a, b, c), type_error(list, b)]) :-
    findall(Error,
            ( member(Goal, ['$type_error'(a, b), '$domain_error'(a, b), '$existence_error'(a, b), '$permission_error'(a, b, c), '$must_be'(list, b)]),
              catch(Goal, error(Error, _), true)
            ),
            Found).

:- end_tests(lib_small).
