package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/ir"
)

// body writes goals that end a clause.
func (f *function) body(goals []ir.Goal) {
	if f.goals(goals, true); !f.dead {
		f.exit()
	}
}

func (f *function) goals(goals []ir.Goal, endsClause bool) {
	for i := range goals {
		if f.dead {
			return
		}
		g, last := &goals[i], endsClause && i == len(goals)-1
		if g.Op != ir.Unify && g.Op != ir.Test && g.Op != ir.Guard && g.Op != ir.Cut && g.Op != ir.If {
			f.at(g.Pos)
		}
		switch g.Op {
		case ir.Unify:
			f.unifyGoal(g)
		case ir.Test:
			f.testGoal(g)
		case ir.Compare:
			f.compareGoal(g)
		case ir.Is:
			f.isGoal(g)
		case ir.Guard:
			f.failIf(happened(g.Hazards))
		case ir.Builtin:
			if !f.intrinsic(g) {
				f.callBuiltin(g)
			}
		case ir.Call:
			f.callGoal(g, last)
		case ir.Throw:
			ball := f.code(f.term(g.Args[0]))
			f.leave(f.returning(machine("ThrowAt", ball, jen.Lit(f.steps.predIndex[f.pred.Owner]), jen.Lit(int(f.line)))))
		case ir.Fail:
			f.fail()
		case ir.If:
			f.ifGoal(g, last)
		case ir.Wake:
			f.emit(jen.If(machine("Woken")).Block(f.aside(func() {
				f.emit(machine("Wake"))
				f.suspend(g.Site)
			})...))
		case ir.Qualify:
			term, module := f.code(f.term(g.Args[1])), f.atom(g.Module)
			f.set(g.Args[0], value{bound: true}, machine("Qualify", module, term))
		default:
			f.cutGoal(g)
		}
	}
}

// set gives a new variable the value of an expression, which is evaluated in any case.
func (f *function) set(variable *ir.Term, v value, expression code) {
	v.local = f.evaluate(f.nameOf(int(variable.Int)), expression)
	f.vars[int(variable.Int)] = f.add(v)
}

// evaluate keeps the value of an expression that is evaluated whether or not the value is read.
func (f *function) evaluate(name string, expression code) *local {
	result, assign := f.newLocal(name), jen.Op("=")
	result.whenUsed = append(result.whenUsed, func() { *assign = *jen.Op(":=") })
	f.emit(jen.Add(result.orBlank(), assign, expression))
	return result
}

func (f *function) cutGoal(g *ir.Goal) {
	switch g.Op {
	case ir.Cut:
		if f.barrier != nil {
			f.cutTo(f.barrier.ref())
		}
		f.alternative, f.clauseLeft = nil, false
	case ir.CutTo:
		f.cutTo(f.code(f.term(g.Args[0])))
		f.alternative, f.clauseLeft = nil, false
	case ir.Barrier:
		f.pushChoice()
		f.vars[int(g.Args[0].Int)] = f.add(value{local: f.barrier, bound: true})
	case ir.OwnChoice:
		f.pushChoice()
		f.set(g.Args[0], value{bound: true}, machine("Barrier"))
	case ir.SoftCut:
		f.emit(machine("SoftCut", f.code(f.term(g.Args[0]))))
	}
}

func (f *function) cutTo(barrier code) {
	f.emit(f.slim("Cut", barrier))
	f.mayHaveBound() // by a cleanup handler
}

func (f *function) ifGoal(g *ir.Goal, endsClause bool) {
	otherwise := f.newAlternative("otherwise", f.declare("mark", func() code { return machine("TrailTop") }))
	before := f.state.clone()
	run := func(goals []ir.Goal) {
		if endsClause {
			f.body(goals)
		} else {
			f.goals(goals, false)
		}
	}
	then := f.branch(before, func() {
		if before.touched {
			otherwise.outer = before.alternative
		}
		f.alternative, f.touched, f.trailing = otherwise, false, false
		f.goals(g.Cond, false)
		f.alternative, f.touched, f.trailing = before.alternative, before.touched || f.touched, before.trailing || f.trailing
		if !f.dead {
			run(g.Then)
		}
	})
	if !otherwise.used && !otherwise.undoUsed {
		f.join(before, then)
		f.emit(jen.Block(then.body...))
		return
	}
	elseBranch := f.branch(before, func() { run(g.Else) })
	f.join(before, then, elseBranch)
	done := f.locals.unique("done")
	if !then.end.dead {
		then.body = append(then.body, jen.Goto().Id(done))
	}
	f.emit(jen.Block(then.body...))
	f.land(otherwise)
	f.emit(jen.Block(elseBranch.body...))
	if !then.end.dead {
		f.emit(jen.Id(done).Op(":"))
	}
}

func (f *function) callBuiltin(g *ir.Goal) {
	args := f.codes(f.terms(g.Args))
	f.beforeBinding()
	f.failIf(not(machine("Det", append([]code{f.linkOf(g)}, args...)...)))
}

func (f *function) linkOf(g *ir.Goal) code {
	return f.link(ir.Key{Module: g.Module, Name: g.Name, Arity: len(g.Args)})
}
