:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            is_lambda/1, lambda_calls/2, lambda_calls/3
          ]).

/** <module> Lambda expressions

`[X,Y]>>Goal` is a closure with the parameters X and Y. Each call works on a
copy, so it binds no variable of the expression, except those that
`{Free}/[X,Y]>>Goal` names. There the braces may be left out.
*/

:- meta_predicate
    >>(?, 0),
    >>(?, :, ?),
    >>(?, :, ?, ?),
    >>(?, :, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0),
    /(?, 1, ?),
    /(?, 2, ?, ?),
    /(?, 3, ?, ?, ?),
    /(?, 4, ?, ?, ?, ?),
    /(?, 5, ?, ?, ?, ?, ?),
    /(?, 6, ?, ?, ?, ?, ?, ?),
    /(?, 7, ?, ?, ?, ?, ?, ?, ?).

%! >>(+Parameters, :Goal) is nondet.
%  Calls a copy of Goal.
>>(Parameters, Goal) :-
    copy_lambda(Parameters, Goal, List, Body),
    apply_lambda(List, Body, [], Parameters>>Goal).

%! >>(+Parameters, :Goal, ?A1) is nondet.
%  Calls a copy of Goal with Parameters bound to the arguments, passing on any that are left.
>>(Parameters, Goal, A1) :-
    copy_lambda(Parameters, Goal, List, Body),
    (   same_shape(List, [_])
    ->  List = [A1],
        call(Body)
    ;   apply_lambda(List, Body, [A1], Parameters>>Goal)
    ).

%! >>(+Parameters, :Goal, ?A1, ?A2) is nondet.
%  As >>/3, with 2 arguments.
>>(Parameters, Goal, A1, A2) :-
    copy_lambda(Parameters, Goal, List, Body),
    (   same_shape(List, [_, _])
    ->  List = [A1, A2],
        call(Body)
    ;   apply_lambda(List, Body, [A1, A2], Parameters>>Goal)
    ).

%! >>(+Parameters, :Goal, ?A1, ?A2, ?A3) is nondet.
%  As >>/3, with 3 arguments.
>>(Parameters, Goal, A1, A2, A3) :-
    copy_lambda(Parameters, Goal, List, Body),
    (   same_shape(List, [_, _, _])
    ->  List = [A1, A2, A3],
        call(Body)
    ;   apply_lambda(List, Body, [A1, A2, A3], Parameters>>Goal)
    ).

%! >>(+Parameters, :Goal, ?A1, ?A2, ?A3, ?A4) is nondet.
%  As >>/3, with 4 arguments.
>>(Parameters, Goal, A1, A2, A3, A4) :-
    copy_lambda(Parameters, Goal, List, Body),
    (   same_shape(List, [_, _, _, _])
    ->  List = [A1, A2, A3, A4],
        call(Body)
    ;   apply_lambda(List, Body, [A1, A2, A3, A4], Parameters>>Goal)
    ).

