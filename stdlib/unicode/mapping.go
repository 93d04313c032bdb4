package unicode

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/pl2go/pl2go/rt/engine"
)

var stepNames = strings.Fields("stable compat compose decompose ignore rejectna nlf2ls nlf2ps nlf2lf stripcc casefold charbound lump stripmark")

// steps are those that unicode_map/3 was given.
type steps map[string]bool

// growth is the most by which a decomposition lengthens a text, which U+FDFA reaches.
const growth = 11

func unicodeMap(m *engine.Machine, a []engine.Word) bool {
	if !m.IsString(a[0]) {
		panic(m.TypeError("string", a[0]))
	}
	text, s := m.StringText(a[0]), steps{}
	for _, step := range m.MustList(a[1]) {
		name := m.AtomText(m.MustAtom(step))
		if !slices.Contains(stepNames, name) {
			panic(m.DomainError("unicode_mapping", step))
		}
		s[name] = true
	}
	if s["compose"] && s["decompose"] || s["stripmark"] && !s["compose"] && !s["decompose"] {
		panic(m.DomainError("unicode_map_options", a[1]))
	}
	if s["rejectna"] && strings.ContainsFunc(text, func(c rune) bool { return category(c) == "Cn" }) {
		panic(m.DomainError("unicode_string", m.Atom(text)))
	}
	m.Reserve(len(text) * growth / 8)
	return m.Unify(a[2], m.Atom(s.apply(text)))
}

func (s steps) apply(text string) string {
	if s["casefold"] {
		text = cases.Fold().String(text)
	}
	if s["compose"] || s["decompose"] {
		if s["compat"] {
			text = norm.NFKD.String(text)
		} else {
			text = norm.NFD.String(text)
		}
	}
	if s["stripcc"] || s.lineBreak() != ' ' {
		text = strings.ReplaceAll(text, "\r\n", "\n")
	}
	text = strings.Map(s.replacement, text)
	if s["compose"] {
		text = norm.NFC.String(text)
	}
	if s["charbound"] {
		text = markClusters(text)
	}
	return text
}

// lineBreak returns what the end of a line becomes, or a space if no step says.
func (s steps) lineBreak() rune {
	switch {
	case s["nlf2lf"], s["nlf2ls"] && s["nlf2ps"]:
		return '\n'
	case s["nlf2ls"]:
		return '\u2028'
	case s["nlf2ps"]:
		return '\u2029'
	}
	return ' '
}

// replacement returns -1 for a character that is dropped.
func (s steps) replacement(c rune) rune {
	endsLine := c == '\n' || c == '\r' || c == '\u0085' || s["stripcc"] && (c == '\v' || c == '\f')
	switch {
	case s["ignore"] && isIgnorable(c), s["stripmark"] && unicode.IsMark(c):
		return -1
	case endsLine && (s["stripcc"] || s.lineBreak() != ' '):
		return s.lineBreak()
	case s["stripcc"] && c == '\t':
		return ' '
	case s["stripcc"] && unicode.IsControl(c):
		return -1
	case s["lump"] && s.lineBreak() == '\n' && unicode.In(c, unicode.Zl, unicode.Zp):
		return '\n'
	case s["lump"]:
		return lumped(c)
	}
	return c
}

// lumped returns the character of ASCII that c looks like, or c.
func lumped(c rune) rune {
	switch c {
	case '\u2018', '\u2019', '\u02bc', '\u02c8':
		return '\''
	case '\u2212':
		return '-'
	case '\u2044', '\u2215':
		return '/'
	case '\u2236':
		return ':'
	case '\u2039', '\u2329', '\u3008':
		return '<'
	case '\u203a', '\u232a', '\u3009':
		return '>'
	case '\u2216':
		return '\\'
	case '\u02c4', '\u02c6', '\u2038', '\u2303':
		return '^'
	case '\u02cd':
		return '_'
	case '\u02cb':
		return '`'
	case '\u2223':
		return '|'
	case '\u223c':
		return '~'
	}
	switch {
	case unicode.Is(unicode.Zs, c):
		return ' '
	case unicode.Is(unicode.Pd, c):
		return '-'
	case unicode.Is(unicode.Pc, c):
		return '_'
	}
	return c
}

// markClusters puts U+00FF before each character that does not extend the one before it.
func markClusters(text string) string {
	var marked strings.Builder
	last := rune(0)
	for _, c := range text {
		joins := last == '\r' && c == '\n' || extends(c) && !isControlBoundary(last)
		if !joins {
			marked.WriteRune('\u00ff')
		}
		marked.WriteRune(c)
		last = c
	}
	return marked.String()
}
