package core

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
)

// unifyNow unifies two terms and runs the goals that this wakes, or fails and binds nothing.
func unifyNow(m *machine, mark engine.Mark, a, b word) bool {
	ok := m.UnifyByFlag(a, b)
	if ok && !m.Woken() {
		return true
	}
	m.Undo(mark)
	return ok && m.Once(engine.AtomSystem, m.Struct(engine.FunctorEqual, a, b))
}

func notUnifiable(m *machine, a []word) bool {
	if a[0].IsSimple() && a[1].IsSimple() {
		return a[0] != a[1]
	}
	mark := m.Mark()
	unified := unifyNow(m, mark, a[0], a[1])
	m.Undo(mark)
	return !unified
}

func unifiable(m *machine, a []word) bool {
	if a[0].IsVar() && a[1].IsVar() && a[0] != a[1] {
		return m.Unify(a[2], m.List(m.Struct(engine.FunctorEqual, a[0], a[1]))) // whichever is the older
	}
	mark := m.Mark()
	ok := m.UnifyByFlag(a[0], a[1])
	bound := m.BoundSince(mark)
	values := make([]word, len(bound))
	for i, v := range bound {
		values[i] = m.Cell(v, 0)
	}
	m.Undo(mark)
	for i, v := range bound {
		bound[i] = m.Struct(engine.FunctorEqual, v, values[i])
	}
	slices.Reverse(bound)
	return ok && m.Unify(a[2], m.List(bound...))
}

func subsumesTerm(m *machine, a []word) bool {
	before := m.AppendVariables(nil, a[1])
	mark := m.Mark()
	ok := m.Unify(a[0], a[1])
	wakes := ok && m.Happened(engine.MakesAttributes) &&
		slices.ContainsFunc(m.BoundSince(mark), func(v word) bool { return v.Tag() == engine.TagAttVar })
	for i := 0; ok && i < len(before); i++ {
		// Binding each in turn shows up two that have become one.
		v := m.Deref(before[i])
		if ok = v.IsVar(); ok {
			m.Bind(v, engine.Nil)
		}
	}
	m.Undo(mark)
	if ok && wakes {
		return subsumesAfterHooks(m, a[0], a[1], m.List(before...))
	}
	return ok
}

// subsumesAfterHooks lets the hooks of attributed variables refuse the unification, or bind one of the variables of specific.
func subsumesAfterHooks(m *machine, general, specific, variables word) bool {
	after := m.NewVar()
	unchanged := m.Term(",", m.Term("term_variables", variables, after), m.Term("==", variables, after))
	return !m.Once(engine.AtomSystem, m.Term(`\+`, m.Term(",", m.Term("=", general, specific), unchanged)))
}

// renaming is a one-to-one map between the variables of two terms.
type renaming struct {
	few         [8][2]word
	count       int
	left, right map[word]word
}

// add pairs two variables. It reports whether that is consistent, and whether they are new.
func (r *renaming) add(a, b word) (ok, fresh bool) {
	for _, pair := range r.few[:r.count] {
		if pair[0] == a || pair[1] == b {
			return pair == [2]word{a, b}, false
		}
	}
	if r.count < len(r.few) {
		r.few[r.count] = [2]word{a, b}
		r.count++
		return true, true
	}
	if r.left == nil {
		r.left, r.right = map[word]word{}, map[word]word{}
	}
	if r.left[a] != 0 || r.right[b] != 0 {
		return r.left[a] == b, false
	}
	r.left[a], r.right[b] = b, a
	return true, true
}

// Variant is =@=/2.
func Variant(m *machine, a, b word) bool {
	var (
		names renaming
		space [32][2]word
		seen  map[[2]word]bool
	)
	pending := append(space[:0], [2]word{a, b})
	// A walk of more steps than the heap has cells has met cycles or shared subterms.
	for steps, root := min(len(m.Heap), engine.LargeTerm), a; len(pending) > 0; {
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		a, b = m.Deref(pair[0]), m.Deref(pair[1])
		switch {
		case a.Tag() != b.Tag():
			return false
		case a.IsVar():
			ok, fresh := names.add(a, b)
			if !ok {
				return false
			}
			if fresh && a.IsAttVar() {
				pending = append(pending, [2]word{m.Attributes(a), m.Attributes(b)})
			}
		case a.IsAtomic():
			if !m.Identical(a, b) {
				return false
			}
		case m.FunctorOf(a) != m.FunctorOf(b):
			return false
		default:
			left, right := m.Args(a), m.Args(b)
			if steps -= len(left); steps < 0 && root != 0 {
				if m.IsTree(root) {
					steps = len(m.Heap)
				}
				root = 0
			}
			if steps < 0 {
				if seen == nil {
					seen = map[[2]word]bool{}
				} else if seen[[2]word{a, b}] {
					continue
				}
				seen[[2]word{a, b}] = true
				m.Afford(40 * int64(len(seen)))
				m.Spend(1)
			}
			for i := len(left) - 1; i >= 0; i-- {
				if left[i] != right[i] || !left[i].IsSimple() {
					pending = append(pending, [2]word{left[i], right[i]})
				}
			}
		}
	}
	return true
}

func compare(m *machine, a []word) bool {
	if order := a[0]; !order.IsVar() {
		if m.MustAtom(order) != engine.AtomLess && order != engine.AtomEqual && order != engine.AtomGreater {
			panic(m.DomainError("order", order))
		}
	}
	return m.UnifySimple(a[0], engine.Order(m.Compare(a[1], a[2])))
}
