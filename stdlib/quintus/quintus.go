// Package quintus is the dialect of Quintus Prolog: release 1.0, with the
// syntax of later releases too. What must be fast is here, and the rest is in
// library/quintus/builtin.
package quintus

import (
	"embed"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/saved"
	"github.com/pl2go/pl2go/rt/termio"
)

type (
	machine = engine.Machine
	word    = engine.Word
	tree    = frontend.Term
)

const module = "$quintus"

//go:embed library
var embedded embed.FS

// Library is the dialect, for a program to link.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/quintus",
	Module:   module,
	Sources:  engine.LibraryFolder(embedded),
	Builtins: [][]engine.Builtin{arithmeticBuiltins, termBuiltins, characterBuiltins, databaseBuiltins, ancestorBuiltins, settingBuiltins},
	Extensions: []engine.Extension{&loader.Dialect{
		Name:           "quintus",
		Notation:       notation,
		Ops:            operators,
		Setup:          setup,
		Module:         module,
		Prelude:        "quintus/builtin/prelude.pl",
		Folder:         "quintus",
		Connects:       true,
		FinalExpansion: true,
		Inline:         inline,
		Rewrite:        rewrite,
		Redefinable:    redefinable,
		Unknown:        unknown,
	}},
}

func notation() termio.Notation {
	return termio.Notation{
		Syntax: frontend.Syntax{
			DoubleQuotes:   frontend.QuotesCodes,
			BackQuotes:     frontend.QuotesSymbol,
			Escapes:        frontend.EscapesNone,
			ListFunctor:    ".",
			RawControls:    true,
			ControlLayout:  true,
			Radix:          true,
			LoneQuoteCode:  true,
			PlusSign:       true,
			BarIsSemicolon: true,
			LooseOperators: true,
			PrefixPriority: true,
		},
		Style: termio.Style{FloatFormat: "%g"},
	}
}

