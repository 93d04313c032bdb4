package engine

import "slices"

// Stored is a term outside the heap, which survives backtracking and can pass
// between the threads of a machine. Its cells are laid out as on the heap, with
// indices that count from its own start; the first cell is the term. Apart from
// unbound variables, which are cells that refer to themselves, it has no
// references to references. Do not change it.
type Stored []Word

// Store copies t out of the heap, with its attributes. Whoever holds the result
// past the end of the running built-in must be an [AtomHolder] that marks it.
func (m *Machine) Store(t Word) Stored { return slices.Clone(m.storeInScratch(t, true)) }

// StorePlain is [Machine.Store] without attributes.
func (m *Machine) StorePlain(t Word) Stored { return slices.Clone(m.storeInScratch(t, false)) }

// StoreForever is [Machine.Store] for a holder that does not mark: it pins the atoms.
func (m *Machine) StoreForever(t Word) Stored {
	s := m.Store(t)
	for i := 0; i < len(s); i++ {
		switch w := s[i]; {
		case w.IsAtom():
			m.Pin(w)
		case w.Tag() != TagHeader:
		case w.Name() == pointer(int(KindBlob), TagAtom): // its raw cell is an atom
		default:
			m.Pin(w.Name())
			i += w.RawCells()
		}
	}
	return s
}

func (m *Machine) storeInScratch(t Word, attributes bool) Stored {
	m.scratch = m.copyOut(append(m.scratch[:0], t), 0, attributes)
	return m.scratch
}

// Load copies a stored term to the heap, with new variables.
func (m *Machine) Load(s Stored) Word {
	if s[0].IsSimple() {
		return s[0]
	}
	start := m.loadCells(s, 0)
	return m.Heap[start]
}

// loadCells copies cells whose indices count from origin, and returns where they start.
func (m *Machine) loadCells(cells []Word, origin int) int {
	start := len(m.Heap)
	to := m.Alloc(len(cells))[:len(cells)]
	shift := Word(start-origin) << tagBits
	for i := 0; i < len(cells); i++ {
		w := cells[i]
		to[i] = w + shift&-(0b01110011>>(w&tagMask)&1)
		if w&tagMask == Header && w < firstChar<<NameShift {
			i += copy(to[i+1:], cells[i+1:i+1+w.Arity()])
		}
	}
	if m.Happened(MakesAttributes) {
		if m.hb = m.Top(); m.listsResidue {
			m.listCopiedResidue(start)
		}
	}
	m.noteGrowth()
	return start
}

// forwarded marks, for the moment, a variable that has been copied. No functor has this bit.
const forwarded = 1<<63 | Header

// copyOut makes out[from:], which are heap words, independent of the heap, by
// adding to out the cells that they lead to, breadth first.
func (m *Machine) copyOut(out []Word, from int, attributes bool) []Word {
	roots := len(out)
	var first [2]Word
	copy(first[:], out[from:])
	done, ok := m.copyCells(out, from, attributes, nil, min(2*len(m.Heap), LargeTerm))
	if !ok && len(done) > roots+LargeTerm && m.IsTree(first[0]) {
		done, ok = m.copyCells(append(done[:from], first[:roots-from]...), from, attributes, nil, 2*len(m.Heap))
	}
	if ok {
		return done
	}
	// The term has attributes, or is cyclic, or shares subterms.
	out = append(out[:from], first[:roots-from]...)
	done, _ = m.copyCells(out, from, attributes, map[Word]Word{}, 2*len(m.Heap))
	return done
}

func (m *Machine) copyCells(out []Word, from int, attributes bool, copies map[Word]Word, room int) ([]Word, bool) {
	heap, base := m.Heap, len(m.work)
	limit := len(out) + room
	for scan := from; scan < len(out) && len(out) <= limit; scan++ {
		w := out[scan]
		if w.IsSimple() {
			continue
		}
		if w.Tag() == TagHeader && w < forwarded {
			scan += w.RawCells()
			continue
		}
		w = m.Deref(w)
		i, tag := w.Index(), w.Tag()
		if tag >= TagCons && tag != TagHeader && copies != nil {
			if made, ok := copies[w]; ok {
				out[scan] = made
				continue
			}
			copies[w] = pointer(len(out), tag)
		}
		switch tag {
		case TagRef, TagAttVar:
			v := pointer(scan, TagRef)
			if tag == TagAttVar && attributes {
				if copies == nil {
					limit = 0 // attributes are changed in place, so what they share must stay shared
				}
				v = pointer(len(out), TagAttVar)
				out = append(out, w, heap[i+1])
			}
			out[scan], heap[i] = v, v<<tagBits|forwarded
			m.work = append(m.work, w)
		case TagCons:
			out[scan] = pointer(len(out), TagCons)
			out = append(out, heap[i], heap[i+1])
		case TagStruct, TagBox:
			out[scan] = pointer(len(out), tag)
			out = append(out, heap[i:i+1+heap[i].Arity()]...)
		case TagHeader:
			out[scan] = w &^ forwarded >> tagBits
		default:
			out[scan] = w
		}
	}
	for _, v := range m.work[base:] {
		heap[v.Index()] = v
	}
	m.work = m.work[:base]
	return out, len(out) <= limit
}
