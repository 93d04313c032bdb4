package loader

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/termio"
)

// origin is where a source is: among the host's files, in a file system, or nowhere but in its text.
type origin struct {
	// path identifies it. On the host it is absolute, with slashes.
	path string
	// shown is the path in diagnostics and in the image: relative, if the user's was.
	shown   string
	fsys    fs.FS
	library *engine.Library
	// virtual is set if the path is only a name.
	virtual bool
}

func (o origin) onHost() bool { return o.fsys == nil && !o.virtual }

func (o origin) name() string { return strings.TrimPrefix(o.path, image.LibraryPrefix) }

func (o origin) stat() (fs.FileInfo, error) {
	switch {
	case o.fsys != nil:
		return fs.Stat(o.fsys, o.name())
	case o.virtual:
		return nil, fs.ErrNotExist
	}
	return os.Stat(filepath.FromSlash(o.path))
}

func (o origin) isFile() bool {
	info, err := o.stat()
	return err == nil && !info.IsDir()
}

func (o origin) data(m *machine) ([]byte, error) {
	if o.fsys != nil {
		return fs.ReadFile(o.fsys, o.name())
	}
	m.Require(engine.ReadFiles)
	info, err := o.stat()
	if err != nil {
		return nil, err
	}
	m.Afford(info.Size())
	return readHostFile(m, o.path)
}

func (o origin) with(suffix string) origin {
	o.path, o.shown = o.path+suffix, o.shown+suffix
	return o
}

// sibling returns the origin of a relative name, seen from the file o.
func (o origin) sibling(name string) origin {
	if o.library != nil {
		o.path = image.LibraryPrefix + path.Join(path.Dir(o.name()), name)
		o.shown = o.path
		return o
	}
	o.path, o.shown = path.Join(path.Dir(o.path), name), path.Join(path.Dir(o.shown), name)
	return o
}

func isAbsolute(name string) bool { return filepath.IsAbs(name) || strings.HasPrefix(name, "/") }

// WorkingDirectory returns the path of the working directory, with slashes.
func WorkingDirectory() string {
	dir, _ := os.Getwd() // if there is none, paths stay relative
	return filepath.ToSlash(dir)
}

// SeesEnvironment reports whether file names may use environment variables. The translator can read them, though not change them.
func SeesEnvironment(m *engine.Machine) bool {
	return m.Granted(engine.Environment) || threadOf(m).observer != nil
}

// RequireEnvironment raises a permission error unless [SeesEnvironment].
func RequireEnvironment(m *engine.Machine) {
	if !SeesEnvironment(m) {
		m.Require(engine.Environment)
	}
}

// hostOrigin returns the origin of a name, relative to the working directory.
func hostOrigin(name string) origin {
	name = path.Clean(filepath.ToSlash(name))
	if isAbsolute(name) {
		return origin{path: name, shown: name}
	}
	return origin{path: path.Join(WorkingDirectory(), name), shown: name}
}

// libraryOrigins returns the places where a name may be in the linked libraries.
func libraryOrigins(m *machine, name string) (all []origin) {
	name = path.Clean(name)
	for _, library := range m.Program().Libraries() {
		if library.Sources != nil {
			all = append(all, origin{path: image.LibraryPrefix + name, shown: image.LibraryPrefix + name, fsys: library.Sources, library: library})
		}
	}
	return all
}

// libraryFile returns the file with this name in a linked library.
func libraryFile(m *machine, name string) (origin, bool) {
	all := libraryOrigins(m, strings.TrimPrefix(name, image.LibraryPrefix))
	if i := slices.IndexFunc(all, origin.isFile); i >= 0 {
		return all[i], true
	}
	return origin{}, false
}

// SpecText returns the text of an atom, a string, a number or a list of characters, or of such segments joined by /.
func SpecText(m *engine.Machine, spec engine.Word) string {
	var segments []string
	for rest := m.MustBound(spec); ; rest = m.MustBound(m.Arg(rest, 1)) {
		if len(segments) > len(m.Heap) {
			panic(m.RepresentationError("acyclic_term"))
		}
		if m.Is(rest, engine.FunctorSlash) {
			segments = append(segments, segmentText(m, spec, m.Arg(rest, 2)))
			continue
		}
		segments = append(segments, segmentText(m, spec, rest))
		slices.Reverse(segments)
		return strings.Join(segments, "/")
	}
}

func segmentText(m *machine, spec, segment word) string {
	if m.MustBound(segment).IsAtomic() {
		options := termio.Plain()
		return termio.Text(m, segment, &options)
	}
	if text := m.NewVar(); segment.IsCons() && m.Once(engine.AtomSystem, m.Term("text_to_string", segment, text)) {
		return m.StringText(m.Deref(text))
	}
	panic(m.DomainError("source_sink", spec))
}

