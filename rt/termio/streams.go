package termio

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
)

// shared holds the streams of a machine and its threads.
type shared struct{ table *stream.Table }

// Init gives a machine standard streams that are empty and discard.
func (s *shared) Init(*engine.Machine) { s.table = stream.NewTable(nil, nil, nil) }

// Close flushes and closes the streams.
func (s *shared) Close() error { return s.table.CloseAll() }

// thread holds a thread's current streams, and memory that it reuses. Whoever
// uses that memory takes it out for the while, as hooks may read and write too.
type thread struct {
	input, output *stream.Stream
	locale        *stream.Locale
	source        engine.Word
	reader        *reader
	writer        *writer
}

// Connect gives the machine new standard streams, and drops any other that it
// has. Until then, and for nil, input is empty and output is discarded.
func Connect(m *engine.Machine, stdin io.Reader, stdout, stderr io.Writer) {
	engine.Shared[shared](m).table = stream.NewTable(stdin, stdout, stderr)
	t := engine.Local[thread](m)
	t.input, t.output = nil, nil
}

// Streams returns the machine's open streams.
func Streams(m *engine.Machine) *stream.Table { return engine.Shared[shared](m).table }

// Flush flushes every stream and returns the failures. It raises nothing.
func Flush(m *engine.Machine) error { return Streams(m).FlushAll() }

// Input returns the current input.
func Input(m *engine.Machine) *stream.Stream {
	t := engine.Local[thread](m)
	if t.input == nil || t.input.Closed() {
		t.input = Streams(m).ByAlias(stream.UserInput)
	}
	return t.input
}

// Output returns the current output.
func Output(m *engine.Machine) *stream.Stream {
	t := engine.Local[thread](m)
	if t.output == nil || t.output.Closed() {
		t.output = Streams(m).ByAlias(stream.UserOutput)
	}
	return t.output
}

// UserInput returns the stream with the alias user_input.
func UserInput(m *engine.Machine) *stream.Stream { return Streams(m).ByAlias(stream.UserInput) }

// UserOutput returns the stream with the alias user_output.
func UserOutput(m *engine.Machine) *stream.Stream { return Streams(m).ByAlias(stream.UserOutput) }

// UserError returns the stream with the alias user_error.
func UserError(m *engine.Machine) *stream.Stream { return Streams(m).ByAlias(stream.UserError) }

// SetInput makes s the current input.
func SetInput(m *engine.Machine, s *stream.Stream) { engine.Local[thread](m).input = s }

// SetOutput makes s the current output.
func SetOutput(m *engine.Machine, s *stream.Stream) { engine.Local[thread](m).output = s }

// Locale returns the thread's locale.
func Locale(m *engine.Machine) *stream.Locale {
	return cmp.Or(engine.Local[thread](m).locale, stream.PlainLocale)
}

// SetLocale makes locale the thread's, which the streams that it opens get.
func SetLocale(m *engine.Machine, locale *stream.Locale) { engine.Local[thread](m).locale = locale }

// NewStream enters a stream that has just been opened, and returns its term.
func NewStream(m *engine.Machine, s *stream.Stream) engine.Word {
	s.Locale = cmp.Or(s.Locale, Locale(m))
	if err := Streams(m).Add(s); err != nil {
		_ = s.Close() // nothing has been written
		panic(m.ResourceError("max_files"))
	}
	return m.NewBlob(s)
}

// Pair is an input and an output stream under one handle.
type Pair struct{ In, Out *stream.Stream }

// BlobType makes a pair a term.
func (Pair) BlobType() string { return "stream" }

// FindStreams returns the open streams that t stands for: both are nil if there
// are none. The flag says whether t has the form of a stream or an alias at all.
func FindStreams(m *engine.Machine, t engine.Word) (found Pair, wellFormed bool) {
	var s *stream.Stream
	switch t = m.Deref(t); blob := m.Blob(t).(type) {
	case *stream.Stream:
		s = blob
	case Pair:
		found = blob
	default:
		if args := m.Args(t); len(args) == 2 && m.Deref(args[0]).IsInt() && m.AtomText(m.FunctorOf(t).Name()) == "$stream" {
			s = Streams(m).ByID(m.Deref(args[0]).Int()) // as Quintus writes them
			break
		}
		if !t.IsAtom() {
			return found, false
		}
		switch name := m.AtomText(t); name {
		case "current_input":
			s = Input(m)
		case "current_output":
			s = Output(m)
		default:
			s = Streams(m).ByAlias(name)
		}
	}
	if s != nil && s.IsInput() {
		found.In = s
	} else if s != nil {
		found.Out = s
	}
	if found.In != nil && found.In.Closed() {
		found.In = nil
	}
	if found.Out != nil && found.Out.Closed() {
		found.Out = nil
	}
	return found, true
}

