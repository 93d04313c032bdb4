package engine

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Kind is the kind of value in a box. A box is a header cell, shaped like a
// functor with the kind as its name, and raw cells. Each value has one form,
// so two boxes are equal when their cells are.
type Kind uint8

// The kinds of box.
const (
	KindNone     Kind = iota // not a box
	KindFloat                // the bits
	KindBigInt               // the signed number of limbs, then the limbs; never a small integer
	KindRational             // a numerator and a denominator above 1, each laid out like a big integer
	KindString               // see strings.go
	KindBlob                 // a slot in the atom table

	kindCount = 8
)

// FloatHeader is the header cell of every float.
const FloatHeader = (Word(KindFloat)*Unit+Word(TagAtom))<<NameShift | 1<<ArityShift | Header

// Blob is a Go value as an atomic term, such as a stream. It must be comparable,
// as pointers are: equal values are the same term.
type Blob interface {
	// BlobType names the kind of value, for blob/2 and for writing.
	BlobType() string
}

// Kind returns the kind of box that t is.
func (m *Machine) Kind(t Word) Kind {
	if !t.IsBox() {
		return KindNone
	}
	return Kind(m.Heap[t.Index()].Name().Index())
}

// IsFloat reports whether t is a float.
func (m *Machine) IsFloat(t Word) bool {
	return t&tagMask == AsBox && m.Heap[t>>tagBits] == FloatHeader
}

// IsInteger reports whether t is an integer of any size.
func (m *Machine) IsInteger(t Word) bool { return t.IsInt() || m.Kind(t) == KindBigInt }

// IsRational reports whether t is an integer or a fraction.
func (m *Machine) IsRational(t Word) bool { return t.IsInt() || m.Kind(t)-KindBigInt < 2 }

// IsNumber reports whether t is a number.
func (m *Machine) IsNumber(t Word) bool { return t.IsInt() || m.Kind(t)-KindFloat < 3 }

// IsString reports whether t is a string.
func (m *Machine) IsString(t Word) bool { return m.Kind(t) == KindString }

// IsSymbol is atom/1, which some dialects deny to [].
func (m *Machine) IsSymbol(t Word) bool {
	return t.IsAtom() && t != AtomDict && (t != Nil || !m.Settings.NilIsReserved)
}

// IsGoal is callable/1.
func (m *Machine) IsGoal(t Word) bool {
	return t.IsCallable() && (t != Nil || !m.Settings.NilIsReserved) && !m.IsDict(t)
}

func (m *Machine) newBox(kind Kind, size int) (Word, []Word) {
	if size > MaxArity {
		panic(m.outOfMemory())
	}
	box := m.Top() + AsBox
	cells := m.Alloc(1 + size)
	m.noteGrowth() // a few calls can fill the nursery with big numbers
	cells[0] = Functor(pointer(int(kind), TagAtom), size)
	return box, cells[1:]
}

// Raw returns the raw cells of a box, to read only.
func (m *Machine) Raw(box Word) []Word {
	i := box.Index()
	return m.Heap[i+1 : i+1+m.Heap[i].Arity()]
}

func (m *Machine) sameBox(a, b Word) bool {
	return m.Heap[a.Index()] == m.Heap[b.Index()] && slices.Equal(m.Raw(a), m.Raw(b))
}

// NewFloat returns a float.
func (m *Machine) NewFloat(f float64) Word {
	box := m.Top() + AsBox
	m.Heap = append(m.Heap, FloatHeader, Word(math.Float64bits(f)))
	return box
}

// Float returns the value of a float.
func (m *Machine) Float(t Word) float64 { return math.Float64frombits(uint64(m.Heap[t>>tagBits+1])) }

// NewInt returns an integer, small if it fits.
func (m *Machine) NewInt(v int64) Word {
	if Fits(v) {
		return Int(v)
	}
	return m.newWideInt(v)
}

func (m *Machine) newWideInt(v int64) Word {
	box, raw := m.newBox(KindBigInt, 2)
	sign := v>>63 | 1
	raw[0], raw[1] = Word(sign), Word(v*sign)
	return box
}

