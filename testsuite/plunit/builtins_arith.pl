% Arithmetic. The expected values are those of SWI-Prolog 9.

:- begin_tests(builtins_arith).

test(integers_1, X==3) :- X is 7//2.
test(integers_2, X== -3) :- X is -7//2.
test(integers_3, X== -4) :- X is -7 div 2.
test(integers_4, X==1) :- X is -7 mod 2.
test(integers_5, X== -1) :- X is 7 mod -2.
test(integers_6, X== -1) :- X is -7 rem 2.
test(integers_7, X==2) :- X is 4/2.
test(integers_8, X==2.5) :- X is 5/2.
test(integers_9, X==3) :- X is abs(-3).
test(integers_10, X== -1) :- X is sign(-3).
test(integers_11, X==2) :- X is min(2, 3).
test(integers_12, X==3) :- X is max(2, 3).
test(integers_13, X==1) :- X is 5/\3.
test(integers_14, X==7) :- X is 5\/3.
test(integers_15, X==6) :- X is 5 xor 3.
test(integers_16, X== -6) :- X is \5.
test(integers_17, X==4611686018427387904) :- X is 1<<62.
test(integers_18, X==0) :- X is 1<< -1.
test(integers_19, X== -3) :- X is -5>>1.
test(integers_20, X== -1) :- X is -5>>64.
test(integers_21, X==0) :- X is 1>>100000000000000000000.
test(integers_22, X==6) :- X is gcd(-12, 18).
test(integers_23, X==0) :- X is gcd(0, 0).
test(integers_24, X==6) :- X is lcm(-2, 3).
test(integers_25, X==9) :- X is msb(1000).
test(integers_26, X==3) :- X is lsb(1000).
test(integers_27, X==8) :- X is popcount(255).
test(integers_28, X==1) :- X is getbit(5, 2).
test(integers_29, X== -2) :- X is copysign(2, -0.0).
test(integers_30, X==97) :- X is [a].
test(integers_31, X==97) :- X is "a".
test(integers_32, X==97) :- X is [97].
test(integers_33, X==3) :- X is eval(1+2).

test(large_1, X==1152921504606846976) :- X is 1152921504606846975+1.
test(large_2, X== -1152921504606846977) :- X is -1152921504606846976-1.
test(large_3, X==9223372036854775808) :- X is 9223372036854775807+1.
test(large_4, X==9223372036854775808) :- X is - -9223372036854775808.
test(large_5, X==9223372036854775808) :- X is -9223372036854775808// -1.
test(large_6, X==18446744073709551616) :- X is 4294967296*4294967296.
test(large_7, X==0) :- X is 2**100-2**100.
test(large_8, X== -5) :- X is 2**100 mod -7.
test(large_9, X== -181092942889747057356671886483) :- X is - 2**100 div 7.
test(large_10, X== -2) :- X is - 2**100>>99.
test(large_11, X==4) :- X is 2**100/2**98.
test(large_12, X==4.2255020007607644e+29) :- X is 2**100/3.
test(large_13, X==1099511627776) :- X is gcd(2**80, 6**40).
test(large_14, X== -1180591620717411303425) :- X is \2**70.
test(large_15, X==1180591620717411303424) :- X is 2**70/\ -1.
test(large_16, X==100000000000000000000) :- X is truncate(1.0e+20).
test(large_17, X==1.1805916207174113e+21) :- X is float(2**70).
test(large_18, X==605308) :- X is powm(3, 2**70, 1000007).
test(large_19, X==200) :- X is msb(2**200).

test(powers_1, X==1024) :- X is 2**10.
test(powers_2, X==4611686018427387904) :- X is 2^62.
test(powers_3, X==12157665459056928801) :- X is 3^40.
test(powers_4, X== -9223372036854775808) :- X is -2^63.
test(powers_5, X==0.5) :- X is 2** -1.
test(powers_6, X==1.4142135623730951) :- X is 2**0.5.
test(powers_7, X==8.0) :- X is 2**3.0.
test(powers_8, X== -1) :- X is -1** -1.
test(powers_9, X==1) :- X is 1^ -5.
test(powers_10, X==1) :- X is 0^0.
test(powers_11, X==1) :- X is 0.0**0.
test(powers_12, X==13780.61233982238) :- X is 1.1**100.
test(powers_13, X==0.01) :- X is 10** -2.
test(powers_14, X== -2) :- X is -8**1r3.
test(powers_15, X==1r2) :- X is 1r4^1r2.
test(powers_16, X==1.4142135623730951) :- X is 2**1r2.
test(powers_17, X==9r4) :- X is 2r3^ -2.
test(powers_18, X== -1) :- X is -1^(10^30+1).
test(powers_19, error(evaluation_error(zero_divisor))) :- _ is 0^ -1.
test(powers_20, error(evaluation_error(undefined))) :- _ is -8**0.5.
test(powers_21, error(resource_error(_))) :- _ is 2**(10**12).

