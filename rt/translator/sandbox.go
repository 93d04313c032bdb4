package translator

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// sandbox is how the translator runs the program's own goals. The machine can
// read files and do nothing else outside itself.
type sandbox struct {
	// guessing is set while a goal directive runs. It will run again in the executable, so nothing of it is kept.
	guessing bool
	// journal is the file whose hook is running. That will not run again, so its effects become steps.
	journal *loader.Loading
	// settings has the step that last set each global variable.
	settings map[string]*chunk
}

// suspend leaves the sandbox's goal and its budget for a while, to load a file.
func (r *recorder) suspend() (resume func()) {
	s := &r.sandbox
	m, guessing, journal, start := r.m, s.guessing, s.journal, r.m.Inferences()
	if journal != nil {
		r.journalOutput(*journal)
	} else if guessing {
		r.takeOutput() // the goal will write it again, so no hook may take it for its own
	}
	s.guessing, s.journal = false, nil
	budget, ctx := m.SetBudget(0), m.SetContext(context.Background())
	setting := message.SettingOf(m)
	collect := setting.Collect
	setting.Collect = r.collect
	return func() {
		s.guessing, s.journal, setting.Collect = guessing, journal, collect
		if m.SetContext(ctx); budget != 0 {
			m.SetBudget(budget + m.Inferences() - start)
		}
	}
}

// Hook runs an expansion hook or a condition, after the directives that it may depend on.
func (r *recorder) Hook(f loader.Loading, module, goal word, isCondition bool) bool {
	m, hook := r.m, goal
	if m.Is(goal, engine.FunctorComma) { // a test of the hook's result follows
		hook = m.Arg(goal, 1)
	}
	switch {
	case f.Library() != nil:
	case isCondition:
		r.beforeCondition(module, goal)
	case r.isOwnHook(hook):
		if p, _ := m.Resolve(m.Pred(module, m.FunctorOf(hook))); p != nil {
			r.beforeHook(p)
		}
	}
	r.flush()
	defer r.suspend()()
	r.sandbox.journal = &f
	m.SetBudget(m.Inferences() + longBudget)
	ok, err := m.TryOnce(module, goal)
	m.SetBudget(0)
	r.journalOutput(f)
	if _, halted := errors.AsType[*engine.Halt](err); halted || errors.Is(err, engine.ErrInferenceBudget) || errors.Is(err, engine.ErrWouldWait) {
		panic(m.ErrorWith(m.Term("resource_error", m.Atom("expansion")), m.Atom("a hook or a condition halted, or did not end")))
	}
	engine.Rethrow(err)
	return ok
}

// isOwnHook reports whether one of the program's own clauses may answer a call of an expansion hook.
func (r *recorder) isOwnHook(goal word) bool {
	m := r.m
	if m.AtomText(m.FunctorOf(goal).Name()) != "term_expansion" {
		return r.names.expandsGoals
	}
	term := m.Arg(goal, 1)
	if r.names.expanded[indicator{}] || !term.IsCallable() {
		return len(r.names.expanded) > 0
	}
	functor := m.FunctorOf(term)
	return r.names.expanded[indicator{m.AtomText(functor.Name()), functor.Arity()}]
}

func (r *recorder) takeOutput() string {
	_ = termio.Streams(r.m).Stdout.Flush() // it is in memory
	defer r.output.Reset()
	return r.output.String()
}

// enclose adapts the built-ins of the translator's machine to the sandbox.
func (r *recorder) enclose() {
	m, adapted := r.m, map[*engine.Pred]bool{}
	m.Settings.Timeless = true
	replace := func(name string, arity int, change func(*engine.Builtin)) {
		p := m.PredNamed("system", name, arity)
		if old := p.Definition(); old != nil && old.Builtin != nil && !adapted[p] {
			adapted[p] = true
			def, builtin := *old, *old.Builtin
			change(&builtin)
			def.Builtin = &builtin
			m.Define(p, &def)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.names.notable)) {
		for _, known := range r.names.notable[name] {
			if known.effects&lasting != 0 && known.arity > 0 && name != "erase" {
				replace(name, known.arity, func(b *engine.Builtin) { r.journalCalls(name, b) })
			}
		}
	}
	replace("getenv", 2, func(b *engine.Builtin) { b.Needs = 0 })
	replace("working_directory", 2, func(b *engine.Builtin) {
		b.Needs, b.Control = 0, nil
		b.Det = func(m *machine, a []word) bool { // it may be asked for, and not changed
			if !m.Unify(a[0], m.Atom(strings.TrimSuffix(loader.WorkingDirectory(), "/")+"/")) {
				return false
			} else if m.Compare(a[0], a[1]) != 0 {
				m.Require(engine.Environment)
			}
			return true
		}
	})
	replace("erase", 1, r.journalErase)
}

// boundedWriter keeps the start of what is written to it, so that a goal cannot fill the host's memory.
type boundedWriter struct{ buffer *bytes.Buffer }

func (w boundedWriter) Write(data []byte) (int, error) {
	const most = 16 << 20
	w.buffer.Write(data[:min(len(data), max(most-w.buffer.Len(), 0))])
	return len(data), nil
}
