:- module(clpfd,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==),
            op(740, yfx, #\/), op(730, yfx, #\), op(720, yfx, #/\), op(710, fy, #\),
            op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=), op(700, xfx, #=<),
            op(700, xfx, #=), op(700, xfx, #\=),
            op(700, xfx, in), op(700, xfx, ins), op(700, xfx, in_set), op(450, xfx, ..),
            (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2,
            (#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#==>)/2, (#<==)/2, (#<==>)/2,
            (in)/2, (ins)/2, (in_set)/2, sum/3, scalar_product/4,
            all_different/1, all_distinct/1, element/3, tuples_in/2,
            global_cardinality/2, global_cardinality/3, circuit/1,
            cumulative/1, cumulative/2, serialized/2, disjoint2/1,
            automaton/3, automaton/8, lex_chain/1, chain/2, zcompare/3, transpose/2,
            indomain/1, label/1, labeling/2,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2, fd_set/2,
            is_fdset/1, empty_fdset/1, fdset_parts/4, empty_interval/2,
            fdset_interval/3, fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2,
            list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_disjoint/2,
            fdset_intersect/2, fdset_intersection/3, fdset_member/2, fdset_eq/2,
            fdset_subset/2, fdset_subtract/3, fdset_union/2, fdset_union/3,
            fdset_complement/2
          ]).

/** <module> Constraints over integers

The exports that are not defined here are written in Go.
*/

:- use_module(library(yall), []).       % as in SWI-Prolog, where this decides the scope of parameters

:- multifile run_propagator/2.

% Not exported, as in SWI-Prolog: removes each value that propagation refutes, until none is left to remove.
contracting(Vars) :-
    must_be(list, Vars),
    maplist(fd_size, Vars, Before),
    maplist(contract, Vars),
    maplist(fd_size, Vars, After),
    (   Before == After
    ->  true
    ;   contracting(Vars)
    ).

contract(X) :-
    fd_dom(X, Domain),
    findall(Value, ( Value in Domain, indomain(Value), X \= Value ), Refuted),
    maplist(#\=(X), Refuted).

% Labelling

%! labeling(+Options:list, +Vars:list) is nondet.
%  Gives Vars each assignment that the constraints allow, in the order that Options ask for.
%  Options: leftmost, ff, ffc, min, max, up, down, step, enum, bisect.
labeling(Options, Vars) :-
    '$labeling_options'(Options, Vars, Strategy, Objectives, Count),
    label_best_first(Objectives, Strategy, Vars),
    (   Count == []
    ->  true
    ;   term_variables(Vars, Open),
        count_assignments(Open, 1, Count)
    ).

label_best_first([], Strategy, Vars) :-
    '$label'(Strategy, Vars).
label_best_first([Objective|Objectives], Strategy, Vars) :-
    cost(Objective, Cost),
    cheapest_first(Cost, Strategy, Vars),
    label_best_first(Objectives, Strategy, Vars).

cost(min(Expr), Cost) :- '$relate'(#=, Cost, Expr).
cost(max(Expr), Cost) :- '$relate'(#=, Cost, -Expr).

cheapest_first(Cost, Strategy, Vars) :-
    '$minimum'(Strategy, Vars, Cost, Least),
    (   Cost = Least
    ;   '$relate'(#>, Cost, Least),
        cheapest_first(Cost, Strategy, Vars)
    ).

count_assignments([], Count, Count).
count_assignments([Var|Vars], Count0, Count) :-
    fd_size(Var, Size),
    Count1 is Count0*Size,
    count_assignments(Vars, Count1, Count).

% Global constraints

%! global_cardinality(+Vars:list, +Pairs:list(pair)) is semidet.
%  Each of Vars is a key of Pairs, and each Key-Count has Count of them.
global_cardinality(Vars, Pairs) :-
    '$cardinality'(Vars, Pairs, domain).

%! global_cardinality(+Vars:list, +Pairs:list(pair), +Options:list) is semidet.
%  As global_cardinality/2; consistency(value) prunes less, and cost(Cost, Matrix) adds up the values. Options: consistency, cost.
global_cardinality(Vars, Pairs, Options) :-
    must_be(list, Options),
    (   memberchk(consistency(value), Options)
    ->  '$cardinality'(Vars, Pairs, value)
    ;   '$cardinality'(Vars, Pairs, domain)
    ),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  must_be(list(list(integer)), Matrix),
        pairs_keys(Pairs, Keys),
        maplist(assignment_cost(Keys), Vars, Matrix, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

assignment_cost(Keys, Var, Row, Cost) :-
    transpose([Keys, Row], Relation),
    tuples_in([[Var, Cost]], Relation).

%! cumulative(+Tasks:list) is semidet.
%  As cumulative/2 with a limit of 1.
cumulative(Tasks) :-
    cumulative(Tasks, []).

%! chain(+Vars:list, +Relation) is semidet.
%  Each of Vars stands in Relation, one of #=, #=<, #>=, #< and #>, to the next.
chain(Vars, Relation) :-
    must_be(list, Vars),
    maplist(must_be_operand, Vars),
    must_be(ground, Relation),
    (   memberchk(Relation, [#=, #=<, #>=, #<, #>])
    ->  link(Vars, Relation)
    ;   domain_error(chain_relation, Relation)
    ).

link([], _).
link([X|Xs], Relation) :-
    link(Xs, X, Relation).

link([], _, _).
link([Y|Ys], X, Relation) :-
    '$relate'(Relation, X, Y),
    link(Ys, Y, Relation).

must_be_operand(X) :-
    (   var(X)
    ->  true
    ;   must_be(integer, X)
    ).

%! zcompare(?Order, ?X, ?Y) is semidet.
%  Order is <, = or >, as the integer X stands to Y.
zcompare(Order, X, Y) :-
    (   integer(X), integer(Y), var(Order)
    ->  compare(Order, X, Y)
    ;   '$compare'(Order, X, Y),
        freeze(Order, clpfd:ordered(Order, X, Y))
    ).

:- public ordered/3.

ordered(<, X, Y) :- '$relate'(#<, X, Y).
ordered(=, X, Y) :- '$relate'(#=, X, Y).
ordered(>, X, Y) :- '$relate'(#>, X, Y).

%! transpose(+Rows:list(list), ?Columns:list(list)) is semidet.
%  Columns are the columns of the matrix that has these Rows.
transpose(Rows, Columns) :-
    must_be(list, Rows),
    (   Rows = [First|_]
    ->  must_be_rows(Rows),
        columns(First, Rows, Columns)
    ;   Columns = []
    ).

must_be_rows([]).
must_be_rows([Row|Rows]) :-
    (   var(Row)
    ->  true
    ;   must_be(list, Row)
    ),
    must_be_rows(Rows).

columns([], Rows, []) :-
    maplist(=([]), Rows).
columns([_|Rest], Rows, [Column|Columns]) :-
    heads_tails(Rows, Column, Tails),
    columns(Rest, Tails, Columns).

heads_tails([], [], []).
heads_tails([[Head|Tail]|Rows], [Head|Heads], [Tail|Tails]) :-
    heads_tails(Rows, Heads, Tails).

% Automata

%! automaton(+Signature:list, +Nodes:list, +Arcs:list) is semidet.
%  The automaton with these source(Node), sink(Node) and arc(From, Integer, To) accepts Signature.
automaton(Signature, Nodes, Arcs) :-
    automaton(_, _, Signature, Nodes, Arcs, [], [], _).

%! automaton(?Sequence, ?Template, +Signature, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%  As automaton/3, where arc(From, Integer, To, Exprs) sets the Counters to Exprs, which may use Template to name parts of the current element of Sequence.
automaton(Sequence0, Template, Signature, Nodes, Arcs0, Counters, Initials, Finals) :-
    maplist(must_be(list), [Signature, Nodes, Arcs0, Counters, Initials]),
    (   var(Sequence0)
    ->  Sequence = Signature
    ;   Sequence = Sequence0
    ),
    maplist(full_arc(Counters), Arcs0, Arcs),
    node_numbers(Nodes, Arcs, Numbers),
    foldl(transition(Numbers), Arcs, Transitions, 1, _),
    node_in(source, Nodes, Numbers, First),
    node_in(sink, Nodes, Numbers, Last),
    foldl(step, Signature, Steps, Taken, First, Last),
    (   Counters == []
    ->  maplist(without_number, Transitions, Relation),
        tuples_in(Steps, Relation),
        Finals = []
    ;   maplist(without_number, Numbered, Steps),
        maplist(arg(1), Numbered, Taken),
        tuples_in(Numbered, Transitions),
        foldl(count(Template, Counters, Arcs), Sequence, Taken, Initials, Finals)
    ).

full_arc(Counters, Arc, arc(From, Symbol, To, Exprs)) :-
    (   var(Arc)
    ->  instantiation_error(Arc)
    ;   Arc = arc(From, Symbol, To)
    ->  Exprs = Counters
    ;   Arc = arc(From, Symbol, To, Exprs)
    ->  must_be(list, Exprs)
    ;   domain_error(automaton_arc, Arc)
    ).

node_numbers(Nodes, Arcs, Numbers) :-
    findall(Node, named_node(Nodes, Arcs, Node), Named),
    list_to_set(Named, Distinct),
    findall(Node-Number, nth0(Number, Distinct, Node), Pairs),
    list_to_assoc(Pairs, Numbers).

named_node(_, Arcs, Node) :-
    member(arc(From, _, To, _), Arcs),
    ( Node = From ; Node = To ).
named_node(Nodes, _, Node) :-
    ( member(source(Node), Nodes) ; member(sink(Node), Nodes) ).

transition(Numbers, arc(From, Symbol, To, _), [N, Before, Symbol, After], N, Next) :-
    get_assoc(From, Numbers, Before),
    get_assoc(To, Numbers, After),
    Next is N+1.

node_in(Role, Nodes, Numbers, State) :-
    Marked =.. [Role, Node],
    findall(Number, (member(Marked, Nodes), get_assoc(Node, Numbers, Number)), States),
    list_to_fdset(States, Set),
    State in_set Set.

step(Symbol, [Before, Symbol, After], _Arc, Before, After).

without_number([_|Step], Step).

count(Template, Counters, Arcs, Element, Taken, Before, After) :-
    copy_term_nat(Template-Counters-Arcs, Element-Before-Instances),
    same_length(Before, After),
    maplist(arc_values, Instances, ByArc),
    transpose(ByArc, ByCounter),
    maplist(element(Taken), ByCounter, After).

arc_values(arc(_, _, _, Exprs), Values) :-
    maplist('$relate'(#=), Values, Exprs).

% FD sets

%! is_fdset(@Set) is semidet.
%  Set is an FD set.
is_fdset(Set) :-
    fdset_to_range(Set, _).

%! empty_fdset(?Set) is semidet.
%  Set is the empty FD set.
empty_fdset(empty).

%! fdset_parts(?Set, ?Min, ?Max, ?Rest) is semidet.
%  Set has the first interval Min..Max, and then the FD set Rest.
fdset_parts(Set, Min, Max, Rest) :-
    (   nonvar(Set)
    ->  fdset_to_range(Set, Domain),
        Set \== empty,
        first_interval(Domain, Min, Max),
        range_to_fdset(Min..Max, First),
        fdset_subtract(Set, First, Rest)
    ;   fdset_interval(First, Min, Max),
        fdset_union(First, Rest, Set),
        fdset_parts(Set, Min, Max, _)
    ).

first_interval(Domain, Min, Max) :-
    (   Domain = Left\/_
    ->  first_interval(Left, Min, Max)
    ;   Domain = Low..High
    ->  Min = Low, Max = High
    ;   Min = Domain, Max = Domain
    ).

%! empty_interval(+Min, +Max) is semidet.
%  No integer lies from Min to Max.
empty_interval(Min, Max) :-
    (   ( Min == sup ; Max == inf )
    ->  true
    ;   range_to_fdset(Min..Max, empty)
    ).

%! fdset_interval(?Set, ?Min, ?Max) is semidet.
%  Set is the one interval Min..Max, which is not empty.
fdset_interval(Set, Min, Max) :-
    (   nonvar(Set)
    ->  Set \== empty,
        fdset_to_range(Set, Min..Max)
    ;   \+ empty_interval(Min, Max),
        range_to_fdset(Min..Max, Set)
    ).

%! fdset_singleton(?Set, ?Element) is semidet.
%  Set has the one Element.
fdset_singleton(Set, Element) :-
    fdset_interval(Set, Element, Element).

%! fdset_min(+Set, -Min) is semidet.
%  Min is the least element of Set, or inf.
fdset_min(Set, Min) :-
    X in_set Set,
    fd_inf(X, Min).

%! fdset_max(+Set, -Max) is semidet.
%  Max is the greatest element of Set, or sup.
fdset_max(Set, Max) :-
    X in_set Set,
    fd_sup(X, Max).

%! fdset_size(+Set, -Size) is semidet.
%  Set has Size elements, or Size is sup.
fdset_size(Set, Size) :-
    (   Set == empty
    ->  Size = 0
    ;   X in_set Set,
        fd_size(X, Size)
    ).

%! list_to_fdset(+Integers:list, -Set) is det.
%  Set is the FD set of Integers.
list_to_fdset(Integers, Set) :-
    must_be(list(integer), Integers),
    foldl(joined, Integers, 1..0, Domain),
    range_to_fdset(Domain, Set).

joined(Part, Domain, Domain\/Part).

%! fdset_to_list(+Set, -Integers:list) is semidet.
%  Integers are the elements of the finite Set, in order.
fdset_to_list(Set, Integers) :-
    fdset_size(Set, Size),
    integer(Size),
    findall(X, fdset_member(X, Set), Integers).

%! fdset_member(?Element, +Set) is nondet.
%  Element is in Set, which must be finite if Element is unbound.
fdset_member(Element, Set) :-
    Element in_set Set,
    indomain(Element).

%! fdset_add_element(+Set0, +Element, -Set) is semidet.
%  Set is Set0 with Element.
fdset_add_element(Set0, Element, Set) :-
    list_to_fdset([Element], One),
    fdset_union(Set0, One, Set).

%! fdset_del_element(+Set0, +Element, -Set) is semidet.
%  Set is Set0 without Element.
fdset_del_element(Set0, Element, Set) :-
    list_to_fdset([Element], One),
    fdset_subtract(Set0, One, Set).

%! fdset_union(+A, +B, -Union) is semidet.
%  Union has the elements of both FD sets.
fdset_union(A, B, Union) :-
    fdset_union([A, B], Union).

%! fdset_union(+Sets:list, -Union) is semidet.
%  Union has the elements of all the FD sets.
fdset_union(Sets, Union) :-
    must_be(list, Sets),
    maplist(fdset_to_range, Sets, Parts),
    foldl(joined, Parts, 1..0, Domain),
    range_to_fdset(Domain, Union).

%! fdset_complement(+Set, -Complement) is semidet.
%  Complement has the integers that are not in Set.
fdset_complement(Set, Complement) :-
    fdset_to_range(Set, Domain),
    range_to_fdset(\Domain, Complement).

%! fdset_subtract(+A, +B, -Difference) is semidet.
%  Difference has the elements of A that are not in B.
fdset_subtract(A, B, Difference) :-
    fdset_to_range(A, InA),
    fdset_to_range(B, InB),
    range_to_fdset(\ (\InA\/InB), Difference).

%! fdset_intersection(+A, +B, -Common) is semidet.
%  Common has the elements that are in both FD sets.
fdset_intersection(A, B, Common) :-
    fdset_complement(B, Outside),
    fdset_subtract(A, Outside, Common).

%! fdset_disjoint(+A, +B) is semidet.
%  The FD sets have no element in common.
fdset_disjoint(A, B) :-
    fdset_intersection(A, B, empty).

%! fdset_intersect(+A, +B) is semidet.
%  The FD sets have an element in common.
fdset_intersect(A, B) :-
    fdset_intersection(A, B, Common),
    Common \== empty.

%! fdset_subset(+A, +B) is semidet.
%  Every element of A is in B.
fdset_subset(A, B) :-
    fdset_subtract(A, B, empty).

%! fdset_eq(+A, +B) is semidet.
%  The FD sets have the same elements.
fdset_eq(A, B) :-
    fdset_to_range(A, Domain),
    fdset_to_range(B, Domain).

% Goal expansion

% A constraint in a clause becomes plain arithmetic for when its variables turn
% out to be integers, and else is posted. The flag clpfd_goal_expansion turns this off.

expansion(Goal, (Test -> Fast ; Otherwise)) :-
    Goal =.. [Relation, X, Y],
    comparison(Relation, Comparison),
    phrase(evaluable(X), DefinedX),
    phrase(evaluable(Y), DefinedY),
    append(DefinedX, DefinedY, Defined),
    Posted = clpfd:'$relate'(Relation, X, Y),
    integer_test(X-Y, Defined, Test),
    Fast =.. [Comparison, X, Y],
    (   Relation == (#=)
    ->  evaluation(Y, X, DefinedX, Posted, Reversed),
        evaluation(X, Y, DefinedY, Reversed, Otherwise)
    ;   Otherwise = Posted
    ).

evaluation(Result, Expr, Defined, Otherwise, Goal) :-
    (   var(Result)
    ->  integer_test(Expr, Defined, Test),
        Goal = (var(Result), Test -> Result is Expr ; Otherwise)
    ;   Goal = Otherwise
    ).

integer_test(Term, Defined, Test) :-
    term_variables(Term, Vars),
    integer_goals(Vars, Defined, Goals),
    conjunction(Goals, Test).

integer_goals([], Goals, Goals).
integer_goals([Var|Vars], Rest, [integer(Var)|Goals]) :-
    integer_goals(Vars, Rest, Goals).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

comparison(#=, =:=).
comparison(#\=, =\=).
comparison(#<, <).
comparison(#>, >).
comparison(#=<, =<).
comparison(#>=, >=).

% The tests under which is/2 gives an expression the value that a constraint does.
evaluable(X) --> { var(X) ; integer(X) }, !.
evaluable(-X) --> evaluable(X).
evaluable(abs(X)) --> evaluable(X).
evaluable(X+Y) --> evaluable(X), evaluable(Y).
evaluable(X-Y) --> evaluable(X), evaluable(Y).
evaluable(X*Y) --> evaluable(X), evaluable(Y).
evaluable(min(X, Y)) --> evaluable(X), evaluable(Y).
evaluable(max(X, Y)) --> evaluable(X), evaluable(Y).
evaluable(X/\Y) --> evaluable(X), evaluable(Y).
evaluable(X\/Y) --> evaluable(X), evaluable(Y).
evaluable(X xor Y) --> evaluable(X), evaluable(Y).
evaluable(X//Y) --> evaluable(X), divisor(Y).
evaluable(X div Y) --> evaluable(X), divisor(Y).
evaluable(X mod Y) --> evaluable(X), divisor(Y).
evaluable(X rem Y) --> evaluable(X), divisor(Y).
evaluable(X^Y) --> evaluable(X), natural(Y).
evaluable(X<<Y) --> evaluable(X), natural(Y).
evaluable(X>>Y) --> evaluable(X), natural(Y).

divisor(Y) --> { integer(Y), Y =\= 0 }, !.
divisor(Y) --> evaluable(Y), [Y =\= 0].

natural(Y) --> { integer(Y), Y >= 0 }, !.
natural(Y) --> evaluable(Y), [Y >= 0].

expands_here(Goal) :-
    \+ current_prolog_flag(clpfd_goal_expansion, false),
    prolog_load_context(module, Module),
    predicate_property(Module:Goal, imported_from(clpfd)).

expanded(Goal, Expanded) :-
    expands_here(Goal),
    expansion(Goal, Expanded),
    !.

:- multifile system:goal_expansion/2.

system:goal_expansion(X #= Y, Goal) :- expanded(X #= Y, Goal).
system:goal_expansion(X #\= Y, Goal) :- expanded(X #\= Y, Goal).
system:goal_expansion(X #< Y, Goal) :- expanded(X #< Y, Goal).
system:goal_expansion(X #> Y, Goal) :- expanded(X #> Y, Goal).
system:goal_expansion(X #=< Y, Goal) :- expanded(X #=< Y, Goal).
system:goal_expansion(X #>= Y, Goal) :- expanded(X #>= Y, Goal).
