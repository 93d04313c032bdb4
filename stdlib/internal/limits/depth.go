package limits

import (
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/clauses"
)

// search is a call of call_with_depth_limit/3. Compiled code keeps no depth, so
// it walks the clauses itself. As a frame it saves a module, a body, the depth
// of that body's goals and the barrier that a cut in it goes back to.
type search struct{ limit, deepest int64 }

// BlobType lets a search be passed through meta-predicates.
func (*search) BlobType() string { return "depth_limit" }

func callWithDepthLimit(m *machine, a []word) engine.Code {
	s, before := &search{limit: naturalLimit(m, a[1])}, m.Barrier()
	m.Alternative(engine.ResumeFunc(s.exhausted), m.Mark(), a[2])
	m.Continue(engine.ResumeFunc(s.solved), a[2], before, m.Barrier())
	return s.solve(m, m.Caller(), a[0], engine.Int(1), m.Barrier())
}

func (s *search) solved(m *machine, saved []word) engine.Code {
	result, reached := saved[0], max(min(s.deepest, s.limit), 1)
	if m.Barrier() == saved[2] {
		m.Cut(saved[1])
	}
	s.deepest = 0
	return engine.ProceedIf(m.Unify(result, engine.Int(reached)))
}

func (s *search) exhausted(m *machine, saved []word) engine.Code {
	return engine.ProceedIf(s.deepest > s.limit && m.Unify(saved[0], m.Atom("depth_limit_exceeded")))
}

func callAtDepth(m *machine, a []word) engine.Code {
	s, ok := m.Blob(a[0]).(*search)
	if !ok || !a[1].IsInt() {
		panic(m.Expected("depth_limit", a[0]))
	}
	return s.solve(m, m.Caller(), a[2], a[1], m.Barrier())
}

func (s *search) Resume(m *machine, saved []word) engine.Code {
	return s.solve(m, saved[0], saved[1], saved[2], saved[3])
}

// commit saves a barrier to cut back to, and softCommit that of one choice point to disarm.
func commit(m *machine, saved []word) engine.Code {
	m.Cut(saved[0])
	return engine.Proceed
}

func softCommit(m *machine, saved []word) engine.Code {
	m.SoftCut(saved[0])
	return engine.Proceed
}

func (s *search) solve(m *machine, module, goal, depth, barrier word) engine.Code {
	for {
		m.Spend(1)
		module, goal = m.Strip(module, goal)
		before := m.Barrier()
		switch m.FunctorOf(m.MustCallable(goal)) {
		case engine.Functor(engine.AtomTrue, 0):
			return engine.Proceed
		case engine.Functor(engine.AtomCut, 0):
			m.Cut(barrier)
			return engine.Proceed
		case engine.FunctorComma, engine.FunctorSoftArrow:
			m.Continue(s, module, m.Arg(goal, 2), depth, barrier)
			goal = m.Arg(goal, 1)
			continue
		case engine.FunctorSemicolon, engine.FunctorBar:
			m.Alternative(s, m.Mark(), module, m.Arg(goal, 2), depth, barrier)
			if goal = m.Arg(goal, 1); !m.Is(goal, engine.FunctorArrow) && !m.Is(goal, engine.FunctorSoftArrow) {
				continue
			}
		case engine.FunctorArrow:
		default:
			return s.call(m, module, goal, depth)
		}
		m.Continue(s, module, m.Arg(goal, 2), depth, barrier)
		if m.Is(goal, engine.FunctorArrow) {
			m.Continue(engine.ResumeFunc(commit), before)
		} else {
			m.Continue(engine.ResumeFunc(softCommit), m.Barrier())
		}
		goal, barrier = m.Arg(goal, 1), m.Barrier()
	}
}

func (s *search) call(m *machine, module, goal, depth word) engine.Code {
	functor := m.FunctorOf(goal)
	if functor.Name() == engine.AtomCall && functor.Arity() > 0 {
		module, closure := m.Strip(module, m.Arg(goal, 1))
		m.Continue(s, module, m.Extend(closure, m.Args(goal)[1:]...), depth, m.Barrier())
		return engine.Proceed
	}
	if functor == engine.FunctorEqual && depth != engine.Int(1) {
		return m.CallGoal(module, goal)
	}
	if s.deepest = max(s.deepest, depth.Int()); depth.Int() > s.limit {
		return engine.Fail
	}
	if functor.Arity() >= engine.MaxRegisters {
		return m.CallGoal(module, goal)
	}
	target, def := m.ResolveOrLoad(m.Pred(module, functor))
	if def == nil || def.Flags&(engine.Tabled|engine.SingleSided|engine.Transparent) != 0 && def.Meta == "" {
		return m.CallGoal(module, goal)
	}
	opaque := def.Builtin != nil || def.Flags&(engine.Tabled|engine.SingleSided) != 0
	if def.Meta != "" {
		goal = s.withMetaArguments(m, module, goal, depth, def, opaque)
	}
	if opaque {
		return m.CallGoal(module, goal)
	}
	body := m.NewVar()
	m.Continue(s, target.Module.Name, body, depth+engine.Unit, m.Barrier())
	return clauses.Search(m, target, goal, body)
}

func (s *search) withMetaArguments(m *machine, module, goal, depth word, def *engine.Definition, opaque bool) word {
	args := append([]word(nil), m.Args(goal)...)
	for i := range min(len(def.Meta), len(args)) {
		if opaque && def.Meta[i] == '0' {
			args[i] = m.Term("$call_at_depth", m.NewBlob(s), depth, args[i])
		} else if !opaque && engine.QualifiesArgument(def.Meta[i]) {
			args[i] = m.Qualify(module, args[i])
		}
	}
	return m.Compound(m.FunctorOf(goal).Name(), args...)
}
