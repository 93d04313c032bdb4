:- module(prolog_evaluable, [evaluable_property/2]).

/** <module> What is known of arithmetic functions
*/

%! evaluable_property(?Function, ?Property) is nondet.
%  Function is built_in, is in the iso standard, or has template(Head, Result): with arguments
%  of the types in Head it gives a Result. A type that is unbound is any number.
evaluable_property(Function, Property) :-
    current_arithmetic_function(Function),
    functor(Function, Name, Arity),
    property(Property, Name, Arity).

property(built_in, _, _).
property(template(Head, Result), Name, Arity) :-
    length(Types, Arity),
    signatures(Names, Signatures),
    memberchk(Name, Names),
    member(Types-Result, Signatures),
    Head =.. [Name|Types].
property(iso, Name, Arity) :-
    iso(Arity, Names),
    memberchk(Name, Names).

signatures([+, -, abs, eval, float_fractional_part, float_integer_part], [[T]-T]).
signatures([+, -, *], [[float, _]-float, [_, float]-float, [rational, rational]-rational]).
signatures([/, **, ^], [ [float, _]-float, [_, float]-float,
                         [rational, rational]-rational, [rational, rational]-float ]).
signatures([max, min, maxr, minr], [[T, _]-T, [_, U]-U]).
signatures([copysign], [[T, _]-T]).
signatures([ acos, acosh, acot, acoth, asin, asinh, atan, atan2, atanh, cos, cosh, cot, cputime, e, epsilon,
             erf, erfc, exp, float, inf, lgamma, log, log10, log2, nan, nexttoward, pi, random_float,
             roundtoward, sin, sinh, sqrt, tan, tanh ],
           [[]-float, [_]-float, [_, _]-float]).
signatures([ceil, ceiling, cmpr, div, //, floor, integer, round, sign, trunc, truncate],
           [[_]-integer, [_, _]-integer]).
signatures([/\, \/, \, <<, >>, xor, gcd, lcm, getbit, lsb, msb, popcount, mod, rem, powm, random],
           [[integer]-integer, [integer, integer]-integer, [integer, integer, integer]-integer]).
signatures([numerator, denominator], [[rational]-integer]).
signatures([rational, rationalize], [[_]-rational]).
signatures([rdiv], [[rational, rational]-rational]).

iso(0, [pi]).
iso(1, [ +, -, \, abs, acos, asin, atan, ceiling, cos, exp, float, float_fractional_part,
         float_integer_part, floor, log, round, sign, sin, sqrt, tan, truncate ]).
iso(2, [+, -, *, /, //, **, ^, /\, \/, <<, >>, atan2, div, max, min, mod, rem, xor]).
