package socket

import (
	"context"
	"errors"
	"maps"
	"net"
	"net/netip"
	"sync"
	"syscall"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// socket stands for one of the system's, which package net makes only when it is bound or connected.
type socket struct {
	network  string // as package net names it
	datagram bool
	set      *openSet

	mu       sync.Mutex
	listener net.Listener
	conn     net.Conn
	packets  net.PacketConn
	clients  *netio.Inbox[net.Conn]
	arrivals *netio.Inbox[datagram]
	streams  termio.Pair
	closed   bool
	delay    bool // the program has asked for Nagle's algorithm
	sendSize int
}

func (*socket) BlobType() string { return "socket" }

// openSet holds the sockets of a machine that are not closed, and which of them each input stream belongs to.
type openSet struct {
	mu      sync.Mutex
	sockets map[*socket]bool
	owners  map[*stream.Stream]*socket
}

// Init makes the maps.
func (o *openSet) Init(*machine) {
	o.sockets, o.owners = map[*socket]bool{}, map[*stream.Stream]*socket{}
}

// Close closes the sockets that have no streams. The others are closed with those, once they are flushed.
func (o *openSet) Close() error {
	o.mu.Lock()
	sockets := maps.Clone(o.sockets)
	o.mu.Unlock()
	for s := range sockets {
		s.mu.Lock()
		opened := s.streams.In != nil
		s.mu.Unlock()
		if !opened {
			_ = s.Close() // nothing is buffered
		}
	}
	return nil
}

func (s *socket) enter() {
	s.set.mu.Lock()
	defer s.set.mu.Unlock()
	s.set.sockets[s] = true
}

// Close closes the system's socket.
func (s *socket) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return nil
	}
	s.closed = true
	s.set.mu.Lock()
	delete(s.set.sockets, s)
	delete(s.set.owners, s.streams.In)
	s.set.mu.Unlock()
	switch {
	case s.listener != nil:
		return s.listener.Close()
	case s.packets != nil:
		return s.packets.Close()
	case s.conn != nil:
		return s.conn.Close()
	}
	return nil
}

// Listener returns what a bound socket listens with, for an HTTP server, or nil.
func (s *socket) Listener() net.Listener {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.listener
}

func (s *socket) isUnix() bool { return s.network == "unix" || s.network == "unixgram" }

func create(m *machine, a []word) bool {
	s := &socket{network: "tcp", datagram: m.AtomText(m.MustAtom(a[1])) == "dgram", set: engine.Shared[openSet](m)}
	if s.datagram {
		s.network = "udp"
	}
	switch m.AtomText(m.MustAtom(a[0])) {
	case "any":
	case "inet":
		s.network += "4"
	case "inet6":
		s.network += "6"
	case "unix", "local":
		if s.network = "unix"; s.datagram {
			s.network = "unixgram"
		}
	default:
		panic(m.DomainError("socket_domain", a[0]))
	}
	return m.Unify(a[2], m.NewBlob(s))
}

// socketOf returns the open socket that t is, or has the input stream of.
func socketOf(m *machine, t word) *socket {
	s, ok := m.Blob(m.MustBound(t)).(*socket)
	if pair, _ := termio.FindStreams(m, t); !ok && pair.In != nil {
		set := engine.Shared[openSet](m)
		set.mu.Lock()
		s, ok = set.owners[pair.In]
		set.mu.Unlock()
	}
	if !ok {
		panic(m.TypeError("socket", t))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		panic(m.ExistenceError("socket", t))
	}
	return s
}

// address returns the address that t gives, and the term of its port if it has one.
func (s *socket) address(m *machine, t word) (string, word) {
	const longestPath = 104 // of all systems, the least
	if !s.isUnix() {
		return netio.Address(m, t)
	}
	path := ioarg.MustText(m, m.MustBound(t))
	if len(path) >= longestPath {
		panic(m.RepresentationError("af_unix_name"))
	}
	return path, engine.Nil
}

