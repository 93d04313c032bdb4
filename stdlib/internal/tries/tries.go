// Package tries has the trie_* built-ins: tables whose keys are terms, equal if they are variants.
package tries

import (
	"slices"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/core"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "trie_new(-Trie) is det", Doc: "Makes an empty table, whose memory counts until trie_destroy/1.", Det: func(m *machine, a []word) bool {
		t := &trie{byKey: map[string]*entry{}}
		engine.Shared[registry](m).add(t)
		return m.Unify(a[0], m.NewBlob(t))
	}},
	{Spec: "current_trie(-Trie) is nondet", Doc: "Trie is a table that has not been destroyed, oldest first.", Control: func(m *machine, a []word) engine.Code {
		return m.UnifyEach(a[0], engine.Shared[registry](m).terms(m))
	}},
	{Spec: "trie_destroy(+Trie) is det", Doc: "Frees a table.", Det: on(destroy)},
	{Spec: "is_trie(@Term) is semidet", Doc: "Term is a table that has not been destroyed.", Det: func(m *machine, a []word) bool {
		t, ok := m.Blob(a[0]).(*trie)
		return ok && t.exists()
	}},
	{Spec: "trie_insert(+Trie, +Key) is semidet", Doc: "Adds Key, and fails if it is there.", Det: on(insert)},
	{Spec: "trie_insert(+Trie, +Key, +Value) is semidet", Doc: "Adds Key with Value; fails if it has that Value, and another is an error.", Det: on(insert)},
	{Spec: "trie_insert(+Trie, +Key, +Value, -Handle) is semidet", Doc: "As trie_insert/3; Handle is for trie_term/2.", Det: on(func(m *machine, t *trie, a []word) bool {
		return insert(m, t, a[:3]) && m.Unify(a[3], m.NewBlob(node{t, t.entries[len(t.entries)-1]}))
	})},
	{Spec: "trie_term(+Handle, -Key) is det", Doc: "Key is the one that trie_insert/4 gave Handle for.", Det: keyOf},
	{Spec: "trie_update(+Trie, +Key, +Value) is det", Doc: "Gives Key this Value, whether or not it had one.", Det: on(func(m *machine, t *trie, a []word) bool {
		return t.put(m, core.VariantKey(m, a[1]), a[1], a[2])
	})},
	{Spec: "trie_lookup(+Trie, +Key, -Value) is semidet", Doc: "A variant of Key has Value.", Det: on(func(m *machine, t *trie, a []word) bool {
		e := t.byKey[core.VariantKey(m, a[1])]
		return e != nil && m.Unify(a[2], m.Load(e.value))
	})},
	{Spec: "trie_delete(+Trie, +Key, ?Value) is semidet", Doc: "Removes Key, if it has Value.", Det: on(remove)},
	{Spec: "trie_gen(+Trie, ?Key) is nondet", Doc: "Key unifies with a key of the table, oldest first.", Control: generate},
	{Spec: "trie_gen(+Trie, ?Key, ?Value) is nondet", Doc: "As trie_gen/2, with the key's Value.", Control: generate},
	{Spec: "trie_gen_compiled(+Trie, ?Key) is nondet", Doc: "As trie_gen/2, on the table as it was at the call.", Control: generateFromCopy},
	{Spec: "trie_gen_compiled(+Trie, ?Key, ?Value) is nondet", Doc: "As trie_gen/3, on the table as it was at the call.", Control: generateFromCopy},
	{Spec: "trie_property(+Trie, ?Property) is nondet", Doc: "Property is value_count(Count) or size(Bytes).", Control: property},
}

type trie struct {
	mu      sync.Mutex
	byKey   map[string]*entry // nil once destroyed
	entries []*entry          // oldest first; only appended to or replaced, so that a walk may keep it
	bytes   int64
}

// entry has no value once it is removed.
type entry struct{ key, value engine.Stored }

// BlobType makes a trie a term.
func (*trie) BlobType() string { return "trie" }