// StreamsOf is FindStreams with the standard's errors for what is no open stream.
func StreamsOf(m *engine.Machine, t engine.Word) Pair {
	found, wellFormed := FindStreams(m, m.MustBound(t))
	if !wellFormed {
		panic(m.DomainError("stream_or_alias", t))
	}
	if found == (Pair{}) {
		panic(m.ExistenceError("stream", t))
	}
	return found
}

// StreamOf returns the open stream that t stands for; of a pair, the output.
func StreamOf(m *engine.Machine, t engine.Word) *stream.Stream {
	found := StreamsOf(m, t)
	if found.Out != nil {
		return found.Out
	}
	return found.In
}

// InputOf returns the input stream that t stands for; for 0, the current one.
func InputOf(m *engine.Machine, t engine.Word) *stream.Stream {
	switch t {
	case 0:
		return Input(m)
	case engine.AtomUser:
		return UserInput(m)
	}
	s := StreamsOf(m, t).In
	if s == nil {
		panic(m.PermissionError("input", "stream", t))
	}
	return s
}

// OutputOf returns the output stream that t stands for; for 0, the current one.
func OutputOf(m *engine.Machine, t engine.Word) *stream.Stream {
	switch t {
	case 0:
		return Output(m)
	case engine.AtomUser:
		return UserOutput(m)
	}
	s := StreamsOf(m, t).Out
	if _, isPair := m.Blob(m.Deref(t)).(Pair); s == nil && isPair {
		panic(m.ExistenceError("stream", t))
	} else if s == nil {
		panic(m.PermissionError("output", "stream", t))
	}
	return s
}

// Handle is a stream with the term that named it, for errors to quote; 0 if none did.
type Handle struct {
	*stream.Stream
	Name engine.Word
}

// In returns the handle of InputOf.
func In(m *engine.Machine, t engine.Word) Handle { return Handle{InputOf(m, t), t} }

// Out returns the handle of OutputOf.
func Out(m *engine.Machine, t engine.Word) Handle { return Handle{OutputOf(m, t), t} }

func (h Handle) term(m *engine.Machine) engine.Word {
	if h.Name != 0 {
		return h.Name
	}
	return m.NewBlob(h.Stream)
}

func (h Handle) direction() (mode, verb string) {
	if h.IsInput() {
		return "input", "read"
	}
	return "output", "write"
}

// TypeCheck says how strictly text streams are kept from bytes, and binary streams from text.
type TypeCheck int32

// The values of the flag stream_type_check.
const (
	CheckLoosely TypeCheck = iota
	CheckNothing
	CheckStrictly
)

// typeCheck holds the flag for a machine and its threads.
type typeCheck struct{ value atomic.Int32 }

// Inherit keeps the flag of a frozen program.
func (c *typeCheck) Inherit(frozen *typeCheck) { c.value.Store(frozen.value.Load()) }

// SetTypeCheck sets the flag stream_type_check.
func SetTypeCheck(m *engine.Machine, check TypeCheck) {
	engine.Shared[typeCheck](m).value.Store(int32(check))
}

func typeCheckOf(m *engine.Machine) TypeCheck {
	if m.Settings.ISO {
		return CheckStrictly
	}
	return TypeCheck(engine.Shared[typeCheck](m).value.Load())
}

// AcquireText acquires the stream for characters. A strict check refuses a binary
// stream; otherwise its bytes are the characters.
func (h Handle) AcquireText(m *engine.Machine) {
	if h.Acquire(m); h.Binary && typeCheckOf(m) == CheckStrictly {
		h.refuse(m, "binary_stream")
	}
}

// AcquireBytes acquires the stream for bytes. A strict check refuses a text stream. For a
// loose one, a standard stream or one with a byte for each character will do.
func (h Handle) AcquireBytes(m *engine.Machine) {
	if h.Acquire(m); h.Binary {
		return
	}
	check := typeCheckOf(m)
	if check == CheckStrictly || check == CheckLoosely && h.Encoding.Unicode() && !h.ASCIIOnly && !Streams(m).Standard(h.Stream) {
		h.refuse(m, "text_stream")
	}
}

// Finisher is the closer of a stream that has more to do when a program closes
// it, such as to wait for a process.
type Finisher interface {
	// Finish returns the error to raise, if any. It may be broken off by a signal.
	Finish(m *engine.Machine) *engine.Exception
}

// Close closes the stream, which must not be acquired, for a program. It returns the error to raise, if any.
func (h Handle) Close(m *engine.Machine) (failure *engine.Exception) {
	err := Streams(m).Close(h.Stream)
	if finisher, ok := h.Closer().(Finisher); ok && err != stream.ErrClosed {
		failure = finisher.Finish(m)
	}
	if failure == nil && err != nil {
		return h.failure(m, err)
	}
	return failure
}

