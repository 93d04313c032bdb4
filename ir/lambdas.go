package ir

import (
	"fmt"
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// lambda is a Free/Params>>Body of library(yall) that is only ever called. It
// is passed as a closure with a name that no program can write, whose arguments
// are the variables that it shares with its clause.
type lambda struct {
	owner            *Pred
	term, free, body *Term
	params, captured []*Term
	parts            map[Key]*Pred // by the module and the arity of a call
}

// liftLambda returns the closure that stands for t, if t is a lambda, and else t.
func (b *clauseBuilder) liftLambda(t *Term, module string) (*Term, bool) {
	if !t.Is(">>", 2) || b.names.Callee(module, ">>", 3).Key.Module != "yall" {
		return t, false
	}
	if b.linker.current.assigned && holdsGroundTerm(t.Args[1]) { // its calls share that term
		return t, false
	}
	f := &lambda{owner: b.linker.current.Owner, term: t, free: frontend.NewAtom("[]"), body: t.Args[1], parts: map[Key]*Pred{}}
	params := t.Args[0]
	if params.Is("/", 2) {
		f.free, params = params.Args[0], params.Args[1]
	}
	for ; params.Kind == frontend.Cons; params = params.Args[1] {
		f.params = append(f.params, params.Args[0])
	}
	f.captured = b.shared(t)
	if !params.Is("[]", 0) || len(f.captured) > maxCompiledArity/4 || len(f.captured) == 1 && f.captured[0].Kind != frontend.Var {
		return t, false
	}
	name := fmt.Sprint("\xfflambda", len(b.linker.lambdas))
	b.linker.lambdas[name] = f
	return frontend.NewCompound(name, f.captured...), true
}

// callLambda returns the call of a lifted lambda, whose closure has had its arguments added.
func (l *linker) callLambda(f *lambda, g Goal) Goal {
	key := Key{Module: g.Module, Arity: len(g.Args)}
	if f.parts[key] == nil {
		f.parts[key] = l.addPart(f.owner, key.Arity, key.Module, []*Term{f.clause(key.Arity - len(f.captured))})
	}
	g.Pred = f.parts[key]
	return g
}

// withLambdaTerms puts back in t the lambdas that were lifted, with new variables from vars on.
func (l *linker) withLambdaTerms(t *Term, vars *int) *Term {
	if f := l.lambdas[t.Name]; f != nil {
		replacements := pairUp(f.captured, t.Args)
		EachVar(func(v int) {
			if replacements[int64(v)] == nil {
				replacements[int64(v)] = newVars(vars, 1)[0]
			}
		}, f.term)
		return substitute(f.term, replacements)
	}
	rebuilt := *t
	rebuilt.Args = nil
	for _, arg := range t.Args {
		rebuilt.Args = append(rebuilt.Args, l.withLambdaTerms(arg, vars))
	}
	return &rebuilt
}

// clause returns what a call with so many arguments does. As in library(yall),
// it works on a copy of whatever the captured variables hold, but for Free.
func (f *lambda) clause(given int) *Term {
	vars := countVars(f.term)
	args := newVars(&vars, given)
	head := &Term{Kind: frontend.Compound, Name: "lambda", Args: slices.Concat(f.captured, args), Pos: f.term.Pos}
	if given < len(f.params) { // the library raises the error
		return frontend.NewCompound(":-", head, frontend.NewCompound(">>", slices.Concat(f.term.Args, args)...))
	}
	var goals, originals, copies, kept []*Term
	for i, v := range f.captured {
		if occurrences(f.free, v) == 0 {
			head.Args[i] = newVars(&vars, 1)[0]
			originals, copies = append(originals, head.Args[i]), append(copies, v)
			kept = append(kept, system("=", v, head.Args[i]))
		}
	}
	if len(originals) > 0 {
		var ground []*Term
		for _, v := range originals {
			ground = append(ground, ifThenElse(system("atomic", v), frontend.NewAtom("true"), system("ground", v)))
		}
		pack := func(vars []*Term) *Term { return frontend.NewCompound("v", append([]*Term{f.free}, vars...)...) }
		goals = append(goals, ifThenElse(conjunction(ground...), conjunction(kept...), system("copy_term_nat", pack(originals), pack(copies))))
	}
	for i, param := range f.params {
		goals = append(goals, system("=", param, args[i]))
	}
	call := frontend.NewCompound("call", append([]*Term{f.body}, args[len(f.params):]...)...)
	call.Pos = f.body.Pos
	return frontend.NewCompound(":-", head, conjunction(append(goals, call)...))
}
