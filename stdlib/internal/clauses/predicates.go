package clauses

import (
	"cmp"
	"slices"

	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/loader"
)

// scope returns the modules that a qualified term is about, the variable that
// names them or else 0, and the term without its qualifier.
func scope(m *machine, module, t word) (modules []*engine.Module, which, plain word) {
	module, t = m.Strip(module, t)
	if m.Is(t, engine.FunctorColon) && m.Arg(t, 1).IsVar() {
		return m.Modules(), m.Arg(t, 1), m.Arg(t, 2)
	}
	if !m.HasModule(module) {
		return nil, 0, t
	}
	return []*engine.Module{m.Module(module)}, 0, t
}

// ofProgram reports whether p is defined, by the program or by a library that it imports.
func ofProgram(m *machine, p *engine.Pred) bool {
	target, def := m.Resolve(p)
	switch {
	case def == nil:
		return false
	case def.Builtin != nil && def.Flags&engine.FromLibrary != 0:
		return !m.Settings.ISO && p.Module.Name == target.Module.Name
	case def.Flags&engine.FromLibrary != 0 && p.Module != target.Module:
		return !m.Settings.ISO && p.Imported() != nil
	}
	return def.Builtin != nil || def.Entry != 0 || def.Flags&(engine.Dynamic|engine.Multifile|engine.Discontiguous) != 0 ||
		database.TableOf(m, target) == nil && def.Body != nil || database.Count(m, target) > 0
}

func isBuiltin(m *machine, p *engine.Pred) bool {
	_, def := m.Resolve(p)
	return def != nil && def.Builtin != nil
}

// ownOrImported leaves out of a listing the library predicates that a module merely uses.
func ownOrImported(m *machine, p *engine.Pred) bool {
	_, def := m.Resolve(p)
	return ofProgram(m, p) && (p.Definition() != nil || def.Flags&engine.FromLibrary == 0)
}

// listed returns a module's predicates with a name, which may be unbound. With
// inherited and a name, it has all that a question with the arity would find.
func listed(m *machine, module *engine.Module, name word, inherited bool) (preds []*engine.Pred) {
	if name.IsVar() || !inherited || m.Settings.ISO {
		return slices.DeleteFunc(slices.Clone(m.Preds(module)), func(p *engine.Pred) bool {
			return !name.IsVar() && name != p.Functor.Name() || !ownOrImported(m, p)
		})
	}
	homes := []*engine.Module{module}
	for i := 0; i < len(homes); i++ {
		for _, parent := range homes[i].Parents() {
			if !slices.Contains(homes, m.Module(parent)) {
				homes = append(homes, m.Module(parent))
			}
		}
		for _, named := range m.Preds(homes[i]) {
			if named.Functor.Name() != name {
				continue
			}
			if p := m.Pred(module.Name, named.Functor); !slices.Contains(preds, p) && (ofProgram(m, p) || isBuiltin(m, p)) {
				preds = append(preds, p)
			}
		}
	}
	return preds
}

