// Package ioarg takes apart the arguments that the input and output built-ins
// have in common: an optional stream, option lists, texts and text sinks.
package ioarg

import (
	"iter"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/termio"
)

// Stream splits the arguments of a built-in that has n of them after an
// optional stream. The stream is 0 if it is absent, and is never unbound.
func Stream(m *engine.Machine, a []engine.Word, n int) (engine.Word, []engine.Word) {
	if len(a) == n {
		return 0, a
	}
	return m.MustBound(a[0]), a[1:]
}

// Option is an element Name(Value) of an option list.
type Option struct {
	Name        string
	Value, Term engine.Word
	domain      string
}

// Options checks a list and yields its options. Outside ISO, Name = Value and a
// bare Name for Name(true) are options too. The domain names them in errors.
func Options(m *engine.Machine, list engine.Word, domain string) iter.Seq[Option] {
	items := m.MustList(options.AsList(m, list))
	for _, item := range items {
		m.MustBound(item)
	}
	return func(yield func(Option) bool) {
		for _, item := range items {
			o := Option{Term: item, domain: domain}
			switch {
			case item.IsStruct() && len(m.Args(item)) == 1:
				o.Name, o.Value = m.AtomText(m.Cell(item, 0).Name()), m.Arg(item, 1)
			case m.Settings.ISO:
				o.Refuse(m)
			case m.Is(item, engine.FunctorEqual):
				o.Name, o.Value = m.AtomText(m.MustAtom(m.Arg(item, 1))), m.Arg(item, 2)
			case item.IsAtom():
				o.Name, o.Value = m.AtomText(item), engine.AtomTrue
			case item.IsCompound():
				continue
			default:
				o.Refuse(m)
			}
			if !yield(o) {
				return
			}
		}
	}
}

// Refuse raises the domain error for a bad option.
func (o Option) Refuse(m *engine.Machine) { panic(m.DomainError(o.domain, o.Term)) }

// Unknown refuses the option in ISO, and otherwise ignores it.
func (o Option) Unknown(m *engine.Machine) {
	if m.Settings.ISO {
		o.Refuse(m)
	}
}

// Unsupported warns that the option has no effect here, though it has one in SWI-Prolog.
func (o Option) Unsupported(m *engine.Machine) { options.Unsupported(m, o.Term) }

// Bool returns the value of a Boolean option.
func (o Option) Bool(m *engine.Machine) bool {
	if m.MustBound(o.Value) != engine.AtomTrue && o.Value != engine.AtomFalse {
		o.Unknown(m)
	}
	return m.MustBool(o.Value)
}

// Atom returns the text of a value that must be an atom.
func (o Option) Atom(m *engine.Machine) string {
	if !m.MustBound(o.Value).IsAtom() {
		o.Unknown(m)
	}
	return m.AtomText(m.MustAtom(o.Value))
}

// Choice returns the index of the value among the names.
func (o Option) Choice(m *engine.Machine, names ...string) int {
	value := o.Atom(m)
	for i, name := range names {
		if name == value {
			return i
		}
	}
	o.Unknown(m)
	panic(m.DomainError(o.Name, o.Value))
}

// Char returns the character of a one-character atom.
func Char(m *engine.Machine, t engine.Word) (rune, bool) {
	if !t.IsAtom() {
		return 0, false
	}
	text := m.AtomText(t)
	c, size := utf8.DecodeRuneInString(text)
	return c, size > 0 && size == len(text)
}

// Code returns the character of a character code.
func Code(t engine.Word) (rune, bool) {
	return rune(t.Int()), t.IsInt() && uint64(t.Int()) <= utf8.MaxRune && utf8.ValidRune(rune(t.Int()))
}

// CharOrCode returns the character of a character or a code.
func CharOrCode(m *engine.Machine, t engine.Word) (rune, bool) {
	if t.IsInt() {
		return Code(t)
	}
	return Char(m, t)
}

// Text returns the text of an atom, a string, or a list of characters or codes. [] is empty.
func Text(m *engine.Machine, t engine.Word) (string, bool) {
	switch {
	case t.IsAtom() && t != engine.Nil:
		return m.AtomText(t), true
	case m.IsString(t):
		return m.StringText(t), true
	}
	length, tail := m.SkipList(t)
	if tail != engine.Nil {
		return "", false
	}
	text := make([]byte, 0, length)
	for ; t != engine.Nil; t = m.Arg(t, 2) {
		c, ok := CharOrCode(m, m.Arg(t, 1))
		if !ok {
			return "", false
		}
		text = utf8.AppendRune(text, c)
	}
	return string(text), true
}

// MustText is Text that takes numbers too, and raises an error for anything else.
func MustText(m *engine.Machine, t engine.Word) string {
	if m.IsNumber(t) {
		return termio.Quoted(m, t)
	}
	text, ok := Text(m, t)
	if !ok {
		_, tail := m.SkipList(t)
		if m.MustBound(tail) == engine.Nil {
			for _, item := range m.MustList(t) {
				if _, isCode := Code(item); item.IsInt() && !isCode {
					panic(m.TypeError("character_code", item))
				}
			}
		}
		panic(m.TypeError("text", t))
	}
	return text
}

// Codes returns the codes of text as a list that ends in tail.
func Codes(m *engine.Machine, text string, tail engine.Word) engine.Word {
	return textList(m, text, tail, func(c rune) engine.Word { return engine.Int(int64(c)) })
}

// Chars returns the characters of text as a list that ends in tail.
func Chars(m *engine.Machine, text string, tail engine.Word) engine.Word {
	return textList(m, text, tail, m.Char)
}

func textList(m *engine.Machine, text string, tail engine.Word, element func(rune) engine.Word) engine.Word {
	if text == "" {
		return tail
	}
	m.Reserve(2 * utf8.RuneCountInString(text))
	list := m.Top() + engine.AsCons
	for _, c := range text {
		m.Cons(element(c), m.Top()+2*engine.Unit+engine.AsCons)
	}
	m.Heap[len(m.Heap)-1] = tail
	return list
}

// IsSink reports whether t is atom(A), string(S), codes(Cs), codes(Cs, Tail),
// chars(Cs) or chars(Cs, Tail).
func IsSink(m *engine.Machine, t engine.Word) bool {
	if !t.IsStruct() {
		return false
	}
	switch arity := len(m.Args(t)); m.AtomText(m.Cell(t, 0).Name()) {
	case "atom", "string":
		return arity == 1
	case "codes", "chars":
		return arity == 1 || arity == 2
	}
	return false
}

// UnifySink gives text to a term for which IsSink holds.
func UnifySink(m *engine.Machine, sink engine.Word, text string) bool {
	result, tail := m.Arg(sink, 1), engine.Nil
	if len(m.Args(sink)) == 2 {
		tail = m.Arg(sink, 2)
	}
	switch m.AtomText(m.Cell(sink, 0).Name()) {
	case "atom":
		return m.Unify(result, m.Atom(text))
	case "string":
		return m.Unify(result, m.NewString(text))
	case "codes":
		return m.Unify(result, Codes(m, text, tail))
	}
	return m.Unify(result, Chars(m, text, tail))
}
