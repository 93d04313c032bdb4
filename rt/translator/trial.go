package translator

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/rt/translator/internal/callgraph"
)

// A goal directive runs when the program starts. It is also tried at translation,
// without its outside effects, if the rest of the loading may depend on it: at
// once if it may load or declare, and else when a hook or a condition needs it.

const (
	// trialBudget is the inferences that a trial may make at first: about a second's worth.
	trialBudget = 20_000_000
	// longBudget is those of a hook, a condition, or a trial that one of them waits for. It only stops a loop.
	longBudget = 2_000_000_000
)

const (
	affectsLoading = engine.Loads | engine.Declares | engine.AddsToSource | engine.CallsAnything
	changesState   = engine.AddsClause | engine.RemovesClauses | engine.Remembers | affectsLoading
	usesState      = engine.ReadsState | engine.ReadsProgram | changesState
)

// trial is a goal directive.
type trial struct {
	callgraph.Goal
	number  int
	place   string
	summary callgraph.Summary
	// stop says why it was cut short, if it was. exhausted says that more inferences might have helped.
	stop      string
	exhausted bool
}

// trials are the goal directives of a program.
type trials struct {
	// pending have not been needed so far. unfinished were cut short, and nothing has depended on that yet.
	pending, unfinished []*trial
	// The first patient trials get the long budget. wanted is how many should have.
	patient, wanted int
	// addsRules says that one may have asserted a rule, so that a dynamic predicate may do anything.
	addsRules bool
	// lastCall has the number of the last one that may call each predicate, and lastLook of one that may call or read any.
	lastCall map[*engine.Pred]int
	lastLook int
	// hooks says which of the program's hooks use the state, as of a version of the call graph.
	hooks        map[*engine.Pred]bool
	hooksVersion int
	// input is called when the trial that is running reads the standard input.
	input func()
}

// goalDirective takes note of a goal, and tries it now if it has one of the urgent effects.
func (r *recorder) goalDirective(file loader.Loading, goal callgraph.Goal, urgent engine.Effects) {
	r.goalsRun++
	r.changes++
	source, _ := file.Source()
	t := &trial{Goal: goal, number: r.goalsRun, place: fmt.Sprintf("%s:%d", source, file.Position().Line)}
	t.summary = r.graph.Reach([]callgraph.Goal{goal}, nil)
	if r.trials.addsRules && t.summary.Effects&engine.ReadsState != 0 {
		t.summary.Effects |= engine.CallsAnything
	}
	r.trials.addsRules = r.trials.addsRules || t.summary.AddsRules
	for _, p := range t.summary.Preds {
		r.trials.lastCall[p] = t.number
	}
	if t.summary.Effects&(engine.CallsAnything|engine.ReadsProgram) != 0 {
		r.trials.lastLook = t.number
	}
	if _, plain := trees.Strip("", goal.Term); trees.IsCallable(plain) && plain.Name == "main" {
		return
	}
	t.summary.Preds = nil
	r.trials.pending = append(r.trials.pending, t)
	changesClauses := t.summary.Direct&(engine.AddsClause|engine.RemovesClauses) != 0
	if t.summary.Effects&urgent != 0 || changesClauses && urgent == affectsLoading {
		r.runPending()
	}
}

// Initialization takes an initialization goal like a goal directive at the end of its file.
func (r *recorder) Initialization(file loader.Loading, goal *tree) {
	urgent := affectsLoading
	if len(r.open) == 1 {
		urgent = engine.Loads // nothing is left to read
	}
	r.goalDirective(file, callgraph.Goal{Module: "user", Term: goal}, urgent)
}

// runPending runs the goal directives so far, in order.
func (r *recorder) runPending() {
	m := r.m
	if len(r.trials.pending) == 0 {
		return
	}
	r.flush()
	defer r.suspend()()
	pending, in, out := r.trials.pending, termio.Input(m), termio.Output(m)
	r.trials.pending, r.sandbox.guessing = nil, true
	message.SettingOf(m).Collect = func(frontend.Diagnostic) {}
	for _, t := range pending {
		r.try(t)
		if t.stop != "" && t.summary.Effects&changesState != 0 {
			r.trials.unfinished = append(r.trials.unfinished, t)
		}
	}
	m.SetBudget(0)
	if !in.Closed() && !out.Closed() {
		termio.SetInput(m, in)
		termio.SetOutput(m, out)
	}
	r.takeOutput()
}

