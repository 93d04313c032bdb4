:- module('$terminal',
          [ tty_get_capability/3, tty_goto/2, tty_put/2, set_tty/2,
            rl_read_init_file/1, rl_read_history/1, rl_write_history/1, setup_readline/0
          ]).

/** <module> The terminal and the history of the line editor

The terminal is taken to know the ANSI escape sequences.
*/

:- dynamic terminal/1.

%! tty_get_capability(+Name:atom, +Type:atom, -Value) is semidet.
%  The terminal has Value for the termcap capability Name, of Type string, number or bool.
tty_get_capability(Name, Type, Value) :-
    must_be(atom, Name),
    must_be(oneof([string, number, bool]), Type),
    capability(Type, Name, Found),
    !,
    Value = Found.

capability(string, Name, Sequence) :- sequence(Name, Sequence).
capability(number, li, Rows) :- size(Rows, _).
capability(number, co, Columns) :- size(_, Columns).
capability(number, 'Co', 8).
capability(number, it, 8).
capability(bool, Name, on) :- memberchk(Name, [am, bs, mi, ms, xn]).
capability(bool, _, off).

size(Rows, Columns) :-
    catch(tty_size(Rows, Columns), error(system_error, _), (Rows = 24, Columns = 80)).

sequence(al, '\e[L').
sequence(bl, '\a').
sequence(cd, '\e[J').
sequence(ce, '\e[K').
sequence(cl, '\e[H\e[2J').
sequence(cm, '\e[%i%d;%dH').
sequence(cr, '\r').
sequence(dc, '\e[P').
sequence(dl, '\e[M').
sequence(do, '\n').
sequence(ho, '\e[H').
sequence(le, '\b').
sequence(mb, '\e[5m').
sequence(md, '\e[1m').
sequence(me, '\e[0m').
sequence(mr, '\e[7m').
sequence(nd, '\e[C').
sequence(rc, '\e8').
sequence(sc, '\e7').
sequence(se, '\e[27m').
sequence(so, '\e[7m').
sequence(ta, '\t').
sequence(ue, '\e[24m').
sequence(up, '\e[A').
sequence(us, '\e[4m').
sequence(ve, '\e[?25h').
sequence(vi, '\e[?25l').

%! tty_goto(+X:nonneg, +Y:nonneg) is det.
%  Moves the cursor to column X of row Y, both from 0.
tty_goto(X, Y) :-
    must_be(nonneg, X),
    must_be(nonneg, Y),
    Row is Y+1,
    Column is X+1,
    format(atom(Sequence), '\e[~d;~dH', [Row, Column]),
    tty_put(Sequence, 1).

%! tty_put(+Sequence:atom, +Lines:integer) is det.
%  Sends Sequence to the terminal; Lines has no effect.
tty_put(Sequence, Lines) :-
    must_be(integer, Lines),
    tty(Out),
    format(Out, '~a', [Sequence]),
    flush_output(Out).

tty(Out) :-
    (   terminal(Chosen),
        is_stream(Chosen)
    ->  Out = Chosen
    ;   Out = user_output
    ).

%! set_tty(-Old, +New) is det.
%  Makes New the stream of tty_put/2 and tty_goto/2.
set_tty(Old, New) :-
    tty(Old),
    flush_output(New),
    retractall(terminal(_)),
    assertz(terminal(New)).

%! rl_read_init_file(+File) is det.
%  Has no effect, as the line editor has no settings.
rl_read_init_file(_).

%! setup_readline is det.
%  Has no effect, as the line editor needs no setting up.
setup_readline.

%! rl_write_history(+File) is det.
%  Writes the history of the line editor to File.
rl_write_history(File) :-
    '$toplevel_history'(Lines),
    setup_call_cleanup(open(File, write, Out),
                       forall(member(Line, Lines), format(Out, '~a~n', [Line])),
                       close(Out)).

%! rl_read_history(+File) is det.
%  Adds the lines of File to the history of the line editor.
rl_read_history(File) :-
    read_file_to_string(File, Text, []),
    split_string(Text, "\n", "\r", Lines),
    forall((member(Line, Lines), Line \== ""), rl_add_history(Line)).
