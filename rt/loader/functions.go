package loader

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/termio"
)

// Functional notation. Each term Dict.Function becomes a new variable, which a
// call of ./3 binds just before the goal that has it:
//
//	p(D, D.a) :- \+ q(D.b.c).
//	p(D, A) :- '.'(D, a, A), \+ ('.'(D, b, B), '.'(B, c, C), q(C)).
//
// An argument that is a goal gets such calls inside it. Any other has them before.

// functions rewrites one clause.
type functions struct {
	*expander
	vars int // new variables are numbered from here
}

func isDot(t *tree) bool { return t.Is(".", 2) }

func hasDot(t *tree) (found bool) {
	trees.EachNode(t, func(node *tree) { found = found || isDot(node) })
	return found
}

// expandFunctions rewrites the functional notation in a clause of the file. One that writes '.'(A, B)
// in full, and has no dot operator, means the plain term.
func (f *frame) expandFunctions(t *tree) *tree {
	if !f.clause.DotOperator && (t == f.clause.Term || f.clause.DotFunctor) {
		return t
	}
	e := &expander{m: f.m, frame: f, pos: f.clause.Start}
	e.Blobs = f.blobs
	return e.withFunctions(t, (*functions).clause)
}

// withFunctions applies rewrite to t, if it has a dot and the source module has dicts.
func (e *expander) withFunctions(t *tree, rewrite func(x *functions, module string, t *tree) *tree) *tree {
	module := termio.SourceModule(e.m)
	if !hasDot(t) || !termio.NotationOf(e.m, module).Dicts {
		return t
	}
	return rewrite(&functions{e, max(trees.CountVars(t), len(e.Vars))}, e.m.AtomText(module), t)
}

func (x *functions) clause(outer string, t *tree) *tree {
	module, rule := trees.Strip(outer, t)
	switch {
	case rule.Is(":-", 1) || rule.Is("?-", 1):
		rule = trees.WithArgs(rule, x.body(module, rule.Args[0]))
	case rule.Is(":-", 2) || rule.Is("=>", 2):
		rule = x.rule(module, rule)
	default:
		rule = x.rule(module, placedAs(rule, ":-", rule, frontend.NewAtom("true")))
	}
	if module != outer {
		return trees.Qualified(module, rule)
	}
	return rule
}

func placedAs(model *tree, name string, args ...*tree) *tree {
	return &tree{Kind: frontend.Compound, Pos: model.Pos, Name: name, Args: args}
}

// sequence returns the conjunction of goals, of which there is at least one.
func sequence(goals ...*tree) *tree {
	t := goals[len(goals)-1]
	for _, goal := range slices.Backward(goals[:len(goals)-1]) {
		t = placedAs(goal, ",", goal, t)
	}
	return t
}

func (x *functions) rule(module string, t *tree) *tree {
	head, guard := t.Args[0], (*tree)(nil)
	if t.Name == "=>" && head.Is(",", 2) {
		head, guard = head.Args[0], x.body(module, head.Args[1])
	}
	var goals, last []*tree
	if head.Is(":=", 2) {
		head = x.functionHead(head, &last)
	}
	if _, plain := trees.Strip(module, head); isDot(plain) {
		culprit := x.m.Term("type_error", x.m.Atom("callable"), x.Term(x.m, plain))
		panic(x.m.ErrorWith(culprit, x.m.Atom(fullStopHint)))
	}
	head = x.lift(head, &goals)
	if !t.Args[1].Is("true", 0) || len(goals)+len(last) == 0 {
		goals = append(goals, x.body(module, t.Args[1]))
	}
	if guard != nil {
		head = trees.WithArgs(t.Args[0], head, guard)
	}
	return trees.WithArgs(t, head, sequence(append(goals, last...)...))
}

const fullStopHint = `a "." that ends a clause needs a space or a new line after it`

// functionHead turns Dict.f(Args...) := Value into f(Args..., Dict, Value). It adds to calls
// those that evaluate Value, which follow the body.
func (x *functions) functionHead(t *tree, calls *[]*tree) *tree {
	module, dot := trees.Strip("", t.Args[0])
	if !isDot(dot) {
		return t
	}
	function := dot.Args[1]
	if function.Kind != frontend.Compound || function.IsDict() {
		panic(x.m.Expected("compound", x.Term(x.m, function)))
	}
	head := placedAs(t, function.Name, slices.Concat(function.Args, []*tree{dot.Args[0], x.lift(t.Args[1], calls)})...)
	if module != "" {
		return trees.Qualified(module, head)
	}
	return head
}