func (h Handle) refuse(m *engine.Machine, kind string) {
	h.Release()
	mode, _ := h.direction()
	panic(m.PermissionError(mode, kind, h.term(m)))
}

// Check raises the Prolog error for a failure of the stream, if there was one.
func (h Handle) Check(m *engine.Machine, err error) {
	if err != nil {
		panic(h.failure(m, err))
	}
}

// Raised is the failure of a device that calls Prolog: what its goal has raised.
type Raised struct{ Err error }

func (r Raised) Error() string { return r.Err.Error() }

func (h Handle) failure(m *engine.Machine, err error) *engine.Exception {
	if raised, ok := err.(Raised); ok {
		engine.Rethrow(raised.Err)
	}
	_, verb := h.direction()
	switch err {
	case stream.ErrClosed:
		return m.ExistenceError("stream", h.term(m))
	case stream.ErrPastEnd:
		return m.PermissionError("input", "past_end_of_stream", h.term(m))
	case stream.ErrNotSeekable:
		return m.PermissionError("reposition", "stream", h.term(m))
	case stream.ErrTimeout:
		return m.Error(m.Term("timeout_error", m.Atom(verb), h.term(m)))
	case stream.ErrTooLarge:
		return m.ResourceError("memory")
	case stream.ErrUnencodable:
		if m.Settings.ISO {
			return m.RepresentationError("character")
		}
	}
	if aliases := Streams(m).Aliases(h.Stream); h.Name == 0 && len(aliases) > 0 {
		h.Name = m.Atom(aliases[0]) // the program did not name the stream, so say which it was
	}
	return m.ErrorWith(m.Term("io_error", m.Atom(verb), h.term(m)), m.Atom(Reason(err)))
}

// Reason returns the cause of an error of the operating system, as a sentence.
func Reason(err error) string {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	first, size := utf8.DecodeRuneInString(err.Error())
	return string(unicode.ToUpper(first)) + err.Error()[size:]
}

// PutBytes writes UTF-8 text to the stream, which must not be acquired.
func (h Handle) PutBytes(m *engine.Machine, text []byte) {
	h.AcquireText(m)
	defer h.Release()
	_, err := h.Write(text)
	h.Check(m, err)
}

// Where returns the stream's position. The stream must not be acquired.
func (h Handle) Where() stream.Position {
	h.Acquire(nil)
	defer h.Release()
	return h.Position
}

// Put writes text to an output stream, which must not be acquired.
func Put(m *engine.Machine, s *stream.Stream, text string) {
	Handle{Stream: s}.PutBytes(m, []byte(text))
}

// Room returns how many bytes of text one operation may gather: a part of the
// memory limit that leaves enough for copies of it.
func Room(m *engine.Machine) int {
	return int(min(m.Settings.MemoryLimit/4, 1<<30))
}

// Capture calls run with the current output sent to memory, and returns what it
// wrote and its result.
func Capture(m *engine.Machine, run func() bool) (string, bool) { return CaptureAt(m, 0, run) }

// CaptureAt is Capture for text that will start at a column.
func CaptureAt(m *engine.Machine, column int64, run func() bool) (string, bool) {
	s, file := NewSink(m)
	s.Position.Column = column
	defer file.Free()
	defer SetOutput(m, Output(m))
	defer Streams(m).Close(s)
	SetOutput(m, s)
	ok := run()
	s.Acquire(nil)
	defer s.Release()
	Handle{Stream: s}.Check(m, s.Flush())
	return strings.ToValidUTF8(string(file.Data), "\uFFFD"), ok
}

// PositionTerm returns the term for a stream's position.
func PositionTerm(m *engine.Machine, p stream.Position) engine.Word {
	return m.Term("$stream_position", m.NewInt(p.Chars), m.NewInt(p.Line), m.NewInt(p.Column), m.NewInt(p.Bytes))
}

// runeSource reads an acquired stream for the parser. It keeps the first failure.
type runeSource struct {
	*stream.Stream
	err error
}

// PeekRune implements frontend.RuneSource.
func (s *runeSource) PeekRune(ahead int) rune {
	if c, ok := s.PeekASCII(); ok && ahead == 0 {
		return c
	}
	if s.err != nil {
		return frontend.EOF
	}
	c, err := s.Stream.PeekRune(ahead)
	s.err = err
	return c
}

// SkipRune implements frontend.RuneSource.
func (s *runeSource) SkipRune() {
	if _, ok := s.PeekASCII(); ok {
		s.SkipASCII()
	} else if _, err := s.Stream.SkipRune(); err != nil {
		s.err = err
	}
}
