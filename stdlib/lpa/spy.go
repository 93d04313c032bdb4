package lpa

import (
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
)

var spyBuiltins = []engine.Builtin{
	{Spec: "force(0Goal) is nondet", Doc: "Calls Goal without stopping at its spy point.", Control: force},
	{Spec: "$lpa_watch(:Head, +On) is det", Doc: "Sets or clears the spy point of a predicate with clauses.", Control: watch},
}

// spyPoint stands in front of the clauses of a spied predicate.
type spyPoint struct{ inner engine.Body }

// spying is the predicate whose next call passes its spy point.
type spying struct{ forced *engine.Pred }

// Inner implements database.Wrapper.
func (s *spyPoint) Inner() engine.Body { return s.inner }

// Around implements database.Wrapper.
func (s *spyPoint) Around(inner engine.Body) engine.Body { return &spyPoint{inner} }

// MarkAtoms passes the collector on to the clauses.
func (s *spyPoint) MarkAtoms(k *engine.AtomMarks) {
	if holder, ok := s.inner.(engine.AtomHolder); ok {
		holder.MarkAtoms(k)
	}
}

// Call hands the goal to the debug hook while the flag debug is on.
func (s *spyPoint) Call(m *machine, p *engine.Pred) engine.Code {
	state, module := engine.Local[spying](m), p.Module.Name
	forced := state.forced == p
	if state.forced = nil; !forced && flags.Bool(m, "debug") {
		goal, hook := m.Compound(p.Functor.Name(), m.A[:p.Functor.Arity()]...), "debug_hook"
		if defines(m, module, "?DEBUG?", 1) {
			hook = "?DEBUG?"
		}
		return m.CallGoal(module, m.Term(hook, goal))
	}
	if s.inner == nil {
		return engine.Fail
	}
	return s.inner.Call(m, p)
}

func force(m *machine, a []word) engine.Code {
	caller, goal := m.Caller(), a[0]
	p, _ := database.PredOf(m, caller, goal)
	engine.Local[spying](m).forced, _ = m.Resolve(p)
	return m.CallGoal(caller, goal)
}

func watch(m *machine, a []word) engine.Code {
	p, _ := database.PredOf(m, m.Caller(), a[0])
	p, old := m.Resolve(p)
	if old == nil || old.Builtin != nil {
		return engine.Proceed
	}
	if m.MustBool(a[1]) {
		m.SetAside(p)
	}
	def := *p.Definition()
	if point, ok := def.Body.(*spyPoint); ok {
		def.Body = point.inner
	}
	if m.MustBool(a[1]) {
		def.Body = &spyPoint{def.Body}
	}
	m.Define(p, &def)
	return engine.Proceed
}
