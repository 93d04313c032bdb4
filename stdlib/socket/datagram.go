package socket

import (
	"context"
	"math"
	"net"
	"slices"
	"syscall"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

type datagram struct {
	data []byte
	from net.Addr
}

func (s *socket) adoptPackets(packets net.PacketConn) {
	var buffer []byte
	s.packets = packets
	s.arrivals = netio.NewInbox(func() (datagram, error) {
		if buffer == nil {
			buffer = make([]byte, math.MaxUint16)
		}
		n, from, err := packets.ReadFrom(buffer)
		return datagram{slices.Clone(buffer[:n]), from}, err
	}, s)
	s.enter()
}

// datagramSocket returns the socket of t, bound to a free port if it had none.
func datagramSocket(m *machine, t word) *socket {
	s := socketOf(m, t)
	if !s.datagram {
		panic(m.TypeError("udp_socket", t))
	}
	if _, err := s.bind(m.Context(), ""); err != syscall.EINVAL {
		netio.Check(m, err)
	}
	return s
}

func isUTF8(m *machine, encoding word) bool {
	switch m.AtomText(m.MustAtom(encoding)) {
	case "utf8", "text":
		return true
	case "octet", "iso_latin_1":
		return false
	}
	panic(m.DomainError("encoding", encoding))
}

func send(m *machine, a []word) bool {
	s := datagramSocket(m, a[0])
	data := []byte(ioarg.MustText(m, a[2]))
	if !isUTF8(m, a[1]) {
		data = netio.MustOctets(m, a[2])
	}
	address, _ := s.address(m, a[3])
	s.mu.Lock()
	conn, packets := s.conn, s.packets
	s.mu.Unlock()
	_, err := netio.Await(m, nil, func(context.Context) (int, error) {
		if conn != nil {
			return conn.Write(data)
		}
		if s.isUnix() {
			return packets.WriteTo(data, &net.UnixAddr{Net: s.network, Name: address})
		}
		to, err := net.ResolveUDPAddr(s.network, address)
		if err != nil {
			return 0, err
		}
		return packets.WriteTo(data, to)
	}, nil)
	netio.Check(m, err)
	return true
}

func receive(m *machine, a []word) bool {
	s, utf8, size, text, from := datagramSocket(m, a[0]), isUTF8(m, a[1]), m.MustInt(a[2]), a[3], a[4]
	s.mu.Lock()
	arrivals := s.arrivals
	s.mu.Unlock()
	got, err := arrivals.Take(m)
	netio.Check(m, err)
	data := got.data[:min(int64(len(got.data)), max(size, 0))]
	decoded := netio.Latin1(data)
	if utf8 {
		decoded = netio.Legible(string(data))
	}
	sender := m.Atom("af_unix")
	if udp, ok := got.from.(*net.UDPAddr); ok {
		sender = m.Struct(engine.FunctorColon, netio.IPTerm(m, udp.AddrPort().Addr()), engine.Int(int64(udp.Port)))
	}
	return m.Unify(text, m.NewString(decoded)) && m.Unify(from, sender)
}
