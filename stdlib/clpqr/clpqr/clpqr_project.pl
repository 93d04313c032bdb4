/** <module> Projection of the store on some of its variables

The nodes connected to the targets are copied out as facts, each
fact(Relation, Form) for Form Relation 0. The unknowns of these forms are u(I):
the targets are numbered from 1 by age, and the others are negative. Gaussian
and then Fourier-Motzkin elimination remove the others, and a scratch tableau
finds the inequalities that the rest imply.
*/
:- module(clpqr_project,
          [ dump_projection/3,
            prefer_subjects/2
          ]).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(clpqr/clpqr_number)).
:- use_module(library(clpqr/clpqr_poly)).
:- use_module(library(clpqr/clpqr_store)).
:- use_module(library(clpqr/clpqr_tableau)).

:- public residual_goals//1, hide_others/2.

%!  dump_projection(+Vars:list, ?Names:list, -Constraints:list) is semidet.
%   Constraints is what the store says of Vars, written with Names.
dump_projection(Vars, Names, Constraints) :-
    (   is_list(Vars)
    ->  maplist(must_be(var), Vars)
    ;   must_be(list(var), Vars)
    ),
    findall(Copy,
            ( projection(Vars, Found, _),
              term_attvars(Vars-Found, Attributed),
              maplist(del_attrs, Attributed),
              Copy = Vars-Found
            ),
            [Names-Constraints]).

%!  prefer_subjects(+Spec, +Domain:atom) is det.
%   Ranks the variables of Spec, so that equations define the earlier ones.
prefer_subjects(Spec, Domain) :-
    must_be(nonvar, Spec),
    (   Spec = (A < B)
    ->  List = [A, B]
    ;   Spec = (A > B)
    ->  List = [B, A]
    ;   must_be(list, Spec),
        List = Spec
    ),
    include(var, List, Vars),
    reverse(Vars, LastFirst),
    foldl(raise_rank(Domain), LastFirst, 0, _).

raise_rank(Domain, Var, Below, Rank) :-
    variable_node(Var, Domain, Node),
    node(rank, Node, Rank0),
    Rank is max(Rank0, Below+1),
    set_node(rank, Node, Rank).

% The first variable of a component that is asked speaks for all of it.
residual_goals(Var) -->
    (   { get_attr(Var, clpqr_store, Node),
          node(mark, Node, none)
        }
    ->  { component([Var], Nodes),
          convlist(visible_variable, Nodes, Vars),
          projection(Vars, Constraints, Goals),
          maplist(mark(hidden), Nodes)
        },
        braced(Constraints),
        Goals
    ;   []
    ).

visible_variable(Node, Var) :-
    node(variable, Node, Var),
    get_attr(Var, clpqr_store, Own),
    node(mark, Own, none).

mark(Mark, Node) :-
    set_node(mark, Node, Mark).

braced([]) --> [].
braced([First|Others]) -->
    { conjoin(Others, First, Conjunction) },
    [{Conjunction}].

conjoin([], Last, Last).
conjoin([Next|Others], First, (First, Rest)) :-
    conjoin(Others, Next, Rest).

% The top level shows constraints on the variables of the query only.
hide_others(QueryVars, AttributedVars) :-
    convlist(attached_node, AttributedVars, All),
    maplist(mark(hidden), All),
    term_variables(QueryVars, Vars),
    convlist(attached_node, Vars, Visible),
    maplist(mark(none), Visible).

attached_node(Var, Node) :-
    get_attr(Var, clpqr_store, Node).

% Nodes are those that rows and delayed goals connect with Vars, oldest first.
component(Vars, Nodes) :-
    convlist(attached_node, Vars, Start),
    visit(Start, [], Found),
    maplist(restore_mark, Found),
    sort(1, @<, Found, Nodes).

visit([], Nodes, Nodes).
visit([Node|Queue0], Nodes0, Nodes) :-
    node(mark, Node, Mark),
    (   Mark = visited(_)
    ->  visit(Queue0, Nodes0, Nodes)
    ;   mark(visited(Mark), Node),
        node_form(Node, lin(_, Terms)),
        pairs_keys(Terms, Used),
        node(users, Node, Users),
        pending(Node, Delayed, []),
        pairs_values(Delayed, Shown),
        term_variables(Shown, Vars),
        convlist(attached_node, Vars, Linked),
        append([Used, Users, Linked, Queue0], Queue),
        visit(Queue, [Node|Nodes0], Nodes)
    ).

restore_mark(Node) :-
    node(mark, Node, visited(Mark)),
    mark(Mark, Node).

pending(Node) -->
    { node(waiting, Node, Waiting) },
    foldl(pending_goal, Waiting).

pending_goal(delayed(Done, _, Shown)) -->
    (   { var(Done) }
    ->  [Done-Shown]
    ;   []
    ).

