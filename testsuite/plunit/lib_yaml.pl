:- encoding(utf8).
:- use_module(library(yaml)).

:- multifile yaml:tagged/3.
yaml:tagged('!celsius', Text, celsius(Degrees)) :- number_string(Degrees, Text).

:- begin_tests(lib_yaml).

yaml(Text, Value) :- setup_call_cleanup(open_string(Text, In), yaml_read(In, Value), close(In)).
written(Value, Options, Text) :- with_output_to(string(Text), yaml_write(current_output, Value, Options)).

from_bytes(Bytes, Value) :-
    tmp_file_stream(binary, File, Out),
    string_codes(Bytes, Codes),
    maplist(put_byte(Out), Codes),
    close(Out),
    call_cleanup(yaml_read(File, Value), delete_file(File)).

test(document, V == yaml{1:[], name:"é", ports:[80, yaml{tls:true}], text:"a\nb\n"}) :-
    yaml("# c\n---\nname: é\nports:\n  - 80\n  - {tls: true}\n1: []\ntext: |\n  a\n  b\n", V).
test(scalars, V == [null, null, false, "yes", -3, 1.5, 1000.0, -31, 15, "010", "1.2.3", 100000000000000000000, "2031-04-01"]) :-
    yaml("[~, null, False, yes, -3, 1.5, 1e3, -0x1F, 0o17, 010, 1.2.3, 100000000000000000000, 2031-04-01]", V).
test(quotes_make_no_text, V == yaml{200:[1, true, "", "1"]}) :- yaml("'200': ['1', \"true\", '', !!str '1']", V).
test(tags, V == ["1", 1.0, "hi", tag('!x', "y"), celsius(20)]) :- yaml("[!!str 1, !!float 1, !!binary aGk=, !x y, !celsius '20']", V).
test(empty, V == null) :- yaml("# nothing\n", V).
test(alias, V == [[1], [1]]) :- yaml("[&a [1], *a]", V).
test(cycle) :- yaml("&a [1, *a]", V), V = [1, Inner], Inner == V.
test(encoding, [forall(member(Bytes, ["\xc3\\xa9\\r\n", "\xef\\xbb\\xbf\\xc3\\xa9\", "\xff\\xfe\\xe9\\0\"])), V == "é"]) :- from_bytes(Bytes, V).
test(not_utf8, error(yaml_error(2, _))) :- from_bytes("a: \xe9\\n", _).

test(position, Line-Column == 2-0) :- catch(yaml("a: 1\n\tb: 2", _), error(yaml_error(_, _), file(_, Line, Column, _)), true).
test(faults, [forall(member(Text, ["[a", "a: 'b", "a\n---\nb", "? [a]\n: b"])), error(yaml_error(_, _))]) :- yaml(Text, _).
test(cause, [forall(member(Text-Cause, ["a:\n\tb: 1"-'line 2 is indented with a tab', "a:\xa0\1\nb: 2"-'line 1 has a no-break space',
                                        "```yaml\na: 1\n```"-'line 1 is a Markdown fence']))]) :-
    catch(yaml(Text, _), error(yaml_error(_, Message), _), true),
    once(sub_atom(Message, _, _, _, Cause)).
test(unknown_anchor, error(existence_error(anchor, a))) :- yaml("*a", _).
test(duplicate_key, Line == 3) :- catch(yaml("a: 1\nb: 2\na: 3", _), error(duplicate_key(a), file(_, Line, _, _)), true).
test(nesting, error(yaml_error(_, _))) :- format(string(Text), "~*c~*c", [20000, 0'[, 20000, 0']]), yaml(Text, _).
test(aliases, error(resource_error(yaml_aliases))) :-
    with_output_to(string(Text),
                   ( format("- &a0 [x]~n"),
                     forall(( between(1, 40, N), M is N - 1 ), format("- &a~d [*a~d, *a~d]~n", [N, M, M])) )),
    yaml(Text, _).

test(write, Text == "a:\n- 1\n- b: x\nc: true\n") :- written(_{a:[1, _{b:x}], c:true}, [], Text).
test(round_trip, [forall(member(Options, [[], [canonical(true)], [unicode(false)], [implicit(false)], [factorize(true)]])), Back == Value]) :-
    Value = yaml{ 1:[[1], [1], yaml{}], 'a: b':[1.0e100, -0.5, null, tag('!x', "y")],
                  texts:["", "1", "true", "~", "- a", "a: b", " a\n", "a\nb\n", "a\r\n", "#é", "*a", "\0\"] },
    written(Value, Options, Text),
    yaml(Text, Back).
test(write_cycle) :- Value = [1, Value], written(Value, [], Text), yaml(Text, Back), Back == Value.
test(write_compound, error(type_error(_, f(x)))) :- written([f(x)], [], _).
test(write_variable, error(instantiation_error)) :- written([_], [], _).

:- end_tests(lib_yaml).
