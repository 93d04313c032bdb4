/** <module> Linear and mixed integer programming in exact arithmetic

A state is a value: adding a constraint gives a new one and leaves the old one
usable. Variables are ground terms, and none can be negative.
*/
:- module(simplex,
          [ assignment/2,
            constraint/3,
            constraint/4,
            constraint_add/4,
            gen_state/1,
            gen_state_clpr/1,
            gen_state_clpr/2,
            maximize/3,
            minimize/3,
            objective/2,
            shadow_price/3,
            transportation/4,
            variable_value/3
          ]).
:- use_module(library(apply)).
:- use_module(library(assoc)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(simplex/simplex_dictionary)).
:- use_module(library(simplex/simplex_transport)).

% A state is program(Rows, Integrals), newest first, with each row as
% row(Label, Terms, Relation, Constant); or solved(Objective, Values, Prices);
% or either inside floats/1, if its results are to be floats.

%!  gen_state(-State) is det.
%   State is the linear program without constraints.
gen_state(program([], [])).

%!  gen_state_clpr(-State) is det.
%   As gen_state/1, for a program whose results are rounded to floats.
gen_state_clpr(floats(State)) :-
    gen_state(State).

%!  gen_state_clpr(+Options:list, -State) is det.
%   As gen_state_clpr/1; the solver is exact, and needs no tolerance. Hints: eps.
gen_state_clpr(Options, State) :-
    must_be(list, Options),
    gen_state_clpr(State).

%!  constraint(+Constraint, +State0, -State) is det.
%   State adds Constraint, `Terms Op Number` or integral(Variable), to State0.
constraint(Constraint, State0, State) :-
    add_constraint(unnamed, Constraint, State0, State).

%!  constraint(+Name, +Constraint, +State0, -State) is det.
%   As constraint/3, and the constraint is known by Name.
constraint(Name, Constraint, State0, State) :-
    must_be(ground, Name),
    add_constraint(named(Name), Constraint, State0, State).

add_constraint(Label, Constraint, State0, State) :-
    program_parts(State0, Rows, Integrals),
    same_numbers(State0, Program, State),
    must_be(ground, Constraint),
    (   Constraint = integral(Variable)
    ->  Program = program(Rows, [Variable|Integrals])
    ;   Constraint =.. [Relation, Left, Right],
        memberchk(Relation, [=, =<, >=])
    ->  parse_terms(Left, Terms),
        exact(Right, Constant),
        Program = program([row(Label, Terms, Relation, Constant)|Rows], Integrals)
    ;   domain_error(linear_constraint, Constraint)
    ).

program_parts(State, Rows, Integrals) :-
    must_be(nonvar, State),
    (   ( State = program(Rows, Integrals) ; State = floats(program(Rows, Integrals)) )
    ->  true
    ;   type_error(linear_program, State)
    ).

% State holds Exact, and gives the kind of number that Model does.
same_numbers(Model, Exact, State) :-
    (   Model = floats(_)
    ->  State = floats(Exact)
    ;   State = Exact
    ).

result(State, Exact, Value) :-
    (   State = floats(_)
    ->  Value is float(Exact)
    ;   Value = Exact
    ).

parse_terms(List, Terms) :-
    must_be(list, List),
    must_be(ground, List),
    maplist(parse_term, List, Terms).

parse_term(Term, Variable-Coefficient) :-
    (   Term = Factor*Variable
    ->  exact(Factor, Coefficient)
    ;   Variable = Term,
        Coefficient = 1
    ).

exact(Expression, Rational) :-
    Rational is rationalize(Expression).

%!  constraint_add(+Name, +Terms:list, +State0, -State) is det.
%   State adds Terms to the left side of the constraint Name.
constraint_add(Name, List, State0, State) :-
    program_parts(State0, Rows0, Integrals),
    same_numbers(State0, program(Rows, Integrals), State),
    must_be(ground, Name),
    parse_terms(List, Terms),
    maplist(extend_row(named(Name), Terms), Rows0, Rows).

extend_row(Label, Added, row(Own, Terms0, Relation, Constant), row(Own, Terms, Relation, Constant)) :-
    (   Own == Label
    ->  append(Terms0, Added, Terms)
    ;   Terms = Terms0
    ).

%!  maximize(+Objective:list, +State, -Solved) is semidet.
%   Solved has the greatest sum of Objective; fails if State is infeasible or unbounded.
maximize(Objective, State, Solved) :-
    optimize(-1, Objective, State, Solved).

%!  minimize(+Objective:list, +State, -Solved) is semidet.
%   Solved has the least sum of Objective; fails if State is infeasible or unbounded.
minimize(Objective, State, Solved) :-
    optimize(1, Objective, State, Solved).

optimize(Sign, Objective, State, Solved) :-
    program_parts(State, Reversed, Integrals0),
    same_numbers(State, solved(Optimum, Values, Prices), Solved),
    reverse(Reversed, Rows),
    reverse(Integrals0, Integrals),
    parse_terms(Objective, Terms),
    number_variables([row(_, Terms, _, _)|Rows], Numbered, Count),
    list_to_assoc(Numbered, Columns),
    column_terms(Terms, Sign, Columns, Costs),
    First is Count+1,
    foldl(inequalities(Columns), Rows, Groups, First, Next),
    append(Groups, Signed),
    pairs_values(Signed, Inequalities),
    convlist(column(Columns), Integrals, Whole),
    solve(Inequalities, Costs, Whole, Next, Dictionary),
    least_cost(Dictionary, Least),
    Optimum is Sign*Least,
    map_assoc(column_value(Dictionary), Columns, Values),
    maplist(row_price(Sign, Dictionary), Rows, Groups, Prices).

