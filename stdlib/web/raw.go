package web

import (
	"bufio"
	"bytes"
	"io"
	"net/http"
	"net/textproto"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// lineWise reads no further than the end of a line, so that a buffer over it takes nothing beyond a header from the stream.
type lineWise struct {
	in termio.Handle
	m  *machine // if set, waits can be broken off, and failures are raised
}

func (l lineWise) Read(p []byte) (n int, err error) {
	if l.m != nil {
		l.in.Acquire(l.m)
	} else {
		l.in.Acquire(nil)
	}
	defer l.in.Release()
	for err == nil && n < len(p) && (n == 0 || p[n-1] != '\n' && l.in.Buffered() > 0) {
		var got int
		got, err = l.in.Read(p[n : n+1])
		n += got
	}
	if l.m != nil && err != io.EOF {
		l.in.Check(l.m, err)
	}
	return n, err
}

// head is the start of a message on a Prolog stream.
type head struct {
	*bufio.Reader
	limit *io.LimitedReader
}

func headOf(m *machine, t word) head {
	limit := &io.LimitedReader{R: lineWise{termio.In(m, t), m}, N: maxHeader}
	return head{bufio.NewReader(limit), limit}
}

func (h head) check(m *machine, err error) {
	if h.limit.N == 0 {
		panic(m.ResourceError("http_header_size"))
	} else if err != nil {
		panic(m.Error(m.Term("syntax_error", m.Term("http_header", m.Atom(netio.Legible(err.Error()))))))
	}
}

// request returns nil at the end of the stream.
func (h head) request(m *machine) *http.Request {
	if _, err := h.Peek(1); err == io.EOF {
		return nil
	}
	r, err := http.ReadRequest(h.Reader)
	h.check(m, err)
	return r
}

func readRequest(m *machine, a []word) bool {
	r := headOf(m, a[0]).request(m)
	if r == nil {
		return m.Unify(a[1], m.Atom("end_of_file"))
	}
	if r.TransferEncoding != nil {
		r.Header["Transfer-Encoding"] = r.TransferEncoding
	}
	return m.Unify(a[1], requestTerm(m, r, a[0], false))
}

func readFields(m *machine, a []word) bool {
	h := headOf(m, a[0])
	var fields []word
	for lines := textproto.NewReader(h.Reader); ; {
		line, err := lines.ReadContinuedLine()
		if err == io.EOF {
			err = nil
		}
		if h.check(m, err); line == "" {
			return m.Unify(a[1], m.List(fields...))
		}
		name, value, ok := strings.Cut(line, ":")
		if !ok || !isToken(name) {
			panic(m.DomainError("http_request_line", m.Atom(netio.Legible(line))))
		}
		fields = appendField(m, fields, prologName(name), strings.TrimSpace(value))
	}
}

// recorder is the [http.ResponseWriter] of an exchange over Prolog streams.
type recorder struct {
	bytes.Buffer
	header http.Header
	status int
	to     *stream.Stream
}

func (r *recorder) Header() http.Header    { return r.header }
func (r *recorder) WriteHeader(status int) { r.status = status }

func adoptRequest(m *machine, a []word) bool {
	h, w := headOf(m, a[0]), engine.Local[worker](m)
	if w.exchange != nil {
		panic(m.PermissionError("nest", "http_request", a[0]))
	}
	x := &exchange{w: &recorder{header: http.Header{}, to: termio.OutputOf(m, a[1])}, r: h.request(m), done: make(chan struct{})}
	if x.r == nil {
		return false
	}
	h.limit.N = int64(termio.Room(m))
	body, err := io.ReadAll(x.r.Body)
	h.check(m, err)
	x.small.Reset(body)
	w.exchange = x
	return m.Unify(a[2], x.open(m))
}

func (x *exchange) deliverToStream(m *machine) {
	r, request := x.w.(*recorder), x.r
	x.deliver()
	response := http.Response{
		StatusCode: r.status, ProtoMajor: 1, ProtoMinor: 1, Request: request, Close: request.Close,
		Header: r.header, Body: io.NopCloser(r), ContentLength: int64(r.Len()),
	}
	var text bytes.Buffer
	_ = response.Write(&text) // both are in memory
	out := termio.Handle{Stream: r.to}
	out.Acquire(m)
	defer out.Release()
	out.Check(m, out.PutRaw(text.Bytes()...))
	out.Check(m, out.Flush())
}
