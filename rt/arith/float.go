package arith

import (
	"math"
	"math/big"

	"github.com/pl2go/pl2go/rt/engine"
)

// Flags are a thread's float_* flags. The zero value makes each case an error.
type Flags struct {
	// InfiniteOverflows is float_overflow=infinity.
	InfiniteOverflows bool
	// InfiniteQuotients is float_zero_div=infinity.
	InfiniteQuotients bool
	// UndefinedIsNaN is float_undefined=nan.
	UndefinedIsNaN bool
	// Rationals is max_rational_size and its action.
	Rationals RationalLimit
}

// FlagsOf returns the flags of m, to read or change.
func FlagsOf(m *engine.Machine) *Flags { return &engine.Local[state](m).flags }

func (e *evaluator) checked(f float64) float64 {
	switch flags := &e.state.flags; {
	case finite(f):
		if e.m.Settings.Floats&engine.UnderflowRaises != 0 && f != 0 && math.Abs(f) < 0x1p-1022 {
			panic(e.evaluationError("float_underflow"))
		}
	case math.IsNaN(f):
		if !flags.UndefinedIsNaN {
			panic(e.evaluationError("undefined"))
		}
	case !flags.InfiniteOverflows:
		panic(e.evaluationError("float_overflow"))
	}
	return f
}

func (e *evaluator) setChecked(n *number, f float64) { n.setFloat(e.checked(f)) }

func (e *evaluator) toFloat(n *number) float64 {
	switch {
	case n.kind == float:
		return n.f
	case n.kind == small && e.rounding != big.ToNearestEven:
		return e.nudge(float64(n.i), -orderIntAndFloat(n.i, float64(n.i)))
	case n.kind == small:
		return float64(n.i)
	case n.isShortFraction():
		top, bottom := float64(n.q.Num().Int64()), float64(n.q.Denom().Int64())
		return e.nudge(top/bottom, order(floatQuotient.excess(top/bottom, top, bottom), 0))
	case e.rounding != big.ToNearestEven:
		return e.checked(e.round(n.rat()))
	case n.kind == large:
		f, _ := n.z.Float64()
		return e.checked(f)
	}
	f, _ := n.q.Float64()
	return e.checked(f)
}

func onFloat(f func(float64) float64) func(*evaluator, []number) {
	return func(e *evaluator, a []number) { e.setWidened(&a[0], f(e.toFloat(&a[0]))) }
}

func constant(f float64) func(*evaluator, []number) {
	return func(_ *evaluator, a []number) { a[0].setFloat(f) }
}

func integerConstant(v int64) func(*evaluator, []number) {
	return func(_ *evaluator, a []number) { a[0].setInt(v) }
}

func (e *evaluator) float(a []number) { e.setChecked(&a[0], e.toFloat(&a[0])) }

func (e *evaluator) sqrt(a []number) {
	x := e.toFloat(&a[0])
	root := math.Sqrt(x)
	if e.rounding != big.ToNearestEven && finite(root) {
		root = e.nudge(root, order(math.FMA(root, root, -x), 0))
	}
	e.setChecked(&a[0], root)
}

// logarithm returns log/1 or its kin. A large integer need not fit in a float.
func logarithm(log func(float64) float64) func(*evaluator, []number) {
	return func(e *evaluator, a []number) {
		switch x := &a[0]; {
		case x.sign() == 0 && e.m.Settings.ISO:
			panic(e.evaluationError("undefined"))
		case x.sign() == 0 && e.state.flags.InfiniteQuotients:
			x.setFloat(math.Inf(-1))
		case x.kind == large && x.bitLen() > 1000:
			scale := x.bitLen() - 64
			leading, _ := x.z.Rsh(x.z, uint(scale)).Float64()
			e.setWidened(x, log(leading)+float64(scale)*log(2))
		default:
			e.setWidened(x, log(e.toFloat(x)))
		}
	}
}

func (e *evaluator) logBase(a []number) {
	natural := logarithm(Log)
	natural(e, a[:1])
	natural(e, a[1:])
	a[0], a[1] = a[1], a[0]
	e.divide(a)
}

func (e *evaluator) atan2(a []number) {
	y, x := e.toFloat(&a[0]), e.toFloat(&a[1])
	if y == 0 && x == 0 && e.m.Settings.ISO {
		panic(e.evaluationError("undefined"))
	}
	e.setWidened(&a[0], Atan2(y, x))
}

func (e *evaluator) nexttoward(a []number) {
	from, to := e.toFloat(&a[0]), e.toFloat(&a[1])
	if from != to { // else it may be the other zero
		to = math.Nextafter(from, to)
	}
	e.setChecked(&a[0], to)
}

func cot(x float64) float64 {
	if x == 0 {
		return math.NaN()
	}
	return 1 / Tan(x)
}

func lgamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	if math.IsInf(x, -1) {
		return -x
	}
	return value
}

// toInteger returns floor/1 or its kin. Infinities and NaN stay as they are.
func toInteger(round func(float64) float64) func(*evaluator, []number) {
	return func(e *evaluator, a []number) {
		switch x := &a[0]; {
		case x.kind == fraction:
			// The part after the point matters only as to its sign and its side of a half.
			e.quotient(e.spare, &e.rest, x.q.Num(), x.q.Denom())
			stand := 0.5 + 0.25*float64(e.rest.Lsh(&e.rest, 1).CmpAbs(x.q.Denom()))
			e.spare.Add(e.spare, e.rest.SetInt64(int64(round(stand*float64(x.sign())))))
			e.takeSpare(x)
		case x.kind != float:
		case math.Abs(x.f) < 0x1p63:
			x.setInt(int64(round(x.f)))
		case finite(x.f):
			big.NewFloat(x.f).Int(x.bigSpace())
			x.settleBig()
		case e.m.Settings.ISO:
			panic(e.evaluationError("undefined"))
		}
	}
}

// roundToNearest takes halves away from zero, or up in ISO mode.
func (e *evaluator) roundToNearest(a []number) {
	if x := &a[0]; e.m.Settings.ISO && x.kind == float && x.f-math.Floor(x.f) == 0.5 {
		x.f = math.Ceil(x.f)
	}
	toInteger(math.Round)(e, a)
}

func (e *evaluator) integerPart(a []number) {
	if x := &a[0]; x.kind == float || e.m.Settings.ISO {
		e.setChecked(x, math.Trunc(e.toFloat(x)))
	} else {
		toInteger(math.Trunc)(e, a)
	}
}

func (e *evaluator) fractionalPart(a []number) {
	switch x := &a[0]; {
	case x.kind == float || e.m.Settings.ISO:
		f := e.toFloat(x)
		_, part := math.Modf(f)
		if math.IsInf(f, 0) {
			part = math.Copysign(0, f)
		}
		e.setChecked(x, part)
	case x.kind == fraction:
		x.q.SetFrac(new(big.Int).Rem(x.q.Num(), x.q.Denom()), new(big.Int).Set(x.q.Denom()))
	default:
		x.setInt(0)
	}
}
