package threads

import (
	"slices"
	"sync"
	"time"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/options"
)

// queue is messages in the order in which they were sent.
type queue struct {
	name
	limit int // or 0

	mu            sync.Mutex
	first, last   *letter
	size, waiting int
	sent          int64
	bytes, peak   int64 // of its letters
	destroyed     bool
	filled, freed bell
}

type letter struct {
	term   engine.Stored
	number int64
	next   *letter
}

// What a queue and a letter without its term are charged.
const (
	queueBytes  = 256
	letterBytes = 64
)

func (l *letter) bytes() int64 { return letterBytes + 8*int64(len(l.term)) }

func (*queue) BlobType() string { return "message_queue" }

func (q *queue) MarkAtoms(k *engine.AtomMarks) {
	for l := q.first; l != nil; l = l.next {
		k.Cells(l.term)
	}
}

func (q *queue) destroy(m *machine) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for l := q.first; l != nil; l = l.next {
		m.Charge(-l.bytes())
	}
	q.first, q.last, q.size, q.destroyed = nil, nil, 0, true
	q.filled.ring()
	q.freed.ring()
}

func queueOf(m *machine, t word) *queue {
	r := locked(m)
	defer r.mu.Unlock()
	if q, ok := r.queues.find(m, t); ok {
		return q
	}
	if owner, ok := r.findThread(m, t); ok {
		return &owner.inbox
	}
	panic(missing(m, "message_queue", t))
}

func createQueue(m *machine, a []word) bool {
	q := &queue{name: name{alias: aliasOf(m, a[0], len(a) == 1)}}
	eachOption(m, a[1:], func(name string, value word) {
		if name == "alias" {
			q.alias = m.AtomText(m.MustAtom(value))
		} else if name == "max_size" {
			q.limit = sizeLimit(m, value)
		}
	})
	r := locked(m)
	defer r.mu.Unlock()
	r.mustBeUnused(m, "message_queue", q.alias)
	m.Charge(queueBytes)
	m.NoteHandleBytes(queueBytes)
	r.queues.add(q)
	return m.Unify(a[0], termOf(m, q))
}

func destroyQueue(m *machine, a []word) bool {
	r := locked(m)
	defer r.mu.Unlock()
	q, ok := r.queues.find(m, a[0])
	if _, isThread := r.findThread(m, a[0]); isThread {
		panic(m.PermissionError("destroy", "thread_message_queue", a[0]))
	} else if !ok {
		panic(missing(m, "message_queue", a[0]))
	}
	r.removeQueue(m, q)
	return true
}

func (r *registry) removeQueue(m *machine, q *queue) {
	r.queues.remove(q)
	q.destroy(m)
	m.Charge(-queueBytes)
}

func isQueue(m *machine, a []word) bool {
	r := locked(m)
	defer r.mu.Unlock()
	_, found := r.queues.find(m, a[0])
	return found
}

func setQueue(m *machine, a []word) bool {
	q := queueOf(m, a[0])
	if !m.Is(m.MustBound(a[1]), engine.Functor(m.Atom("max_size"), 1)) {
		panic(m.DomainError("message_queue_property", a[1]))
	}
	limit := sizeLimit(m, m.Arg(a[1], 1))
	q.mu.Lock()
	defer q.mu.Unlock()
	q.limit = limit
	q.freed.ring()
	return true
}

func sizeLimit(m *machine, t word) int { return int(min(max(m.MustInt(t), 0), 1<<30)) }

// farFuture is the longest wait, in seconds, that a Duration can hold with room to spare.
const farFuture = 1e9

func durationOf(seconds float64) time.Duration {
	return time.Duration(min(max(seconds, 0), farFuture) * 1e9)
}

// deadlineOf returns the earliest time that the options give, or zero.
func deadlineOf(m *machine, list []word) (deadline time.Time) {
	eachOption(m, list, func(name string, value word) {
		if name == "signals" && value == engine.AtomFalse {
			options.Unsupported(m, m.Term(name, value))
		}
		if name != "timeout" && name != "deadline" || value.IsAtom() && m.AtomText(value) == "infinite" {
			return
		}
		now, seconds := time.Now(), arith.Float(m, value)
		if name == "deadline" {
			seconds -= float64(now.UnixNano()) / 1e9
		}
		if at := now.Add(durationOf(seconds)); deadline.IsZero() || at.Before(deadline) {
			deadline = at
		}
	})
	return deadline
}

func send(m *machine, a []word) bool {
	q, deadline := queueOf(m, a[0]), deadlineOf(m, a[2:])
	for {
		// The copy is made anew after a wait, in which its atoms are held by the argument alone.
		full := q.put(m, a[0], &letter{term: m.Store(a[1])})
		if full == nil {
			return true
		}
		if !wait(m, full, deadline) {
			return false
		}
	}
}

