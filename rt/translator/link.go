package translator

import (
	"maps"
	"slices"

	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/translator/internal/callgraph"
)

// outlook is what the whole program may do when it runs.
type outlook struct {
	callgraph.Summary
	// open says that it can run goals that it does not name: from data, a file, a top level or Go.
	open bool
}

// outlook returns what the program may do, taking every predicate of its own for one that may be called.
func (t *Translation) outlook() *outlook {
	if t.ahead != nil {
		return t.ahead
	}
	var preds []*engine.Pred
	for _, record := range t.order {
		if isOwn(record) {
			preds = append(preds, record.pred)
		}
	}
	t.ahead = &outlook{}
	// Following a call may load a library, which has directives of its own.
	for known := -1; known != len(t.goals); {
		known = len(t.goals)
		goals := make([]callgraph.Goal, known)
		for i, goal := range t.goals {
			goals[i] = goal.Goal
		}
		t.failWith("", t.m.Isolate(func() { t.ahead.Summary = t.graph.Reach(goals, preds) }))
	}
	t.ahead.open = t.ahead.Effects&engine.CallsAnything != 0 || t.ahead.Own&engine.Loads != 0 ||
		t.incomplete || t.options.Embedded || !t.hasMainGoal()
	return t.ahead
}

func (t *Translation) hasMainGoal() bool { return t.main != nil || loader.HasEntryPoint(t.m) }

// Libraries returns those that the program needs, in the order of [Options.Libraries]. The first is always among them.
func (t *Translation) Libraries() (needed []*engine.Library) {
	used := t.usedLibraries()
	for i, library := range t.options.Libraries {
		if i == 0 || used[library] || library.BuiltIn && t.outlook().open {
			needed = append(needed, library)
		}
	}
	return needed
}

func (t *Translation) usedLibraries() map[*engine.Library]bool {
	ahead, used := t.outlook(), maps.Clone(t.names.namedLibraries)
	if ahead.open {
		maps.Copy(used, t.names.libraries)
		t.addAutoloadsNamed(used)
	}
	for _, unit := range t.units {
		used[unit.file.Library()] = true
	}
	for _, name := range ahead.Libraries {
		used[loader.LibraryWith(t.m, name)] = true
	}
	called := map[engine.Word]bool{}
	for _, p := range ahead.Preds {
		if def := p.Definition(); def != nil && def.Builtin != nil && p.Module.Name == engine.AtomSystem {
			called[p.Functor] = true
		}
	}
	for _, library := range t.options.Libraries[1:] {
		isDialect := func(d *loader.Dialect) bool { return slices.Contains(library.Extensions, engine.Extension(d)) }
		if slices.ContainsFunc(t.dialects, isDialect) || t.offersAny(library, called) {
			used[library] = true
		}
	}
	return used
}

// offersAny reports whether a library has one of some built-ins of the module system.
func (t *Translation) offersAny(library *engine.Library, functors map[engine.Word]bool) bool {
	if library.Module != "" && library.Module != "system" {
		return false
	}
	for _, table := range library.Builtins {
		for i := range table {
			if name, modes := table[i].Signature(); functors[engine.Functor(t.m.Atom(name), len(modes))] {
				return true
			}
		}
	}
	return false
}

// addAutoloadsNamed adds the libraries that a term in the program's clauses would autoload from, were it called.
func (t *Translation) addAutoloadsNamed(used map[*engine.Library]bool) {
	optional := map[indicator]*engine.Library{}
	loader.EachAutoloadable(t.m, func(name string, arity int, library *engine.Library) {
		if _, def := t.m.Resolve(t.m.PredNamed("user", name, arity)); def == nil && arity > 0 && library != t.options.Libraries[0] {
			optional[indicator{name, arity}] = library
		}
	})
	for _, record := range t.order {
		if !isOwn(record) {
			continue
		}
		for _, clause := range record.trees {
			head, _ := trees.Bodies(clause)
			trees.EachNode(clause, func(node *tree) {
				if library := optional[indicatorOf(node)]; library != nil && node != head {
					used[library] = true
				}
			})
		}
	}
}

// hazards returns what the optimiser must be ready for.
func (t *Translation) hazards() (hazards ir.Hazards) {
	ahead := t.outlook()
	if ahead.open {
		return ir.Waking | ir.Assignment
	}
	if ahead.Effects&(engine.MakesAttributes|engine.SetsFlag) != 0 {
		hazards |= ir.Waking
	}
	return hazards
}
