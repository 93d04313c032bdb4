package engine

// Handles, such as engines and string streams, are reclaimed with the atoms.

// Reclaimer is [Shared] state that lists handles without keeping them.
type Reclaimer interface {
	// Reclaim forgets the handles that k does not hold. Every thread rests meanwhile.
	Reclaim(m *Machine, k *AtomMarks)
}

// Finalizer is [Shared] state that may mark more, once it knows what terms hold.
type Finalizer interface {
	// Finalize runs before any [Reclaimer], while every thread rests. It leaves
	// what runs goals to the function that it returns, which may be nil.
	Finalize(m *Machine, k *AtomMarks) (finish func())
}

// SizedBlob is a blob whose memory counts against the limit for as long as a term holds it.
type SizedBlob interface {
	Blob
	// BlobBytes never changes.
	BlobBytes() int64
}

// Holds reports whether a term that is in use may hold the blob.
func (k *AtomMarks) Holds(value Blob) bool {
	if _, lasts := k.program.atoms.byBlob[value]; lasts {
		return true
	}
	slot, ok := k.world.atoms.byBlob[value]
	return ok && k.used[slot.Index()-k.first]
}

// Blob marks a value that Go state holds, as a term would.
func (k *AtomMarks) Blob(value Blob) {
	if slot, ok := k.world.atoms.byBlob[value]; ok {
		k.Word(slot)
	}
}

// Machine marks what a machine's stacks and [Local] state hold.
func (k *AtomMarks) Machine(m *Machine) {
	for _, cells := range [][]Word{m.Heap, m.Stack[:m.top()], m.trail, m.A[:m.arity], m.answers} {
		k.Cells(cells)
	}
	for _, resumer := range m.side {
		markIfHolder(k, resumer)
	}
	m.states.mark(k)
	if m.isThread {
		k.work += ThreadBytes / 4
	}
}

// NoteHandleBytes brings the next collection nearer, for memory that only a [Reclaimer] may give back.
func (m *Machine) NoteHandleBytes(bytes int64) {
	if m.NoteSharedHandleBytes(bytes) {
		m.Poke()
	}
}

// NoteSharedHandleBytes is [Machine.NoteHandleBytes] for any thread to call. It reports whether a collection is due.
func (m *Machine) NoteSharedHandleBytes(bytes int64) bool {
	w := m.world
	w.lockAtoms()
	defer w.unlockAtoms()
	w.newAtomBytes += bytes
	return w.newAtomBytes > w.collectAtomsAt
}

// reclaim returns what the finalizers have left to do.
func (m *Machine) reclaim(k *AtomMarks) (finishes []func()) {
	states := m.world.states.load()
	for _, state := range states {
		if finalizer, ok := state.(Finalizer); ok {
			if finish := finalizer.Finalize(m, k); finish != nil {
				finishes = append(finishes, finish)
			}
			k.settle()
		}
	}
	for _, state := range states {
		if reclaimer, ok := state.(Reclaimer); ok {
			reclaimer.Reclaim(m, k)
		}
	}
	return finishes
}

// Park is [Machine.BeginRest] for a machine that runs again only when another
// one asks it to. Its stacks keep no atom unless a holder gives it to
// [AtomMarks.Machine], and they count as lasting data until [Machine.Unpark].
func (m *Machine) Park() {
	c := &m.world.crew
	c.stacks.Add(-m.reported)
	m.reported, m.seat.parked = 0, m.stackBytes()
	m.world.charged.Add(m.seat.parked)
	if grown := m.seat.parked - m.seat.largest; grown > 0 {
		m.seat.largest += grown
		m.NoteHandleBytes(grown)
	}
	m.BeginRest()
}

// Unpark ends a [Machine.Park].
func (m *Machine) Unpark() {
	m.EndRest()
	m.world.charged.Add(-m.seat.parked)
	m.seat.parked = 0
}
