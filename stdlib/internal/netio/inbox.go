package netio

import (
	"io"
	"sync"

	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// Inbox is a source of connections, datagrams or messages, seen as a stream
// with a byte for each. So wait_for_input/3 and time-outs work on it, and a wait
// that is broken off loses nothing.
type Inbox[T any] struct {
	Stream *stream.Stream

	receive func() (T, error)
	mu      sync.Mutex
	items   []T
}

// NewInbox returns an inbox whose stream has it as its device. Closing the stream closes closer, which must end receive.
func NewInbox[T any](receive func() (T, error), closer io.Closer) *Inbox[T] {
	b := &Inbox[T]{receive: receive}
	b.Stream = Binary(stream.NewInput(b, closer, true))
	return b
}

// Read waits for an item, and keeps it for [Inbox.Take].
func (b *Inbox[T]) Read(p []byte) (int, error) {
	item, err := b.receive()
	if err != nil {
		return 0, err
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.items, p[0] = append(b.items, item), 0
	return 1, nil
}

// Take waits for the next item. The error is that of the source, which may be [io.EOF].
func (b *Inbox[T]) Take(m *machine) (item T, err error) {
	in := termio.Handle{Stream: b.Stream}
	in.Acquire(resting{m})
	defer in.Release()
	token, err := in.GetByte()
	if err == stream.ErrTimeout {
		in.Check(m, err)
	} else if err != nil {
		return item, err
	} else if token == stream.EOF {
		return item, io.EOF
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	item, b.items = b.items[0], b.items[1:]
	return item, nil
}
