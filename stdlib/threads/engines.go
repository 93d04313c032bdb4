package threads

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
)

// An engine is a thread that runs only while another waits for its next answer.
// In between it is parked, so that it lasts only as long as a term refers to it.

// asked is what an engine has beside the fields of a thread. The registry's lock guards it.
type asked struct {
	start     func()        // starts its goroutine; nil once it has
	requests  chan bool     // asks for the next answer, or is closed to end it
	replies   chan struct{} // a word that reply is set
	machine   *machine      // nil once it has ended
	reply     engine.Stored // an answer, or the ball that it ended with, or nil
	failure   error         // what it ended with
	posted    engine.Stored
	client    *thread // the one that it runs for
	free      bell
	dismissed bool // requests is closed
	leaving   bool // it will give no more answers; only the engine itself uses this
}

// errDestroyed unwinds an engine that is destroyed inside engine_yield/1.
var errDestroyed = errors.New("the engine was destroyed")

func createEngine(m *machine, a []word) bool {
	t := &thread{name: name{alias: aliasOf(m, a[2], len(a) == 3)}, done: make(chan struct{})}
	t.goal = m.Store(m.Pair(a[0], qualifiedGoal(m, a[1])))
	limit := t.readOptions(m, a[3:])
	t.detached = true
	r := locked(m)
	defer r.mu.Unlock()
	child, starts := r.adopt(m, t, "engine", limit), r.starts
	t.engine = &asked{requests: make(chan bool, 1), replies: make(chan struct{}, 1), machine: child}
	t.engine.start = func() { r.running.Go(func() { t.serve(child, r, starts) }) }
	child.Park()
	m.NoteHandleBytes(engine.ThreadBytes)
	return m.Unify(a[2], termOf(m, t))
}

// serve is the life of an engine.
func (t *thread) serve(m *machine, r *registry, starts []engine.Stored) {
	defer t.finish(m, r)
	var err error
	if t.engine.await(m) {
		runStarts(m, starts)
		err = t.answer(m, r)
	}
	if _, exited := errors.AsType[*exit](err); exited || errors.Is(err, errDestroyed) {
		err = nil
	}
	t.engine.leaving = true
	r.mu.Lock()
	t.m, t.engine.machine, t.engine.reply, t.engine.failure = nil, nil, nil, err
	if thrown, ok := errors.AsType[*engine.Exception](err); ok {
		t.engine.reply = thrown.Ball
	}
	r.mu.Unlock()
	t.runExits(m)
}

// answer gives the answers of the goal, for as long as they are asked for.
func (t *thread) answer(m *machine, r *registry) error {
	var pair word
	if thrown := raised(func() { pair = m.Load(t.goal) }); thrown != nil {
		return thrown
	}
	var q engine.Query
	ok, err := q.StartGoal(m, engine.AtomSystem, m.Arg(pair, 2))
	for ok {
		var found engine.Stored
		if thrown := raised(func() { found = m.Store(m.Arg(pair, 1)) }); thrown != nil {
			err = thrown
			break
		}
		if !t.engine.give(m, r, found) {
			break
		}
		ok, err = q.Next()
	}
	return cmp.Or(err, q.Undo())
}

// give hands an answer over, and reports whether another is asked for.
func (e *asked) give(m *machine, r *registry, found engine.Stored) bool {
	r.mu.Lock()
	e.reply = found
	r.mu.Unlock()
	m.Park()
	e.replies <- struct{}{}
	return e.await(m)
}

func (e *asked) await(m *machine) bool {
	e.leaving = !<-e.requests
	m.Unpark()
	return !e.leaving
}

// request wakes a parked engine. The caller has the registry's lock.
func (e *asked) request(next bool) {
	if e.start != nil {
		e.start()
		e.start = nil
	}
	switch {
	case e.dismissed:
	case next:
		e.requests <- true
	default:
		e.dismissed = true
		close(e.requests)
	}
}

func (r *registry) findEngine(m *machine, id word) (*thread, bool) {
	t, ok := r.findThread(m, id)
	return t, ok && t.engine != nil
}

func (r *registry) engine(m *machine, id word) *thread {
	t, ok := r.findEngine(m, id)
	if !ok {
		panic(missing(m, "engine", id))
	}
	return t
}

// inTurn runs use, under the lock, once no other thread is using the engine. It makes the caller the engine's client.
func inTurn(m *machine, id word, use func(t *thread)) *thread {
	me := self(m)
	for {
		t, busy := func() (*thread, <-chan struct{}) {
			r := locked(m)
			defer r.mu.Unlock()
			t := r.engine(m, id)
			if me.runsFor(t) || t.engine.client == me {
				panic(m.PermissionError("resume", "engine", id))
			}
			if t.engine.client != nil {
				return nil, t.engine.free.listen()
			}
			use(t)
			t.engine.client = me
			return t, nil
		}()
		if t != nil {
			return t
		}
		wait(m, busy, time.Time{})
	}
}

