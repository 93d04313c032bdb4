package arith

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/pl2go/pl2go/rt/engine"
)

// kind orders the representations so that mixing two gives the later.
type kind uint8

const (
	none     kind = iota
	small         // fits int64
	large         // an integer that does not
	fraction      // never whole
	float
)

// number is a slot of the evaluator's stack. It owns z and q, and keeps them for reuse whatever its kind.
type number struct {
	kind kind
	i    int64
	f    float64
	z    *big.Int
	q    *big.Rat
}

func (n *number) isInteger() bool { return n.kind <= large }

func (n *number) isNaN() bool { return n.kind == float && math.IsNaN(n.f) }

// isShortFraction reports whether n is a fraction whose two parts are exact as floats.
func (n *number) isShortFraction() bool {
	return n.kind == fraction && n.q.Num().BitLen() <= 53 && n.q.Denom().BitLen() <= 53
}

func (n *number) is(v int64) bool { return n.kind == small && n.i == v }

func (n *number) setInt(v int64) { n.kind, n.i = small, v }

func (n *number) setFloat(f float64) { n.kind, n.f = float, f }

func (n *number) bigSpace() *big.Int {
	if n.z == nil {
		n.z = new(big.Int)
	}
	return n.z
}

func (n *number) ratSpace() *big.Rat {
	if n.q == nil {
		n.q = new(big.Rat)
	}
	return n.q
}

// big returns an integer as n.z, which may be changed before settleBig.
func (n *number) big() *big.Int {
	if n.kind == small {
		return n.bigSpace().SetInt64(n.i)
	}
	return n.z
}

// rat returns a finite number as n.q, which may be changed before settleRat.
func (n *number) rat() *big.Rat {
	switch n.kind {
	case fraction:
		return n.q
	case float:
		return n.ratSpace().SetFloat64(n.f)
	}
	q := n.ratSpace().SetInt64(1) // unlike SetInt, it gives q a denominator that Denom refers to
	q.Num().Set(n.big())
	return q
}

// settleBig makes n the integer in n.z.
func (n *number) settleBig() {
	if n.kind = large; n.z.IsInt64() {
		n.setInt(n.z.Int64())
	}
}

// settleRat makes n the number in n.q.
func (n *number) settleRat() {
	if n.kind = fraction; n.q.IsInt() {
		n.bigSpace().Set(n.q.Num())
		n.settleBig()
	}
}

// takeSpare makes n the integer in e.spare.
func (e *evaluator) takeSpare(n *number) {
	n.z, e.spare = e.spare, n.bigSpace()
	n.settleBig()
}

func (n *number) sign() int {
	switch n.kind {
	case small:
		return order(n.i, 0)
	case large:
		return n.z.Sign()
	case fraction:
		return n.q.Sign()
	}
	return order(n.f, 0)
}

// negative is the sign bit, which -0.0 has.
func (n *number) negative() bool {
	if n.kind == float {
		return math.Signbit(n.f)
	}
	return n.sign() < 0
}

// bitLen is the size of an exact number.
func (n *number) bitLen() int64 {
	switch n.kind {
	case small:
		return int64(bits.Len64(magnitude(n.i)))
	case large:
		return int64(n.z.BitLen())
	}
	return int64(n.q.Num().BitLen()) + int64(n.q.Denom().BitLen())
}

func magnitude(v int64) uint64 { return uint64(max(v, -v)) }

func (e *evaluator) term(n *number) engine.Word {
	switch n.kind {
	case small:
		return e.m.NewInt(n.i)
	case large:
		return e.m.NewBig(n.z)
	case fraction:
		return e.m.NewRat(n.q)
	}
	if n.isNaN() {
		return e.m.NewFloat(math.NaN()) // the one that the reader gives, whatever the processor made
	}
	return e.m.NewFloat(n.f)
}

func order[T int64 | float64](x, y T) int {
	switch {
	case x < y:
		return -1
	case x > y:
		return 1
	case x == y:
		return 0
	}
	return Unordered
}

func orderIntAndFloat(i int64, f float64) int {
	if rounded := float64(i); rounded != f {
		return order(rounded, f)
	}
	if f >= 0x1p63 {
		return -1
	}
	return order(i, int64(f))
}

// compare is exact, except that a fraction meets a float as its nearest float,
// so that rationalize(F) =:= F.
func (e *evaluator) compare(x, y *number) int {
	switch {
	case x.isNaN() || y.isNaN():
		return Unordered
	case x.kind > y.kind:
		return -e.compare(y, x)
	case y.kind == small:
		return order(x.i, y.i)
	case y.kind == large:
		return x.big().Cmp(y.z)
	case x.kind == float:
		return order(x.f, y.f)
	case y.kind == float && math.IsInf(y.f, 0):
		return -y.sign()
	case y.kind == float && x.kind == small:
		return orderIntAndFloat(x.i, y.f)
	case y.kind == float && x.isShortFraction():
		return order(float64(x.q.Num().Int64())/float64(x.q.Denom().Int64()), y.f)
	case y.kind == float && x.kind == fraction:
		nearest, _ := x.q.Float64()
		return order(nearest, y.f)
	}
	return x.rat().Cmp(y.rat())
}

// compareExactly is compare, with a float taken for the fraction that it is.
func (e *evaluator) compareExactly(x, y *number) int {
	result := e.compare(x, y)
	if result == 0 && min(x.kind, y.kind) == fraction {
		return x.rat().Cmp(y.rat())
	}
	return result
}
