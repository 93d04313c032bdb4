package engine

import (
	"fmt"
	"slices"

	"github.com/pl2go/pl2go/rt/engine/hostmem"
)

// Compiled is what the translator makes of a program's static predicates.
type Compiled struct {
	// Atoms are the texts of the atoms from [FirstAtom] on.
	Atoms []string
	// Steps are the steps from [FirstCode] on.
	Steps []Step
	// Preds lists the predicates that have compiled code. One that is listed
	// again has another entry, for calls of one kind; its first may then be 0.
	Preds []CompiledPred
	// Links are the predicates that the code calls through the engine.
	Links []Link
	// Terms are the terms that are kept as data: see [Machine.Instance].
	Terms []Stored
	// Tables are facts kept as data, and Lookups the ways in which the code reads them.
	Tables  []Rows
	Lookups []Lookup
	// Units cut the code into parts that can be set aside, and StepUnits has the one of each step.
	Units     []CodeUnit
	StepUnits []int32
	// Retries are triples, in order: the index in Steps of the code of a predicate's
	// choice points; its index in Preds; how many clauses come before those that they stand for.
	Retries []int32
	// Uses lists the names that the code does not look up.
	Uses []Use
	// Wakes says that the code checks for woken goals wherever it must. Without
	// it, the program has been proved to give no variable attributes.
	Wakes bool
	// Lines are triples, in order: a line of the Go file, counted from that of
	// the first step; an index in Preds; the Prolog line that the Go from there on stands for.
	Lines []int32
}

// CompiledPred is a predicate with compiled code.
type CompiledPred struct {
	Module, Functor Word
	Entry           Code
	File            string
	// Wrapped says that all calls of it, its own too, go through the predicate table.
	Wrapped bool
}

// Link is a call of a functor from a module.
type Link struct{ Module, Functor Word }

// Program is the part of a machine that never changes: compiled code,
// libraries, and whatever was loaded before it was frozen. Any number of
// machines and goroutines may share it.
type Program struct {
	parent    *Program
	compiled  *Compiled
	libraries []*Library
	hooks     Hooks
	code      []Step
	entries   map[Link]Code
	linked    []*Builtin // by link, the built-in of that name
	readers   []rowReader
	index     *unitIndex

	atoms      *atomTable
	modules    map[Word]*Module
	moduleList []*Module

	settings     Settings
	aside        *aside
	happened     uint32
	localStates  *stateList
	sharedStates *stateList
}

// NewProgram links compiled code, which may be nil, with libraries and the control constructs.
func NewProgram(compiled *Compiled, libraries ...*Library) *Program {
	if compiled == nil {
		compiled = &Compiled{Wakes: true}
	}
	p := &Program{
		compiled: compiled,
		code:     append(engineSteps(), compiled.Steps...),
		entries:  make(map[Link]Code, len(compiled.Preds)),
		readers:  newRowReaders(compiled),
		index:    &unitIndex{},
		atoms:    newProgramAtoms(compiled.Atoms),
		modules:  map[Word]*Module{},
		settings: Settings{ListName: AtomListCell, MemoryLimit: hostmem.Process().Fit(DefaultMemoryLimit)},
	}
	p.rootModule(AtomSystem).preds = make(map[Word]*Pred, 1024) // with room for the built-ins
	p.addLibrary(&Library{Builtins: [][]Builtin{controlBuiltins(), claimBuiltins()}})
	for _, library := range libraries {
		p.addLibrary(library)
	}
	p.rootModule(AtomUser)
	for _, pred := range compiled.Preds {
		if _, listed := p.entries[Link{pred.Module, pred.Functor}]; !listed {
			p.entries[Link{pred.Module, pred.Functor}] = pred.Entry
		}
	}
	p.linked = make([]*Builtin, len(compiled.Links))
	for i, l := range compiled.Links {
		p.linked[i] = p.soleBuiltin(l.Functor)
	}
	return p
}

