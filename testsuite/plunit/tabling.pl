:- begin_tests(tabling).

:- table left/2, right/2, double/2, even/1, odd/1, fib/2, sum//1, same/1, ground_call/0, nothing/0.

edge(a, b). edge(b, c). edge(c, a). edge(c, d).

left(X, Y) :- left(X, Z), edge(Z, Y).
left(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y).
right(X, Y) :- edge(X, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y).

even(0).
even(N) :- odd(M), M < 6, N is M+1.
odd(N) :- even(M), N is M+1.

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N-1, B is N-2, fib(A, FA), fib(B, FB), F is FA+FB.

sum(V) --> sum(A), [-], [B], { V is A-B }.
sum(V) --> [V].

same(X) :- member(X, [f(_, _), f(A, A), f(_, _), 1, 1.0, 1, "s", s, "s", 1r3, 12345678901234567890123]).

ground_call :- write(first).
ground_call :- write(second).

nothing :- nothing.

test(recursion, [forall(member(P, [left, right, double])), Ys == [a,b,c,d]]) :-
    findall(Y, call(P, a, Y), Found), msort(Found, Ys).
test(open_call, [forall(member(P, [left, right, double])), N == 12]) :- aggregate_all(count, call(P, _, _), N).
test(aliased_call, set(X == [a,b,c])) :- left(X, X).
test(mutual, set(N == [0,2,4,6])) :- even(N).
test(big_answer, F == 354224848179261915075) :- fib(100, F).
test(deep, Digits == 627) :- fib(3000, F), atom_length(F, Digits).
test(grammar, all(V == [5])) :- phrase(sum(V), [10,-,3,-,2]).
test(variants, N == 8) :- aggregate_all(count, same(_), N).
test(answer_keeps_sharing) :- once(( same(f(A, B)), A == B )).
test(ground_call_runs_once, T == "first") :-
    abolish_all_tables, with_output_to(string(T), ( ground_call, ground_call )).
test(loop_fails, fail) :- nothing.
test(clauses_are_kept, N == 2) :- aggregate_all(count, clause(left(_, _), _), N).
test(property) :- predicate_property(left(_, _), tabled).
test(attributed, error(type_error(free_of_attvar, _))) :- freeze(X, true), same(X).
test(cyclic, error(type_error(acyclic_term, _))) :- X = f(X), same(X).
test(bad_mode, error(domain_error(tabled_mode, best))) :- table(bad(_, best)).
test(builtin, error(permission_error(modify, static_procedure, _))) :- table(atom/1).

:- dynamic reading/1 as incremental.
:- table first_readings/1 as opaque.
first_readings(X) :- reading(X).

test(opaque, Before-After == [1]-[1]) :-
    assertz(reading(1)), findall(X, first_readings(X), Before),
    assertz(reading(2)), findall(X, first_readings(X), After).

:- end_tests(tabling).

:- begin_tests(tabling_modes).

:- table distance(_, _, min), route(_, _, lattice(shorter/3)), range(min, max), ends(first, last),
         total(_, sum), lowest(po((<)/2)), shared(_, first).

road(a, b, 7). road(a, c, 1). road(c, b, 2). road(b, a, 1). road(b, d, 5).

distance(X, Y, D) :- road(X, Y, D).
distance(X, Y, D) :- distance(X, Z, A), road(Z, Y, B), D is A+B.

route(X, Y, [X,Y]) :- road(X, Y, _).
route(X, Y, [X|Rest]) :- road(X, Z, _), route(Z, Y, Rest).
shorter(A, B, C) :- length(A, M), length(B, N), ( M =< N -> C = A ; C = B ).

range(X, X) :- member(X, [2,1,3]).
ends(X, X) :- member(X, [b,c,a]).
total(K, V) :- member(K-V, [a-1, b-5, a-1, a-2]).
lowest(X) :- member(X, [3,1,2]).
shared(f(X), g(X)).
shared(f(_), h).

test(min, set(Y-D == [a-4, b-3, c-1, d-8])) :- distance(a, Y, D).
test(one_answer, all(D == [8])) :- distance(a, d, D).
test(lattice, all(R == [[c,b,d]])) :- route(c, d, R).
test(each_argument_by_itself, A-B == 1-3) :- range(A, B).
test(first_and_last, A-B == b-a) :- ends(A, B).
test(aliased_outputs, fail) :- range(A, A).
test(sum, set(K-V == [a-4, b-5])) :- total(K, V).
test(partial_order, X == 1) :- lowest(X).
test(shared_variable, K-V =@= f(X)-g(X)) :- shared(K, V).
test(bound_output, error(uninstantiation_error(8))) :- distance(a, d, 8).

