// Package flags keeps a machine's Prolog flags.
//
// Most flags are plain values, which a machine stores only once they are set.
// The others live where they take effect: in the engine's settings, or in a
// module's notation. Functions raise Prolog errors by panicking.
package flags

import (
	"maps"
	"slices"
	"sync/atomic"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/termio"
)

// Type says which values a flag takes.
type Type uint8

// The types of flag.
const (
	Term Type = iota
	Boolean
	Symbol
	Integer
	Float
)

// entry is a flag that has been set or created.
type entry struct {
	value    engine.Stored
	typ      Type
	readOnly bool
	values   []string // the atoms that it takes, if not all
}

// store is never changed in place, so threads and frozen programs can share its map.
type store struct {
	entries atomic.Pointer[map[string]entry]
}

func (s *store) Inherit(frozen *store) { s.entries.Store(frozen.entries.Load()) }

func (s *store) MarkAtoms(k *engine.AtomMarks) {
	for _, e := range s.all() {
		k.Cells(e.value)
	}
}

func (s *store) all() map[string]entry {
	if entries := s.entries.Load(); entries != nil {
		return *entries
	}
	return nil
}

func (s *store) put(name string, e entry) {
	for {
		old, next := s.entries.Load(), map[string]entry{}
		maps.Copy(next, s.all())
		if next[name] = e; s.entries.CompareAndSwap(old, &next) {
			return
		}
	}
}

// Get returns the value of a flag, or 0 if there is no such flag.
func Get(m *engine.Machine, name string) engine.Word { return GetIn(m, engine.AtomUser, name) }

// GetIn is [Get] with the module whose own value counts, for flags that modules have.
func GetIn(m *engine.Machine, module engine.Word, name string) engine.Word {
	if e, ok := engine.Shared[store](m).all()[name]; ok {
		return m.Load(e.value)
	}
	if f := definitions()[name]; f != nil {
		return f.get(m, module)
	}
	return 0
}

// IsDefined reports whether every machine knows the flag, with or without a value.
func IsDefined(name string) bool { return definitions()[name] != nil }

// IsSet reports whether a plain flag has been given a value. It is much cheaper than Get.
func IsSet(m *engine.Machine, name string) bool {
	return engine.Shared[store](m).all()[name].value != nil
}

// Atom returns the text of a flag whose value is an atom, or else "".
func Atom(m *engine.Machine, name string) string {
	if value := Get(m, name); value.IsAtom() {
		return m.AtomText(value)
	}
	return ""
}

// Bool reports whether a flag is true.
func Bool(m *engine.Machine, name string) bool { return Get(m, name) == engine.AtomTrue }

// Int returns the value of a flag that is an integer, or else 0.
func Int(m *engine.Machine, name string) int64 {
	value, _ := m.Int64(Get(m, name))
	return value
}

// Set gives a flag a value, even if programs may only read it, and creates it if need be.
func Set(m *engine.Machine, name string, value engine.Word) { setIn(m, engine.AtomUser, name, value) }

// setIn is [Set] in a module.
func setIn(m *engine.Machine, module engine.Word, name string, value engine.Word) {
	value = m.Deref(value)
	e, exists := describe(m, name)
	if !exists {
		e.typ = TypeOf(m, value)
	}
	if f := definitions()[name]; f != nil && f.set != nil {
		if f.set(m, module, value); !f.alsoStored {
			return
		}
	}
	e.value = m.StorePlain(value)
	engine.Shared[store](m).put(name, e)
}

// Create is create_prolog_flag/3.
func Create(m *engine.Machine, name string, value engine.Word, typ Type, readOnly bool) {
	createAs(m, name, value, entry{typ: typ, readOnly: readOnly})
}

func createAs(m *engine.Machine, name string, value engine.Word, e entry) {
	if f := definitions()[name]; f != nil && (!f.readOnly || Get(m, name) != 0) {
		Change(m, termio.SourceModule(m), name, value)
		return
	}
	e.value = m.StorePlain(checked(m, name, e.typ, m.Deref(value)))
	engine.Shared[store](m).put(name, e)
}

func describe(m *engine.Machine, name string) (entry, bool) {
	if e, ok := engine.Shared[store](m).all()[name]; ok {
		return e, true
	}
	if f := definitions()[name]; f != nil {
		return entry{typ: f.typ, readOnly: f.readOnly}, true
	}
	return entry{}, false
}

