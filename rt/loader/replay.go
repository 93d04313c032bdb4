package loader

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// startUp is the running of an image's script.
type startUp struct {
	outcome Outcome
	// later has the static predicates of the image, for a directive that calls one before its clauses.
	later map[engine.Link]laterStep
	// ahead has those that were defined for that reason.
	ahead map[*engine.Pred]bool
}

type laterStep struct {
	image.Step
	path string
}

// Install gives a new machine a program, and loads the libraries that were
// compiled with it.
func Install(m *engine.Machine, data string) error {
	im, err := image.Parse(data)
	if err != nil {
		return fmt.Errorf("cannot start the program: %w", err)
	}
	if im.Base == "" {
		im.Base = WorkingDirectory()
	}
	sharedOf(m).update(func(p *program) { p.image = im })
	if err := SetDialect(m, im.Dialect); err != nil {
		return err
	}
	return m.Isolate(func() {
		flags.Set(m, "saved_program", engine.AtomTrue)
		for _, name := range im.Libraries {
			loadQuietly(m, imageOrigin(m, name))
		}
		for _, a := range im.Autoloads {
			m.Import(m.PredNamed(a.Into, a.Name, a.Arity), m.PredNamed(a.From, a.Name, a.Arity))
		}
	})
}

// Start loads an installed program's files, which runs their directives and
// initialization goals in order. It prints the failures and errors of those,
// and returns the worst. The error is that of a halt or another [engine.Stop].
func Start(m *engine.Machine) (Outcome, error) {
	t, start := threadOf(m), &startUp{}
	t.start = start
	defer func() { t.start = nil }()
	err := m.Isolate(func() {
		for _, name := range loaded(m).image.Roots {
			load(m, imageOrigin(m, name), request{into: engine.AtomUser, when: ifNotLoaded, isScript: true})
		}
		setAsideWrongGuesses(m)
		if p := mainPred(m); p != nil && p.Definition().Watch != nil {
			def := *p.Definition()
			def.Watch = nil
			m.Define(p, &def)
		}
	})
	return start.outcome, err
}

// Settle decodes all that is still encoded, which must be done before the machine is frozen.
func Settle(m *engine.Machine) error { return m.Isolate(func() { database.Settle(m) }) }

// mainPred returns the program's main/0: that of the module user, or of the first of its files that has one.
func mainPred(m *machine) *engine.Pred {
	modules := []word{engine.AtomUser}
	if im := loaded(m).image; im != nil {
		for _, name := range im.Roots {
			if record := loaded(m).file(imageOrigin(m, name).path); record != nil && record.module != 0 {
				modules = append(modules, record.module)
			}
		}
	}
	for _, module := range modules {
		if p, def := m.Resolve(m.Pred(module, engine.Functor(m.Atom("main"), 0))); def != nil && def.Flags&engine.FromLibrary == 0 {
			return p
		}
	}
	return nil
}

// RunMain runs the main goal of a started program: the one that it was translated
// with, that of initialization(Goal, main), or else main/0 unless a directive
// has called that. It reports whether there was one, and prints a failure or an error.
func RunMain(m *engine.Machine) (ran bool, outcome Outcome, err error) {
	err = m.Isolate(func() {
		var goal word
		if p := loaded(m); p.image != nil && p.image.Main != "" {
			goal = new(termio.Converter).Term(m, image.Decode(p.image.Main))
		} else if p.mainGoal != nil {
			goal = m.Load(p.mainGoal)
		} else if main := mainPred(m); main != nil && !sharedOf(m).mainCalled.Load() {
			goal = m.Qualify(main.Module.Name, main.Functor.Name())
		} else {
			return
		}
		ran = true
		switch ok, thrown := Attempt(m, engine.AtomUser, goal); {
		case thrown != nil && isAnnounced(m, thrown):
			outcome = Raised
		case thrown != nil:
			outcome = Raised
			message.Report(m, m.Load(thrown.Ball), frontend.Diagnostic{Message: "error: " + message.Describe(m, thrown)})
		case !ok:
			outcome = Failed
			term := m.Term("goal_failed", m.Qualify(engine.AtomUser, goal), m.Atom("main"))
			message.Report(m, term, frontend.Diagnostic{Severity: frontend.Warning, Message: message.Text(m, term)})
		}
	})
	return ran, outcome, err
}

