package pcre

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// piece is a part of a replacement: text, and then the name or number of a group, if any.
type piece struct{ text, group string }

// piecesOf takes apart a replacement, in which $1, \1, $name and ${name} stand for groups, and $$ and \\ for one such character.
func piecesOf(template string) (pieces []piece) {
	for {
		i := strings.IndexAny(template, `$\`)
		if i < 0 {
			return append(pieces, piece{text: template})
		}
		rest := template[i+1:]
		inner, braced := strings.CutPrefix(rest, "{")
		name := leadingName(inner)
		switch {
		case strings.HasPrefix(rest, template[i:i+1]):
			pieces, template = append(pieces, piece{text: template[:i+1]}), rest[1:]
		case name != "" && !braced:
			pieces, template = append(pieces, piece{template[:i], name}), rest[len(name):]
		case name != "" && strings.HasPrefix(inner[len(name):], "}"):
			pieces, template = append(pieces, piece{template[:i], name}), inner[len(name)+1:]
		default:
			pieces, template = append(pieces, piece{text: template[:i+1]}), rest
		}
	}
}

func leadingName(text string) string {
	rest := strings.TrimLeft(text, "0123456789")
	if rest == text {
		rest = strings.TrimLeftFunc(text, func(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) })
	}
	return text[:len(text)-len(rest)]
}

// insertion returns the text of the group that a replacement names. A group of a term's type is written as that term.
func (s *search) insertion(name string) (string, bool) {
	m := s.m
	number, err := strconv.Atoi(name)
	if err != nil {
		number = s.groupNamed(name)
	}
	if number < 0 || number >= len(s.spans) {
		missing := m.Atom(name)
		if err == nil {
			missing = m.NewInt(int64(number))
		}
		s.captureType = rangeCapture
		panic(m.Error(m.Term("existence_error", m.Atom("key"), missing, s.dict())))
	}
	at := s.spans[number]
	if k := s.keys[number]; k.captureType != termCapture || at.start < 0 {
		return s.part(at), true
	}
	term := s.value(at, termCapture)
	if term == 0 {
		return "", false
	}
	if term.IsAtom() {
		return m.AtomText(term), true
	}
	return termio.Quoted(m, term), true
}

func replace(m *machine, pattern, with, subject, result, options word) bool {
	s, pieces := newSearch(m, requestOf(m, pattern, options, "gas"), subject), piecesOf(ioarg.MustText(m, with))
	var out strings.Builder
	copied, room := 0, termio.Room(m)
	for range s.all {
		out.WriteString(s.part(span{copied, s.spans[0].start}))
		copied = s.spans[0].end
		for _, p := range pieces {
			out.WriteString(p.text)
			if p.group != "" {
				text, ok := s.insertion(p.group)
				if !ok {
					return false
				}
				out.WriteString(text)
			}
			if out.Len() > room {
				panic(m.ResourceError("memory"))
			}
		}
		if !s.isGlobal {
			break
		}
	}
	out.WriteString(s.part(span{copied, len(s.chars)}))
	if s.captureType == atomCapture {
		return m.Unify(result, m.Atom(out.String()))
	}
	m.Reserve(out.Len()/8 + 2)
	return m.Unify(result, m.NewString(out.String()))
}

func split(m *machine, pattern, subject, result, options word) bool {
	s := newSearch(m, requestOf(m, pattern, options, "asn"), subject)
	if s.captureType != atomCapture {
		s.captureType = stringCapture
	}
	var parts []word
	add := func(at span) {
		part := s.value(at, s.captureType)
		if s.wantsNumbers {
			if number := m.NewVar(); m.Once(engine.AtomSystem, m.Term("atom_number", part, number)) {
				part = number
			}
		}
		parts = append(parts, part)
	}
	copied := 0
	for range s.all {
		add(span{copied, s.spans[0].start})
		add(s.spans[0])
		copied = s.spans[0].end
	}
	add(span{copied, len(s.chars)})
	m.Reserve(2 * len(parts))
	return m.Unify(result, m.List(parts...))
}
