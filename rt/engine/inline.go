package engine

import (
	"math"
	"math/big"
	"math/bits"
)

// Small helpers for generated code. Most are within the Go compiler's budget for inlining.

// The shapes of what has no word or functor of its own.
const (
	VarShape  = Word(TagRef)
	ConsShape = Word(TagCons)
)

// Shape returns what selects a clause for t: the functor of a structure, an
// atom or a small integer itself, [ConsShape] or [VarShape]. That of a box is no constant.
func (m *Machine) Shape(t Word) Word {
	if t&tagMask == AsStruct {
		return m.Heap[t>>tagBits]
	}
	if t&2 == 0 {
		return t & 4
	}
	return t
}

// AtomOrdinal returns w/Unit for an atom, and for any other term a number that no atom has.
func (w Word) AtomOrdinal() Word { return Word(bits.RotateLeft64(uint64(w)^uint64(TagAtom), -tagBits)) }

// IntOrdinal is [Word.AtomOrdinal] for small integers.
func (w Word) IntOrdinal() Word { return Word(bits.RotateLeft64(uint64(w^Zero), -tagBits)) }

// UndoForNext is [Machine.Undo] for a clause that then returns [Next].
func (m *Machine) UndoForNext(mark Mark) Code {
	m.Undo(mark)
	return Next
}

// FirstClause returns the lowest number in a set of clauses, or 64.
func FirstClause(clauses int64) int { return bits.TrailingZeros64(uint64(clauses)) }

// MarkFor is [Machine.Mark] if there are several clauses to try.
func (m *Machine) MarkFor(clauses int64) Mark {
	if clauses&(clauses-1) != 0 {
		m.hb = Word(len(m.Heap)) << tagBits
	}
	return Mark(len(m.trail))
}

// TrailTop is [Machine.Mark] for code that binds only with [Machine.BindTrailed], or marks before it does otherwise.
func (m *Machine) TrailTop() Mark { return Mark(len(m.trail)) }

// BindTrailed is [Machine.Bind] that can be undone however new v is.
func (m *Machine) BindTrailed(v, t Word) {
	m.FillTrailed(v, t)
	m.fuel |= -int64(v&1) << 62
}

// Fill is [Machine.Bind] for a variable without attributes, or in code that wakes no goals.
func (m *Machine) Fill(v, t Word) {
	m.Heap[v>>tagBits] = t
	if v < m.hb {
		m.trail = append(m.trail, v)
	}
}

// FillTrailed is to [Machine.Fill] what [Machine.BindTrailed] is to Bind.
func (m *Machine) FillTrailed(v, t Word) {
	m.Heap[v>>tagBits] = t
	m.trail = append(m.trail, v)
}

// Unfold binds a variable to a new compound term of a shape, whose arguments are
// new variables, and returns that. The binding is always trailed.
func (m *Machine) Unfold(v, shape Word) Word {
	t, arity := m.Top()+AsCons, 2
	if shape != ConsShape {
		t, arity = m.Top()+AsStruct, shape.Arity()
		m.Heap = append(m.Heap, shape)
	}
	for range arity {
		m.NewVar()
	}
	m.BindTrailed(v, t)
	return t
}

// Simples reports whether both words are atoms or small integers.
func Simples(a, b Word) bool { return ((a^2)|(b^2))&6 == 0 }

// Same is [Machine.Identical] on dereferenced terms.
func (m *Machine) Same(a, b Word) bool { return a == b || a&4 != 0 && m.Identical(a, b) }

// IntOrder is what compare/3 gives for two small integers.
func IntOrder(a, b Word) Word {
	order := AtomEqual
	if int64(a) < int64(b) {
		order = AtomLess
	}
	if int64(a) > int64(b) {
		order = AtomGreater
	}
	return order
}

// NthArg returns the nth argument of t, not dereferenced, or 0 unless n is a small integer and t has one.
func (m *Machine) NthArg(n, t Word) Word {
	i, cell := n.IntOrdinal()-1, t>>tagBits
	if t&tagMask == AsStruct && i < m.Heap[cell]>>ArityShift&MaxArity || t&tagMask == AsCons && i < 2 {
		return m.Heap[cell+t&1+i]
	}
	return 0
}

