package loader

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/termio"
)

// addClause adds a clause of the file to its predicate.
func (f *frame) addClause(t *tree) {
	m := f.m
	p, clause := f.splitClause(t)
	line := int(f.position().Line)
	if p != f.last {
		f.claim(p, line)
	}
	if f.observer != nil && f.observer.Clause(Loading{f}, p, clause) {
		return
	}
	converter := termio.Converter{Blobs: f.blobs}
	database.Add(m, p.Module.Name, converter.Term(m, clause), database.Options{Consult: true, File: f.source.shown, Line: line})
}

// splitClause checks a clause. It returns its predicate, and the clause with a plain head and a body for that predicate's module.
func (f *frame) splitClause(t *tree) (*engine.Pred, *tree) {
	m := f.m
	bodyModule, t := trees.Strip(m.AtomText(termio.SourceModule(m)), t)
	head, guard, body := t, (*tree)(nil), (*tree)(nil)
	if t.Is(":-", 2) || t.Is("=>", 2) {
		if head, body = t.Args[0], t.Args[1]; t.Name == "=>" && head.Is(",", 2) {
			head, guard = head.Args[0], head.Args[1]
		}
	}
	module, head := trees.Strip(bodyModule, head)
	term := func(t *tree) word { return (&termio.Converter{Blobs: f.blobs}).Term(m, t) }
	switch {
	case head.Kind == frontend.Cons:
		panic(m.PermissionError("modify", "static_procedure", m.FunctorIndicator(engine.Functor(m.Settings.ListName, 2))))
	case head.Is(":", 2):
		panic(m.Expected("module", term(head.Args[0])))
	case !trees.IsCallable(head) || head.IsDict():
		panic(m.Expected("callable", term(head)))
	case len(head.Args) >= engine.MaxRegisters:
		panic(m.RepresentationError("max_procedure_arity"))
	}
	p := m.Pred(m.Atom(module), engine.Functor(m.Symbol(head.Name), len(head.Args)))
	if body == nil || body.Is("true", 0) && t.Name == ":-" && !trees.IsRule(head) {
		return p, head
	}
	inModule := func(goals *tree) *tree {
		hasDollar := false
		trees.EachGoal(module, goals, func(_ string, goal *tree) {
			hasDollar = hasDollar || goal.Is("$", 0)
			if !trees.IsCallable(goal) && goal.Kind != frontend.Var && goal.Kind != frontend.Cons {
				panic(m.TypeError("callable", term(goals)))
			}
		})
		if hasDollar && f.dialect == swiDialect {
			goals = withGuards(m, p, bodyModule, goals)
		}
		if def := p.Definition(); module != bodyModule && def != nil && def.Flags&engine.Transparent != 0 {
			return qualifyUnlessBuiltIn(m, bodyModule, goals, 0)
		} else if module != bodyModule {
			return trees.Qualified(bodyModule, goals)
		}
		return goals
	}
	if guard != nil {
		head = trees.WithArgs(t.Args[0], head, inModule(guard))
	}
	return p, trees.WithArgs(t, head, inModule(body))
}

// qualifyUnlessBuiltIn has the goals of a transparent predicate looked up in a module, and leaves the built-ins their caller's context.
func qualifyUnlessBuiltIn(m *machine, module string, goal *tree, depth int) *tree {
	if (trees.IsControl(goal) || goal.Is(`\+`, 1)) && depth < ir.MaxNesting {
		args := make([]*tree, len(goal.Args))
		for i, arg := range goal.Args {
			args[i] = qualifyUnlessBuiltIn(m, module, arg, depth+1)
		}
		return trees.WithArgs(goal, args...)
	}
	if trees.IsCallable(goal) && len(goal.Args) < engine.MaxRegisters && depth < ir.MaxNesting {
		if _, def := m.Resolve(m.PredNamed(module, goal.Name, len(goal.Args))); def != nil && def.Builtin != nil {
			return goal
		}
	}
	return trees.Qualified(module, goal)
}

