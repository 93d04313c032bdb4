package interp

import (
	"math/bits"
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
)

// Match unifies args with the head of a copy of c, and returns its body, or 0.
// A guard becomes the start of the body, up to a cut.
func (c *Clause) Match(m *machine, args []word) word {
	if c.IsFact() && m.Settings.OccursCheck == engine.OccursAllowed {
		if !c.matchFact(m, args) {
			return 0
		}
		return engine.AtomTrue
	}
	head, guard, body := c.Parts(m)
	for i, arg := range m.Args(head) {
		if !m.UnifyByFlag(arg, args[i]) {
			return 0
		}
	}
	if guard != 0 {
		return conjunction(m, guard, conjunction(m, engine.AtomCut, body))
	}
	return body
}

// smallFact is the most cells in a fact that is matched in place, by recursion.
const smallFact = 64

func (c *Clause) matchFact(m *machine, args []word) bool {
	if c.shape != openFact {
		return matchGround(m, c.cells, c.headArgs(), args)
	}
	for i, arg := range m.Args(m.Load(c.cells)) {
		if !m.Unify(arg, args[i]) {
			return false
		}
	}
	return true
}

// matchGround unifies terms with those of a small ground fact, and copies only what a variable is bound to.
func matchGround(m *machine, cells, own, terms []word) bool {
	for i, cell := range own {
		switch given := m.Deref(terms[i]); {
		case given.IsVar():
			if !cell.IsSimple() {
				cell = copyGround(m, cells, cell)
			}
			m.Bind(given, cell)
		case differ(m, cells, cell, given):
			return false
		case cell.IsBox():
			if raw := m.Raw(given); !slices.Equal(raw, cells[cell.Index()+1:][:len(raw)]) {
				return false
			}
		case cell.IsCompound() && !matchGround(m, cells, argsIn(cells, cell), m.Args(given)):
			return false
		}
	}
	return true
}

// copyGround copies breadth first, so that it is one loop.
func copyGround(m *machine, cells []word, t word) word {
	heap := m.Heap
	root := word(len(heap))*engine.Unit + word(t.Tag())
	for scan := len(heap); ; scan++ {
		from, size := t.Index(), 2
		if !t.IsCons() {
			size = 1 + cells[from].Arity()
		}
		//lint:ignore S1011 a loop is quicker for so few words
		for _, cell := range cells[from:][:size] {
			heap = append(heap, cell)
		}
		for scan < len(heap) && !heap[scan].IsPointer() {
			scan += 1 + heap[scan].RawCells()
		}
		if scan >= len(heap) {
			m.Heap = heap
			return root
		}
		t = heap[scan]
		heap[scan] = word(len(heap))*engine.Unit + word(t.Tag())
	}
}

// CanMatch reports whether [Clause.Match] would succeed, and binds nothing.
func (c *Clause) CanMatch(m *machine, args []word) bool {
	mark := m.Mark()
	ok := c.Match(m, args) != 0
	m.Undo(mark)
	return ok
}

func conjunction(m *machine, first, second word) word {
	return m.Struct(engine.FunctorComma, first, second)
}

// mayMatch looks ahead, two levels into each argument. It binds nothing.
func (c *Clause) mayMatch(m *machine, args []word) bool {
	if c.shape == flatFact {
		return c.flatMayMatch(m, args)
	}
	cells := c.cells
	for keyed := c.keyed; keyed != 0; keyed &= keyed - 1 {
		i := bits.TrailingZeros16(keyed)
		own, given := cells[int(c.args)+i], m.Deref(args[i])
		if given.IsVar() {
			continue
		}
		if !own.IsCompound() {
			if differ(m, cells, own, given) {
				return false
			}
			continue
		}
		at, from, n := own.Index(), given.Index(), 2
		if own.Tag() != given.Tag() {
			return false
		}
		if own.IsStruct() {
			if cells[at] != m.Heap[from] {
				return false
			}
			at, from, n = at+1, from+1, min(cells[at].Arity(), 8)
		}
		if m.Happened(engine.Assigns) { // what is inside may have changed when the clause is tried
			continue
		}
		for j, inner := range cells[at : at+n] {
			if inner.IsVar() {
				continue
			}
			if given := m.Deref(m.Heap[from+j]); !given.IsVar() && differ(m, cells, inner, given) {
				return false
			}
		}
	}
	return true
}

// flatMayMatch is mayMatch of a fact that has only atoms and small integers.
func (c *Clause) flatMayMatch(m *machine, args []word) bool {
	for i, cell := range c.cells[3:] {
		if given := m.Deref(args[i+1]); given != cell && !given.IsVar() {
			return false
		}
	}
	return true
}

// differ compares the outsides of a stored term and one on the heap, both bound.
func differ(m *machine, cells []word, own, given word) bool {
	if own.IsSimple() {
		return own != given
	}
	return own.Tag() != given.Tag() || !own.IsCons() && cells[own.Index()] != m.Heap[given.Index()]
}
