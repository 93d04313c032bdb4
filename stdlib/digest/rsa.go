package digest

//lint:file-ignore SA1019 Programs ask for the padding of PKCS #1 by name, and it is their default.

import (
	"bytes"
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha1"
	"math"
	"math/big"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
	"github.com/pl2go/pl2go/stdlib/internal/text"
)

// maxKeyBits is OpenSSL's limit too. An operation with such a key takes about a second.
const maxKeyBits = 16384

var rsaBuiltins = []engine.Builtin{
	{Spec: "rsa_sign(+PrivateKey, +Hash, -Signature, +Options) is det",
		Doc: "Signature, in hexadecimal, signs a Hash of type(sha256) in encoding(hex), with the padding of PKCS #1. Options: type, encoding.",
		Det: func(m *machine, a []word) bool {
			options := optlist.Of(m, a[3])
			signature, err := rsa.SignPKCS1v15(nil, privateRSA(m, a[0]), signedHash(m, options), signedData(m, a[1], options))
			check(m, err)
			return m.Unify(a[2], hexString(m, signature))
		}},
	{Spec: "rsa_verify(+PublicKey, +Hash, +Signature, +Options) is semidet",
		Doc: "Signature is what rsa_sign/4 makes of Hash. Options: type, encoding.",
		Det: func(m *machine, a []word) bool {
			options := optlist.Of(m, a[3])
			err := rsa.VerifyPKCS1v15(publicRSA(m, a[0]), signedHash(m, options), signedData(m, a[1], options), encode(m, a[2], "hex"))
			if err != rsa.ErrVerification {
				check(m, err)
			}
			return err == nil
		}},
	{Spec: "rsa_public_encrypt(+PublicKey, +Text, -Encrypted, +Options) is det",
		Doc: "Encrypted is a string of bytes, by encoding(utf8) and padding(pkcs1), pkcs1_oaep or none. Options: encoding, padding.", Det: publicEncrypt},
	{Spec: "rsa_private_decrypt(+PrivateKey, +Encrypted, -Text, +Options) is det",
		Doc: "Undoes rsa_public_encrypt/4. Options: encoding, padding.", Det: privateDecrypt},
	{Spec: "rsa_private_encrypt(+PrivateKey, +Text, -Encrypted, +Options) is det",
		Doc: "Encrypted is a string of bytes, by encoding(utf8) and padding(pkcs1) or none. Options: encoding, padding.", Det: privateEncrypt},
	{Spec: "rsa_public_decrypt(+PublicKey, +Encrypted, -Text, +Options) is det",
		Doc: "Undoes rsa_private_encrypt/4. Options: encoding, padding.", Det: publicDecrypt},
}

// keyFields returns the arguments in a key such as private_key(rsa(...)).
func keyFields(m *machine, key word, side, kind string, arity int) []word {
	if !m.Is(key, engine.Functor(m.Atom(side), 1)) || !m.Is(m.Arg(key, 1), engine.Functor(m.Atom(kind), arity)) {
		if key.IsCompound() {
			key = m.FunctorOf(key).Name() // an error is printed, and must not show a secret
		}
		panic(m.Expected(side, key))
	}
	return m.Args(m.Arg(key, 1))
}

func keyNumber(m *machine, field word) *big.Int {
	digits := text.Of(m, field)
	if len(digits) <= maxKeyBits/4 {
		if n, ok := new(big.Int).SetString(digits, 16); ok && n.Sign() > 0 {
			return n
		}
	}
	panic(failure(m, "a number in the key is not hexadecimal, or is out of range"))
}

func rsaOf(m *machine, fields []word) rsa.PublicKey {
	exponent := keyNumber(m, fields[1])
	if exponent.Cmp(big.NewInt(math.MaxInt32)) > 0 {
		panic(failure(m, "the public exponent is too large"))
	}
	return rsa.PublicKey{N: keyNumber(m, fields[0]), E: int(exponent.Int64())}
}

func publicRSA(m *machine, t word) *rsa.PublicKey {
	return new(rsaOf(m, keyFields(m, t, "public_key", "rsa", 8)))
}