func bind(m *machine, a []word) bool {
	s := socketOf(m, a[0])
	address, port := s.address(m, a[1])
	if s.isUnix() {
		m.Require(engine.WriteFiles)
	}
	local, err := s.bind(m.Context(), address)
	netio.Check(m, err)
	if bound, ok := local.(interface{ AddrPort() netip.AddrPort }); ok && port.IsVar() {
		return m.Unify(port, engine.Int(int64(bound.AddrPort().Port())))
	}
	return true
}

func (s *socket) bind(ctx context.Context, address string) (net.Addr, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.listener != nil || s.packets != nil || s.conn != nil {
		return nil, syscall.EINVAL
	}
	var config net.ListenConfig
	if s.datagram {
		packets, err := config.ListenPacket(ctx, s.network, address)
		if err != nil {
			return nil, err
		}
		s.adoptPackets(packets)
		return packets.LocalAddr(), nil
	}
	listener, err := config.Listen(ctx, s.network, address)
	if err != nil {
		return nil, err
	}
	s.listener, s.clients = listener, netio.NewInbox(listener.Accept, s)
	s.enter()
	return listener.Addr(), nil
}

func connect(m *machine, a []word) bool {
	s := socketOf(m, a[0])
	address, port := s.address(m, a[1])
	m.MustBound(port)
	dialer, err := s.dialer()
	netio.Check(m, err)
	conn, err := netio.Await(m, nil, func(ctx context.Context) (net.Conn, error) {
		return dialer.DialContext(ctx, s.network, address)
	}, func(late net.Conn) { _ = late.Close() })
	netio.Check(m, err)
	s.adopt(conn)
	return true
}

// dialer returns one that connects from the address that the socket is bound to, which it gives up.
func (s *socket) dialer() (*net.Dialer, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch listener, packets := s.listener, s.packets; {
	case s.conn != nil:
		return nil, syscall.EISCONN
	case listener != nil:
		s.listener, s.clients = nil, nil
		return &net.Dialer{LocalAddr: listener.Addr()}, listener.Close()
	case packets != nil:
		s.packets, s.arrivals = nil, nil
		return &net.Dialer{LocalAddr: packets.LocalAddr()}, packets.Close()
	}
	return &net.Dialer{}, nil
}

func (s *socket) adopt(conn net.Conn) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.conn = conn
	if packets, ok := conn.(net.PacketConn); ok && s.datagram {
		s.adoptPackets(packets)
	}
	s.applyOptions()
	s.enter()
}

func accept(m *machine, a []word) bool {
	s, client, peer := socketOf(m, a[0]), a[1], a[2]
	s.mu.Lock()
	clients := s.clients
	accepted := &socket{network: s.network, set: s.set, delay: s.delay, sendSize: s.sendSize}
	s.mu.Unlock()
	if clients == nil {
		netio.Check(m, syscall.EINVAL)
	}
	conn, err := clients.Take(m)
	netio.Check(m, err)
	accepted.adopt(conn)
	return m.Unify(client, m.NewBlob(accepted)) && m.Unify(peer, netio.PeerTerm(m, conn.RemoteAddr().String()))
}

func open(m *machine, a []word) bool {
	s := socketOf(m, a[0])
	s.mu.Lock()
	fresh := s.streams.In == nil
	switch {
	case !fresh:
	case s.conn != nil:
		s.streams = netio.Pair(s.conn, s.conn, s)
	case s.clients != nil:
		s.streams.In = s.clients.Stream
	case s.arrivals != nil:
		s.streams.In = s.arrivals.Stream
	}
	pair := s.streams
	s.mu.Unlock()
	switch {
	case pair.In == nil:
		netio.Check(m, syscall.ENOTCONN)
	case !fresh:
		panic(m.PermissionError("open", "socket", a[0]))
	}
	s.set.mu.Lock()
	s.set.owners[pair.In] = s
	s.set.mu.Unlock()
	if pair.Out == nil {
		return m.Unify(a[1], termio.NewStream(m, pair.In))
	}
	return netio.UnifyPair(m, pair, a[1], a[2])
}

func closeSocket(m *machine, a []word) bool {
	s, isSocket := m.Blob(a[0]).(*socket)
	if !isSocket {
		s = socketOf(m, a[0])
	}
	if err := s.Close(); !errors.Is(err, net.ErrClosed) { // a server may have closed its listener
		netio.Check(m, err)
	}
	return true
}
