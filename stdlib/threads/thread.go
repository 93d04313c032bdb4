package threads

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/events"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/termio"
)

// thread is a Prolog thread. The registry's lock guards all but its queue.
type thread struct {
	name
	inbox  queue
	m      *machine // nil once its goal has ended
	cancel context.CancelCauseFunc
	done   chan struct{} // nil in the main thread
	engine *asked        // nil unless it is one

	goal     engine.Stored
	status   engine.Stored // nil while it runs
	leaving  engine.Stored // the status that thread_exit/1 asked for
	exits    []engine.Stored
	signals  []engine.Stored
	held     int             // how many mutexes it owns
	blocked  []engine.Stored // the patterns of sig_block/1
	detached bool
	ended    bool
}

func (*thread) BlobType() string { return "thread" }

// own says which thread a machine is.
type own struct{ thread *thread }

// Inherit keeps nothing, since a frozen machine's main thread is not this one's.
func (*own) Inherit(*own) {}

func self(m *machine) *thread {
	o := engine.Local[own](m)
	if o.thread == nil {
		r := locked(m)
		defer r.mu.Unlock()
		o.thread = r.threads.byNumber[1]
	}
	return o.thread
}

func (r *registry) findThread(m *machine, t word) (*thread, bool) {
	if t.IsInt() {
		found, ok := r.threads.byNumber[t.Int()]
		return found, ok
	}
	return r.threads.find(m, t)
}

func (r *registry) thread(m *machine, t word) *thread {
	found, ok := r.findThread(m, t)
	if !ok {
		panic(missing(m, "thread", t))
	}
	return found
}

// mustBeUnused checks an alias: threads and queues share theirs.
func (r *registry) mustBeUnused(m *machine, kind, alias string) {
	if r.threads.byAlias[alias] != nil || r.queues.byAlias[alias] != nil {
		panic(m.PermissionError("create", kind, m.Atom(alias)))
	}
}

func qualifiedGoal(m *machine, goal word) word {
	module, goal := m.Strip(m.Caller(), goal)
	return m.Struct(engine.FunctorColon, module, m.MustCallable(goal))
}

func storeGoal(m *machine, goal word) engine.Stored { return m.Store(qualifiedGoal(m, goal)) }

func createThread(m *machine, a []word) bool {
	t := &thread{name: name{alias: aliasOf(m, a[1], len(a) == 2)}, goal: storeGoal(m, a[0]), done: make(chan struct{})}
	limit := t.readOptions(m, a[2:])
	r := locked(m)
	defer r.mu.Unlock()
	child, starts := r.adopt(m, t, "thread", limit), r.starts
	r.running.Go(func() { t.run(child, r, starts) })
	return m.Unify(a[1], termOf(m, t))
}

// readOptions returns the limit of a new thread's stacks, or 0.
func (t *thread) readOptions(m *machine, list []word) (limit int64) {
	limit = m.Settings.StackLimit
	eachOption(m, list, func(name string, value word) {
		switch name {
		case "alias":
			t.alias = m.AtomText(m.MustAtom(value))
		case "detached":
			t.detached = m.MustBool(value)
		case "at_exit":
			t.exits = append(t.exits, storeGoal(m, value))
		case "queue_max_size":
			t.inbox.limit = sizeLimit(m, value)
		case "inherit_from":
			options.Unsupported(m, m.Term(name, value))
		case "stack_limit", "stack":
			limit = max(m.MustInt(value), 1<<20)
		}
	})
	return limit
}

// adopt enters a new thread or engine, and returns its machine.
func (r *registry) adopt(m *machine, t *thread, kind string, limit int64) *machine {
	input, output := termio.Input(m), termio.Output(m)
	if r.mustBeUnused(m, kind, t.alias); r.closed {
		panic(engine.Stop{Err: errClosed})
	}
	child := m.NewThread()
	child.Settings.StackLimit = limit
	termio.SetInput(child, input)
	termio.SetOutput(child, output)
	termio.SetLocale(child, termio.Locale(m))
	engine.Local[own](child).thread = t
	lasting := Lasting(m)
	ctx, cancel := context.WithCancelCause(lasting)
	child.SetContext(context.WithValue(ctx, lastingKey{}, lasting))
	t.m, t.cancel = child, cancel
	r.threads.add(t)
	return child
}

type lastingKey struct{}

// Lasting returns the context for work that m starts and that may outlive it:
// that of the call from Go which made the first of m's line of threads.
func Lasting(m *engine.Machine) context.Context {
	if lasting, ok := m.Context().Value(lastingKey{}).(context.Context); ok {
		return lasting
	}
	return m.Context()
}

// exit is the error that thread_exit/1 stops its thread with.
type exit struct{ status engine.Stored }

func (*exit) Error() string { return "thread_exit" }

