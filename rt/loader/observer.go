package loader

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
)

// Observer follows the loading of a program, and has the say in what of it runs.
// The translator is one. Its methods may raise errors, as built-ins do.
type Observer interface {
	// Begin comes before a file loads, and end after its initialization goals.
	// Only if it takes the file are the next four methods called for that.
	Begin(file Loading) (takes bool, end func())
	// Clause reports whether the observer will give the clause to the machine, when that is needed.
	Clause(file Loading, p *engine.Pred, clause *frontend.Term) (deferred bool)
	// Directive stands in for the running of a directive.
	Directive(file Loading, goal *frontend.Term)
	// Initialization stands in for the running of an initialization goal, unless the file is a library's.
	Initialization(file Loading, goal *frontend.Term)
	// Hook runs a hook or the condition of ":- if", and keeps its bindings.
	Hook(file Loading, module, goal engine.Word, isCondition bool) bool
	// Notice is told what else happens.
	Notice(Event)
}

// Observe gives a machine that has loaded nothing an observer.
func Observe(m *engine.Machine, o Observer) { threadOf(m).observer = o }

// Event is one of the types below.
type Event interface{ event() }

type (
	// TextRead is the text of a file, or of one that it includes.
	TextRead struct {
		Loading
		Text string
	}
	// ModuleDeclared has the header of a file, with the name that the module got.
	ModuleDeclared struct {
		Loading
		Header *frontend.Term
	}
	// SourceMissing follows the report that a directive asks for a file which is not there.
	// The standard input counts as one.
	SourceMissing struct {
		Loading
		IsLibrary bool
	}
	// FileFound is the end of a search for a source.
	FileFound struct{ image.Load }
	// LibraryNeeded names a library file that no directive asks for, and that the program cannot do without.
	LibraryNeeded struct{ Path string }
	// Imported is an import by autoloading, from the file at Path.
	Imported struct {
		Into, From *engine.Pred
		Path       string
	}
	// DialectUsed comes when the program, or a file of it, takes on a dialect.
	DialectUsed struct{ *Dialect }
	// Redefining comes before a predicate loses its clauses to another load.
	Redefining struct{ *engine.Pred }
	// ClausesNeeded comes before the loader looks at clauses, or calls Hook if that is set.
	ClausesNeeded struct{ Hook *engine.Pred }
	// Unreadable follows the report of a syntax error.
	Unreadable struct{}
)

func (TextRead) event()       {}
func (ModuleDeclared) event() {}
func (SourceMissing) event()  {}
func (FileFound) event()      {}
func (LibraryNeeded) event()  {}
func (Imported) event()       {}
func (DialectUsed) event()    {}
func (Redefining) event()     {}
func (ClausesNeeded) event()  {}
func (Unreadable) event()     {}

func notify(m *machine, event Event) {
	if o := threadOf(m).observer; o != nil {
		o.Notice(event)
	}
}

func beforeCalling(m *machine, hook *engine.Pred) { notify(m, ClausesNeeded{hook}) }

// announce tells any observer that the file begins, and returns what tells it of the end.
func (f *frame) announce() (end func()) {
	o := f.thread.observer
	if o == nil {
		return func() {}
	}
	takes, end := o.Begin(Loading{f})
	if takes {
		f.observer = o
	}
	return end
}

// Loading is one loading of a file, as an [Observer] sees it. It is comparable.
type Loading struct{ f *frame }

// Path returns the file's path, as diagnostics and images have it.
func (l Loading) Path() string { return l.f.shown }

// Source returns the path of the text that is being read, and whether that is an included one.
func (l Loading) Source() (path string, included bool) {
	return l.f.source.shown, l.f.source.outer != nil
}

// Position returns where the current clause starts.
func (l Loading) Position() frontend.Pos { return l.f.position() }

// Library returns the library that has the file, or nil.
func (l Loading) Library() *engine.Library { return l.f.library }

// Modules returns the module that the file is loaded into, and its own or else 0.
func (l Loading) Modules() (into, own engine.Word) { return l.f.into, l.f.module }

// Run runs a directive, and reports its failure or its error.
func (l Loading) Run(module, goal engine.Word) { l.f.runDirective(module, goal) }

// Warn reports a warning about the current clause. term stands for it in the message hooks.
func (l Loading) Warn(term engine.Word, text string) {
	l.f.report(frontend.Warning, l.f.position(), term, text)
}
