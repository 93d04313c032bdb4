package clauses

import (
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/loader"
)

// query is a search of a table, as its choice point saves it.
type query struct {
	head, body word
	reference  word // Nil if none is wanted
	module     word // where body is written
	gen        database.Generation
	removes    bool
}

// searching is the choice point of a query, at the next candidate.
type searching database.Link

func (s *searching) Resume(m *machine, saved []word) engine.Code {
	q := query{saved[0], saved[1], saved[2], saved[3], database.Generation(saved[4].Int() >> 1), saved[4].Int()&1 != 0}
	return q.answerFrom(m, (*database.Link)(s))
}

func (s *searching) MarkAtoms(k *engine.AtomMarks) { (*database.Link)(s).MarkAtoms(k) }

func (q *query) run(m *machine, t *database.Table) engine.Code {
	if t == nil {
		return engine.Fail
	}
	l, gen := t.Search(m, m.Args(q.head))
	q.gen = gen
	return q.answerFrom(m, l)
}

func (q *query) answerFrom(m *machine, l *database.Link) engine.Code {
	args := m.Args(q.head)
	for mark := m.Mark(); l != nil; m.Undo(mark) {
		c := l.Clause
		l = l.Next().Seek(m, args, q.gen)
		if !q.matches(m, c, args) {
			m.Spend(1)
			continue
		}
		if q.removes && m.Happened(engine.Listens) {
			released := listenersRelease(m, c)
			if args = m.Args(q.head); !released { // a listener may have moved the heap
				continue
			}
		}
		// As the standard has it, a clause that has gone since the search began is still an answer, unless another thread took it.
		if q.removes && !c.Table().Erase(m, c) && m.Threaded() {
			continue
		}
		if l != nil {
			state := int64(q.gen) << 1
			if q.removes {
				state++
			}
			m.Alternative((*searching)(l), mark, q.head, q.body, q.reference, q.module, engine.Int(state))
		}
		return engine.Proceed
	}
	return engine.Fail
}

func (q *query) matches(m *machine, c *database.Clause, args []word) bool {
	if q.body == engine.AtomTrue && !c.IsFact() {
		return false
	}
	body := c.Match(m, args)
	if body == 0 {
		return false
	}
	if body != q.body {
		if own := c.Table().Module; body != engine.AtomTrue && own != q.module && own != 0 {
			body = m.Qualify(own, body)
		}
		if wanted := m.Deref(q.body); m.Is(body, engine.FunctorColon) && !wanted.IsVar() && !m.Is(wanted, engine.FunctorColon) && q.removes {
			body = m.Arg(body, 2)
		}
		if !m.UnifyByFlag(q.body, body) {
			return false
		}
	}
	return q.reference == engine.Nil || m.Unify(q.reference, m.NewBlob(c))
}

// removable returns the table from which clauses of p may be removed, or nil if there is none.
func removable(m *machine, p *engine.Pred) *database.Table {
	owner, def := database.Owner(m, p)
	if def == nil {
		if target, def := m.Resolve(p); def != nil && def.Flags&engine.Dynamic != 0 {
			return database.Writable(m, target)
		} else if def != nil && def.Builtin != nil && m.Settings.ISO {
			panic(database.StaticError(m, target))
		}
		return nil
	}
	if def.Flags&engine.Dynamic == 0 {
		if def.Builtin == nil && def.Entry == 0 && database.Count(m, owner) == 0 {
			return nil
		}
		panic(database.StaticError(m, owner))
	}
	return database.Writable(m, owner)
}

func retract(m *machine, a []word) engine.Code {
	parts := database.Split(m, m.Caller(), a[0])
	t := removable(m, parts.Pred)
	q := query{head: parts.Head, body: parts.Body, reference: engine.Nil, module: parts.Pred.Module.Name, removes: true}
	if q.body != engine.AtomTrue && !q.body.IsVar() && !q.body.IsCallable() && m.Settings.ISO {
		panic(m.TypeError("callable", q.body))
	}
	if parts.Guard != 0 {
		q.body = m.Struct(engine.FunctorComma, parts.Guard, m.Struct(engine.FunctorComma, engine.AtomCut, q.body))
	}
	return q.run(m, t)
}

