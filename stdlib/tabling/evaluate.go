package tabling

import "github.com/pl2go/pl2go/rt/engine"

// A template is a structure whose arguments an answer gives values to. The
// frames and choice points here are a table or a consumer under another type.

// work is what a table needs only while it is incomplete.
type work struct {
	place int // in space.incomplete
	index tupleIndex
	// consumers are the calls suspended on the table, and idle those that have taken all its answers.
	consumers, idle []*consumer
	// start and next are the places in space.ready of a leader's first and next consumer.
	start, next int
	doomed      bool // abolished while incomplete
	bytes       int64
	derivations []derivation // of the conditional answers
	aggregation
}

// consumer is a suspended call of table, from a clause that finds answers for owner.
type consumer struct {
	table, owner *table
	continuation *engine.Continuation
	// terms holds the call's template, the owner's, and the words of the continuation.
	terms  engine.Stored
	taken  int
	delays *delay
}

const (
	workBytes     = 256
	consumerBytes = 256
)

// negation stands for the template of a call from tnot/1, which takes no answers.
const negation = engine.Nil

// Call is a call of a tabled predicate.
func (w *wrapper) Call(m *machine, p *engine.Pred) engine.Code { return w.call(m, p, false) }

func (w *wrapper) call(m *machine, p *engine.Pred, negated bool) engine.Code {
	s, args := engine.Local[space](m), m.A[:p.Functor.Arity()]
	if w.spec.incremental {
		s.followDatabase(m)
	}
	key := s.callKey(m, w.spec, args)
	indexed := len(s.vars)
	for _, mode := range w.spec.modes {
		if value := m.Deref(args[mode.argument]); !value.IsVar() {
			panic(m.UninstantiationError(value))
		}
		s.vars = append(s.vars, args[mode.argument])
	}
	t, fresh := s.predicate(w.spec).table(key)
	if !fresh && negated {
		return s.negate(m, t)
	}
	if !fresh && t.work == nil && t.answers.len() == 1 && t.conditional == nil {
		return engine.ProceedIf(unifyTuple(m, s.vars, t.answers.cells))
	}
	template := newTemplate(m, s.vars)
	if !fresh {
		return s.consume(m, t, template)
	}
	s.begin(m, t)
	if negated {
		m.Alternative((*completion)(t), m.Mark(), negation)
	} else {
		m.Alternative((*completion)(t), m.Mark(), template)
	}
	s.setDelays(m, nil)
	if len(w.spec.modes) > 0 { // the caller's variables may be aliased or attributed
		for i, mode := range w.spec.modes {
			args[mode.argument] = m.NewVar()
			s.vars[indexed+i] = args[mode.argument]
		}
		template = newTemplate(m, s.vars)
	}
	m.Continue((*solution)(t), template, m.Barrier())
	if entry := p.Definition().Entry; entry != 0 && m.UsesCompiledCode() {
		return entry
	} else if w.inner == nil {
		return engine.Fail
	}
	return w.inner.Call(m, p)
}

func newTemplate(m *machine, vars []word) word {
	return m.Struct(engine.Functor(engine.AtomCall, len(vars)), vars...)
}

// begin makes t incomplete, and a leader until it is seen to need an older table.
func (s *space) begin(m *machine, t *table) {
	if n := len(s.spare); n > 0 {
		t.work, s.spare = s.spare[n-1], s.spare[:n-1]
	} else {
		t.work = new(work)
	}
	t.work.place, t.work.start, t.work.next = len(s.incomplete), len(s.ready), len(s.ready)
	s.leaders = append(s.leaders, len(s.incomplete))
	s.incomplete, s.running = append(s.incomplete, t), append(s.running, t)
	m.OnUndo(s.unwind)
	s.charge(&t.work.bytes, workBytes)
}

// solution is the frame under the clauses of a table. It saves the template and a cut barrier.
type solution table

