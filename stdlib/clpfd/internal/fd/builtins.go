package fd

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
)

// Builtins are the predicates of the module clpfd that are written in Go.
var Builtins = [][]engine.Builtin{arithmetic, formulas, globals, labelling, reflection, customs}

func relationBuiltin(name, doc string) engine.Builtin {
	return engine.Builtin{Spec: name + "(?X, ?Y) is semidet", Doc: doc, Det: constraint(func(s *solver, a []word) bool {
		return s.relate(name, a[0], a[1])
	})}
}

var arithmetic = []engine.Builtin{
	relationBuiltin("#=", "The expressions X and Y have the same value."),
	relationBuiltin(`#\=`, "The expressions X and Y have different values."),
	relationBuiltin("#<", "The expression X is less than Y."),
	relationBuiltin("#>", "The expression X is greater than Y."),
	relationBuiltin("#=<", "The expression X is at most Y."),
	relationBuiltin("#>=", "The expression X is at least Y."),
	{Spec: "$relate(+Relation, ?X, ?Y) is semidet", Doc: "Posts one of the six relations, for code that has been expanded.", Det: constraint(func(s *solver, a []word) bool {
		return s.relate(s.m.AtomText(s.m.MustAtom(a[0])), a[1], a[2])
	})},
	{Spec: "in(?Var, +Domain) is semidet", Doc: `Var is in Domain: an integer, Low..High with inf and sup for no bound, or A\/B.`, Det: constraint(func(s *solver, a []word) bool {
		x := s.operand(a[0])
		return s.restrict(x, s.parseDomain(a[1]))
	})},
	{Spec: "ins(+Vars, +Domain) is semidet", Doc: "Each of Vars is in Domain.", Det: constraint(func(s *solver, a []word) bool {
		records, values := s.operands(a[0]), s.parseDomain(a[1])
		return !slices.ContainsFunc(records, func(x word) bool { return !s.restrict(x, values) })
	})},
	{Spec: "in_set(?Var, +Set) is semidet", Doc: "Var is in the FD set.", Det: constraint(func(s *solver, a []word) bool {
		values, ok := s.parseFdset(s.m.MustBound(a[1]))
		return ok && s.restrict(s.operand(a[0]), values)
	})},
	{Spec: "sum(+Vars, +Relation, ?Expr) is semidet", Doc: "The sum of Vars stands in Relation to Expr.", Det: constraint(func(s *solver, a []word) bool {
		vars := s.m.MustList(a[0])
		return s.scalarProduct(slices.Repeat([]word{one}, len(vars)), vars, a[1], a[2])
	})},
	{Spec: "scalar_product(+Integers, +Vars, +Relation, ?Expr) is semidet", Doc: "The scalar product of Integers and Vars stands in Relation to Expr.", Det: constraint(func(s *solver, a []word) bool {
		return s.scalarProduct(mustIntegers(s.m, a[0]), s.m.MustList(a[1]), a[2], a[3])
	})},
	{Spec: "attr_unify_hook(+Attribute, ?Value) is semidet", Doc: "Runs when a constrained variable is bound.", Det: constraint(func(s *solver, a []word) bool {
		return s.unified(a[0], a[1])
	})},
}

func formulaBuiltin(name, args, doc string) engine.Builtin {
	return engine.Builtin{Spec: name + args + " is semidet", Doc: doc, Det: constraint(func(s *solver, a []word) bool {
		return s.postFormula(s.m.Term(name, a...))
	})}
}

