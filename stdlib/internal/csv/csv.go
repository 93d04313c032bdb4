// Package csv splits a stream into the rows of library(csv).
//
// Package encoding/csv would not do: it reads ahead of the row, skips empty
// lines, changes the line ends inside quotes, and takes no lone carriage return
// for the end of a row.
package csv

import (
	"bytes"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/text"
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "$csv_fields(+Stream, +Separator, +IgnoreQuotes, +Strip, +Convert, -Line, -Fields) is det",
		Doc: "Reads the Fields of the row that starts on Line, or end_of_file.", Det: readFields},
	{Spec: "$csv_skip_header(+Stream, +Lead) is det", Doc: "Reads the lines that start with Lead, and the empty ones among and after them.", Det: skipHeader},
}

// scanner reads an acquired stream.
type scanner struct {
	m *engine.Machine
	termio.Handle
	separator rune
	field     []byte
	room      int // how many more bytes the row may have
}

func acquire(m *engine.Machine, name engine.Word) *scanner {
	s := &scanner{m: m, Handle: termio.In(m, name), room: termio.Room(m)}
	s.AcquireText(m)
	return s
}

func readFields(m *engine.Machine, a []engine.Word) bool {
	separator := rune(m.MustInt(a[1]))
	quotes, strip, convert := a[2] != engine.AtomTrue, a[3] == engine.AtomTrue, a[4] == engine.AtomTrue
	s := acquire(m, a[0])
	defer s.Release()
	s.separator = separator
	s.Check(m, s.BeginRead())
	line := engine.Int(s.Position.Line)
	if s.peek(0) == stream.EOF {
		s.PassEnd()
		return m.Unify(a[5], line) && m.Unify(a[6], engine.AtomEndOfFile)
	}
	var fields []engine.Word
	for more := true; more; {
		s.field = s.field[:0]
		inQuotes := quotes && s.peek(0) == '"'
		if inQuotes {
			more = s.quoted()
		} else {
			more = s.plain()
		}
		value := s.field
		if strip && !inQuotes {
			value = bytes.Trim(value, " \t")
		}
		if convert {
			fields = append(fields, text.Named(m, value))
		} else {
			fields = append(fields, m.Atom(string(value)))
		}
		s.spend(16)
	}
	return m.Unify(a[5], line) && m.Unify(a[6], m.List(fields...))
}

func (s *scanner) spend(bytes int) {
	if s.room -= bytes; s.room < 0 {
		s.Check(s.m, stream.ErrTooLarge)
	}
}

func (s *scanner) peek(ahead int) rune {
	c, err := s.PeekRune(ahead)
	s.Check(s.m, err)
	return c
}

func (s *scanner) next() rune {
	if c, ok := s.PeekASCII(); ok {
		s.SkipASCII()
		return c
	}
	c, err := s.SkipRune()
	s.Check(s.m, err)
	return c
}

func (s *scanner) keep(c rune) {
	s.spend(1)
	s.field = utf8.AppendRune(s.field, c)
}

// endsRow reports whether c, which has been read, starts the end of a row, and if so reads the rest.
// That is LF, CR LF, a lone CR, or the CR CR LF of a file that was translated twice.
func (s *scanner) endsRow(c rune) bool {
	if c != '\r' {
		return c == '\n' || c == stream.EOF
	}
	if s.peek(0) == '\r' && s.peek(1) == '\n' {
		s.next()
	}
	if s.peek(0) == '\n' {
		s.next()
	} else {
		s.Position.Line++
	}
	return true
}

// plain reads a field without quotes, and reports whether another follows in the row.
func (s *scanner) plain() bool {
	for {
		c := s.next()
		if c == s.separator || s.endsRow(c) {
			return c == s.separator
		}
		s.keep(c)
	}
}

// quoted is plain for a field in quotes.
func (s *scanner) quoted() bool {
	opening := s.Position
	s.next()
	for {
		c := s.next()
		if c == stream.EOF {
			panic(s.misplacedQuote(opening))
		}
		if c == '"' {
			after := s.Position
			if c = s.next(); c == s.separator || s.endsRow(c) {
				return c == s.separator
			} else if c != '"' {
				panic(s.misplacedQuote(after))
			}
		}
		s.keep(c)
	}
}

func (s *scanner) misplacedQuote(at stream.Position) *engine.Exception {
	m := s.m
	kind, source := "stream", m.NewBlob(s.Stream)
	if s.FileName != "" {
		kind, source = "file", m.Atom(s.FileName)
	}
	where := m.Term(kind, source, engine.Int(at.Line), engine.Int(at.Column), engine.Int(at.Chars))
	formal := m.Term("syntax_error", m.Term("csv", m.Atom("misplaced_quote")))
	return m.Exception(m.Struct(engine.FunctorError, formal, where))
}

func skipHeader(m *engine.Machine, a []engine.Word) bool {
	lead := ioarg.MustText(m, a[1])
	s := acquire(m, a[0])
	defer s.Release()
	for lead != "" {
		ahead, err := s.PeekText(int64(utf8.RuneCountInString(lead)), s.room)
		s.Check(m, err)
		if c := s.peek(0); ahead != lead && c != '\r' && c != '\n' {
			break
		}
		for !s.endsRow(s.next()) {
			s.spend(1)
		}
	}
	return true
}
