// Package sorting has the built-ins that sort lists.
package sorting

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/dicts"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "sort(+List, -Sorted) is det", Doc: "Sorted is List in the standard order, without duplicates.", ISO: true, Det: sort},
	{Spec: "msort(+List, -Sorted) is det", Doc: "Sorted is List in the standard order, with duplicates.", Det: func(m *machine, a []word) bool {
		return m.Unify(a[1], sorted(m, a[0], lengthOf(m, a[0], false), order{}))
	}},
	{Spec: "keysort(+Pairs, -Sorted) is det", Doc: "Sorts Key-Value pairs by key, keeping the order of those with equal keys.", ISO: true, Det: keysort},
	{Spec: "sort(+Key, +Order, +List, -Sorted) is det", Doc: "Sorts stably on the argument or dict key Key (0 for the whole term, or a path) by @<, @=<, @> or @>=; the strict orders remove duplicates.", Det: sortBy},
}

// order says how to sort. The zero order is that of msort/2.
type order struct {
	path       []word // the argument numbers and dict keys that lead from an element to its key
	pairs      bool   // the elements are Key-Value
	descending bool
	unique     bool
}

// Set returns the elements of a proper list in the standard order, without duplicates.
func Set(m *machine, list word) word {
	return sorted(m, list, lengthOf(m, list, false), order{unique: true})
}

// ByKey is keysort/2.
func ByKey(m *machine, pairs word) word {
	return sorted(m, pairs, lengthOf(m, pairs, false), order{pairs: true})
}

// lengthOf returns how many cells of a list reach all its elements.
func lengthOf(m *machine, list word, mayCycle bool) int {
	length, tail := m.SkipList(list)
	switch {
	case tail.IsVar():
		panic(m.InstantiationError())
	case tail != engine.Nil && !(mayCycle && tail.IsCons()):
		panic(m.TypeError("list", list))
	}
	return length
}

func sort(m *machine, a []word) bool {
	length := lengthOf(m, a[0], !m.Settings.ISO)
	if m.Settings.ISO {
		m.MustPartialList(a[1])
	}
	return m.Unify(a[1], sorted(m, a[0], length, order{unique: true}))
}

func keysort(m *machine, a []word) bool {
	result := ByKey(m, a[0])
	if m.Settings.ISO {
		m.MustPartialList(a[1])
		for rest := a[1]; rest.IsCons(); rest = m.Arg(rest, 2) {
			if pair := m.Arg(rest, 1); !pair.IsVar() && !m.Is(pair, engine.FunctorPair) {
				panic(m.TypeError("pair", pair))
			}
		}
	}
	return m.Unify(a[1], result)
}

func sortBy(m *machine, a []word) bool {
	var o order
	if a[0] != engine.Zero {
		steps := a[:1]
		if a[0].IsCons() {
			steps = m.MustList(a[0])
		}
		for _, step := range steps {
			if !step.IsSimple() {
				panic(m.Expected("sort_key", step))
			} else if step.IsInt() && step.Int() < 1 {
				panic(m.DomainError("not_less_than_one", step))
			}
			o.path = append(o.path, step)
		}
	}
	switch m.AtomText(m.MustAtom(a[1])) {
	case "@<", "<":
		o.unique = true
	case "@=<", "=<":
	case "@>", ">":
		o.unique, o.descending = true, true
	case "@>=", ">=":
		o.descending = true
	default:
		panic(m.DomainError("order", a[1]))
	}
	return m.Unify(a[3], sorted(m, a[2], lengthOf(m, a[2], o.unique), o))
}

func (o *order) keyOf(m *machine, element word) word {
	if o.pairs {
		if !m.Is(element, engine.FunctorPair) {
			panic(m.Expected("pair", element))
		}
		return m.Arg(element, 1)
	}
	for _, step := range o.path {
		element = partOf(m, element, step)
	}
	return element
}

// partOf returns the value of a key in a dict, or an argument of another compound term.
func partOf(m *machine, t, step word) word {
	switch {
	case m.IsDict(t) || step.IsAtom():
		value := m.DictValue(m.MustDict(t), step)
		if value == 0 {
			panic(dicts.MissingKey(m, step, t))
		}
		return m.Deref(value)
	case !t.IsCompound():
		panic(m.Expected("compound", t))
	case step.Int() > int64(len(m.Args(t))):
		panic(m.Error(m.Term("existence_error", m.Atom("argument"), step, t)))
	}
	return m.Arg(t, int(step.Int()))
}

// workspace is kept between sorts, up to keptEntries.
type workspace struct{ entries []entry }

const keptEntries = 1 << 16

// fewIntegers is the longest list that sortedIntegers is quicker for.
const fewIntegers = 16

// sortedIntegers inserts small integers straight into the new list. It gives up on any other element.
func sortedIntegers(m *machine, list word, length int, unique bool) (word, bool) {
	top, result := len(m.Heap), m.Top()+engine.AsCons
	cells, end := m.Alloc(2*length), 0
	for range length {
		list = m.Deref(list)
		element := m.Deref(m.Head(list))
		if list = m.Tail(list); !element.IsInt() {
			m.Heap = m.Heap[:top]
			return 0, false
		}
		to := end
		for ; to >= 2 && int64(cells[to-2]) > int64(element); to -= 2 {
			cells[to] = cells[to-2]
		}
		if unique && to >= 2 && cells[to-2] == element {
			for ; to < end; to += 2 {
				cells[to] = cells[to+2]
			}
			continue
		}
		end += 2
		cells[to], cells[end-1] = element, result+word(end)*engine.Unit
	}
	cells[end-1], m.Heap = engine.Nil, m.Heap[:top+end]
	return result, true
}

func sorted(m *machine, list word, length int, o order) word {
	if length == 0 {
		return engine.Nil
	}
	if length <= fewIntegers && !o.pairs && o.path == nil && !o.descending {
		if result, ok := sortedIntegers(m, list, length, o.unique); ok {
			return result
		}
	}
	w := engine.Local[workspace](m)
	space := w.entries
	if len(space) < 2*length {
		m.Afford(2 * entryBytes * int64(length))
		if space = make([]entry, 2*length); length <= keptEntries {
			w.entries = space
		}
	}
	entries := space[:length]
	for i := range entries {
		list = m.Deref(list)
		element := m.Deref(m.Head(list))
		entries[i], list = entry{key: element, element: element}, m.Tail(list)
	}
	if o.pairs || o.path != nil {
		for i := range entries {
			entries[i].key = o.keyOf(m, entries[i].element)
		}
	}
	// Reversing before and after keeps equal keys in their first order.
	if o.descending {
		slices.Reverse(entries)
	}
	sortEntries(m, entries, space[length:2*length], place{})
	if o.descending {
		slices.Reverse(entries)
	}
	if o.unique {
		kept := 1
		for i := 1; i < len(entries); i++ {
			if last, e := &entries[kept-1], &entries[i]; last.rank != e.rank || !m.Identical(last.key, e.key) {
				entries[kept] = *e
				kept++
			}
		}
		entries = entries[:kept]
	}
	result := m.Top() + engine.AsCons
	cells := m.Alloc(2 * len(entries))
	for i := range entries {
		cells[2*i], cells[2*i+1] = entries[i].element, result+word(2*i+2)*engine.Unit
	}
	cells[len(cells)-1] = engine.Nil
	return result
}
