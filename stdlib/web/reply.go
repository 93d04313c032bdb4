package web

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// reply is what a handler has written. The lock of the exchange's output guards it.
type reply struct {
	line       []byte // the unfinished line of the header
	headerSize int
	inBody     bool
	status     int
	body       []byte
	size       int64
	streaming  bool // the header has been sent, and the body is sent as it is written
	file       *os.File
	modified   time.Time

	account *machine // is charged for a large body
	charged int64
	room    int
}

var (
	errNoHeader   = errors.New("the handler wrote no header")
	errLongHeader = errors.New("the header of the reply is too long")
)

// Write takes the handler's output: the lines of a header, an empty line and a body.
func (x *exchange) Write(data []byte) (int, error) {
	if x.inBody {
		return len(data), x.writeBody(data)
	}
	for rest := data; ; {
		line, after, whole := bytes.Cut(rest, []byte{'\n'})
		if x.headerSize += len(line) + 1; x.headerSize > maxHeader {
			return 0, errLongHeader
		}
		if !whole {
			x.line = append(x.line, line...)
			return len(data), nil
		}
		text := strings.TrimSuffix(string(x.line)+string(line), "\r")
		if x.line, rest = nil, after; text == "" {
			return len(data), x.beginBody(rest)
		}
		if err := x.addLine(text); err != nil {
			return 0, err
		}
	}
}

func (x *exchange) addLine(line string) error {
	name, value, ok := strings.Cut(line, ":")
	if !ok || !isToken(name) {
		return fmt.Errorf("a reply starts with a header and an empty line, not with %.40q", line)
	}
	return x.addField(wireName(name), strings.TrimSpace(value))
}

func (x *exchange) addField(name, value string) (err error) {
	switch header := x.w.Header(); name {
	case "Status":
		code, _, _ := strings.Cut(value, " ")
		if x.status, err = strconv.Atoi(code); err != nil || x.status < 200 || x.status > 999 {
			return fmt.Errorf("%.40q is no status of a reply", value)
		}
	case "Content-Type":
		header[name] = []string{value}
	default:
		header[name] = append(header[name], value)
	}
	return nil
}

// beginBody acts on the header, and takes the start of the body, which was written with it.
func (x *exchange) beginBody(start []byte) error {
	header := x.w.Header()
	if x.status == 0 && header["Location"] != nil {
		x.status = http.StatusFound
	} else if x.status == 0 {
		x.status = http.StatusOK
	}
	contentType, isText := "", false
	if types := header["Content-Type"]; types == nil {
		header["Content-Type"] = nil // keeps net/http from guessing one
	} else {
		contentType, isText = completeType(types[0])
		types[0] = contentType
	}
	x.inBody, x.out.Buffering = true, stream.BufferFull
	if !isText && x.out.Encoding == stream.UTF8 {
		x.out.Encoding = stream.Octet
		var fits bool
		if start, fits = netio.Octets(string(start)); !fits {
			return stream.ErrUnencodable
		}
	}
	chunked := header["Transfer-Encoding"] != nil || strings.HasPrefix(contentType, "text/event-stream")
	delete(header, "Transfer-Encoding")
	if x.streaming = chunked && x.server != nil; x.streaming {
		delete(header, "Content-Length")
		x.w.WriteHeader(x.status)
	}
	return x.writeBody(start)
}

// completeType reports whether a body is in UTF-8, and says so in the type of a text that names no other encoding.
func completeType(contentType string) (string, bool) {
	if strings.HasSuffix(contentType, "UTF-8") {
		return contentType, true
	}
	lower := strings.ToLower(contentType)
	if strings.Contains(lower, "charset=") {
		return contentType, strings.Contains(lower, "utf-8") || strings.Contains(lower, "utf8")
	}
	if strings.HasPrefix(lower, "text/") {
		return contentType + "; charset=UTF-8", true
	}
	media, _, _ := strings.Cut(lower, ";")
	for _, ending := range [...]string{"json", "jsonrequest", "xml", "javascript", "turtle", "yaml", "x-prolog", "n-triples", "n-quads", "sparql-query"} {
		if strings.HasSuffix(media, ending) {
			return contentType, true
		}
	}
	return contentType, false
}

func textType(m *machine, a []word) bool {
	completed, isText := completeType(ioarg.MustText(m, a[0]))
	return isText && m.Unify(a[1], m.Atom(completed))
}

