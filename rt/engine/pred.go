package engine

import (
	"strings"
	"sync/atomic"
)

// Pred is a name and arity in a module: defined there, imported, inherited or
// unknown. It lasts as long as its machine, and its threads share it.
type Pred struct {
	Module  *Module
	Functor Word

	def      atomic.Pointer[Definition]
	imported atomic.Pointer[Pred]
	resolved atomic.Pointer[resolution]
}

type resolution struct {
	target *Pred
	epoch  uint64
}

// Definition says what a predicate does. It never changes, and machines may
// share it: to change one, copy it and [Machine.Define] the copy.
type Definition struct {
	// Builtin is set for a predicate written in Go.
	Builtin *Builtin
	// Entry is the compiled code, if any. It takes its arguments in the registers.
	Entry Code
	// Body holds the clauses, and runs them when Entry is not set or not in use.
	Body Body
	// Meta is empty, or has a character for each argument, as meta_predicate/1
	// declares it, with '/' for //.
	Meta  string
	Flags Flags
	// File and Line are where it was defined.
	File string
	Line int
	// Watch, if set, is told of each call that goes through the predicate table.
	Watch func(*Machine)

	direct    bool // a call has only to run Entry
	qualifies bool
	plain     bool // a call has nothing to do but run Body
}

// Body is the clauses of a predicate, or anything else that stands in for them.
type Body interface {
	// Call runs p, whose arguments are in the registers. Fuel has been spent.
	Call(m *Machine, p *Pred) Code
}

// Flags are the properties of a predicate.
type Flags uint32

// The properties that a predicate can have.
const (
	Dynamic          Flags = 1 << iota
	Discontiguous          // its clauses may be apart
	Multifile              // its clauses may be in several files
	Transparent            // it runs in its caller's module
	ThreadLocal            // each thread has its own clauses
	Volatile               // it is left out of saved states
	Tabled                 // its answers are remembered
	FromLibrary            // it comes with pl2go
	SingleSided            // its clauses are => rules
	Incremental            // its tables follow the database, or it is what they follow
	Declaration            // it is a library's, and as a directive runs at translation too
	ParsesQuotations       // it is the syntax of quasi quotations
	Determinate            // det/1 declares it; its compiled code makes the check, unless it is tabled
)

// QualifiesArgument reports whether a character of [Definition.Meta] stands for
// an argument that is passed as Module:Term.
func QualifiesArgument(spec byte) bool { return spec >= '/' && spec <= ':' || spec == '^' }

// Definition returns what p is defined as in its own module, or nil.
func (p *Pred) Definition() *Definition { return p.def.Load() }

// Imported returns the predicate that p was imported as, or nil.
func (p *Pred) Imported() *Pred { return p.imported.Load() }

// Define makes def, which may be nil, the definition of p. Whoever changes
// what a static predicate does first calls [Machine.SetAside].
func (m *Machine) Define(p *Pred, def *Definition) {
	if def != nil {
		qualifies := def.Builtin == nil && strings.IndexFunc(def.Meta, func(r rune) bool { return QualifiesArgument(byte(r)) }) >= 0
		plain := !qualifies && def.Builtin == nil && def.Entry == 0 && def.Watch == nil && def.Flags&(Transparent|Determinate) == 0
		direct := !qualifies && def.Entry != 0 && def.Watch == nil && def.Flags&Tabled == 0
		if def.qualifies != qualifies || def.plain != plain || def.direct != direct {
			changed := *def
			changed.qualifies, changed.plain, changed.direct = qualifies, plain, direct
			def = &changed
		}
	}
	if old := p.def.Swap(def); (old == nil) != (def == nil) {
		m.world.epoch.Add(1)
	}
}

// Import makes p stand for from, which may be nil, unless p has a definition.
func (m *Machine) Import(p, from *Pred) {
	p.imported.Store(from)
	m.world.epoch.Add(1)
}

// Resolve returns the predicate that a call of p reaches, by import or from the
// module's parents, and its definition. Both are nil if there is none. It loads nothing.
func (m *Machine) Resolve(p *Pred) (*Pred, *Definition) {
	if def := p.def.Load(); def != nil {
		return p, def
	}
	return m.resolveElsewhere(p)
}

func (m *Machine) resolveElsewhere(p *Pred) (*Pred, *Definition) {
	epoch := m.world.epoch.Load()
	known := p.resolved.Load()
	if known == nil || known.epoch != epoch {
		known = &resolution{m.search(p, map[*Pred]bool{}), epoch}
		p.resolved.Store(known)
	}
	if known.target == nil {
		return nil, nil
	}
	if def := known.target.def.Load(); def != nil {
		return known.target, def
	}
	return nil, nil
}

func (m *Machine) search(p *Pred, visited map[*Pred]bool) *Pred {
	if p.def.Load() != nil {
		return p
	}
	if visited[p] {
		return nil
	}
	visited[p] = true
	if from := p.imported.Load(); from != nil {
		if found := m.search(from, visited); found != nil {
			return found
		}
	}
	for _, parent := range p.Module.Parents() {
		if found := m.search(m.Pred(parent, p.Functor), visited); found != nil {
			return found
		}
	}
	return nil
}

// ResolveOrLoad is [Machine.Resolve], but first autoloads p if need be. That
// runs goals, which keep only the first [KeptRegisters] registers.
func (m *Machine) ResolveOrLoad(p *Pred) (*Pred, *Definition) {
	target, def := m.Resolve(p)
	if autoload := m.program.hooks.Autoload; def == nil && autoload != nil {
		autoload(m, p)
		return m.Resolve(p)
	}
	return target, def
}

// Indicator returns Name/Arity, qualified unless p is in user or system.
func (m *Machine) Indicator(p *Pred) Word {
	t := m.FunctorIndicator(p.Functor)
	if name := p.Module.Name; name != AtomUser && name != AtomSystem {
		return m.Struct(FunctorColon, name, t)
	}
	return t
}

// FunctorIndicator returns Name/Arity.
func (m *Machine) FunctorIndicator(functor Word) Word {
	return m.Struct(FunctorSlash, functor.Name(), Int(int64(functor.Arity())))
}