// Int64 returns the value of t if it is an integer that int64 can hold.
func (m *Machine) Int64(t Word) (int64, bool) {
	if t.IsInt() {
		return t.Int(), true
	}
	if m.Kind(t) != KindBigInt {
		return 0, false
	}
	raw := m.Raw(t)
	v := int64(raw[1]) * int64(raw[0])
	return v, len(raw) == 2 && (v < 0) == (int64(raw[0]) < 0)
}

// limbsPerCell is 2 where big.Word has 32 bits.
const limbsPerCell = 64 / bits.UintSize

func cellsFor(v *big.Int) int { return (len(v.Bits())+limbsPerCell-1)/limbsPerCell + 1 }

func putBig(raw []Word, v *big.Int) {
	raw[0] = Word(int64(v.Sign()) * int64(len(raw)-1))
	cells := raw[1:]
	if limbsPerCell > 1 {
		clear(cells)
	}
	for i, limb := range v.Bits() {
		if limbsPerCell == 1 {
			cells[i] = Word(limb)
		} else {
			cells[i/2] |= Word(limb) << (i % 2 * 32)
		}
	}
}

// getBig reads one integer into z and returns the cells after it.
func getBig(z *big.Int, raw []Word) []Word {
	size := int(int64(raw[0]))
	cells := raw[1 : 1+max(size, -size)]
	limbs := slices.Grow(z.Bits()[:0], len(cells)*limbsPerCell)[:len(cells)*limbsPerCell]
	for i := range limbs {
		limbs[i] = big.Word(cells[i/limbsPerCell] >> (i % limbsPerCell * 32))
	}
	if z.SetBits(limbs); size < 0 {
		z.Neg(z)
	}
	return raw[1+len(cells):]
}

// NewBig returns an integer, small if it fits. It does not keep v.
func (m *Machine) NewBig(v *big.Int) Word {
	if v.IsInt64() {
		return m.NewInt(v.Int64())
	}
	box, raw := m.newBox(KindBigInt, cellsFor(v))
	putBig(raw, v)
	return box
}

// Big sets z to the integer t, of any size, and returns z.
func (m *Machine) Big(z *big.Int, t Word) *big.Int {
	if t.IsInt() {
		return z.SetInt64(t.Int())
	}
	getBig(z, m.Raw(t))
	return z
}

// NewRat returns a fraction, or an integer if v is whole. It does not keep v.
func (m *Machine) NewRat(v *big.Rat) Word {
	if v.IsInt() {
		return m.NewBig(v.Num())
	}
	split := cellsFor(v.Num())
	box, raw := m.newBox(KindRational, split+cellsFor(v.Denom()))
	putBig(raw[:split], v.Num())
	putBig(raw[split:], v.Denom())
	return box
}

// Rat sets z to the integer or fraction t, and returns z.
func (m *Machine) Rat(z *big.Rat, t Word) *big.Rat {
	z.SetInt64(1) // gives z a denominator of its own, which Denom then refers to
	if m.Kind(t) != KindRational {
		m.Big(z.Num(), t)
		return z
	}
	getBig(z.Denom(), getBig(z.Num(), m.Raw(t)))
	return z
}

// NewBlob returns the term of a Go value. The value is let go once no term holds it.
func (m *Machine) NewBlob(value Blob) Word {
	slot := m.blobSlot(value)
	box, raw := m.newBox(KindBlob, 1)
	raw[0] = slot
	return box
}

// Blob returns the Go value of t, or nil if t is no blob.
func (m *Machine) Blob(t Word) Blob {
	if m.Kind(t) != KindBlob {
		return nil
	}
	slot := m.Raw(t)[0]
	if slot.Index() < len(m.fixedAtoms) {
		return m.fixedAtoms[slot.Index()].blob
	}
	return m.ownAtom(slot).blob
}

// BlobNumber tells a blob from all others that exist, the same in every run.
func (m *Machine) BlobNumber(t Word) int { return m.Raw(t)[0].Index() }
