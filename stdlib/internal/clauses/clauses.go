// Package clauses has the built-ins that change and examine the database.
package clauses

import (
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/interp"
)

type (
	word    = engine.Word
	machine = engine.Machine
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "asserta(:Clause) is det", Doc: "Adds Clause before the other clauses of its predicate.", Effects: engine.AddsClause, ISO: true, Det: asserter(true)},
	{Spec: "assertz(:Clause) is det", Doc: "Adds Clause after the other clauses of its predicate.", Effects: engine.AddsClause, ISO: true, Det: asserter(false)},
	{Spec: "assert(:Clause) is det", Doc: "The same as assertz/1.", Effects: engine.AddsClause, Det: asserter(false)},
	{Spec: "asserta(:Clause, -Reference) is det", Doc: "As asserta/1, giving a reference to the clause.", Effects: engine.AddsClause, Det: asserter(true)},
	{Spec: "assertz(:Clause, -Reference) is det", Doc: "As assertz/1, giving a reference to the clause.", Effects: engine.AddsClause, Det: asserter(false)},
	{Spec: "assert(:Clause, -Reference) is det", Doc: "The same as assertz/2.", Effects: engine.AddsClause, Det: asserter(false)},
	{Spec: "retract(:Clause) is nondet", Doc: "Removes a clause that unifies with Clause, and the next on backtracking.", Effects: engine.RemovesClauses, ISO: true, Control: retract},
	{Spec: "retractall(:Head) is det", Doc: "Removes all clauses whose head unifies with Head; an unknown predicate becomes dynamic.", Effects: engine.RemovesClauses, ISO: true, Det: retractAll},
	{Spec: "abolish(:Indicator) is det", Doc: "Removes the predicate Name/Arity, which under the flag iso must be dynamic.", Effects: engine.RemovesClauses, ISO: true, Control: abolish},
	{Spec: "abolish(:Name, +Arity) is det", Doc: "The same as abolish(Name/Arity).", Effects: engine.RemovesClauses, Control: func(m *machine, a []word) engine.Code {
		module, name := m.Strip(m.Caller(), a[0])
		return abolishNamed(m, module, name, a[1])
	}},
	{Spec: "clause(:Head, ?Body) is nondet", Doc: "Head :- Body is a clause; the body of a fact is true.", Effects: engine.ReadsProgram, ISO: true, Control: clause},
	{Spec: "clause(:Head, ?Body, ?Reference) is nondet", Doc: "As clause/2, with a reference to the clause; given that, Head may be unbound.", Effects: engine.ReadsProgram, Control: clauseWithReference},
	{Spec: "rule(:Head, -Rule) is nondet", Doc: "Rule is a clause, as it was written, of the predicate of Head.", Effects: engine.ReadsProgram, Control: rule},
	{Spec: "rule(:Head, -Rule, ?Reference) is nondet", Doc: "As rule/2, with a reference to the clause.", Effects: engine.ReadsProgram, Control: rule},
	{Spec: "nth_clause(:Head, ?Index, ?Reference) is nondet", Doc: "Reference is clause number Index, from 1, of the predicate of Head.", Effects: engine.ReadsProgram, Control: nthClause},
	{Spec: "clause_property(+Reference, ?Property) is nondet", Doc: "The clause has Property: file, source, line_count, size, fact, erased, predicate or module.", Control: clauseProperty},
	{Spec: "erase(+Reference) is semidet", Doc: "Removes a clause or a record, and fails if it is already gone.", Effects: engine.RemovesClauses, Control: erase},
	{Spec: "instance(+Reference, -Term) is semidet", Doc: "Term is the clause or the record.", Det: instance},
	{Spec: "copy_predicate_clauses(:From, :To) is det", Doc: "Adds the clauses of the predicate From to the dynamic predicate To, of the same arity.", Effects: engine.ReadsProgram | engine.Remembers, Det: copyClauses},
	{Spec: "garbage_collect_clauses is det", Doc: "Does nothing, since erased clauses are freed as soon as no call can see them.", Det: func(*machine, []word) bool { return true }},

	{Spec: "wrap_predicate(:Head, +Name, -Wrapped, 0Body) is det", Doc: "Calls of Head run Body, in which Wrapped calls what they ran before; it replaces a wrapper with the same Name.", Control: wrap},
	{Spec: "unwrap_predicate(:Indicator, ?Name) is semidet", Doc: "Removes the outermost wrapper whose name unifies with Name.", Control: unwrap},
	{Spec: "current_predicate_wrapper(:Head, ?Name, -Wrapped, -Body) is nondet", Doc: "The predicate of Head has this wrapper; the outermost is first.", Effects: engine.ReadsProgram, Control: currentWrapper},
	{Spec: "$wrapped(+Name, :Head) is nondet", Doc: "Runs what is behind a wrapper.", Effects: engine.CallsArgument, Control: callWrapped},
	{Spec: "$wrapping_goal(-Goal) is nondet", Doc: "Goal makes one of the wrappers again.", Control: wrappingGoal},
	{Spec: "prolog_listen(:Channel, :Closure) is det", Doc: "Calls Closure when the clauses of Name/Arity change, or on abort, erase, thread_start, thread_exit or this_thread_exit.", Effects: engine.Listens | engine.CallsAnything, Det: listen},
	{Spec: "prolog_listen(:Channel, :Closure, +Options) is det", Doc: "As prolog_listen/2. Options: as, name.", Effects: engine.Listens | engine.CallsAnything, Det: listen},
	{Spec: "prolog_unlisten(:Channel, :Closure) is det", Doc: "Removes the listeners of Channel that unify with Closure.", Det: unlisten},
	{Spec: "$listening_goal(-Goal) is nondet", Doc: "Goal makes one of the listeners again.", Control: listeningGoal},

	{Spec: "recorda(+Key, +Value) is det", Doc: "Records Value before the other records of Key.", Effects: engine.Remembers, Det: recorder(true)},
	{Spec: "recordz(+Key, +Value) is det", Doc: "Records Value after the other records of Key.", Effects: engine.Remembers, Det: recorder(false)},
	{Spec: "recorda(+Key, +Value, -Reference) is det", Doc: "As recorda/2, giving a reference to the record.", Effects: engine.Remembers, Det: recorder(true)},
	{Spec: "recordz(+Key, +Value, -Reference) is det", Doc: "As recordz/2, giving a reference to the record.", Effects: engine.Remembers, Det: recorder(false)},
	{Spec: "recorded(?Key, ?Value) is nondet", Doc: "Value is recorded under Key.", Effects: engine.ReadsState, Control: recorded},
	{Spec: "recorded(?Key, ?Value, ?Reference) is nondet", Doc: "As recorded/2, with a reference to the record.", Effects: engine.ReadsState, Control: recorded},
	{Spec: "current_key(?Key) is nondet", Doc: "Key has records.", Effects: engine.ReadsState, Control: currentKey},
	{Spec: "flag(+Key, -Old, +New) is semidet", Doc: "The flag Key was Old, at first 0, and becomes the atom or the value of the expression New, atomically.", Effects: engine.Remembers, Det: flag},
	{Spec: "get_flag(+Key, -Value) is det", Doc: "Value is that of the flag Key.", Effects: engine.ReadsState, Det: getFlag},
	{Spec: "set_flag(+Key, +Value) is det", Doc: "Sets the flag Key to an atom or a number.", Effects: engine.Remembers, Det: setFlag},
	{Spec: "current_flag(?Key) is nondet", Doc: "Key has been used with flag/3.", Effects: engine.ReadsState, Control: currentFlag},

	{Spec: "current_predicate(:Indicator) is nondet", Doc: "Name/Arity is a predicate of the program.", Effects: engine.ReadsProgram, ISO: true, Control: currentPredicate},
	{Spec: "current_predicate(?Name, :Head) is nondet", Doc: "Head, named Name, is a goal of a predicate that is defined.", Effects: engine.ReadsProgram, Control: currentHead},
	{Spec: "predicate_property(:Head, ?Property) is nondet", Doc: "The predicate of Head has Property.", Effects: engine.ReadsProgram, Control: predicateProperty},
	{Spec: "@(:Goal, +Module) is nondet", Doc: "Runs Goal with Module as its context module.", Effects: engine.CallsArgument, Control: func(m *machine, a []word) engine.Code {
		return interp.CallInContext(m, m.Caller(), a[0], m.MustAtomAs("module", a[1]))
	}},
}

