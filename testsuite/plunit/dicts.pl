% Dicts: syntax, built-ins, functional notation and library(dicts).

:- use_module(library(dicts)).

reads_as(Text, Term) :- term_string(Read, Text), Read =@= Term.

:- begin_tests(dict_syntax).

test(order_is_free) :- t{b:2, a:1} == t{a:1, b:2}.
test(standard_order, Keys == [-1, 2, 10, [], 'B', '\x5B\]', a, zz]) :-
    dict_keys(_{zz:0, a:0, 10:0, '\x5B\]':0, 'B':0, []:0, 2:0, -1:0}, Keys).
test(order_of_new_atoms, D == t{dict_key_a:2, dict_key_b:1}) :-
    atom_concat(dict_key_, b, B), atom_concat(dict_key_, a, A), dict_pairs(D, t, [B-1, A-2]).
test(unify, T-X == p-1) :- p{x:1, y:2} = T{y:2, x:X}.
test(other_keys, fail) :- _{x:1} = _{y:1}.
test(compare, L == [f(x), a{z:9}, t{a:1}, t{a:2}, f(a, b, c), t{a:1, b:1}]) :-
    msort([t{a:2}, f(a, b, c), t{a:1, b:1}, t{a:1}, a{z:9}, f(x)], L).
test(types) :- D = t{a:1}, compound(D), \+ callable(D), functor(D, N, 3), \+ atom(N), N \== dict, \+ is_dict(dict(t, 1, a)).
test(no_goal, error(type_error(callable, t{}))) :- term_string(G, "t{}"), call(G).
test(no_clause, error(type_error(callable, t{}))) :- assertz(t{}).
test(written, S == "t{'B':\"s\",a:1+2,c: (a:-b),e: -1,f:'x y'{}}") :-
    format(string(S), "~q", [t{a:1+2, 'B':"s", c:(a:-b), e: -1, f:'x y'{}}]).
