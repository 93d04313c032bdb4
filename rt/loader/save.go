package loader

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/termio"
)

// statePath is the path of the one script that a saved state has beside those of libraries.
const statePath = "saved state"

// saver writes what a machine holds as a script that makes it again.
type saver struct {
	m     *machine
	steps []image.Step
	// keepOps and keepResources say whether to save operators, and the clauses of resource/2,3.
	keepOps, keepResources bool
}

// saveProgram is qsave_program/2.
func saveProgram(m *machine, file, options word) bool {
	module, options := m.Strip(m.Caller(), options)
	s := &saver{m: m, keepOps: true}
	standAlone, emulator, goals := true, "", [2]word{}
	eachOption(m, options, func(name string, value word) {
		switch name {
		case "goal":
			goals[0] = m.Qualify(module, m.MustCallable(value))
		case "toplevel":
			goals[1] = m.Qualify(module, m.MustCallable(value))
		case "stand_alone":
			standAlone = m.MustBool(value)
		case "emulator":
			emulator = specText(m, value)
		case "op":
			s.keepOps = choice(m, "op", value, "save standard") == "save"
		case "class":
			s.keepResources = choice(m, "class", value, "runtime kernel development") == "development"
		}
	})
	name := specText(m, file)
	for _, goal := range loaded(m).prepareGoals {
		termio.Try(m, engine.AtomUser, m.Load(goal))
	}
	im := s.image(standAlone && emulator == "")
	if main := slices.DeleteFunc(goals[:], func(goal word) bool { return goal == 0 }); len(main) == 1 {
		im.Main = s.encode(main[0])
	} else if len(main) == 2 {
		im.Main = s.encode(m.Struct(engine.FunctorComma, main...))
	}
	head, data := image.ScriptHead, im.String()
	if standAlone {
		head = executableHead(m, emulator)
	}
	writeAtomically(m, name, 0o755, head, data, image.Trailer(data))
	return true
}

// image returns the state. If it will follow the running executable, it keeps the libraries that are compiled in that.
func (s *saver) image(attached bool) *image.Image {
	m, p := s.m, loaded(s.m)
	im := &image.Image{Dialect: programDialect(m).Name, Roots: []string{statePath}, Resources: gatherResources(m)}
	if p.image != nil {
		im.Main = p.image.Main
	}
	for _, record := range p.files {
		if record.library != nil {
			im.Libraries = append(im.Libraries, record.path)
		}
	}
	for _, i := range p.replayed { // the executable has compiled code for these
		if unit := p.image.Units[i]; attached && strings.HasPrefix(unit.Path, libraryPrefix) {
			im.Units = append(im.Units, unit)
		}
	}
	modules := m.Modules()
	for _, mod := range modules {
		s.module(mod)
	}
	s.files()
	s.flags()
	for _, mod := range modules {
		for _, pred := range m.Preds(mod) {
			s.declarations(pred)
		}
	}
	for _, goal := range p.lastingGoals {
		s.goal(m.Load(goal))
	}
	for _, mod := range modules {
		for _, pred := range m.Preds(mod) {
			s.clauses(pred)
		}
	}
	s.records()
	s.goals()
	im.Units = append(im.Units, image.Unit{Path: statePath, Script: image.Script(s.steps)})
	return im
}

func (s *saver) encode(term word) string {
	data, err := image.Encode(new(termio.Converter).Tree(s.m, term))
	if err != nil {
		panic(s.refusal(term, err))
	}
	return data
}

func (s *saver) refusal(culprit word, err error) *engine.Exception {
	m := s.m
	return m.ErrorWith(m.Term("permission_error", m.Atom("save"), m.Atom("term"), culprit), m.Atom(err.Error()+"; see volatile/1"))
}

func (s *saver) goal(goal word) {
	s.steps = append(s.steps, image.Step{Kind: image.Directive, Module: "user", Terms: s.encode(goal)})
}

