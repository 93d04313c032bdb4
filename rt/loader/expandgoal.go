package loader

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/termio"
)

// This file applies goal_expansion/2,4.

// rule expands the goals of a rule or a directive.
func (e *expander) rule(module string, t *tree) *tree {
	for n := trees.CountVars(t); len(e.Vars) < n; {
		e.Vars = append(e.Vars, e.m.NewVar())
	}
	defer e.enter(t)()
	args := slices.Clone(t.Args)
	if len(args) == 2 {
		head, _ := trees.Bodies(t)
		e.see(head)
	}
	if head := args[0]; t.Name == "=>" && head.Is(",", 2) {
		args[0] = trees.WithArgs(head, head.Args[0], e.body(module, head.Args[1]))
	}
	args[len(args)-1] = e.body(module, args[len(args)-1])
	t = trees.WithArgs(t, args...)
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
		t = trees.WithArgs(conjunction, firsts[i], t)
	}
	return t
}

func (e *expander) goal(module string, t *tree) *tree {
	m := e.m
	switch {
	case !trees.IsCallable(t) || t.Is("!", 0) || len(t.Args) >= engine.MaxRegisters:
		return t
	case trees.IsQualified(t):
		return trees.WithArgs(t, t.Args[0], e.body(t.Args[0].Name, t.Args[1]))
	case t.Is(";", 2) || t.Is("|", 2):
		return e.disjunction(module, t)
	case trees.IsControl(t):
		return trees.WithArgs(t, e.body(module, t.Args[0]), e.body(module, t.Args[1]))
	}
	if before := e.seen; t.Is(`\+`, 1) { // it binds nothing
		e.seen = before.Clone()
		defer func() { e.seen = before }()
	} else {
		defer e.see(t)
	}
	goal := e.Term(m, t)
	if !slices.ContainsFunc(e.expanding, func(outer word) bool { return m.Compare(outer, goal) == 0 }) {
		for _, hook := range hooksOf(m, e.frame, m.Atom(module), threadOf(m).hookFunctors(m).goal) {
			if result := e.call(hook, goal, true); result != 0 {
				return e.replaced(module, t, goal, result)
			}
		}
	}
	t = e.withOwnParameters(t)
	outer := e.inAutoloaded
	defer func() { e.inAutoloaded = outer }()
	e.inAutoloaded = outer || definitionOf(m, module, t) == nil
	meta := e.metaOf(module, t)
	args := slices.Clone(t.Args)
	for i := range min(len(meta), len(args)) {
		args[i] = e.argument(module, meta[i], args[i])
	}
	return trees.WithArgs(t, args...)
}

// disjunction keeps a goal that expands to an if-then from taking the other branch for its else.
func (e *expander) disjunction(module string, t *tree) *tree {
	isIfThen := func(t *tree) bool { return t.Is("->", 2) || t.Is("*->", 2) }
	before := e.seen.Clone()
	left := e.body(module, t.Args[0])
	if isIfThen(left) && !isIfThen(t.Args[0]) {
		left = frontend.NewCompound(",", left, frontend.NewAtom("true"))
	}
	e.seen = before
	right := e.body(module, t.Args[1])
	e.see(left)
	return trees.WithArgs(t, left, right)
}

func (e *expander) see(t *tree) { ir.EachVar(func(v int) { e.seen.Add(v) }, t) }

// enter lets the hooks ask about the variables of a clause or a goal, until leave is called.
func (e *expander) enter(clause *tree) (leave func()) {
	t := threadOf(e.m)
	outer := t.expander
	t.expander, e.clause = e, clause
	f := e.frame
	if f == nil {
		return func() { t.expander = outer }
	}
	outerVariables := f.variables
	f.variables = &e.Converter
	return func() { t.expander, f.variables = outer, outerVariables }
}

// varProperty is var_property/2.
func varProperty(m *machine, a []word) engine.Code {
	e := threadOf(m).expander
	if e == nil || !a[0].IsVar() {
		return engine.Fail
	}
	number := slices.IndexFunc(e.Vars, func(v word) bool { return m.Deref(v) == a[0] })
	occurrences := 0
	trees.EachNode(e.clause, func(node *tree) {
		if node.Kind == frontend.Var && int(node.Int) == number {
			occurrences++
		}
	})
	truth := func(name string, holds bool) word { return m.Term(name, m.Atom(strconv.FormatBool(holds))) }
	properties := []word{truth("fresh", number < 0 || !e.seen.Has(number)), truth("singleton", occurrences == 1)}
	if f := e.frame; f != nil && number >= 0 && f.hasNames() && number < len(f.clause.Vars) && f.clause.Vars[number].Name != "_" {
		properties = append(properties, m.Term("name", m.Atom(f.clause.Vars[number].Name)))
	}
	return m.UnifyEach(a[1], properties)
}

// definitionOf returns the definition that a goal would call without autoloading, or nil.
func definitionOf(m *machine, module string, goal *tree) *engine.Definition {
	_, def := m.Resolve(m.PredNamed(module, goal.Name, len(goal.Args)))
	return def
}

// metaOf returns the meta-argument declaration of a goal's predicate, even one that is still to be autoloaded.
func (e *expander) metaOf(module string, t *tree) string {
	m := e.m
	if t.Kind != frontend.Compound || len(t.Args) >= engine.MaxRegisters {
		return ""
	}
	if def := definitionOf(m, module, t); def != nil {
		const runsLater = engine.Declares | engine.CallsArgument // as initialization/1 does, whose goal is expanded now
		if def.Builtin != nil && def.Builtin.Effects&runsLater == runsLater {
			return strings.ReplaceAll(def.Meta, ":", "0")
		}
		return def.Meta
	}
	if entry, ok := sharedOf(m).index.of(m).preds[indicatorOf(t)]; ok && slices.ContainsFunc(t.Args, trees.IsCallable) {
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
		return trees.WithArgs(t, t.Args[0], e.argument(module, spec, t.Args[1]))
	case spec == '0' || spec == '^':
		return e.body(module, t)
	case spec < '1' || spec > '9' || !trees.IsCallable(t) || trees.IsQualified(t) || trees.IsControl(t):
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
	if result == extended || keep < 0 || trees.IsControl(result) || !slices.EqualFunc(result.Args[keep:], extended.Args[len(t.Args):], sameVar) {
		return t
	}
	closure := frontend.NewCompound(result.Name, result.Args[:keep]...)
	closure.Pos = t.Pos
	return closure
}

func expandGoal(m *machine, goal word) word {
	e := &expander{m: m}
	t := e.Tree(m, goal)
	defer e.enter(t)()
	t = e.body(m.AtomText(termio.SourceModule(m)), t)
	return e.Term(m, e.withFunctions(t, (*functions).body))
}
