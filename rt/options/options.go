// Package options reads option lists, and reports the options and flags that SWI-Prolog acts on and
// pl2go does not. Each is reported once for a machine and its threads, as a
// warning that message hooks see.
package options

import (
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

// reported holds the subjects of the warnings so far.
type reported struct {
	mu       sync.Mutex
	subjects map[string]bool
}

// Unsupported warns that the running built-in does not act on an element of its option list.
func Unsupported(m *engine.Machine, option engine.Word) {
	// An error's context names the running built-in.
	context := m.Arg(m.Load(m.InstantiationError().Ball), 2)
	if m.Is(context, engine.Functor(m.Atom("context"), 2)) {
		context = m.Arg(context, 1)
	}
	_, indicator := m.Strip(engine.AtomUser, context)
	UnsupportedBy(m, indicator, option)
}

// UnsupportedBy is [Unsupported] for an internal built-in, which works for the predicate with this indicator.
func UnsupportedBy(m *engine.Machine, indicator, option engine.Word) {
	option = canonical(m, option)
	name := m.FunctorOf(option).Name()
	warnOnce(m, termio.Quoted(m, m.Pair(indicator, name)), m.Term("unsupported_option", indicator, option))
}

// UnsupportedFlag warns that a flag has been given a value that has no effect.
func UnsupportedFlag(m *engine.Machine, name string, value engine.Word) {
	warnOnce(m, name, m.Term("unsupported_flag", m.Atom(name), value))
}

func warnOnce(m *engine.Machine, subject string, message engine.Word) {
	r := engine.Shared[reported](m)
	r.mu.Lock()
	known := r.subjects[subject]
	if r.subjects == nil {
		r.subjects = map[string]bool{}
	}
	r.subjects[subject] = true
	r.mu.Unlock()
	if !known {
		m.Once(engine.AtomSystem, m.Term("print_message", m.Atom("warning"), message))
	}
}

// AsList returns the options in a dict as a list of Name(Value), and any other term as it is.
func AsList(m *engine.Machine, options engine.Word) engine.Word {
	if options = m.Deref(options); !m.IsDict(options) {
		return options
	}
	var items []engine.Word
	for name, value := range m.DictEntries(options) {
		items = append(items, m.Compound(m.MustAtom(name), value))
	}
	return m.List(items...)
}

// canonical turns Name = Value into Name(Value), and a bare Name into Name(true).
func canonical(m *engine.Machine, option engine.Word) engine.Word {
	switch option = m.Deref(option); {
	case m.Is(option, engine.FunctorEqual) && m.Arg(option, 1).IsAtom():
		return m.Compound(m.Arg(option, 1), m.Arg(option, 2))
	case option.IsAtom():
		return m.Compound(option, engine.AtomTrue)
	}
	return option
}

// Builtins let the libraries in Prolog do the same.
var Builtins = []engine.Builtin{{
	Spec: "$unsupported_options(+Indicator, +Options, +Patterns) is det",
	Doc:  "Warns of each of the Options of the predicate that is an instance of one of the Patterns.",
	Det: func(m *engine.Machine, a []engine.Word) bool {
		indicator, patterns := a[0], m.MustList(a[2])
		_, list := m.Strip(engine.AtomUser, a[1])
		list = AsList(m, list)
		if _, tail := m.SkipList(list); tail != engine.Nil {
			return true // the predicate has its own complaint
		}
		for _, option := range m.MustList(list) {
			option = canonical(m, option)
			for _, pattern := range patterns {
				if option.IsCompound() && m.Is(option, m.FunctorOf(pattern)) &&
					m.Once(engine.AtomSystem, m.Term("subsumes_term", pattern, option)) {
					UnsupportedBy(m, indicator, option)
				}
			}
		}
		return true
	},
}}