test(reads_back, forall(member(T, [t{- :(-), []:[], {}:{}}, -t{a:1}, '-'{a:1}, -{}, table({}), - {a:1}, #{a:(a, b)}, table{a:1}, a is t{}]))) :-
    format(string(S), "~q", [T]), reads_as(S, T).
test(dot_reads_back, forall(( member(A, [a, 1, _, -, #, f(x), 1+2, - 1]), member(B, [a, 1, -1, _, #, -, f(), [a], ##(1)]) ))) :-
    T =.. ['.', A, B], format(string(S), "~q", [T]), reads_as(S, T).
test(operators_keep_their_braces) :- reads_as("-{a}", -({a})), reads_as("\\+{m:g}", \+({m:g})), reads_as("a={b:c}", a = {b:c}).
test(joined_colon) :- reads_as("t{a:-1}", t{a: -1}).
test(mistakes, forall(member(Text-Code, ["t{a:1,a:2}"-duplicate_key(a), "t{X:1}"-key_expected, "t{a=1}"-colon_expected,
                                         "t{1.0:1}"-key_domain, "t{a:1,}"-key_expected, "t {a:1}"-operator_expected]))) :-
    catch(term_string(_, Text), error(syntax_error(Found), _), true), Found == Code.
test(positions, P == dict_position(0, 10, 0, 1, [key_value_position(2, 5, 3, 4, b, 2-3, 4-5), key_value_position(6, 9, 7, 8, a, 6-7, 8-9)])) :-
    term_string(_, "t{b:1,a:X}", [subterm_positions(P)]).
test(dot_in_full_is_a_term, N/A == '.'/2) :- functor('.'(a, b), N, A).
test(listed, S == "f(_{a:A, b:A}).\n") :- with_output_to(string(S), portray_clause(f(_{b:X, a:X}))).
test(printed, S == "t{ alpha: 1,\n   beta: 2\n }") :- with_output_to(string(S), print_term(t{alpha:1, beta:2}, [right_margin(12)])).

:- end_tests(dict_syntax).

numbered_dict(Size, Dict) :-
    findall(Key-N, ( between(1, Size, N), ( N mod 3 =:= 0 -> Key = N ; atom_concat(k, N, Key) ) ), Pairs),
    dict_pairs(Dict, t, Pairs).

:- dynamic stored_dict/1.
:- table counted_dict/1.

counted_dict(t{n:0}).
counted_dict(D) :- counted_dict(D0), D0.n < 2, N is D0.n+1, D = D0.put(n, N).

:- begin_tests(dict_predicates).

test(get, V == 2) :- get_dict(b, _{a:1, b:2}, V).
test(get_missing, fail) :- get_dict(c, _{a:1}, _).
test(enumerate, all(K-V == [1-x, a-1, b-2])) :- get_dict(K, _{b:2, a:1, 1:x}, V).
test(get_no_dict, error(type_error(dict, [a=1]))) :- get_dict(a, [a=1], _).
test(get_no_key, error(type_error('dict-key', "a"))) :- get_dict("a", _{a:1}, _).
test(every_size, forall(member(Size, [0, 1, 2, 47, 48, 49, 300]))) :-
    numbered_dict(Size, D),
    \+ get_dict(k0, D, _), \+ get_dict(zz, D, _),
    forall(get_dict(K, D, V),
           ( get_dict(K, D, V), del_dict(K, D, V, Less), \+ get_dict(K, Less, _), put_dict(K, Less, V, D), put_dict([K-V], Less, D) )).
test(get_and_put, V-D == 1-t{a:2}) :- get_dict(a, t{a:1}, V, D, 2).
test(merge, D == t{a:0, b:5, c:3, d:4, e:6}) :- put_dict(u{a:0, b:5, e:6}, t{b:2, c:3, d:4}, D).
test(create, D == t{a:1, b:2, c:3, d:4}) :- dict_create(D, t, [a=1, b:2, c(3), d-4]).
test(duplicate, error(duplicate_key(a))) :- dict_pairs(_, t, [a-1, b-2, a-1]).
test(pairs, T-P == t-[a-2, b-1]) :- dict_pairs(t{b:1, a:2}, T, P).
test(select, T-X == p-1) :- T{x:X} :< p{x:1, y:2}.
test(select_missing, fail) :- _{z:_} :< p{x:1}.
test(select_tag, fail) :- q{} :< p{x:1}.
test(select_list, X == 1) :- _{x:X} :< [x=1].
test(select_rest, R =@= _{y:2}) :- select_dict(_{x:_}, p{x:1, y:2}, R).
test(partial, X-Y == 1-2) :- _{a:X, b:2, c:0} >:< _{a:1, b:Y, d:0}.
test(wakes, V == woken) :- freeze(X, V = woken), get_dict(a, _{a:1}, X).
test(set, A-B == 2-1) :- duplicate_term(t{k:1}, D), findall(V, ( b_set_dict(k, D, 2), V = D.k ), [A]), B = D.k.
test(set_for_good, D == t{k:f(3)}) :- duplicate_term(t{k:0}, D), forall(between(1, 3, N), nb_set_dict(k, D, f(N))).
test(set_missing, error(existence_error(key, z, t{k:1}))) :- nb_link_dict(z, t{k:1}, 1).
test(sort, L == [t{a:f(1)}, t{a:f(2)}]) :- sort([a, 1], @<, [t{a:f(2)}, t{a:f(1)}], L).
test(sort_missing, error(existence_error(key, b, _))) :- sort(b, @<, [t{a:2}, t{a:1}], _).
test(database, X == 1) :- assertz(stored_dict(t{b:2, a:1})), stored_dict(_{a:X, b:_}), retract(stored_dict(t{a:1, b:2})).
test(tabling, set(N == [0, 1, 2])) :- counted_dict(D), N = D.n.
test(built_in_options, S == "'A'") :- with_output_to(string(S), write_term('A', _{quoted:true})).
test(library_options, [X, Y, R, M] == [1, d, t{b:2}, [a(1), b(3)]]) :-
    option(a(X), _{a:1}), option(b(Y), _{a:1}, d), select_option(a(_), t{a:1, b:2}, R), merge_options(_{a:1}, [a(2), b(3)], M).
test(dict_options, D-L =@= _{a:1, b:2}-[a(2), b(1)]) :- dict_options(D, [a(1), b=2, a(3)]), dict_options(t{b:1, a:2}, L).

:- end_tests(dict_predicates).

dict_point:P.scaled(F) := dict_point{x:X, y:Y} :- X is P.x*F, Y is P.y*F.
dict_point:P.sum() := S :- S is P.x+P.y.
dict_point:P.axis() := P.x.
dict_point:P.axis() := P.y.

dict_x(D, D.x).

dict_sign(D, Sign), D.x < 0 => Sign = negative.
dict_sign(_, Sign) => Sign = other.

dict_greeting(D) --> [hello, D.name], { D.name \== nobody }.

:- dynamic dict_directive/1.
:- D = _{v:7}, assertz(dict_directive(D.v)).

:- begin_tests(dict_functions).

test(key, X == 3) :- X = _{a:_{b:3}}.a.b.
test(variable_key, all(K-V == [a-1, b-2])) :- V = _{a:1, b:2}.K.
test(operator_key, X == 1) :- D = _{table:2, is:1}, X is D.table-D.is.
test(missing, error(existence_error(key, b, t{a:1}))) :- ground(t{a:1}.b).
test(no_dict, error(type_error(dict, 1))) :- D = 1, ground(D.a).
test(unbound, error(instantiation_error)) :- ground(_.a).
test(list, X == 2) :- X = [a=1, b(2)].b.
test(get, fail) :- ground(_{a:1}.get(b)).
test(get_path, all(K-V == [b-1, c-2])) :- V = _{a:_{b:1, c:2}}.get(a/K).
test(get_default, [A, B, C] == [1, d, d]) :- D = _{a:1, n:_{}}, A = D.get(a, d), B = D.get(z, d), C = D.get(n/z, d).
test(put, D == t{a:1, b:2, c:3}) :- D = t{a:0}.put(b, 2).put([a=1]).put(_{c:3}).
test(put_path, D =@= t{a:u{b:1, c:_{d:2}}}) :- D = t{a:u{b:1}}.put(a/c/d, 2).
test(computed, X == t{a:2}) :- F = put(a, 2), X = t{a:1}.F.
test(methods, S == 6) :- S = dict_point{x:1, y:2}.scaled(2).sum().
test(method_answers, all(V == [1, 2])) :- V = dict_point{x:1, y:2}.axis().
test(method_needs_a_tag, error(existence_error(dict_function, sum/0, _))) :- ground(_{}.sum()).
test(head, X == 1) :- dict_x(_{x:1}, X).
test(guard, S == negative) :- dict_sign(_{x: -1}, S).
test(grammar) :- phrase(dict_greeting(_{name:ann}), [hello, ann]).
test(directive, V == 7) :- dict_directive(V).
test(inside_goals, Xs == [2]) :- findall(X, ( member(D, [_{a:1}, _{a:2}]), \+ D.a = 1, X = D.a ), Xs).
test(bagof, all(Xs == [[1, 2]])) :- bagof(X, D^( member(D, [t{a:1}, t{a:2}]), X = D.a ), Xs).
test(closure, L == [3]) :- D = _{n:2}, maplist(plus(D.n), [1], L).
test(lambda, L == [1, 2]) :- maplist([D, V]>>(V = D.a), [_{a:1}, _{a:2}], L).
test(as_goal) :- D = _{goal:true}, D.goal.
test(expand_goal, X == 1) :- term_string(G, "X = t{a:1}.a", [variable_names(['X'=X])]), expand_goal(G, Expanded), call(Expanded).

:- end_tests(dict_functions).

:- begin_tests(library_dicts).

test(size, N-T == 2-t) :- dict_size(_{a:1, b:2}, N), dicts_same_tag([t{}, _{}], T).
test(same_keys, fail) :- dicts_same_keys([_{a:1}, _{b:1}], _).
test(fill, L == [r{x:1, y:null}, r{x:null, y:2}]) :- dicts_to_same_keys([r{x:1}, r{y:2}], dict_fill(null), L).
test(no_fill, error(existence_error(key, y, r{x:1}))) :- dicts_to_same_keys([r{x:1}, r{y:2}], dict_no_fill, _).
test(join, L == [r{x:1, y:2, z:3}, r{x:2, y:4}]) :- dicts_join(x, [r{x:2, y:4}, r{x:1, y:2}, r{x:1, z:3}], L).
test(join_two, L == [r{x:1, y:1, z:2}, r{x:2, y:4}, r{x:3, z:4}]) :- dicts_join(x, [r{x:2, y:4}, r{x:1, y:1}], [r{x:3, z:4}, r{x:1, z:2}], L).
test(join_conflict, fail) :- dicts_join(x, [r{x:1, y:1}], [r{x:1, y:2}], _).
test(slice, L == [t{a:1}, u{}]) :- dicts_slice([a, z], [t{a:1, b:2}, u{b:1}], L).
test(rows, L == [t(0, 1), row(1, 0)]) :- dicts_to_compounds([t{a:1}, _{b:1}], [b, a], dict_fill(0), L).
test(from_rows, L == [p{a:2, b:1}]) :- dicts_to_compounds(L, [b, a], dict_no_fill, [p(1, 2)]).

:- end_tests(library_dicts).
