:- module(solution_sequences,
          [ distinct/1, distinct/2, reduced/1, reduced/3,
            limit/2, offset/2, call_nth/2, order_by/2, group_by/4
          ]).

/** <module> Limiting, skipping, sorting and grouping solutions

Each counter holds a spare variable, which makes it a new term on every call.
*/

:- meta_predicate
    distinct(0),
    distinct(?, 0),
    reduced(0),
    reduced(?, 0, +),
    limit(+, 0),
    offset(+, 0),
    call_nth(0, ?),
    order_by(+, 0),
    group_by(?, ?, 0, -).

%! distinct(:Goal) is nondet.
%  Gives the solutions of Goal that are not variants of earlier ones.
distinct(Goal) :-
    term_variables(Goal, Witness),
    distinct(Witness, Goal).

%! distinct(?Witness, :Goal) is nondet.
%  Gives the solutions of Goal that bind Witness in a new way.
distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Witness, Seen, true).

%! reduced(:Goal) is nondet.
%  As distinct/1, but forgets all solutions after every 10,000.
reduced(Goal) :-
    reduced(Goal, Goal, []).

%! reduced(?Witness, :Goal, +Options:list) is nondet.
%  As distinct/2, but forgets all solutions when there are more than size_limit(N).
%  Options: size_limit.
reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 10000),
    empty_nb_set(First),
    State = seen(First),
    call(Goal),
    arg(1, State, Seen),
    add_nb_set(Witness, Seen, true),
    size_nb_set(Seen, Size),
    (   Size > Limit
    ->  empty_nb_set(Fresh),
        nb_setarg(1, State, Fresh)
    ;   true
    ).

%! limit(+Count, :Goal) is nondet.
%  Gives at most Count solutions of Goal; Count may be `infinite`.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered(Goal, N),
        (   N >= Count
        ->  !
        ;   true
        )
    ).

numbered(Goal, N) :-
    State = count(0, _),
    call(Goal),
    arg(1, State, N0),
    N1 is N0+1,
    nb_setarg(1, State, N1),
    N = N1.

%! offset(+Count:integer, :Goal) is nondet.
%  Gives the solutions of Goal after the first Count.
offset(Count, Goal) :-
    (   Count >= 0
    ->  numbered(Goal, N),
        N > Count
    ;   domain_error(not_less_than_zero, Count)
    ).

%! call_nth(:Goal, ?N:integer) is nondet.
%  Goal succeeds for the Nth time.
call_nth(Goal, N) :-
    (   var(N)
    ->  numbered(Goal, N)
    ;   must_be(integer, N),
        N >= 1
    ->  once(numbered(Goal, N))
    ;   domain_error(not_less_than_one, N)
    ).

%! order_by(+Keys:list, :Goal) is nondet.
%  Gives the solutions of Goal sorted on Keys, each asc(Term) or desc(Term).
order_by(Keys, Goal) :-
    must_be(list, Keys),
    (   Keys == []
    ->  domain_error(non_empty_list, Keys)
    ;   maplist(sort_key, Keys, Orders, Terms)
    ),
    term_variables(Goal, Variables),
    append(Terms, [Variables], Columns),
    Row =.. [row|Columns],
    findall(Row, Goal, Rows),
    sort_rows(Orders, 1, Rows, Sorted),
    member(Row, Sorted).

sort_key(Key, Order, Term) :-
    must_be(nonvar, Key),
    (   Key = asc(Term)
    ->  Order = (@=<)
    ;   Key = desc(Term)
    ->  Order = (@>=)
    ;   domain_error(order_specifier, Key)
    ).

% Stable sorts, the least significant column first.
sort_rows([], _, Rows, Rows).
sort_rows([Order|Orders], Column, Rows, Sorted) :-
    Next is Column+1,
    sort_rows(Orders, Next, Rows, Partly),
    sort(Column, Order, Partly, Sorted).

%! group_by(?By, @Template, :Goal, -Bag:list) is nondet.
%  Bag holds Template for the solutions of Goal that agree on By.
group_by(By, Template, Goal, Bag) :-
    term_variables(By, Keys),
    term_variables(Keys-Goal, All),
    append(Keys, Others, All),
    bagof(Template, Others^Goal, Bag).
