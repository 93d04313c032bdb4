:- begin_tests(chr_leq).
:- use_module(library(chr)).
:- chr_constraint leq/2.

reflexivity  @ leq(X, X) <=> true.
antisymmetry @ leq(X, Y), leq(Y, X) <=> X = Y.
idempotence  @ leq(X, Y) \ leq(X, Y) <=> true.
transitivity @ leq(X, Y), leq(Y, Z) ==> leq(X, Z).

stored(Count) :- aggregate_all(count, find_chr_constraint(leq(_, _)), Count).

test(transitive) :-
    leq(X, Y), leq(Y, Z), stored(3),
    once(( find_chr_constraint(leq(A, B)), A-B == X-Z )).
test(cycle_leaves_one_plain_variable) :-
    leq(X, Y), leq(Y, Z), leq(Z, X),
    X == Y, Y == Z, stored(0), \+ attvar(X).
test(aliasing_wakes) :- leq(X, Y), leq(Y, Z), X = Z, X == Y, stored(0).
test(binding_wakes) :- leq(X, Y), X = 1, stored(1), Y = 1, stored(0).
test(structure_passes_on_its_constraints) :- leq(X, Y), X = f(A), Y = f(B), stored(1), A = B, stored(0).
test(key_that_became_ground) :- leq(X, 2), X = 1, leq(1, 2), stored(1).
test(failure, fail) :- leq(1, 2), leq(2, 1).
test(backtracking) :- leq(a, b), \+ \+ ( leq(b, c), stored(3) ), stored(1).
test(exception) :- leq(a, b), catch(( leq(b, c), throw(out) ), out, true), stored(1).
test(show_store, Text == "leq(a,c)\nleq(b,c)\nleq(a,b)\n") :-
    leq(a, b), leq(b, c),
    once(current_chr_constraint(Module:leq(a, b))),
    with_output_to(string(Text), chr_show_store(Module)).
test(show_store_unbound, error(instantiation_error)) :- chr_show_store(_).
test(no_attribute_goals, Goals == []) :- leq(X, Y), copy_term(X-Y, _, Goals).
test(copy_is_outside_the_store) :- leq(X, Y), duplicate_term(X-Y, A-B), A = B, stored(1).
test(bad_port, error(domain_error(chr_port, enter))) :- chr_leash([enter]).

:- end_tests(chr_leq).

:- begin_tests(chr_domains).
:- use_module(library(chr)).
:- chr_constraint dom(?int, +list(int)), paint(?colours), count(+natural).
:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_type colour ---> red ; blue.
:- chr_type colours == list(colour).

dom(_, []) <=> fail.
dom(X, [Y]) <=> X = Y.
dom(X, L) <=> nonvar(X) | memberchk(X, L).
dom(X, L1), dom(X, L2) <=> intersection(L1, L2, L3), dom(X, L3).

test(intersection, A == 3) :- dom(A, [1,2,3]), dom(A, [3,4,5]).
test(empty, fail) :- dom(A, [1,2]), dom(A, [3,4]).
test(binding, all(A == [1,3])) :- dom(A, [1,3]), between(0, 4, A).
test(builtin_type, error(type_error(int, a))) :- dom(a, [1]).
test(natural, error(type_error(natural, -1))) :- count(-1).
test(alias) :- paint([red, blue]).
test(constructor, error(type_error(colour, green))) :- paint([red, green]).
test(late_type_error, error(type_error(list(colour), end))) :- paint([red|Tail]), Tail = end.

:- end_tests(chr_domains).

% The orders of firing are those that SWI-Prolog 9 shows.
:- begin_tests(chr_order).
:- use_module(library(chr)).
:- chr_constraint
    a/1, b/1, c/0, p/2, q/1, three/1, step/1, stop/0, item/1, ask/0, answer/1,
    shape/1, pick/1, peek/1, again/1, left/1, right/1, both/0.

say(Term) :- print(Term), write(' ').
says(Goal, Text) :- with_output_to(string(Text), Goal).

a(X), a(Y) ==> say(X-Y).
c, a(X) ==> say(X).
b(X) \ b(Y) <=> say(X-Y).
p(X, Y) ==> nonvar(X) | say(p(Y)).
q(X) ==> nonvar(X) | say(q).
three(X), three(Y), three(Z) <=> say(X-Y-Z).

step(_), item(X) ==> say(X), ( X == 2 -> stop ; true ).
stop \ step(_) <=> true.

ask, answer(X) # Id ==> say(X) pragma passive(Id).
ask, item(X) # passive ==> say(X).

shape(f(X, X)) <=> say(same(X)).
shape([_|"s"]) <=> say(string).
shape(1.0) <=> say(float).

pick(X) <=> member(X, [1,2,3]).
peek(X) <=> find_chr_constraint(peek(Y)), Y == X | say(seen).
again(X) ==> nonvar(X) | say(again) pragma no_history.
both \ left(X), right(Y) <=> say(X-Y).