var formulas = []engine.Builtin{
	formulaBuiltin(`#\`, "(?P)", "The reifiable constraint P does not hold."),
	formulaBuiltin(`#\`, "(?P, ?Q)", "Exactly one of the reifiable constraints P and Q holds."),
	formulaBuiltin(`#/\`, "(?P, ?Q)", "The reifiable constraints P and Q both hold."),
	formulaBuiltin(`#\/`, "(?P, ?Q)", "At least one of the reifiable constraints P and Q holds."),
	formulaBuiltin("#==>", "(?P, ?Q)", "The reifiable constraint P implies Q."),
	formulaBuiltin("#<==", "(?P, ?Q)", "The reifiable constraint Q implies P."),
	formulaBuiltin("#<==>", "(?P, ?Q)", "The reifiable constraints P and Q are both true or both false."),
}

// global makes a constraint whose residual goal is the call itself.
func global(name, args, doc string, post func(s *solver, a []word) bool) engine.Builtin {
	return engine.Builtin{Spec: name + args + " is semidet", Doc: doc, Det: constraint(func(s *solver, a []word) bool {
		s.standFor(s.m.Term(name, a...))
		return post(s, a)
	})}
}

var globals = []engine.Builtin{
	global("all_different", "(+Vars)", "No two of Vars are equal; a value is removed from the others once one has it.", func(s *solver, a []word) bool {
		s.postDifferent(s.operands(a[0]))
		return true
	}),
	global("all_distinct", "(+Vars)", "No two of Vars are equal; every value that could be in no solution is removed.", func(s *solver, a []word) bool {
		s.postDistinct(s.operands(a[0]))
		return true
	}),
	global("circuit", "(+Successors)", "The nodes, numbered from 1, form a single cycle in which each is followed by its successor.", func(s *solver, a []word) bool {
		return s.postCircuit(s.operands(a[0]))
	}),
	global("serialized", "(+Starts, +Durations)", "No two of the tasks with these starts and integer durations overlap.", func(s *solver, a []word) bool {
		return s.postSerialized(s.operands(a[0]), mustIntegers(s.m, a[1]))
	}),
	global("disjoint2", "(+Rectangles)", "No two of the rectangles, each a term F(X, Width, Y, Height), overlap.", func(s *solver, a []word) bool {
		return s.postDisjoint(a[0])
	}),
	global("lex_chain", "(+Lists)", "The lists, all of one length, are in lexicographic order.", func(s *solver, a []word) bool {
		return s.postLexChain(a[0])
	}),
	{Spec: "cumulative(+Tasks, +Options) is semidet", Doc: "The tasks, each task(Start, Duration, End, Use, Id), never use more than the option limit(L), or 1, at one time. Options: limit.", Det: constraint(func(s *solver, a []word) bool {
		return s.postCumulative(a[0], a[1])
	})},
	{Spec: "element(?Index, +List, ?Value) is semidet", Doc: "Value is the element of List at Index, counting from 1.", Det: constraint(func(s *solver, a []word) bool {
		return s.postElement(a[0], a[1], a[2])
	})},
	{Spec: "tuples_in(+Tuples, +Relation) is semidet", Doc: "Each of Tuples is one of the lists of integers in Relation.", Det: constraint(func(s *solver, a []word) bool {
		return s.postTuples(a[0], a[1])
	})},
	{Spec: "$cardinality(+Vars, +Pairs, +Consistency) is semidet", Doc: "Posts global_cardinality/2, counting only if Consistency is value.", Det: constraint(postCardinality)},
	{Spec: "$compare(?Order, ?X, ?Y) is semidet", Doc: "Binds Order once the domains of X and Y decide it.", Det: constraint(func(s *solver, a []word) bool {
		x, y := s.operand(a[1]), s.operand(a[2])
		s.subscribe(s.post(kindCompare, x, y, a[0]), onBounds, x, y)
		return true
	})},
}

func postCardinality(s *solver, a []word) bool {
	m := s.m
	records, pairs := s.operands(a[0]), m.MustList(a[1])
	for _, pair := range pairs {
		if !m.Is(m.MustBound(pair), engine.FunctorPair) {
			panic(m.DomainError("gcc_pair", pair))
		} else if !m.IsInteger(m.Arg(pair, 1)) {
			panic(m.Expected("integer", m.Arg(pair, 1)))
		}
	}
	slices.SortFunc(pairs, func(x, y word) int { return s.compare(m.Arg(x, 1), m.Arg(y, 1)) })
	var keys, counts []word
	for i, pair := range pairs {
		if keys, counts = append(keys, m.Arg(pair, 1)), append(counts, s.operand(m.Arg(pair, 2))); i > 0 && s.equal(keys[i-1], keys[i]) {
			panic(m.DomainError("gcc_unique_key_pairs", a[1]))
		}
	}
	s.standFor(m.Term("global_cardinality", a[0], a[1]))
	return s.postCardinality(records, keys, counts, a[2] != m.Atom("value"))
}

var labelling = []engine.Builtin{
	{Spec: "label(+Vars) is nondet", Doc: "Gives Vars each assignment that the constraints allow, from the left and from the least value.", Control: func(m *engine.Machine, a []word) engine.Code {
		return label(m, none, m.MustList(a[0]))
	}},
	{Spec: "indomain(?Var) is nondet", Doc: "Gives Var each value that the constraints allow, from the least.", Control: func(m *engine.Machine, a []word) engine.Code {
		return label(m, none, []word{a[0]})
	}},
	{Spec: "$labeling_options(+Options, +Vars, -Strategy, -Objectives, -Count) is det", Doc: "Checks the arguments of labeling/2.", Det: constraint(func(s *solver, a []word) bool {
		packed, objectives, counter := s.parseLabeling(a[0], a[1])
		return s.m.Unify(a[2], packed) && s.m.Unify(a[3], objectives) && s.m.Unify(a[4], counter)
	})},
	{Spec: "$label(+Strategy, +Vars) is nondet", Doc: "Labels Vars.", Control: func(m *engine.Machine, a []word) engine.Code {
		return label(m, a[0], m.MustList(a[1]))
	}},
	{Spec: "$minimum(+Strategy, +Vars, ?Objective, -Least) is semidet", Doc: "Least is the least value of Objective in any labelling of Vars.", Control: minimum},
}

// reflect makes a built-in that tells something about a variable or an integer, and constrains nothing.
func reflect(spec, doc string, tell func(s *solver, x word) word) engine.Builtin {
	return engine.Builtin{Spec: spec + " is det", Doc: doc, Det: constraint(func(s *solver, a []word) bool {
		x, ok := s.lookup(a[0])
		if !ok && a[0].IsVar() {
			x = s.newRecord(inf, sup)
		} else if !ok {
			x = s.operand(a[0])
		}
		return s.m.Unify(a[1], tell(s, x))
	})}
}

var reflection = []engine.Builtin{
	{Spec: "fd_var(@Term) is semidet", Doc: "Term is a constrained variable.", Det: func(m *engine.Machine, a []word) bool {
		_, ok := m.Attribute(a[0], engine.AtomClpfd)
		return ok
	}},
	reflect("fd_inf(?Var, -Least)", "Least is the least value of Var, or inf.", (*solver).min),
	reflect("fd_sup(?Var, -Greatest)", "Greatest is the greatest value of Var, or sup.", (*solver).max),
	reflect("fd_size(?Var, -Size)", "Size is the number of values of Var, or sup.", (*solver).size),
	reflect("fd_dom(?Var, -Domain)", "Domain is the values of Var, as in/2 takes them.", func(s *solver, x word) word {
		return s.domainTerm(s.domain(x))
	}),
	reflect("fd_set(?Var, -Set)", "Set is the values of Var, as an FD set.", func(s *solver, x word) word {
		return s.fdsetTerm(s.domain(x))
	}),
	reflect("fd_degree(?Var, -Degree)", "Degree is the number of propagators that wait on Var.", func(s *solver, x word) word {
		if s.isFixed(x) {
			return zero
		}
		return small(len(s.propagators(x)))
	}),
	{Spec: "range_to_fdset(+Domain, -Set) is det", Doc: "Set is the FD set of the values in Domain.", Det: constraint(func(s *solver, a []word) bool {
		return s.m.Unify(a[1], s.fdsetTerm(s.parseDomain(a[0])))
	})},
	{Spec: "fdset_to_range(+Set, -Domain) is semidet", Doc: "Domain is the values in the FD set, as in/2 takes them.", Det: constraint(func(s *solver, a []word) bool {
		values, ok := s.parseFdset(a[0])
		return ok && s.m.Unify(a[1], s.domainTerm(values))
	})},
	{Spec: "attribute_goals(+Var, -Goals, ?Tail) is det", Doc: "Goals are the constraints on Var that have not been described yet.", Det: constraint(func(s *solver, a []word) bool {
		x, ok := s.lookup(a[0])
		return ok && s.m.Unify(a[1], s.m.ListOnto(s.residualGoals(x), a[2]))
	})},
}
