package translator

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/loader"
)

// mentions is what the program's text names, as a goal or as data: a goal that
// is not known before it runs is most often one of those.
type mentions struct {
	// notable has the predicates that have effects, or that come with an optional library.
	notable map[string][]notable
	// linkedBy has the libraries that a name asks for, and namedLibraries those that were asked for.
	linkedBy       map[string]*engine.Library
	namedLibraries map[*engine.Library]bool

	// effects and libraries are those of the notable predicates that the program's own text names.
	effects   engine.Effects
	libraries map[*engine.Library]bool
	// asserted and abolished are the predicates that some goal names as the object of those.
	asserted, abolished map[indicator]bool
	// expanded has the terms that the program's own hooks take, and the zero indicator if any.
	expanded     map[indicator]bool
	expandsGoals bool
	// callsMain says that a rule of another predicate names main.
	callsMain bool

	// assignsAnywhere says that the program may assign to a term that any of its predicates sees.
	// assigners have the predicates that assign only to terms of their own, and the libraries' modules that assign.
	assignsAnywhere  bool
	assigners        map[*engine.Pred]bool
	assigningModules map[*engine.Module]bool
}

type notable struct {
	arity   int
	effects engine.Effects
	library *engine.Library // if it is optional
}

// indicator names a predicate without its module.
type indicator struct {
	name  string
	arity int
}

func indicatorOf(t *tree) indicator { return indicator{t.Name, len(t.Args)} }

func newMentions(libraries []*engine.Library) *mentions {
	v := &mentions{
		notable: map[string][]notable{}, libraries: map[*engine.Library]bool{},
		linkedBy: map[string]*engine.Library{}, namedLibraries: map[*engine.Library]bool{},
		asserted: map[indicator]bool{}, abolished: map[indicator]bool{}, expanded: map[indicator]bool{},
		assigners: map[*engine.Pred]bool{}, assigningModules: map[*engine.Module]bool{},
	}
	for i, library := range libraries {
		var optional *engine.Library
		if i > 0 && (library.Module == "" || library.Module == "system") {
			optional = library
		}
		for _, extension := range library.Extensions {
			names, _ := extension.(loader.LinkedBy)
			for _, name := range names {
				v.linkedBy[name] = library
			}
		}
		for _, table := range library.Builtins {
			for j := range table {
				if b := &table[j]; b.Effects != 0 || optional != nil {
					name, modes := b.Signature()
					v.notable[name] = append(v.notable[name], notable{len(modes), b.Effects, optional})
				}
			}
		}
	}
	return v
}

// note takes in a clause of p, or a goal if p is nil.
func (v *mentions) note(p *engine.Pred, t *tree, inLibrary bool) {
	isFact := p != nil && !trees.IsRule(t)
	if inLibrary {
		if p != nil && !isFact && v.count(t, engine.Assigns) > 0 {
			v.assigningModules[p.Module] = true
		}
		return
	}
	var head *tree
	if p != nil {
		head, _ = trees.Bodies(t)
		v.noteHook(head)
	}
	afterColon := false
	trees.EachNode(t, func(node *tree) {
		isModule := afterColon && len(node.Args) == 0 // prolog:message//1 does not call prolog/0
		afterColon = node.Is(":", 2)
		if isModule || node == head || !trees.IsCallable(node) {
			return
		}
		v.callsMain = v.callsMain || !isFact && head != nil && node.Is("main", 0) && !head.Is("main", 0)
		if library := v.linkedBy[node.Name]; library != nil {
			v.namedLibraries[library] = true
		}
		for _, known := range v.notable[node.Name] {
			// An atom in a fact is taken for data. Anything else may be a closure.
			if len(node.Args) <= known.arity && (!isFact || len(node.Args) > 0 || known.arity == 0) {
				v.noteNotable(node, known)
			}
		}
	})
	switch count := v.count(t, engine.Assigns); {
	case count == 0:
	case p != nil && count == v.countLocalAssignments(t):
		v.assigners[p] = true
	default:
		v.assignsAnywhere = true
	}
}

func (v *mentions) noteNotable(goal *tree, known notable) {
	v.effects |= known.effects
	if known.library != nil {
		v.libraries[known.library] = true
	}
	if known.effects&(engine.AddsClause|engine.RemovesClauses) == 0 || len(goal.Args) != known.arity || known.arity == 0 {
		return
	}
	_, t := trees.Strip("", goal.Args[0])
	t, _ = trees.Bodies(t)
	_, t = trees.Strip("", t)
	switch removes := known.effects&engine.RemovesClauses != 0; {
	case removes && t.Is("/", 2):
		v.abolished[indicator{t.Args[0].Name, int(t.Args[1].Int)}] = true
	case removes && known.arity == 2 && goal.Args[1].Kind == frontend.Int:
		v.abolished[indicator{t.Name, int(goal.Args[1].Int)}] = true
	case trees.IsCallable(t) && removes && goal.Name != "retract":
		v.asserted[indicatorOf(t)] = true // retractall/1 defines it
	case trees.IsCallable(t) && !removes:
		v.asserted[indicatorOf(t)] = true
		v.noteHook(t)
	}
}

func (v *mentions) noteHook(head *tree) {
	switch {
	case len(head.Args) != 2 && len(head.Args) != 4:
	case head.Name == "goal_expansion":
		v.expandsGoals = true
	case head.Name == "term_expansion" && head.Args[0].Kind == frontend.Var:
		v.expanded[indicator{}] = true
	case head.Name == "term_expansion":
		v.expanded[indicatorOf(head.Args[0])] = true
	}
}

// has reports whether a term has the name of a built-in with one of some effects.
func (v *mentions) has(t *tree, effects engine.Effects) bool {
	return trees.IsCallable(t) && slices.ContainsFunc(v.notable[t.Name], func(known notable) bool { return known.effects&effects != 0 })
}

// count counts such terms in a clause.
func (v *mentions) count(clause *tree, effects engine.Effects) (count int) {
	trees.EachNode(clause, func(node *tree) {
		if v.has(node, effects) {
			count++
		}
	})
	return count
}

// countLocalAssignments counts the assignments to terms that a clause makes, and passes to nothing but arg/3:
//
//	count(G, N) :- S = n(0), ( G, arg(1, S, A), B is A + 1, nb_setarg(1, S, B), fail ; arg(1, S, N) ).
func (v *mentions) countLocalAssignments(clause *tree) (count int) {
	escapes := map[int64]int{}
	var targets []int64
	trees.EachNode(clause, func(node *tree) {
		switch {
		case node.Kind == frontend.Var:
			escapes[node.Int]++
		case node.Is("=", 2) && node.Args[0].Kind == frontend.Var && node.Args[1].Kind == frontend.Compound:
			escapes[node.Args[0].Int]--
		case len(node.Args) != 3 || node.Args[1].Kind != frontend.Var:
		case v.has(node, engine.Assigns):
			targets = append(targets, node.Args[1].Int)
			escapes[node.Args[1].Int]--
		case node.Name == "arg":
			escapes[node.Args[1].Int]--
		}
	})
	for _, target := range targets {
		if escapes[target] == 0 {
			count++
		}
	}
	return count
}
