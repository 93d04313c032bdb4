package loader

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// maxLoadDepth is how many files may be loading or including each other at once.
const maxLoadDepth = 200

// when says whether a file that is already loaded is loaded again.
type when uint8

const (
	always when = iota
	ifChanged
	ifNotLoaded
)

// request is a wish to load a file.
type request struct {
	into         word
	when         when
	optional     bool // a missing file is no error
	imports      word // 0 for all, a list, or except(List)
	reexport     bool
	moduleOnly   bool
	encoding     string
	asDialect    *Dialect // nil for that of the file that loads it
	quickCompile bool
	isScript     bool // the command line names it
	redefine     bool // its module may replace one from another file
	// importer, if set, gets the exports of a module file, whose module is then into.
	importer word
	// text, if hasText, stands in for the file's.
	text    string
	hasText bool
	// script, unless empty, is replayed in place of the file.
	script string
}

// frame is a file that is being loaded.
type frame struct {
	m      *machine
	thread *thread
	parent *frame
	depth  int
	origin
	request
	source *source // the file itself, or the one that it is including

	module    word // its own, once declared
	dialect   *Dialect
	started   bool // a clause has been read, so no module header can come
	finished  bool // only its initialization goals are left
	replaying bool
	quiet     bool // its warnings were given when its script was made
	expands   bool

	clause       *frontend.Clause  // the one that is being loaded
	term         *tree             // what the hooks are given
	variables    *termio.Converter // of term, while the hooks have it
	renumbered   bool              // a hook has replaced term
	blobs        []engine.Blob     // of the opaque nodes in what the hooks made
	conditions   []condition
	inits        []initGoal
	programGoals []initGoal // those of initialization(Goal, program)
	includes     []origin
	digests      map[string]uint64
	atEnd        []func()

	// defined has the predicates that it has given clauses, and whether each has been reported as scattered.
	defined map[*engine.Pred]bool
	preds   []engine.Link
	last    *engine.Pred

	observer Observer // set if one takes its clauses and directives
	bundle   *bundle  // that its script comes from
	quick    *quickWriter
}

// source is a text that is being read.
type source struct {
	origin
	outer *source
	lines frontend.Lines
}

type initGoal struct {
	goal engine.Stored
	file string
	pos  frontend.Pos
}

// loadSpecs loads each file that spec names: one, or a list of them.
func loadSpecs(m *machine, spec word, r request) {
	r.into, spec = m.Strip(r.into, spec)
	if !m.MustBound(spec).IsCons() && spec != engine.Nil {
		loadSpec(m, spec, r)
		return
	}
	for _, one := range m.MustList(spec) {
		each := r
		each.into, one = m.Strip(r.into, one)
		if m.Is(one, engine.Functor(engine.AtomMinus, 1)) { // [-File] is reconsult
			one = m.Arg(one, 1)
		}
		loadSpec(m, one, each)
	}
}

func loadSpec(m *machine, spec word, r request) {
	switch {
	case r.hasText:
		name := SpecText(m, spec)
		load(m, origin{path: name, shown: name, virtual: true}, r)
	case spec == engine.AtomUser:
		if threadOf(m).observer != nil {
			notify(m, SourceMissing{})
			return // it is read when the program runs
		}
		r.text, r.hasText = readTypedText(m), true
		name := "user://" + strconv.Itoa(len(loaded(m).files))
		load(m, origin{path: name, shown: "user", virtual: true}, r)
	case takenByHook(m, spec, r):
	case r.optional:
		if found, _, ok := findSourceOrNot(m, spec); ok {
			load(m, found, r)
		}
	default:
		load(m, findSource(m, spec), r)
	}
}

