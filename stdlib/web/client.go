package web

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// route is how a server is reached. Requests with the same route can share a connection.
type route struct {
	address, proxy, unixSocket string
	timeout                    time.Duration
}

func (r route) transport() (*http.Transport, error) {
	dialer := net.Dialer{Timeout: r.timeout}
	t := &http.Transport{
		DialContext: func(ctx context.Context, network, address string) (net.Conn, error) {
			if r.unixSocket != "" {
				network, address = "unix", r.unixSocket
			}
			return dialer.DialContext(ctx, network, address)
		},
		TLSHandshakeTimeout:    r.timeout,
		ResponseHeaderTimeout:  r.timeout,
		IdleConnTimeout:        time.Minute,
		MaxResponseHeaderBytes: maxHeader,
		DisableCompression:     true,
	}
	if r.proxy == "" {
		return t, nil
	}
	proxy, err := url.Parse(r.proxy)
	t.Proxy = http.ProxyURL(proxy)
	return t, err
}

// maxRoutes bounds the servers to which connections are kept.
const maxRoutes = 64

// keptAlive holds the idle connections of a machine.
type keptAlive struct {
	mu     sync.Mutex
	routes map[route]*http.Transport
}

// Init makes the map.
func (k *keptAlive) Init(*machine) { k.routes = map[route]*http.Transport{} }

// share returns the transport that the route has, or else keeps fresh for it if there is room.
func (k *keptAlive) share(r route, fresh *http.Transport) *http.Transport {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.routes[r] == nil && len(k.routes) < maxRoutes {
		fresh.DisableKeepAlives, k.routes[r] = false, fresh
	}
	if kept := k.routes[r]; kept != nil {
		return kept
	}
	return fresh
}

func (k *keptAlive) close(address string) {
	k.mu.Lock()
	defer k.mu.Unlock()
	for r, t := range k.routes {
		if address == "" || r.address == address {
			t.CloseIdleConnections()
			delete(k.routes, r)
		}
	}
}

// Close closes them all.
func (k *keptAlive) Close() error {
	k.close("")
	return nil
}

func closeIdle(m *machine, a []word) bool {
	address := ""
	if m.IsGround(a[0]) {
		address, _ = netio.Address(m, a[0])
	}
	engine.Shared[keptAlive](m).close(address)
	return true
}

func addressOf(u *url.URL) string {
	if u.Port() != "" {
		return u.Host
	} else if u.Scheme == "https" {
		return u.Host + ":443"
	}
	return u.Host + ":80"
}

func requestOf(m *machine, a []word) *http.Request {
	method, body := ioarg.MustText(m, a[0]), netio.MustOctets(m, a[3])
	r, err := http.NewRequest(method, ioarg.MustText(m, a[1]), bytes.NewReader(body))
	if err != nil || r.URL.Host == "" {
		panic(m.DomainError("url", a[1]))
	}
	if r.Header = headerOf(m, a[2]); r.Header["Host"] != nil {
		r.Host = r.Header.Get("Host")
	}
	return r
}

func fetch(m *machine, a []word) bool {
	r, target, result := requestOf(m, a), a[1], a[5]
	way := route{address: addressOf(r.URL)}
	var security secured
	for o := range ioarg.Options(m, a[4], "http_open_option") {
		switch o.Name {
		case "proxy":
			way.proxy = ioarg.MustText(m, o.Value)
		case "unix_socket":
			way.unixSocket = ioarg.MustText(m, o.Value)
		case "timeout":
			way.timeout = netio.Seconds(m, o.Value)
		case "ssl":
			security = netio.MustBlob[secured](m, "ssl_context", o.Value)
		}
	}
	transport, err := way.transport()
	if err != nil {
		panic(m.DomainError("proxy", m.Atom(way.proxy)))
	}
	transport.DisableKeepAlives = true
	if credentials := r.Header["Proxy-Authorization"]; credentials != nil && (r.URL.Scheme == "https" || way.proxy == "") {
		transport.ProxyConnectHeader = http.Header{"Proxy-Authorization": credentials}
		delete(r.Header, "Proxy-Authorization") // the server must not see them
	} else if security == nil && strings.EqualFold(r.Header.Get("Connection"), "keep-alive") {
		transport = engine.Shared[keptAlive](m).share(way, transport)
	}
	desk := make(netio.Desk)
	response, err := netio.Await(m, desk, func(ctx context.Context) (*http.Response, error) {
		if security != nil {
			transport.TLSClientConfig = security.TLSConfig(ctx, desk, r.URL.Hostname())
		}
		return transport.RoundTrip(r.WithContext(ctx))
	}, func(late *http.Response) { _ = late.Body.Close() })
	checkFetch(m, err, target)
	return m.Unify(result, responseTerm(m, response, way.timeout))
}

func checkFetch(m *machine, err error, target word) {
	if err == nil {
		return
	}
	_, unverified := errors.AsType[*tls.CertificateVerificationError](err)
	failure, inNetwork := errors.AsType[*net.OpError](err)
	switch {
	case os.IsTimeout(err):
		panic(m.Error(m.Term("timeout_error", m.Atom("read"), target)))
	case unverified, strings.Contains(err.Error(), "tls: "):
		panic(netio.TLSError(m, err))
	case inNetwork:
		netio.Check(m, failure)
	}
	panic(m.ErrorWith(m.Term("existence_error", m.Atom("http_reply"), target), m.Atom(netio.Legible(err.Error()))))
}

func responseTerm(m *machine, response *http.Response, timeout time.Duration) word {
	var lines []word
	for _, name := range sortedNames(response.Header) {
		for _, value := range response.Header[name] {
			lines = append(lines, m.NewString(name+": "+netio.Legible(value)))
		}
	}
	_, phrase, _ := strings.Cut(response.Status, " ")
	return m.Term("reply", engine.Int(int64(response.StatusCode)), m.Atom(netio.Legible(phrase)),
		versionTerm(m, response.ProtoMajor, response.ProtoMinor),
		m.List(appendHeader(m, nil, response.Header)...), m.List(lines...), bodyTerm(m, response, timeout))
}

// securedBody lets library(ssl) describe the connection of a reply.
type securedBody struct {
	io.Reader
	state *tls.ConnectionState
}

func (b securedBody) ConnectionState() tls.ConnectionState { return *b.state }

// bodyTerm returns a stream, or a pair if the protocol has been switched.
func bodyTerm(m *machine, response *http.Response, timeout time.Duration) word {
	var from io.Reader = response.Body
	if response.TLS != nil {
		from = securedBody{from, response.TLS}
	}
	pair := termio.Pair{In: netio.Binary(stream.NewInput(from, response.Body, true))}
	if to, ok := response.Body.(io.Writer); ok && response.StatusCode == http.StatusSwitchingProtocols {
		pair = netio.Pair(from, to, response.Body)
	}
	pair.In.Timeout, pair.In.HasTimeout = timeout, timeout != 0
	in := termio.NewStream(m, pair.In)
	if pair.Out == nil {
		return in
	}
	termio.NewStream(m, pair.Out)
	return m.NewBlob(pair)
}
