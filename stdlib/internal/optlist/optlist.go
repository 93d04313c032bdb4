// Package optlist looks options up by name, as option/3 does: of several with one name, the first counts.
package optlist

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// List is the options of one call of a built-in.
type List struct {
	m   *engine.Machine
	All []ioarg.Option
}

// Of checks an option list.
func Of(m *engine.Machine, list engine.Word) List {
	if m.Deref(list) == engine.Nil {
		return List{m: m}
	}
	return List{m, slices.Collect(ioarg.Options(m, list, "option"))}
}

// Find returns the option with a name.
func (l List) Find(name string) (ioarg.Option, bool) {
	for _, o := range l.All {
		if o.Name == name {
			return o, true
		}
	}
	return ioarg.Option{}, false
}

// Value returns the value of an option, or 0 if it is absent.
func (l List) Value(name string) engine.Word {
	o, _ := l.Find(name)
	return o.Value
}

// Bool returns the value of a Boolean option.
func (l List) Bool(name string, otherwise bool) bool {
	if o, ok := l.Find(name); ok {
		return l.m.MustBool(o.Value)
	}
	return otherwise
}

// Atom returns the text of an option whose value is an atom.
func (l List) Atom(name, otherwise string) string {
	if o, ok := l.Find(name); ok {
		return l.m.AtomText(l.m.MustAtom(o.Value))
	}
	return otherwise
}

// Choice returns the value of an option that is one of some atoms. The first is the default. The domain names them in the error.
func (l List) Choice(name, domain string, choices ...string) string {
	value := l.Atom(name, choices[0])
	if !slices.Contains(choices, value) {
		panic(l.m.DomainError(domain, l.Value(name)))
	}
	return value
}

// Int returns the value of an integer option from low to high. The domain names those in the error.
func (l List) Int(name, domain string, low, high, otherwise int) int {
	o, ok := l.Find(name)
	if !ok {
		return otherwise
	}
	value := l.m.MustInt(o.Value)
	if value < int64(low) || value > int64(high) {
		panic(l.m.DomainError(domain, o.Value))
	}
	return int(value)
}
