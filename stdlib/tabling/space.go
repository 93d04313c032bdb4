package tabling

import (
	"slices"

	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
)

// space is one thread's tables, and the state of their evaluation.
type space struct {
	m          *machine
	predicates []*predicate
	bySpec     map[*spec]*predicate
	recent     *predicate

	// incomplete lists the tables being filled, oldest first.
	incomplete []*table
	// leaders are the places in incomplete of the tables that depend on no older one.
	leaders []int
	// running lists the tables whose first call is still on the stack.
	running []*table
	// ready lists the consumers that have answers to take. Those before a leader's start are not its concern.
	ready []*consumer
	spare []*work
	// delays are what the running derivation has assumed.
	delays *delay
	// unwind is abandon as a function value, made once.
	unwind func()

	// followed is the state of the database that the incremental tables stand for.
	followed, present []database.Generation

	encoder
	terms, numbers []word

	used, charged int64
}

// predicate holds the tables of one predicate, by the variant of the call.
type predicate struct {
	space *space
	spec  *spec
	calls tupleList
	index tupleIndex
	// blocks are the parts of long calls.
	blocks     tupleList
	blockIndex tupleIndex
	// tables has an entry for each call, which is nil once its table is dropped.
	tables []*table
	live   int
	bytes  int64
}

// table holds the answers of one call: the values of its variables, and then of its aggregated arguments.
type table struct {
	pred    *predicate
	answers tupleList
	// conditional marks the answers that rest on delays: once the table is complete, the undefined ones.
	conditional []bool
	// work is nil once the table is complete or abandoned.
	work  *work
	bytes int64
	call  int
	// small is where the answers start out, as most tables have a single short one.
	small [2]word
}

const (
	tableBytes = 128
	// chargeStep is how far ahead memory is charged, so that the shared count is seldom touched.
	chargeStep = 16 << 10
)

func (s *space) Init(m *machine) {
	s.m, s.bySpec, s.unwind = m, map[*spec]*predicate{}, s.abandon
}

// Close gives back the memory of a thread that ends.
func (s *space) Close() error {
	s.m.Charge(-s.charged)
	s.used, s.charged = 0, 0
	return nil
}

// charge counts bytes against the memory limit and adds them to owner, or raises an error and does neither.
func (s *space) charge(owner *int64, bytes int64) {
	if lack := s.used + bytes - s.charged; lack > 0 {
		// Until the flag is set, the memory limit alone bounds the tables.
		if flags.IsSet(s.m, "table_space") && s.used+bytes > flags.Int(s.m, "table_space") {
			panic(s.m.ResourceError("private_table_space"))
		}
		s.m.Charge(lack + chargeStep)
		s.charged += lack + chargeStep
	}
	s.used += bytes
	*owner += bytes
}

// release gives back all that owner was charged.
func (s *space) release(owner *int64) {
	s.used, *owner = s.used-*owner, 0
	if excess := s.charged - s.used; excess > 2*chargeStep || s.used == 0 {
		s.m.Charge(-excess)
		s.charged = s.used
	}
}

func (s *space) MarkAtoms(k *engine.AtomMarks) {
	for _, pred := range s.predicates {
		k.Cells(pred.calls.cells)
		k.Cells(pred.blocks.cells)
		for _, t := range pred.tables {
			if t != nil {
				k.Cells(t.answers.cells)
			}
		}
	}
	for _, t := range s.incomplete {
		k.Cells(t.answers.cells)
		for _, c := range t.work.consumers {
			k.Cells(c.terms)
			c.continuation.MarkAtoms(k)
		}
	}
}

func (s *space) predicate(spec *spec) *predicate {
	if s.recent != nil && s.recent.spec == spec {
		return s.recent
	}
	pred := s.bySpec[spec]
	if pred == nil {
		pred = &predicate{space: s, spec: spec}
		s.bySpec[spec], s.predicates = pred, append(s.predicates, pred)
	}
	s.recent = pred
	return pred
}

// forget drops all that is known of a declaration that no longer holds.
func (s *space) forget(spec *spec) {
	if pred := s.bySpec[spec]; pred != nil {
		s.abolish(pred, nil)
		if len(pred.tables) == 0 {
			delete(s.bySpec, spec)
			s.predicates, s.recent = slices.DeleteFunc(s.predicates, func(p *predicate) bool { return p == pred }), nil
		}
	}
}

// followDatabase drops all incremental tables if anything that they may depend on has changed.
func (s *space) followDatabase(m *machine) {
	if s.present = database.IncrementalState(m, s.present[:0]); slices.Equal(s.present, s.followed) {
		return
	}
	s.followed, s.present = s.present, s.followed
	for _, pred := range s.predicates {
		if pred.spec.incremental {
			s.abolish(pred, nil)
		}
	}
}

// abolish drops the tables of pred that chosen accepts, or all if it is nil. A
// caller that is taking answers from one keeps it alive.
func (s *space) abolish(pred *predicate, chosen func(*table) bool) {
	for _, t := range pred.tables {
		switch {
		case t == nil || chosen != nil && !chosen(t):
		case t.work != nil:
			t.work.doomed = true
		default:
			s.drop(t)
		}
	}
}

// drop takes t out of its predicate, which forgets its calls with its last table.
func (s *space) drop(t *table) {
	pred := t.pred
	pred.tables[t.call] = nil
	s.release(&t.bytes)
	if pred.live--; pred.live == 0 {
		s.release(&pred.bytes)
		*pred = predicate{space: s, spec: pred.spec}
	}
}

// callKey returns the tuple of the arguments that are not aggregated, and leaves their variables in s.vars.
func (s *space) callKey(m *machine, spec *spec, args []word) []word {
	indexed := args
	if len(spec.modes) > 0 {
		from := 0
		indexed = s.terms[:0]
		for _, mode := range spec.modes {
			indexed, from = append(indexed, args[from:mode.argument]...), mode.argument+1
		}
		indexed = append(indexed, args[from:]...)
		s.terms = indexed
	}
	key := s.encode(m, indexed)
	if key == nil {
		panic(unfit(m, m.Qualify(spec.module, m.Compound(spec.functor.Name(), args...))))
	}
	return key
}

func (p *predicate) find(key []word) *table {
	if key = p.condense(key, false); key == nil {
		return nil
	}
	if call, _ := p.index.find(&p.calls, key); call >= 0 {
		return p.tables[call]
	}
	return nil
}

// table returns the table of a call, and whether it had to be made.
func (p *predicate) table(key []word) (t *table, fresh bool) {
	key = p.condense(key, true)
	call, hash := p.index.find(&p.calls, key)
	if call >= 0 && p.tables[call] != nil {
		return p.tables[call], false
	}
	if call < 0 {
		p.space.charge(&p.bytes, tupleBytes(key))
		call = len(p.tables)
		p.index.add(&p.calls, key, hash)
		p.tables = append(p.tables, nil)
	}
	t = &table{pred: p, call: call}
	p.space.charge(&t.bytes, tableBytes)
	t.answers.cells = t.small[:0]
	p.tables[call] = t
	p.live++
	return t, true
}

// BlobType makes a table a term, for current_table/2.
func (*table) BlobType() string { return "table" }

// goal builds the call that t belongs to. It must not have been dropped.
func (t *table) goal(m *machine) word {
	spec := t.pred.spec
	start := decode(m, t.pred.callTuple(t.call))
	args := slices.Clone(m.Heap[start : start+spec.functor.Arity()-len(spec.modes)])
	for _, mode := range spec.modes {
		args = slices.Insert(args, mode.argument, m.NewVar())
	}
	return m.Compound(spec.functor.Name(), args...)
}
