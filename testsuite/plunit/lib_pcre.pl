:- encoding(utf8).
:- use_module(library(pcre)).

:- begin_tests(lib_pcre).

% The texts of the first match and its groups, or no.
groups(Pattern, Text, Groups) :-
    (   re_matchsub(Pattern, Text, Dict, [])
    ->  dict_pairs(Dict, _, Pairs),
        pairs_values(Pairs, Groups)
    ;   Groups = no
    ).

matches(Pattern, Text, Matches) :- re_foldl(whole, Pattern, Text, Matches, [], []).
whole(Match, [Text|Rest], Rest) :- get_dict(0, Match, Text).

repeated(Count, Text, Repeated) :- length(Texts, Count), maplist(=(Text), Texts), atomics_to_string(Texts, Repeated).

case("(a)(x)?(b)(y)?", "ab", ["ab", "a", "", "b"]).
case("(?<n>a)(b)\\2\\g1\\g{-1}\\k<n>(?P=n)", "abbabaa", ["abbabaa", "b", "a"]).
case("(?<=\\$)\\d+(?!\\d|%)", "$10% $25", ["25"]).
case("a++a", "aaa", no).
case("(?>a|ab)c", "abc", no).
case("(?U)a+(b+?)", "aabb", ["aabb", "bb"]).
case("a$", "a\n", ["a"]).
case("a\\z", "a\n", no).
case("^b$"/m, "a\nb\nc", ["b"]).
case("\\n^"/m, "a\n", no).
case("a.b", "a\nb", no).
case("a.b"/s, "a\nb", ["a\nb"]).
case("a [ ] b # c\n c"/x, "a bc", ["a bc"]).
case("(?i)é(?-i)a", "ÉA Éa", ["Éa"]).
case("\\w+", "été", ["t"]).
case("(*UCP)\\w+", "été", ["été"]).
case("\\bt\\b", "été", ["t"]).
case("(*UCP)\\bt", "été", no).
case("\\d", "٣", no).
case("\\p{Lu}\\p{Greek}\\P{L}", "Éλ1", ["Éλ1"]).
case("[[:alpha:]]+[[:^digit:]]", "1ab-", ["ab-"]).
case("[]a-]+", "x]-a", ["]-a"]).
case("[a-c-[]+", "b-[", ["b-["]).
case("[^\\W\\d]+", "1ab2", ["ab"]).
case("\\Q.*\\E+", "a.**", [".**"]).
case("\\x41\\x{3bb}\\101\\cI\\e", "AλA\t\e", ["AλA\t\e"]).
case("a{,2}{", "a{,2}{", ["a{,2}{"]).
case("a\\Rb\\hc", "a\r\nb\tc", ["a\r\nb\tc"]).
case("\\X", "e\x301\a", ["e\x301\"]).
case("key=\\K\\w+", "key=v", ["v"]).
case("(?|(a)|(b))(c)", "bc", ["bc", "b", "c"]).
case("^(<)?a(?(1)\\W|\\d)", "<a>", ["<a>", "<"]).
case("^(<)?a(?(1)\\W|\\d)", "a>", no).
case("(?(?=\\d)\\w\\w|-)", "a1b", ["1b"]).
case("\\((?:[^()]++|(?R))*\\)", "((a)(b(c))", ["(a)"]).
case("(?(DEFINE)(?<byte>\\d{1,3}))^(?&byte)\\.(?&byte)$", "10.255", ["10.255"]).
case("(*CRLF)a$"/m, "a\r\nb", ["a"]).

test(syntax, [forall(case(Pattern, Text, Expected)), Groups == Expected]) :- groups(Pattern, Text, Groups).
test(bad_syntax, [ forall(member(Pattern, ["(", ")", "[a", "*", "a{2,1}", "a{70000}", "\\", "\\y", "\\2", "[b-a]", "[[:x:]]", "\\p{Nothing}",
                                           "(?<n>a)(?<n>b)", "(*SKIP)", "(a)(?(1)b|c|d)", "(?(?:a)b)"])),
                   error(syntax_error(_)) ]) :-
    re_compile(Pattern, _, []).
test(nesting, error(syntax_error(_))) :- repeated(300, "(", Open), repeated(300, ")", Close), string_concat(Open, Close, P), re_match(P, "").

test(types, Pairs == [0-"12 1.5 f(x) é b", a-é, f-1.5, i-12, r-(14-1), t-f(x)]) :-
    re_matchsub("(?<i_I>\\d+) (?<f_F>\\S+) (?<t_T>\\S+) (?<a_A>.) (?<r_R>.)", "12 1.5 f(x) é b", Dict, []),
    dict_pairs(Dict, re_match, Pairs).
test(flag_types, [forall(member(Flag-Expected, [a-['1'], r-[1-1], t-[1]])), Groups == Expected]) :- groups("\\d"/Flag, "é1", Groups).
test(unknown_suffix, error(existence_error(re_type_flag, 'Z'))) :- re_match("(?<a_Z>.)", "a").
test(unknown_flag, error(existence_error(re_flag, q))) :- re_match("a"/q, "a").
test(kinds_of_text, [forall(member(Text, [ab, "ab", [a, b], `ab`]))]) :- re_match(Text, Text).
test(compiled, Groups == ['A']) :- re_compile("a", Regex, [caseless(true), capture_type(atom)]), re_flush, groups(Regex, "bA", Groups).
test(options, [forall(member(Option, [anchored(true), start(2), endanchored(true)])), fail]) :- re_match("b", "abc", [Option]).
test(line_options, [forall(member(Option, [bol(false), eol(false)])), fail]) :- re_match("^a$", "a", [Option]).
test(start_past_end, error(domain_error(offset, 3))) :- re_match("a", "a", [start(3)]).

test(fold, Matches == ["é1", "b22"]) :- matches("\\S\\d+", "é1 b22", Matches).
test(empty_matches, Matches == ["", "aa", "", ""]) :- matches("a*", "baac", Matches).
test(split, Parts == ["a", ", ", "b", ",", ""]) :- re_split(", *", "a, b,", Parts).
test(split_numbers, Parts == [a, 12, b]) :- re_split("\\d+"/n, "a12b", Parts).
test(replace_first, Text == "x a") :- re_replace("a", "x", "a a", Text).
test(replace_all, Text == 'b=a$ é=c$') :- re_replace("(\\w):(?<v>.)"/ga, "${v}=$1$$", "a:b c:é", Text).
test(replace_empty, Text == "1,234,567") :- re_replace("(?<=\\d)(?=(\\d{3})+$)"/g, ",", "1234567", Text).
test(replace_keeps_text, Text == "<$1>") :- re_replace("(.+)", "<$1>", "$1", Text).
test(replace_unknown_group, error(existence_error(key, 2, _))) :- re_replace("(a)", "$2", "a", _).
test(config) :- re_config(unicode(true)).

test(long_text) :- repeated(200000, "ab", Text), re_match("^(?:a|b)*$", Text).
test(backtracking, error(resource_error(match_limit))) :- repeated(60, "a", As), string_concat(As, "!", Text), re_match("^(a|aa)+$", Text).
test(recursion, error(resource_error(match_limit))) :- repeated(500, "(", Text), re_match("^(\\((?1)?\\))", Text).

:- end_tests(lib_pcre).
