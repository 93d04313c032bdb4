package ioarg

import (
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
)

// AskScheme hands an operation on a name such as res://a/b to the hook of register_iri_scheme/3.
// It returns the hook's result, or 0 if the hook fails, and whether the name has a hook.
func AskScheme(m *engine.Machine, name string, operation func() engine.Word) (result engine.Word, hooked bool) {
	scheme, _, isIRI := strings.Cut(name, "://")
	if !isIRI || m.PredNamed("$iri", "scheme", 2).Definition() == nil {
		return 0, false
	}
	hook, result := m.NewVar(), m.NewVar()
	if !m.Once(m.Atom("$iri"), m.Term("scheme", m.Atom(scheme), hook)) {
		return 0, false
	}
	if !m.Once(engine.AtomSystem, m.Term("call", hook, operation(), m.Atom(name), result)) {
		return 0, true
	}
	return m.MustBound(result), true
}