number_variables(Rows, Numbered, Count) :-
    findall(Variable, ( member(row(_, Terms, _, _), Rows), member(Variable-_, Terms) ), All),
    sort(All, Variables),
    foldl(number_variable, Variables, Numbered, 0, Count).

number_variable(Variable, Variable-Column, Last, Column) :-
    Column is Last+1.

column(Columns, Variable, Column) :-
    get_assoc(Variable, Columns, Column).

column_terms(Terms, Sign, Columns, Sums) :-
    maplist(column_term(Sign, Columns), Terms, Unsorted),
    keysort(Unsorted, Sorted),
    group_pairs_by_key(Sorted, Groups),
    convlist(group_sum, Groups, Sums).

column_term(Sign, Columns, Variable-K0, Column-K) :-
    column(Columns, Variable, Column),
    K is Sign*K0.

group_sum(Column-Ks, Column-Sum) :-
    sum_list(Ks, Sum),
    Sum =\= 0.

% A row says that Sign*(Constant - Terms), a slack, is not negative. An equation
% says so for both signs.
inequalities(Columns, row(_, Terms, Relation, Constant), Group, Slack0, Slack) :-
    relation_signs(Relation, Signs),
    foldl(inequality(Columns, Terms, Constant), Signs, Group, Slack0, Slack).

relation_signs(=<, [1]).
relation_signs(>=, [-1]).
relation_signs(=, [1, -1]).

inequality(Columns, Terms0, Constant0, Sign, Sign-basic(Slack, Constant, Terms), Slack, Next) :-
    Constant is Sign*Constant0,
    Opposite is -Sign,
    column_terms(Terms0, Opposite, Columns, Terms),
    Next is Slack+1.

row_price(Sense, Dictionary, row(Label, _, _, _), Group, Label-Price) :-
    foldl(add_price(Sense, Dictionary), Group, 0, Price).

add_price(Sense, Dictionary, Sign-basic(Slack, _, _), Price0, Price) :-
    reduced_cost(Dictionary, Slack, Cost),
    Price is Price0 - Sense*Sign*Cost.

solved_parts(State, Optimum, Values, Prices) :-
    must_be(nonvar, State),
    (   ( State = solved(Optimum, Values, Prices) ; State = floats(solved(Optimum, Values, Prices)) )
    ->  true
    ;   type_error(solved_linear_program, State)
    ).

%!  objective(+Solved, -Value:rational) is det.
%   Value is the optimum.
objective(Solved, Value) :-
    solved_parts(Solved, Optimum, _, _),
    result(Solved, Optimum, Value).

%!  variable_value(+Solved, +Variable, -Value:rational) is det.
%   Variable has Value at the optimum; one that the program lacks is 0.
variable_value(Solved, Variable, Value) :-
    solved_parts(Solved, _, Values, _),
    must_be(ground, Variable),
    (   get_assoc(Variable, Values, Found)
    ->  result(Solved, Found, Value)
    ;   result(Solved, 0, Value)
    ).

%!  shadow_price(+Solved, +Name, -Price:rational) is semidet.
%   The optimum grows by Price per unit added to the right side of the constraint Name.
shadow_price(Solved, Name, Price) :-
    solved_parts(Solved, _, _, Prices),
    memberchk(named(Name)-Found, Prices),
    result(Solved, Found, Price).

%!  transportation(+Supplies:list, +Demands:list, +Costs:list(list), -Plan:list(list)) is semidet.
%   Plan ships all Supplies to the Demands at the least cost; fails if their sums differ.
transportation(Supplies0, Demands0, Costs0, Plan) :-
    amounts(Supplies0, Supplies),
    amounts(Demands0, Demands),
    must_be(list, Costs0),
    maplist(exact_list, Costs0, Costs),
    (   same_length(Supplies, Costs),
        maplist(same_length(Demands), Costs)
    ->  sum_list(Supplies, Total),
        sum_list(Demands, Total),
        cheapest_plan(Supplies, Demands, Costs, Found),
        Plan = Found
    ;   domain_error(cost_matrix, Costs0)
    ).

amounts(List, Amounts) :-
    exact_list(List, Amounts),
    (   member(Amount, Amounts), Amount < 0
    ->  domain_error(not_less_than_zero, Amount)
    ;   true
    ).

exact_list(List, Rationals) :-
    must_be(list, List),
    maplist(exact, List, Rationals).

%!  assignment(+Costs:list(list), -Assignment:list(list)) is det.
%   Assignment is the cheapest matrix with a single 1 in each row and column.
assignment(Costs, Assignment) :-
    must_be(list, Costs),
    same_length(Costs, Ones),
    maplist(=(1), Ones),
    transportation(Ones, Ones, Costs, Assignment).
