package ir

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// The goal of findall/3 and its kin is a term, which is built once. When that goal
// is compiled, a term inside it would be built each time that it is reached, and an
// assignment to it would not last. So such terms are made before the call:
//
//	findall(N, (gen(_), S = s(0), bump(S, N)), Ns)
//	T = s(0), findall(N, (gen(_), S = T, bump(S, N)), Ns)

// sharer does that for one clause.
type sharer struct {
	names Resolver
	// groundOnly moves only the ground terms that stand in a unification, which costs no other optimisation.
	groundOnly bool
	vars       int
	made       []*Term // the unifications that go before the call
}

// withSharedTerms returns a clause in which the terms inside compiled goal arguments are built once.
func withSharedTerms(clause *Term, module string, names Resolver, groundOnly bool) *Term {
	if !clause.Is(":-", 2) && !clause.Is("=>", 2) {
		return clause
	}
	s := &sharer{names: names, groundOnly: groundOnly, vars: countVars(clause)}
	return rebuilt(clause, clause.Args[0], mapGoals(clause.Args[1], module, 0, s.outermost))
}

func rebuilt(t *Term, args ...*Term) *Term {
	if slices.Equal(t.Args, args) {
		return t
	}
	changed := *t
	changed.Args = args
	return &changed
}

// mapGoals replaces each goal inside the control constructs of a body, from the left.
func mapGoals(body *Term, module string, depth int, replace func(goal *Term, module string, depth int) *Term) *Term {
	if depth > MaxNesting {
		return body
	}
	var spine, firsts []*Term
	for ; isControl(body) || isQualified(body); body = body.Args[1] {
		first := body.Args[0]
		if isQualified(body) {
			module = first.Name
		} else {
			first = mapGoals(first, module, depth+1, replace)
		}
		spine, firsts = append(spine, body), append(firsts, first)
	}
	if body.Is(`\+`, 1) {
		body = rebuilt(body, mapGoals(body.Args[0], module, depth+1, replace))
	} else if body.Kind == frontend.Compound {
		body = replace(body, module, depth)
	}
	for i, construct := range slices.Backward(spine) {
		body = rebuilt(construct, firsts[i], body)
	}
	return body
}

func isCompiledArgument(goal *Term, i int) bool {
	return isExpandedGoal(goal, i) || goal.Is("call", 1) || i == 1 && (goal.Is("bagof", 3) || goal.Is("setof", 3) || goal.Is("^", 2))
}

func (s *sharer) outermost(goal *Term, module string, depth int) *Term {
	s.made = nil
	reachedOnce := true
	var inside func(goal *Term, module string, depth int) *Term
	inside = func(goal *Term, module string, depth int) *Term {
		args, holdsGoals := slices.Clone(goal.Args), false
		for i, arg := range args {
			if isCompiledArgument(goal, i) {
				args[i], holdsGoals = mapGoals(arg, module, depth+1, inside), true
				reachedOnce = false
			}
		}
		if !holdsGoals && !reachedOnce {
			s.move(goal, module, args)
		}
		reachedOnce = false
		return rebuilt(goal, args...)
	}
	if !slices.ContainsFunc([]int{0, 1}, func(i int) bool { return isCompiledArgument(goal, i) }) {
		return goal
	}
	reachedOnce = !startsWithAtom(goal)
	shared := inside(goal, module, depth)
	return conjunction(append(s.made, shared)...)
}

// startsWithAtom reports whether a goal without arguments, which mapGoals passes over, comes first in a call's goals.
func startsWithAtom(call *Term) bool {
	for i, arg := range call.Args {
		if isCompiledArgument(call, i) {
			for isControl(arg) {
				arg = arg.Args[0]
			}
			return arg.Kind != frontend.Compound || isQualified(arg) || arg.Is(`\+`, 1)
		}
	}
	return false
}

// move replaces the compound terms among a goal's arguments by variables.
func (s *sharer) move(goal *Term, module string, args []*Term) {
	if _, inLine := inlineOp(goal.Name, len(args)); inLine || s.groundOnly && !goal.Is("=", 2) ||
		!slices.ContainsFunc(args, func(t *Term) bool { return len(t.Args) > 0 }) {
		return
	}
	meta := s.names.Callee(module, goal.Name, len(args)).Meta
	for i, arg := range args {
		if _, isGoal := goalArgument(meta, i); len(arg.Args) > 0 && !isGoal && (!s.groundOnly || IsGround(arg)) {
			args[i] = newVars(&s.vars, 1)[0]
			s.made = append(s.made, system("=", args[i], arg))
		}
	}
}

// holdsGroundTerm reports whether a goal has a ground compound term among its arguments, at any depth.
func holdsGroundTerm(body *Term) (found bool) {
	mapGoals(body, "", 0, func(goal *Term, _ string, _ int) *Term {
		EachNode(func(t *Term) { found = found || len(t.Args) > 0 && IsGround(t) }, goal.Args...)
		return goal
	})
	return found
}
