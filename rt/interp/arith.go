package interp

import (
	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
)

func orderOf(x, y int64) uint8 {
	order := equal
	if x < y {
		order = less
	}
	if x > y {
		order = greater
	}
	return order
}

// asFloat returns a float, or an integer that a float holds exactly.
func asFloat(m *machine, t word) (float64, bool) {
	if m.IsFloat(t) {
		return m.Float(t), true
	}
	return float64(t.Int()), t.IsInt() && uint64(t.Int()+1<<53) <= 1<<54
}

// apply evaluates the function of an instruction when run could not.
func (at *attempt) apply(m *machine, in *instr, x, y word) word {
	name := in.site.functor.Name()
	if engine.Ints(x, y) {
		if v, ok := onIntegers(m, name, x.Int(), y.Int()); ok {
			return engine.Int(v)
		}
	} else if f, ok := asFloat(m, x); ok {
		if g, ok := asFloat(m, y); ok {
			if v, ok := onFloats(name, f, g); ok && v-v == 0 && g-g == 0 && m.PlainFloats() {
				return m.NewFloat(v)
			}
		}
	}
	at.retried, m.Origin = false, in.site
	value := arith.Eval(m, m.Struct(in.site.functor, x, y))
	m.Origin = nil
	return value
}

func onIntegers(m *machine, name word, x, y int64) (int64, bool) {
	switch name {
	case engine.AtomStar:
		return x * y, x == int64(int32(x)) && y == int64(int32(y)) && engine.Fits(x*y)
	case engine.AtomSlash:
		if y > 0 && x%y == 0 && !m.Settings.ISO {
			return x / y, true
		}
	case engine.AtomRem:
		if y > 0 {
			return x % y, true
		}
	case engine.AtomShiftLeft:
		if uint64(y) < 61 {
			return x << y, x<<y>>y == x && engine.Fits(x<<y)
		}
	case engine.AtomBitOr:
		return x | y, true
	case engine.AtomMin:
		return min(x, y), true
	case engine.AtomMax:
		return max(x, y), true
	}
	return 0, false
}

func onFloats(name word, f, g float64) (float64, bool) {
	switch name {
	case engine.AtomPlus:
		return f + g, true
	case engine.AtomMinus:
		return f - g, true
	case engine.AtomStar:
		return f * g, true
	case engine.AtomSlash:
		return f / g, true
	}
	return 0, false
}

// compare is opCompare on anything but two small integers.
func (at *attempt) compare(m *machine, in *instr, x, y word) bool {
	if f, ok := asFloat(m, x); ok {
		switch g, ok := asFloat(m, y); {
		case !ok:
		case f < g:
			return in.c&less != 0
		case f > g:
			return in.c&greater != 0
		case f == g:
			return in.c&equal != 0
		}
	}
	at.retried, m.Origin = false, in.site
	var holds bool
	switch in.c {
	case less:
		holds = arith.Less(m, x, y)
	case less | equal:
		holds = arith.LessOrEqual(m, x, y)
	case greater:
		holds = arith.Greater(m, x, y)
	case greater | equal:
		holds = arith.GreaterOrEqual(m, x, y)
	case equal:
		holds = arith.Equal(m, x, y)
	default:
		holds = arith.NotEqual(m, x, y)
	}
	m.Origin = nil
	return holds
}
