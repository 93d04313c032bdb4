package netio

import (
	"math"
	"net"
	"net/netip"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// IPTerm returns ip/4 or ip/8.
func IPTerm(m *machine, ip netip.Addr) word {
	var parts []word
	if ip = ip.Unmap(); ip.Is4() {
		for _, b := range ip.As4() {
			parts = append(parts, engine.Int(int64(b)))
		}
		return m.Term("ip", parts...)
	}
	bytes := ip.As16()
	for i := 0; i < len(bytes); i += 2 {
		parts = append(parts, engine.Int(int64(bytes[i])<<8|int64(bytes[i+1])))
	}
	return m.Term("ip", parts...)
}

// IP returns the address of ip/4 or ip/8.
func IP(m *machine, t word) netip.Addr {
	parts := m.Args(m.MustBound(t))
	if len(parts) != 4 && len(parts) != 8 || m.AtomText(m.FunctorOf(m.Deref(t)).Name()) != "ip" {
		panic(m.TypeError("ip", t))
	}
	var bytes []byte
	for _, part := range parts {
		n := m.MustInt(part)
		if n < 0 || n > math.MaxUint16 || len(parts) == 4 && n > math.MaxUint8 {
			panic(m.DomainError("ip", t))
		}
		if len(parts) == 8 {
			bytes = append(bytes, byte(n>>8))
		}
		bytes = append(bytes, byte(n))
	}
	ip, _ := netip.AddrFromSlice(bytes)
	return ip
}

// PeerTerm returns the IP address in Host:Port, or af_unix if the text is none.
func PeerTerm(m *machine, address string) word {
	peer, err := netip.ParseAddrPort(address)
	if err != nil {
		return m.Atom("af_unix")
	}
	return IPTerm(m, peer.Addr())
}

// Address returns Host:Port or Port as package net takes it, and the port's term. An unbound port is 0.
func Address(m *machine, t word) (address string, port word) {
	host := ""
	if port = m.Deref(t); m.Is(port, engine.FunctorColon) {
		if name := m.MustBound(m.Arg(port, 1)); name.IsCompound() {
			host = IP(m, name).String()
		} else {
			host = ioarg.MustText(m, name)
		}
		port = m.Arg(port, 2)
	}
	switch {
	case port.IsVar():
		return net.JoinHostPort(host, "0"), port
	case port.IsAtom():
		return net.JoinHostPort(host, m.AtomText(port)), port
	case !port.IsInt() || port.Int() < 0 || port.Int() > math.MaxUint16:
		panic(m.TypeError("socket_address", t))
	}
	return net.JoinHostPort(host, strconv.FormatInt(port.Int(), 10)), port
}

// Seconds returns a number of seconds, or 0 for infinite.
func Seconds(m *machine, t word) time.Duration {
	const longest = 1e9
	switch t = m.MustBound(t); {
	case m.IsNumber(t):
		return max(time.Duration(min(m.AsFloat(t), longest)*float64(time.Second)), 1)
	case t == m.Atom("infinite"), t == m.Atom("inf"):
		return 0
	}
	panic(m.TypeError("number", t))
}

// Latin1 returns the text whose characters are the bytes.
func Latin1(bytes []byte) string {
	text := make([]byte, 0, len(bytes))
	for _, b := range bytes {
		text = utf8.AppendRune(text, rune(b))
	}
	return string(text)
}

// Legible returns text that is UTF-8 as it is, and takes any other as Latin-1.
func Legible(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	return Latin1([]byte(text))
}

// Octets returns the characters of text as bytes, and whether they all fit.
func Octets(text string) ([]byte, bool) {
	bytes := make([]byte, 0, len(text))
	for _, c := range text {
		if c > math.MaxUint8 {
			return nil, false
		}
		bytes = append(bytes, byte(c))
	}
	return bytes, true
}

// MustOctets returns the characters of a text as bytes.
func MustOctets(m *machine, t word) []byte {
	bytes, ok := Octets(ioarg.MustText(m, m.Deref(t)))
	if !ok {
		panic(m.RepresentationError("encoding"))
	}
	return bytes
}

// MustBlob returns the Go value of a term that must have one of type T.
func MustBlob[T any](m *machine, typ string, t word) T {
	value, ok := m.Blob(m.Deref(t)).(T)
	if !ok {
		panic(m.Expected(typ, t))
	}
	return value
}