// lift returns t with a new variable for each dot term, and adds the calls that bind those, innermost first.
func (x *functions) lift(t *tree, calls *[]*tree) *tree {
	type visit struct {
		node *tree
		done int // where its finished arguments start in results
	}
	var results []*tree
	for path := []visit{{t, 0}}; len(path) > 0; {
		node, done := path[len(path)-1].node, path[len(path)-1].done
		if next := len(results) - done; next < len(node.Args) {
			path = append(path, visit{node.Args[next], len(results)})
			continue
		}
		if args := results[done:]; !slices.Equal(args, node.Args) {
			node = trees.WithArgs(node, slices.Clone(args)...)
		}
		if isDot(node) {
			node = x.evaluation(node, calls)
		}
		path, results = path[:len(path)-1], append(results[:done], node)
	}
	return results[0]
}

func (x *functions) evaluation(dot *tree, calls *[]*tree) *tree {
	left := dot.Args[0]
	if x.frame != nil && trees.IsCallable(left) && !left.IsDict() && !left.Is("[]", 0) {
		culprit := x.Term(x.m, left)
		x.frame.warn(x.m.Term("dot_without_dict", culprit), "%s is before a dot, but is no dict (%s)", termio.Quoted(x.m, culprit), fullStopHint)
	}
	value := &tree{Kind: frontend.Var, Pos: dot.Pos, Int: int64(x.vars)}
	x.vars++
	*calls = append(*calls, placedAs(dot, ".", left, dot.Args[1], value))
	return value
}

// body rewrites the goals of a body. It loops down a conjunction, which may have any length.
func (x *functions) body(module string, t *tree) *tree {
	if x.depth++; x.depth > ir.MaxNesting {
		panic(x.m.ResourceError("goal_expansion_depth"))
	}
	defer func() { x.depth-- }()
	var goals []*tree
	for ; t.Is(",", 2); t = t.Args[1] {
		goals = x.goal(goals, module, t.Args[0])
	}
	return sequence(x.goal(goals, module, t)...)
}

// goal adds t to goals, after the calls that evaluate its arguments.
func (x *functions) goal(goals []*tree, module string, t *tree) []*tree {
	switch {
	case trees.IsQualified(t):
		return append(goals, trees.WithArgs(t, t.Args[0], x.body(t.Args[0].Name, t.Args[1])))
	case trees.IsControl(t):
		return append(goals, trees.WithArgs(t, x.body(module, t.Args[0]), x.body(module, t.Args[1])))
	case !hasDot(t):
		return append(goals, t)
	case isDot(t):
		value := x.lift(t, &goals)
		return append(goals, placedAs(t, "call", value))
	}
	meta, args := x.metaOf(module, t), slices.Clone(t.Args)
	for i, arg := range args {
		spec := byte('?')
		if i < len(meta) {
			spec = meta[i]
		}
		switch {
		case spec == '0':
			args[i] = x.body(module, arg)
		case spec == '^':
			args[i] = x.quantified(module, arg)
		case '1' <= spec && spec <= '9' && arg.Is(">>", 2) && dependsOnCall(arg):
			args[i] = trees.WithArgs(arg, x.lift(arg.Args[0], &goals), x.body(module, arg.Args[1]))
		default:
			args[i] = x.lift(arg, &goals)
		}
	}
	return append(goals, trees.WithArgs(t, args...))
}

// quantified rewrites the goal of bagof/3, for which the new variables must not be free.
func (x *functions) quantified(module string, t *tree) *tree {
	var outer []*tree
	for ; t.Is("^", 2); t = t.Args[1] {
		outer = append(outer, t)
	}
	first := x.vars
	t = x.body(module, t)
	if x.vars > first {
		added := make([]*tree, x.vars-first)
		for i := range added {
			added[i] = frontend.NewVar(first + i)
		}
		t = placedAs(t, "^", placedAs(t, "v", added...), t)
	}
	for _, quantifier := range slices.Backward(outer) {
		t = trees.WithArgs(quantifier, quantifier.Args[0], t)
	}
	return t
}

// dependsOnCall reports whether a dot term in a lambda has a variable that only a call of it may bind:
// a parameter, or one that its body has outside such terms. Otherwise they are evaluated once, before.
func dependsOnCall(lambda *tree) bool {
	parameters := lambda.Args[0]
	if parameters.Is("/", 2) {
		parameters = parameters.Args[1]
	}
	inside, outside := map[int]bool{}, map[int]bool{}
	for todo := []*tree{parameters, lambda.Args[1]}; len(todo) > 0; {
		t := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch {
		case isDot(t):
			ir.EachVar(func(v int) { inside[v] = true }, t)
		case t.Kind == frontend.Var:
			outside[int(t.Int)] = true
		default:
			todo = append(todo, t.Args...)
		}
	}
	for v := range inside {
		if outside[v] {
			return true
		}
	}
	return false
}
