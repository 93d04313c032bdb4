// Package algorithm is how library(crypto), which builds with Go alone, finds
// the algorithms that need another module, if a program links them.
package algorithm

import (
	"crypto/cipher"
	"hash"

	"github.com/pl2go/pl2go/rt/engine"
)

// Cipher is a symmetric cipher in one mode. It has one of the three constructors.
type Cipher struct {
	KeySize, IVSize int
	// Blocks works on whole blocks, so the text is padded.
	Blocks func(key, iv []byte, decrypt bool) cipher.BlockMode
	Stream func(key, iv []byte) cipher.Stream
	// Authenticated makes tags of 16 bytes.
	Authenticated func(key []byte) cipher.AEAD
}

// Set is some algorithms, by the names that OpenSSL gives them.
type Set struct {
	Hashes  map[string]func() hash.Hash
	Ciphers map[string]Cipher

	Bcrypt      func(password []byte, cost int) ([]byte, error)
	CheckBcrypt func(hash, password []byte) bool
	// BcryptCost fails for what is no hash of bcrypt.
	BcryptCost func(hash []byte) (int, error)
}

// ExtensionName makes a set a part of a library.
func (*Set) ExtensionName() string { return "crypto_algorithms" }

// Linked returns the set that the machine's program links, or nil.
func Linked(m *engine.Machine) *Set {
	for _, library := range m.Program().Libraries() {
		for _, extension := range library.Extensions {
			if set, ok := extension.(*Set); ok {
				return set
			}
		}
	}
	return nil
}
