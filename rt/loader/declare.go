package loader

import (
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/options"
)

// eachSpec calls visit on each item of a conjunction or a list, with its module.
// What follows "as" is passed along as the options, or else 0.
func eachSpec(m *machine, module, specs word, visit func(module, spec, options word)) {
	type part struct{ module, spec, options word }
	if !m.IsAcyclic(specs) {
		panic(m.RepresentationError("acyclic_term"))
	}
	for todo := []part{{module, specs, 0}}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch module, spec := m.Strip(next.module, next.spec); {
		case m.MustBound(spec) == engine.Nil:
		case spec.IsCons() || m.Is(spec, engine.FunctorComma):
			todo = append(todo, part{module, m.Arg(spec, 2), next.options}, part{module, m.Arg(spec, 1), next.options})
		case is(m, spec, "as", 2):
			todo = append(todo, part{module, m.Arg(spec, 1), m.Arg(spec, 2)})
		case m.Is(spec, engine.FunctorColon) && m.Arg(spec, 1).IsVar() && !m.Arg(spec, 2).IsVar(): // any module is taken for this one
			todo = append(todo, part{module, m.Arg(spec, 2), next.options})
		default:
			visit(module, spec, next.options)
		}
	}
}

// predOf returns the predicate that Name/Arity or Name//Arity names.
func predOf(m *machine, module, spec word) *engine.Pred {
	module, spec = m.Strip(module, spec)
	isRule := is(m, spec, "//", 2)
	if !isRule && !m.Is(spec, engine.FunctorSlash) {
		panic(m.Expected("predicate_indicator", spec))
	}
	module, name := m.Strip(module, m.Arg(spec, 1))
	if m.Is(name, engine.FunctorColon) && m.Arg(name, 1).IsVar() {
		name = m.Arg(name, 2)
	}
	m.MustBound(m.Arg(spec, 2))
	name = m.MustAtom(name)
	arity := m.MustInt(m.Arg(spec, 2))
	if arity < 0 {
		panic(m.DomainError("not_less_than_zero", m.Arg(spec, 2)))
	} else if arity >= engine.MaxRegisters-2 {
		panic(m.RepresentationError("max_procedure_arity"))
	}
	return m.Pred(module, engine.Functor(name, int(arity)+2*ordinal(isRule)))
}

// declare gives a predicate properties.
func declare(m *machine, p *engine.Pred, properties engine.Flags) {
	if from := p.Imported(); p.Definition() == nil && from != nil {
		if target, def := m.Resolve(from); def != nil && def.Flags&engine.Dynamic != 0 && def.Flags&engine.FromLibrary == 0 {
			p = target
		}
	}
	def := declared(m, p)
	if properties&engine.Dynamic != 0 && def.Flags&engine.Dynamic == 0 {
		if m.Settings.ISO && def.File != "" {
			panic(database.StaticError(m, p))
		}
		if def.Entry = 0; def.Body != nil || m.Program().HasEntry(linkOf(p)) {
			m.SetAside(p)
		}
	}
	def.Flags |= properties
	m.Define(p, &def)
	if properties&engine.ThreadLocal != 0 {
		database.Writable(m, p)
	}
	if properties&engine.Incremental != 0 {
		database.DeclareIncremental(m, p)
	}
}

func declaration(properties engine.Flags) func(*machine, []word) engine.Code {
	return action(func(m *machine, a []word) {
		eachSpec(m, m.Caller(), a[0], func(module, spec, options word) {
			declare(m, predOf(m, module, spec), properties|optionFlags(m, options))
		})
	})
}

// optionFlags returns the properties that options such as volatile and multifile(true) ask for.
func optionFlags(m *machine, options word) (properties engine.Flags) {
	if options == 0 {
		return 0
	}
	eachSpec(m, engine.AtomUser, options, func(_, option, _ word) {
		name := nameOf(m, m.MustCallable(option))
		if len(m.Args(option)) == 1 && m.Arg(option, 1) != engine.AtomTrue {
			if name != "thread" {
				return
			}
			name = m.AtomText(m.MustAtom(m.Arg(option, 1)))
		}
		switch name {
		case "multifile":
			properties |= engine.Multifile
		case "discontiguous":
			properties |= engine.Discontiguous
		case "volatile":
			properties |= engine.Volatile
		case "incremental":
			properties |= engine.Incremental
		case "local", "private":
			properties |= engine.ThreadLocal
		}
	})
	return properties
}

func declareMeta(m *machine, a []word) {
	eachSpec(m, m.Caller(), a[0], func(module, head, _ word) {
		p, _ := database.PredOf(m, module, head)
		meta := make([]byte, p.Functor.Arity())
		for i := range meta {
			meta[i] = metaCharacter(m, m.MustBound(m.Arg(head, i+1)))
		}
		def := declared(m, p)
		def.Meta = string(meta)
		m.Define(p, &def)
	})
}

func metaCharacter(m *machine, spec word) byte {
	if spec.IsInt() && uint64(spec.Int()) <= 9 {
		return '0' + byte(spec.Int())
	}
	if spec.IsAtom() {
		switch text := m.AtomText(spec); text {
		case ":", "^", "//", "?", "+", "-", "*", "@", "++", "--", "!":
			return text[0]
		}
	}
	panic(m.DomainError("meta_argument_specifier", spec))
}

func compilePredicates(m *machine, a []word) {
	eachSpec(m, m.Caller(), a[0], func(module, spec, _ word) {
		p := predOf(m, module, spec)
		if p.Definition() == nil {
			panic(m.ExistenceError("procedure", m.Indicator(p)))
		}
		def := *p.Definition()
		def.Flags &^= engine.Dynamic
		m.Define(p, &def)
	})
}