func currentPredicate(m *machine, a []word) engine.Code {
	modules, which, t := scope(m, m.Caller(), a[0])
	if t.IsVar() {
		pattern := m.Skeleton(engine.AtomSlash, 2)
		m.Bind(t, pattern)
		t = pattern
	}
	extra := 0
	if m.Is(t, engine.Functor(m.Atom("//"), 2)) {
		extra = 2
	} else if !m.Is(t, engine.FunctorSlash) {
		panic(m.TypeError("predicate_indicator", t))
	}
	name, arity := m.Arg(t, 1), m.Arg(t, 2)
	if m.Is(name, engine.FunctorColon) {
		modules, which, name = scope(m, m.Caller(), name)
	}
	if !name.IsVar() && !name.IsAtom() || !arity.IsVar() && !m.IsInteger(arity) {
		panic(m.TypeError("predicate_indicator", t))
	}
	if !arity.IsVar() && (!arity.IsInt() || arity.Int() < 0 || arity.Int() >= engine.MaxRegisters) {
		return engine.Fail
	}
	if which == 0 {
		if which = m.NewVar(); len(modules) == 1 && name.IsAtom() && arity.IsInt() {
			p := m.Pred(modules[0].Name, engine.Functor(name, int(arity.Int())+extra))
			return engine.ProceedIf(ofProgram(m, p) || !m.Settings.ISO && isBuiltin(m, p))
		}
	}
	var found []word
	for _, module := range modules {
		for _, p := range listed(m, module, name, len(modules) == 1) {
			if n := p.Functor.Arity() - extra; n >= 0 {
				found = append(found, m.Struct(engine.FunctorColon, module.Name, m.FunctorIndicator(engine.Functor(p.Functor.Name(), n))))
			}
		}
	}
	return unifyAny(m, m.Struct(engine.FunctorColon, which, m.Struct(engine.FunctorSlash, name, arity)), found)
}

func currentHead(m *machine, a []word) engine.Code {
	modules, which, head := scope(m, m.Caller(), a[1])
	if !head.IsVar() && (!head.IsCallable() || !m.Unify(a[0], m.FunctorOf(head).Name())) {
		return engine.Fail
	}
	if which == 0 {
		if which = m.NewVar(); len(modules) == 1 && !head.IsVar() {
			p := m.Pred(modules[0].Name, m.FunctorOf(head))
			return engine.ProceedIf(ofProgram(m, p) || isBuiltin(m, p))
		}
	}
	name := m.Deref(a[0])
	var found []word
	for _, module := range modules {
		for _, p := range listed(m, module, name, false) {
			found = append(found, m.List(module.Name, p.Functor.Name(), generalGoal(m, p.Functor)))
		}
	}
	return unifyAny(m, m.List(which, name, head), found)
}

func predicateProperty(m *machine, a []word) engine.Code {
	modules, which, head := scope(m, m.Caller(), a[0])
	wanted := a[1]
	if !head.IsVar() && (!head.IsCallable() || m.IsDict(head)) {
		return engine.Fail
	}
	if which == 0 && !head.IsVar() {
		p, _ := database.PredOf(m, m.Caller(), a[0])
		if m.Is(wanted, engine.Functor(m.Atom("autoload"), 1)) {
			file, ok := loader.AutoloadFile(m, p)
			return engine.ProceedIf(ok && m.Unify(m.Arg(wanted, 1), m.Atom(file)))
		}
		if _, def := m.Resolve(p); def == nil && wanted != m.Atom("dynamic") {
			m.ResolveOrLoad(p)
		}
		return unifyAny(m, wanted, properties(m, p, wanted))
	}
	if which == 0 {
		which = m.NewVar()
	}
	var found []word
	for _, module := range modules {
		preds := m.Preds(module)
		if wanted == m.Atom("built_in") || wanted == m.Atom("system") || wanted == m.Atom("visible") {
			for _, p := range m.Preds(m.Module(engine.AtomSystem)) {
				if seen := m.Pred(module.Name, p.Functor); len(modules) == 1 && !slices.Contains(preds, seen) {
					preds = append(preds, seen)
				}
			}
		}
		for _, p := range preds {
			if !head.IsVar() && m.FunctorOf(head) != p.Functor {
				continue
			}
			for _, property := range properties(m, p, wanted) {
				if m.CanUnify(wanted, property) {
					found = append(found, m.List(module.Name, generalGoal(m, p.Functor), property))
				}
			}
		}
	}
	return unifyAny(m, m.List(which, head, wanted), found)
}

