package loader

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/termio"
)

func moduleName(m *machine, t word) word { return m.MustAtomAs("module", t) }

// moduleNames returns the module that t names if it exists, or all if t is unbound.
func moduleNames(m *machine, t word) (names []word) {
	if !t.IsVar() {
		if t.IsAtom() && m.HasModule(t) && !isStillToLoad(m, t) {
			return []word{t}
		}
		return nil
	}
	for _, mod := range m.Modules() {
		if !isStillToLoad(m, mod.Name) {
			names = append(names, mod.Name)
		}
	}
	return names
}

func exportList(m *machine, module word) word {
	var indicators []word
	for _, functor := range moduleOf(m, module).exports {
		indicators = append(indicators, m.FunctorIndicator(functor))
	}
	return m.List(indicators...)
}

func moduleProperties(m *machine, module word) []word {
	info, class := moduleOf(m, module), "user"
	if info.class != "" {
		class = info.class
	} else if module == engine.AtomSystem {
		class = "system"
	} else if info.library {
		class = "library"
	}
	properties := []word{m.Term("class", m.Atom(class))}
	if info.file != "" {
		properties = append(properties, m.Term("file", m.Atom(info.file)), m.Term("line_count", engine.Int(int64(info.line))))
	}
	properties = append(properties, m.Term("exports", exportList(m, module)))
	if len(info.ops) > 0 {
		var ops []word
		for _, op := range info.ops {
			ops = append(ops, OpTerm(m, op))
		}
		properties = append(properties, m.Term("exported_operators", m.List(ops...)))
	}
	return properties
}

// pairsOf unifies key-value with each module that key may name and each of its values.
func pairsOf(m *machine, key, value word, values func(module word) []word) engine.Code {
	var pairs []word
	for _, module := range moduleNames(m, key) {
		for _, each := range values(module) {
			if value.IsVar() || m.FunctorOf(value) == m.FunctorOf(each) {
				pairs = append(pairs, m.Pair(module, each))
			}
		}
	}
	return m.UnifyEach(m.Pair(key, value), pairs)
}

// setParents changes where a module's calls are looked up.
func setParents(m *machine, module word, parents ...word) {
	for _, parent := range parents {
		if slices.Contains(lineage(m, parent, nil), module) {
			panic(m.ErrorWith(m.Term("permission_error", m.Atom("add_import"), m.Atom("module"), parent), m.Atom("it would make a cycle")))
		}
	}
	change := func() { m.SetParents(m.Module(module), parents...) }
	if isReplaying(m) {
		change()
	} else {
		m.SetAsideMoved(change)
	}
}

func otherParents(m *machine, module, parent word) []word {
	return slices.DeleteFunc(slices.Clone(m.Module(module).Parents()), func(each word) bool { return each == parent })
}

func addImportModule(m *machine, a []word) {
	module, parent := moduleName(m, a[0]), m.Module(moduleName(m, a[1])).Name
	if others := otherParents(m, module, parent); options.Choice(m, "start_or_end", a[2], "start end") == "end" {
		setParents(m, module, append(others, parent)...)
	} else {
		setParents(m, module, append([]word{parent}, others...)...)
	}
}

func setModule(m *machine, a []word) {
	module, property := m.Strip(m.Caller(), a[0])
	switch {
	case is(m, property, "base", 1):
		setParents(m, module, m.Module(moduleName(m, m.Arg(property, 1))).Name)
	case is(m, property, "class", 1):
		class := options.Choice(m, "module_class", m.Arg(property, 1), "user system library debug test development temporary")
		updateModule(m, module, func(info *moduleInfo) {
			info.class = class
			if f := reading(m); f != nil && class == "test" && info.file == "" { // a unit of tests has no header
				info.file, info.line = f.source.path, int(f.position().Line)
			}
		})
	case is(m, property, "program_space", 1):
		options.Unsupported(m, property)
	default:
		panic(m.DomainError("module_property", m.MustBound(property)))
	}
}

func setSourceModule(m *machine, a []word) bool {
	termio.SetSourceModule(m, moduleName(m, a[0]))
	return true
}

