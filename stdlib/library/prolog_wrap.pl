:- module(prolog_wrap, [wrap_predicate/4, unwrap_predicate/2, current_predicate_wrapper/4]).

/** <module> Goals around the calls of a predicate

These predicates are built in. This file is for programs that load it by name.
*/
