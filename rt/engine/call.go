package engine

// Call calls p, from its module, with the arguments in the registers. The
// newest frame is the continuation, and the caller returns the result.
func (m *Machine) Call(p *Pred) Code {
	target, def := m.Resolve(p)
	if def == nil {
		return m.callUnknown(p)
	}
	if def.Watch != nil {
		def.Watch(m)
	}
	if def.qualifies {
		m.qualifyArguments(p, def)
	}
	if def.Entry != 0 && !m.redirected && def.Flags&Tabled == 0 {
		return m.code[def.Entry](m)
	}
	if m.Tick() {
		return m.CallLater(p)
	}
	if m.observer != nil {
		if _, fromGo := def.Body.(protectedCall); !fromGo {
			return m.observer.Call(m, p, target, def)
		}
	}
	return m.Enter(p, target, def)
}

// Enter is the end of a call of p, which resolved to target: it runs the definition.
func (m *Machine) Enter(p, target *Pred, def *Definition) Code {
	if b := def.Builtin; b != nil {
		if b.Det != nil {
			return ProceedIf(m.RunDet(b, p.Module.Name, p.Functor.Arity()))
		}
		return b.Control(m, m.enterBuiltin(b, p.Module.Name, p.Functor.Arity()))
	}
	if def.Flags&Determinate != 0 {
		m.PushClaim(AtomProperty, target.Module.Name, target.Functor.Name(), Int(int64(target.Functor.Arity())))
	}
	if def.Body == nil {
		return Fail
	}
	m.context = p.Module.Name
	return def.Body.Call(m, target)
}

func (m *Machine) qualifyArguments(p *Pred, def *Definition) {
	for i := range min(len(def.Meta), p.Functor.Arity()) {
		if QualifiesArgument(def.Meta[i]) {
			m.A[i] = m.Qualify(p.Module.Name, m.A[i])
		}
	}
}

// CallLater is what follows a [Machine.Tick] that found no fuel for a call of p.
func (m *Machine) CallLater(p *Pred) Code {
	m.Continue(p, m.A[:p.Functor.Arity()]...)
	return m.Bounce(Proceed)
}

// Resume calls p on the saved words.
func (p *Pred) Resume(m *Machine, saved []Word) Code {
	copy(m.A[:], saved)
	return m.Call(p)
}

func (m *Machine) callUnknown(p *Pred) Code {
	args := append([]Word(nil), m.A[:p.Functor.Arity()]...)
	_, def := m.ResolveOrLoad(p)
	copy(m.A[:], args)
	switch unknown := m.program.hooks.Unknown; {
	case def != nil:
		return m.Call(p)
	case unknown != nil:
		return unknown(m, p)
	}
	panic(m.UnknownProcedure(p))
}

// CallLink is [Machine.Call] of one of the compiled program's links.
func (m *Machine) CallLink(index int, args ...Word) Code {
	//lint:ignore S1001 a loop is quicker for so few words
	for i, w := range args {
		m.A[i] = w
	}
	return m.Call(m.link(index))
}

func (m *Machine) link(index int) *Pred {
	if index >= len(m.links) {
		m.links = append(m.links, make([]*Pred, index+1-len(m.links))...)
	}
	if m.links[index] == nil {
		l := m.program.compiled.Links[index]
		m.links[index] = m.Pred(l.Module, l.Functor)
	}
	return m.links[index]
}

// importedBuiltin returns the built-in that a link names, where its module's
// imports decide which. It returns nil if the program has since defined its own.
func (m *Machine) importedBuiltin(index int) *Builtin {
	p := m.link(index)
	_, def := m.ResolveOrLoad(p)
	if def == nil {
		panic(m.UnknownProcedure(p))
	}
	return def.Builtin
}