var moduleBuiltins = []engine.Builtin{
	{Spec: "module(+Module) is det", Doc: "Makes Module the one in which queries are read and run.", Det: setSourceModule},
	{Spec: "module(+Module, +Exports) is det", Doc: "As the first directive of a file, makes it a module.", Det: onlyDirective("module")},
	{Spec: "$set_source_module(+Module) is det", Doc: "Loads the clauses that follow into Module.", Effects: engine.Declares, Det: setSourceModule},
	{Spec: "$set_source_module(-Old, +Module) is det", Doc: "Loads the clauses that follow into Module instead of Old.", Effects: engine.Declares,
		Det: func(m *machine, a []word) bool {
			return m.Unify(a[0], termio.SourceModule(m)) && setSourceModule(m, []word{m.Deref(a[1])})
		}},
	{Spec: "$current_source_module(-Module) is det", Doc: "Clauses are being loaded into Module.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[0], termio.SourceModule(m)) }},
	{Spec: "$current_typein_module(-Module) is det", Doc: "Queries are read and run in Module.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[0], termio.SourceModule(m)) }},
	{Spec: "export(:Indicators) is det", Doc: "Adds predicates to what the module exports.", Effects: engine.Declares,
		Det: func(m *machine, a []word) bool {
			module, specs := m.Strip(m.Caller(), a[0])
			export(m, module, specs)
			return true
		}},
	{Spec: "import(:Indicator) is det", Doc: "Makes Module:Name/Arity visible in the calling module.", Effects: engine.Declares,
		Control: action(func(m *machine, a []word) {
			into := m.Caller()
			eachSpec(m, into, a[0], func(module, spec, _ word) {
				if !m.Is(spec, engine.FunctorSlash) && !is(m, spec, "//", 2) {
					spec = m.FunctorIndicator(m.FunctorOf(m.MustCallable(spec)))
				}
				from := predOf(m, module, spec)
				importPred(m, m.Pred(into, from.Functor), from)
			})
		})},
	{Spec: "current_module(?Module) is nondet", Doc: "Module exists.",
		Control: func(m *machine, a []word) engine.Code { return m.UnifyEach(a[0], moduleNames(m, a[0])) }},
	{Spec: "current_module(?Module, ?File) is nondet", Doc: "Module was declared by File, or by no file if that is [].",
		Control: func(m *machine, a []word) engine.Code {
			return pairsOf(m, a[0], a[1], func(module word) []word {
				if file := moduleOf(m, module).file; file != "" {
					return []word{m.Atom(file)}
				}
				return []word{engine.Nil}
			})
		}},
	{Spec: "module_property(?Module, ?Property) is nondet", Doc: "Module has a class, file, line_count, exports or exported_operators.", Effects: engine.ReadsSourcePaths,
		Control: func(m *machine, a []word) engine.Code {
			return pairsOf(m, a[0], a[1], func(module word) []word { return moduleProperties(m, module) })
		}},
	{Spec: "export_list(+Module, -Indicators) is det", Doc: "Indicators are the predicates that Module exports.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], exportList(m, moduleName(m, a[0]))) }},
	{Spec: "set_module(:Property) is det", Doc: "With base(Parent), makes Parent the only module that the module inherits from; class(Class) is for module_property/2.", Effects: engine.Declares, Control: action(setModule)},
	{Spec: "import_module(+Module, ?Parent) is nondet", Doc: "Module inherits directly from Parent.",
		Control: func(m *machine, a []word) engine.Code {
			return pairsOf(m, a[0], a[1], func(module word) []word { return m.Module(module).Parents() })
		}},
	{Spec: "default_module(+Module, ?Default) is multi", Doc: "Default is Module, or one that it inherits from.",
		Control: func(m *machine, a []word) engine.Code { return m.UnifyEach(a[1], lineage(m, moduleName(m, a[0]), nil)) }},
	{Spec: "add_import_module(+Module, +Parent, +Where) is det", Doc: "Makes Module inherit from Parent, at the start or the end of its parents.", Effects: engine.Declares, Control: action(addImportModule)},
	{Spec: "delete_import_module(+Module, +Parent) is semidet", Doc: "Stops Module from inheriting from Parent.", Effects: engine.Declares,
		Control: control(func(m *machine, a []word) bool {
			others := otherParents(m, moduleName(m, a[0]), moduleName(m, a[1]))
			if len(others) == len(m.Module(a[0]).Parents()) {
				return false
			}
			setParents(m, a[0], others...)
			return true
		})},
	{Spec: "context_module(-Module) is det", Doc: "Module is the context of the running goal.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[0], m.Caller()) }},
	{Spec: "strip_module(:Term, -Module, -Plain) is det", Doc: "Plain is Term without its modules, and Module the innermost, or else the context.",
		Det: func(m *machine, a []word) bool {
			module, plain := m.Strip(m.Caller(), a[0])
			return m.Unify(a[1], module) && m.Unify(a[2], plain)
		}},
}
