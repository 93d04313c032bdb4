package ir

import (
	"fmt"
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// fusion makes the copies for one call.
type fusion struct {
	*linker
	module   string
	pos      frontend.Pos
	vars     int     // the caller's variables are below this, and the copied clauses' above
	patterns []*Term // the arguments that the copies have in their clauses
	named    VarSet  // by those or by the goals, and so followed through the copies by name
	carried  VarSet  // those of them that are passed from the start
	ending   []*Term // what a clause that gives an answer ends in
	meaning  []*Term // the same in the terms of the source, without the cut
	copies   map[string]*Term
	results  map[int]*Term // for a variable that gets its value here and is used later, the one that is passed
}

func (b *clauseBuilder) newFusion(pieces []piece, patterns []*Term, module string, seen VarSet, cut bool) *fusion {
	call := pieces[0].goal
	f := &fusion{linker: b.linker, module: module, pos: call.Pos, vars: b.vars, copies: map[string]*Term{}, results: map[int]*Term{}}
	f.meaning, f.patterns = sources(pieces[1:]), patterns
	f.named.AddVarsOf(patterns...)
	f.named.AddVarsOf(f.meaning...)
	for _, p := range pieces[1:] {
		f.ending = append(f.ending, p.goal)
	}
	var results []*Term
	for _, v := range b.shared(conjunction(sources(pieces)...)) {
		switch number := int(v.Int); {
		case !f.named.Has(number):
		case seen.Has(number):
			f.carried.Add(number)
		default: // bound only once an answer is accepted, so that there is nothing to undo
			f.results[number] = newVars(&f.vars, 1)[0]
			f.carried.Add(int(f.results[number].Int))
			results = append(results, system("=", f.results[number], v))
		}
	}
	if cut {
		results = append([]*Term{frontend.NewAtom("!")}, results...)
	}
	f.ending = append(f.ending, results...)
	for _, result := range results {
		if !result.Is("!", 0) {
			f.meaning = append(f.meaning, result)
		}
	}
	return f
}

// call returns the goal that replaces the generator and what is fused with it.
func (f *fusion) call(generator Key, call *Term) *Term {
	goal := f.copyFor(generator, call.Args, f.carried.Clone())
	for number, result := range f.results {
		goal = substitute(goal, map[int64]*Term{result.Int: frontend.NewVar(number)})
	}
	f.parts[goal.Name].source = call
	return goal
}

// copyFor returns a call of the copy of a predicate for these arguments. An
// argument that is a pattern or a named variable is left out: the copy knows such
// variables by name, and takes one only if it has a value already.
func (f *fusion) copyFor(key Key, args []*Term, carried VarSet) *Term {
	pattern := make([]*Term, len(args))
	var passed []*Term
	identity := key.String()
	for i, arg := range args {
		if arg.Kind == frontend.Var && f.named.Has(int(arg.Int)) {
			pattern[i], identity = arg, fmt.Sprint(identity, " ", i, "=", arg.Int)
		} else if j := slices.IndexFunc(f.patterns, func(t *Term) bool { return samePattern(t, arg) }); j >= 0 {
			pattern[i], identity = arg, fmt.Sprint(identity, " ", i, ":", j)
		} else {
			passed = append(passed, arg)
		}
	}
	f.carryNamed(&carried, passed...)
	var extra []*Term
	for v := range carried.All() {
		extra, identity = append(extra, frontend.NewVar(v)), fmt.Sprint(identity, " ", v)
	}
	if f.copies[identity] == nil {
		index := len(f.queue)
		p := f.addPart(f.current.Owner, len(passed)+len(extra), f.module, nil)
		f.copies[identity] = f.namePart(p)
		f.rests(p, key)
		p.Meaning = f.meaningOf(key, pattern, extra)
		var clauses []*Term
		for _, clause := range f.definition(key) {
			clauses = append(clauses, f.copyClause(clause, key, pattern, carried, extra))
		}
		f.queue[index].clauses = clauses
	}
	return &Term{Kind: frontend.Compound, Name: f.copies[identity].Name, Args: slices.Concat(passed, extra), Pos: f.pos}
}

func (f *fusion) carryNamed(carried *VarSet, terms ...*Term) {
	EachVar(func(v int) {
		if f.named.Has(v) {
			carried.Add(v)
		}
	}, terms...)
}

func (f *fusion) head(args []*Term) *Term {
	return &Term{Kind: frontend.Compound, Name: "fused", Args: args, Pos: f.pos}
}

func (f *fusion) meaningOf(key Key, pattern, extra []*Term) *Term {
	vars := f.vars
	var params []*Term
	args := slices.Clone(pattern)
	for i := range args {
		if args[i] == nil {
			args[i] = newVars(&vars, 1)[0]
			params = append(params, args[i])
		}
	}
	goals := append([]*Term{qualified(key.Module, frontend.NewCompound(key.Name, args...))}, f.meaning...)
	return frontend.NewCompound(":-", f.head(append(params, extra...)), qualified(f.module, conjunction(goals...)))
}

func (f *fusion) copyClause(clause *Term, key Key, pattern []*Term, carried VarSet, extra []*Term) *Term {
	renamed := map[int64]*Term{}
	head, _ := splitClause(clause)
	for i, arg := range head.Args {
		if pattern[i] != nil && arg.Kind == frontend.Var && renamed[arg.Int] == nil {
			renamed[arg.Int] = pattern[i]
		}
	}
	EachNode(func(t *Term) {
		if t.Kind == frontend.Var && renamed[t.Int] == nil {
			renamed[t.Int] = &Term{Kind: frontend.Var, Int: t.Int + int64(f.vars), Name: t.Name}
		}
	}, clause)
	head, own, last, _ := f.generatorClause(withoutPositions(substitute(clause, renamed)), key.Module)
	var params, goals []*Term
	for i, arg := range head.Args {
		if pattern[i] == nil {
			params = append(params, arg)
		} else if !samePattern(pattern[i], arg) {
			goals = append(goals, system("=", pattern[i], arg))
		}
	}
	for _, goal := range own {
		goals = append(goals, qualified(key.Module, goal))
	}
	if last == nil {
		goals = append(goals, f.endingFor(key)...)
	} else {
		carried = carried.Clone()
		f.carryNamed(&carried, slices.Concat(params, goals)...)
		goals = append(goals, f.copyFor(f.source.Callee(key.Module, last.Name, len(last.Args)).Key, last.Args, carried))
	}
	return frontend.NewCompound(":-", f.head(append(params, extra...)), conjunction(append(goals, frontend.NewAtom("true"))...))
}

// endingFor returns the goals to end a clause of a predicate in. If they would
// be repeated too often, it first makes them a predicate of their own.
func (f *fusion) endingFor(key Key) []*Term {
	tests := slices.IndexFunc(f.ending, func(goal *Term) bool { return goal.Is("!", 0) || isQualified(goal) && goal.Args[0].Name == "system" })
	if tests < 0 {
		tests = len(f.ending)
	}
	if tests > 1 && Size(f.ending[:tests]...)*(len(f.definition(key))-1) > maxRepeatedSize {
		var args []*Term
		for v := range f.named.All() {
			args = append(args, frontend.NewVar(v))
		}
		clause := frontend.NewCompound(":-", f.head(args), conjunction(f.ending[:tests]...))
		name := f.namePart(f.addPart(f.current.Owner, len(args), f.module, []*Term{clause})).Name
		f.ending = slices.Concat([]*Term{{Kind: frontend.Compound, Name: name, Args: args, Pos: f.pos}}, f.ending[tests:])
	}
	return f.ending
}

// withoutPositions keeps the lines of another file out of the caller's code.
func withoutPositions(t *Term) *Term {
	bare := *t
	bare.Pos, bare.Args = frontend.Pos{}, make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		bare.Args[i] = withoutPositions(arg)
	}
	return &bare
}
