package loader

import (
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/internal/hostfile"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/termio"
)

// Hooks are the loader's ways into the engine, for the standard library to set.
var Hooks = engine.Hooks{Autoload: autoload, Unknown: unknown, Excuse: excuse}

// Extensions are what the loader adds to the standard library.
var Extensions = []engine.Extension{&message.Catalogue{Each: func(m *machine, visit func(string, int)) {
	for name := range sharedOf(m).index.of(m).preds {
		visit(name.name, name.arity)
	}
}, Absence: unlinkedPredicate}}

// autoloadFolders are the folders of a library whose modules are autoloaded.
var autoloadFolders = [...]string{".", "system"}

// libraryIndex says which library file exports what. It is made when first
// needed, and shared by the machines of a program.
type libraryIndex struct {
	once    sync.Once
	preds   map[indicator]indexEntry
	modules map[string]origin
	// folders has the same for the folder of each dialect.
	folders map[string]map[indicator]indexEntry
}

type indexEntry struct{ origin }

func (x *libraryIndex) of(m *machine) *libraryIndex {
	x.once.Do(func() {
		x.preds, x.modules, x.folders = map[indicator]indexEntry{}, map[string]origin{}, map[string]map[indicator]indexEntry{}
		for _, folder := range autoloadFolders {
			x.add(m, folder, x.preds)
		}
		for _, d := range Dialects(m) {
			if d.Folder != "" {
				x.folders[d.Folder] = map[indicator]indexEntry{}
				x.add(m, d.Folder, x.folders[d.Folder])
			}
		}
	})
	return x
}

func (x *libraryIndex) add(m *machine, folder string, preds map[indicator]indexEntry) {
	ops := frontend.SWIOps()
	for _, dir := range libraryOrigins(m, folder) {
		entries, _ := fs.ReadDir(dir.fsys, folder) // most libraries lack most folders
		for _, entry := range entries {
			if path.Ext(entry.Name()) != ".pl" {
				continue
			}
			o := dir.with("/.").sibling(entry.Name())
			data, _ := fs.ReadFile(o.fsys, o.name())
			module, exports := readHeader(string(data), ops)
			if _, known := x.modules[module]; !known {
				x.modules[module] = o
			}
			for _, name := range exports {
				if _, known := preds[name]; !known {
					preds[name] = indexEntry{o}
				}
			}
		}
	}
}

// readHeader returns the module that a text declares, and the predicates that it exports.
func readHeader(text string, ops *frontend.Ops) (module string, exports []indicator) {
	reader := frontend.NewReader(text, frontend.SWISyntax(), ops)
	clause, err := reader.Read()
	if err == nil && clause.Term.Is(":-", 1) && clause.Term.Args[0].Is("encoding", 1) {
		clause, err = reader.Read()
	}
	if err != nil || !clause.Term.Is(":-", 1) || !clause.Term.Args[0].Is("module", 2) {
		return "", nil
	}
	header := clause.Term.Args[0]
	specs, _ := header.Args[1].Elements()
	for _, spec := range specs {
		if spec.Is("/", 2) || spec.Is("//", 2) {
			exports = append(exports, indicator{spec.Args[0].Name, int(spec.Args[1].Int) + 2*ordinal(spec.Name == "//")})
		}
	}
	return header.Args[0].Name, exports
}

// metaOf loads a library predicate without importing it, and returns its meta-argument declaration.
func (e indexEntry) metaOf(m *machine, goal *tree) string {
	if _, def := m.Resolve(m.Pred(loadQuietly(m, e.origin), engine.Functor(m.Atom(goal.Name), len(goal.Args)))); def != nil {
		return def.Meta
	}
	return ""
}

// loadQuietly loads a file that no directive has asked for, imports nothing, and returns its module.
func loadQuietly(m *machine, o origin) word {
	if o.library != nil && loaded(m).file(o.path) == nil {
		sharedOf(m).update(func(p *program) { p.autoloaded = appended(p.autoloaded, o.path) })
	}
	engine.Rethrow(m.Isolate(func() {
		load(m, o, request{into: engine.AtomSystem, when: ifNotLoaded, imports: engine.Nil})
	}))
	if module := loaded(m).file(o.path).module; module != 0 {
		return module
	}
	return engine.AtomSystem
}

