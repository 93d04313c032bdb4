package engine

import "slices"

// What the interpreter needs beyond what compiled code does.

// KeptRegisters is how many registers a query inside a built-in leaves as they
// were. The interpreter keeps a clause's variables in them.
const KeptRegisters = 256

// OccursCheck says what a unification does that would make a cyclic term.
type OccursCheck uint8

// The values of the flag occurs_check.
const (
	OccursAllowed OccursCheck = iota
	OccursFails
	OccursRaises
)

// Careful reports whether clauses must be run from their terms, one unification and one goal at a time.
func (m *Machine) Careful() bool { return m.Settings.OccursCheck != OccursAllowed || m.observer != nil }

// UnifyByFlag is [Machine.Unify] that heeds the flag occurs_check.
func (m *Machine) UnifyByFlag(a, b Word) bool {
	if m.Settings.OccursCheck == OccursAllowed {
		return m.Unify(a, b)
	}
	mark := m.Mark()
	if m.UnifyAcyclic(a, b) {
		return true
	}
	if m.Undo(mark); m.Settings.OccursCheck == OccursFails || !m.Unify(a, b) {
		return false
	}
	for _, v := range m.BoundSince(mark) {
		value := m.Heap[v.Index()]
		m.Heap[v.Index()] = v
		if !m.EachVariable(value, func(other Word) bool { return other != v }) {
			panic(m.Error(m.Term("occurs_check", v, value)))
		}
		m.Heap[v.Index()] = value
	}
	return false
}

// AsBody checks that a control construct can be run, and wraps the variables among its goals in call/1.
func (m *Machine) AsBody(body Word) Word { return m.asBody(body) }

// Solve runs what [Machine.AsBody] returned, with ! cutting back to barrier.
func (m *Machine) Solve(module, body, barrier Word) Code { return m.solve(module, body, barrier) }

// RunDetOn is [Machine.RunDet] on arguments that are already dereferenced.
func (m *Machine) RunDetOn(b *Builtin, module Word, args []Word) bool {
	m.running, m.context = b, module
	if b.Needs != 0 {
		m.Require(b.Needs)
	}
	ok := b.Det(m, args)
	m.running, m.Origin = nil, nil
	m.noteGrowth()
	return ok
}

// NextAlternative returns the Resumer of the newest choice point, or nil if it has none.
func (m *Machine) NextAlternative() Resumer {
	if m.Stack[m.B-choiceCells].code() != codeRetry || m.undoGoals != 0 {
		return nil
	}
	return m.side[m.B>>1]
}

// SeenFrom returns a stand-in for p, which is defined, whose calls have another module as their context.
func (p *Pred) SeenFrom(context *Module) *Pred {
	alias := &Pred{Module: context, Functor: p.Functor}
	alias.imported.Store(p)
	return alias
}

// StoreBriefly is [Machine.StorePlain] into cells that the next copy of any term overwrites.
func (m *Machine) StoreBriefly(t Word) Stored { return m.storeInScratch(t, false) }

// PlainBody returns the Body of p's own definition, if a call has nothing else to do, or nil.
func (p *Pred) PlainBody() Body {
	if def := p.def.Load(); def != nil && def.plain {
		return def.Body
	}
	return nil
}

// PrepareCall does what [Machine.Call] does before it spends fuel, and returns
// the Body that it would run. It returns nil if the call needs more than that.
func (m *Machine) PrepareCall(p *Pred) Body {
	_, def := m.Resolve(p)
	switch {
	case def == nil:
		return nil
	case def.plain:
	case def.Builtin != nil || def.Watch != nil || def.Flags&Determinate != 0 || def.Entry != 0 && !m.redirected:
		return nil
	case def.qualifies:
		m.qualifyArguments(p, def)
	case def.Flags&Transparent != 0:
		return nil
	}
	return def.Body
}

// ContinueWith is [Machine.Continue] of the words in some registers.
func (m *Machine) ContinueWith(r Resumer, registers []uint8) {
	top, size := m.top(), max(len(registers), 1)
	end := top + size + 1
	if end > cap(m.Stack) || end>>1 >= len(m.side) {
		m.growStack(top, end)
	}
	m.Stack = m.Stack[:end]
	frame := m.Stack[top:]
	frame[0] = Zero
	for i, register := range registers {
		frame[i] = m.A[register]
	}
	frame[size] = link(m.E, len(registers), codeResume)
	m.E, m.side[end>>1] = end, r
}

// AlternativeWith is [Machine.Alternative] of the first n registers and one more word.
func (m *Machine) AlternativeWith(r Resumer, mark Mark, n int, last Word) {
	top := m.top()
	end := top + n + 1 + choiceCells
	if end > cap(m.Stack) || end>>1 >= len(m.side) {
		m.growStack(top, end)
	}
	m.Stack = m.Stack[:end]
	saved := m.Stack[top:][:n]
	//lint:ignore S1001 a loop is quicker for so few words
	for i, w := range m.A[:n] {
		saved[i] = w
	}
	m.hb = m.Top()
	rest := (*[1 + choiceCells]Word)(m.Stack[top+n:])
	rest[0], rest[1], rest[2], rest[3] = last, link(m.B, n+1, codeRetry), Word(m.E)<<32|Word(mark)<<tagBits|Header, m.hb|Header
	m.B, m.side[end>>1] = end, r
}

func (m *Machine) growStack(top, end int) {
	if end > cap(m.Stack) {
		m.Stack = slices.Grow(m.Stack[:top], end)
	}
	if end>>1 >= len(m.side) {
		m.setSide(min(2*end, cap(m.Stack)), nil)
	}
}

// RearmWith is [Machine.Rearm] with another Resumer.
func (m *Machine) RearmWith(r Resumer) { m.B, m.side[m.taken>>1] = m.taken, r }

// BacktrackInto does what returning [Fail] does to the choice point of
// [Machine.NextAlternative], and returns its saved words.
func (m *Machine) BacktrackInto() []Word {
	m.backtrack()
	return m.choiceWords(m.taken)
}
