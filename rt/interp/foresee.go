package interp

import "github.com/pl2go/pl2go/rt/engine"

// Hopeless reports whether each clause from l on fails in its head, or in the
// unifications that its body starts with. It is asked only before a determinism error.
func (l *Link) Hopeless(m *machine, saved []word) bool {
	arity := l.Clause.table.arity
	args, gen := saved[:arity], Generation(saved[arity].Int())
	for ; l != nil; l = l.Next().Seek(m, args, gen) {
		if l.Clause.table.isAux || l.Clause.table.singleSided.Load() || l.Clause.opens(m, args) {
			return false
		}
	}
	return true
}

func (s *solving) Hopeless(m *machine, saved []word) bool { return (*Link)(s).Hopeless(m, saved) }

// Opens implements [engine.ClauseMatcher].
func (t *Table) Opens(m *machine, args []word, among func(number int) bool) bool {
	number := 0
	for c := range t.Clauses(m) {
		if among(number) && c.opens(m, args) {
			return true
		}
		number++
	}
	return t.singleSided.Load()
}

func (c *Clause) opens(m *machine, args []word) bool {
	defer m.Undo(m.Mark())
	for body := c.Match(m, args); body != 0; body = m.Arg(body, 2) {
		goal := body
		if m.Is(body, engine.FunctorComma) {
			goal = m.Arg(body, 1)
		}
		if !m.Is(goal, engine.FunctorEqual) {
			return true
		}
		if unified := m.Unify(m.Arg(goal, 1), m.Arg(goal, 2)); !unified || goal == body {
			return unified
		}
	}
	return false
}