// Autoloaded returns the library files that have been autoloaded, oldest first, to read only.
func Autoloaded(m *engine.Machine) []string { return loaded(m).autoloaded }

// Preload loads library files that [Autoloaded] has named, and imports nothing.
func Preload(m *engine.Machine, paths []string) error {
	return m.Isolate(func() {
		for _, name := range paths {
			loadQuietly(m, imageOrigin(m, name))
		}
	})
}

// provider returns the file that would be autoloaded for p.
func provider(m *machine, p *engine.Pred) (origin, bool) {
	name, index := indicator{m.AtomText(p.Functor.Name()), p.Functor.Arity()}, sharedOf(m).index.of(m)
	info := moduleOf(m, p.Module.Name)
	if !info.library {
		if o, ok := userIndex(m)[name]; ok {
			return o, true
		}
		for _, module := range lineage(m, p.Module.Name, nil) {
			for _, d := range Dialects(m) {
				if entry, ok := index.folders[d.Folder][name]; ok && d.Module == m.AtomText(module) {
					return entry.origin, true
				}
			}
		}
	}
	if entry, ok := index.preds[name]; ok {
		return entry.origin, true
	}
	return origin{}, false
}

// AutoloadFile returns the file, less its extension, that would be autoloaded for a predicate that is not visible yet.
func AutoloadFile(m *engine.Machine, p *engine.Pred) (string, bool) {
	o, ok := provider(m, p)
	_, def := m.Resolve(p)
	return strings.TrimSuffix(o.path, path.Ext(o.path)), ok && def == nil
}

func autoload(m *machine, p *engine.Pred) {
	t := threadOf(m)
	if t.start.defineAhead(m, p) {
		return
	}
	if hookFlags(m, p) != 0 {
		declare(m, p, 0)
		addDefaults(m, p)
		return
	}
	if moduleOf(m, p.Module.Name).file == "" && p.Module.Name != engine.AtomUser {
		if o, ok := sharedOf(m).index.of(m).modules[m.AtomText(p.Module.Name)]; ok && !hasOwnDefinitions(m, p.Module) {
			loadQuietly(m, o)
			if _, def := m.Resolve(p); def != nil {
				return
			}
		}
	}
	o, ok := provider(m, p)
	if !ok || !moduleOf(m, p.Module.Name).library && flags.Atom(m, "autoload") == "false" && !strings.HasPrefix(o.name(), "system/") {
		return
	}
	if flags.Bool(m, "verbose_autoload") {
		message.Print(m, m.Atom("informational"), m.Term("autoload", m.Indicator(p), m.Atom(o.shown)))
	}
	if from := m.Pred(loadQuietly(m, o), p.Functor); from != p && p.Definition() == nil {
		m.Import(p, from)
		notify(m, Imported{Into: p, From: from, Path: o.shown})
	}
}

// addDefaults gives a hook that is asked before the program has defined it the clauses that describe what the loader does by itself.
func addDefaults(m *machine, p *engine.Pred) {
	var clauses []word
	switch dir := m.NewVar(); m.AtomText(p.Functor.Name()) {
	case "prolog_file_type":
		for _, pair := range [][]string{{"pl", "prolog"}, {"prolog", "prolog"}, {"qlf", "qlf"}} {
			clauses = append(clauses, m.Struct(p.Functor, atoms(m, pair)...))
		}
	case "file_search_path":
		clauses = []word{m.Struct(engine.FunctorRule, m.Struct(p.Functor, m.Atom("library"), dir), m.Term("library_directory", dir))}
	}
	for _, clause := range clauses {
		database.Add(m, engine.AtomUser, clause, database.Options{})
	}
}