// put adds a letter, or returns what to wait on if the queue is full.
func (q *queue) put(m *machine, id word, l *letter) <-chan struct{} {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.destroyed {
		panic(m.ExistenceError("message_queue", id))
	}
	if q.limit > 0 && q.size >= q.limit {
		return q.freed.listen()
	}
	m.Charge(l.bytes())
	if q.bytes += l.bytes(); q.bytes > q.peak {
		m.NoteHandleBytes(q.bytes - q.peak)
		q.peak = q.bytes
	}
	if q.last == nil {
		q.first = l
	} else {
		q.last.next = l
	}
	q.sent++
	q.last, q.size, l.number = l, q.size+1, q.sent
	q.filled.ring()
	return nil
}

// reading is one call's search of a queue.
type reading struct {
	q           *queue
	id, pattern word
	seen        int64 // the letters up to this number do not match
}

func startReading(m *machine, a []word) reading {
	if len(a) == 1 {
		return reading{q: &self(m).inbox, id: engine.Nil, pattern: a[0]}
	}
	return reading{q: queueOf(m, a[0]), id: a[0], pattern: a[1]}
}

// look unifies the pattern with the first letter that it can, or returns what to wait on.
func (r *reading) look(m *machine, take bool) <-chan struct{} {
	for mark := m.Mark(); ; m.Undo(mark) {
		candidate, empty := r.search(m, take)
		if candidate == nil {
			return empty
		}
		// The goals that it wakes decide, and must run without the lock.
		r.seen = candidate.number
		if m.Once(engine.AtomSystem, m.Struct(engine.FunctorEqual, r.pattern, m.Load(candidate.term))) && (!take || r.q.remove(m, candidate)) {
			return nil
		}
	}
}

// search is look for letters that wake no goals. It stops at one that does, and returns it.
func (r *reading) search(m *machine, take bool) (waking *letter, empty <-chan struct{}) {
	q := r.q
	for q.mu.Lock(); m.SignalIsDue(); q.mu.Lock() { // one that was sent before a letter is handled before it
		q.mu.Unlock()
		m.Poll()
	}
	defer q.mu.Unlock()
	if q.destroyed {
		panic(m.ExistenceError("message_queue", r.id))
	}
	var before *letter
	for l := q.first; l != nil; before, l = l, l.next {
		if l.number <= r.seen {
			continue
		}
		if mark := m.Mark(); !m.Unify(r.pattern, m.Load(l.term)) {
			m.Undo(mark)
			continue
		} else if m.Woken() && slices.ContainsFunc(m.BoundSince(mark), word.IsAttVar) {
			m.Undo(mark)
			return l, nil
		}
		if take {
			q.unlink(m, before, l)
		}
		return nil, nil
	}
	r.seen = q.sent
	return nil, q.filled.listen()
}

// remove takes a letter out, unless another thread has.
func (q *queue) remove(m *machine, wanted *letter) bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	var before *letter
	for l := q.first; l != nil; before, l = l, l.next {
		if l == wanted {
			q.unlink(m, before, l)
			return true
		}
	}
	return false
}

func (q *queue) unlink(m *machine, before, l *letter) {
	if before == nil {
		q.first = l.next
	} else {
		before.next = l.next
	}
	if q.last == l {
		q.last = before
	}
	q.size, q.bytes = q.size-1, q.bytes-l.bytes()
	m.Charge(-l.bytes())
	q.freed.ring()
}

func (q *queue) addWaiting(n int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.waiting += n
}

func receive(m *machine, a []word) bool {
	r, deadline := startReading(m, a), deadlineOf(m, a[min(2, len(a)):])
	empty := r.look(m, true)
	if empty == nil {
		return true
	}
	r.q.addWaiting(1)
	defer r.q.addWaiting(-1)
	for empty != nil && wait(m, empty, deadline) {
		empty = r.look(m, true)
	}
	return empty == nil
}

func peek(m *machine, a []word) bool {
	r := startReading(m, a)
	return r.look(m, false) == nil
}

func queueProperty(m *machine, a []word) engine.Code {
	mustBeProperty(m, "message_queue_property", a[1], "alias size max_size waiting")
	var pairs []word
	add := func(q *queue, id word) {
		q.mu.Lock()
		defer q.mu.Unlock()
		if q.alias != "" {
			pairs = append(pairs, m.Pair(id, m.Term("alias", m.Atom(q.alias))))
		}
		pairs = append(pairs, m.Pair(id, m.Term("size", engine.Int(int64(q.size)))))
		if q.limit > 0 {
			pairs = append(pairs, m.Pair(id, m.Term("max_size", engine.Int(int64(q.limit)))))
		}
		if q.waiting > 0 {
			pairs = append(pairs, m.Pair(id, m.Term("waiting", engine.Int(int64(q.waiting)))))
		}
	}
	if !a[0].IsVar() {
		add(queueOf(m, a[0]), a[0])
		return answer(m, a, pairs)
	}
	r := locked(m)
	defer r.mu.Unlock()
	for _, q := range r.queues.all() {
		add(q, termOf(m, q))
	}
	return answer(m, a, pairs)
}
