package threads

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
)

// maxSignals is how many signals may wait for one thread.
const maxSignals = 1 << 16

func signalThread(m *machine, a []word) bool {
	goal := storeGoal(m, a[1])
	r := locked(m)
	defer r.mu.Unlock()
	t := r.thread(m, a[0])
	if t.m == nil {
		panic(m.ExistenceError("thread", a[0]))
	}
	if len(t.signals) >= maxSignals {
		panic(m.ResourceError("signals"))
	}
	t.signals = append(t.signals, goal)
	t.m.Signal(t.handleSignal)
	if t.m == m {
		m.Poke()
	}
	return true
}

func (t *thread) handleSignal(m *machine) {
	if goal := t.takeSignal(m); goal != nil {
		m.Once(engine.AtomUser, m.Load(goal))
	}
}

// takeSignal returns the first signal that is not blocked, or nil.
func (t *thread) takeSignal(m *machine) engine.Stored {
	r := locked(m)
	defer r.mu.Unlock()
	if t.m == nil { // its goal has ended meanwhile
		return nil
	}
	for i, goal := range t.signals {
		if slices.ContainsFunc(t.blocked, func(pattern engine.Stored) bool { return m.CanUnify(m.Load(pattern), m.Load(goal)) }) {
			continue
		}
		copy(t.signals[1:], t.signals[:i])
		t.signals = t.signals[1:]
		return goal
	}
	return nil
}

// patternOf qualifies a pattern as signals are.
func patternOf(m *machine, pattern word) word {
	if m.Is(pattern, engine.FunctorColon) && m.Arg(pattern, 1).IsVar() {
		return pattern
	}
	module, pattern := m.Strip(m.Caller(), pattern)
	return m.Struct(engine.FunctorColon, module, pattern)
}

func blockSignals(m *machine, a []word) bool {
	t, pattern := self(m), m.Store(patternOf(m, a[0]))
	r := locked(m)
	defer r.mu.Unlock()
	if len(t.blocked) >= maxSignals {
		panic(m.ResourceError("signals"))
	}
	t.blocked = append(t.blocked, pattern)
	return true
}

func unblockSignals(m *machine, a []word) bool {
	t, general := self(m), patternOf(m, a[0])
	// Only this thread changes its patterns.
	kept := slices.DeleteFunc(slices.Clone(t.blocked), func(pattern engine.Stored) bool {
		return m.Once(engine.AtomSystem, m.Term("subsumes_term", general, m.Load(pattern)))
	})
	r := locked(m)
	t.blocked = kept
	for range t.signals {
		m.Signal(t.handleSignal)
	}
	r.mu.Unlock()
	m.Poll()
	return true
}

// shown leaves out the module of a signal where it is the caller's.
func shown(m *machine, signal word) word {
	if m.Arg(signal, 1) == m.Caller() {
		return m.Arg(signal, 2)
	}
	return signal
}

func pendingSignals(m *machine, a []word) bool {
	t := self(m)
	r := locked(m)
	defer r.mu.Unlock()
	var goals []word
	for _, goal := range t.signals {
		goals = append(goals, shown(m, m.Load(goal)))
	}
	return m.Unify(a[0], m.List(goals...))
}

func removeSignals(m *machine, a []word) bool {
	t, pattern := self(m), patternOf(m, a[0])
	r := locked(m)
	defer r.mu.Unlock()
	var removed []word
	var kept []engine.Stored
	for _, goal := range t.signals {
		if signal := m.Load(goal); m.CanUnify(pattern, signal) {
			removed = append(removed, shown(m, signal))
		} else {
			kept = append(kept, goal)
		}
	}
	t.signals = kept
	return m.Unify(a[1], m.List(removed...))
}
