package loader

import (
	"slices"

	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/termio"
)

// This file keeps the compiled code in step with what has really been loaded.

// isWhole reports whether a step has all the clauses of a predicate, which may then have been compiled.
func isWhole(step image.Step) bool { return step.Kind&^image.Rules == image.Whole }

// setAsideUnit takes out of use the code that was compiled from a script which will not be replayed.
func setAsideUnit(m *machine, unit *image.Unit) {
	for step := range image.Steps(unit.Script) {
		if isWhole(step) {
			m.SetAside(m.PredNamed(step.Module, step.Name, step.Arity))
		}
	}
}

// setAsideWrongGuesses follows the directives. A file that one of them loaded at translation, and not now, is no part of the program.
func setAsideWrongGuesses(m *machine) {
	p := loaded(m)
	for i := range p.image.Units {
		if unit := &p.image.Units[i]; unit.Digest != 0 && !slices.Contains(p.replayed, i) {
			setAsideUnit(m, unit)
		}
	}
}

// reinstateUnchanged puts back the compiled code of the predicates to which a file, loaded again, has given the same clauses.
func (f *frame) reinstateUnchanged() {
	m, im := f.m, loaded(f.m).image
	if im == nil || !m.Program().HasCode() {
		return
	}
	var same []*engine.Pred
	for i := range im.Units {
		if !standsFor(im, &im.Units[i], f.origin) {
			continue
		}
		for step := range image.Steps(im.Units[i].Script) {
			if !isWhole(step) {
				continue
			}
			if p := m.PredNamed(step.Module, step.Name, step.Arity); hasClausesOf(m, p, step) {
				same = append(same, p)
			}
		}
	}
	m.PutBack(same)
}

// hasClausesOf reports whether p is static, and has just the clauses of a step.
func hasClausesOf(m *machine, p *engine.Pred, step image.Step) bool {
	const open = engine.Dynamic | engine.Transparent | engine.ThreadLocal | engine.Tabled
	def := p.Definition()
	if def == nil || def.Flags&open != 0 || !m.Program().HasEntry(linkOf(p)) || database.Count(m, p) != step.Count {
		return false
	}
	if _, plain := def.Body.(*database.Table); !plain {
		return false
	}
	clauses := slices.Collect(database.Clauses(m, p))
	for t := range image.Terms(step.Terms) {
		_, term := database.Prepare(m, p.Module.Name, new(termio.Converter).Term(m, t))
		if !slices.Equal(m.StoreBriefly(term), clauses[0].Term()) {
			return false
		}
		clauses = clauses[1:]
	}
	return true
}

// setAsidePreds is predicate_set_aside/2.
func setAsidePreds(m *machine, a []word) engine.Code {
	module, wanted := m.Strip(m.Caller(), a[0])
	indicator := func(name engine.Link) word {
		if t := m.FunctorIndicator(name.Functor); name.Module != module || m.Is(wanted, engine.FunctorColon) {
			return m.Struct(engine.FunctorColon, name.Module, t)
		}
		return m.FunctorIndicator(name.Functor)
	}
	var pairs []word
	for name, reason := range m.SetAsidePreds() {
		var why word
		switch reason.Cause {
		case engine.Changed:
			why = m.Atom("changed")
		case engine.Shadowed:
			why = m.Term("shadowed", m.Indicator(m.Pred(reason.Pred.Module, reason.Pred.Functor)))
		case engine.CallsChanged:
			why = m.Term("calls", m.Indicator(m.Pred(reason.Pred.Module, reason.Pred.Functor)))
		case engine.Checking:
			why = m.Atom("occurs_check")
		case engine.Tracing:
			why = m.Atom("tracing")
		default:
			why = m.Atom("system_changed")
		}
		pairs = append(pairs, m.Pair(indicator(name), why))
	}
	return m.UnifyEach(m.Pair(wanted, a[1]), pairs)
}

var compiledBuiltins = []engine.Builtin{
	{Spec: "$assigns is det", Doc: "Begins the script of a program that may assign to terms. Its name is what counts.", Effects: engine.Assigns,
		Det: func(*machine, []word) bool { return true }},
	{Spec: "$call_if_linked(+Name) is nondet", Doc: "Calls a built-in that the caller can do without, and so does not link.",
		Control: func(m *machine, a []word) engine.Code { return m.CallGoal(engine.AtomSystem, m.MustAtom(a[0])) }},
	{Spec: "predicate_set_aside(:Indicator, ?Reason) is nondet", Control: setAsidePreds,
		Doc: "The compiled code of a predicate is out of use: it has changed, it calls(Other) or shadowed(Other), or because of occurs_check, tracing or system_changed."},
}
