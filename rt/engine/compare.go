package engine

import (
	"cmp"
	"math"
	"math/big"
)

// Identical is ==/2.
func (m *Machine) Identical(a, b Word) bool {
	heap := m.Heap
	if a, b = deref(heap, a), deref(heap, b); a == b || a&4 == 0 || a.Tag() != b.Tag() {
		return a == b
	}
	if a.IsStruct() && heap[a>>tagBits] != heap[b>>tagBits] {
		return false
	}
	steps := glanceAtPair(heap, a, b, glanceSteps)
	return steps >= 0 || steps == tooLarge && m.compareLarge(a, b, true) == 0
}

// glanceAtPair is to Identical what glance is to a walk. It leaves boxes to the caller.
func glanceAtPair(heap []Word, a, b Word, steps int) int {
next:
	for {
		i, j, n := a>>tagBits, b>>tagBits, Word(2)
		if !a.IsCons() {
			header := heap[i]
			if header != heap[j] {
				return different
			}
			i, j, n = i+1, j+1, header>>ArityShift&MaxArity
		}
		if steps--; steps < 0 || a.IsBox() {
			return tooLarge
		}
		for end := i + n; i < end; i, j = i+1, j+1 {
			if a, b = deref(heap, heap[i]), deref(heap, heap[j]); a == b {
				continue
			} else if a&4 == 0 || (a^b)&tagMask != 0 {
				return different
			} else if i+1 == end {
				continue next
			} else if steps = glanceAtPair(heap, a, b, steps); steps < 0 {
				return steps
			}
		}
		return steps
	}
}

// Compare returns -1, 0 or 1 as a stands to b in the standard order of terms.
func (m *Machine) Compare(a, b Word) int {
	a, b = m.Deref(a), m.Deref(b)
	switch {
	case a == b:
		return 0
	case Ints(a, b):
		return cmp.Compare(int64(a), int64(b))
	case a.IsAtom() && b.IsAtom():
		return m.CompareAtoms(a, b)
	}
	return m.compareLarge(a, b, false)
}

// Order returns the atom that compare/3 gives for a result of [Machine.Compare].
func Order(sign int) Word { return AtomEqual + Word(sign)*Unit }

// compareLarge keeps the arguments that are still to compare on Machine.work,
// as two cells and a count. With equalityOnly the sign of the result is arbitrary.
func (m *Machine) compareLarge(a, b Word, equalityOnly bool) (order int) {
	m.steps = sampleSteps
	base := len(m.work)
	var i, j, left int
	for {
		switch {
		case a == b:
		case !a.IsCompound() || !b.IsCompound():
			if equalityOnly && !(a.IsBox() && b.IsBox()) {
				order = 1
			} else {
				order = m.compareLeaves(a, b)
			}
		default:
			fa, fb := m.FunctorOf(a), m.FunctorOf(b)
			if fa != fb {
				if order = cmp.Compare(fa.Arity(), fb.Arity()); order == 0 {
					order = m.CompareAtoms(fa.Name(), fb.Name())
				}
			} else if m.steps--; m.steps >= 0 || !m.metBefore(a, b) {
				if left > 0 {
					m.work = append(m.work, Word(i), Word(j), Word(left))
				}
				i, j, left = argCell(a, 1), argCell(b, 1), fa.Arity()
			}
		}
		if order != 0 || left == 0 && len(m.work) == base {
			m.endWalk(base)
			return order
		}
		if left == 0 {
			top := len(m.work) - 3
			i, j, left, m.work = int(m.work[top]), int(m.work[top+1]), int(m.work[top+2]), m.work[:top]
		}
		a, b = m.Deref(m.Heap[i]), m.Deref(m.Heap[j])
		i, j, left = i+1, j+1, left-1
	}
}

// The classes of the standard order, from first to last.
const (
	classVar = iota
	classNumber
	classEarlyString
	classBlob
	classAtom
	classLateString
	classCompound
)

func (m *Machine) class(t Word) int {
	switch kind := m.Kind(t); {
	case t.IsVar():
		return classVar
	case t.IsAtom():
		return classAtom
	case t.IsCompound():
		return classCompound
	case kind == KindBlob:
		return classBlob
	case kind != KindString:
		return classNumber
	case m.Settings.AtomsBeforeStrings:
		return classLateString
	}
	return classEarlyString
}

func (m *Machine) compareLeaves(a, b Word) int {
	if Ints(a, b) {
		return cmp.Compare(int64(a), int64(b))
	}
	class := m.class(a)
	if order := cmp.Compare(class, m.class(b)); order != 0 {
		return order
	}
	switch class {
	case classVar:
		return cmp.Compare(a, b)
	case classAtom:
		return m.CompareAtoms(a, b)
	case classBlob:
		return cmp.Compare(m.BlobNumber(a), m.BlobNumber(b))
	case classNumber:
		return m.orderNumbers(a, b)
	}
	return m.compareStrings(a, b)
}

func (m *Machine) orderNumbers(a, b Word) int {
	switch aFloat, bFloat := m.IsFloat(a), m.IsFloat(b); {
	case aFloat && bFloat:
		x, y := m.Float(a), m.Float(b)
		if order := cmp.Compare(x, y); order != 0 {
			return order
		}
		return cmp.Compare(int64(math.Float64bits(x)), int64(math.Float64bits(y))) // -0.0 before 0.0
	case aFloat:
		return m.orderFloatAndExact(m.Float(a), b)
	case bFloat:
		return -m.orderFloatAndExact(m.Float(b), a)
	case m.IsInteger(a) && m.IsInteger(b):
		return m.Big(new(big.Int), a).Cmp(m.Big(new(big.Int), b))
	}
	return m.Rat(new(big.Rat), a).Cmp(m.Rat(new(big.Rat), b))
}

func (m *Machine) orderFloatAndExact(f float64, exact Word) (order int) {
	switch {
	case m.Settings.ISO || math.IsNaN(f):
		return -1
	case math.IsInf(f, 0):
		return cmp.Compare(f, 0)
	case exact.IsInt() && f != float64(exact.Int()):
		return cmp.Compare(f, float64(exact.Int()))
	}
	if order = new(big.Rat).SetFloat64(f).Cmp(m.Rat(new(big.Rat), exact)); order != 0 {
		return order
	}
	if m.Settings.IntBeforeEqualFloat {
		return 1
	}
	return -1
}
