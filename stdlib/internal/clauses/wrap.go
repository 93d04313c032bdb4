package clauses

import (
	"slices"

	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
)

// wrapper stands in front of the clauses of a predicate for wrap_predicate/4.
type wrapper struct {
	name  word
	rule  engine.Stored // Head-Module:Body
	inner engine.Body
}

func (w *wrapper) Inner() engine.Body { return w.inner }

func (w *wrapper) Around(inner engine.Body) engine.Body { return &wrapper{w.name, w.rule, inner} }

func (w *wrapper) MarkAtoms(k *engine.AtomMarks) {
	k.Word(w.name)
	k.Cells(w.rule)
	if holder, ok := w.inner.(engine.AtomHolder); ok {
		holder.MarkAtoms(k)
	}
}

func (w *wrapper) Call(m *machine, p *engine.Pred) engine.Code {
	rule := m.Load(w.rule)
	for i, arg := range m.Args(m.Arg(rule, 1)) {
		if !m.Unify(arg, m.A[i]) {
			return engine.Fail
		}
	}
	return m.CallGoal(engine.AtomUser, m.Arg(rule, 2))
}

// wrappersOf returns those of a definition, which may be nil, outermost first.
func wrappersOf(def *engine.Definition) (all []*wrapper) {
	if def == nil {
		return nil
	}
	for layer, ok := def.Body.(database.Wrapper); ok; layer, ok = layer.Inner().(database.Wrapper) {
		if w, named := layer.(*wrapper); named {
			all = append(all, w)
		}
	}
	return all
}

func wrapperNames(def *engine.Definition) (names []word) {
	for _, w := range wrappersOf(def) {
		names = append(names, w.name)
	}
	return names
}

// replacing returns body with another wrapper, or with none, in the place of the one that has a name.
func replacing(body engine.Body, name word, other *wrapper) engine.Body {
	if w, ok := body.(*wrapper); ok && w.name == name && other == nil {
		return w.inner
	} else if ok && w.name == name {
		return other.Around(w.inner)
	} else if layer, ok := body.(database.Wrapper); ok {
		return layer.Around(replacing(layer.Inner(), name, other))
	}
	return body
}

func wrap(m *machine, a []word) engine.Code {
	caller, name, wrapped, body := m.Caller(), m.MustAtom(a[1]), a[2], a[3]
	p, head := database.PredOf(m, caller, a[0])
	if target, def := m.ResolveOrLoad(p); def == nil {
		database.Shadow(m, p)
		m.Define(p, &engine.Definition{})
	} else if p = target; def.Builtin != nil {
		panic(database.StaticError(m, p))
	}
	if !m.Unify(wrapped, m.Opaque(m.Term("$wrapped", name, m.Struct(engine.FunctorColon, p.Module.Name, head)))) {
		return engine.Fail
	}
	module, body := m.Strip(caller, body)
	w := &wrapper{name: name, rule: m.Store(m.Pair(head, m.Struct(engine.FunctorColon, module, m.MustCallable(body))))}
	if p.Definition().Flags&engine.Dynamic == 0 {
		m.SetAside(p)
	}
	def := *p.Definition()
	if slices.Contains(wrapperNames(&def), name) {
		def.Body = replacing(def.Body, name, w)
	} else {
		def.Body = w.Around(def.Body)
	}
	m.Define(p, &def)
	return engine.Proceed
}

// callWrapped runs what is behind a wrapper, or all of the predicate if the wrapper has gone meanwhile.
func callWrapped(m *machine, a []word) engine.Code {
	name := m.MustAtom(a[0])
	p, head := database.PredOf(m, m.Caller(), a[1])
	def := p.Definition()
	copy(m.A[:], m.Args(head))
	for _, w := range wrappersOf(def) {
		switch {
		case w.name != name:
		case w.inner != nil:
			m.SetCaller(p.Module.Name)
			return w.inner.Call(m, p)
		case def.Flags&(engine.Dynamic|engine.Multifile|engine.Discontiguous) == 0:
			panic(m.UnknownProcedure(p))
		default:
			return engine.Fail
		}
	}
	return m.Call(p)
}

// wrappedPred returns the predicate that an indicator or a head names.
func wrappedPred(m *machine, t word) (*engine.Pred, *engine.Definition) {
	if _, plain := m.Strip(m.Caller(), t); m.Is(plain, engine.FunctorSlash) || m.Is(plain, engine.Functor(m.Atom("//"), 2)) {
		module, name, arity := indicator(m, t)
		return m.Resolve(namedPred(m, module, name, arity))
	}
	p, _ := database.PredOf(m, m.Caller(), t)
	return m.Resolve(p)
}

func unwrap(m *machine, a []word) engine.Code {
	p, old := wrappedPred(m, a[0])
	for _, name := range wrapperNames(old) {
		if m.UnifySimple(a[1], name) {
			def := *old
			def.Body = replacing(def.Body, name, nil)
			m.Define(p, &def)
			return engine.Proceed
		}
	}
	return engine.Fail
}

// parts returns the head and the qualified body of a copy of w, with a new variable for the call of what it wraps.
func (w *wrapper) parts(m *machine) (head, wrapped, body word) {
	rule := m.Load(w.rule)
	head, wrapped = m.Arg(rule, 1), m.NewVar()
	call := engine.Functor(m.Atom("$wrapped"), 2)
	isWrapped := func(t word) bool {
		return m.Is(t, engine.FunctorCall) && m.Is(m.Arg(t, 1), call) && m.Arg(m.Arg(t, 1), 1) == w.name
	}
	seen := map[word]bool{}
	for todo := []word{rule}; len(todo) > 0; todo = todo[1:] {
		for i, arg := range m.Args(todo[0]) {
			if arg = m.Deref(arg); isWrapped(arg) {
				m.Args(todo[0])[i] = wrapped // the copy is new, so nothing need be trailed
			} else if arg.IsCompound() && !seen[arg] {
				seen[arg], todo = true, append(todo, arg)
			}
		}
	}
	return head, wrapped, m.Arg(rule, 2)
}

func currentWrapper(m *machine, a []word) engine.Code {
	p, wanted := database.PredOf(m, m.Caller(), a[0])
	_, def := m.Resolve(p)
	var all []word
	for _, w := range wrappersOf(def) {
		head, wrapped, body := w.parts(m)
		if m.Arg(body, 1) == m.Caller() {
			body = m.Arg(body, 2)
		}
		all = append(all, m.List(head, w.name, wrapped, body))
	}
	return unifyAny(m, m.List(wanted, a[1], a[2], a[3]), all)
}

func wrappingGoal(m *machine, a []word) engine.Code {
	var goals []word
	for _, module := range m.Modules() {
		for _, p := range m.Preds(module) {
			for _, w := range slices.Backward(wrappersOf(p.Definition())) {
				head, wrapped, body := w.parts(m)
				goals = append(goals, m.Term("wrap_predicate", m.Struct(engine.FunctorColon, module.Name, head), w.name, wrapped, body))
			}
		}
	}
	return m.UnifyEach(a[0], goals)
}
