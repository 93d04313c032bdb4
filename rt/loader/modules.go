package loader

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// moduleInfo is what a module has declared.
type moduleInfo struct {
	file    string // the path of the file that declares it
	line    int
	library bool
	class   string // set by set_module/1
	exports []word // functors
	ops     []frontend.NamedOp
}

type moduleState struct{ versions[moduleInfo] }

func (s *moduleState) Inherit(frozen *moduleState) { s.newest.Store(frozen.newest.Load()) }

func moduleOf(m *machine, name word) *moduleInfo {
	return engine.OfModule[moduleState](m, m.Module(name)).get()
}

func updateModule(m *machine, name word, change func(*moduleInfo)) {
	engine.OfModule[moduleState](m, m.Module(name)).update(change)
}

// Exported reports whether p's module exports it.
func Exported(m *engine.Machine, p *engine.Pred) bool {
	return slices.Contains(moduleOf(m, p.Module.Name).exports, p.Functor)
}

// declareModule acts on a module header.
func (f *frame) declareModule(header *tree) {
	m := f.m
	var converter termio.Converter
	name := converter.Term(m, header.Args[0])
	if f.started || f.module != 0 {
		panic(m.ErrorWith(m.Term("permission_error", m.Atom("create"), m.Atom("module"), name), m.Atom("a module header must come before the clauses of its file")))
	}
	if f.importer != 0 && f.library == nil {
		name = f.into
	} else if name.IsVar() {
		name = m.Atom(baseName(f.path))
	}
	if f.importer != 0 && f.library == nil && moduleOf(m, name).file != "" && moduleOf(m, name).file != f.path {
		export(m, name, m.List(m.MustList(converter.Term(m, header.Args[1]))...)) // the file adds to a module that exists
		notify(m, ModuleDeclared{Loading{f}, header})
		return
	}
	if other := moduleOf(m, m.MustAtomAs("module", name)); other.file != "" && other.file != f.path && !f.virtual && other.class != "test" {
		switch record := loaded(m).file(other.file); {
		case f.library != nil:
			name = m.Atom(image.LibraryPrefix + m.AtomText(name)) // the program has a module of that name
		case !f.redefine || other.library:
			panic(m.ErrorWith(m.Term("permission_error", m.Atom("redefine"), m.Atom("module"), name), m.Atom("it is already loaded from "+other.file)))
		case record != nil:
			forgetFile(m, record)
		}
	}
	f.module = m.Module(name).Name
	termio.SetSourceModule(m, name)
	updateFile(m, f.origin, func(record *file) { record.module = f.module })
	if name != engine.AtomUser && name != engine.AtomSystem {
		updateModule(m, name, func(info *moduleInfo) {
			*info = moduleInfo{file: f.path, line: int(f.position().Line), library: f.library != nil}
		})
		if f.library != nil {
			m.SetParents(m.Module(name), engine.AtomSystem)
		} else if f.dialect != ProgramDialect(m) {
			f.adopt(f.dialect)
		}
	}
	notify(m, ModuleDeclared{Loading{f}, trees.WithArgs(header, frontend.NewAtom(m.AtomText(name)), header.Args[1])})
	export(m, name, m.List(m.MustList(converter.Term(m, header.Args[1]))...))
}

// export adds predicates and operators to what a module exports.
func export(m *machine, module, specs word) {
	var functors []word
	var ops []frontend.NamedOp
	defer func() { addExports(m, module, functors, ops) }()
	eachSpec(m, module, specs, func(_, spec, _ word) {
		if !is(m, spec, "op", 3) {
			functors = append(functors, predOf(m, module, spec).Functor)
			return
		}
		ops = append(ops, opsOf(m, spec)...)
		setOps(m, module, opsOf(m, spec))
	})
}

func addExports(m *machine, module word, functors []word, ops []frontend.NamedOp) {
	updateModule(m, module, func(info *moduleInfo) {
		old := info.exports
		info.exports, info.ops = slices.Clip(old), appended(info.ops, ops...)
		for _, functor := range functors {
			if !slices.Contains(old, functor) {
				info.exports = append(info.exports, functor)
			}
		}
	})
}

// opsOf returns the definitions in op(Priority, Type, Names).
func opsOf(m *machine, spec word) (ops []frontend.NamedOp) {
	priority := m.MustInt(m.Arg(spec, 1))
	if priority < 0 || priority > frontend.MaxPriority {
		panic(m.DomainError("operator_priority", m.Arg(spec, 1)))
	}
	typ, ok := frontend.ParseOpType(m.AtomText(m.MustAtom(m.Arg(spec, 2))))
	if !ok {
		panic(m.DomainError("operator_specifier", m.Arg(spec, 2)))
	}
	names := []word{m.Arg(spec, 3)}
	if names[0].IsCons() {
		names = m.MustList(names[0])
	}
	for _, name := range names {
		_, name = m.Strip(engine.AtomUser, name)
		ops = append(ops, frontend.NamedOp{Name: m.AtomText(m.MustAtom(name)), Op: frontend.Op{Priority: int16(priority), Type: typ}})
	}
	return ops
}

