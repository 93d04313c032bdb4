package ir

import (
	"slices"
	"strings"
)

// arranger lays out the goals of one generated function. It puts off building
// a term until something needs it, so that the values that go in it are known
// by then, and it decides how each call is made.
type arranger struct {
	*planner
	pred    *Pred
	variant *Variant // nil in general code
	results VarSet   // the variables of Out and Hole arguments
	holes   VarSet
	general bool   // it is a clause of the general code
	cold    bool   // no call is followed in line
	eager   func() // called for a call that needs a frame
}

// flow is the state at one point of the function.
type flow struct {
	openness
	deferred []Goal // unifications of new variables, not yet made
	dirty    bool   // something may have been bound since the last call or Wake
}

func (f flow) clone() flow { return flow{f.openness.clone(), slices.Clone(f.deferred), f.dirty} }

func (a *arranger) body(goals []Goal, start openness) []Goal {
	return a.goals(goals, flow{openness: start})
}

// owed returns the deferred unifications that must be made before rest can run.
func (a *arranger) owed(f *flow, rest *Continuation) []Goal {
	needed, probe := a.results.Clone(), f.clone()
	if rest != nil {
		needed.AddAll(setOf(rest.Saved))
	}
	return probe.take(needed)
}

// take returns the deferred unifications that the variables depend on, and makes them.
func (f *flow) take(vars VarSet) []Goal {
	var taken []Goal
	var visit func(v int)
	visit = func(v int) {
		if i := slices.IndexFunc(f.deferred, func(g Goal) bool { return int(g.Args[0].Int) == v }); i >= 0 {
			g := f.deferred[i]
			f.deferred = slices.Delete(slices.Clone(f.deferred), i, i+1)
			EachVar(visit, g.Args[1])
			f.pass(&g)
			taken = append(taken, g)
		}
	}
	for v := range vars.All() {
		visit(v)
	}
	return taken
}

// names reports whether t has the variable v, now or once the deferred unifications are made.
func (f *flow) names(t *Term, v int) bool {
	probe := f.clone()
	var vars VarSet
	vars.AddVarsOf(t)
	vars.AddAll(VarsOf(probe.take(vars.Clone())))
	return vars.Has(v)
}

func (f *flow) isDeferred(v int) bool {
	return slices.ContainsFunc(f.deferred, func(g Goal) bool { return int(g.Args[0].Int) == v })
}

// maxDeferred bounds the work of keeping track of them, and the code that repeats them.
const maxDeferred = 8

func (a *arranger) goals(goals []Goal, f flow) (out []Goal) {
	for i, g := range goals {
		last := i == len(goals)-1
		switch {
		case g.Op == Unify && a.canDefer(&f, g):
			f.deferred = append(f.deferred, g)
			continue
		case g.Op == Wake && !f.dirty:
			continue
		case g.Op == Wake:
			g.Site, f.dirty = &Site{rest: g.Site.rest, Deferred: a.owed(&f, g.Site.rest)}, false
		case g.Op == Call:
			var inLine bool
			if out, inLine = a.call(out, g, &f, last); !inLine {
				return out
			}
			continue
		case g.Op == If && last:
			out = append(out, f.take(VarsOf(g.Cond))...)
			inThen := f.clone()
			for j := range g.Cond {
				inThen.pass(&g.Cond[j])
			}
			g.Then, g.Else = a.goals(g.Then, inThen), a.goals(g.Else, f)
			return append(out, g)
		default:
			out = append(out, f.take(VarsOf(goals[i:i+1]))...)
			g.RightOpen = g.Op == Unify && f.isOpen(g.Args[1]) && !f.isOpen(g.Args[0])
			f.dirty = f.dirty || g.Op == Builtin || g.Op == Is && !f.isNew(g.Args[0]) ||
				g.Op == Unify && !g.Guess && !f.isNew(g.Args[0]) && !f.isNew(g.Args[1])
			f.pass(&g)
		}
		if out = append(out, g); g.Op == Fail || g.Op == Throw {
			return out
		}
	}
	return append(out, f.take(a.results)...)
}

