package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/ir"
)

// lookedAt returns the arguments that p's lookahead reads, in order.
func lookedAt(p *ir.Pred) (args []int) {
	for _, view := range p.Lookahead.Views {
		args = append(args, view.Index.Arg)
	}
	slices.Sort(args)
	return slices.Compact(args)
}

// lookAhead drops the clauses whose first calls would fail.
func (w *generalWriter) lookAhead() {
	var args []code
	for _, i := range lookedAt(w.pred) {
		args = append(args, w.code(w.args[i]))
	}
	viable := jen.Id(w.steps.lookaheads[w.pred]).Call(withMachine(args...)...)
	w.emit(unless(w.program.Hazards, binary(jen.Id("clauses"), "&=", viable))...)
}

// lookahead writes the function that gives the clauses of p that are worth trying.
func (g *generator) lookahead(p *ir.Pred) {
	w := &generalWriter{function: g.newFunction(p, true), args: make([]handle, p.Arity)}
	modes := slices.Repeat([]ir.Mode{ir.Out}, p.Arity)
	for _, i := range lookedAt(p) {
		modes[i] = ir.In
	}
	viable := jen.Id(w.locals.unique("viable"))
	params := w.declareParams(modes)
	for _, i := range lookedAt(p) {
		w.args[i] = w.add(value{local: w.params[i]})
	}
	w.at(p.Clauses[0].Pos)
	w.emit(jen.Var().List(viable, jen.Id("clauses")).Int64())
	for _, view := range p.Lookahead.Views {
		w.emit(binary(jen.Id("clauses"), "=", clauseSet(view.Among)))
		w.index(view.Index, w.deref(w.args[view.Index.Arg]), view.Among)
		w.emit(binary(viable, "|=", jen.Id("clauses")))
	}
	w.emit(jen.Return(binary(viable, "|", clauseSet(p.Lookahead.Always))))
	w.finish(g.steps.lookaheads[p], ", the clauses whose first calls may succeed.", params, jen.Int64())
}
