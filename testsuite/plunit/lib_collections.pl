:- begin_tests(lib_assoc).

abc(A) :- list_to_assoc([b-2,a-1,c-3], A).
% A fixed, scattered order of 1..100.
scattered(Keys) :- findall(K, (between(1, 100, I), K is I*37 mod 101), Keys).
put_checked(K, A0, A) :- put_assoc(K, A0, K, A), is_assoc(A).
del_checked(K, A0, A) :- del_assoc(K, A0, K, A), is_assoc(A).
double(X, Y) :- Y is 2*X.

test(get, V == 2) :- abc(A), get_assoc(b, A, V).
test(del_shape, A == t(a, 1, >, t, t(c, 3, -, t, t))) :- abc(A0), del_assoc(b, A0, _, A).
test(get_missing, fail) :- abc(A), get_assoc(d, A, _).
test(get_unbound, error(instantiation_error)) :- get_assoc(a, _, _).
test(replace, O-L == 2-[a-1,b-9,c-3]) :- abc(A), get_assoc(b, A, O, B, 9), assoc_to_list(B, L).
test(overwrite, L == [0,2,3]) :- abc(A), put_assoc(a, A, 0, B), assoc_to_values(B, L).
test(shape, A == t(b,2,<,t(a,1,-,t,t),t)) :- list_to_assoc([a-1,b-2], A).
test(duplicates, error(domain_error(unique_key_pairs, _))) :- list_to_assoc([a-1,a-2], _).
test(ordered, K == [a,b]) :- ord_list_to_assoc([a-1,b-2], A), assoc_to_keys(A, K).
test(unordered, error(domain_error(key_ordered_pairs, _))) :- ord_list_to_assoc([b-1,a-2], _).
test(gen, all(K-V == [a-1,b-2,c-3])) :- abc(A), gen_assoc(K, A, V).
test(map2) :- abc(A), map_assoc(integer, A), \+ map_assoc(atom, A).
test(map3, L == [2,4,6]) :- abc(A), map_assoc(double, A, B), assoc_to_values(B, L).
test(extremes, [K,V,L,W] == [a,1,c,3]) :- abc(A), min_assoc(A, K, V), max_assoc(A, L, W).
test(del_extremes, [K,L,R] == [a,c,[b-2]]) :-
    abc(A), del_min_assoc(A, K, _, B), del_max_assoc(B, L, _, C), assoc_to_list(C, R).
test(stays_balanced, A == Empty) :-
    scattered(Keys), empty_assoc(Empty),
    foldl(put_checked, Keys, Empty, Full),
    reverse(Keys, Others), foldl(del_checked, Others, Full, A).
test(unbalanced, fail) :- is_assoc(t(a,1,-,t,t(b,2,-,t,t))).

:- end_tests(lib_assoc).

:- begin_tests(lib_rbtrees).

abc(T) :- list_to_rbtree([b-2,a-1,c-3], T).
scattered(Step, Keys) :- findall(K, (between(1, 100, I), K is I*Step mod 101), Keys).
put_checked(K, T0, T) :- rb_insert_new(T0, K, K, T), is_rbtree(T).
del_checked(K, T0, T) :- rb_delete(T0, K, K, T), is_rbtree(T).
add_value(_-V, S0, S) :- S is S0+V.

test(lookup, V == 2) :- abc(T), rb_lookup(b, V, T).
test(partial_map_of_no_tree, error(instantiation_error)) :- rb_partial_map(_, [], succ, _).
test(in, all(K == [a,b,c])) :- abc(T), rb_in(K, _, T).
test(insert, L == [a-0,b-2,c-3]) :- abc(T), rb_insert(T, a, 0, U), rb_visit(U, L).
test(insert_new, fail) :- abc(T), rb_insert_new(T, a, 0, _).
test(update, O-V == 2-9) :- abc(T), rb_update(T, b, O, 9, U), rb_lookup(b, V, U).
test(update_missing, fail) :- abc(T), rb_update(T, z, 1, _).
test(apply, V == 3) :- abc(T), rb_apply(T, b, succ, U), rb_lookup(b, V, U).
test(neighbours, [N,P] == [c,a]) :- abc(T), rb_next(T, b, N, _), rb_previous(T, b, P, _).
test(no_next, fail) :- abc(T), rb_next(T, c, _, _).
test(extremes, [A,B] == [a,c]) :- abc(T), rb_min(T, A, _), rb_max(T, B, _).
test(del_extremes, K == [b]) :-
    abc(T), rb_del_min(T, a, 1, U), rb_del_max(U, c, 3, V), rb_keys(V, K).