// takenByHook offers a load to prolog_load_file/2.
func takenByHook(m *machine, spec word, r request) bool {
	if f := reading(m); f != nil && f.library != nil || m.PredNamed("user", "prolog_load_file", 2).Definition() == nil {
		return false
	}
	beforeCalling(m, m.PredNamed("user", "prolog_load_file", 2))
	condition := m.Atom([...]string{always: "true", ifChanged: "changed", ifNotLoaded: "not_loaded"}[r.when])
	options := []word{m.Term("if", condition)}
	if r.moduleOnly {
		options = append(options, m.Term("must_be_module", engine.AtomTrue))
	}
	return termio.Try(m, engine.AtomUser, m.Term("prolog_load_file", m.Qualify(r.into, spec), m.List(options...)))
}

// readTypedText reads the standard input up to its end, or a line "end_of_file.".
func readTypedText(m *machine) string {
	in := termio.In(m, m.Atom("user_input"))
	in.AcquireText(m)
	defer in.Release()
	var text []byte
	for {
		start := len(text)
		longer, end, err := in.ReadUntil(text, termio.Room(m), func(c rune) bool { return c == '\n' })
		in.Check(m, err)
		if text = append(longer, '\n'); end != '\n' || strings.TrimSpace(string(text[start:])) == "end_of_file." {
			return string(text)
		}
	}
}

// load loads a file, unless that is not needed, and imports from it.
func load(m *machine, o origin, r request) {
	t := threadOf(m)
	if o.library != nil {
		if r.when = ifNotLoaded; !t.holdsLibrary {
			defer lockLibraries(m, t)()
		}
	}
	old := loaded(m).file(o.path)
	if old != nil && (isLoading(t, o) || !needsReload(m, old, r)) {
		if old.expands && t.top != nil {
			t.top.expands = true
		}
		importFile(m, old, r)
		return
	}
	f := &frame{m: m, thread: t, parent: t.top, origin: o, request: r, source: &source{origin: o}, defined: map[*engine.Pred]bool{}}
	f.dialect = dialectHere(m)
	if f.parent != nil {
		if f.depth = f.parent.depth + 1; f.depth > maxLoadDepth {
			panic(m.ResourceError("nested_loads"))
		}
	}
	if o.library != nil {
		f.runLibrary()
		importFile(m, loaded(m).file(o.path), r)
	} else {
		f.run(old)
	}
}

// runLibrary loads a library file wholly or not at all, since any goal may have caused it to load.
// The work does not count against that goal's limits on inferences.
func (f *frame) runLibrary() {
	m, start, complete := f.m, f.m.Inferences(), false
	budget, alarm := m.SetBudget(0), m.SetAlarm(engine.Alarm{})
	defer func() {
		if record := loaded(m).file(f.path); !complete && record != nil {
			forgetFile(m, record)
		}
		spent := m.Inferences() - start
		if alarm.At += spent; budget != 0 {
			m.SetBudget(budget + spent)
		}
		m.SetAlarm(alarm)
	}()
	defer m.TrustNames()()
	f.dialect = swiDialect
	f.run(nil)
	complete = true
}

// forgetFile removes the clauses that a file gave, and the record of it.
func forgetFile(m *machine, record *file) {
	unload(m, record)
	sharedOf(m).update(func(p *program) {
		p.files = slices.DeleteFunc(slices.Clone(p.files), func(f *file) bool { return f.path == record.path })
	})
}

func lockLibraries(m *machine, t *thread) (unlock func()) {
	lock := &sharedOf(m).libraryLock
	lock.Lock()
	t.holdsLibrary = true
	return func() {
		t.holdsLibrary = false
		lock.Unlock()
	}
}

func isLoading(t *thread, o origin) bool {
	for f := t.top; f != nil; f = f.parent {
		if f.path == o.path && !f.finished {
			return true
		}
	}
	return false
}

func needsReload(m *machine, old *file, r request) bool {
	if r.when == always || r.when == ifChanged && old.changed(m) {
		return true
	}
	return old.module == 0 && old.library == nil && !slices.Contains(old.into, r.into)
}