func privateRSA(m *machine, t word) *rsa.PrivateKey {
	fields := keyFields(m, t, "private_key", "rsa", 8)
	key := &rsa.PrivateKey{PublicKey: rsaOf(m, fields), D: keyNumber(m, fields[2])}
	if !m.Identical(m.Deref(fields[3]), m.Atom("-")) {
		key.Primes = []*big.Int{keyNumber(m, fields[3]), keyNumber(m, fields[4])}
	}
	return key
}

func signedHash(m *machine, options optlist.List) crypto.Hash {
	switch name := chosen(m, options, "type", "sha256"); name {
	case "sha1":
		return crypto.SHA1
	case "sha224":
		return crypto.SHA224
	case "sha256":
		return crypto.SHA256
	case "sha384":
		return crypto.SHA384
	case "sha512":
		return crypto.SHA512
	default:
		panic(m.DomainError("type", m.Atom(name)))
	}
}

func signedData(m *machine, t word, options optlist.List) []byte {
	return encode(m, t, options.Choice("encoding", "encoding", "hex", "octet", "utf8", "text"))
}

// unpadded raises a whole block to a power.
func unpadded(m *machine, key *rsa.PublicKey, exponent *big.Int, block []byte) []byte {
	n := new(big.Int).SetBytes(block)
	if len(block) != key.Size() || n.Cmp(key.N) >= 0 {
		panic(failure(m, "the data does not fit the size of the key"))
	}
	return n.Exp(n, exponent, key.N).FillBytes(block)
}

func publicEncrypt(m *machine, a []word) bool {
	options, key := optlist.Of(m, a[3]), publicRSA(m, a[0])
	data := encode(m, a[1], textEncoding(options))
	var err error
	switch options.Choice("padding", "padding", "pkcs1", "pkcs1_oaep", "none") {
	case "pkcs1":
		data, err = rsa.EncryptPKCS1v15(rand.Reader, key, data)
	case "pkcs1_oaep":
		data, err = rsa.EncryptOAEP(sha1.New(), rand.Reader, key, data, nil)
	default:
		data = unpadded(m, key, big.NewInt(int64(key.E)), data)
	}
	check(m, err)
	return m.Unify(a[2], decode(m, data, "octet"))
}

func privateDecrypt(m *machine, a []word) bool {
	options, key, data := optlist.Of(m, a[3]), privateRSA(m, a[0]), encode(m, a[1], "octet")
	var err error
	switch options.Choice("padding", "padding", "pkcs1", "pkcs1_oaep", "none") {
	case "pkcs1":
		data, err = rsa.DecryptPKCS1v15(nil, key, data)
	case "pkcs1_oaep":
		data, err = rsa.DecryptOAEP(sha1.New(), nil, key, data, nil)
	default:
		data = unpadded(m, &key.PublicKey, key.D, data)
	}
	check(m, err)
	return m.Unify(a[2], decode(m, data, textEncoding(options)))
}

func privateEncrypt(m *machine, a []word) bool {
	options, key := optlist.Of(m, a[3]), privateRSA(m, a[0])
	data := encode(m, a[1], textEncoding(options))
	var err error
	if options.Choice("padding", "padding", "pkcs1", "none") == "pkcs1" {
		data, err = rsa.SignPKCS1v15(nil, key, 0, data)
	} else {
		data = unpadded(m, &key.PublicKey, key.D, data)
	}
	check(m, err)
	return m.Unify(a[2], decode(m, data, "octet"))
}

func publicDecrypt(m *machine, a []word) bool {
	options, key, signature := optlist.Of(m, a[3]), publicRSA(m, a[0]), encode(m, a[1], "octet")
	data := unpadded(m, key, big.NewInt(int64(key.E)), bytes.Clone(signature))
	if options.Choice("padding", "padding", "pkcs1", "none") == "pkcs1" {
		// The text follows the padding's last byte, a zero. Go then checks the padding.
		_, data, _ = bytes.Cut(data[1:], []byte{0})
		check(m, rsa.VerifyPKCS1v15(key, 0, data, signature))
	}
	return m.Unify(a[2], decode(m, data, textEncoding(options)))
}