func (f *solution) Resume(m *machine, saved []word) engine.Code {
	t, template, barrier := (*table)(f), m.Deref(saved[0]), saved[1]
	if t.work == nil { // the frame was captured by shift/1, and outlived the evaluation
		return engine.Fail
	}
	s, values := t.pred.space, m.Args(template)
	if len(t.pred.spec.modes) > 0 {
		if s.delays != nil {
			panic(m.PermissionError("aggregate", "conditional_answer", t.goal(m)))
		}
		s.aggregate(m, t, template)
		return engine.Fail
	}
	answer := s.answer(m, values)
	if found, hash := t.work.index.find(&t.answers, answer); found < 0 {
		s.charge(&t.bytes, tupleBytes(answer))
		t.work.index.add(&t.answers, answer, hash)
		s.derive(t, t.answers.len()-1, true)
		s.wake(t)
	} else if t.conditional != nil {
		s.derive(t, found, false)
	}
	if len(values) == 0 && s.delays == nil { // a ground call has no other answer
		m.Cut(barrier)
	}
	return engine.Fail
}

func (s *space) answer(m *machine, values []word) []word {
	tuple := s.encode(m, values)
	if tuple == nil {
		panic(unfit(m, m.Term("ret", values...)))
	}
	return tuple
}

func (s *space) wake(t *table) {
	if idle := t.work.idle; len(idle) > 0 {
		s.ready, t.work.idle = append(s.ready, idle...), idle[:0]
	}
}

// completion is the choice point under the clauses of a table, reached when
// they are exhausted and after each consumer that it runs. It saves the template.
type completion table

func (f *completion) Resume(m *machine, saved []word) engine.Code {
	t, template := (*table)(f), saved[0]
	s, w := t.pred.space, t.work
	leads := s.leaders[len(s.leaders)-1] == w.place
	if leads {
		if c := s.nextReady(w); c != nil {
			m.Rearm()
			return c.run(m)
		}
		settle(m, s.incomplete[w.place:])
	}
	m.DropUndo()
	s.running = s.running[:len(s.running)-1]
	if leads {
		s.complete(w.place)
	}
	if template == negation {
		return s.negate(m, t)
	}
	return s.consume(m, t, template)
}

// nextReady returns the longest-waiting consumer of a leader that has answers to take, or nil.
func (s *space) nextReady(leader *work) *consumer {
	for ; leader.next < len(s.ready); leader.next++ {
		switch c := s.ready[leader.next]; {
		case c == nil || c.table.work == nil || c.owner.work == nil:
		case c.owner.answers.len() > 0 && len(c.owner.answers.cells) == 0 && !c.owner.isConditional(0): // a ground call that has succeeded
		case c.taken < c.table.answers.len():
			return c // it stays at the head, since a cut may end its run early
		default:
			c.table.work.idle = append(c.table.work.idle, c)
		}
		s.ready[leader.next] = nil
	}
	s.ready, leader.next = s.ready[:leader.start], leader.start
	return nil
}

// complete finishes the leader at this place and all newer tables.
func (s *space) complete(place int) {
	for _, t := range s.incomplete[place:] {
		t.keepBest()
		doomed := t.work.doomed
		if s.retire(t); doomed {
			s.drop(t)
		}
	}
	s.truncate(place)
}

// abandon is called when an exception takes the newest running table off the
// stack. It and all newer tables are dropped, so the next call starts afresh.
func (s *space) abandon() {
	last := len(s.running) - 1
	place := s.running[last].work.place
	s.running[last], s.running = nil, s.running[:last]
	for _, t := range s.incomplete[place:] {
		s.retire(t)
		s.drop(t)
	}
	if s.truncate(place); place == 0 {
		s.ready, s.encoder = nil, encoder{}
	}
}

// maxSpare bounds the work records kept for reuse, which spare most calls an allocation.
const maxSpare = 1024

