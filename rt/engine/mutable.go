package engine

import "slices"

// SetArg is setarg/3: it replaces the nth argument of a compound term until backtracking.
func (m *Machine) SetArg(t Word, n int, value Word) { m.SetCell(argCell(t, n), m.Deref(value)) }

// LinkArg is nb_linkarg/3: it replaces the nth argument of a compound term for good.
func (m *Machine) LinkArg(t Word, n int, value Word) { m.linkCell(argCell(t, n), m.Deref(value)) }

// KeepBindings replaces each bound variable in the newest part of t by its value. A term that is
// built from bound variables may still refer to them, and would lose their values if it outlived a backtrack.
func (m *Machine) KeepBindings(t Word) {
	if t = m.Deref(t); !t.IsStruct() && !t.IsCons() {
		return
	}
	newest, todo := m.hb.Index(), []Word{t}
	for steps := len(m.Heap) - newest; steps > 0 && len(todo) > 0; steps-- { // t may be cyclic
		t, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if args := m.Args(t); t.Index() >= newest {
			for i := range args {
				args[i] = m.Deref(args[i])
				if args[i].IsStruct() || args[i].IsCons() {
					todo = append(todo, args[i])
				}
			}
		}
	}
}

func (m *Machine) linkCell(cell int, value Word) {
	if value.IsPointer() {
		m.freeze()
		if cell < m.scope.heap && !slices.Contains(m.gc.linked[max(0, len(m.gc.linked)-4):], cell) {
			m.gc.linked = append(m.gc.linked, cell)
		}
	}
	m.Heap[cell] = value
}

// freeze keeps all that is on the heap from being freed by backtracking. It
// makes it old too, so that no old cell can point to a young one unrecorded.
func (m *Machine) freeze() {
	m.floor, m.gc.frozen = len(m.Heap), len(m.Heap)
	m.hb = m.Top()
}

// globalTable gives each global variable a heap cell, which holds unset if it has no value.
type globalTable struct {
	byKey map[Word]int
	keys  []Word
	cells []Word // references, which the collector updates
}

const unset = Word(TagAtom) // the atom that names no kind of box

func (m *Machine) globalCell(key Word) int {
	g := &m.globals
	slot, ok := g.byKey[key]
	if !ok {
		if g.byKey == nil {
			g.byKey = map[Word]int{}
		}
		slot = len(g.cells)
		g.byKey[m.Pin(key)] = slot
		g.keys, g.cells = append(g.keys, key), append(g.cells, m.Top())
		m.Heap = append(m.Heap, unset)
		m.freeze()
	}
	return g.cells[slot].Index()
}

// Global returns the value of the global variable that the atom key names, if it has one.
func (m *Machine) Global(key Word) (Word, bool) {
	slot, ok := m.globals.byKey[key]
	if !ok {
		return 0, false
	}
	value := m.Deref(m.globals.cells[slot])
	return value, value != unset
}

// GlobalKeys returns the names of the global variables that have values, oldest first.
func (m *Machine) GlobalKeys() []Word {
	return slices.DeleteFunc(slices.Clone(m.globals.keys), func(key Word) bool {
		_, ok := m.Global(key)
		return !ok
	})
}

// SetGlobal is b_setval/2.
func (m *Machine) SetGlobal(key, value Word) { m.SetCell(m.globalCell(key), m.Deref(value)) }

// LinkGlobal is nb_linkval/2.
func (m *Machine) LinkGlobal(key, value Word) { m.linkCell(m.globalCell(key), m.Deref(value)) }

// DeleteGlobal is nb_delete/1.
func (m *Machine) DeleteGlobal(key Word) { m.linkCell(m.globalCell(key), unset) }
