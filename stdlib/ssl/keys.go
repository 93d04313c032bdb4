package ssl

import (
	"bytes"
	"crypto"
	"crypto/ecdsa"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"io"
	"math/big"
	"strings"

	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

var (
	errNoKey    = errors.New("no private key was found")
	errPKCS8    = errors.New("encrypted PKCS #8 keys are not supported: decrypt the key, or encrypt it in the traditional form")
	errTooLarge = errors.New("a key or a certificate is larger than 16 MB")
)

const largestObject = 16 << 20

// unwrap returns the DER in the first PEM block, or data if it has none.
func unwrap(data []byte) []byte {
	if block, _ := pem.Decode(data); block != nil {
		return block.Bytes
	}
	return data
}

// keyBlock returns the first private key in PEM or DER, decrypted.
func keyBlock(data []byte, password string) (*pem.Block, error) {
	if !bytes.Contains(data, []byte("-----BEGIN")) {
		return &pem.Block{Type: "PRIVATE KEY", Bytes: data}, nil
	}
	for block, rest := pem.Decode(data); block != nil; block, rest = pem.Decode(rest) {
		switch {
		case block.Type == "ENCRYPTED PRIVATE KEY":
			return nil, errPKCS8
		case !strings.HasSuffix(block.Type, "PRIVATE KEY"):
		case block.Headers["DEK-Info"] != "":
			//lint:ignore SA1019 users have such keys, and only a local file is decrypted
			plain, err := x509.DecryptPEMBlock(block, []byte(password))
			return &pem.Block{Type: block.Type, Bytes: plain}, err
		default:
			return block, nil
		}
	}
	return nil, errNoKey
}

func keyPair(m *machine, chain, key, password word) tls.Certificate {
	block, err := keyBlock(netio.MustOctets(m, key), ioarg.MustText(m, password))
	check(m, err)
	pair, err := tls.X509KeyPair(netio.MustOctets(m, chain), pem.EncodeToMemory(block))
	check(m, err)
	return pair
}

// readEncoded reads one PEM block, so that the next can follow, or else all the DER that is left.
func readEncoded(m *machine, in termio.Handle) []byte {
	var data []byte
	reader, line := netio.Reader{M: m, In: in}, 0
	for b := []byte{0}; ; {
		if _, err := reader.Read(b); err == io.EOF {
			return data
		}
		if data = append(data, b[0]); len(data) > largestObject {
			check(m, errTooLarge)
		}
		if b[0] != '\n' {
			continue
		}
		if bytes.HasPrefix(data[line:], []byte("-----END")) && !bytes.Contains(data[line:], []byte("PARAMETERS")) {
			return data
		}
		line = len(data)
	}
}

func readObject(m *machine, a []word) bool {
	kind, password, result := m.AtomText(a[0]), ioarg.MustText(m, a[2]), a[3]
	switch data := readEncoded(m, termio.In(m, a[1])); kind {
	case "certificate":
		parsed, err := x509.ParseCertificate(unwrap(data))
		check(m, err)
		return m.Unify(result, certificateTerm(m, parsed))
	case "crl":
		list, err := x509.ParseRevocationList(unwrap(data))
		check(m, err)
		return m.Unify(result, revocationsTerm(m, list))
	case "public_key":
		key, err := x509.ParsePKIXPublicKey(unwrap(data))
		if bare, bareErr := x509.ParsePKCS1PublicKey(unwrap(data)); bareErr == nil {
			key, err = bare, nil
		}
		check(m, err)
		return m.Unify(result, m.Term("public_key", publicKeyTerm(m, key)))
	default:
		block, err := keyBlock(data, password)
		check(m, err)
		return m.Unify(result, m.Term("private_key", privateKeyTerm(m, block.Bytes)))
	}
}

// rsaTerm returns rsa/8, with - for the numbers that are not given.
func rsaTerm(m *machine, public *rsa.PublicKey, private ...*big.Int) word {
	var parts []word
	for _, n := range append([]*big.Int{public.N, big.NewInt(int64(public.E))}, private...) {
		parts = append(parts, hexString(m, n.Bytes()))
	}
	for len(parts) < 8 {
		parts = append(parts, m.Atom("-"))
	}
	return m.Term("rsa", parts...)
}

var curveNames = map[string]string{"P-224": "secp224r1", "P-256": "prime256v1", "P-384": "secp384r1", "P-521": "secp521r1"}

func curveTerm(m *machine, private word, public *ecdsa.PublicKey) word {
	point, err := public.Bytes()
	check(m, err)
	return m.Term("ec", private, hexString(m, point), m.Atom(curveNames[public.Params().Name]))
}

func publicKeyTerm(m *machine, key crypto.PublicKey) word {
	switch key := key.(type) {
	case *rsa.PublicKey:
		return rsaTerm(m, key)
	case *ecdsa.PublicKey:
		return curveTerm(m, m.Atom("-"), key)
	}
	return m.Atom("unknown_key")
}

func privateKeyTerm(m *machine, der []byte) word {
	key, err := x509.ParsePKCS8PrivateKey(der)
	if bare, bareErr := x509.ParsePKCS1PrivateKey(der); bareErr == nil {
		key, err = bare, nil
	} else if bare, bareErr := x509.ParseECPrivateKey(der); bareErr == nil {
		key, err = bare, nil
	}
	check(m, err)
	switch key := key.(type) {
	case *rsa.PrivateKey:
		return rsaTerm(m, &key.PublicKey, key.D, key.Primes[0], key.Primes[1], key.Precomputed.Dp, key.Precomputed.Dq, key.Precomputed.Qinv)
	case *ecdsa.PrivateKey:
		scalar, err := key.Bytes()
		check(m, err)
		return curveTerm(m, hexString(m, scalar), &key.PublicKey)
	}
	return m.Atom("unknown_key")
}
