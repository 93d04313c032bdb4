// Package saved writes and restores saved states: images whose script makes a machine's program again.
package saved

import (
	"maps"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/hostfile"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/termio"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// saver writes what a machine holds as a script that makes it again.
type saver struct {
	givenFlags map[string]word // by the options, in place of the present values
	m          *machine
	steps      []image.Step
	// keepOps and keepResources say whether to save operators, and the clauses of resource/2,3.
	keepOps, keepResources bool
}

// saveProgram is qsave_program/2.
func saveProgram(m *machine, file, list word) bool {
	module, list := m.Strip(m.Caller(), list)
	s := &saver{m: m, keepOps: true, givenFlags: map[string]word{}}
	standAlone, emulator, goals := true, "", [2]word{}
	options.Each(m, list, func(name string, value word) {
		switch name {
		case "goal":
			goals[0] = m.Qualify(module, m.MustCallable(value))
		case "toplevel":
			goals[1] = m.Qualify(module, m.MustCallable(value))
		case "stand_alone":
			standAlone = m.MustBool(value)
		case "emulator":
			emulator = loader.SpecText(m, value)
		case "op":
			s.keepOps = options.Choice(m, "op", value, "save standard") == "save"
		case "class":
			s.keepResources = options.Choice(m, "class", value, "runtime kernel development") == "development"
		case "stack_limit":
			s.givenFlags[name] = m.NewInt(m.MustInt(value))
		case "on_error", "on_warning":
			s.givenFlags[name] = m.Atom(options.Choice(m, name, value, "print halt status"))
		case "init_file", "map", "obfuscate", "packs", "pce", "traditional", "undefined":
			// These are the values that ask for what a state does anyway.
			usual := map[string]string{"init_file": "none", "obfuscate": "false", "packs": "true", "pce": "false", "traditional": "false", "undefined": "ignore"}
			if !value.IsAtom() || m.AtomText(value) != usual[name] {
				options.Unsupported(m, m.Term(name, value))
			}
		}
	})
	name := loader.SpecText(m, file)
	for _, goal := range loader.Loaded(m).PrepareGoals {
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
	hostfile.Replace(m, name, 0o755, head, data, image.Trailer(data))
	return true
}

// image returns the state. If it will follow the running executable, it keeps the libraries that are compiled in that.
func (s *saver) image(attached bool) *image.Image {
	m, p := s.m, loader.Loaded(s.m)
	im := &image.Image{Dialect: loader.ProgramDialect(m).Name, Roots: []string{image.StatePath}, Resources: loader.Resources(m)}
	if p.Image != nil {
		im.Main = p.Image.Main
	}
	for _, record := range p.Files {
		if record.InLibrary {
			im.Libraries = append(im.Libraries, record.Path)
		}
	}
	for _, unit := range p.Replayed { // the executable has compiled code for these
		if attached && strings.HasPrefix(unit.Path, image.LibraryPrefix) {
			im.Units = append(im.Units, unit)
		}
	}
	if m.Happened(engine.Assigns) {
		s.goal(m.Atom("$assigns"))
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
	for _, goal := range p.LastingGoals {
		s.goal(m.Load(goal))
	}
	for _, mod := range modules {
		for _, pred := range m.Preds(mod) {
			s.clauses(pred)
		}
	}
	s.records()
	s.goals()
	im.Units = append(im.Units, image.Unit{Path: image.StatePath, Script: image.Script(s.steps)})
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
	m, info := s.m, loader.ModuleOf(s.m, mod.Name)
	if info.InLibrary || mod.Name == engine.AtomSystem {
		return
	}
	if info.File == "" && slices.ContainsFunc(m.Program().Libraries(), func(l *engine.Library) bool { return l.Module == m.AtomText(mod.Name) && mod.Name != engine.AtomUser }) {
		return // it only holds built-ins
	}
	var exports []word
	for _, functor := range info.Exports {
		exports = append(exports, m.FunctorIndicator(functor))
	}
	for _, op := range info.Ops {
		exports = append(exports, loader.OpTerm(m, op))
	}
	var ops []word
	for _, op := range termio.Ops(m, mod.Name).Own() {
		if s.keepOps {
			ops = append(ops, loader.OpTerm(m, op))
		}
	}
	s.goal(m.Term("$restore_module", mod.Name, m.Atom(info.File), m.List(mod.Parents()...), m.List(exports...), m.List(ops...)))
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
	for _, record := range loader.Loaded(m).Files {
		if record.OnHost && record.Shown != image.StatePath {
			module := engine.Nil
			if record.Module != 0 {
				module = record.Module
			}
			s.goal(m.Term("$restore_file", m.Atom(record.Path), m.Atom(record.Shown), module, m.List(record.Into...)))
		}
	}
}

func (s *saver) flags() {
	m := s.m
	for _, name := range append(flags.Changed(m), "iso", "prefer_rationals", "occurs_check", "stack_limit", "float_rounding", "float_underflow") {
		if name != "argv" && name != "os_argv" && name != "emulated_dialect" {
			s.goal(m.Term("$restore_flag", m.Atom(name), flags.Get(m, name)))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.givenFlags)) {
		s.goal(m.Term("$restore_flag", m.Atom(name), s.givenFlags[name]))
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
	if loader.IsReserved(m, p.Functor) {
		s.goal(m.Term("redefine_system_predicate", m.Qualify(p.Module.Name, loader.GeneralHead(m, p.Functor))))
	}
	for _, d := range []struct {
		name string
		flag engine.Flags
	}{
		{"dynamic", engine.Dynamic}, {"discontiguous", engine.Discontiguous}, {"multifile", engine.Multifile},
		{"module_transparent", engine.Transparent}, {"thread_local", engine.ThreadLocal}, {"volatile", engine.Volatile},
		{"det", engine.Determinate},
	} {
		if def.Flags&d.flag != 0 {
			s.goal(m.Term(d.name, indicator))
		}
	}
	if def.Flags&engine.ParsesQuotations != 0 {
		s.goal(m.Term("$set_predicate_attribute", indicator, m.Atom("quasi_quotation_syntax"), engine.AtomTrue))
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
	m, def, key := s.m, p.Definition(), loader.KeyOf(s.m, p)
	if !isSaved(def) || def.Flags&(engine.Volatile|engine.ThreadLocal) != 0 || key.Name == "resource" && key.Module == "user" && key.Arity/2 == 1 && s.dropsResources() {
		return
	}
	if def.Flags&(engine.FromLibrary|engine.Multifile) != 0 { // loading the libraries may have given it some
		s.goal(m.Term("$restore_empty", m.Qualify(p.Module.Name, m.FunctorIndicator(p.Functor))))
	}
	step := image.Step{Kind: image.Clauses, Module: key.Module, Name: key.Name, Arity: key.Arity, File: def.File, Line: def.Line}
	if def.Entry != 0 && m.UsesCompiledCode() {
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
	return !s.keepResources && len(loader.Resources(s.m)) > 0
}

// records saves the recorded database, the wrappers, the listeners and the values of flag/3.
func (s *saver) records() {
	m := s.m
	key, value := m.NewVar(), m.NewVar()
	for _, query := range [][2]word{
		{m.Term("recordz", key, value), m.Term("recorded", key, value)},
		{value, m.Struct(engine.FunctorSemicolon, m.Term("$wrapping_goal", value), m.Term("$listening_goal", value))},
		{m.Term("set_flag", key, value), m.Struct(engine.FunctorComma, m.Term("current_flag", key), m.Term("get_flag", key, value))},
	} {
		goals := m.NewVar()
		m.Once(engine.AtomSystem, m.Term("findall", query[0], query[1], goals))
		for _, goal := range m.MustList(goals) {
			s.goal(m.Qualify(engine.AtomSystem, goal))
		}
	}
}

func (s *saver) goals() {
	m, p := s.m, loader.Loaded(s.m)
	for _, goal := range p.HaltGoals {
		s.goal(m.Term("at_halt", m.Load(goal)))
	}
	for _, goal := range p.StartGoals {
		s.goal(m.Term("initialization", m.Load(goal)))
	}
	if p.MainGoal != nil {
		s.goal(m.Term("initialization", m.Load(p.MainGoal), m.Atom("main")))
	}
}

// Builtins are the predicates that save states.
var Builtins = []engine.Builtin{
	{Spec: "qsave_program(+File) is det", Doc: "Saves the program, as it is now, as an executable.", Effects: engine.ReadsResources | engine.ReadsProgram | engine.CallsAnything, Needs: engine.ReadFiles | engine.WriteFiles,
		Det: func(m *machine, a []word) bool { return saveProgram(m, a[0], engine.Nil) }},
	{Spec: "qsave_program(+File, :Options) is det", Doc: "As qsave_program/1. Options: goal, toplevel, stand_alone, emulator, op, class, stack_limit, on_error, on_warning. Hints: autoload, foreign, verbose, argument, global, local, trail. Unsupported: init_file, map, obfuscate(true), packs(false), pce(true), traditional(true), undefined(error).", Effects: engine.ReadsResources | engine.ReadsProgram | engine.CallsAnything, Needs: engine.ReadFiles | engine.WriteFiles,
		Det: func(m *machine, a []word) bool { return saveProgram(m, a[0], a[1]) }},
}
