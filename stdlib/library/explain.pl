:- module(prolog_explain, [explain/1, explain/2]).

/** <module> Telling what a term means to the program
*/

:- use_module(library(help), []).

%! explain(@Term) is det.
%  Prints each explanation of Term.
explain(Term) :-
    forall(explain(Term, Text), format('~w~n', [Text])).

%! explain(@Term, -Text:string) is nondet.
%  Text tells the type of Term, or an operator or predicate of that name, or who calls it.
explain(Term, Text) :-
    fact(Term, Format, Arguments),
    format(string(Text), Format, Arguments).

fact(Term, '~q is ~w', [Term, Kind]) :-
    \+ is_predicate_indicator(Term),
    once(kind(Term, Kind)).
fact(Name, '~q is an operator: op(~d, ~w)', [Name, Priority, Type]) :-
    atom(Name),
    current_op(Priority, Type, Name).
fact(Term, Format, Arguments) :-
    names(Term, Module, Name, Arity),
    predicate_fact(Module, Name, Arity, Format, Arguments).

kind(Term, 'an unbound variable') :- var(Term).
kind(Term, 'an integer') :- integer(Term).
kind(Term, 'a float') :- float(Term).
kind(Term, 'a rational number') :- rational(Term).
kind(Term, 'a string') :- string(Term).
kind(Term, 'a list') :- is_list(Term).
kind(Term, 'an atom') :- atom(Term).
kind(Term, 'a compound term') :- compound(Term).
kind(Term, 'a stream') :- is_stream(Term).
kind(_, 'a blob').

names(Term, Module, Name, Arity) :-
    (   atom(Term)
    ->  Name = Term
    ;   is_predicate_indicator(Term)
    ->  pi_head(Term, Head),
        (   Head = Module:Plain
        ->  functor(Plain, Name, Arity)
        ;   functor(Head, Name, Arity)
        )
    ;   compound(Term),
        \+ is_list(Term),
        functor(Term, Name, Arity)
    ).

predicate_fact(Module, Name, Arity, '~q is ~w: ~w', [Name/Arity, Origin, Summary]) :-
    var(Module),
    prolog_help:entries(Entries),
    member(entry(Name, Arity, Library, _, Summary), Entries),
    (   Library == ''
    ->  Origin = 'built in'
    ;   format(atom(Origin), 'in library(~w)', [Library])
    ).
predicate_fact(Module, Name, Arity, Format, [Module:Name/Arity|Arguments]) :-
    program_predicate(Module, Name, Arity, Head),
    (   predicate_property(Module:Head, dynamic),
        Format = '~q is dynamic',
        Arguments = []
    ;   predicate_property(Module:Head, number_of_clauses(Count)),
        Format = '~q is a predicate with ~d clause(s)',
        Arguments = [Count]
    ;   predicate_property(Module:Head, file(File)),
        predicate_property(Module:Head, line_count(Line)),
        Format = '~q is defined at ~w:~d',
        Arguments = [File, Line]
    ;   program_predicate(From, CallerName, CallerArity, Caller),
        once(( catch(clause(From:Caller, Body), error(permission_error(_, _, _), _), fail),
               body_term_calls(From:Body, Goal),
               strip_module(Goal, _, Head)
             )),
        Format = '~q is called by ~q',
        Arguments = [From:CallerName/CallerArity]
    ).

program_predicate(Module, Name, Arity, Head) :-
    current_module(Module),
    module_property(Module, class(Class)),
    memberchk(Class, [user, test]),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)).