func asserter(front bool) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		mustBeFree(m, a[1:])
		c := database.Add(m, m.Caller(), a[0], database.Options{Front: front})
		if m.Happened(engine.Listens) && !listenersKeep(m, c, front) {
			return false
		}
		return len(a) == 1 || m.Unify(a[1], m.NewBlob(c))
	}
}

// mustBeFree checks the argument for a new reference, if there is one.
func mustBeFree(m *machine, reference []word) {
	if len(reference) > 0 && !reference[0].IsVar() {
		panic(m.UninstantiationError(reference[0]))
	}
}

func referred(m *machine, reference word) *database.Clause {
	c, ok := m.Blob(reference).(*database.Clause)
	if !ok {
		panic(m.Expected("db_reference", reference))
	}
	return c
}

func referredClause(m *machine, reference word) *database.Clause {
	c := referred(m, reference)
	if c.Table().Module == 0 {
		panic(m.TypeError("clause_reference", reference))
	}
	return c
}

func erase(m *machine, a []word) engine.Code {
	c := referred(m, a[0])
	if t := c.Table(); t.Module != 0 && m.Settings.ISO {
		if p := m.Pred(t.Module, t.Functor); p.Definition() != nil && p.Definition().Flags&engine.Dynamic == 0 {
			panic(database.StaticError(m, p))
		}
	}
	return engine.ProceedIf((!m.Happened(engine.Listens) || listenersRelease(m, c)) && database.Erase(m, c))
}

