// Package filter makes streams that pass their bytes to or from another stream, the parent.
package filter

import (
	"io"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// Parent is the stream under a filter. It holds bytes while the filter is open.
type Parent struct {
	*stream.Stream
	table    *stream.Table
	settings stream.Settings // as they were before
	closes   bool
}

// Wrap takes over the stream that t names. With closes, closing the filter closes it too.
func Wrap(m *engine.Machine, t engine.Word, closes bool) *Parent {
	s := termio.StreamOf(m, t)
	s.Acquire(nil)
	defer s.Release()
	p := &Parent{Stream: s, table: termio.Streams(m), settings: s.Settings, closes: closes}
	s.Encoding, s.Binary, s.DOSNewlines = stream.Octet, true, false
	return p
}

// Input returns a new stream that reads from device, in the parent's encoding. Closing it closes device, which closes p.
func (p *Parent) Input(m *engine.Machine, device io.ReadCloser) engine.Word {
	return p.enter(m, stream.NewInput(device, device, stream.MayBlock(p.Device().(io.Reader))))
}

// Output is [Parent.Input] for a stream that writes.
func (p *Parent) Output(m *engine.Machine, device io.WriteCloser) engine.Word {
	return p.enter(m, stream.NewOutput(device, device))
}

func (p *Parent) enter(m *engine.Machine, s *stream.Stream) engine.Word {
	was := p.settings
	s.Encoding, s.Binary, s.DOSNewlines, s.Unencodable = was.Encoding, was.Binary, was.DOSNewlines, was.Unencodable
	s.FileName, s.EOFAction = was.FileName, was.EOFAction
	return termio.NewStream(m, s)
}

// Write passes bytes on and flushes them, as a filter cannot tell a flush from a full buffer.
func (p *Parent) Write(data []byte) (int, error) {
	p.Acquire(nil)
	defer p.Release()
	if err := p.PutRaw(data...); err != nil {
		return 0, err
	}
	return len(data), p.Flush()
}

// Close gives the parent its encoding back, and closes it if that was asked for.
func (p *Parent) Close() error {
	p.Acquire(nil)
	p.Encoding, p.Binary, p.DOSNewlines = p.settings.Encoding, p.settings.Binary, p.settings.DOSNewlines
	p.Release()
	if !p.closes || p.Closed() {
		return nil
	}
	return p.table.Close(p.Stream)
}