// HasEntryPoint reports whether a started program has a main goal, main/0 or an initialization goal.
func HasEntryPoint(m *engine.Machine) bool {
	return NamesMainGoal(m) || len(loaded(m).startGoals) > 0 || mainPred(m) != nil
}

// NamesMainGoal reports whether a started program was translated with a main goal, or has initialization(Goal, main).
func NamesMainGoal(m *engine.Machine) bool {
	p := loaded(m)
	return p.image != nil && p.image.Main != "" || p.mainGoal != nil
}

// imageOrigin returns the origin of a path in the image.
func imageOrigin(m *machine, name string) origin {
	if strings.HasPrefix(name, image.LibraryPrefix) {
		o, ok := libraryFile(m, name)
		if !ok {
			panic(m.ErrorWith(m.Term("existence_error", m.Atom("source_sink"), m.Atom(name)), m.Atom("it is not linked into this executable")))
		}
		return o
	}
	if isAbsolute(name) || name == image.StatePath {
		return origin{path: name, shown: name, virtual: name == image.StatePath}
	}
	return origin{path: path.Join(loaded(m).image.Base, name), shown: name}
}

func standsFor(im *image.Image, unit *image.Unit, o origin) bool {
	if unit.Path == o.path {
		return true
	}
	return o.onHost() && path.Base(unit.Path) == path.Base(o.path) && path.Join(im.Base, unit.Path) == o.path
}

// hasUnit reports whether the image has a file, which the host then need not.
func hasUnit(m *machine, o origin) bool {
	im := loaded(m).image
	return bundledUnit(m, o) != nil || im != nil && o.onHost() && slices.ContainsFunc(im.Units, func(unit image.Unit) bool { return standsFor(im, &unit, o) })
}

// isStillToLoad reports whether a module is one that a script of the image declares, and has not yet. Such a
// module exists from the start, for its compiled code, but a program that asks may do so to decide whether to load it.
func isStillToLoad(m *machine, module word) bool {
	im := loaded(m).image
	if im == nil || module == engine.AtomUser || module == engine.AtomSystem || moduleOf(m, module).file != "" {
		return false
	}
	declared := &sharedOf(m).declared
	if declared.Load() == nil {
		declared.Store(new(declaredModules(im)))
	}
	return slices.Contains(*declared.Load(), m.AtomText(module))
}

func declaredModules(im *image.Image) (names []string) {
	for _, unit := range im.Units {
		for step := range image.Steps(unit.Script) {
			if step.Kind != image.Directive {
				continue
			}
			if goal := image.Decode(step.Terms); goal.Is("module", 2) || goal.Is("module", 3) {
				names = append(names, goal.Args[0].Name)
				break
			}
		}
	}
	return names
}

// foundAtTranslation returns the file that the same goal found when the program was translated.
func foundAtTranslation(m *machine, spec word) (origin, bool) {
	f, im := threadOf(m).top, loaded(m).image
	if f == nil || !f.replaying || im == nil {
		return origin{}, false
	}
	key := specKey(m, spec)
	for _, l := range im.Loads {
		if l.Spec == key && l.From == f.source.shown {
			return imageOrigin(m, l.Path), true
		}
	}
	return origin{}, false
}

// specKey returns a specification as text. An absolute path may have been computed, so only its end counts.
func specKey(m *machine, spec word) string {
	if spec = m.Deref(spec); spec.IsAtom() && isAbsolute(m.AtomText(spec)) {
		base := WorkingDirectory()
		if im := loaded(m).image; im != nil {
			base = im.Base
		}
		return strings.TrimPrefix(m.AtomText(spec), base)
	}
	options := termio.Options{Module: engine.AtomSystem, Quoted: true, IgnoreOps: true}
	return termio.Text(m, spec, &options)
}

// claimUnit returns the script that stands for a load of a file, or nil if its text is to be read.
func claimUnit(m *machine, o origin, into word) *image.Unit {
	p := loaded(m)
	if p.image == nil {
		return nil
	}
	var used *image.Unit
	for i := range p.image.Units {
		unit := &p.image.Units[i]
		switch {
		case !standsFor(p.image, unit, o) || unit.Into != "" && unit.Into != m.AtomText(into):
		case slices.Contains(p.replayed, i):
			used = unit
		case unit.Digest != 0 && m.Granted(engine.ReadFiles) && o.isFile() && image.Digest(readSource(m, o, "")) != unit.Digest:
			setAsideUnit(m, unit)
			return nil
		default:
			sharedOf(m).update(func(p *program) { p.replayed = appended(p.replayed, i) })
			return unit
		}
	}
	if used != nil && m.Granted(engine.ReadFiles) && o.isFile() {
		return nil
	}
	return used
}

