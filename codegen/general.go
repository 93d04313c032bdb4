package codegen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/ir"
)

// The general code of a predicate with several clauses takes the set of those
// still to try, a bit for each. In a negative set the indexes have not been
// consulted yet, and anyClause is a new call, which has not spent its fuel either.
const anyClause = -1

// canRearm reports whether p's clauses push nothing before their own choice
// point, so that one just popped can be pushed again as it is: see engine.Resumed.
func canRearm(p *ir.Pred) bool {
	return len(p.Clauses) > 2 && !slices.ContainsFunc(p.General, func(c *ir.Clause) (pushes bool) {
		ir.Walk(c.Body, func(g *ir.Goal) {
			pushes = pushes || g.Op == ir.Builtin || g.Op == ir.Is || g.Op == ir.Compare || g.Op == ir.Wake ||
				g.Op == ir.Call && (g.Site.Quick || g.Site.Variant != nil && g.Site.Next != nil)
		})
		return pushes
	})
}

// remaining is the set of clauses left.
func (f *function) remaining() *jen.Statement {
	if canRearm(f.pred) {
		return binary(jen.Id("clauses"), "&^", engine("Resumed"))
	}
	return jen.Id("clauses")
}

func clausesFrom(p *ir.Pred, first int) code {
	return binary(jen.Lit(-1).Op("<<").Lit(ir.MaxClauses+1), "|", clauseSet(1<<len(p.Clauses)-1<<first))
}

func clauseSet(set uint64) code {
	if set < 1<<12 {
		return jen.Id(fmt.Sprintf("%#b", set))
	}
	return jen.Id(fmt.Sprintf("%#x", set))
}

// maxWeight is how much of a predicate goes in one function. Past about this,
// the Go compiler stops inlining, and takes longer for each line.
const maxWeight = 150

func weight(clauses []*ir.Clause) (total int) {
	for _, c := range clauses {
		ir.Walk(c.Body, func(g *ir.Goal) { total += 1 + min(ir.Size(g.Args...), maxBuiltHot)/2 })
	}
	return total
}

type generalWriter struct {
	*function
	mark *local
	args []handle
	// hazards are those that its indexes must be guarded against.
	hazards ir.Hazards
}

func (g *generator) newGeneralWriter(p *ir.Pred) (*generalWriter, []code) {
	w := &generalWriter{function: g.newFunction(p, p.Hot), hazards: g.program.Hazards}
	params := w.declareParams(nil)
	for _, param := range w.params {
		w.args = append(w.args, w.add(value{local: param}))
	}
	if len(p.Clauses) > 1 {
		params = append(params, jen.Id("clauses").Int64())
	}
	return w, params
}

func (g *generator) general(p *ir.Pred) {
	w, params := g.newGeneralWriter(p)
	w.canLoop = true
	w.at(p.Clauses[0].Pos)
	tick := jen.Null()
	if w.spendsFuel(p) || len(p.Clauses) > 1 { // a run of disjunctions can take as long as any loop
		tick = jen.If(machine("Tick")).Block(w.aside(func() { w.bounce(g.steps.entry(p)) })...)
		if len(p.Clauses) > 1 {
			tick = jen.If(jen.Id("clauses").Op("==").Lit(anyClause)).Block(tick)
		}
	}
	var separate []int
	if len(p.Clauses) == 1 {
		w.emit(tick)
		w.oneClause(0, nil)
	} else {
		w.emit(jen.If(jen.Id("clauses").Op("<").Lit(0)).Block(w.block(func() {
			w.emit(tick)
			w.selectClauses()
		})...))
		w.mark = w.evaluate("mark", machine("MarkFor", jen.Id("clauses")))
		w.top = w.declare("start", func() code { return machine("Top") })
		if rows, ok := g.rows(p); ok {
			w.tryRows(rows)
		} else if len(p.Clauses) < minTable && (weight(p.General) <= maxWeight || !w.busy()) {
			w.tryInTurn()
		} else {
			separate = w.tryBySwitch()
		}
	}
	w.finish(g.steps.predNames[p], "", params, engine("Code"))
	for _, index := range separate {
		g.separateClause(p, index)
	}
}