func (s *space) retire(t *table) {
	s.release(&t.work.bytes)
	if len(s.spare) < maxSpare {
		*t.work = work{}
		s.spare = append(s.spare, t.work)
	}
	t.work = nil
}

func (s *space) truncate(place int) {
	clear(s.incomplete[place:])
	s.incomplete = s.incomplete[:place]
	s.dependOn(place - 1)
}

// dependOn says that no table after this place can be completed before it.
func (s *space) dependOn(place int) {
	for len(s.leaders) > 0 && s.leaders[len(s.leaders)-1] > place {
		s.leaders = s.leaders[:len(s.leaders)-1]
	}
}

// consume gives the answers of t to the running call, now if t is complete.
func (s *space) consume(m *machine, t *table, template word) engine.Code {
	if t.work != nil {
		s.suspend(m, t, template)
		return engine.Fail
	}
	switch t.answers.len() {
	case 0:
		return engine.Fail
	case 1:
	default:
		m.Alternative((*replay)(t), m.Mark(), template, engine.Int(1))
	}
	return t.take(m, m.Deref(template), 0)
}

// replay is the choice point among the answers of a complete table. It saves the template and the next answer.
type replay table

func (f *replay) Resume(m *machine, saved []word) engine.Code {
	template, i := m.Deref(saved[0]), int(saved[1].Int())
	if i+1 < f.answers.len() {
		saved[1] += engine.Unit
		m.Rearm()
	}
	return (*table)(f).take(m, template, i)
}

// MarkAtoms keeps the answers of a table that was abolished meanwhile.
func (f *replay) MarkAtoms(k *engine.AtomMarks) {
	if k.Visit(f) {
		k.Cells(f.answers.cells)
	}
}

func isSolution(r engine.Resumer, _ []word) bool {
	_, ok := r.(*solution)
	return ok
}

// suspend copies the rest of the nearest tabled clause, to run it for each answer of t.
func (s *space) suspend(m *machine, t *table, template word) {
	s.dependOn(t.work.place)
	continuation, words := m.Capture(isSolution)
	if continuation == nil {
		panic(m.ErrorWith(
			m.Term("permission_error", m.Atom("access"), m.Atom("incomplete_table"), m.Qualify(t.pred.spec.module, t.goal(m))),
			m.Atom("a tabled call depends on itself through findall/3 or a nested query")))
	}
	owner := (*table)(m.NextResumer().(*solution))
	ownerTemplate := m.Pop(2)[0]
	terms := m.Store(m.Struct(engine.Functor(engine.AtomCall, 3), template, ownerTemplate, words))
	s.charge(&t.work.bytes, consumerBytes+8*int64(len(terms)))
	c := &consumer{table: t, owner: owner, continuation: continuation, terms: terms, delays: s.delays}
	t.work.consumers = append(t.work.consumers, c)
	if t.answers.len() > 0 {
		s.ready = append(s.ready, c)
	} else {
		t.work.idle = append(t.work.idle, c)
	}
}

// run rebuilds the consumer's frames once, under a choice point that feeds them its answers.
func (c *consumer) run(m *machine) engine.Code {
	c.table.pred.space.setDelays(m, c.delays)
	terms := m.Load(c.terms)
	m.Continue((*solution)(c.owner), m.Arg(terms, 2), m.Barrier())
	m.PushContinuation(c.continuation, m.Arg(terms, 3), m.Barrier())
	m.Alternative(c, m.Mark(), m.Arg(terms, 1))
	return engine.Fail
}

// Resume takes the next answer. The choice point saves the template.
func (c *consumer) Resume(m *machine, saved []word) engine.Code {
	t := c.table
	for ; c.taken < t.answers.len(); c.taken++ {
		if !t.work.isStale(c.taken) {
			template, answer := m.Deref(saved[0]), c.taken
			c.taken++
			m.Rearm()
			return t.take(m, template, answer)
		}
	}
	return engine.Fail
}
