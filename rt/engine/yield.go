package engine

// Tick spends the fuel of one call, and reports whether none was left. The
// caller then returns [Machine.Bounce] to its own entry.
func (m *Machine) Tick() bool {
	m.fuel--
	return m.fuel < 0
}

// TickLeaf is [Machine.Tick] for a predicate that calls nothing. It counts the
// call but takes no fuel, so that it is a loop that yields, and goes on as it was.
func (m *Machine) TickLeaf() bool {
	m.meter.spent++
	return m.fuel < m.reserve
}

// Bounce leaves Go's stack, lets the engine do any rare work that is due, and
// then runs code with args in the registers.
//
//go:noinline
func (m *Machine) Bounce(code Code, args ...Word) Code {
	m.resume, m.arity = code, copy(m.A[:], args)
	return Yield
}

// PendingBarrier stands for a cut barrier among the words of a suspended frame.
// It becomes the barrier from just before that clause's own suspended choice point.
const PendingBarrier = ^Word(0)

// Suspend is what a caller does, before it returns [Yield] too, when a plain
// function has yielded: its frame will be pushed before the callee goes on.
//
//go:noinline
func (m *Machine) Suspend(code Code, saved ...Word) {
	//lint:ignore S1011 a loop is quicker for so few words
	for _, w := range saved {
		m.spill = append(m.spill, w)
	}
	m.spill = append(m.spill, link(0, len(saved), code))
}

// SuspendChoice follows [Machine.Suspend] in a clause whose guard yielded: a
// choice point will be pushed under its frame. The last word is the set of
// clauses left, which may be empty.
//
//go:noinline
func (m *Machine) SuspendChoice(code Code, mark Mark, saved ...Word) Code {
	if saved[len(saved)-1] == Zero {
		return Yield
	}
	m.spill = append(m.spill, saved...)
	m.spill = append(m.spill, link(int(mark)+1, len(saved), code))
	return Yield
}

// afterYield pushes what was suspended, outermost first, and does the rare work.
func (m *Machine) afterYield() Code {
	barrier := m.Barrier()
	for end := len(m.spill); end > 0; {
		head := m.spill[end-1]
		saved := m.spill[end-1-head.size() : end-1]
		end -= len(saved) + 1
		if mark := head.previous(); mark > 0 {
			m.Try(head.code(), Mark(mark-1), saved...)
			continue
		}
		if head.code() == codeClaimExit {
			m.pushSuspendedClaim(saved)
			barrier = m.Barrier()
			continue
		}
		m.Stack = m.Stack[:m.top()]
		for _, w := range saved {
			if w == PendingBarrier {
				w = barrier
			}
			m.Stack = append(m.Stack, w)
		}
		m.Stack = append(m.Stack, head|Word(m.E)<<linkShift)
		m.E, barrier = len(m.Stack), m.Barrier()
	}
	m.spill = m.spill[:0]
	if m.fuel <= 0 && m.resume != codeThrow {
		m.service()
	}
	return m.resume
}

// SuspendResult comes before [Machine.Suspend] in a plain function that has a
// result to give. It is unified with its variable when the callee is done.
//
//go:noinline
func (m *Machine) SuspendResult(variable, value Word) { m.Suspend(codeUnify, variable, value) }

func unifySaved(m *Machine) Code {
	saved := m.Pop(2)
	return ProceedIf(m.Unify(saved[0], saved[1]))
}

// Deliver gives a result of a plain function to the new variable that waits for it.
func (m *Machine) Deliver(result Code, variable, value Word) Code {
	if result == Fail || result == Yield && m.resume == codeThrow {
		return result
	}
	for end := len(m.spill); end > 0; end -= m.spill[end-1].size() + 1 {
		if m.spill[end-1].previous() > 0 { // backtracking to this choice point would undo a binding made now
			m.SuspendResult(variable, value)
			return result
		}
	}
	m.Unify(variable, value)
	return result
}
