package attvar

import "github.com/pl2go/pl2go/rt/engine"

// The attribute freeze holds Module:Goal, or '$and'(Earlier, Later).
const functorAnd = engine.AtomDollarAnd<<engine.NameShift | 2<<engine.ArityShift | engine.Header

var coroutineBuiltins = []engine.Builtin{
	{Spec: "freeze(?Var, 0Goal) is nondet", Doc: "Runs Goal as soon as Var is bound.", Effects: engine.MakesAttributes, Control: freeze},
	{Spec: "$and(0First, 0Second) is nondet", Doc: "Runs two frozen goals, each opaque to cut.", Control: func(m *engine.Machine, a []engine.Word) engine.Code {
		m.Continue(engine.ResumeFunc(callFrozen), a[1])
		return callFrozen(m, a)
	}},
	{Spec: "when(+Condition, 0Goal) is nondet", Doc: "Runs Goal as soon as Condition, made of nonvar/1, ground/1, ?=/2, conjunctions and disjunctions, holds.", Effects: engine.MakesAttributes, Control: when},
	{Spec: "dif(?A, ?B) is semidet", Doc: "A and B are different terms, and stay so.", Effects: engine.MakesAttributes, Det: dif},
}

func freeze(m *engine.Machine, a []engine.Word) engine.Code {
	if !a[0].IsVar() {
		return m.CallGoal(m.Caller(), a[1])
	}
	addFrozen(m, a[0], m.Qualify(m.Caller(), a[1]))
	return engine.Proceed
}

func addFrozen(m *engine.Machine, v, goal engine.Word) {
	if earlier, ok := m.Attribute(v, engine.AtomFreeze); ok {
		goal = m.Struct(functorAnd, earlier, goal)
	}
	m.PutAttribute(v, engine.AtomFreeze, goal)
}

func callFrozen(m *engine.Machine, saved []engine.Word) engine.Code {
	return m.CallGoal(m.Strip(engine.AtomUser, saved[0]))
}

func wakeFrozen(m *engine.Machine, a []engine.Word) engine.Code {
	if !a[1].IsVar() {
		return callFrozen(m, a)
	}
	addFrozen(m, a[1], a[0])
	return engine.Proceed
}

func appendFrozen(m *engine.Machine, goals []engine.Word, v, value engine.Word) []engine.Word {
	for pending := []engine.Word{value}; len(pending) > 0; {
		value, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if m.Spend(1); m.Is(value, functorAnd) {
			m.Afford(8 * int64(len(pending)))
			pending = append(pending, m.Arg(value, 2), m.Arg(value, 1))
		} else {
			goals = append(goals, m.Compound(engine.AtomFreeze, v, value))
		}
	}
	return goals
}
