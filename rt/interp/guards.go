package interp

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
)

// This file compiles tests and arithmetic.

// Sets of tags.
const (
	varTags      = 1<<engine.TagRef | 1<<engine.TagAttVar
	compoundTags = 1<<engine.TagCons | 1<<engine.TagStruct
	atomicTags   = 1<<engine.TagInt | 1<<engine.TagAtom | 1<<engine.TagBox
)

func typeTestNamed(name string) (tags uint8, otherwise typeTest) {
	switch name {
	case "var":
		return varTags, byTag
	case "nonvar":
		return compoundTags | atomicTags, byTag
	case "attvar":
		return 1 << engine.TagAttVar, byTag
	case "compound":
		return compoundTags, byTag
	case "atomic":
		return atomicTags, byTag
	case "atom":
		return 1 << engine.TagAtom, isSymbol
	case "callable":
		return 1<<engine.TagAtom | 1<<engine.TagCons, isGoal
	case "number":
		return 1 << engine.TagInt, isNumber
	case "integer":
		return 1 << engine.TagInt, isInteger
	case "float":
		return 0, isFloat
	case "string":
		return 0, isString
	}
	return 0, byTag
}

func outcomesOf(comparison string) uint8 {
	switch comparison {
	case "<", "@<":
		return less
	case ">", "@>":
		return greater
	case "=<", "@=<":
		return less | equal
	case ">=", "@>=":
		return greater | equal
	case "=:=":
		return equal
	}
	return less | greater | unordered
}

func (c *compiler) test(g *ir.Goal) {
	if len(g.Args) == 1 {
		tags, otherwise := typeTestNamed(g.Name)
		c.failed = c.failed || tags == 0 && otherwise == byTag
		c.emitTest(instr{op: opType, a: c.value(g.Args[0]), b: uint8(otherwise), c: tags})
		return
	}
	in := instr{op: opOrder, c: outcomesOf(g.Name)}
	if g.Name == "==" {
		in.op, in.c = opIdentical, 1
	} else if g.Name == `\==` {
		in.op, in.c = opIdentical, 0
	}
	a := c.valueOrConstant(g.Args[0], &in)
	b := c.valueOrConstant(g.Args[1], &in)
	in.a, in.b = a, b
	c.emitTest(in)
}

func (c *compiler) compare(g *ir.Goal) {
	in := instr{op: opCompare, c: outcomesOf(g.Name), site: c.newSite()}
	c.giveValues(g.Args...)
	a, b := c.operands(g.Args, &in)
	in.a, in.b = a, b
	c.emitTest(in)
}

func (c *compiler) is(g *ir.Goal) {
	result := g.Args[0]
	c.giveValues(g.Args[1])
	in := c.evaluator(g.Args[1])
	if result.Kind == frontend.Var && !c.hasValue(result) {
		c.occupy(g.Live, nil, nil)
		in.a = c.assign(result)
		c.emit(in)
		return
	}
	in.a = c.take(none)
	c.emit(in)
	c.emit(instr{op: opUnify, a: in.a, b: c.value(result)})
}

// giveValues makes the variables that first occur in an expression, for the error that they will cause.
func (c *compiler) giveValues(terms ...*ir.Term) {
	ir.EachNode(func(t *ir.Term) {
		if t.Kind == frontend.Var {
			c.value(t)
		}
	}, terms...)
}

// evaluator computes the arguments of an expression, and returns the
// instruction that gives its value, but for its destination.
func (c *compiler) evaluator(t *ir.Term) instr {
	if t.Kind == frontend.Int || c.isFloat(t) {
		return c.builder(t)
	}
	in := instr{op: opEval, site: c.newSite()}
	if t.Kind == frontend.Compound && len(t.Args) == 2 {
		in.op = functionNamed(t.Name)
	}
	if in.op == opEval {
		in.b = c.value(t)
		return in
	}
	in.site.functor = c.functor(t)
	b, other := c.operands(t.Args, &in)
	in.b, in.c = b, other
	return in
}

func (c *compiler) isFloat(t *ir.Term) bool {
	return t.Kind == frontend.Opaque && c.box(t)[0] == engine.FloatHeader
}

func (c *compiler) isNumberOrVariable(t *ir.Term) bool {
	return t.Kind == frontend.Var || t.Kind == frontend.Int || c.isFloat(t)
}

func functionNamed(name string) opcode {
	switch name {
	case "+":
		return opAdd
	case "-":
		return opSubtract
	case "*":
		return opMultiply
	case "//":
		return opQuotient
	case "mod":
		return opModulo
	case `/\`:
		return opBitAnd
	case ">>":
		return opShiftRight
	case "/", "rem", "<<", `\/`, "min", "max":
		return opFunction
	}
	return opEval
}

// operands returns the registers with two expressions or their values. Those
// of intermediate results are free again for the instruction's own.
func (c *compiler) operands(args []*ir.Term, in *instr) (first, second uint8) {
	var registers [2]uint8
	var temporary []uint8
	for i, arg := range args {
		// A variable is evaluated before an expression to its right, so that its error comes first.
		waits := arg.Kind == frontend.Var && (i == 1 || c.isNumberOrVariable(args[1]))
		if waits || arg.Kind == frontend.Int && in.k == 0 {
			registers[i] = c.valueOrConstant(arg, in)
			continue
		}
		inner := c.evaluator(arg)
		inner.a = c.take(none)
		registers[i], temporary = c.emit(inner).a, append(temporary, inner.a)
	}
	for _, register := range temporary {
		c.busy[register] = false
	}
	return registers[0], registers[1]
}
