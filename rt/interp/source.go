package interp

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
)

// maxNodes is the size of the largest clause that is compiled. It bounds the
// compiler's recursion. A larger clause is mostly data, which is copied as fast.
const maxNodes = 8192

// source is a stored clause as a tree for package ir. An atom or a compound
// term keeps its word in Int, and a box is opaque, with its pointer there.
type source struct {
	m     *machine
	cells []word
	vars  map[word]int64
	nodes int
}

// tree returns nil if t is too large.
func (s *source) tree(t word) *ir.Term {
	if s.nodes++; s.nodes > maxNodes {
		return nil
	}
	node := &ir.Term{Int: int64(t)}
	switch t.Tag() {
	case engine.TagInt:
		node.Kind, node.Int = frontend.Int, t.Int()
	case engine.TagAtom:
		node.Kind, node.Name = frontend.Atom, s.m.SymbolName(t)
	case engine.TagBox:
		node.Kind = frontend.Opaque
	case engine.TagCons:
		node.Kind = frontend.Cons
	case engine.TagStruct:
		name := s.cells[t.Index()].Name()
		node.Kind, node.Name, node.Int = frontend.Compound, s.m.SymbolName(name), int64(name)
	default:
		number, known := s.vars[t]
		if !known {
			number = int64(len(s.vars))
			s.vars[t] = number
		}
		node.Kind, node.Int = frontend.Var, number
	}
	if args := argsIn(s.cells, t); len(args) > 0 {
		node.Args = make([]*ir.Term, len(args))
		for i, arg := range args {
			if node.Args[i] = s.tree(arg); node.Args[i] == nil {
				return nil
			}
		}
	}
	return node
}

// name returns the atom of an atom or a compound term, which ir may have made.
func (s *source) name(t *ir.Term) word {
	if t.Int != 0 {
		return word(t.Int)
	}
	return s.m.Symbol(t.Name)
}

// simple returns the word of an atom or a small integer, or 0.
func (s *source) simple(t *ir.Term) word {
	switch t.Kind {
	case frontend.Atom:
		return s.name(t)
	case frontend.Int:
		return engine.Int(t.Int)
	}
	return 0
}

// box returns the cells of an opaque term.
func (s *source) box(t *ir.Term) []word {
	cells := s.cells[word(t.Int).Index():]
	return cells[:1+cells[0].Arity()]
}

func (s *source) pred(module, name string, arity int) *engine.Pred {
	return s.m.PredNamed(module, name, arity)
}

// Callee finds the libraries' built-ins. Anything else may change, or differ
// between the machines that share the code, and is looked up at each call.
func (s *source) Callee(module, name string, arity int) ir.Callee {
	if arity > engine.MaxBuiltinArity {
		return ir.Callee{Key: ir.Key{Module: module, Name: name, Arity: arity}}
	}
	target, def := s.m.Resolve(s.pred(module, name, arity))
	if def == nil || def.Builtin == nil || def.Flags&engine.FromLibrary == 0 || def.Watch != nil {
		return ir.Callee{Key: ir.Key{Module: module, Name: name, Arity: arity}}
	}
	callee := ir.Callee{Kind: ir.ControlBuiltin, Meta: def.Meta, Traces: def.Builtin.Effects&engine.Traces != 0}
	callee.Key = ir.Key{Module: s.m.AtomText(target.Module.Name), Name: s.m.AtomText(target.Functor.Name()), Arity: arity}
	if def.Builtin.Det != nil {
		callee.Kind = ir.DetBuiltin
	}
	return callee
}
