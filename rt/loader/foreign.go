package loader

import (
	"path"
	"slices"
	"sync/atomic"

	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
)

// A foreign library is a Go package that is linked into the executable. Its
// predicates are the built-ins that name it as their [engine.Builtin.Foreign].

// foreignLoad is a foreign library that has been loaded.
type foreignLoad struct {
	pkg  string
	spec engine.Stored
}

type foreignPred struct {
	*engine.Pred
	builtin *engine.Builtin
}

// foreignPreds returns the package that a specification names, by its path or the last part of that, and its predicates.
func foreignPreds(m *machine, spec word) (pkg string, preds []foreignPred) {
	if _, spec = m.Strip(engine.AtomUser, spec); spec.IsStruct() && len(m.Args(spec)) == 1 {
		spec = m.Arg(spec, 1)
	}
	wanted := SpecText(m, spec)
	for _, library := range m.Program().Libraries() {
		for _, table := range library.Builtins {
			for i := range table {
				b := &table[i]
				if b.Foreign == "" || b.Foreign != wanted && path.Base(b.Foreign) != baseName(wanted) || pkg != "" && b.Foreign != pkg {
					continue
				}
				name, modes := b.Signature()
				pkg, preds = b.Foreign, append(preds, foreignPred{m.PredNamed(library.Module, name, len(modes)), b})
			}
		}
	}
	if pkg == "" {
		panic(sharedObjectError(m, "open", "the Go package "+wanted+" is not linked into this executable; bind its functions with go_func/2"))
	}
	return pkg, preds
}

func sharedObjectError(m *machine, action, text string) *engine.Exception {
	return m.Error(m.Term("shared_object", m.Atom(action), m.Atom(text)))
}

// callEntry calls the first of the named predicates without arguments that the library has, and reports whether it has one.
func callEntry(m *machine, preds []foreignPred, names ...string) bool {
	for _, name := range names {
		for _, p := range preds {
			if p.Functor == engine.Functor(m.Atom(name), 0) {
				m.Once(p.Module.Name, p.Functor.Name())
				return true
			}
		}
	}
	return false
}

// attach defines a library's predicates, if they have been unloaded, and makes them visible in a module.
func attach(m *machine, preds []foreignPred, into word) {
	for _, p := range preds {
		if p.Definition() == nil {
			_, modes := p.builtin.Signature()
			m.Define(p.Pred, &engine.Definition{Builtin: p.builtin, Meta: modes, Flags: engine.FromLibrary})
		}
		importPred(m, m.Pred(into, p.Functor), p.Pred)
	}
}

func loadForeign(m *machine, a []word) {
	into, spec := m.Strip(m.Caller(), a[0])
	pkg, preds := foreignPreds(m, spec)
	attach(m, preds, into)
	if slices.ContainsFunc(loaded(m).foreign, func(l foreignLoad) bool { return l.pkg == pkg }) {
		return
	}
	entry := engine.Nil
	if len(a) > 1 {
		entry = m.MustBound(a[1])
	}
	if entry == engine.Nil || !entry.IsAtom() {
		callEntry(m, preds, "install_"+path.Base(pkg), "install")
	} else if !callEntry(m, preds, m.AtomText(entry)) {
		panic(m.ExistenceError("foreign_install_function", entry))
	}
	l := foreignLoad{pkg, m.StoreForever(spec)}
	sharedOf(m).update(func(p *program) { p.foreign = appended(p.foreign, l) })
}

func unloadForeign(m *machine, a []word) {
	pkg, preds := foreignPreds(m, a[0])
	isIt := func(l foreignLoad) bool { return l.pkg == pkg }
	if !slices.ContainsFunc(loaded(m).foreign, isIt) {
		return
	}
	callEntry(m, preds, "uninstall_"+path.Base(pkg), "uninstall")
	for _, p := range preds {
		m.SetAside(p.Pred)
		m.Define(p.Pred, nil)
	}
	forgetBuiltins(m)
	sharedOf(m).update(func(p *program) { p.foreign = slices.DeleteFunc(slices.Clone(p.foreign), isIt) })
}

