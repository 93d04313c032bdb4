package loader

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/termio"
)

// Outcome is how a goal ended, as the exit status that it stands for.
type Outcome int

// The outcomes.
const (
	Succeeded Outcome = iota
	Failed
	Raised
)

// directive acts on ":- goal".
func (f *frame) directive(goal *tree) {
	m := f.m
	switch {
	case goal.Is("encoding", 1): // the text has been decoded accordingly
		if name := goal.Args[0]; name.Kind != frontend.Atom || !frontend.KnownEncoding(name.Name) {
			panic(m.DomainError("encoding", new(termio.Converter).Term(m, name)))
		}
	case goal.Is("include", 1):
		f.include(new(termio.Converter).Term(m, goal.Args[0]))
	case goal.Is("module", 2) || goal.Is("module", 3):
		f.declareModule(goal)
	case f.observer != nil:
		f.observer.Directive(Loading{f}, goal)
	default:
		f.runDirective(termio.SourceModule(m), new(termio.Converter).Term(m, goal))
	}
}

// Attempt runs a goal once, and undoes its bindings. It passes on any error that is no exception.
func Attempt(m *engine.Machine, module, goal engine.Word) (bool, *engine.Exception) {
	var q engine.Query
	ok, err := q.StartGoal(m, module, goal)
	if cleanupErr := q.Undo(); err == nil {
		err = cleanupErr
	}
	thrown, isException := err.(*engine.Exception)
	if !isException {
		engine.Rethrow(err)
	}
	return ok && err == nil, thrown
}

// runDirective runs a goal, and reports its failure or its error.
func (f *frame) runDirective(module, goal word) {
	if ok, thrown := Attempt(f.m, module, goal); !ok {
		f.reportOutcome("directive", f.m.Qualify(module, goal), thrown)
	} else if f.library == nil {
		noteLasting(f.m, module, goal)
	}
}

// runInitialization runs the initialization goals of a file that has been loaded.
// Those for the program wait for the outermost file, and come last.
func (f *frame) runInitialization() {
	for i := 0; i < len(f.inits); i++ {
		f.initialize(f.inits[i])
	}
	if outer := f.parent; outer != nil && f.library == nil {
		outer.programGoals = append(outer.programGoals, f.programGoals...)
		return
	}
	f.runProgramGoals()
}

func (f *frame) runProgramGoals() {
	for len(f.programGoals) > 0 {
		goal := f.programGoals[0]
		f.programGoals = f.programGoals[1:]
		f.initialize(goal)
	}
}

// initializeNow is initialize/0.
func initializeNow(m *machine, _ []word) {
	var open []*frame
	for f := threadOf(m).top; f != nil; f = f.parent {
		open = append(open, f)
	}
	for _, f := range slices.Backward(open) {
		f.runProgramGoals()
	}
}

// initialize runs an initialization goal of a file that has been loaded.
func (f *frame) initialize(init initGoal) {
	m, place := f.m, *message.SettingOf(f.m)
	if f.observer != nil && f.library == nil {
		f.observer.Initialization(Loading{f}, new(termio.Converter).Tree(m, m.Load(init.goal)))
		return
	}
	running := f.thread.initializing
	f.thread.initializing = appended(running, init.goal)
	defer func() { f.thread.initializing = running }()
	engine.Rethrow(m.Isolate(func() {
		goal := m.Load(init.goal)
		ok, thrown := Attempt(m, engine.AtomUser, goal)
		if ok {
			return
		}
		f.source = &source{origin: origin{shown: init.file}, outer: f.source}
		f.at(init.file, init.pos)
		defer func() {
			f.source = f.source.outer
			f.at(place.File, place.Pos)
		}()
		f.reportOutcome("initialization", goal, thrown)
	}))
}

// reportOutcome reports that a goal raised an error, or else that it failed.
func (f *frame) reportOutcome(kind string, goal word, thrown *engine.Exception) {
	m, outcome := f.m, Failed
	if thrown != nil {
		outcome = Raised
		if !isAnnounced(m, thrown) {
			f.reportError(thrown)
		}
	} else {
		term := m.Term("goal_failed", goal, m.Atom(kind))
		f.report(frontend.Warning, f.position(), term, message.Text(m, term))
	}
	if start := f.thread.start; start != nil && f.replaying {
		start.outcome = max(start.outcome, outcome)
	}
}

func initialization(m *machine, goal word, when string) bool {
	goal = m.Qualify(m.Caller(), m.MustBound(goal))
	m.MustCallable(m.Arg(goal, 2))
	stored, f := m.StoreForever(goal), reading(m)
	if when == "main" {
		sharedOf(m).update(func(p *program) { p.mainGoal = stored })
		return true
	}
	sharedOf(m).update(func(p *program) {
		if when == "prepare_state" {
			p.prepareGoals = appended(p.prepareGoals, stored)
		} else if f != nil && f.library == nil || f == nil && when == "restore" {
			p.startGoals = appended(p.startGoals, stored)
		}
	})
	switch {
	case when == "restore" || when == "restore_state" || when == "prepare_state":
	case when == "now" || f == nil:
		return termio.Try(m, engine.AtomUser, goal)
	case when == "program":
		f.programGoals = append(f.programGoals, initGoal{stored, f.source.shown, f.position()})
	default:
		f.inits = append(f.inits, initGoal{stored, f.source.shown, f.position()})
	}
	return true
}

