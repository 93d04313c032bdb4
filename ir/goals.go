package ir

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// goal adds the normal form of a goal that is no control construct.
func (b *clauseBuilder) goal(goals []Goal, t *Term, s scope, last bool) []Goal {
	switch {
	case t.Kind == frontend.Var || t.Kind == frontend.Cons:
		return append(goals, Goal{Op: Call, Module: s.module, Name: "call", Args: []*Term{t}, Pos: t.Pos})
	case t.Is("true", 0):
		return goals
	case t.Is("!", 0) && s.cutTo == ownCut:
		return append(goals, Goal{Op: Cut, Pos: t.Pos})
	case t.Is("!", 0):
		return append(goals, Goal{Op: CutTo, Args: []*Term{frontend.NewVar(s.cutTo)}, Pos: t.Pos})
	}
	g := Goal{Op: Call, Module: s.module, Name: t.Name, Args: t.Args, Pos: t.Pos, Source: t}
	if b.options.NoInline && b.linker == nil {
		return append(goals, g)
	}
	if b.linker.isHidden(t.Name) {
		return append(goals, b.callHidden(g))
	}
	callee := b.names.Callee(s.module, t.Name, len(t.Args))
	if b.options.NoInline && !b.traced && callee.Key == (Key{"system", "=", 2}) && t.Name == "=" {
		return b.unify(goals, t.Args[0], t.Args[1], t.Pos) // so that goals are woken at the same places
	}
	if b.linker != nil && (callee.Kind == Static || b.options.NoInline) {
		return b.link(goals, g, callee)
	}
	g.System = callee.Key.Module == "system" && callee.Key.Name == t.Name && callee.Kind >= DetBuiltin
	if g.DetWhen = callee.DetWhen; g.System {
		if expanded, ok := b.expandMeta(goals, t, s, last); ok {
			if len(expanded) == len(goals)+1 {
				expanded[len(goals)].Source = t
			}
			return expanded
		}
		if t.Is("=", 2) {
			return b.unify(goals, t.Args[0], t.Args[1], t.Pos)
		}
		if op, ok := inlineOp(t.Name, len(t.Args)); ok {
			g.Op = op
			return append(goals, g)
		}
	}
	if g.Inline = callee.Inline; g.Inline != nil && g.Inline.Connects && t.Is("C", 3) {
		return b.unify(goals, t.Args[0], frontend.NewCons(t.Args[1], t.Args[2]), t.Pos)
	}
	if d := g.Inline; d != nil && d.Expand != nil {
		if same := d.Expand(t); same != nil {
			// The counts tell which variables a branch shares with its clause.
			EachVar(func(v int) { b.uses[v]-- }, t)
			EachVar(func(v int) { b.uses[v]++ }, same)
			return b.body(goals, same, s, last)
		}
	}
	if op, args, ok := g.Inline.arithmetic(t); ok {
		g.Op, g.Args = op, args
		return append(goals, g)
	}
	if callee.Kind == DetBuiltin {
		g.Op = Builtin
	}
	if b.linker != nil {
		b.linker.reachArguments(g.Module, g.Args, callee.Meta)
	}
	return append(goals, g)
}

func inlineOp(name string, arity int) (Op, bool) {
	switch name {
	case "fail", "false":
		return Fail, arity == 0
	case "throw":
		return Throw, arity == 1
	case "is":
		return Is, arity == 2
	case "<", ">", "=<", ">=", "=:=", `=\=`:
		return Compare, arity == 2
	case "var", "nonvar", "atom", "number", "integer", "float", "atomic", "compound", "callable", "string", "attvar":
		return Test, arity == 1
	case "==", `\==`, "@<", "@>", "@=<", "@>=":
		return Test, arity == 2
	}
	return 0, false
}

func (b *clauseBuilder) unify(goals []Goal, left, right *Term, pos frontend.Pos) []Goal {
	if left.Kind != frontend.Var {
		left, right = right, left
	}
	indirect := left.Kind != frontend.Var
	EachVar(func(v int) { indirect = indirect || v == int(left.Int) }, right)
	if indirect {
		between := b.newVar()
		goals = append(goals, Goal{Op: Unify, Args: []*Term{between, right}, Pos: pos})
		left, right = between, left
	}
	return append(goals, Goal{Op: Unify, Args: []*Term{left, right}, Pos: pos})
}

// isKnownBody reports whether t can be compiled in place of a call of it. A
// variable among its goals could be a cut by then, so there must be none.
func isKnownBody(t *Term) bool {
	return checkBody(t, 0) == nil && !anyLeaf(t, true, func(leaf *Term) bool { return leaf.Kind == frontend.Var })
}

// anyLeaf reports whether test holds for a goal inside the control constructs of t.
func anyLeaf(t *Term, inConditions bool, test func(*Term) bool) bool {
	for isControl(t) || isQualified(t) {
		isCondition := t.Is("->", 2) || t.Is("*->", 2)
		if isControl(t) && (inConditions || !isCondition) && anyLeaf(t.Args[0], inConditions, test) {
			return true
		}
		t = t.Args[1]
	}
	return test(t)
}