// search is a look for a file.
type search struct {
	m *machine
	// from are the files that a relative name is seen from; a zero origin is the working directory.
	from []origin
	// forLibrary keeps the program's search paths out.
	forLibrary bool
	// expandsVariables replaces $NAME by the value of that environment variable.
	expandsVariables bool
}

// searchFrom returns the search that a load in this thread makes.
func searchFrom(m *machine) search {
	s := search{m: m, from: []origin{{}}, expandsVariables: true}
	switch f := threadOf(m).top; {
	case f == nil || f.source.virtual:
	case f.source.fsys != nil:
		s.from, s.forLibrary = []origin{f.source.origin}, f.source.library != nil
	case f.finished:
		s.from = append(s.from, f.source.origin)
	default:
		s.from = []origin{f.source.origin, {}}
	}
	return s
}

// places returns where a specification may be, before any extension is added.
func (s search) places(spec word) (all []origin) {
	for _, name := range s.expand(spec, 0) {
		if inLibrary, ok := strings.CutPrefix(name, image.LibraryPrefix); ok {
			all = append(all, libraryOrigins(s.m, inLibrary)...)
			continue
		}
		if strings.Contains(name, "$") && s.expandsVariables && SeesEnvironment(s.m) {
			name = expandVariables(name)
		}
		if (name == "~" || strings.HasPrefix(name, "~/")) && SeesEnvironment(s.m) {
			home, _ := os.UserHomeDir()
			name = home + name[1:]
		}
		for _, from := range s.from {
			place := from.sibling(name)
			if from.path == "" || isAbsolute(name) {
				place = s.shownLikeLoader(hostOrigin(name))
			}
			if !slices.ContainsFunc(all, func(o origin) bool { return o.path == place.path }) {
				all = append(all, place)
			}
		}
	}
	return all
}

// expandVariables leaves a name alone if a variable in it is not set, since a file's name may have a dollar.
func expandVariables(name string) string {
	allSet := true
	expanded := os.Expand(name, func(variable string) string {
		value, set := os.LookupEnv(variable)
		allSet = allSet && set
		return value
	})
	if !allSet {
		return name
	}
	return expanded
}

// shownLikeLoader makes a path relative if that of the loading file is, so that an image names no more of the host than it must.
func (s search) shownLikeLoader(o origin) origin {
	if f := threadOf(s.m).top; f != nil && isAbsolute(o.shown) && !isAbsolute(f.source.shown) {
		if relative, err := filepath.Rel(WorkingDirectory(), o.path); err == nil {
			o.shown = filepath.ToSlash(relative)
		}
	}
	return o
}

// expand replaces the alias in a specification by each directory that it stands for.
func (s search) expand(spec word, depth int) (names []string) {
	const deepest = 10
	m := s.m
	if spec = m.MustBound(spec); !spec.IsStruct() || len(m.Args(spec)) != 1 {
		return []string{SpecText(m, spec)}
	}
	if depth > deepest {
		panic(m.ErrorWith(m.Term("representation_error", m.Atom("path_alias_depth")), m.Atom("file_search_path/2 has a loop")))
	}
	alias, name := m.FunctorOf(spec).Name(), SpecText(m, m.Arg(spec, 1))
	var dirs []word
	if dir := m.NewVar(); !s.forLibrary {
		if m.AtomText(alias) == "library" {
			dirs = answers(m, dir, m.Term("library_directory", dir))
		}
		dirs = append(dirs, answers(m, dir, m.Term("file_search_path", alias, dir))...)
	}
	for _, dir := range dirs {
		for _, base := range s.expand(dir, depth+1) {
			if full := strings.TrimSuffix(base, "/") + "/" + name; !slices.Contains(names, full) {
				names = append(names, full)
			}
		}
	}
	for _, base := range s.standardDirectories(m.AtomText(alias)) {
		names = append(names, base+name)
	}
	return names
}

// standardDirectories returns the prefixes that an alias has by default.
func (s search) standardDirectories(alias string) (prefixes []string) {
	switch {
	case alias == "library":
		if d := dialectHere(s.m); d.Folder != "" && !s.forLibrary {
			prefixes = append(prefixes, image.LibraryPrefix+d.Folder+"/")
		}
		return append(append(prefixes, image.LibraryPrefix), s.enclosingPack()...)
	case !SeesEnvironment(s.m):
	case alias == "path":
		for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
			prefixes = append(prefixes, dir+"/")
		}
	case alias == "temp":
		return []string{os.TempDir() + "/"}
	}
	return prefixes
}

// enclosingPack returns the library folder of the pack that the loading file is part of, if any.
func (s search) enclosingPack() []string {
	f := threadOf(s.m).top
	if f == nil || !f.source.onHost() || !s.m.Granted(engine.ReadFiles) {
		return nil
	}
	for dir := path.Dir(f.source.path); dir != path.Dir(dir); dir = path.Dir(dir) {
		if (origin{path: dir + "/pack.pl"}).isFile() {
			return []string{dir + "/prolog/"}
		}
	}
	return nil
}