// RunHaltHooks runs the goals given to at_halt/1, once. It reports whether none of them cancelled the halt.
func RunHaltHooks(m *engine.Machine) bool {
	t := threadOf(m)
	if t.halting {
		return true
	}
	t.halting = true
	defer func() { t.halting = false }()
	for {
		var next engine.Stored
		sharedOf(m).update(func(p *program) {
			if next = nil; len(p.haltGoals) > 0 {
				next, p.haltGoals = p.haltGoals[0], p.haltGoals[1:]
			}
		})
		if next == nil {
			return true
		}
		goal := m.Load(next)
		switch ok, thrown := Attempt(m, engine.AtomUser, goal); {
		case thrown != nil && is(m, m.Load(thrown.Ball), "cancel_halt", 1):
			message.Print(m, m.Atom("informational"), m.Load(thrown.Ball))
			return false
		case thrown != nil:
			message.Print(m, engine.AtomError, m.Load(thrown.Ball))
		case !ok:
			message.Print(m, m.Atom("warning"), m.Term("goal_failed", goal, m.Atom("at_halt")))
		}
	}
}

// halt needs no capability: it stops the machine, whose host decides whether the process ends.
func halt(m *machine, status int64) engine.Code {
	if threadOf(m).observer == nil {
		if !RunHaltHooks(m) {
			return engine.Fail
		}
	}
	panic(engine.Stop{Err: &engine.Halt{Status: int(status)}})
}

func atHalt(m *machine, a []word) bool {
	goal := m.StoreForever(m.Qualify(m.Caller(), m.MustCallable(a[0])))
	inDirective := reading(m) != nil
	sharedOf(m).update(func(p *program) {
		if inDirective {
			p.haltGoals = appended(p.haltGoals, goal)
		} else {
			p.haltGoals = append([]engine.Stored{goal}, p.haltGoals...)
		}
	})
	return true
}

var directiveBuiltins = []engine.Builtin{
	{Spec: "initialization(:Goal) is det", Doc: "Runs Goal once the file has been loaded.", Effects: engine.Declares | engine.CallsArgument,
		Control: control(func(m *machine, a []word) bool { return initialization(m, a[0], "after_load") })},
	{Spec: "initialization(:Goal, +When) is det", Doc: "Runs Goal now, after_load, as the program's main goal, or when a saved state starts.", Effects: engine.Declares | engine.CallsArgument,
		Control: control(func(m *machine, a []word) bool {
			return initialization(m, a[0], options.Choice(m, "initialization_type", a[1], "now after_load main program restore restore_state prepare_state"))
		})},
	{Spec: "initialize is det", Doc: "Runs the goals of initialization(Goal, program) that are still waiting.", Control: action(initializeNow)},
	{Spec: "at_initialization(:Goal) is det", Doc: "Runs Goal when a saved state starts.", Effects: engine.CallsArgument,
		Det: func(m *machine, a []word) bool { return initialization(m, a[0], "restore") }},
	{Spec: "halt is erroneous", Doc: "Ends the program with status 0, or 1 if the flag on_error or on_warning asks for it.", ISO: true,
		Control: func(m *machine, _ []word) engine.Code { return halt(m, int64(message.ExitStatus(m))) }},
	{Spec: "halt(+Status) is erroneous", Doc: "Runs the at_halt/1 goals, and ends the program with Status.", ISO: true,
		Control: func(m *machine, a []word) engine.Code { return halt(m, m.MustInt(a[0])) }},
	{Spec: "at_halt(:Goal) is det", Doc: "Runs Goal when the program ends.", Effects: engine.Declares | engine.CallsArgument, Det: atHalt},
	{Spec: "cancel_halt(+Reason) is erroneous", Doc: "In an at_halt/1 goal, makes halt/1 fail.",
		Control: func(m *machine, a []word) engine.Code { return m.Throw(m.Term("cancel_halt", a[0])) }},
	{Spec: "style_check(+Spec) is nondet", Doc: "Turns a warning on with +, off with -, or asks about it with ?.", Effects: engine.Declares, Control: styleCheck},
	{Spec: "include(+File) is det", Doc: "As a directive, reads File in its place.", Det: onlyDirective("include")},
	{Spec: "encoding(+Encoding) is det", Doc: "As a directive, gives the encoding of the rest of the file.", Det: onlyDirective("encoding")},
}

func onlyDirective(name string) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		panic(m.Error(m.Term("context_error", m.Atom("nodirective"), m.Term(name, a...))))
	}
}

// control makes a deterministic built-in one that may replace definitions.
func control(det func(*machine, []word) bool) func(*machine, []word) engine.Code {
	return func(m *machine, a []word) engine.Code { return engine.ProceedIf(det(m, a)) }
}

// action is control for a built-in that always succeeds.
func action(act func(*machine, []word)) func(*machine, []word) engine.Code {
	return func(m *machine, a []word) engine.Code {
		act(m, a)
		return engine.Proceed
	}
}
