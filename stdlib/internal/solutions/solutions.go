// Package solutions has the built-ins that gather the answers of a goal, apart from findall/3.
package solutions

import (
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/sorting"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "bagof(?Template, ^Goal, -Bag) is nondet", Doc: "For each binding of Goal's free variables, Bag lists Template for each answer; there is at least one.", ISO: true, Control: grouper{}.start},
	{Spec: "setof(?Template, ^Goal, -Set) is nondet", Doc: "As bagof/3, with each list sorted and without duplicates.", ISO: true, Control: grouper{sets: true}.start},
	{Spec: "^(?Variable, 0Goal) is nondet", Doc: "Runs Goal; at the top of the goal of bagof/3 it keeps Variable from being free.", Control: func(m *machine, a []word) engine.Code {
		return m.CallGoal(m.Caller(), a[1])
	}},
	{Spec: "$free_variable_set(^Quantified, -Goal, -Witness) is det", Doc: "Witness is v(...) of the variables in Quantified that no ^ binds.", Det: func(m *machine, a []word) bool {
		module, goal, free := freeVariables(m, engine.Nil, a[0])
		return m.Unify(a[1], m.Qualify(module, goal)) && m.Unify(a[2], m.Compound(m.Char('v'), free...))
	}},
	{Spec: "$bag_start(+Name, ?Template, ?Quantified, +Variables, ?Bag, -Witness, -Row) is det", Doc: "What bagof/3 or setof/3 does before a compiled goal: Row is what to gather.", Det: func(m *machine, a []word) bool {
		m.RunningAs(m.Pred(engine.AtomSystem, engine.Functor(mustBagName(m, a[0]), 3)))
		witness, row := startBag(m, a[1], variablesOutside(m, m.Cons(a[1], a[2]), a[3]), a[4])
		return m.Unify(a[5], witness) && m.Unify(a[6], row)
	}},
	{Spec: "$bag_end(+Name, ?Witness, +Rows, -Bag) is nondet", Doc: "What bagof/3 or setof/3 does after a compiled goal.", Control: func(m *machine, a []word) engine.Code {
		name, witness := mustBagName(m, a[0]), m.Deref(a[1])
		mustBeRows(m, witness, a[2])
		return grouper{sets: m.AtomText(name) == "setof"}.finishAll(m, witness, m.Deref(a[2]), a[3])
	}},
	{Spec: "findnsols(+N, ?Template, 0Goal, -Results) is nondet", Doc: "As findall/3, giving the answers N at a time; N may be count(N), changed between chunks.", Control: func(m *machine, a []word) engine.Code {
		return findChunks(m, a, engine.Nil)
	}},
	{Spec: "findnsols(+N, ?Template, 0Goal, -Results, ?Tail) is nondet", Doc: "As findnsols/4, with Results ending in Tail.", Control: func(m *machine, a []word) engine.Code {
		return findChunks(m, a, a[4])
	}},
}

// freeVariables takes the ^ and module prefixes off a goal, and returns the
// variables of what is left that are neither under a ^ nor in template, until its next call.
func freeVariables(m *machine, template, quantified word) (module, goal word, free []word) {
	module, goal = m.Strip(m.Caller(), quantified)
	for steps := len(m.Heap); m.Is(goal, engine.FunctorCaret); module, goal = m.Strip(module, m.Cell(goal, 2)) {
		if steps -= 3; steps < 0 {
			panic(m.RepresentationError("acyclic_term"))
		}
		template = m.Cons(m.Cell(goal, 1), template)
	}
	return module, goal, variablesOutside(m, template, goal)
}

func variablesOutside(m *machine, template, goal word) []word {
	bound := m.AppendVariables(engine.Local[workspace](m).variables[:0], template)
	return m.AppendVariables(bound, goal)[len(bound):]
}

// workspace spares most calls an allocation.
type workspace struct{ variables [32]word }

// grouper is bagof/3 or setof/3. Its frame saves the witness, or [] if the goal
// has no free variable, the list of all answers, and the result.
type grouper struct{ sets bool }

