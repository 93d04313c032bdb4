package core

import "github.com/pl2go/pl2go/rt/engine"

// natural returns an integer that is not negative; one beyond all limits, as [engine.MaxInt].
func natural(m *machine, t word) int64 {
	switch {
	case t.IsInt() && t.Int() >= 0:
		return t.Int()
	case !m.IsInteger(t):
		panic(m.Expected("integer", t))
	case m.Compare(t, engine.Zero) < 0:
		panic(m.DomainError("not_less_than_zero", t))
	}
	return engine.MaxInt
}

func checkedArity(m *machine, arity int64) int {
	if arity <= engine.MaxArity {
		return int(arity)
	}
	if m.Settings.ISO {
		panic(m.RepresentationError("max_arity"))
	}
	panic(m.ResourceError("max_arity"))
}

func unifyFunctor(m *machine, functor, name, arity word) bool {
	return m.UnifySimple(name, functor.Name()) && m.UnifySimple(arity, engine.Int(int64(functor.Arity())))
}

func functorWithArguments(m *machine, t word) word {
	functor := m.FunctorOf(t)
	if functor.Arity() == 0 {
		panic(m.DomainError("compound_non_zero_arity", t))
	}
	return functor
}

func functor(m *machine, a []word) bool {
	t, name := a[0], a[1]
	switch {
	case t.IsCompound():
		return unifyFunctor(m, functorWithArguments(m, t), name, a[2])
	case t.IsAtomic():
		return m.Unify(name, t) && m.UnifySimple(a[2], engine.Zero)
	case a[2].IsVar() || !name.IsAtomic():
		m.MustBound(a[2])
		panic(m.Expected("atomic", name))
	}
	if arity := natural(m, a[2]); arity > 0 {
		name = m.Skeleton(m.MustAtom(name), checkedArity(m, arity))
	}
	m.Bind(t, name)
	return true
}

func functorOfType(m *machine, a []word) bool {
	t, wanted := a[0], ""
	if !a[3].IsVar() {
		switch wanted = m.AtomText(m.MustAtom(a[3])); wanted {
		case "atom", "compound", "callable", "atomic":
		default:
			panic(m.DomainError("functor_type", a[3]))
		}
	}
	if t.IsVar() && a[2] == engine.Zero && a[1].IsAtom() {
		m.MustBound(a[3])
	}
	build := functor
	if t.IsCompound() || t.IsVar() && wanted == "compound" {
		build = compoundNameArity
	}
	if !build(m, a) {
		return false
	}
	typ := "atomic"
	if t = m.Deref(t); t.IsCompound() {
		typ = "compound"
	} else if m.IsSymbol(t) {
		typ = "atom"
	}
	return wanted == "callable" && typ != "atomic" || wanted == "atomic" && typ == "atom" || m.Unify(a[3], m.Atom(typ))
}

func compoundNameArity(m *machine, a []word) bool {
	if t := a[0]; !t.IsVar() {
		return unifyFunctor(m, m.FunctorOf(mustCompound(m, t)), a[1], a[2])
	}
	m.Bind(a[0], m.Skeleton(m.MustAtom(a[1]), checkedArity(m, natural(m, a[2]))))
	return true
}

func mustCompound(m *machine, t word) word {
	if !t.IsCompound() {
		panic(m.Expected("compound", t))
	}
	return t
}

func arg(m *machine, a []word) engine.Code {
	if a[0].IsVar() && !m.Settings.ISO {
		return nextArg{}.Resume(m, []word{a[0], mustCompound(m, a[1]), a[2], engine.Zero})
	}
	m.MustBound(a[0])
	args := m.Args(mustCompound(m, a[1]))
	n := natural(m, a[0])
	return engine.ProceedIf(uint64(n-1) < uint64(len(args)) && m.Unify(a[2], args[n-1]))
}

// nextArg saves the arguments of arg/3 and how many have been tried.
type nextArg struct{}

func (next nextArg) Resume(m *machine, saved []word) engine.Code {
	index, t, value := saved[0], saved[1], saved[2]
	args, mark := m.Args(t), m.Mark()
	for i := saved[3].Int(); i < int64(len(args)); i++ {
		if m.UnifySimple(index, engine.Int(i+1)) && m.Unify(value, args[i]) {
			if i+1 < int64(len(args)) {
				m.Alternative(next, mark, index, t, value, engine.Int(i+1))
			}
			return engine.Proceed
		}
		m.Undo(mark)
	}
	return engine.Fail
}

