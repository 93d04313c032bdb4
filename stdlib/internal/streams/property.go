package streams

import (
	"cmp"
	"io"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/locales"
)

// The names of the values of the stream package's types, in their order.
var (
	eofActions   = [...]string{"eof_code", "error", "reset"}
	bufferings   = [...]string{"full", "line", "false"}
	unencodables = [...]string{"error", "prolog", "xml", "unicode"}
)

// propertyNames lists the properties in the order of the answers. All but input
// and output have one argument.
var propertyNames = [...]string{
	"file_name", "mode", "input", "output", "alias", "position", "end_of_stream", "eof_action", "reposition", "type",
	"file_no", "buffer", "close_on_abort", "encoding", "bom", "newline", "representation_errors", "timeout", "tty", "locale",
	"error", "write_errors", "close_on_exec",
}

func streamProperty(m *machine, a []word) engine.Code {
	candidates := termio.Streams(m).All()
	if !a[0].IsVar() {
		pair := knownStreams(m, a[0])
		candidates = slices.DeleteFunc([]*stream.Stream{pair.In, pair.Out}, func(s *stream.Stream) bool { return s == nil })
	}
	names := propertyNames[:]
	if !a[1].IsVar() {
		names = wantedProperty(m, a[1])
	}
	var answers []word
	for _, s := range candidates {
		handle := a[0]
		if handle.IsVar() {
			handle = m.NewBlob(s)
		}
		for _, name := range names {
			for _, property := range properties(m, s, name) {
				if m.CanUnify(a[1], property) {
					answers = append(answers, m.Pair(handle, property))
				}
			}
		}
	}
	return m.UnifyEach(m.Pair(a[0], a[1]), answers)
}

func wantedProperty(m *machine, t word) []string {
	if functor := m.FunctorOf(t); functor != 0 {
		name, arity := m.AtomText(functor.Name()), 1
		if name == "input" || name == "output" {
			arity = 0
		}
		if functor.Arity() == arity && slices.Contains(propertyNames[:], name) {
			return []string{name}
		}
	}
	if m.Settings.ISO {
		panic(m.DomainError("stream_property", t))
	}
	return nil
}

// properties returns the properties of s that have this name.
func properties(m *machine, s *stream.Stream, name string) []word {
	var found []word
	switch name {
	case "input", "output":
		if s.IsInput() == (name == "input") {
			found = append(found, m.Atom(name))
		}
	case "alias":
		for _, alias := range termio.Streams(m).Aliases(s) {
			found = append(found, m.Term(name, m.Atom(alias)))
		}
	default:
		if value := propertyValue(m, s, name); value != 0 {
			found = append(found, m.Term(name, value))
		}
	}
	return found
}

// propertyValue returns the argument of a property, or 0 if s lacks it.
func propertyValue(m *machine, s *stream.Stream, name string) word {
	s.Acquire(nil)
	defer s.Release()
	standard := termio.Streams(m).Standard(s)
	either := func(condition bool, yes, no string) word {
		if condition {
			return m.Atom(yes)
		}
		return m.Atom(no)
	}
	switch {
	case name == "file_name" && s.FileName != "":
		return m.Atom(s.FileName)
	case name == "mode":
		return either(standard && !s.IsInput() && !m.Settings.ISO, "write", s.Mode)
	case name == "position":
		return termio.PositionTerm(m, s.Position)
	case name == "end_of_stream" && s.IsInput():
		return m.Atom(endOfStream(s))
	case name == "eof_action":
		return m.Atom(eofActions[s.EOFAction])
	case name == "reposition":
		return engine.Bool(s.Reposition)
	case name == "type":
		return either(s.Binary, "binary", "text")
	case name == "file_no":
		return fileNumber(s, standard)
	case name == "buffer":
		return m.Atom(bufferings[s.Buffering])
	case name == "close_on_abort":
		return engine.Bool(!standard && !s.KeptOnAbort)
	case name == "encoding":
		return m.Atom(s.Encoding.String())
	case name == "bom" && s.BOM, name == "tty" && s.Terminal:
		return engine.AtomTrue
	case name == "newline":
		return either(s.DOSNewlines, "dos", "posix")
	case name == "representation_errors":
		return m.Atom(unencodables[s.Unencodable])
	case name == "timeout" && s.HasTimeout:
		return m.NewFloat(s.Timeout.Seconds())
	case name == "timeout":
		return m.Atom("infinite")
	case name == "locale":
		return locales.TermOf(m, cmp.Or(s.Locale, termio.Locale(m)))
	case name == "error": // a failure is raised once, and not kept
		return engine.AtomFalse
	case name == "write_errors" && !s.IsInput():
		return engine.AtomError
	case name == "close_on_exec" && fileNumber(s, standard) != 0:
		return engine.Bool(!standard)
	}
	return 0
}

