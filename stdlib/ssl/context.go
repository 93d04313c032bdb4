package ssl

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// settings is an ssl_context. It does not change once it is a term.
type settings struct {
	server       bool
	host         string
	certificates []tls.Certificate
	trusted      *x509.CertPool // nil for the system's
	revocations  []*x509.RevocationList
	requireCRL   bool
	requirePeer  bool
	closeParent  bool
	oldest       uint16
	newest       uint16
	protocols    []string

	verifyHook, nameHook, protocolHook engine.Stored
}

func (*settings) BlobType() string { return "ssl_context" }

func (c *settings) MarkAtoms(k *engine.AtomMarks) {
	k.Cells(c.verifyHook)
	k.Cells(c.nameHook)
	k.Cells(c.protocolHook)
}

func settingsOf(m *machine, t word) *settings { return netio.MustBlob[*settings](m, "ssl_context", t) }

func makeContext(m *machine, a []word) bool {
	c := &settings{server: a[0] == m.Atom("server")}
	if !a[0].IsAtom() {
		*c = *settingsOf(m, a[0])
	}
	for o := range ioarg.Options(m, a[1], "ssl_option") {
		c.set(m, o)
	}
	return m.Unify(a[2], m.NewBlob(c))
}

func (c *settings) set(m *machine, o ioarg.Option) {
	switch o.Name {
	case "host":
		c.host = ioarg.MustText(m, o.Value)
	case "pair":
		parts := m.MustList(o.Value)
		c.certificates = append(slices.Clip(c.certificates), keyPair(m, parts[0], parts[1], parts[2]))
	case "trusted":
		c.trusted = pool(m, o.Value)
	case "revocations":
		list, err := x509.ParseRevocationList(unwrap(netio.MustOctets(m, o.Value)))
		check(m, err)
		c.revocations = append(slices.Clip(c.revocations), list)
	case "require_crl":
		c.requireCRL = o.Bool(m)
	case "peer_cert":
		c.requirePeer = o.Bool(m)
	case "close_parent":
		c.closeParent = o.Bool(m)
	case "min_protocol_version":
		c.oldest = version(m, o)
	case "max_protocol_version":
		c.newest = version(m, o)
	case "alpn_protocols":
		c.protocols = nil
		for _, name := range m.MustList(o.Value) {
			c.protocols = append(c.protocols, ioarg.MustText(m, name))
		}
	case "cert_verify_hook":
		c.verifyHook = m.Store(o.Value)
	case "sni_hook":
		c.nameHook = m.Store(o.Value)
	case "alpn_protocol_hook":
		c.protocolHook = m.Store(o.Value)
	}
}

func version(m *machine, o ioarg.Option) uint16 {
	versions := [...]uint16{tls.VersionTLS10, tls.VersionTLS10, tls.VersionTLS11, tls.VersionTLS12, tls.VersionTLS13}
	return versions[o.Choice(m, "sslv3", "tlsv1", "tlsv1_1", "tlsv1_2", "tlsv1_3")]
}

func closesParent(m *machine, a []word) bool {
	return m.Unify(a[1], engine.Bool(settingsOf(m, a[0]).closeParent))
}

// TLSConfig returns the context for package tls. Its hooks run on the machine
// that waits at the desk, until ctx is done. A client checks that its peer is
// host, unless the context names another.
func (c *settings) TLSConfig(ctx context.Context, desk netio.Desk, host string) *tls.Config {
	if c.host != "" {
		host = c.host
	}
	config := &tls.Config{
		ServerName:   host,
		Certificates: c.certificates,
		MinVersion:   c.oldest,
		MaxVersion:   c.newest,
		NextProtos:   c.protocols,
		// VerifyConnection makes the same check, and lets a hook have the last word.
		InsecureSkipVerify: true,
		VerifyConnection: func(state tls.ConnectionState) error {
			return c.verify(ctx, desk, host, state.PeerCertificates)
		},
	}
	if c.requirePeer {
		config.ClientAuth = tls.RequireAnyClientCert
	}
	if c.server && (c.nameHook != nil || c.protocolHook != nil) {
		config.GetConfigForClient = func(hello *tls.ClientHelloInfo) (*tls.Config, error) {
			chosen := c
			desk.Ask(ctx, func(m *machine) bool {
				chosen = c.forName(m, hello.ServerName).forProtocols(m, hello.SupportedProtos)
				return true
			})
			return chosen.TLSConfig(ctx, desk, ""), nil
		}
	}
	return config
}