// soleBuiltin returns the built-in with this functor, unless several modules have one.
func (p *Program) soleBuiltin(functor Word) (found *Builtin) {
	for _, mod := range p.moduleList {
		if pred := mod.preds[functor]; pred != nil && found != nil {
			return nil
		} else if pred != nil {
			found = pred.Definition().Builtin
		}
	}
	return found
}

func (p *Program) rootModule(name Word) *Module {
	if p.modules[name] == nil {
		p.modules[name] = newModule(name, nil)
		p.moduleList = append(p.moduleList, p.modules[name])
	}
	return p.modules[name]
}

func (p *Program) addLibrary(library *Library) {
	if slices.Contains(p.libraries, library) {
		return
	}
	for _, required := range library.Requires {
		p.addLibrary(required)
	}
	p.libraries = append(p.libraries, library)
	if library.Hooks.Autoload != nil {
		p.hooks.Autoload = library.Hooks.Autoload
	}
	if library.Hooks.Excuse != nil {
		p.hooks.Excuse = library.Hooks.Excuse
	}
	if library.Hooks.Unknown != nil {
		p.hooks.Unknown = library.Hooks.Unknown
	}
	if len(library.Builtins) == 0 {
		return
	}
	mod := p.rootModule(AtomSystem)
	if library.Module != "" {
		mod = p.rootModule(p.atoms.intern(library.Module))
	}
	for _, table := range library.Builtins {
		defs := make([]Definition, len(table))
		for i := range table {
			name, modes := table[i].Signature()
			functor := Functor(p.atoms.intern(name), len(modes))
			if mod.preds[functor] != nil {
				panic(fmt.Sprintf("pl2go: the built-in %s/%d is defined twice", name, len(modes)))
			}
			defs[i] = Definition{Builtin: &table[i], Meta: modes, Flags: FromLibrary}
			mod.add(functor).def.Store(&defs[i])
			if table[i].Effects&Assigns != 0 {
				p.atoms.entries[functor.Name().Index()].assigns = true
			}
		}
	}
}

func (p *Program) module(name Word) *Module {
	for ; p != nil; p = p.parent {
		if mod := p.modules[name]; mod != nil {
			return mod
		}
	}
	return nil
}

// Libraries returns the libraries that p links, each after those it requires.
func (p *Program) Libraries() []*Library { return p.libraries }

// HasCode reports whether any predicate is compiled.
func (p *Program) HasCode() bool { return len(p.compiled.Preds) > 0 }

// HasEntry reports whether a predicate was compiled.
func (p *Program) HasEntry(name Link) bool { return p.entries[name] != 0 }

// IsWrapped reports whether a predicate was compiled to have something stand in front of it, as tabling does.
func (p *Program) IsWrapped(name Link) bool {
	return slices.ContainsFunc(p.compiled.Preds, func(c CompiledPred) bool { return c.Wrapped && Link{c.Module, c.Functor} == name })
}

// Freeze turns all that has been loaded into m into a program, whose machines
// start from there and copy a part only to change it. No query may be open, m
// must have no threads, and it must not be used or closed afterwards. Global
// variables are not kept. A [Body] must ask, before it changes or caches
// anything, whether it belongs to the calling machine: see [Machine.Identity].
func (m *Machine) Freeze() *Program {
	p := *m.program
	p.parent = m.program
	p.atoms = m.program.atoms.joined(&m.world.atoms)
	p.modules, p.moduleList = m.world.modules, m.world.moduleList
	p.settings, p.aside, p.happened = m.Settings, m.world.aside.Load(), m.world.happened.Load()
	p.localStates, p.sharedStates = &stateList{}, &m.world.states
	p.localStates.all.Store(m.states.all.Load())
	return &p
}

// Identity is the same for the threads of a machine, and for no other machine.
type Identity struct{ world *world }

// Identity returns the identity of m.
func (m *Machine) Identity() Identity { return Identity{m.world} }