func (a *arranger) canDefer(f *flow, g Goal) bool {
	v := int(g.Args[0].Int)
	return !a.cold && f.isNew(g.Args[0]) && len(g.Args[1].Args) > 0 &&
		len(f.deferred) < maxDeferred && !f.isDeferred(v) && !f.names(g.Args[1], v)
}

// call adds a Call, and reports whether the goals after it follow in line.
func (a *arranger) call(out []Goal, g Goal, f *flow, last bool) ([]Goal, bool) {
	out = append(out, f.take(VarsOf([]Goal{g}))...)
	site := &Site{rest: g.Site.rest}
	g.Site = site
	if site.Quick = g.Under == Nothing && !a.cold && f.suits(g); site.Quick {
		site.Deferred, f.dirty = a.owed(f, site.rest), true
		f.pass(&g)
		return append(out, g), true
	}
	g = a.withClaimInLine(g, f, last)
	if g.Pred != nil && (g.Under == Nothing || g.Under == Claim) && !a.cold {
		loops := last && a.variant != nil && g.Pred.component == a.pred.component
		before := f.clone()
		var built []Goal
		if loops {
			built = f.take(a.results)
		}
		if site.Variant = a.callee(g, &before, VarsOf(built), last); site.Variant != nil {
			site.Deferred = a.owed(f, site.rest)
			f.pass(&g)
			f.dirty = g.Under != Claim // which yields to any goal that has been woken
			return append(append(out, built...), g), true
		}
		*f = before
	}
	// Cold code may be where a long loop goes on after a yield, so it calls what hot code would.
	if g.Pred != nil && (a.cold || g.Under == Catch) && g.Under != FindAll {
		inside := f.clone()
		inside.seen.AddVarsOf(g.With...)
		if v := a.callee(g, &inside, nil, last); v != nil && (v.used || v.Pred.Busy && (v.Pred.recursive || !a.pred.Busy) || !a.cold) {
			site.Framed = v
		} else if a.cold && (!a.general || g.Pred != a.pred) {
			site.Framed = g.Pred.Entry
		}
	}
	if a.eager(); site.rest != nil {
		out = append(out, f.take(setOf(site.rest.Saved))...)
	}
	return append(out, g), false
}

// suits reports whether a built-in is likely to be called in one of the ways in which it is deterministic.
func (f *flow) suits(g Goal) bool {
	return slices.ContainsFunc(strings.Fields(g.DetWhen), func(pattern string) bool {
		for i, arg := range g.Args {
			if pattern[i] != '?' && f.isOpen(arg) {
				return false
			}
		}
		return true
	})
}

// callee returns the plain variant for a call, if there is one. The variables
// in built are new, but have been given cells in the caller's results.
func (a *arranger) callee(g Goal, f *flow, built VarSet, last bool) *Variant {
	if a.general && !a.cold && last && g.Pred == a.pred {
		return nil // general code loops in itself
	}
	uses := map[int]int{}
	EachVar(func(v int) { uses[v]++ }, g.Args...)
	modes, returned := allIn(g.Pred), 0
	for i, arg := range g.Args {
		switch v := int(arg.Int); {
		case !f.isNew(arg) || uses[v] > 1:
		case built.Has(v) || g.Pred.filled.Has(i) || last && a.holes.Has(v) || returned == maxResults:
			modes[i] = Hole
		default:
			modes[i], returned = Out, returned+1
		}
	}
	v := a.planner.variant(g.Pred, modes)
	for i := range v.guessed.All() {
		if f.isOpen(g.Args[i]) {
			return nil
		}
	}
	if !v.plain {
		return nil
	}
	if a.variant != nil {
		v.callers = append(v.callers, a.variant)
	}
	return v
}
