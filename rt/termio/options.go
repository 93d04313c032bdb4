package termio

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
)

// Attributes says how the attributes of a variable are written.
type Attributes uint8

// The values of write_term's attributes option.
const (
	AttributesIgnore Attributes = iota
	AttributesDots
	AttributesWrite
	AttributesPortray
)

// Options say how to write a term. The zero value is write_term/2 without options.
type Options struct {
	// Module gives the operators and the notation; 0 is user.
	Module engine.Word
	// Notation and Ops, if set, stand in for the module's.
	Notation *Notation
	Ops      *frontend.Ops

	Quoted     bool
	IgnoreOps  bool
	NumberVars bool
	NoLists    bool // '[|]'(a,[])
	DotLists   bool // .(a,[])
	NoBraces   bool // {}(a)

	SpaceArguments bool // f(a, b)
	NoEscapes      bool // quoted text holds its characters as they are
	UnicodeEscapes bool // \u001B, not \x1B\
	QuoteNonASCII  bool // quote atoms with characters beyond Latin-1
	FullStop       bool // end with a full stop and a space or the new line
	NewLine        bool
	Source         bool // the text will be read as source, where '[]' may be the empty list

	// Encoding is that of the stream that the text is for. Quoted text has escapes for what it lacks.
	Encoding   stream.Encoding
	Attributes Attributes
	// MaxDepth, unless 0, is how deep to write before "...".
	MaxDepth int
	// Lowered is by how much the term's highest priority is below 1200.
	Lowered int
	// After is the character that the text will follow, if it must not join it.
	After rune

	// Names gives names to unbound variables.
	Names map[engine.Word]string
	// Portray, if set, may give the text of any subterm that is no variable.
	Portray func(m *engine.Machine, t engine.Word, priority int) (string, bool)
}

// Plain returns the options of write/1.
func Plain() Options { return Options{NumberVars: true} }

// Readable returns the options of writeq/1.
func Readable() Options { return Options{Quoted: true, NumberVars: true} }

// Printing returns the options of print/1: those of writeq/1, and the hook portray/1.
func Printing(m *engine.Machine) Options {
	return Options{Quoted: true, NumberVars: true, UnicodeEscapes: true, Portray: PortrayHook(m)}
}

// Canonical returns the options with which write_canonical/1 writes t.
func Canonical(m *engine.Machine, t engine.Word) Options {
	o := Options{Quoted: true, IgnoreOps: true, NoBraces: true}
	if !NotationOf(m, engine.AtomUser).Standard {
		o.QuoteNonASCII, o.Names = true, LetterNames(m, t, nil)
	}
	return o
}

// PortrayHook returns a value for Options.Portray that calls user:portray/1, or
// nil if that is not defined.
func PortrayHook(m *engine.Machine) func(*engine.Machine, engine.Word, int) (string, bool) {
	if _, def := m.Resolve(m.PredNamed("user", "portray", 1)); def == nil {
		return nil
	}
	return func(m *engine.Machine, t engine.Word, _ int) (string, bool) {
		return Capture(m, func() bool { return Try(m, engine.AtomUser, m.Term("portray", t)) })
	}
}

// Try reports whether a goal succeeds, and undoes its bindings.
func Try(m *engine.Machine, module, goal engine.Word) bool {
	var q engine.Query
	ok, err := q.StartGoal(m, module, goal)
	if undoErr := q.Undo(); err == nil {
		err = undoErr
	}
	engine.Rethrow(err)
	return ok
}

// LetterNames adds to names, which may be nil, a name for each variable of t that
// has none: "_" if it occurs once, and otherwise the first of A, B, ... that is free.
func LetterNames(m *engine.Machine, t engine.Word, names map[engine.Word]string) map[engine.Word]string {
	var order []engine.Word
	repeated := map[engine.Word]bool{}
	m.EachVariable(t, func(v engine.Word) bool {
		_, seen := repeated[v]
		if repeated[v] = seen; !seen {
			order = append(order, v)
		}
		return true
	})
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	if names == nil {
		names = make(map[engine.Word]string, len(order))
	}
	next := int64(0)
	for _, v := range order {
		for names[v] == "" {
			if !repeated[v] {
				names[v] = "_"
				break
			}
			if name := string(appendLetterName(nil, next)); !taken[name] {
				names[v] = name
			}
			next++
		}
	}
	return names
}
