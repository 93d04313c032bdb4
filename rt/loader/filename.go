package loader

import (
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/termio"
)

// readHostFile reads a file, which may be a pipe or a device without an end.
func readHostFile(m *machine, name string) ([]byte, error) {
	f, err := os.Open(filepath.FromSlash(name))
	if err != nil {
		return nil, err
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		data := make([]byte, info.Size())
		_, err = io.ReadFull(f, data)
		return data, err
	}
	room := termio.Room(m)
	data, err := io.ReadAll(io.LimitReader(f, int64(room)+1))
	if len(data) > room {
		panic(m.ResourceError("memory"))
	}
	return data, err
}

// fileQuery is the options of absolute_file_name/3.
type fileQuery struct {
	search
	extensions         []string
	access             []string
	directory, all     bool
	regular            bool
	quiet, hasWildcard bool
}

func parseFileQuery(m *machine, list word) fileQuery {
	q := fileQuery{search: search{m: m, from: []origin{{}}}}
	if f := reading(m); f != nil && !f.source.virtual {
		q.from = []origin{f.source.origin, {}}
	}
	var typed []string
	options.Each(m, list, func(name string, value word) {
		switch name {
		case "extensions":
			for _, extension := range m.MustList(value) {
				q.extensions = append(q.extensions, dotted(SpecText(m, extension)))
			}
		case "file_type":
			fileType := m.AtomText(m.MustAtom(value))
			q.directory, typed = fileType == "directory", extensionsOf(m, fileType)
			q.regular = fileType == "regular"
		case "access":
			modes := []word{value}
			if value.IsCons() {
				modes = m.MustList(value)
			}
			for _, mode := range modes {
				q.access = append(q.access, options.Choice(m, "io_mode", mode, "read write append execute search exist none"))
			}
		case "relative_to":
			name := SpecText(m, value)
			base := hostOrigin(name)
			// Anything else is taken for a file, which need not exist.
			if info, err := base.stat(); err == nil && info.IsDir() || strings.HasSuffix(name, "/") {
				base = base.with("/.")
			}
			q.from = []origin{base}
		case "file_errors":
			q.quiet = options.Choice(m, "file_errors", value, "fail error") == "fail"
		case "solutions":
			q.all = options.Choice(m, "solutions", value, "first all") == "all"
		case "expand":
			q.hasWildcard = m.MustBool(value)
			q.expandsVariables = q.hasWildcard
		}
	})
	if q.extensions == nil {
		q.extensions = typed
	}
	if len(q.extensions) == 0 {
		q.extensions = []string{""}
	}
	q.access = slices.DeleteFunc(q.access, func(mode string) bool { return mode == "none" })
	return q
}

func (q fileQuery) accepts(o origin) bool {
	info, err := o.stat()
	if isDirectory := err == nil && info.IsDir(); q.directory && !isDirectory || q.regular && isDirectory {
		return false
	}
	for _, mode := range q.access {
		switch {
		case err != nil && (mode == "write" || mode == "append"):
			if dir, err := os.Stat(path.Dir(o.path)); !o.onHost() || err != nil || !dir.IsDir() {
				return false
			}
		case err != nil, info.IsDir() != q.directory && mode != "search":
			return false
		case mode == "execute" && info.Mode()&0o111 == 0 && path.Ext(o.path) != ".exe":
			return false
		}
	}
	return true
}

func (q fileQuery) matches(spec word) (paths []string) {
	var candidates []origin
	for _, place := range q.places(spec) {
		if !q.hasWildcard || !place.onHost() {
			candidates = append(candidates, withExtensions(place, q.extensions)...)
			continue
		}
		names, _ := filepath.Glob(place.path) // a bad pattern matches nothing
		for _, name := range append(names, place.path)[:max(len(names), 1)] {
			candidates = append(candidates, withExtensions(hostOrigin(name), q.extensions)...)
		}
	}
	if len(q.access) == 0 && !q.directory && !q.all {
		// With no condition, a file that exists is a better guess than one that does not.
		if i := slices.IndexFunc(candidates, origin.isFile); i >= 0 && len(q.extensions) > 1 {
			candidates = candidates[i:]
		}
	}
	for _, o := range candidates {
		isSource := !q.directory && hasUnit(q.m, o)
		if (isSource || q.accepts(o)) && !slices.Contains(paths, o.path) {
			paths = append(paths, o.path)
		}
	}
	return paths
}

func absoluteFileName(m *machine, spec, result, options word) engine.Code {
	if options = m.Deref(options); result.IsCons() && !options.IsCons() || result == engine.Nil && options.IsVar() {
		result, options = options, result // the order of Quintus and SICStus
	}
	q := parseFileQuery(m, options)
	_, spec = m.Strip(engine.AtomUser, spec)
	if q.hasWildcard {
		RequireEnvironment(m)
		if spec.IsAtomic() { // a variable may make the name absolute
			spec = m.Atom(expandVariables(SpecText(m, spec)))
		}
	}
	paths := q.matches(spec)
	if spec.IsAtomic() && strings.HasSuffix(SpecText(m, spec), "/") { // programs append file names to it
		for i := range paths {
			paths[i] = strings.TrimSuffix(paths[i], "/") + "/"
		}
	}
	if len(paths) == 0 && !q.quiet {
		panic(m.ExistenceError([...]string{"source_sink", "directory"}[ordinal(q.directory)], spec))
	}
	if !q.all {
		paths = paths[:min(len(paths), 1)]
	}
	return m.UnifyEach(result, atoms(m, paths))
}

func atoms(m *machine, texts []string) []word {
	words := make([]word, len(texts))
	for i, text := range texts {
		words[i] = m.Atom(text)
	}
	return words
}

func ordinal(b bool) int {
	if b {
		return 1
	}
	return 0
}

var fileNameBuiltins = []engine.Builtin{
	{Spec: "absolute_file_name(+Spec, -Path) is det", Doc: "Path is the absolute path of Spec.", Needs: engine.ReadFiles,
		Control: func(m *machine, a []word) engine.Code {
			if a[0].IsAtomic() {
				return absoluteFileName(m, a[0], a[1], m.List(m.Term("relative_to", engine.AtomDot)))
			}
			return absoluteFileName(m, a[0], a[1], engine.Nil)
		}},
	{Spec: "absolute_file_name(+Spec, -Path, +Options) is nondet", Doc: "Path is the absolute path of a file that Spec names and that meets the conditions. Options: access, expand, extensions, file_errors, file_type, relative_to, solutions.", Needs: engine.ReadFiles,
		Control: func(m *machine, a []word) engine.Code { return absoluteFileName(m, a[0], a[1], a[2]) }},
	{Spec: "expand_file_search_path(+Spec, -Path) is nondet", Doc: "Path is Spec with its alias replaced by a directory.",
		Control: func(m *machine, a []word) engine.Code {
			return m.UnifyEach(a[1], atoms(m, search{m: m}.expand(a[0], 0)))
		}},
	{Spec: "exists_source(+Spec) is semidet", Doc: "Spec names a source that can be loaded.",
		Det: func(m *machine, a []word) bool {
			_, _, ok := findSourceOrNot(m, a[0])
			return ok
		}},
	{Spec: "exists_source(+Spec, -Path) is semidet", Doc: "Spec names the source at Path.",
		Det: func(m *machine, a []word) bool {
			found, _, ok := findSourceOrNot(m, a[0])
			return ok && m.Unify(a[1], m.Atom(found.path))
		}},
}