func (g grouper) start(m *machine, a []word) engine.Code {
	template, result := a[0], a[2]
	module, goal, free := freeVariables(m, template, a[1])
	m.MustCallable(goal)
	witness, row := startBag(m, template, free, result)
	answers := m.NewVar()
	m.Continue(g, witness, answers, result)
	return m.FindAll(module, row, goal, answers, engine.Nil)
}

func startBag(m *machine, template word, free []word, result word) (witness, row word) {
	if m.Settings.ISO {
		m.MustPartialList(result)
	}
	if len(free) == 0 {
		return engine.Nil, template
	}
	if witness = free[0]; len(free) > 1 {
		witness = m.Compound(m.Char('v'), free...)
	}
	return witness, m.Pair(witness, template)
}

func mustBagName(m *machine, name word) word {
	if name = m.MustAtom(name); m.AtomText(name) != "bagof" && m.AtomText(name) != "setof" {
		panic(m.DomainError("bagof_or_setof", name))
	}
	return name
}

// mustBeRows checks what compiled code always gets right, as any program can call its helpers.
func mustBeRows(m *machine, witness, rows word) {
	if _, tail := m.SkipList(rows); tail != engine.Nil {
		panic(m.Expected("list", rows))
	}
	for rows = m.Deref(rows); witness != engine.Nil && rows != engine.Nil; rows = m.Tail(rows) {
		if !m.Is(m.Head(rows), engine.FunctorPair) {
			panic(m.Expected("pair", m.Head(rows)))
		}
	}
}

func (g grouper) Resume(m *machine, saved []word) engine.Code {
	return g.finishAll(m, saved[0], m.Deref(saved[1]), saved[2])
}

func (g grouper) finishAll(m *machine, witness, answers, result word) engine.Code {
	if answers == engine.Nil {
		return engine.Fail
	}
	if witness == engine.Nil {
		return engine.ProceedIf(m.Unify(result, g.finish(m, answers)))
	}
	if left, right := shareWitnessVariables(m, answers); len(left) > 0 {
		m.Continue(engine.ResumeFunc(g.group), witness, answers, result)
		return m.CallGoal(engine.AtomSystem, m.Struct(engine.FunctorEqual, m.List(left...), m.List(right...)))
	}
	return g.group(m, []word{witness, answers, result})
}

func (g grouper) group(m *machine, saved []word) engine.Code {
	witness, answers, result := saved[0], m.Deref(saved[1]), saved[2]
	groups, members := make([]word, 0, 32), make([]word, 0, 32)
	for rest := sorting.ByKey(m, answers); rest != engine.Nil; {
		key := m.Arg(m.Head(rest), 1)
		for members = members[:0]; rest != engine.Nil && m.Identical(key, m.Cell(m.Head(rest), 1)); rest = m.Tail(rest) {
			members = append(members, m.Arg(m.Head(rest), 2))
		}
		groups = append(groups, m.Pair(key, g.finish(m, m.List(members...))))
	}
	return m.UnifyEach(m.Pair(witness, result), groups)
}

func (g grouper) finish(m *machine, list word) word {
	if g.sets {
		return sorting.Set(m, list)
	}
	return list
}

// shareWitnessVariables gives all witnesses the same first variable, second
// variable and so on, which makes those that are variants identical. Attributed
// variables must wake their goals, so it returns them as lists still to unify.
func shareWitnessVariables(m *machine, answers word) (left, right []word) {
	var shared, own []word
	for ; answers != engine.Nil; answers = m.Arg(answers, 2) {
		witness := m.Arg(m.Arg(answers, 1), 1)
		if witness.IsAtomic() {
			continue
		}
		own = m.AppendVariables(own[:0], witness)
		for i, v := range own {
			if i == len(shared) {
				shared = append(shared, m.NewVar())
			}
			if v.IsAttVar() {
				left, right = append(left, shared[i]), append(right, v)
			} else {
				m.SetCell(v.Index(), shared[i])
			}
		}
	}
	return left, right
}