func (w *generalWriter) selectClauses() {
	clauses := jen.Id("clauses")
	all := uint64(1)<<len(w.pred.Clauses) - 1
	w.emit(binary(clauses, "&=", clauseSet(all)))
	for i, index := range w.pred.Indexes {
		h := w.args[index.Arg]
		if i == 0 {
			w.index(index, w.deref(h), all)
			continue
		}
		several := binary(clauses, "&", jen.Parens(binary(clauses, "-", jen.Lit(1)))).Op("!=").Lit(0)
		w.emit(jen.If(several).Block(w.aside(func() { w.index(index, w.deref(h), all) })...))
	}
	if w.pred.Lookahead != nil {
		w.lookAhead()
	}
}

func (w *generalWriter) index(index *ir.Index, term code, among uint64) {
	keep := func(set uint64) []code {
		if set == among {
			return nil
		}
		return []code{binary(jen.Id("clauses"), "&=", clauseSet(set))}
	}
	var cases []shapeCase
	plain := map[uint64]int{} // by set of clauses, the case that only keeps it
	for _, c := range index.Cases {
		if i, ok := plain[c.Clauses]; ok && c.Inner == nil && c.Refused == 0 {
			cases[i].shapes = append(cases[i].shapes, c.Shape)
			continue
		}
		body := keep(c.Clauses)
		if c.Refused != 0 {
			body = append(body, unless(ir.Waking, binary(jen.Id("clauses"), "&^=", clauseSet(c.Refused)))...)
		} else if c.Inner == nil {
			plain[c.Clauses] = len(cases)
		}
		if c.Inner != nil {
			body = append(body, unless(w.hazards&ir.Assignment, w.block(func() {
				inner := w.evaluate("inner", machine("Deref", argument(term, c.Shape.Kind, c.Inner.Arg)))
				w.index(c.Inner, inner.ref(), c.Clauses)
			})...)...)
		}
		cases = append(cases, shapeCase{[]ir.Shape{c.Shape}, body})
	}
	w.emit(w.switchOnShape(term, cases, nil, keep(index.Others)))
}

func (w *generalWriter) oneClause(index int, next *alternative) {
	c := w.pred.General[index]
	w.emit(w.aside(func() {
		w.start(c, index, next)
		w.trailing = true
		for i, v := range c.Args {
			w.vars[v] = w.args[i]
		}
		w.body(c.Body)
	})...)
}

func (w *generalWriter) tryInTurn() {
	for index := range w.pred.General {
		var next *alternative
		bit := clauseSet(1 << index)
		body := w.block(func() {
			if index < len(w.pred.General)-1 {
				next = w.newAlternative(fmt.Sprint("clause", index+2), w.mark)
				w.emit(binary(jen.Id("clauses"), "&^=", bit))
			}
			w.oneClause(index, next)
		})
		if next != nil && next.undoUsed { // the undoing is not for a clause that is passed over
			w.emit(jen.If(binary(jen.Id("clauses"), "&", bit).Op("==").Lit(0)).Block(jen.Goto().Id(next.label)), jen.Block(body...))
			next.used = true
		} else {
			w.emit(jen.If(binary(jen.Id("clauses"), "&", bit).Op("!=").Lit(0)).Block(body...))
		}
		if next != nil {
			w.land(next)
		}
	}
	w.emit(jen.Return(engine("Fail")))
}

