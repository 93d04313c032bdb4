package arith

import "github.com/pl2go/pl2go/rt/engine"

// The second tier does the everyday operations on big integers in the heap,
// where copying them to math/big and back would cost more than the work. It
// gives up, with 0, on other numbers, on errors, and where math/big is quicker.
const (
	wideLimbs = 1 << 14 // the longest operand, which bounds the time without a poll
	wideRows  = 3       // a product or a quotient is worked here if it has so few rows,
	wideArea  = 256     // or so few products of limbs
)

// evalWide returns the value of t, and leaves nothing else on the heap.
func evalWide(m *engine.Machine, t engine.Word) engine.Word {
	top := len(m.Heap)
	value := wide(m, t, quickDepth)
	if !value.IsBox() || value.Index() < top {
		m.Heap = m.Heap[:top]
	} else if gap := value.Index() - top; gap > 0 {
		m.Heap = m.Heap[:top+copy(m.Heap[top:], m.Heap[value.Index():value.Index()+1+len(m.Raw(value))])]
		value -= engine.Word(gap) * engine.Unit
	}
	return value
}

// compareWide returns the order of two expressions, unless it gives up.
func compareWide(m *engine.Machine, a, b engine.Word) (result int, ok bool) {
	top := len(m.Heap)
	if a = wide(m, a, quickDepth); a != 0 {
		b = wide(m, b, quickDepth)
	}
	if ok = a != 0 && b != 0; ok {
		var spaces [2][1]limb
		x, xNegative := limbsOf(m, a, &spaces[0])
		y, yNegative := limbsOf(m, b, &spaces[1])
		if result = 1; xNegative == yNegative {
			result = compareLimbs(x, y)
		}
		if xNegative {
			result = -result
		}
	}
	m.Heap = m.Heap[:top]
	return result, ok
}

// limbsOf returns at least one limb.
func limbsOf(m *engine.Machine, integer engine.Word, space *[1]limb) (limbs []limb, negative bool) {
	if !integer.IsInt() {
		return m.Limbs(integer)
	}
	space[0] = limb(magnitude(integer.Int()))
	return space[:], integer.Int() < 0
}

func wide(m *engine.Machine, t engine.Word, depth int) engine.Word {
	if t = m.Deref(t); !t.IsStruct() {
		if t.IsInt() || m.Kind(t) == engine.KindBigInt && len(m.Raw(t)) < wideLimbs {
			return t
		}
		return 0
	}
	functor := m.Cell(t, 0)
	name, a, b := functor.Name(), engine.Zero, engine.Word(0)
	switch {
	case depth == 0 || name > lastQuickName:
	case functor == engine.AtomMinus<<engine.NameShift|unary:
		b = wide(m, m.Cell(t, 1), depth-1)
	case functor.Arity() == 2:
		if a = wide(m, m.Cell(t, 1), depth-1); a != 0 {
			b = wide(m, m.Cell(t, 2), depth-1)
		}
	}
	if b == 0 {
		return 0
	}
	if engine.Ints(a, b) {
		if value, k := quickIntegers(name, a.Int(), b.Int()); k == small {
			return m.NewInt(value)
		}
	}
	var spaces [2][1]limb
	x, xNegative := limbsOf(m, a, &spaces[0])
	y, yNegative := limbsOf(m, b, &spaces[1])
	switch name {
	case engine.AtomPlus, engine.AtomMinus:
		return wideSum(m, x, y, xNegative, yNegative != (name == engine.AtomMinus))
	case engine.AtomStar:
		return wideMultiply(m, x, y, xNegative != yNegative)
	case engine.AtomIntDiv:
		return wideDivide(m, x, y, xNegative != yNegative, false)
	case engine.AtomRem:
		return wideDivide(m, x, y, xNegative, true)
	case engine.AtomMod:
		rest := wideDivide(m, x, y, xNegative, true)
		if rest == 0 || rest == engine.Zero || xNegative == yNegative {
			return rest
		}
		x, _ = limbsOf(m, rest, &spaces[0])
		return wideSum(m, x, y, xNegative, yNegative)
	case engine.AtomBitAnd:
		if !xNegative && !yNegative {
			return wideAnd(m, x, y)
		}
	case engine.AtomShiftRight:
		if !xNegative && !yNegative && b.IsInt() {
			return wideShiftRight(m, x, b.Int())
		}
	}
	return 0
}

