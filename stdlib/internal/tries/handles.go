package tries

import (
	"slices"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
)

// registry lists the tries, without keeping them.
type registry struct {
	mu  sync.Mutex
	all []*trie
}

func (r *registry) add(t *trie) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.all = append(r.all, t)
}

// Reclaim forgets the tries that no term holds.
func (r *registry) Reclaim(_ *machine, k *engine.AtomMarks) {
	r.all = slices.DeleteFunc(r.all, func(t *trie) bool { return !k.Holds(t) })
}

func (r *registry) terms(m *machine) (terms []word) {
	r.mu.Lock()
	all := slices.Clone(r.all)
	r.mu.Unlock()
	for _, t := range all {
		if t.exists() {
			terms = append(terms, m.NewBlob(t))
		}
	}
	return terms
}

// node is the handle of one key.
type node struct {
	trie  *trie
	entry *entry
}

// BlobType makes a node a term.
func (node) BlobType() string { return "trie_node" }

// MarkAtoms keeps the trie, and so the key's atoms.
func (n node) MarkAtoms(k *engine.AtomMarks) { k.Blob(n.trie) }

func keyOf(m *machine, a []word) bool {
	n, ok := m.Blob(a[0]).(node)
	if !ok {
		panic(m.Expected("trie_node", a[0]))
	}
	defer m.HoldSignals()()
	n.trie.mu.Lock()
	defer n.trie.mu.Unlock()
	if n.trie.byKey == nil || n.entry.value == nil {
		panic(m.ExistenceError("trie_node", a[0]))
	}
	return m.Unify(a[1], m.Load(n.entry.key))
}