// hasOwnDefinitions tells a module that the program has filled from one that it has only named.
func hasOwnDefinitions(m *machine, mod *engine.Module) bool {
	return slices.ContainsFunc(m.Preds(mod), func(p *engine.Pred) bool {
		def := p.Definition()
		return def != nil && def.Builtin == nil && def.Flags&engine.Multifile == 0
	})
}

// loadDirectiveLibrary autoloads the predicate of a directive before that is expanded, as its library may have hooks.
func (f *frame) loadDirectiveLibrary(goal *tree) {
	m := f.m
	module, goal := trees.Strip(m.AtomText(termio.SourceModule(m)), goal)
	if !trees.IsCallable(goal) || len(goal.Args) >= engine.MaxRegisters || isLoaderDirective(goal) {
		return
	}
	p := m.Pred(m.Atom(module), engine.Functor(m.Atom(goal.Name), len(goal.Args)))
	if _, def := m.Resolve(p); def != nil {
		return
	}
	if o, ok := provider(m, p); ok && o.library != nil {
		f.quick.noteLibrary(o)
		notify(m, LibraryNeeded{o.path})
		loadQuietly(m, o)
	}
}

func isLoaderDirective(goal *tree) bool {
	return goal.Is("module", 2) || goal.Is("module", 3) || goal.Is("include", 1) || goal.Is("encoding", 1)
}

// unknown runs in place of a predicate that has no definition.
func unknown(m *machine, p *engine.Pred) engine.Code {
	args := slices.Clone(m.A[:p.Functor.Arity()])
	if p.Functor == engine.Functor(m.Settings.ListName, 2) {
		loadSpecs(m, m.Cons(args[0], args[1]), request{into: p.Module.Name})
		return engine.Proceed
	} else if p.Functor == engine.Functor(engine.Nil, 0) {
		return engine.Proceed
	} else if p.Functor.Name() == engine.AtomDict {
		panic(m.TypeError("callable", m.Compound(engine.AtomDict, args...)))
	}
	if hook := m.PredNamed("user", "exception", 3); hook.Definition() != nil {
		reply := m.NewVar()
		if m.Once(engine.AtomUser, m.Struct(hook.Functor, m.Atom("undefined_predicate"), m.Indicator(p), reply)) {
			switch options.Choice(m, "exception_action", reply, "fail retry error") {
			case "fail":
				return engine.Fail
			case "retry":
				m.Continue(p, args...)
				m.Spend(1)
				return engine.Proceed
			}
		}
	}
	if handle := ProgramDialect(m).Unknown; handle != nil && !moduleOf(m, p.Module.Name).library {
		copy(m.A[:], args)
		return handle(m, p)
	}
	switch m.AtomText(flags.Unknown(m, p.Module.Name)) {
	case "warning":
		message.Print(m, m.Atom("warning"), m.Load(m.UnknownProcedure(p).Ball))
	case "error":
		panic(m.UnknownProcedure(p))
	}
	return engine.Fail
}

// missingLibrary says why library(name) was not found.
func missingLibrary(m *machine, name string, searched []string) string {
	if link, ok := unlinkedWith(m, name+".pl"); ok {
		return linkAdvice(link)
	}
	note := "pl2go has no such library"
	var names []string
	for _, o := range sharedOf(m).index.of(m).modules {
		names = append(names, baseName(o.name()))
	}
	if near, ok := frontend.Nearest(name, names); ok {
		note += " (did you mean library(" + near + ")?)"
	}
	if len(searched) > 0 {
		note += "; " + searchNote(searched)
	}
	return note
}

func baseName(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }

// indexFile lists what the modules in a directory of library_directory/1 export.
const indexFile = "INDEX.pl"

