// Package translator loads a program without its effects, and tells what to compile and link.
//
// It observes the loader, and writes each file down as a script of clauses and
// directives, which an executable replays. It runs declarations, hooks and
// conditions, and tries the other directives only if the loading may depend on
// them. What a goal may do is asked of one call graph.
package translator

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/rt/translator/internal/callgraph"
)

type (
	machine = engine.Machine
	word    = engine.Word
	tree    = frontend.Term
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
	// KeepGoing makes warnings of the errors in clauses and declarations, and leaves those out.
	KeepGoing bool
	// Checking says that the program will not run, and makes an error of a library that is missing.
	Checking bool
	// Embedded says that Go code will call the program, with any goal.
	Embedded bool
	// Paths are added to file_search_path/2.
	Paths []SearchPath
	// Libraries are those that the program may use.
	Libraries []*engine.Library
	// Declarations take the directives with these keys, such as "go_func/2", out of the program.
	Declarations map[string]func(Directive)
	// Restart, if set, is called when the program is about to be loaded again, into another machine.
	Restart func()
}

// SearchPath is a directory that an alias stands for.
type SearchPath struct{ Alias, Directory string }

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

	loading loader.Loading
}

// Translation is a program that has been loaded without its effects. It is for one goroutine.
type Translation struct {
	*recorder
	roots   []string
	main    *tree
	skipped int // errors that do not stop the program
	// lastSkippable is the index of the last error that KeepGoing would make a warning.
	lastSkippable *int
	ahead         *outlook
	paths         []SearchPath
}

// Translate loads a program and checks it. It writes nothing, and reads only files.
func Translate(files []string, options Options) *Translation {
	t := translate(files, options, 0)
	if t.trials.wanted > 0 {
		if options.Restart != nil {
			options.Restart()
		}
		t = translate(files, options, t.trials.wanted)
	}
	if t.lastSkippable != nil && t.Failed() && !options.Checking {
		t.Diagnostics[*t.lastSkippable].Message += " (-keep-going skips the clauses that cannot be loaded)"
	}
	if t.syntaxErrors > 0 {
		t.suggestDialect(files)
	}
	return t
}

// translate gives the first patient goal directives the long budget.
func translate(files []string, options Options, patient int) *Translation {
	m := engine.NewMachine(engine.NewProgram(nil, options.Libraries...))
	m.Grant(engine.ReadFiles)
	m.Settings.MemoryLimit = engine.MaxMemoryLimit
	r := &recorder{m: m, options: options, preds: map[*engine.Pred]*predRecord{}, names: newMentions(options.Libraries)}
	r.graph, r.trials = callgraph.New(m, r.rules), trials{patient: patient, lastCall: map[*engine.Pred]int{}}
	t := &Translation{recorder: r, paths: options.Paths}
	message.SettingOf(m).Collect = r.collect
	loader.Observe(m, r)
	termio.Connect(m, &r.trials, boundedWriter{&r.output}, nil)
	r.enclose()
	if t.failWith("", loader.SetDialect(m, t.dialectOf(files))) {
		return t
	}
	for _, name := range files {
		t.failWith(name, m.Isolate(func() { t.loadRoot(name) }))
	}
	if len(files) == 0 && len(options.Paths) > 0 { // they are steps of the first file
		t.roots = []string{"search paths"}
		t.failWith("", loader.ConsultText(m, t.roots[0], ""))
	}
	t.skipMistakes()
	if options.SkipUnreadable != nil {
		t.options.Main = options.SkipUnreadable(t.syntaxErrors)
		if !options.KeepGoing {
			t.skipped = t.syntaxErrors
		}
	}
	t.loadsLater = t.names.effects&engine.Loads != 0 && t.rulesLoad()
	if t.options.Main != "" {
		t.readMain()
	}
	t.announceAssignments()
	if !t.Failed() {
		t.failWith("", m.Isolate(t.check))
	}
	return t
}

// skipMistakes deals with the errors of loading that belong to a clause, after which the loading went on.
func (t *Translation) skipMistakes() {
	for i, d := range t.Diagnostics {
		switch {
		case d.Severity != frontend.Error || d.Pos.Line == 0:
		case t.options.KeepGoing:
			t.Diagnostics[i].Severity = frontend.Warning
		default:
			t.lastSkippable = &i
		}
	}
}

// rulesLoad reports whether a rule of the program may load a file.
func (t *Translation) rulesLoad() bool {
	loads := func(clause *tree) bool { return trees.IsRule(clause) && t.names.count(clause, engine.Loads) > 0 }
	return slices.ContainsFunc(t.order, func(record *predRecord) bool { return isOwn(record) && slices.ContainsFunc(record.trees, loads) })
}

// dialectOf returns the program's dialect. If it starts with a saved state, that has one, and may have a main goal.
func (t *Translation) dialectOf(files []string) string {
	if len(files) == 0 {
		return t.options.Dialect
	}
	state := loader.ReadState(t.m, files[0])
	if state == nil {
		return t.options.Dialect
	}
	if state.Main != "" && t.options.Main == "" {
		t.setMain(image.Decode(state.Main))
	}
	return state.Dialect
}

func (t *Translation) loadRoot(name string) {
	found, searched := loader.LoadScript(t.m, name)
	if found == "" {
		t.collect(frontend.Diagnostic{File: name, Message: "no such file: searched " + strings.Join(searched, ", ")})
		return
	}
	t.roots = append(t.roots, found)
}

func (t *Translation) readMain() {
	clause, err := frontend.ParseTerm(t.options.Main, termio.SyntaxOf(t.m, engine.AtomUser), termio.Ops(t.m, engine.AtomUser))
	if mistake, ok := errors.AsType[*frontend.SyntaxError](err); ok {
		t.collect(mistake.Diagnostic("-main", t.options.Main))
		return
	}
	if err != nil || !trees.IsCallable(clause.Term) {
		t.collect(frontend.Diagnostic{File: "-main", Message: "the main goal is not callable"})
		return
	}
	t.setMain(clause.Term)
}

func (t *Translation) setMain(goal *tree) {
	t.main = goal
	t.goals = append(t.goals, placedGoal{callgraph.Goal{Module: "user", Term: goal}, "-main"})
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
	for _, d := range loader.Dialects(t.m) {
		options := Options{Dialect: d.Name, Libraries: t.options.Libraries, Paths: t.paths}
		if d != loader.ProgramDialect(t.m) && size < largest && !translate(files, options, 0).Failed() {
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
		into, own := files[i].loading.Modules()
		files[i].Module, files[i].IsModule = t.m.AtomText(cmp.Or(own, into)), own != 0
	}
	return files
}

// Exports returns the predicates that a module exports.
func (t *Translation) Exports(module string) (keys []ir.Key) {
	for _, functor := range loader.ModuleOf(t.m, t.m.Atom(module)).Exports {
		keys = append(keys, loader.KeyOf(t.m, t.m.Pred(t.m.Atom(module), functor)))
	}
	return keys
}
