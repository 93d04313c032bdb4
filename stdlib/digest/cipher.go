package digest

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/subtle"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/algorithm"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
)

const fullTag = 16

var cipherBuiltins = []engine.Builtin{
	{Spec: "crypto_data_encrypt(+Text, +Algorithm, +Key, +IV, -Encrypted, +Options) is det",
		Doc: "Encrypted is a string of bytes, by encoding(utf8), padding(block) or none, tag(-Bytes) and tag_length(16). Options: encoding, padding, tag, tag_length.",
		Det: encrypt},
	{Spec: "crypto_data_decrypt(+Encrypted, +Algorithm, +Key, +IV, -Text, +Options) is det",
		Doc: "Text is a string, by encoding(utf8), padding(block) or none, tag(+Bytes) and min_tag_length(16). Options: encoding, padding, tag, min_tag_length.",
		Det: decrypt},
}

// aesCipher returns the cipher with a name such as aes-256-gcm.
func aesCipher(name string) (c algorithm.Cipher, ok bool) {
	for _, prefix := range []struct {
		text    string
		keySize int
	}{{"aes-128-", 16}, {"aes-192-", 24}, {"aes-256-", 32}} {
		if mode, found := strings.CutPrefix(name, prefix.text); found {
			c, ok = aesMode(mode)
			c.KeySize = prefix.keySize
		}
	}
	return c, ok
}

func newAES(key []byte) cipher.Block {
	block, _ := aes.NewCipher(key) // the key's size has been checked
	return block
}

func aesMode(mode string) (c algorithm.Cipher, ok bool) {
	c.IVSize = aes.BlockSize
	switch mode {
	case "ecb":
		c.IVSize = 0
		c.Blocks = func(key, _ []byte, decrypt bool) cipher.BlockMode { return eachBlock{newAES(key), decrypt} }
	case "cbc":
		c.Blocks = func(key, iv []byte, decrypt bool) cipher.BlockMode {
			if decrypt {
				return cipher.NewCBCDecrypter(newAES(key), iv)
			}
			return cipher.NewCBCEncrypter(newAES(key), iv)
		}
	case "ctr":
		c.Stream = func(key, iv []byte) cipher.Stream { return cipher.NewCTR(newAES(key), iv) }
	case "gcm":
		c.IVSize = 12
		c.Authenticated = func(key []byte) cipher.AEAD {
			gcm, _ := cipher.NewGCM(newAES(key)) // fails only for another size of block
			return gcm
		}
	default:
		return c, false
	}
	return c, true
}

// eachBlock is the mode ECB.
type eachBlock struct {
	cipher.Block
	decrypt bool
}

func (e eachBlock) CryptBlocks(dst, src []byte) {
	for i := 0; i < len(src); i += e.BlockSize() {
		if e.decrypt {
			e.Decrypt(dst[i:], src[i:])
		} else {
			e.Encrypt(dst[i:], src[i:])
		}
	}
}

// keyed is a cipher with its key.
type keyed struct {
	algorithm.Cipher
	key, iv []byte
}

// cipherOf takes the arguments Algorithm, Key and IV.
func cipherOf(m *machine, a []word) keyed {
	name := m.AtomText(m.MustAtom(a[0]))
	c, ok := aesCipher(strings.ToLower(name))
	if more := algorithm.Linked(m); !ok && more != nil {
		c, ok = more.Ciphers[strings.ToLower(name)]
	}
	if !ok {
		panic(unknownAlgorithm(m, "cipher", name))
	}
	return keyed{c, leading(m, a[1], c.KeySize, "key"), leading(m, a[2], c.IVSize, "initialisation vector")}
}

// leading returns the first bytes of a key. OpenSSL too takes no more than it needs, and stored data may rest on that.
func leading(m *machine, t word, size int, what string) []byte {
	if size == 0 {
		return nil
	}
	all := encode(m, t, "octet")
	if len(all) < size {
		panic(failure(m, "the "+what+" is too short"))
	}
	return all[:size]
}

func isPadded(options optlist.List) bool {
	return options.Choice("padding", "padding", "block", "none") == "block"
}

func cryptBlocks(m *machine, mode cipher.BlockMode, data []byte) {
	if len(data)%mode.BlockSize() != 0 {
		panic(failure(m, "wrong final block length"))
	}
	mode.CryptBlocks(data, data)
}

func encrypt(m *machine, a []word) bool {
	options, c := optlist.Of(m, a[5]), cipherOf(m, a[1:])
	data := encode(m, a[0], textEncoding(options))
	switch {
	case c.Blocks != nil:
		mode := c.Blocks(c.key, c.iv, false)
		if padding := mode.BlockSize() - len(data)%mode.BlockSize(); isPadded(options) {
			data = append(data, bytes.Repeat([]byte{byte(padding)}, padding)...)
		}
		cryptBlocks(m, mode, data)
	case c.Stream != nil:
		c.xor(m, data)
	default:
		sealed := c.Authenticated(c.key).Seal(nil, c.iv, data, nil)
		tag := sealed[len(data):][:options.Int("tag_length", "tag_length", 1, fullTag, fullTag)]
		if wanted := options.Value("tag"); wanted != 0 && !m.Unify(wanted, byteList(m, tag)) {
			return false
		}
		data = sealed[:len(data)]
	}
	return m.Unify(a[4], decode(m, data, "octet"))
}

func decrypt(m *machine, a []word) bool {
	options, c := optlist.Of(m, a[5]), cipherOf(m, a[1:])
	data := encode(m, a[0], "octet")
	switch {
	case c.Blocks != nil:
		mode := c.Blocks(c.key, c.iv, true)
		if cryptBlocks(m, mode, data); isPadded(options) {
			data = unpad(m, data, mode.BlockSize())
		}
	case c.Stream != nil:
		c.xor(m, data)
	default:
		data = c.open(m, data, options)
	}
	return m.Unify(a[4], decode(m, data, textEncoding(options)))
}

// xor applies a stream cipher, which panics if its counter runs out.
func (c keyed) xor(m *machine, data []byte) {
	patiently(m, func() error {
		c.Stream(c.key, c.iv).XORKeyStream(data, data)
		return nil
	})
}

func unpad(m *machine, data []byte, blockSize int) []byte {
	if len(data) > 0 {
		last := data[len(data)-1:]
		if padding := int(last[0]); padding >= 1 && padding <= blockSize && bytes.HasSuffix(data, bytes.Repeat(last, padding)) {
			return data[:len(data)-padding]
		}
	}
	panic(failure(m, "bad decrypt"))
}

// open decrypts data, if its tag is right. Go's ciphers check only whole tags, so it makes the tag again:
// as these are stream ciphers, sealing the encrypted text gives the plain one.
func (c keyed) open(m *machine, data []byte, options optlist.List) []byte {
	given := options.Value("tag")
	if given == 0 {
		panic(failure(m, "this cipher needs the option tag(Bytes)"))
	}
	tag := encode(m, given, "octet")
	if len(tag) < options.Int("min_tag_length", "tag_length", 1, fullTag, fullTag) {
		panic(m.DomainError("tag_is_too_short", given))
	}
	aead := c.Authenticated(c.key)
	plain := slices.Clip(aead.Seal(nil, c.iv, data, nil)[:len(data)])
	want := aead.Seal(nil, c.iv, plain, nil)[len(data):]
	if subtle.ConstantTimeCompare(tag, want[:min(len(tag), fullTag)]) != 1 {
		panic(failure(m, "bad decrypt"))
	}
	return plain
}
