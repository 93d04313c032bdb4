// Package grammar holds the built-ins that translate and run grammar rules.
package grammar

import (
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins is the table of this package.
var Builtins = []engine.Builtin{
	{Spec: "phrase(//Body, ?List) is nondet", Doc: "The grammar body describes the whole list.", Home: "$dcg", Control: phrase},
	{Spec: "phrase(//Body, ?List, ?Rest) is nondet", Doc: "The grammar body describes the list up to Rest.", Home: "$dcg", Control: phrase},
	{Spec: "call_dcg(//Body, ?State0, ?State) is nondet", Doc: "As phrase/3, for states that need not be lists.", Home: "$dcg", Control: callBody},
	{Spec: "dcg_translate_rule(+Rule, -Clause) is semidet", Doc: "Clause is the translation of a grammar rule.", Det: translateRule},
	{Spec: "dcg_translate_rule(+Rule, ?Layout0, -Clause, -Layout) is semidet", Doc: "As dcg_translate_rule/2; Layout is left unbound.", Det: translateRule},
	{Spec: "$dcg_translate_body(+Body, ?List, ?Rest, -Goal) is det", Doc: "Goal is the translation of a grammar body.", Det: translateBody},
	{Spec: "$append(?Front, ?Back, ?List) is nondet", Doc: "As append/3, for terminals that are a partial list.", Control: appendTerminals},
}

func phrase(m *machine, a []word) engine.Code {
	rest := engine.Nil
	if len(a) == 3 {
		rest = a[2]
	}
	if _, body := m.Strip(m.Caller(), a[0]); !m.IsString(body) {
		m.MustCallable(body)
	}
	for _, list := range [...]word{a[1], rest} {
		if m.Settings.ISO {
			m.MustPartialList(list)
		} else if !list.IsVar() && !list.IsCons() && list != engine.Nil {
			panic(m.TypeError("list", list))
		}
	}
	return run(m, a[0], a[1], rest)
}

func callBody(m *machine, a []word) engine.Code { return run(m, a[0], a[1], a[2]) }

func run(m *machine, body, list, rest word) engine.Code {
	module, body := m.Strip(m.Caller(), body)
	if m.Is(m.MustBound(body), engine.FunctorColon) {
		m.MustAtom(m.Arg(body, 1))
	}
	if isNonterminal(m, body) {
		return m.CallClosure(module, body, list, rest)
	}
	if length, tail := m.SkipList(body); tail == engine.Nil {
		var few [8]word
		return engine.ProceedIf(m.Unify(list, m.ListOnto(m.AppendItems(few[:0], body, length), rest)))
	}
	return m.CallGoal(module, termio.TranslateBody(m, body, list, rest, false))
}

func isNonterminal(m *machine, t word) bool {
	switch m.FunctorOf(t) {
	case engine.FunctorComma, engine.FunctorSemicolon, engine.FunctorBar, engine.FunctorArrow, engine.FunctorSoftArrow,
		engine.FunctorNot, engine.FunctorCurly, 0:
		return false
	}
	return !t.IsCons() && t != engine.Nil && t != engine.AtomCut && t != engine.AtomCurly
}

func translateRule(m *machine, a []word) bool {
	if !m.Is(m.MustBound(a[0]), engine.Functor(m.Atom("-->"), 2)) {
		return false
	}
	return m.Unify(a[len(a)/2], termio.TranslateRule(m, a[0], false))
}

func translateBody(m *machine, a []word) bool {
	return m.Unify(a[3], termio.TranslateBody(m, a[0], a[1], a[2], false))
}

func appendTerminals(m *machine, a []word) engine.Code {
	return m.CallClosure(engine.AtomSystem, m.Struct(engine.FunctorColon, m.Atom("lists"), m.Atom("append")), a[0], a[1], a[2])
}