// TypeOf returns the type of a flag that is created with this value.
func TypeOf(m *engine.Machine, value engine.Word) Type {
	switch {
	case value == engine.AtomTrue || value == engine.AtomFalse:
		return Boolean
	case value.IsAtom() && value != engine.Nil:
		return Symbol
	case m.IsInteger(value):
		return Integer
	case m.IsFloat(value):
		return Float
	}
	return Term
}

// Change is set_prolog_flag/2: it checks the flag and the value first.
func Change(m *engine.Machine, module engine.Word, name string, value engine.Word) {
	value = m.MustBound(value)
	e, exists := describe(m, name)
	if !exists && (m.Settings.ISO || Atom(m, "user_flags") == "error") {
		panic(m.DomainError("prolog_flag", m.Atom(name)))
	}
	if exists {
		value = checked(m, name, e.typ, value)
	}
	if f := definitions()[name]; f != nil && f.values != nil && !slices.Contains(f.values, m.AtomText(value)) {
		if m.Settings.ISO {
			panic(badValue(m, name, value))
		}
		panic(m.DomainError(name, value))
	}
	if e.values != nil && !slices.Contains(e.values, m.AtomText(value)) {
		var choices []engine.Word
		for _, choice := range e.values {
			choices = append(choices, m.Atom(choice))
		}
		panic(m.Error(m.Term("domain_error", m.Term("oneof", m.List(choices...)), value)))
	}
	if e.readOnly {
		panic(m.PermissionError("modify", "flag", m.Atom(name)))
	}
	setIn(m, module, name, value)
	if f := definitions()[name]; f != nil && f.unsupported && !isFirstValue(m, f, value) {
		options.UnsupportedFlag(m, name, value)
	} else if !exists && Atom(m, "user_flags") == "warning" {
		m.Once(engine.AtomSystem, m.Term("print_message", m.Atom("warning"), m.Term("new_flag", m.Atom(name))))
	}
}

func isFirstValue(m *engine.Machine, f *definition, value engine.Word) bool {
	if first := f.get(m, engine.AtomUser); first != 0 {
		return m.CanUnify(first, value)
	}
	return value == m.Atom("infinite") || value == m.Atom("default")
}

func badValue(m *engine.Machine, name string, value engine.Word) *engine.Exception {
	return m.DomainError("flag_value", m.Compound(engine.AtomPlus, m.Atom(name), value))
}

func checked(m *engine.Machine, name string, typ Type, value engine.Word) engine.Word {
	expected := ""
	switch {
	case !m.IsGround(value):
		panic(m.InstantiationError())
	case typ == Boolean:
		if value.IsAtom() && slices.Contains([]string{"true", "false", "on", "off"}, m.AtomText(value)) {
			return engine.Bool(m.MustBool(value))
		}
		expected = "bool"
	case typ == Symbol && !value.IsAtom():
		expected = "atom"
	case typ == Integer && !m.IsInteger(value):
		expected = "integer"
	case typ == Float && value.IsInt():
		return m.NewFloat(float64(value.Int()))
	case typ == Float && !m.IsFloat(value):
		expected = "float"
	default:
		return value
	}
	if m.Settings.ISO {
		panic(badValue(m, name, value))
	}
	panic(m.TypeError(expected, value))
}

// Names returns the names of all flags, in alphabetical order.
func Names(m *engine.Machine) []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(definitions())), maps.Keys(engine.Shared[store](m).all()))
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return Get(m, name) == 0 })
}

// Changed returns the names of the plain flags that have been set and that a
// program may set again, in alphabetical order.
func Changed(m *engine.Machine) []string {
	all := engine.Shared[store](m).all()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool {
		return all[name].readOnly && definitions()[name] != nil
	})
}

// moduleFlags holds a module's value of the flag unknown: 0 while it inherits one.
type moduleFlags struct{ unknown atomic.Uint64 }

func (f *moduleFlags) Inherit(frozen *moduleFlags) { f.unknown.Store(frozen.unknown.Load()) }

// Unknown returns the flag unknown of a module: error, fail or warning.
func Unknown(m *engine.Machine, module engine.Word) engine.Word {
	const longestLineage = 100 // parents may form a cycle
	mod := m.Module(module)
	for range longestLineage {
		if value := engine.OfModule[moduleFlags](m, mod).unknown.Load(); value != 0 {
			return engine.Word(value)
		}
		if len(mod.Parents()) == 0 {
			break
		}
		mod = m.Module(mod.Parents()[0])
	}
	return engine.AtomError
}

func setUnknown(m *engine.Machine, module, value engine.Word) {
	engine.OfModule[moduleFlags](m, m.Module(module)).unknown.Store(uint64(m.Pin(value)))
}
