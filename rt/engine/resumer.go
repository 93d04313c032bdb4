package engine

import "cmp"

// Resumer is code in a frame or a choice point that has no code number: part
// of a built-in or of the interpreter, with any Go state that it needs.
type Resumer interface {
	// Resume runs once the frame or choice point is popped. The next push
	// overwrites saved. Terms are kept there, never in the Resumer.
	Resume(m *Machine, saved []Word) Code
}

// ResumeFunc is a function as a [Resumer].
type ResumeFunc func(m *Machine, saved []Word) Code

// Resume calls f.
func (f ResumeFunc) Resume(m *Machine, saved []Word) Code { return f(m, saved) }

// setSide stores the Go part of what ends at this stack position. Each such
// frame has two cells or more, so half as many slots as cells are enough.
func (m *Machine) setSide(end int, r Resumer) {
	if slot := end >> 1; slot >= len(m.side) {
		// Doubling, where append would add a quarter: each copy holds up Go's collector.
		// The stack and its slots together reach the memory limit at a 32nd of it.
		most := int(min(m.memoryLimit(), cmp.Or(m.Settings.StackLimit, MaxMemoryLimit))/32) + nurseryCells
		if slot >= cap(m.side) {
			m.side = append(make([]Resumer, 0, max(min(2*slot, most), slot+slot/8+16)), m.side...)
		}
		m.side = m.side[:cap(m.side)]
	}
	m.side[end>>1] = r
}

// Continue pushes a frame that r resumes.
func (m *Machine) Continue(r Resumer, saved ...Word) {
	m.Stack = m.Stack[:m.top()]
	if len(saved) == 0 {
		m.Stack = append(m.Stack, Zero)
	}
	//lint:ignore S1011 a loop is quicker for so few words
	for _, w := range saved {
		m.Stack = append(m.Stack, w)
	}
	m.Stack = append(m.Stack, link(m.E, len(saved), codeResume))
	m.E = len(m.Stack)
	m.setSide(m.E, r)
}

// Alternative pushes a choice point that r resumes, after the bindings since mark are undone.
func (m *Machine) Alternative(r Resumer, mark Mark, saved ...Word) {
	m.Try(codeRetry, mark, saved...)
	m.setSide(m.B, r)
}

// NextResumer returns the Resumer of the newest frame, or nil if it has none.
// With [Machine.Pop] it lets the interpreter return without the trampoline.
func (m *Machine) NextResumer() Resumer {
	if m.Stack[m.E-1].code() != codeResume {
		return nil
	}
	return m.side[m.E>>1]
}

// Backtrack does what returning [Fail] does, if the newest choice point has a
// Resumer, and returns that with its saved words. If not, it does nothing.
func (m *Machine) Backtrack() (Resumer, []Word) {
	if m.choiceLink(m.B).code() != codeRetry {
		return nil, nil
	}
	m.backtrack()
	return m.side[m.taken>>1], m.choiceWords(m.taken)
}

func resumeFrame(m *Machine) Code {
	r := m.side[m.E>>1]
	return r.Resume(m, m.Pop(m.frameSize(m.E)))
}

// retryChoice spends fuel, since a loop may do nothing but backtrack into a built-in.
func retryChoice(m *Machine) Code {
	if m.Tick() {
		m.Rearm()
		m.fuel++
		m.meter.granted++
		return m.Bounce(codeRetryNow)
	}
	return m.side[m.taken>>1].Resume(m, m.choiceWords(m.taken))
}

func retryNow(m *Machine) Code {
	m.backtrack()
	return m.side[m.taken>>1].Resume(m, m.choiceWords(m.taken))
}

// Generator gives the answers of a nondeterministic built-in, one a call. It
// gets the built-in's arguments, dereferenced, and must hold no other terms. It
// returns ok if it bound an answer, and more unless it is sure that none is left.
type Generator func(m *Machine, a []Word) (ok, more bool)

// Generate is the body of a nondeterministic built-in: it calls next for an
// answer now and on each backtrack, undoing its bindings in between.
func (m *Machine) Generate(a []Word, next Generator) Code {
	return (&generation{next, m.running, m.context}).Resume(m, a)
}

// GenerateFrom is [Machine.Generate] over n candidates: try binds the ith, from 0, or fails.
func (m *Machine) GenerateFrom(a []Word, n int, try func(m *Machine, a []Word, i int) bool) Code {
	if n == 0 {
		return Fail
	}
	i := -1
	return m.Generate(a, func(m *Machine, a []Word) (ok, more bool) {
		i++
		return try(m, a, i), i < n-1
	})
}

// UnifyEach unifies t with each of the candidates in turn.
func (m *Machine) UnifyEach(t Word, candidates []Word) Code {
	return unifyEach(m, []Word{t, m.List(candidates...)})
}

func unifyEach(m *Machine, saved []Word) Code {
	t, list := saved[0], saved[1]
	for mark := m.Mark(); list != Nil; m.Undo(mark) {
		candidate := m.Head(list)
		if list = m.Tail(list); m.Unify(t, candidate) {
			if list != Nil {
				m.Alternative(ResumeFunc(unifyEach), mark, t, list)
			}
			return Proceed
		}
	}
	return Fail
}

type generation struct {
	next    Generator
	builtin *Builtin
	context Word
}

func (g *generation) Resume(m *Machine, saved []Word) Code {
	m.running, m.context = g.builtin, g.context
	a := m.A[:copy(m.A[:], saved)]
	m.Alternative(g, m.Mark(), a...)
	barrier := m.B
	ok, more := g.next(m, a)
	if !more && m.B == barrier {
		m.B = m.choiceLink(barrier).previous()
	}
	return ProceedIf(ok)
}