// claim comes before the file gives p a clause, unless the last one was p's too.
func (f *frame) claim(p *engine.Pred, line int) {
	m := f.m
	reported, again := f.defined[p]
	if def := p.Definition(); again && def != nil {
		const mayScatter = engine.Discontiguous | engine.Multifile | engine.Dynamic
		if !reported && def.Flags&mayScatter == 0 && f.thread.styleOff&styleDiscontiguous == 0 && f.last != nil {
			f.defined[p] = true
			name := termio.Quoted(m, m.FunctorIndicator(p.Functor))
			f.warn(m.Term("discontiguous", m.Indicator(p), m.Indicator(f.last), m.Pair(m.Atom(def.File), engine.Int(int64(def.Line)))),
				"clauses of %s are not together: the first is at %s:%d (declare it with :- discontiguous %s.)", name, def.File, def.Line, name)
		}
		f.last = p
		return
	}
	def := declared(m, p)
	if def.File != "" && def.Flags&engine.Multifile == 0 {
		if f.thread.styleOff&styleMultiple == 0 {
			f.warn(m.Term("redefine_procedure", m.Atom("static"), m.Indicator(p)),
				"this redefines %s, which was defined at %s:%d", termio.Quoted(m, m.Indicator(p)), def.File, def.Line)
		}
		notify(m, Redefining{p})
		database.Clear(m, p)
		def = *p.Definition()
		def.File = ""
	}
	if def.File == "" {
		def.File, def.Line = f.source.shown, line
	}
	m.Define(p, &def)
	f.defined[p], f.preds, f.last = false, append(f.preds, linkOf(p)), p
	if p.Module.Name == engine.AtomSystem {
		hooks := f.thread.hookFunctors(m)
		f.expands = f.expands || slices.Contains(hooks.term[:], p.Functor) || slices.Contains(hooks.goal[:], p.Functor)
	}
}

// IsReserved reports whether programs may not define a predicate with this functor.
func IsReserved(m *engine.Machine, functor engine.Word) bool {
	switch functor {
	case engine.FunctorSoftArrow, engine.FunctorBar, engine.FunctorColon:
		return true
	case engine.FunctorRule:
		return dialectHere(m) != swiDialect
	}
	def := m.Pred(engine.AtomSystem, functor).Definition()
	if def == nil || def.Builtin == nil || !def.Builtin.ISO {
		return false
	}
	free := dialectHere(m).Redefinable
	return free == nil || !free(m.AtomText(functor.Name()), functor.Arity())
}

// declared returns a copy of p's definition, and first gives p one if need be.
func declared(m *machine, p *engine.Pred) engine.Definition {
	f := reading(m)
	inLibrary := f != nil && f.library != nil
	if def := p.Definition(); def != nil && def.Builtin == nil {
		known := *def
		known.Flags |= hookFlags(m, p) // assert/1 may have made it
		return known
	} else if !inLibrary && IsReserved(m, p.Functor) || def != nil && p.Module.Name == engine.AtomSystem {
		panic(database.StaticError(m, m.Pred(engine.AtomSystem, p.Functor)))
	}
	if from := p.Imported(); from != nil && f != nil && !moduleOf(m, from.Module.Name).library && from.Definition() != nil &&
		flags.Bool(m, "warn_override_implicit_import") {
		f.warn(m.Term("ignored_weak_import", p.Module.Name, m.Indicator(from)),
			"this definition overrides the import of %s", termio.Quoted(m, m.Indicator(from)))
	}
	def := engine.Definition{Flags: hookFlags(m, p)}
	if inLibrary && (p.Module.Name != engine.AtomUser || def.Flags != 0) {
		def.Flags |= engine.FromLibrary
	}
	// No code has yet run in a library's own module, and finding what to forget would cost a dialect most of its start-up.
	if !inLibrary || p.Module.Name != f.module || f.finished || p.Imported() != nil {
		shadow(m, p, f != nil && f.replaying)
	}
	m.Define(p, &def)
	return def
}