// try runs a goal. Its failure and its errors are the executable's to report.
func (r *recorder) try(t *trial) {
	m, budget := r.m, int64(trialBudget)
	if t.number <= r.trials.patient {
		budget = longBudget
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	outer := r.trials.input
	defer func() { r.trials.input = outer }()
	r.trials.input = cancel
	m.SetContext(ctx)
	m.SetBudget(m.Inferences() + budget)
	m.TakeRefused()
	err := m.Isolate(func() { loader.Attempt(m, m.Atom(t.Module), new(termio.Converter).Term(m, t.Term)) })
	switch refused := m.TakeRefused(); {
	case ctx.Err() != nil:
		t.stop = "it reads the standard input"
	case refused != 0:
		t.stop = "it needs the capability " + refused.String()
	case errors.Is(err, engine.ErrWouldWait):
		t.stop = "it waits for something"
	case errors.Is(err, engine.ErrInferenceBudget):
		t.stop, t.exhausted = fmt.Sprintf("it had not ended after %d million inferences", budget/1_000_000), true
	}
}

// Read is the standard input, which is empty. A trial that asks for it has gone as far as it can.
func (t *trials) Read([]byte) (int, error) {
	if t.input != nil {
		t.input()
	}
	return 0, io.EOF
}

// Len tells the stream that reading never waits.
func (*trials) Len() int { return 0 }

// dependOn notes that what is being loaded may depend on the unfinished trials that are relevant.
// One that only lacked inferences gets more, in another translation. Any other is a warning.
func (r *recorder) dependOn(what string, relevant func(*trial) bool) {
	if len(r.trials.unfinished) == 0 || r.sandbox.guessing || len(r.open) == 0 || r.top().file.Library() != nil {
		return
	}
	var others, found []*trial
	for _, t := range r.trials.unfinished {
		if relevant(t) {
			found = append(found, t)
		} else {
			others = append(others, t)
		}
	}
	r.trials.unfinished = others
	for _, t := range found {
		if t.exhausted {
			r.trials.wanted = max(r.trials.wanted, t.number)
		}
		text := fmt.Sprintf("%s may depend on the directive at %s, whose trial was cut short: %s", what, t.place, t.stop)
		r.top().file.Warn(r.m.Term("trial_cut_short", r.m.Atom(t.place), r.m.Atom(t.stop)), text)
	}
}

func anyTrial(*trial) bool { return true }

func mayAffectLoading(t *trial) bool { return t.summary.Effects&affectsLoading != 0 }

// mayYetDeclare tells the trials that visibly load or declare, and could have gone on to do so.
func mayYetDeclare(t *trial) bool {
	return t.exhausted && t.summary.Own&(engine.Loads|engine.Declares) != 0
}

// beforeCondition catches up with the directives, if a condition can see what they did.
func (r *recorder) beforeCondition(module, condition word) {
	m := r.m
	if len(r.trials.pending)+len(r.trials.unfinished) == 0 {
		return
	}
	goal := callgraph.Goal{Module: m.AtomText(module), Term: new(termio.Converter).Tree(m, condition)}
	if r.graph.Reach([]callgraph.Goal{goal}, nil).Effects&usesState == 0 {
		r.dependOn("this condition", mayYetDeclare)
		return
	}
	r.runPending()
	r.dependOn("this condition", anyTrial)
}

// beforeHook is the same for one of the program's hooks.
func (r *recorder) beforeHook(hook *engine.Pred) {
	t := &r.trials
	if len(t.pending)+len(t.unfinished) == 0 || r.sandbox.guessing {
		return
	}
	if t.hooks == nil || t.hooksVersion != r.graph.Version() {
		t.hooks, t.hooksVersion = map[*engine.Pred]bool{}, r.graph.Version()
	}
	if _, known := t.hooks[hook]; !known {
		t.hooks[hook] = r.graph.Reach(nil, []*engine.Pred{hook}).Effects&usesState != 0
	}
	if t.hooks[hook] || t.addsRules {
		r.runPending()
		r.dependOn(loader.KeyOf(r.m, hook).String(), anyTrial)
	}
}

// isUnseen reports whether no goal directive since the start of a chunk may have called its predicate.
func (r *recorder) isUnseen(c *chunk) bool {
	return max(r.trials.lastCall[c.pred], r.trials.lastLook) <= c.goalsRun
}