// attempt runs a stored goal once, and keeps nothing of it.
func attempt(m *machine, goal engine.Stored) (bool, error) {
	var loaded word
	if thrown := raised(func() { loaded = m.Load(goal) }); thrown != nil {
		return false, thrown
	}
	var q engine.Query
	ok, err := q.StartGoal(m, engine.AtomSystem, loaded)
	return ok, errors.Join(err, q.Undo())
}

// raised returns the error of copying a term where no query is open. Opening one would handle signals.
func raised(copyTerm func()) (thrown *engine.Exception) {
	defer func() {
		if value := recover(); value != nil {
			thrown = value.(*engine.Exception)
		}
	}()
	copyTerm()
	return nil
}

// run is the life of a thread.
func (t *thread) run(m *machine, r *registry, starts []engine.Stored) {
	defer t.finish(m, r)
	runStarts(m, starts)
	t.announce(m, "thread_start")
	ok, err := attempt(m, t.goal)
	status := statusOf(m, ok, err)
	r.mu.Lock()
	t.status, t.m = status, nil
	detached, main := t.detached, r.threads.byNumber[1].m
	r.mu.Unlock()
	if halt, halted := errors.AsType[*engine.Halt](err); halted {
		main.Signal(func(*machine) { panic(engine.Stop{Err: halt}) })
		return
	}
	if !ok && detached {
		report(m, t.goal, err)
	}
	t.runExits(m)
	t.announce(m, "thread_exit")
}

// announce tells the listeners of an event in the life of a thread.
func (t *thread) announce(m *machine, event string) {
	if !m.Happened(engine.Listens) || m.Context().Err() != nil {
		return
	}
	defer m.HoldSignals()() // they are meant for its goal
	err := m.Isolate(func() {
		if event == events.ThisThreadExit {
			events.Notify(m, events.Named(m, event))
		} else {
			events.Notify(m, events.Named(m, event), termOf(m, t))
		}
	})
	if err != nil {
		report(m, m.Store(m.Struct(engine.FunctorColon, engine.AtomSystem, m.Atom(event))), err)
	}
}

func runStarts(m *machine, starts []engine.Stored) {
	for _, goal := range starts {
		if ok, err := attempt(m, goal); !ok {
			report(m, goal, err)
		}
	}
}

func (t *thread) runExits(m *machine) {
	for i := 0; i < len(t.exits) && m.Context().Err() == nil; i++ { // only this thread adds to them
		if _, err := attempt(m, t.exits[i]); err != nil { // it may fail
			report(m, t.exits[i], err)
		}
	}
	t.announce(m, events.ThisThreadExit)
}

func (t *thread) finish(m *machine, r *registry) {
	r.mu.Lock()
	r.release(t)
	if t.engine != nil {
		t.engine.take(m)
		if delete(r.ending, t); t.engine.client != nil {
			r.keep(t) // until its client has the ball
		}
	}
	if t.ended, t.goal, t.exits, t.signals = true, nil, nil, nil; t.detached {
		r.forget(m, t)
	}
	r.mu.Unlock()
	_ = m.EndThread() // its streams are the machine's, which reports their errors
	t.cancel(nil)
	close(t.done)
}

func (r *registry) forget(m *machine, t *thread) {
	r.threads.remove(t)
	t.inbox.destroy(m)
}

func statusOf(m *machine, ok bool, err error) engine.Stored {
	if exited, isExit := errors.AsType[*exit](err); isExit {
		return exited.status
	}
	if err == nil {
		return engine.Stored{engine.Bool(ok)}
	}
	status := m.Store(m.Term("exception", m.Atom("$aborted")))
	if thrown, isBall := errors.AsType[*engine.Exception](err); isBall {
		_ = raised(func() { status = m.Store(m.Term("exception", m.Load(thrown.Ball))) }) // too large a ball leaves the above
	}
	return status
}

// report warns of a goal that failed or raised an error where nobody waits for it.
func report(m *machine, goal engine.Stored, err error) {
	thrown, isBall := errors.AsType[*engine.Exception](err)
	if err != nil && (!isBall || thrown.Ball[0] == m.Atom("$aborted")) {
		return
	}
	_ = m.Protect(func() { // there is nowhere else to say it
		why := "failure"
		if isBall {
			why = "exception: " + message.Describe(m, thrown)
		}
		_, shown := m.Strip(engine.AtomUser, m.Load(goal))
		text := m.Term("format", m.Atom("Thread running ~p died on ~w"), m.List(shown, m.Atom(why)))
		message.Print(m, m.Atom("warning"), text)
	})
}

func threadSelf(m *machine, a []word) bool {
	t := self(m)
	r := locked(m)
	defer r.mu.Unlock()
	if given, ok := r.findThread(m, a[0]); ok {
		return given == t
	}
	return m.Unify(a[0], termOf(m, t))
}

