package ir

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// Limits on variants, each of which is another copy of its predicate's code.
const (
	maxVariants = 4
	maxResults  = 6 // Go returns more than this on its stack
)

// planner finds out which variants are plain, and lays out their clauses.
type planner struct {
	hazards  Hazards
	disabled bool
	queue    []*Variant // assumed to be plain, with callees not yet looked at
	settling bool
}

// variant returns the variant of p for these modes. While others are being
// looked at, its plain field is a hope, which the caller's depends on.
func (pl *planner) variant(p *Pred, modes []Mode) *Variant {
	if p.variants[string(modes)] == nil && plainVariants(p) >= maxVariants {
		modes = allIn(p)
	}
	v := p.variants[string(modes)]
	if v == nil {
		if p.variants == nil {
			p.variants = map[string]*Variant{}
		}
		v = &Variant{Pred: p, Modes: modes}
		p.variants[string(modes)] = v
		if v.plain = !pl.disabled && pl.selectClauses(v); v.plain {
			pl.queue = append(pl.queue, v)
		}
	}
	if !pl.settling {
		pl.settle()
	}
	return v
}

func allIn(p *Pred) []Mode { return slices.Repeat([]Mode{In}, p.Arity) }

func plainVariants(p *Pred) (n int) {
	for _, v := range p.variants {
		if v.plain {
			n++
		}
	}
	return n
}

// settle lays out the waiting variants, and gives up on those that call something that is not plain.
func (pl *planner) settle() {
	pl.settling = true
	for len(pl.queue) > 0 {
		v := pl.queue[0]
		pl.queue = pl.queue[1:]
		for i := 0; i < len(v.Clauses) && v.plain; i++ {
			c := v.Clauses[i]
			a := &arranger{planner: pl, pred: v.Pred, variant: v, eager: func() { giveUp(v) }}
			start := atEntry(c, v.Pred.Open)
			for j, mode := range v.Modes {
				if mode != In {
					start.seen.Remove(c.Args[j])
					a.results.Add(c.Args[j])
				} else if v.guessed.Has(j) {
					start.open.Remove(c.Args[j])
				}
				if mode == Hole {
					a.holes.Add(c.Args[j])
				}
			}
			c.Body = a.body(c.Body, start)
		}
	}
	pl.settling = false
}

func giveUp(v *Variant) {
	for pending := []*Variant{v}; len(pending) > 0; pending = pending[1:] {
		if next := pending[0]; next.plain {
			next.plain, pending = false, append(pending, next.callers...)
		}
	}
}

// selectClauses sets v's clauses, and reports whether each rules out those after it.
func (pl *planner) selectClauses(v *Variant) bool {
	p := v.Pred
	var results VarSet
	for i, mode := range v.Modes {
		if mode != In {
			results.Add(i)
		}
	}
	var all []*demands
	for _, c := range p.Clauses {
		if c.Stands != nil || Has(c.Body, Barrier, CutTo, OwnChoice) {
			return false
		}
		all = append(all, demandsOf(c, results))
	}
	switched, hasSwitch := switchedArgument(all, p)
	for i, c := range p.Clauses {
		d := all[i]
		g, exclusive := exclusion(all[i:], p.Open)
		if commits(c.Body) && (!exclusive || g.risk(d, p.Open) > 0) {
			g, exclusive = newGuesses(), false
		} else if !exclusive {
			return false
		}
		if _, has := d.shapes[switched]; hasSwitch && has {
			g.bound[switched] = true
		}
		for at := range d.shapes { // what an earlier clause expects to be bound, this one may too
			if at.depth() == 1 && v.guessed.Has(at.root()) {
				g.bound[at] = true
			}
		}
		last := i == len(p.Clauses)-1
		if !exclusive && !last {
			hoistComparison(d, g, p.Open)
		}
		var excluded []*demands
		if exclusive {
			excluded = all[i+1:]
		}
		if pl.hazards&hazardsOf(c, d, g, excluded)&Waking != 0 {
			for _, at := range d.order { // the head then binds less, and may wake nothing
				if at.depth() == 1 && !p.Open.Has(at.root()) {
					g.bound[at] = true
				}
			}
		}
		v.Hazards |= pl.hazards & hazardsOf(c, d, g, excluded)
		v.guessed.AddAll(g.arguments(d))
		v.Clauses = append(v.Clauses, withGuesses(c, d, g, exclusive && !last))
	}
	return true
}

// switchedArgument returns an argument that is likely to be bound and tells enough clauses apart for a switch.
func switchedArgument(all []*demands, p *Pred) (best path, ok bool) {
	most := 2
	for i := range p.Arity {
		at, shapes := path("").down(i), map[Shape]bool{}
		for _, d := range all {
			if shape, has := d.shapes[at]; has {
				shapes[shape] = true
			}
		}
		if len(shapes) > most && !p.Open.Has(i) {
			best, most, ok = at, len(shapes), true
		}
	}
	return best, ok
}

// hoistComparison moves a guard's comparison before the bindings that its failure would have to undo.
func hoistComparison(d *demands, g guesses, open VarSet) {
	for i, t := range d.tests {
		bindsFirst := !t.clean || slices.ContainsFunc(d.order[:t.shapes], func(at path) bool { return open.Has(at.root()) })
		if hoisted := newGuesses(); t.op == Compare && bindsFirst && hoisted.hoist(d, i, true) && hoisted.risk(d, open) == 0 {
			g.add(hoisted)
		}
	}
}

// findFilled notes the results that p builds from the top down, leaving the rest
// to its last call. As a Hole, such a result keeps that call a loop.
func findFilled(p *Pred) {
	for _, c := range p.Clauses {
		var passed VarSet
		var lastCalls func(goals []Goal)
		lastCalls = func(goals []Goal) {
			if len(goals) == 0 {
				return
			}
			g := goals[len(goals)-1]
			if g.Pred != nil && g.Pred.component == p.component {
				passed.AddVarsOf(g.Args...)
			}
			lastCalls(g.Then)
			lastCalls(g.Else)
		}
		lastCalls(c.Body)
		Walk(c.Body, func(g *Goal) {
			if g.Op != Unify || g.Args[1].Kind == frontend.Var {
				return
			}
			if i := slices.Index(c.Args, int(g.Args[0].Int)); i >= 0 {
				EachVar(func(v int) {
					if passed.Has(v) {
						p.filled.Add(i)
					}
				}, g.Args[1])
			}
		})
	}
}
