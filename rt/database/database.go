// Package database adds, finds and removes the clauses of predicates, by the
// rules of the standard. Like built-ins, its functions raise errors by panicking.
//
// The clauses of a predicate are a [Table], which is the Body of its
// definition. The tables of a frozen program are copied when first changed.
package database

import (
	"iter"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/interp"
)

type (
	// Table is the clauses of a predicate.
	Table = interp.Table
	// Clause is a clause, and as a blob a reference to it.
	Clause = interp.Clause
	// Link is a place in a search of a table.
	Link = interp.Link
	// Generation is the state of a table that a search sees.
	Generation = interp.Generation

	word    = engine.Word
	machine = engine.Machine
)

// NewClause returns a clause with a copy of a term that [Clause.Term] or [Prepare] gave.
func NewClause(term engine.Stored) *Clause { return interp.NewClause(term) }

// Lazy returns the Body of p, for [engine.Machine.Define], whose clauses source
// gives when they are first needed. After [engine.Machine.Freeze] any machine of
// the program may be the one that asks, so by then the atoms that source uses,
// file names too, must exist and be pinned; or else call [Settle] before freezing.
// source must not run goals.
func Lazy(m *machine, p *engine.Pred, source func(m *machine, add func(*Clause))) *Table {
	t := interp.NewTable(m, p.Module.Name, p.Functor)
	t.SetSource(source)
	return t
}

// Settle reads the clauses of every [Lazy] table.
func Settle(m *machine) { eachTable(m, func(_ *engine.Pred, t *Table) { t.Settle(m) }) }

func eachTable(m *machine, visit func(*engine.Pred, *Table)) {
	for _, module := range m.Modules() {
		for _, p := range m.Preds(module) {
			if t := TableOf(m, p); t != nil {
				visit(p, t)
			}
		}
	}
}

// Wrapper is a Body that stands in front of another, as for tabling. The
// clauses of its predicate are those of the inner one.
type Wrapper interface {
	engine.Body
	// Inner returns the Body behind it, which may be nil.
	Inner() engine.Body
	// Around returns a wrapper like it with another Body behind it.
	Around(engine.Body) engine.Body
}

func unwrapped(body engine.Body) engine.Body {
	for {
		if _, plain := body.(*Table); plain {
			return body
		}
		w, ok := body.(Wrapper)
		if !ok {
			return body
		}
		body = w.Inner()
	}
}

func rewrapped(body, inner engine.Body) engine.Body {
	if w, ok := body.(Wrapper); ok {
		return w.Around(rewrapped(w.Inner(), inner))
	}
	return inner
}

// TableOf returns the clauses of p's own definition, to read, or nil if it has no table.
func TableOf(m *machine, p *engine.Pred) *Table {
	def := p.Definition()
	if def == nil {
		return nil
	}
	if t, ok := def.Body.(*Table); ok {
		return t
	}
	switch body := unwrapped(def.Body).(type) {
	case *Table:
		return body
	case perThread:
		return body.table(m, p)
	}
	return nil
}

// Writable returns the table of p, which has a definition, as one that m may change.
func Writable(m *machine, p *engine.Pred) *Table {
	def := p.Definition()
	if t, ok := unwrapped(def.Body).(*Table); ok && t.OwnedBy(m) && def.Flags&engine.ThreadLocal == 0 {
		return t
	}
	if _, ok := unwrapped(def.Body).(perThread); !ok {
		makeWritable(m, p)
	}
	return TableOf(m, p)
}

func makeWritable(m *machine, p *engine.Pred) {
	defer engine.Shared[definitions](m).lock()()
	def := *p.Definition()
	var body engine.Body
	switch t := TableOf(m, p); {
	case def.Flags&engine.ThreadLocal != 0:
		body = perThread{t}
	case t == nil:
		body = interp.NewTable(m, p.Module.Name, p.Functor)
	case t.OwnedBy(m):
		return
	default:
		body = t.Copy(m)
	}
	def.Body = rewrapped(def.Body, body)
	m.Define(p, &def)
}

// Clauses yields the clauses that p's own definition has when it starts.
func Clauses(m *machine, p *engine.Pred) iter.Seq[*Clause] {
	if t := TableOf(m, p); t != nil {
		return t.Clauses(m)
	}
	return func(func(*Clause) bool) {}
}

// Count returns the number of clauses in p's own definition.
func Count(m *machine, p *engine.Pred) int {
	if t := TableOf(m, p); t != nil {
		return t.Len(m)
	}
	return 0
}

// Current returns the clause that a reference stands for in m, which may have
// copied its table, or nil if it has been erased.
func Current(m *machine, c *Clause) *Clause {
	if c.Erased() {
		return nil
	}
	t := c.Table()
	if t.OwnedBy(m) {
		return c
	}
	var own *Table
	if t.Module == 0 {
		own = engine.Shared[records](m).find(t.Functor)
	} else {
		own = TableOf(m, m.Pred(t.Module, t.Functor))
	}
	if own == nil {
		return nil
	} else if own == t {
		return c
	}
	return own.Counterpart(m, c)
}

// Erase removes a clause or a record, static or not, and reports whether it was still there.
func Erase(m *machine, c *Clause) bool {
	if c = Current(m, c); c == nil {
		return false
	}
	t := c.Table()
	if t.Module != 0 {
		if p := m.Pred(t.Module, t.Functor); p.Definition() != nil {
			retire(m, p)
			Writable(m, p)
		}
	} else if !t.OwnedBy(m) {
		engine.Shared[records](m).writable(m, t.Functor)
	}
	c = Current(m, c)
	return c != nil && c.Table().Erase(m, c)
}

// Clear removes all the clauses of p and its compiled code, and keeps its declarations.
func Clear(m *machine, p *engine.Pred) {
	if p.Definition() == nil {
		return
	}
	retire(m, p)
	if t := TableOf(m, p); t != nil && t.OwnedBy(m) {
		t.Clear(m)
	} else if t != nil {
		def := *p.Definition()
		def.Body = rewrapped(def.Body, nil)
		m.Define(p, &def)
	}
}

// Abolish removes the definition of p.
func Abolish(m *machine, p *engine.Pred) {
	Clear(m, p)
	m.Define(p, nil)
}

// retire takes the compiled code of p out of use, before its clauses change.
func retire(m *machine, p *engine.Pred) {
	if def := p.Definition(); def.Flags&engine.Dynamic == 0 && def.Body != nil {
		m.SetAside(p)
	}
}
