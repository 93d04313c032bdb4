package glue

import (
	"math"
	"math/big"
	"reflect"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
)

// Kind tells which fields of a [Node] are in use.
type Kind uint8

// The kinds of node, in the order of prolog.Kind.
const (
	KindVar      Kind = iota + 1 // known by the node's address
	KindAtom                     // Text, a name as in a syntax tree
	KindInteger                  // Bits, or Value, a *big.Int, if int64 cannot hold it
	KindRational                 // Value, a *big.Rat
	KindFloat                    // Bits
	KindString                   // Text
	KindList                     // Args holds the head and the tail
	KindCompound                 // Text and Args
	KindOpaque                   // Value, an engine.Blob
)

// Node is a term that belongs to no machine. It never changes once it is built.
// Nodes have no cycles, but can be millions deep.
type Node struct {
	Kind  Kind
	Text  string
	Bits  uint64
	Value any
	Args  []*Node
}

// nodeBytes is what a Node and the pointer to it take.
const nodeBytes = 88

// Term is what prolog.Term is defined as.
type Term struct{ node *Node }

// AnyTerm lets generated code convert to and from prolog.Term.
type AnyTerm interface{ ~struct{ node *Node } }

// TermOf wraps a node.
func TermOf[T AnyTerm](node *Node) T { return T{node} }

// NodeOf unwraps a term.
func NodeOf[T AnyTerm](t T) *Node { return Term(t).node }

// opaque is a Go value as a blob. As a struct it equals another of an equal
// value; a pointer to it stands for a value that cannot be compared.
type opaque struct{ value any }

func (opaque) BlobType() string { return "go" }

// Opaque returns the blob that holds a Go value.
func Opaque(value any) engine.Blob {
	if v := reflect.ValueOf(value); value == nil || v.Comparable() && v.Equal(v) {
		return opaque{value}
	}
	return &opaque{value}
}

// OpaqueValue returns the Go value in a blob, if [Opaque] made it.
func OpaqueValue(blob engine.Blob) (any, bool) {
	switch blob := blob.(type) {
	case opaque:
		return blob.value, true
	case *opaque:
		return blob.value, true
	}
	return nil, false
}

// Frame holds the arguments of one call across the border, and keeps a variable
// the same variable in all of them.
type Frame struct {
	// M is the machine.
	M *engine.Machine
	// A are the arguments.
	A []engine.Word

	vars   []variable
	byNode map[*Node]engine.Word
	byWord map[engine.Word]*Node
	known  int // how many of vars are in byWord
	built  int64
	atoms  [8]knownAtom // recently used, and never collected
}

type knownAtom struct {
	text string
	word engine.Word
}

type variable struct {
	node *Node
	word engine.Word
}

// rewind forgets all but the first n variables, and what any are bound to.
func (f *Frame) rewind(n int) {
	if f.built = 0; len(f.vars) == 0 {
		return
	}
	for _, v := range f.vars[n:] {
		delete(f.byNode, v.node)
	}
	clear(f.vars[n:])
	f.vars, f.byWord, f.known = f.vars[:n], nil, 0
}

func (f *Frame) remember(node *Node, word engine.Word) {
	if f.byNode == nil {
		f.byNode = map[*Node]engine.Word{}
	}
	f.vars, f.byNode[node] = append(f.vars, variable{node, word}), word
}

func (f *Frame) varNode(word engine.Word) *Node {
	if f.byWord == nil {
		f.byWord = map[engine.Word]*Node{}
	}
	for _, v := range f.vars[f.known:] {
		if now := f.M.Deref(v.word); now.IsVar() && f.byWord[now] == nil {
			f.byWord[now] = v.node
		}
	}
	node := f.byWord[word]
	if node == nil {
		node = &Node{Kind: KindVar}
		f.remember(node, word)
		f.byWord[word] = node
	}
	f.known = len(f.vars)
	return node
}

// afford counts Go memory against the machine's limit: a term with shared parts
// can be far larger outside the heap than on it.
func (f *Frame) afford(bytes int) {
	const step = 64 << 10
	before := f.built
	if f.built += int64(bytes); before/step != f.built/step {
		f.M.Afford(f.built)
		f.M.Poll()
	}
}

