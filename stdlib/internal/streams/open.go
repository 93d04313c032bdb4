package streams

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"unicode"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/locales"
)

// request is what open/4 asks for.
type request struct {
	stream.Settings
	aliases     []string
	hasEncoding bool
	hasBOM      bool
	permissions fs.FileMode // of a file that is created
	lock        lockKind
	impatient   bool // a lock that is held is an error
}

func newRequest(m *machine, mode string) request {
	r := request{Settings: stream.Settings{Mode: mode, BOM: mode == "read", Encoding: flags.Encoding(m)}, permissions: 0o666}
	if m.Settings.ISO {
		r.EOFAction = stream.EOFError
	}
	return r
}

func open(m *machine, a []word) bool {
	source, optionList := m.MustBound(a[0]), engine.Nil
	if len(a) == 4 {
		optionList = a[3]
	}
	mode := m.AtomText(m.MustAtom(a[1]))
	options := ioarg.Options(m, optionList, "stream_option")
	if !a[2].IsVar() && (m.Settings.ISO || !a[2].IsAtom()) {
		panic(m.UninstantiationError(a[2]))
	}
	if mode != "read" && mode != "write" && mode != "append" && (mode != "update" || m.Settings.ISO) {
		panic(m.DomainError("io_mode", a[1]))
	}
	if result := a[2]; source.IsAtom() || m.IsString(source) {
		operation := func() word { return m.Term("open", m.Atom(mode), optionList) }
		if opened, hooked := ioarg.AskScheme(m, ioarg.MustText(m, source), operation); hooked {
			return opened != 0 && m.Unify(result, opened)
		}
	}
	r := newRequest(m, mode)
	for o := range options {
		r.apply(m, o)
	}
	if a[2].IsAtom() {
		r.aliases = append(r.aliases, m.AtomText(a[2]))
	}
	s, failure := r.open(m, source)
	if failure != nil {
		panic(failure)
	}
	return a[2].IsAtom() || m.Unify(a[2], m.NewBlob(s))
}

func (r *request) apply(m *machine, o ioarg.Option) {
	switch o.Name {
	case "alias":
		name := o.Atom(m)
		if termio.Streams(m).ByAlias(name) != nil {
			panic(m.PermissionError("open", "source_sink", m.Term("alias", o.Value)))
		}
		r.aliases = append(r.aliases, name)
	case "reposition":
		r.Reposition = o.Bool(m)
	case "bom":
		r.BOM, r.hasBOM = o.Bool(m), true
	case "create":
		r.permissions = permissions(m, o.Value)
	case "lock":
		r.lock = [...]lockKind{unlocked, sharedLock, sharedLock, exclusiveLock, exclusiveLock}[o.Choice(m, "none", "read", "shared", "write", "exclusive")]
		if r.lock != unlocked && !canLock {
			o.Unsupported(m)
			r.lock = unlocked
		}
	case "wait":
		r.impatient = !o.Bool(m)
	case "type":
		r.Binary = o.Choice(m, "text", "binary") == 1
	case "encoding":
		if o.Atom(m) == "bom" {
			r.BOM, r.hasBOM = true, true
			break
		}
		r.hasEncoding = true
		fallthrough
	default:
		if !applySetting(m, &r.Settings, o) {
			o.Unknown(m)
		}
	}
}

// permissions returns the mode bits for the option create. Other names are left to other systems.
func permissions(m *machine, names word) (mode fs.FileMode) {
	for _, name := range m.MustList(names) {
		mode |= map[string]fs.FileMode{"read": 0o444, "write": 0o222, "execute": 0o111, "default": 0o666, "all": 0o777}[m.AtomText(m.MustAtom(name))]
	}
	return mode
}