func retractAll(m *machine, a []word) bool {
	if inNoModule(m, a[0]) {
		return true
	}
	p, head := database.PredOf(m, m.Caller(), a[0])
	t := removable(m, p)
	if t == nil {
		database.Modifiable(m, p)
		return true
	}
	if m.Happened(engine.Listens) {
		return retractHeard(m, t, head)
	}
	args := m.Args(head)
	if t.Len(m) > 1 && areDistinctVariables(m, args) {
		t.Clear(m)
		return true
	}
	for l, gen := t.Search(m, args); l != nil; l = l.Next().Seek(m, args, gen) {
		if l.Clause.CanMatch(m, args) {
			t.Erase(m, l.Clause)
		}
		m.Spend(1)
	}
	return true
}

func areDistinctVariables(m *machine, args []word) bool {
	for i, arg := range args {
		if arg = m.Deref(arg); !arg.IsVar() || arg.IsAttVar() {
			return false
		}
		for _, other := range args[:i] {
			if m.Deref(other) == arg {
				return false
			}
		}
	}
	return true
}

// readable returns the table that a call of p would run, if the program may look at it, or nil if there is none.
func readable(m *machine, p *engine.Pred) *database.Table {
	target, def := m.Resolve(p)
	if def == nil {
		return nil
	}
	if def.Flags&engine.Dynamic == 0 && (def.Builtin != nil || m.Settings.ISO || flags.Bool(m, "protect_static_code")) {
		panic(m.PermissionError("access", "private_procedure", m.Indicator(target)))
	}
	return database.TableOf(m, target)
}

func clause(m *machine, a []word) engine.Code { return searchClauses(m, a[0], a[1], engine.Nil) }

// Search is clause/2 on the own clauses of p, for code that runs them: no flag protects them.
func Search(m *machine, p *engine.Pred, head, body word) engine.Code {
	q := query{head: head, body: body, reference: engine.Nil, module: p.Module.Name}
	return q.run(m, database.TableOf(m, p))
}

// inNoModule reports whether head has a variable for its module. In SWI-Prolog no clause matches that.
func inNoModule(m *machine, head word) bool {
	_, head = m.Strip(engine.AtomUser, head)
	return !m.Settings.ISO && m.Is(head, engine.FunctorColon) && m.Arg(head, 1).IsVar() && !m.Arg(head, 2).IsVar()
}

func searchClauses(m *machine, head, body, reference word) engine.Code {
	if inNoModule(m, head) {
		return engine.Fail
	}
	p, head := database.PredOf(m, m.Caller(), head)
	if m.Settings.ISO && !body.IsVar() {
		m.MustCallable(body)
	}
	q := query{head: head, body: body, reference: reference, module: p.Module.Name}
	return q.run(m, readable(m, p))
}

func clauseWithReference(m *machine, a []word) engine.Code {
	if a[2].IsVar() {
		return searchClauses(m, a[0], a[1], a[2])
	}
	c := database.Current(m, referredClause(m, a[2]))
	if c == nil {
		return engine.Fail
	}
	t := c.Table()
	readable(m, m.Pred(t.Module, t.Functor))
	head, ok := headFor(m, a[0], t)
	q := query{head: head, body: a[1], reference: engine.Nil, module: t.Module}
	return engine.ProceedIf(ok && q.matches(m, c, m.Args(head)))
}

// headFor unifies a head, which may be unbound or qualified, with a goal of a table, and returns the plain goal.
func headFor(m *machine, head word, t *database.Table) (word, bool) {
	goal := generalGoal(m, t.Functor)
	module, head := m.Strip(m.Caller(), head)
	if m.Is(head, engine.FunctorColon) || head.IsVar() && module != t.Module {
		return goal, m.Unify(head, m.Struct(engine.FunctorColon, t.Module, goal))
	}
	return goal, m.Unify(head, goal)
}

