package interp

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
)

// This file compiles the building and the matching of terms.

// value returns a register with t, which it builds if need be.
func (c *compiler) value(t *ir.Term) uint8 { return c.valueIn(t, none) }

// valueIn is value with a register to prefer.
func (c *compiler) valueIn(t *ir.Term, wanted int) uint8 {
	if c.hasValue(t) {
		return uint8(c.of[t.Int])
	}
	in := c.builder(t)
	if in.a = c.take(wanted); t.Kind == frontend.Var {
		c.of[t.Int] = int16(in.a)
	}
	return c.emit(in).a
}

// builder returns the instruction that makes t, but for its destination.
func (c *compiler) builder(t *ir.Term) instr {
	if k := c.simple(t); k != 0 {
		return instr{op: opSimple, k: k}
	}
	switch t.Kind {
	case frontend.Var:
		return instr{op: opNewVar}
	case frontend.Opaque:
		if box := c.box(t); box[0] == engine.FloatHeader {
			return instr{op: opFloat, k: box[1]}
		}
	case frontend.Cons:
		head, tail := t.Args[0], t.Args[1]
		if c.hasValue(head) && (c.hasValue(tail) || c.simple(tail) != 0) || c.hasValue(tail) && c.simple(head) != 0 {
			in := instr{op: opPutList}
			in.b, in.c = c.valueOrConstant(head, &in), c.valueOrConstant(tail, &in)
			return in
		}
	}
	return instr{op: opBuild, k: tagOf(t), args: c.cellsOf(t)}
}

// valueOrConstant is value, but makes t the instruction's constant if it can.
func (c *compiler) valueOrConstant(t *ir.Term, in *instr) uint8 {
	if k := c.simple(t); k != 0 && in.k == 0 {
		in.k = k
		return kRegister
	}
	return c.value(t)
}

func tagOf(t *ir.Term) word {
	switch t.Kind {
	case frontend.Cons:
		return engine.AsCons
	case frontend.Compound:
		return engine.AsStruct
	}
	return engine.AsBox
}

func (c *compiler) functor(t *ir.Term) word { return engine.Functor(c.name(t), len(t.Args)) }

// cellsOf lays a term out, breadth first.
func (c *compiler) cellsOf(root *ir.Term) (cells []operand) {
	type waiting struct {
		term    *ir.Term
		pointer int // the cell that points to it
	}
	for queue := []waiting{{root, none}}; len(queue) > 0; queue = queue[1:] {
		t := queue[0].term
		if pointer := queue[0].pointer; pointer != none {
			cells[pointer] = operand{kind: isInside, k: word(len(cells))*engine.Unit + tagOf(t)}
		}
		if t.Kind == frontend.Opaque {
			for _, w := range c.box(t) {
				cells = append(cells, operand{k: w})
			}
		} else if t.Kind == frontend.Compound {
			cells = append(cells, operand{k: c.functor(t)})
		}
		for _, arg := range t.Args {
			cell, ok := c.leaf(arg)
			if !ok {
				queue = append(queue, waiting{arg, len(cells)})
			}
			cells = append(cells, cell)
		}
	}
	return cells
}

// leaf returns the operand of a variable, an atom or a small integer.
func (c *compiler) leaf(t *ir.Term) (operand, bool) {
	switch {
	case c.hasValue(t):
		return operand{kind: isValue, register: uint8(c.of[t.Int])}, true
	case t.Kind == frontend.Var && c.uses[t.Int] == 1:
		return operand{kind: isNew, register: kRegister}, true
	case t.Kind == frontend.Var:
		return operand{kind: isNew, register: c.assign(t)}, true
	}
	k := c.simple(t)
	return operand{k: k}, k != 0
}

func (c *compiler) unify(g *ir.Goal) {
	v, t := g.Args[0], g.Args[1]
	switch {
	case !c.hasValue(v) && t.Kind == frontend.Var:
		c.of[v.Int] = int16(c.valueIn(t, int(c.wanted[v.Int])))
	case !c.hasValue(v):
		in := c.builder(t)
		c.occupy(g.Live, nil, nil)
		in.a = c.assign(v)
		c.emit(in)
	case t.Kind == frontend.Var && !c.hasValue(t):
		c.of[t.Int] = c.of[v.Int]
	default:
		from := uint8(c.of[v.Int])
		if t.Kind == frontend.Cons || t.Kind == frontend.Compound && !isData(t) {
			c.occupy(g.Live, g.Args[1:], nil) // it is read before anything is written
		}
		c.match(from, t)
	}
}

// isData reports whether t is best built whole and unified, being large and ground.
func isData(t *ir.Term) bool { return ir.Size(t) > 12 && ir.IsGround(t) }

// match unifies a register with t.
func (c *compiler) match(from uint8, t *ir.Term) {
	if k := c.simple(t); k != 0 {
		c.emit(instr{op: opGetSimple, a: from, k: k})
		return
	}
	if t.Kind != frontend.Cons && t.Kind != frontend.Compound || isData(t) {
		wasBusy := c.busy[from]
		c.busy[from] = true
		other := c.value(t)
		c.emit(instr{op: opUnify, a: from, b: other})
		if c.busy[from] = wasBusy; t.Kind != frontend.Var {
			c.busy[other] = false
		}
		return
	}
	in := instr{op: opGetList, a: from}
	if t.Kind == frontend.Compound {
		in.op, in.k = opGetStruct, c.functor(t)
		in.args = append(in.args, operand{k: in.k})
	}
	first := len(in.args)
	var nested []int
	for i, arg := range t.Args {
		cell, ok := c.leaf(arg)
		if !ok {
			cell, nested = operand{kind: isNew, register: c.take(none)}, append(nested, i)
		}
		in.args = append(in.args, cell)
	}
	args := in.args[first:]
	c.emit(specialised(in, args))
	for _, i := range nested {
		c.busy[args[i].register] = false
		c.match(args[i].register, t.Args[i])
	}
}

// specialised returns a quicker form of opGetList or opGetStruct, if there is one.
func specialised(in instr, args []operand) instr {
	allNew := !slices.ContainsFunc(args, func(arg operand) bool { return arg.kind != isNew })
	switch {
	case in.op == opGetStruct && allNew:
		in.op = opGetStructNew
	case in.op == opGetStruct || args[1].kind != isNew:
	case allNew:
		return instr{op: opGetListNew, a: in.a, b: args[0].register, c: args[1].register}
	case args[0].kind == isValue:
		return instr{op: opGetListTail, a: in.a, b: args[0].register, c: args[1].register}
	default:
		return instr{op: opGetListTail, a: in.a, b: kRegister, k: args[0].k, c: args[1].register}
	}
	return in
}

// unifyChecked stands in for a match in a clause during which the flag occurs_check was set.
func unifyChecked(m *machine, w, tag word, args []operand) bool {
	built := m.Top() + tag
	build(m, args)
	return m.UnifyByFlag(w, built)
}
