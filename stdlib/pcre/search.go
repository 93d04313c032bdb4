package pcre

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
)

// search goes through the matches of a pattern in a text, as Perl does.
type search struct {
	m *machine
	request
	*program
	text  string
	chars []rune
	spans []span // of the last match
	// afterEmpty says that the last match was empty, so the next may not be empty at the same place.
	afterEmpty bool
}

func newSearch(m *machine, r request, subject word) *search {
	s := &search{m: m, request: r, text: textOf(m, subject)}
	const largeText = 1 << 16
	if len(s.text) > largeText {
		m.Afford(int64(len(s.text)) * (1 + utf8.UTFMax))
	}
	s.chars = []rune(s.text)
	s.isASCIIText = len(s.chars) == len(s.text)
	s.program = programOf(m, s.regex)
	s.spans = make([]span, len(s.keys))
	if r.start > len(s.chars) {
		panic(m.DomainError("offset", engine.Int(int64(r.start))))
	}
	return s
}

// next finds a match, and reports whether there is one.
func (s *search) next() bool {
	for {
		r := s.regex
		r.notEmptyAtStart = r.notEmptyAtStart || s.afterEmpty
		p := s.program
		if r != s.regex {
			p = programOf(s.m, r)
		}
		if !p.find(s.m, s.chars, s.start, s.spans) || s.firstLine && s.passesLineEnd() {
			return false
		}
		whole := s.spans[0]
		s.start, s.afterEmpty = whole.end, whole.start == whole.end
		if !s.afterEmpty || !s.isFull {
			return true
		}
		s.m.Poll()
	}
}

// all yields once for each match.
func (s *search) all(yield func() bool) {
	for s.next() && yield() {
		s.m.Spend(1)
		s.m.Poll()
	}
}

func (s *search) passesLineEnd() bool {
	ends := map[string]string{"lf": "\n", "crlf": "\n", "cr": "\r", "nul": "\x00", "anycrlf": "\r\n", "any": "\r\n\v\f\u0085\u2028\u2029"}[s.lineEnd]
	return strings.ContainsAny(s.part(span{s.start, s.spans[0].start}), ends)
}

func (s *search) part(at span) string {
	switch {
	case at.start >= at.end:
		return ""
	case s.isASCIIText:
		return s.text[at.start:at.end]
	}
	return string(s.chars[at.start:at.end])
}

// captureType is what a group's text becomes. The order is that of the flags s, a, r and t.
type captureType uint8

const (
	stringCapture captureType = iota
	atomCapture
	rangeCapture
	termCapture
)

// key is a group's name, if it has one, with the type that a suffix of the name chooses.
type key struct {
	name    string
	isTyped bool
	captureType
}

type unknownSuffix string

func (s unknownSuffix) Error() string { return "unknown type suffix " + string(s) }

var suffixTypes = map[byte]captureType{
	'S': stringCapture, 'A': atomCapture, 'R': rangeCapture, 'I': termCapture, 'F': termCapture, 'N': termCapture, 'T': termCapture,
}

func keysOf(groups []group) ([]key, error) {
	keys := make([]key, len(groups))
	for i, g := range groups {
		keys[i].name = g.name
		if n := len(g.name); n > 2 && g.name[n-2] == '_' && 'A' <= g.name[n-1] && g.name[n-1] <= 'Z' {
			chosen, ok := suffixTypes[g.name[n-1]]
			if !ok {
				return nil, unknownSuffix(g.name[n-1:])
			}
			keys[i] = key{g.name[:n-2], true, chosen}
		}
	}
	return keys, nil
}

// value returns a group's text as its type, or 0 if that is a term and the text is none.
func (s *search) value(at span, as captureType) word {
	m := s.m
	if as == rangeCapture {
		return m.Pair(engine.Int(int64(max(at.start, 0))), engine.Int(int64(at.end-at.start)))
	}
	text := s.part(at)
	if as == atomCapture {
		return m.Atom(text)
	}
	m.Reserve(len(text)/8 + 2)
	if as == stringCapture {
		return m.NewString(text)
	}
	if n, err := strconv.ParseUint(text, 10, 63); err == nil {
		return m.NewInt(int64(n))
	}
	if term := m.NewVar(); m.Once(m.Atom("pcre"), m.Term("captured_term", m.NewString(text), term)) {
		return m.Deref(term)
	}
	return 0
}

// groupNamed returns the number of the group with a name: of several, the first that has matched. It is -1 if there is none.
func (s *search) groupNamed(name string) int {
	for i, k := range s.keys {
		if k.name == name && s.spans[i].start >= 0 {
			return i
		}
	}
	return slices.IndexFunc(s.keys, func(k key) bool { return k.name == name })
}

// dict returns the groups up to the last that has matched, or 0 if a value is wanting.
func (s *search) dict() word {
	m, count := s.m, len(s.spans)
	for s.spans[count-1].start < 0 {
		count--
	}
	entries := make([]engine.DictEntry, 0, count)
	for i, k := range s.keys[:count] {
		entry := engine.DictEntry{Key: engine.Int(int64(i))}
		if k.name != "" {
			if s.groupNamed(k.name) != i {
				continue
			}
			entry.Key = m.Atom(k.name)
		}
		if !k.isTyped {
			k.captureType = s.captureType
		}
		if entry.Value = s.value(s.spans[i], k.captureType); entry.Value == 0 {
			return 0
		}
		entries = append(entries, entry)
	}
	return m.NewDict(m.Atom("re_match"), entries)
}
