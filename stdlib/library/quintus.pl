:- module(quintus,
          [ abs/2, sign/2, sqrt/2, sin/2, cos/2, tan/2, asin/2, acos/2,
            atan/2, log/2, log10/2, floor/2, ceiling/2, round/2, pow/3,
            atan2/3, otherwise/0, simple/1, genarg/3, atom_char/2,
            prolog_flag/2, raise_exception/1, compile/1, on_exception/3,
            mode/1, no_style_check/1, date/1, skip_line/0, skip_line/1,
            stream_position/3, midstring/3, midstring/4, midstring/5,
            midstring/6, unix/1
          ]).

/** <module> Some of Quintus Prolog's names, for programs in the default dialect

A whole Quintus program is better served by `-dialect quintus`.
*/

:- '$declaration'([compile/1, (mode)/1, no_style_check/1]).

:- meta_predicate
    on_exception(?, 0, 0),
    compile(:).

%! abs(+X:number, -Y:number) is det.
%  Y is abs(X).
abs(X, Y) :- Y is abs(X).

%! sign(+X:number, -Y:number) is det.
%  Y is sign(X).
sign(X, Y) :- Y is sign(X).

%! sqrt(+X:number, -Y:number) is det.
%  Y is sqrt(X).
sqrt(X, Y) :- Y is sqrt(X).

%! sin(+X:number, -Y:number) is det.
%  Y is sin(X).
sin(X, Y) :- Y is sin(X).

%! cos(+X:number, -Y:number) is det.
%  Y is cos(X).
cos(X, Y) :- Y is cos(X).

%! tan(+X:number, -Y:number) is det.
%  Y is tan(X).
tan(X, Y) :- Y is tan(X).

%! asin(+X:number, -Y:number) is det.
%  Y is asin(X).
asin(X, Y) :- Y is asin(X).

%! acos(+X:number, -Y:number) is det.
%  Y is acos(X).
acos(X, Y) :- Y is acos(X).

%! atan(+X:number, -Y:number) is det.
%  Y is atan(X).
atan(X, Y) :- Y is atan(X).

%! log(+X:number, -Y:number) is det.
%  Y is log(X).
log(X, Y) :- Y is log(X).

%! log10(+X:number, -Y:number) is det.
%  Y is log10(X).
log10(X, Y) :- Y is log10(X).

%! floor(+X:number, -Y:number) is det.
%  Y is floor(X).
floor(X, Y) :- Y is floor(X).

%! ceiling(+X:number, -Y:number) is det.
%  Y is ceiling(X).
ceiling(X, Y) :- Y is ceiling(X).

%! round(+X:number, -Y:number) is det.
%  Y is round(X).
round(X, Y) :- Y is round(X).

%! pow(+X:number, +Y:number, -Z:number) is det.
%  Z is X**Y.
pow(X, Y, Z) :- Z is X**Y.

%! atan2(+Y:number, +X:number, -Angle:float) is det.
%  Angle is atan2(Y, X).
atan2(Y, X, Angle) :- Angle is atan2(Y, X).

%! otherwise is det.
%  Succeeds; it reads well as the last condition.
otherwise.

%! simple(@Term) is semidet.
%  Term is a variable or atomic.
simple(Term) :-
    \+ compound(Term).

%! genarg(?Index:integer, +Term, ?Argument) is nondet.
%  Another name for arg/3.
genarg(Index, Term, Argument) :-
    arg(Index, Term, Argument).

%! atom_char(?Char:atom, ?Code:integer) is det.
%  Another name for char_code/2.
atom_char(Char, Code) :-
    char_code(Char, Code).

%! prolog_flag(?Flag:atom, ?Value) is nondet.
%  Another name for current_prolog_flag/2.
prolog_flag(Flag, Value) :-
    current_prolog_flag(Flag, Value).

%! raise_exception(+Ball) is erroneous.
%  Another name for throw/1.
raise_exception(Ball) :-
    throw(Ball).

%! compile(:Files) is det.
%  Another name for consult/1.
compile(Files) :-
    consult(Files).