// userIndex returns what the index files of the program's library directories list.
func userIndex(m *machine) map[indicator]origin {
	if m.PredNamed("user", "library_directory", 1).Definition() == nil || !m.Granted(engine.ReadFiles) {
		return nil
	}
	s := sharedOf(m)
	if index := s.userIndex.Load(); index != nil {
		return *index
	}
	index := map[indicator]origin{}
	s.userIndex.Store(&map[indicator]origin{}) // the hook may itself need autoloading
	for _, place := range (search{m: m, from: []origin{{}}}).places(m.Term("library", m.Atom(indexFile))) {
		if !place.onHost() || !place.isFile() {
			continue
		}
		reader := frontend.NewReader(readSource(m, place, ""), frontend.SWISyntax(), frontend.SWIOps())
		for clause, err := reader.Read(); err == nil; clause, err = reader.Read() {
			if t := clause.Term; t.Is("index", 4) {
				index[indicator{t.Args[0].Name, int(t.Args[1].Int)}] = place.sibling(t.Args[3].Name + ".pl")
			}
		}
	}
	s.userIndex.Store(&index)
	return index
}

func makeLibraryIndex(m *machine, dir word, patterns []word) bool {
	base := hostOrigin(SpecText(m, dir))
	entries, err := os.ReadDir(base.path)
	if err != nil {
		panic(m.ExistenceError("directory", dir))
	}
	lines := map[string]bool{}
	for _, entry := range entries {
		if entry.Name() == indexFile || !slices.ContainsFunc(patterns, func(pattern word) bool {
			ok, _ := path.Match(SpecText(m, pattern), entry.Name())
			return ok
		}) {
			continue
		}
		module, exports := readHeader(readSource(m, base.with("/"+entry.Name()), ""), frontend.SWIOps())
		for _, name := range exports {
			fact := m.Term("index", m.Atom(name.name), engine.Int(int64(name.arity)), m.Atom(module), m.Atom(baseName(entry.Name())))
			lines[termio.Quoted(m, fact)+".\n"] = true
		}
	}
	hostfile.Replace(m, base.path+"/"+indexFile, 0o644, strings.Join(slices.Sorted(maps.Keys(lines)), ""))
	sharedOf(m).userIndex.Store(nil)
	return true
}

func autoloadAll(m *machine, _ []word) {
	for _, mod := range m.Modules() {
		for _, p := range m.Preds(mod) {
			if def := p.Definition(); def == nil || def.Flags&engine.FromLibrary != 0 {
				continue
			}
			for c := range database.Clauses(m, p) {
				if !c.IsFact() {
					engine.Rethrow(m.Isolate(func() { autoloadBody(m, mod.Name, c) }))
				}
			}
		}
	}
}

func autoloadBody(m *machine, module word, c *database.Clause) {
	_, _, body := c.Parts(m)
	walk := trees.Walk{Machine: m, Call: func(p *engine.Pred, _ *tree) *engine.Definition {
		_, def := m.ResolveOrLoad(p)
		return def
	}}
	walk.Body(m.AtomText(module), new(termio.Converter).Tree(m, body))
}

var autoloadBuiltins = []engine.Builtin{
	{Spec: "autoload_all is det", Doc: "Loads the library predicates that the program's clauses name.", Control: action(autoloadAll)},
	{Spec: "autoload is det", Doc: "The same as autoload_all/0.", Control: action(autoloadAll)},
	{Spec: "make_library_index(+Directory) is det", Doc: "Writes INDEX.pl, by which the modules in a library_directory/1 are autoloaded.", Needs: engine.ReadFiles | engine.WriteFiles,
		Det: func(m *machine, a []word) bool { return makeLibraryIndex(m, a[0], []word{m.Atom("*.pl")}) }},
	{Spec: "make_library_index(+Directory, +Patterns) is det", Doc: "As make_library_index/1, for the files that match the Patterns.", Needs: engine.ReadFiles | engine.WriteFiles,
		Det: func(m *machine, a []word) bool { return makeLibraryIndex(m, a[0], m.MustList(a[1])) }},
	{Spec: "reload_library_index is det", Doc: "Reads the INDEX.pl files again when they are next needed.",
		Det: func(m *machine, _ []word) bool {
			sharedOf(m).userIndex.Store(nil)
			return true
		}},
}
