% library(json), library(http/json_convert) and library(term_to_json).

:- use_module(library(http/json)).
:- use_module(library(http/json_convert)).
:- use_module(library(term_to_json)).

:- multifile json:json_write_hook/4, json:json_dict_pairs/2.

json:json_write_hook(money(Cents), Out, _, _) :- format(Out, "~2d", [Cents]).

json:json_dict_pairs(Dict, Pairs) :- is_dict(Dict, Tag), Tag == backwards, dict_pairs(Dict, _, Ordered), reverse(Ordered, Pairs).

nested_json(Depth, Text) :- format(string(Text), "~*c~*c", [Depth, 0'[, Depth, 0']]).

% Value as it comes back from a file.
json_through_file(Options, Value, Back) :-
    tmp_file(json, File),
    setup_call_cleanup(open(File, write, Out, Options), json_write_dict(Out, Value), close(Out)),
    setup_call_cleanup(open(File, read, In, Options), json_read_dict(In, Back, [default_tag(t)]), close(In)),
    delete_file(File).

:- begin_tests(lib_json).

test(read, T == json([a=1,b=[-0.5,100.0,@(null),@(true)],c='x\n\x1F600\'])) :-
    atom_json_term('{"a":1, "b":[-0.5,1e2,null,true], "c":"x\\n\\ud83d\\ude00"}', T, []).
test(read_options, T == [none,"s"]) :- atom_json_term('[null,"s"]', T, [null(none), value_string_as(string), null(other)]).
test(read_end, T == end) :- atom_json_term(' ', T, [end_of_file(end)]).
test(read_dict, D =@= _{'1':[true,null], b:_{}, '\x5B\]':"[]"}) :- atom_json_dict('{"b":{}, "1":[true,null], "[]":"[]"}', D, []).
test(read_tags, D == p{x:d{type:1}}) :- atom_json_dict('{"x":{"type":1}, "type":"p"}', D, _{tag:type, default_tag:d}).
test(numbers, L == [0, 1, -0.0, 1000.0, 999999999999999999, -12345678901234567890123]) :-
    atom_json_dict('[-0, 01, -0.0, 1E+3, 999999999999999999, -12345678901234567890123]', L, []).
test(lenient, L == [1, 2]) :- atom_json_dict('\uFEFF/* a */ [1, // b\r 2,]', L, []).
test(malformed, [ forall(member(A, ['[1 2]', '{a:1}', '"a', tru, '', '"\\q"', '"\\u12g4"', '"\\ud83d"', '"\\', '-', '1.', '1e', '1-2', '1e999',
                                    '[,]', '{"a" 1}', '{"a":1', '/', '/* a', '{} x'])),
                  error(syntax_error(json(_)))
                ]) :-
    atom_json_term(A, _, []).
test(place, Line:Column == 3:6) :- catch(atom_json_dict('{\n "a":\n  [1,,]}', _, []), error(_, stream(_, Line, Column, _)), true).
test(duplicate, Key-Line == a-2) :- catch(atom_json_dict('{"a":1,\n"a":2}', _, []), error(duplicate_key(Key), stream(_, Line, _, _)), true).
test(one_value_at_a_time, [A, B, Rest] == [[1], 12, " x"]) :-
    open_string("[1]  12 x", In), json_read_dict(In, A), json_read_dict(In, B), read_string(In, _, Rest), close(In).
test(deepest) :- nested_json(10000, Text), atom_json_term(Text, T, []), atom_json_term(_, T, [width(0)]).
test(too_deep, error(resource_error(json_nesting))) :- nested_json(10001, Text), atom_json_term(Text, _, []).
test(too_deep_to_write, error(resource_error(json_nesting))) :- nested_json(10000, Text), atom_json_term(Text, T, []), atom_json_term(_, [T], [width(0)]).
test(long_number, error(resource_error(json_number_length))) :- format(string(Text), "~*c", [100001, 0'1]), atom_json_term(Text, _, []).
test(files, forall(member(Options, [[encoding(utf8)], [encoding(utf16le)], [encoding(utf8), newline(dos)]]))) :-
    findall(t{n:N, s:S}, ( between(1, 400, N), format(string(S), "~*c\u00e9\x1F600\\n\"", [N, 0'\u20ac]) ), Rows),
    json_through_file(Options, Rows, Back),
    Back == Rows.
test(write, A == '{"a":1,"b": [ {"c":"x\\"<\\/\\u0001"},  [] ],"d":null}') :-
    atom_json_term(A, json([a=1, b-[json([c('x"</\x1\')]),[]], d= @(null)]), []).
test(write_lines, A == '{\n  "key": [\n    "aaaaaa",\n    "bbbbbb"\n  ]\n}') :-
    atom_json_term(A, json([key=[aaaaaa,bbbbbb]]), [width(16)]).
test(write_dict, S == "{\"type\":\"p\",\"1\":0.5,\"a\":null,\"b\":\"c\"}") :- atom_json_dict(S, p{b:c, a:null, 1:1r2}, [tag(type), as(string)]).
test(write_unknown, error(type_error(json_term, f(x)))) :- atom_json_term(_, f(x), []).
test(write_as_text, A == '["f(\'X\')", "1" ]') :- atom_json_term(A, [f('X'), #(1)], [serialize_unknown(true)]).
test(write_infinity, error(type_error(json_term, _))) :- X is inf, atom_json_term(_, X, []).
test(write_cyclic, error(domain_error(acyclic_term, _))) :- X = [X], atom_json_term(_, X, []).
test(hooks, A == '{"b":1.50,"a":1}') :- atom_json_dict(A, backwards{a:1, b:money(150)}, []).
test(is_json_term) :- is_json_term(json([a=[1]])), \+ is_json_term(f(x)), \+ is_json_term(_).

:- end_tests(lib_json).

:- json_object
    json_point(x:integer, y:integer),
    json_solid(x:integer, y:integer, z:integer=0) + [type=solid],
    json_shape(corners:list(json_point/2), filled:boolean, label:(atom|null)).

:- begin_tests(lib_json_convert).

test(to_json, J == json([corners=[json([x=1, y=2])], filled= @(true)])) :- prolog_to_json(user:json_shape([json_point(1, 2)], on, _), J).
test(constants, J == json([x=1, y=2, z=3, type=solid])) :- prolog_to_json(json_solid(1, 2, 3), J).
test(wrong_type, error(type_error(json_term, json_point(a, 1)))) :- prolog_to_json(json_point(a, 1), _).
test(from_json, T == json_shape([json_point(1, 2)], false, a)) :-
    json_to_prolog(json([label=a, filled= @(false), corners=[json([y=2, x=1])]]), T).
test(most_fields, T == [json_solid(1, 2, 0), json_point(1, 2)]) :- json_to_prolog([json([x=1, y=2, type=solid]), json([x=1, y=2, type=other])], T).
test(undeclared, T == json([at=json_point(1, 2)])) :- json_to_prolog(json([at=json([x=1, y=2])]), T).
test(term_to_json, J == json{functor:f, args:["X", "_", [a, null], '4294967296', t{k:1}]}) :-
    term_to_json(f(X, _, [a, @(null)], 4294967296, t{k:1}), ['X'=X], J).

:- end_tests(lib_json_convert).
