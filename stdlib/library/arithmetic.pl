:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

/** <module> Arithmetic functions written in Prolog

A call of such a function in a clause becomes a call of its predicate, which may
take unbound arguments, fail, have several answers or give any term. In an
expression that is built at run time it takes numbers and must give one.
*/

:- '$declaration'([arithmetic_function/1]).

:- dynamic function/3.          % Name, Arity, Module; the newest first

:- meta_predicate
    arithmetic_function(:),
    arithmetic_expression_value(:, -).

%! arithmetic_function(:Function) is det.
%  Makes Name/Arity evaluable, by calling the predicate with one more argument for the value.
%  A standard function keeps its meaning.
arithmetic_function(Module:Function) :-
    must_be(callable, Function),
    (   Function = Name/Arity
    ->  true
    ;   functor(Function, Name, Arity)
    ),
    catch(( '$define_arithmetic_function'(Module:Name, Arity),
            retractall(function(Name, Arity, Module)),
            asserta(function(Name, Arity, Module))
          ),
          error(permission_error(redefine, evaluable, _), _),
          true).

% Expression is made of numbers, variables and known functions. Packs that rewrite goals call it.
evaluable(Expression) :-
    (   ( var(Expression) ; number(Expression) )
    ->  true
    ;   callable(Expression),
        current_arithmetic_function(Expression),
        forall(( compound(Expression), arg(_, Expression, Argument) ), evaluable(Argument))
    ).

%! arithmetic_expression_value(:Expression, -Value:number) is det.
%  As is/2 in a clause, for an expression that is built at run time.
arithmetic_expression_value(_:Expression, Value) :-
    (   acyclic_term(Expression),
        expanded(Value is Expression, Goal)
    ->  call(Goal)
    ;   Value is Expression
    ).

% calls(+Expression, -Rest)// lists the goals that compute the added functions in
% Expression. Rest has their results in their place.
calls(Expression, Rest) -->
    (   { callable(Expression), Expression \= [_|_] }
    ->  { name_and_arguments(Expression, Name, Arguments) },
        (   { owner(Name, Arguments, Module) }
        ->  foldl(value, Arguments, Values),
            { append(Values, [Rest], All), Goal =.. [Name|All] },
            [Module:Goal]
        ;   { Arguments == [] }
        ->  { Rest = Expression }
        ;   foldl(calls, Arguments, Rests),
            { Rest =.. [Name|Rests] }
        )
    ;   { Rest = Expression }
    ).

name_and_arguments(Term, Name, Arguments) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments)
    ;   Name = Term,
        Arguments = []
    ).

owner(Name, Arguments, Module) :-
    length(Arguments, Arity),
    (   prolog_load_context(module, Module),
        function(Name, Arity, Module)
    ->  true
    ;   function(Name, Arity, Module)
    ->  true
    ).

value(Expression, Value) -->
    calls(Expression, Rest),
    (   { callable(Rest), Rest \= [_|_] }
    ->  [Value is Rest]
    ;   { Value = Rest }
    ).

expanded(Result is Expression, Goal) :-
    phrase(calls(Expression, Rest), [First|Others]),
    (   var(Rest)
    ->  append([First|Others], [Result = Rest], Goals)
    ;   append([First|Others], [Result is Rest], Goals)
    ),
    comma_list(Goal, Goals).
expanded(Comparison, Goal) :-
    compound(Comparison),
    compound_name_arguments(Comparison, Relation, [Left, Right]),
    memberchk(Relation, [<, =<, >, >=, =:=, =\=]),
    phrase((calls(Left, A), calls(Right, B)), [First|Others]),
    Rest =.. [Relation, A, B],
    append([First|Others], [Rest], Goals),
    comma_list(Goal, Goals).

:- multifile system:goal_expansion/2.
:- dynamic system:goal_expansion/2.

system:goal_expansion(Goal, Expanded) :-
    arithmetic:expanded(Goal, Expanded).