test(map, L == [a-2,b-3,c-4]) :- abc(T), rb_map(T, integer), rb_map(T, succ, U), rb_visit(U, L).
test(partial_map, L == [a-2,b-2,c-4]) :- abc(T), rb_partial_map(T, [a,c], succ, U), rb_visit(U, L).
test(fold, S == 6) :- abc(T), rb_fold(add_value, T, 0, S).
test(clone, P =@= [a-_,b-_,c-_]) :- abc(T), rb_clone(T, _, P).
test(built_trees_are_valid, forall(between(1, 20, N))) :-
    findall(I-I, between(1, N, I), L), ord_list_to_rbtree(L, T), is_rbtree(T), rb_size(T, N).
test(stays_valid, forall(member(Step, [1,11,100]))) :-
    scattered(37, Keys), rb_new(Empty), foldl(put_checked, Keys, Empty, Full),
    scattered(Step, Others), foldl(del_checked, Others, Full, T), rb_empty(T).

:- end_tests(lib_rbtrees).

:- begin_tests(lib_heaps).

heap(H) :- list_to_heap([2-b,3-c,1-a], H).

test(drain, L == [1-a,2-b,3-c]) :- heap(H), is_heap(H), heap_to_list(H, L).
test(ties, L == [1-b,1-a,2-c,2-d,2-e]) :- list_to_heap([1-a,1-b,2-c,2-d,2-e], H), heap_to_list(H, L).
test(get, [P,K,N] == [0,z,3]) :-
    heap(H), add_to_heap(H, 0, z, G), get_from_heap(G, P, K, F), heap_size(F, N).
test(get_empty, fail) :- empty_heap(H), get_from_heap(H, _, _, _).
test(min, [A,B,C] == [a,a,b]) :- heap(H), min_of_heap(H, _, A), min_of_heap(H, _, B, _, C).
test(delete, P-L == 2-[1-a,3-c]) :- heap(H), delete_from_heap(H, P, b, G), heap_to_list(G, L).
test(merge, K == z) :- heap(H), singleton_heap(G, 0, z), merge_heaps(H, G, F), min_of_heap(F, _, K).

:- end_tests(lib_heaps).

:- begin_tests(lib_ordsets).

test(is_ordset) :- is_ordset([a,b]), \+ is_ordset([b,a]), \+ is_ordset([a,a]).
test(from_list, S == [a,b]) :- list_to_ord_set([b,a,b], S).
test(empty, S == []) :- ord_empty(S).
test(memberchk) :- ord_memberchk(b, [a,b]), \+ ord_memberchk(_, [a]).
test(add, S == [a,b,c]) :- ord_add_element([a,c], b, S).
test(del, S == [a,c]) :- ord_del_element([a,b,c], b, S).
test(selectchk, R-S == [b]-[a,b]) :- ord_selectchk(a, [a,b], R), ord_selectchk(a, S, [b]).
test(subset) :- ord_subset([a,c], [a,b,c]), \+ ord_subset([a,d], [a,b,c]).
test(overlap) :- ord_intersect([a,c], [b,c]), ord_disjoint([a,c], [b,d]).
test(intersection, S == [c]) :- ord_intersection([a,c,e], [b,c,d], S).
test(intersection2, S == [b]) :- ord_intersection([[a,b],[b,c],[b]], S).
test(intersection4, I-D == [b]-[c]) :- ord_intersection([a,b], [b,c], I, D).
test(union, S == [a,b,c,d]) :- ord_union([a,c], [b,c,d], S).
test(union2, S == [a,b,c]) :- ord_union([[c],[a,b],[b]], S).
test(union4, U-N == [a,b,c]-[c]) :- ord_union([a,b], [b,c], U, N).
test(subtract, S == [a,e]) :- ord_subtract([a,c,e], [b,c,d], S).
test(symdiff, S == [a,c]) :- ord_symdiff([a,b], [b,c], S).

