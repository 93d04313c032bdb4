package loader

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/termio"
)

// hookFunctors spares each clause the look-up of the hooks' names.
type hookFunctors struct {
	term, goal [2]word // with positions, and without
	comment    *engine.Pred
}

func (t *thread) hookFunctors(m *machine) *hookFunctors {
	if t.hooks.comment == nil {
		term, goal := m.Pin(m.Atom("term_expansion")), m.Pin(m.Atom("goal_expansion"))
		t.hooks = hookFunctors{
			term:    [2]word{engine.Functor(term, 4), engine.Functor(term, 2)},
			goal:    [2]word{engine.Functor(goal, 4), engine.Functor(goal, 2)},
			comment: m.PredNamed("prolog", "comment_hook", 3),
		}
	}
	return &t.hooks
}

// lineage returns a module and those that it inherits from, nearest first, with system last.
func lineage(m *machine, module word, all []word) []word {
	all = append(all, module)
	for i := 0; i < len(all); i++ {
		for _, parent := range m.Module(all[i]).Parents() {
			if parent != engine.AtomSystem && !slices.Contains(all, parent) {
				all = append(all, parent)
			}
		}
	}
	if module != engine.AtomSystem {
		all = append(all, engine.AtomSystem)
	}
	return all
}

// expander applies the expansion hooks to one term.
type expander struct {
	m     *machine
	frame *frame // nil unless the term is from a file
	pos   frontend.Pos
	termio.Converter
	expanding []word // the goals whose expansions are being expanded
	depth     int
	// clause is the one whose goals are being expanded, and seen has its variables that come before the current goal.
	clause *tree
	seen   ir.VarSet
	// inAutoloaded says that the current goal is an argument of a predicate that is still to be autoloaded.
	inAutoloaded bool
}

// hooksOf returns the hooks with one of the functors that apply in a module.
// A library meets those of system only if it has asked for a library that has some.
func hooksOf(m *machine, f *frame, module word, functors [2]word) (hooks []*engine.Pred) {
	var room [8]word
	for _, each := range lineage(m, module, room[:0]) {
		if each == engine.AtomSystem && f != nil && f.library != nil && !f.expands {
			continue
		}
		for _, functor := range functors {
			if p := m.Pred(each, functor); p.Definition() != nil || importsDefinition(m, p) {
				hooks = append(hooks, p)
			}
		}
	}
	return hooks
}

// importsDefinition reports whether p stands for a predicate that another module has defined by now.
func importsDefinition(m *machine, p *engine.Pred) bool {
	if p.Imported() == nil {
		return false
	}
	target, _ := m.Resolve(p)
	return target != nil && !slices.Contains(lineage(m, p.Module.Name, nil), target.Module.Name)
}

// callHook runs a goal that has a say in how the file loads, and keeps its bindings.
func (f *frame) callHook(module, goal word, isCondition bool) bool {
	if f.observer == nil {
		return f.m.Once(module, goal)
	}
	return f.observer.Hook(Loading{f}, module, goal, isCondition)
}

// call returns what a hook makes of a term, or 0. With mustDiffer, an answer that is the term itself does not count.
func (e *expander) call(hook *engine.Pred, term word, mustDiffer bool) word {
	m, result := e.m, e.m.NewVar()
	goal := m.Struct(hook.Functor, term, result)
	if hook.Functor.Arity() == 4 {
		goal = m.Struct(hook.Functor, term, m.NewVar(), result, m.NewVar())
	}
	if mustDiffer {
		goal = m.Struct(engine.FunctorComma, goal, m.Term(`\==`, result, term))
	}
	if e.frame != nil && e.frame.callHook(hook.Module.Name, goal, false) || e.frame == nil && m.Once(hook.Module.Name, goal) {
		return m.Deref(result)
	}
	return 0
}