%! on_exception(?Ball, :Goal, :Recovery) is nondet.
%  As catch/3, with the ball first.
on_exception(Ball, Goal, Recovery) :-
    catch(Goal, Ball, Recovery).

%! mode(+Modes) is det.
%  Accepts a mode declaration, which never changes an answer.
mode(Modes) :-
    must_be(callable, Modes).

%! no_style_check(+Style:atom) is det.
%  Turns off the warnings single_var, discontiguous, multiple or all.
no_style_check(Style) :-
    must_be(oneof([single_var, discontiguous, multiple, all]), Style),
    forall(style_name(Style, Name), style_check(-Name)).

style_name(single_var, singleton).
style_name(discontiguous, discontiguous).
style_name(all, singleton).
style_name(all, discontiguous).

%! date(-Date) is det.
%  Date is today, as date(Year, Month, Day).
date(date(Year, Month, Day)) :-
    get_time(Now),
    stamp_date_time(Now, date(Year, Month, Day, _, _, _, _, _, _), local).

%! skip_line is det.
%  Reads past the next newline.
skip_line :-
    skip(10).

%! skip_line(+Stream) is det.
%  Reads past the next newline on Stream.
skip_line(In) :-
    skip(In, 10).

%! stream_position(+Stream, -Old, ?New) is semidet.
%  Old is the position of Stream, which then moves to New.
stream_position(Stream, Old, New) :-
    once(stream_property(Stream, position(Old))),
    (   New == Old
    ->  true
    ;   set_stream_position(Stream, New)
    ).

%! midstring(?Whole:atom, ?Middle:atom, ?Ends:atom) is nondet.
%  Ends is Whole with Middle cut out of it.
midstring(Whole, Middle, Ends) :-
    midstring(Whole, Middle, Ends, _, _, _).

%! midstring(?Whole:atom, ?Middle:atom, ?Ends:atom, ?Before:integer) is nondet.
%  As midstring/3, with the number of characters before Middle.
midstring(Whole, Middle, Ends, Before) :-
    midstring(Whole, Middle, Ends, Before, _, _).

%! midstring(?Whole:atom, ?Middle:atom, ?Ends:atom, ?Before:integer, ?Length:integer) is nondet.
%  As midstring/4, with the length of Middle.
midstring(Whole, Middle, Ends, Before, Length) :-
    midstring(Whole, Middle, Ends, Before, Length, _).

%! midstring(?Whole:atom, ?Middle:atom, ?Ends:atom, ?Before:integer, ?Length:integer, ?After:integer) is nondet.
%  As midstring/5, with the number of characters after Middle.
midstring(Whole, Middle, Ends, Before, Length, After) :-
    (   nonvar(Whole)
    ->  sub_atom(Whole, Before, Length, After, Middle),
        sub_atom(Whole, 0, Before, _, Front),
        sub_atom(Whole, _, After, 0, Back),
        atom_concat(Front, Back, Ends)
    ;   sub_atom(Ends, 0, Before, After, Front),
        sub_atom(Ends, Before, After, 0, Back),
        atom_length(Middle, Length),
        atomic_list_concat([Front, Middle, Back], Whole)
    ).

%! unix(+Command) is semidet.
%  Obeys system(Text), shell(Text), shell, access(File, 0), cd, cd(Folder), args(List) or argv(List).
unix(Command) :-
    must_be(callable, Command),
    (   unix_goal(Command, Goal)
    ->  call(Goal)
    ;   domain_error(unix_command, Command)
    ).

unix_goal(system(Text), shell(Text)).
unix_goal(shell(Text), shell(Text)).
unix_goal(shell, shell).
unix_goal(access(File, 0), access_file(File, read)).
unix_goal(cd, ( expand_file_name(~, [Home]), working_directory(_, Home) )).
unix_goal(cd(Folder), working_directory(_, Folder)).
unix_goal(args(List), current_prolog_flag(os_argv, List)).
unix_goal(argv(List), ( current_prolog_flag(argv, Atoms), maplist(typed, Atoms, List) )).

typed(Atom, Value) :-
    atom_codes(Atom, Codes),
    name(Value, Codes).
