package swi5

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/legacy"
)

var arithmeticBuiltins = legacy.Arithmetic(
	func(m *machine) bool { return !engine.Shared[functions](m).overrides.Load() },
	func(m *machine, t word) word { return engine.Shared[functions](m).in(m.Caller()).Eval(m, t) },
	asTerm)

// asTerm gives a fraction as rdiv(Numerator, Denominator), which evaluates to it again.
func asTerm(m *machine, value word) word {
	if value.IsInt() || !m.IsRational(value) || m.IsInteger(value) {
		return value
	}
	return m.Term("rdiv", arith.Eval(m, m.Term("numerator", value)), arith.Eval(m, m.Term("denominator", value)))
}

func inline(*machine) *ir.Inline {
	same := func(t *frontend.Term) *frontend.Term { return t }
	return &ir.Inline{Standard: same, Own: same, Accessors: true}
}

// differing are the functions whose values are not those of the default dialect.
func differing() []arith.Function {
	return []arith.Function{
		{Name: "sign", Arity: 1, Call: func(m *machine, a []word) word {
			return arith.Eval(m, m.Term("integer", m.Term("sign", a[0])))
		}},
		{Name: "^", Arity: 2, Call: func(m *machine, a []word) word { return arith.Eval(m, m.Term("**", a...)) }},
	}
}

// functions are those that a program has added.
type functions struct {
	mu    sync.Mutex
	added []added // the newest first
	// visible caches what each module sees.
	visible map[word]*arith.Dialect
	// overrides says that one has the name of a standard function.
	overrides atomic.Bool
}

type added struct {
	module word
	arith.Function
}

// Inherit keeps the functions of a frozen program.
func (f *functions) Inherit(frozen *functions) {
	f.added = frozen.added
	f.overrides.Store(frozen.overrides.Load())
}

// in returns the functions of a module: its own, those of user, and the dialect's.
func (f *functions) in(module word) *arith.Dialect {
	f.mu.Lock()
	defer f.mu.Unlock()
	if len(f.added) == 0 {
		module = engine.AtomUser
	}
	if f.visible[module] == nil {
		d := &arith.Dialect{}
		for _, owner := range slices.Compact([]word{module, engine.AtomUser}) {
			for _, each := range f.added {
				if each.module == owner {
					d.Functions = append(d.Functions, each.Function)
				}
			}
		}
		d.Functions = append(d.Functions, differing()...)
		if f.visible == nil {
			f.visible = map[word]*arith.Dialect{}
		}
		f.visible[module] = d
	}
	return f.visible[module]
}

var functionBuiltins = []engine.Builtin{
	{Spec: "arithmetic_function(:Function) is det", Doc: "Makes Name/Arity evaluable in this module, or from user in all, by the predicate with one more argument.", Control: addFunction},
	{Spec: "current_arithmetic_function(:Head) is nondet", Doc: "Head is the most general call of a function that the module can evaluate.", Control: currentFunction},
}

func addFunction(m *machine, a []word) engine.Code {
	owner, spec := m.Strip(m.Caller(), a[0])
	functor := m.FunctorOf(m.MustCallable(spec))
	if functor == engine.Functor(m.Char('/'), 2) {
		arity := m.MustInt(m.Arg(spec, 2))
		if arity < 0 || arity >= engine.MaxRegisters-1 {
			panic(m.DomainError("arity", m.Arg(spec, 2)))
		}
		functor = engine.Functor(m.MustAtom(m.Arg(spec, 1)), int(arity))
	}
	owner, name := m.Pin(owner), m.Pin(functor.Name())
	call := func(m *machine, args []word) word {
		value := m.NewVar()
		for i := range args {
			args[i] = asTerm(m, args[i])
		}
		if !m.Once(owner, m.Compound(name, append(args, value)...)) {
			panic(m.ErrorIn(m.Term("evaluation_error", m.Atom("undefined")), "is", 2))
		}
		return arith.Eval(m, value)
	}
	f := engine.Shared[functions](m)
	if slices.Contains(arith.Functors(m), functor) {
		f.overrides.Store(true)
		m.SetAllAside() // compiled code has the standard function in line
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.added = slices.Concat([]added{{owner, arith.Function{Name: m.AtomText(name), Arity: functor.Arity(), Call: call}}}, f.added)
	f.visible = nil
	return engine.Proceed
}

func currentFunction(m *machine, a []word) engine.Code {
	owner, head := m.Strip(m.Caller(), a[0])
	functors := arith.Functors(m)
	for _, f := range engine.Shared[functions](m).in(owner).Functions {
		if functor := engine.Functor(m.Atom(f.Name), f.Arity); !slices.Contains(functors, functor) {
			functors = append(functors, functor)
		}
	}
	if !head.IsVar() {
		return engine.ProceedIf(slices.Contains(functors, m.FunctorOf(head)))
	}
	heads := make([]word, len(functors))
	for i, functor := range functors {
		heads[i] = m.Skeleton(functor.Name(), functor.Arity())
	}
	return m.UnifyEach(head, heads)
}
