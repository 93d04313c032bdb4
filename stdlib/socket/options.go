package socket

import (
	"net"
	"syscall"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

func setOption(m *machine, a []word) bool {
	s := socketOf(m, a[0])
	s.mu.Lock()
	defer s.mu.Unlock()
	if m.AtomText(m.MustAtom(a[1])) == "nodelay" {
		s.delay = !m.MustBool(a[2])
	} else {
		s.sendSize = int(m.MustInt(a[2]))
	}
	s.applyOptions()
	return true
}

// applyOptions ignores failures, since the options only tune a connection.
func (s *socket) applyOptions() {
	if tcp, ok := s.conn.(*net.TCPConn); ok && s.delay {
		_ = tcp.SetNoDelay(false)
	}
	if sized, ok := s.conn.(interface{ SetWriteBuffer(int) error }); ok && s.sendSize > 0 {
		_ = sized.SetWriteBuffer(s.sendSize)
	}
}

// control calls use with the descriptor of the system's socket.
func (s *socket) control(use func(descriptor uintptr)) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	system, ok := s.conn.(syscall.Conn)
	if !ok {
		system, ok = s.listener.(syscall.Conn)
	}
	if !ok {
		system, ok = s.packets.(syscall.Conn)
	}
	if !ok {
		return syscall.ENOTCONN
	}
	raw, err := system.SyscallConn()
	if err != nil {
		return err
	}
	return raw.Control(use)
}

func descriptor(m *machine, a []word) bool {
	var number int64
	netio.Check(m, socketOf(m, a[0]).control(func(descriptor uintptr) { number = int64(descriptor) }))
	return m.Unify(a[1], engine.Int(number))
}

func membership(m *machine, a []word) bool {
	s, join, group, local := socketOf(m, a[0]), m.MustBool(a[1]), netio.IP(m, a[2]), netio.IP(m, a[3])
	if !group.Is4() || !local.Is4() {
		netio.Check(m, syscall.EAFNOSUPPORT)
	}
	var err error
	netio.Check(m, s.control(func(descriptor uintptr) { err = setMembership(descriptor, join, group.As4(), local.As4()) }))
	netio.Check(m, err)
	return true
}
