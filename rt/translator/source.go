package translator

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/loader"
)

// Source returns the program for [ir.Build].
func (t *Translation) Source() ir.Source {
	t.outlook()
	return programSource{t}
}

type programSource struct{ *Translation }

func (s programSource) Callee(module, name string, arity int) ir.Callee {
	m, indirect := s.m, ir.Callee{Key: ir.Key{Module: module, Name: name, Arity: arity}}
	if arity >= engine.MaxRegisters {
		return indirect
	}
	p := m.PredNamed(module, name, arity)
	target, def := m.Resolve(p)
	// The program may make a predicate of its own with the name of a library's.
	if s.names.asserted[indicator{name, arity}] && !loader.ModuleOf(m, p.Module.Name).InLibrary && !loader.IsReserved(m, p.Functor) &&
		(def == nil || def.Flags&engine.FromLibrary != 0) {
		return indirect
	}
	if def == nil {
		s.failWith("", m.Isolate(func() { target, def = m.ResolveOrLoad(p) }))
	}
	if def == nil {
		return indirect
	}
	s.reached(target)
	callee := ir.Callee{Key: loader.KeyOf(m, target), Meta: def.Meta}
	callee.Traces = def.Builtin != nil && def.Builtin.Effects&engine.Traces != 0
	switch {
	case def.Builtin != nil && def.Builtin.Det != nil:
		callee.Kind = ir.DetBuiltin
	case def.Builtin != nil:
		callee.Kind, callee.DetWhen = ir.ControlBuiltin, def.Builtin.DetWhen
	case name == "main" && arity == 0 && s.names.callsMain && s.goalsRun > 0: // the call must be seen, in case a directive makes it
	case s.isWhole(s.preds[target]) && def.Flags&engine.Tabled == 0:
		callee.Kind = ir.Static
	}
	if i := slices.IndexFunc(s.dialects, func(d *loader.Dialect) bool { return d.Module == callee.Key.Module && d.Inline != nil }); i >= 0 && def.Builtin != nil {
		callee.Inline = s.dialects[i].Inline(m)
	}
	return callee
}

func isOwn(record *predRecord) bool {
	return slices.ContainsFunc(record.chunks, func(c *chunk) bool { return c.unit.file.Library() == nil })
}

func (s programSource) Roots() (keys []ir.Key) {
	for _, record := range s.order {
		if isOwn(record) && s.isWhole(record) {
			keys = append(keys, loader.KeyOf(s.m, record.pred))
		}
	}
	return keys
}

func (s programSource) Goals() (goals []*ir.Term) {
	for _, g := range s.goals {
		if !g.InLibrary {
			goals = append(goals, trees.Qualified(g.Module, g.Term))
		}
		// A library may supply the main goal, or be all that the goal calls.
		if t := g.Term; t.Is("initialization", 1) && !g.InLibrary || t.Is("initialization", 2) && (!g.InLibrary || t.Args[1].Is("main", 0)) {
			goals = append(goals, trees.Qualified(g.Module, t.Args[0]))
		}
	}
	for _, record := range s.order {
		key := loader.KeyOf(s.m, record.pred)
		switch {
		case key.Name == "attr_unify_hook" && key.Arity == 2:
			goals = append(goals, trees.Qualified(key.Module, frontend.NewCompound(key.Name, frontend.NewVar(0), frontend.NewVar(1))))
		case isOwn(record) && !s.isWhole(record) && !strings.HasSuffix(key.Name, "_expansion"):
			for _, clause := range record.trees {
				if trees.IsRule(clause) {
					goals = append(goals, trees.Qualified(key.Module, clause.Args[1]))
				}
			}
		}
	}
	return goals
}

func (s programSource) Definition(key ir.Key) ir.Definition {
	record := s.preds[s.m.PredNamed(key.Module, key.Name, key.Arity)]
	c := record.chunks[0]
	def := ir.Definition{File: c.file, Clauses: slices.Clone(record.trees)}
	def.Det = record.pred.Definition().Flags&(engine.Determinate|engine.Tabled) == engine.Determinate
	def.Wrapped = record.pred.Definition().Flags&engine.Tabled != 0
	def.Assigned = s.names.assignsAnywhere || s.names.assigners[record.pred] || s.names.assigningModules[record.pred.Module]
	switch {
	case !record.hasRules && record.count > ir.MaxRows:
		return ir.Definition{File: c.file}
	case len(record.trees) < record.count:
		def.Clauses = slices.Collect(image.Terms(c.clauses.String()))
	}
	if c.Kind&image.Rules != 0 {
		def.Clauses = append(def.Clauses, ir.NoMatchClause(key))
	}
	return def
}

func (s programSource) Hazards() ir.Hazards { return s.hazards() }
