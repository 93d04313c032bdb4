package interp

import (
	"iter"
	"sync"
	"sync/atomic"

	"github.com/pl2go/pl2go/rt/engine"
)

// Table is the clauses of a predicate, and its [engine.Body]. Only the machine
// that made it may change it. Any machine and thread may read it.
type Table struct {
	// state is twice the generation, plus needsChoosing.
	state atomic.Uint64
	all   chain
	arity int
	isAux bool // it stands for a disjunction, and its clauses have the cells of the one around it
	// singleSided says that a call which matches no clause is an error.
	singleSided atomic.Bool

	// Module and Functor name the predicate. Module is 0 in a table of records.
	Module, Functor word

	owner    engine.Identity
	mu       sync.Mutex
	indexing atomic.Pointer[indexing]
	source   atomic.Pointer[Source]
	bound    atomic.Uint32 // the arguments that some clause has bound
	erasures int
}

// needsChoosing is set in a table's state when a call may not simply start at
// the head of its chain: it is large, or still has to be read from its source.
const needsChoosing = 1

// fewClauses is the length of chain that is searched without an index.
const fewClauses = 8

// Source gives the clauses of a table when they are first needed.
type Source func(m *machine, add func(*Clause))

// NewTable returns an empty table that belongs to m.
func NewTable(m *machine, module, functor word) *Table {
	return &Table{arity: functor.Arity(), Module: module, Functor: functor, owner: m.Identity()}
}

// SetSource makes a new table take its clauses from source. They are not charged for.
func (t *Table) SetSource(source Source) {
	t.source.Store(&source)
	t.state.Store(needsChoosing)
}

// Settle reads the table's source, if that has not been done.
func (t *Table) Settle(m *machine) {
	if t.source.Load() != nil {
		t.readSource(m)
	}
}

func (t *Table) readSource(m *machine) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if source := t.source.Load(); source != nil {
		var clauses []*Clause // none is added if the source raises an error
		(*source)(m, func(c *Clause) { clauses = append(clauses, c) })
		t.fill(clauses)
		t.source.Store(nil)
	}
}

// fill adds clauses as one change.
func (t *Table) fill(clauses []*Clause) {
	gen := t.generation()
	for _, c := range clauses {
		gen++
		t.link(c, gen, false)
	}
	t.publish(gen)
}

// OwnedBy reports whether m may change t.
func (t *Table) OwnedBy(m *machine) bool { return t.owner == m.Identity() }

// Copy returns a table of m's with the clauses of a frozen one, and their generations.
func (t *Table) Copy(m *machine) *Table {
	t.Settle(m)
	m.Charge(int64(t.Len(m)) * clauseBytes)
	own := NewTable(m, t.Module, t.Functor)
	for c := range t.Clauses(m) {
		own.link(&Clause{cells: c.cells, args: c.args, shape: c.shape, keyed: c.keyed, line: c.line, file: c.file, cost: sharesCells}, c.birth, false)
	}
	own.publish(t.generation())
	return own
}

// Counterpart returns the clause of t that was copied from c, or nil if that has been erased.
func (t *Table) Counterpart(m *machine, c *Clause) *Clause {
	for own := range t.Clauses(m) {
		if &own.cells[0] == &c.cells[0] {
			return own
		}
	}
	return nil
}

func (t *Table) generation() Generation { return Generation(t.state.Load() >> 1) }

// Generation returns a number that grows with each change to t.
func (t *Table) Generation(m *machine) Generation {
	t.Settle(m)
	return t.generation()
}

func (t *Table) publish(gen Generation) {
	state := uint64(gen) << 1
	if t.all.live.Load() > fewClauses {
		state |= needsChoosing
	}
	t.state.Store(state)
}

// SingleSided reports whether the clauses are => rules.
func (t *Table) SingleSided(m *machine) bool {
	t.Settle(m)
	return t.singleSided.Load()
}

// Len returns the number of clauses.
func (t *Table) Len(m *machine) int {
	t.Settle(m)
	return int(t.all.live.Load())
}

// Clauses yields the clauses that exist when it starts.
func (t *Table) Clauses(m *machine) iter.Seq[*Clause] {
	return func(yield func(*Clause) bool) {
		for l, gen := t.Search(m, nil); l != nil && yield(l.Clause); {
			l = l.Next().Seek(m, nil, gen)
		}
	}
}

