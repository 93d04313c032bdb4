package loader

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/message"
)

func declareDet(m *machine, a []word) {
	eachSpec(m, m.Caller(), a[0], func(module, spec, _ word) {
		p := predOf(m, module, spec)
		if target, def := m.Resolve(p); def != nil && p.Imported() != nil && def.Flags&engine.FromLibrary == 0 {
			p = target
		}
		f, def := reading(m), p.Definition()
		if foreseen := f != nil && f.replaying; !foreseen && def != nil && def.Builtin == nil && def.Flags&engine.Determinate == 0 {
			m.SetAside(p)
		}
		declare(m, p, engine.Determinate)
	})
}

// excuse follows the flag determinism_error.
func excuse(m *machine, ball word) bool {
	action := flags.Atom(m, "determinism_error")
	if action == "warning" {
		message.Print(m, m.Atom("warning"), ball)
	}
	return action != "error"
}

// guards rewrites the goal $ as a cut, and a claim that the rest of its clause is deterministic.
type guards struct {
	m      *machine
	pred   *engine.Pred
	module string
	budget int
}

func withGuards(m *machine, p *engine.Pred, module string, body *tree) *tree {
	return (&guards{m, p, module, ir.MaxNesting}).rewrite(body, nil)
}

// rewrite returns goal and then rest, which may be nil. Each branch around a $ gets its own copy of rest.
func (g *guards) rewrite(goal, rest *tree) *tree {
	if g.budget--; g.budget < 0 {
		panic(g.m.ResourceError("clause_size"))
	}
	switch {
	case goal.Is("$", 0) && rest == nil:
		return &tree{Kind: frontend.Atom, Pos: goal.Pos, Name: "!"}
	case goal.Is("$", 0):
		return both(g.rewrite(goal, nil), g.claim(g.rewrite(rest, nil), goal.Pos))
	case goal.Is(",", 2):
		return g.rewrite(goal.Args[0], both(goal.Args[1], rest))
	case !hasGuard(goal) && rest == nil:
		return goal
	case !hasGuard(goal):
		return both(goal, g.rewrite(rest, nil))
	case goal.Is("->", 2), goal.Is("*->", 2):
		return trees.WithArgs(goal, g.rewrite(goal.Args[0], nil), g.rewrite(goal.Args[1], rest))
	}
	return trees.WithArgs(goal, g.rewrite(goal.Args[0], rest), g.rewrite(goal.Args[1], rest))
}

func (g *guards) claim(goals *tree, pos frontend.Pos) *tree {
	key := KeyOf(g.m, g.pred)
	if def := g.pred.Definition(); def != nil && def.Flags&engine.Transparent != 0 {
		goals = trees.Qualified(g.module, goals)
	}
	t := frontend.NewCompound("$guarded", goals, frontend.NewAtom(key.Module), frontend.NewAtom(key.Name), frontend.NewInt(int64(key.Arity)))
	t.Pos = pos
	return t
}

func both(first, second *tree) *tree {
	if second == nil {
		return first
	}
	t := frontend.NewCompound(",", first, second)
	t.Pos = first.Pos
	return t
}

func hasGuard(goal *tree) bool {
	for todo := []*tree{goal}; len(todo) > 0; todo = todo[1:] {
		if todo[0].Is("$", 0) {
			return true
		} else if trees.IsControl(todo[0]) {
			todo = append(todo, todo[0].Args...)
		}
	}
	return false
}
