package limits

import "github.com/pl2go/pl2go/rt/engine"

// runAside runs a goal between two calls, and keeps nothing of it but an error.
func runAside(m *machine, goal engine.Stored) {
	var q engine.Query
	_, err := q.StartGoal(m, engine.AtomUser, m.Load(goal))
	undone := q.Undo()
	engine.Rethrow(err)
	engine.Rethrow(undone)
}

func signalAtomic(m *machine, a []word) bool {
	defer m.HoldSignals()()
	return m.Once(m.Caller(), a[0])
}

// undo is a control built-in, so that the choice point before it is a real one and not a jump.
func undo(m *machine, a []word) engine.Code {
	module, plain := m.Strip(m.Caller(), a[0])
	goal := m.StoreForever(m.Qualify(module, m.MustCallable(plain)))
	m.SignalOnUndo(func(m *machine) { runAside(m, goal) })
	return engine.Proceed
}