func joinThread(m *machine, a []word) bool {
	t := joinable(m, a[0])
	for ended := false; !ended; {
		select {
		case <-t.done:
			ended = true
		default:
			wait(m, t.done, time.Time{})
		}
	}
	r := locked(m)
	defer r.mu.Unlock()
	if r.threads.byNumber[t.number] != t { // another thread joined it first
		panic(m.ExistenceError("thread", a[0]))
	}
	r.forget(m, t)
	status := m.Load(t.status)
	if len(a) == 2 {
		return m.Unify(a[1], status)
	}
	if status != engine.AtomTrue {
		panic(m.Error(m.Term("thread_error", a[0], status)))
	}
	return true
}

func joinable(m *machine, id word) *thread {
	me := self(m)
	r := locked(m)
	defer r.mu.Unlock()
	t := r.thread(m, id)
	if t == me || t.detached || t.done == nil {
		panic(m.PermissionError("join", "thread", id))
	}
	return t
}

func detachThread(m *machine, a []word) bool {
	r := locked(m)
	defer r.mu.Unlock()
	t := r.thread(m, a[0])
	if t.detached = t.done != nil; t.ended {
		r.forget(m, t)
	}
	return true
}

func exitThread(m *machine, a []word) bool {
	if !m.IsThread() {
		panic(m.PermissionError("exit", "thread", m.Atom("main")))
	}
	t, status := self(m), m.Store(m.Term("exited", a[0]))
	r := locked(m)
	t.leaving = status // keeps its atoms while cleanup handlers run
	r.mu.Unlock()
	panic(engine.Stop{Err: &exit{status}})
}

func aliasThread(m *machine, a []word) bool {
	t, alias := self(m), m.AtomText(m.MustAtom(a[0]))
	r := locked(m)
	defer r.mu.Unlock()
	if t.alias != "" {
		panic(m.PermissionError("re-alias", "thread", m.Atom(t.alias)))
	}
	r.mustBeUnused(m, "thread", alias)
	t.alias, r.threads.byAlias[alias] = alias, t
	return true
}

func atExit(m *machine, a []word) bool {
	if !m.IsThread() {
		return m.Once(m.Caller(), m.Term("at_halt", a[0]))
	}
	t, goal := self(m), storeGoal(m, a[0])
	m.Charge(8 * int64(len(goal)))
	r := locked(m)
	defer r.mu.Unlock()
	t.exits = append(t.exits, goal)
	return true
}

func atStart(m *machine, a []word) bool {
	goal := m.StoreForever(m.Load(storeGoal(m, a[0])))
	m.Charge(8 * int64(len(goal)))
	r := locked(m)
	r.starts = append(slices.Clip(r.starts), goal)
	r.mu.Unlock()
	return m.Once(m.Caller(), a[0])
}

func threadProperty(m *machine, a []word) engine.Code {
	mustBeProperty(m, "thread_property", a[1], "id alias status detached debug engine thread system_thread_id affinity size")
	r := locked(m)
	defer r.mu.Unlock()
	var pairs []word
	add := func(t *thread, id word) {
		status := m.Atom("running")
		if t.status != nil {
			status = m.Load(t.status)
		} else if t.engine != nil && t.engine.client == nil {
			status = m.Atom("suspended")
		}
		pairs = append(pairs, m.Pair(id, m.Term("id", engine.Int(t.number))))
		if t.alias != "" {
			pairs = append(pairs, m.Pair(id, m.Term("alias", m.Atom(t.alias))))
		}
		pairs = append(pairs, m.Pair(id, m.Term("status", status)), m.Pair(id, m.Term("detached", engine.Bool(t.detached))))
		pairs = append(pairs, m.Pair(id, m.Term("engine", engine.Bool(t.engine != nil))))
		if t.engine != nil && t.engine.client != nil {
			pairs = append(pairs, m.Pair(id, m.Term("thread", termOf(m, t.engine.client))))
		}
	}
	if !a[0].IsVar() {
		add(r.thread(m, a[0]), a[0])
		return answer(m, a, pairs)
	}
	for _, t := range r.threads.all() {
		add(t, termOf(m, t))
	}
	return answer(m, a, pairs)
}

func isThread(m *machine, a []word) bool {
	r := locked(m)
	defer r.mu.Unlock()
	_, found := r.findThread(m, a[0])
	return found
}

func setConcurrency(m *machine, a []word) bool {
	old := runtime.GOMAXPROCS(0)
	if !m.Unify(a[0], engine.Int(int64(old))) {
		return false
	}
	if wanted := m.MustInt(a[1]); wanted > 0 && wanted != int64(old) {
		m.Require(engine.Process)
		runtime.GOMAXPROCS(int(min(wanted, 1024)))
	}
	return true
}