// answers returns template for each answer of a hook in the module user, if the program defines that.
func answers(m *machine, template, hook word) []word {
	p := m.Pred(engine.AtomUser, m.FunctorOf(hook))
	if p.Definition() == nil {
		return nil
	}
	beforeCalling(m, p)
	list := m.NewVar()
	m.Once(engine.AtomUser, m.Term("findall", template, hook, list))
	return m.MustList(list)
}

// extensionsOf returns the extensions, with their dots, that a type of file may have.
func extensionsOf(m *machine, fileType string) (all []string) {
	switch fileType {
	case "source", "prolog":
		all = []string{".pl", ".prolog"}
		fileType = "prolog"
	case "qlf":
		all = []string{".qlf"}
	case "executable":
		all = []string{".so", ".exe"}
	}
	extension := m.NewVar()
	for _, more := range answers(m, extension, m.Term("prolog_file_type", extension, m.Atom(fileType))) {
		all = append(all, dotted(SpecText(m, more)))
	}
	if fileType == "prolog" {
		all = append(all, ".qlf")
	}
	return append(all, "")
}

func dotted(extension string) string {
	if extension == "" || extension[0] == '.' {
		return extension
	}
	return "." + extension
}

// withExtensions returns a place with each extension that it lacks, or as it is.
func withExtensions(place origin, extensions []string) (all []origin) {
	if slices.Contains(extensions, path.Ext(place.path)) && path.Ext(place.path) != "" {
		return []origin{place}
	}
	for _, extension := range extensions {
		all = append(all, place.with(extension))
	}
	return all
}

// source finds a Prolog source. If there is none, it returns the places that it searched.
func (s search) source(spec word) (found origin, searched []string, ok bool) {
	m, extensions := s.m, []string{".pl", ""}
	if !s.forLibrary {
		extensions = extensionsOf(m, "source")
	}
	for _, place := range s.places(spec) {
		if place.onHost() && !m.Granted(engine.ReadFiles) && len(m.Args(m.Deref(spec))) == 1 {
			continue
		} else if place.onHost() {
			m.Require(engine.ReadFiles)
		}
		candidates := withExtensions(place, extensions)
		for _, candidate := range candidates {
			if candidate.isFile() || hasUnit(m, candidate) {
				return asLoaded(m, candidate), nil, true
			}
		}
		if respell := dialectHere(m).FindFile; respell != nil && place.onHost() {
			if name, ok := respell(m, place.path); ok {
				return s.shownLikeLoader(hostOrigin(name)), nil, true
			}
		}
		if place.library == nil {
			searched = append(searched, candidates[0].shown)
			if last := candidates[len(candidates)-1]; len(candidates) > 1 {
				searched = append(searched, last.shown)
			}
		}
	}
	return origin{}, searched, false
}

// asLoaded returns the origin under which a file has been loaded, if a link to a directory gives it two.
func asLoaded(m *machine, o origin) origin {
	if !o.onHost() || loaded(m).file(o.path) != nil {
		return o
	}
	for _, known := range loaded(m).files {
		if !known.onHost() || path.Base(known.path) != path.Base(o.path) {
			continue
		}
		one, err := o.stat()
		if other, otherErr := known.stat(); err == nil && otherErr == nil && os.SameFile(one, other) {
			return known.origin
		}
	}
	return o
}

// findSource returns the source that a specification names, or raises an error that says where it is not.
func findSource(m *machine, spec word) origin {
	found, searched, ok := findSourceOrNot(m, spec)
	if ok {
		return found
	}
	note := searchNote(searched)
	if spec = m.Deref(spec); is(m, spec, "library", 1) {
		note = missingLibrary(m, SpecText(m, m.Arg(spec, 1)), searched)
	} else if len(searched) == 0 {
		note = "no file_search_path/2 gives a directory for it"
	}
	formal := m.Term("existence_error", m.Atom("source_sink"), spec)
	panic(m.Exception(m.Struct(engine.FunctorError, formal, m.Compound(engine.AtomContext, m.NewVar(), m.Atom(note)))))
}

// searchNote names the first of the places, which are hundreds if there are many packs.
func searchNote(places []string) string {
	const most = 8
	note := "searched " + strings.Join(places[:min(len(places), most)], ", ")
	if len(places) > most {
		note += " and " + strconv.Itoa(len(places)-most) + " more"
	}
	return note
}

func findSourceOrNot(m *machine, spec word) (found origin, searched []string, ok bool) {
	if found, ok = foundAtTranslation(m, spec); ok {
		return found, nil, true
	}
	found, searched, ok = searchFrom(m).source(spec)
	if t := threadOf(m); ok && t.observer != nil && t.top != nil {
		notify(m, FileFound{image.Load{From: t.top.source.shown, Spec: specKey(m, spec), Path: found.shown}})
	}
	return found, searched, ok
}
