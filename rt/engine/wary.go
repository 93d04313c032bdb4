package engine

import "slices"

// A clause may be under way when its code is set aside. It then finishes warily:
// each of its steps runs with no fuel, so that every call, and every check for
// woken goals, comes back to the trampoline, where the entry of a predicate that
// is set aside leads to the predicate table.

// chooseCode gives the machine the steps that it may run now.
func (m *Machine) chooseCode() {
	a := m.world.aside.Load()
	redirected := m.program.HasCode() && (m.Careful() || a != nil && a.all)
	if redirected && !m.redirected || a != m.aside {
		m.beWary()
	}
	m.aside, m.redirected = a, redirected
	m.code, m.linked = m.program.code, m.program.linked
	if a != nil {
		m.code, m.linked = a.code, a.linked
	}
	if redirected {
		m.code = m.program.waryCode()
	}
}

// SetOccursCheck sets the flag occurs_check. Compiled code is out of use while it is on.
func (m *Machine) SetOccursCheck(check OccursCheck) {
	m.Settings.OccursCheck = check
	m.chooseCode()
}

// beWary makes the running code stop at its next call or check for woken goals.
func (m *Machine) beWary() {
	m.Poke()
	m.reserve = 1
	m.suspectWoken()
}

// suspectWoken makes up for code that binds without looking for attributes,
// should a built-in have made some without declaring it.
func (m *Machine) suspectWoken() {
	if !m.program.compiled.Wakes && m.Happened(MakesAttributes) {
		m.fuel |= -1 << 62
	}
}

// Wary reports whether the running step is set aside.
func (m *Machine) Wary() bool { return m.reserve != 0 }

// Entering is called by the entry of a compiled part of a clause, such as a
// disjunction, which has no place in the predicate table. It lets that part start, if it is set aside.
func (m *Machine) Entering() {
	if m.reserve != 0 {
		m.setFuel(1)
	}
}

func (p *Program) waryCode() []Step {
	x := p.units()
	x.waryOnce.Do(func() {
		x.wary = slices.Clone(p.code)
		for i, unit := range p.compiled.StepUnits {
			code := FirstCode + Code(i)
			if name, isEntry := x.entered[code]; isEntry {
				x.wary[code] = func(m *Machine) Code { return m.callInstead(name) }
			} else {
				x.wary[code] = func(m *Machine) Code { return m.runWarily(p.code[code], unit) }
			}
		}
	})
	return x.wary
}

func (m *Machine) callInstead(name Link) Code {
	if m.aside != m.world.aside.Load() { // another thread may have put the code back
		m.chooseCode()
	}
	return m.Call(m.Pred(name.Module, name.Functor))
}

func (m *Machine) runWarily(step Step, unit int32) Code {
	m.Poke()
	m.reserve = 1
	checking := m.Settings.OccursCheck != OccursAllowed
	mark, top := m.Mark(), len(m.Heap)
	next := step(m)
	m.reserve = 0
	m.suspectWoken()
	if checking && next != Fail && (next != Yield || m.resume != codeThrow) {
		if cell := m.cycleSince(mark, top); cell != 0 {
			return m.refuseCycle(cell, next)
		}
	}
	if next == Yield && m.aside != nil {
		m.followShadow(unit)
	}
	return next
}

// cycleSince returns a cell, bound since mark or made since top, that its own value leads back to, or 0.
func (m *Machine) cycleSince(mark Mark, top int) int {
	cells := m.BoundSince(min(mark, m.TrailTop()))
	for cell := top; cell < len(m.Heap); cell += 1 + m.Heap[cell].RawCells() {
		if m.Heap[cell].IsCompound() {
			cells = append(cells, pointer(cell, TagRef))
		}
	}
	if m.IsAcyclic(m.List(cells...)) {
		return 0
	}
	for _, v := range cells {
		value := m.Heap[v.Index()]
		m.Heap[v.Index()] = v
		occurs := value.IsCompound() && !m.EachVariable(value, func(other Word) bool { return other != v })
		m.Heap[v.Index()] = value
		if occurs {
			return v.Index()
		}
	}
	return 0
}

// refuseCycle does what the occurs check would have done in a step that ended with next.
func (m *Machine) refuseCycle(cell int, next Code) Code {
	if m.Settings.OccursCheck == OccursRaises {
		v, value := pointer(cell, TagRef), m.Heap[cell]
		m.Heap[cell] = v
		return m.Throw(m.Load(m.Error(m.Term("occurs_check", v, value)).Ball))
	}
	if next == Yield { // the choice points that it has suspended are still to be pushed
		m.fuel = m.fuelLeft()
		return m.Bounce(Fail)
	}
	return Fail
}

// followShadow turns a direct call, by a name that has since come to stand for
// another predicate, into a call of that.
func (m *Machine) followShadow(unit int32) {
	callee, isEntry := m.program.units().entered[m.resume]
	for _, c := range m.aside.changes {
		if !isEntry || c.was != callee {
			continue
		}
		for _, name := range c.names {
			if use := m.program.compiled.Uses[name]; slices.Contains(use.Units, unit) {
				m.A[0] = m.Qualify(use.Module, m.goalOf(use.Functor, m.A[:m.arity]))
				m.resume, m.arity = codeCallGoal, 1
				return
			}
		}
	}
}

func (m *Machine) goalOf(functor Word, args []Word) Word {
	if functor.Arity() == 0 {
		return functor.Name()
	}
	return m.Struct(functor, args...)
}

func callGoal(m *Machine) Code { return m.CallGoal(AtomUser, m.A[0]) }

// CallOnWaking calls p as if a binding had woken it. It is for code that took p
// for a deterministic built-in, and that checks for woken goals after it.
func (m *Machine) CallOnWaking(p *Pred, args []Word) {
	goal := m.Qualify(p.Module.Name, m.goalOf(p.Functor, args))
	v := m.Top() + Word(TagAttVar)
	m.Heap = append(m.Heap, v, Nil)
	attributes := m.Struct(FunctorAtt, Zero, goal, Nil)
	m.Heap[v.Index()+1], m.hb = attributes, m.Top()
	m.Bind(v, Nil)
}
