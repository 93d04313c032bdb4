package websocket

import (
	"bufio"
	"context"
	"crypto/rand"
	"crypto/sha1"
	"encoding/base64"
	"net"
	"net/http"

	"github.com/coder/websocket"

	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

func newKey() string {
	var nonce [16]byte
	rand.Read(nonce[:])
	return base64.StdEncoding.EncodeToString(nonce[:])
}

// answerTo returns what RFC 6455 has a server reply to a key.
func answerTo(key string) string {
	sum := sha1.Sum([]byte(key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"))
	return base64.StdEncoding.EncodeToString(sum[:])
}

func handshakeKey(m *machine, a []word) bool {
	if a[0].IsVar() {
		key := newKey()
		return m.Unify(a[0], m.Atom(key)) && m.Unify(a[1], m.Atom(answerTo(key)))
	}
	return m.Unify(a[1], m.Atom(answerTo(ioarg.MustText(m, a[0]))))
}

// shaken is a connection whose handshake is over. The module frames only those
// that it has shaken hands on, so this plays the other side of one, in memory.
type shaken struct{ net.Conn }

func upgradeHeader() http.Header {
	return http.Header{"Connection": {"Upgrade"}, "Upgrade": {"websocket"}}
}

func (s shaken) asServer() (*websocket.Conn, error) {
	header := upgradeHeader()
	header.Set("Sec-WebSocket-Version", "13")
	header.Set("Sec-WebSocket-Key", newKey())
	return websocket.Accept(s, &http.Request{Method: http.MethodGet, ProtoMajor: 1, ProtoMinor: 1, Header: header}, nil)
}

func (shaken) Header() http.Header { return http.Header{} }
func (shaken) WriteHeader(int)     {}

func (s shaken) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	return s.Conn, bufio.NewReadWriter(bufio.NewReader(s.Conn), bufio.NewWriter(s.Conn)), nil
}

func (s shaken) asClient() (*websocket.Conn, error) {
	conn, _, err := websocket.Dial(context.Background(), "ws://shaken", &websocket.DialOptions{HTTPClient: &http.Client{Transport: s}})
	return conn, err
}

func (s shaken) RoundTrip(r *http.Request) (*http.Response, error) {
	header := upgradeHeader()
	header.Set("Sec-WebSocket-Accept", answerTo(r.Header.Get("Sec-WebSocket-Key")))
	return &http.Response{StatusCode: http.StatusSwitchingProtocols, Header: header, Body: s.Conn, Request: r}, nil
}
