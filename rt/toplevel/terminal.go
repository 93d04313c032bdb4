package toplevel

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

const (
	controlC = 3
	controlD = 4
)

// stty runs that command on the terminal under a stream, and returns what it
// prints. The system call that it makes is out of reach without package unsafe.
func stty(m *machine, s *stream.Stream, args ...string) (string, bool) {
	terminal, ok := s.Device().(*os.File)
	if !ok || !s.Terminal || !m.Granted(engine.Process|engine.Commands) {
		return "", false
	}
	for _, name := range [...]string{"/bin/stty", "stty"} {
		cmd := exec.Command(name, args...)
		cmd.Stdin = terminal
		if out, err := cmd.Output(); err == nil {
			return strings.TrimSpace(string(out)), true
		}
	}
	return "", false
}

// makeRaw has a terminal give keys at once, unechoed, until restore is called. It reports whether it could.
func makeRaw(m *machine, in *stream.Stream, interrupts string) (restore func(), raw bool) {
	if in.Terminal && (flags.Bool(m, "tty_control") || !slices.Contains(flags.Changed(m), "tty_control")) {
		if before, ok := stty(m, in, "-g"); ok {
			_, raw = stty(m, in, "-icanon", "-echo", "min", "1", "time", "0", interrupts)
			return func() { stty(m, in, before) }, raw
		}
	}
	return func() {}, false
}

// readKey returns the next key, unechoed, or else the first character of a line
// that is not blank. With "-isig" control-C is a key; with "isig" it interrupts.
func readKey(m *machine, interrupts string) rune {
	in := termio.In(m, m.Atom("user_input"))
	restore, raw := makeRaw(m, in.Stream, interrupts)
	defer restore()
	if out := in.Tied; raw && out != nil {
		// The stream expects the echo of a line feed to start a new line.
		defer setColumn(out, termio.Handle{Stream: out}.Where().Column)
	}
	in.AcquireText(m)
	defer in.Release()
	prompt := in.Prompt
	in.Prompt = ""
	defer func() { in.Prompt = prompt }()
	next := func() rune {
		c, err := in.GetRune()
		in.Check(m, err)
		return c
	}
	key := next()
	if raw {
		in.Position.Column = 0 // so that the next line to be read is prompted for
		if key == controlD {
			return stream.EOF
		}
		return key
	}
	for key == ' ' || key == '\t' {
		key = next()
	}
	for c := key; c != '\n' && c != stream.EOF; {
		c = next()
	}
	return key
}

func setColumn(s *stream.Stream, column int64) {
	s.Acquire(nil)
	defer s.Release()
	s.Position.Column = column
}

func ttySize(m *machine, a []word) bool {
	for _, s := range [...]*stream.Stream{termio.UserInput(m), termio.UserOutput(m), termio.UserError(m)} {
		var rows, columns int64
		size, _ := stty(m, s, "size")
		if _, err := fmt.Sscan(size, &rows, &columns); err == nil && columns > 0 {
			return m.UnifySimple(a[0], engine.Int(rows)) && m.UnifySimple(a[1], engine.Int(columns))
		}
	}
	panic(m.ErrorWith(m.Atom("system_error"), m.Atom("there is no terminal")))
}

// protocol is the file that the standard streams are copied to.
type protocol struct {
	file engine.Stored
	out  *stream.Stream
}

// Write flushes each piece, so that the file is whole however the program ends.
func (p *protocol) Write(text []byte) (int, error) {
	p.out.Acquire(nil)
	defer p.out.Release()
	if p.out.Closed() {
		return 0, stream.ErrClosed
	}
	if err := p.out.PutRaw(text...); err != nil {
		return 0, err
	}
	return len(text), p.out.Flush()
}

func startProtocol(mode string) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		s, file, opened := of(m), a[0], m.NewVar()
		s.endProtocol(m)
		if !m.Once(engine.AtomSystem, m.Term("open", file, m.Atom(mode), opened)) {
			return false
		}
		s.log = &protocol{m.StoreForever(file), termio.OutputOf(m, m.Deref(opened))}
		copyStandardStreams(m, s.log)
		return true
	}
}

func (s *session) endProtocol(m *machine) {
	if log := s.log; log != nil {
		s.log = nil
		copyStandardStreams(m, nil)
		termio.Handle{Stream: log.out}.Check(m, termio.Streams(m).Close(log.out))
	}
}

func copyStandardStreams(m *machine, to io.Writer) {
	table := termio.Streams(m)
	for _, s := range [...]*stream.Stream{table.Stdin, table.Stdout, table.Stderr} {
		s.Acquire(nil)
		err := s.Flush()
		s.Copy = to
		s.Release()
		termio.Handle{Stream: s}.Check(m, err)
	}
}
