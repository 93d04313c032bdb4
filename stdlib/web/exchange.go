package web

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"net/http"
	"os"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// smallBody is the largest body that is read before a worker is asked.
const smallBody = 64 << 10

// exchange is a request and its reply. The thread that has claimed it may use w and r until it closes done.
type exchange struct {
	server  *server // nil if it came from a Prolog stream
	w       http.ResponseWriter
	r       *http.Request
	preset  http.Header // what a Go server had put in the reply before
	claimed atomic.Bool
	done    chan struct{}

	small   bytes.Reader // the body, unless there is an upload
	upload  *upload
	table   *stream.Table
	in, out *stream.Stream

	failed, hijacked bool
	reply
}

func (*exchange) BlobType() string { return "http_exchange" }

// deadline is when a wait for the client that starts now must end. It is zero if the server has no say.
func (x *exchange) deadline() time.Time {
	if x.server == nil || x.server.timeout == 0 {
		return time.Time{}
	}
	return time.Now().Add(x.server.timeout)
}

// admit prepares the body, and returns the status that refuses it, or 0.
func (x *exchange) admit() int {
	size := x.r.ContentLength
	if size == 0 {
		return 0
	} else if size > x.server.maxBody {
		return http.StatusRequestEntityTooLarge
	}
	body := &upload{x: x, from: http.MaxBytesReader(x.w, x.r.Body, x.server.maxBody)}
	if size < 0 || size > smallBody {
		x.upload = body
		return 0
	}
	var from io.Reader = body
	if x.server.http.ReadTimeout != 0 && x.r.Context().Value(http.ServerContextKey) == &x.server.http {
		from = x.r.Body // the header's deadline still holds
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(from, data); err != nil {
		return refusalOf(err)
	}
	x.small.Reset(data)
	return 0
}

func refusalOf(err error) int {
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return http.StatusRequestEntityTooLarge
	} else if os.IsTimeout(err) {
		return http.StatusRequestTimeout
	}
	return http.StatusBadRequest
}

// upload is a body that is read while the handler runs, on the goroutines of its stream.
type upload struct {
	x       *exchange
	from    io.Reader
	refusal atomic.Int32

	mu    sync.Mutex
	ended bool
}

func (u *upload) Read(p []byte) (int, error) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.ended {
		return 0, stream.ErrClosed
	}
	control := http.NewResponseController(u.x.w)
	deadline := u.x.deadline()
	if !deadline.IsZero() {
		_ = control.SetReadDeadline(deadline) // a writer of the host's may lack deadlines
	}
	n, err := u.from.Read(p)
	if err == io.EOF && !deadline.IsZero() {
		_ = control.SetReadDeadline(time.Time{})
	} else if err != nil && err != io.EOF {
		u.refusal.Store(int32(refusalOf(err)))
	}
	return n, err
}

// end breaks off any read that the handler has left behind.
func (u *upload) end() {
	if !u.mu.TryLock() {
		u.x.w.Header().Set("Connection", "close")
		_ = http.NewResponseController(u.x.w).SetReadDeadline(time.Unix(1, 0))
		u.mu.Lock()
	}
	u.ended, u.from = true, nil
	u.mu.Unlock()
}

func bodyRefused(m *machine, a []word) bool {
	u := exchangeOf(m).upload
	return u != nil && u.refusal.Load() != 0 && m.Unify(a[0], engine.Int(int64(u.refusal.Load())))
}

// open makes the streams, sends the thread's output to the reply, and returns the request's term.
func (x *exchange) open(m *machine) word {
	if x.table = termio.Streams(m); x.upload != nil {
		x.in = stream.NewInput(x.upload, nil, true)
	} else {
		x.in = stream.NewInput(&x.small, nil, false)
	}
	x.account, x.room = m, termio.Room(m)
	x.out = stream.NewOutput(x, nil)
	x.out.Buffering = stream.BufferLine // so that the end of the header is seen at once
	input := termio.NewStream(m, netio.Binary(x.in))
	termio.NewStream(m, x.out)
	termio.SetOutput(m, x.out)
	return requestTerm(m, x.r, input, x.server != nil)
}

func (x *exchange) closeStreams() {
	if x.out != nil {
		_ = x.table.Close(x.in) // the handler may have closed them
		_ = x.table.Close(x.out)
		x.account.Charge(-x.charged)
	}
}

// deliver sends what the worker has left to send.
func (x *exchange) deliver() {
	defer x.forget()
	if x.upload != nil {
		x.upload.end()
	}
	if x.file != nil {
		defer x.file.Close()
	}
	switch {
	case x.hijacked:
	case x.failed && x.streaming:
		panic(http.ErrAbortHandler) // so the client sees that the body is incomplete
	case x.failed:
		clear(x.w.Header())
		maps.Copy(x.w.Header(), x.preset)
		refuse(x.w, http.StatusInternalServerError)
	case x.streaming:
		x.extendDeadline() // for the last chunk
	case x.file != nil:
		http.ServeContent(patient{x.w, x}, x.r, "", x.modified, x.file)
	default:
		if x.status != http.StatusNoContent && x.status != http.StatusNotModified && (x.r.Method != http.MethodHead || len(x.body) > 0) {
			x.w.Header()["Content-Length"] = []string{strconv.Itoa(len(x.body))}
		}
		x.w.WriteHeader(x.status)
		_, _ = patient{x.w, x}.Write(x.body) // the client has gone
	}
}

// forget drops the request, the reply and the thread, since the closed streams keep the exchange until atoms are next collected.
func (x *exchange) forget() {
	x.w, x.r, x.preset, x.upload = nil, nil, nil, nil
	x.account, x.body, x.line = nil, nil, nil
	x.small.Reset(nil)
}

func (x *exchange) extendDeadline() {
	if deadline := x.deadline(); !deadline.IsZero() {
		_ = http.NewResponseController(x.w).SetWriteDeadline(deadline)
	}
}

// patient gives the client the whole time-out for each piece of a reply.
type patient struct {
	http.ResponseWriter
	x *exchange
}

func (p patient) Write(data []byte) (written int, err error) {
	const piece = 64 << 10
	for {
		p.x.extendDeadline()
		n, err := p.ResponseWriter.Write(data[written:min(written+piece, len(data))])
		if written += n; err != nil || written == len(data) {
			return written, err
		}
	}
}

// hijack sends the header, and takes the connection from net/http.
func (x *exchange) hijack() (termio.Pair, error) {
	x.w.WriteHeader(x.status)
	conn, buffers, err := http.NewResponseController(x.w).Hijack()
	if err != nil {
		return termio.Pair{}, err
	}
	x.hijacked = true
	early, _ := buffers.Peek(buffers.Reader.Buffered())
	pair := netio.Pair(io.MultiReader(bytes.NewReader(early), conn), conn, conn)
	for _, s := range [...]*stream.Stream{pair.In, pair.Out} {
		s.Timeout, s.HasTimeout = x.server.timeout, x.server.timeout != 0
	}
	return pair, nil
}