func generalGoal(m *machine, functor word) word {
	if functor.Arity() == 0 {
		return functor.Name()
	}
	return m.Skeleton(functor.Name(), functor.Arity())
}

// eachClause gives an answer for each clause of t, numbered from 1, on which try succeeds.
func eachClause(m *machine, a []word, t *database.Table, try func(m *machine, a []word, c *database.Clause, n int64) bool) engine.Code {
	if t == nil {
		return engine.Fail
	}
	l, gen := t.Search(m, nil)
	if l == nil {
		return engine.Fail
	}
	n := int64(0)
	return m.Generate(a, func(m *machine, a []word) (ok, more bool) {
		c := l.Clause
		l, n = l.Next().Seek(m, nil, gen), n+1
		return !c.Erased() && try(m, a, c, n), l != nil // the atoms of an erased clause may be gone
	})
}

func rule(m *machine, a []word) engine.Code {
	if len(a) == 3 && !a[2].IsVar() {
		c := database.Current(m, referredClause(m, a[2]))
		if c == nil {
			return engine.Fail
		}
		_, ok := headFor(m, a[0], c.Table())
		return engine.ProceedIf(ok && m.Unify(a[1], m.Load(c.Term())))
	}
	p, _ := database.PredOf(m, m.Caller(), a[0])
	return eachClause(m, a, readable(m, p), func(m *machine, a []word, c *database.Clause, _ int64) bool {
		return m.Unify(a[1], m.Load(c.Term())) && (len(a) == 2 || m.Unify(a[2], m.NewBlob(c)))
	})
}

func nthClause(m *machine, a []word) engine.Code {
	var wanted *database.Clause
	var t *database.Table
	if !a[2].IsVar() {
		if wanted = database.Current(m, referredClause(m, a[2])); wanted == nil {
			return engine.Fail
		}
		t = wanted.Table()
		if _, ok := headFor(m, a[0], t); !ok {
			return engine.Fail
		}
	} else {
		p, _ := database.PredOf(m, m.Caller(), a[0])
		if target, def := m.Resolve(p); def != nil {
			t = database.TableOf(m, target)
		}
	}
	answer := func(m *machine, a []word, c *database.Clause, n int64) bool {
		return m.UnifySimple(a[1], engine.Int(n)) && (wanted != nil || m.Unify(a[2], m.NewBlob(c)))
	}
	if t == nil || wanted == nil && a[1].IsVar() {
		return eachClause(m, a, t, answer)
	}
	n := int64(0)
	for c := range t.Clauses(m) {
		if n++; c == wanted || wanted == nil && n == m.MustInt(a[1]) {
			return engine.ProceedIf(answer(m, a, c, n))
		}
	}
	return engine.Fail
}

func clauseProperty(m *machine, a []word) engine.Code {
	c := referredClause(m, a[0])
	var all []word
	if file, line := c.Position(m); file != "" {
		file = loader.PathOf(m, file)
		all = append(all, m.Term("line_count", engine.Int(int64(line))), m.Term("file", m.Atom(file)), m.Term("source", m.Atom(file)))
	}
	if c.IsFact() {
		all = append(all, m.Atom("fact"))
	}
	if database.Current(m, c) == nil {
		all = append(all, m.Atom("erased"))
	}
	t := c.Table()
	all = append(all, m.Term("size", engine.Int(c.Bytes())),
		m.Term("predicate", m.Struct(engine.FunctorColon, t.Module, m.FunctorIndicator(t.Functor))), m.Term("module", t.Module))
	return unifyAny(m, a[1], all)
}

// unifyAny is [engine.Machine.UnifyEach] that leaves no choice point after the last answer.
func unifyAny(m *machine, t word, candidates []word) engine.Code {
	possible := candidates[:0]
	for _, candidate := range candidates {
		if m.CanUnify(t, candidate) {
			possible = append(possible, candidate)
		}
	}
	return m.UnifyEach(t, possible)
}
