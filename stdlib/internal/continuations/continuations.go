// Package continuations has the built-ins of delimited continuations.
package continuations

import "github.com/pl2go/pl2go/rt/engine"

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "reset(0Goal, ?Ball, -Continuation) is nondet", Doc: "Runs Goal until it shifts Ball, when Continuation is the goal that runs the rest; if it never does, Continuation is 0.", Control: reset},
	{Spec: "shift(+Ball) is det", Doc: "Returns from the nearest reset/3 whose ball unifies with Ball.", Control: shift},
	{Spec: "shift_for_copy(+Ball) is det", Doc: "The same as shift/1, whose continuations can always be copied.", Control: shift},
	{Spec: "call_continuation(+Parts) is nondet", Doc: "Runs what shift/1 took.", Control: callContinuation},
}

// prompt is the frame of reset/3. It saves the ball and the continuation.
type prompt struct{}

func (prompt) Resume(m *machine, saved []word) engine.Code {
	return engine.ProceedIf(m.UnifySimple(saved[1], engine.Zero))
}

func reset(m *machine, a []word) engine.Code {
	m.Continue(prompt{}, a[1], a[2])
	return m.CallGoal(m.Caller(), a[0])
}

// partFrames is the most frames that are put back on the stack at once. The
// others stay in their term, which the next shift shares instead of copying.
const partFrames = 8

func shift(m *machine, a []word) engine.Code {
	ball := a[0]
	code, data := m.Capture(func(r engine.Resumer, saved []word) bool {
		_, ok := r.(prompt)
		return ok && m.CanUnify(saved[0], ball)
	})
	if code == nil {
		panic(m.ErrorWith(m.Term("existence_error", m.Atom("reset"), ball), m.Atom("No matching reset/3 call")))
	}
	saved := m.Pop(2)
	var parts []word
	for part, words := range code.Parts(m, data, partFrames) {
		parts = append(parts, m.Pair(m.NewBlob(part), words))
	}
	rest := m.Term("call_continuation", m.List(parts...))
	return engine.ProceedIf(m.Unify(saved[0], ball) && m.Unify(saved[1], rest))
}

func callContinuation(m *machine, a []word) engine.Code {
	return laterParts{}.Resume(m, []word{a[0], m.Barrier()})
}

// laterParts is the frame under a part of a continuation. It saves the list of the others, and what a cut in them goes back to.
type laterParts struct{}

func (later laterParts) Resume(m *machine, saved []word) engine.Code {
	parts, barrier := m.Deref(saved[0]), saved[1]
	if parts == engine.Nil {
		return engine.Proceed
	} else if !parts.IsCons() {
		panic(m.Expected("list", parts))
	}
	part, others := m.Deref(m.Head(parts)), m.Deref(m.Tail(parts))
	if !m.Is(part, engine.FunctorPair) {
		panic(m.Expected("continuation", part))
	}
	code, ok := m.Blob(m.Arg(part, 1)).(*engine.Continuation)
	if !ok || len(m.Args(m.Arg(part, 2))) != code.Words() {
		panic(m.TypeError("continuation", part))
	}
	if others != engine.Nil {
		m.Spend(1) // the list may be cyclic
		m.Continue(later, others, barrier)
	}
	m.PushContinuation(code, m.Arg(part, 2), barrier)
	return engine.Proceed
}
