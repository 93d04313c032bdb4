package codegen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/ir"
)

// The engine has a form of Push and of Try for up to this many words.
const maxFixed = 12

func (f *function) callGoal(g *ir.Goal, last bool) {
	switch {
	case g.Site.Quick:
		f.quickCall(g)
	case g.Site.Variant == nil:
		f.callWithFrame(g)
	case last && g.Site.Next == nil && !f.triesBeforeChoice(g):
		f.lastPlainCall(g)
	default:
		f.plainCall(g)
	}
}

// triesBeforeChoice reports whether a last call, which may be a test, comes before its clause's choice point.
func (f *function) triesBeforeChoice(g *ir.Goal) bool {
	return f.variant == nil && f.clauseLeft && g.Site.Variant.Leaf && !canRearm(f.pred)
}

// callWithFrame makes a call in continuation-passing style.
func (f *function) callWithFrame(g *ir.Goal) {
	f.pushChoice()
	args, with := f.terms(g.Args), f.terms(g.With)
	if g.Under == ir.FindAll && !f.values[with[1]].unbound && g.With[2].Is("[]", 0) {
		f.emit(machine("MustHoldResults", f.code(with[1])))
	}
	if next := g.Site.Next; next != nil {
		saved := f.saved(next)
		push := "SlimPush"
		if f.busy() && len(saved) <= maxFixed {
			push = fmt.Sprint("Push", len(saved))
		}
		f.emit(machine(push, append([]code{f.steps.number(f.steps.thens[next])}, saved...)...))
	}
	switch g.Under {
	case ir.FindAll:
		f.emit(machine("PushFindAll", f.codes(with)...))
	case ir.Catch:
		f.emit(machine("PushCatch", append([]code{f.atom(g.Scope)}, f.codes(with)...)...))
	case ir.Claim:
		f.emit(machine("PushClaim", f.claim(g)...))
	}
	switch {
	case g.Lookup != nil:
		f.leave(jen.Return(machine("CallRows", append([]code{f.lookup(g.Lookup)}, f.codes(args)...)...)))
	case g.Pred == nil && g.Name == "call" && len(args) == 1 && g.Inline == nil:
		f.leave(jen.Return(machine("CallGoal", f.atom(g.Module), f.code(args[0]))))
	case g.Pred == nil && g.Name == "call" && len(args) > 1 && len(args) <= 8 && g.Inline == nil:
		f.leave(jen.Return(machine("CallClosure", append([]code{f.atom(g.Module)}, f.codes(args)...)...)))
	case g.Pred == nil:
		f.leave(jen.Return(machine("CallLink", append([]code{f.linkOf(g)}, f.codes(args)...)...)))
	case g.Site.Framed != nil && slices.Contains(g.Site.Framed.Modes, ir.Out):
		if g.Pred.Meaning != nil { // its entry cannot tell its caller's wariness from its own
			f.emit(jen.If(machine("Wary")).Block(jen.Return(machine("Bounce", append([]code{f.steps.variantEntry(g.Site.Framed)}, f.codes(args)...)...))))
		}
		f.emit(binary(jen.List(registers(len(args))...), "=", jen.List(f.codes(args)...)))
		f.leave(jen.Return(f.steps.callEntry(g.Site.Framed)))
	case g.Site.Framed != nil:
		f.leave(jen.Return(jen.Id(f.steps.variants[g.Site.Framed]).Call(withMachine(f.codes(args)...)...)))
	case g.Pred == f.pred && f.canLoop:
		f.loop(args)
	default:
		f.leave(jen.Return(f.steps.callGeneral(g.Pred, f.codes(args))))
	}
}

func sized(name string, n, most int) string {
	if n > most {
		return name
	}
	return fmt.Sprint(name, n)
}

// saved returns the words of a continuation's frame.
func (f *function) saved(k *ir.Continuation) (words []code) {
	for _, v := range k.Saved {
		words = append(words, f.code(f.variable(v)))
	}
	switch {
	case k.Cuts && f.barrier != nil:
		words = append(words, f.barrier.ref())
	case k.Cuts:
		words = append(words, engine("PendingBarrier"))
	}
	return words
}