// runsFor reports whether t is other, or an engine that other waits for.
func (t *thread) runsFor(other *thread) bool {
	for ; t != nil; t = t.engine.client {
		if t == other || t.engine == nil {
			break
		}
	}
	return t == other
}

// collect waits for an engine that has been woken. It returns its answer, or nil if it has ended.
func (t *thread) collect(m *machine) (found engine.Stored, err error) {
	e, over := t.engine, false
	defer func() {
		if !over { // the wait was broken off, so the engine's work is of no use
			t.cancel(errDestroyed)
		}
		r := locked(m)
		defer r.mu.Unlock()
		if found, err = e.reply, e.failure; !over {
			r.retire(t)
			e.request(false)
		}
		if e.reply, e.client = nil, nil; t.ended {
			delete(r.ending, t)
		}
		e.free.ring()
	}()
	for !over {
		signalled := m.Signalled()
		m.Poll()
		m.BeginRest()
		select {
		case <-e.replies:
			over = true
		case <-t.done:
			over = true
		case <-signalled:
		case <-m.Context().Done():
		}
		m.EndRest()
	}
	return found, err
}

func (e *asked) post(m *machine, id word, term engine.Stored) {
	if e.posted != nil {
		panic(m.PermissionError("post_to", "engine", id))
	}
	m.Charge(8 * int64(len(term)))
	e.posted = term
}

// nextAnswer is engine_next/2 and engine_post/3.
func nextAnswer(m *machine, a []word) bool {
	t := inTurn(m, a[0], func(t *thread) {
		if len(a) == 3 {
			t.engine.post(m, a[0], m.Store(a[1]))
		}
		t.engine.request(true)
	})
	found, err := t.collect(m)
	if thrown, ok := errors.AsType[*engine.Exception](err); ok {
		panic(&engine.Exception{Ball: thrown.Ball})
	}
	if _, halted := errors.AsType[*engine.Halt](err); halted {
		engine.Rethrow(err)
	} else if err != nil {
		m.Poll() // what stopped the engine may stop its client too
		panic(m.Exception(m.Atom("$aborted")))
	}
	return found != nil && m.Unify(a[len(a)-1], m.Load(found))
}

func postToEngine(m *machine, a []word) bool {
	r := locked(m)
	defer r.mu.Unlock()
	r.engine(m, a[0]).engine.post(m, a[0], m.Store(a[1]))
	return true
}

func destroyEngine(m *machine, a []word) bool {
	if m.MustBound(a[0]); !isEngine(m, a) {
		return true
	}
	_, err := inTurn(m, a[0], func(t *thread) { t.engine.request(false) }).collect(m)
	if _, halted := errors.AsType[*engine.Halt](err); halted {
		engine.Rethrow(err)
	}
	return true
}

func yield(m *machine, a []word) bool {
	t := self(m)
	if t.engine == nil {
		panic(m.PermissionError("yield", "engine", a[0]))
	}
	if t.engine.leaving || !t.engine.give(m, engine.Shared[registry](m), m.Store(a[0])) {
		panic(engine.Stop{Err: errDestroyed})
	}
	return true
}

func fetch(m *machine, a []word) bool {
	t := self(m)
	r := locked(m)
	defer r.mu.Unlock()
	if t.engine == nil || t.engine.posted == nil {
		panic(m.Error(m.Term("existence_error", m.Atom("term"), m.Atom("delivery"), termOf(m, t))))
	}
	return m.Unify(a[0], m.Load(t.engine.take(m)))
}

func (e *asked) take(m *machine) engine.Stored {
	term := e.posted
	m.Charge(-8 * int64(len(term)))
	e.posted = nil
	return term
}

func engineSelf(m *machine, a []word) bool { return self(m).engine != nil && threadSelf(m, a) }

func isEngine(m *machine, a []word) bool {
	r := locked(m)
	defer r.mu.Unlock()
	_, found := r.findEngine(m, a[0])
	return found
}

func currentEngine(m *machine, a []word) engine.Code {
	if !a[0].IsVar() {
		return engine.ProceedIf(isEngine(m, a))
	}
	r := locked(m)
	defer r.mu.Unlock()
	var ids []word
	for _, t := range slices.DeleteFunc(r.threads.all(), func(t *thread) bool { return t.engine == nil }) {
		ids = append(ids, termOf(m, t))
	}
	return m.UnifyEach(a[0], ids)
}
