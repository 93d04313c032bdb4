package database

import (
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
)

// Options say how [Add] adds a clause.
type Options struct {
	// Front puts it before the others.
	Front bool
	// Consult is for a clause from a source. It goes to the predicate in its own
	// module, whatever that is or imports, and a new predicate is static.
	// Without it the rules are those of assertz/1.
	Consult bool
	// File and Line are where it was read, if it was.
	File string
	Line int
}

// definitions keeps threads from defining one predicate at the same time.
type definitions struct{ mu sync.Mutex }

func (d *definitions) lock() (unlock func()) {
	d.mu.Lock()
	return d.mu.Unlock
}

// Add adds a fact, Head :- Body or Head => Body, any part of which may be qualified.
func Add(m *machine, module, clause word, options Options) *Clause {
	p, term := Prepare(m, module, clause)
	return addTo(m, p, term, options)
}

// addTo is [Add] of what [Prepare] returned.
func addTo(m *machine, p *engine.Pred, term word, options Options) *Clause {
	if options.Consult {
		define(m, p, engine.Definition{File: options.File, Line: options.Line})
		retire(m, p)
	} else if owner := Modifiable(m, p); owner != p {
		if m.Is(term, engine.FunctorRule) && owner.Module != p.Module {
			term = m.Struct(engine.FunctorRule, m.Arg(term, 1), m.Qualify(p.Module.Name, m.Arg(term, 2)))
		}
		p = owner
	}
	t := Writable(m, p)
	t.Settle(m)
	stored := m.StoreBriefly(term)
	c := NewClause(stored)
	if sharesCells(stored) && !m.IsAcyclic(term) {
		panic(m.RepresentationError("cyclic_term"))
	}
	c.SetPosition(m, options.File, options.Line)
	if single := c.IsSingleSided(); single != t.SingleSided(m) {
		if t.Len(m) > 0 {
			panic(m.PermissionError("define", "procedure", m.Indicator(p)))
		}
		def := *p.Definition()
		if def.Flags &^= engine.SingleSided; single {
			def.Flags |= engine.SingleSided
		}
		m.Define(p, &def)
	}
	t.Add(m, c, options.Front)
	return c
}

// sharesCells reports whether a stored term reaches some compound term twice, as a cyclic one does.
func sharesCells(cells engine.Stored) bool {
	for i := 0; i < len(cells); i++ {
		w := cells[i]
		if w.IsCompound() && w.Index() <= i {
			return true
		}
		i += w.RawCells()
	}
	return false
}

// Split takes a clause apart. The head is callable, and the body is true for a
// fact. neck is the functor of :- or of =>, and guard is 0 unless a => rule has one.
func Split(m *machine, module, clause word) (parts Parts) {
	module, clause = m.Strip(module, clause)
	parts = Parts{BodyModule: module, Neck: engine.FunctorRule, Head: clause, Body: engine.AtomTrue}
	if functor := m.FunctorOf(clause); functor == engine.FunctorRule || functor == engine.FunctorSingleSided {
		parts.Neck, parts.Head, parts.Body = functor, m.Arg(clause, 1), m.Arg(clause, 2)
		if functor == engine.FunctorSingleSided && m.Is(parts.Head, engine.FunctorComma) {
			parts.Head, parts.Guard = m.Arg(parts.Head, 1), m.Arg(parts.Head, 2)
		}
	}
	parts.Pred, parts.Head = PredOf(m, module, parts.Head)
	return parts
}

// Parts are the parts of a clause as it is written.
type Parts struct {
	// Pred is the head's predicate in the head's module.
	Pred                    *engine.Pred
	Neck, Head, Guard, Body word
	BodyModule              word
}

// PredOf returns the predicate that a head names, and the head without its module.
func PredOf(m *machine, module, head word) (*engine.Pred, word) {
	if module, head = m.Strip(module, head); m.Is(head, engine.FunctorColon) {
		m.MustAtomAs("module", m.Arg(head, 1))
	}
	functor := m.FunctorOf(m.MustCallable(head))
	if functor.Arity() >= engine.MaxRegisters {
		panic(m.RepresentationError("max_procedure_arity"))
	}
	return m.Pred(module, functor), head
}

