package engine

// The methods here build the standard's errors, for a built-in to panic with.
// Their context names the running built-in.

// Error returns error(formal, context(system:Name/Arity, _)).
func (m *Machine) Error(formal Word) *Exception { return m.ErrorWith(formal, m.NewVar()) }

// ErrorWith is [Machine.Error] with a message in the context.
func (m *Machine) ErrorWith(formal, message Word) *Exception {
	if m.running == nil || m.running.Spec[0] == '$' { // the name of a library's helper would tell the user nothing
		if message.IsVar() {
			return m.Exception(m.Struct(FunctorError, formal, message))
		}
		return m.Exception(m.Struct(FunctorError, formal, m.Compound(AtomContext, m.NewVar(), message)))
	}
	name, modes := m.running.Signature()
	return m.errorIn(formal, name, len(modes), message)
}

// RunningAs has the running built-in's errors name another.
func (m *Machine) RunningAs(builtin *Pred) { m.running = builtin.Definition().Builtin }

// ErrorIn is [Machine.Error] in the context of another built-in or function.
func (m *Machine) ErrorIn(formal Word, name string, arity int) *Exception {
	return m.errorIn(formal, name, arity, m.NewVar())
}

func (m *Machine) errorIn(formal Word, name string, arity int, message Word) *Exception {
	culprit := m.Struct(FunctorColon, AtomSystem, m.FunctorIndicator(Functor(m.Atom(name), arity)))
	return m.Exception(m.Struct(FunctorError, formal, m.Compound(AtomContext, culprit, message)))
}

// InstantiationError says that an argument is unbound.
func (m *Machine) InstantiationError() *Exception { return m.Error(m.Atom("instantiation_error")) }

// UninstantiationError says that an argument should be unbound.
func (m *Machine) UninstantiationError(culprit Word) *Exception {
	return m.Error(m.Term("uninstantiation_error", culprit))
}

// TypeError says that culprit is not of a type.
func (m *Machine) TypeError(typ string, culprit Word) *Exception {
	return m.Error(m.Term("type_error", m.Atom(typ), culprit))
}

// Expected is an instantiation error if culprit is unbound, and else a type error.
func (m *Machine) Expected(typ string, culprit Word) *Exception {
	if m.Deref(culprit).IsVar() {
		return m.InstantiationError()
	}
	return m.TypeError(typ, culprit)
}

// DomainError says that culprit has the right type and a wrong value.
func (m *Machine) DomainError(domain string, culprit Word) *Exception {
	return m.Error(m.Term("domain_error", m.Atom(domain), culprit))
}

// ExistenceError says that there is no such thing as culprit.
func (m *Machine) ExistenceError(kind string, culprit Word) *Exception {
	return m.Error(m.Term("existence_error", m.Atom(kind), culprit))
}

// PermissionError says that an action on culprit is not allowed.
func (m *Machine) PermissionError(action, kind string, culprit Word) *Exception {
	return m.Error(m.Term("permission_error", m.Atom(action), m.Atom(kind), culprit))
}

// RepresentationError says that a limit of the implementation was passed.
func (m *Machine) RepresentationError(limit string) *Exception {
	return m.Error(m.Term("representation_error", m.Atom(limit)))
}

// ResourceError says that a resource ran out.
func (m *Machine) ResourceError(resource string) *Exception {
	return m.Error(m.Term("resource_error", m.Atom(resource)))
}

// UnknownProcedure is the error of calling p when it has no definition.
func (m *Machine) UnknownProcedure(p *Pred) *Exception {
	indicator := m.Indicator(p)
	return m.Exception(m.Struct(FunctorError, m.Term("existence_error", m.Atom("procedure"), indicator), indicator))
}

// MustBound returns t dereferenced, unless it is unbound.
func (m *Machine) MustBound(t Word) Word {
	if t = m.Deref(t); t.IsVar() {
		panic(m.InstantiationError())
	}
	return t
}

// MustAtom returns t dereferenced, if it is an atom.
func (m *Machine) MustAtom(t Word) Word { return m.MustAtomAs("atom", t) }

// MustAtomAs is [Machine.MustAtom] with another name for the type.
func (m *Machine) MustAtomAs(typ string, t Word) Word {
	if t = m.Deref(t); !t.IsAtom() {
		panic(m.Expected(typ, t))
	}
	return t
}

// MustCallable returns t dereferenced, if it is an atom or a compound term.
func (m *Machine) MustCallable(t Word) Word {
	if t = m.Deref(t); !t.IsCallable() || m.IsDict(t) {
		panic(m.Expected("callable", t))
	}
	return t
}

// MustInt returns the value of an integer that int64 can hold.
func (m *Machine) MustInt(t Word) int64 {
	t = m.Deref(t)
	v, ok := m.Int64(t)
	if !ok && m.IsInteger(t) {
		panic(m.RepresentationError("int64_t"))
	} else if !ok {
		panic(m.Expected("integer", t))
	}
	return v
}

// MustBool returns the value of true, false, on or off.
func (m *Machine) MustBool(t Word) bool {
	if t = m.Deref(t); t.IsAtom() {
		switch m.AtomText(t) {
		case "true", "on":
			return true
		case "false", "off":
			return false
		}
	}
	panic(m.Expected("bool", t))
}

// MustList returns the elements of a proper list, dereferenced.
func (m *Machine) MustList(list Word) []Word {
	length, tail := m.SkipList(list)
	if tail.IsVar() {
		panic(m.InstantiationError())
	} else if tail != Nil {
		panic(m.TypeError("list", list))
	}
	return m.AppendItems(nil, list, length)
}

// MustPartialList checks that list ends in [] or in a variable.
func (m *Machine) MustPartialList(list Word) {
	if _, tail := m.SkipList(list); tail != Nil && !tail.IsVar() {
		panic(m.TypeError("list", list))
	}
}