test(fractions_1, X==1r2) :- X is 1 rdiv 3+1 rdiv 6.
test(fractions_2, X==1) :- X is 1r2*2.
test(fractions_3, X==1r4) :- X is 1r2/2.
test(fractions_4, X==1.0) :- X is 1r2+0.5.
test(fractions_5, X== -1) :- X is numerator(-1r2).
test(fractions_6, X==1) :- X is denominator(3).
test(fractions_7, X==1r4) :- X is rational(0.25).
test(fractions_8, X==1r10) :- X is rationalize(0.1).
test(fractions_9, X== -314159r100000) :- X is rationalize(-3.14159).
test(fractions_10, X== -4) :- X is floor(-7r2).
test(fractions_11, X== -3) :- X is ceiling(-7r2).
test(fractions_12, X== -4) :- X is round(-7r2).
test(fractions_13, X==2) :- X is round(7r3).
test(fractions_14, X== -3) :- X is truncate(-7r2).
test(fractions_15, X== -1r2) :- X is float_fractional_part(-7r2).
test(fractions_16, [N, D]==[1, 2]) :- rational(1r2, N, D).
test(fractions_17) :- 1r10=:=0.1.
test(fractions_18) :- 1r3<1r2.

test(floats_1, X==1.4142135623730951) :- X is sqrt(2).
test(floats_2, X==1.2246467991473532e-16) :- X is sin(pi).
test(floats_3, X==6.123233995736766e-17) :- X is cos(pi/2).
test(floats_4, X==0.9999999999999999) :- X is tan(pi/4).
test(floats_5, X==2.718281828459045) :- X is exp(1).
test(floats_6, X==2.302585092994046) :- X is log(10).
test(floats_7, X==3.0) :- X is log10(1000).
test(floats_8, X==2.356194490192345) :- X is atan2(1, -1).
test(floats_9, X==0.5235987755982989) :- X is asin(0.5).
test(floats_10, X==3.141592653589793) :- X is acos(-1).
test(floats_11, X==0.46211715726000974) :- X is tanh(0.5).
test(floats_12, X==1.5430806348152437) :- X is cosh(1).
test(floats_13, X==3) :- X is round(2.5).
test(floats_14, X== -3) :- X is round(-2.5).
test(floats_15, X==0) :- X is round(0.49999999999999994).
test(floats_16, X==0) :- X is ceiling(-0.5).
test(floats_17, X== -2.0) :- X is float_integer_part(-2.5).
test(floats_18, X== -0.5) :- X is float_fractional_part(-2.5).
test(floats_19, X==1.0) :- X is max(1, 1.0).
test(floats_20, X== -0.0) :- X is min(0, -0.0).
test(floats_21, X==1) :- X is max(1, nan).
test(floats_22, X== -1.0Inf) :- X is -inf.
test(floats_23, X==1.0000000000000002) :- X is nexttoward(1, 2).
test(floats_24, X==0.33333333333333337) :- X is roundtoward(1/3.0, to_positive).
test(floats_25, X==0.3333333333333333) :- X is roundtoward(1/3.0, to_negative).
test(floats_26, X==1.414213562373095) :- X is roundtoward(sqrt(2), to_zero).
test(floats_27, X==2.220446049250313e-16) :- X is epsilon.
test(floats_28, C==subnormal) :- float_class(1.0e-320, C).
test(floats_29, [M, B, E]==[0.75, 2, 2]) :- float_parts(3.0, M, B, E).
test(floats_30, [L, H]==[0.9999999999999999, 1.0000000000000002]) :- bounded_number(L, H, 1.0).

test(comparison_1) :- 1=:=1.0.
test(comparison_2) :- 1<1.5.
test(comparison_3) :- 2**70>1.0e+20.
test(comparison_4, fail) :- nan=:=nan.
test(comparison_5) :- nan=\=nan.
test(comparison_6, fail) :- nan>=1.
test(comparison_7, fail) :- nan=<1.
test(comparison_8) :- 0.0=:= -0.0.
test(comparison_9) :- 1+1>=2.

