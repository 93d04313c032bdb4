package ssl

import (
	"context"
	"crypto/tls"
	"errors"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

func check(m *machine, err error) {
	if err != nil {
		panic(netio.TLSError(m, err))
	}
}

func negotiate(m *machine, a []word) bool {
	c, in, out, table := settingsOf(m, a[0]), a[3], a[4], termio.Streams(m)
	plain, desk := netio.Conn{In: termio.InputOf(m, a[1]), Out: termio.OutputOf(m, a[2])}, make(netio.Desk)
	conn, err := netio.Await(m, desk, func(ctx context.Context) (*tls.Conn, error) {
		start := tls.Client
		if c.server {
			start = tls.Server
		}
		conn := start(plain, c.TLSConfig(ctx, desk, ""))
		return conn, conn.HandshakeContext(ctx)
	}, nil)
	check(m, err)
	closeBoth := func() error {
		_ = conn.Close() // its farewell is a courtesy, and the peer may have gone
		if !c.closeParent {
			return nil
		}
		err := errors.Join(table.Close(plain.Out), table.Close(plain.In))
		if errors.Is(err, stream.ErrClosed) {
			return nil
		}
		return err
	}
	return netio.UnifyPair(m, netio.Pair(conn, conn, netio.CloserFunc(closeBoth)), in, out)
}

func session(m *machine, a []word) bool {
	secure, ok := termio.StreamOf(m, a[0]).Device().(interface{ ConnectionState() tls.ConnectionState })
	if !ok || !secure.ConnectionState().HandshakeComplete {
		panic(m.DomainError("ssl_stream", a[0]))
	}
	state := secure.ConnectionState()
	properties := m.List(
		m.Term("ssl_version", engine.Int(int64(state.Version))),
		m.Term("cipher", m.NewString(tls.CipherSuiteName(state.CipherSuite))),
		m.Term("alpn_protocol", m.NewString(netio.Legible(state.NegotiatedProtocol))))
	return m.Unify(a[1], properties) && m.Unify(a[2], certificateList(m, state.PeerCertificates))
}
