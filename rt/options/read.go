package options

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
)

// Each calls visit on the name and the value of each Name(Value) or Name = Value in a list.
func Each(m *engine.Machine, list engine.Word, visit func(name string, value engine.Word)) {
	for _, option := range m.MustList(list) {
		switch {
		case m.Is(m.MustBound(option), engine.FunctorEqual):
			visit(m.AtomText(m.MustAtom(m.Arg(option, 1))), m.Arg(option, 2))
		case len(m.Args(option)) == 1:
			visit(m.AtomText(m.FunctorOf(option).Name()), m.Arg(option, 1))
		}
	}
}

// Choice returns the text of an atom that must be one of the words in choices.
func Choice(m *engine.Machine, domain string, value engine.Word, choices string) string {
	text := m.AtomText(m.MustAtom(value))
	if !slices.Contains(strings.Fields(choices), text) {
		panic(m.DomainError(domain, value))
	}
	return text
}
