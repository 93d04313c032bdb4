:- module(http_seldom, [seldom/1]).

/** <module> Goals that are not worth the time to compile them
*/

:- meta_predicate seldom(:).
:- dynamic seldom/1.            % so that the translator does not look through it

seldom(Goal) :-
    call(Goal).
