:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

/** <module> Formatted output in the style of C-Prolog

The directives are %w (write), %q (writeq), %d (writeq without operators), %p
and %t (print), %s (codes), %n (a character code), %r (an item and a count), %f
(flush), and %Nl, %Nr and %Nc (aligned in N columns). The escapes are \n,
\l, \r, \t, \\, \% and \ followed by a decimal character code.
*/

%! writef(+Format:text) is det.
%  As writef/2 with no arguments.
writef(Format) :-
    writef(Format, []).

%! writef(+Format:text, +Arguments:list) is det.
%  Writes Format, filling each directive from Arguments.
writef(Format, Arguments) :-
    string_codes(Format, Codes),
    emit(Codes, Arguments).

%! swritef(-String:string, +Format:text) is det.
%  As writef/1, into a string.
swritef(String, Format) :-
    swritef(String, Format, []).

%! swritef(-String:string, +Format:text, +Arguments:list) is det.
%  As writef/2, into a string.
swritef(String, Format, Arguments) :-
    with_output_to(string(String), writef(Format, Arguments)).

emit([], _).
emit([C|Cs], Arguments) :-
    (   C =:= 0'%,
        directive(Action, Arguments, Left, Cs, Rest)
    ->  call(Action),
        emit(Rest, Left)
    ;   C =:= 0'\\,
        escape(Code, Cs, Rest)
    ->  put_code(Code),
        emit(Rest, Arguments)
    ;   put_code(C),
        emit(Cs, Arguments)
    ).

directive(write(X), [X|Xs], Xs) --> [0'w].
directive(writeq(X), [X|Xs], Xs) --> [0'q].
directive(write_term(X, [quoted(true), ignore_ops(true)]), [X|Xs], Xs) --> [0'd].
directive(print(X), [X|Xs], Xs) --> ( [0'p] ; [0't] ).
directive(format('~s', [X]), [X|Xs], Xs) --> [0's].
directive(put_code(X), [X|Xs], Xs) --> [0'n].
directive(forall(between(1, N, _), write(X)), [X,N|Xs], Xs) --> [0'r].
directive(flush_output, Xs, Xs) --> [0'f].
directive(aligned(Side, Width, X), [X|Xs], Xs) -->
    decimal(Width),
    [Letter],
    { memberchk(Letter-Side, [0'l-0'l, 0'r-0'r, 0'c-0'c, 0'L-0'l, 0'R-0'r, 0'C-0'c]) }.

escape(0'\n) --> ( [0'n] ; [0'l] ).
escape(0'\r) --> [0'r].
escape(0'\t) --> [0't].
escape(0'\\) --> [0'\\].
escape(0'%) --> [0'%].
escape(Code) --> decimal(Code).

decimal(N) --> digit(First), digits(2, First, N).

digits(Left, N0, N) -->
    (   { Left > 0 }, digit(Weight)
    ->  { N1 is N0*10+Weight, Fewer is Left-1 },
        digits(Fewer, N1, N)
    ;   { N = N0 }
    ).

digit(Weight) --> [C], { C >= 0'0, C =< 0'9, Weight is C-0'0 }.

aligned(Side, Width, Term) :-
    format(string(Text), '~w', [Term]),
    string_length(Text, Length),
    Spare is max(0, Width-Length),
    (   Side =:= 0'l
    ->  Before = 0
    ;   Side =:= 0'r
    ->  Before = Spare
    ;   Before is Spare//2
    ),
    After is Spare-Before,
    tab(Before),
    write(Text),
    tab(After).
