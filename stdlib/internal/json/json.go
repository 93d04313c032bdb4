// Package json reads and writes JSON for library(json), straight between text and the heap.
package json

import (
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

const (
	// maxDepth bounds the nesting of arrays and objects. It bounds the recursion
	// here, and the indentation, whose total grows with the square of the depth.
	maxDepth = 10_000
	// maxNumber bounds the characters of a number, since converting one takes quadratic time.
	maxNumber = 100_000
)

// Builtins are what library(json) calls. A Form is dict or term.
var Builtins = []engine.Builtin{
	{Spec: "$json_read(+Form, +Stream, -Value, +Options) is semidet", Doc: "Reads one JSON value.",
		Det: func(m *machine, a []word) bool {
			result := a[2]
			return m.Unify(result, readStream(m, termio.In(m, m.MustBound(a[1])), settingsOf(m, a[0], a[3])))
		}},
	{Spec: "$json_write(+Form, +Stream, +Value, +Options) is det", Doc: "Writes Value as JSON.",
		Det: func(m *machine, a []word) bool {
			newWriter(m, a[2], settingsOf(m, a[0], a[3])).writeTo(termio.Out(m, m.MustBound(a[1])), a[2])
			return true
		}},
	{Spec: "$json_text(+Form, ?Text, ?Value, +Options) is semidet", Doc: "Text is Value as JSON.", Det: convertText},
}

func convertText(m *machine, a []word) bool {
	text, value, s := a[1], a[2], settingsOf(m, a[0], a[3])
	if text == engine.Nil {
		return m.Unify(value, readText(m, "[]", s)) // as source text writes that atom
	}
	if !text.IsVar() {
		return m.Unify(value, readText(m, ioarg.MustText(m, text), s))
	}
	return ioarg.UnifySink(m, m.Compound(s.as, text), writeText(m, value, s))
}

// settings are the options of reading and of writing.
type settings struct {
	options word

	dicts            bool
	null, yes, no    word
	tag              word // the key that holds a dict's tag, or 0
	defaultTag       word // 0 for a new variable
	atEnd            word // what the end of the input gives, or 0 for an error
	stringValues     bool
	as               word
	width, indent    int
	step, tab        int
	serializeUnknown bool
}

func settingsOf(m *machine, form, list word) *settings {
	s := &settings{options: list, dicts: m.AtomText(m.MustAtom(form)) == "dict", width: 72, step: 2, tab: 8,
		null: m.Atom("null"), yes: engine.AtomTrue, no: engine.AtomFalse, as: m.Atom("atom")}
	if s.stringValues = s.dicts; !s.dicts {
		at := m.Char('@')
		s.null, s.yes, s.no = m.Compound(at, s.null), m.Compound(at, s.yes), m.Compound(at, s.no)
	}
	var given []ioarg.Option
	for o := range ioarg.Options(m, list, "json_option") {
		given = append(given, o)
	}
	for i := len(given) - 1; i >= 0; i-- { // the first of a name wins
		s.apply(m, given[i])
	}
	return s
}

func (s *settings) apply(m *machine, o ioarg.Option) {
	switch o.Name {
	case "null":
		s.null = o.Value
	case "true":
		s.yes = o.Value
	case "false":
		s.no = o.Value
	case "tag":
		if s.tag = m.MustAtom(o.Value); s.tag == engine.AtomEmpty {
			s.tag = 0
		}
	case "default_tag":
		if s.defaultTag = o.Value; o.Value.IsVar() {
			s.defaultTag = 0
		}
	case "end_of_file":
		if s.atEnd = o.Value; o.Value == engine.AtomError {
			s.atEnd = 0
		}
	case "value_string_as":
		s.stringValues = oneOf(m, o.Value, "atom", "string") == m.Atom("string")
	case "as":
		s.as = oneOf(m, o.Value, "atom", "string", "codes", "chars")
	case "width":
		s.width = columns(m, o.Value)
	case "indent":
		s.indent = columns(m, o.Value)
	case "step":
		s.step = columns(m, o.Value)
	case "tab":
		s.tab = columns(m, o.Value)
	case "serialize_unknown":
		s.serializeUnknown = m.MustBool(o.Value)
	}
}

func oneOf(m *machine, value word, names ...string) word {
	allowed := make([]word, len(names))
	for i, name := range names {
		if allowed[i] = m.Atom(name); allowed[i] == value {
			return value
		}
	}
	panic(m.Error(m.Term("domain_error", m.Term("oneof", m.List(allowed...)), m.MustBound(value))))
}

func columns(m *machine, value word) int {
	const widest = 1 << 30 // as good as any larger number, and safe to add up
	n := m.MustInt(value)
	if n < 0 {
		panic(m.TypeError("nonneg", value))
	}
	return int(min(n, widest))
}