// cutsThrough reports whether t has a cut that reaches the clause around it.
func cutsThrough(t *Term) bool {
	return anyLeaf(t, false, func(leaf *Term) bool { return leaf.Is("!", 0) })
}

// opaque returns t as a goal that keeps its cuts and its errors to itself.
func opaque(t *Term) *Term {
	if isKnownBody(t) && !cutsThrough(t) {
		return t
	}
	call := frontend.NewCompound("call", t)
	call.Pos = t.Pos
	return call
}

func ifThenElse(cond, then, otherwise *Term) *Term {
	t := frontend.NewCompound(";", frontend.NewCompound("->", cond, then), otherwise)
	t.Pos = cond.Pos
	return t
}

// extended returns closure with arguments added, if it is known.
func extended(closure *Term, extra []*Term) (*Term, bool) {
	modules := []string{}
	for ; isQualified(closure); closure = closure.Args[1] {
		modules = append(modules[:0], closure.Args[0].Name)
	}
	if !isCallable(closure) || closure.Is(":", 2) {
		return nil, false
	}
	goal := frontend.NewCompound(closure.Name, slices.Concat(closure.Args, extra)...)
	goal.Pos = closure.Pos
	for _, module := range modules {
		goal = qualified(module, goal)
	}
	return goal, true
}

// expandMeta compiles the goals that built-ins such as findall/3 are given.
func (b *clauseBuilder) expandMeta(goals []Goal, t *Term, s scope, last bool) ([]Goal, bool) {
	yes, no := frontend.NewAtom("true"), system("fail")
	var same *Term
	switch a := t.Args; {
	case t.Is(`\+`, 1), t.Is("not", 1):
		same = ifThenElse(opaque(a[0]), no, yes)
	case t.Is(`\=`, 2):
		same = ifThenElse(system("=", a...), no, yes)
	case t.Is("deterministic", 1):
		if s.cutTo == ownCut {
			barrier := b.newVar()
			s.cutTo, goals = int(barrier.Int), append(goals, Goal{Op: Barrier, Args: []*Term{barrier}, Pos: t.Pos})
		}
		same = system("$deterministic", frontend.NewVar(s.cutTo), a[0])
	case t.Is("once", 1):
		same = ifThenElse(opaque(a[0]), yes, no)
	case t.Is("ignore", 1):
		same = ifThenElse(opaque(a[0]), yes, yes)
	case t.Is("forall", 2):
		same = ifThenElse(conjunction(opaque(a[0]), ifThenElse(opaque(a[1]), no, yes)), no, yes)
	case t.Name == "call" && len(a) > 1:
		goal, ok := extended(a[0], a[1:])
		if !ok {
			return nil, false
		}
		same = opaque(goal)
	case t.Is("call", 1) && isKnownBody(a[0]):
		if !cutsThrough(a[0]) {
			return b.body(goals, a[0], s, last), true
		}
		return append(goals, b.callOf(a[0], s)), true
	case t.Is("catch", 3) && isKnownBody(a[0]):
		g := b.callOf(a[0], s)
		g.Under, g.With, g.Scope = Catch, a[1:], s.module
		if b.linker != nil {
			b.linker.reach(s.module, a[2], 0, 0)
		}
		return append(goals, g), true
	case t.Is("$guarded", 4):
		g, ok := b.guarded(t, s)
		return append(goals, g), ok
	case t.Name == "findall" && (len(a) == 3 || len(a) == 4) && isKnownBody(a[1]):
		g := b.callOf(a[1], s)
		g.Under, g.With = FindAll, []*Term{a[0], a[2], frontend.NewAtom("[]")}
		if len(a) == 4 {
			g.With[2] = a[3]
		}
		return append(goals, g), true
	case (t.Is("bagof", 3) || t.Is("setof", 3)) && b.linker != nil:
		if same = b.asFindAll(t, s.module); same == nil {
			return nil, false
		}
	default:
		if same = b.knownDictGoal(t); same == nil {
			return nil, false
		}
	}
	return b.body(goals, same, s, last), true
}

// asFindAll returns bagof/3 or setof/3 of a control construct as findall/3 between two built-ins, or nil.
func (b *clauseBuilder) asFindAll(t *Term, module string) *Term {
	name, template, goal, result := frontend.NewAtom(t.Name), t.Args[0], t.Args[1], t.Args[2]
	quantified := frontend.NewAtom("[]")
	for ; goal.Is("^", 2); goal = goal.Args[1] {
		quantified = frontend.NewCons(goal.Args[0], quantified)
	}
	if !isControl(goal) || !isKnownBody(goal) {
		return nil
	}
	variables := frontend.NewCompound("v", parameters(goal)...)
	witness, row, rows := b.newVar(), b.newVar(), b.newVar()
	EachVar(func(v int) { b.uses[v]++ }, variables, result, witness, witness, row, row, rows, rows)
	same := conjunction(system("$bag_start", name, template, quantified, variables, result, witness, row),
		system("findall", row, qualified(module, goal), rows), system("$bag_end", name, witness, rows, result))
	EachNode(func(node *Term) {
		if node.Pos.Line == 0 {
			node.Pos = t.Pos
		}
	}, same)
	return same
}