// endOfStream looks ahead only where that cannot wait.
func endOfStream(s *stream.Stream) string {
	if s.Past() {
		return "past"
	}
	if s.CannotWait() {
		if atEnd, _ := s.AtEnd(); atEnd {
			return "at"
		}
	}
	return "not"
}

func fileNumber(s *stream.Stream, standard bool) word {
	if standard {
		return engine.Int(s.ID())
	}
	if file, ok := s.Device().(interface{ Fd() uintptr }); ok {
		return engine.Int(int64(file.Fd()))
	}
	return 0
}

func currentStream(m *machine, a []word) engine.Code {
	var answers []word
	for _, s := range termio.Streams(m).All() {
		name, mode := propertyValue(m, s, "file_name"), "write"
		if name == 0 {
			name = propertyValue(m, s, "file_no")
		}
		if name == 0 {
			name = engine.Nil
		}
		if s.IsInput() {
			mode = "read"
		}
		answers = append(answers, m.List(name, m.Atom(mode), m.NewBlob(s)))
	}
	return m.UnifyEach(m.List(a...), answers)
}

func isStream(m *machine, a []word) bool {
	pair, _ := termio.FindStreams(m, a[0])
	return pair != termio.Pair{}
}

func setStream(m *machine, a []word) bool {
	pair := termio.StreamsOf(m, a[0])
	for o := range ioarg.Options(m, m.List(a[1]), "stream_attribute") {
		for _, s := range [...]*stream.Stream{pair.In, pair.Out} {
			if s != nil && !setProperty(m, termio.Handle{Stream: s, Name: a[0]}, o) {
				return false
			}
		}
	}
	return true
}

// setProperty fails only if it looks for a byte order mark and finds none.
func setProperty(m *machine, s termio.Handle, o ioarg.Option) bool {
	if o.Name == "alias" {
		setAlias(m, s.Stream, o.Atom(m))
		return true
	}
	s.Acquire(m)
	defer s.Release()
	switch o.Name {
	case "type":
		s.Binary, s.Encoding = o.Choice(m, "text", "binary") == 1, flags.Encoding(m)
		if s.Binary {
			s.Encoding = stream.Octet
		}
	case "file_name":
		s.FileName = ioarg.MustText(m, o.Value)
	case "line_position":
		s.Position.Column = max(m.MustInt(o.Value), 0)
	case "tty":
		s.Terminal = o.Bool(m)
	case "timeout":
		s.Timeout, s.HasTimeout = duration(m, o.Value)
	case "representation_errors":
		s.Unencodable = stream.Unencodable(o.Choice(m, unencodables[:]...))
	case "record_position":
		if o.Bool(m) {
			s.Position = stream.Position{Line: 1, Bytes: s.Position.Bytes}
		}
	default:
		if o.Name == "encoding" && o.Atom(m) == "bom" && s.IsInput() {
			s.Check(m, s.DetectBOM())
			return s.BOM
		} else if !applySetting(m, &s.Settings, o) {
			o.Refuse(m)
		}
	}
	return true
}

func setAlias(m *machine, s *stream.Stream, alias string) {
	switch alias {
	case "current_input":
		termio.SetInput(m, termio.InputOf(m, m.NewBlob(s)))
		return
	case "current_output":
		termio.SetOutput(m, termio.OutputOf(m, m.NewBlob(s)))
		return
	case stream.UserInput:
		termio.InputOf(m, m.NewBlob(s))
	case stream.UserOutput, stream.UserError:
		termio.OutputOf(m, m.NewBlob(s))
	}
	termio.Streams(m).SetAlias(alias, s)
}

// duration converts seconds. It is not finite for inf and infinite.
func duration(m *machine, t word) (d time.Duration, finite bool) {
	var seconds float64
	switch {
	case t == engine.AtomInf || t == m.Atom("infinite"):
		return 0, false
	case m.IsFloat(t):
		seconds = m.Float(t)
	case m.IsRational(t):
		seconds, _ = m.Rat(new(big.Rat), t).Float64()
	default:
		panic(m.Expected("float", t))
	}
	return time.Duration(seconds * float64(time.Second)), seconds < math.MaxInt32
}

