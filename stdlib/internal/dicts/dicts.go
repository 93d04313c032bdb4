// Package dicts has the built-ins that make, search and change dicts.
package dicts

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
)

type (
	machine = engine.Machine
	word    = engine.Word
	entry   = engine.DictEntry
)

// Builtins are the predicates of this package.
var Builtins = slices.Concat(predicates, functions)

var predicates = []engine.Builtin{
	{Spec: "is_dict(@Term) is semidet", Doc: "Term is a dict.", Det: func(m *machine, a []word) bool { return m.IsDict(a[0]) }},
	{Spec: "is_dict(@Term, ?Tag) is semidet", Doc: "Term is a dict with this Tag.",
		Det: func(m *machine, a []word) bool { return m.IsDict(a[0]) && m.Unify(a[1], m.DictTag(a[0])) }},
	{Spec: "get_dict(?Key, +Dict, -Value) is nondet", Doc: "Dict has Key with Value. Keys come in the standard order.", Control: getDict, DetWhen: "+??"},
	{Spec: "get_dict(+Key, +Dict, -Value, -NewDict, ?NewValue) is semidet", Doc: "Dict has Key with Value, and NewDict has NewValue in its place.", Det: getAndPut},
	{Spec: "put_dict(+New, +Dict, -NewDict) is det", Doc: "NewDict is Dict with the entries of New, a dict or a list as for dict_create/3.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[2], merge(m, asDict(m, a[0]), asDict(m, a[1]))) }},
	{Spec: "put_dict(+Key, +Dict, ?Value, -NewDict) is det", Doc: "NewDict is Dict with Value for Key.",
		Det: func(m *machine, a []word) bool {
			return m.Unify(a[3], put(m, asDict(m, a[1]), m.MustDictKey(a[0]), a[2]))
		}},
	{Spec: "del_dict(+Key, +Dict, ?Value, -NewDict) is semidet", Doc: "Dict has Key with Value, and NewDict has its other entries.", Det: delDict},
	{Spec: "dict_create(-Dict, ?Tag, +Data) is det", Doc: "Dict has the entries in Data, a list of Key-Value, Key=Value, Key:Value or Key(Value).", Det: dictCreate},
	{Spec: "dict_pairs(?Dict, ?Tag, ?Pairs) is semidet", Doc: "Dict has the Key-Value Pairs, which are ordered when they are made from it.", Det: dictPairs},
	{Spec: ":<(+Select, +From) is semidet", Doc: "The tags unify, and From has each key of Select with a value that unifies.",
		Det: func(m *machine, a []word) bool { return unifyShared(m, asDict(m, a[0]), asDict(m, a[1]), true) }},
	{Spec: ">:<(+Dict1, +Dict2) is semidet", Doc: "The tags unify, and so do the values of the keys that both have.",
		Det: func(m *machine, a []word) bool { return unifyShared(m, asDict(m, a[0]), asDict(m, a[1]), false) }},
	{Spec: "select_dict(+Select, +From, -Rest) is semidet", Doc: "As Select :< From, and Rest has the other entries of From.", Det: selectDict},
	{Spec: "b_set_dict(+Key, +Dict, ?Value) is det", Doc: "Replaces the value of Key until backtracking.",
		Det: assign((*machine).SetArg)},
	{Spec: "nb_set_dict(+Key, +Dict, ?Value) is det", Effects: engine.Assigns, Doc: "Replaces the value of Key with a copy of Value, for good.",
		Det: assign(func(m *machine, dict word, n int, value word) { m.LinkArg(dict, n, m.Copy(value)) })},
	{Spec: "nb_link_dict(+Key, +Dict, ?Value) is det", Effects: engine.Assigns, Doc: "As nb_set_dict/3, without the copy.",
		Det: assign((*machine).LinkArg)},
}

// asDict returns a dict as it is, and makes one of a list of entries.
func asDict(m *machine, data word) word {
	if m.IsDict(data) {
		return data
	}
	return fromList(m, m.NewVar(), data, entryOf)
}

func fromList(m *machine, tag, list word, convert func(*machine, word) entry) word {
	length, tail := m.SkipList(list)
	if length == 0 && tail != engine.Nil {
		panic(m.Expected("dict-data", list))
	} else if tail != engine.Nil {
		panic(m.TypeError("list", list))
	}
	m.Afford(16 * int64(length))
	entries := make([]entry, length)
	for i := range entries {
		entries[i], list = convert(m, m.Arg(list, 1)), m.Arg(list, 2)
	}
	return m.NewDict(tag, entries)
}

func entryOf(m *machine, t word) entry {
	switch functor := m.FunctorOf(t); {
	case functor == engine.FunctorPair || functor == engine.FunctorEqual || functor == engine.FunctorColon:
		return entry{Key: m.MustDictKey(m.Arg(t, 1)), Value: m.Arg(t, 2)}
	case functor.Arity() == 1:
		return entry{Key: functor.Name(), Value: m.Arg(t, 1)}
	}
	panic(m.Expected("key-value", t))
}

func entryOfPair(m *machine, t word) entry {
	if !m.Is(t, engine.FunctorPair) {
		panic(m.Expected("pair", t))
	}
	return entryOf(m, t)
}

func dictCreate(m *machine, a []word) bool {
	if m.IsDict(a[2]) {
		return m.Unify(a[0], a[2])
	}
	return m.Unify(a[0], fromList(m, a[1], a[2], entryOf))
}

func dictPairs(m *machine, a []word) bool {
	if a[0].IsVar() {
		return m.Unify(a[0], fromList(m, a[1], a[2], entryOfPair))
	}
	dict, pairs := asDict(m, a[0]), engine.Nil
	m.Reserve(5 * m.DictLen(dict))
	for i := m.DictLen(dict) - 1; i >= 0; i-- {
		e := m.DictEntryAt(dict, i)
		pairs = m.Cons(m.Pair(e.Key, e.Value), pairs)
	}
	return m.Unify(a[1], m.DictTag(dict)) && m.Unify(a[2], pairs)
}

func getDict(m *machine, a []word) engine.Code {
	if !a[0].IsVar() {
		return engine.ProceedIf(getKey(m, a))
	}
	return nextEntry(m, []word{a[0], m.MustDict(a[1]), a[2], engine.Zero})
}

// getKey is get_dict/3 with a key.
func getKey(m *machine, a []word) bool {
	value := m.DictValue(m.MustDict(a[1]), m.MustDictKey(a[0]))
	return value != 0 && m.Unify(a[2], value)
}

// nextEntry resumes with the arguments of get_dict/3 and how many entries have been tried.
func nextEntry(m *machine, saved []word) engine.Code {
	key, dict, value := saved[0], saved[1], saved[2]
	size, mark := m.DictLen(dict), m.Mark()
	for i := int(saved[3].Int()); i < size; i++ {
		if e := m.DictEntryAt(dict, i); m.Unify(key, e.Key) && m.Unify(value, e.Value) {
			if i+1 < size {
				m.Alternative(engine.ResumeFunc(nextEntry), mark, key, dict, value, engine.Int(int64(i+1)))
			}
			return engine.Proceed
		}
		m.Undo(mark)
	}
	return engine.Fail
}

func getAndPut(m *machine, a []word) bool {
	key, dict := m.MustDictKey(a[0]), asDict(m, a[1])
	value := m.DictValue(dict, key)
	return value != 0 && m.Unify(a[2], value) && m.Unify(a[3], put(m, dict, key, a[4]))
}

// spliced returns a copy of a dict with its entries from one number up to another replaced by others.
func spliced(m *machine, dict word, from, to int, others ...entry) word {
	size := m.DictLen(dict) - (to - from) + len(others)
	if 1+2*size > engine.MaxArity {
		panic(m.ResourceError("max_arity"))
	}
	result := m.Top() + engine.AsStruct
	cells := m.Alloc(2 + 2*size)
	old := m.Args(dict)
	cells[0] = engine.Functor(engine.AtomDict, 1+2*size)
	next := 1 + copy(cells[1:], old[:1+2*from])
	for _, e := range others {
		cells[next], cells[next+1] = e.Value, e.Key
		next += 2
	}
	copy(cells[next:], old[1+2*to:])
	return result
}

func put(m *machine, dict, key, value word) word {
	if i := m.DictIndex(dict, key); i >= 0 {
		return spliced(m, dict, i, i+1, entry{Key: key, Value: value})
	}
	i, _ := m.DictSearch(dict, key)
	return spliced(m, dict, i, i, entry{Key: key, Value: value})
}

func delDict(m *machine, a []word) bool {
	dict := asDict(m, a[1])
	i := m.DictIndex(dict, m.MustDictKey(a[0]))
	return i >= 0 && m.Unify(a[2], m.DictEntryAt(dict, i).Value) && m.Unify(a[3], spliced(m, dict, i, i+1))
}

// merge returns old with the entries of newer, which win.
func merge(m *machine, newer, old word) word {
	var room [16]entry
	entries, next, size := room[:0], 0, m.DictLen(old)
	for i := range m.DictLen(newer) {
		e := m.DictEntryAt(newer, i)
		end := m.DictIndex(old, e.Key)
		replaces := end >= 0
		if !replaces {
			end, _ = m.DictSearch(old, e.Key)
		}
		for ; next < end; next++ {
			entries = append(entries, m.DictEntryAt(old, next))
		}
		if replaces {
			next++
		}
		entries = append(entries, e)
	}
	for ; next < size; next++ {
		entries = append(entries, m.DictEntryAt(old, next))
	}
	return m.SortedDict(m.DictTag(old), entries)
}

// unifyShared unifies the tags, and the values of the keys of a that b has. With all, b must have each.
func unifyShared(m *machine, a, b word, all bool) bool {
	if !m.Unify(m.DictTag(a), m.DictTag(b)) {
		return false
	}
	for key, value := range m.DictEntries(a) {
		other := m.DictValue(b, key)
		if other == 0 && all || other != 0 && !m.Unify(value, other) {
			return false
		}
	}
	return true
}

func selectDict(m *machine, a []word) bool {
	selected, from := asDict(m, a[0]), asDict(m, a[1])
	if !unifyShared(m, selected, from, true) {
		return false
	}
	var rest []entry
	for key, value := range m.DictEntries(from) {
		if m.DictIndex(selected, key) < 0 {
			rest = append(rest, entry{Key: key, Value: value})
		}
	}
	return m.Unify(a[2], m.SortedDict(m.NewVar(), rest))
}

// MissingKey is the error of a key that a dict must have.
func MissingKey(m *machine, key, dict word) *engine.Exception {
	return m.Error(m.Term("existence_error", m.Atom("key"), key, dict))
}

func assign(set func(m *machine, dict word, n int, value word)) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		i := m.DictIndex(m.MustDict(a[1]), m.MustDictKey(a[0]))
		if i < 0 {
			panic(MissingKey(m, a[0], a[1]))
		}
		set(m, a[1], 2+2*i, a[2])
		return true
	}
}