func setOps(m *machine, module word, ops []frontend.NamedOp) {
	for _, op := range ops {
		termio.Ops(m, module).Set(int(op.Priority), op.Type, op.Name)
	}
}

// OpTerm returns op(Priority, Type, Name).
func OpTerm(m *engine.Machine, op frontend.NamedOp) engine.Word {
	return m.Term("op", engine.Int(int64(op.Priority)), m.Atom(op.Type.String()), m.Symbol(op.Name))
}

// selection is what is imported from a module.
type selection struct {
	preds [][2]word // a functor there, and here
	ops   []frontend.NamedOp
}

// selected applies an import list, or except(List), to the exports of a module.
func selected(m *machine, from, imports word) (s selection) {
	info := moduleOf(m, from)
	if imports != 0 && m.Deref(imports) == m.Atom("all") {
		imports = 0
	}
	except := imports != 0 && is(m, m.Deref(imports), "except", 1)
	if imports == 0 || except {
		for _, functor := range info.exports {
			s.preds = append(s.preds, [2]word{functor, functor})
		}
		s.ops = slices.Clone(info.ops)
	}
	if imports == 0 {
		return s
	} else if except {
		imports = m.Arg(m.Deref(imports), 1)
	}
	eachSpec(m, from, m.List(m.MustList(imports)...), func(_, spec, newName word) {
		if is(m, spec, "op", 3) {
			matches := func(op frontend.NamedOp) bool {
				return termio.Try(m, engine.AtomSystem, m.Struct(engine.FunctorEqual, spec, OpTerm(m, op)))
			}
			if except {
				s.ops = slices.DeleteFunc(s.ops, matches)
			} else if m.IsGround(spec) {
				s.ops = append(s.ops, opsOf(m, spec)...)
			} else {
				s.ops = append(s.ops, slices.DeleteFunc(slices.Clone(info.ops), func(op frontend.NamedOp) bool { return !matches(op) })...)
			}
			return
		}
		p := predOf(m, from, spec)
		if except {
			s.preds = slices.DeleteFunc(s.preds, func(pair [2]word) bool { return pair[0] == p.Functor })
		}
		if f := reading(m); f != nil && !info.library && !slices.Contains(info.exports, p.Functor) {
			f.warn(m.Term("import_private", from, m.Indicator(p)), "%s is not exported", termio.Quoted(m, m.Indicator(p)))
		}
		if newName != 0 {
			s.preds = append(s.preds, [2]word{p.Functor, engine.Functor(m.MustAtom(newName), p.Functor.Arity())})
		} else if !except {
			s.preds = append(s.preds, [2]word{p.Functor, p.Functor})
		}
	})
	return s
}

// importFile imports what a request asks for from a file that is loaded.
func importFile(m *machine, record *file, r request) {
	if r.importer != 0 && record.module == r.into {
		r.into = r.importer
	}
	if !slices.Contains(record.into, r.into) {
		updateFile(m, record.origin, func(record *file) { record.into = appended(record.into, m.Pin(r.into)) })
	}
	if record.module == 0 && r.moduleOnly && record.library == nil {
		if f := reading(m); f != nil && f.path == record.path && f.parent != nil { // it has just been read
			f.parent.warn(m.Term("not_a_module", m.Atom(record.shown)), "%s is not a module file", record.shown)
		}
	}
	if record.module == 0 || record.module == r.into {
		return
	}
	s := selected(m, record.module, r.imports)
	functors := make([]word, len(s.preds))
	for i, pair := range s.preds {
		functors[i] = pair[1]
		importPred(m, m.Pred(r.into, pair[1]), m.Pred(record.module, pair[0]))
	}
	if setOps(m, r.into, s.ops); r.reexport {
		addExports(m, r.into, functors, s.ops)
	}
}

// importPred makes p stand for from. The program's own predicates win over a library's.
func importPred(m *machine, p, from *engine.Pred) {
	old := p.Imported()
	if p == from || old == from || p.Definition() != nil {
		return
	}
	if old != nil && !moduleOf(m, old.Module.Name).library {
		oldTarget, _ := m.Resolve(old)
		if target, _ := m.Resolve(from); target != oldTarget && !moduleOf(m, from.Module.Name).library && !isReplaying(m) {
			formal := m.Term("permission_error", m.Term("import_into", p.Module.Name), m.Atom("procedure"), m.Indicator(from))
			context := m.Compound(engine.AtomContext, m.NewVar(), m.Atom("it is already imported from "+m.AtomText(old.Module.Name)))
			message.Print(m, m.Atom("warning"), m.Struct(engine.FunctorError, formal, context))
		}
		return
	}
	if target, _ := m.Resolve(p); target != nil && !isReplaying(m) {
		if same, _ := m.Resolve(from); same != target {
			shadow(m, p, false)
		}
	}
	m.Import(p, from)
}

func isReplaying(m *machine) bool {
	f := reading(m)
	return f != nil && f.replaying
}