:- end_tests(tabling_modes).

:- begin_tests(tabling_control).

:- dynamic fact/1, broken/0, remembered/1.
:- table cached/1, outer/1, inner/1, guarded/1, wins/1, paradox/0, counted/1, abolishing/1, first_of/1.

cached(X) :- fact(X).

outer(X) :- inner(X).
outer(1).
inner(X) :- outer(Y), Y < 3, X is Y+1, ( X == 3, broken -> throw(broken) ; true ).

guarded(X) :- catch(outer(X), broken, X = caught).
guarded(X) :- guarded(Y), Y == caught, X = after.

wins(N) :- member(Step, [1,2]), M is N-Step, M >= 0, tnot(wins(M)).
paradox :- tnot(paradox).

:- table holds/1.
% a and b are a draw. c is won through d, which loses to e. f and g only support each other once h is refuted.
holds(X) :- member(X-Y, [a-b, b-a, c-d, d-e, e-c, h-i]), tnot(holds(Y)).
holds(e).
holds(f) :- holds(g) ; holds(h).
holds(g) :- holds(f).
holds(i) :- tnot(holds(f)) ; true.
holds(j) :- holds(a) ; undefined.
truth(X, Truth) :- call_delays(holds(X), Delays), ( Delays == true -> Truth = true ; Truth = undefined ).
counted(N) :- aggregate_all(count, ( between(1, 9, I), wins(I) ), N).

abolishing(0).
abolishing(N) :- abolishing(M), M < 3, abolish_all_tables, N is M+1.

first_of(0).
first_of(N) :- first_of(M), M < 3, member(Step, [1,5]), !, N is M+Step.

:- table catching/1.
catching(0).
catching(N) :- catch(( catching(M), M < 3, ( M =:= 2 -> throw(two) ; N is M+1 ) ), two, N = 10).

:- dynamic link/2 as incremental.
:- table linked/2 as incremental.
linked(X, Y) :- link(X, Y).
linked(X, Y) :- linked(X, Z), link(Z, Y).
linked_list(List) :- findall(Y, linked(a, Y), Found), msort(Found, List).

facts(List) :- retractall(fact(_)), forall(member(X, List), assertz(fact(X))).
cached_list(List) :- findall(X, cached(X), Found), msort(Found, List).

test(abolish) :-
    abolish_all_tables, facts([1]), cached_list([1]),
    facts([2]), cached_list([1]),
    abolish_all_tables, cached_list([2]).
test(abolish_subgoals) :-
    abolish_all_tables, facts([1,2]), cached(1), cached(2), facts([]),
    abolish_table_subgoals(cached(1)),
    \+ cached(1), cached(2).
test(abolish_while_reading, set(X == [1,2,3])) :-
    abolish_all_tables, facts([1,2,3]), cached(X), abolish_all_tables.
test(abolish_while_filling, set(N == [0,1,2,3])) :- abolishing(N).
test(current_table, all(G == [cached(1)])) :-
    abolish_all_tables, ignore(cached(1)), current_table(cached(1), _), \+ current_table(cached(_), _),
    current_table(G, _).
test(exception, set(X == [1,2,3])) :-
    abolish_all_tables, assertz(broken),
    catch(( outer(_), fail ), broken, retract(broken)),
    outer(X).
test(exception_inside_a_table, [cleanup(retractall(broken)), set(X == [after, caught])]) :-
    abolish_all_tables, assertz(broken), guarded(X).
test(negation, set(N == [1,2,4,5])) :- between(0, 6, N), wins(N).
test(aggregation_of_lower_tables, N == 6) :- counted(N).
test(loop_through_negation, Delays == (paradox, tnot(paradox))) :- call_delays((paradox, tnot(paradox)), Delays).
test(well_founded, [forall(member(Calls, [[_], [a,b,c,d,e,f,g,h,i,j], [j,i,h,g,f,e,d,c,b,a]])),
                    set(X-Truth == [a-undefined, b-undefined, c-true, e-true, i-true, j-undefined])]) :-
    abolish_all_tables, member(X, Calls), truth(X, Truth).