func (s *saver) module(mod *engine.Module) {
	m, info := s.m, moduleOf(s.m, mod.Name)
	if info.library || mod.Name == engine.AtomSystem {
		return
	}
	if info.file == "" && slices.ContainsFunc(m.Program().Libraries(), func(l *engine.Library) bool { return l.Module == m.AtomText(mod.Name) && mod.Name != engine.AtomUser }) {
		return // it only holds built-ins
	}
	exports := m.MustList(exportList(m, mod.Name))
	for _, op := range info.ops {
		exports = append(exports, opTerm(m, op))
	}
	var ops []word
	for _, op := range termio.Ops(m, mod.Name).Own() {
		if s.keepOps {
			ops = append(ops, opTerm(m, op))
		}
	}
	s.goal(m.Term("$restore_module", mod.Name, m.Atom(info.file), m.List(mod.Parents()...), m.List(exports...), m.List(ops...)))
	names := []string{"unknown"}
	if termio.OwnNotation(m, mod.Name) != nil {
		names = append(names, "double_quotes", "back_quotes", "character_escapes", "var_prefix", "rational_syntax", "quoted_nil")
	}
	for _, name := range names {
		if value := flags.GetIn(m, mod.Name, name); name != "unknown" || value != engine.AtomError {
			s.goal(m.Term("set_prolog_flag", m.Qualify(mod.Name, m.Atom(name)), value))
		}
	}
}

func (s *saver) files() {
	m := s.m
	for _, record := range loaded(m).files {
		if record.onHost() && record.shown != statePath {
			module := engine.Nil
			if record.module != 0 {
				module = record.module
			}
			s.goal(m.Term("$restore_file", m.Atom(record.path), m.Atom(record.shown), module, m.List(record.into...)))
		}
	}
}

func (s *saver) flags() {
	m := s.m
	for _, name := range append(flags.Changed(m), "iso", "prefer_rationals", "occurs_check", "stack_limit") {
		if name != "argv" && name != "os_argv" && name != "emulated_dialect" {
			s.goal(m.Term("$restore_flag", m.Atom(name), flags.Get(m, name)))
		}
	}
}

// isSaved tells the predicates that a saved state has from those that loading the libraries makes again.
func isSaved(def *engine.Definition) bool {
	return def != nil && def.Builtin == nil && (def.Flags&engine.FromLibrary == 0 || def.Flags&(engine.Dynamic|engine.Multifile) != 0)
}

func (s *saver) declarations(p *engine.Pred) {
	m, def := s.m, p.Definition()
	indicator := m.Qualify(p.Module.Name, m.FunctorIndicator(p.Functor))
	if from := p.Imported(); def == nil && from != nil {
		s.goal(m.Term("$restore_import", indicator, m.Qualify(from.Module.Name, m.FunctorIndicator(from.Functor))))
	}
	if !isSaved(def) {
		return
	}
	if isReserved(m, p.Functor) {
		s.goal(m.Term("redefine_system_predicate", m.Qualify(p.Module.Name, generalHead(m, p.Functor))))
	}
	for _, d := range []struct {
		name string
		flag engine.Flags
	}{
		{"dynamic", engine.Dynamic}, {"discontiguous", engine.Discontiguous}, {"multifile", engine.Multifile},
		{"module_transparent", engine.Transparent}, {"thread_local", engine.ThreadLocal}, {"volatile", engine.Volatile},
	} {
		if def.Flags&d.flag != 0 {
			s.goal(m.Term(d.name, indicator))
		}
	}
	if def.Meta != "" {
		specs := make([]word, len(def.Meta))
		for i, c := range []byte(def.Meta) {
			if specs[i] = m.Char(rune(c)); c >= '0' && c <= '9' {
				specs[i] = engine.Int(int64(c - '0'))
			} else if c == '/' {
				specs[i] = m.Atom("//")
			}
		}
		s.goal(m.Term("meta_predicate", m.Qualify(p.Module.Name, m.Compound(p.Functor.Name(), specs...))))
	}
}