// placed returns the tree of a term, at the place of the clause.
func (e *expander) placed(term word) *tree {
	t := e.Tree(e.m, term)
	trees.EachNode(t, func(node *tree) { node.Pos = e.pos })
	return t
}

// terms passes a term through the hooks of each module in turn, and reports whether any took it.
func (e *expander) terms(hooks []*engine.Pred, term word) (terms []word, changed bool) {
	terms = []word{term}
	for len(hooks) > 0 {
		own := hooks[:1+ordinal(len(hooks) > 1 && hooks[1].Module == hooks[0].Module)]
		var next []word
		for _, each := range terms {
			var result word
			for i := 0; i < len(own) && result == 0 && !each.IsVar(); i++ {
				result = e.call(own[i], each, false)
			}
			switch changed = changed || result != 0; {
			case result == 0:
				next = append(next, each)
			case result.IsCons() || result == engine.Nil:
				next = appendFlattened(e.m, next, result)
			default:
				next = append(next, result)
			}
		}
		terms, hooks = next, hooks[len(own):]
	}
	return terms, changed
}

// appendFlattened appends the members of a list, and those of the lists among them.
func appendFlattened(m *machine, terms []word, list word) []word {
	todo := m.MustList(list)
	for slices.Reverse(todo); len(todo) > 0; m.Spend(1) {
		term := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !term.IsCons() && term != engine.Nil {
			terms = append(terms, term)
			continue
		}
		if !m.IsAcyclic(term) {
			panic(m.RepresentationError("acyclic_term"))
		}
		members := m.MustList(term)
		slices.Reverse(members)
		todo = append(todo, members...)
	}
	return terms
}

// expansion is a term that the term expansion hooks have had.
type expansion struct {
	*tree
	// vars are the variables that the hooks gave it, which the goal expansion hooks may recognise.
	vars []word
}

// expandTerm returns the terms that the term expansion hooks make of t.
func (f *frame) expandTerm(t *tree) []expansion {
	m := f.m
	f.term, f.renumbered = t, false
	if hooks := hooksOf(m, f, termio.SourceModule(m), f.thread.hookFunctors(m).term); len(hooks) > 0 {
		e := &expander{m: m, frame: f, pos: f.clause.Start}
		outer := f.variables
		f.variables = &e.Converter
		defer func() { f.variables = outer }()
		if terms, changed := e.terms(hooks, e.Term(m, t)); changed {
			results := make([]expansion, len(terms))
			for i, term := range terms {
				e.Converter = termio.Converter{Blobs: e.Blobs} // each clause numbers its own variables
				result := e.placed(term)
				if f.dialect.FinalExpansion && result.Is("-->", 2) {
					result = frontend.NewCompound(":-", result, frontend.NewAtom("true"))
				}
				results[i] = expansion{result, e.Vars}
			}
			f.blobs, f.renumbered = e.Blobs, true
			return results
		}
	}
	return []expansion{{tree: t}}
}

// hasNames reports whether the variables that the hooks are given are those of the clause as it was read.
func (f *frame) hasNames() bool { return f.variables != nil && !f.renumbered }

// expandBodies translates a grammar rule, and applies goal expansion and the dialect's own.
func (f *frame) expandBodies(t *tree, vars []word) *tree {
	if len(t.Args) > 0 && (t.Name == ":-" || t.Name == "-->" || t.Name == "=>" || t.Name == "?-" || t.Name == ":") {
		e := &expander{m: f.m, frame: f, pos: f.clause.Start}
		e.Vars, e.Blobs = vars, f.blobs
		t = e.bodies(f.dialect, t)
		f.blobs = e.Blobs
	}
	t = f.expandFunctions(t)
	if f.dialect.Rewrite != nil {
		t = f.dialect.Rewrite(f.m, t)
	}
	return f.qualifyDialectGoals(t)
}

