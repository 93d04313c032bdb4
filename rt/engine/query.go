package engine

import (
	"fmt"
	"runtime/debug"
)

// MaxNesting is how many queries can be open inside each other. Each holds a
// few kilobytes of Go's stack.
const MaxNesting = 5000

// scope is the innermost open query. Nothing older than it is moved or freed.
// With four fields or fewer, Go copies it in registers.
type scope struct {
	heap, stack int
	births      uint64
	depth       int
}

// Query runs a goal from Go, at the top or from inside a built-in. Queries
// nest: the newest must be ended first, with [Query.Cut] or [Query.Undo],
// whatever it returned. The terms that existed when it started stay where they
// are; newer ones are valid until the next call of [Query.Next].
//
// An error is an [*Exception], or the error of a [Stop].
type Query struct {
	m        *Machine
	outer    scope
	inner    scope
	choice   int // end of the choice point under the goal
	e        int
	answers  int
	majorAt  int
	finished bool
	woken    bool
	swept    bool
	wary     bool
	aside    *aside

	context   Word
	running   *Builtin
	resume    Code
	arity     int
	ball      *Exception
	registers int // where the outer query's registers are in Machine.shelved
	origin    Located
}

// Start calls p with args, and runs to the first answer.
func (q *Query) Start(m *Machine, p *Pred, args ...Word) (bool, error) {
	q.m, q.outer, q.e, q.answers, q.majorAt = m, m.scope, m.E, len(m.answers), m.gc.majorAt
	q.finished, q.woken, q.ball = false, m.fuel < 0, m.ball
	q.wary, q.aside, m.reserve = m.Wary(), m.aside, 0
	q.context, q.running, q.resume, q.arity = m.context, m.running, m.resume, m.arity
	if m.scope.depth > 0 {
		q.registers, m.shelved = len(m.shelved), append(m.shelved, m.A[:KeptRegisters]...)
		q.origin, m.Origin = m.Origin, nil
	} else {
		m.graceEnd = 0
	}
	m.fuel, m.ball = m.fuelLeft(), nil
	inner := scope{heap: len(m.Heap), stack: m.top(), depth: m.scope.depth + 1}
	if !m.isThread || inner.depth > 1 {
		m.world.lockAtoms()
		inner.births = m.world.atoms.births
		m.world.unlockAtoms()
	}
	m.scope, q.inner, q.swept, m.sweptAtoms = inner, inner, m.sweptAtoms, false
	m.Try1(codeExhausted, m.Mark(), Zero)
	q.choice = m.B
	m.Push1(codeSolved, m.Barrier())
	if m.scope.depth > MaxNesting {
		m.ball = m.ResourceError("nested_queries")
		return q.run(nil, codeThrow)
	}
	//lint:ignore S1001 a loop is quicker for so few words
	for i, w := range args {
		m.A[i] = w
	}
	return q.run(p, 0)
}

// StartGoal calls goal in a module, and runs to the first answer.
func (q *Query) StartGoal(m *Machine, module, goal Word) (bool, error) {
	return q.Start(m, m.Pred(module, FunctorCall), goal)
}

// Next backtracks, and runs to the next answer.
func (q *Query) Next() (bool, error) {
	if q.finished {
		return false, nil
	}
	return q.run(nil, Fail)
}

func (q *Query) run(p *Pred, code Code) (bool, error) {
	m := q.m
	for code = q.protected(p, code); code == codeThrow; {
		code = q.protected(nil, code)
	}
	m.E = q.e
	if code == codeSolved {
		return true, nil
	}
	q.finished = true
	thrown := m.ball
	m.ball = nil
	switch {
	case thrown == nil:
		return false, nil
	case thrown.stop != nil:
		return false, thrown.stop
	}
	return false, thrown
}

// protected runs the trampoline. It turns a panic into Machine.ball, and then returns codeThrow.
func (q *Query) protected(p *Pred, code Code) (result Code) {
	m := q.m
	result = codeThrow
	defer func() {
		if result == codeThrow {
			m.recovered(recover())
			m.scope = q.inner
		}
	}()
	if p != nil {
		code = m.Call(p)
	}
	return m.trampoline(code)
}