// properties lists those of p, or at least all that unify with wanted.
func properties(m *machine, p *engine.Pred, wanted word) (all []word) {
	only := ""
	if wanted.IsCallable() {
		only = m.AtomText(m.FunctorOf(wanted).Name())
	}
	asked := func(name string) bool { return only == "" || only == name }
	add := func(holds bool, name string, args ...word) {
		if holds && asked(name) {
			all = append(all, m.Term(name, args...))
		}
	}
	target, def := m.Resolve(p)
	if def == nil {
		add(only != "", "undefined")
		add(only != "", "implementation_module", cmp.Or(p.Imported(), p).Module.Name)
		return all
	}
	has := func(flags engine.Flags) bool { return def.Flags&flags != 0 }
	system := target.Module.Name == engine.AtomSystem || def.Builtin != nil && has(engine.FromLibrary) ||
		has(engine.FromLibrary) && isSystemModule(m, target.Module)
	add(def.Builtin == nil, "interpreted")
	add(true, "visible")
	add(system, "built_in")
	add(system, "system")
	add(def.Builtin != nil, "foreign")
	add(has(engine.Dynamic), "dynamic")
	add(!has(engine.Dynamic), "static")
	home := target.Module.Name
	if def.Builtin != nil && def.Builtin.Home != "" {
		home = m.Atom(def.Builtin.Home)
	}
	add(home != p.Module.Name && target.Module != p.Module, "imported_from", home)
	add(only != "", "implementation_module", target.Module.Name)
	add(asked("exported") && loader.Exported(m, target), "exported")
	isMeta := def.Builtin == nil && def.Meta != "" || slices.ContainsFunc([]byte(def.Meta), engine.QualifiesArgument)
	add(has(engine.Transparent) || isMeta, "transparent")
	if isMeta && asked("meta_predicate") {
		add(true, "meta_predicate", metaHead(m, p.Functor, def.Meta))
	}
	if def.File != "" && (asked("file") || asked("line_count")) {
		add(true, "file", m.Atom(loader.PathOf(m, def.File)))
		add(def.Line > 0, "line_count", engine.Int(int64(def.Line)))
	}
	add(has(engine.Multifile), "multifile")
	add(has(engine.Discontiguous), "discontiguous")
	add(has(engine.ThreadLocal), "thread_local")
	add(has(engine.Volatile|engine.ThreadLocal), "volatile")
	add(has(engine.ParsesQuotations), "quasi_quotation_syntax")
	add(has(engine.Tabled), "tabled")
	add(has(engine.Incremental), "incremental")
	add(has(engine.SingleSided), "ssu")
	add(has(engine.Determinate), "det")
	if names := wrapperNames(def); len(names) > 0 {
		add(true, "wrapped", m.List(names...))
	}
	add(def.Builtin != nil && def.Builtin.ISO, "iso")
	if def.Builtin == nil {
		if asked("number_of_clauses") {
			add(true, "number_of_clauses", engine.Int(int64(database.Count(m, target))))
		}
		if asked("number_of_rules") || asked("size") {
			var rules, size int64
			for c := range database.Clauses(m, target) {
				if size += c.Bytes(); !c.IsFact() {
					rules++
				}
			}
			add(true, "number_of_rules", engine.Int(rules))
			add(true, "size", engine.Int(size))
		}
		if t := database.TableOf(m, target); t != nil && asked("last_modified_generation") {
			add(true, "last_modified_generation", engine.Int(int64(t.Generation(m))))
		}
	}
	add(true, "defined")
	return all
}

func metaHead(m *machine, functor word, meta string) word {
	args := make([]word, len(meta))
	for i, spec := range []byte(meta) {
		switch {
		case spec >= '0' && spec <= '9':
			args[i] = engine.Int(int64(spec - '0'))
		case spec == '/':
			args[i] = m.Atom("//")
		case slices.Contains([]byte(":^+-*"), spec):
			args[i] = m.Char(rune(spec))
		default:
			args[i] = m.Char('?')
		}
	}
	return m.Compound(functor.Name(), args...)
}

// isSystemModule reports whether a library module holds built-ins that are written in Prolog.
func isSystemModule(m *machine, module *engine.Module) bool {
	name := m.AtomText(module.Name)
	return name != "" && name[0] == '$'
}
