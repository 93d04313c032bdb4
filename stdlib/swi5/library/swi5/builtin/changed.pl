:- module('$swi5_changed',
          [ (initialization)/1, (meta_predicate)/1, op/3, read/1, read/2, print/1, print/2,
            rational/1, rational/3, frozen/2, time/1, fileerrors/2,
            current_prolog_flag/2, set_prolog_flag/2
          ]).

/** <module> Built-in predicates that have changed since 5.6
*/

:- meta_predicate
    initialization(0), meta_predicate(:), time(0),
    current_prolog_flag(:, ?), set_prolog_flag(:, +).

:- '$declaration'([(initialization)/1, (meta_predicate)/1, op/3, set_prolog_flag/2]).

%! initialization(:Goal) is semidet.
%  Runs Goal at once, and again when a saved state starts.
initialization(Goal) :-
    initialization(Goal, now).

%! meta_predicate(:Heads) is det.
%  Makes the predicates that take a goal or a module transparent; their arguments stay as they are.
meta_predicate(Module:Heads) :-
    comma_list(Heads, List),
    forall(( member(Head, List),
             once(( arg(_, Head, Mode), ( integer(Mode) ; memberchk(Mode, [:, ^, //]) ) ))
           ),
           ( pi_head(Indicator, Module:Head), module_transparent(Indicator) )).

%! op(+Priority:integer, +Type:atom, +Names) is det.
%  Declares operators; the type yfy groups to the left.
op(Priority, Type, Names) :-
    (   Type == yfy
    ->  system:op(Priority, yfx, Names)
    ;   system:op(Priority, Type, Names)
    ).

%! read(?Term) is semidet.
%  Reads a term; a syntax error prints a message and fails.
read(Term) :-
    read_term(Term, [syntax_errors(fail)]).

%! read(+Stream, ?Term) is semidet.
%  As read/1, from Stream.
read(In, Term) :-
    read_term(In, Term, [syntax_errors(fail)]).

%! print(@Term) is det.
%  As write/1, but offers each bound subterm to portray/1 first.
print(Term) :-
    write_term(Term, [portray(true), numbervars(true)]).

%! print(+Stream, @Term) is det.
%  As print/1, to Stream.
print(Out, Term) :-
    write_term(Out, Term, [portray(true), numbervars(true)]).

%! rational(@Term) is semidet.
%  Term is an integer, or Numerator rdiv Denominator.
rational(Term) :-
    rational(Term, _, _).

%! rational(@Term, -Numerator:integer, -Denominator:integer) is semidet.
%  Term is an integer or an rdiv/2 term, with these parts.
rational(Term, Numerator, Denominator) :-
    (   subsumes_term(_ rdiv _, Term)
    ->  Term = N rdiv D,
        integer(N),
        integer(D),
        D =\= 0,
        Numerator-Denominator = N-D
    ;   system:rational(Term, Numerator, Denominator)
    ).

%! frozen(@Variable, -Goal) is det.
%  Goal is the conjunction of the goals that freeze/2 has delayed on Variable, or `true`.
frozen(Variable, Goal) :-
    system:frozen(Variable, Residue),
    comma_list(Residue, All),
    convlist(delayed_on(Variable), All, Goals),
    (   Goals == []
    ->  Goal = true
    ;   comma_list(Conjunction, Goals),
        Goal = Conjunction
    ).

delayed_on(Variable, freeze(Other, Goal), Goal) :-
    Other == Variable.

%! time(:Goal) is semidet.
%  Calls Goal once, and prints the time and the inferences that it took.
time(Goal) :-
    @(system:time(once(Goal)), system).

%! fileerrors(?Old, +New) is det.
%  With `off`, see/1 and tell/1 fail if the file cannot be opened; with `on` they raise an error.
fileerrors(Old, New) :-
    system:fileerrors(Was, Was),
    once(switch(Old, Was)),
    must_be(oneof([on, off, true, false]), New),
    once(switch(New, Now)),
    system:fileerrors(_, Now).

switch(on, true).
switch(off, false).
switch(true, true).
switch(false, false).

%! current_prolog_flag(:Flag:atom, ?Value) is nondet.
%  Flag has Value; argv starts with the program's name and `--`.
current_prolog_flag(Module:Flag, Value) :-
    @(system:current_prolog_flag(Flag, Common), Module),
    (   Flag == argv
    ->  (   system:current_prolog_flag(os_argv, [Program|_])
        ->  true
        ;   Program = pl
        ),
        Value = [Program,'--'|Common]
    ;   Value = Common
    ).

%! set_prolog_flag(:Flag:atom, +Value) is det.
%  Sets a flag, and the newer flag that has taken its place.
set_prolog_flag(Module:Flag, Value) :-
    must_be(atom, Flag),
    (   Flag == float_format
    ->  '$swi5':'$float_format'(Value)
    ;   Flag == backquoted_string
    ->  must_be(oneof([on, off, true, false]), Value),
        (   switch(Value, true)
        ->  system:set_prolog_flag(Module:back_quotes, string)
        ;   system:set_prolog_flag(Module:back_quotes, symbol_char)
        )
    ;   successor(Flag, Newer)
    ->  system:set_prolog_flag(Newer, Value)
    ;   true
    ),
    @(system:set_prolog_flag(Flag, Value), Module).

successor(toplevel_print_options, answer_write_options).
successor(debugger_print_options, debugger_write_options).
successor(tail_recursion_optimisation, last_call_optimisation).