// Prepare checks a clause. It returns the predicate that it names, and the
// clause as it is kept: with a plain head, and a body that runs in that module.
func Prepare(m *machine, module, clause word) (*engine.Pred, word) {
	parts := Split(m, module, clause)
	p, head := parts.Pred, parts.Head
	looksLikeRule := m.Is(head, engine.FunctorRule) // as a fact it would be taken for one
	if head.IsCons() || looksLikeRule && m.Settings.OneNil || m.Is(head, engine.FunctorSingleSided) {
		panic(StaticError(m, p))
	}
	if parts.Body == engine.AtomTrue && parts.Neck == engine.FunctorRule && !looksLikeRule {
		return p, head
	}
	inModule := func(goal word) word {
		if goal = m.AsBody(goal); parts.BodyModule != p.Module.Name {
			return m.Qualify(parts.BodyModule, goal)
		}
		return goal
	}
	if parts.Guard != 0 {
		head = m.Struct(engine.FunctorComma, head, inModule(parts.Guard))
	}
	return p, m.Struct(parts.Neck, head, inModule(parts.Body))
}

// StaticError says that the clauses of p cannot be changed.
func StaticError(m *machine, p *engine.Pred) *engine.Exception {
	return m.PermissionError("modify", "static_procedure", m.Indicator(p))
}

// Owner returns the predicate whose clauses a change to p would change, and its
// definition: p's own, or one that p was imported as. It is p and nil if a
// change would make a new one, and raises an error for a built-in of the standard.
func Owner(m *machine, p *engine.Pred) (*engine.Pred, *engine.Definition) {
	if def := p.Definition(); def != nil {
		return p, def
	}
	target, def := m.Resolve(p)
	switch {
	case def == nil:
	case def.Builtin != nil && def.Builtin.ISO:
		panic(StaticError(m, target))
	case def.Flags&(engine.FromLibrary|engine.Dynamic) == engine.FromLibrary: // a program's own definition wins
	case p.Imported() != nil || target.Module.Name == engine.AtomSystem:
		return target, def
	}
	return p, nil
}

// Modifiable returns the dynamic predicate that assert/1 on p adds to, making it if need be.
func Modifiable(m *machine, p *engine.Pred) *engine.Pred {
	p, def := Owner(m, p)
	switch {
	case def == nil:
		define(m, p, engine.Definition{Flags: engine.Dynamic})
	case def.Flags&engine.Dynamic != 0:
	case def.Builtin != nil || def.Entry != 0 || Count(m, p) > 0:
		panic(StaticError(m, p))
	default: // it has only been declared
		dynamic := *def
		dynamic.Flags |= engine.Dynamic
		m.Define(p, &dynamic)
	}
	return p
}

// define gives p a definition unless it has one.
func define(m *machine, p *engine.Pred, def engine.Definition) {
	if own := p.Definition(); own != nil {
		if own.Builtin != nil {
			panic(StaticError(m, p))
		}
		return
	}
	Shadow(m, p)
	defer engine.Shared[definitions](m).lock()()
	if p.Definition() == nil {
		m.Define(p, new(def))
	}
}

// Shadow comes before p, which has no definition, is given one. It takes out
// of use any code that calls what p has meant so far without looking it up.
func Shadow(m *machine, p *engine.Pred) {
	ShadowInterpreted(m, p)
	m.SetAsideCallers(p)
}

// ShadowInterpreted is [Shadow] for a definition that the compiled code already knows of.
func ShadowInterpreted(m *machine, p *engine.Pred) {
	if _, old := m.Resolve(p); old == nil || old.Builtin == nil {
		return
	}
	eachTable(m, func(caller *engine.Pred, t *Table) {
		if t.OwnedBy(m) {
			t.Forget(m)
		} else if caller.Definition().Flags&engine.FromLibrary == 0 && hasRule(m, t) {
			Writable(m, caller) // the code of a frozen table is other machines' too
		}
	})
}

func hasRule(m *machine, t *Table) bool {
	for c := range t.Clauses(m) {
		if !c.IsFact() {
			return true
		}
	}
	return false
}