func positionOf(m *machine, t word) stream.Position {
	if m.Is(m.MustBound(t), engine.Functor(m.Atom("$stream_position"), 4)) {
		chars, line, column, bytes := m.Arg(t, 1), m.Arg(t, 2), m.Arg(t, 3), m.Arg(t, 4)
		if engine.Ints(chars, line) && engine.Ints(column, bytes) && bytes.Int() >= 0 {
			return stream.Position{Chars: chars.Int(), Line: line.Int(), Column: column.Int(), Bytes: bytes.Int()}
		}
	}
	panic(m.DomainError("stream_position", t))
}

func anyStream(m *machine, t word) termio.Handle {
	return termio.Handle{Stream: termio.StreamOf(m, t), Name: t}
}

func setStreamPosition(m *machine, a []word) bool {
	m.MustBound(a[1])
	s, position := anyStream(m, a[0]), positionOf(m, a[1])
	s.Acquire(m)
	defer s.Release()
	if !s.Reposition {
		s.Check(m, stream.ErrNotSeekable)
	}
	s.Check(m, s.SetPosition(position))
	return true
}

func positionData(m *machine, a []word) engine.Code {
	if len(m.Args(m.MustBound(a[1]))) != 4 { // of any name, since programs build their own
		panic(m.DomainError("stream_position", a[1]))
	}
	var answers []word
	for i, field := range [...]string{"char_count", "line_count", "line_position", "byte_count"} {
		if name := m.Atom(field); a[0].IsVar() || a[0] == name {
			answers = append(answers, m.Pair(name, m.Arg(a[1], i+1)))
		}
	}
	return m.UnifyEach(m.Pair(a[0], a[2]), answers)
}

func seek(m *machine, a []word) bool {
	s, offset := anyStream(m, a[0]), m.MustInt(a[1])
	whence := slices.Index([]string{io.SeekStart: "bof", io.SeekCurrent: "current", io.SeekEnd: "eof"}, m.AtomText(m.MustAtom(a[2])))
	if whence < 0 {
		panic(m.DomainError("seek_method", a[2]))
	}
	s.Acquire(m)
	defer s.Release()
	at, err := s.SeekTo(offset, whence)
	s.Check(m, err)
	return m.Unify(a[3], m.NewInt(at))
}

func setEndOfStream(m *machine, a []word) bool {
	s := termio.Out(m, a[0])
	s.Acquire(m)
	defer s.Release()
	file, ok := s.Device().(interface{ Truncate(int64) error })
	if !ok || !s.Reposition {
		panic(m.PermissionError("set_end_of_stream", "stream", a[0]))
	}
	s.Check(m, s.Flush())
	s.Check(m, file.Truncate(s.Position.Bytes))
	return true
}

func byteCount(m *machine, a []word) bool {
	return m.Unify(a[1], m.NewInt(anyStream(m, a[0]).Where().Bytes))
}

func characterCount(m *machine, a []word) bool {
	return m.Unify(a[1], m.NewInt(anyStream(m, a[0]).Where().Chars))
}

func lineCount(m *machine, a []word) bool {
	return m.Unify(a[1], m.NewInt(anyStream(m, a[0]).Where().Line))
}

func linePosition(m *machine, a []word) bool {
	return m.Unify(a[1], m.NewInt(anyStream(m, a[0]).Where().Column))
}

func atEnd(m *machine, a []word) bool {
	name, _ := ioarg.Stream(m, a, 0)
	if name != 0 && m.Settings.ISO && termio.StreamsOf(m, name).In == nil {
		return false
	}
	in := termio.In(m, name)
	in.Acquire(m)
	defer in.Release()
	ended, err := in.AtEnd()
	in.Check(m, err)
	return ended
}

func flushOutput(m *machine, a []word) bool {
	name, _ := ioarg.Stream(m, a, 0)
	return flush(m, termio.Out(m, name))
}

func ttyFlush(m *machine, _ []word) bool {
	return flush(m, termio.Handle{Stream: termio.UserOutput(m)})
}

func flush(m *machine, out termio.Handle) bool {
	out.Acquire(m)
	defer out.Release()
	out.Check(m, out.Flush())
	return true
}
