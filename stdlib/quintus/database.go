package quintus

import (
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
)

var databaseBuiltins = []engine.Builtin{
	{Spec: "$modifiable(:Clause) is semidet", Doc: "Makes the procedure of Clause dynamic if it is new; a static one prints a message and fails.",
		Control: func(m *machine, a []word) engine.Code {
			_, ok := modifiable(m, m.Caller(), a[0])
			return engine.ProceedIf(ok)
		}},
	{Spec: "$defined_here(:Head, -Files) is semidet", Doc: "The module itself defines Head, from a single file or from multiple.", Det: definedHere},
	{Spec: "assert(:Clause) is semidet", Doc: "The same as assertz/1.", Effects: engine.AddsClause, Det: asserter(false)},
	{Spec: "asserta(:Clause) is semidet", Doc: "Adds Clause first; for a static procedure it prints a message and fails.", Effects: engine.AddsClause, Det: asserter(true)},
	{Spec: "assertz(:Clause) is semidet", Doc: "Adds Clause last, where calls under way reach it; for a static procedure it prints a message and fails.", Effects: engine.AddsClause, Det: asserter(false)},
	{Spec: "clause(:Head, ?Body) is nondet", Doc: "Head :- Body is a clause of a dynamic procedure, which an unknown one becomes.", Effects: engine.ReadsProgram,
		Control: func(m *machine, a []word) engine.Code {
			return findClause(m, m.Struct(engine.FunctorRule, a[0], a[1]), engine.Nil, false)
		}},
	{Spec: "$clause(:Head, ?Body, -Reference) is nondet", Doc: "As clause/2, with the reference of the clause.", Effects: engine.ReadsProgram,
		Control: func(m *machine, a []word) engine.Code {
			return findClause(m, m.Struct(engine.FunctorRule, a[0], a[1]), a[2], false)
		}},
	{Spec: "retract(:Clause) is nondet", Doc: "Erases a matching clause, which calls under way stop seeing at once.", Effects: engine.RemovesClauses,
		Control: func(m *machine, a []word) engine.Code { return findClause(m, a[0], engine.Nil, true) }},
	{Spec: "$recorded(+Key, ?Term, -Reference) is nondet", Doc: "As recorded/3 for a valid Key, under the immediate update view.", Control: recorded},
}

func definedHere(m *machine, a []word) bool {
	p, _ := database.PredOf(m, m.Caller(), a[0])
	def, files := p.Definition(), "single"
	if def != nil && def.Flags&engine.Multifile != 0 {
		files = "multiple"
	}
	return def != nil && m.Unify(a[1], m.Atom(files))
}

// commonAsserts holds the common asserta/1 and assertz/1, which the translator may have wrapped.
type commonAsserts struct{ first, last *engine.Builtin }

func (c *commonAsserts) Init(m *machine) {
	c.first, c.last = m.PredNamed("system", "asserta", 1).Definition().Builtin, m.PredNamed("system", "assertz", 1).Definition().Builtin
}

func asserter(front bool) func(*machine, []word) bool {
	return func(m *machine, a []word) (ok bool) {
		module, clause, common := m.Caller(), a[0], engine.Local[commonAsserts](m)
		add := common.last.Det
		if front {
			add = common.first.Det
		}
		if immediateFact(m, module, clause) != nil {
			return add(m, a)
		}
		if _, ok = modifiable(m, module, clause); !ok {
			return false
		}
		m.SetCaller(module)
		a[0] = clause
		return quietly(m, func() { ok = add(m, a) }) && ok
	}
}

// immediateFact returns the procedure of a plain fact if it has the immediate view already, and else nil.
func immediateFact(m *machine, module, clause word) *engine.Pred {
	functor := m.FunctorOf(clause)
	if !clause.IsCallable() || functor == engine.FunctorRule || functor == engine.FunctorColon || functor.Arity() >= engine.MaxRegisters {
		return nil
	}
	if p := m.Pred(module, functor); isImmediate(p.Definition()) {
		return p
	}
	return nil
}

// immediate is the body of a dynamic procedure. It stands in front of the table.
type immediate struct{ inner engine.Body }

func (w immediate) Inner() engine.Body                   { return w.inner }
func (w immediate) Around(inner engine.Body) engine.Body { return immediate{inner} }

func (w immediate) MarkAtoms(k *engine.AtomMarks) {
	if holder, ok := w.inner.(engine.AtomHolder); ok {
		holder.MarkAtoms(k)
	}
}

func isImmediate(def *engine.Definition) bool {
	if def == nil {
		return false
	}
	if _, outermost := def.Body.(immediate); outermost {
		return true
	}
	for body, ok := def.Body.(database.Wrapper); ok; body, ok = body.Inner().(database.Wrapper) {
		if _, found := body.(immediate); found {
			return true
		}
	}
	return false
}

// modifiable takes a clause apart, and gives its procedure the immediate update view.
func modifiable(m *machine, module, clause word) (database.Parts, bool) {
	_, plain := m.Strip(module, clause)
	if m.Is(plain, engine.FunctorRule) {
		_, plain = m.Strip(module, m.Arg(plain, 1))
	}
	if plain.IsCallable() && !m.Is(plain, engine.FunctorColon) {
		if parts := database.Split(m, module, clause); isImmediate(parts.Pred.Definition()) {
			return parts, true
		}
	}
	return makeModifiable(m, module, clause)
}

func makeModifiable(m *machine, module, clause word) (parts database.Parts, ok bool) {
	ok = quietly(m, func() {
		parts = database.Split(m, module, clause)
		parts.Pred = database.Modifiable(m, parts.Pred)
		if def := *parts.Pred.Definition(); !isImmediate(&def) {
			def.Body = immediate{def.Body}
			m.Define(parts.Pred, &def)
		}
	})
	return parts, ok
}
