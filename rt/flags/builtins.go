package flags

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

// Builtins are the predicates that read and set flags.
var Builtins = []engine.Builtin{
	{Spec: "current_prolog_flag(?Flag, ?Value) is nondet", Doc: "Flag has Value.", ISO: true, Control: current},
	{Spec: "set_prolog_flag(:Flag, +Value) is det", Doc: "Gives Flag a new Value.", Effects: engine.Declares | engine.SetsFlag, ISO: true, Control: set},
	{Spec: "create_prolog_flag(+Flag, +Value, +Options) is det", Doc: "Makes a flag. Options: access, type, keep.", Effects: engine.Declares | engine.SetsFlag, Det: create},
}

// isSwitch tells the flags whose values the standard calls on and off.
func isSwitch(name string) bool { return name == "debug" || name == "char_conversion" }

func matches(m *engine.Machine, module engine.Word, name string, wanted engine.Word) bool {
	value := GetIn(m, module, name)
	if value == 0 {
		return false
	}
	if isSwitch(name) && termio.NotationOf(m, module).Standard {
		value = m.Atom([...]string{"off", "on"}[ordinal(value == engine.AtomTrue)])
	} else if e, _ := describe(m, name); e.typ == Boolean && wanted.IsAtom() {
		if text := m.AtomText(wanted); text == "on" || text == "off" {
			wanted = engine.Bool(text == "on")
		}
	}
	return m.Unify(value, wanted)
}

func current(m *engine.Machine, a []engine.Word) engine.Code {
	module, flag := m.Strip(termio.SourceModule(m), a[0])
	if flag.IsVar() {
		names := Names(m)
		return m.GenerateFrom([]engine.Word{flag, a[1]}, len(names), func(m *engine.Machine, a []engine.Word, i int) bool {
			return m.Unify(a[0], m.Atom(names[i])) && matches(m, module, names[i], m.Deref(a[1]))
		})
	}
	name := m.AtomText(m.MustAtom(flag))
	if _, exists := describe(m, name); !exists && m.Settings.ISO && isUsers(m) {
		panic(m.DomainError("prolog_flag", flag))
	}
	return engine.ProceedIf(matches(m, module, name, a[1]))
}

// isUsers tells the program's calls from those of libraries, which may ask for flags that do not exist.
func isUsers(m *engine.Machine) bool {
	return m.Caller() == engine.AtomUser || slices.Contains(m.Module(m.Caller()).Parents(), engine.AtomUser)
}

// set is a control built-in, since a flag may take the code that calls it out of use.
func set(m *engine.Machine, a []engine.Word) engine.Code {
	module, flag := m.Strip(termio.SourceModule(m), a[0])
	m.MustBound(flag)
	value := m.MustBound(a[1])
	Change(m, module, m.AtomText(m.MustAtom(flag)), value)
	return engine.Proceed
}

func create(m *engine.Machine, a []engine.Word) bool {
	name, value := m.AtomText(m.MustAtom(a[0])), m.MustBound(a[1])
	e, keep := entry{typ: TypeOf(m, value)}, false
	for _, option := range m.MustList(a[2]) {
		if m.Is(option, engine.FunctorEqual) {
			option = m.Compound(m.MustAtom(m.Arg(option, 1)), m.Arg(option, 2))
		}
		if len(m.Args(m.MustBound(option))) != 1 {
			panic(m.DomainError("prolog_flag_option", option))
		}
		switch arg := m.Arg(option, 1); m.AtomText(m.FunctorOf(option).Name()) {
		case "keep":
			keep = m.MustBool(arg)
		case "access":
			access := m.AtomText(m.MustAtom(arg))
			if e.readOnly = access == "read_only"; !e.readOnly && access != "read_write" {
				panic(m.DomainError("prolog_flag_access", arg))
			}
		case "type":
			if m.Is(arg, engine.Functor(m.Atom("oneof"), 1)) {
				e.typ = Symbol
				for _, choice := range m.MustList(m.Arg(arg, 1)) {
					e.values = append(e.values, m.AtomText(m.MustAtom(choice)))
				}
				break
			}
			i := slices.Index([]string{"term", "boolean", "atom", "integer", "float"}, m.AtomText(m.MustAtom(arg)))
			if i < 0 {
				panic(m.DomainError("prolog_flag_type", arg))
			}
			e.typ = Type(i)
		}
	}
	if old := Get(m, name); keep && old != 0 {
		return true
	}
	createAs(m, name, value, e)
	return true
}