// QuickLink is [Machine.CallLink] of a built-in from a plain function. It yields
// unless the call is one that [Builtin.DetWhen] lists.
func (m *Machine) QuickLink(index int, args ...Word) Code {
	//lint:ignore S1001 a loop is quicker for so few words
	for i, w := range args {
		m.A[i] = w
	}
	b := m.linked[index]
	if b == nil {
		b = m.importedBuiltin(index)
	}
	a := m.A[:len(args)]
	if b == nil || !m.isDet(b.DetWhen, m.enterBuiltin(b, m.program.compiled.Links[index].Module, len(args))) {
		m.A[len(args)] = Int(int64(index))
		m.resume, m.arity = codeCallLink, len(args)+1
		return Yield
	}
	choice := m.B
	result := b.Control(m, a)
	for result == Fail && m.B != choice { // it is still searching for its one answer
		result = retryNow(m)
	}
	m.B, m.running = choice, nil
	m.noteGrowth()
	return result
}

func (m *Machine) isDet(patterns string, a []Word) bool {
patterns:
	for ; len(patterns) >= len(a); patterns = patterns[min(len(patterns), len(a)+1):] {
		for i, w := range a {
			if patterns[i] == 'l' {
				if _, w = m.SkipList(w); w != Nil {
					continue patterns
				}
			} else if patterns[i] == '+' && w.IsVar() {
				continue patterns
			}
		}
		return true
	}
	return false
}

func callLink(m *Machine) Code { return m.CallLink(int(m.A[m.arity-1].Int())) }

// Det calls the deterministic built-in that one of the compiled program's links names.
func (m *Machine) Det(index int, args ...Word) bool {
	b := m.linked[index]
	if b == nil {
		if b = m.importedBuiltin(index); b == nil || b.Det == nil {
			m.CallOnWaking(m.link(index), args)
			return true
		}
	}
	heap, a := m.Heap, m.A[:len(args)]
	for i, w := range args {
		a[i] = deref(heap, w)
	}
	m.running, m.context = b, m.program.compiled.Links[index].Module
	if b.Needs != 0 {
		m.Require(b.Needs)
	}
	ok := b.Det(m, a)
	m.running = nil
	m.noteGrowth()
	return ok
}

// CallClosure is call/N: it calls closure in a module with extra arguments added.
func (m *Machine) CallClosure(module, closure Word, extra ...Word) Code {
	p := m.Closure(module, closure, extra...)
	if def := p.def.Load(); def != nil && def.direct && !m.redirected {
		return m.code[def.Entry](m)
	}
	return m.Call(p)
}

// Closure does all of [Machine.CallClosure] but the call: it loads the registers and returns the predicate.
func (m *Machine) Closure(module, closure Word, extra ...Word) *Pred {
	heap := m.Heap
	closure = deref(heap, closure)
	if cell := closure >> tagBits; closure.IsStruct() && heap[cell] == FunctorColon && heap[cell+1].IsAtom() {
		module, closure = heap[cell+1], deref(heap, heap[cell+2])
	}
	functor, first := Functor(closure, 0), closure.Index()+1
	if closure.IsStruct() && heap[first-1] != FunctorColon {
		functor = heap[first-1]
	} else if !closure.IsAtom() {
		module, closure = m.Strip(module, closure)
		m.mustBeGoal(closure)
		functor, first = m.FunctorOf(closure), argCell(closure, 1)
	}
	own := functor.Arity()
	if own+len(extra) >= MaxRegisters {
		panic(m.RepresentationError("max_procedure_arity"))
	}
	if len(extra) > 0 && &extra[0] == &m.A[1] { // from call/N itself, so they may overlap
		copy(m.A[own:], extra)
	} else {
		for i := len(extra) - 1; i >= 0; i-- {
			m.A[own+i] = extra[i]
		}
	}
	for i := range own {
		m.A[i] = heap[first+i]
	}
	functor += Word(len(extra)) << ArityShift
	if slot := m.cacheSlot(module, functor); slot.functor == functor && slot.module == module {
		return slot.pred
	}
	return m.Pred(module, functor)
}

func (m *Machine) mustBeGoal(goal Word) {
	if m.Is(goal, FunctorColon) {
		m.MustAtomAs("module", m.Arg(goal, 1))
	}
	m.MustCallable(goal)
}

// Extend returns closure, stripped of its module, with extra arguments added.
func (m *Machine) Extend(closure Word, extra ...Word) Word {
	functor := m.FunctorOf(m.MustCallable(closure))
	return m.Compound(functor.Name(), append(append([]Word(nil), m.Args(m.Deref(closure))...), extra...)...)
}