// replay loads a file from its script.
func (f *frame) replay(script string) {
	f.replaying, f.quiet = true, true
	own := f.source
	defer func() { f.source = own }()
	for step := range image.Steps(script) {
		if f.source = own; step.File != "" {
			f.source = &source{origin: f.includedOrigin(step.File), outer: own}
		}
		f.at(f.source.shown, frontend.Pos{Line: int32(step.Line), Col: 1})
		f.guard(func() { f.replayStep(step) })
	}
}

func (f *frame) includedOrigin(name string) origin {
	if i := slices.IndexFunc(f.includes, func(o origin) bool { return o.shown == name }); i >= 0 {
		return f.includes[i]
	}
	o := imageOrigin(f.m, name)
	f.includes = append(f.includes, o)
	return o
}

func (f *frame) replayStep(step image.Step) {
	m, module := f.m, f.m.Atom(step.Module)
	if step.Kind >= image.Clauses {
		f.replayClauses(m.Pred(module, engine.Functor(m.Symbol(step.Name), step.Arity)), step)
		return
	}
	goal := image.Decode(step.Terms)
	if goal.Is("module", 2) {
		f.declareModule(goal)
	} else if term := new(termio.Converter).Term(m, goal); step.Kind == image.Directive {
		f.runDirective(module, term)
	} else {
		Attempt(m, module, term)
	}
}

func (f *frame) replayClauses(p *engine.Pred, step image.Step) {
	m, start := f.m, f.thread.start
	if start != nil && start.ahead[p] && isWhole(step) {
		delete(start.ahead, p)
		f.defined[p], f.preds = false, append(f.preds, linkOf(p))
		return
	}
	f.claim(p, step.Line)
	installClauses(m, p, step, f.source.shown)
}

// installClauses gives p the clauses of a step, and its compiled code if that still stands for them.
func installClauses(m *machine, p *engine.Pred, step image.Step, file string) {
	hadClauses := database.TableOf(m, p) != nil
	AddEncoded(m, p, step, file)
	if m.Program().HasEntry(linkOf(p)) && (!isWhole(step) || p.Definition().Flags&engine.Dynamic != 0 || hadClauses) {
		m.SetAside(p)
	}
	def := *p.Definition()
	def.Entry = m.Entry(linkOf(p))
	if step.Name == "main" && step.Arity == 0 && threadOf(m).start != nil && def.Flags&engine.FromLibrary == 0 {
		def.Watch = func(m *machine) { sharedOf(m).mainCalled.Store(true) }
	}
	m.Define(p, &def)
}

// defineAhead defines a static predicate that a directive calls before the script has come
// to its clauses, since compiled code would find it. It reports whether p resolves now.
func (s *startUp) defineAhead(m *machine, p *engine.Pred) bool {
	if s == nil || moduleOf(m, p.Module.Name).library {
		return false
	}
	if s.later == nil {
		s.later, s.ahead = map[engine.Link]laterStep{}, map[*engine.Pred]bool{}
		for _, unit := range loaded(m).image.Units {
			if unit.Digest != 0 || strings.HasPrefix(unit.Path, image.LibraryPrefix) {
				continue
			}
			for step := range image.Steps(unit.Script) {
				if isWhole(step) {
					s.later[linkOf(m.PredNamed(step.Module, step.Name, step.Arity))] = laterStep{step, unit.Path}
				}
			}
		}
	}
	for _, module := range lineage(m, p.Module.Name, nil) {
		target := m.Pred(module, p.Functor)
		step, ok := s.later[linkOf(target)]
		if !ok || !s.awaits(m, target, step.path) {
			continue
		}
		s.ahead[target] = true
		m.Define(target, &engine.Definition{File: step.path, Line: step.Line})
		installClauses(m, target, step.Step, step.path)
		return true
	}
	return false
}

// awaits reports whether the script has yet to define p: if it has, p has been abolished since.
func (s *startUp) awaits(m *machine, p *engine.Pred, file string) bool {
	for f := threadOf(m).top; f != nil; f = f.parent {
		if _, done := f.defined[p]; done {
			return false
		}
	}
	record := loaded(m).file(imageOrigin(m, file).path)
	return !s.ahead[p] && (record == nil || !slices.Contains(record.preds, linkOf(p)))
}