// loop jumps to the start of the function with new arguments.
func (f *function) loop(args []handle) {
	var targets, values []code
	for i, param := range slices.DeleteFunc(slices.Clone(f.params), func(l *local) bool { return l == nil }) {
		if f.values[args[i]].local != param {
			targets, values = append(targets, jen.Id(param.name)), append(values, f.code(args[i]))
		}
	}
	if f.variant == nil && len(f.pred.Clauses) > 1 {
		targets, values = append(targets, jen.Id("clauses")), append(values, jen.Lit(anyClause))
	}
	if len(targets) > 0 {
		f.emit(binary(jen.List(targets...), "=", jen.List(values...)))
	}
	f.loops = true
	f.leave(jen.Continue())
}

// passed returns the values of the arguments that a plain function takes.
func (f *function) passed(g *ir.Goal) (args []handle) {
	for i, arg := range g.Args {
		if g.Site.Variant.Modes[i] == ir.Out {
			continue
		}
		if f.isNew(arg) && !f.clauseLeft {
			f.useHole(int(arg.Int))
		}
		args = append(args, f.term(arg))
	}
	return args
}

// receive calls a plain function, gives its results to their variables, and returns its code.
func (f *function) receive(g *ir.Goal, args []handle) code {
	status := jen.Id(f.locals.unique("r"))
	targets := []code{status}
	for i, arg := range g.Args {
		if g.Site.Variant.Modes[i] == ir.Out {
			result := f.newLocal(f.nameOf(int(arg.Int)))
			targets, f.vars[int(arg.Int)] = append(targets, result.orBlank()), f.add(value{local: result})
		}
	}
	f.emit(binary(jen.List(targets...), ":=", f.plainFunction(g, args)))
	if g.Under == ir.Claim {
		unsettled := binary(status, "!=", engine("Proceed"))
		if f.program.Wakes() {
			unsettled = binary(unsettled, "||", machine("Woken"))
		}
		f.emit(jen.If(unsettled).Block(binary(status, "=", machine("LeaveClaim", append([]code{status}, f.claim(g)...)...))))
	}
	return status
}

// claim returns the words by which the engine knows a claim of determinism.
func (f *function) claim(g *ir.Goal) []code {
	with := f.codes(f.terms(g.With))
	return []code{with[0], f.atom(g.Scope), with[1], with[2]}
}

func (f *function) plainFunction(g *ir.Goal, args []handle) code {
	return jen.Id(f.steps.variants[g.Site.Variant]).Call(withMachine(f.codes(args)...)...)
}

// plainCall calls a plain function and goes on in line.
func (f *function) plainCall(g *ir.Goal) {
	args := f.passed(g)
	f.beforeBinding()
	f.unlessProceeded(f.receive(g, args), g.Site)
}

func (f *function) unlessProceeded(status code, site *ir.Site) {
	if f.clauseLeft && site.Variant != nil && !site.Variant.Leaf {
		f.alternative.discards = true
	}
	f.emit(jen.If(binary(status, "!=", engine("Proceed"))).Block(f.aside(func() {
		f.failIf(binary(status, "==", engine("Fail")))
		f.suspend(site)
	})...))
}

// lastPlainCall leaves the rest of the work, results and all, to a plain function.
func (f *function) lastPlainCall(g *ir.Goal) {
	f.pushChoice()
	args := f.passed(g)
	f.fillHoles()
	var theirs []int
	for i, mode := range g.Site.Variant.Modes {
		if mode == ir.Out {
			theirs = append(theirs, int(g.Args[i].Int))
		}
	}
	switch same := slices.Equal(theirs, f.results(ir.Out)) && g.Under == ir.Nothing; {
	case same && g.Site.Variant == f.variant:
		f.loop(args)
	case same:
		f.leave(jen.Return(f.plainFunction(g, args)))
	default:
		f.leave(f.returningResults(f.receive(g, args)))
	}
}

// exit ends a clause that has succeeded.
func (f *function) exit() {
	f.pushChoice()
	f.fillHoles()
	f.leave(f.returningResults(engine("Proceed")))
}