test(negation_of_untabled, error(permission_error(tnot, non_tabled_procedure, _))) :- tnot(fact(_)).
test(cut_after_suspension, set(N == [0,1,2,3])) :- first_of(N).
test(table_and_untable, Tabled-Plain == [1]-[1,1]) :-
    retractall(remembered(_)), assertz(remembered(1)), assertz(remembered(1)),
    table(remembered/1), findall(X, remembered(X), Tabled),
    untable(remembered/1), findall(X, remembered(X), Plain).

test(catch_around_a_suspended_call, set(N == [0,1,2,10])) :- catching(N).
test(incremental) :-
    retractall(link(_, _)), linked_list([]),
    assertz(link(a, b)), assertz(link(b, a)), linked_list([a,b]),
    retract(link(b, a)), linked_list([b]).

:- end_tests(tabling_control).

% Seeded random graphs, against Floyd and Warshall's method.
:- begin_tests(tabling_random).

:- table reach/4, least(_, _, _, _, min).

arc(Seed, X, Y, W) :-
    between(1, 11, I),
    N is (Seed*7919 + I*I*104729 + I*Seed*Seed) mod 10007,
    X is N mod 7, Y is N//7 mod 7, W is N//49 mod 9.

reach(_, Seed, X, Y) :- arc(Seed, X, Y, _).
reach(left, Seed, X, Y) :- reach(left, Seed, X, Z), arc(Seed, Z, Y, _).
reach(right, Seed, X, Y) :- arc(Seed, X, Z, _), reach(right, Seed, Z, Y).
reach(double, Seed, X, Y) :- reach(double, Seed, X, Z), reach(double, Seed, Z, Y).

least(_, Seed, X, Y, W) :- arc(Seed, X, Y, W).
least(left, Seed, X, Y, W) :- least(left, Seed, X, Z, A), arc(Seed, Z, Y, B), W is A+B.
least(right, Seed, X, Y, W) :- arc(Seed, X, Z, A), least(right, Seed, Z, Y, B), W is A+B.
least(double, Seed, X, Y, W) :- least(double, Seed, X, Z, A), least(double, Seed, Z, Y, B), W is A+B.

through(Z, Paths0, Paths) :-
    findall(X-Y-W, ( member(X-Z-A, Paths0), member(Z-Y-B, Paths0), W is A+B ), New, Paths0),
    msort(New, Sorted),
    sort(1, @<, Sorted, Paths).

test(closure, forall(between(1, 15, Seed))) :-
    findall(X-Y-W, arc(Seed, X, Y, W), Arcs),
    foldl(through, [0,1,2,3,4,5,6], Arcs, Paths),
    findall(Pair, member(Pair-_, Paths), Pairs),
    forall(member(Style, [left, right, double]),
           ( findall(X-Y, ( between(0, 6, X), reach(Style, Seed, X, Y) ), Reached),
             msort(Reached, Pairs),
             findall(X-Y-W, least(Style, Seed, X, Y, W), Distances),
             msort(Distances, Paths)
           )).

:- end_tests(tabling_random).

:- begin_tests(tabling_long_calls).

:- table cell/3.
cell(Index, Grid, Value) :- flag(cells_read, N, N+1), arg(Index, Grid, Value).

grid(Last, Grid) :-
    findall(Cell, ( between(1, 700, N), member(Cell, [N, 0.5, "text", f(N)]) ), Cells, [Last]),
    Grid =.. [grid|Cells].

test(variants_share_a_table, Values-Reads == [a, b, a, 0.5]-3) :-
    abolish_all_tables,
    flag(cells_read, _, 0),
    findall(Value, ( member(Last-Index, [a-2801, b-2801, a-2801, a-2]), grid(Last, Grid), cell(Index, Grid, Value) ), Values),
    flag(cells_read, Reads, Reads).
test(goals_are_rebuilt) :-
    abolish_all_tables,
    grid(a, Kept), grid(b, Dropped), grid(c, Absent),
    cell(1, Kept, _), cell(1, Dropped, _),
    abolish_table_subgoals(cell(_, Dropped, _)),
    current_table(cell(1, Kept, _), _),
    \+ current_table(cell(1, Dropped, _), _),
    \+ current_table(cell(1, Absent, _), _).

:- end_tests(tabling_long_calls).
