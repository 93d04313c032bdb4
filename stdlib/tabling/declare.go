package tabling

import (
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
)

// spec says how a predicate is tabled. It never changes, and machines share it.
type spec struct {
	module, functor word
	// modes has an entry for each argument that is aggregated, in order.
	modes []mode
	// incremental tables are dropped when an incremental dynamic predicate changes.
	incremental bool
}

// mode says how the values of one argument are aggregated.
type mode struct {
	argument int
	kind     aggregate
	// module and name are the predicate of a lattice or a partial order.
	module, name word
}

// wrapper stands in front of the clauses of a tabled predicate.
type wrapper struct {
	spec  *spec
	inner engine.Body
}

func (w *wrapper) Inner() engine.Body { return w.inner }

func (w *wrapper) Around(inner engine.Body) engine.Body { return &wrapper{w.spec, inner} }

func (w *wrapper) MarkAtoms(k *engine.AtomMarks) {
	if holder, ok := w.inner.(engine.AtomHolder); ok {
		holder.MarkAtoms(k)
	}
}

// declaration is one predicate of a specification.
type declaration struct {
	spec  *spec
	flags engine.Flags
}

func tablePredicates(m *machine, a []word) engine.Code {
	for _, d := range parseDeclarations(m, a[0]) {
		p, old := database.Owner(m, m.Pred(d.spec.module, d.spec.functor))
		var def engine.Definition
		foreseen := m.Program().IsWrapped(engine.Link{Module: p.Module.Name, Functor: p.Functor})
		switch {
		case old == nil && foreseen:
			database.ShadowInterpreted(m, p)
		case old == nil:
			database.Shadow(m, p)
		case old.Builtin != nil:
			panic(database.StaticError(m, p))
		default:
			if old.Flags&engine.Tabled == 0 && old.Body != nil && !foreseen {
				m.SetAside(p) // compiled code calls it directly
			}
			def = unwrap(m, *p.Definition())
		}
		def.Flags |= d.flags | engine.Tabled
		if flags.Bool(m, "table_incremental") {
			def.Flags |= engine.Incremental
		}
		d.spec.module, d.spec.incremental = p.Module.Name, def.Flags&engine.Incremental != 0
		if d.spec.incremental && def.Flags&engine.Dynamic != 0 {
			database.DeclareIncremental(m, p)
		}
		def.Body = &wrapper{d.spec, def.Body}
		m.Define(p, &def)
	}
	return engine.Proceed
}

func untablePredicates(m *machine, a []word) engine.Code {
	for _, d := range parseDeclarations(m, a[0]) {
		if p, old := m.Resolve(m.Pred(d.spec.module, d.spec.functor)); old != nil && old.Flags&engine.Tabled != 0 {
			m.Define(p, new(unwrap(m, *old)))
		}
	}
	return engine.Proceed
}

// unwrap returns def without tabling, and drops its tables.
func unwrap(m *machine, def engine.Definition) engine.Definition {
	if w, ok := def.Body.(*wrapper); ok {
		engine.Local[space](m).forget(w.spec)
		def.Body = w.inner
	}
	def.Flags &^= engine.Tabled
	return def
}

func parseDeclarations(m *machine, specification word) []declaration {
	if !m.IsAcyclic(specification) {
		panic(m.TypeError("acyclic_term", specification))
	}
	type item struct {
		module, term word
		flags        engine.Flags
	}
	var all []declaration
	for todo := []item{{m.Caller(), specification, 0}}; len(todo) > 0; {
		it := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		m.Spend(1)
		module, t := m.Strip(it.module, it.term)
		switch {
		case t == engine.Nil:
		case t.IsCons() || m.Is(t, engine.FunctorComma):
			todo = append(todo, item{module, m.Arg(t, 2), it.flags}, item{module, m.Arg(t, 1), it.flags})
		case isNamed(m, t, "as", 2):
			todo = append(todo, item{module, m.Arg(t, 1), parseOptions(m, m.Arg(t, 2)) | it.flags})
		default:
			all = append(all, declaration{parseSpec(m, module, t), it.flags})
		}
	}
	return all
}

