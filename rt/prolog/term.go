package prolog

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"sync"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/glue"
	"github.com/pl2go/pl2go/rt/termio"
)

// Term is a Prolog term that belongs to no machine. It never changes, stays
// valid for ever, and may be shared by goroutines and given to any machine.
// Two Terms are == only if they are the very same one, which is what makes two
// variables the same; to compare by value, use [Term.Compare].
// The zero Term is no term, and using it is an error.
type Term glue.Term

// Kind is the kind of a [Term].
type Kind uint8

// The kinds of term. The empty list is an atom.
const (
	KindNone     Kind = iota // the zero Term
	KindVar                  // an unbound variable
	KindAtom                 // an atom
	KindInteger              // an integer of any size
	KindRational             // a fraction
	KindFloat                // a float
	KindString               // a string
	KindList                 // a list cell, whose arguments are the head and the tail
	KindCompound             // any other compound term
	KindOpaque               // a Go value, a stream or another handle
)

func wrap(node *glue.Node) Term { return glue.TermOf[Term](node) }

func (t Term) node() *glue.Node { return glue.NodeOf(t) }

// Var returns a new variable. Each call on a machine gets a fresh copy of it.
func Var() Term { return wrap(&glue.Node{Kind: glue.KindVar}) }

// Atom returns the atom with this text, but the empty list for "[]". [TermOf]
// makes an atom of any text, that one too.
func Atom(text string) Term { return wrap(&glue.Node{Kind: glue.KindAtom, Text: text}) }

func textAtom(text string) Term { return Atom(frontend.NameOfText(text)) }

// String returns the string with this text.
func String(text string) Term { return wrap(&glue.Node{Kind: glue.KindString, Text: text}) }

// Int returns an integer.
func Int(n int64) Term { return wrap(&glue.Node{Kind: glue.KindInteger, Bits: uint64(n)}) }

// Float returns a float.
func Float(f float64) Term { return wrap(&glue.Node{Kind: glue.KindFloat, Bits: math.Float64bits(f)}) }

// Opaque returns a term that carries value through Prolog, which can only pass
// it on and compare it. [Term.Scan] gives it back. Values that are == in Go are
// the same term.
func Opaque(value any) Term {
	return wrap(&glue.Node{Kind: glue.KindOpaque, Value: glue.Opaque(value)})
}

// Compound returns name(args...), or the atom name if there are no arguments.
// With the name "[|]" and two arguments it is a list cell, in every dialect.
func Compound(name string, args ...Term) Term {
	if len(args) == 0 {
		return Atom(name)
	}
	node := &glue.Node{Kind: glue.KindCompound, Text: name, Args: make([]*glue.Node, len(args))}
	if name == listName && len(args) == 2 {
		node.Kind, node.Text = glue.KindList, ""
	}
	for i, arg := range args {
		node.Args[i] = arg.node()
	}
	return wrap(node)
}

const (
	listName  = "[|]"
	emptyList = "[]"
)

// List returns the list of items.
func List(items ...Term) Term {
	list := Atom(emptyList)
	for i := len(items) - 1; i >= 0; i-- {
		list = Compound(listName, items[i], list)
	}
	return list
}

// TermOf converts a Go value, as the package's documentation describes.
func TermOf(value any) (Term, error) {
	t, err := encode(reflect.ValueOf(value), 0)
	if err != nil {
		return Term{}, fmt.Errorf("prolog: %w", err)
	}
	return t, nil
}

// Scan converts the term to the Go value that dest points to, as the package's
// documentation describes. After an error, dest may be partly set.
func (t Term) Scan(dest any) error {
	v, err := destination(dest)
	if err == nil {
		err = decode(t, v, 0)
	}
	if err != nil {
		return fmt.Errorf("prolog: %w", err)
	}
	return nil
}

// Kind returns the kind of the term.
func (t Term) Kind() Kind {
	if t.node() == nil {
		return KindNone
	}
	return Kind(t.node().Kind)
}

