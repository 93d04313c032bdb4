package arith

import (
	"math"
	"math/bits"

	"github.com/pl2go/pl2go/rt/engine"
)

// quickDepth bounds the first tier's recursion. It is low so that an expression
// whose subterms are shared cannot keep it from polling for long.
const quickDepth = 12

const (
	unary  = 1<<engine.ArityShift | engine.Header
	binary = 2<<engine.ArityShift | engine.Header
)

// lastQuickName is the greatest of the atoms that name a function of the first two tiers.
// They give up on a later one at once, before the work on its arguments.
const lastQuickName = max(engine.AtomPlus, engine.AtomMinus, engine.AtomStar, engine.AtomSlash, engine.AtomAbs, engine.AtomIntDiv,
	engine.AtomMod, engine.AtomRem, engine.AtomShiftLeft, engine.AtomShiftRight, engine.AtomBitAnd, engine.AtomBitOr, engine.AtomMin, engine.AtomMax)

// quickSide is quick for a side of a comparison, which may be an infinity.
func quickSide(m *engine.Machine, t engine.Word) (int64, kind) {
	if t = m.Deref(t); m.IsFloat(t) && !math.IsNaN(m.Float(t)) {
		return floatBits(m.Float(t)), float
	}
	return quick(m, t, quickDepth)
}

// quick returns an integer or the bits of a finite float, or gives up with none.
func quick(m *engine.Machine, t engine.Word, depth int) (int64, kind) {
	t = m.Deref(t)
	switch {
	case t.IsInt():
		return t.Int(), small
	case m.IsFloat(t):
		return finiteOrNone(m.Float(t))
	case !t.IsStruct() || depth == 0:
		return 0, none
	}
	functor := m.Cell(t, 0)
	if arity := functor.Arity(); arity != 1 && arity != 2 || functor.Name() > lastQuickName {
		return 0, none
	}
	first := m.Cell(t, 1)
	x, xKind := first.Int(), small
	if !first.IsInt() {
		if x, xKind = quick(m, first, depth-1); xKind == none {
			return 0, none
		}
	}
	if functor.Arity() == 1 {
		return quickUnary(m, functor, x, xKind)
	}
	second := m.Cell(t, 2)
	y, yKind := second.Int(), small
	if !second.IsInt() {
		if y, yKind = quick(m, second, depth-1); yKind == none {
			return 0, none
		}
	}
	if xKind == small && yKind == small {
		return quickIntegers(functor.Name(), x, y)
	}
	if !m.PlainFloats() {
		return 0, none
	}
	f, g := asFloat(x), asFloat(y)
	if xKind == small {
		f = float64(x)
	} else if yKind == small {
		g = float64(y)
	}
	switch functor {
	case engine.AtomPlus<<engine.NameShift | binary:
		return finiteOrNone(f + g)
	case engine.AtomMinus<<engine.NameShift | binary:
		return finiteOrNone(f - g)
	case engine.AtomStar<<engine.NameShift | binary:
		return finiteOrNone(f * g)
	case engine.AtomSlash<<engine.NameShift | binary:
		return finiteOrNone(f / g)
	case engine.AtomMin<<engine.NameShift | binary, engine.AtomMax<<engine.NameShift | binary:
		switch {
		case f == g: // the types and the signs of zeros decide
		case f < g == (functor.Name() == engine.AtomMin):
			return x, xKind
		default:
			return y, yKind
		}
	}
	return 0, none
}

func finiteOrNone(f float64) (int64, kind) {
	if !finite(f) {
		return 0, none
	}
	return floatBits(f), float
}

func quickUnary(m *engine.Machine, functor engine.Word, x int64, k kind) (int64, kind) {
	switch functor {
	case engine.AtomAbs<<engine.NameShift | unary:
		if x >= 0 {
			return x, k
		}
	case engine.AtomMinus<<engine.NameShift | unary:
	default:
		return quickOfFloat(m, functor.Name(), x, k)
	}
	if k == float {
		return floatBits(-asFloat(x)), float
	}
	return smallIf(subtract(0, x))
}

// quickOfFloat has the commonest of the functions that take a float.
func quickOfFloat(m *engine.Machine, name engine.Word, x int64, k kind) (int64, kind) {
	if k != float || !m.PlainFloats() {
		return 0, none
	}
	f := asFloat(x)
	switch m.AtomText(name) {
	case "sqrt":
		return finiteOrNone(math.Sqrt(f))
	case "floor":
		f = math.Floor(f)
	case "ceiling":
		f = math.Ceil(f)
	case "truncate":
	default:
		return 0, none
	}
	return smallIf(int64(f), math.Abs(f) < 0x1p62)
}

func quickIntegers(name engine.Word, x, y int64) (int64, kind) {
	switch name {
	case engine.AtomPlus:
		return smallIf(add(x, y))
	case engine.AtomMinus:
		return smallIf(subtract(x, y))
	case engine.AtomStar:
		return smallIf(multiply(x, y))
	case engine.AtomIntDiv:
		if y > 0 {
			return x / y, small
		}
	case engine.AtomMod:
		if y > 0 {
			r := x % y
			return r + y&(r>>63), small
		}
	case engine.AtomRem:
		if y > 0 {
			return x % y, small
		}
	case engine.AtomShiftRight:
		if y >= 0 {
			return x >> y, small
		}
	case engine.AtomShiftLeft:
		if uint64(y) < 63 {
			return smallIf(x<<y, x<<y>>y == x)
		}
	case engine.AtomBitAnd:
		return x & y, small
	case engine.AtomBitOr:
		return x | y, small
	case engine.AtomMin:
		return min(x, y), small
	case engine.AtomMax:
		return max(x, y), small
	}
	return 0, none
}

func smallIf(v int64, fits bool) (int64, kind) {
	if !fits {
		return 0, none
	}
	return v, small
}

func add(x, y int64) (sum int64, fits bool) {
	sum = x + y
	return sum, (sum^x)&(sum^y) >= 0
}

func subtract(x, y int64) (difference int64, fits bool) {
	difference = x - y
	return difference, (x^y)&(difference^x) >= 0
}

func multiply(x, y int64) (product int64, fits bool) {
	high, low := bits.Mul64(uint64(x), uint64(y))
	return int64(low), int64(high)-x>>63&y-y>>63&x == int64(low)>>63
}