// changed reports whether the file, or one that it includes, is not what was loaded.
// Texts are compared where possible, since the times of files are coarse.
func (f *file) changed(m *machine) bool {
	return slices.ContainsFunc(appended(f.includes, f.origin), func(o origin) bool {
		info, err := o.stat()
		if !o.onHost() || err != nil {
			return false
		}
		if digest, known := f.digests[o.path]; known {
			return digest != image.Digest(readSource(m, o, ""))
		}
		return info.ModTime().After(f.read)
	})
}

// run loads the frame's file, in place of old, and then runs its initialization goals.
func (f *frame) run(old *file) {
	m, t := f.m, f.thread
	fill := f.content()
	place := *message.SettingOf(m)
	outerModule, outerStyle := termio.SourceModule(m), t.styleOff
	leave := func() {
		for _, undo := range slices.Backward(f.atEnd) {
			undo()
		}
		f.atEnd, t.styleOff = nil, outerStyle
		termio.SetSourceModule(m, outerModule)
		f.at(place.File, place.Pos)
	}
	t.top = f
	defer func() {
		leave()
		t.top = f.parent
	}()
	defer f.announce()()
	if old != nil && (old.module != 0 || slices.Contains(old.into, f.into)) {
		unload(m, old)
	}
	updateFile(m, f.origin, func(record *file) { record.read = time.Now() })
	if termio.SetSourceModule(m, f.into); f.library != nil {
		termio.SetSourceModule(m, engine.AtomSystem)
		t.styleOff = 0
	} else if f.asDialect != nil && f.asDialect != f.dialect {
		f.adopt(f.asDialect)
	}
	func() {
		defer f.publish()
		fill()
	}()
	if old != nil {
		f.reinstateUnchanged()
	}
	leave()
	f.finished = true
	if record := loaded(m).file(f.path); record != nil && f.library == nil { // a directive may have unloaded it
		importFile(m, record, f.request)
	}
	f.runInitialization()
	if f.library == nil && flags.Atom(m, "verbose_load") != "silent" && flags.Atom(m, "verbose_load") != "false" {
		message.Print(m, m.Atom("informational"), m.Term("load_file", m.Atom(f.shown)))
	}
}

// content returns what loads the clauses: a replay of the file's script, or a reading of its text.
func (f *frame) content() func() {
	if f.script != "" {
		return func() { f.replay(f.script) }
	}
	if f.hasText {
		return func() { f.read(frontend.Decode([]byte(f.text))) }
	}
	if unit := claimUnit(f.m, f.origin, f.into); unit != nil {
		return func() { f.replay(unit.Script) }
	}
	if unit := bundledUnit(f.m, f.origin); unit != nil {
		f.bundle = reading(f.m).bundle
		return func() { f.unpack(unit) }
	}
	data := readData(f.m, f.origin)
	if path.Ext(f.path) == quickLoadExtension || image.IsContainer(data) {
		f.bundle = openBundle(f.m, f.origin, data)
		return f.loadBundle
	}
	text := decodeSource(f.m, f.origin, data, f.encoding)
	return func() {
		f.beginQuick()
		f.read(text)
		f.quick.end(f)
	}
}

func readData(m *machine, o origin) []byte {
	data, err := o.data(m)
	if errors.Is(err, fs.ErrNotExist) {
		panic(m.ExistenceError("source_sink", m.Atom(o.shown)))
	} else if err != nil {
		panic(m.ErrorWith(m.Term("permission_error", m.Atom("open"), m.Atom("source_sink"), m.Atom(o.shown)), m.Atom(termio.Reason(err))))
	}
	return data
}

func readSource(m *machine, o origin, encoding string) string {
	return decodeSource(m, o, readData(m, o), encoding)
}

