:- module(pcre,
          [ re_match/2, re_match/3, re_matchsub/3, re_matchsub/4, re_foldl/6, re_split/3, re_split/4,
            re_replace/4, re_replace/5, re_compile/3, re_flush/0, re_config/1
          ]).

/** <module> Regular expressions in the syntax of PCRE2

[Text and data](data.md#patterns) has the flags, the typed groups and the limits.
*/

:- meta_predicate re_foldl(3, +, +, ?, ?, +).

%! re_foldl(:Goal, +Regex, +Text, ?V0, ?V, +Options:list) is semidet.
%  Calls Goal once with the dict of each match, from V0 to V. Options: those of re_match/3.
re_foldl(Goal, Regex, Text, V0, V, Options) :-
    '$re_matches'(Regex, Text, Matches, Options),
    fold(Matches, Goal, V0, V).

fold([], _, V, V).
fold([Match|Matches], Goal, V0, V) :-
    call(Goal, Match, V0, V1),
    !,
    fold(Matches, Goal, V1, V).

% For a group whose type is a term.
:- public captured_term/2.
captured_term(Text, Term) :-
    catch(term_string(Term, Text), error(syntax_error(_), _), fail).

%! re_config(?Setting) is nondet.
%  Setting is a fact about the engine, such as unicode(true). The version is that of the syntax.
re_config(Setting) :-
    (   var(Setting)
    ->  setting(Setting)
    ;   once(( setting(Setting) ; older_setting(Setting) ))
    ).

setting(bsr2(unicode)).
setting(compiled_widths(1)).
setting(jit(false)).
setting(never_backslash_c(true)).
setting(newline2(lf)).
setting(parenslimit(250)).
setting(stackrecurse(false)).
setting(unicode(true)).
setting(unicode_version(Version)) :-
    '$re_unicode_version'(Version).
setting(version('10.42 2022-12-11')).

older_setting(utf8(true)).
older_setting(unicode_properties(true)).
older_setting(parens_limit(250)).
