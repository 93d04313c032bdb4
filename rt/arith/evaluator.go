package arith

import (
	"math/big"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
)

// function is an evaluable. apply leaves its result in a[0], which is a spare slot if the arity is 0.
type function struct {
	name  string
	arity int
	apply func(e *evaluator, a []number)
}

// evaluator is the last tier. One is in use at a time, except where a
// function or a signal handler evaluates something itself.
type evaluator struct {
	m         *engine.Machine
	state     *state
	dialect   *Dialect
	predicate string    // the context of most errors
	applying  *function // the context of the rest
	rounding  big.RoundingMode

	values []number
	calls  []call
	spare  *big.Int // takes a result, and is then swapped with an operand
	rest   big.Int
}

// call is a function whose arguments are being evaluated.
type call struct {
	function *function
	term     engine.Word
	done     int
	rounding big.RoundingMode
}

// state is what a thread keeps between evaluations.
type state struct {
	flags Flags
	idle  *evaluator
	known map[functionKey]*function
	cache [256]cachedFunction
}

type functionKey struct {
	functor engine.Word
	dialect *Dialect
}

type cachedFunction struct {
	functionKey
	function *function
}

// Inherit keeps the flags of a frozen program.
func (s *state) Inherit(frozen *state) { s.flags = frozen.flags }

// acquire takes the idle evaluator. One that an error interrupts is never put back.
func acquire(m *engine.Machine, dialect *Dialect, predicate string) *evaluator {
	s := engine.Local[state](m)
	e := s.idle
	if s.idle = nil; e == nil {
		e = &evaluator{m: m, state: s, spare: new(big.Int)}
	}
	e.dialect, e.predicate, e.values = dialect, predicate, e.values[:0]
	e.rounding = flagRoundings[m.Settings.Floats&engine.RoundingBits]
	return e
}

// keptLimbs and keptDepth bound the scratch space that outlives an evaluation.
const (
	keptLimbs = 1 << 17
	keptDepth = 256
)

func (e *evaluator) release() {
	first := e.values[0].z
	if cap(e.values) <= keptDepth && cap(e.calls) <= keptDepth && cap(e.spare.Bits()) <= keptLimbs &&
		(first == nil || cap(first.Bits()) <= keptLimbs) {
		e.state.idle = e
	}
}

func (e *evaluator) push() *number {
	n := len(e.values)
	if n < cap(e.values) {
		e.values = e.values[:n+1] // the slot keeps its big numbers
	} else {
		e.values = append(e.values, number{})
	}
	return &e.values[n]
}

// evaluate pushes the value of t.
func (e *evaluator) evaluate(t engine.Word) { e.descend(t, t, quickDepth) }

// descend takes the top levels of an expression by recursion, which is quicker than the explicit stack.
func (e *evaluator) descend(t, root engine.Word, depth int) {
	m := e.m
	switch t = m.Deref(t); {
	case t.IsInt():
		e.push().setInt(t.Int())
	case m.IsFloat(t):
		e.push().setFloat(m.Float(t))
	case t.IsBox():
		e.load(e.push(), t)
	case !t.IsStruct() || depth == 0 || m.Cell(t, 0).Arity() == 0:
		e.iterate(t, root)
	default:
		f := e.lookUp(m.Cell(t, 0))
		if f.apply == nil { // roundtoward/2
			outer := e.rounding
			e.rounding = e.roundingMode(m.Arg(t, 2))
			e.descend(m.Cell(t, 1), root, depth-1)
			e.rounding = outer
			return
		}
		for i := range f.arity {
			e.descend(m.Cell(t, i+1), root, depth-1)
		}
		e.apply(f, f.arity)
	}
}

// iterate is evaluate for an expression of any depth.
func (e *evaluator) iterate(t, root engine.Word) {
	m := e.m
	for steps := 1; ; steps++ {
		if steps&0xfff == 0 {
			e.checkProgress(root)
		}
		switch t = m.Deref(t); t.Tag() {
		case engine.TagInt:
			e.push().setInt(t.Int())
		case engine.TagBox:
			e.load(e.push(), t)
		case engine.TagAtom:
			e.push()
			e.apply(e.lookUp(engine.Functor(t, 0)), 1)
		case engine.TagStruct:
			f := e.lookUp(m.Cell(t, 0))
			if f.arity == 0 {
				e.push()
				e.apply(f, 1)
				break
			}
			e.calls = append(e.calls, call{function: f, term: t, rounding: e.rounding})
			if f.apply == nil { // roundtoward/2 evaluates its first argument in the mode that its second names
				e.rounding = e.roundingMode(m.Arg(t, 2))
			}
			t = m.Cell(t, 1)
			continue
		case engine.TagCons:
			e.push().setInt(e.character(t))
		default:
			panic(e.fail(m.Atom("instantiation_error")))
		}
		if t = e.finishCalls(); t == 0 {
			return
		}
	}
}