// Name returns the text of an atom, or the name of a compound term or a list cell. Otherwise it is empty.
func (t Term) Name() string {
	switch t.Kind() {
	case KindAtom, KindCompound:
		return frontend.TextOfName(t.node().Text)
	case KindList:
		return listName
	}
	return ""
}

// Arity returns the number of arguments of a compound term or a list cell, and otherwise 0.
func (t Term) Arity() int {
	if t.node() == nil {
		return 0
	}
	return len(t.node().Args)
}

// Arg returns an argument, counting from 1 as arg/3 does, or the zero Term if there is none.
func (t Term) Arg(n int) Term {
	if n < 1 || n > t.Arity() {
		return Term{}
	}
	return wrap(t.node().Args[n-1])
}

func (t Term) is(name string, arity int) bool { return t.Name() == name && t.Arity() == arity }

// IsGround reports whether the term has no variables.
func (t Term) IsGround() bool { return !t.contains(KindVar) }

func (t Term) contains(kind Kind) bool {
	for todo := []Term{t}; len(todo) > 0; {
		t, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if t.Kind() == kind {
			return true
		}
		for n := t.Arity(); n > 0; n-- {
			todo = append(todo, t.Arg(n))
		}
	}
	return false
}

var emptyProgram = sync.OnceValue(func() *engine.Program { return engine.NewProgram(nil) })

// apart runs work on a machine of its own, with the default dialect's syntax.
func apart(work func(*glue.Frame)) error {
	m := glue.Of(engine.NewMachine(emptyProgram()))
	m.Config().Explain = explain
	return m.Do(context.Background(), func(f *glue.Frame) error {
		work(f)
		return nil
	})
}

// Compare returns -1, 0 or 1 as t comes before u in the standard order of terms,
// is identical to it, or comes after. Variables rank by their first occurrence.
// A term that is or holds the zero Term comes first.
func (t Term) Compare(u Term) (order int) {
	if apart(func(f *glue.Frame) { order = f.M.Compare(f.Word(t.node()), f.Word(u.node())) }) == nil {
		return order
	}
	if t.contains(KindNone) {
		order--
	}
	if u.contains(KindNone) {
		order++
	}
	return order
}

// String returns the term as writeq/1 writes it in the default dialect, with
// variables named A, B and so on, or _ if they occur once.
func (t Term) String() string { return t.abridged(0) }

func (t Term) abridged(depth int) (text string) {
	if apart(func(f *glue.Frame) {
		word, options := f.Word(t.node()), termio.Readable()
		options.Names, options.MaxDepth = termio.LetterNames(f.M, word, nil), depth
		text = termio.Text(f.M, word, &options)
	}) != nil {
		return "<invalid term>"
	}
	return text
}

// MarshalText returns text that [Term.UnmarshalText] and read/1 turn back into
// the term, in this and every later release. An opaque value has none.
func (t Term) MarshalText() (text []byte, err error) {
	if t.contains(KindOpaque) {
		return nil, errors.New("prolog: a term with an opaque value has no text")
	}
	err = apart(func(f *glue.Frame) {
		word := f.Word(t.node())
		options := termio.Canonical(f.M, word)
		options.Source = true
		text = termio.Append(nil, f.M, word, &options)
	})
	return text, err
}

// UnmarshalText sets t to what [Parse] makes of text.
func (t *Term) UnmarshalText(text []byte) error {
	parsed, err := Parse(string(text))
	if err == nil {
		*t = parsed
	}
	return err
}

// Parse reads one term, with or without a full stop, in the default dialect.
// A syntax error is an [Exception].
func Parse(text string) (t Term, err error) {
	err = apart(func(f *glue.Frame) { t = wrap(f.Node(read(f.M, engine.AtomUser, text).Term)) })
	return t, err
}

// read reads a text that must hold exactly one term.
func read(m *engine.Machine, module engine.Word, text string) termio.Reading {
	options := termio.ReadingIn(m, module)
	options.Whole = true
	reading := termio.Parse(m, text, &options)
	reading.Check(m)
	reading.ParseQuotations(m, module, m.Once)
	reading.Term = m.Deref(reading.Term)
	return reading
}
