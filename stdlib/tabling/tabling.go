// Package tabling is table/1 and its kin: SLG resolution with local scheduling.
//
// The first call of a variant runs its clauses to exhaustion, gathering their
// answers in a table. A call that meets an unfinished table is suspended: its
// continuation is copied, and run once for each answer. The tables that depend
// on each other are completed together, by the oldest of them, and only then
// do answers leave that group. A negation of an unfinished table is delayed, and
// decided when the group completes. Each thread has its own tables.
package tabling

import (
	"embed"

	"github.com/pl2go/pl2go/rt/engine"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

//go:embed tabling.pl wfs.pl
var sources embed.FS

// Library is tabling, for a program to link.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/tabling",
	BuiltIn:  true,
	Builtins: [][]engine.Builtin{builtins},
	Sources:  sources,
}

var builtins = []engine.Builtin{
	{Spec: "table(:Specification) is det", Doc: "Makes the predicates remember their answers; a head such as path(_,_,min) also says how to aggregate them.", Effects: engine.Declares, Control: tablePredicates},
	{Spec: "untable(:Specification) is det", Doc: "Undoes table/1 and drops the tables of the predicates.", Control: untablePredicates},
	{Spec: "abolish_all_tables is det", Doc: "Drops every table; one that is being filled goes when it is complete.", Det: abolishAll},
	{Spec: "abolish_private_tables is det", Doc: "The same as abolish_all_tables/0, since every table belongs to one thread.", Det: abolishAll},
	{Spec: "abolish_module_tables(+Module) is det", Doc: "Drops the tables of the predicates that Module defines.", Det: abolishModule},
	{Spec: "abolish_table_subgoals(:Goal) is det", Doc: "Drops the tables of the calls that unify with Goal.", Det: abolishSubgoals},
	{Spec: "current_table(:Goal, -Table) is nondet", Doc: "Table is the table of a variant of Goal, or of any call if Goal is unbound.", Control: currentTable},
	{Spec: "tnot(0Goal) is semidet", Doc: "The tabled Goal has no answer, by the well-founded semantics.", Control: tabledNot},
	{Spec: "undefined is det", Doc: "Succeeds, and makes the answer that is being derived neither true nor false.", Control: undefined},
	{Spec: "call_delays(0Goal, -Condition) is nondet", Doc: "Goal holds if Condition does: true, or a conjunction of undefined goals.", Control: callDelays},
}

func abolishAll(m *machine, _ []word) bool {
	s := engine.Local[space](m)
	for _, pred := range s.predicates {
		s.abolish(pred, nil)
	}
	return true
}

func abolishModule(m *machine, a []word) bool {
	s, module := engine.Local[space](m), m.MustAtom(a[0])
	for _, pred := range s.predicates {
		if pred.spec.module == module {
			s.abolish(pred, nil)
		}
	}
	return true
}

func abolishSubgoals(m *machine, a []word) bool {
	module, goal := m.Strip(m.Caller(), a[0])
	if spec := specOfGoal(m, module, goal); spec != nil {
		s := engine.Local[space](m)
		pred := s.predicate(spec)
		s.abolish(pred, func(t *table) bool { return m.CanUnify(t.goal(m), goal) })
	}
	return true
}

func currentTable(m *machine, a []word) engine.Code {
	s := engine.Local[space](m)
	module, goal := m.Strip(m.Caller(), a[0])
	if !goal.IsVar() && !m.Is(goal, engine.FunctorColon) {
		spec := specOfGoal(m, module, goal)
		if spec == nil {
			return engine.Fail
		}
		t := s.predicate(spec).find(s.callKey(m, spec, m.Args(goal)))
		return engine.ProceedIf(t != nil && m.Unify(a[1], m.NewBlob(t)))
	}
	var found []word
	for _, pred := range s.predicates {
		for _, t := range pred.tables {
			switch {
			case t == nil:
			case !goal.IsVar():
				found = append(found, m.Pair(m.Qualify(pred.spec.module, t.goal(m)), m.NewBlob(t)))
			case pred.spec.module == module:
				found = append(found, m.Pair(t.goal(m), m.NewBlob(t)))
			}
		}
	}
	return m.UnifyEach(m.Pair(goal, a[1]), found)
}

// specOfGoal returns how the predicate that goal calls is tabled, or nil.
func specOfGoal(m *machine, module, goal word) *spec {
	if _, def := m.Resolve(m.Pred(module, m.FunctorOf(m.MustCallable(goal)))); def != nil {
		if w, ok := def.Body.(*wrapper); ok {
			return w.spec
		}
	}
	return nil
}
