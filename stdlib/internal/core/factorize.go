package core

import "github.com/pl2go/pl2go/rt/engine"

// factorize goes by the sharing of cells, where term_factorized/3 compares subterms.
func factorize(m *machine, a []word) bool {
	variables := map[word]word{} // 0 for a subterm that is reached once
	var shared []word
	for todo := []word{a[0]}; len(todo) > 0; {
		t := m.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		m.Spend(1)
		switch variable, again := variables[t]; {
		case !t.IsCompound():
		case !again:
			variables[t] = 0
			for i := len(m.Args(t)); i > 0; i-- {
				todo = append(todo, m.Arg(t, i))
			}
		case variable == 0:
			variables[t], shared = m.NewVar(), append(shared, t)
		}
	}
	var cells []int // those of the copies that still hold a part of the original
	open := func(t word) word {
		m.Reserve(len(m.Args(t)) + 1)
		first := len(m.Heap)
		if t.IsCons() {
			t = m.Cons(m.Arg(t, 1), m.Arg(t, 2))
		} else {
			t, first = m.Struct(m.Cell(t, 0), m.Args(t)...), first+1
		}
		for cell := first; cell < len(m.Heap); cell++ {
			cells = append(cells, cell)
		}
		return t
	}
	skeleton := func(t word) word {
		if t = m.Deref(t); !t.IsCompound() {
			return t
		} else if variables[t] != 0 {
			return variables[t]
		}
		return open(t)
	}
	root, bindings := skeleton(a[0]), make([]word, len(shared))
	for i, t := range shared {
		bindings[i] = m.Struct(engine.FunctorEqual, variables[t], open(t))
	}
	for len(cells) > 0 {
		cell := cells[len(cells)-1]
		cells = cells[:len(cells)-1]
		part := skeleton(m.Heap[cell])
		m.Heap[cell] = part
	}
	return m.Unify(a[1], root) && m.Unify(a[2], m.List(bindings...))
}