:- end_tests(lib_ordsets).

:- begin_tests(lib_ugraphs).

graph([a-[b,c],b-[d],c-[],d-[]]).

test(build, G == [a-[b],b-[],z-[]]) :- vertices_edges_to_ugraph([z], [a-b,a-b], G).
test(parts, V-E == [a,b,c,d]-[a-b,a-c,b-d]) :- graph(G), vertices(G, V), edges(G, E).
test(add_vertices, G == [a-[],b-[b]]) :- add_vertices([b-[b]], [b,a], G).
test(del_vertices, H == [a-[c],c-[],d-[]]) :- graph(G), del_vertices(G, [b], H).
test(add_edges, G == [a-[b],b-[]]) :- add_edges([a-[]], [a-b], G).
test(del_edges, H == [a-[c],b-[d],c-[],d-[]]) :- graph(G), del_edges(G, [a-b,x-y], H).
test(neighbours, N-M == [b,c]-[d]) :- graph(G), neighbours(a, G, N), neighbors(b, G, M).
test(reachable, R == [b,d]) :- graph(G), reachable(b, G, R).
test(transpose, H == [a-[],b-[a],c-[a],d-[b]]) :- graph(G), transpose_ugraph(G, H).
test(complement, G == [a-[],b-[a]]) :- complement([a-[b],b-[]], G).
test(compose, H == [a-[d],b-[],c-[],d-[]]) :- graph(G), compose(G, G, H).
test(union, G == [a-[b,c],b-[]]) :- ugraph_union([a-[b]], [a-[c],b-[]], G).
test(closure, G == [a-[a,b],b-[a,b]]) :- transitive_closure([a-[b],b-[a]], G).
test(top_sort, L == [a,c,b,d]) :- graph(G), top_sort(G, L).
test(top_sort_tail, L == [a,b|T]) :- top_sort([a-[b],b-[]], T, L).
test(top_sort_cycle, fail) :- top_sort([a-[b],b-[a]], _).
test(connect, G == [0-[1,2],1-[],2-[]]) :- connect_ugraph([1-[],2-[]], _, G).

:- end_tests(lib_ugraphs).

:- begin_tests(lib_nb_set).

test(survives_backtracking, N-L == 50-Expected) :-
    empty_nb_set(S),
    forall(between(1, 200, I), (K is I mod 50, add_nb_set(K, S))),
    size_nb_set(S, N), nb_set_to_list(S, L), numlist(0, 49, Expected).
test(variants, A-B == true-false) :- empty_nb_set(S), add_nb_set(f(_), S, A), add_nb_set(f(_), S, B).
test(only_tests, N == 0) :- empty_nb_set(S), \+ add_nb_set(a, S, false), size_nb_set(S, N).
test(gen, all(X == [a,b])) :- empty_nb_set(S), add_nb_set(b, S), add_nb_set(a, S), gen_nb_set(S, X).

:- end_tests(lib_nb_set).

:- begin_tests(lib_sort).

by_key(Order, A-_, B-_) :- compare(Order, A, B).

test(predsort, L == [a-2,b-1,c-5]) :- predsort(by_key, [b-1,a-2,b-3,a-4,c-5], L).
test(predsort_empty, L == []) :- predsort(by_key, [], L).
test(predsort_fails, fail) :- predsort(by_key, [a,b], _).
test(locale_sort, L == [a,b,b]) :- locale_sort([b,a,b], L).

:- end_tests(lib_sort).