func operators() *frontend.Ops {
	row := func(priority int, typ frontend.OpType, names string) frontend.OpRow {
		return frontend.OpRow{Priority: priority, Type: typ, Names: names}
	}
	return frontend.OpsOf(
		row(1200, frontend.XFX, ":- -->"),
		row(1200, frontend.FX, ":- ?-"),
		row(1150, frontend.FX, "dynamic multifile meta_predicate initialization volatile mode public"),
		row(1100, frontend.XFY, ";"),
		row(1050, frontend.XFY, "->"),
		row(1000, frontend.XFY, ","),
		row(900, frontend.FY, `\+ spy nospy`),
		row(700, frontend.XFX, `= is =.. == \== @< @> @=< @>= =:= =\= < > =< >=`),
		row(600, frontend.XFY, ":"),
		row(500, frontend.YFX, `+ - \/ /\`),
		row(500, frontend.FX, "+ -"),
		row(400, frontend.YFX, "/ // * << >> div"),
		row(300, frontend.XFX, "mod"),
		row(200, frontend.XFY, "^"),
	)
}

func setup(m *machine) {
	m.Settings.ListName, m.Settings.NilIsReserved, m.Settings.IntBeforeEqualFloat = engine.AtomDot, false, true
}

// builtIn lists the predicates of the ISO standard that Quintus has too.
const builtIn = `,/2 ;/2 ->/2 !/0 call/1 \+/1 true/0 fail/0 false/0 repeat/0 halt/0 op/3 current_op/3 read/1 read/2 ` +
	`write/1 write/2 writeq/1 writeq/2 nl/0 nl/1 open/3 close/1 flush_output/1 set_input/1 set_output/1 ` +
	`current_input/1 current_output/1 is/2 =:=/2 =\=/2 </2 >/2 =</2 >=/2 var/1 nonvar/1 atom/1 integer/1 float/1 ` +
	`number/1 atomic/1 functor/3 arg/3 =../2 =/2 ==/2 \==/2 @</2 @>/2 @=</2 @>=/2 compare/3 sort/2 keysort/2 ` +
	`asserta/1 assertz/1 clause/2 retract/1 setof/3 bagof/3 length/2 numbervars/3`

func redefinable(name string, arity int) bool {
	return arity > 9 || !slices.Contains(strings.Fields(builtIn), name+"/"+string(rune('0'+arity)))
}

// unknown hands the call of an unknown procedure to '$unknown'/1.
func unknown(m *machine, p *engine.Pred) engine.Code {
	if m.AtomText(flags.Unknown(m, p.Module.Name)) == "fail" {
		return engine.Fail
	}
	return m.CallGoal(m.Atom(module), m.Term("$unknown", m.Indicator(p)))
}

// complain prints an error, after which the goal that raised it fails.
func complain(m *machine, ball word) { message.Print(m, engine.AtomError, ball) }

// quietly runs f. If that raises an error of the program's making, it prints the error
// and reports false; or aborts, after reading past the end of a stream.
func quietly(m *machine, f func()) (ok bool) {
	defer func() { // not Machine.Protect, whose query costs more than writing a character
		if !ok {
			reportOrPassOn(m, recover())
		}
	}()
	f()
	return true
}

func reportOrPassOn(m *machine, panicked any) {
	if thrown, ok := panicked.(*engine.Exception); ok && len(thrown.Ball) > 0 {
		ball := m.Deref(m.Load(thrown.Ball))
		if m.Is(ball, engine.FunctorError) && !m.Is(m.Arg(ball, 1), engine.Functor(m.Atom("resource_error"), 1)) {
			if complain(m, ball); isPastEnd(m, m.Arg(ball, 1)) {
				panic(m.Exception(m.Atom("$aborted")))
			}
			return
		}
	}
	if panicked != nil {
		panic(panicked)
	}
}

func isPastEnd(m *machine, formal word) bool {
	return m.Is(formal, engine.Functor(m.Atom("permission_error"), 3)) && m.Arg(formal, 2) == m.Atom("past_end_of_stream")
}

var settingBuiltins = []engine.Builtin{
	{Spec: "$character_escapes(+On) is det", Doc: "Turns escape sequences on or off in the module that is being read.", Det: setEscapes},
	{Spec: "$grammar_rule(+Rule, -Clause) is semidet", Doc: "Clause is the translation of Rule, with 'C'/3 for its terminals.", Det: func(m *machine, a []word) bool {
		rule, wanted := a[0], a[1]
		var clause word
		return quietly(m, func() { clause = termio.TranslateRule(m, rule, true) }) && m.Unify(wanted, clause)
	}},
	{Spec: "$restore(+File, -Goal) is det", Doc: "Replaces the program with a saved state, whose main goal is Goal.", Needs: engine.ReadFiles,
		Control: func(m *machine, a []word) engine.Code {
			goal := a[1]
			return engine.ProceedIf(m.Unify(goal, saved.Restore(m, m.AtomText(m.MustAtom(a[0])))))
		}},
	{Spec: "$stream_term(+Stream, -Term) is det", Doc: "Term is how Quintus names an open Stream.", Det: streamTerm},
}

func setEscapes(m *machine, a []word) bool {
	on, here := m.MustBool(a[0]), termio.SourceModule(m)
	n := *termio.NotationOf(m, here)
	if n.Escapes, n.RawControls = frontend.EscapesNone, !on; on {
		n.Escapes = frontend.EscapesQuintus
	}
	termio.SetNotation(m, here, &n)
	return true
}

func streamTerm(m *machine, a []word) bool {
	s := termio.StreamOf(m, a[0])
	for _, alias := range [...]string{"user_input", "user_output", "user_error"} {
		if termio.Streams(m).ByAlias(alias) == s {
			return m.Unify(a[1], m.Atom(alias))
		}
	}
	return m.Unify(a[1], m.Term("$stream", engine.Int(s.ID()), engine.Int(1)))
}