func isNamed(m *machine, t word, name string, arity int) bool {
	return t.IsStruct() && m.Cell(t, 0).Arity() == arity && m.AtomText(m.Cell(t, 0).Name()) == name
}

// parseOptions returns the properties that the options after "as" ask for.
func parseOptions(m *machine, options word) (flags engine.Flags) {
	for more := true; more; {
		option := m.MustBound(options)
		if more = m.Is(option, engine.FunctorComma); more {
			option, options = m.MustBound(m.Arg(option, 1)), m.Arg(option, 2)
		}
		name := ""
		if option.IsAtom() {
			name = m.AtomText(option)
		}
		switch name {
		case "variant", "subsumptive", "private", "shared", "opaque":
		case "dynamic":
			flags |= engine.Dynamic
		case "incremental":
			flags |= engine.Incremental
		default:
			panic(m.DomainError("table_option", option))
		}
	}
	return flags
}

func parseSpec(m *machine, module, t word) *spec {
	if !t.IsCallable() {
		panic(m.Expected("table_declaration", t))
	}
	if m.Is(t, engine.FunctorSlash) || isNamed(m, t, "//", 2) {
		module, name := m.Strip(module, m.Arg(t, 1))
		arity := m.MustInt(m.Arg(t, 2))
		if arity < 0 {
			panic(m.DomainError("not_less_than_zero", m.Arg(t, 2)))
		}
		arity = min(arity, engine.MaxRegisters)
		if !m.Is(t, engine.FunctorSlash) {
			arity += 2
		}
		return newSpec(m, module, m.MustAtom(name), int(arity))
	}
	functor := m.FunctorOf(t)
	s := newSpec(m, module, functor.Name(), functor.Arity())
	for i := range functor.Arity() {
		if argMode, ok := parseMode(m, module, m.Arg(t, i+1)); ok {
			argMode.argument = i
			s.modes = append(s.modes, argMode)
		}
	}
	return s
}

func newSpec(m *machine, module, name word, arity int) *spec {
	if arity >= engine.MaxRegisters {
		panic(m.RepresentationError("max_procedure_arity"))
	}
	return &spec{module: module, functor: engine.Functor(name, arity)}
}

// parseMode returns false for an argument that tells calls and answers apart.
func parseMode(m *machine, module, t word) (mode, bool) {
	switch {
	case t.IsVar():
		return mode{}, false
	case isNamed(m, t, "lattice", 1):
		return parseClosure(m, module, m.Arg(t, 1), lattice, 3, "lattice_arity"), true
	case isNamed(m, t, "po", 1):
		return parseClosure(m, module, m.Arg(t, 1), partialOrder, 2, "po_arity"), true
	case t.IsAtom():
		switch m.AtomText(t) {
		case "index", "+":
			return mode{}, false
		case "first", "-":
			return mode{kind: first}, true
		case "last":
			return mode{kind: last}, true
		case "min":
			return mode{kind: least}, true
		case "max":
			return mode{kind: greatest}, true
		case "sum":
			return mode{kind: sum}, true
		}
	}
	panic(m.DomainError("tabled_mode", t))
}

// parseClosure takes a name, an indicator or a head.
func parseClosure(m *machine, module, t word, kind aggregate, arity int, domain string) mode {
	module, t = m.Strip(module, t)
	name, given := m.FunctorOf(m.MustCallable(t)).Name(), int64(arity)
	if m.Is(t, engine.FunctorSlash) {
		module, name = m.Strip(module, m.Arg(t, 1))
		given = m.MustInt(m.Arg(t, 2))
	} else if t.IsCompound() {
		given = int64(m.FunctorOf(t).Arity())
	}
	if given != int64(arity) {
		panic(m.DomainError(domain, m.NewInt(given)))
	}
	return mode{kind: kind, module: m.Pin(module), name: m.Pin(m.MustAtom(name))}
}
