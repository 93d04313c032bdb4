package ir

import (
	"fmt"
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// A predicate that calls one of its arguments, as maplist/3 does, is copied for
// each closure that it is seen to be given. In the copy the closure stands in
// place of that argument's variable, so that calling it is an ordinary call.

// maxCopies bounds the copies made for named closures, in case each copy asks for more.
const maxCopies = 2000

// maxGoalSize is the largest conjunction or other control construct that a copy is made for.
const maxGoalSize = 80

// specialize points a call at the copy of its callee for the closures that it passes, if it passes any.
func (b *clauseBuilder) specialize(g *Goal) {
	l, key := b.linker, g.Pred.Key
	identity := fmt.Sprint(key, l.current.assigned)
	var args []*Term
	closures := map[int]*Term{}
	for i, arg := range g.Args {
		module, closure := key.Module, arg
		if isQualified(arg) {
			module, closure = arg.Args[0].Name, arg.Args[1]
		}
		if !isCallable(closure) || closure.Is(":", 2) {
			args = append(args, arg)
			continue
		}
		use, isLambda := l.usageOf(argument{key, i}, nil), l.lambdas[closure.Name] != nil
		if holdsGoals(closure) && (use&called == 0 || !b.isWorthACopy(closure, g)) {
			if args = append(args, arg); use&called != 0 {
				l.reach(module, closure, 0, 0)
			}
			continue
		}
		if use == called && !isLambda {
			closure, isLambda = b.liftLambda(closure, module)
		}
		// A lifted lambda has no term, so it is passed on even where it is dropped unused.
		if !isLambda && (use&called == 0 || len(l.closures) > maxCopies || len(args)+len(parameters(closure)) > maxCompiledArity/2) {
			args = append(args, arg)
			continue
		}
		if closures[i] = closure; isQualified(arg) {
			closures[i] = qualified(module, closure)
		}
		identity += fmt.Sprintf(" %d %t %q %s", i, isQualified(arg), module, outline(closure))
		args = append(args, parameters(closure)...)
	}
	if len(closures) == 0 {
		return
	}
	if l.closures[identity] == nil {
		var clauses []*Term
		for _, clause := range l.definition(key) {
			clauses = append(clauses, withClosures(clause, closures))
		}
		l.closures[identity] = l.addPart(g.Pred, len(args), key.Module, clauses)
		l.queue[len(l.queue)-1].det = l.definitions[key].Det
		l.rests(l.closures[identity], key)
		vars := 0
		call := frontend.NewCompound(key.Name, newVars(&vars, key.Arity)...)
		meaning := withClosures(frontend.NewCompound(":-", call, qualified(key.Module, call)), closures)
		vars = countVars(meaning)
		l.closures[identity].Meaning = l.withLambdaTerms(meaning, &vars)
	}
	g.Pred, g.Args = l.closures[identity], args
}

// holdsGoals reports whether a closure is a control construct, or the like of findall/3 with its goal.
func holdsGoals(closure *Term) bool {
	for i, arg := range closure.Args {
		if isExpandedGoal(closure, i) && isCallable(arg) {
			return true
		}
	}
	return isControl(closure)
}

// isWorthACopy is true of a small goal in a call that an earlier round found hot, or that a copy passes on.
func (b *clauseBuilder) isWorthACopy(goal *Term, call *Goal) bool {
	l := b.linker
	if l.current.assigned { // the copy would build the terms in the goal for each call
		return false
	}
	return (l.verdicts.many[call.Source] || l.verdicts.one[call.Source] || l.current.Meaning != nil) && Size(goal) <= maxGoalSize && isKnownBody(goal)
}

// parameters returns the parts of a closure that its copy is passed: the
// arguments, or the variables if it holds goals.
func parameters(closure *Term) (parts []*Term) {
	if !holdsGoals(closure) {
		return closure.Args
	}
	EachNode(func(t *Term) {
		if t.Kind == frontend.Var && !slices.ContainsFunc(parts, func(v *Term) bool { return isVariable(t, v) }) {
			parts = append(parts, t)
		}
	}, closure)
	return parts
}

// withParameters returns a closure with other terms for its parameters.
func withParameters(closure *Term, others []*Term) *Term {
	if !holdsGoals(closure) {
		return frontend.NewCompound(closure.Name, others...)
	}
	return withoutPositions(substitute(closure, pairUp(parameters(closure), others)))
}

func pairUp(variables, terms []*Term) map[int64]*Term {
	replacements := map[int64]*Term{}
	for i, v := range variables {
		replacements[v.Int] = terms[i]
	}
	return replacements
}

// outline is the same text for the closures that one copy serves.
func outline(closure *Term) string {
	vars := 0
	return arguments([]*Term{withParameters(closure, newVars(&vars, len(parameters(closure))))})
}

// addPart queues clauses as an auxiliary predicate of owner.
func (l *linker) addPart(owner *Pred, arity int, module string, clauses []*Term) *Pred {
	p := &Pred{Key: Key{owner.Module, owner.Name, arity}, Aux: true, Whole: &Whole{Owner: owner, File: owner.File}}
	p.Unit, p.assigned = p, owner.assigned || l.current.assigned
	l.queue = append(l.queue, unit{pred: p, module: module, clauses: clauses})
	return p
}

// withClosures returns a clause that takes the arguments of closures in place of the closures.
func withClosures(clause *Term, closures map[int]*Term) *Term {
	vars := countVars(clause)
	head, body := splitClause(clause)
	newHead := &Term{Kind: frontend.Compound, Name: head.Name, Pos: head.Pos}
	replacements := map[int64]*Term{}
	for i, arg := range head.Args {
		closure := closures[i]
		if closure == nil {
			newHead.Args = append(newHead.Args, arg)
			continue
		}
		plain := closure
		if isQualified(closure) {
			plain = closure.Args[1]
		}
		params := newVars(&vars, len(parameters(plain)))
		newHead.Args = append(newHead.Args, params...)
		if replacements[arg.Int] = withParameters(plain, params); plain != closure {
			replacements[arg.Int] = qualified(closure.Args[0].Name, replacements[arg.Int])
		}
	}
	return frontend.NewCompound(":-", newHead, substitute(withExplicitCalls(body), replacements))
}

// withExplicitCalls puts call/1 around the variables that stand as goals, so that a closure put there stays opaque.
func withExplicitCalls(body *Term) *Term {
	switch {
	case body.Kind == frontend.Var:
		return &Term{Kind: frontend.Compound, Name: "call", Args: []*Term{body}, Pos: body.Pos}
	case isControl(body), isQualified(body):
		rebuilt := *body
		rebuilt.Args = []*Term{withExplicitCalls(body.Args[0]), withExplicitCalls(body.Args[1])}
		return &rebuilt
	}
	return body
}

func countVars(t *Term) (n int) {
	EachVar(func(v int) { n = max(n, v+1) }, t)
	return n
}

func newVars(count *int, n int) (vars []*Term) {
	for range n {
		vars, *count = append(vars, frontend.NewVar(*count)), *count+1
	}
	return vars
}

// substitute replaces variables in a term of a compiled clause, whose size is bounded.
func substitute(t *Term, replacements map[int64]*Term) *Term {
	if t.Kind == frontend.Var && replacements[t.Int] != nil {
		placed := *replacements[t.Int]
		placed.Pos = t.Pos
		return &placed
	}
	if len(t.Args) == 0 {
		return t
	}
	rebuilt := *t
	rebuilt.Args = make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		rebuilt.Args[i] = substitute(arg, replacements)
	}
	return &rebuilt
}
