package engine

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// crew is the machines of a world that has threads.
type crew struct {
	mu       sync.Mutex
	changed  sync.Cond
	machines []*Machine
	resting  int
	stopping atomic.Bool // one machine wants the others at rest, to collect atoms

	size   atomic.Int64
	joined atomic.Int64 // ever
	stacks atomic.Int64 // bytes, as each machine last reported

	watchers atomic.Pointer[[]ClauseWatcher]
}

// seat is a machine's place in its crew.
type seat struct {
	index   int   // in crew.machines
	parked  int64 // the bytes of its stacks while it is parked, and else 0
	largest int64 // the most that those have been
}

// ThreadBytes is what a thread is charged before its stacks grow.
const ThreadBytes = 32 << 10

// stopPatience is how long threads are kept waiting for one that does not come to rest.
const stopPatience = 20 * time.Millisecond

// NewThread returns a machine with its own stacks and [Local] state that shares
// m's atoms, predicates, [Shared] state, grants and budgets, and may run beside
// it. Its goroutine calls [Machine.EndThread] when it is done.
func (m *Machine) NewThread() *Machine {
	m.Charge(ThreadBytes)
	c := &m.world.crew
	if !m.world.threaded {
		m.world.threaded, c.changed.L = true, &c.mu
		c.join(m)
	}
	thread := newMachine(m.program, m.world, m.Settings)
	thread.isThread = true
	if m.meter.budget != 0 && m.meter.pool == nil {
		m.meter.pool, m.meter.pooled = new(atomic.Int64), m.Inferences()
		m.meter.pool.Store(m.meter.budget - m.meter.pooled)
	}
	thread.meter.ctx, thread.meter.pool = m.meter.ctx, m.meter.pool
	c.join(thread)
	thread.chooseCode() // a change from here on signals it
	return thread
}

// EndThread closes the [Local] state of a machine made by [Machine.NewThread].
func (m *Machine) EndThread() error {
	err := m.states.close()
	m.Charge(-ThreadBytes)
	if m.meter.pool != nil {
		m.drawOnPool()
	}
	c := &m.world.crew
	c.stacks.Add(-m.reported)
	c.mu.Lock()
	defer c.mu.Unlock()
	last := c.machines[len(c.machines)-1]
	c.machines[m.seat.index], last.seat.index = last, m.seat.index
	c.machines = slices.Delete(c.machines, len(c.machines)-1, len(c.machines))
	c.size.Add(-1)
	c.changed.Broadcast()
	return err
}

// Threaded reports whether [Shared] state may be in use by other goroutines.
func (m *Machine) Threaded() bool { return m.world.threaded }

// IsThread reports whether m was made by [Machine.NewThread].
func (m *Machine) IsThread() bool { return m.isThread }

// Threads returns how many threads are running, and how many there have been, with the main one.
func (m *Machine) Threads() (running, made int64) {
	return max(m.world.crew.size.Load(), 1), max(m.world.crew.joined.Load(), 1)
}

func (c *crew) join(m *Machine) {
	c.mu.Lock()
	defer c.mu.Unlock()
	m.seat.index, c.machines = len(c.machines), append(c.machines, m)
	c.size.Add(1)
	c.joined.Add(1)
}

func (c *crew) list() []*Machine {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.machines)
}

// Rest runs wait, which blocks and touches no term, while other threads are free
// to collect atoms. The caller holds no atom but in terms and in its arguments.
func (m *Machine) Rest(wait func()) {
	m.BeginRest()
	wait()
	m.EndRest()
}

// BeginRest starts a [Machine.Rest] that lasts until [Machine.EndRest].
func (m *Machine) BeginRest() {
	if !m.world.threaded {
		return
	}
	c := &m.world.crew
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.resting++; c.stopping.Load() {
		c.changed.Broadcast()
	}
}

// EndRest waits for any collection of atoms to end.
func (m *Machine) EndRest() {
	if !m.world.threaded {
		return
	}
	c := &m.world.crew
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.stopping.Load() {
		c.changed.Wait()
	}
	c.resting--
}

// Doze blocks until done is closed or the timer expires, or [Machine.Poll] may
// have something to do. It is a rest in which the caller may hold atoms: only
// those made meanwhile are collected.
func (m *Machine) Doze(done <-chan struct{}, expired <-chan time.Time) {
	births, signalled := m.scope.births, m.Signalled()
	m.world.lockAtoms()
	m.scope.births = m.world.atoms.births
	m.world.unlockAtoms()
	m.Rest(func() {
		select {
		case <-done:
		case <-expired:
		case <-signalled:
		case <-m.Context().Done():
		}
	})
	m.scope.births = births
}

// stopCrew returns all machines once the others rest, or nil if they do not soon.
func (m *Machine) stopCrew() []*Machine {
	c := &m.world.crew
	if !c.stopping.CompareAndSwap(false, true) {
		return nil
	}
	late := false
	timer := time.AfterFunc(stopPatience, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		late = true
		c.changed.Broadcast()
	})
	defer timer.Stop()
	c.mu.Lock()
	for c.resting < len(c.machines)-1 && !late {
		c.changed.Wait()
	}
	machines, stopped := c.machines, c.resting == len(c.machines)-1
	c.mu.Unlock()
	if !stopped {
		m.releaseCrew()
		return nil
	}
	return machines
}

func (m *Machine) releaseCrew() {
	c := &m.world.crew
	c.mu.Lock()
	defer c.mu.Unlock()
	c.stopping.Store(false)
	c.changed.Broadcast()
}

// serveCrew is the part of a service that only threads need.
func (m *Machine) serveCrew() {
	c := &m.world.crew
	if c.stopping.Load() {
		m.Rest(func() {})
	}
	if own := m.stackBytes(); own>>20 != m.reported>>20 {
		c.stacks.Add(own - m.reported)
		m.reported = own
	}
}

// othersStacks is what the other threads' stacks add to m's use of memory. They
// count only against a thread that takes at least its share, so that the one
// which runs away gets the error.
func (m *Machine) othersStacks() int64 {
	if m.reported == 0 {
		return 0
	}
	c := &m.world.crew
	if all := c.stacks.Load(); m.reported*c.size.Load() >= all {
		return all - m.reported
	}
	return 0
}

// drawOnPool pays for the calls since the last time, and reports whether the budget is spent.
func (m *Machine) drawOnPool() bool {
	spent := m.Inferences() - m.meter.pooled
	m.meter.pooled += spent
	return m.meter.pool.Add(-spent) < 0
}
