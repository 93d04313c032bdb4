package loader

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/trees"
)

// Once library(yall) is loaded, SWI-Prolog compiles each lambda that it knows to be a goal to a predicate.
// The parameters are then the lambda's own, and programs reuse the name of a bound variable as one.

// isRequested reports whether a directive has asked for a library, rather than a call autoloaded it.
func isRequested(m *machine, name string) bool {
	record := loaded(m).file(image.LibraryPrefix + name)
	return record != nil && slices.ContainsFunc(record.into, func(module word) bool { return module != engine.AtomSystem })
}

// scopesLambdas reports whether the clause may have a lambda whose parameters are its own.
func scopesLambdas(m *machine, clause *tree) bool {
	if !isRequested(m, "yall.pl") {
		return false
	}
	found := false
	trees.EachNode(clause, func(node *tree) { found = found || node.Is(">>", 2) })
	return found
}

// withOwnParameters renames those parameters of a lambda that the clause has used already. Any other goal stays as it is.
func (e *expander) withOwnParameters(goal *tree) *tree {
	if goal.Name != ">>" || len(goal.Args) < 2 || e.frame == nil || !isRequested(e.m, "yall.pl") {
		return goal
	}
	if e.inAutoloaded && !isRequested(e.m, "apply_macros.pl") {
		return goal
	}
	var free ir.VarSet
	parameters := goal.Args[0]
	if parameters.Is("/", 2) {
		free.AddVarsOf(parameters.Args[0])
		parameters = parameters.Args[1]
	}
	if parameters.Kind != frontend.Cons {
		return goal
	}
	fresh := map[int]*tree{}
	ir.EachVar(func(v int) {
		if e.seen.Has(v) && !free.Has(v) && fresh[v] == nil {
			fresh[v] = e.Tree(e.m, e.m.NewVar())
		}
	}, parameters)
	if len(fresh) == 0 {
		return goal
	}
	args := slices.Clone(goal.Args)
	renameVars(args[:2], fresh)
	return trees.WithArgs(goal, args...)
}

// renameVars replaces each of the terms by a copy with other variables.
func renameVars(terms []*tree, fresh map[int]*tree) {
	for todo := [][]*tree{terms}; len(todo) > 0; {
		terms, todo = todo[len(todo)-1], todo[:len(todo)-1]
		for i, t := range terms {
			copied := *t
			if t.Kind == frontend.Var && fresh[int(t.Int)] != nil {
				copied = *fresh[int(t.Int)]
				copied.Pos = t.Pos
			}
			copied.Args = slices.Clone(t.Args)
			terms[i], todo = &copied, append(todo, copied.Args)
		}
	}
}
