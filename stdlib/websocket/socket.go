package websocket

import (
	"context"
	"errors"
	"io"
	"net"
	"sync/atomic"
	"time"

	"github.com/coder/websocket"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// pingPatience is how long a ping is remembered.
const pingPatience = 10 * time.Second

type message struct {
	kind websocket.MessageType
	data []byte
	err  error // in place of both
}

// socket is the device of a WebSocket's streams.
type socket struct {
	*netio.Inbox[message]
	conn     *websocket.Conn
	protocol string
	ended    bool // the last message has been read
}

var errNotAMessage = errors.New("a WebSocket takes only the messages of ws_send/2")

func (*socket) Write([]byte) (int, error) { return 0, errNotAMessage }

func (s *socket) next() (message, error) {
	if s.ended {
		return message{}, io.EOF
	}
	kind, data, err := s.conn.Read(context.Background())
	s.ended = err != nil
	return message{kind, data, err}, nil
}

// wire is the streams under a WebSocket, of which one may be missing.
type wire struct {
	netio.Conn
	closeParent func()
}

func (w wire) Read(p []byte) (int, error) {
	if w.In == nil {
		return 0, io.EOF
	}
	return w.Conn.Read(p)
}

func (w wire) Write(p []byte) (int, error) {
	if w.Out == nil {
		return len(p), nil
	}
	return w.Conn.Write(p)
}

func (w wire) Close() error {
	w.closeParent()
	return nil
}

func open(m *machine, a []word) bool {
	parent, table := termio.StreamsOf(m, a[0]), termio.Streams(m)
	s, under := &socket{}, wire{netio.Conn(parent), func() {}}
	frame, limit, timeout := shaken.asClient, int64(0), time.Duration(0)
	for o := range ioarg.Options(m, a[1], "websocket_option") {
		switch o.Name {
		case "mode":
			if o.Value == m.Atom("server") {
				frame = shaken.asServer
			}
		case "subprotocol":
			s.protocol = ioarg.MustText(m, o.Value)
		case "max_message_size":
			limit = m.MustInt(o.Value)
		case "timeout":
			timeout = netio.Seconds(m, o.Value)
		case "close_parent":
			if o.Bool(m) {
				under.closeParent = func() { closeBoth(table, parent) }
			}
		}
	}
	if parent.In != nil { // its time-out would end the connection, where that of the inbox loses nothing
		parent.In.Acquire(m)
		parent.In.HasTimeout = false
		parent.In.Release()
	}
	var err error
	s.conn, err = frame(shaken{under})
	check(m, err)
	s.conn.SetReadLimit(limit)
	return m.Unify(a[2], s.streams(m, parent, timeout))
}

func closeBoth(table *stream.Table, pair termio.Pair) {
	for _, s := range [...]*stream.Stream{pair.In, pair.Out} {
		if s != nil {
			_ = table.Close(s) // the peer may have gone
		}
	}
}

// streams enters one for each of the parent's. Closing them all ends the connection.
func (s *socket) streams(m *machine, parent termio.Pair, timeout time.Duration) (term word) {
	var pair termio.Pair
	var count atomic.Int32
	closer := netio.CloserFunc(func() error {
		if count.Add(-1) == 0 {
			_ = s.conn.CloseNow() // it may have ended before
		}
		return nil
	})
	if parent.In != nil {
		count.Add(1)
		s.Inbox = netio.NewInbox(s.next, closer)
		pair.In = netio.Binary(stream.NewInput(s, closer, true))
		pair.In.Timeout, pair.In.HasTimeout, pair.In.EOFAction = timeout, timeout != 0, stream.EOFCode
		s.Stream, term = pair.In, termio.NewStream(m, pair.In)
	}
	if parent.Out != nil {
		count.Add(1)
		pair.Out = netio.Binary(stream.NewOutput(s, closer))
		term = termio.NewStream(m, pair.Out)
	}
	if count.Load() == 2 {
		return m.NewBlob(pair)
	}
	return term
}

func socketOf(m *machine, s *stream.Stream, t word) *socket {
	found, ok := s.Device().(*socket)
	if !ok {
		panic(m.TypeError("websocket", t))
	}
	return found
}

func check(m *machine, err error) {
	if err != nil {
		panic(m.Error(m.Term("websocket_error", m.Atom(netio.Legible(err.Error())))))
	}
}

func send(m *machine, a []word) bool {
	s, kind, data := socketOf(m, termio.OutputOf(m, a[0]), a[0]), websocket.MessageText, []byte(ioarg.MustText(m, a[2]))
	switch m.AtomText(a[1]) {
	case "binary":
		kind, data = websocket.MessageBinary, netio.MustOctets(m, a[2])
	case "ping":
		go s.ping()
		return true
	}
	_, err := netio.Await(m, nil, func(ctx context.Context) (struct{}, error) { return struct{}{}, s.conn.Write(ctx, kind, data) }, nil)
	if err != nil {
		panic(m.ErrorWith(m.Term("io_error", m.Atom("write"), a[0]), m.Atom(netio.Legible(err.Error()))))
	}
	return true
}

func (s *socket) ping() {
	ctx, cancel := context.WithTimeout(context.Background(), pingPatience)
	defer cancel()
	_ = s.conn.Ping(ctx) // the next message shows whether the peer has gone
}

func receive(m *machine, a []word) bool {
	got, err := socketOf(m, termio.InputOf(m, a[0]), a[0]).Take(m)
	if err == nil {
		err = got.err
	}
	kind, text := m.Atom("text"), netio.Legible(string(got.data))
	if farewell, ok := errors.AsType[websocket.CloseError](err); ok {
		kind, text = m.Term("close", engine.Int(int64(farewell.Code))), netio.Legible(farewell.Reason)
	} else if hasGone(err) {
		kind = m.Atom("end_of_file")
	} else if check(m, err); got.kind == websocket.MessageBinary {
		kind, text = m.Atom("binary"), netio.Latin1(got.data)
	}
	m.Afford(int64(len(text)))
	return m.Unify(a[1], kind) && m.Unify(a[2], m.NewString(text))
}

func hasGone(err error) bool {
	_, broken := errors.AsType[*net.OpError](err)
	return broken || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, net.ErrClosed) || errors.Is(err, stream.ErrClosed)
}

func sayGoodbye(m *machine, a []word) bool {
	const longestReason = 123 // bytes, in a control frame
	s, code, reason := socketOf(m, termio.StreamOf(m, a[0]), a[0]), m.MustInt(a[1]), ioarg.MustText(m, a[2])
	if code < 1000 || code > 4999 {
		panic(m.DomainError("websocket_close_code", a[1]))
	} else if len(reason) > longestReason {
		panic(m.RepresentationError("websocket_close_reason"))
	}
	_, _ = netio.Await(m, nil, func(context.Context) (struct{}, error) { // a peer that does not answer is left anyway
		return struct{}{}, s.conn.Close(websocket.StatusCode(code), reason)
	}, nil)
	return true
}

func protocol(m *machine, a []word) bool {
	return m.Unify(a[1], m.Atom(socketOf(m, termio.StreamOf(m, a[0]), a[0]).protocol))
}
