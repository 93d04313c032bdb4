package loader

import (
	"path"
	"slices"
	"strconv"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// Builtins are the predicates for loading, modules and declarations.
var Builtins = slices.Concat(loadingBuiltins, compiledBuiltins, autoloadBuiltins, declarationBuiltins, directiveBuiltins,
	expansionBuiltins, fileNameBuiltins, foreignBuiltins, moduleBuiltins, resourceBuiltins, restoreBuiltins)

// loading is a built-in that loads the files in its first argument, and imports what any second one lists.
func loading(model request) func(*machine, []word) engine.Code {
	return action(func(m *machine, a []word) {
		r := model
		if r.into = m.Caller(); len(a) > 1 {
			r.imports = m.MustBound(a[1])
		}
		loadSpecs(m, a[0], r)
	})
}

// reloadChanged is make/0.
func reloadChanged(m *machine, _ []word) {
	sharedOf(m).userIndex.Store(nil)
	for _, record := range loaded(m).files {
		if now := loaded(m).file(record.path); now == nil || !now.changed(m) {
			continue
		}
		message.Print(m, m.Atom("informational"), m.Term("make", m.Atom(record.shown)))
		for i, into := range record.into {
			r := request{into: into}
			if i > 0 && record.module != 0 {
				r.when = ifNotLoaded
			}
			load(m, record.origin, r)
		}
	}
}

func unloadFile(m *machine, a []word) {
	found, _, ok := findSourceOrNot(m, a[0])
	record := loaded(m).file(found.path)
	if !ok && a[0].IsAtom() {
		record = loaded(m).file(m.AtomText(a[0]))
	}
	if record != nil && record.library == nil {
		forgetFile(m, record)
	}
}

// PathOf returns the path by which source_file/1 knows a file, given the name that definitions and diagnostics have for it.
func PathOf(m *engine.Machine, name string) string {
	for _, record := range loaded(m).files {
		for _, o := range appended(record.includes, record.origin) {
			if o.shown == name {
				return o.path
			}
		}
	}
	return name
}

func sourceFiles(m *machine, a []word) engine.Code {
	var paths []string
	for _, record := range loaded(m).files {
		paths = append(paths, record.path)
	}
	return m.UnifyEach(a[0], atoms(m, paths))
}

func sourceFileOf(m *machine, a []word) engine.Code {
	module, head := m.Strip(m.Caller(), a[0])
	var wanted *engine.Pred
	if head.IsCallable() && !m.Is(head, engine.FunctorColon) {
		if wanted, _ = m.Resolve(m.Pred(module, m.FunctorOf(head))); wanted == nil {
			return engine.Fail
		}
	}
	var pairs []word
	add := func(path string, links []engine.Link) {
		for _, link := range links {
			each := GeneralHead(m, link.Functor)
			switch {
			case wanted != nil && linkOf(wanted) == link:
				pairs = append(pairs, m.Pair(head, m.Atom(path)))
			case wanted != nil:
			case link.Module == module && !m.Is(head, engine.FunctorColon):
				pairs = append(pairs, m.Pair(each, m.Atom(path)))
			default:
				pairs = append(pairs, m.Pair(m.Struct(engine.FunctorColon, link.Module, each), m.Atom(path)))
			}
		}
	}
	for _, record := range loaded(m).files {
		add(record.path, record.preds)
	}
	for f := reading(m); f != nil; f = f.parent {
		if !f.finished {
			add(f.path, f.preds)
		}
	}
	return m.UnifyEach(m.Pair(head, a[1]), pairs)
}

func sourceFileProperty(m *machine, a []word) engine.Code {
	var pairs []word
	for _, record := range loaded(m).files {
		add := func(name string, args ...word) {
			pairs = append(pairs, m.Pair(m.Atom(record.path), m.Term(name, args...)))
		}
		if record.module != 0 {
			add("module", record.module)
		}
		if info, err := record.stat(); err == nil && record.onHost() {
			add("modified", m.NewFloat(float64(info.ModTime().UnixNano())/1e9))
		}
		for _, included := range record.includes {
			add("includes", m.Atom(included.path), m.NewVar())
		}
		for _, into := range record.into {
			add("load_context", into, m.NewVar(), engine.Nil)
		}
	}
	return m.UnifyEach(m.Pair(a[0], a[1]), pairs)
}

// loadContext returns the value of a key of prolog_load_context/2, or 0.
func (f *frame) loadContext(key string) word {
	m, pos := f.m, f.position()
	switch key {
	case "module":
		return termio.SourceModule(m)
	case "source":
		return m.Atom(f.path)
	case "file":
		return m.Atom(f.source.path)
	case "directory":
		if f.source.virtual {
			return m.Atom(WorkingDirectory())
		}
		return m.Atom(path.Dir(f.source.path))
	case "dialect":
		return m.Atom(f.dialect.Name)
	case "term_position":
		return m.Term("$stream_position", engine.Zero, engine.Int(int64(pos.Line)), engine.Int(int64(max(pos.Col-1, 0))), engine.Zero)
	case "script":
		return m.Atom(strconv.FormatBool(f.isScript))
	case "reload", "reloading":
		return engine.AtomFalse
	case "term":
		if f.hasNames() {
			return f.variables.Term(m, f.term)
		} else if f.variables != nil {
			return new(termio.Converter).Term(m, f.term)
		}
	case "variable_names":
		var bindings []word
		for i := 0; f.hasNames() && i < len(f.clause.Vars); i++ {
			if name := f.clause.Vars[i].Name; name != "_" {
				bindings = append(bindings, m.Struct(engine.FunctorEqual, m.Atom(name), f.variables.Term(m, frontend.NewVar(i))))
			}
		}
		return m.List(bindings...)
	}
	return 0
}

func prologLoadContext(m *machine, a []word) engine.Code {
	f := reading(m)
	if f == nil {
		if a[0] == m.Atom("module") {
			return engine.ProceedIf(m.Unify(a[1], termio.SourceModule(m)))
		}
		return engine.ProceedIf(a[0] == m.Atom("variable_names") && m.Unify(a[1], engine.Nil))
	}
	var pairs []word
	for _, key := range []string{"module", "source", "file", "directory", "dialect", "term_position", "term", "variable_names", "script", "reload"} {
		if !a[0].IsVar() && a[0] != m.Atom(key) {
			continue
		}
		if value := f.loadContext(key); value != 0 {
			pairs = append(pairs, m.Pair(m.Atom(key), value))
		}
	}
	return m.UnifyEach(m.Pair(a[0], a[1]), pairs)
}

func setPreprocessor(m *machine, a []word) bool {
	old := loaded(m).preprocessor
	if old == "" {
		old = "none"
	}
	if !m.Unify(a[0], m.Atom(old)) {
		return false
	}
	command := m.AtomText(m.MustAtom(a[1]))
	if command == "none" {
		command = ""
	}
	sharedOf(m).update(func(p *program) { p.preprocessor = command })
	return true
}

var loadingBuiltins = []engine.Builtin{
	{Spec: "consult(:Files) is det", Doc: "Loads the files, in place of what they defined before.", Effects: engine.Loads, Control: loading(request{})},
	{Spec: "reconsult(:Files) is det", Doc: "The same as consult/1.", Effects: engine.Loads, Control: loading(request{})},
	{Spec: "ensure_loaded(:Files) is det", Doc: "Loads those of the files that are not loaded yet.", Effects: engine.Loads, Control: loading(request{when: ifNotLoaded})},
	{Spec: "use_module(:Files) is det", Doc: "Loads module files, and imports all that they export.", Effects: engine.Loads, Control: loading(request{when: ifNotLoaded, moduleOnly: true})},
	{Spec: "use_module(:File, +Imports) is det", Doc: "Loads a module file, and imports the list Imports, or all but except(List); as renames.", Effects: engine.Loads, Control: loading(request{when: ifNotLoaded, moduleOnly: true})},
	{Spec: "autoload(:File) is det", Doc: "The same as use_module/1.", Effects: engine.Loads, Control: loading(request{when: ifNotLoaded, moduleOnly: true})},
	{Spec: "autoload(:File, +Imports) is det", Doc: "The same as use_module/2.", Effects: engine.Loads, Control: loading(request{when: ifNotLoaded, moduleOnly: true})},
	{Spec: "reexport(:Files) is det", Doc: "As use_module/1, and exports what it imports.", Effects: engine.Loads, Control: loading(request{when: ifNotLoaded, moduleOnly: true, reexport: true})},
	{Spec: "reexport(:File, +Imports) is det", Doc: "As use_module/2, and exports what it imports.", Effects: engine.Loads, Control: loading(request{when: ifNotLoaded, moduleOnly: true, reexport: true})},
	{Spec: "load_files(:Files) is det", Doc: "The same as consult/1.", Effects: engine.Loads, Control: loading(request{})},
	{Spec: "load_files(:Files, +Options) is det", Doc: "As consult/1. Options: if, imports, reexport, must_be_module, module, redefine_module, encoding, stream, dialect, expand, optimise, silent. Hints: autoload, qcompile. Unsupported: check_script(false), derived_from, format(qlf), modified, register(false), sandboxed(true), scope_settings(false).", Effects: engine.Loads,
		Control: action(func(m *machine, a []word) { loadFiles(m, a[0], a[1], request{}) })},
	{Spec: "qcompile(:Files) is det", Doc: "Loads the files, and writes a .qlf file for each that loads without being read and expanded.", Effects: engine.Loads, Needs: engine.ReadFiles | engine.WriteFiles,
		Control: loading(request{quickCompile: true})},
	{Spec: "qcompile(:Files, +Options) is det", Doc: "As qcompile/1. Options: those of load_files/2.", Effects: engine.Loads, Needs: engine.ReadFiles | engine.WriteFiles,
		Control: action(func(m *machine, a []word) { loadFiles(m, a[0], a[1], request{quickCompile: true}) })},
	{Spec: "make is det", Doc: "Loads again the files that have changed.", Effects: engine.Loads | engine.ReadsSourcePaths, Needs: engine.ReadFiles, Control: action(reloadChanged)},
	{Spec: "unload_file(+File) is det", Doc: "Removes the clauses that File gave.", Effects: engine.RemovesClauses, Control: action(unloadFile)},
	{Spec: "expects_dialect(+Dialect) is det", Doc: "Loads the rest of the file in Dialect.", Effects: engine.Declares, Control: action(expectsDialect)},
	{Spec: "source_file(?File) is nondet", Doc: "File has been loaded.", Effects: engine.ReadsSourcePaths, Control: sourceFiles},
	{Spec: "source_file(:Head, ?File) is nondet", Doc: "File gave clauses to the predicate of Head.", Effects: engine.ReadsSourcePaths, Control: sourceFileOf},
	{Spec: "source_file_property(?File, ?Property) is nondet", Doc: "The loaded File has a module, modified, includes or load_context.", Effects: engine.ReadsSourcePaths, Control: sourceFileProperty},
	{Spec: "prolog_load_context(?Key, ?Value) is nondet", Doc: "While a file loads, gives its module, source, file, directory, dialect, term_position, term or variable_names.", Effects: engine.ReadsSourcePaths, Control: prologLoadContext},
	{Spec: "source_location(-File, -Line) is semidet", Doc: "The clause that is being loaded starts at Line of File.", Effects: engine.ReadsSourcePaths,
		Det: func(m *machine, a []word) bool {
			f := reading(m)
			return f != nil && m.Unify(a[0], m.Atom(f.source.path)) && m.Unify(a[1], engine.Int(int64(f.position().Line)))
		}},
	{Spec: "compiling is semidet", Doc: "The program is being translated.", Det: func(m *machine, _ []word) bool { return threadOf(m).observer != nil }},
	{Spec: "preprocessor(-Old, +Command) is det", Doc: "Pipes each source through Command, in which %f is the file; none stops that.", Det: setPreprocessor},
}
