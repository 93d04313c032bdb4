package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
)

// The common cases of a few built-ins are written in line. Any other case, and
// so every error, is left to the built-in itself.

// intrinsic writes a call of a deterministic built-in, and reports whether it knows it.
func (f *function) intrinsic(g *ir.Goal) bool {
	accessor := g.Inline != nil && g.Inline.Accessors && (g.Name == "functor" || g.Name == "arg")
	if g.IsDictLookup() {
		f.dictLookup(g)
		return true
	}
	if !f.hot || !g.System && !accessor {
		return false
	}
	switch arity := len(g.Args); {
	case g.Name == "arg" && arity == 3 && accessor:
		f.arg3(g)
	case g.Name == "compare" && arity == 3 && f.isNew(g.Args[0]):
		f.compare3(g)
	case g.Name == "functor" && arity == 3 && !f.isNew(g.Args[0]):
		f.functor3(g)
	case g.Name == "functor" && arity == 3:
		f.skeleton(g)
	case g.Name == "unify_with_occurs_check" && arity == 2:
		args := f.codes(f.terms(g.Args))
		f.beforeBinding()
		f.failIf(not(machine("UnifyAcyclic", args...)))
	case g.Name == "setarg" && arity == 3:
		n, t, value := f.deref(f.term(g.Args[0])), f.deref(f.term(g.Args[1])), f.code(f.term(g.Args[2]))
		f.beforeBinding()
		f.emit(jen.If(machine("NthArg", n, t).Op("!=").Lit(0)).Block(machine("SetArg", t, jen.Int().Call(method(n, "Int")), value)).
			Else().Block(f.aside(func() { f.callBuiltin(g) })...))
	default:
		return false
	}
	return true
}

func (f *function) compare3(g *ir.Goal) {
	operands := f.terms(g.Args[1:])
	a, b := f.deref(operands[0]), f.deref(operands[1])
	order := f.newLocal("order")
	f.ifUsed(order, func() code { return jen.Var().Id(order.name).Add(engine("Word")) })
	f.emit(jen.If(engine("Ints").Call(a, b)).Block(binary(order.orBlank(), "=", engine("IntOrder").Call(a, b))).
		Else().Block(binary(order.orBlank(), "=", engine("Order").Call(machine("Compare", a, b)))))
	f.unify(f.add(value{local: order, bound: true}), g.Args[0], true)
}

func (f *function) functor3(g *ir.Goal) {
	term := f.evaluate("t", f.deref(f.term(g.Args[0])))
	functor := f.evaluate("functor", machine("PlainFunctor", term.ref()))
	before := f.state.clone()
	answer := func(name, arity handle) {
		if f.unify(name, g.Args[1], true); !f.dead {
			f.unify(arity, g.Args[2], true)
		}
	}
	known := f.branch(before, func() {
		name := f.declare("name", func() code { return method(functor.ref(), "Name") })
		arity := f.declare("arity", func() code { return method(functor.ref(), "ArityWord") })
		answer(f.add(value{local: name, bound: true}), f.add(value{local: arity, bound: true}))
	})
	integer := f.branch(before, func() {
		answer(f.add(value{local: term, bound: true}), f.addConstant(ir.Shape{Kind: frontend.Int}))
	})
	other := f.branch(before, func() { f.callBuiltin(g) })
	f.join(before, known, integer, other)
	f.emit(jen.If(binary(functor.ref(), "!=", jen.Lit(0))).Block(known.body...).
		Else().If(method(term.ref(), "IsInt")).Block(integer.body...).Else().Block(other.body...))
}

// skeleton is functor/3 whose first argument is a new variable.
func (f *function) skeleton(g *ir.Goal) {
	args := f.terms(g.Args[1:])
	term := f.evaluate("term", machine("SmallSkeleton", f.deref(args[0]), f.deref(args[1])))
	before := f.state.clone()
	known := f.branch(before, func() { f.unify(f.add(value{local: term, bound: true}), g.Args[0], true) })
	other := f.branch(before, func() { f.callBuiltin(g) })
	f.join(before, known, other)
	f.emit(jen.If(binary(term.ref(), "!=", jen.Lit(0))).Block(known.body...).Else().Block(other.body...))
}

// arg3 is a dialect's arg/3 that does not enumerate.
func (f *function) arg3(g *ir.Goal) {
	args := f.terms(g.Args[:2])
	f.thirdOrBuiltin(g, f.evaluate("arg", machine("NthArg", f.deref(args[0]), f.deref(args[1]))))
}

func (f *function) dictLookup(g *ir.Goal) {
	args := f.terms(g.Args[:2])
	f.thirdOrBuiltin(g, f.evaluate("value", machine("DictValue", f.deref(args[1]), f.deref(args[0]))))
}

// thirdOrBuiltin unifies a built-in's third argument with found, or calls the built-in if that is 0.
func (f *function) thirdOrBuiltin(g *ir.Goal, found *local) {
	before := f.state.clone()
	known := f.branch(before, func() { f.unify(f.add(value{local: found}), g.Args[2], true) })
	other := f.branch(before, func() { f.callBuiltin(g) })
	f.join(before, known, other)
	f.emit(jen.If(binary(found.ref(), "!=", jen.Lit(0))).Block(known.body...).Else().Block(other.body...))
}

// quickCall calls a built-in or a table that may leave a choice, expecting that it will not.
func (f *function) quickCall(g *ir.Goal) {
	call := func(args []handle) {
		f.beforeBinding()
		var status *local
		if g.Lookup != nil {
			status = f.evaluate("r", machine("QuickRows", append([]code{f.lookup(g.Lookup)}, f.codes(args)...)...))
		} else {
			status = f.evaluate("r", machine("QuickLink", append([]code{f.linkOf(g)}, f.codes(args)...)...))
		}
		f.unlessProceeded(status.ref(), g.Site)
	}
	switch arity := len(g.Args); {
	case g.System && g.Name == "arg" && arity == 3:
		f.answer(g, call, "NthArg", value{})
	case g.System && g.Name == "length" && arity == 2 && f.isNew(g.Args[1]):
		f.answer(g, call, "ListLength", value{bound: true})
	case g.System && g.Name == "length" && arity == 2:
		f.answer(g, call, "LengthFor", value{bound: true}, f.deref(f.term(g.Args[1])))
	default:
		call(f.terms(g.Args))
	}
}

// answer gets a built-in's last argument from a method of the machine, which returns 0 to leave it to the built-in.
func (f *function) answer(g *ir.Goal, call func([]handle), how string, result value, more ...code) {
	args, last := f.terms(g.Args[:len(g.Args)-1]), g.Args[len(g.Args)-1]
	var operands []code
	for _, h := range args {
		operands = append(operands, f.deref(h))
	}
	result.local = f.evaluate("found", machine(how, append(operands, more...)...))
	f.emit(jen.If(binary(result.local.ref(), "==", jen.Lit(0))).Block(f.aside(func() {
		call(append(args, f.term(last)))
		f.emit(machine("Bounce", engine("Proceed")))
		f.suspend(g.Site)
	})...))
	f.unify(f.add(result), last, true)
}