func decodeSource(m *machine, o origin, data []byte, encoding string) string {
	if command := loaded(m).preprocessor; command != "" && o.onHost() {
		data = preprocess(m, command, o)
	}
	text, err := frontend.DecodeAs(data, encoding)
	if err != nil {
		panic(m.DomainError("encoding", m.Atom(encoding)))
	}
	return text
}

// preprocess returns the output of a shell command in which %f stands for the file.
func preprocess(m *machine, command string, o origin) []byte {
	command = strings.ReplaceAll(command, "%f", "'"+strings.ReplaceAll(o.path, "'", `'\''`)+"'")
	pipe, text := m.NewVar(), m.NewVar()
	m.Once(engine.AtomSystem, m.Term("setup_call_cleanup",
		m.Term("open", m.Term("pipe", m.Atom(command)), m.Atom("read"), pipe),
		m.Term("read_string", pipe, m.NewVar(), text), m.Term("close", pipe)))
	return m.AppendString(nil, m.Deref(text))
}

// publish records what the file has defined, however its loading ended.
func (f *frame) publish() {
	updateFile(f.m, f.origin, func(record *file) {
		record.module, record.includes, record.expands = f.module, f.includes, f.expands
		record.preds, record.digests = appended(record.preds, f.preds...), f.digests
	})
	if f.expands && f.parent != nil {
		f.parent.expands = true
	}
}

// unload removes the clauses that a file gave.
func unload(m *machine, old *file) {
	notify(m, ClausesNeeded{})
	for _, link := range old.preds {
		p := m.Pred(link.Module, link.Functor)
		def := p.Definition()
		switch {
		case def == nil:
		case def.Flags&(engine.Dynamic|engine.Multifile) != 0:
			for c := range database.Clauses(m, p) {
				if name, _ := c.Position(m); old.holds(name) {
					database.Erase(m, c)
				}
			}
			if released := *p.Definition(); old.holds(released.File) {
				released.File = ""
				m.Define(p, &released)
			}
		case old.holds(def.File):
			notify(m, Redefining{p})
			database.Abolish(m, p)
		}
	}
	updateFile(m, old.origin, func(record *file) { record.preds = nil })
}

// holds reports whether name is that of the file, or of one that it includes.
func (f *file) holds(name string) bool {
	return name == f.shown || slices.ContainsFunc(f.includes, func(o origin) bool { return o.shown == name })
}

// at says where messages arise from now on.
func (f *frame) at(file string, pos frontend.Pos) {
	s := message.SettingOf(f.m)
	s.File, s.Pos = file, pos
}

// ConsultText loads a text into the module user, as if it were a file with this
// name. Mistakes in it are printed, or collected: see [message.Setting].
func ConsultText(m *engine.Machine, name, text string) error {
	return m.Isolate(func() {
		load(m, origin{path: name, shown: name, virtual: true}, request{into: engine.AtomUser, text: text, hasText: true})
	})
}

// ConsultFS is [ConsultText] of a file in fsys, where the files that it loads are found too.
func ConsultFS(m *engine.Machine, fsys fs.FS, name string) error {
	return m.Isolate(func() {
		place := origin{path: path.Clean(name), shown: path.Clean(name), fsys: fsys}
		candidates := withExtensions(place, []string{".pl", ""})
		if i := slices.IndexFunc(candidates, origin.isFile); i >= 0 {
			place = candidates[i]
		}
		load(m, place, request{into: engine.AtomUser})
	})
}

// LoadScript loads a file that the command line names, and returns its path.
// If there is none, it returns the places that it searched instead.
func LoadScript(m *engine.Machine, name string) (found string, searched []string) {
	o, searched, ok := search{m: m, from: []origin{{}}}.source(m.Atom(name))
	if exact := hostOrigin(name); exact.isFile() && path.Ext(exact.path) != "" {
		o, ok = exact, true
	}
	if !ok {
		return "", searched
	}
	load(m, o, request{into: engine.AtomUser, when: ifNotLoaded, isScript: true})
	return o.shown, nil
}
