package engine

import "context"

// A cleanup handler waits in a choice point that saves its module, catcher and
// goal, and the previous Machine.guard.

// graceCalls is how long a handler may run when the machine is being stopped.
const graceCalls = 100_000

func (m *Machine) callWithCleanup(setup, goal, catcher, cleanup Word) Code {
	module, builtin := m.context, m.running
	if setup != AtomTrue && !m.onceUninterrupted(module, setup) {
		return Fail
	}
	m.running = builtin
	_, plain := m.Strip(module, cleanup)
	m.MustCallable(plain)
	m.PushCleanup(module, catcher, cleanup)
	return m.CallGoal(module, goal)
}

func (m *Machine) onceUninterrupted(module, goal Word) bool {
	defer m.HoldSignals()()
	return m.Once(module, goal)
}

// PushCleanup does all of call_cleanup/3 but call the goal, which the caller does next.
func (m *Machine) PushCleanup(module, catcher, cleanup Word) {
	m.Try4(codeCleanupFail, m.Mark(), module, catcher, cleanup, Int(int64(m.guard)))
	m.guard = m.B
	m.Push1(codeCleanupExit, m.Barrier())
}

// runCleanup runs a handler whose choice point has been popped. Its failure is ignored.
func (m *Machine) runCleanup(saved [4]Word, reason Word) error {
	m.guard = int(saved[3].Int())
	mark := m.Mark()
	if !m.Unify(saved[1], reason) {
		m.Undo(mark)
		return nil
	}
	defer m.HoldSignals()() // or an alarm could cut the handler short
	_, err := m.TryOnce(saved[0], saved[2])
	return err
}

func cleanupExit(m *Machine) Code {
	if b := m.Pop(1)[0].Index(); m.B == b {
		m.B = m.choiceLink(b).previous()
		Rethrow(m.runCleanup([4]Word(m.choiceWords(b)), m.Atom("exit")))
	}
	return Proceed
}

func cleanupFail(m *Machine) Code {
	Rethrow(m.runCleanup([4]Word(m.Saved(4)), AtomFail))
	return Fail
}

//go:noinline
func (m *Machine) cleanUpAfterCut() {
	target := m.B
	for m.guard > target {
		saved := [4]Word(m.choiceWords(m.guard))
		m.B = max(target, int(saved[3].Int())) // protects the handlers still to run
		Rethrow(m.runCleanup(saved, AtomCut))
	}
	m.B = target
}

// cleanUpAfterThrow runs the handler just backtracked into. The first exception
// wins over any that the handler raises, unless that one cannot be caught.
func (m *Machine) cleanUpAfterThrow(thrown *Exception, how string) {
	saved := [4]Word(m.Saved(4))
	if thrown.stop == nil {
		err := m.runCleanup(saved, m.Term(how, m.loadBall(thrown)))
		if _, catchable := err.(*Exception); !catchable {
			Rethrow(err)
		}
		return
	}
	if _, halted := thrown.stop.(*Halt); halted {
		m.guard = int(saved[3].Int())
		return
	}
	// All handlers share one allowance, or each could start more.
	if m.graceEnd == 0 {
		m.graceEnd = m.Inferences() + graceCalls
	}
	ctx, budget := m.SetContext(context.Background()), m.SetBudget(m.graceEnd)
	_ = m.runCleanup(saved, m.Term(how, m.Atom("$aborted"))) // the stop wins
	m.SetContext(ctx)
	m.SetBudget(budget)
}
