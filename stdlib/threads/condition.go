package threads

import (
	"slices"
	"sync"
	"time"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
)

// condition is the threads that are in thread_wait/2 on one module. The registry's lock guards it.
type condition struct {
	turn    mutex // held while the goal of a wait or of an update runs
	waiters []*waiter
}

// Inherit keeps nothing: a frozen program has no threads.
func (*condition) Inherit(*condition) {}

// waiter is one call of thread_wait/2.
type waiter struct {
	m      *machine
	module word
	all    bool // any change in the module wakes it
	woken  chan struct{}

	mu    sync.Mutex
	preds []awaited
}

type awaited struct {
	pred           engine.Link
	adds, erasures bool
	changed        bool
}

func (w *waiter) wake() {
	select {
	case w.woken <- struct{}{}:
	default:
	}
}

// ClauseChanged wakes the waiter for another thread's change.
func (w *waiter) ClauseChanged(by *machine, pred engine.Link, added bool) {
	if by == w.m {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	due := w.all && pred.Module == w.module
	for i, p := range w.preds {
		if p.pred == pred && (added && p.adds || !added && p.erasures) {
			w.preds[i].changed, due = true, true
		}
	}
	if due {
		w.wake()
	}
}

// modified lists the predicates that have changed since it was last called.
func (w *waiter) modified(m *machine) word {
	w.mu.Lock()
	defer w.mu.Unlock()
	var indicators []word
	for i, p := range w.preds {
		if p.changed {
			indicators, w.preds[i].changed = append(indicators, m.FunctorIndicator(p.pred.Functor)), false
		}
	}
	return m.List(indicators...)
}

// awaitedOf reads PI, +PI or -PI, where the sign may also stand before the name alone.
func awaitedOf(m *machine, module, spec word) awaited {
	p := awaited{adds: true, erasures: true}
	unsigned := func(t word) word {
		switch t = m.MustBound(t); {
		case m.Is(t, engine.Functor(m.Atom("+"), 1)):
			p.erasures = false
		case m.Is(t, engine.Functor(m.Atom("-"), 1)):
			p.adds = false
		default:
			return t
		}
		return m.MustBound(m.Arg(t, 1))
	}
	module, plain := m.Strip(module, unsigned(spec))
	extra := int64(0)
	if m.Is(plain, engine.Functor(m.Atom("//"), 2)) {
		extra = 2
	} else if !m.Is(plain, engine.FunctorSlash) {
		panic(m.Expected("predicate_indicator", spec))
	}
	name, arity := m.MustAtom(unsigned(m.Arg(plain, 1))), m.MustInt(m.Arg(plain, 2))
	if arity < 0 || arity >= engine.MaxRegisters-extra {
		panic(m.TypeError("predicate_indicator", spec))
	}
	target := m.Pred(module, engine.Functor(name, int(arity+extra)))
	if found, _ := m.Resolve(target); found != nil {
		target = found
	}
	p.pred = engine.Link{Module: target.Module.Name, Functor: target.Functor}
	return p
}

// optionsOf returns the module of a wait or an update, and its options.
func optionsOf(m *machine, qualified word) (module word, list []word) {
	module, plain := m.Strip(m.Caller(), qualified)
	list = []word{plain}
	eachOption(m, list, func(name string, value word) {
		if name == "module" {
			module = m.MustAtom(value)
		}
	})
	return module, list
}

// whileHeld runs a goal once, while no other wait or update on the module does.
func (c *condition) whileHeld(m *machine, run func() bool) bool {
	me := self(m)
	for {
		r := locked(m)
		held := c.turn.try(me)
		r.mu.Unlock()
		if held == nil {
			break
		}
		wait(m, held, time.Time{})
	}
	defer func() {
		r := locked(m)
		defer r.mu.Unlock()
		r.leave(&c.turn, me)
	}()
	return run()
}

// defaultRetry is how often a wait tries its goal when nothing has woken it.
const defaultRetry = time.Second

func waitFor(m *machine, a []word) bool {
	caller, goal := m.Caller(), a[0]
	module, list := optionsOf(m, a[1])
	w := &waiter{m: m, module: module, woken: make(chan struct{}, 1)}
	deadline, retry, modified := deadlineOf(m, list), defaultRetry, m.NewVar()
	var db word
	eachOption(m, list, func(name string, value word) {
		switch name {
		case "retry_every":
			retry = durationOf(arith.Float(m, value))
		case "db":
			db = engine.Bool(m.MustBool(value))
		case "modified":
			modified = value
		case "wait_preds":
			for _, spec := range m.MustList(value) {
				w.preds = append(w.preds, awaitedOf(m, module, spec))
			}
		}
	})
	w.all = db == engine.AtomTrue || db == 0 && len(w.preds) == 0
	c := engine.OfModule[condition](m, m.Module(module))
	defer c.enter(m, w, goal)()
	defer m.WatchClauses(w)()
	for {
		// A try that fails leaves no bindings and no terms.
		try := m.Struct(engine.FunctorComma, m.Struct(engine.FunctorEqual, modified, w.modified(m)), m.Opaque(goal))
		if c.whileHeld(m, func() bool { return m.Once(caller, try) }) {
			return true
		}
		until := time.Now().Add(retry)
		if !deadline.IsZero() && !until.Before(deadline) {
			until = deadline
		}
		if !wait(m, w.woken, until) && until == deadline {
			return false
		}
	}
}

func (c *condition) enter(m *machine, w *waiter, goal word) (leave func()) {
	me := self(m)
	r := locked(m)
	defer r.mu.Unlock()
	if c.turn.owner == me {
		panic(m.PermissionError("wait", "thread", goal))
	}
	c.waiters = append(c.waiters, w)
	return func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		c.waiters = slices.DeleteFunc(c.waiters, func(other *waiter) bool { return other == w })
	}
}

func update(m *machine, a []word) bool {
	caller, goal := m.Caller(), a[0]
	module, list := optionsOf(m, a[1])
	everyone := true
	eachOption(m, list, func(name string, value word) {
		if name != "notify" {
			return
		}
		how := m.AtomText(m.MustAtom(value))
		if everyone = how == "broadcast"; !everyone && how != "signal" {
			panic(m.DomainError("notify", value))
		}
	})
	c := engine.OfModule[condition](m, m.Module(module))
	defer c.notify(m, everyone)
	return c.whileHeld(m, func() bool { return m.Once(caller, goal) })
}

func (c *condition) notify(m *machine, everyone bool) {
	r := locked(m)
	defer r.mu.Unlock()
	for _, w := range c.waiters {
		if w.wake(); !everyone {
			break
		}
	}
}