// Search returns the first clause that may match args, or any clause if there
// are no args, and the generation with which to [Link.Seek] the others.
func (t *Table) Search(m *machine, args []word) (*Link, Generation) {
	if len(args) == 0 {
		l, gen := t.start(m, nil, 0)
		return l.Seek(m, nil, gen), gen
	}
	key := keyOf(m.Heap, m.Deref(args[0]))
	l, gen := t.start(m, args, key)
	return l.seek(m, args, key, gen), gen
}

// start returns the head of the shortest chain with all clauses that can match args, the first of which has this key.
func (t *Table) start(m *machine, args []word, key word) (*Link, Generation) {
	for {
		state, ch := t.state.Load(), &t.all
		if state&needsChoosing != 0 {
			if t.Settle(m); len(args) > 0 {
				ch = t.choose(m, args, key)
			}
		}
		// Another thread may have moved the head past a clause of this generation.
		if head := ch.head.Load(); t.state.Load() == state {
			return head, Generation(state >> 1)
		}
	}
}

// Add puts a new clause at the end of t, or at the front, or raises a resource error.
func (t *Table) Add(m *machine, c *Clause, front bool) {
	t.Settle(m)
	m.Charge(c.Bytes())
	c.cost = ownsCells
	if m.Threaded() {
		t.mu.Lock()
		defer t.unlockAfterChange(m, true)
	}
	gen := t.generation() + 1
	t.link(c, gen, front)
	t.publish(gen)
}

func (t *Table) unlockAfterChange(m *machine, added bool) {
	t.mu.Unlock()
	m.NoteClauseChange(engine.Link{Module: t.Module, Functor: t.Functor}, added)
}

func (t *Table) link(c *Clause, birth Generation, front bool) {
	c.table, c.birth, c.front = t, birth, front
	c.death.Store(never)
	var key word
	bound := uint32(c.keyed)
	if t.arity > 0 {
		if key = keyOf(c.cells, c.cells[c.args]); key != 0 {
			bound |= 1
		}
	}
	if known := t.bound.Load(); bound&^known != 0 {
		t.bound.Store(known | bound)
	}
	if single := c.shape == matchRule; single != t.singleSided.Load() {
		t.singleSided.Store(single)
	}
	t.all.add(c, key, front)
	if in := t.indexing.Load(); in != nil {
		for _, ix := range in.indexes {
			if !ix.add(c, key, front, t.all.live.Load()) {
				t.indexing.Store(nil)
			}
		}
	}
}

// Erase takes one of t's clauses out, and reports whether it was still there.
func (t *Table) Erase(m *machine, c *Clause) bool {
	if m.Threaded() {
		t.mu.Lock()
		defer t.unlockAfterChange(m, false)
	}
	if c.Erased() {
		return false
	}
	gen := t.generation() + 1
	c.death.Store(uint64(gen))
	t.publish(gen)
	t.erasures++
	t.all.noteErased()
	if in := t.indexing.Load(); in != nil {
		for _, ix := range in.indexes {
			ix.noteErased(c)
		}
	}
	c.refund(m)
	return true
}

// Clear erases every clause, as one change.
func (t *Table) Clear(m *machine) {
	t.mu.Lock()
	defer t.unlockAfterChange(m, false)
	t.source.Store(nil)
	gen := t.generation() + 1
	for l := t.all.head.Load(); l != nil; l = l.next.Load() {
		if c := l.Clause; !c.Erased() {
			c.death.Store(uint64(gen))
			c.refund(m)
		}
	}
	t.all.live.Store(0)
	t.publish(gen)
	t.erasures++
	t.indexing.Store(nil)
	t.all.copyLive(nil)
	t.singleSided.Store(false)
}

func (c *Clause) refund(m *machine) {
	c.code.Load().refund(m)
	switch c.cost {
	case ownsCells:
		m.Charge(-c.Bytes())
	case sharesCells:
		m.Charge(-clauseBytes)
	}
}

// Forget drops the code of t's rules, after a built-in that it may call directly has been overridden.
func (t *Table) Forget(m *machine) {
	for l := t.all.head.Load(); l != nil; l = l.next.Load() {
		l.Clause.code.Swap(nil).refund(m)
	}
}

// MarkAtoms keeps the atoms of the clauses.
func (t *Table) MarkAtoms(k *engine.AtomMarks) {
	if k.Owns(t.owner) {
		for l := t.all.head.Load(); l != nil; l = l.next.Load() {
			l.Clause.MarkAtoms(k)
		}
	}
}
