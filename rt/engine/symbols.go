package engine

import (
	"strings"
)

// [Nil] and [AtomDict] are reserved: each has the tag and the text of an atom,
// but no text leads to it. So text that spells [] is [AtomBrackets], unless the
// dialect has [Settings.OneNil]. Syntax trees tell them apart by name.

// The names that package frontend gives them, which the engine does not import.
const (
	emptyListName = "[]"
	bracketsName  = "\xff[]"
	dictName      = "\xffdict"
)

func textOfName(name string) string {
	if name == bracketsName || name == dictName {
		return name[1:]
	}
	return name
}

// IsReserved reports whether t is a constant that no text leads to.
func (m *Machine) IsReserved(t Word) bool { return t == AtomDict || t == Nil && !m.Settings.OneNil }

// Symbol returns the constant that has this name in a syntax tree.
func (m *Machine) Symbol(name string) Word {
	switch name {
	case emptyListName:
		return Nil
	case dictName:
		return AtomDict
	}
	return m.Atom(textOfName(name))
}

// SymbolName is the inverse of [Machine.Symbol].
func (m *Machine) SymbolName(atom Word) string {
	switch atom {
	case AtomBrackets:
		return bracketsName
	case AtomDict:
		return dictName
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