test(errors_1, error(instantiation_error)) :- _ is _+1.
test(errors_2, error(type_error(evaluable, foo/0))) :- _ is foo+1.
test(errors_3, error(type_error(evaluable, foo/1))) :- _ is foo(1).
test(errors_4, error(type_error(evaluable, []))) :- _ is [].
test(errors_5, error(type_error([], "ab"))) :- _ is "ab".
test(errors_6, error(type_error([], [1, 2]))) :- _ is [1, 2].
test(errors_7, error(evaluation_error(zero_divisor))) :- _ is 1/0.
test(errors_8, error(evaluation_error(zero_divisor))) :- _ is 1/0.0.
test(errors_9, error(evaluation_error(undefined))) :- _ is 0/0.0.
test(errors_10, error(evaluation_error(zero_divisor))) :- _ is 1 mod 0.
test(errors_11, error(type_error(integer, 1.0))) :- _ is 1.0 mod 2.
test(errors_12, error(type_error(integer, 1.0))) :- _ is 1<<1.0.
test(errors_13, error(type_error(rational, 1.0))) :- _ is 1.0 rdiv 2.
test(errors_14, error(evaluation_error(undefined))) :- _ is sqrt(-1).
test(errors_15, error(evaluation_error(undefined))) :- _ is log(-1).
test(errors_16, error(evaluation_error(undefined))) :- _ is acos(2).
test(errors_17, error(evaluation_error(float_overflow))) :- _ is exp(1000).
test(errors_18, error(evaluation_error(float_overflow))) :- _ is 1.0e+308*10.
test(errors_19, error(evaluation_error(float_overflow))) :- _ is float(10**400).
test(errors_20, error(evaluation_error(undefined))) :- _ is inf-inf.
test(errors_21, error(domain_error(not_less_than_one, 0))) :- _ is msb(0).
test(errors_22, error(domain_error(not_less_than_one, 0))) :- _ is random(0).
test(errors_23, error(type_error(evaluable, a/0))) :- 1<a.
test(errors_24, error(type_error(expression, _))) :- T=T+1, _ is T.
test(errors_25, error(type_error(expression, _))) :- T=1+2*T, T>0.

test(flags_1, X==5r6) :- setup_call_cleanup(set_prolog_flag(prefer_rationals, true), (E=1/3+2^ -1, X is E), set_prolog_flag(prefer_rationals, false)).
test(flags_2, X== -1.0Inf) :- setup_call_cleanup(set_prolog_flag(float_zero_div, infinity), X is -1/0.0, set_prolog_flag(float_zero_div, error)).
test(flags_3, X==1.0Inf) :- setup_call_cleanup(set_prolog_flag(float_overflow, infinity), X is 1.0e+308*10, set_prolog_flag(float_overflow, error)).
test(flags_4, X==nan) :- setup_call_cleanup(set_prolog_flag(float_undefined, nan), (N is sqrt(-1), float_class(N, X)), set_prolog_flag(float_undefined, error)).

test(relations_1, all(X==[1, 2, 3])) :- between(1, 3, X).
test(relations_2, fail) :- between(3, 1, _).
test(relations_3) :- between(1, inf, 5).
test(relations_4, all(X==[1152921504606846974, 1152921504606846975, 1152921504606846976, 1152921504606846977])) :- between(1152921504606846974, 1152921504606846977, X).
test(relations_5, error(type_error(integer, a))) :- between(1, a, _).
test(relations_6, error(type_error(integer, a))) :- between(1, 3, a).
test(relations_7, X==3) :- succ(X, 4).
test(relations_8, fail) :- succ(_, 0).
test(relations_9, error(instantiation_error)) :- succ(_, _).
test(relations_10, error(domain_error(not_less_than_zero, -1))) :- succ(-1, _).
test(relations_11, error(type_error(integer, a))) :- succ(a, _).
test(relations_12, X==1152921504606846976) :- succ(1152921504606846975, X).
test(relations_13, X==2) :- plus(1, X, 3).
test(relations_14, X==1) :- plus(X, 2, 3).
test(relations_15, error(instantiation_error)) :- plus(1, _, _).
test(relations_16, [Q, R]==[-4, 1]) :- divmod(-7, 2, Q, R).
test(relations_17, [R, M]==[3, 1]) :- nth_integer_root_and_remainder(2, 10, R, M).
test(relations_18, [R, M]==[-21544346900318, -1165805949202260452221042568]) :- N is - 10**40, nth_integer_root_and_remainder(3, N, R, M).
test(relations_19) :- current_arithmetic_function(sin(_)).
test(relations_20, fail) :- current_arithmetic_function(sin(_, _)).
test(evaluable) :- arithmetic_expression_value(1, _), arithmetic:evaluable(sin(_)+1), \+ arithmetic:evaluable(1+f(_)).

