package loader

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/termio"
)

// Dialect is how the programs of one Prolog system are read and run. A library
// offers one by listing it among its [engine.Library.Extensions]. Only Name and
// Notation are required. Libraries are always written in the dialect swi.
type Dialect struct {
	// Name is what -dialect and expects_dialect/1 call it.
	Name     string
	Notation func() termio.Notation
	// Ops returns its operators. Without it they are those of swi.
	Ops func() *frontend.Ops
	// Setup sets the flags and settings of a machine whose whole program is in the dialect.
	Setup func(m *engine.Machine)

	// Module has the predicates that stand in front of the common ones: the
	// built-ins of a library with that Module, and what the Prelude defines.
	Module string
	// Prelude is a library file, such as "quintus/prelude.pl", that is loaded first.
	Prelude string
	// Folder is searched first for library(Name), and its modules are autoloaded
	// before the common ones. It needs a Module.
	Folder string

	// Connects makes grammar rules call 'C'/3.
	Connects bool
	// FinalExpansion keeps a grammar rule that term_expansion/2 gives from being translated.
	FinalExpansion bool
	// Inline gives compiled code the fast paths for its arithmetic, once the program is loaded.
	Inline func(m *engine.Machine) *ir.Inline
	// Rewrite is applied to each clause and directive after expansion. It must not change its argument.
	Rewrite func(m *engine.Machine, clause *frontend.Term) *frontend.Term
	// Redefinable reports whether programs may define a built-in of the standard.
	Redefinable func(name string, arity int) bool
	// Unknown runs in place of an unknown predicate, as [engine.Hooks.Unknown] does.
	Unknown func(m *engine.Machine, p *engine.Pred) engine.Code
	// AnnouncesAborts says that its abort/0 prints a message, so that none is needed when the goal has ended.
	AnnouncesAborts bool
	// FindFile is given the absolute path of a source that was not found, and may know another spelling.
	FindFile func(m *engine.Machine, path string) (string, bool)
}

// ExtensionName makes a dialect an [engine.Extension].
func (d *Dialect) ExtensionName() string { return d.Name }

var (
	swiDialect = &Dialect{Name: "swi", Notation: termio.SWINotation, Setup: func(m *machine) { m.Settings.NilIsReserved = true }}
	isoDialect = &Dialect{Name: "iso", Notation: termio.ISONotation, Ops: frontend.ISOOps, Setup: func(m *machine) {
		m.Settings.ISO, m.Settings.ListName, m.Settings.NilIsReserved = true, engine.AtomDot, false
		m.Define(m.Pred(engine.AtomSystem, engine.FunctorCaret), nil) // it is only a marker for bagof/3
	}}
)

// Dialects returns those that are linked.
func Dialects(m *engine.Machine) []*Dialect {
	return slices.AppendSeq([]*Dialect{swiDialect, isoDialect}, engine.ExtensionsOf[*Dialect](m.Program()))
}

func findDialect(m *machine, name string) (*Dialect, error) {
	var names []string
	for _, d := range Dialects(m) {
		if names = append(names, d.Name); d.Name == name || name == "" {
			return d, nil
		}
	}
	return nil, fmt.Errorf("unknown dialect %q: those linked are %s", name, strings.Join(names, ", "))
}

// ProgramDialect returns the dialect of the program as a whole.
func ProgramDialect(m *engine.Machine) *Dialect {
	if d := loaded(m).dialect; d != nil {
		return d
	}
	return swiDialect
}

// isAnnounced reports whether an exception is an abort that the dialect has already reported.
func isAnnounced(m *machine, thrown *engine.Exception) bool {
	return ProgramDialect(m).AnnouncesAborts && m.Load(thrown.Ball) == m.Atom("$aborted")
}

// dialectHere returns the dialect of the program's file that is being loaded, or else the program's.
func dialectHere(m *machine) *Dialect {
	if f := reading(m); f != nil && f.library == nil {
		return f.dialect
	}
	return ProgramDialect(m)
}

// SetDialect sets the dialect of a machine that has loaded nothing yet. The empty name is swi.
func SetDialect(m *engine.Machine, name string) error {
	d, err := findDialect(m, name)
	if err != nil {
		return err
	}
	sharedOf(m).update(func(p *program) { p.dialect = d })
	if d == swiDialect {
		d.Setup(m)
		return nil
	}
	m.Settings.OneNil = !d.Notation().OwnNil
	return m.Isolate(func() {
		if d.Setup != nil {
			d.Setup(m)
		}
		flags.Set(m, "emulated_dialect", m.Atom(d.Name))
		setSyntax(m, engine.AtomUser, d)
		if prepare(m, d) {
			m.SetParents(m.Module(engine.AtomUser), m.Module(m.Atom(d.Module)).Name)
		}
	})
}

