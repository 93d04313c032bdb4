package ir

import (
	"math/bits"
	"slices"
)

// Lookahead rules out clauses by what their first calls ask of the arguments, as
// a parser does by its next token. A clause is tried if it is in Always, or if one of the views keeps it.
type Lookahead struct {
	Always uint64
	Views  []View
}

// View is an index over some of a predicate's clauses.
type View struct {
	Among uint64
	Index *Index
}

// Bounds on the code of lookaheads: the cases of one, and those of a program.
const (
	maxViews         = 3
	maxOwnCases      = 400
	maxProgramsCases = 12_000
)

// addLookaheads gives one to each predicate that it spares a call. Both hazards
// spoil it: a unification that is later undone may wake a goal, and it looks inside arguments.
func addLookaheads(program *Program) {
	finder := &openingFinder{byClause: map[*Clause][]opening{}, byPred: map[*Pred][]opening{}}
	left := maxProgramsCases
	for _, p := range program.Preds {
		if !p.Hot || len(p.Clauses) < 2 || slices.ContainsFunc(p.Clauses, func(c *Clause) bool { return c.shallow || Has(c.Body, OwnChoice) }) {
			continue
		}
		if ahead, cases := lookaheadOf(p, finder); ahead != nil && cases <= min(maxOwnCases, left) {
			p.Lookahead, left = ahead, left-cases
		}
	}
}

// step is one level of a term on the way down from an argument.
type step struct {
	at    path
	arg   int // its place in the term above it
	shape Shape
}

// spinesOf lists the ways down to each known part of the arguments that are likely to be bound.
func spinesOf(o opening, open VarSet) (spines [][]step) {
	var descend func(above []step, at path, arg int, s *sketch)
	descend = func(above []step, at path, arg int, s *sketch) {
		if !s.known {
			return
		}
		spine := append(slices.Clone(above), step{at, arg, s.shape})
		spines = append(spines, spine)
		for i, inner := range s.args {
			descend(spine, at.down(i), i, inner)
		}
	}
	for i, arg := range o.args {
		if !open.Has(i) {
			descend(nil, path("").down(i), i, arg)
		}
	}
	return spines
}

func lookaheadOf(p *Pred, finder *openingFinder) (ahead *Lookahead, cases int) {
	choices := make([][][][]step, len(p.Clauses)) // by clause and opening
	variety := map[path]map[Shape]bool{}
	for i, c := range p.Clauses {
		for _, o := range finder.ofClause(p, c) {
			spines := spinesOf(o, p.Open)
			choices[i] = append(choices[i], spines)
			for _, spine := range spines {
				end := spine[len(spine)-1]
				if variety[end.at] == nil {
					variety[end.at] = map[Shape]bool{}
				}
				variety[end.at][end.shape] = true
			}
		}
	}
	ahead = &Lookahead{}
	for i, c := range p.Clauses {
		chosen, ok := chooseSpines(choices[i], variety, demandsOf(c, nil))
		if !ok || !Has(c.Body, Call) {
			ahead.Always |= 1 << i
			continue
		}
		for _, spine := range chosen {
			if !ahead.add(spine, 1<<i) {
				ahead.Always |= 1 << i
			}
		}
	}
	if bits.OnesCount64(ahead.Always) == len(p.Clauses) {
		return nil, 0
	}
	for _, view := range ahead.Views {
		cases += view.Index.complete(0)
	}
	return ahead, cases
}

// chooseSpines takes for each opening the part that takes the most shapes in the predicate. It
// reports whether every opening has one that the clause's own head does not ask for already.
func chooseSpines(openings [][][]step, variety map[path]map[Shape]bool, own *demands) (chosen [][]step, ok bool) {
	worth := func(spine []step) (total int) {
		for _, s := range spine {
			total += 2*len(variety[s.at]) - 1
		}
		return total
	}
	for _, spines := range openings {
		if len(spines) == 0 {
			return nil, false
		}
		best := slices.MaxFunc(spines, func(a, b []step) int { return worth(a) - worth(b) })
		if _, inHead := own.shapes[best[len(best)-1].at]; inHead {
			return nil, false
		}
		chosen = append(chosen, best)
	}
	return chosen, len(chosen) > 0
}

// add makes some view keep a clause for the terms that fit a spine, and reports whether one had room.
func (ahead *Lookahead) add(spine []step, clause uint64) bool {
	i := slices.IndexFunc(ahead.Views, func(view View) bool { return view.Index.admits(spine) })
	if i < 0 && len(ahead.Views) == maxViews {
		return false
	}
	if i < 0 {
		i, ahead.Views = len(ahead.Views), append(ahead.Views, View{Index: &Index{Arg: spine[0].arg}})
	}
	ahead.Views[i].Among |= clause
	for index := ahead.Views[i].Index; ; spine = spine[1:] {
		c := index.caseOf(spine[0].shape)
		if c == nil {
			index.Cases = append(index.Cases, IndexCase{Shape: spine[0].shape})
			c = &index.Cases[len(index.Cases)-1]
		}
		if len(spine) == 1 {
			c.Clauses |= clause
			return true
		}
		if c.Inner == nil {
			c.Inner = &Index{Arg: spine[1].arg}
		}
		index = c.Inner
	}
}

func (index *Index) caseOf(shape Shape) *IndexCase {
	if i := slices.IndexFunc(index.Cases, func(c IndexCase) bool { return c.Shape == shape }); i >= 0 {
		return &index.Cases[i]
	}
	return nil
}

// admits reports whether the index looks where the spine leads, as far as both go.
func (index *Index) admits(spine []step) bool {
	if index.Arg != spine[0].arg {
		return false
	}
	c := index.caseOf(spine[0].shape)
	return c == nil || c.Inner == nil || len(spine) == 1 || c.Inner.admits(spine[1:])
}

// complete spreads the clauses that [Lookahead.add] left at the ends of their spines: they
// are kept whatever lies below, and by every case above. It returns the number of cases.
func (index *Index) complete(above uint64) (cases int) {
	index.Others = above
	for i := range index.Cases {
		c := &index.Cases[i]
		c.Clauses, cases = c.Clauses|above, cases+1
		if c.Inner != nil {
			cases += c.Inner.complete(c.Clauses)
			for _, inner := range c.Inner.Cases {
				c.Clauses |= inner.Clauses
			}
		}
	}
	return cases
}
