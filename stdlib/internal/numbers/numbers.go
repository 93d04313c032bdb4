// Package numbers has the built-ins of arithmetic.
package numbers

import (
	"math"
	"math/big"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "is(?Value, +Expression) is semidet", Doc: "Unifies Value with the value of Expression.", ISO: true, Det: func(m *machine, a []word) bool { return m.Unify(a[0], arith.Eval(m, a[1])) }},
	{Spec: "<(+A, +B) is semidet", Doc: "The value of A is less than that of B.", ISO: true, Det: func(m *machine, a []word) bool { return arith.Less(m, a[0], a[1]) }},
	{Spec: "=<(+A, +B) is semidet", Doc: "The value of A is at most that of B.", ISO: true, Det: func(m *machine, a []word) bool { return arith.LessOrEqual(m, a[0], a[1]) }},
	{Spec: ">(+A, +B) is semidet", Doc: "The value of A is greater than that of B.", ISO: true, Det: func(m *machine, a []word) bool { return arith.Greater(m, a[0], a[1]) }},
	{Spec: ">=(+A, +B) is semidet", Doc: "The value of A is at least that of B.", ISO: true, Det: func(m *machine, a []word) bool { return arith.GreaterOrEqual(m, a[0], a[1]) }},
	{Spec: "=:=(+A, +B) is semidet", Doc: "A and B have equal values.", ISO: true, Det: func(m *machine, a []word) bool { return arith.Equal(m, a[0], a[1]) }},
	{Spec: `=\=(+A, +B) is semidet`, Doc: "A and B have different values.", ISO: true, Det: func(m *machine, a []word) bool { return arith.NotEqual(m, a[0], a[1]) }},

	{Spec: "$between_bounds(+Low, +High) is det", Doc: "Raises the error that between/3 would for these bounds.", Det: func(m *machine, a []word) bool {
		if !a[0].IsInt() || a[1] != engine.AtomInf {
			m.RunningAs(m.PredNamed("system", "between", 3))
			bounds(m, a)
		}
		return true
	}},
	{Spec: "between(+Low, +High, ?Value) is nondet", Doc: "Value is an integer from Low to High, which may be inf or infinite.", DetWhen: "??+", Control: between},
	{Spec: "succ(?Number, ?Next) is semidet", Doc: "Next is one more than the natural Number.", Det: succ},
	{Spec: "plus(?A, ?B, ?Sum) is semidet", Doc: "The integers A and B add up to Sum; any one may be unbound.", Det: plus},
	{Spec: "divmod(+Dividend, +Divisor, -Quotient, -Remainder) is det", Doc: "Gives the results of div and mod.", Det: divmod},
	{Spec: "nth_integer_root_and_remainder(+N, +Integer, -Root, -Remainder) is det", Doc: "Integer is Root to the power N, plus Remainder.", Det: nthRoot},
	{Spec: "rational(@Term, -Numerator, -Denominator) is semidet", Doc: "Term is an integer or a fraction with these parts.", Det: func(m *machine, a []word) bool {
		return m.IsRational(a[0]) && m.Unify(a[1], apply(m, "numerator", a[0])) && m.Unify(a[2], apply(m, "denominator", a[0]))
	}},
	{Spec: "float_class(+Float, -Class) is det", Doc: "Class is nan, infinite, zero, subnormal or normal.", Det: floatClass},
	{Spec: "float_parts(+Float, ?Mantissa, ?Base, ?Exponent) is det", Doc: "Float is Mantissa times Base, which is 2, to the power Exponent.", Det: floatParts},
	{Spec: "bounded_number(?Low, ?High, +Number) is semidet", Doc: "Number is strictly between Low and High, which if unbound become its neighbours.", Det: boundedNumber},

	{Spec: "current_arithmetic_function(:Head) is nondet", Doc: "Head is the most general call of an evaluable function.", Control: currentFunction},
	{Spec: "$define_arithmetic_function(:Name, +Arity) is det", Doc: "Makes Name/Arity evaluable, by the predicate with one more argument.", Det: defineFunction},
	{Spec: "set_random(+Option) is det", Doc: "Sets the random generator: seed(Seed), seed(random) or state(State).", Det: setRandom},
	{Spec: "random_property(?Property) is semidet", Doc: "Property is state(State), an integer that set_random/1 takes back.", Det: randomProperty},
}

