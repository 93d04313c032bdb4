package engine

import (
	"cmp"
	"iter"
	"slices"
)

// A dict is the structure AtomDict(Tag, Value1, Key1, Value2, Key2, ...). Its
// keys are atoms and small integers in the standard order, never in that of their
// words, so a dict is the same term in every program and in every saved state.

// DictEntry is a key of a dict with its value.
type DictEntry struct{ Key, Value Word }

// IsDict reports whether t, which is dereferenced, is a dict.
func (m *Machine) IsDict(t Word) bool {
	const evenBitsOfArity = (MaxArity - 1) << ArityShift
	return t&tagMask == AsStruct && m.Heap[t>>tagBits]&^evenBitsOfArity == AtomDict<<NameShift|1<<ArityShift|Header
}

// MustDict returns t dereferenced, if it is a dict.
func (m *Machine) MustDict(t Word) Word {
	if t = m.Deref(t); !m.IsDict(t) {
		panic(m.Expected("dict", t))
	}
	return t
}

// MustDictKey returns t dereferenced, if it is an atom or a small integer.
func (m *Machine) MustDictKey(t Word) Word {
	if t = m.Deref(t); !t.IsSimple() {
		panic(m.Expected("dict-key", t))
	}
	return t
}

// NewDict returns a dict. The tag is usually [Machine.NewVar]. It sorts entries,
// whose keys must pass [Machine.MustDictKey], and raises duplicate_key(Key) for a repeated one.
func (m *Machine) NewDict(tag Word, entries []DictEntry) Word {
	if repeated := m.SortEntries(entries); repeated != 0 {
		panic(m.Error(m.Term("duplicate_key", repeated)))
	}
	return m.SortedDict(tag, entries)
}

// SortEntries puts entries in the order of their keys. It returns a key that is repeated, or 0.
func (m *Machine) SortEntries(entries []DictEntry) (repeated Word) {
	slices.SortFunc(entries, func(a, b DictEntry) int { return m.CompareKeys(a.Key, b.Key) })
	for i := 1; i < len(entries); i++ {
		if entries[i].Key == entries[i-1].Key {
			return entries[i].Key
		}
	}
	return 0
}

// SortedDict is [Machine.NewDict] for entries whose keys are distinct and in order.
func (m *Machine) SortedDict(tag Word, entries []DictEntry) Word {
	arity := 1 + 2*len(entries)
	if arity > MaxArity {
		panic(m.ResourceError("max_arity"))
	}
	dict := m.Top() + AsStruct
	cells := m.Alloc(1 + arity)
	cells[0], cells[1] = Functor(AtomDict, arity), tag
	for i, e := range entries {
		cells[2+2*i], cells[3+2*i] = e.Value, e.Key
	}
	return dict
}

// CompareKeys is [Machine.Compare] for two keys of dicts.
func (m *Machine) CompareKeys(a, b Word) int {
	switch {
	case a == b:
		return 0
	case a.IsAtom() && b.IsAtom():
		return m.CompareAtoms(a, b)
	case Ints(a, b):
		return cmp.Compare(int64(a), int64(b))
	}
	return cmp.Compare(a.Tag(), b.Tag())
}

// DictTag returns the tag of a dict, dereferenced.
func (m *Machine) DictTag(dict Word) Word { return m.Arg(dict, 1) }

// DictLen returns how many keys a dict has.
func (m *Machine) DictLen(dict Word) int { return m.Cell(dict, 0).Arity() / 2 }

// DictEntryAt returns the ith entry of a dict, from 0, dereferenced.
func (m *Machine) DictEntryAt(dict Word, i int) DictEntry {
	return DictEntry{m.Arg(dict, 3+2*i), m.Arg(dict, 2+2*i)}
}

// DictEntries yields the keys of a dict in order, with their values, both dereferenced.
func (m *Machine) DictEntries(dict Word) iter.Seq2[Word, Word] {
	return func(yield func(key, value Word) bool) {
		for i := range m.DictLen(dict) {
			if e := m.DictEntryAt(dict, i); !yield(e.Key, e.Value) {
				return
			}
		}
	}
}

// scannedKeys is the most keys for which comparing words one by one beats a search by text.
const scannedKeys = 48

// DictIndex returns the number of the entry with this key, from 0, or -1.
func (m *Machine) DictIndex(dict, key Word) int {
	heap, start := m.Heap, dict.Index()
	size := heap[start].Arity() / 2
	if size > scannedKeys {
		if i, found := m.DictSearch(dict, key); found {
			return i
		}
		return -1
	}
	for i := range size {
		if k := heap[start+3+2*i]; k == key || k.IsVar() && deref(heap, k) == key {
			return i
		}
	}
	return -1
}

// DictSearch returns the number of the entry that has this key, or else of the first with a later one.
func (m *Machine) DictSearch(dict, key Word) (i int, found bool) {
	for end := m.DictLen(dict); i < end; {
		middle := (i + end) / 2
		switch order := m.CompareKeys(m.Arg(dict, 3+2*middle), key); {
		case order == 0:
			return middle, true
		case order < 0:
			i = middle + 1
		default:
			end = middle
		}
	}
	return i, false
}

// DictValue returns the value of a key in t, not dereferenced, or 0 unless t is a dict that has it.
func (m *Machine) DictValue(t, key Word) Word {
	if m.IsDict(t) {
		if i := m.DictIndex(t, key); i >= 0 {
			return m.Heap[t.Index()+2+2*i]
		}
	}
	return 0
}
