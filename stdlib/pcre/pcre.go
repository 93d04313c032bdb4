// Package pcre is regular expressions in the syntax of PCRE2, library(pcre).
// It translates them for the engine of github.com/dlclark/regexp2.
package pcre

import (
	"embed"
	"unicode"

	"github.com/pl2go/pl2go/rt/engine"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

//go:embed pcre.pl
var sources embed.FS

// Library is what a program links to use it.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/pcre",
	Module:   "pcre",
	Builtins: [][]engine.Builtin{builtins},
	Sources:  sources,
}

var builtins = []engine.Builtin{
	{Spec: "re_compile(+Pattern, -Regex, +Options) is det",
		Doc: "Regex stands for Pattern with its options. " +
			"Options: capture_type, caseless, multiline, dotall, extended, extended_more, greedy, ungreedy, auto_capture, no_auto_capture, dupnames, ucp, literal, " +
			"newline, newline2, bsr, bsr2, dollar_endonly, firstline, anchored, endanchored, alt_circumflex, allow_empty_class, compat. " +
			"Hints: optimise, optimize, jit, jit_complete, jit_partial_soft, jit_partial_hard, jit_invalid_utf, utf, utf_check, match_invalid_utf, " +
			"auto_possess, dotstar_anchor, start_optimize, auto_callout, alt_verbnames, never_backslash_c, use_offset_limit, copy_matched_subject. " +
			"Unsupported: alt_bsux(true), extra_alt_bsux(true), match_unset_backref(true), never_ucp(true), never_utf(true).",
		Det: func(m *machine, a []word) bool {
			textOf(m, a[0])
			result, r := a[1], requestOf(m, a[0], a[2], "")
			programOf(m, r.regex)
			return m.Unify(result, m.NewBlob(&compiled{r}))
		}},
	{Spec: "re_match(+Regex, +Text) is semidet", Doc: "Regex, which may be a pattern or Pattern/Flags, matches a part of Text.",
		Det: func(m *machine, a []word) bool { return matches(m, a[0], a[1], engine.Nil) }},
	{Spec: "re_match(+Regex, +Text, +Options) is semidet",
		Doc: "As re_match/2. Options: start, bol, eol, empty, empty_atstart, those of re_compile/3. " +
			"Unsupported: partial_soft(true), partial_hard(true), dfa_restart(true), dfa_shortest(true).",
		Det: func(m *machine, a []word) bool { return matches(m, a[0], a[1], a[2]) }},
	{Spec: "re_matchsub(+Regex, +Text, -Groups) is semidet", Doc: "The dict Groups has the first match at 0, and its groups by name or else by number.",
		Det: func(m *machine, a []word) bool { return firstMatch(m, a[0], a[1], a[2], engine.Nil) }},
	{Spec: "re_matchsub(+Regex, +Text, -Groups, +Options) is semidet", Doc: "As re_matchsub/3. Options: those of re_match/3.",
		Det: func(m *machine, a []word) bool { return firstMatch(m, a[0], a[1], a[2], a[3]) }},
	{Spec: "$re_matches(+Regex, +Text, -Matches, +Settings) is semidet", Doc: "Matches has a dict for each match.",
		Det: func(m *machine, a []word) bool { return allMatches(m, a[0], a[1], a[2], a[3]) }},
	{Spec: "re_split(+Regex, +Text, -Parts) is det",
		Doc: "Parts has by turns the text before a match and the match, and last the rest. The flag a makes atoms, and n numbers where it can.",
		Det: func(m *machine, a []word) bool { return split(m, a[0], a[1], a[2], engine.Nil) }},
	{Spec: "re_split(+Regex, +Text, -Parts, +Options) is det", Doc: "As re_split/3. Options: those of re_match/3.",
		Det: func(m *machine, a []word) bool { return split(m, a[0], a[1], a[2], a[3]) }},
	{Spec: "re_replace(+Regex, +With, +Text, -Result) is det",
		Doc: "Result has With for the first match, or by the flag g for each. In With, $1 and $name stand for groups.",
		Det: func(m *machine, a []word) bool { return replace(m, a[0], a[1], a[2], a[3], engine.Nil) }},
	{Spec: "re_replace(+Regex, +With, +Text, -Result, +Options) is det", Doc: "As re_replace/4. Options: those of re_match/3.",
		Det: func(m *machine, a []word) bool { return replace(m, a[0], a[1], a[2], a[3], a[4]) }},
	{Spec: "re_flush is det", Doc: "Forgets the patterns that have been compiled.",
		Det: func(m *machine, _ []word) bool {
			engine.Shared[cache](m).flush()
			return true
		}},
	{Spec: "$re_unicode_version(-Version) is det", Doc: "Version is that of the Unicode tables.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[0], m.Atom(unicode.Version)) }},
}

func matches(m *machine, pattern, subject, options word) bool {
	return newSearch(m, requestOf(m, pattern, options, ""), subject).next()
}

func firstMatch(m *machine, pattern, subject, result, options word) bool {
	s := newSearch(m, requestOf(m, pattern, options, ""), subject)
	if !s.next() {
		return false
	}
	groups := s.dict()
	return groups != 0 && m.Unify(result, groups)
}

func allMatches(m *machine, pattern, subject, result, options word) bool {
	s := newSearch(m, requestOf(m, pattern, options, ""), subject)
	var all []word
	for range s.all {
		groups := s.dict()
		if groups == 0 {
			return false
		}
		all = append(all, groups)
	}
	m.Reserve(2 * len(all))
	return m.Unify(result, m.List(all...))
}
