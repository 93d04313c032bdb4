package socket

import (
	"context"
	"net"
	"net/netip"
	"os"
	"strings"

	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

func hostAddresses(m *machine, a []word) bool {
	name, network, result := ioarg.MustText(m, a[0]), "ip", a[2]
	switch m.AtomText(m.MustAtom(a[1])) {
	case "inet":
		network = "ip4"
	case "inet6":
		network = "ip6"
	}
	found, err := netio.Await(m, nil, func(ctx context.Context) ([]netip.Addr, error) {
		return net.DefaultResolver.LookupNetIP(ctx, network, name)
	}, nil)
	netio.Check(m, err)
	terms := make([]word, len(found))
	for i, ip := range found {
		terms[i] = netio.IPTerm(m, ip)
	}
	return m.Unify(result, m.List(terms...))
}

func addressHost(m *machine, a []word) bool {
	ip, result := netio.IP(m, a[0]), a[1]
	names, err := netio.Await(m, nil, func(ctx context.Context) ([]string, error) {
		return net.DefaultResolver.LookupAddr(ctx, ip.String())
	}, nil)
	netio.Check(m, err)
	return len(names) > 0 && m.Unify(result, m.Atom(strings.TrimSuffix(names[0], ".")))
}

func hostName(m *machine, a []word) bool {
	name, err := os.Hostname()
	netio.Check(m, err)
	return m.Unify(a[0], m.Atom(name))
}

func ipName(m *machine, a []word) bool {
	if m.IsGround(a[0]) {
		return m.Unify(a[1], m.Atom(netio.IP(m, a[0]).String()))
	}
	ip, err := netip.ParseAddr(ioarg.MustText(m, m.MustBound(a[1])))
	if err != nil {
		panic(m.DomainError("ip_name", a[1]))
	}
	return m.Unify(a[0], netio.IPTerm(m, ip))
}
