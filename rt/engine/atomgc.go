package engine

import "time"

// minAtomBytes is how much is spent on new atoms before any are collected.
const minAtomBytes = 1 << 20

// minThreadedAtomBytes takes its place where a collection stops other threads.
const minThreadedAtomBytes = 8 * minAtomBytes

// AtomHolder is Go state that holds atoms or stored terms. The collector of
// atoms asks every state ([Local], [Shared], [OfModule]), every predicate's
// [Body] and every [Resumer] on the stack that implements it.
type AtomHolder interface {
	MarkAtoms(*AtomMarks)
}

// AtomMarks gathers the atoms that are in use.
type AtomMarks struct {
	world   *world
	program *Program
	first   int
	used    []bool
	blobs   []AtomHolder // those that are marked, and have yet to mark what they hold
	work    int64
	seen    map[AtomHolder]bool
}

// Owns reports whether the atoms being collected are those of this machine.
// What another machine made is frozen, and holds none of them.
func (k *AtomMarks) Owns(machine Identity) bool { return k.world == machine.world }

// Visit reports whether this is the first time that it is given holder, which
// must be comparable. It lets holders that share parts mark them once.
func (k *AtomMarks) Visit(holder AtomHolder) bool {
	if k.seen == nil {
		k.seen = map[AtomHolder]bool{}
	}
	first := !k.seen[holder]
	k.seen[holder] = true
	return first
}

// Word marks an atom or the name of a functor, and ignores any other word.
func (k *AtomMarks) Word(w Word) {
	if w.Tag() == TagHeader {
		w = w.Name()
	}
	if i := w.Index() - k.first; w.IsAtom() && uint(i) < uint(len(k.used)) && !k.used[i] {
		k.use(i)
	}
}

func (k *AtomMarks) use(slot int) {
	k.used[slot] = true
	if holder, ok := k.world.atoms.entries[slot].blob.(AtomHolder); ok {
		k.blobs = append(k.blobs, holder)
	}
}

// settle lets the blobs that are marked so far mark what they hold.
func (k *AtomMarks) settle() {
	for len(k.blobs) > 0 {
		holder := k.blobs[len(k.blobs)-1]
		k.blobs = k.blobs[:len(k.blobs)-1]
		holder.MarkAtoms(k)
	}
}

// Cells marks the atoms and blobs in the cells of a [Stored] term. Raw cells
// may pass for atoms, which only keeps an atom longer.
func (k *AtomMarks) Cells(cells []Word) {
	k.work += int64(len(cells))
	for _, w := range cells {
		k.Word(w)
	}
}

func markIfHolder[T any](k *AtomMarks, value T) {
	if holder, ok := any(value).(AtomHolder); ok {
		holder.MarkAtoms(k)
	}
}

func (m *Machine) atomsAreDue() bool {
	w := m.world
	w.lockAtoms()
	due := w.newAtomBytes > w.collectAtomsAt
	w.unlockAtoms()
	return due || m.scope.depth < m.sweepBelow
}

// RequestAtomCollection has terms and atoms collected at the next call, which reads every clause.
func (m *Machine) RequestAtomCollection() {
	m.world.lockAtoms()
	m.world.collectAtomsAt = -1
	m.world.unlockAtoms()
	m.Poke()
}

// collectAtoms frees the unused atoms born inside the innermost query of every
// thread; older ones may be held by the Go code that opened it. It follows a
// full collection of the heap.
func (m *Machine) collectAtoms() {
	for _, finish := range m.markAndSweep() {
		finish()
	}
}

// markAndSweep returns what the finalizers have left to do.
func (m *Machine) markAndSweep() (finishes []func()) {
	w, machines, began := m.world, []*Machine{m}, time.Now()
	if m.scope.depth < m.sweepBelow {
		m.sweepBelow = 0
	}
	if w.threaded {
		if machines = m.stopCrew(); machines == nil {
			w.lockAtoms()
			w.newAtomBytes, w.collectAtomsAt = 0, max(w.collectAtomsAt, minThreadedAtomBytes)
			w.unlockAtoms()
			return nil
		}
		defer m.releaseCrew()
	}
	k := &AtomMarks{world: w, program: m.program, first: len(m.fixedAtoms), used: make([]bool, len(w.atoms.entries))}
	var older uint64
	for _, each := range machines {
		older = max(older, each.scope.births)
		if each.seat.parked != 0 {
			continue
		}
		k.Machine(each)
		if each != m { // it may be waiting in a built-in
			k.Cells(each.A[:KeptRegisters])
		}
	}
	for i := range w.atoms.entries {
		if entry := &w.atoms.entries[i]; !k.used[i] && (entry.pinned || entry.born != 0 && entry.born <= older) {
			k.use(i)
		}
	}
	w.states.mark(k)
	for _, module := range w.moduleList {
		module.states.mark(k)
		for _, p := range module.predList {
			if def := p.def.Load(); def != nil {
				markIfHolder(k, def.Body)
			}
		}
	}
	k.settle()
	finishes = m.reclaim(k)
	kept := m.sweepAtoms(k)
	w.newAtomBytes, m.sweptAtoms = 0, true
	w.swept.Runs, w.swept.Time = w.swept.Runs+1, w.swept.Time+time.Since(began)
	w.collectAtomsAt = max(minAtomBytes, kept, 4*k.work)
	if w.threaded {
		w.collectAtomsAt = max(w.collectAtomsAt, minThreadedAtomBytes)
	}
	// Garbage must not take the room that is left for lasting data.
	room := m.lastingLimit() - w.charged.Load() - 8*int64(m.gc.live)
	w.collectAtomsAt = min(w.collectAtomsAt, max(room/2, minAtomBytes))
	return finishes
}

// Sweeps is what the collections of atoms have freed, and cost.
type Sweeps struct {
	Runs, Atoms, Bytes int64
	Time               time.Duration
}

// AtomSweeps returns the totals for all threads, which change only while the others rest.
func (m *Machine) AtomSweeps() Sweeps { return m.world.swept }

func (m *Machine) sweepAtoms(k *AtomMarks) (keptBytes int64) {
	t := &m.world.atoms
	for i := range t.entries {
		entry := &t.entries[i]
		size := entry.bytes()
		switch {
		case entry.born == 0:
		case k.used[i]:
			keptBytes += size
		default:
			if entry.blob != nil {
				delete(t.byBlob, entry.blob)
			}
			m.world.charged.Add(-size)
			m.world.swept.Atoms++
			m.world.swept.Bytes += size
			*entry = atomEntry{}
			t.free = append(t.free, i)
		}
	}
	t.short = nil
	t.byText.resize(len(t.byText.slots), t.entries)
	return keptBytes
}
