package engine

import "iter"

// Observer sees every call of a machine, as the debugger does. While there is
// one, compiled code is out of use and clauses are solved from their terms.
type Observer interface {
	// Call runs in place of [Machine.Enter], which it may call.
	Call(m *Machine, p, target *Pred, def *Definition) Code
	// Redo follows a backtrack into another clause, or else into the second
	// branch of a disjunction. It returns Proceed to run that, which is the newest frame.
	Redo(m *Machine, nextClause bool) Code
	// Throw is told of an exception that will pass the frames above the one that
	// ends at catcher. It may take over instead, and then returns what to do.
	Throw(m *Machine, thrown *Exception, catcher int) (instead Code, tookOver bool)
}

// CutObserver is an [Observer] that makes each cut itself.
type CutObserver interface {
	Cut(m *Machine, barrier Word) Code
}

// Observer returns the machine's observer, or nil.
func (m *Machine) Observer() Observer { return m.observer }

// Observe sets the observer. With nil, compiled code runs again.
func (m *Machine) Observe(observer Observer) {
	m.observer = observer
	m.chooseCode()
}

// Unobserved runs f, which may run queries, without the observer. If f sets one, that stays.
func (m *Machine) Unobserved(f func()) {
	observer := m.observer
	m.observer = nil
	defer func() {
		if m.observer == nil && observer != nil {
			m.Observe(observer)
		}
	}()
	f()
}

// Frame is a view of a frame or a choice point, valid until the next push.
type Frame struct {
	// End is where it ends on the stack.
	End int
	// Resumer is nil in compiled code and in the engine's own frames.
	Resumer Resumer
	Words   []Word
	// Parent is the end of the frame that it goes on with, or 0.
	Parent int

	code Code
}

// IsCatch reports whether f belongs to a catch/3.
func (f Frame) IsCatch() bool { return f.code == codeCatchExit || f.code == codeCatchFail }

// IsQuery reports whether f is the bottom of a [Query].
func (f Frame) IsQuery() bool { return f.code == codeSolved || f.code == codeExhausted }

// IsBranch reports whether the choice point f is that of a disjunction.
func (f Frame) IsBranch() bool { return f.code == codeSolveElse }

// IsDisarmed reports whether the choice point f gives no answer.
func (f Frame) IsDisarmed() bool {
	return f.code == Fail || f.code == codeCatchFail || f.code == codeClaimFail
}

// Frames yields the frame that ends at e, and those it goes on with.
func (m *Machine) Frames(e int) iter.Seq[Frame] {
	return func(yield func(Frame) bool) {
		for e := e; e > 0; e = m.Stack[e-1].previous() {
			f := Frame{End: e, Words: m.frameWords(e), Parent: m.Stack[e-1].previous(), code: m.Stack[e-1].code()}
			if f.code == codeResume {
				f.Resumer = m.side[e>>1]
			}
			if !yield(f) {
				return
			}
		}
	}
}

// Choices yields the choice points, newest first.
func (m *Machine) Choices() iter.Seq[Frame] {
	return func(yield func(Frame) bool) {
		for b := m.B; b > 0; b = m.choiceLink(b).previous() {
			f := Frame{End: b, Words: m.choiceWords(b), Parent: int(m.Stack[b-2] >> 32), code: m.choiceLink(b).code()}
			if f.code == codeRetry {
				f.Resumer = m.side[b>>1]
			}
			if !yield(f) {
				return
			}
		}
	}
}

// SiteOf returns the place in the program at which a frame or a choice point goes on, if it has one.
func (m *Machine) SiteOf(f Frame) (Site, bool) {
	if located, ok := f.Resumer.(Located); ok {
		return located.Site(), true
	}
	if f.code < FirstCode {
		return Site{}, false
	}
	return m.program.SiteOfGoLine(goPosition(m.program.code[f.code]))
}

// FrameReference is the integer by which programs know the frame that ends at e.
func FrameReference(e int) Word { return Int(int64(2*e + 1)) }

// showBall shows Machine.ball to user:prolog_exception_hook/4 and to the
// observer. It returns codeThrow unless the observer takes over.
func (m *Machine) showBall() Code {
	hook := m.Pred(AtomUser, Functor(AtomExceptionHook, 4))
	if hook.Definition() != nil || m.observer != nil {
		// Without room for copies of the ball, showing it would raise another, for ever.
		const otherCells = 64
		if 8*int64(3*len(m.ball.Ball)+otherCells) > m.room(8) {
			return codeThrow
		}
	}
	if thrown := m.ball; hook.Definition() != nil && !thrown.shown && !m.inHook {
		thrown.shown, m.inHook = true, true
		defer func() { m.inHook = false }()
		catcher, changed := m.Atom("none"), m.NewVar()
		if e := m.catcherOf(thrown); m.Stack[e-1].code() == codeCatchExit {
			catcher = FrameReference(e)
		}
		goal := m.Struct(hook.Functor, m.Load(thrown.Ball), changed, FrameReference(m.E), catcher)
		m.Unobserved(func() {
			ok, err := m.TryOnce(AtomUser, goal)
			if _, catchable := err.(*Exception); !catchable {
				Rethrow(err)
			}
			if ok && !m.Deref(changed).IsVar() {
				thrown.Ball = m.Store(changed)
			}
		})
	}
	if m.observer != nil {
		if code, tookOver := m.observer.Throw(m, m.ball, m.catcherOf(m.ball)); tookOver {
			m.ball = nil
			return code
		}
	}
	return codeThrow
}

// catcherOf returns the end of the frame of the catch/3 that is likely to take an exception, or else of the query.
func (m *Machine) catcherOf(thrown *Exception) int {
	ball := m.Load(thrown.Ball)
	for f := range m.Frames(m.E) {
		if f.IsQuery() || f.code == codeCatchExit && m.CanUnify(m.choiceWords(f.Words[0].Index())[1], ball) {
			return f.End
		}
	}
	return m.E
}

// isDeterministic is deterministic/1 in a clause with this cut barrier.
func (m *Machine) isDeterministic(barrier, result Word) Code {
	return ProceedIf(m.UnifySimple(result, Bool(!m.hasChoiceAbove(barrier.Index()))))
}

// hasChoiceAbove reports whether a choice point above the one that ends at b may give an answer.
func (m *Machine) hasChoiceAbove(b int) bool {
	for choice := range m.Choices() {
		if choice.End <= b || choice.IsQuery() {
			break
		}
		if _, watching := choice.Resumer.(Bystander); !choice.IsDisarmed() && !watching {
			return true
		}
	}
	return false
}

// Bystander is the Resumer of a choice point that an observer pushed, and that gives no answer.
type Bystander interface{ OnlyWatches() }

// CanCutTo reports whether the frames that wait can do without the choice points above the one that ends at b.
// Those of catch/3, findall/3 and conditions hold barriers that must stay true.
func (m *Machine) CanCutTo(b int) bool {
	for f := range m.Frames(m.E) {
		if f.End <= b {
			break
		}
		for _, w := range f.Words {
			if w.Tag() == TagHeader && w.Index() > b {
				return false
			}
		}
	}
	return true
}