func instance(m *machine, a []word) bool {
	c := database.Current(m, referred(m, a[0]))
	if c == nil {
		return false
	}
	t := m.Load(c.Term())
	if c.Table().Module == 0 {
		t = m.Arg(t, 1)
	} else if c.IsFact() {
		t = m.Struct(engine.FunctorRule, t, engine.AtomTrue)
	}
	return m.Unify(a[1], t)
}

func abolish(m *machine, a []word) engine.Code {
	module, name, arity := indicator(m, a[0])
	return abolishNamed(m, module, name, arity)
}

// indicator takes Name/Arity or Name//Arity apart. The parts are not checked.
func indicator(m *machine, t word) (module, name, arity word) {
	module, t = m.Strip(m.Caller(), t)
	grammar := m.Is(t, engine.Functor(m.Atom("//"), 2))
	if !grammar && !m.Is(t, engine.FunctorSlash) {
		panic(m.Expected("predicate_indicator", t))
	}
	module, name = m.Strip(module, m.Arg(t, 1))
	if arity = m.Arg(t, 2); grammar && arity.IsInt() && arity.Int() >= 0 {
		arity = m.NewInt(arity.Int() + 2)
	}
	return module, name, arity
}

func namedPred(m *machine, module, name, arity word) *engine.Pred {
	m.MustBound(name)
	if !m.IsInteger(m.MustBound(arity)) {
		m.MustAtom(name)
		panic(m.TypeError("integer", arity))
	}
	switch m.MustAtom(name); {
	case m.Compare(arity, engine.Zero) < 0:
		panic(m.DomainError("not_less_than_zero", arity))
	case m.Settings.ISO && (!arity.IsInt() || arity.Int() > engine.MaxArity):
		panic(m.RepresentationError("max_arity"))
	case !arity.IsInt() || arity.Int() >= engine.MaxRegisters:
		panic(m.RepresentationError("max_procedure_arity"))
	}
	return m.Pred(module, engine.Functor(name, int(arity.Int())))
}

func abolishNamed(m *machine, module, name, arity word) engine.Code {
	p := namedPred(m, module, name, arity)
	if p.Definition() == nil {
		if target, def := m.Resolve(p); def != nil && def.Builtin != nil && (def.Builtin.ISO || m.Settings.ISO) {
			panic(database.StaticError(m, target))
		}
		if p.Imported() != nil {
			database.Shadow(m, p)
			m.Import(p, nil)
		}
		return engine.Proceed
	}
	if def := p.Definition(); def.Builtin != nil || m.Settings.ISO && def.Flags&engine.Dynamic == 0 {
		panic(database.StaticError(m, p))
	}
	database.Abolish(m, p)
	return engine.Proceed
}

func copyClauses(m *machine, a []word) bool {
	var preds [2]*engine.Pred
	for i := range preds {
		module, name, arity := indicator(m, a[i])
		preds[i] = namedPred(m, module, name, arity)
	}
	if preds[0].Functor.Arity() != preds[1].Functor.Arity() {
		panic(m.DomainError("same_arity", a[1]))
	}
	from, to := readable(m, preds[0]), database.Modifiable(m, preds[1])
	if from == nil {
		if _, def := m.Resolve(preds[0]); def == nil {
			panic(m.ExistenceError("procedure", m.Indicator(preds[0])))
		}
		return true
	}
	for c := range from.Clauses(m) {
		head, guard, body := c.Parts(m)
		head, neck := m.Qualify(to.Module.Name, m.Compound(to.Functor.Name(), m.Args(head)...)), engine.FunctorRule
		if c.IsSingleSided() {
			if neck = engine.FunctorSingleSided; guard != 0 {
				head = m.Struct(engine.FunctorComma, head, guard)
			}
		}
		database.Add(m, from.Module, m.Struct(neck, head, body), database.Options{})
		m.Spend(1)
	}
	return true
}
