// Package attvar has the built-ins for attributed variables, and the coroutines
// made of them: freeze/2, when/2 and dif/2.
package attvar

import "github.com/pl2go/pl2go/rt/engine"

// Library defines the built-ins, and the hooks of the modules freeze, when and dif.
var Library = &engine.Library{
	Builtins: [][]engine.Builtin{attributeBuiltins, residualBuiltins, coroutineBuiltins},
	Requires: []*engine.Library{
		hooks("freeze", wakeFrozen),
		hooks("when", wakeWhen),
		hooks("dif", wakeDif),
	},
}

func hooks(module string, wake func(*engine.Machine, []engine.Word) engine.Code) *engine.Library {
	return &engine.Library{Module: module, Builtins: [][]engine.Builtin{{
		{Spec: "attr_unify_hook(+Attribute, ?Value) is nondet", Doc: "Runs when a variable with this module's attribute is bound.", Control: wake},
	}}}
}

var attributeBuiltins = []engine.Builtin{
	{Spec: "attvar(@Term) is semidet", Doc: "Term is a variable with attributes.", Det: func(_ *engine.Machine, a []engine.Word) bool {
		return a[0].IsAttVar()
	}},
	{Spec: "put_attr(-Var, +Module, +Value) is det", Doc: "Gives Var the attribute Module with this Value, until backtracking.", Effects: engine.MakesAttributes, Det: func(m *engine.Machine, a []engine.Word) bool {
		module := m.MustAtom(a[1])
		m.PutAttribute(mustBeUnbound(m, a[0]), module, a[2])
		return true
	}},
	{Spec: "get_attr(@Var, +Module, ?Value) is semidet", Doc: "Var has the attribute Module with this Value.", Det: func(m *engine.Machine, a []engine.Word) bool {
		if !a[0].IsAttVar() {
			return false
		}
		value, ok := m.Attribute(a[0], m.MustAtom(a[1]))
		return ok && m.Unify(a[2], value)
	}},
	{Spec: "del_attr(@Var, +Module) is det", Doc: "Takes the attribute Module off Var, if it has it.", Det: func(m *engine.Machine, a []engine.Word) bool {
		m.DeleteAttribute(a[0], m.MustAtom(a[1]))
		return true
	}},
	{Spec: "get_attrs(@Var, -Attributes) is semidet", Doc: "Attributes are all those of Var, as att(Module, Value, More) ending in [].", Det: func(m *engine.Machine, a []engine.Word) bool {
		return a[0].IsAttVar() && m.Unify(a[1], m.Attributes(a[0]))
	}},
	{Spec: "put_attrs(-Var, +Attributes) is det", Doc: "Replaces all the attributes of Var.", Effects: engine.MakesAttributes, Det: putAttrs},
	{Spec: "del_attrs(@Var) is det", Doc: "Takes all attributes off Var.", Det: func(m *engine.Machine, a []engine.Word) bool {
		if a[0].IsAttVar() {
			m.SetAttributes(a[0], engine.Nil)
		}
		return true
	}},
	{Spec: "term_attvars(@Term, -Vars) is det", Doc: "Vars lists the attributed variables in Term and in their attributes.", Det: func(m *engine.Machine, a []engine.Word) bool {
		return m.Unify(a[1], m.List(attributed(reachableVariables(m, a[0]))...))
	}},
	{Spec: "call_residue_vars(0Goal, -Vars) is nondet", Doc: "Runs Goal; Vars lists the variables that it left with new or changed attributes, reachable or not.", Control: callResidueVars},
}

func mustBeUnbound(m *engine.Machine, t engine.Word) engine.Word {
	if !t.IsVar() {
		panic(m.UninstantiationError(t))
	}
	return t
}

// putAttrs checks and copies the chain, which the engine walks unchecked and changes in place.
func putAttrs(m *engine.Machine, a []engine.Word) bool {
	v := mustBeUnbound(m, a[0])
	var links []engine.Word
	for att := a[1]; att != engine.Nil; att = m.Arg(att, 3) {
		if !m.Is(att, engine.FunctorAtt) {
			panic(m.Expected("attributes", att))
		} else if len(links) > len(m.Heap) {
			panic(m.TypeError("acyclic_term", a[1]))
		}
		links = append(links, att)
	}
	chain := engine.Nil
	for i := len(links) - 1; i >= 0; i-- {
		chain = m.Struct(engine.FunctorAtt, m.MustAtom(m.Arg(links[i], 1)), m.Arg(links[i], 2), chain)
	}
	m.SetAttributes(v, chain)
	return true
}

func callResidueVars(m *engine.Machine, a []engine.Word) engine.Code {
	m.Continue(engine.ResumeFunc(gatherResidue), m.SwapResidue(engine.Nil), a[1])
	return m.CallGoal(m.Caller(), a[0])
}

func gatherResidue(m *engine.Machine, saved []engine.Word) engine.Code {
	outer, result := saved[0], saved[1]
	noted := m.MustList(m.SwapResidue(outer))
	var vars []engine.Word
	listed := map[engine.Word]bool{}
	for i := len(noted) - 1; i >= 0; i-- {
		if v := noted[i]; v.IsAttVar() && !listed[v] {
			listed[v], vars = true, append(vars, v)
			m.NoteConstrained(v) // for an enclosing call
		}
	}
	return engine.ProceedIf(m.Unify(result, m.List(vars...)))
}