// shadow comes before p is defined. If it was foreseen, compiled code already calls the new definition.
func shadow(m *machine, p *engine.Pred, foreseen bool) {
	if foreseen {
		database.ShadowInterpreted(m, p)
	} else {
		database.Shadow(m, p)
	}
	if p.Imported() != nil {
		m.Import(p, nil)
	}
}

// hookFlags returns the declarations that a hook has from the start, or 0 if p is none.
func hookFlags(m *machine, p *engine.Pred) engine.Flags {
	name := indicator{m.AtomText(p.Functor.Name()), p.Functor.Arity()}
	switch module := p.Module.Name; name {
	case indicator{"term_expansion", 2}, indicator{"term_expansion", 4}, indicator{"goal_expansion", 2}, indicator{"goal_expansion", 4}:
		if module == engine.AtomUser || module == engine.AtomSystem {
			return engine.Dynamic | engine.Multifile
		}
	case indicator{"file_search_path", 2}, indicator{"library_directory", 1}, indicator{"prolog_file_type", 2},
		indicator{"prolog_load_file", 2}, indicator{"message_hook", 3}, indicator{"thread_message_hook", 3},
		indicator{"message_property", 2}, indicator{"portray", 1}, indicator{"exception", 3},
		indicator{"resource", 2}, indicator{"resource", 3}, indicator{"expand_query", 4}, indicator{"expand_answer", 2}:
		if module == engine.AtomUser {
			return engine.Dynamic | engine.Multifile
		}
	case indicator{"message", 3}, indicator{"error_message", 3}, indicator{"comment_hook", 3}:
		if m.AtomText(module) == "prolog" {
			return engine.Multifile
		}
	}
	return 0
}

// AddEncoded gives p, which has been claimed, the clauses of a step. If it has none yet, they are decoded when first needed.
func AddEncoded(m *engine.Machine, p *engine.Pred, step image.Step, file string) {
	def, module := *p.Definition(), p.Module.Name
	if database.TableOf(m, p) != nil || def.Flags&engine.ThreadLocal != 0 {
		for t := range image.Terms(step.Terms) {
			engine.Rethrow(m.Isolate(func() {
				database.Add(m, module, new(termio.Converter).Term(m, t), database.Options{Consult: true, File: file, Line: int(firstLine(t))})
			}))
		}
		return
	}
	if step.Kind&image.Rules != 0 {
		def.Flags |= engine.SingleSided
	}
	table := database.Lazy(m, p, func(m *machine, add func(*database.Clause)) {
		defer m.TrustNames()() // a script that assigns has said so
		var converter termio.Converter
		for t := range image.Terms(step.Terms) {
			top := len(m.Heap)
			converter.Reset()
			term := converter.Term(m, t)
			if t.Name == ":-" || t.Name == "=>" {
				_, term = database.Prepare(m, module, term)
			}
			c := database.NewClause(m.StoreBriefly(term))
			c.SetPosition(m, file, int(firstLine(t)))
			add(c)
			m.Heap = m.Heap[:top] // nothing refers to the term
		}
	})
	def.Body = withInner(def.Body, table)
	m.Define(p, &def)
}

// withInner puts the clauses of a predicate behind any wrappers that its body has.
func withInner(body, clauses engine.Body) engine.Body {
	if wrapper, ok := body.(database.Wrapper); ok {
		return wrapper.Around(withInner(wrapper.Inner(), clauses))
	}
	return clauses
}

// firstLine returns the line of a clause's head.
func firstLine(clause *tree) int32 {
	if clause.Is(":-", 2) || clause.Is("=>", 2) {
		return clause.Args[0].Pos.Line
	}
	return clause.Pos.Line
}
