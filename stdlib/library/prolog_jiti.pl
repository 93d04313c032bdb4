:- module(prolog_jiti, []).
:- reexport(library(system/unavailable), [jiti_list/0, jiti_list/1]).

/** <module> SWI-Prolog's clause indexes

Its predicates raise an error. This file is for programs that load them by name.
*/
