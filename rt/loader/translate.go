package loader

import (
	"errors"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// Options say how to translate.
type Options struct {
	// Dialect is the name of the program's dialect; empty is swi.
	Dialect string
	// Main is the text of the main goal, or empty.
	Main string
	// SkipUnreadable, if set, lets the program run without the clauses that have
	// syntax errors. It is told how many they are, and returns Main.
	SkipUnreadable func(clauses int) string
	// Libraries are those that the program may use.
	Libraries []*engine.Library
	// Declarations take the directives with these keys, such as "go_func/2", out of the program.
	Declarations map[string]func(Directive)
}

// Directive is a directive that [Options.Declarations] has asked for.
type Directive struct {
	Goal         *frontend.Term
	Module, File string
	Pos          frontend.Pos
	// Machine is the one that the program is being loaded into.
	Machine *engine.Machine
}

// File is one of a program's own sources.
type File struct {
	// Name is as in diagnostics.
	Name, Text string
	// Module is the file's own, or the one that it was loaded into.
	Module string
	// IsModule says that Module is its own.
	IsModule bool

	frame *frame
}

// Translation is a program that has been loaded without its effects. It is for one goroutine.
type Translation struct {
	// Diagnostics are its errors and warnings.
	Diagnostics []frontend.Diagnostic

	*recorder
	roots   []string
	main    *tree
	skipped int // errors that do not stop the program
}

// Translate loads a program and checks it. It writes nothing, and reads only files.
func Translate(files []string, options Options) *Translation {
	t := translate(files, options)
	if t.syntaxErrors > 0 {
		t.suggestDialect(files)
	}
	return t
}

func translate(files []string, options Options) *Translation {
	m := engine.NewMachine(engine.NewProgram(nil, options.Libraries...))
	m.Grant(engine.ReadFiles)
	m.Settings.MemoryLimit = engine.MaxMemoryLimit
	r := &recorder{m: m, options: options, preds: map[*engine.Pred]*predRecord{}, names: newVocabulary()}
	t := &Translation{recorder: r}
	r.collect = func(d frontend.Diagnostic) { t.Diagnostics = append(t.Diagnostics, d) }
	threadOf(m).recorder, message.SettingOf(m).Collect = r, r.collect
	termio.Connect(m, nil, boundedWriter{&r.output}, nil)
	r.enclose()
	if t.failWith("", SetDialect(m, t.dialectOf(files))) {
		return t
	}
	for _, name := range files {
		t.failWith(name, m.Isolate(func() { t.loadRoot(name) }))
	}
	if options.SkipUnreadable != nil {
		t.options.Main, t.skipped = options.SkipUnreadable(t.syntaxErrors), t.syntaxErrors
	}
	if t.options.Main != "" {
		t.readMain()
	}
	if !t.Failed() {
		t.failWith("", m.Isolate(t.check))
	}
	return t
}

// dialectOf returns the program's dialect. If it starts with a saved state, that has one, and may have a main goal.
func (t *Translation) dialectOf(files []string) string {
	if len(files) == 0 || !endsLikeState(files[0]) {
		return t.options.Dialect
	}
	name := t.options.Dialect
	_ = t.m.Isolate(func() { // loading it reports any damage
		o := hostOrigin(files[0])
		state := openBundle(t.m, o, readData(t.m, o))
		if name = state.Dialect; state.Main != "" && t.options.Main == "" {
			t.setMain(image.Decode(state.Main))
		}
	})
	return name
}

// endsLikeState reports whether a file has the trailer of an image, and is no quick-load file.
func endsLikeState(name string) bool {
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
	return err == nil && image.IsContainer(trailer) && path.Ext(name) != quickLoadExtension
}

func (t *Translation) loadRoot(name string) {
	m := t.m
	found, searched, ok := search{m: m, from: []origin{{}}}.source(m.Atom(name))
	if exact := hostOrigin(name); exact.isFile() && strings.Contains(exact.name()[strings.LastIndex(exact.name(), "/")+1:], ".") {
		found, ok = exact, true
	}
	if !ok {
		t.collect(frontend.Diagnostic{File: name, Message: "no such file: searched " + strings.Join(searched, ", ")})
		return
	}
	t.roots = append(t.roots, found.shown)
	load(m, found, request{into: engine.AtomUser, when: ifNotLoaded})
}

func (t *Translation) readMain() {
	clause, err := frontend.ParseTerm(t.options.Main, termio.SyntaxOf(t.m, engine.AtomUser), termio.Ops(t.m, engine.AtomUser))
	if mistake, ok := errors.AsType[*frontend.SyntaxError](err); ok {
		t.collect(mistake.Diagnostic("-main", t.options.Main))
		return
	}
	if err != nil || !isCallable(clause.Term) {
		t.collect(frontend.Diagnostic{File: "-main", Message: "the main goal is not callable"})
		return
	}
	t.setMain(clause.Term)
}

func (t *Translation) setMain(goal *tree) {
	t.main = goal
	t.goals = append(t.goals, placedGoal{module: "user", file: "-main", goal: t.main})
	t.names.note(nil, t.main, false)
}

// failWith makes a diagnostic of an error, and reports whether there was one.
func (t *Translation) failWith(file string, err error) bool {
	if thrown, ok := err.(*engine.Exception); ok {
		t.collect(frontend.Diagnostic{File: file, Message: message.Describe(t.m, thrown)})
	} else if err != nil {
		t.collect(frontend.Diagnostic{File: file, Message: err.Error()})
	}
	return err != nil
}

// suggestDialect adds to the first error the dialects in which the program has none.
func (t *Translation) suggestDialect(files []string) {
	const largest = 4 << 20 // bytes of source that are worth loading again
	size := 0
	for _, file := range t.texts {
		size += len(file.Text)
	}
	var flags []string
	for _, d := range dialects(t.m) {
		options := Options{Dialect: d.Name, Libraries: t.options.Libraries}
		if d != programDialect(t.m) && size < largest && !translate(files, options).Failed() {
			flags = append(flags, "-dialect "+d.Name)
		}
	}
	if i := slices.IndexFunc(t.Diagnostics, isError); i >= 0 && len(flags) > 0 {
		t.Diagnostics[i].Message += " (the program loads with " + strings.Join(flags, " or ") + ")"
	}
}

func isError(d frontend.Diagnostic) bool { return d.Severity == frontend.Error }

// Failed reports whether there is an error, in which case nothing can be made of the program.
func (t *Translation) Failed() bool { return t.Fails(t.Diagnostics) }

// Fails is [Translation.Failed] for the diagnostics with more added.
func (t *Translation) Fails(diagnostics []frontend.Diagnostic) bool {
	return len(slices.DeleteFunc(slices.Clone(diagnostics), func(d frontend.Diagnostic) bool { return !isError(d) })) > t.skipped
}

// Machine returns the machine that the program was loaded into.
func (t *Translation) Machine() *engine.Machine { return t.m }

// Files returns the program's own sources, included ones too, in the order in which they were opened.
func (t *Translation) Files() []File {
	files := slices.Clone(t.texts)
	for i := range files {
		f := files[i].frame
		files[i].Module, files[i].IsModule = t.m.AtomText(f.into), f.module != 0
		if f.module != 0 {
			files[i].Module = t.m.AtomText(f.module)
		}
	}
	return files
}

// Exports returns the predicates that a module exports.
func (t *Translation) Exports(module string) (keys []ir.Key) {
	for _, functor := range moduleOf(t.m, t.m.Atom(module)).exports {
		keys = append(keys, keyOf(t.m, t.m.Pred(t.m.Atom(module), functor)))
	}
	return keys
}

// Image returns the program, for [Install]. Call it after [ir.Build], which may load libraries.
func (t *Translation) Image() string {
	m := t.m
	im := &image.Image{Dialect: programDialect(m).Name, Roots: t.roots, Libraries: t.preloads, Resources: t.resources}
	if t.main != nil {
		im.Main, _ = image.Encode(t.main) // it was read from text
	}
	if t.needsBase() {
		im.Base = workingDirectory()
	}
	kept := t.keptLibraries()
	keeps := func(path string) bool { return kept[path] || !strings.HasPrefix(path, libraryPrefix) }
	im.Loads = slices.DeleteFunc(slices.Clone(t.loads), func(l image.Load) bool { return !keeps(l.From) })
	for _, a := range t.autoloads {
		p, from := a.into, a.from
		if p.Imported() == from && p.Definition() == nil && keeps(moduleOf(m, p.Module.Name).file) && slices.Contains(t.preloads, a.path) {
			key := keyOf(m, p)
			im.Autoloads = append(im.Autoloads, image.Autoload{Into: key.Module, From: m.AtomText(from.Module.Name), Name: key.Name, Arity: key.Arity})
		}
	}
	for _, unit := range t.units {
		if !keeps(unit.frame.shown) {
			continue
		}
		u := image.Unit{Path: unit.frame.shown, Digest: unit.digest, Script: t.script(unit)}
		if unit.frame.module == 0 && unit.frame.library == nil {
			u.Into = m.AtomText(unit.frame.into)
		}
		im.Units = append(im.Units, u)
	}
	return im.String()
}

// keptLibraries returns the library files that the executable may load, as against those that only helped to translate it.
func (t *Translation) keptLibraries() map[string]bool {
	kept := map[string]bool{}
	for _, path := range t.preloads {
		kept[path] = true
	}
	for size := -1; size != len(kept); {
		size = len(kept)
		for _, l := range t.loads {
			if kept[l.From] || !strings.HasPrefix(l.From, libraryPrefix) {
				kept[l.Path] = true
			}
		}
	}
	return kept
}

// needsBase reports whether the program may look for files beside its sources. Only then does the image say where they were.
func (t *Translation) needsBase() bool {
	return slices.ContainsFunc([]string{"prolog_load_context", "source_file", "source_location", "module_property", "make"},
		func(name string) bool { return t.names.own[name]&^uint16(ordinal(name != "make")) != 0 })
}

// Libraries returns those that the program needs, in the order of [Options.Libraries]. The first is always among them.
func (t *Translation) Libraries() (needed []*engine.Library) {
	for i, library := range t.options.Libraries {
		if i == 0 || t.uses(library) {
			needed = append(needed, library)
		}
	}
	return needed
}

// Packages returns the import paths of [Translation.Libraries].
func (t *Translation) Packages() (paths []string) {
	for _, library := range t.Libraries() {
		paths = append(paths, library.Package)
	}
	return paths
}

// MayEnterTopLevel reports whether the program calls prolog/0 or break/0, or has no main goal.
func (t *Translation) MayEnterTopLevel() bool {
	isMain := func(record *predRecord) bool { return record.pred.Functor == engine.Functor(t.m.Atom("main"), 0) }
	return names(t.names.used, "prolog", 0) || names(t.names.used, "break", 0) ||
		t.main == nil && !names(t.names.used, "initialization", 1) && !names(t.names.used, "initialization", 2) && !slices.ContainsFunc(t.order, isMain)
}

func (t *Translation) uses(library *engine.Library) bool {
	if slices.ContainsFunc(t.units, func(unit *unitRecord) bool { return unit.frame.library == library }) {
		return true
	}
	for _, extension := range library.Extensions {
		if d, ok := extension.(*Dialect); ok && slices.Contains(t.dialects, d) {
			return true
		}
		if names, ok := extension.(LinkedBy); ok && names.isNamedIn(t.names.own) {
			return true
		}
	}
	if library.Module != "" && library.Module != "system" {
		return false
	}
	for _, table := range library.Builtins {
		for i := range table {
			if name, modes := table[i].Signature(); names(t.names.used, name, len(modes)) {
				return true
			}
		}
	}
	return false
}
