package loader

import (
	"fmt"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/termio"
)

// style is a set of the checks of style_check/1.
type style uint8

const (
	styleSingleton style = 1 << iota
	styleDiscontiguous
	styleMultiple // a predicate that another file has defined
)

// report prints or collects a diagnostic about the current source. term stands for it in the hooks.
func (f *frame) report(severity frontend.Severity, pos frontend.Pos, term word, text string) {
	if f.m.PredNamed("user", "message_hook", 3).Definition() != nil {
		notify(f.m, ClausesNeeded{})
	}
	d := frontend.Diagnostic{Severity: severity, File: f.source.shown, Pos: pos, Message: text, Line: f.source.lines.At(pos)}
	message.Report(f.m, term, d)
}

// warn reports a warning about the current clause. A script's were given when it was made.
func (f *frame) warn(term word, format string, args ...any) {
	if !f.quiet && f.library == nil {
		f.report(frontend.Warning, f.position(), term, fmt.Sprintf(format, args...))
	}
}

func (f *frame) position() frontend.Pos { return message.SettingOf(f.m).Pos }

func (f *frame) reportSyntax(mistake *frontend.SyntaxError) {
	m := f.m
	where := m.Term("file", m.Atom(f.source.path), engine.Int(int64(mistake.Pos.Line)), engine.Int(int64(mistake.Pos.Col-1)), engine.Zero)
	f.report(frontend.Error, mistake.Pos, termio.SyntaxError(m, mistake, where), "syntax error: "+mistake.Message)
	notify(m, Unreadable{})
}

// reportError reports an exception from loading a clause, and passes on anything that is none.
// It passes on an abort too, and what interrupts the loading of a library, such as a time limit.
func (f *frame) reportError(err error) {
	m := f.m
	thrown, ok := err.(*engine.Exception)
	if !ok || f.library != nil && f.thread.observer == nil || thrown.Ball[0] == m.Atom("$aborted") && f.thread.start == nil {
		engine.Rethrow(err)
	}
	engine.Rethrow(m.Isolate(func() {
		ball, severity, text := m.Load(thrown.Ball), frontend.Error, message.Describe(m, thrown)
		formal := ball
		if m.Is(ball, engine.FunctorError) {
			formal = m.Arg(ball, 1)
		}
		switch {
		case is(m, formal, "existence_error", 2) && m.Arg(formal, 1) == m.Atom("source_sink"):
			text = missingSource(m, m.Arg(formal, 2), m.Arg(ball, 2))
			if f.thread.observer != nil {
				severity = frontend.Warning // it may be there when the program runs, or never be called
			}
			defer notify(m, SourceMissing{Loading{f}, is(m, m.Arg(formal, 2), "library", 1)})
		case is(m, formal, "permission_error", 3) && m.Arg(formal, 2) == m.Atom("static_procedure") && isBuiltIn(m, m.Arg(formal, 3)):
			text = "no permission to redefine the built-in predicate " + termio.Quoted(m, m.Arg(formal, 3))
		}
		f.report(severity, f.position(), ball, text)
	}))
}

func isBuiltIn(m *machine, indicator word) bool {
	_, t := m.Strip(engine.AtomUser, indicator)
	return m.Is(t, engine.FunctorSlash) && m.Arg(t, 1).IsAtom() && m.Arg(t, 2).IsInt() &&
		IsReserved(m, engine.Functor(m.Arg(t, 1), int(m.Arg(t, 2).Int()&engine.MaxArity)))
}

func missingSource(m *machine, spec, context word) string {
	text := "cannot find " + termio.Quoted(m, spec)
	if is(m, context, "context", 2) && m.Arg(context, 2).IsAtom() {
		text += ": " + m.AtomText(m.Arg(context, 2))
	}
	return text
}

func (f *frame) checkSingletons() {
	if len(f.clause.Vars) == 0 || f.thread.styleOff&styleSingleton != 0 || f.library != nil {
		return
	}
	singletons := f.clause.Singletons()
	if len(singletons) == 0 {
		return
	}
	m, names := f.m, make([]string, len(singletons))
	for i, v := range singletons {
		names[i] = v.Name
	}
	text := "singleton variable" + [...]string{" ", "s "}[ordinal(len(names) > 1)] + strings.Join(names, ", ")
	term := m.Term("singletons", new(termio.Converter).Term(m, f.clause.Term), m.List(atoms(m, names)...))
	f.report(frontend.Warning, singletons[0].Pos, term, text)
}

func styleCheck(m *machine, a []word) engine.Code {
	specs, t := []word{m.MustBound(a[0])}, threadOf(m)
	if a[0].IsCons() || a[0] == engine.Nil {
		specs = m.MustList(a[0])
	}
	checks := map[string]style{"singleton": styleSingleton, "discontiguous": styleDiscontiguous, "multiple": styleMultiple}
	for _, spec := range specs {
		if !m.MustBound(spec).IsStruct() || len(m.Args(spec)) != 1 {
			panic(m.TypeError("style_name", spec))
		}
		sign, name := nameOf(m, spec), m.Arg(spec, 1)
		if sign == "?" && name.IsVar() {
			var on []word
			for _, each := range []string{"singleton", "discontiguous"} {
				if t.styleOff&checks[each] == 0 {
					on = append(on, m.Atom(each))
				}
			}
			return m.UnifyEach(name, on)
		}
		// The other checks are accepted, and have no effect.
		check, known := checks[options.Choice(m, "style_name", name, "singleton discontiguous multiple atom dollar string charset no_effect var_branches")]
		switch sign {
		case "+":
			t.styleOff &^= check
		case "-":
			t.styleOff |= check
		case "?":
			return engine.ProceedIf(known && t.styleOff&check == 0)
		default:
			panic(m.TypeError("style_name", spec))
		}
	}
	return engine.Proceed
}
