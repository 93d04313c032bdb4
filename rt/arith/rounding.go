package arith

import (
	"math"
	"math/big"

	"github.com/pl2go/pl2go/rt/engine"
)

// Go cannot set the processor's rounding mode. Under roundtoward/2 or the flag float_rounding an operation
// finds the sign of its own rounding error, and steps to the next float if it must.

var flagRoundings = [...]big.RoundingMode{big.ToNearestEven, big.ToPositiveInf, big.ToNegativeInf, big.ToZero}

func (e *evaluator) roundingMode(name engine.Word) big.RoundingMode {
	m := e.m
	if name.IsVar() {
		panic(e.fail(m.Atom("instantiation_error")))
	} else if !name.IsAtom() {
		panic(e.fail(m.Term("type_error", m.Atom("atom"), name)))
	}
	switch m.AtomText(name) {
	case "to_nearest":
		return big.ToNearestEven
	case "to_positive":
		return big.ToPositiveInf
	case "to_negative":
		return big.ToNegativeInf
	case "to_zero":
		return big.ToZero
	}
	panic(e.fail(m.Term("domain_error", m.Atom("round"), name)))
}

func (e *evaluator) round(exact *big.Rat) float64 {
	nearest, _ := exact.Float64()
	if !finite(nearest) {
		return e.nudge(nearest, order(nearest, 0))
	}
	return e.nudge(nearest, new(big.Rat).SetFloat64(nearest).Cmp(exact))
}

// nudge steps to the next float if the nearest, whose error has this sign, is on the wrong side.
func (e *evaluator) nudge(nearest float64, errorSign int) float64 {
	switch {
	case e.rounding == big.ToPositiveInf && errorSign < 0,
		e.rounding == big.ToNegativeInf && errorSign > 0,
		e.rounding == big.ToZero && errorSign != 0 && errorSign == order(nearest, 0):
		return math.Nextafter(nearest, math.Inf(-errorSign))
	}
	return nearest
}

// operation is one of the four on floats.
type operation struct {
	// excess has the sign of the nearest result less the true one, if nothing is near overflow or underflow.
	excess func(nearest, x, y float64) float64
	exact  func(z, x, y *big.Rat) *big.Rat
	isSum  bool
}

var (
	floatSum = operation{
		excess: func(_, x, y float64) float64 { return -exactSum(x, y).low },
		exact:  (*big.Rat).Add,
		isSum:  true,
	}
	floatProduct = operation{
		excess: func(nearest, x, y float64) float64 { return math.FMA(-x, y, nearest) },
		exact:  (*big.Rat).Mul,
	}
	floatQuotient = operation{
		excess: func(nearest, x, y float64) float64 { return math.FMA(nearest, y, -x) * math.Copysign(1, y) },
		exact:  (*big.Rat).Quo,
	}
)

func moderate(f float64) bool { return math.Abs(f) > 0x1p-900 && math.Abs(f) < 0x1p900 }

// setRounded sets n to the result of an operation on x and y, given the nearest float to it.
func (e *evaluator) setRounded(n *number, nearest, x, y float64, op *operation) {
	switch {
	case e.rounding == big.ToNearestEven || !finite(x) || !finite(y):
	case op.isSum && nearest == 0:
		if e.rounding == big.ToNegativeInf && (math.Signbit(x) || math.Signbit(y)) {
			nearest = math.Copysign(0, -1)
		}
	case x == 0 || y == 0:
	case moderate(nearest) && moderate(x) && moderate(y):
		nearest = e.nudge(nearest, order(op.excess(nearest, x, y), 0))
	default:
		exact := new(big.Rat).SetFloat64(x)
		nearest = math.Copysign(e.round(op.exact(exact, exact, new(big.Rat).SetFloat64(y))), nearest)
	}
	e.setChecked(n, nearest)
}

// widen moves a result that is only known to be close a step in the direction of the rounding.
func (e *evaluator) widen(f float64) float64 {
	if e.rounding == big.ToNearestEven || !finite(f) {
		return f
	}
	if moved := e.nudge(f, 1); moved != f {
		return moved
	}
	return e.nudge(f, -1)
}

func (e *evaluator) setWidened(n *number, f float64) { e.setChecked(n, e.widen(f)) }

// reverseIf turns the rounding the other way, for a number that will be negated or inverted. A second call undoes it.
func (e *evaluator) reverseIf(condition bool) {
	if condition && e.rounding == big.ToPositiveInf {
		e.rounding = big.ToNegativeInf
	} else if condition && e.rounding == big.ToNegativeInf {
		e.rounding = big.ToPositiveInf
	}
}

func (e *evaluator) toFloatReversedIf(condition bool, n *number) float64 {
	e.reverseIf(condition)
	defer e.reverseIf(condition)
	return e.toFloat(n)
}

// between returns a function whose results stay within bounds, however they are rounded.
func between(low, high float64, f func(float64) float64) func(*evaluator, []number) {
	return func(e *evaluator, a []number) { e.setChecked(&a[0], min(max(e.widen(f(e.toFloat(&a[0]))), low), high)) }
}

// justAbove returns a constant whose true value lies between f and the next float.
func justAbove(f float64) func(*evaluator, []number) {
	return func(e *evaluator, a []number) { a[0].setFloat(e.nudge(f, -1)) }
}