func redefineSystemPredicate(m *machine, a []word) {
	p, _ := database.PredOf(m, m.Caller(), a[0])
	if def := p.Definition(); def == nil || def.Builtin != nil {
		f := reading(m)
		shadow(m, p, f != nil && f.replaying)
		m.Define(p, &engine.Definition{})
	}
}

func setPredicateAttribute(m *machine, a []word) {
	module, spec := m.Strip(m.Caller(), a[0])
	if !m.Is(spec, engine.FunctorSlash) && !is(m, spec, "//", 2) {
		spec = m.FunctorIndicator(m.FunctorOf(m.MustCallable(spec)))
	}
	p, name := predOf(m, module, spec), m.AtomText(m.MustAtom(a[1]))
	properties := map[string]engine.Flags{
		"dynamic": engine.Dynamic, "multifile": engine.Multifile, "discontiguous": engine.Discontiguous,
		"transparent": engine.Transparent, "volatile": engine.Volatile, "thread_local": engine.Dynamic | engine.ThreadLocal,
		"quasi_quotation_syntax": engine.ParsesQuotations,
	}
	if property, known := properties[name]; !known {
		options.Choice(m, "procedure_property", a[1], "trace hide_childs noprofile system public non_terminal")
	} else if a[2] == engine.AtomTrue || a[2] == engine.Int(1) {
		declare(m, p, property)
	} else if old := p.Definition(); old != nil && old.Builtin == nil {
		def := *old
		def.Flags &^= property
		m.Define(p, &def)
	}
}

// hint is a declaration that changes no answer: its predicate indicators are only checked.
func hint(m *machine, a []word) bool {
	eachSpec(m, m.Caller(), a[0], func(module, spec, _ word) { predOf(m, module, spec) })
	return true
}

var declarationBuiltins = []engine.Builtin{
	{Spec: "dynamic(:Indicators) is det", Doc: "Declares that the predicates may be changed by assert/1 and retract/1.", Effects: engine.Declares, Control: declaration(engine.Dynamic)},
	{Spec: "dynamic(:Indicators, +Options) is det", Doc: "As dynamic/1. Options: thread, multifile, discontiguous, volatile, incremental. Hints: abstract.", Effects: engine.Declares,
		Control: action(func(m *machine, a []word) {
			eachSpec(m, m.Caller(), a[0], func(module, spec, _ word) {
				declare(m, predOf(m, module, spec), engine.Dynamic|optionFlags(m, a[1]))
			})
		})},
	{Spec: "discontiguous(:Indicators) is det", Doc: "Declares that the clauses of the predicates may be apart in a file.", Effects: engine.Declares, Control: declaration(engine.Discontiguous)},
	{Spec: "multifile(:Indicators) is det", Doc: "Declares that several files may give the predicates clauses.", Effects: engine.Declares, Control: declaration(engine.Multifile)},
	{Spec: "module_transparent(:Indicators) is det", Doc: "Declares that the predicates work in the module of their caller.", Effects: engine.Declares, Control: declaration(engine.Transparent)},
	{Spec: "thread_local(:Indicators) is det", Doc: "Declares dynamic predicates of which each thread has its own clauses.", Effects: engine.Declares, Control: declaration(engine.Dynamic | engine.ThreadLocal)},
	{Spec: "volatile(:Indicators) is det", Doc: "Declares that saved states leave out the clauses of the predicates.", Effects: engine.Declares, Control: declaration(engine.Volatile)},
	{Spec: "meta_predicate(:Heads) is det", Doc: "Declares which arguments are goals or depend on the caller's module.", Effects: engine.Declares, Control: action(declareMeta)},
	{Spec: "$hide(:Indicators) is det", Doc: "Asks that the tracer skip the predicates, which is a hint.", Effects: engine.Declares, Det: hint},
	{Spec: "$set_predicate_attribute(:Predicate, +Attribute, +Value) is det", Doc: "Declares a property such as dynamic. Those about tracing and listing are hints.", Effects: engine.Declares, Control: action(setPredicateAttribute)},
	{Spec: "$declaration(:Indicators) is det", Doc: "Declares that a library's predicates, as directives, run at translation too.", Effects: engine.Declares, Control: declaration(engine.Declaration)},
	{Spec: "compile_predicates(:Indicators) is det", Doc: "Makes dynamic predicates static.", Control: action(compilePredicates)},
	{Spec: "redefine_system_predicate(:Head) is det", Doc: "Lets the module define a predicate that is built in.", Effects: engine.Declares, Control: action(redefineSystemPredicate)},
	{Spec: "public(:Indicators) is det", Doc: "Declares that the predicates are called from elsewhere.", Effects: engine.Declares, Det: hint},
	{Spec: "det(:Indicators) is det", Doc: "Makes it an error for a call of the predicates to fail or to leave a choice point.", Effects: engine.Declares, Control: action(declareDet)},
	{Spec: "non_terminal(:Indicators) is det", Doc: "Documents that the predicates are grammar rules.", Effects: engine.Declares, Det: hint},
	{Spec: "require(:Indicators) is det", Doc: "Loads the library predicates now, and so links them into an executable.", Effects: engine.Declares,
		Control: action(func(m *machine, a []word) {
			eachSpec(m, m.Caller(), a[0], func(module, spec, _ word) { m.ResolveOrLoad(predOf(m, module, spec)) })
		})},
}
