package termio

import (
	"math/big"
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
)

// Converter converts between syntax trees and heap terms, at any depth. Terms
// converted by one Converter share their variables. The zero value is ready,
// and is valid for as long as the words in it are.
type Converter struct {
	// Vars holds the heap variable for each variable number. Term makes those
	// that are missing or zero, and Tree appends those that it meets.
	Vars []engine.Word
	// Blobs holds the value for each Opaque node's key.
	Blobs []engine.Blob

	numbers map[engine.Word]int // of Vars, once there are many
	jobs    []cellJob
}

// cellJob asks for the trees to be built into the heap cells from cell on.
type cellJob struct {
	trees []*frontend.Term
	cell  int
}

// Reset forgets the variables and blobs, and keeps the memory.
func (c *Converter) Reset() { c.Vars, c.Blobs, c.numbers = c.Vars[:0], nil, nil }

// Term builds a tree on the heap.
func (c *Converter) Term(m *engine.Machine, tree *frontend.Term) engine.Word {
	c.jobs = c.jobs[:0]
	term := c.node(m, tree)
	for len(c.jobs) > 0 {
		job := &c.jobs[len(c.jobs)-1]
		next, cell := job.trees[0], job.cell
		if job.trees, job.cell = job.trees[1:], cell+1; len(job.trees) == 0 {
			c.jobs = c.jobs[:len(c.jobs)-1]
		}
		value := c.node(m, next)
		m.Heap[cell] = value
	}
	return term
}

// node builds the top of a tree, and leaves its arguments as a job.
func (c *Converter) node(m *engine.Machine, t *frontend.Term) engine.Word {
	switch t.Kind {
	case frontend.Var:
		for len(c.Vars) <= int(t.Int) {
			c.Vars = append(c.Vars, 0)
		}
		if c.Vars[t.Int] == 0 {
			c.Vars[t.Int] = m.NewVar()
		}
		return c.Vars[t.Int]
	case frontend.Opaque:
		return m.NewBlob(c.Blobs[t.Int])
	case frontend.Cons:
		return c.compound(m, m.Settings.ListName, t.Args)
	case frontend.Compound:
		return c.compound(m, m.Symbol(t.Name), t.Args)
	}
	return Constant(m, t)
}

func (c *Converter) compound(m *engine.Machine, name engine.Word, args []*frontend.Term) engine.Word {
	if len(args) > engine.MaxArity {
		panic(m.RepresentationError("max_arity"))
	}
	term := m.Skeleton(name, len(args))
	if len(args) > 0 {
		c.jobs = append(c.jobs, cellJob{args, len(m.Heap) - len(args)})
	}
	return term
}

// Constant returns the term of an atom's, a number's or a string's node.
func Constant(m *engine.Machine, t *frontend.Term) engine.Word {
	switch t.Kind {
	case frontend.Int:
		return m.NewInt(t.Int)
	case frontend.BigInt, frontend.Rational:
		return m.NewRat(t.Big)
	case frontend.Float:
		return m.NewFloat(t.Float)
	case frontend.String:
		return m.NewString(t.Name)
	}
	return m.Symbol(t.Name)
}

// Tree returns the tree of a term, without positions or attributes. A cyclic
// term raises a representation error.
func (c *Converter) Tree(m *engine.Machine, term engine.Word) *frontend.Term {
	type job struct {
		cell  int
		nodes []*frontend.Term
	}
	const (
		checkEvery = 4096 // nodes
		nodeBytes  = 96
	)
	root := new(frontend.Term)
	jobs := make([]job, 0, 16)
	for node, t, count := root, term, 1; ; count++ {
		if count%checkEvery == 0 {
			if count == checkEvery && !m.IsAcyclic(term) {
				panic(m.RepresentationError("acyclic_term"))
			}
			m.Afford(int64(count) * nodeBytes) // shared subterms are copied
		}
		if t = m.Deref(t); c.fill(m, node, t) {
			jobs = append(jobs, job{t.Index() + int(t.Tag()-engine.TagCons), node.Args})
		}
		if len(jobs) == 0 {
			return root
		}
		top := &jobs[len(jobs)-1]
		node, t = top.nodes[0], m.Heap[top.cell]
		if top.nodes, top.cell = top.nodes[1:], top.cell+1; len(top.nodes) == 0 {
			jobs = jobs[:len(jobs)-1]
		}
	}
}

// fill makes node the top of t, and reports whether it has arguments to fill.
func (c *Converter) fill(m *engine.Machine, node *frontend.Term, t engine.Word) bool {
	switch t.Tag() {
	case engine.TagRef, engine.TagAttVar:
		node.Kind, node.Int = frontend.Var, int64(c.number(t))
	case engine.TagInt:
		node.Kind, node.Int = frontend.Int, t.Int()
	case engine.TagAtom:
		node.Kind, node.Name = frontend.Atom, m.SymbolName(t)
	case engine.TagCons:
		node.Kind, node.Args = frontend.Cons, newNodes(2)
	case engine.TagStruct:
		functor := m.Cell(t, 0)
		node.Kind, node.Name, node.Args = frontend.Compound, m.SymbolName(functor.Name()), newNodes(functor.Arity())
	default:
		c.fillBox(m, node, t)
	}
	return len(node.Args) > 0
}

func newNodes(n int) []*frontend.Term {
	nodes, pointers := make([]frontend.Term, n), make([]*frontend.Term, n)
	for i := range nodes {
		pointers[i] = &nodes[i]
	}
	return pointers
}

func (c *Converter) fillBox(m *engine.Machine, node *frontend.Term, t engine.Word) {
	switch m.Kind(t) {
	case engine.KindFloat:
		node.Kind, node.Float = frontend.Float, m.Float(t)
	case engine.KindBigInt:
		if value, ok := m.Int64(t); ok {
			node.Kind, node.Int = frontend.Int, value
		} else {
			node.Kind, node.Big = frontend.BigInt, m.Rat(new(big.Rat), t)
		}
	case engine.KindRational:
		node.Kind, node.Big = frontend.Rational, m.Rat(new(big.Rat), t)
	case engine.KindString:
		node.Kind, node.Name = frontend.String, m.StringText(t)
	default:
		node.Kind, node.Int = frontend.Opaque, int64(len(c.Blobs))
		c.Blobs = append(c.Blobs, m.Blob(t))
	}
}

func (c *Converter) number(v engine.Word) int {
	const manyVars = 32 // up to here a linear search beats a map
	if c.numbers == nil && len(c.Vars) >= manyVars {
		c.numbers = make(map[engine.Word]int)
		for i, known := range c.Vars {
			c.numbers[known] = i
		}
	}
	if c.numbers == nil {
		if i := slices.Index(c.Vars, v); i >= 0 {
			return i
		}
	} else if i, ok := c.numbers[v]; ok {
		return i
	} else {
		c.numbers[v] = len(c.Vars)
	}
	c.Vars = append(c.Vars, v)
	return len(c.Vars) - 1
}
