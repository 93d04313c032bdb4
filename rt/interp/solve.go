package interp

import "github.com/pl2go/pl2go/rt/engine"

// This file runs clauses from copies of their terms, which needs no compiling.

// Call runs the predicate.
func (t *Table) Call(m *machine, p *engine.Pred) engine.Code {
	context := t.Module
	if m.Caller() != context && isTransparent(p.Definition()) {
		context = m.Caller()
	} else if t.arity <= maxArity && !m.Careful() {
		return run(m, nil, t, nil, 0)
	}
	l, gen := t.Search(m, m.A[:t.arity])
	return t.solveFrom(m, l, gen, context)
}

// isTransparent reports whether a predicate's goals have its caller as their context.
func isTransparent(def *engine.Definition) bool {
	return def != nil && def.Flags&engine.Transparent != 0 && !hasMetaArgument(def.Meta)
}

func hasMetaArgument(meta string) bool {
	for i := range len(meta) {
		if engine.QualifiesArgument(meta[i]) {
			return true
		}
	}
	return false
}

// solving is a choice point of solveFrom. It saves the arguments, the generation and the context.
type solving Link

func (s *solving) Resume(m *machine, saved []word) engine.Code {
	l := (*Link)(s)
	t := l.Clause.table
	copy(m.A[:], saved)
	if observer := m.Observer(); observer != nil {
		m.Continue((*redone)(s), m.A[:len(saved)]...)
		return observer.Redo(m, true)
	}
	return (*redone)(l).Resume(m, m.A[:t.arity+2])
}

// redone goes on with a call once the debugger has seen it redone.
type redone Link

func (r *redone) Resume(m *machine, saved []word) engine.Code {
	l := (*Link)(r)
	t := l.Clause.table
	copy(m.A[:], saved)
	gen := Generation(saved[t.arity].Int())
	return t.solveFrom(m, l.Seek(m, m.A[:t.arity], gen), gen, saved[t.arity+1])
}

func (r *redone) MarkAtoms(k *engine.AtomMarks) { (*Link)(r).MarkAtoms(k) }

func (s *solving) MarkAtoms(k *engine.AtomMarks) { (*Link)(s).MarkAtoms(k) }

// solveFrom tries the clauses from the candidate l on, with the arguments in the registers.
func (t *Table) solveFrom(m *machine, l *Link, gen Generation, context word) engine.Code {
	args, barrier, mark := m.A[:t.arity], m.Barrier(), m.Mark()
	for ; l != nil; m.Undo(mark) {
		c := l.Clause
		l = l.Next().Seek(m, args, gen)
		body := c.enter(m, args)
		if body == 0 {
			continue
		}
		if alt := c.orNoMatch(l); alt != nil {
			m.Alternative((*solving)(alt), mark, append(args, engine.Int(int64(gen)), context)...)
		}
		return c.solve(m, body, barrier, context)
	}
	return t.exhausted(m)
}

// orNoMatch returns what to try if c fails: after the last => rule, a link that no call sees.
func (c *Clause) orNoMatch(next *Link) *Link {
	if next == nil && c.shape == matchRule {
		return &Link{Clause: &Clause{table: c.table}}
	}
	return next
}

// exhausted ends a call, whose arguments are in the registers, that has no clause left.
func (t *Table) exhausted(m *machine) engine.Code {
	if !t.singleSided.Load() {
		return engine.Fail
	}
	goal := m.Compound(t.Functor.Name(), m.A[:t.arity]...)
	if t.Module != engine.AtomUser {
		goal = m.Struct(engine.FunctorColon, t.Module, goal)
	}
	formal := m.Term("existence_error", m.Atom("matching_rule"), goal)
	context := m.Compound(engine.AtomContext, m.Indicator(m.Pred(t.Module, t.Functor)), m.NewVar())
	return m.Throw(m.Struct(engine.FunctorError, formal, context))
}

