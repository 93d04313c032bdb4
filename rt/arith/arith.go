// Package arith evaluates arithmetic expressions over integers of any size,
// fractions and floats.
//
// There are three tiers, each of which starts again if the one before gives up.
// The first, in quick.go, takes the commonest functions on small integers and
// finite floats. The second, in wide.go, takes them on big integers. Neither
// touches any state. The last has an explicit stack and reused big numbers.
package arith

import (
	"math"

	"github.com/pl2go/pl2go/rt/engine"
)

// Unordered is what [Compare] returns when a side is NaN.
const Unordered = 2

// Eval returns the value of the expression t, or raises the error that is/2 would.
func Eval(m *engine.Machine, t engine.Word) engine.Word {
	if t = m.Deref(t); m.IsNumber(t) {
		return t
	}
	switch bits, k := quick(m, t, quickDepth); k {
	case small:
		return m.NewInt(bits)
	case float:
		return m.NewFloat(asFloat(bits))
	}
	if value := evalWide(m, t); value != 0 {
		return value
	}
	return (*Dialect)(nil).Eval(m, t)
}

// Less is </2.
func Less(m *engine.Machine, a, b engine.Word) bool { return compare(m, a, b, "<") == -1 }

// LessOrEqual is =</2.
func LessOrEqual(m *engine.Machine, a, b engine.Word) bool { return compare(m, a, b, "=<") <= 0 }

// Greater is >/2.
func Greater(m *engine.Machine, a, b engine.Word) bool { return compare(m, a, b, ">") == 1 }

// GreaterOrEqual is >=/2.
func GreaterOrEqual(m *engine.Machine, a, b engine.Word) bool {
	return uint(compare(m, a, b, ">=")) <= 1
}

// Equal is =:=/2.
func Equal(m *engine.Machine, a, b engine.Word) bool { return compare(m, a, b, "=:=") == 0 }

// NotEqual is =\=/2.
func NotEqual(m *engine.Machine, a, b engine.Word) bool { return compare(m, a, b, `=\=`) != 0 }

// Compare evaluates both sides and returns -1, 0, 1 or [Unordered].
func Compare(m *engine.Machine, a, b engine.Word) int { return compare(m, a, b, "=:=") }

func compare(m *engine.Machine, a, b engine.Word, predicate string) int {
	if x, xKind := quickSide(m, a); xKind != none {
		switch y, yKind := quickSide(m, b); {
		case xKind == small && yKind == small:
			return order(x, y)
		case xKind == float && yKind == float:
			return order(asFloat(x), asFloat(y))
		case xKind == small && yKind == float:
			return orderIntAndFloat(x, asFloat(y))
		case xKind == float && yKind == small:
			return -orderIntAndFloat(y, asFloat(x))
		}
	}
	if result, ok := compareWide(m, a, b); ok {
		return result
	}
	e := acquire(m, nil, predicate)
	e.evaluate(a)
	e.evaluate(b)
	result := e.compare(&e.values[0], &e.values[1])
	e.release()
	return result
}

// Float returns the value of an expression as a float.
func Float(m *engine.Machine, t engine.Word) float64 {
	switch bits, k := quick(m, t, quickDepth); k {
	case small:
		return float64(bits)
	case float:
		return asFloat(bits)
	}
	e := acquire(m, nil, "is")
	e.evaluate(t)
	f := e.toFloat(&e.values[0])
	e.release()
	return f
}

func asFloat(bits int64) float64 { return math.Float64frombits(uint64(bits)) }

func floatBits(f float64) int64 { return int64(math.Float64bits(f)) }

func finite(f float64) bool { return f-f == 0 }
