package engine

import (
	"math/bits"
	"slices"
	"time"
)

// collector is a generational, sliding, mark-and-compact collector. Sliding
// keeps cells in order, which choice points and the order of variables need.
// Cells below Machine.floor are old. Every assignment to one is trailed, so the
// trail holds all pointers from old cells to young ones.
type collector struct {
	frozen     int   // backtracking frees nothing below this cell
	linked     []int // cells below a query's start that were assigned without a trail entry
	minorAt    int   // heap size at which to collect
	trailAt    int   // trail size at which to collect
	majorAt    int   // size of the old cells at which to collect them too; 0 asks for it now
	affordable int   // heap size up to which built-ins may allocate without a look at the limit
	live       int   // heap size after the last full collection
	stressed   int   // cells walked under stress, less those paid for

	base    int      // first cell being collected
	marks   []uint64 // one bit a cell from base
	before  []uint32 // marked cells before each word of marks
	pending []Word
	outside []int // cells below base that may point above it
	choices []int

	runs, freed int64
	spent       time.Duration
}

// collect compacts the young cells, or if major all cells of the innermost query.
func (m *Machine) collect(major, atoms bool) {
	began := time.Now()
	c := &m.gc
	c.base = max(m.floor, m.scope.heap)
	if major || atoms {
		c.base = m.scope.heap
	}
	size := len(m.Heap)
	words := (size-c.base)/64 + 1
	c.marks = slices.Grow(c.marks[:0], words)[:words]
	clear(c.marks)

	m.Stack = m.Stack[:m.top()]
	roots := [...][]Word{m.A[:m.arity], m.Stack[m.scope.stack:], m.globals.cells}
	m.listChoices()
	m.pruneTrail()
	for _, words := range roots {
		for _, w := range words {
			c.mark(m.Heap, w)
		}
	}
	for _, cell := range c.outside {
		c.mark(m.Heap, m.Heap[cell])
	}
	m.markTrail()

	c.count()
	for _, words := range roots {
		for i, w := range words {
			words[i] = c.moved(w)
		}
	}
	for _, cell := range c.outside {
		m.Heap[cell] = c.moved(m.Heap[cell])
	}
	m.compactTrail()
	c.frozen = c.movedCell(c.frozen)
	m.Heap = m.Heap[:c.slide(m.Heap)]
	m.floor, m.hb = len(m.Heap), m.Top()

	c.runs++
	c.spent += time.Since(began)
	c.freed += int64(size - len(m.Heap))
	if major || atoms {
		m.afterMajor(atoms)
	}
	c.plan(m)
	if room := c.minorAt + nurseryCells/2; room > cap(m.Heap) && size > nurseryCells {
		m.Heap = slices.Grow(m.Heap, room+room/2-len(m.Heap))
	}
}

func (m *Machine) afterMajor(atoms bool) {
	c := &m.gc
	c.majorAt, c.live = 0, len(m.Heap)
	clear(m.side[min(len(m.side), m.top()/2+1):])
	m.side = shrunk(m.side[:min(len(m.side), m.top()/2+1)])
	m.work, c.pending, m.scratch = shrunk(m.work), shrunk(c.pending), m.scratch[:0]
	m.trim()
	if atoms {
		m.collectAtoms()
	}
}

// listChoices lists the choice points of the innermost query, newest first.
func (m *Machine) listChoices() {
	c := &m.gc
	c.choices = c.choices[:0]
	for b := m.B; b > m.scope.stack; b = m.choiceLink(b).previous() {
		c.choices = append(c.choices, b)
	}
}

// dropped takes the place of a trail entry that is no longer needed.
const dropped = ^Word(0)

// pruneTrail notes the old cells that were assigned, and drops the entries that
// backtracking has no use for: those of cells newer than their choice point, and
// all but the first assignment to a cell after a choice point.
func (m *Machine) pruneTrail() {
	c := &m.gc
	c.linked = slices.DeleteFunc(c.linked, func(cell int) bool { return cell >= m.scope.heap })
	slices.Sort(c.linked)
	c.linked = slices.Compact(c.linked)
	c.outside = append(c.outside[:0], c.linked...)
	var assigned map[int]int // by cell, where its last entry was seen
	i := len(m.trail) - 1
	for _, b := range c.choices {
		newer, end := max(m.choiceHeap(b), c.frozen), i
		for start := m.choiceTrail(b); i >= start; i-- {
			entry := m.trail[i]
			cell, isValue := entry.Index(), entry.Tag() == trailValue
			if entry.Tag() == trailNothing {
				m.trail[i] = dropped
			}
			if entry.Tag() == trailNothing || entry.Tag() == trailUndo {
				continue
			}
			if cell < c.base && m.Heap[cell].IsPointer() && m.Heap[cell].Index() >= c.base {
				c.outside = append(c.outside, cell)
			}
			if cell >= newer {
				m.dropEntry(i)
			} else if isValue {
				if later, ok := assigned[cell]; ok && later <= end {
					m.dropEntry(later)
				} else if assigned == nil {
					assigned = map[int]int{}
				}
				assigned[cell] = i
			}
			if isValue {
				i--
			}
		}
	}
	slices.Sort(c.outside)
	c.outside = slices.Compact(c.outside)
}