// enter matches the head of a copy of c as a call does, and returns what to solve, or 0.
func (c *Clause) enter(m *machine, args []word) word {
	if c.shape != matchRule {
		return c.Match(m, args)
	}
	head, guard, body := c.Parts(m)
	if !subsumes(m, head, m.Compound(c.table.Functor.Name(), args...)) {
		return 0
	}
	if body = conjunction(m, engine.AtomCut, body); guard != 0 {
		return conjunction(m, guard, body)
	}
	return body
}

// subsumes unifies a new term with an older one, if that binds nothing in the older.
// Of two variables the newer is bound.
func subsumes(m *machine, pattern, goal word) bool {
	mark := m.Mark()
	own := m.AppendVariables(nil, pattern)
	if !m.Unify(pattern, goal) {
		return false
	}
	bound := 0
	for _, v := range own {
		if m.Heap[v.Index()] != v {
			bound++
		}
	}
	return bound == len(m.BoundSince(mark))
}

// ClauseObserver is an [engine.Observer] that is told of each clause whose head has matched.
type ClauseObserver interface {
	// Unified returns Proceed to run the body, which is the newest frame.
	Unified(m *machine, c *Clause) engine.Code
}

// solve runs the body that enter returned.
func (c *Clause) solve(m *machine, body, barrier, context word) engine.Code {
	module := c.table.Module
	if context != module && body != engine.AtomTrue {
		body = inContext(m, module, body, context)
	}
	if observer, ok := m.Observer().(ClauseObserver); ok {
		m.Continue(engine.ResumeFunc(solveWoken), module, body, barrier)
		return observer.Unified(m, c)
	}
	if body == engine.AtomTrue {
		return engine.Proceed
	}
	if m.Woken() {
		m.Continue(engine.ResumeFunc(solveWoken), module, body, barrier)
		return m.Wake()
	}
	return m.Solve(module, body, barrier)
}

func solveWoken(m *machine, saved []word) engine.Code { return m.Solve(saved[0], saved[1], saved[2]) }

// inContext returns a body in which a goal that depends on its module is called through @/2.
func inContext(m *machine, module, body, context word) word {
	root := m.Struct(engine.FunctorCall, body)
	for cells := []int{root.Index() + 1}; len(cells) > 0; {
		cell := cells[len(cells)-1]
		cells = cells[:len(cells)-1]
		goal := m.Deref(m.Heap[cell])
		switch functor := m.FunctorOf(goal); functor {
		case engine.FunctorComma, engine.FunctorSemicolon, engine.FunctorBar, engine.FunctorArrow, engine.FunctorSoftArrow:
			goal = m.Struct(functor, m.Args(goal)...)
			m.Heap[cell], cells = goal, append(cells, goal.Index()+1, goal.Index()+2)
		case engine.FunctorColon, engine.Functor(engine.AtomCut, 0), 0:
		case engine.FunctorNot:
			if m.Cell(goal, 1).IsCallable() { // written in the clause, not passed to it
				goal = m.Struct(functor, m.Cell(goal, 1))
				m.Heap[cell], cells = goal, append(cells, goal.Index()+1)
				continue
			}
			fallthrough
		default:
			wrapped := m.Term("@", goal, context)
			m.Heap[cell] = wrapped
		}
	}
	return m.Arg(root, 1)
}

// CallInContext is @/2: it looks goal up in a module, and gives it another as its context.
func CallInContext(m *machine, module, goal, context word) engine.Code {
	module, goal = m.Strip(module, goal)
	switch functor := m.FunctorOf(m.MustCallable(goal)); functor {
	case engine.FunctorComma, engine.FunctorSemicolon, engine.FunctorBar, engine.FunctorArrow, engine.FunctorSoftArrow:
		return m.CallGoal(module, inContext(m, module, m.AsBody(goal), context))
	case engine.FunctorColon:
		return m.CallGoal(context, goal)
	default:
		if functor.Arity() >= engine.MaxRegisters {
			break
		}
		target, def := m.ResolveOrLoad(m.Pred(module, functor))
		if def != nil && (def.Builtin != nil || def.Meta != "" || def.Flags&engine.Transparent != 0) {
			copy(m.A[:], m.Args(goal))
			return m.Call(target.SeenFrom(m.Module(context)))
		}
	}
	return m.CallClosure(module, goal)
}
