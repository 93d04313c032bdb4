package loader

import (
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/options"
)

// loadFiles is load_files/2.
func loadFiles(m *machine, files, list word, r request) {
	r.into = m.Caller()
	expand, during := false, map[string]word{}
	options.Each(m, list, func(name string, value word) {
		switch name {
		case "if":
			condition := options.Choice(m, "load_condition", value, "true changed not_loaded exists")
			r.when = map[string]when{"changed": ifChanged, "not_loaded": ifNotLoaded, "exists": ifChanged}[condition]
			r.optional = condition == "exists"
		case "imports":
			r.imports = m.MustBound(value)
		case "reexport":
			r.reexport = m.MustBool(value)
		case "must_be_module":
			r.moduleOnly = m.MustBool(value)
		case "module":
			r.into, r.importer = moduleName(m, value), m.Caller()
		case "redefine_module":
			r.redefine = m.Deref(value) == engine.AtomTrue
		case "encoding":
			r.encoding = m.AtomText(m.MustAtom(value))
		case "stream":
			text := m.NewVar()
			m.Once(engine.AtomSystem, m.Term("read_string", value, m.NewVar(), text))
			r.text, r.hasText = m.StringText(m.Deref(text)), true
		case "dialect":
			r.asDialect = mustDialect(m, value)
		case "expand":
			expand = m.MustBool(value)
		case "optimise":
			during["optimise"] = engine.Bool(m.MustBool(value))
		case "silent":
			if during["verbose_load"] = m.Atom("normal"); m.MustBool(value) {
				during["verbose_load"] = m.Atom("silent")
			}
		case "check_script", "register", "scope_settings":
			if !m.MustBool(value) {
				options.Unsupported(m, m.Term(name, value))
			}
		case "sandboxed":
			if m.MustBool(value) {
				options.Unsupported(m, m.Term(name, value))
			}
		case "format":
			if options.Choice(m, "load_format", value, "source qlf") == "qlf" {
				options.Unsupported(m, m.Term(name, value))
			}
		case "derived_from", "modified":
			options.Unsupported(m, m.Term(name, value))
		}
	})
	for flag, value := range during {
		defer flags.Set(m, flag, m.Atom(flags.Atom(m, flag)))
		flags.Set(m, flag, value)
	}
	if expand && !r.hasText {
		r.into, files = m.Strip(r.into, files)
		files = matchingFiles(m, files)
	}
	loadSpecs(m, files, r)
}

// matchingFiles replaces each name among files, one or a list, with the files that it matches as a pattern.
func matchingFiles(m *machine, files word) word {
	if !files.IsCons() && files != engine.Nil {
		files = m.List(files)
	}
	var all []word
	for _, spec := range m.MustList(files) {
		matches := m.NewVar()
		if m.MustBound(spec).IsCompound() || !m.Once(engine.AtomSystem, m.Term("expand_file_name", spec, matches)) {
			all = append(all, spec)
			continue
		}
		all = append(all, m.MustList(matches)...)
	}
	return m.List(all...)
}