func (e *expander) bodies(dialect *Dialect, t *tree) *tree {
	m, here := e.m, e.m.AtomText(termio.SourceModule(e.m))
	module, clause := trees.Strip(here, t)
	if clause.Is("-->", 2) {
		grammar := frontend.Grammar{NumVars: max(trees.CountVars(clause), len(e.Vars)), Connects: dialect.Connects}
		rule, err := grammar.Rule(clause)
		if err != nil {
			panic(e.grammarError(err.(*frontend.GrammarError)))
		}
		clause = rule
	}
	if clause.Is(":-", 2) || clause.Is("=>", 2) || clause.Is(":-", 1) || clause.Is("?-", 1) {
		if len(hooksOf(m, e.frame, m.Atom(module), threadOf(m).hookFunctors(m).goal)) > 0 || scopesLambdas(m, clause) {
			clause = e.rule(module, clause)
		}
	}
	if module != here {
		return trees.Qualified(module, clause)
	}
	return clause
}

func (e *expander) grammarError(err *frontend.GrammarError) *engine.Exception {
	switch culprit := e.Term(e.m, err.Culprit); err.Expected {
	case "":
		return e.m.InstantiationError()
	case "nonterminal":
		return e.m.PermissionError("define", "dcg_nonterminal", culprit)
	default:
		return e.m.TypeError(err.Expected, culprit)
	}
}

// expandTermGoal is expand_term/2.
func expandTermGoal(m *machine, term word) word {
	if term.IsVar() {
		return term
	}
	e := &expander{m: m}
	terms, _ := e.terms(hooksOf(m, nil, termio.SourceModule(m), threadOf(m).hookFunctors(m).term), term)
	for i, each := range terms {
		if each.IsStruct() {
			t := e.Tree(m, each)
			if expanded := e.withFunctions(e.bodies(dialectHere(m), t), (*functions).clause); expanded != t {
				terms[i] = e.Term(m, expanded)
			}
		}
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return m.List(terms...)
}

func compileAuxClauses(m *machine, a []word) {
	f, clauses := reading(m), []word{a[0]}
	if f == nil {
		panic(m.Error(m.Term("context_error", m.Atom("nodirective"), m.Term("compile_aux_clauses", a[0]))))
	}
	if a[0].IsCons() || a[0] == engine.Nil {
		clauses = m.MustList(a[0])
	}
	last := f.last
	for _, clause := range clauses {
		t := (&expander{m: m, pos: f.position()}).placed(clause)
		f.quick.add(f, t)
		if goal, ok := directiveOf(t); ok {
			f.directive(goal)
		} else {
			f.addClause(t)
		}
	}
	f.last = last
}

var expansionBuiltins = []engine.Builtin{
	{Spec: "expand_term(+Term, -Expanded) is det", Effects: engine.CallsAnything, Doc: "Expanded is what the loader makes of Term, by the hooks and the translation of grammar rules.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], expandTermGoal(m, a[0])) }},
	{Spec: "expand_term(+Term, ?Layout0, -Expanded, -Layout) is det", Effects: engine.CallsAnything, Doc: "As expand_term/2; the layouts are left alone.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[2], expandTermGoal(m, a[0])) }},
	{Spec: "expand_goal(+Goal, -Expanded) is det", Effects: engine.CallsAnything, Doc: "Expanded is Goal after goal_expansion/2, applied until nothing changes.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], expandGoal(m, a[0])) }},
	{Spec: "expand_goal(+Goal, ?Layout0, -Expanded, -Layout) is det", Effects: engine.CallsAnything, Doc: "As expand_goal/2; the layouts are left alone.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[2], expandGoal(m, a[0])) }},
	{Spec: "var_property(@Variable, ?Property) is nondet", Doc: "In goal expansion, Variable has singleton(Boolean), fresh(Boolean) and perhaps name(Name).", Control: varProperty},
	{Spec: "compile_aux_clauses(+Clauses) is det", Doc: "In an expansion hook, adds clauses to the file that is being loaded.", Effects: engine.AddsToSource,
		Control: action(compileAuxClauses)},
}