test(propagation, T == "2-1 1-2 3-2 3-1 2-3 1-3 3 2 1 ") :- says(( a(1), a(2), a(3), c ), T).
test(history_survives_waking, T == "") :- says(( a(X), a(Y) ), _), says(X-Y = 1-2, T).
test(new_constraint_is_removed_first, T == "1-2 ") :- says(( b(1), b(2) ), T), find_chr_constraint(b(1)), !.
test(waking, T == "p(1) p(2) q q ") :- says(( q(X), p(X, 1), q(X), p(X, 2), X = 1 ), T).
test(fires_once_over_two_wakings, T == "q ") :- says(( q(X), X = f(Y), Y = 1 ), T).
test(no_history, T == "again again ") :- says(( again(X), X = f(Y), Y = 1 ), T).
test(heads_match_distinct_constraints, T == "3-2-1 ") :- says(( three(1), three(2), three(3) ), T).
test(removed_active_stops, T == "3 2 ") :- says(( item(1), item(2), item(3), step(go) ), T).
test(passive, T == "1 2 ") :- says(( answer(1), item(2), ask, answer(3), item(4) ), T).
test(matching_binds_nothing, T == "") :- says(( shape(X), shape(f(A, B)), shape(1) ), T), var(X), A \== B.
test(matching, T == "same(1) string float ") :-
    says(( shape(f(A, 1)), A = 1, shape([a|"s"]), shape(1.0) ), T).
test(choices_in_body, all(X == [1,2,3])) :- pick(X).
test(guard_sees_active, T == "seen ") :- says(peek(1), T).
test(removed_partners, T == "2-c 1-b ") :- says(( left(1), left(2), right(a), right(b), right(c), both ), T).

:- end_tests(chr_order).

:- begin_tests(chr_guards).
:- use_module(library(chr)).
:- chr_constraint one/2, positive/1, half/2.

one(X, Result) <=> X = 1 | Result = one.
positive(X) <=> X > 0 | true.
half(X, Half) <=> member(Y, [1,2,3]), X =:= 2*Y, ! | Half = Y.

test(binding_guard_waits, R == one) :- one(X, R), var(X), var(R), X = 1.
test(error_passes, error(instantiation_error)) :- positive(_).
test(guard_binds_its_own, H == 2) :- half(4, H).

:- end_tests(chr_guards).

:- begin_tests(chr_indexes).
:- use_module(library(chr)).
:- chr_option(optimize, full).
:- chr_constraint cell(+, ?), get(+, ?), delete(+), edge(?, ?), path(?, ?), hub/1, spoke/1, link/2.

cell(K, V) \ get(K, X) <=> X = V.
get(_, _) <=> fail.
cell(K, _), delete(K) <=> true.

path(X, Y) \ path(X, Y) <=> true.
edge(X, Y) ==> path(X, Y).
edge(X, Y), path(Y, Z) ==> path(X, Z).

hub(X), spoke(Y) ==> X \== Y | link(X, Y).

key(I, Key) :- K is I mod 4, nth0(K, [I, f(I), Big, Float], Key), Big is I*2**70, Float is I/8.0.
put(I) :- key(I, Key), cell(Key, I).
drop(I) :- ( I mod 3 =:= 0 -> true ; key(I, Key), delete(Key) ).

random_edges(Seed, Edges) :-
    findall(X-Y, ( between(1, 9, I), N is (Seed*7919+I*I*104729+I*Seed*Seed) mod 1009,
                   X is N mod 6, Y is N//6 mod 6 ),
            Edges).

reaches(Edges, X, Y) :- between(0, 5, X), setof(Z, walk(Edges, [X], Z), Ys), member(Y, Ys).
walk(Edges, [X|Seen], Z) :-
    member(X-Y, Edges),
    ( Z = Y ; \+ memberchk(Y, [X|Seen]), walk(Edges, [Y,X|Seen], Z) ).

post_edge(Nodes, X-Y) :- nth0(X, Nodes, A), nth0(Y, Nodes, B), edge(A, B).

test(growth_and_removal, Found == Expected) :-
    numlist(1, 300, Is), maplist(put, Is), maplist(drop, Is),
    findall(V, ( member(I, Is), key(I, Key), get(Key, V) ), Found),
    findall(I, ( member(I, Is), I mod 3 =:= 0 ), Expected).
test(listed_newest_first, all(V == [3,2,1])) :- maplist(put, [1,2,3]), find_chr_constraint(cell(_, V)).
test(long_history, N == 40) :-
    length(Spokes, 40), maplist(spoke, Spokes), hub(X), X = f(Y), Y = 1,
    aggregate_all(count, find_chr_constraint(link(_, _)), N).
test(closure_of_random_graphs,
     [ forall(( between(1, 8, Seed), member(Nodes, [[0,1,2,3,4,5], [_,1,_,3,_,5], [_,_,_,_,_,_]]) )),
       Paths == Expected
     ]) :-
    random_edges(Seed, Edges),
    maplist(post_edge(Nodes), Edges),
    Nodes = [0,1,2,3,4,5],
    findall(X-Y, find_chr_constraint(path(X, Y)), Found), msort(Found, Paths),
    findall(X-Y, reaches(Edges, X, Y), Expected).

:- end_tests(chr_indexes).
