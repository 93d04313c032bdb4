package core

import "github.com/pl2go/pl2go/rt/engine"

func isList(m *machine, a []word) bool {
	_, tail := m.SkipList(a[0])
	return tail == engine.Nil
}

// freshList returns a list of n new variables.
func freshList(m *machine, n int64) word {
	if n == 0 {
		return engine.Nil
	}
	if n > engine.MaxMemoryLimit/16 {
		panic(m.ResourceError("memory"))
	}
	first := m.Top()
	cells := m.Alloc(2 * int(n))
	for i := 0; i < len(cells); i += 2 {
		here := first + word(i)*engine.Unit
		cells[i], cells[i+1] = here, here+2*engine.Unit+engine.AsCons
	}
	cells[len(cells)-1] = engine.Nil
	return first + engine.AsCons
}

func length(m *machine, a []word) engine.Code { return lengthAfter(m, a, 0) }

// lengthAfter is length/2 for the rest of a list, of which some cells have been counted.
func lengthAfter(m *machine, a []word, counted int64) engine.Code {
	cells, tail := m.SkipList(a[0])
	known, wanted := counted+int64(cells), int64(-1)
	if !a[1].IsVar() {
		wanted = natural(m, a[1])
	}
	switch {
	case tail == engine.Nil:
		return engine.ProceedIf(m.UnifySimple(a[1], engine.Int(known)))
	case !tail.IsVar():
		panic(m.TypeError("list", a[0]))
	case wanted >= known:
		m.Bind(tail, freshList(m, wanted-known))
		return engine.Proceed
	case wanted >= 0 || tail == a[1]:
		return engine.Fail
	case tail.IsAttVar():
		m.Alternative(lazyTail{}, m.Mark(), tail, a[1], engine.Int(known))
		m.Bind(tail, engine.Nil)
		return engine.ProceedIf(m.Unify(a[1], engine.Int(known)))
	}
	return longerList{}.Resume(m, []word{tail, a[1], engine.Int(known), engine.Zero})
}

// lazyTail gives an attributed tail one cell, and looks again once its goals have
// run, since they may fill in the rest. It saves the tail, the length and the cells before it.
type lazyTail struct{}

func (lazyTail) Resume(m *machine, saved []word) engine.Code {
	tail, length, known, rest := saved[0], saved[1], saved[2], m.NewVar()
	m.Continue(engine.ResumeFunc(func(m *machine, saved []word) engine.Code {
		return lengthAfter(m, []word{m.Deref(saved[0]), m.Deref(saved[1])}, saved[2].Int())
	}), rest, length, known+engine.Unit)
	m.Bind(tail, m.Cons(m.NewVar(), rest))
	return engine.Proceed
}

// longerList saves a list's open tail, the variable for its length, and the cells before and after that tail.
type longerList struct{}

func (longer longerList) Resume(m *machine, saved []word) engine.Code {
	tail, length, known, extra := saved[0], saved[1], saved[2], saved[3]
	m.Alternative(longer, m.Mark(), tail, length, known, extra+engine.Unit)
	m.Bind(tail, freshList(m, extra.Int()))
	m.Bind(length, engine.Int(known.Int()+extra.Int()))
	return engine.Proceed
}

func memberchk(m *machine, a []word) bool {
	wanted, list := a[0], a[1]
	// An element whose functor or first argument differs is passed over without unifying.
	var functor, key word
	if wanted.IsStruct() {
		if functor = m.Cell(wanted, 0); functor.Arity() > 0 && m.Arg(wanted, 1).IsSimple() {
			key = m.Arg(wanted, 1)
		}
	}
	for steps := len(m.Heap); list.IsCons() || list.IsAttVar(); list = m.Deref(m.Tail(list)) {
		if list.IsAttVar() { // a lazy list: its goal may fill in the cell
			cell := m.Cons(m.NewVar(), m.NewVar())
			if !unifyNow(m, m.Mark(), list, cell) {
				return false
			}
			list, wanted, steps = cell, m.Deref(wanted), len(m.Heap)
		}
		if steps--; steps < 0 {
			panic(m.TypeError("list", a[1]))
		}
		element := m.Deref(m.Head(list))
		if element == wanted {
			return true
		}
		if element.IsSimple() && !wanted.IsVar() {
			continue
		}
		if functor != 0 && element.IsStruct() {
			if m.Cell(element, 0) != functor {
				continue
			}
			if key != 0 {
				if first := m.Arg(element, 1); first != key && !first.IsVar() {
					continue
				}
			}
		}
		if unifyNow(m, m.Mark(), wanted, element) {
			return true
		}
	}
	if list.IsVar() {
		return m.Unify(list, m.Cons(wanted, m.NewVar()))
	} else if list != engine.Nil {
		panic(m.TypeError("list", list))
	}
	return false
}

type repeat struct{}

func (r repeat) Resume(m *machine, _ []word) engine.Code {
	m.Alternative(r, m.Mark())
	return engine.Proceed
}
