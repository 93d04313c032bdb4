package arith

// RationalLimit bounds the size of the fractions that functions return.
type RationalLimit struct {
	Set bool
	// Bytes counts the numerator and the denominator, each in whole 64-bit words.
	Bytes int64
	// ToFloat turns a larger fraction into a float, where otherwise it is an error.
	ToFloat bool
}

func (e *evaluator) limitRational(n *number) {
	limit, m := e.state.flags.Rationals, e.m
	words := (n.q.Num().BitLen()+63)/64 + (n.q.Denom().BitLen()+63)/64
	switch {
	case 8*int64(words) <= limit.Bytes:
	case limit.ToFloat:
		e.setChecked(n, e.toFloat(n))
	default:
		tripwire := m.Term("tripwire", m.Atom("max_rational_size"), e.term(n))
		panic(e.failWith(m.Term("resource_error", tripwire), "requires more than max_rational_size bytes"))
	}
}
