package termio

import (
	"io"
	"sync/atomic"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
)

// streamBytes is what a stream with its first buffer is charged.
const streamBytes = 1024

// lease is the closer of a stream that has nothing outside memory, so that it
// need not be closed: it is forgotten when nothing refers to it.
type lease struct {
	m       *engine.Machine
	bytes   atomic.Int64
	onClose func()
}

// Close gives the memory back, once.
func (l *lease) Close() error {
	if bytes := l.bytes.Swap(0); bytes != 0 {
		l.m.Charge(-bytes)
		if l.onClose != nil {
			l.onClose()
		}
	}
	return nil
}

// NewTransientStream is [NewStream] for a stream in memory that holds so many
// bytes. open makes it, with the given closer. onClose, which may be nil, runs
// when the stream is closed or nothing refers to it.
func NewTransientStream(m *engine.Machine, bytes int, open func(io.Closer) *stream.Stream, onClose func()) engine.Word {
	charged := int64(bytes) + streamBytes
	m.Charge(charged)
	m.NoteHandleBytes(charged)
	l := &lease{m: m, onClose: onClose}
	l.bytes.Store(charged)
	s := open(l)
	term := NewStream(m, s)
	// A large program collects seldom, and abandoned streams must not fill the table meanwhile.
	const quarter = stream.MaxOpen / 4
	if s.ID()%quarter == 0 && Streams(m).Len() > quarter {
		m.RequestAtomCollection()
	}
	return term
}

// MarkAtoms keeps the streams that have an alias.
func (s *shared) MarkAtoms(k *engine.AtomMarks) {
	for _, aliased := range s.table.Aliased() {
		k.Blob(aliased)
	}
}

// MarkAtoms keeps the current streams.
func (t *thread) MarkAtoms(k *engine.AtomMarks) {
	k.Blob(t.input)
	k.Blob(t.output)
}

// MarkAtoms keeps both halves.
func (p Pair) MarkAtoms(k *engine.AtomMarks) {
	k.Blob(p.In)
	k.Blob(p.Out)
}

// Reclaim leaves the streams that it forgets open, since a filter in Go may still read one.
func (s *shared) Reclaim(_ *engine.Machine, k *engine.AtomMarks) {
	for _, each := range s.table.All() {
		if l, ok := each.Closer().(*lease); ok && !k.Holds(each) {
			s.table.Forget(each)
			_ = l.Close() // it cannot fail
		}
	}
}
