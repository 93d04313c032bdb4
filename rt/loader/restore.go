package loader

import (
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/image"
)

// ReplayState loads the libraries and the script of a saved state.
func ReplayState(m *engine.Machine, libraries []string, script string) {
	for _, name := range libraries {
		loadQuietly(m, imageOrigin(m, name))
	}
	load(m, imageOrigin(m, image.StatePath), request{into: engine.AtomUser, script: script})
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

// Saved states call these, so their meaning is part of the format.
var restoreBuiltins = []engine.Builtin{
	{Spec: "$restore_module(+Module, +File, +Parents, +Exports, +Operators) is det", Doc: "Declares a module of a saved state.", Effects: engine.Declares, Control: action(restoreModule)},
	{Spec: "$restore_file(+Path, +Shown, +Module, +Into) is det", Doc: "Marks a file as loaded.", Effects: engine.Declares, Control: action(restoreFile)},
	{Spec: "$restore_flag(+Flag, +Value) is det", Doc: "Sets or creates a flag.", Effects: engine.Declares, Control: action(restoreFlag)},
	{Spec: "$restore_import(+Indicator, +From) is det", Doc: "Makes one predicate stand for another.", Effects: engine.Declares,
		Control: action(func(m *machine, a []word) {
			// A library's imports are its own affair, and may have changed since the state was saved.
			if p := predOf(m, engine.AtomUser, a[0]); !moduleOf(m, p.Module.Name).library {
				importPred(m, p, predOf(m, engine.AtomUser, a[1]))
			}
		})},
	{Spec: "$restore_empty(+Indicator) is det", Doc: "Removes the clauses of a predicate, and keeps its declarations.", Effects: engine.Declares,
		Control: action(func(m *machine, a []word) { database.Clear(m, predOf(m, engine.AtomUser, a[0])) })},
}