% The variables of delayed goals cannot be eliminated, so they join the targets.
projection(Vars0, Constraints, Goals) :-
    component(Vars0, Nodes),
    foldl(pending, Nodes, Pending, []),
    sort(1, @<, Pending, Distinct),
    pairs_values(Distinct, Shown),
    convlist(shown(constraint), Shown, Nonlinear),
    convlist(shown(goal), Shown, Goals),
    term_variables(Vars0-Shown, Vars),
    convlist(attached_node, Vars, Targets0),
    sort(1, @<, Targets0, ByAge),
    sort(11, @=<, ByAge, Targets),
    findall(Facts, projected_facts(Nodes, Targets, Facts), [Linear]),
    Table =.. [targets|Targets],
    maplist(fact_constraint(Table), Linear, Written),
    append(Written, Nonlinear, Constraints).

shown(Kind, Shown, Term) :-
    Shown =.. [Kind, Term].

projected_facts(Nodes, Targets, Facts) :-
    foldl(number_node(-1), Nodes, -1, _),
    foldl(number_node(1), Targets, 1, _),
    foldl(node_facts, Nodes, All, []),
    partition(has_relation(=), All, Equations0, Others0),
    solve_equations(Equations0, [], Equations, Others0, Others),
    partition(has_relation(=\=), Others, Disequations0, Inequalities0),
    include(on_targets, Disequations0, Disequations),
    eliminate_others(Inequalities0, Inequalities),
    append([Equations, Inequalities, Disequations], Unordered),
    map_list_to_pairs(fact_order, Unordered, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Facts).

number_node(Step, Node, I, Next) :-
    mark(u(I), Node),
    Next is I+Step.

has_relation(Relation, fact(Relation, _)).

on_targets(fact(_, lin(_, [u(I)-_|_]))) :-
    I > 0.

fact_order(fact(_, lin(_, Terms)), Last-Length) :-
    last(Terms, u(Last)-_),
    length(Terms, Length).

node_facts(Node) -->
    { node_form(Node, lin(Constant, Terms0)),
      maplist(numbered_term, Terms0, Terms1),
      keysort(Terms1, Terms),
      Form = lin(Constant, Terms),
      node(mark, Node, u(I))
    },
    (   { I > 0, \+ node(row, Node, none) }
    ->  { add_scaled(Form, -1, lin(0, [u(I)-1]), Equation) },
        [fact(=, Equation)]
    ;   []
    ),
    (   { Terms == [] }
    ->  []
    ;   bound_fact(lower, -1, Node, Form),
        bound_fact(upper, 1, Node, Form),
        (   { node(nonzero, Node, true) }
        ->  [fact(=\=, Form)]
        ;   []
        )
    ).

numbered_term(Node-K, Unknown-K) :-
    node(mark, Node, Unknown).

bound_fact(Side, Sign, Node, Form) -->
    (   { node(Side, Node, bound(Limit, Strictness)) }
    ->  { add_scaled(Form, -1, lin(Limit, []), Excess),
          scale(Excess, Sign, Signed),
          ( Strictness == strict -> Relation = (<) ; Relation = (=<) )
        },
        [fact(Relation, Signed)]
    ;   []
    ).

% An equation removes an unknown that is no target if it has one. Otherwise it
% stays, and defines its last target.
solve_equations([], Solved, Solved, Others, Others).
solve_equations([Equation|Equations0], Solved0, Solved, Others0, Others) :-
    Equation = fact(=, Form),
    Form = lin(_, Terms),
    (   on_targets(Equation)
    ->  last(Terms, Unknown-_),
        Solved2 = [Equation|Solved1]
    ;   Terms = [Unknown-_|_],
        Solved2 = Solved1
    ),
    solve_for(Unknown, Form, Solution),
    maplist(convlist(substitute_fact(Unknown, Solution)),
            [Equations0, Solved0, Others0], [Equations, Solved1, Others1]),
    solve_equations(Equations, Solved2, Solved, Others1, Others).

% Fails for a fact that becomes trivial.
substitute_fact(Unknown, Solution, fact(Relation, Form0), fact(Relation, Form)) :-
    (   substitute(Unknown, Solution, Form0, Form1)
    ->  Form = Form1
    ;   Form = Form0
    ),
    Form = lin(_, [_|_]).

% Finding what is redundant is the dear part, so it waits until the facts would grow in number.
eliminate_others(Facts0, Facts) :-
    (   cheapest_unknown(Facts0, Growth, Unknown),
        Growth =< 0
    ->  eliminate(Unknown, Facts0, Facts)
    ;   irredundant(Facts0, Facts1),
        (   cheapest_unknown(Facts1, _, Unknown)
        ->  eliminate(Unknown, Facts1, Facts)
        ;   Facts = Facts1
        )
    ).