// MarkAtoms keeps the atoms of the keys and values.
func (t *trie) MarkAtoms(k *engine.AtomMarks) {
	for _, e := range t.entries {
		k.Cells(e.key)
		k.Cells(e.value)
	}
}

func (t *trie) exists() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.byKey != nil
}

// on returns a built-in that works on the locked trie in its first argument.
func on(work func(m *machine, t *trie, a []word) bool) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		t, ok := m.Blob(a[0]).(*trie)
		if !ok {
			panic(m.Expected("trie", a[0]))
		}
		defer m.HoldSignals()() // a handler might use the same trie
		t.mu.Lock()
		defer t.mu.Unlock()
		if t.byKey == nil {
			panic(m.ExistenceError("trie", a[0]))
		}
		return work(m, t, a)
	}
}

func (t *trie) charge(m *machine, bytes int) {
	m.Charge(int64(bytes))
	t.bytes += int64(bytes)
}

// entryBytes is what an entry costs beside its cells and its key's text.
const entryBytes = 112

func (t *trie) put(m *machine, text string, key, value word) bool {
	stored := m.Store(value)
	if e := t.byKey[text]; e != nil {
		t.charge(m, 8*(len(stored)-len(e.value)))
		e.value = stored
		return true
	}
	e := &entry{m.Store(key), stored}
	t.charge(m, entryBytes+len(text)+8*(len(e.key)+len(e.value)))
	t.byKey[text], t.entries = e, append(t.entries, e)
	return true
}

func insert(m *machine, t *trie, a []word) bool {
	text, value := core.VariantKey(m, a[1]), engine.AtomTrue
	if len(a) == 3 {
		value = a[2]
	}
	e := t.byKey[text]
	if e != nil && !core.Variant(m, value, m.Load(e.value)) {
		panic(m.PermissionError("modify", "trie_key", a[1]))
	}
	return e == nil && t.put(m, text, a[1], value)
}

func remove(m *machine, t *trie, a []word) bool {
	text := core.VariantKey(m, a[1])
	e := t.byKey[text]
	if e == nil || !m.Unify(a[2], m.Load(e.value)) {
		return false
	}
	t.charge(m, -entryBytes-len(text)-8*(len(e.key)+len(e.value)))
	delete(t.byKey, text)
	if *e = (entry{}); len(t.entries) > 2*len(t.byKey) {
		t.entries = slices.DeleteFunc(slices.Clone(t.entries), func(e *entry) bool { return e.value == nil })
	}
	return true
}

func destroy(m *machine, t *trie, _ []word) bool {
	m.Charge(-t.bytes)
	t.byKey, t.entries, t.bytes = nil, nil, 0
	return true
}

func generate(m *machine, a []word) engine.Code {
	var entries []*entry
	on(func(_ *machine, t *trie, _ []word) bool { entries = t.entries; return true })(m, a)
	return m.GenerateFrom(a, len(entries), func(m *machine, a []word, i int) bool {
		return on(func(m *machine, _ *trie, a []word) bool {
			e := entries[i]
			return e.value != nil && m.Unify(a[1], m.Load(e.key)) && (len(a) == 2 || m.Unify(a[2], m.Load(e.value)))
		})(m, a)
	})
}

func generateFromCopy(m *machine, a []word) engine.Code {
	var answers []word
	on(func(m *machine, t *trie, a []word) bool {
		for _, e := range t.entries {
			if e.value != nil {
				answers = append(answers, m.Term("-", m.Load(e.key), m.Load(e.value)))
			}
		}
		return true
	})(m, a)
	value := m.NewVar()
	if len(a) == 3 {
		value = a[2]
	}
	return m.UnifyEach(m.Term("-", a[1], value), answers)
}

func property(m *machine, a []word) engine.Code {
	var properties []word
	on(func(m *machine, t *trie, _ []word) bool {
		properties = []word{m.Term("size", engine.Int(t.bytes)), m.Term("value_count", engine.Int(int64(len(t.byKey))))}
		return true
	})(m, a)
	return m.UnifyEach(a[1], properties)
}
