package ir

import "slices"

// Choosing a clause early is right only if nothing happens in between. Two things can:
//
//	p(a, N) :- N > 0.          q(s(X), low) :- X < 3.
//	p(a, N) :- N =< 0.         q(s(X), high) :- X >= 3.
//
// To test N first skips the binding to a, which may wake a goal. To let the first
// clause of q/2 rule out the second misses an nb_setarg/3 on s(X) between them.
// Where the program is not proved free of such a hazard, the choice is guarded by
// a flag of the machine, and the general code tries the clauses in turn once that is set.

// Hazards is a set of effects that can spoil an optimisation.
type Hazards uint8

// The hazards.
const (
	// Waking is a goal that a binding wakes, or any other check that follows one.
	Waking Hazards = 1 << iota
	// Assignment is a change to an argument of a term that backtracking does not undo.
	Assignment
)

// followsBinding reports whether the head may bind a variable before the test, though the places in bound are.
func (t demandedTest) followsBinding(d *demands, bound func(path) bool) bool {
	return !t.clean || slices.ContainsFunc(d.order[:t.shapes], func(at path) bool { return !bound(at) })
}

// hazardsOf returns what could spoil the guesses of a variant's clause, by which it rules out the excluded ones.
func hazardsOf(c *Clause, d *demands, g guesses, excluded []*demands) (hazards Hazards) {
	bound := func(at path) bool { return g.bound[at] }
	looksInside := false
	for at := range g.bound {
		looksInside = looksInside || at.depth() > 1
	}
	for i := range g.tests {
		if d.tests[i].followsBinding(d, bound) {
			hazards |= Waking
		}
		looksInside = looksInside || slices.ContainsFunc(d.tests[i].operands, func(o operand) bool { return o.at.depth() > 1 })
	}
	for _, e := range excluded {
		if clashes(d, e, func(at path) bool { return bound(at) && at.depth() == 1 }) {
			continue
		}
		if looksInside && !cutsAtOnce(c.Body) {
			hazards |= Assignment
		}
		if !clashes(d, e, bound) && slices.ContainsFunc(e.tests, func(t demandedTest) bool { return t.followsBinding(e, bound) }) {
			hazards |= Waking
		}
	}
	return hazards
}

// clashes reports whether two clauses ask for different shapes at one of some places.
func clashes(d, e *demands, among func(path) bool) bool {
	return slices.ContainsFunc(d.order, func(at path) bool {
		shape, has := e.shapes[at]
		return has && shape != d.shapes[at] && among(at)
	})
}

// cutsAtOnce reports whether a clause reaches a cut before it runs anything that could assign.
func cutsAtOnce(goals []Goal) bool {
	i := slices.IndexFunc(goals, func(g Goal) bool {
		return g.Op != Unify && g.Op != Test && g.Op != Compare && g.Op != Is && g.Op != Wake
	})
	return i >= 0 && goals[i].Op == Cut
}
