% det/1, $/0 and $/1.

:- begin_tests(determinism).

:- det((rate/2, count/2, even/1, odd/1, len/2, twice/3, frozen/1, yields/1, colour/1, many/1)).

rate(eur, 1).
rate(usd, 2).
rate(usd, 3).

outcome(Goal, Outcome) :-
    catch(( Goal -> Outcome = true ; Outcome = false ),
          error(determinism_error(Who, det, Observed, Kind), _),
          ( strip_module(Who, _, Plain), Outcome = Plain-Observed-Kind )).

euro(R) :- rate(eur, R).
yen(R) :- rate(yen, R).
dollar(R) :- rate(usd, R), !.

test(one_answer, R == 1) :- euro(R).
test(no_answer, O == rate/2-fail-property) :- outcome(yen(_), O).
test(a_later_cut_is_too_late, O == rate/2-nondet-property) :- outcome(dollar(_), O).
test(a_wrong_result_is_a_failure, O == rate/2-fail-property) :- outcome(rate(eur, 2), O).
test(backtracking_into_it_is_no_failure, O == false) :- outcome(( euro(_), fail ), O).
test(property) :- predicate_property(rate(_, _), det).

count(N, N) :- !.
count(I, N) :- I < N, J is I+1, count(J, N).

even(0) :- !.
even(N) :- N > 0, M is N-1, odd(M).
odd(N) :- N > 0, M is N-1, through(M).
through(N) :- even(N).

guarded_loop(0) :- !.
guarded_loop(N) :- $, M is N-1, guarded_loop(M).

% The stack does not grow while Goal recurses to its end.
in_little_memory(Goal) :-
    thread_create(Goal, Thread, [stack_limit(1 000 000)]),
    thread_join(Thread).

test(a_loop_takes_no_memory) :- in_little_memory(count(0, 60000)).
test(a_loop_through_others_takes_no_memory) :- in_little_memory(even(60000)).
test(a_guarded_loop_takes_no_memory) :- in_little_memory(guarded_loop(60000)).
test(a_failure_late_in_a_loop, O == odd/1-fail-property) :- outcome(even(10001), O).

len([], 0).
len([_|T], N) :- len(T, M), N is M+1.

test(deep_recursion, N == 10000) :- numlist(1, 10000, List), len(List, N).
test(a_failure_deep_down, O == len/2-fail-property) :- numlist(1, 10000, Front), once(append(Front, end, List)), outcome(len(List, _), O).
test(an_unbound_argument, O == len/2-nondet-property) :- outcome(len(_, _), O).

twice(Closure, X, Z) :- call(Closure, X, Y), call(Closure, Y, Z).
up(X, Z) :- twice(succ, X, Z).
down(X, Z) :- twice([A, B]>>succ(B, A), X, Z).

test(a_closure, Z == 3) :- up(1, Z).
test(a_closure_that_fails, O == twice/3-fail-property) :- outcome(down(1, _), O).

colour(X) :- member(X, [red, green]).
green(X) :- colour(X), X == green.

test(tests_after_it_stay_outside, O == colour/1-nondet-property) :- outcome(green(_), O).

frozen(1).
woken_inside :- freeze(X, fail), frozen(X).
woken_before :- freeze(X, fail), X = 1, frozen(X).
bind_then_claim(0, _) :- !.
bind_then_claim(N, X) :- X = 1, frozen(_), M is N-1, bind_then_claim(M, X).
claim_then_test(0, _) :- !.
claim_then_test(N, X-Y) :- frozen(X), nonvar(Y), M is N-1, claim_then_test(M, X-Y).

test(a_goal_woken_before_in_a_loop, O == false) :- freeze(X, fail), outcome(bind_then_claim(3, X), O).
test(woken_goals_run_before_the_next) :- freeze(X, Y = bound), claim_then_test(3, X-Y).
test(a_goal_woken_inside, O == frozen/1-fail-property) :- outcome(woken_inside, O).
test(a_goal_woken_before, O == false) :- outcome(woken_before, O).

yields(X) :- shift(X), atom(a).

test(a_shift_is_no_failure, O == false) :- outcome(( reset(yields(1), _, Rest), call(Rest), fail ), O).

price("tea", 1.5).
price("milk", 2.5).
nested(f(g(a))).
nested(f(g(b))).
letter(a) --> "a".
letter(b) --> "b".

test(strings_and_floats_select) :- $price("tea", _), $price(_, 1.5).
test(deep_arguments_select) :- $nested(f(g(a))).
test(terminals_select, X-Y == a-a) :- $(( letter(X, `aa`, Rest), letter(Y, Rest, []) )).
test(a_clause_that_could_match, O == letter(a, `a`, [])-nondet-goal) :- outcome($letter(_, _, []), O).

many(X) :- between(1, 2, X).

with_flag(Value, Goal) :-
    setup_call_cleanup(set_prolog_flag(determinism_error, Value), Goal, set_prolog_flag(determinism_error, error)).

test(silent_keeps_the_answers, Xs == [1, 2]) :- with_flag(silent, findall(X, many(X), Xs)).
test(silent_fails, fail) :- with_flag(silent, yen(_)).
test(silent_goal_is_once, Xs == [1]) :- with_flag(silent, findall(X, $between(1, 2, X), Xs)).

late(1).
late(2).
calls_late(X) :- late(X).

test(declared_while_running, O == late/1-nondet-property) :-
    Declare = det(late/1), call(Declare), outcome(calls_late(_), O).

pick(X, Y) :- X > 0, $, member(Y, [1, 2]), Y >= X.
pick(_, none).

test(guard_passes, Y == 2) :- pick(2, Y).
test(before_the_guard, Y == none) :- pick(0, Y).
test(guard_fails, O == pick/2-fail-guard) :- outcome(pick(3, _), O).
test(guard_leaves_a_choice, O == pick/2-nondet-guard) :- outcome(pick(1, _), O).

branch(X, Y) :- ( X == a -> $, member(Y, [1, 2]) ; Y = 0 ), Y > 1, !.

test(guard_reaches_past_its_branch, Y == 2) :- branch(a, Y).
test(guard_leaves_other_branches, O == false) :- outcome(branch(b, _), O).

test(goal_fails, O == atom(1)-fail-goal) :- outcome($atom(1), O).
test(goal_leaves_a_choice, O == between(1, 2, 1)-nondet-goal) :- outcome($between(1, 2, _), O).

:- end_tests(determinism).