// Node copies a term out of the machine, without attributes. It refuses a cyclic one.
func (f *Frame) Node(t engine.Word) *Node {
	m := f.M
	if t = m.Deref(t); !t.IsCompound() {
		return f.leaf(t)
	}
	if !m.IsAcyclic(t) {
		panic(m.RepresentationError("acyclic_term"))
	}
	type task struct {
		word engine.Word
		into **Node
	}
	var root *Node
	for todo := append(make([]task, 0, 16), task{t, &root}); len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		word := m.Deref(next.word)
		if !word.IsCompound() {
			*next.into = f.leaf(word)
			continue
		}
		f.afford(nodeBytes)
		args := m.Args(word)
		node := &Node{Kind: KindList, Args: make([]*Node, len(args))}
		if word.IsStruct() {
			node.Kind, node.Text = KindCompound, m.SymbolName(m.FunctorOf(word).Name())
		}
		for i := len(args) - 1; i >= 0; i-- {
			todo = append(todo, task{args[i], &node.Args[i]})
		}
		*next.into = node
	}
	return root
}

func (f *Frame) leaf(t engine.Word) *Node {
	m := f.M
	if f.afford(nodeBytes); t.IsBox() {
		f.afford(8 * len(m.Raw(t)))
	}
	if n, ok := m.Int64(t); ok {
		return &Node{Kind: KindInteger, Bits: uint64(n)}
	}
	switch m.Kind(t) {
	case engine.KindFloat:
		return &Node{Kind: KindFloat, Bits: math.Float64bits(m.Float(t))}
	case engine.KindBigInt:
		return &Node{Kind: KindInteger, Value: m.Big(new(big.Int), t)}
	case engine.KindRational:
		return &Node{Kind: KindRational, Value: m.Rat(new(big.Rat), t)}
	case engine.KindString:
		return &Node{Kind: KindString, Text: m.StringText(t)}
	case engine.KindBlob:
		return &Node{Kind: KindOpaque, Value: m.Blob(t)}
	}
	if t.IsVar() {
		return f.varNode(t)
	}
	return &Node{Kind: KindAtom, Text: m.SymbolName(t)}
}

// Word copies a term into the machine. A nil node, anywhere, is an instantiation error.
func (f *Frame) Word(root *Node) engine.Word {
	m := f.M
	type task struct {
		node *Node
		cell int
	}
	todo := make([]task, 0, 16)
	place := func(node *Node) engine.Word {
		if node == nil || node.Kind != KindList && node.Kind != KindCompound {
			return f.leafWord(node)
		}
		if len(node.Args) > engine.MaxArity {
			panic(m.RepresentationError("max_arity"))
		}
		name := m.Settings.ListName
		if node.Kind == KindCompound {
			name = m.Symbol(node.Text)
		}
		t := m.Skeleton(name, len(node.Args))
		for i := len(node.Args) - 1; i >= 0; i-- {
			todo = append(todo, task{node.Args[i], len(m.Heap) - len(node.Args) + i})
		}
		return t
	}
	t := place(root)
	for len(todo) > 0 {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		arg := place(next.node)
		m.Heap[next.cell] = arg
	}
	return t
}

func (f *Frame) leafWord(node *Node) engine.Word {
	m := f.M
	if node == nil {
		panic(m.ErrorWith(m.Atom("instantiation_error"), m.Atom("the zero Term stands for nothing")))
	}
	switch node.Kind {
	case KindAtom:
		if node.Text == frontend.EmptyList || node.Text != frontend.TextOfName(node.Text) {
			return m.Symbol(node.Text)
		}
		return PutAtom(f, node.Text)
	case KindInteger:
		if large, ok := node.Value.(*big.Int); ok {
			return m.NewBig(large)
		}
		return m.NewInt(int64(node.Bits))
	case KindRational:
		return m.NewRat(node.Value.(*big.Rat))
	case KindFloat:
		return m.NewFloat(math.Float64frombits(node.Bits))
	case KindString:
		return m.NewString(node.Text)
	case KindOpaque:
		return m.NewBlob(node.Value.(engine.Blob))
	}
	word, ok := f.byNode[node]
	if !ok {
		word = m.NewVar()
		f.remember(node, word)
	}
	return word
}
