package engine

// Attributes returns the attributes of an attributed variable, even one that
// has since been bound, as att(Module, Value, More) ending in [].
func (m *Machine) Attributes(v Word) Word { return m.Deref(m.Heap[v.Index()+1]) }

// SetAttributes gives the unbound variable v these attributes until backtracking,
// and returns what v now dereferences to. With [] it becomes a plain variable.
func (m *Machine) SetAttributes(v, attributes Word) Word {
	switch {
	case v.IsAttVar() && attributes == Nil:
		plain := m.NewVar()
		m.SetCell(v.Index(), plain)
		return plain
	case v.IsAttVar():
		m.SetCell(v.Index()+1, attributes)
		m.NoteConstrained(v)
	case attributes != Nil:
		attVar := m.NewAttVar(attributes)
		m.Bind(v, attVar)
		return attVar
	}
	return v
}

// NewAttVar returns a new variable with these attributes.
func (m *Machine) NewAttVar(attributes Word) Word {
	if !m.Happened(MakesAttributes) {
		m.noteEffect(MakesAttributes)
		if !m.program.compiled.Wakes { // the translator proved this impossible, from what the built-ins declare
			m.SetAllAside()
		}
	}
	v := m.Top() + Word(TagAttVar)
	m.Heap = append(m.Heap, v, attributes)
	m.hb = m.Top()
	m.NoteConstrained(v)
	return v
}

// Attribute returns the value that module has on v, which may be any dereferenced term.
func (m *Machine) Attribute(v, module Word) (Word, bool) {
	if v.IsAttVar() {
		for att := m.Attributes(v); att.IsStruct(); att = m.Arg(att, 3) {
			if m.Arg(att, 1) == module {
				return m.Arg(att, 2), true
			}
		}
	}
	return 0, false
}

// PutAttribute is put_attr/3 on an unbound variable.
func (m *Machine) PutAttribute(v, module, value Word) {
	if !v.IsAttVar() {
		m.SetAttributes(v, m.Struct(FunctorAtt, module, value, Nil))
		return
	}
	m.NoteConstrained(v)
	last := v.Index() + 1
	for att := m.Attributes(v); att.IsStruct(); att = m.Arg(att, 3) {
		if m.Arg(att, 1) == module {
			m.SetArg(att, 2, value)
			return
		}
		last = argCell(att, 3)
	}
	m.SetCell(last, m.Struct(FunctorAtt, module, value, Nil))
}

// DeleteAttribute is del_attr/2.
func (m *Machine) DeleteAttribute(v, module Word) {
	if !v.IsAttVar() {
		return
	}
	link := v.Index() + 1
	for att := m.Attributes(v); att.IsStruct(); att = m.Arg(att, 3) {
		if m.Arg(att, 1) == module {
			m.SetCell(link, m.Arg(att, 3))
			break
		}
		link = argCell(att, 3)
	}
	if m.Attributes(v) == Nil {
		m.SetAttributes(v, Nil)
	}
}

// Unifier returns the bindings that would make two terms identical, as variables
// each followed by its value, oldest first. It binds nothing and wakes no goals.
func (m *Machine) Unifier(a, b Word) (bindings []Word, ok bool) {
	mark, fuel := m.Mark(), m.fuel
	if ok = m.Unify(a, b); ok {
		bindings = make([]Word, 0, 2*(len(m.trail)-int(mark)))
		for _, v := range m.trail[mark:] {
			bindings = append(bindings, v, m.Heap[v.Index()])
		}
	}
	m.Undo(mark)
	m.fuel = fuel
	return bindings, ok
}

// SwapResidue replaces the list of variables that have been given attributes,
// newest first, and returns the old one. While it is false none are listed.
func (m *Machine) SwapResidue(list Word) Word {
	m.listsResidue = true
	old, ok := m.Global(AtomResidueVars)
	if !ok {
		old = AtomFalse
	}
	m.SetGlobal(AtomResidueVars, list)
	return old
}

// NoteConstrained tells call_residue_vars/2 that the attributes of v have changed.
func (m *Machine) NoteConstrained(v Word) {
	if m.listsResidue {
		m.listResidue(v)
	}
}

func (m *Machine) listResidue(v Word) {
	if list, _ := m.Global(AtomResidueVars); list == Nil || list.IsCons() && m.Head(list) != v {
		m.SetGlobal(AtomResidueVars, m.Cons(v, list))
	}
}

// listCopiedResidue notes the attributed variables among the cells from start on.
func (m *Machine) listCopiedResidue(start int) {
	for cell, end := start, len(m.Heap); cell < end; cell += 1 + m.Heap[cell].RawCells() {
		if v := pointer(cell, TagAttVar); m.Heap[cell] == v {
			m.listResidue(v)
		}
	}
}

// Woken reports whether an attributed variable may have been bound since the
// last call. Before a cut, a test or a built-in, code that sees this saves its
// place in a frame and returns [Machine.Wake]. No choice point may be pushed
// between such a binding and the wake-up, unless backtracking to it undoes the binding.
func (m *Machine) Woken() bool { return m.fuel < m.reserve }

// Wake runs the woken goals and then the newest frame.
func (m *Machine) Wake() Code { return m.Bounce(Proceed) }

// scheduleWoken pushes a frame for each attribute of each variable bound since
// the last wake-up, under which the interrupted call waits.
func (m *Machine) scheduleWoken() {
	since := m.choiceTrail(m.B)
	found := false
	i := len(m.trail) - 1
search:
	for ; i >= since; i-- {
		switch entry := m.trail[i]; entry.Tag() {
		case trailWoken, trailNothing:
			if !m.wakeBuried {
				break search
			}
		case trailValue:
			i--
		case TagAttVar:
			if !found && m.resume != Proceed {
				m.A[m.arity] = Int(int64(m.resume))
				m.Push(codeRestoreCall, m.A[:m.arity+1]...)
			}
			found = true
			m.trail[i] = pointer(entry.Index(), trailWoken)
			m.Push(codeWakeHooks, m.Attributes(entry), m.Heap[entry.Index()])
		}
	}
	m.wakeBuried = false
	if found {
		m.resume, m.arity = Proceed, 0
	} else if len(m.trail)-i > 32 {
		m.trail = append(m.trail, Word(trailNothing))
	}
}

func restoreCall(m *Machine) Code {
	saved := m.Pop(m.frameSize(m.E))
	m.arity = copy(m.A[:], saved) - 1
	return Code(m.A[m.arity].Int())
}

func wakeHooks(m *Machine) Code {
	saved := m.Pop(2)
	att, value := m.Deref(saved[0]), saved[1]
	if !att.IsStruct() {
		return Proceed
	}
	if more := m.Arg(att, 3); more != Nil {
		m.Push(codeWakeHooks, more, value)
	}
	module := m.Arg(att, 1)
	if module == Zero { // see CallOnWaking
		return m.CallGoal(AtomUser, m.Arg(att, 2))
	}
	m.A[0], m.A[1] = m.Arg(att, 2), value
	return m.Call(m.Pred(module, Functor(AtomUnifyHook, 2)))
}
