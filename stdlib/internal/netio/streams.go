package netio

import (
	"io"
	"net"
	"sync/atomic"
	"time"

	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// CloserFunc is a function as an [io.Closer].
type CloserFunc func() error

// Close calls f.
func (f CloserFunc) Close() error { return f() }

// Binary makes s a stream of bytes, and returns it.
func Binary(s *stream.Stream) *stream.Stream {
	s.Binary, s.Encoding = true, stream.Octet
	return s
}

// Pair returns the two streams of a connection. Closing the output tells the
// peer that no more comes, and closing both closes the connection.
func Pair(r io.Reader, w io.Writer, conn io.Closer) termio.Pair {
	var closed atomic.Int32
	closeInput := func() error {
		if closed.Add(1) < 2 {
			return nil
		}
		return conn.Close()
	}
	closeOutput := func() error {
		if half, ok := w.(interface{ CloseWrite() error }); ok && closed.Load() == 0 {
			_ = half.CloseWrite() // the peer may have gone, having read all
		}
		return closeInput()
	}
	return termio.Pair{
		In:  Binary(stream.NewInput(r, CloserFunc(closeInput), true)),
		Out: Binary(stream.NewBlockingOutput(w, CloserFunc(closeOutput))),
	}
}

// UnifyPair enters both streams, and gives their terms to in and out.
func UnifyPair(m *machine, pair termio.Pair, in, out word) bool {
	inTerm, outTerm := termio.NewStream(m, pair.In), termio.NewStream(m, pair.Out)
	return m.Unify(in, inTerm) && m.Unify(out, outTerm)
}

// Conn is Prolog streams as a connection, for any goroutine. It has no
// deadlines but the streams' own, and closing it closes nothing.
type Conn termio.Pair

// Read reads the input's bytes.
func (c Conn) Read(p []byte) (int, error) {
	c.In.Acquire(nil)
	defer c.In.Release()
	return c.In.Read(p)
}

// Write writes bytes to the output, and flushes it.
func (c Conn) Write(p []byte) (int, error) {
	c.Out.Acquire(nil)
	defer c.Out.Release()
	if err := c.Out.PutRaw(p...); err != nil {
		return 0, err
	}
	return len(p), c.Out.Flush()
}

func (Conn) Close() error                     { return nil }
func (Conn) LocalAddr() net.Addr              { return &net.UnixAddr{} }
func (Conn) RemoteAddr() net.Addr             { return &net.UnixAddr{} }
func (Conn) SetDeadline(time.Time) error      { return nil }
func (Conn) SetReadDeadline(time.Time) error  { return nil }
func (Conn) SetWriteDeadline(time.Time) error { return nil }

// Reader reads a stream's bytes for a built-in, so that its waits can be broken off.
type Reader struct {
	M  *machine
	In termio.Handle
}

// Read raises any failure of the stream as its Prolog error.
func (r Reader) Read(p []byte) (int, error) {
	r.In.Acquire(r.M)
	defer r.In.Release()
	n, err := r.In.Read(p)
	if err != io.EOF {
		r.In.Check(r.M, err)
	}
	return n, err
}

// ReadAll returns the rest of a stream's bytes, if they fit in memory.
func ReadAll(m *machine, in termio.Handle) []byte {
	room := termio.Room(m)
	data, _ := io.ReadAll(io.LimitReader(Reader{m, in}, int64(room)+1)) // the reader raises its failures
	if len(data) > room {
		panic(m.ResourceError("memory"))
	}
	return data
}
