package web

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httputil"
	"net/textproto"

	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

func openFilter(m *machine, a []word) bool {
	kind, table := a[0], termio.Streams(m)
	found := termio.StreamsOf(m, a[1])
	parent := found.In
	if parent == nil {
		parent = found.Out
	}
	closeParent := func() error { return nil }
	if m.MustBool(a[2]) {
		closeParent = func() error { return table.Close(parent) }
	}
	var filter *stream.Stream
	if parent.IsInput() {
		mayBlock := stream.MayBlock(parent.Device().(io.Reader))
		filter = stream.NewInput(decoder(m, kind, parent), netio.CloserFunc(closeParent), mayBlock)
	} else if kind == m.Atom("chunked") {
		to := netio.Conn{Out: parent}
		w := &chunker{WriteCloser: httputil.NewChunkedWriter(to), trailers: http.Header{}}
		filter = stream.NewOutput(w, netio.CloserFunc(func() error { return errors.Join(w.end(to), closeParent()) }))
	} else {
		panic(m.PermissionError("input", "stream", a[1]))
	}
	parent.Acquire(m)
	filter.Binary, filter.Encoding = parent.Binary, parent.Encoding
	parent.Release()
	return m.Unify(a[3], termio.NewStream(m, filter))
}

func decoder(m *machine, kind word, parent *stream.Stream) io.Reader {
	from := netio.Conn{In: parent}
	if kind == m.Atom("chunked") {
		lines := bufio.NewReader(lineWise{in: termio.Handle{Stream: parent}})
		return &dechunker{chunks: httputil.NewChunkedReader(lines), lines: lines}
	} else if kind == m.Atom("gzip") {
		return &inflater{from: from}
	} else if m.AtomText(m.FunctorOf(m.MustCallable(kind)).Name()) == "range" {
		return &span{from, m.MustInt(m.Arg(kind, 1))}
	}
	return &parts{all: multipart.NewReader(from, ioarg.MustText(m, m.Arg(kind, 1)))}
}

// span is a body of a known size. It is an error if less comes.
type span struct {
	from io.Reader
	left int64
}

func (s *span) Read(p []byte) (int, error) {
	if s.left <= 0 {
		return 0, io.EOF
	}
	n, err := s.from.Read(p[:min(int64(len(p)), s.left)])
	if s.left -= int64(n); err == io.EOF && s.left > 0 {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// inflater reads the header of gzip only when it is first read, as that may wait.
type inflater struct {
	from io.Reader
	gzip *gzip.Reader
}

func (f *inflater) Read(p []byte) (n int, err error) {
	if f.gzip == nil {
		if f.gzip, err = gzip.NewReader(f.from); err != nil {
			return 0, err
		}
	}
	return f.gzip.Read(p)
}

// dechunker takes the trailer from the stream too.
type dechunker struct {
	chunks io.Reader
	lines  *bufio.Reader // nil once it has
}

func (d *dechunker) Read(p []byte) (int, error) {
	n, err := d.chunks.Read(p)
	if lines := d.lines; err == io.EOF && lines != nil {
		d.lines = nil
		if _, failure := textproto.NewReader(bufio.NewReader(io.LimitReader(lines, maxHeader))).ReadMIMEHeader(); failure != nil {
			err = failure
		}
	}
	return n, err
}

type chunker struct {
	io.WriteCloser
	trailers http.Header
}

func (c *chunker) end(to io.Writer) error {
	var trailer bytes.Buffer
	_ = c.trailers.Write(&trailer) // it is in memory
	if err := c.Close(); err != nil {
		return err
	}
	_, err := to.Write(append(trailer.Bytes(), "\r\n"...))
	return err
}

func chunkedStream(m *machine, a []word) bool {
	s, trailers := termio.StreamOf(m, a[0]), headerOf(m, a[1])
	s.Acquire(m)
	defer s.Release()
	if s.Closed() {
		return false
	}
	switch device := s.Device().(type) {
	case *chunker:
		for name, values := range trailers {
			device.trailers[name] = values
		}
		return true
	case *exchange:
		for name, values := range trailers {
			device.w.Header()[http.TrailerPrefix+name] = values
		}
		return device.streaming
	case *dechunker:
		return true
	}
	return false
}

// parts reads as one part of a multipart body at a time, with its header.
type parts struct {
	all     *multipart.Reader
	current io.Reader // nil if the next is due
	ended   bool
}

func (s *parts) Read(p []byte) (int, error) {
	if s.current == nil {
		part, err := s.all.NextPart()
		if s.ended = err == io.EOF; err != nil {
			s.current = &span{}
			return 0, err
		}
		var header bytes.Buffer
		_ = http.Header(part.Header).Write(&header) // it is in memory
		header.WriteString("\r\n")
		s.current = io.MultiReader(&header, part)
	}
	return s.current.Read(p)
}

func nextPart(m *machine, a []word) bool {
	in := termio.In(m, a[0])
	s, ok := in.Device().(*parts)
	if !ok {
		panic(m.DomainError("multipart_stream", a[0]))
	}
	_, _ = io.Copy(io.Discard, netio.Reader{M: m, In: in}) // the reader raises its failures
	in.Acquire(m)
	defer in.Release()
	if s.ended {
		return false
	}
	s.current, in.EOFAction = nil, stream.EOFReset
	in.PassEnd()
	in.Check(m, in.BeginRead())
	in.EOFAction = stream.EOFCode
	netio.Binary(in.Stream)
	atEnd, err := in.AtEnd()
	in.Check(m, err)
	return !atEnd
}

func gather(m *machine, a []word) bool {
	data := netio.ReadAll(m, termio.In(m, a[0]))
	m.Afford(2 * int64(len(data)))
	if a[1] == m.Atom("utf8") {
		return m.Unify(a[2], m.NewString(netio.Legible(string(data))))
	}
	return m.Unify(a[2], m.NewString(netio.Latin1(data)))
}