// tryBySwitch returns the clauses that it calls, in place of holding their code.
func (w *generalWriter) tryBySwitch() (separate []int) {
	next := &alternative{label: "next", undoLabel: w.locals.unique("undo"), mark: w.mark}
	var cases []code
	room := maxWeight
	for index, c := range w.pred.General {
		own := weight([]*ir.Clause{c})
		cases = append(cases, jen.Case(jen.Lit(index)).Block(w.block(func() {
			w.emit(jen.Id("clauses").Op("&=").Id("clauses").Op("-").Lit(1))
			if own <= room || own < 8 || !w.busy() {
				room -= own
				w.oneClause(index, next)
				return
			}
			separate, next.used = append(separate, index), true
			args := withMachine(append(w.codes(w.args), jen.Id("clauses"), w.mark.ref())...)
			w.emit(jen.If(jen.Id("r").Op(":=").Id(w.clauseName(w.pred, index)).Call(args...), jen.Id("r").Op("!=").Add(engine("Next"))).Block(jen.Return(jen.Id("r"))),
				jen.Goto().Id(next.label))
		})...))
	}
	cases = append(cases, jen.Default().Block(jen.Return(engine("Fail"))))
	if next.used || next.undoUsed {
		w.emit(jen.Id(next.label).Op(":"))
	}
	w.emit(jen.Switch(engine("FirstClause").Call(jen.Id("clauses"))).Block(cases...))
	if next.undoUsed {
		w.emit(jen.Id(next.undoLabel).Op(":"), machine("Undo", w.mark.ref()))
		w.discard(next)
		w.emit(jen.Goto().Id(next.label))
	}
	return separate
}

func (g *generator) clauseName(p *ir.Pred, index int) string {
	return fmt.Sprint(g.steps.predNames[p], "Clause", index+1)
}

// separateClause writes one clause of a large predicate as a function.
func (g *generator) separateClause(p *ir.Pred, index int) {
	w, params := g.newGeneralWriter(p)
	if len(p.Indexes) > 0 {
		w.values[w.args[p.Indexes[0].Arg]].derefed = true
	}
	w.mark = w.newLocal("mark")
	next := &alternative{mark: w.mark, exit: func(undo bool) code {
		if undo {
			return jen.Return(machine("UndoForNext", w.mark.ref()))
		}
		return jen.Return(engine("Next"))
	}}
	w.oneClause(index, next)
	w.finish(g.clauseName(p, index), fmt.Sprintf(", clause %d.", index+1), append(params, jen.Id(w.mark.name).Add(engine("Mark"))), engine("Code"))
}

// pushChoice makes the choice point for the clauses that are left, which until now was only a jump.
func (f *function) pushChoice() {
	if f.variant == nil && f.barrier == nil {
		f.barrier = f.declare("barrier", func() code { return machine("Barrier") })
	}
	if !f.clauseLeft {
		return
	}
	args, _ := f.arguments()
	saved := append(args, engine("Int").Call(jen.Id("clauses")))
	try := machine(sized("Try", len(saved), maxFixed), slices.Concat([]code{f.steps.retry(f.pred), f.alternative.mark.ref()}, saved)...)
	if canRearm(f.pred) {
		f.emit(jen.If(jen.Id("clauses").Op(">").Add(engine("Resumed"))).Block(machine("RearmFor", f.remaining())).
			Else().If(f.remaining().Op("!=").Lit(0)).Block(try))
	} else {
		f.emit(jen.If(jen.Id("clauses").Op("!=").Lit(0)).Block(try))
	}
	f.alternative, f.clauseLeft = nil, false
}

func (g *generator) continuation(k *ir.Continuation) {
	f := g.newFunction(k.Pred, k.Hot)
	f.vars = map[int]handle{}
	f.learnNames(k.Body)
	f.at(k.Pos)
	size := len(k.Saved)
	if k.Cuts {
		size++
	}
	frame := f.evaluate("frame", f.slim("Pop", jen.Lit(size)))
	slot := func(name string, i int) *local {
		return f.declare(name, func() code { return jen.Add(frame.ref()).Index(jen.Lit(i)) })
	}
	for i, v := range k.Saved {
		f.vars[v] = f.add(value{local: slot(f.nameOf(v), i)})
	}
	if k.Cuts {
		f.barrier = slot("barrier", len(k.Saved))
	}
	f.body(k.Body)
	f.finish(g.steps.thens[k], ", after a call.", []code{machineParam()}, engine("Code"))
}