// applySetting handles the options that open/4 and set_stream/2 share.
func applySetting(m *machine, s *stream.Settings, o ioarg.Option) bool {
	switch o.Name {
	case "eof_action":
		s.EOFAction = stream.EOFAction(o.Choice(m, eofActions[:]...))
	case "buffer":
		s.Buffering = stream.Buffering(o.Choice(m, bufferings[:]...))
	case "newline":
		mode := o.Choice(m, "posix", "dos", "detect")
		s.DOSNewlines = mode == 1 || mode == 2 && s.Mode == "read"
	case "encoding":
		if o.Atom(m) == "wchar_t" {
			o.Unsupported(m) // it is taken for UTF-8
		}
		var known bool
		if s.Encoding, known = stream.ParseEncoding(o.Atom(m)); !known {
			panic(m.DomainError("encoding", o.Value))
		}
	case "close_on_abort":
		s.KeptOnAbort = !o.Bool(m)
	case "close_on_exec":
		if !o.Bool(m) {
			o.Unsupported(m)
		}
	case "write_errors":
		if o.Choice(m, "error", "ignore") == 1 {
			o.Unsupported(m)
		}
	case "locale":
		s.Locale = locales.Of(m, o.Value)
	case "record_position":
		o.Bool(m)
	case "buffer_size":
	default:
		return false
	}
	return true
}

// open opens and enters the stream. What the system refuses is returned, not raised.
func (r *request) open(m *machine, source word) (*stream.Stream, *engine.Exception) {
	var s *stream.Stream
	var err error
	if m.Is(source, engine.Functor(m.Atom("pipe"), 1)) && !m.Settings.ISO {
		m.Require(engine.Commands)
		s, err = r.openPipe(m, ioarg.MustText(m, m.Arg(source, 1)))
	} else {
		r.FileName = fileName(m, source)
		s, err = r.openFile(m)
	}
	if err != nil {
		return nil, openError(m, source, err)
	}
	if r.Binary {
		r.Encoding = stream.Octet
	}
	wantsBOM := r.BOM && !r.Binary
	s.Settings, s.BOM = r.Settings, false
	if wantsBOM && !s.IsInput() && s.Position.Bytes == 0 {
		s.WriteBOM()
	} else if wantsBOM && s.IsInput() && (r.hasBOM || s.Reposition && (!r.hasEncoding || r.Encoding.Unicode())) {
		if err := detectBOM(m, s); err != nil {
			_ = s.Close() // the first failure is the one to report
			return nil, openError(m, source, err)
		}
	}
	termio.NewStream(m, s)
	for _, alias := range r.aliases {
		termio.Streams(m).SetAlias(alias, s)
	}
	return s, nil
}

func detectBOM(m *machine, s *stream.Stream) error {
	s.Acquire(m)
	defer s.Release()
	return s.DetectBOM()
}

func fileName(m *machine, source word) string {
	name, ok := ioarg.Text(m, source)
	if !ok || m.Settings.ISO && !source.IsAtom() || strings.ContainsRune(name, 0) {
		panic(m.DomainError("source_sink", source))
	}
	return name
}

var errCannotReposition = errors.New("cannot reposition")

