package stream

import (
	"io"
	"sync"
	"time"
)

// linger is how long output waits for its writer when nothing can break off the wait, as in Close.
const linger = 30 * time.Second

// transfer is one read or write of a device that may block, on a goroutine.
// It outlasts a wait that is broken off, so no input is lost.
type transfer struct {
	done      chan struct{}
	once      sync.Once
	data      []byte
	err       error
	abandoned bool // a wait for it has been broken off, or has timed out
}

func startTransfer(work func() ([]byte, error)) *transfer {
	t := &transfer{done: make(chan struct{})}
	go func() {
		data, err := work()
		t.once.Do(func() {
			t.data, t.err = data, err
			close(t.done)
		})
	}()
	return t
}

// end ends a transfer whose stream is closed.
func (t *transfer) end() {
	t.once.Do(func() {
		t.err = ErrClosed
		close(t.done)
	})
}

func (t *transfer) isOver() bool {
	select {
	case <-t.done:
		return true
	default:
		return false
	}
}

// doze waits for the transfer, the deadline unless that is zero, or the poller.
func (t *transfer) doze(poller Poller, deadline time.Time) {
	var expired <-chan time.Time
	if !deadline.IsZero() {
		expired = time.After(time.Until(deadline))
	}
	if poller != nil {
		poller.Doze(t.done, expired)
		return
	}
	select {
	case <-t.done:
	case <-expired:
	}
}

// leastTimeout gives a device that is ready the time to say so.
const leastTimeout = 20 * time.Millisecond

func (s *Stream) deadline() time.Time {
	if !s.HasTimeout {
		return time.Time{}
	}
	return time.Now().Add(max(s.Timeout, leastTimeout))
}

func hasPassed(deadline time.Time) bool { return !deadline.IsZero() && !time.Now().Before(deadline) }

// Unlocked runs f, which may panic, while other threads can use the stream.
func (s *Stream) Unlocked(f func(Poller)) {
	poller := s.poller
	s.Release()
	defer s.Acquire(poller)
	f(poller)
}

func (s *Stream) poll() {
	if s.poller != nil {
		s.Unlocked(Poller.Poll)
	}
}

func (s *Stream) startFetch() *transfer {
	if s.pending == nil {
		reader := s.reader
		size := min(max(4*firstBuffer, int(s.Position.Bytes)), largestBuffer)
		s.pending = startTransfer(func() ([]byte, error) {
			data := make([]byte, size)
			n, err := io.ReadAtLeast(reader, data, 1)
			return data[:n], err
		})
	}
	return s.pending
}

// accept takes in a fetch that is over, unless another thread has.
func (s *Stream) accept(t *transfer) error {
	if s.Closed() {
		return ErrClosed
	}
	if s.pending != t {
		return nil
	}
	s.copyOut(t.data)
	s.buf, s.window, s.pending = append(s.buf, t.data...), "", nil
	return s.noteEnd(t.err)
}

// fetch waits for more input.
func (s *Stream) fetch() error {
	t, deadline := s.startFetch(), s.deadline()
	for !t.isOver() {
		if hasPassed(deadline) {
			return ErrTimeout
		}
		s.poll()
		s.Unlocked(func(poller Poller) { t.doze(poller, deadline) })
	}
	return s.accept(t)
}

// Arrival returns nil if reading would not wait, and else a channel that is closed once that may have changed.
func (s *Stream) Arrival() <-chan struct{} {
	if s.CannotWait() || s.err != nil || s.Closed() {
		return nil
	}
	t := s.startFetch()
	if !t.isOver() {
		return t.done
	}
	s.err = s.accept(t)
	return nil
}

// Ready reports whether reading would not wait, after waiting up to patience.
func (s *Stream) Ready(patience time.Duration) bool {
	if s.Arrival() != nil {
		t := s.pending
		s.Unlocked(func(Poller) { t.doze(nil, time.Now().Add(patience)) })
	}
	return s.Arrival() == nil
}

// send writes the buffer, after any earlier write that nobody waited for to its end.
func (s *Stream) send() error {
	if err := s.finishSending(); err != nil {
		s.buf = nil
		return err
	}
	data, writer := s.buf, s.writer
	s.copyOut(data)
	s.buf, s.pending = nil, startTransfer(func() ([]byte, error) {
		_, err := writer.Write(data)
		return nil, err
	})
	return s.finishSending()
}

// finishSending keeps the stream locked while it waits, so that threads' texts are not mixed.
func (s *Stream) finishSending() error {
	deadline := s.deadline()
	if s.poller == nil && deadline.IsZero() {
		deadline = time.Now().Add(linger)
	}
	for t := s.pending; t != nil; t = s.pending {
		if t.isOver() {
			s.pending = nil
			return t.err
		}
		if hasPassed(deadline) || t.abandoned && s.poller == nil {
			t.abandoned = true
			return ErrTimeout
		}
		if t.doze(s.poller, deadline); !t.isOver() {
			t.abandoned = true
			s.poll()
		}
	}
	return nil
}