test(random_1) :- set_random(seed(7)), A is random(10**30), set_random(seed(7)), B is random(10**30), A==B.
test(random_2, fail) :- set_random(seed(7)), A is random(10**30), set_random(seed(8)), B is random(10**30), A==B.
test(random_3) :- random_property(state(S)), A is random_float, set_random(state(S)), B is random_float, A==B.
test(random_4, S==[0, 1, 2]) :- findall(X, (between(1, 200, _), X is random(3)), L), sort(L, S).

:- arithmetic_function(width_of/1).
:- arithmetic_function(either/2).
width_of(X, Width) :- ( var(X) -> get_attr(X, width, Width) ; X >= 0, Width = 0 ).
either(X, Y, Z) :- member(Z, [X, Y]).

test(function_of_variable, W == 7) :- put_attr(X, width, 3), W is 2*width_of(X) + 1.
test(function_fails, fail) :- 0 =:= width_of(1 - 2).
test(function_answers, all(X == [20, 30, 20])) :- X is 10*either(1+1, either(3, -1)), X > width_of(5).
test(function_of_any_term, X == [a]) :- X is either([a], "b"), !.
test(function_at_run_time, X-Y == 1-2) :- E = width_of(4) + 1, X is E, once(arithmetic_expression_value(either(2, 3), Y)).

test(exact_comparison, L == [-1, 0, 1, 1]) :-
    findall(C, ( member(A-B, [1r10-0.1, 1r2-0.5, 1r3-0.3333333333333333, 9007199254740993-9007199254740992.0]), C is cmpr(A, B) ), L).
test(exact_comparison_of_nan, error(evaluation_error(undefined))) :- _ is cmpr(1, nan).
test(exact_extremes, L == [1, 1, 0, 0.0, -0.0, 2, 0.1]) :-
    findall(X, ( member(E, [maxr(1.0, 1), minr(1, 1.0), minr(-0.0, 0), maxr(-0.0, 0.0), minr(0.0, -0.0), maxr(nan, 2), maxr(1r10, 0.1)]), X is E ), L).
test(exact_over_infinity, X == 0) :- X is -3/inf.
test(float_with_sixteen_whole_digits, A == '3333333333333333.5') :- X is 1.0e16/3, atom_number(A, X).

test(directed_rounding, forall(member(E-Low-High,
        [ 0.1+0.2-0.3-0.30000000000000004, 1.0-1.0-(-0.0)-0.0, 0.1*3-0.3-0.30000000000000004, 0*(-1.0)-(-0.0)-(-0.0),
          1/(-3.0)-(-0.33333333333333337)-(-0.3333333333333333), float(1r3)-0.3333333333333333-0.33333333333333337,
          float(9007199254740993)-9007199254740992.0-9007199254740994.0, 1.0e-200*1.0e-200-0.0-5.0e-324,
          pi-3.141592653589793-3.1415926535897936, exp(1.0e-200)-0.9999999999999999-1.0000000000000002,
          cos(0)-0.9999999999999999-1.0, (-3)**1r3-(-1.4422495703074087)-(-1.442249570307408) ]))) :-
    L is roundtoward(E, to_negative), L == Low,
    H is roundtoward(E, to_positive), H == High.
test(directed_rounding_encloses) :-
    set_random(seed(3)),
    forall(( between(1, 300, _), member(Op, [+, -, *, /]) ),
           ( X is (random_float - 0.5) * 10.0**(random(300) - 150), Y is (random_float - 0.5) * 10.0**(random(40) - 20),
             E =.. [Op, X, Y], P is rational(X), Q is rational(Y),
             ( Op == (/) -> Exact is P rdiv Q ; T =.. [Op, P, Q], Exact is T ),
             L is roundtoward(E, to_negative), H is roundtoward(E, to_positive),
             cmpr(L, Exact) =< 0, cmpr(Exact, H) =< 0, H =< nexttoward(L, 1.0e308) )).

:- end_tests(builtins_arith).