%! >>(+Parameters, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%  As >>/3, with 5 arguments.
>>(Parameters, Goal, A1, A2, A3, A4, A5) :-
    copy_lambda(Parameters, Goal, List, Body),
    apply_lambda(List, Body, [A1, A2, A3, A4, A5], Parameters>>Goal).

%! >>(+Parameters, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%  As >>/3, with 6 arguments.
>>(Parameters, Goal, A1, A2, A3, A4, A5, A6) :-
    copy_lambda(Parameters, Goal, List, Body),
    apply_lambda(List, Body, [A1, A2, A3, A4, A5, A6], Parameters>>Goal).

%! >>(+Parameters, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%  As >>/3, with 7 arguments.
>>(Parameters, Goal, A1, A2, A3, A4, A5, A6, A7) :-
    copy_lambda(Parameters, Goal, List, Body),
    apply_lambda(List, Body, [A1, A2, A3, A4, A5, A6, A7], Parameters>>Goal).

%! /(+Free, :Goal) is nondet.
%  Calls a copy of Goal that shares only the variables in {Free}.
/(Free, Goal) :-
    copy_sharing(Free, Goal, Copy),
    call(Copy).

%! /(+Free, :Goal, ?A1) is nondet.
%  As //2, adding 1 argument to Goal.
/(Free, Goal, A1) :-
    copy_sharing(Free, Goal, Copy),
    call(Copy, A1).

%! /(+Free, :Goal, ?A1, ?A2) is nondet.
%  As //2, adding 2 arguments to Goal.
/(Free, Goal, A1, A2) :-
    copy_sharing(Free, Goal, Copy),
    call(Copy, A1, A2).

%! /(+Free, :Goal, ?A1, ?A2, ?A3) is nondet.
%  As //2, adding 3 arguments to Goal.
/(Free, Goal, A1, A2, A3) :-
    copy_sharing(Free, Goal, Copy),
    call(Copy, A1, A2, A3).

%! /(+Free, :Goal, ?A1, ?A2, ?A3, ?A4) is nondet.
%  As //2, adding 4 arguments to Goal.
/(Free, Goal, A1, A2, A3, A4) :-
    copy_sharing(Free, Goal, Copy),
    call(Copy, A1, A2, A3, A4).

%! /(+Free, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%  As //2, adding 5 arguments to Goal.
/(Free, Goal, A1, A2, A3, A4, A5) :-
    copy_sharing(Free, Goal, Copy),
    call(Copy, A1, A2, A3, A4, A5).

%! /(+Free, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%  As //2, adding 6 arguments to Goal.
/(Free, Goal, A1, A2, A3, A4, A5, A6) :-
    copy_sharing(Free, Goal, Copy),
    call(Copy, A1, A2, A3, A4, A5, A6).

%! /(+Free, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%  As //2, adding 7 arguments to Goal.
/(Free, Goal, A1, A2, A3, A4, A5, A6, A7) :-
    copy_sharing(Free, Goal, Copy),
    call(Copy, A1, A2, A3, A4, A5, A6, A7).

copy_lambda(Parameters, Goal, List, Body) :-
    (   nonvar(Parameters),
        Parameters = Free/Listed
    ->  '$copy_keeping'(Free, Listed-Goal, List-Body)
    ;   copy_term_nat(Parameters-Goal, List-Body)
    ).

copy_sharing(Free, Term, Copy) :-
    (   free_term(Free)
    ->  '$copy_keeping'(Free, Term, Copy)
    ;   var(Free)
    ->  instantiation_error(Free)
    ;   type_error(lambda_free, Free)
    ).

free_term(Free) :-
    nonvar(Free),
    (   Free = {_}
    ->  true
    ;   Free == {}
    ).

same_shape(List, Pattern) :-
    is_list(List),
    List = Pattern.

apply_lambda(List, Body, Arguments, Lambda) :-
    bind(List, Arguments, Lambda, Extra),
    Goal =.. [call,Body|Extra],
    call(Goal).

bind(List, Arguments, Lambda, Extra) :-
    must_be(list, List),
    length(List, Wanted),
    length(Arguments, Given),
    (   Wanted =< Given
    ->  append(List, Extra, Arguments)
    ;   domain_error(lambda_parameters, Lambda)
    ).

%! is_lambda(@Term) is semidet.
%  Term is a well-formed lambda expression.
is_lambda(Term) :-
    nonvar(Term),
    lambda_parts(Term, List, Body),
    is_list(List),
    (   var(Body)
    ->  true
    ;   callable(Body)
    ).

lambda_parts(Parameters>>Body, List, Body) :-
    (   nonvar(Parameters),
        Parameters = Free/Listed
    ->  free_term(Free),
        List = Listed
    ;   List = Parameters
    ).
lambda_parts(Free/Body, [], Body) :-
    free_term(Free).

%! lambda_calls(+Call, -Goal) is det.
%  Goal is what Call, a lambda expression with its arguments added, would call.
lambda_calls(Call, Goal) :-
    compound_name_arguments(Call, Name, [Parameters,Body|Arguments]),
    compound_name_arguments(Lambda, Name, [Parameters,Body]),
    lambda_calls(Lambda, Arguments, Goal).

%! lambda_calls(+Lambda, +Arguments, -Goal) is det.
%  Goal is what Lambda would call, given a list of arguments or their number.
lambda_calls(Lambda, Arguments, Goal) :-
    (   integer(Arguments)
    ->  length(Actual, Arguments)
    ;   Actual = Arguments
    ),
    lambda_parts(Lambda, Parameters, Body),
    bind(Parameters, Actual, Lambda, Extra),
    extend_goal(Body, Extra, Goal).