func (x *exchange) writeBody(data []byte) error {
	x.size += int64(len(data))
	if x.streaming {
		if _, err := (patient{x.w, x}).Write(data); err != nil {
			return err
		}
		if err := http.NewResponseController(x.w).Flush(); !errors.Is(err, http.ErrNotSupported) {
			return err
		}
		return nil
	}
	if x.size > smallBody {
		if x.size > int64(x.room) || !x.account.TryCharge(int64(len(data))) {
			return stream.ErrTooLarge
		}
		x.charged += int64(len(data))
	}
	x.body = append(x.body, data...)
	return nil
}

// complete takes in the last of the handler's output.
func (x *exchange) complete(m *machine) {
	out := termio.Handle{Stream: x.out}
	out.Acquire(m)
	defer out.Release()
	out.Check(m, out.Flush())
	if x.inBody {
		return
	}
	if len(x.line) > 0 {
		out.Check(m, x.addLine(string(x.line)))
	} else if x.status == 0 && x.w.Header()["Location"] == nil && x.w.Header()["Content-Type"] == nil {
		out.Check(m, errNoHeader)
	}
	out.Check(m, x.beginBody(nil))
}

// restart drops what the handler has written, but for its cookies and its permissions to other origins.
func (x *exchange) restart(code int, fields http.Header) bool {
	x.out.Acquire(nil)
	defer x.out.Release()
	_ = x.out.Flush() // it is dropped
	if x.streaming || x.out.Closed() {
		return false
	}
	header := x.w.Header()
	maps.DeleteFunc(header, func(name string, _ []string) bool {
		return name != "Set-Cookie" && name != "Vary" && !strings.HasPrefix(name, "Access-Control-") && x.preset[name] == nil
	})
	header["Content-Type"] = nil
	for name, values := range fields {
		header[name] = append(header[name], values...)
	}
	if x.file != nil {
		_ = x.file.Close() // it was only read
	}
	x.status, x.inBody, x.body, x.size, x.file = code, true, nil, 0, nil
	x.out.Encoding, x.out.Buffering = stream.Octet, stream.BufferFull
	return true
}

func restartReply(m *machine, a []word) bool {
	code := m.MustInt(a[0])
	if code < 200 || code > 999 {
		panic(m.DomainError("http_status", a[0]))
	}
	x := exchangeOf(m)
	return x.restart(int(code), headerOf(m, a[1])) && m.Unify(a[2], x.output(m))
}

func addHeader(m *machine, a []word) bool {
	x := engine.Local[worker](m).exchange
	if x == nil {
		return false
	}
	name, value := fieldOf(m, a[0])
	out := termio.Handle{Stream: x.out}
	out.Acquire(m)
	defer out.Release()
	if x.inBody {
		return false
	}
	out.Check(m, x.addField(name, value))
	return true
}

func sendFile(m *machine, a []word) bool {
	x, dated := exchangeOf(m), m.MustBool(a[1])
	name := ioarg.MustText(m, a[0])
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		panic(m.ExistenceError("file", a[0]))
	}
	if x.file, err = os.Open(name); err != nil {
		panic(m.PermissionError("open", "source_sink", a[0]))
	}
	if x.size = info.Size(); dated {
		x.modified = info.ModTime()
	}
	return true
}

func replyState(m *machine, a []word) bool {
	found, _ := termio.FindStreams(m, a[0])
	if found.Out == nil {
		return false
	}
	x, ok := found.Out.Device().(*exchange)
	if !ok {
		return false
	}
	x.out.Acquire(m)
	defer x.out.Release()
	if x.out.Closed() {
		return false
	}
	termio.Handle{Stream: x.out}.Check(m, x.out.Flush())
	state, transfer := "header", "none"
	if x.inBody {
		state = "data"
	}
	if x.streaming {
		transfer = "chunked"
	}
	return m.Unify(a[1], m.List(
		m.Term("state", m.Atom(state)),
		m.Term("transfer_encoding", m.Atom(transfer)),
		m.Term("content_length", m.NewInt(x.size)),
		m.Term("header", m.List(appendHeader(m, nil, x.w.Header())...))))
}

// output returns the term of the reply's stream.
func (x *exchange) output(m *machine) word { return m.NewBlob(x.out) }
