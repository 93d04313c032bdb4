package pcre

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
)

// settings are all that a pattern's translation depends on.
type settings struct {
	mode
	newline                                              string
	literal, unicodeClasses, onlyCRLFIsBreak             bool
	dollarEndOnly, startsAfterLastLine, allowsEmptyClass bool
	anchored, endAnchored, notEmptyAtStart               bool
	notLineStart, notLineEnd                             bool
	isASCIIText                                          bool
}

// regex is a pattern with its settings.
type regex struct {
	pattern string
	settings
}

// request is what the arguments of a call ask for.
type request struct {
	regex
	captureType       captureType
	start             int
	firstLine, isFull bool // isFull rules out an empty match
	// These are from the flags of re_replace/5 and re_split/4.
	isGlobal, wantsNumbers bool
}

// compiled is the result of re_compile/3.
type compiled struct{ request }

func (*compiled) BlobType() string { return "regex" }

func textOf(m *machine, t word) string {
	text, ok := ioarg.Text(m, t)
	if !ok {
		panic(m.Expected("text", t))
	}
	return text
}

// requestOf takes a regex, a pattern or Pattern/Flags. The letters in outputFlags are about the result of the predicate.
func requestOf(m *machine, pattern, options word, outputFlags string) request {
	flags := ""
	if pattern.IsCompound() && m.Is(pattern, engine.Functor(m.Atom("/"), 2)) {
		pattern, flags = m.Arg(pattern, 1), textOf(m, m.Arg(pattern, 2))
	}
	given, isCompiled := m.Blob(pattern).(*compiled)
	r := request{regex: regex{settings: settings{newline: "lf"}}}
	if isCompiled {
		r = given.request
	} else {
		r.pattern = textOf(m, pattern)
	}
	for _, o := range slices.Backward(optlist.Of(m, options).All) { // the first with a name counts
		if !r.setForMatch(m, o) && !isCompiled {
			r.setForCompile(m, o)
		}
	}
	for i := len(flags) - 1; i >= 0; i-- {
		r.setFlag(m, flags[i:i+1], outputFlags, isCompiled)
	}
	return r
}

func (r *request) setFlag(m *machine, flag, outputFlags string, isCompiled bool) {
	switch isOutput := strings.Contains(outputFlags, flag); {
	case isOutput && flag == "g":
		r.isGlobal = true
	case isOutput && flag == "n":
		r.captureType, r.wantsNumbers = atomCapture, true
	case isOutput || strings.Contains("art", flag):
		r.captureType = captureType(strings.Index("sart", flag))
	case !strings.Contains("imsx", flag):
		panic(m.ExistenceError("re_flag", m.Atom(flag)))
	case !isCompiled:
		r.mode = r.with(flag, true)
	}
}

func (r *request) setForMatch(m *machine, o ioarg.Option) bool {
	switch o.Name {
	case "start":
		if r.start = int(m.MustInt(o.Value)); r.start < 0 {
			panic(m.TypeError("not_less_than_zero", o.Value))
		}
	case "anchored":
		r.anchored = m.MustBool(o.Value)
	case "endanchored":
		r.endAnchored = m.MustBool(o.Value)
	case "bol":
		r.notLineStart = !m.MustBool(o.Value)
	case "eol":
		r.notLineEnd = !m.MustBool(o.Value)
	case "empty":
		r.isFull = !m.MustBool(o.Value)
	case "empty_atstart":
		r.notEmptyAtStart = !m.MustBool(o.Value)
	case "partial_soft", "partial_hard", "dfa_restart", "dfa_shortest":
		warnIfTrue(m, o)
	default:
		return false
	}
	return true
}

func (r *request) setForCompile(m *machine, o ioarg.Option) {
	switch o.Name {
	case "capture_type":
		r.captureType = captureType(o.Choice(m, "string", "atom", "range", "term"))
	case "newline", "newline2":
		if r.newline = o.Atom(m); newlines[r.newline] == (newline{}) {
			panic(m.DomainError("newline", o.Value))
		}
	case "bsr", "bsr2":
		r.onlyCRLFIsBreak = o.Choice(m, "unicode", "anycrlf") == 1
	case "caseless":
		r.caseless = m.MustBool(o.Value)
	case "multiline":
		r.multiline = m.MustBool(o.Value)
	case "dotall":
		r.dotAll = m.MustBool(o.Value)
	case "extended":
		r.extended = m.MustBool(o.Value)
	case "extended_more":
		r.extendedMore = m.MustBool(o.Value)
		r.extended = r.extended || r.extendedMore
	case "greedy":
		r.ungreedy = !m.MustBool(o.Value)
	case "auto_capture":
		r.noCapture = !m.MustBool(o.Value)
	case "ungreedy":
		r.ungreedy = m.MustBool(o.Value)
	case "no_auto_capture":
		r.noCapture = m.MustBool(o.Value)
	case "dupnames":
		r.duplicateNames = m.MustBool(o.Value)
	case "dollar_endonly":
		r.dollarEndOnly = m.MustBool(o.Value)
	case "firstline":
		r.firstLine = m.MustBool(o.Value)
	case "ucp":
		r.unicodeClasses = m.MustBool(o.Value)
	case "literal":
		r.literal = m.MustBool(o.Value)
	case "alt_circumflex":
		r.startsAfterLastLine = m.MustBool(o.Value)
	case "allow_empty_class":
		r.allowsEmptyClass = m.MustBool(o.Value)
	case "alt_bsux", "extra_alt_bsux", "match_unset_backref", "never_ucp", "never_utf":
		warnIfTrue(m, o)
	case "compat":
		o.Refuse(m)
	}
}

func warnIfTrue(m *machine, o ioarg.Option) {
	if m.MustBool(o.Value) {
		o.Unsupported(m)
	}
}
