package loader

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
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
			if p := m.Pred(each, functor); p.Definition() != nil {
				hooks = append(hooks, p)
			}
		}
	}
	return hooks
}

// callHook runs a goal that has a say in how the file loads, and keeps its bindings.
func (f *frame) callHook(module, goal word) bool {
	if f.unit == nil {
		return f.m.Once(module, goal)
	}
	return f.thread.recorder.hook(f, module, goal)
}

// call returns what a hook makes of a term, or 0.
func (e *expander) call(hook *engine.Pred, term word) word {
	m, result := e.m, e.m.NewVar()
	goal := m.Struct(hook.Functor, term, result)
	if hook.Functor.Arity() == 4 {
		goal = m.Struct(hook.Functor, term, m.NewVar(), result, m.NewVar())
	}
	if e.frame != nil && e.frame.callHook(hook.Module.Name, goal) || e.frame == nil && m.Once(hook.Module.Name, goal) {
		return m.Deref(result)
	}
	return 0
}

// placed returns the tree of a term, at the place of the clause.
func (e *expander) placed(term word) *tree {
	t := e.Tree(e.m, term)
	eachNode(t, func(node *tree) { node.Pos = e.pos })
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
				result = e.call(own[i], each)
			}
			switch changed = changed || result != 0; {
			case result == 0:
				next = append(next, each)
			case result.IsCons() || result == engine.Nil:
				next = append(next, e.m.MustList(result)...)
			default:
				next = append(next, result)
			}
		}
		terms, hooks = next, hooks[len(own):]
	}
	return terms, changed
}

// expandTerm returns the terms that the term expansion hooks make of t.
func (f *frame) expandTerm(t *tree) []*tree {
	m := f.m
	if hooks := hooksOf(m, f, termio.SourceModule(m), f.thread.hookFunctors(m).term); len(hooks) > 0 {
		f.term = t
		f.thread.recorder.beforeExpanding(f, t)
		e := &expander{m: m, frame: f, pos: f.clause.Start}
		outer := f.variables
		f.variables = &e.Converter
		defer func() { f.variables = outer }()
		if terms, changed := e.terms(hooks, e.Term(m, t)); changed {
			trees := make([]*tree, len(terms))
			for i, term := range terms {
				e.Converter = termio.Converter{Blobs: e.Blobs} // each clause numbers its own variables
				trees[i] = e.placed(term)
				if f.dialect.FinalExpansion && trees[i].Is("-->", 2) {
					trees[i] = frontend.NewCompound(":-", trees[i], frontend.NewAtom("true"))
				}
			}
			f.blobs = e.Blobs
			return trees
		}
	}
	return []*tree{t}
}

// expandBodies translates a grammar rule, and applies goal expansion and the dialect's own.
func (f *frame) expandBodies(t *tree) *tree {
	if len(t.Args) > 0 && (t.Name == ":-" || t.Name == "-->" || t.Name == "=>" || t.Name == "?-" || t.Name == ":") {
		e := &expander{m: f.m, frame: f, pos: f.clause.Start}
		e.Blobs = f.blobs
		t = e.bodies(f.dialect, t)
		f.blobs = e.Blobs
	}
	t = f.expandFunctions(t)
	if f.dialect.Rewrite != nil {
		t = f.dialect.Rewrite(f.m, t)
	}
	return f.qualifyDialectGoals(t)
}

func countVars(t *tree) (count int) {
	ir.EachVar(func(v int) { count = max(count, v+1) }, t)
	return count
}

