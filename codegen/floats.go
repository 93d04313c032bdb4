package codegen

import (
	"math"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
)

var floatFunctions = map[string]string{"sqrt": "Sqrt", "sin": "Sin", "cos": "Cos", "atan": "Atan", "exp": "Exp", "log": "Log"}

// floats writes the fast path for floats. An operand that is no number becomes
// NaN, which spreads to the result, and the result must be finite. An operand may
// be an integer, so each step must show that it has a float, or else is exact.
type floats struct {
	*function
	converted  map[handle]*local
	conditions []code
}

// fraction is an expression of type float64.
type fraction struct {
	code    code
	isFloat bool     // whatever the operands are
	leaves  []handle // else, the operands of which any float makes it one
	step    bool     // it is computed, not an operand
}

// floatsOf returns a writer for the float path of expressions, or nil if they should have none.
func (f *function) floatsOf(operands []handle, inLine bool, expressions ...*ir.Term) *floats {
	if !inLine || !f.program.Floats || !f.busy() && !slices.ContainsFunc(expressions, ir.HasFloat) || len(operands) == 0 || slices.ContainsFunc(expressions, func(t *ir.Term) bool { return !f.suitsFloats(t) }) {
		return nil
	}
	w := &floats{function: f, converted: map[handle]*local{}}
	if slices.ContainsFunc(expressions, func(t *ir.Term) bool { return len(t.Args) > 0 }) {
		w.conditions = []code{machine("PlainFloats")}
	}
	for _, h := range operands {
		term := f.later(h)
		w.converted[h] = f.declare("f", func() code { return machine("AsFloat", term()) })
	}
	return w
}

func (f *function) suitsFloats(t *ir.Term) bool {
	switch t.Kind {
	case frontend.Var:
		v := f.values[f.vars[int(t.Int)]]
		return !v.shaped || max(v.shape.Value, -v.shape.Value) < 1<<53
	case frontend.Int:
		return t.Int > -1<<53 && t.Int < 1<<53
	case frontend.Float:
		return true
	}
	binary := t.Is("+", 2) || t.Is("-", 2) || t.Is("*", 2) || t.Is("/", 2)
	unary := t.Is("-", 1) || t.Is("abs", 1) || t.Is("float", 1) || t.Is(t.Name, 1) && floatFunctions[t.Name] != ""
	return t.Is("pi", 0) || (binary || unary) && !slices.ContainsFunc(t.Args, func(arg *ir.Term) bool { return !f.suitsFloats(arg) })
}

// named keeps a value in a variable. That also rounds it, so that no product is
// fused with a sum, and keeps Go from computing with constants in its own way.
func (w *floats) named(value code) code {
	name := w.newLocal("f").name
	w.emit(jen.Id(name).Op(":=").Add(value))
	return jen.Id(name)
}

func (w *floats) hasFloat(x fraction) code {
	if len(x.leaves) == 0 {
		return jen.False()
	}
	return not(jen.Parens(joined("&&", w.allInts(x.leaves)...)))
}

// result is an expression whose value must be a float.
func (w *floats) result(t *ir.Term) code {
	x := w.expression(t)
	if !x.isFloat {
		w.conditions = append(w.conditions, w.hasFloat(x))
	}
	return x.code
}

// operand is an expression whose value may be an integer, if that is exact as a float.
func (w *floats) operand(t *ir.Term) code { return w.exact(w.expression(t)).code }

func (w *floats) exact(x fraction) fraction {
	if x.step && !x.isFloat {
		w.conditions = append(w.conditions, jen.Parens(binary(w.hasFloat(x), "||", engine("Whole").Call(x.code))))
	}
	return x
}

func (w *floats) finite(x fraction) fraction {
	w.conditions = append(w.conditions, engine("Finite").Call(x.code))
	return x
}

func (w *floats) expression(t *ir.Term) fraction {
	switch t.Kind {
	case frontend.Var:
		h := w.vars[int(t.Int)]
		if v := w.values[h]; v.shaped {
			return fraction{code: w.named(float(float64(v.shape.Value)))}
		}
		return fraction{code: w.converted[h].ref(), leaves: []handle{h}}
	case frontend.Int:
		return fraction{code: w.named(float(float64(t.Int)))}
	case frontend.Float:
		return fraction{code: w.named(float(t.Float)), isFloat: true}
	case frontend.Atom:
		return fraction{code: w.named(float(math.Pi)), isFloat: true}
	}
	a := w.exact(w.expression(t.Args[0]))
	x := fraction{isFloat: a.isFloat, leaves: a.leaves, step: true}
	switch {
	case t.Is("-", 1):
		x.code = w.named(jen.Op("-").Add(a.code))
	case t.Is("abs", 1):
		x.code = w.named(jen.Qual("math", "Abs").Call(a.code))
	case t.Is("float", 1):
		x.code, x.isFloat = a.code, true
	case len(t.Args) == 1:
		x.code, x.isFloat = w.named(jen.Qual(arithPath, floatFunctions[t.Name]).Call(w.finite(a).code)), true
	default:
		b := w.exact(w.expression(t.Args[1]))
		x.code = w.named(jen.Float64().Call(binary(a.code, t.Name, b.code)))
		x.isFloat, x.leaves = a.isFloat || b.isFloat, slices.Concat(a.leaves, b.leaves)
		if t.Name == "/" { // what integers give depends on flags
			if w.finite(b); !x.isFloat {
				w.conditions, x.isFloat = append(w.conditions, w.hasFloat(x)), true
			}
		}
	}
	return x
}
