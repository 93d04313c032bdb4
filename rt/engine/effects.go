package engine

import "slices"

// Effects is a set of things that a goal may do beside binding variables. A
// built-in declares its own. The translator carries them along the call graph,
// and asks them what to run, what to link and what it may optimise.
//
// An argument that the mode line marks with a digit, "^" or "//" is known to be called.
type Effects uint32

// What a built-in can declare.
const (
	// Assigns changes an argument of a term, and backtracking does not undo that.
	Assigns Effects = 1 << iota
	// MakesAttributes gives a variable attributes.
	MakesAttributes
	// Loads loads files. As a directive, it runs at translation too.
	Loads
	// Declares changes operators, flags, modules or the properties of
	// predicates. As a directive, it runs at translation too.
	Declares
	// SetsFlag sets the flag that its first argument names.
	SetsFlag
	// AddsClause asserts its first argument.
	AddsClause
	// RemovesClauses removes clauses of the predicate that its first argument names.
	RemovesClauses
	// AddsToSource adds clauses to the file that is being loaded.
	AddsToSource
	// Remembers changes a record, a counter or a global variable, for good.
	Remembers
	// ReadsState reads a record, a counter or a global variable.
	ReadsState
	// ReadsProgram reads clauses, or the properties of predicates.
	ReadsProgram
	// ReadsSourcePaths tells where the program's sources are.
	ReadsSourcePaths
	// ReadsResources reads the files that resource/3 names.
	ReadsResources
	// CallsArgument calls its arguments that are marked ":", now or later.
	CallsArgument
	// CallsByFormat calls goals if its format has the directive ~@.
	CallsByFormat
	// CallsAnything runs goals that the program need not name.
	CallsAnything
	// Interacts runs a top level.
	Interacts
	// Traces starts the tracer.
	Traces
	// Listens has a goal called when clauses change, or on another event.
	Listens
)

// Happened reports whether one of [Assigns], [MakesAttributes] and [Listens], as asked, may
// have taken place. Code that is right only without them tests this first.
func (m *Machine) Happened(effects Effects) bool {
	return Effects(m.world.happened.Load())&effects != 0
}

func (m *Machine) noteEffect(effects Effects) {
	if !m.Happened(effects) {
		m.world.happened.Or(uint32(effects))
	}
}

// An assignment can spoil a choice of clauses that was made before it, so
// waiting for the first one would be too late. [Assigns] therefore counts as
// having happened once text has been made into the name of such a built-in.
func (m *Machine) noteAssignmentNamed() {
	if m.trusting == 0 {
		m.noteEffect(Assigns)
	}
}

// TrustNames keeps names that are read until end is called from counting as
// [Assigns]. It is for the text of libraries, which assign only to terms of their own,
// and for text that the translator has looked at.
func (m *Machine) TrustNames() (end func()) {
	m.trusting++
	return func() { m.trusting-- }
}

// WithEffects returns a table of built-ins, each of which has some effects too.
func WithEffects(effects Effects, table []Builtin) []Builtin {
	table = slices.Clone(table)
	for i := range table {
		table[i].Effects |= effects
	}
	return table
}

// NoteListener makes [Listens] count as having happened.
func (m *Machine) NoteListener() { m.noteEffect(Listens) }