eliminate(Unknown, Facts0, Facts) :-
    partition(coefficient_sign(Unknown), Facts0, Below, Free, Above),
    findall(Fact, ( member(Low, Below), member(High, Above), combine(Unknown, Low, High, Fact) ), Combined),
    append(Free, Combined, All),
    list_to_set(All, Facts1),
    eliminate_others(Facts1, Facts).

cheapest_unknown(Facts, Growth, Unknown) :-
    findall(u(I), ( member(fact(_, lin(_, Terms)), Facts), member(u(I)-_, Terms), I < 0 ), All),
    sort(All, Unknowns),
    map_list_to_pairs(growth(Facts), Unknowns, Keyed),
    keysort(Keyed, [Growth-Unknown|_]).

growth(Facts, Unknown, Growth) :-
    partition(coefficient_sign(Unknown), Facts, Below, _, Above),
    length(Below, M),
    length(Above, N),
    Growth is M*N-M-N.

coefficient_sign(Unknown, fact(_, Form), Sign) :-
    (   select_term(Unknown, Form, K, _)
    ->  compare_numbers(Sign, K, 0)
    ;   Sign = (=)
    ).

combine(Unknown, fact(RelationA, A), fact(RelationB, B), fact(Relation, Form)) :-
    solve_for(Unknown, A, Least),
    substitute(Unknown, Least, B, Form),
    Form = lin(_, [_|_]),
    (   RelationA == (=<), RelationB == (=<)
    ->  Relation = (=<)
    ;   Relation = (<)
    ).

% Drops each inequality that those kept and those still to come imply.
irredundant(Facts0, Facts) :-
    findall(Unknown, ( member(fact(_, lin(_, Terms)), Facts0), member(Unknown-_, Terms) ), All),
    sort(All, Unknowns),
    maplist(scratch_node, Unknowns, Scratch),
    maplist(scratch_fact(Scratch), Facts0, Pairs),
    keep_needed(Pairs, Facts).

scratch_node(Unknown, Unknown-Node) :-
    new_node(scratch, slack, Node).

scratch_fact(Scratch, Fact, Fact-scratch(Relation, Constant, Terms)) :-
    Fact = fact(Relation, lin(Constant, Terms0)),
    maplist(scratch_term(Scratch), Terms0, Terms).

scratch_term(Scratch, Unknown-K, Node-K) :-
    memberchk(Unknown-Node, Scratch).

keep_needed([], []).
keep_needed([Fact-Scratch|Pairs], Facts) :-
    (   \+ ( assume_not(Scratch), pairs_values(Pairs, Later), maplist(assume, Later) )
    ->  Facts = Facts1
    ;   assume(Scratch),
        Facts = [Fact|Facts1]
    ),
    keep_needed(Pairs, Facts1).

assume(scratch(Relation, Constant, Terms)) :-
    foldl(add_node, Terms, lin(Constant, []), Form),
    constrain(Relation, Form, scratch, _, []).

assume_not(scratch(Relation, Constant0, Terms0)) :-
    scale(lin(Constant0, Terms0), -1, lin(Constant, Terms)),
    (   Relation == (<)
    ->  assume(scratch(=<, Constant, Terms))
    ;   assume(scratch(<, Constant, Terms))
    ).

add_node(Node-K, Form0, Form) :-
    node_form(Node, Part),
    add_scaled(Form0, K, Part, Form).

% An equation is written Subject = Expression. The other facts have their
% constant on the right and a first coefficient of one.
fact_constraint(Table, fact(Relation, Form), Constraint) :-
    Form = lin(_, Terms),
    Terms = [First-K|_],
    target(Table, First, domain, Domain),
    (   Relation == (=)
    ->  last(Terms, Subject-_),
        solve_for(Subject, Form, Solution),
        target(Table, Subject, variable, Var),
        form_expression(Table, Domain, Solution, Expression),
        Constraint = (Var = Expression)
    ;   solve_for(First, Form, lin(Limit0, Moved)),
        add_scaled(lin(0, [First-1]), -1, lin(0, Moved), Left),
        form_expression(Table, Domain, Left, Expression),
        domain_number(Domain, Limit0, Limit),
        (   K < 0
        ->  converse(Relation, Written)
        ;   Written = Relation
        ),
        Constraint =.. [Written, Expression, Limit]
    ).

converse(<, >).
converse(=<, >=).
converse(=\=, =\=).

target(Table, u(I), Field, Value) :-
    arg(I, Table, Node),
    node(Field, Node, Value).

form_expression(Table, Domain, lin(Constant0, Terms), Expression) :-
    maplist(monomial(Table, Domain), Terms, Monomials),
    domain_number(Domain, Constant0, Constant),
    (   Constant =:= 0, Terms \== []
    ->  polynomial_expression(Monomials, Expression)
    ;   polynomial_expression([[]-Constant|Monomials], Expression)
    ).

monomial(Table, Domain, Unknown-K0, [Var-1]-K) :-
    target(Table, Unknown, variable, Var),
    domain_number(Domain, K0, K).