// setSyntax makes a module read and write as a dialect does, and returns what undoes that.
func setSyntax(m *machine, module word, d *Dialect) (undo func()) {
	notation, ops := d.Notation(), frontend.SWIOps
	if d.Ops != nil {
		ops = d.Ops
	}
	oldNotation, oldOps := termio.OwnNotation(m, module), termio.SetRootOps(m, module, ops())
	termio.SetNotation(m, module, &notation)
	return func() {
		termio.SetRootOps(m, module, oldOps)
		termio.SetNotation(m, module, oldNotation)
	}
}

// prepare loads a dialect's predicates, and reports whether it has any.
func prepare(m *machine, d *Dialect) bool {
	notify(m, DialectUsed{d})
	if d.Module == "" {
		return false
	}
	name := m.Atom(d.Module)
	m.SetParents(m.Module(name), engine.AtomSystem)
	updateModule(m, name, func(info *moduleInfo) { info.library = true })
	if o, ok := libraryFile(m, d.Prelude); ok {
		notify(m, LibraryNeeded{o.path})
		loadQuietly(m, o)
	}
	return true
}

// adopt loads the rest of the file in a dialect. A module of the file's own takes
// it on for good. One that other files share gains only the predicates that it lacks.
func (f *frame) adopt(d *Dialect) {
	m, module := f.m, termio.SourceModule(f.m)
	f.dialect = d
	if undo := setSyntax(m, module, d); module != f.module {
		f.atEnd = append(f.atEnd, undo)
	}
	if prepare(m, d) {
		front := m.Module(m.Atom(d.Module)).Name
		m.SetParents(m.Module(module), append(otherParents(m, module, front), front)...)
	}
}

// qualifyDialectGoals makes the goals of a file in another dialect than the
// program's call that dialect's version of a predicate that both have.
func (f *frame) qualifyDialectGoals(t *tree) *tree {
	if f.library != nil || len(t.Args) == 0 || t.Name != ":-" && t.Name != "=>" || f.dialect == ProgramDialect(f.m) {
		return t
	}
	args := slices.Clone(t.Args)
	args[len(args)-1] = f.inDialect(args[len(args)-1], 0)
	return trees.WithArgs(t, args...)
}

func (f *frame) inDialect(goal *tree, depth int) *tree {
	m := f.m
	if !trees.IsCallable(goal) || trees.IsQualified(goal) || len(goal.Args) >= engine.MaxRegisters || depth > ir.MaxNesting {
		return goal
	}
	home := engine.AtomSystem
	if f.dialect.Module != "" {
		home = m.Atom(f.dialect.Module)
	}
	functor := engine.Functor(m.Atom(goal.Name), len(goal.Args))
	wanted, def := m.Resolve(m.Pred(home, functor))
	found, foundDef := m.Resolve(m.Pred(termio.SourceModule(m), functor))
	if def == nil || foundDef == nil {
		return goal
	}
	args, isMeta := slices.Clone(goal.Args), false
	for i := range min(len(def.Meta), len(args)) {
		if def.Meta[i] == '0' {
			args[i] = f.inDialect(args[i], depth+1)
		}
		isMeta = isMeta || engine.QualifiesArgument(def.Meta[i])
	}
	if goal = trees.WithArgs(goal, args...); found == wanted || foundDef.Flags&engine.FromLibrary == 0 {
		return goal
	}
	if goal = trees.Qualified(m.AtomText(home), goal); isMeta {
		return frontend.NewCompound("@", goal, frontend.NewAtom(m.AtomText(termio.SourceModule(m))))
	}
	return goal
}

func mustDialect(m *machine, name word) *Dialect {
	d, err := findDialect(m, m.AtomText(m.MustAtom(name)))
	if err != nil {
		panic(m.ErrorWith(m.Term("existence_error", m.Atom("dialect"), name), m.Atom(err.Error())))
	}
	return d
}

func expectsDialect(m *machine, a []word) {
	d := mustDialect(m, a[0])
	if f := reading(m); f != nil && f.dialect != d {
		f.adopt(d)
	}
}
