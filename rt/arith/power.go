package arith

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/pl2go/pl2go/rt/engine"
)

// starStar is **/2, which in ISO mode always gives a float.
func (e *evaluator) starStar(a []number) {
	if e.m.Settings.ISO && a[0].kind != fraction && a[1].kind != fraction {
		e.floatPower(&a[0], &a[1])
		return
	}
	e.power(a)
}

func (e *evaluator) power(a []number) {
	x, y, iso := &a[0], &a[1], e.m.Settings.ISO
	switch {
	case !iso && (y.sign() == 0 || x.is(1)):
		x.setInt(1)
	case !iso && x.is(0) && y.sign() == 1:
	case x.kind == float && y.kind == fraction && x.f < 0 && y.q.Denom().Bit(0) == 1:
		e.oddRootPower(x, y)
	case x.kind == float || y.kind == float:
		e.floatPower(x, y)
	case x.is(0) && y.sign() < 0 && e.state.flags.InfiniteQuotients:
		x.setFloat(math.Inf(1))
	case x.is(0) && y.sign() < 0:
		panic(e.zeroDivisor())
	case y.kind == fraction:
		e.fractionalPower(x, y)
	case x.kind == small && x.i >= -1 && x.i <= 1:
		if y.is(0) || x.i == -1 && y.big().Bit(0) == 0 {
			x.i = 1
		}
	case x.kind == fraction || y.sign() < 0 && e.m.Settings.PreferRationals && !iso:
		e.rationalPower(x, y.clamped())
	case y.sign() < 0 && iso:
		panic(e.typeError("float", x))
	case y.sign() < 0:
		e.floatPower(x, y)
	case x.kind == small && x.bitLen()*y.clamped() < 64:
		result := int64(1)
		for base, n := x.i, y.i; n > 0; base, n = base*base, n>>1 {
			if n&1 != 0 {
				result *= base
			}
		}
		x.i = result
	default:
		x.z = e.integerPower(x.big(), y.clamped())
		x.settleBig()
	}
}

// integerPower returns a new integer. The factors of two are left to a shift.
func (e *evaluator) integerPower(base *big.Int, exponent int64) *big.Int {
	mantissa := new(big.Float).SetInt(base)
	scale := mantissa.MantExp(mantissa)
	leading, _ := mantissa.Float64()
	e.afford(int64(min(float64(exponent)*(float64(scale)+math.Log2(math.Abs(leading))), 2*MaxBits)))
	twos := base.TrailingZeroBits()
	odd, result, next := new(big.Int).Rsh(base, twos), big.NewInt(1), new(big.Int)
	for bit := bits.Len64(uint64(exponent)) - 1; bit >= 0; bit-- {
		e.product(next, result, result)
		if exponent>>bit&1 != 0 {
			e.product(result, next, odd)
		} else {
			result, next = next, result
		}
	}
	return result.Lsh(result, twos*uint(exponent))
}

func (e *evaluator) rationalPower(x *number, exponent int64) {
	q := x.rat()
	if exponent < 0 {
		q.Inv(q)
		exponent = -exponent
	}
	e.affordReduction(int64(min(float64(exponent)*float64(x.bitLen()-1), MaxBits)) / 2)
	q.SetFrac(e.integerPower(q.Num(), exponent), e.integerPower(q.Denom(), exponent))
	x.settleRat()
}

// fractionalPower is exact when the root is.
func (e *evaluator) fractionalPower(x, y *number) {
	numerator, degree := y.q.Num(), y.q.Denom()
	negative := x.sign() < 0
	if negative && degree.Bit(0) == 0 {
		e.setChecked(x, math.NaN())
		return
	}
	if x.is(0) {
		return
	}
	if degree.IsInt64() && numerator.IsInt64() {
		q := x.rat()
		top, topRest := e.root(q.Num(), degree.Int64())
		bottom, bottomRest := e.root(q.Denom(), degree.Int64())
		if topRest.Sign() == 0 && bottomRest.Sign() == 0 {
			q.SetFrac(top, bottom)
			x.settleRat()
			e.rationalPower(x, numerator.Int64())
			return
		}
	}
	if negative {
		e.oddRootPower(x, y)
	} else {
		e.floatPower(x, y)
	}
}

// oddRootPower raises a negative number to a fraction whose denominator is odd.
func (e *evaluator) oddRootPower(x, y *number) {
	staysNegative := y.q.Num().Bit(0) == 1
	operand := []number{*x}
	e.negate(operand)
	*x = operand[0]
	e.reverseIf(staysNegative)
	e.floatPower(x, y)
	if e.reverseIf(staysNegative); staysNegative {
		x.f = -x.f
	}
}

// root returns the nth root of x, rounded toward zero, and what is left over.
func (e *evaluator) root(x *big.Int, n int64) (root, rest *big.Int) {
	size, whole := int64(x.BitLen()), new(big.Int).Abs(x)
	if n >= size {
		root = big.NewInt(int64(x.Sign()))
		return root, new(big.Int).Sub(x, root)
	}
	// Newton's method, from above. The root of the leading half starts it close.
	if dropped := size / n / 2; dropped > 0 {
		root, _ = e.root(new(big.Int).Rsh(whole, uint(dropped*n)), n)
		root.Lsh(root.Add(root, big.NewInt(1)), uint(dropped))
	} else {
		root = big.NewInt(4)
	}
	for next, rest := new(big.Int), new(big.Int); ; root.Set(next) {
		e.quotient(next, rest, whole, e.integerPower(root, n-1))
		next.Quo(next.Add(next, rest.Mul(root, big.NewInt(n-1))), big.NewInt(n))
		if next.Cmp(root) >= 0 {
			break
		}
	}
	if x.Sign() < 0 {
		root.Neg(root)
	}
	return root, whole.Sub(x, e.integerPower(root, n))
}

// Root returns the nth root of x, rounded toward zero, and x less the root's
// nth power. n is positive, and odd if x is negative.
func Root(m *engine.Machine, x *big.Int, n int64) (root, rest *big.Int) {
	return acquire(m, nil, "is").root(x, n)
}

func (e *evaluator) floatPower(x, y *number) {
	base := e.toFloatReversedIf(y.sign() < 0, x)
	exponent := e.toFloatReversedIf(math.Abs(base) < 1, y)
	switch {
	case base == 1:
		x.setFloat(1)
	case base != 0 || exponent >= 0 || math.IsNaN(exponent):
		e.setWidened(x, Pow(base, exponent))
	case e.state.flags.InfiniteQuotients:
		x.setFloat(math.Pow(base, exponent))
	case e.m.Settings.ISO:
		panic(e.evaluationError("undefined"))
	default:
		panic(e.zeroDivisor())
	}
}

func (e *evaluator) powm(a []number) {
	if e.mustBeNatural(a); a[2].is(0) {
		panic(e.zeroDivisor())
	}
	base, exponent, modulus := a[0].big(), a[1].big(), a[2].big()
	if size := float64(len(modulus.Bits())); size*size*float64(exponent.BitLen()) < 1<<28 {
		e.spare.Exp(base, exponent, modulus)
		e.takeSpare(&a[0])
		return
	}
	// Too long for math/big's own loop, which cannot be stopped.
	result, product, discarded := big.NewInt(1), new(big.Int), new(big.Int)
	for bit := exponent.BitLen() - 1; bit >= 0; bit-- {
		e.m.Poll()
		e.product(product, result, result)
		if e.quotient(discarded, result, product, modulus); exponent.Bit(bit) != 0 {
			e.product(product, result, base)
			e.quotient(discarded, result, product, modulus)
		}
	}
	a[0].z = result
	a[0].settleBig()
}