// finishCalls applies the functions that have all their arguments, and returns the next argument, or 0.
func (e *evaluator) finishCalls() engine.Word {
	for len(e.calls) > 0 {
		c := &e.calls[len(e.calls)-1]
		if c.done++; c.function.apply == nil {
			e.rounding = c.rounding
		} else if c.done < c.function.arity {
			return e.m.Cell(c.term, c.done+1)
		} else {
			e.apply(c.function, c.done)
		}
		e.calls = e.calls[:len(e.calls)-1]
	}
	return 0
}

func (e *evaluator) apply(f *function, slots int) {
	first := len(e.values) - slots
	e.applying = f
	f.apply(e, e.values[first:])
	if e.values[first].kind == fraction && e.state.flags.Rationals.Set && f.name != "rational" { // which is asked for to be exact
		e.limitRational(&e.values[first])
	}
	e.values = e.values[:first+1]
}

// checkProgress finds cycles: a path down a finite term never meets the same subterm twice.
func (e *evaluator) checkProgress(root engine.Word) {
	const bytesPerLevel = 80
	if depth := len(e.calls); depth > 0 {
		landmark := 1
		for 2*landmark < depth {
			landmark *= 2
		}
		for _, c := range e.calls[max(landmark, depth-0x2000):] {
			if c.term == e.calls[landmark-1].term {
				m := e.m
				panic(e.failWith(m.Term("type_error", m.Atom("expression"), root), "cyclic term"))
			}
		}
		e.m.Afford(int64(depth) * bytesPerLevel)
	}
	e.m.Spend(0x1000)
}

func (e *evaluator) load(n *number, box engine.Word) {
	switch m := e.m; m.Kind(box) {
	case engine.KindFloat:
		n.setFloat(m.Float(box))
	case engine.KindBigInt:
		m.Big(n.bigSpace(), box)
		n.settleBig()
	case engine.KindRational:
		m.Rat(n.ratSpace(), box)
		n.kind = fraction
	case engine.KindString:
		text := m.StringText(box)
		r, size := utf8.DecodeRuneInString(text)
		if size == 0 || size != len(text) {
			panic(e.notOneCharacter(box))
		}
		n.setInt(int64(r))
	default:
		panic(e.fail(m.Term("type_error", m.Atom("evaluable"), box)))
	}
}

// character returns the code that a list of one element stands for.
func (e *evaluator) character(list engine.Word) int64 {
	m := e.m
	if m.Arg(list, 2) != engine.Nil {
		if m.Settings.ISO {
			panic(e.notEvaluable(m.FunctorOf(list)))
		}
		panic(e.notOneCharacter(list))
	}
	switch head := m.Arg(list, 1); {
	case head.IsInt():
		return head.Int()
	case head.IsAtom() && m.AtomLength(head) == 1:
		r, _ := utf8.DecodeRuneInString(m.AtomText(head))
		return int64(r)
	case head.IsVar():
		panic(e.fail(m.Atom("instantiation_error")))
	default:
		panic(e.fail(m.Term("type_error", m.Atom("character"), head)))
	}
}

func (e *evaluator) lookUp(functor engine.Word) *function {
	key := functionKey{functor, e.dialect}
	slot := &e.state.cache[functor*0x9e3779b97f4a7c15>>56]
	if slot.functionKey == key {
		return slot.function
	}
	f := e.state.known[key]
	if f == nil {
		name := e.m.AtomText(functor.Name())
		if f = e.dialect.find(name, functor.Arity()); f == nil {
			if f = findDefined(e.m, name, functor.Arity()); f == nil {
				panic(e.notEvaluable(functor))
			}
			return f // not cached: it may be defined again
		}
		if e.state.known == nil {
			e.state.known = map[functionKey]*function{}
		}
		e.m.Pin(functor.Name())
		e.state.known[key] = f
	}
	*slot = cachedFunction{key, f}
	return f
}
