package trees

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
)

// Walk finds the goals that a body calls, those in meta-arguments too.
type Walk struct {
	Machine *engine.Machine
	// Call is given each goal before those in its arguments. It returns the definition, if there is one.
	// The goal of a closure lacks the arguments that will be added.
	Call func(p *engine.Pred, goal *frontend.Term) *engine.Definition
	// Unknown, if set, is called for a goal that is not known before it runs.
	Unknown func()
	// List, if set, is called for a list in the place of a goal, which loads files.
	List func()
}

// Body walks a body that runs in a module.
func (w Walk) Body(module string, body *frontend.Term) { w.closure(module, body, 0, 0) }

func (w Walk) unknown() {
	if w.Unknown != nil {
		w.Unknown()
	}
}

// closure walks a term that is called with extra arguments.
func (w Walk) closure(module string, body *frontend.Term, extra, depth int) {
	if _, plain := Strip(module, body); extra > 0 && IsControl(plain) || depth > ir.MaxNesting {
		w.unknown()
		return
	}
	EachGoal(module, body, func(module string, goal *frontend.Term) {
		arity := len(goal.Args) + extra
		switch {
		case goal.Kind == frontend.Var, goal.Is(":", 2):
			w.unknown()
		case goal.Kind == frontend.Cons && w.List != nil:
			w.List()
		case !IsCallable(goal), goal.Is("[]", 0), arity >= engine.MaxRegisters:
		default:
			def := w.Call(w.Machine.PredNamed(module, goal.Name, arity), goal)
			if def != nil && def.Flags&engine.FromLibrary != 0 && goal.Is(">>", 2) {
				w.lambda(module, goal, extra, depth+1)
			} else if def != nil {
				w.arguments(module, goal, def.Meta, depth+1)
			}
		}
	})
}

func (w Walk) lambda(module string, lambda *frontend.Term, extra, depth int) {
	parameters := lambda.Args[0]
	if parameters.Is("/", 2) {
		parameters = parameters.Args[1]
	}
	bound, tail := parameters.Elements()
	if !tail.Is("[]", 0) {
		w.unknown()
		return
	}
	w.closure(module, lambda.Args[1], max(extra-len(bound), 0), depth)
}

func (w Walk) arguments(module string, goal *frontend.Term, meta string, depth int) {
	for i, spec := range []byte(meta) {
		switch {
		case !IsGoalArgument(spec):
		case i >= len(goal.Args):
			w.unknown()
		case spec == '^':
			arg := goal.Args[i]
			for arg.Is("^", 2) {
				arg = arg.Args[1]
			}
			w.closure(module, arg, 0, depth)
		case spec == '/':
			w.grammar(module, goal.Args[i], depth)
		default:
			w.closure(module, goal.Args[i], int(spec-'0'), depth)
		}
	}
}

func (w Walk) grammar(module string, body *frontend.Term, depth int) {
	if module, body = Strip(module, body); body.Kind == frontend.Var || body.Is(":", 2) {
		w.unknown()
		return
	}
	n := CountVars(body)
	grammar := frontend.Grammar{NumVars: n + 2}
	if translated, err := grammar.Body(body, frontend.NewVar(n), frontend.NewVar(n+1)); err == nil {
		w.closure(module, translated, 0, depth)
	}
}

// IsGoalArgument reports whether a character of a meta-predicate's declaration says how its argument is called.
func IsGoalArgument(spec byte) bool { return spec >= '0' && spec <= '9' || spec == '^' || spec == '/' }
