package loader

import (
	"io"
	"os"
	"path"
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
)

// This file tells the translator and the writer of saved states what is loaded.

// Inventory is what a machine has loaded. Its slices are to read only.
type Inventory struct {
	// Image is the one that was installed, or nil. Replayed are its units that have been loaded.
	Image    *image.Image
	Replayed []image.Unit
	Files    []LoadedFile
	// HasResources says that it came with resources.
	HasResources bool
	// MainGoal is that of initialization(Goal, main), or nil.
	MainGoal engine.Stored
	// StartGoals are the initialization goals, but for one that is running.
	StartGoals []engine.Stored
	// LastingGoals are the directives whose effect a saved state can only have by running them again.
	LastingGoals, PrepareGoals, HaltGoals []engine.Stored
}

// LoadedFile is a source that has been loaded.
type LoadedFile struct {
	Path, Shown       string
	OnHost, InLibrary bool
	// Module is its own, or 0. Into are those that it was loaded or imported into.
	Module engine.Word
	Into   []engine.Word
}

// Loaded returns what a machine has loaded so far.
func Loaded(m *engine.Machine) Inventory {
	p := loaded(m)
	all := Inventory{
		Image: p.image, HasResources: len(embedded(m)) > 0,
		MainGoal: p.mainGoal, LastingGoals: p.lastingGoals, PrepareGoals: p.prepareGoals, HaltGoals: p.haltGoals,
	}
	for _, i := range p.replayed {
		all.Replayed = append(all.Replayed, p.image.Units[i])
	}
	for _, f := range p.files {
		all.Files = append(all.Files, LoadedFile{f.path, f.shown, f.onHost(), f.library != nil, f.module, f.into})
	}
	for _, goal := range p.startGoals {
		isGoal := func(running engine.Stored) bool { return &running[0] == &goal[0] }
		if !slices.ContainsFunc(threadOf(m).initializing, isGoal) {
			all.StartGoals = append(all.StartGoals, goal)
		}
	}
	return all
}

// Module is what a module has declared. Its slices are to read only.
type Module struct {
	// File is the path of the file that declares it, if one does.
	File      string
	Line      int
	InLibrary bool
	// Exports are functors.
	Exports []engine.Word
	Ops     []frontend.NamedOp
}

// ModuleOf returns what the module with a name has declared.
func ModuleOf(m *engine.Machine, name engine.Word) Module {
	info := moduleOf(m, name)
	return Module{info.file, info.line, info.library, info.exports, info.ops}
}

// KeyOf returns the name of a predicate as text.
func KeyOf(m *engine.Machine, p *engine.Pred) ir.Key {
	return ir.Key{Module: m.AtomText(p.Module.Name), Name: m.AtomText(p.Functor.Name()), Arity: p.Functor.Arity()}
}

// IsHook reports whether the system calls p, if the program defines it.
func IsHook(m *engine.Machine, p *engine.Pred) bool { return hookFlags(m, p) != 0 }

// Foresee returns what a call of p would find. It may load a library, and imports nothing.
func Foresee(m *engine.Machine, p *engine.Pred) (*engine.Pred, *engine.Definition) {
	if target, def := m.Resolve(p); def != nil {
		return target, def
	}
	o, ok := sharedOf(m).index.of(m).modules[m.AtomText(p.Module.Name)]
	if !ok || moduleOf(m, p.Module.Name).file != "" || hasOwnDefinitions(m, p.Module) {
		o, ok = provider(m, p)
	}
	if !ok || o.library == nil {
		return nil, nil
	}
	return m.Resolve(m.Pred(loadQuietly(m, o), p.Functor))
}

// EachAutoloadable calls visit on the predicates that load by themselves, in no order.
func EachAutoloadable(m *engine.Machine, visit func(name string, arity int, library *engine.Library)) {
	for name, entry := range sharedOf(m).index.of(m).preds {
		visit(name.name, name.arity, entry.library)
	}
}

// LibraryWith returns the library that has the file library(name), or nil.
func LibraryWith(m *engine.Machine, name string) *engine.Library {
	o, _ := libraryFile(m, name+".pl")
	return o.library
}

// ReadFile returns the content of a file of the host.
func ReadFile(m *engine.Machine, name string) []byte { return readData(m, hostOrigin(name)) }

// ReadState returns the image in a file, or nil if that is no sound saved state.
func ReadState(m *engine.Machine, name string) (state *image.Image) {
	if path.Ext(name) == quickLoadExtension || !endsLikeImage(name) {
		return nil
	}
	_ = m.Isolate(func() { state = openBundle(m, hostOrigin(name), ReadFile(m, name)).Image }) // loading it reports any damage
	return state
}

func endsLikeImage(name string) bool {
	f, err := os.Open(name)
	if err != nil {
		return false
	}
	defer f.Close()
	trailer := make([]byte, image.TrailerSize)
	if _, err := f.Seek(-int64(len(trailer)), io.SeekEnd); err != nil {
		return false
	}
	_, err = io.ReadFull(f, trailer)
	return err == nil && image.IsContainer(trailer)
}