func (m *Machine) dropEntry(i int) {
	if m.trail[i].Tag() == trailValue {
		m.trail[i-1] = dropped
	}
	m.trail[i] = dropped
}

func (m *Machine) trailStart() int {
	if len(m.gc.choices) == 0 {
		return len(m.trail)
	}
	return m.choiceTrail(m.gc.choices[len(m.gc.choices)-1])
}

// markTrail keeps the values that backtracking will put back.
func (m *Machine) markTrail() {
	for i, start := len(m.trail)-1, m.trailStart(); i >= start; i-- {
		if m.trail[i].Tag() == trailValue {
			i--
			m.gc.mark(m.Heap, m.trail[i])
		}
	}
}

// compactTrail drops the entries of dead cells, closes the gaps, and updates the choice points.
func (m *Machine) compactTrail() {
	c := &m.gc
	start := m.trailStart()
	for i := len(m.trail) - 1; i >= start; i-- {
		entry := m.trail[i]
		if entry == dropped || entry.Tag() == trailUndo {
			continue
		}
		if cell := entry.Index(); cell >= c.base && !c.isMarked(cell) {
			m.dropEntry(i)
			continue
		}
		m.trail[i] = pointer(c.movedCell(entry.Index()), entry.Tag())
		if entry.Tag() == trailValue {
			i--
			m.trail[i] = c.moved(m.trail[i])
		}
	}
	from, to := start, start
	keepUntil := func(end int) {
		for ; from < end; from++ {
			if m.trail[from] != dropped {
				m.trail[to] = m.trail[from]
				to++
			}
		}
	}
	for _, b := range slices.Backward(c.choices) {
		keepUntil(m.choiceTrail(b))
		m.Stack[b-2] = m.Stack[b-2]>>32<<32 | pointer(to, TagHeader)
		m.Stack[b-1] = pointer(c.movedCell(m.choiceHeap(b)), TagHeader)
	}
	keepUntil(len(m.trail))
	m.trail = m.trail[:to]
}

func (c *collector) isMarked(cell int) bool {
	cell -= c.base
	return c.marks[cell>>6]>>(cell&63)&1 != 0
}

// mark marks the cells that w leads to. A reference keeps its one cell, even in a dead structure.
func (c *collector) mark(heap []Word, w Word) {
	if !w.IsPointer() || w.Index() < c.base {
		return
	}
	base, marks, pending := c.base, c.marks, c.pending[:0]
	for {
		first, last := w.Index(), w.Index()
		switch w.Tag() {
		case TagCons, TagAttVar:
			last++
		case TagStruct, TagBox:
			if !c.isMarked(first) {
				last += heap[first].Arity()
			}
		}
		// The first argument is followed first, so that lists need no pending words.
		for cell := last; cell >= first; cell-- {
			word, bit := (cell-base)>>6, uint64(1)<<((cell-base)&63)
			if marks[word]&bit == 0 {
				marks[word] |= bit
				if next := heap[cell]; next.IsPointer() && next.Index() >= base && !w.IsBox() {
					pending = append(pending, next)
				}
			}
		}
		if len(pending) == 0 {
			c.pending = pending
			return
		}
		w, pending = pending[len(pending)-1], pending[:len(pending)-1]
	}
}

func (c *collector) count() {
	c.before = slices.Grow(c.before[:0], len(c.marks))[:len(c.marks)]
	total := 0
	for i, word := range c.marks {
		c.before[i] = uint32(total)
		total += bits.OnesCount64(word)
	}
}

func (c *collector) movedCell(cell int) int {
	if cell < c.base {
		return cell
	}
	cell -= c.base
	return c.base + int(c.before[cell>>6]) + bits.OnesCount64(c.marks[cell>>6]&(1<<(cell&63)-1))
}

func (c *collector) moved(w Word) Word {
	if !w.IsPointer() {
		return w
	}
	return pointer(c.movedCell(w.Index()), w.Tag())
}

// slide moves the marked cells down and returns the new top of the heap.
func (c *collector) slide(heap []Word) int {
	to, raw := c.base, 0
	for i, word := range c.marks {
		for ; word != 0; word &= word - 1 {
			w := heap[c.base+i<<6+bits.TrailingZeros64(word)]
			switch {
			case raw > 0:
				raw--
			case w.IsPointer():
				w = pointer(c.movedCell(w.Index()), w.Tag())
			default:
				raw = w.RawCells()
			}
			heap[to] = w
			to++
		}
	}
	return to
}
