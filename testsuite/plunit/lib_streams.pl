:- begin_tests(lib_prolog_stream).
:- use_module(library(prolog_stream)).

:- dynamic event/1, chunk/1.

stream_write(Out, Text) :-
    (   Text == "raise"
    ->  throw(from_callback)
    ;   Text == "again"
    ->  write(Out, x), flush_output(Out)
    ;   assertz(event(Text))
    ).
stream_read(_, Data) :- ( retract(chunk(Data)) -> true ; Data = "" ).
stream_close(_) :- assertz(event(closed)).

opened(Mode, Stream) :-
    retractall(event(_)),
    open_prolog_stream(plunit_lib_prolog_stream, Mode, Stream, []).

test(write, all(E == ["a\x3b1\", "b", closed])) :-
    opened(write, Out), write(Out, 'a\x3b1\'), flush_output(Out), write(Out, b), close(Out),
    event(E).
test(read, Terms == [one(1), f('A'), end_of_file]) :-
    forall(member(Chunk, ["one(", `1). `, f('A'), '.']), assertz(chunk(Chunk))),
    opened(read, In), length(Terms, 3), maplist(read(In), Terms), close(In).
test(error, [setup(opened(write, Out)), cleanup(close(Out)), throws(from_callback)]) :-
    write(Out, raise), flush_output(Out).
test(reentered, [setup(opened(write, Out)), cleanup(close(Out, [force(true)])), error(io_error(write, _))]) :-
    write(Out, again), flush_output(Out).

:- end_tests(lib_prolog_stream).

:- begin_tests(lib_iostream).
:- use_module(library(iostream)).

test(string, T == a(1)) :- open_any(string("a(1)."), read, In, Close, []), read(In, T), close_any(Close), \+ is_stream(In).
test(stream_stays_open) :- open_string("", In), open_any(stream(In), read, In, Close, []), close_any(Close), close(In).
test(file, [setup(tmp_file(any, File)), cleanup(delete_file(File)), Text == "hi"]) :-
    open_any(File, write, Out, Close, []), write(Out, hi), close_any(Close),
    uri_file_name(URL, File),
    open_any(URL, read, In, Again, [encoding(utf8)]), read_string(In, _, Text), close_any(Again).
test(wrong_way, error(permission_error(_, _, _))) :- open_any(user_output, read, _, _, []).

:- end_tests(lib_iostream).

:- begin_tests(lib_terminal).
:- use_module(library(readln)).
:- use_module(library(tty)).
:- use_module(library(portray_text)).

typed(Text, Goal) :-
    current_input(Old),
    setup_call_cleanup(( open_string(Text, In), set_input(In) ), once(Goal), ( set_input(Old), close(In) )).

test(readln, Words-Last == [the, 'x-ray', 12, !]-0'!) :- typed("The X-ray 12! more", readln(Words, Last, ".!", "-", lowercase)).
test(menu, [forall(member(Keys-Wanted, ["2\n"-b, "9\nap\n"-a])), Got == Wanted]) :-
    with_output_to(string(_), typed(Keys, menu(fruit, [a:apple, b:banana], Got))).
test(plain_link, Text == "label") :- with_output_to(string(Text), ansi_hyperlink(current_output, 'http://a/', label)).
test(link, [ setup(set_prolog_flag(hyperlink_term, true)), cleanup(set_prolog_flag(hyperlink_term, false)),
             Text == "\e]8;;http://a/\e\\b\e]8;;\e\\" ]) :-
    with_output_to(string(Text), ansi_hyperlink(current_output, url('http://a/', b))).
test(colour_needs_a_terminal, [condition(\+ stream_property(user_input, tty(true))), fail]) :- ansi_get_color(background, _).
test(portray_text, [ setup(portray_text(true)), cleanup(( portray_text(false), set_portray_text(min_length, 3) )),
                     Old-Text == 3-"`ab`" ]) :-
    set_portray_text(min_length, Old, 2),
    with_output_to(string(Text), print([0'a, 0'b])).

:- end_tests(lib_terminal).