func (m *Machine) recovered(value any) {
	m.spill, m.work, m.seen = m.spill[:0], m.work[:0], nil
	if m.fuelLeft() < 0 {
		m.fuel++
	}
	switch value := value.(type) {
	case nil: // the goroutine is exiting
	case *Exception:
		m.ball = value
		value.NoteOrigin(m.Origin)
		m.recordGoCallers(value)
	case Stop:
		m.ball = &Exception{stop: value.Err}
	default:
		m.ball = m.Error(m.Term("system_error", m.Atom(fmt.Sprint(value))))
		m.ball.GoStack = debug.Stack()
	}
	m.Origin = nil
}

// Cut ends the query and keeps the bindings of its last answer. The error is that of a cleanup handler.
func (q *Query) Cut() error { return q.end(false) }

// Undo ends the query, takes back its bindings and frees its terms. The error is that of a cleanup handler.
func (q *Query) Undo() error { return q.end(true) }

func (q *Query) end(undo bool) (err error) {
	m := q.m
	if m == nil {
		return nil
	}
	if !q.finished {
		for m.guard > q.choice {
			saved := [4]Word(m.choiceWords(m.guard))
			m.B = max(q.choice, int(saved[3].Int()))
			if failure := m.runCleanup(saved, AtomCut); err == nil {
				err = failure
			}
		}
		if m.B = q.choice; undo {
			m.backtrack()
		} else {
			m.B = m.choiceLink(q.choice).previous()
		}
	}
	if m.sweptAtoms {
		// The older atoms are due too, but only out there: a collection in the
		// next inner query would free none of them, and ask for another.
		m.sweepBelow = max(m.sweepBelow, q.outer.depth+1)
		m.Poke()
	}
	m.sweptAtoms = q.swept
	m.scope, m.E, m.answers, m.ball = q.outer, q.e, m.answers[:q.answers], q.ball
	m.gc.majorAt = min(m.gc.majorAt, q.majorAt)
	m.context, m.running, m.resume, m.arity = q.context, q.running, q.resume, q.arity
	if m.scope.depth > 0 {
		copy(m.A[:KeptRegisters], m.shelved[q.registers:])
		m.shelved, m.Origin = m.shelved[:q.registers], q.origin
		m.noteGrowth()
		if q.wary || m.redirected || m.aside != q.aside {
			m.beWary() // the caller may be compiled code
		}
	}
	if q.woken {
		m.fuel, m.wakeBuried = m.fuel|-1<<62, true
	}
	q.m, q.finished = nil, true
	return err
}

// TryOnce runs goal in a module for its first answer, whose bindings it keeps.
func (m *Machine) TryOnce(module, goal Word) (bool, error) {
	var q Query
	ok, err := q.StartGoal(m, module, goal)
	if cutErr := q.Cut(); err == nil && cutErr != nil {
		return false, cutErr
	}
	return ok, err
}

// Once is [Machine.TryOnce] for a built-in: it passes any error on.
func (m *Machine) Once(module, goal Word) bool {
	ok, err := m.TryOnce(module, goal)
	Rethrow(err)
	return ok
}

// Protect runs f as if it were a built-in, and returns what it raises. The
// terms that f makes stay on the heap, unless it raises an error.
func (m *Machine) Protect(f func()) error { return m.protect(f, false) }

// Isolate is [Machine.Protect], but takes back f's bindings and frees its terms.
func (m *Machine) Isolate(f func()) error { return m.protect(f, true) }

func (m *Machine) protect(f func(), undo bool) error {
	p := &Pred{Module: m.Module(m.context), Functor: Functor(AtomCall, 0)}
	p.def.Store(&Definition{Body: protectedCall(f)})
	var q Query
	_, err := q.Start(m, p)
	_ = q.end(undo) // f leaves no handlers
	return err
}

type protectedCall func()

func (f protectedCall) Call(m *Machine, _ *Pred) Code {
	m.running = nil
	f()
	return codeSolved // not Proceed, after which a collection could move f's terms
}

// Depth returns the number of open queries.
func (m *Machine) Depth() int { return m.scope.depth }

// Discard frees the terms made since [Machine.Top] returned top, unless one
// outlives backtracking. Nothing older may have been bound to them.
func (m *Machine) Discard(top Word) {
	cells := max(top.Index(), m.gc.frozen)
	if cells < len(m.Heap) {
		m.Heap, m.floor, m.hb = m.Heap[:cells], min(m.floor, cells), min(m.hb, pointer(cells, TagRef))
	}
}