// ListLength returns the length of a proper list as a small integer, or 0.
func (m *Machine) ListLength(list Word) Word {
	heap, n := m.Heap, 0
	for ; list.IsCons() && n < len(heap); n++ { // a longer one is cyclic
		list = deref(heap, heap[list>>tagBits+1])
	}
	if list != Nil {
		return 0
	}
	return Int(int64(n))
}

// LengthFor is [Machine.ListLength], but 0 if length/2 would refuse n as its second argument.
func (m *Machine) LengthFor(list, n Word) Word {
	if !n.IsVar() && (!n.IsInt() || n.Int() < 0) {
		return 0
	}
	return m.ListLength(list)
}

// PlainFunctor is [Machine.FunctorOf], but 0 for a compound term without arguments.
func (m *Machine) PlainFunctor(t Word) Word {
	functor := m.FunctorOf(t)
	if t.IsStruct() && functor.Arity() == 0 {
		return 0
	}
	return functor
}

// SmallSkeleton is what functor/3 makes of an atom and an arity from 1 to 32, or 0.
func (m *Machine) SmallSkeleton(name, arity Word) Word {
	if !name.IsAtom() || name == Nil || name == m.Settings.ListName || arity.IntOrdinal()-1 >= 32 {
		return 0
	}
	t, heap := m.Top()+AsStruct, append(m.Heap, Functor(name, int(arity.Int())))
	for range arity.Int() {
		heap = append(heap, Word(len(heap))<<tagBits)
	}
	m.Heap = heap
	return t
}

// ArityWord returns the arity of a functor as a small integer.
func (w Word) ArityWord() Word { return w&(MaxArity<<ArityShift) | Zero }

// Numbers reports whether two dereferenced terms are numbers that can be ordered.
func (m *Machine) Numbers(a, b Word) bool {
	return m.IsNumber(a) && m.IsNumber(b) && !m.isNaN(a) && !m.isNaN(b)
}

func (m *Machine) isNaN(t Word) bool { return m.IsFloat(t) && math.IsNaN(m.Float(t)) }

// FitsIn reports whether v needs at most n bits, with its sign.
func FitsIn(v int64, n uint) bool { return uint64(v+1<<(n-1)) < 1<<n }

// CanMultiply reports whether a*b is exact.
func CanMultiply(a, b int64) bool {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(high)-a>>63&b-b>>63&a == int64(low)>>63
}

// Mod is the remainder with the sign of b.
func Mod(a, b int64) int64 {
	r := a % b
	if r != 0 && r^b < 0 {
		r += b
	}
	return r
}

// Abs is the magnitude of v.
func Abs(v int64) int64 { return max(v, -v) }

// AsFloat returns a float, or an integer that a float holds exactly. For any other term it returns NaN.
func (m *Machine) AsFloat(t Word) float64 {
	raw := uint64(0x7ff8 << 48)
	if t&tagMask == AsBox && m.Heap[t>>tagBits] == FloatHeader {
		raw = uint64(m.Heap[t>>tagBits+1])
	} else if (t+(1<<56-Zero))&^(1<<57-Unit) == 0 {
		return float64(int64(t) >> tagBits)
	}
	return math.Float64frombits(raw)
}

// Finite reports whether f is neither infinite nor NaN.
func Finite(f float64) bool { return f*0 == 0 }

// Whole reports whether f, computed from integers, is surely what integer arithmetic gives.
// Zero is left out, since a float has two.
func Whole(f float64) bool { return f != 0 && f < 1<<53 && f > -1<<53 }

// NewNumber returns the integer or fraction that text spells in decimal.
func (m *Machine) NewNumber(text string) Word {
	value, _ := new(big.Rat).SetString(text)
	return m.NewRat(value)
}

// FloatMode is the flags that the processor's float operations cannot follow. Its zero value is their default.
type FloatMode uint8

// The parts of a FloatMode.
const (
	// RoundingBits hold the place of float_rounding among to_nearest, to_positive, to_negative and to_zero.
	RoundingBits    FloatMode = 3
	UnderflowRaises FloatMode = 4
)

// PlainFloats reports whether float operations may be made in line.
func (m *Machine) PlainFloats() bool { return m.Settings.Floats == 0 }
