package ir

import (
	"math/bits"
	"slices"
)

// Index narrows down the clauses to try by the shape of one term, if that is bound.
type Index struct {
	// Arg is the term's place, from 0: among the predicate's arguments, or for an
	// inner index among those of the outer term.
	Arg   int
	Cases []IndexCase
	// Others has a bit for each clause that can match a term of any other shape.
	Others uint64
}

// IndexCase is the clauses that can match one shape.
type IndexCase struct {
	Shape   Shape
	Clauses uint64
	// Refused has those of them that a test rules out, unless their heads wake a goal before it.
	Refused uint64
	// Inner tells them apart further, if it can.
	Inner *Index
}

// maxIndexes is how many arguments a call looks at to select its clauses.
const maxIndexes = 3

type indexer struct {
	hazards Hazards
	clauses [][]*demands // for each clause, those that it stands for
}

func indexesOf(p *Pred, hazards Hazards) (indexes []*Index) {
	x := indexer{hazards: hazards}
	for _, c := range p.Clauses {
		if Has(c.Body, OwnChoice) {
			return nil // that clause counts on its choice point
		}
		all := []*demands{demandsOf(c, nil)}
		if c.Stands != nil {
			all = nil
			for _, each := range c.Stands {
				all = append(all, demandsOf(each, nil))
			}
		}
		x.clauses = append(x.clauses, all)
	}
	for i := range p.Arity {
		if index := x.at(path("").down(i), i, 1<<len(p.Clauses)-1); index != nil {
			indexes = append(indexes, index)
		}
	}
	// The first argument is always kept, since programs are written to count on it.
	rank := func(index *Index) int {
		rank := index.worst()
		if p.Open.Has(index.Arg) {
			rank += MaxClauses
		} else if index.Arg == 0 {
			rank = 0
		}
		return rank
	}
	slices.SortStableFunc(indexes, func(a, b *Index) int { return rank(a) - rank(b) })
	kept := 0
	return slices.DeleteFunc(indexes, func(index *Index) bool {
		kept++
		return kept > maxIndexes && index.Arg != 0
	})
}

// worst returns the most clauses that the index can leave.
func (index *Index) worst() int {
	worst := bits.OnesCount64(index.Others)
	for _, c := range index.Cases {
		if c.Inner != nil {
			worst = max(worst, c.Inner.worst())
		} else {
			worst = max(worst, bits.OnesCount64(c.Clauses&^c.Refused))
		}
	}
	return worst
}

// at returns the index of the clauses in among on a place, or nil if it would not help.
func (x indexer) at(place path, arg int, among uint64) *Index {
	if bits.OnesCount64(among) < 2 {
		return nil
	}
	index := &Index{Arg: arg}
	index.Others = x.matching(among, func(d *demands) bool { _, has := d.shapes[place]; return !has })
	for i, all := range x.clauses {
		shape, has := all[0].shapes[place]
		if len(all) > 1 {
			index.Others |= among & (1 << i) // their shapes are not listed here
		} else if among>>i&1 != 0 && has && !slices.ContainsFunc(index.Cases, func(c IndexCase) bool { return c.Shape == shape }) {
			index.Cases = append(index.Cases, x.caseOf(place, shape, among))
		}
	}
	useful := false
	for i := range index.Cases {
		c := &index.Cases[i]
		for j := range c.Shape.Arity() {
			if inner := x.at(place.down(j), j, c.Clauses); inner != nil && len(inner.Cases) > 1 && (c.Inner == nil || inner.worst() < c.Inner.worst()) {
				c.Inner = inner
			}
		}
		// A clause is tried before its choice point is pushed, so only later clauses are worth ruling out.
		useful = useful || c.Inner != nil || c.Clauses&^c.Refused != among
	}
	if first := among & -among; !useful && (len(index.Cases) == 0 || index.Others == 0 || index.Others|first == among) {
		return nil
	}
	return index
}

func (x indexer) matching(among uint64, test func(*demands) bool) (clauses uint64) {
	for i, all := range x.clauses {
		if among>>i&1 != 0 && slices.ContainsFunc(all, test) {
			clauses |= 1 << i
		}
	}
	return clauses
}

func (x indexer) caseOf(place path, shape Shape, among uint64) IndexCase {
	kept := func(refuses func(*demands) bool) uint64 {
		return x.matching(among, func(d *demands) bool {
			own, has := d.shapes[place]
			return own == shape || !has && !refuses(d)
		})
	}
	c := IndexCase{Shape: shape, Clauses: kept(func(d *demands) bool { return d.refuses(place, shape) })}
	if x.hazards&Waking != 0 {
		c.Refused = ^c.Clauses & kept(func(d *demands) bool {
			i := slices.IndexFunc(d.tests, func(t demandedTest) bool { return t.refuses(place, shape) })
			return d.refuses(place, shape) && !d.tests[i].followsBinding(d, place.within)
		})
		c.Clauses |= c.Refused
	}
	return c
}