func callHook(m *machine, hook engine.Stored, args ...word) bool {
	return m.Once(engine.AtomUser, m.Term("call", append([]word{m.Load(hook)}, args...)...))
}

func (c *settings) forName(m *machine, name string) *settings {
	if chosen := m.NewVar(); c.nameHook != nil && name != "" && callHook(m, c.nameHook, m.NewBlob(c), m.Atom(name), chosen) {
		return settingsOf(m, chosen)
	}
	return c
}

func (c *settings) forProtocols(m *machine, offered []string) *settings {
	var names []word
	for _, name := range offered {
		names = append(names, m.Atom(netio.Legible(name)))
	}
	chosen, protocol := m.NewVar(), m.NewVar()
	if c.protocolHook == nil || names == nil || !callHook(m, c.protocolHook, m.NewBlob(c), m.List(names...), chosen, protocol) {
		return c
	}
	narrowed := *settingsOf(m, chosen)
	narrowed.protocols = []string{ioarg.MustText(m, m.Deref(protocol))}
	return &narrowed
}

var (
	errRevoked   = errors.New("the certificate is revoked")
	errNoCRL     = errors.New("no list of revocations is from the certificate's issuer")
	errRefusedBy = errors.New("the certificate was refused by cert_verify_hook")
)

func (c *settings) verify(ctx context.Context, desk netio.Desk, host string, chain []*x509.Certificate) error {
	if len(chain) == 0 { // of a client that was not asked for one
		return nil
	}
	options := x509.VerifyOptions{DNSName: host, Roots: c.trusted, Intermediates: x509.NewCertPool()}
	if c.server {
		options.DNSName, options.KeyUsages = "", []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth}
	}
	for _, intermediate := range chain[1:] {
		options.Intermediates.AddCert(intermediate)
	}
	verified, err := chain[0].Verify(options)
	if err == nil && c.requireCRL {
		err = c.checkRevocation(verified[0])
	}
	if c.verifyHook != nil {
		problem := err
		accepted := desk.Ask(ctx, func(m *machine) bool {
			first := certificateTerm(m, chain[0])
			return callHook(m, c.verifyHook, m.NewBlob(c), first, certificateList(m, chain), first, m.Atom(verdict(problem)))
		})
		if accepted {
			return nil
		}
		err = errors.Join(errRefusedBy, problem)
	}
	if err != nil {
		return &tls.CertificateVerificationError{UnverifiedCertificates: chain, Err: err}
	}
	return nil
}

func (c *settings) checkRevocation(chain []*x509.Certificate) error {
	leaf, issuer, err := chain[0], chain[min(1, len(chain)-1)], errNoCRL
	for _, list := range c.revocations {
		if list.CheckSignatureFrom(issuer) != nil {
			continue
		}
		for _, entry := range list.RevokedCertificateEntries {
			if entry.SerialNumber.Cmp(leaf.SerialNumber) == 0 {
				return errRevoked
			}
		}
		err = nil
	}
	return err
}

// verdict names a certificate's problem for a hook.
func verdict(err error) string {
	if _, ok := errors.AsType[x509.HostnameError](err); ok {
		return "hostname_mismatch"
	}
	if invalid, ok := errors.AsType[x509.CertificateInvalidError](err); ok && invalid.Reason == x509.Expired {
		return "expired"
	}
	switch err {
	case nil:
		return "verified"
	case errRevoked:
		return "revoked"
	case errNoCRL:
		return "unknown_crl"
	}
	return "not_trusted"
}
