package engine

import (
	"strings"

	"github.com/pl2go/pl2go/frontend"
)

// [Nil] and [AtomDict] are reserved: each has the tag and the text of an atom,
// but no text leads to it. So text that spells [] is [AtomBrackets], unless the
// dialect has [Settings.OneNil]. Syntax trees tell them apart by name.

// IsReserved reports whether t is a constant that no text leads to.
func (m *Machine) IsReserved(t Word) bool { return t == AtomDict || t == Nil && !m.Settings.OneNil }

// Symbol returns the constant that has this name in a syntax tree.
func (m *Machine) Symbol(name string) Word {
	switch name {
	case frontend.EmptyList:
		return Nil
	case frontend.DictName:
		return AtomDict
	}
	return m.Atom(frontend.TextOfName(name))
}

// SymbolName is the inverse of [Machine.Symbol].
func (m *Machine) SymbolName(atom Word) string {
	switch atom {
	case AtomBrackets:
		return frontend.BracketsAtom
	case AtomDict:
		return frontend.DictName
	}
	return m.AtomText(atom)
}

// CompareAtoms is [Machine.Compare] for two atoms. The reserved ones come first.
func (m *Machine) CompareAtoms(a, b Word) int {
	switch aReserved, bReserved := m.IsReserved(a), m.IsReserved(b); {
	case aReserved && !bReserved:
		return -1
	case bReserved && !aReserved:
		return 1
	}
	return strings.Compare(m.AtomText(a), m.AtomText(b))
}
