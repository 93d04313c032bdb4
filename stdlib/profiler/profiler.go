// Package profiler is the optional library that says where a program's time goes:
// profile/1 and its kin, and profiles for go tool pprof.
package profiler

import (
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

type (
	word    = engine.Word
	machine = engine.Machine
)

// Library is what a program links to be profiled.
var Library = &engine.Library{
	Package:    "github.com/pl2go/pl2go/stdlib/profiler",
	BuiltIn:    true,
	Builtins:   [][]engine.Builtin{builtins},
	Extensions: []engine.Extension{starter{}},
}

// defaultRows is how many predicates a report lists.
const defaultRows = 25

var builtins = []engine.Builtin{
	{Spec: "profile(0Goal) is semidet", Doc: "Runs Goal once, and lists the predicates that took the most time.", Control: func(m *machine, a []word) engine.Code {
		return profile(m, a[0], view{rows: defaultRows})
	}},
	{Spec: "profile(0Goal, +Options) is semidet", Doc: "As profile/1; ports(false) samples the code as it is instead of counting calls. Options: top, cumulative, ports. Hints: sample_rate. Unsupported: time.", Control: func(m *machine, a []word) engine.Code {
		return profile(m, a[0], viewOfOptions(m, a[1]))
	}},
	{Spec: "profile(0Goal, +Style, +Number) is semidet", Doc: "As profile/1, listing Number predicates in the Style plain or cumulative.", Control: func(m *machine, a []word) engine.Code {
		return profile(m, a[0], viewOfStyle(m, a[1], a[2]))
	}},
	{Spec: "show_profile(+Options) is det", Doc: "Lists the last profile again; a number stands for top(Number). Options: top, cumulative.", Det: func(m *machine, a []word) bool {
		if m.IsInteger(a[0]) {
			return of(m).show(m, view{rows: m.MustInt(a[0])})
		}
		return of(m).show(m, viewOfOptions(m, a[0]))
	}},
	{Spec: "show_profile(+Style, +Number) is det", Doc: "Lists Number predicates of the last profile, in the Style plain or cumulative.", Det: func(m *machine, a []word) bool {
		return of(m).show(m, viewOfStyle(m, a[0], a[1]))
	}},
	{Spec: "profiler(-Old, +New) is det", Doc: "Turns the profiler on or off, and keeps what it has gathered.", Control: switchProfiler},
	{Spec: "reset_profiler is det", Doc: "Turns the profiler off, and forgets what it has gathered.", Control: func(m *machine, _ []word) engine.Code {
		of(m).reset(m)
		return engine.Proceed
	}},
	{Spec: "noprofile(:Predicates) is det", Doc: "Counts the time and the calls of Predicates as their caller's.", Effects: engine.Declares, Det: hide},
	{Spec: "profile_data(-Rows) is det", Doc: "Rows has predicate(Indicator, Calls, OwnSeconds, TotalSeconds) for each predicate in the last profile.", Det: func(m *machine, a []word) bool {
		var terms []word
		for _, r := range of(m).rows(false) {
			terms = append(terms, m.Term("predicate", m.Indicator(r.pred), m.NewInt(r.calls), m.NewFloat(r.own.Seconds()), m.NewFloat(r.total.Seconds())))
		}
		return m.Unify(a[0], m.List(terms...))
	}},
}

func profile(m *machine, goal word, v view) engine.Code {
	p, module := of(m), m.Caller()
	if v.sampled {
		return sampleGoal(m, module, goal, v)
	}
	p.reset(m)
	p.start(m)
	ok, err := m.TryOnce(module, goal)
	p.stop(m)
	if _, catchable := err.(*engine.Exception); err == nil || catchable {
		p.show(m, v)
	}
	engine.Rethrow(err)
	return engine.ProceedIf(ok)
}

func switchProfiler(m *machine, a []word) engine.Code {
	p := of(m)
	if !m.Unify(a[0], engine.Bool(p.running)) {
		return engine.Fail
	}
	if wanted := m.Deref(a[1]); wanted == m.Atom("cputime") || wanted == m.Atom("walltime") || m.MustBool(wanted) {
		p.start(m)
	} else {
		p.stop(m)
	}
	return engine.Proceed
}

func hide(m *machine, a []word) bool {
	type spec struct{ module, term word }
	for pending := []spec{{m.Caller(), a[0]}}; len(pending) > 0; {
		module, t := m.Strip(pending[len(pending)-1].module, pending[len(pending)-1].term)
		pending = pending[:len(pending)-1]
		switch m.Spend(1); {
		case t == engine.Nil:
		case t.IsCons() || m.Is(t, engine.FunctorComma):
			pending = append(pending, spec{module, m.Arg(t, 2)}, spec{module, m.Arg(t, 1)})
		case m.Is(t, engine.FunctorSlash):
			module, name := m.Strip(module, m.Arg(t, 1))
			arity := m.MustInt(m.Arg(t, 2))
			if arity < 0 || arity >= engine.MaxRegisters {
				panic(m.DomainError("predicate_indicator", t))
			}
			p := m.Pred(module, engine.Functor(m.MustAtom(name), int(arity)))
			if target, _ := m.Resolve(p); target != nil {
				p = target
			}
			of(m).hidden[p] = true
		default:
			panic(m.Expected("predicate_indicator", t))
		}
	}
	return true
}

// view says what a report lists.
type view struct {
	rows       int64
	cumulative bool
	sampled    bool // no calls are counted
}

func viewOfOptions(m *machine, options word) view {
	v := view{rows: defaultRows}
	for o := range ioarg.Options(m, options, "profile_option") {
		switch o.Name {
		case "top":
			v.rows = m.MustInt(o.Value)
		case "cumulative":
			v.cumulative = o.Bool(m)
		case "ports":
			v.sampled = o.Value == engine.AtomFalse
		case "time":
			o.Choice(m, "cpu", "wall")
			o.Unsupported(m)
		}
	}
	return v
}

func viewOfStyle(m *machine, style, rows word) view {
	name := m.AtomText(m.MustAtom(style))
	if name != "plain" && name != "cumulative" {
		panic(m.DomainError("profile_style", style))
	}
	return view{rows: m.MustInt(rows), cumulative: name == "cumulative"}
}

func (p *profiler) show(m *machine, v view) bool {
	style := m.Atom("plain")
	if v.cumulative {
		style = m.Atom("cumulative")
	}
	m.Unobserved(func() {
		hook := m.PredNamed("prolog", "show_profile_hook", 2)
		if hook.Definition() == nil || !m.Once(hook.Module.Name, m.Struct(hook.Functor, style, m.NewInt(v.rows))) {
			termio.Put(m, termio.Output(m), p.report(m, v))
		}
	})
	return true
}
