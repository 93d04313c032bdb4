package interp

import (
	"math/bits"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
)

// attempt is a clause that has not reached its neck.
type attempt struct {
	alt  *Link // where to go on if it fails; nil after the neck
	gen  Generation
	mark engine.Mark
	// retried says that the choice point of this call was just popped, and is intact.
	retried bool
}

// neck pushes the choice point for the clauses from alt on.
//
//go:noinline
func (at *attempt) neck(m *machine) {
	if at.retried {
		m.RearmWith(at.alt)
	} else {
		m.AlternativeWith(at.alt, at.mark, at.alt.Clause.table.arity, engine.Int(int64(at.gen)))
	}
	at.alt = nil
}

// run is the interpreter. It starts at the instruction in; or if that is nil
// backtracks into t at l; or if that is nil too calls t. It goes from one
// interpreted predicate to the next, returns and backtracks, until the engine
// must take over.
func run(m *machine, in *instr, t *Table, l *Link, gen Generation) engine.Code {
	var (
		at     attempt
		key    word
		p      *engine.Pred
		result engine.Code
	)
	if in != nil {
		goto step
	}
	if l != nil {
		at.gen, at.retried = gen, true
		goto retry
	}

choose: // among the clauses of t
	l = nil

retry: // from l on
	if key = 0; t.arity > 0 {
		first := m.Deref(m.A[0])
		if m.A[0] = first; first.IsCons() {
			key = consKey
		} else if first.IsSimple() {
			key = first
		} else if first.IsStruct() {
			key = m.Heap[first.Index()]
		} else if first.IsBox() {
			key = boxKey(m.Heap[first.Index():])
		}
	}
	if l == nil {
		state := t.state.Load()
		l = t.all.head.Load()
		at.gen, at.retried = Generation(state>>1), false
		if state&needsChoosing != 0 || t.state.Load() != state {
			l, at.gen = t.start(m, m.A[:t.arity], key)
		}
	}
	for ; l != nil; l = l.next.Load() {
		if !l.admits(key) {
			continue
		}
		c := l.Clause
		if at.gen < c.birth || uint64(at.gen) >= c.death.Load() {
			continue
		}
		alt := l.next.Load()
		for alt != nil && !alt.admits(key) {
			alt = alt.next.Load()
		}
		if c.shape == flatFact {
			if alt != nil {
				if c.keyed != 0 && !c.flatMayMatch(m, m.A[:t.arity]) {
					continue
				}
				if next := alt.Clause; next.keyed != 0 || !next.visibleIn(at.gen) {
					alt = alt.seek(m, m.A[:t.arity], key, at.gen)
				}
				at.alt, at.mark = alt, m.Mark()
			}
			for i, cell := range c.cells[min(2, len(c.cells)):] {
				if w := m.Deref(m.A[uint8(i)]); w != cell {
					if !w.IsVar() {
						goto fail
					}
					m.Bind(w, cell)
				}
			}
			goto neckProceed
		}
		code := c.code.Load()
		m.A[cutRegister] = m.Barrier()
		if code == nil || code.entry == nil {
			if in, result = at.uncompiled(m, c, key, alt); in != nil {
				goto step
			}
			goto done
		}
		if alt == nil {
			alt = code.noMatch
		}
		if in = code.entry; alt == nil {
			goto step
		}
		if code.neck != neckNever {
			if code.neck == neckFirst && c.keyed != 0 && !c.mayMatch(m, m.A[:t.arity]) {
				continue
			}
			if next := alt.Clause; next.keyed != 0 || !next.visibleIn(at.gen) {
				if alt = alt.seek(m, m.A[:t.arity], key, at.gen); alt == nil {
					if alt = code.noMatch; alt == nil {
						goto step
					}
				}
			}
		}
		if at.alt, at.mark = alt, m.Mark(); code.neck == neckFirst {
			at.neck(m)
		}
		goto step
	}
	if t.singleSided.Load() {
		return t.exhausted(m)
	}

fail:
	if l = at.alt; l != nil {
		at.alt, t = nil, l.Clause.table
		m.Undo(at.mark)
		goto retry
	}
	if l, _ = m.NextAlternative().(*Link); l != nil {
		saved := m.BacktrackInto()
		last := len(saved) - 1
		for i, w := range saved[:last] {
			m.A[uint8(i)] = w
		}
		t, at.gen, at.retried = l.Clause.table, Generation(saved[last].Int()), true
		goto retry
	}
	return engine.Fail

done: // with result
	if result == engine.Fail {
		goto fail
	} else if result != engine.Proceed {
		return result
	}

neckProceed:
	if at.alt != nil {
		at.neck(m)
	}

proceed:
	if s, ok := m.NextResumer().(*site); ok && !m.Woken() {
		saved := m.Pop(len(s.restore))
		for i, register := range s.restore {
			m.A[register] = saved[i]
		}
		in = s.resume
	} else {
		return engine.Proceed
	}

step:
	for {
		switch in.op {
		case opGetSimple:
			if w := m.Deref(m.A[in.a]); w != in.k {
				if !w.IsVar() {
					goto fail
				}
				m.Bind(w, in.k)
			}

		case opGetListNew:
			if w := m.Deref(m.A[in.a]); w.IsCons() {
				m.A[in.c], m.A[in.b] = m.Tail(w), m.Head(w)
			} else if w.IsVar() {
				top := m.Top()
				m.A[in.b], m.A[in.c] = top, top+engine.Unit
				m.Bind(w, top+engine.AsCons)
				m.Heap = append(m.Heap, top, top+engine.Unit)
			} else {
				goto fail
			}

		case opGetListTail:
			m.A[kRegister] = in.k
			if w, head := m.Deref(m.A[in.a]), m.A[in.b]; m.Settings.OccursCheck != engine.OccursAllowed {
				m.A[in.c] = m.NewVar()
				if !m.UnifyByFlag(w, m.Cons(head, m.A[in.c])) {
					goto fail
				}
			} else if w.IsVar() {
				top := m.Top()
				m.A[in.c] = top + engine.Unit
				m.Bind(w, top+engine.AsCons)
				m.Heap = append(m.Heap, head, top+engine.Unit)
			} else if !w.IsCons() {
				goto fail
			} else if m.A[in.c] = m.Tail(w); m.Head(w) != head && !m.Unify(m.Head(w), head) {
				goto fail
			}

		case opGetList:
			if w := m.Deref(m.A[in.a]); m.Settings.OccursCheck != engine.OccursAllowed {
				if !unifyChecked(m, w, engine.AsCons, in.args) {
					goto fail
				}
			} else if w.IsVar() {
				m.Bind(w, m.Top()+engine.AsCons)
				build(m, in.args)
			} else if !w.IsCons() || !matchArgs(m, w.Index(), in.args) {
				goto fail
			}

		case opGetStructNew:
			if w := m.Deref(m.A[in.a]); m.Is(w, in.k) {
				args := in.args[1:]
				for i, cell := range m.Heap[w.Index()+1:][:len(args)] {
					m.A[args[i].register] = cell
				}
			} else if w.IsVar() {
				m.Bind(w, m.Top()+engine.AsStruct)
				build(m, in.args)
			} else {
				goto fail
			}

		case opGetStruct:
			if w := m.Deref(m.A[in.a]); m.Settings.OccursCheck != engine.OccursAllowed {
				if !unifyChecked(m, w, engine.AsStruct, in.args) {
					goto fail
				}
			} else if w.IsVar() {
				m.Bind(w, m.Top()+engine.AsStruct)
				build(m, in.args)
			} else if !m.Is(w, in.k) || !matchArgs(m, w.Index()+1, in.args[1:]) {
				goto fail
			}

		case opUnify:
			switch x, y := m.Deref(m.A[in.a]), m.Deref(m.A[in.b]); {
			case x == y:
			case m.Settings.OccursCheck != engine.OccursAllowed:
				if !m.UnifyByFlag(x, y) {
					goto fail
				}
			case x.IsVar() != y.IsVar():
				if y.IsVar() {
					x, y = y, x
				}
				m.Bind(x, y)
			case x.IsSimple() || !m.Unify(x, y):
				goto fail
			}

		case opArg:
			m.A[kRegister] = in.k
			if arg := m.NthArg(m.Deref(m.A[in.b]), m.Deref(m.A[in.c])); arg != 0 {
				m.A[in.a], in = arg, in.other
				continue
			}

		case opSimple:
			m.A[in.a] = in.k

		case opMove:
			m.A[in.a] = m.A[in.b]

		case opNewVar:
			top := m.Top()
			m.A[in.a] = top
			m.Heap = append(m.Heap, top)

		case opFloat:
			m.A[in.a] = m.Top() + engine.AsBox
			m.Heap = append(m.Heap, engine.FloatHeader, in.k)

		case opPutList:
			m.A[kRegister] = in.k
			head, tail := m.A[in.b], m.A[in.c]
			m.A[in.a] = m.Top() + engine.AsCons
			m.Heap = append(m.Heap, head, tail)

		case opBuild:
			built := m.Top() + in.k
			build(m, in.args)
			m.A[in.a] = built

		case opAdd:
			m.A[kRegister] = in.k
			x, y := m.Deref(m.A[in.b]), m.Deref(m.A[in.c])
			if sum := x + (y - engine.Zero); engine.Ints(x, y) && int64((sum^x)&(sum^y)) >= 0 {
				m.A[in.a] = sum
			} else {
				m.A[in.a] = at.apply(m, in, x, y)
			}

		case opSubtract:
			m.A[kRegister] = in.k
			x, y := m.Deref(m.A[in.b]), m.Deref(m.A[in.c])
			if difference := x - (y - engine.Zero); engine.Ints(x, y) && int64((x^y)&(difference^x)) >= 0 {
				m.A[in.a] = difference
			} else {
				m.A[in.a] = at.apply(m, in, x, y)
			}

		case opMultiply:
			m.A[kRegister] = in.k
			x, y := m.Deref(m.A[in.b]), m.Deref(m.A[in.c])
			if high, low := bits.Mul64(uint64(x.Int()), uint64(y.Int())); engine.Ints(x, y) && high == 0 && low <= engine.MaxInt {
				m.A[in.a] = engine.Int(int64(low))
			} else {
				m.A[in.a] = at.apply(m, in, x, y)
			}

		case opQuotient:
			m.A[kRegister] = in.k
			if x, y := m.Deref(m.A[in.b]), m.Deref(m.A[in.c]); engine.Ints(x, y) && y.Int() > 0 {
				m.A[in.a] = engine.Int(x.Int() / y.Int())
			} else {
				m.A[in.a] = at.apply(m, in, x, y)
			}

		case opModulo:
			m.A[kRegister] = in.k
			if x, y := m.Deref(m.A[in.b]), m.Deref(m.A[in.c]); engine.Ints(x, y) && y.Int() > 0 {
				rest := x.Int() % y.Int()
				m.A[in.a] = engine.Int(rest + y.Int()&(rest>>63))
			} else {
				m.A[in.a] = at.apply(m, in, x, y)
			}

		case opBitAnd:
			m.A[kRegister] = in.k
			if x, y := m.Deref(m.A[in.b]), m.Deref(m.A[in.c]); engine.Ints(x, y) {
				m.A[in.a] = x & y
			} else {
				m.A[in.a] = at.apply(m, in, x, y)
			}

		case opShiftRight:
			m.A[kRegister] = in.k
			if x, y := m.Deref(m.A[in.b]), m.Deref(m.A[in.c]); engine.Ints(x, y) && uint64(y.Int()) < 64 {
				m.A[in.a] = engine.Int(x.Int() >> y.Int())
			} else {
				m.A[in.a] = at.apply(m, in, x, y)
			}

		case opFunction:
			m.A[kRegister] = in.k
			m.A[in.a] = at.apply(m, in, m.Deref(m.A[in.b]), m.Deref(m.A[in.c]))

		case opEval:
			x := m.Deref(m.A[in.b])
			if !x.IsInt() {
				at.retried, m.Origin = false, in.site
				x = arith.Eval(m, x)
				m.Origin = nil
			}
			m.A[in.a] = x

		case opCompare:
			m.A[kRegister] = in.k
			if x, y := m.Deref(m.A[in.a]), m.Deref(m.A[in.b]); !engine.Ints(x, y) {
				if !at.compare(m, in, x, y) {
					goto untrue
				}
			} else if in.c&orderOf(int64(x), int64(y)) == 0 {
				goto untrue
			}

		case opIdentical:
			m.A[kRegister] = in.k
			x, y := m.Deref(m.A[in.a]), m.Deref(m.A[in.b])
			if same := x == y || x.Tag() == y.Tag() && x.Tag() >= engine.TagCons && m.Identical(x, y); same != (in.c != 0) {
				goto untrue
			}

		case opOrder:
			m.A[kRegister] = in.k
			if in.c&orderOf(int64(m.Compare(m.A[in.a], m.A[in.b])), 0) == 0 {
				goto untrue
			}

		case opType:
			if w := m.Deref(m.A[in.a]); (in.c>>w.Tag()&1 == 0 || w == engine.Nil || w == engine.AtomDict) && !hasType(m, w, typeTest(in.b), in.c) {
				goto untrue
			}

		case opBuiltin:
			args := m.A[builtinArgs:][:len(in.args):len(in.args)]
			for i := range args {
				m.A[kRegister] = in.args[i].k
				args[i] = m.Deref(m.A[in.args[i].register])
			}
			at.retried, m.Origin = false, in.site
			if p := in.site.pred; p != nil && p.Definition() != nil && in.site.owner == m.Identity() {
				m.CallOnWaking(p, args) // the program has defined its own while this clause ran
			} else if !m.RunDetOn(in.site.builtin, in.site.module, args) {
				goto fail
			}

		case opNeck:
			if at.alt != nil {
				at.neck(m)
			}

		case opNeckProceed:
			goto neckProceed

		case opProceed:
			goto proceed

		case opWake:
			if m.Woken() {
				return at.wake(m, in.site)
			}

		case opWakeCut:
			if m.Woken() {
				return at.wake(m, in.site)
			}
			at.alt = nil
			m.Cut(m.A[in.a])

		case opCut:
			at.alt = nil
			m.Cut(m.A[in.a])

		case opOwnChoice:
			m.A[in.a] = m.Barrier()

		case opSoftCut:
			m.SoftCut(m.A[in.a])

		case opSave:
			m.ContinueWith(in.site, in.site.save)

		case opCall:
			m.ContinueWith(in.site, in.site.save)
			goto call

		case opExecute:
			goto call

		case opClaim:
			m.PushClaim(m.A[in.a], in.site.module, m.A[in.b], m.A[in.c])

		case opCatch:
			m.PushCatch(in.site.module, m.A[in.a], m.A[in.b])

		case opFindAll:
			pushFindAll(m, in)

		case opThrow:
			return throw(m, in)

		case opFail:
			goto fail
		}
		in = in.next
	}

untrue:
	if in = in.other; in != nil {
		goto step
	}
	goto fail

call:
	for i := range in.args {
		move := &in.args[i]
		m.A[kRegister] = move.k
		m.A[move.to] = m.A[move.register]
	}
	if s := in.site; s.owner == m.Identity() {
		p = s.pred
	} else if t = s.aux; t != nil {
		if m.Tick() {
			return (*auxCall)(s).later(m)
		}
		goto choose
	} else {
		p = s.callee(m)
	}
	if t, _ = p.PlainBody().(*Table); t == nil {
		t, _ = m.PrepareCall(p).(*Table)
	}
	if t == nil || t.arity > maxArity || m.Careful() {
		if chooser, ok := p.PlainBody().(Chooser); ok && !m.Careful() && !m.Tick() {
			barrier := m.Barrier()
			if in, result = chooser.Choose(m, p).start(m, barrier); in != nil {
				goto step
			}
			goto done
		}
		result = callOut(m, p, in.site)
		goto done
	}
	if m.Tick() {
		return m.CallLater(p)
	}
	goto choose
}
