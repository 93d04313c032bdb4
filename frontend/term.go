package frontend

import "math/big"

// Kind tells which fields of a Term are in use.
type Kind uint8

// The kinds of term. Lists have their own kind, so that nothing after the
// parser depends on whether a dialect names the list cell '.' or '[|]'.
const (
	Var      Kind = iota // Int numbers it within its clause, from 0; Name is its source name, if any
	Atom                 // Name: see EmptyList
	Int                  // Int
	BigInt               // Big, with denominator 1; only for values outside int64
	Rational             // Big
	Float                // Float
	String               // Name
	Cons                 // Args holds the head and the tail
	Compound             // Name and Args
	Opaque               // a value that only the tree's maker can read; Int is its key
)

// Pos is a place in a source text. Both parts count from 1, and columns count
// characters. The zero Pos means that the place is unknown.
type Pos struct{ Line, Col int32 }

// Term is a node of a syntax tree. Trees are not changed once built, so
// subtrees may be shared. They can be a million deep: walk them with a loop.
type Term struct {
	Kind  Kind
	Pos   Pos
	Name  string
	Int   int64
	Float float64
	Big   *big.Rat
	Args  []*Term
}

// NewVar returns the variable with the given number.
func NewVar(number int) *Term { return &Term{Kind: Var, Int: int64(number)} }

// NewAtom returns an atom.
func NewAtom(name string) *Term { return &Term{Kind: Atom, Name: name} }

// NewInt returns an integer.
func NewInt(value int64) *Term { return &Term{Kind: Int, Int: value} }

// NewCons returns a list cell.
func NewCons(head, tail *Term) *Term { return &Term{Kind: Cons, Args: []*Term{head, tail}} }

// NewCompound returns name(args...), or the atom name when there are no arguments.
func NewCompound(name string, args ...*Term) *Term {
	if len(args) == 0 {
		return NewAtom(name)
	}
	return &Term{Kind: Compound, Name: name, Args: args}
}

// Is reports whether t is the atom (arity 0) or the compound with this name and arity.
func (t *Term) Is(name string, arity int) bool {
	if arity == 0 {
		return t.Kind == Atom && t.Name == name
	}
	return t.Kind == Compound && len(t.Args) == arity && t.Name == name
}

// NewList returns the list of the elements, ending in tail, or in [] if that is nil.
func NewList(elements []*Term, tail *Term) *Term {
	if tail == nil {
		tail = NewAtom("[]")
	}
	for i := len(elements) - 1; i >= 0; i-- {
		tail = NewCons(elements[i], tail)
	}
	return tail
}

// Elements returns the heads of the list cells that t starts with, and what
// follows them: [] if t is a proper list.
func (t *Term) Elements() (elements []*Term, tail *Term) {
	for ; t.Kind == Cons; t = t.Args[1] {
		elements = append(elements, t.Args[0])
	}
	return elements, t
}