func apply(m *machine, function string, args ...word) word {
	return arith.Eval(m, m.Term(function, args...))
}

func mustInteger(m *machine, t word) word {
	if !m.IsInteger(t) {
		panic(m.Expected("integer", t))
	}
	return t
}

func sum(m *machine, a, b word) word {
	if engine.Ints(a, b) {
		return m.NewInt(a.Int() + b.Int())
	}
	return apply(m, "+", a, b)
}

func difference(m *machine, a, b word) word {
	if engine.Ints(a, b) {
		return m.NewInt(a.Int() - b.Int())
	}
	return apply(m, "-", a, b)
}

func bounds(m *machine, a []word) (low, high word) {
	low, high = mustInteger(m, a[0]), a[1]
	if high == engine.AtomInf || high.IsAtom() && m.AtomText(high) == "infinite" {
		high = engine.AtomInf // in the standard order, an atom is above every number
	} else {
		mustInteger(m, high)
	}
	return low, high
}

func between(m *machine, a []word) engine.Code {
	if engine.Ints(a[0], a[1]) && a[2].IsInt() {
		return engine.ProceedIf(a[0].Int() <= a[2].Int() && a[2].Int() <= a[1].Int())
	}
	low, high := bounds(m, a)
	switch value := a[2]; {
	case !value.IsVar():
		return engine.ProceedIf(m.Compare(low, mustInteger(m, value)) <= 0 && m.Compare(value, high) <= 0)
	case m.Compare(low, high) > 0:
		return engine.Fail
	}
	return counter{}.Resume(m, []word{low, high, a[2]})
}

// counter saves the next value of between/3, the last, and the variable.
type counter struct{}

func (c counter) Resume(m *machine, saved []word) engine.Code {
	next, last, variable := saved[0], saved[1], saved[2]
	switch {
	case next == last:
	case next.IsInt() && next.Int() < engine.MaxInt:
		m.Alternative(c, m.Mark(), next+engine.Unit, last, variable)
	case !m.Identical(next, last):
		after := sum(m, next, engine.Int(1))
		m.Alternative(c, m.Mark(), after, last, variable)
	}
	m.Bind(variable, next)
	return engine.Proceed
}

func mustNatural(m *machine, t word) word {
	if m.Compare(mustInteger(m, t), engine.Zero) < 0 {
		panic(m.DomainError("not_less_than_zero", t))
	}
	return t
}

func succ(m *machine, a []word) bool {
	if a[0].IsVar() {
		return mustNatural(m, a[1]) != engine.Zero && m.Unify(a[0], difference(m, a[1], engine.Int(1)))
	}
	if mustNatural(m, a[0]); !a[1].IsVar() {
		mustNatural(m, a[1])
	}
	return m.Unify(a[1], sum(m, a[0], engine.Int(1)))
}

func plus(m *machine, a []word) bool {
	for _, t := range a {
		if !t.IsVar() {
			mustInteger(m, t)
		}
	}
	switch {
	case a[0].IsVar():
		return m.Unify(a[0], difference(m, m.MustBound(a[2]), m.MustBound(a[1])))
	case a[1].IsVar():
		return m.Unify(a[1], difference(m, m.MustBound(a[2]), a[0]))
	}
	return m.Unify(a[2], sum(m, a[0], a[1]))
}

