package ssl

import (
	"crypto/sha256"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

type certificate struct{ *x509.Certificate }

func (certificate) BlobType() string { return "ssl_certificate" }

func certificateTerm(m *machine, c *x509.Certificate) word { return m.NewBlob(certificate{c}) }

func certificateOf(m *machine, t word) *x509.Certificate {
	return netio.MustBlob[certificate](m, "ssl_certificate", t).Certificate
}

func certificateList(m *machine, chain []*x509.Certificate) word {
	terms := make([]word, len(chain))
	for i, c := range chain {
		terms[i] = certificateTerm(m, c)
	}
	return m.List(terms...)
}

// pool returns the certificates in a list, where the atom system stands for those that the system trusts.
func pool(m *machine, list word) *x509.CertPool {
	all, items := x509.NewCertPool(), m.MustList(list)
	for _, item := range items {
		if item == engine.AtomSystem {
			system, err := x509.SystemCertPool()
			check(m, err)
			all = system
		}
	}
	for _, item := range items {
		if item != engine.AtomSystem {
			all.AddCert(certificateOf(m, item))
		}
	}
	return all
}

func parseAll(m *machine, a []word) bool {
	var all []*x509.Certificate
	for block, rest := pem.Decode(netio.MustOctets(m, a[0])); block != nil; block, rest = pem.Decode(rest) {
		if block.Type == "CERTIFICATE" {
			parsed, err := x509.ParseCertificate(block.Bytes)
			check(m, err)
			all = append(all, parsed)
		}
	}
	return m.Unify(a[1], certificateList(m, all))
}

func certificatePEM(m *machine, a []word) bool {
	text := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificateOf(m, a[0]).Raw})
	return m.Unify(a[1], m.NewStringOfBytes(text))
}

func issuedBy(m *machine, a []word) bool {
	return certificateOf(m, a[0]).CheckSignatureFrom(certificateOf(m, a[1])) == nil
}

func verifyChain(m *machine, a []word) bool {
	_, err := certificateOf(m, a[0]).Verify(x509.VerifyOptions{
		Intermediates: pool(m, a[1]), Roots: pool(m, a[2]), KeyUsages: []x509.ExtKeyUsage{x509.ExtKeyUsageAny},
	})
	check(m, err)
	return true
}

func hexString(m *machine, data []byte) word { return m.NewString(fmt.Sprintf("%X", data)) }

func atomList(m *machine, texts []string) word {
	atoms := make([]word, len(texts))
	for i, text := range texts {
		atoms[i] = m.Atom(netio.Legible(text))
	}
	return m.List(atoms...)
}

var attributeNames = map[string]string{
	"2.5.4.3": "CN", "2.5.4.5": "serialNumber", "2.5.4.6": "C", "2.5.4.7": "L", "2.5.4.8": "ST",
	"2.5.4.10": "O", "2.5.4.11": "OU", "1.2.840.113549.1.9.1": "emailAddress",
}

func nameTerm(m *machine, name pkix.Name) word {
	var parts []word
	for _, part := range name.Names {
		key := part.Type.String()
		if known, ok := attributeNames[key]; ok {
			key = known
		}
		parts = append(parts, m.Struct(engine.FunctorEqual, m.Atom(key), m.Atom(netio.Legible(fmt.Sprint(part.Value)))))
	}
	return m.List(parts...)
}

// algorithmName returns OpenSSL's name where it differs from Go's.
func algorithmName(algorithm x509.SignatureAlgorithm) string {
	if hash, ok := strings.CutSuffix(algorithm.String(), "-RSA"); ok {
		return "RSA-" + hash
	}
	return strings.Replace(algorithm.String(), "ECDSA-", "ecdsa-with-", 1)
}

func certificateFields(m *machine, a []word) bool {
	c := certificateOf(m, a[0])
	digest := sha256.Sum256(c.Raw)
	return m.Unify(a[1], m.List(
		m.Term("subject", nameTerm(m, c.Subject)),
		m.Term("issuer", nameTerm(m, c.Issuer)),
		m.Term("version", engine.Int(int64(c.Version-1))),
		m.Term("serial", m.Atom(fmt.Sprintf("%X", c.SerialNumber.Bytes()))),
		m.Term("not_before", m.NewInt(c.NotBefore.Unix())),
		m.Term("not_after", m.NewInt(c.NotAfter.Unix())),
		m.Term("public_key", m.Term("public_key", publicKeyTerm(m, c.PublicKey))),
		m.Term("crls", atomList(m, c.CRLDistributionPoints)),
		m.Term("sans", atomList(m, c.DNSNames)),
		m.Term("signature", hexString(m, c.Signature)),
		m.Term("signature_algorithm", m.Atom(algorithmName(c.SignatureAlgorithm))),
		m.Term("hash", hexString(m, digest[:])),
		m.Term("to_be_signed", hexString(m, c.RawTBSCertificate))))
}

func revocationsTerm(m *machine, list *x509.RevocationList) word {
	var revoked []word
	for _, entry := range list.RevokedCertificateEntries {
		revoked = append(revoked, m.Term("revoked", hexString(m, entry.SerialNumber.Bytes()), m.NewInt(entry.RevocationTime.Unix())))
	}
	digest := sha256.Sum256(list.Raw)
	return m.List(
		m.Term("issuer_name", nameTerm(m, list.Issuer)),
		m.Term("signature", hexString(m, list.Signature)),
		m.Term("hash", hexString(m, digest[:])),
		m.Term("next_update", m.NewInt(list.NextUpdate.Unix())),
		m.Term("revocations", m.List(revoked...)))
}