func (s *saver) clauses(p *engine.Pred) {
	m, def, key := s.m, p.Definition(), keyOf(s.m, p)
	if !isSaved(def) || def.Flags&(engine.Volatile|engine.ThreadLocal) != 0 || key.Name == "resource" && key.Module == "user" && key.Arity/2 == 1 && s.dropsResources() {
		return
	}
	if def.Flags&(engine.FromLibrary|engine.Multifile) != 0 { // loading the libraries may have given it some
		s.goal(m.Term("$restore_empty", m.Qualify(p.Module.Name, m.FunctorIndicator(p.Functor))))
	}
	step := image.Step{Kind: image.Clauses, Module: key.Module, Name: key.Name, Arity: key.Arity, File: def.File, Line: def.Line}
	if def.Entry != 0 && !m.Redirected() {
		step.Kind = image.Whole
	}
	if def.Flags&engine.SingleSided != 0 {
		step.Kind |= image.Rules
	}
	var encoder image.Encoder
	var converter termio.Converter
	for c := range database.Clauses(m, p) {
		top := len(m.Heap)
		converter.Reset()
		t := converter.Tree(m, m.Load(c.Term()))
		m.Heap = m.Heap[:top] // nothing refers to the term
		if _, line := c.Position(m); line > 0 {
			t.Pos = frontend.Pos{Line: int32(line)}
		}
		if err := encoder.Add(t); err != nil {
			panic(s.refusal(m.Indicator(p), err))
		}
		m.Spend(1)
	}
	if step.Count, step.Terms = encoder.Count(), encoder.String(); step.Count > 0 {
		s.steps = append(s.steps, step)
	}
}

// dropsResources reports whether the clauses of resource/2,3 give way to the files that they name.
func (s *saver) dropsResources() bool {
	return !s.keepResources && len(gatherResources(s.m)) > 0
}

// records saves the recorded database and the values of flag/3.
func (s *saver) records() {
	m := s.m
	key, value := m.NewVar(), m.NewVar()
	for _, query := range [][2]word{
		{m.Term("recordz", key, value), m.Term("recorded", key, value)},
		{m.Term("set_flag", key, value), m.Struct(engine.FunctorComma, m.Term("current_flag", key), m.Term("get_flag", key, value))},
	} {
		goals := m.NewVar()
		m.Once(engine.AtomSystem, m.Term("findall", query[0], query[1], goals))
		for _, goal := range m.MustList(goals) {
			s.goal(m.Qualify(engine.AtomSystem, goal))
		}
	}
}

// goals saves the initialization goals, but not one that is running: that is the one that is saving.
func (s *saver) goals() {
	m, p := s.m, loaded(s.m)
	for _, goal := range p.haltGoals {
		s.goal(m.Term("at_halt", m.Load(goal)))
	}
	for _, goal := range p.startGoals {
		if !slices.ContainsFunc(threadOf(m).initializing, func(running engine.Stored) bool { return &running[0] == &goal[0] }) {
			s.goal(m.Term("initialization", m.Load(goal)))
		}
	}
	if p.mainGoal != nil {
		s.goal(m.Term("initialization", m.Load(p.mainGoal), m.Atom("main")))
	}
}

// noteLasting remembers a directive whose effect a saved state can only have by running it again.
func noteLasting(m *machine, module, goal word) {
	if _, plain := m.Strip(module, goal); plain.IsStruct() {
		switch nameOf(m, plain) {
		case "table", "arithmetic_function", "char_conversion", "use_foreign_library", "load_foreign_library":
			stored := m.StoreForever(m.Qualify(module, goal))
			sharedOf(m).update(func(p *program) { p.lastingGoals = appended(p.lastingGoals, stored) })
		}
	}
}

func restoreModule(m *machine, a []word) {
	name := moduleName(m, a[0])
	updateModule(m, name, func(info *moduleInfo) { *info = moduleInfo{file: m.AtomText(m.MustAtom(a[1]))} })
	parents := m.MustList(a[2])
	for _, parent := range parents {
		moduleName(m, parent)
	}
	m.SetParents(m.Module(name), parents...)
	export(m, name, a[3])
	for _, op := range m.MustList(a[4]) {
		if is(m, op, "op", 3) {
			setOps(m, name, opsOf(m, op))
		}
	}
}

func restoreFile(m *machine, a []word) {
	into := m.MustList(a[3])
	for _, module := range into {
		m.Module(moduleName(m, module))
	}
	updateFile(m, origin{path: m.AtomText(m.MustAtom(a[0])), shown: m.AtomText(m.MustAtom(a[1]))}, func(record *file) {
		if record.into = into; a[2] != engine.Nil {
			record.module = m.Module(moduleName(m, a[2])).Name
		}
	})
}