func (e *expander) bodies(dialect *Dialect, t *tree) *tree {
	m, here := e.m, e.m.AtomText(termio.SourceModule(e.m))
	module, clause := strip(here, t)
	if clause.Is("-->", 2) {
		grammar := frontend.Grammar{NumVars: max(countVars(clause), len(e.Vars)), Connects: dialect.Connects}
		rule, err := grammar.Rule(clause)
		if err != nil {
			panic(e.grammarError(err.(*frontend.GrammarError)))
		}
		clause = rule
	}
	if clause.Is(":-", 2) || clause.Is("=>", 2) || clause.Is(":-", 1) || clause.Is("?-", 1) {
		if len(hooksOf(m, e.frame, m.Atom(module), threadOf(m).hookFunctors(m).goal)) > 0 {
			clause = e.rule(module, clause)
		}
	}
	if module != here {
		return qualified(module, clause)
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

func withArgs(t *tree, args ...*tree) *tree {
	if slices.Equal(t.Args, args) {
		return t
	}
	changed := *t
	changed.Args = args
	return &changed
}

// rule expands the goals of a rule or a directive.
func (e *expander) rule(module string, t *tree) *tree {
	if e.frame != nil {
		e.frame.thread.recorder.beforeExpandingGoals(e.frame)
	}
	for n := countVars(t); len(e.Vars) < n; {
		e.Vars = append(e.Vars, e.m.NewVar())
	}
	args := slices.Clone(t.Args)
	if head := args[0]; t.Name == "=>" && head.Is(",", 2) {
		args[0] = withArgs(head, head.Args[0], e.body(module, head.Args[1]))
	}
	args[len(args)-1] = e.body(module, args[len(args)-1])
	t = withArgs(t, args...)
	if slices.ContainsFunc(e.Vars, func(v word) bool { return e.m.Deref(v) != v }) { // a hook has bound one
		return e.placed(e.Term(e.m, t))
	}
	return t
}

// body expands the goals of a body. It loops down a conjunction, which may have any length.
func (e *expander) body(module string, t *tree) *tree {
	if e.depth++; e.depth > ir.MaxNesting {
		panic(e.m.ResourceError("goal_expansion_depth"))
	}
	defer func() { e.depth-- }()
	var spine, firsts []*tree
	for ; t.Is(",", 2); t = t.Args[1] {
		spine, firsts = append(spine, t), append(firsts, e.body(module, t.Args[0]))
	}
	t = e.goal(module, t)
	for i, conjunction := range slices.Backward(spine) {
		t = withArgs(conjunction, firsts[i], t)
	}
	return t
}

func (e *expander) goal(module string, t *tree) *tree {
	m := e.m
	switch {
	case !isCallable(t) || t.Is("!", 0) || len(t.Args) >= engine.MaxRegisters:
		return t
	case isQualified(t):
		return withArgs(t, t.Args[0], e.body(t.Args[0].Name, t.Args[1]))
	case isControl(t):
		return withArgs(t, e.body(module, t.Args[0]), e.body(module, t.Args[1]))
	}
	goal := e.Term(m, t)
	if !slices.ContainsFunc(e.expanding, func(outer word) bool { return m.Compare(outer, goal) == 0 }) {
		for _, hook := range hooksOf(m, e.frame, m.Atom(module), threadOf(m).hookFunctors(m).goal) {
			if result := e.call(hook, goal); result != 0 && m.Compare(result, goal) != 0 {
				return e.replaced(module, t, goal, result)
			}
		}
	}
	meta := e.metaOf(module, t)
	args := slices.Clone(t.Args)
	for i := range min(len(meta), len(args)) {
		args[i] = e.argument(module, meta[i], args[i])
	}
	return withArgs(t, args...)
}

// metaOf returns the meta-argument declaration of a goal's predicate, even one that is still to be autoloaded.
func (e *expander) metaOf(module string, t *tree) string {
	m := e.m
	if t.Kind != frontend.Compound || len(t.Args) >= engine.MaxRegisters {
		return ""
	}
	if _, def := m.Resolve(m.PredNamed(module, t.Name, len(t.Args))); def != nil {
		return def.Meta
	}
	if entry, ok := sharedOf(m).index.of(m).preds[indicatorOf(t)]; ok && slices.ContainsFunc(t.Args, isCallable) {
		return entry.metaOf(m, t)
	}
	return ""
}

func (e *expander) replaced(module string, t *tree, goal, result word) *tree {
	const longestChain = 1000
	if len(e.expanding) > longestChain {
		panic(e.m.ResourceError("goal_expansion_depth"))
	}
	outerPos := e.pos
	if e.expanding = append(e.expanding, goal); t.Pos.Line != 0 {
		e.pos = t.Pos
	}
	defer func() { e.expanding, e.pos = e.expanding[:len(e.expanding)-1], outerPos }()
	return e.body(module, e.placed(result))
}

// argument expands an argument of a meta-predicate. A closure is replaced only by another closure.
func (e *expander) argument(module string, spec byte, t *tree) *tree {
	switch {
	case spec == '^' && t.Is("^", 2) && e.depth < ir.MaxNesting:
		e.depth++
		defer func() { e.depth-- }()
		return withArgs(t, t.Args[0], e.argument(module, spec, t.Args[1]))
	case spec == '0' || spec == '^':
		return e.body(module, t)
	case spec < '1' || spec > '9' || !isCallable(t) || isQualified(t) || isControl(t):
		return t
	}
	extra := int(spec - '0')
	extended := &tree{Kind: frontend.Compound, Pos: t.Pos, Name: t.Name, Args: slices.Clone(t.Args)}
	for range extra {
		extended.Args = append(extended.Args, e.Tree(e.m, e.m.NewVar()))
	}
	result := e.body(module, extended)
	keep := len(result.Args) - extra
	sameVar := func(a, b *tree) bool { return a.Kind == frontend.Var && a.Int == b.Int }
	if result == extended || keep < 0 || isControl(result) || !slices.EqualFunc(result.Args[keep:], extended.Args[len(t.Args):], sameVar) {
		return t
	}
	closure := frontend.NewCompound(result.Name, result.Args[:keep]...)
	closure.Pos = t.Pos
	return closure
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

func expandGoal(m *machine, goal word) word {
	e := &expander{m: m}
	t := e.body(m.AtomText(termio.SourceModule(m)), e.Tree(m, goal))
	return e.Term(m, e.withFunctions(t, (*functions).body))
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
	{Spec: "expand_term(+Term, -Expanded) is det", Doc: "Expanded is what the loader makes of Term, by the hooks and the translation of grammar rules.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], expandTermGoal(m, a[0])) }},
	{Spec: "expand_term(+Term, ?Layout0, -Expanded, -Layout) is det", Doc: "As expand_term/2; the layouts are left alone.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[2], expandTermGoal(m, a[0])) }},
	{Spec: "expand_goal(+Goal, -Expanded) is det", Doc: "Expanded is Goal after goal_expansion/2, applied until nothing changes.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], expandGoal(m, a[0])) }},
	{Spec: "compile_aux_clauses(+Clauses) is det", Doc: "In an expansion hook, adds clauses to the file that is being loaded.",
		Control: action(compileAuxClauses)},
}