// fromList returns the compound term whose arguments are the first arity elements of list.
func fromList(m *machine, name, list word, arity int) word {
	t := m.Top() + engine.AsCons
	if arity != 2 || name != m.Settings.ListName {
		t = m.Struct(engine.Functor(name, checkedArity(m, int64(arity))))
	}
	args := m.Alloc(arity)
	for i := range args {
		list = m.Deref(list)
		args[i], list = m.Deref(m.Head(list)), m.Tail(list)
	}
	return t
}

func properLength(m *machine, list word) int {
	length, tail := m.SkipList(list)
	if tail.IsVar() {
		panic(m.InstantiationError())
	} else if tail != engine.Nil {
		panic(m.TypeError("list", list))
	}
	return length
}

// argumentList returns the list of the arguments of t. It refers to none of t's
// bound cells, which setarg/3 may change.
func argumentList(m *machine, t word) word { return m.List(m.Args(t)...) }

func univ(m *machine, a []word) bool {
	t, list := a[0], a[1]
	if !t.IsVar() {
		if !list.IsVar() {
			m.MustPartialList(list)
		}
		if t.IsAtomic() {
			return m.Unify(list, m.Cons(t, engine.Nil))
		}
		return m.Unify(list, m.Cons(functorWithArguments(m, t).Name(), argumentList(m, t)))
	}
	switch length := properLength(m, list); length {
	case 0:
		panic(m.DomainError("non_empty_list", list))
	case 1:
		if !m.Arg(list, 1).IsAtomic() {
			panic(m.Expected("atomic", m.Arg(list, 1)))
		}
		m.Bind(t, m.Arg(list, 1))
	default:
		return m.Unify(t, fromList(m, m.MustAtom(m.Head(list)), m.Tail(list), length-1))
	}
	return true
}

func compoundNameArguments(m *machine, a []word) bool {
	if t := a[0]; !t.IsVar() {
		return m.UnifySimple(a[1], m.FunctorOf(mustCompound(m, t)).Name()) && m.Unify(a[2], argumentList(m, t))
	}
	return m.Unify(a[0], fromList(m, m.MustAtom(a[1]), a[2], properLength(m, a[2])))
}

func copyTerm(m *machine, a []word) bool { return m.Unify(a[1], m.CopyRenaming(a[0])) }

// copySome copies everything, and then gives back the variables that were to be shared.
func copySome(copyOf func(*machine, word) word) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		renamed := m.AppendVariables(nil, a[0])
		count := len(renamed)
		shared := m.AppendVariables(renamed, a[1])[count:]
		copied := copyOf(m, m.Compound(engine.AtomMinus, a[0], a[1], m.List(shared...)))
		for i, v := range m.MustList(m.Arg(copied, 3)) {
			m.SetCell(v.Index(), shared[i]) // no binding, which would wake the copied attributes
		}
		return m.Unify(a[2], m.Arg(copied, 1)) && m.Unify(a[3], m.Arg(copied, 2))
	}
}

func sizeAbstractTerm(m *machine, a []word) bool {
	allowed := natural(m, a[0])
	root := m.Cons(a[1], engine.Nil)
	// The copies lie one after another, so the heap is the queue.
	for cell := root.Index(); cell < len(m.Heap); cell++ {
		t := m.Deref(m.Heap[cell])
		if !t.IsCompound() {
			continue
		}
		made := engine.Word(cell) * engine.Unit
		if allowed >= 0 {
			args := m.Args(t)
			m.Reserve(len(args) + 1)
			m.Spend(1)
			if t.IsCons() {
				made = m.Cons(args[0], args[1])
			} else {
				made = m.Struct(m.FunctorOf(t), args...)
			}
		}
		allowed--
		m.Heap[cell] = made
	}
	return m.Unify(a[2], m.Head(root))
}

func assignArg(assign func(m *machine, t word, n int, value word)) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		n := natural(m, a[0])
		if uint64(n-1) >= uint64(len(m.Args(m.MustBound(a[1])))) {
			return false
		}
		assign(m, a[1], int(n), a[2])
		return true
	}
}

func blob(m *machine, a []word) bool {
	switch t := a[0]; {
	case m.IsSymbol(t):
		return m.Unify(a[1], m.Atom("text"))
	case t.IsAtom():
		return m.Unify(a[1], m.Atom("reserved_symbol"))
	case m.Blob(t) != nil:
		return m.Unify(a[1], m.Atom(m.Blob(t).BlobType()))
	}
	return false
}

func currentBlob(m *machine, a []word) engine.Code {
	if !a[0].IsVar() {
		return engine.ProceedIf(blob(m, a))
	}
	if !m.Unify(a[1], m.Atom("text")) {
		return engine.Fail
	}
	return m.CallClosure(engine.AtomSystem, m.Atom("current_atom"), a[0])
}