func (r *request) openFile(m *machine) (*stream.Stream, error) {
	access, needs := os.O_WRONLY|os.O_CREATE, engine.WriteFiles
	switch r.Mode {
	case "read":
		access, needs = os.O_RDONLY, engine.ReadFiles
	case "write":
		access |= os.O_TRUNC
	case "append":
		access |= os.O_APPEND
	}
	m.Require(needs)
	if r.Reposition && r.Mode == "append" {
		return nil, errCannotReposition
	}
	file, err := r.openLocked(m, access)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	switch {
	case err != nil:
	case info.IsDir():
		err = syscall.EISDIR
	case r.Reposition && !info.Mode().IsRegular():
		err = errCannotReposition
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	r.Reposition = info.Mode().IsRegular() && r.Mode != "append"
	if r.Mode == "read" {
		return stream.NewInput(file, file, !info.Mode().IsRegular()), nil
	}
	s := stream.NewOutput(file, file)
	if r.Mode == "append" {
		s.Position.Bytes = info.Size()
	}
	return s, nil
}

// pipe closes its end and waits for the command.
type pipe struct {
	end     io.Closer
	command *exec.Cmd
}

// Close implements io.Closer. A command's exit status is no failure of the stream.
func (p pipe) Close() error {
	err := p.end.Close()
	_ = p.command.Wait()
	return err
}

func (r *request) openPipe(m *machine, line string) (*stream.Stream, error) {
	if r.Reposition {
		return nil, errCannotReposition
	}
	command := exec.CommandContext(m.Context(), flags.Atom(m, "posix_shell"), "-c", line)
	if runtime.GOOS == "windows" {
		command = exec.CommandContext(m.Context(), "cmd", "/C", line)
	}
	// Only files are handed on: any other writer would be used from a second goroutine.
	table := termio.Streams(m)
	if file, ok := table.Stderr.Device().(*os.File); ok {
		command.Stderr = file
	}
	if r.Mode == "read" {
		end, err := command.StdoutPipe()
		if err != nil {
			return nil, err
		}
		return stream.NewInput(end, pipe{end, command}, true), command.Start()
	}
	if file, ok := table.Stdout.Device().(*os.File); ok {
		flush(m, termio.Handle{Stream: table.Stdout})
		command.Stdout = file
	}
	end, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	return stream.NewOutput(end, pipe{end, command}), command.Start()
}

func openError(m *machine, source word, err error) *engine.Exception {
	reason := m.Atom(termio.Reason(err))
	switch {
	case err == errCannotReposition:
		return m.PermissionError("open", "source_sink", m.Term("reposition", engine.AtomTrue))
	case err == errLocked:
		return m.ErrorWith(m.Term("permission_error", m.Atom("lock"), m.Atom("source_sink"), source), reason)
	case errors.Is(err, syscall.ENAMETOOLONG):
		return m.ErrorWith(m.Term("representation_error", m.Atom("max_path_length")), reason)
	case errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR):
		return m.ErrorWith(m.Term("existence_error", m.Atom("source_sink"), source), reason)
	case errors.Is(err, syscall.EMFILE) || errors.Is(err, syscall.ENFILE):
		return m.ErrorWith(m.Term("resource_error", m.Atom("max_files")), reason)
	}
	return m.ErrorWith(m.Term("permission_error", m.Atom("open"), m.Atom("source_sink"), source), reason)
}

func openNull(m *machine, a []word) bool {
	open := func(closer io.Closer) *stream.Stream { return stream.NewOutput(io.Discard, closer) }
	return m.Unify(a[0], termio.NewTransientStream(m, 0, open, nil))
}

func openSink(m *machine, a []word) bool {
	s, _ := termio.NewSink(m)
	return m.Unify(a[0], m.NewBlob(s))
}

func sinkText(m *machine, a []word) bool {
	s, ok := m.Blob(a[0]).(*stream.Stream)
	if !ok {
		return false
	}
	sink, ok := s.Device().(*termio.Sink)
	if !ok {
		return false
	}
	s.Acquire(m)
	defer s.Release()
	termio.Handle{Stream: s}.Check(m, s.Flush())
	text := string(sink.Data)
	if s.Closed() {
		sink.Free()
	}
	if !utf8.ValidString(text) { // it was written as bytes
		chars := make([]rune, len(text))
		for i := range chars {
			chars[i] = rune(text[i])
		}
		text = string(chars)
	}
	return m.Unify(a[1], m.NewString(text))
}

func openString(m *machine, a []word) bool {
	text := ioarg.MustText(m, a[0])
	open := func(closer io.Closer) *stream.Stream { return inputOver(text, closer) }
	return m.Unify(a[1], termio.NewTransientStream(m, len(text), open, nil))
}

func openTextAt(m *machine, a []word) bool {
	text, file, start := ioarg.MustText(m, a[0]), m.AtomText(m.MustAtom(a[1])), positionOf(m, a[2])
	open := func(closer io.Closer) *stream.Stream {
		s := inputOver(text, closer)
		s.FileName, s.Position = file, start
		return s
	}
	return m.Unify(a[3], termio.NewTransientStream(m, len(text), open, nil))
}

