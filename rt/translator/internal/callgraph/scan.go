package callgraph

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/loader"
)

// node is what the goals of one predicate do by themselves.
type node struct {
	effects, own engine.Effects
	// callsGiven says that a library's code calls a goal that is not known.
	callsGiven bool
	addsRules  bool
	libraries  []string
	edges      []edge
}

// edge is a call.
type edge struct {
	// name is the predicate as it is called, and pred what that stood for, or the same if it was not defined.
	name, pred *engine.Pred
	def        *engine.Definition
	// declaresGoals says that the callee's declaration shows all the goals that it is given.
	declaresGoals bool
	fromLibrary   bool
}

// isCurrent reports whether the calls still lead where they did. The program may have defined a name since.
func (n *node) isCurrent(m *engine.Machine) bool {
	for _, e := range n.edges {
		if _, def := m.Resolve(e.name); def != nil && def != e.def {
			return false
		}
	}
	return true
}

// scanner adds the goals of a body to a node.
type scanner struct {
	m *engine.Machine
	*node
	inLibrary, performed bool
	depth                int
}

func (s scanner) body(module string, body *frontend.Term) {
	if s.depth++; s.depth > ir.MaxNesting {
		s.unknown()
		return
	}
	trees.Walk{Machine: s.m, Call: s.call, Unknown: s.unknown, List: func() { s.loads(nil) }}.Body(module, body)
}

func (s scanner) add(effects engine.Effects) {
	s.effects |= effects
	if !s.inLibrary {
		s.own |= effects
	}
}

func (s scanner) unknown() {
	if s.inLibrary {
		s.callsGiven = true
	} else {
		s.add(engine.CallsAnything)
	}
}

func (s scanner) call(name *engine.Pred, goal *frontend.Term) *engine.Definition {
	p, def := loader.Foresee(s.m, name)
	e := edge{name: name, pred: p, def: def, fromLibrary: s.inLibrary}
	switch {
	case def == nil:
		e.pred = name
		s.add(engine.ReadsState) // it may be asserted by then
	case def.Builtin != nil:
		s.builtin(name, def, goal)
	case def.Flags&engine.Dynamic != 0:
		s.add(engine.ReadsState)
	case def.Flags&engine.Declaration != 0:
		e.declaresGoals = s.performed
		s.add(engine.Declares)
	default:
		hasGoals := slices.ContainsFunc([]byte(def.Meta), trees.IsGoalArgument)
		e.declaresGoals = hasGoals && !strings.Contains(def.Meta, ":") || goal.Is(">>", 2)
	}
	if !slices.Contains(s.edges[max(len(s.edges)-8, 0):], e) {
		s.edges = append(s.edges, e)
	}
	return def
}

// byArguments are the effects that depend on what a built-in is given.
const byArguments = engine.Loads | engine.SetsFlag | engine.CallsArgument | engine.CallsByFormat | engine.CallsAnything

func (s scanner) builtin(name *engine.Pred, def *engine.Definition, goal *frontend.Term) {
	effects, module := def.Builtin.Effects, s.m.AtomText(name.Module.Name)
	s.add(effects &^ byArguments)
	// A closure lacks its last arguments.
	arg := func(i int) *frontend.Term {
		if i < len(goal.Args) {
			return goal.Args[i]
		}
		return frontend.NewVar(0)
	}
	if effects&engine.CallsAnything != 0 {
		s.unknown()
	}
	if effects&engine.Loads != 0 {
		s.loads(arg(0))
	}
	if _, flag := trees.Strip(module, arg(0)); effects&engine.SetsFlag != 0 && (flag.Kind != frontend.Atom || flag.Name == "occurs_check") {
		s.add(engine.SetsFlag)
	}
	if effects&engine.AddsClause != 0 {
		s.asserts(module, arg(0))
	}
	for i, spec := range []byte(def.Meta) {
		if spec == ':' && effects&engine.CallsArgument != 0 {
			s.later().body(module, arg(i))
		}
		if spec == ':' && effects&engine.CallsByFormat != 0 && mayCallGoals(arg(i-1)) {
			s.unknown()
		}
	}
}

// later is for a goal that is kept, and so has not been performed with the one that keeps it.
func (s scanner) later() scanner {
	s.performed = false
	return s
}

func (s scanner) loads(files *frontend.Term) {
	if s.performed {
		return
	}
	isLibrary := files != nil && files.Is("library", 1)
	switch {
	case s.inLibrary && isLibrary:
	case s.inLibrary:
		s.add(engine.Loads)
		s.unknown()
	default:
		s.add(engine.Loads)
		if isLibrary {
			s.libraries = append(s.libraries, pathOf(files.Args[0]))
		}
	}
}

func pathOf(segments *frontend.Term) string {
	path := ""
	for ; segments.Is("/", 2); segments = segments.Args[0] {
		path = "/" + segments.Args[1].Name + path
	}
	return segments.Name + path
}

// asserts counts the body of a rule as called, and a clause for one of the loader's hooks as a declaration.
func (s scanner) asserts(module string, clause *frontend.Term) {
	module, clause = trees.Strip(module, clause)
	for clause.Is(":", 2) && !trees.IsRule(clause.Args[1]) {
		clause = clause.Args[1]
	}
	if clause.Kind == frontend.Var || clause.Is(":", 2) {
		s.addsRules = s.addsRules || !s.inLibrary
		s.unknown()
		return
	}
	head, bodies := trees.Bodies(clause)
	_, head = trees.Strip(module, head)
	if trees.IsCallable(head) && len(head.Args) < engine.MaxRegisters && loader.IsHook(s.m, s.m.PredNamed("user", head.Name, len(head.Args))) {
		s.add(engine.Declares)
	}
	for _, body := range bodies {
		s.addsRules = s.addsRules || !s.inLibrary
		s.later().body(module, body)
	}
}

// mayCallGoals reports whether a format may have the directive ~@.
func mayCallGoals(format *frontend.Term) bool {
	if format.Kind == frontend.Atom || format.Kind == frontend.String {
		return strings.Contains(format.Name, "@")
	}
	characters, tail := format.Elements()
	return !tail.Is("[]", 0) || slices.ContainsFunc(characters, func(c *frontend.Term) bool {
		return c.Kind == frontend.Var || c.Name == "@" || c.Kind == frontend.Int && c.Int == '@'
	})
}
