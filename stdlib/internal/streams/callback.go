package streams

import (
	"errors"
	"io"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// callbacks is the device of open_prolog_stream/4. Its goals run on the machine that is using the stream.
type callbacks struct {
	module string
	stream *stream.Stream

	busy bool   // a goal is running
	held []byte // text to be read, or written when no machine was at hand
}

func openPrologStream(m *machine, a []word) bool {
	c := &callbacks{module: m.AtomText(m.MustAtom(a[0]))}
	m.MustList(a[3])
	switch m.AtomText(m.MustAtom(a[1])) {
	case "read":
		c.stream = stream.NewInput(c, c, false)
	case "write":
		c.stream = stream.NewOutput(c, c)
	default:
		panic(m.DomainError("io_mode", a[1]))
	}
	return m.Unify(a[2], termio.NewStream(m, c.stream))
}

// errReentered stops a goal from using the stream that has called it.
var errReentered = errors.New("the stream is in use by its own callback")

// call runs name(Stream, more...), which must succeed.
func (c *callbacks) call(m *machine, name string, more ...word) {
	goal := m.Term(name, append([]word{m.NewBlob(c.stream)}, more...)...)
	if !m.Once(m.Atom(c.module), goal) {
		panic(m.ErrorWith(m.Term("io_error", m.Atom(c.stream.Mode), m.NewBlob(c.stream)), m.Atom(name+" failed")))
	}
}

// run calls f, with the stream unlocked, on the machine that holds it. Without one it does nothing.
func (c *callbacks) run(f func(m *machine)) (err error) {
	if c.busy {
		return errReentered
	}
	c.busy = true
	defer func() { c.busy = false }()
	c.stream.Unlocked(func(user stream.Poller) {
		if m, ok := user.(*machine); ok {
			err = m.Isolate(func() { f(m) })
		}
	})
	if err != nil {
		return termio.Raised{Err: err}
	}
	return nil
}

func (c *callbacks) Read(p []byte) (int, error) {
	if len(c.held) == 0 {
		var text string
		err := c.run(func(m *machine) {
			data := m.NewVar()
			c.call(m, "stream_read", data)
			var isText bool
			if text, isText = ioarg.Text(m, m.Deref(data)); !isText {
				text = termio.Quoted(m, data)
			}
		})
		if err != nil {
			return 0, err
		} else if text == "" {
			return 0, io.EOF
		}
		c.held = []byte(text)
	}
	n := copy(p, c.held)
	c.held = c.held[n:]
	return n, nil
}

func (c *callbacks) Write(p []byte) (int, error) {
	if c.busy {
		return 0, errReentered
	}
	c.held = append(c.held, p...)
	return len(p), c.run(c.deliver)
}

func (c *callbacks) deliver(m *machine) {
	if text := string(c.held); text != "" {
		c.held = nil
		c.call(m, "stream_write", m.NewString(text))
	}
}

func (c *callbacks) Close() error { return nil }

// Finish hands over the last of the output, and tells the module that the stream is closed.
func (c *callbacks) Finish(m *machine) *engine.Exception {
	err := m.Isolate(func() {
		if !c.stream.IsInput() && !c.busy {
			c.deliver(m)
		}
		c.call(m, "stream_close")
	})
	thrown, ok := err.(*engine.Exception)
	if !ok {
		engine.Rethrow(err)
	}
	return thrown
}