func restoreFlag(m *machine, a []word) {
	if name := m.AtomText(m.MustAtom(a[0])); flags.Get(m, name) == 0 {
		flags.Create(m, name, a[1], flags.TypeOf(m, a[1]), false)
	} else if m.Compare(flags.Get(m, name), a[1]) != 0 && (name != "stack_limit" || m.Granted(engine.Process)) {
		flags.Change(m, engine.AtomUser, name, a[1])
	}
}

var stateBuiltins = []engine.Builtin{
	{Spec: "qsave_program(+File) is det", Doc: "Saves the program, as it is now, as an executable.", Needs: engine.ReadFiles | engine.WriteFiles,
		Det: func(m *machine, a []word) bool { return saveProgram(m, a[0], engine.Nil) }},
	{Spec: "qsave_program(+File, :Options) is det", Doc: "As qsave_program/1, with the options goal, toplevel, stand_alone, emulator, op and class.", Needs: engine.ReadFiles | engine.WriteFiles,
		Det: func(m *machine, a []word) bool { return saveProgram(m, a[0], a[1]) }},
	{Spec: "qcompile(:Files) is det", Doc: "Loads the files, and writes a .qlf file for each that loads without being read and expanded.", Needs: engine.ReadFiles | engine.WriteFiles,
		Control: loading(request{quickCompile: true})},
	{Spec: "qcompile(:Files, +Options) is det", Doc: "As qcompile/1, with the options of load_files/2.", Needs: engine.ReadFiles | engine.WriteFiles,
		Control: action(func(m *machine, a []word) { loadFiles(m, a[0], a[1], request{quickCompile: true}) })},
	{Spec: "autoload_all is det", Doc: "Loads the library predicates that the program's clauses name.", Control: action(autoloadAll)},
	{Spec: "autoload is det", Doc: "The same as autoload_all/0.", Control: action(autoloadAll)},
	{Spec: "open_resource(+Name, -Stream) is det", Doc: "Opens the resource Name, of any class, for reading.",
		Det: func(m *machine, a []word) bool { return openResource(m, a[0], m.NewVar(), a[1], engine.Nil) }},
	{Spec: "open_resource(+Name, ?Class, -Stream) is det", Doc: "Opens a resource for reading: its copy in the executable, or else the file that resource/3 names.",
		Det: func(m *machine, a []word) bool {
			if a[2].IsCons() || a[2] == engine.Nil { // open_resource(Name, Stream, Options)
				return openResource(m, a[0], m.NewVar(), a[1], a[2])
			}
			return openResource(m, a[0], a[1], a[2], engine.Nil)
		}},

	// Saved states call these, so their meaning is part of the format.
	{Spec: "$restore_module(+Module, +File, +Parents, +Exports, +Operators) is det", Doc: "Declares a module of a saved state.", Control: action(restoreModule)},
	{Spec: "$restore_file(+Path, +Shown, +Module, +Into) is det", Doc: "Marks a file as loaded.", Control: action(restoreFile)},
	{Spec: "$restore_flag(+Flag, +Value) is det", Doc: "Sets or creates a flag.", Control: action(restoreFlag)},
	{Spec: "$restore_import(+Indicator, +From) is det", Doc: "Makes one predicate stand for another.",
		Control: action(func(m *machine, a []word) {
			importPred(m, predOf(m, engine.AtomUser, a[0]), predOf(m, engine.AtomUser, a[1]))
		})},
	{Spec: "$restore_empty(+Indicator) is det", Doc: "Removes the clauses of a predicate, and keeps its declarations.",
		Control: action(func(m *machine, a []word) { database.Clear(m, predOf(m, engine.AtomUser, a[0])) })},
}

func autoloadAll(m *machine, _ []word) {
	for _, mod := range m.Modules() {
		for _, p := range m.Preds(mod) {
			if def := p.Definition(); def == nil || def.Flags&engine.FromLibrary != 0 {
				continue
			}
			for c := range database.Clauses(m, p) {
				if !c.IsFact() {
					engine.Rethrow(m.Isolate(func() { autoloadBody(m, mod.Name, c) }))
				}
			}
		}
	}
}

func autoloadBody(m *machine, module word, c *database.Clause) {
	_, _, body := c.Parts(m)
	eachCall(m, m.AtomText(module), new(termio.Converter).Tree(m, body), func(p *engine.Pred, _ *tree) { m.ResolveOrLoad(p) })
}
