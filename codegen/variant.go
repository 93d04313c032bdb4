package codegen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
)

// variantWriter writes a plain function: its clauses in turn, each jumping to the next on failure.
type variantWriter struct {
	*function
	mark *local
	args []handle // the value of each In argument
}

func (g *generator) variant(v *ir.Variant) {
	w := &variantWriter{function: g.newFunction(v.Pred, true)}
	w.variant, w.canLoop = v, true
	params := w.declareParams(v.Modes)
	w.at(v.Pred.Clauses[0].Pos)
	tick := "Tick"
	if v.Leaf {
		tick = "TickLeaf"
	}
	if w.spendsFuel(v.Pred) {
		w.emit(jen.If(machine(tick)).Block(w.aside(func() { w.bounce(g.steps.variantEntry(v)) })...))
	}
	w.handOver = w.newLocal("first")
	w.ifUsed(w.handOver, func() code { return jen.Var().Id(w.handOver.name).Int64() })
	w.mark = w.declare("mark", func() code { return machine("TrailTop") })
	w.top = w.declare("start", func() code { return machine("Top") })
	w.args = make([]handle, len(v.Modes))
	results := []code{engine("Code")}
	for i, mode := range v.Modes {
		if mode == ir.In {
			w.args[i] = w.add(value{local: w.params[i]})
		} else if mode == ir.Out {
			results = append(results, engine("Word"))
		}
	}
	if v.Hazards != 0 {
		w.handOverIf(happened(v.Hazards))
	}
	w.sequence(upTo(len(v.Clauses)), nil)
	if w.handOver.used {
		w.emit(jen.Id("general").Op(":"))
		w.emit(jen.Block(w.block(func() { w.bounce(g.steps.from(v.Pred), engine("Int").Call(w.handOver.ref())) })...))
	}
	w.finish(g.steps.variants[v], ", for calls that leave no choice.", params, jen.Params(results...))
}

// spendsFuel is false for part of a clause, unless it must look for woken goals: the clause has spent some.
// Likewise a predicate under det/1 leaves it to the copy that has its clauses.
func (g *generator) spendsFuel(p *ir.Pred) bool {
	return !p.Nested && p.Claims == nil || g.program.Wakes()
}

func upTo(n int) (all []int) {
	for i := range n {
		all = append(all, i)
	}
	return all
}

// bounce leaves the call to a step.
func (f *function) bounce(step code, extra ...code) {
	args, returned := f.arguments()
	f.leave(jen.Return(append([]code{machine("Bounce", slices.Concat([]code{step}, args, extra)...)}, returned...)...))
}

// handOverIf gives the call to the general code, from this clause on, if a guess is wrong.
func (f *function) handOverIf(wrong code) {
	f.emit(jen.If(wrong).Block(f.handingOver(f.clauseIndex)...))
}

func (f *function) handingOver(first int) []code {
	return []code{binary(f.handOver.ref(), "=", clausesFrom(f.pred, first)), jen.Goto().Id("general")}
}

// guessed returns the argument whose shape a clause starts by guessing, or -1.
func (w *variantWriter) guessed(clause int) (arg int, shape ir.Shape) {
	c := w.variant.Clauses[clause]
	if len(c.Body) == 0 || !c.Body[0].Guess || c.Body[0].Op != ir.Unify {
		return -1, shape
	}
	shape, _ = ir.ShapeOf(c.Body[0].Args[1])
	return slices.Index(c.Args, int(c.Body[0].Args[0].Int)), shape
}

// sequence writes clauses, of which the last fails to otherwise. Neighbours that
// start by guessing the same argument share a switch.
func (w *variantWriter) sequence(clauses []int, otherwise *alternative) {
	for len(clauses) > 0 {
		arg, _ := w.guessed(clauses[0])
		run := 1
		for ; run < len(clauses) && arg >= 0 && !w.values[w.args[arg]].shaped; run++ {
			if other, _ := w.guessed(clauses[run]); other != arg {
				break
			}
		}
		next := otherwise
		if run < len(clauses) {
			next = w.newAlternative(fmt.Sprint("clause", clauses[run]+1), w.mark)
		}
		if run > 1 {
			w.selection(arg, clauses[:run], next)
		} else {
			w.oneClause(clauses[0], next)
		}
		if clauses = clauses[run:]; len(clauses) > 0 && !w.land(next) {
			return
		}
	}
}

func (w *variantWriter) oneClause(index int, next *alternative) {
	c := w.variant.Clauses[index]
	if len(c.Body) > 0 && (c.Body[0].Op == ir.Unify || c.Body[0].Op == ir.Test) && next != nil {
		if i := slices.Index(c.Args, int(c.Body[0].Args[0].Int)); i >= 0 && c.Body[0].Args[0].Kind == frontend.Var &&
			w.variant.Modes[i] == ir.In && (c.Body[0].Op == ir.Test || c.Body[0].Args[1].Kind != frontend.Var) {
			w.deref(w.args[i]) // once, for the next clause too
		}
	}
	w.emit(jen.Block(w.aside(func() {
		w.start(c, index, next)
		for i, mode := range w.variant.Modes {
			if mode == ir.In {
				w.vars[c.Args[i]] = w.args[i]
			}
		}
		w.body(c.Body)
	})...))
}

// start begins a clause, which fails to next.
func (f *function) start(c *ir.Clause, index int, next *alternative) {
	f.vars, f.clause, f.clauseIndex = map[int]handle{}, c, index
	f.alternative, f.clauseLeft = next, next != nil
	f.learnNames(c.Body)
	f.at(c.Pos)
}

func (w *variantWriter) selection(arg int, clauses []int, next *alternative) {
	var shapes []ir.Shape
	members := map[ir.Shape][]int{}
	for _, index := range clauses {
		_, shape := w.guessed(index)
		if members[shape] == nil {
			shapes = append(shapes, shape)
		}
		members[shape] = append(members[shape], index)
	}
	h := w.args[arg]
	term := w.deref(h)
	var cases []shapeCase
	for _, shape := range shapes {
		cases = append(cases, shapeCase{[]ir.Shape{shape}, w.aside(func() {
			w.know(h, shape)
			w.sequence(members[shape], next)
		})})
	}
	w.emit(w.switchOnShape(term, cases, w.handingOver(clauses[0]), w.aside(func() {
		w.alternative = next
		w.fail()
	})))
}
