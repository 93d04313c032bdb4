package engine

import (
	"slices"
	"sync/atomic"
)

// Module is a name space of predicates. Anything else that a module has, such
// as operators and exports, is state found with [OfModule].
type Module struct {
	Name Word

	parents  atomic.Pointer[[]Word]
	preds    map[Word]*Pred
	predList []*Pred
	states   stateList
	base     *Module // the same module in the program, whose predicates are taken over on first use
}

// Parents returns the names of the modules in which calls are looked up next.
func (mod *Module) Parents() []Word { return *mod.parents.Load() }

// SetParents replaces a module's parents. A new module has user, and user has system.
func (m *Machine) SetParents(mod *Module, parents ...Word) {
	for _, name := range parents {
		m.Module(name)
	}
	mod.parents.Store(&parents)
	m.world.epoch.Add(1)
}

func newModule(name Word, base *Module) *Module {
	mod := &Module{Name: name, base: base, preds: map[Word]*Pred{}}
	switch {
	case base != nil:
		mod.parents.Store(base.parents.Load())
	case name == AtomSystem:
		mod.parents.Store(&[]Word{})
	case name == AtomUser:
		mod.parents.Store(&[]Word{AtomSystem})
	default:
		mod.parents.Store(&[]Word{AtomUser})
	}
	return mod
}

// Module returns the module that an atom names, and makes it if need be.
func (m *Machine) Module(name Word) *Module {
	m.world.lock()
	defer m.world.unlock()
	return m.module(name)
}

func (m *Machine) module(name Word) *Module {
	w := m.world
	mod := w.modules[name]
	if mod == nil {
		mod = newModule(m.Pin(name), m.program.module(name))
		w.modules[name], w.moduleList = mod, append(w.moduleList, mod)
		w.charged.Add(moduleBytes)
	}
	return mod
}

// What a module and a predicate cost, with their places in maps.
const (
	moduleBytes = 256
	predBytes   = 96
)

// HasModule reports whether the module exists.
func (m *Machine) HasModule(name Word) bool {
	m.world.lock()
	defer m.world.unlock()
	return m.world.modules[name] != nil || m.program.module(name) != nil
}

// Modules returns all modules, in a repeatable order.
func (m *Machine) Modules() []*Module {
	m.world.lock()
	defer m.world.unlock()
	for p := m.program; p != nil; p = p.parent {
		for _, base := range p.moduleList {
			m.module(base.Name)
		}
	}
	all := slices.Clone(m.world.moduleList)
	slices.SortFunc(all, func(a, b *Module) int { return m.Compare(a.Name, b.Name) })
	return all
}

const predCacheSize = 256

type cachedPred struct {
	module, functor Word
	pred            *Pred
}

func (m *Machine) cacheSlot(module, functor Word) *cachedPred {
	return &m.predCache[uint8((functor+module<<8)*0x9e3779b97f4a7c15>>56)]
}

// Pred returns the predicate with this functor in the named module, defined or not.
func (m *Machine) Pred(module, functor Word) *Pred {
	slot := m.cacheSlot(module, functor)
	if slot.functor != functor || slot.module != module {
		key := functor
		if key.Name() == AtomBrackets { // predicates are known by the text of their names
			key = Functor(Nil, key.Arity())
		}
		m.world.lock()
		*slot = cachedPred{module, functor, m.pred(m.module(module), key)}
		m.world.unlock()
	}
	return slot.pred
}

// PredNamed is [Machine.Pred] with the names as text.
func (m *Machine) PredNamed(module, name string, arity int) *Pred {
	return m.Pred(m.Atom(module), Functor(m.Symbol(name), arity))
}

func (m *Machine) pred(mod *Module, functor Word) *Pred {
	if p := mod.preds[functor]; p != nil {
		return p
	}
	m.Pin(functor.Name())
	m.world.charged.Add(predBytes)
	p := mod.add(functor)
	for base := mod.base; base != nil; base = base.base {
		if frozen := base.preds[functor]; frozen != nil {
			p.def.Store(frozen.def.Load())
			if from := frozen.imported.Load(); from != nil {
				p.imported.Store(m.pred(m.module(from.Module.Name), from.Functor))
			}
			break
		}
	}
	return p
}

func (mod *Module) add(functor Word) *Pred {
	p := &Pred{Module: mod, Functor: functor}
	mod.preds[functor], mod.predList = p, append(mod.predList, p)
	return p
}

// Preds returns the predicates that a module defines or imports, in the order
// in which the program, and then this machine, first named them.
func (m *Machine) Preds(mod *Module) []*Pred {
	m.world.lock()
	defer m.world.unlock()
	var layers []*Module
	for layer := mod; layer != nil; layer = layer.base {
		layers = append(layers, layer)
	}
	var all []*Pred
	listed := map[Word]bool{}
	for _, layer := range slices.Backward(layers) {
		for _, named := range layer.predList {
			if p := m.pred(mod, named.Functor); !listed[p.Functor] && (p.Definition() != nil || p.Imported() != nil) {
				listed[p.Functor], all = true, append(all, p)
			}
		}
	}
	return all
}

// Caller returns the name of the module that the running built-in or
// transparent predicate was called from.
func (m *Machine) Caller() Word { return m.context }

// SetCaller sets what [Machine.Caller] returns, until the next call.
func (m *Machine) SetCaller(module Word) { m.context = module }

// Strip takes the Module: prefixes off t, and returns the innermost, or else
// module, with what is left, dereferenced.
func (m *Machine) Strip(module, t Word) (Word, Word) {
	t = m.Deref(t)
	for steps := len(m.Heap); m.Is(t, FunctorColon) && m.Arg(t, 1).IsAtom(); steps-- {
		if steps < 0 {
			panic(m.RepresentationError("acyclic_term"))
		}
		module, t = m.Arg(t, 1), m.Arg(t, 2)
	}
	return module, t
}

// Qualify returns t as Module:Term, with one prefix.
func (m *Machine) Qualify(module, t Word) Word {
	if t = m.Deref(t); m.Is(t, FunctorColon) && !m.Is(m.Arg(t, 2), FunctorColon) {
		return t
	}
	module, t = m.Strip(module, t)
	return m.Struct(FunctorColon, module, t)
}
