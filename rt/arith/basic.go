package arith

import (
	"math"
	"math/big"
)

func (e *evaluator) add(a []number) {
	switch x, y := &a[0], &a[1]; max(x.kind, y.kind) {
	case small:
		if sum, fits := add(x.i, y.i); fits {
			x.i = sum
			return
		}
		fallthrough
	case large:
		z := x.big()
		z.Add(z, y.big())
		x.settleBig()
	case fraction:
		e.addFractions(x, y, false)
	default:
		f, g := e.toFloat(x), e.toFloat(y)
		e.setRounded(x, f+g, f, g, &floatSum)
	}
}

func (e *evaluator) subtract(a []number) {
	switch x, y := &a[0], &a[1]; max(x.kind, y.kind) {
	case small:
		if difference, fits := subtract(x.i, y.i); fits {
			x.i = difference
			return
		}
		fallthrough
	case large:
		z := x.big()
		z.Sub(z, y.big())
		x.settleBig()
	case fraction:
		e.addFractions(x, y, true)
	default:
		f, g := e.toFloat(x), e.toFloat(y)
		e.setRounded(x, f-g, f, -g, &floatSum)
	}
}

func (e *evaluator) multiply(a []number) {
	switch x, y := &a[0], &a[1]; max(x.kind, y.kind) {
	case small:
		if product, fits := multiply(x.i, y.i); fits {
			x.i = product
			return
		}
		fallthrough
	case large:
		e.product(e.spare, x.big(), y.big())
		e.takeSpare(x)
	case fraction:
		e.multiplyFractions(x, y, false)
	default:
		f, g := e.toFloat(x), e.toFloat(y)
		e.setRounded(x, f*g, f, g, &floatProduct)
	}
}

func (e *evaluator) divide(a []number) {
	x, y, settings := &a[0], &a[1], &e.m.Settings
	switch k := max(x.kind, y.kind); {
	case k == float:
		if x.kind != float && math.IsInf(y.f, 0) && !settings.ISO {
			x.setInt(0)
			return
		}
	case y.is(0):
		if flags := e.state.flags; !flags.InfiniteQuotients || x.is(0) && !flags.UndefinedIsNaN {
			panic(e.zeroDivisor())
		}
	case k == fraction || settings.PreferRationals && !settings.ISO:
		e.multiplyFractions(x, y, true)
		return
	case settings.ISO:
	case k == small && x.i != math.MinInt64:
		if x.i%y.i == 0 {
			x.i /= y.i
			return
		}
	default:
		if e.quotient(e.spare, &e.rest, x.big(), y.big()); e.rest.Sign() == 0 {
			e.takeSpare(x)
			return
		}
	}
	f, g := e.toFloat(x), e.toFloat(y)
	if g == 0 && f != 0 && finite(f) {
		if !e.state.flags.InfiniteQuotients {
			panic(e.zeroDivisor())
		}
		x.setFloat(f / g)
		return
	}
	e.setRounded(x, f/g, f, g, &floatQuotient)
}

func (e *evaluator) rdiv(a []number) {
	if e.mustBeRational(a); a[1].is(0) {
		panic(e.zeroDivisor())
	}
	e.multiplyFractions(&a[0], &a[1], true)
}

func (e *evaluator) negate(a []number) {
	switch x := &a[0]; {
	case x.kind == float:
		x.f = -x.f
	case x.kind == fraction:
		x.q.Neg(x.q)
	case x.kind == small && x.i != math.MinInt64:
		x.i = -x.i
	default:
		z := x.big()
		z.Neg(z)
		x.settleBig()
	}
}

func (e *evaluator) abs(a []number) {
	if a[0].negative() {
		e.negate(a)
	}
}

func (e *evaluator) sign(a []number) {
	if x := &a[0]; x.kind != float {
		x.setInt(int64(x.sign()))
	} else if !x.isNaN() {
		x.f = float64(x.sign())
	}
}

func (e *evaluator) copysign(a []number) {
	if a[0].negative() != a[1].negative() {
		e.negate(a)
	}
}

// extreme is max/2 for side 1 and min/2 for side -1. NaN loses. Of equal numbers
// the float wins, except that -0.0 is below every other zero.
func extreme(side int) func(*evaluator, []number) {
	return func(e *evaluator, a []number) {
		x, y := &a[0], &a[1]
		result := e.compare(y, x)
		if result == 0 && x.negative() != y.negative() {
			if result = 1; y.negative() {
				result = -1
			}
		}
		if result == side || x.isNaN() || result == 0 && y.kind == float {
			*x, *y = *y, *x
		}
	}
}

// exactExtreme is maxr/2 for side 1 and minr/2 for side -1. NaN loses, and of equal numbers the rational wins.
func exactExtreme(side int) func(*evaluator, []number) {
	return func(e *evaluator, a []number) {
		x, y := &a[0], &a[1]
		result := e.compareExactly(y, x)
		if result == 0 && x.kind == float && y.kind == float {
			result = order(math.Copysign(1, y.f), math.Copysign(1, x.f))
		}
		if result == side || x.isNaN() || result == 0 && x.kind == float {
			*x, *y = *y, *x
		}
	}
}

func (e *evaluator) cmpr(a []number) {
	if result := e.compareExactly(&a[0], &a[1]); result == Unordered {
		e.setChecked(&a[0], math.NaN())
	} else {
		a[0].setInt(int64(result))
	}
}

func (e *evaluator) numerator(a []number) {
	if e.mustBeRational(a); a[0].kind == fraction {
		a[0].bigSpace().Set(a[0].q.Num())
		a[0].settleBig()
	}
}

func (e *evaluator) denominator(a []number) {
	if e.mustBeRational(a); a[0].kind != fraction {
		a[0].setInt(1)
		return
	}
	a[0].bigSpace().Set(a[0].q.Denom())
	a[0].settleBig()
}

func (e *evaluator) rational(a []number) {
	if x := &a[0]; x.kind == float {
		if x.isNaN() {
			panic(e.evaluationError("undefined"))
		} else if !finite(x.f) {
			panic(e.evaluationError("rational_overflow"))
		}
		x.rat()
		x.settleRat()
	}
}

// rationalize finds the first convergent of the continued fraction that rounds to the float.
func (e *evaluator) rationalize(a []number) {
	x := &a[0]
	wasFloat, f := x.kind == float, x.f
	if e.rational(a); !wasFloat || x.kind != fraction {
		return
	}
	numerator, denominator := new(big.Int).Abs(x.q.Num()), new(big.Int).Set(x.q.Denom())
	p0, q0, p1, q1 := big.NewInt(0), big.NewInt(1), big.NewInt(1), big.NewInt(0)
	for {
		whole, rest := new(big.Int).QuoRem(numerator, denominator, new(big.Int))
		p0, p1 = p1, p0.Add(p0, new(big.Int).Mul(whole, p1))
		q0, q1 = q1, q0.Add(q0, new(big.Int).Mul(whole, q1))
		if nearest, _ := x.q.SetFrac(p1, q1).Float64(); nearest == math.Abs(f) {
			break
		}
		numerator, denominator = denominator, rest
	}
	if f < 0 {
		x.q.Neg(x.q)
	}
	x.settleRat()
}