// forgetBuiltins takes out of use all interpreted code that calls a built-in without looking it up.
func forgetBuiltins(m *machine) {
	for _, mod := range m.Modules() {
		for _, p := range m.Preds(mod) {
			if table := database.TableOf(m, p); table != nil && table.OwnedBy(m) {
				table.Forget(m)
			}
		}
	}
}

func currentForeign(m *machine, a []word) engine.Code {
	var pairs []word
	for _, l := range loaded(m).foreign {
		var heads []word
		_, preds := foreignPreds(m, m.Atom(l.pkg))
		for _, p := range preds {
			heads = append(heads, m.Qualify(p.Module.Name, GeneralHead(m, p.Functor)))
		}
		pairs = append(pairs, m.Pair(m.Load(l.spec), m.List(heads...)))
	}
	return m.UnifyEach(m.Pair(a[0], a[1]), pairs)
}

// sharedObject is the handle of an open foreign library.
type sharedObject struct {
	pkg    string
	closed atomic.Bool
}

func (*sharedObject) BlobType() string { return "dlref" }

func openSharedObject(m *machine, a []word) bool {
	pkg, _ := foreignPreds(m, a[0])
	return m.Unify(a[1], m.NewBlob(&sharedObject{pkg: pkg}))
}

func sharedObjectOf(m *machine, handle word) *sharedObject {
	object, ok := m.Blob(handle).(*sharedObject)
	if !ok {
		panic(m.Expected("shared_object_handle", handle))
	} else if object.closed.Load() {
		panic(m.ExistenceError("shared_object_handle", handle))
	}
	return object
}

func callSharedObjectFunction(m *machine, a []word) bool {
	into, handle := m.Strip(m.Caller(), a[0])
	name := m.AtomText(m.MustAtom(a[1]))
	_, preds := foreignPreds(m, m.Atom(sharedObjectOf(m, handle).pkg))
	attach(m, preds, into)
	return callEntry(m, preds, name)
}

var foreignBuiltins = []engine.Builtin{
	{Spec: "load_foreign_library(:Package) is det", Doc: "Makes the predicates bound to a linked Go package visible, and calls its install/0.", Control: action(loadForeign)},
	{Spec: "load_foreign_library(:Package, +Entry) is det", Doc: "As load_foreign_library/1, calling Entry/0 to install it.", Control: action(loadForeign)},
	{Spec: "use_foreign_library(:Package) is det", Doc: "As load_foreign_library/1, and again when a saved state starts.", Control: action(loadForeign)},
	{Spec: "use_foreign_library(:Package, +Entry) is det", Doc: "As load_foreign_library/2, and again when a saved state starts.", Control: action(loadForeign)},
	{Spec: "unload_foreign_library(+Package) is det", Doc: "Calls the uninstall/0 of a loaded Go package, and removes its predicates.", Control: action(unloadForeign)},
	{Spec: "current_foreign_library(?Package, ?Heads) is nondet", Doc: "Package has been loaded, and has the predicates Module:Head.", Control: currentForeign},
	{Spec: "open_shared_object(+Package, -Handle) is det", Doc: "Handle stands for a linked Go package.", Det: openSharedObject},
	{Spec: "open_shared_object(+Package, -Handle, +Options) is det", Doc: "As open_shared_object/2. Hints: resolve, visibility, now, global, delete, load, deepbind.", Det: openSharedObject},
	{Spec: "close_shared_object(+Handle) is det", Doc: "Ends the use of Handle.",
		Det: func(m *machine, a []word) bool {
			sharedObjectOf(m, a[0]).closed.Store(true)
			return true
		}},
	{Spec: "call_shared_object_function(:Handle, +Name) is semidet", Doc: "Makes the package's predicates visible and calls its Name/0, or fails if it has none.", Control: control(callSharedObjectFunction)},
}