func divmod(m *machine, a []word) bool {
	dividend, divisor := mustInteger(m, a[0]), mustInteger(m, a[1])
	if divisor == engine.Zero {
		panic(m.Error(m.Term("evaluation_error", m.Atom("zero_divisor"))))
	}
	return m.Unify(a[2], apply(m, "div", dividend, divisor)) && m.Unify(a[3], apply(m, "mod", dividend, divisor))
}

func nthRoot(m *machine, a []word) bool {
	n, x := m.MustInt(a[0]), m.Big(new(big.Int), mustInteger(m, a[1]))
	if n < 1 {
		panic(m.TypeError("not_less_than_one", a[0]))
	}
	if x.Sign() < 0 && n%2 == 0 {
		panic(m.Error(m.Term("evaluation_error", m.Atom("undefined"))))
	}
	root, rest := arith.Root(m, x, n)
	return m.Unify(a[2], m.NewBig(root)) && m.Unify(a[3], m.NewBig(rest))
}

func mustFloat(m *machine, t word) float64 {
	if !m.IsFloat(t) {
		panic(m.Expected("float", t))
	}
	return m.Float(t)
}

func floatClass(m *machine, a []word) bool {
	class := "normal"
	switch size := math.Abs(mustFloat(m, a[0])); {
	case math.IsNaN(size):
		class = "nan"
	case math.IsInf(size, 0):
		class = "infinite"
	case size == 0:
		class = "zero"
	case size < 0x1p-1022:
		class = "subnormal"
	}
	return m.Unify(a[1], m.Atom(class))
}

func floatParts(m *machine, a []word) bool {
	mantissa, exponent := math.Frexp(mustFloat(m, a[0]))
	return m.Unify(a[1], m.NewFloat(mantissa)) && m.Unify(a[2], engine.Int(2)) && m.Unify(a[3], engine.Int(int64(exponent)))
}

func boundedNumber(m *machine, a []word) bool {
	n := a[2]
	switch {
	case !m.IsNumber(n):
		panic(m.Expected("number", n))
	case !a[0].IsVar() || !a[1].IsVar():
		return arith.Less(m, a[0], n) && arith.Less(m, n, a[1])
	case m.IsInteger(n):
		return m.Unify(a[0], difference(m, n, engine.Int(1))) && m.Unify(a[1], sum(m, n, engine.Int(1)))
	}
	f := arith.Float(m, n)
	return f-f == 0 && m.Unify(a[0], m.NewFloat(math.Nextafter(f, math.Inf(-1)))) && m.Unify(a[1], m.NewFloat(math.Nextafter(f, math.Inf(1))))
}

func currentFunction(m *machine, a []word) engine.Code {
	_, head := m.Strip(m.Caller(), a[0])
	if !head.IsVar() {
		m.MustCallable(head)
	}
	var heads []word
	for _, functor := range arith.Functors(m) {
		switch {
		case functor == m.FunctorOf(head):
			return engine.Proceed
		case !head.IsVar():
		case functor.Arity() == 0:
			heads = append(heads, functor.Name())
		default:
			heads = append(heads, m.Skeleton(functor.Name(), functor.Arity()))
		}
	}
	return m.UnifyEach(head, heads)
}

func defineFunction(m *machine, a []word) bool {
	module, name := m.Strip(m.Caller(), a[0])
	module, name = m.Pin(module), m.Pin(m.MustAtom(name))
	arity := m.MustInt(a[1])
	if arity < 0 || arity >= engine.MaxRegisters-1 {
		panic(m.DomainError("arity", a[1]))
	}
	call := func(m *machine, args []word) word {
		result := m.NewVar()
		if !m.Once(module, m.Compound(name, append(args, result)...)) {
			panic(m.ErrorIn(m.Term("evaluation_error", m.Atom("undefined")), "is", 2))
		}
		return result
	}
	if !arith.Define(m, arith.Function{Name: m.AtomText(name), Arity: int(arity), Call: call}) {
		panic(m.PermissionError("redefine", "evaluable", m.FunctorIndicator(engine.Functor(name, int(arity)))))
	}
	return true
}
