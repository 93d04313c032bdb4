:- module(predicate_options, [predicate_options/3, current_predicate_option/3]).

/** <module> Declaring the options that a predicate takes

The declarations are documentation: no call is checked against them.
*/

:- '$declaration'([predicate_options/3]).

:- meta_predicate predicate_options(:, +, +), current_predicate_option(:, ?, ?).

:- dynamic declared/3.

%! predicate_options(:Indicator, +Argument:integer, +Options:list) is det.
%  Declares that the predicate takes the Options, each Name(Type), in that Argument.
predicate_options(Indicator, Argument, Options) :-
    must_be(positive_integer, Argument),
    must_be(list, Options),
    forall(member(Option, Options), assertz(declared(Indicator, Argument, Option))).

%! current_predicate_option(:Indicator, ?Argument:integer, ?Option) is nondet.
%  Option has been declared for that Argument of the predicate.
current_predicate_option(Indicator, Argument, Option) :-
    declared(Indicator, Argument, Option).
