package web

import (
	"context"
	"crypto/tls"
	"io"
	"log"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
	"github.com/pl2go/pl2go/stdlib/threads"
)

const (
	// maxHeader bounds the header of a request or a reply. Browsers send far less, even with many cookies.
	maxHeader = 64 << 10
	// queueSize is how many requests wait in order. Further ones wait on their connections.
	queueSize = 1024
	// stopPatience is how long a server that stops waits for the requests under way.
	stopPatience = 30 * time.Second
)

// server is a queue of requests, and the count of the threads that answer them.
type server struct {
	timeout time.Duration // the longest wait for a client; 0 is no limit
	maxBody int64
	budget  int64 // of inferences for a request; 0 is no limit
	http    http.Server
	set     *serverSet

	queue chan *exchange
	taken atomic.Int64 // requests so far
	desk  netio.Desk   // for the hooks of TLS
	life  context.Context
	end   context.CancelFunc
	staff
}

func (*server) BlobType() string { return "http_server" }

func serverOf(m *machine, t word) *server { return netio.MustBlob[*server](m, "http_server", t) }

func newServer(m *machine, a []word) bool {
	s := &server{queue: make(chan *exchange, queueSize), desk: make(netio.Desk)}
	s.changed, s.dismiss = make(chan struct{}, 1), make(chan struct{})
	for o := range ioarg.Options(m, a[0], "http_server_option") {
		switch o.Name {
		case "timeout":
			s.timeout = netio.Seconds(m, o.Value)
		case "keep_alive_timeout":
			s.http.IdleTimeout = netio.Seconds(m, o.Value)
		case "max_body_size":
			s.maxBody = m.MustInt(o.Value)
		case "workers":
			s.wanted = int(m.MustInt(o.Value))
		case "max_workers":
			s.most = int(m.MustInt(o.Value))
		}
	}
	s.life, s.end = context.WithCancel(threads.Lasting(m)) // which the workers have too
	context.AfterFunc(s.life, func() { _ = s.http.Close() })
	s.http.Handler, s.http.MaxHeaderBytes, s.http.ReadTimeout = s, maxHeader, s.timeout
	s.http.ErrorLog = log.New(io.Discard, "", 0) // it would be of clients' failed handshakes
	s.set = engine.Shared[serverSet](m)
	s.set.add(s)
	return m.Unify(a[1], m.NewBlob(s))
}

// secured is a context of library(ssl).
type secured interface {
	TLSConfig(ctx context.Context, desk netio.Desk, host string) *tls.Config
}

func listen(m *machine, a []word) bool {
	s, port := serverOf(m, a[0]), engine.Zero
	var config *tls.Config
	if a[2] != m.Atom("none") {
		config = netio.MustBlob[secured](m, "ssl_context", a[2]).TLSConfig(s.life, s.desk, "")
	}
	listener := listenerAt(m, a[1])
	if tcp, ok := listener.Addr().(*net.TCPAddr); ok {
		port = engine.Int(int64(tcp.Port))
	}
	if config != nil {
		listener = tls.NewListener(listener, config)
	}
	s.set.noteListening(m, s)
	go s.http.Serve(listener) // it ends when the server stops
	return m.Unify(a[3], port)
}

func listenerAt(m *machine, where word) net.Listener {
	network, place := m.AtomText(m.FunctorOf(where).Name()), m.Arg(where, 1)
	var address string
	switch network {
	case "socket":
		listener := netio.MustBlob[interface{ Listener() net.Listener }](m, "socket", place).Listener()
		if listener == nil {
			panic(m.DomainError("bound_socket", place))
		}
		return listener
	case "unix":
		m.Require(engine.WriteFiles)
		address = ioarg.MustText(m, place)
	default:
		address, _ = netio.Address(m, place)
	}
	listener, err := new(net.ListenConfig).Listen(m.Context(), network, address)
	netio.Check(m, err)
	return listener
}

// stop refuses new connections, and waits up to patience for the requests under way.
func (s *server) stop(patience time.Duration) {
	ctx, cancel := context.WithTimeout(s.life, patience)
	defer cancel()
	_ = s.http.Shutdown(ctx) // the end of its life closes what is left
	s.end()
}

func stopServer(m *machine, a []word) bool {
	s := serverOf(m, a[0])
	stopped, refusing := make(chan struct{}), make(chan struct{})
	s.http.RegisterOnShutdown(sync.OnceFunc(func() { close(refusing) }))
	go func() {
		defer close(stopped)
		s.stop(stopPatience)
		s.set.remove(s)
	}()
	if x := engine.Local[worker](m).exchange; x != nil && x.server == s { // it would wait for itself
		netio.Wait(m, nil, refusing)
	} else {
		netio.Wait(m, nil, stopped)
	}
	return true
}

// ServeHTTP has a worker answer the request.
func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	x := &exchange{server: s, w: w, r: r, done: make(chan struct{})}
	if len(w.Header()) > 0 {
		x.preset = w.Header().Clone()
	}
	if code := x.admit(); code != 0 {
		refuse(w, code)
		return
	}
	if !s.enqueue(x) {
		refuse(w, http.StatusServiceUnavailable)
		return
	}
	select {
	case <-x.done:
	case <-s.life.Done():
		if x.claimed.CompareAndSwap(false, true) {
			refuse(w, http.StatusServiceUnavailable)
			return
		}
		<-x.done
	}
	x.deliver()
}

func (s *server) enqueue(x *exchange) bool {
	select {
	case s.queue <- x:
		if len(s.queue) > 0 {
			s.notify()
		}
		return true
	default:
	}
	select {
	case s.queue <- x:
		s.notify()
		return true
	case <-x.r.Context().Done():
	case <-s.life.Done():
	}
	return false
}

// refuse answers a request that no handler has, and closes its connection.
func refuse(w http.ResponseWriter, code int) {
	w.Header().Set("Connection", "close")
	http.Error(w, http.StatusText(code), code)
}
