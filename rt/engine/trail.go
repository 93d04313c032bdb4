package engine

// An entry of the trail is told by the tag of its top word:
//
//	TagRef, TagAttVar  a variable that was bound
//	trailWoken         an attributed variable that was bound, and whose hooks were called
//	trailValue         a cell that was assigned; the word below is its old value
//	trailUndo          the newest function in Machine.undos
//	trailNothing       marks how far the trail has been searched for goals to wake
const (
	trailValue   = TagInt
	trailWoken   = TagAtom
	trailUndo    = TagCons
	trailNothing = TagHeader
)

// Bind binds the unbound variable v to t, which must not be a variable.
// If v is attributed, it empties the fuel, so that the next call wakes its goals.
// Such a variable is always trailed, since making one raises Machine.hb above it.
func (m *Machine) Bind(v, t Word) {
	m.Heap[v>>tagBits] = t
	if v < m.hb {
		m.trail = append(m.trail, v)
		m.fuel |= -int64(v&1) << 62
	}
}

// Mark is a point that bindings can be undone to, without a choice point. It is
// valid until the running step returns to the trampoline.
type Mark int

// Mark starts trailing every variable that exists now.
func (m *Machine) Mark() Mark {
	m.hb = Word(len(m.Heap)) << tagBits
	return Mark(len(m.trail))
}

// Undo takes back the bindings made since mark. It leaves the heap as long as it is.
func (m *Machine) Undo(mark Mark) {
	if len(m.trail) > int(mark) {
		m.untrail(int(mark))
	}
}

// BoundSince returns the variables bound since mark, oldest first.
func (m *Machine) BoundSince(mark Mark) []Word {
	var bound []Word
	for i := len(m.trail) - 1; i >= int(mark); i-- {
		if entry := m.trail[i]; entry.IsVar() {
			bound = append(bound, entry)
		} else if entry.Tag() == trailValue {
			i--
		}
	}
	for i, j := 0, len(bound)-1; i < j; i, j = i+1, j-1 {
		bound[i], bound[j] = bound[j], bound[i]
	}
	return bound
}

func (m *Machine) untrail(to int) {
	heap, trail := m.Heap, m.trail
	for i := len(trail) - 1; i >= to; i-- {
		entry := trail[i]
		if !entry.IsVar() {
			m.untrailMixed(i, to)
			break
		}
		heap[entry>>tagBits] = entry
	}
	m.trail = m.trail[:to]
}

func (m *Machine) untrailMixed(from, to int) {
	for i := from; i >= to; i-- {
		switch entry := m.trail[i]; entry.Tag() {
		case TagRef, TagAttVar:
			m.Heap[entry.Index()] = entry
		case trailWoken:
			m.Heap[entry.Index()] = pointer(entry.Index(), TagAttVar)
		case trailValue:
			i--
			m.Heap[entry.Index()] = m.trail[i]
		case trailUndo:
			last := len(m.undos) - 1
			undo := m.undos[last]
			m.undos[last], m.undos = nil, m.undos[:last]
			undo()
		}
	}
}

// OnUndo has undo called when execution backtracks past this point.
// It must not touch the machine.
func (m *Machine) OnUndo(undo func()) {
	m.undos = append(m.undos, undo)
	m.trail = append(m.trail, Word(trailUndo))
}

// SignalOnUndo has the machine call handle, as for a signal, once execution has
// backtracked past this point, and before it tries the next alternative.
func (m *Machine) SignalOnUndo(handle func(*Machine)) {
	m.undoGoals++
	m.OnUndo(func() {
		m.undoGoals--
		m.undone = true
		m.Signal(handle)
		m.beWary()
	})
}

// DropUndo withdraws the newest [Machine.OnUndo] without calling it. Nothing may
// have been trailed since, as is so after backtracking to a choice point pushed right after it.
func (m *Machine) DropUndo() {
	last := len(m.undos) - 1
	m.undos[last], m.undos, m.trail = nil, m.undos[:last], m.trail[:len(m.trail)-1]
}

// SetCell assigns to a heap cell until backtracking.
func (m *Machine) SetCell(cell int, value Word) {
	if pointer(cell, TagRef) < m.hb {
		m.trail = append(m.trail, m.Heap[cell], pointer(cell, trailValue))
	}
	m.Heap[cell] = value
}