// inputOver returns a stream over text. If each character fits in a byte, it can be read as bytes too.
func inputOver(text string, closer io.Closer) *stream.Stream {
	var highest rune
	for _, c := range text {
		highest = max(highest, c)
	}
	encoding := stream.UTF8
	if highest >= utf8.RuneSelf && highest <= unicode.MaxLatin1 {
		narrow := make([]byte, 0, len(text))
		for _, c := range text {
			narrow = append(narrow, byte(c))
		}
		text, encoding = string(narrow), stream.Latin1
	}
	s := stream.NewInput(strings.NewReader(text), closer, false)
	s.Encoding, s.ASCIIOnly, s.Reposition = encoding, highest < utf8.RuneSelf, true
	return s
}

func closeStream(m *machine, a []word) bool {
	m.MustBound(a[0])
	force := false
	if len(a) == 2 {
		for o := range ioarg.Options(m, a[1], "close_option") {
			if o.Name == "force" {
				force = o.Bool(m)
			} else {
				o.Unknown(m)
			}
		}
	}
	if _, wellFormed := termio.FindStreams(m, a[0]); force && wellFormed && !m.Settings.ISO && !isStream(m, a) {
		return true
	}
	pair := termio.StreamsOf(m, a[0])
	var first *engine.Exception
	for _, s := range [...]*stream.Stream{pair.Out, pair.In} {
		if s == nil {
			continue
		}
		if failure := (termio.Handle{Stream: s, Name: a[0]}).Close(m); first == nil {
			first = failure
		}
	}
	if first != nil && !force {
		panic(first)
	}
	return true
}

func streamPair(m *machine, a []word) bool {
	if a[0].IsVar() {
		return m.Unify(a[0], m.NewBlob(termio.Pair{In: termio.InputOf(m, a[1]), Out: termio.OutputOf(m, a[2])}))
	}
	pair := termio.StreamsOf(m, a[0])
	_, isPair := m.Blob(a[0]).(termio.Pair)
	unify := func(t word, s *stream.Stream) bool {
		return s == nil || isPair && m.Unify(t, m.NewBlob(s)) || !isPair && m.Unify(t, a[0])
	}
	return unify(a[1], pair.In) && unify(a[2], pair.Out)
}

func withOutputTo(m *machine, a []word) bool {
	module, goal := m.Caller(), a[1]
	return redirected(m, a[0], func() bool { return m.Once(module, goal) })
}

func withCapturedOutput(m *machine, a []word) bool {
	module, goal, table := m.Caller(), a[1], termio.Streams(m)
	var aliases []string
	color := false
	for o := range ioarg.Options(m, a[2], "with_output_to_option") {
		if o.Name == "color" {
			color = o.Bool(m)
		}
		if o.Name != "capture" {
			continue
		}
		for _, alias := range m.MustList(o.Value) {
			name := m.AtomText(m.MustAtom(alias))
			if name != stream.UserOutput && name != stream.UserError {
				panic(m.DomainError("output_alias", alias))
			}
			aliases = append(aliases, name)
		}
	}
	return redirected(m, a[0], func() bool {
		if out := termio.Output(m); color && ioarg.IsSink(m, a[0]) {
			out.Terminal = true // no other thread knows of the stream yet
		}
		for _, alias := range aliases {
			defer table.SetAlias(alias, table.ByAlias(alias))
			table.SetAlias(alias, termio.Output(m))
		}
		return m.Once(module, goal)
	})
}

func redirected(m *machine, sink word, run func() bool) bool {
	if ioarg.IsSink(m, sink) {
		text, ok := termio.Capture(m, run)
		return ok && ioarg.UnifySink(m, sink, text)
	}
	if sink.IsCompound() {
		panic(m.DomainError("output_sink", sink))
	}
	defer termio.SetOutput(m, termio.Output(m))
	termio.SetOutput(m, termio.OutputOf(m, sink))
	return run()
}
