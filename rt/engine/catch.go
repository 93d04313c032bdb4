package engine

import "slices"

// Exception is a thrown term on its way to a catch/3, or out of a query.
type Exception struct {
	// Ball is the term. Its atoms last until the machine next runs a goal.
	Ball Stored
	// GoStack is set if the term stands for a panic in Go code.
	GoStack []byte

	stop  error // set instead of Ball when nothing may catch it
	shown bool  // prolog_exception_hook/4 has seen it
	trace trace
}

func (e *Exception) Error() string { return "uncaught Prolog exception" }

// Stop is a panic value that ends every open query with Err: catch/3 cannot
// catch it. Cleanup handlers still run, briefly, unless Err is a [Halt].
type Stop struct{ Err error }

// Halt is the error of a query that called halt/1.
type Halt struct{ Status int }

func (h *Halt) Error() string { return "halt" }

// Exception returns ball as a value to panic with.
func (m *Machine) Exception(ball Word) *Exception { return &Exception{Ball: m.Store(ball)} }

// Throw is throw/1, for a step or a plain function to return. It is much cheaper than a panic.
func (m *Machine) Throw(ball Word) Code {
	if m.Deref(ball).IsVar() {
		panic(m.ErrorIn(m.Atom("instantiation_error"), "throw", 1))
	}
	m.ball = m.Exception(ball)
	m.resume, m.arity = codeThrow, 0
	return Yield
}

// ThrowAt is [Machine.Throw] from a line of the compiled predicate with this index.
func (m *Machine) ThrowAt(ball Word, pred, line int32) Code {
	m.Throw(ball)
	m.ball.trace.thrower = [2]int32{pred + 1, line}
	return Yield
}

// Rethrow passes on the error of a query inside a built-in, if there is one.
func Rethrow(err error) {
	if thrown, ok := err.(*Exception); ok {
		panic(thrown)
	} else if err != nil {
		panic(Stop{err})
	}
}

func catch(m *Machine, a []Word) Code {
	m.PushCatch(m.context, a[1], a[2])
	return m.CallGoal(m.context, a[0])
}

// PushCatch does all of catch/3 but call the goal, which the caller does next.
// The choice point keeps the state to go back to. The catch is active only
// while its frame is part of the continuation.
func (m *Machine) PushCatch(module, catcher, recovery Word) {
	m.Try3(codeCatchFail, m.Mark(), module, catcher, recovery)
	m.Push1(codeCatchExit, m.Barrier())
}

func catchExit(m *Machine) Code {
	if b := m.Pop(1)[0].Index(); m.B == b {
		m.B = m.choiceLink(b).previous()
	}
	return Proceed
}

// throwBall unwinds to the catch/3 that takes Machine.ball, or out of the query.
func throwBall(m *Machine) Code {
	m.running = nil
	if m.ball.stop == nil {
		if code := m.showBall(); code != codeThrow {
			return code
		}
	}
	thrown, origin, wanted := m.ball, m.E, 0 // how many callers the next catch/3 wants to see
	var unfinished []int                     // the choice points of the cleanup handlers whose goals have not exited, newest first
	for e := m.E; ; {
		switch head := m.Stack[e-1]; {
		case head.code() == codeSolved:
			m.recordFrames(thrown, origin)
			m.unwindTo(m.Stack[e-2].Index(), thrown, unfinished)
			m.ball = thrown
			return codeExhausted
		case head.code() == codeCatchExit && thrown.stop == nil:
			b := m.Stack[e-2].Index()
			if m.guard > b || wanted > 0 {
				m.recordFrames(thrown, origin)
			}
			m.unwindTo(b, thrown, unfinished)
			unfinished = unfinished[:0]
			saved := [3]Word(m.Saved(3))
			mark := m.Mark()
			if wanted > 0 && m.unifyTraced(saved[1], thrown, wanted) || m.Unify(saved[1], m.loadBall(thrown)) {
				m.ball = nil
				m.Push3(codeSolveNext, saved[0], m.Opaque(saved[2]), m.Barrier())
				if m.Wary() { // goals of undo/1 are due
					return m.Bounce(Proceed)
				}
				return Proceed
			}
			m.Undo(mark)
			m.recordFrames(thrown, origin)
			e, wanted = m.E, 0
		case head.code() == codeTraced:
			e, wanted = head.previous(), int(m.Stack[e-2].Int())
		case head.code() == codeGather: // the answers of a findall/3 that is left
			m.answers = m.answers[:m.choiceWords(m.Stack[e-2].Index())[2].Int()]
			e = head.previous()
		case head.code() == codeCleanupExit:
			unfinished = append(unfinished, m.Stack[e-2].Index())
			e = head.previous()
		default:
			e = head.previous()
		}
	}
}

// loadBall may pass the memory limit: other threads can have taken what unwinding
// has freed, and an error here would be thrown at the same handler for ever.
func (m *Machine) loadBall(thrown *Exception) Word {
	const wrapping = 2 // the cells of exception(Ball)
	cells := len(thrown.Ball) + wrapping
	m.Heap = slices.Grow(m.Heap, cells)
	m.gc.affordable = max(m.gc.affordable, len(m.Heap)+cells)
	return m.Load(thrown.Ball)
}

// unwindTo backtracks into the choice point that ends at b, running the cleanup handlers on the way.
func (m *Machine) unwindTo(b int, thrown *Exception, unfinished []int) {
	for m.guard > b {
		how := "external_exception"
		for ; len(unfinished) > 0 && unfinished[0] >= m.guard; unfinished = unfinished[1:] {
			if unfinished[0] == m.guard {
				how = "exception"
			}
		}
		m.B = m.guard
		m.backtrack()
		m.cleanUpAfterThrow(thrown, how)
	}
	m.B = b
	m.backtrack()
}