func wideSum(m *engine.Machine, x, y []limb, xNegative, yNegative bool) engine.Word {
	if len(x) < len(y) || xNegative != yNegative && compareLimbs(x, y) < 0 {
		x, y, xNegative, yNegative = y, x, yNegative, xNegative
	}
	top := len(m.Heap)
	z := m.NewLimbs(len(x) + 1)
	if z[len(x)] = 0; xNegative == yNegative {
		z[len(x)] = addLimbs(z, x, y)
	} else {
		subtractLimbs(z, x, y)
	}
	return m.SealLimbs(top, z, xNegative)
}

func wideMultiply(m *engine.Machine, x, y []limb, negative bool) engine.Word {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) > wideRows && len(x)*len(y) > wideArea {
		return 0
	}
	top := len(m.Heap)
	z := m.NewLimbs(len(x) + len(y))
	z[len(x)] = scaleLimbs(z, x, y[0])
	for i := 1; i < len(y); i++ {
		z[len(x)+i] = addScaled(z[i:], x, y[i])
	}
	return m.SealLimbs(top, z, negative)
}

func wideDivide(m *engine.Machine, x, y []limb, negative, wantRest bool) engine.Word {
	top, rows := len(m.Heap), len(x)-len(y)+1
	switch {
	case rows <= 0 && wantRest:
		return m.NewWide(negative, x...)
	case rows <= 0:
		return engine.Zero
	case len(y) == 1 && y[0] == 0, min(rows, len(y)) > wideRows && rows*len(y) > wideArea:
		return 0
	case len(y) == 1 && wantRest && y[0] < 1<<62 && len(x) > fewLimbs:
		return m.NewWide(negative, remainderByLimb(x, y[0]))
	}
	if dropped := len(y) - rows - 2; dropped > 0 && !wantRest {
		if q := shortQuotient(m, x[dropped:], y[dropped:], negative); q != 0 {
			return q
		}
	}
	// What is wanted comes first, and the rest is freed.
	space := m.NewLimbs(rows + len(x) + 1)
	q, rest := space[:rows], space[rows:]
	if wantRest {
		rest, q = space[:len(x)+1], space[len(x)+1:]
	}
	if len(y) == 1 {
		rest[0] = divideByLimb(q, x, y[0])
	} else {
		rest[copy(rest, x)] = 0
		divideLimbs(q, rest, y)
	}
	if wantRest {
		return m.SealLimbs(top, rest[:len(y)], negative)
	}
	return m.SealLimbs(top, q, negative)
}

// shortQuotient divides the leading limbs of two numbers, and gives up if the others
// could change the result. They cannot once the remainder is at least the quotient.
func shortQuotient(m *engine.Machine, x, y []limb, negative bool) engine.Word {
	top, rows := len(m.Heap), len(x)-len(y)+1
	space := m.NewLimbs(rows + len(x) + 1)
	q, rest := space[:rows], space[rows:]
	rest[copy(rest, x)] = 0
	divideLimbs(q, rest, y)
	if rest[rows]|rest[rows+1] == 0 {
		m.Heap = m.Heap[:top]
		return 0
	}
	return m.SealLimbs(top, q, negative)
}

func wideAnd(m *engine.Machine, x, y []limb) engine.Word {
	top := len(m.Heap)
	z := m.NewLimbs(min(len(x), len(y)))
	for i := range z {
		z[i] = x[i] & y[i]
	}
	return m.SealLimbs(top, z, false)
}

func wideShiftRight(m *engine.Machine, x []limb, by int64) engine.Word {
	if by/64 >= int64(len(x)) {
		return engine.Zero
	}
	x, shift := x[by/64:], uint(by%64)
	top := len(m.Heap)
	z := m.NewLimbs(len(x))
	for i := range len(x) - 1 {
		z[i] = x[i]>>shift | x[i+1]<<(64-shift)
	}
	z[len(x)-1] = x[len(x)-1] >> shift
	return m.SealLimbs(top, z, false)
}
