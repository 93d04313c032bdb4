// Package crypto is the whole of library(crypto): what package digest has, and
// the algorithms that Go's standard library lacks.
package crypto

import (
	"crypto/cipher"
	"embed"
	"encoding/binary"
	"hash"

	"golang.org/x/crypto/bcrypt"
	"golang.org/x/crypto/blake2b"
	"golang.org/x/crypto/blake2s"
	"golang.org/x/crypto/chacha20"
	"golang.org/x/crypto/chacha20poly1305"
	//lint:ignore SA1019 Programs ask for it by name.
	"golang.org/x/crypto/ripemd160"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/stdlib/digest"
	"github.com/pl2go/pl2go/stdlib/internal/algorithm"
)

//go:embed crypto_algorithms.pl
var sources embed.FS

// Library is what a program links to use them.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/crypto",
	Sources:  sources,
	Requires: []*engine.Library{digest.Library},
	Extensions: []engine.Extension{
		algorithms,
		loader.LinkedBy{"crypto_data_encrypt", "crypto_data_decrypt", "crypto_password_hash", "blake2b512", "blake2s256", "ripemd160"},
	},
}

// The constructors fail only for a key or a nonce of the wrong size, which the caller has checked.
var algorithms = &algorithm.Set{
	Hashes: map[string]func() hash.Hash{
		"ripemd160": ripemd160.New,
		"blake2b512": func() hash.Hash {
			h, _ := blake2b.New512(nil)
			return h
		},
		"blake2s256": func() hash.Hash {
			h, _ := blake2s.New256(nil)
			return h
		},
	},
	Ciphers: map[string]algorithm.Cipher{
		"chacha20-poly1305": {KeySize: chacha20poly1305.KeySize, IVSize: chacha20poly1305.NonceSize,
			Authenticated: func(key []byte) cipher.AEAD {
				c, _ := chacha20poly1305.New(key)
				return c
			}},
		// The initialisation vector is the block counter and then the nonce.
		"chacha20": {KeySize: chacha20.KeySize, IVSize: 4 + chacha20.NonceSize,
			Stream: func(key, iv []byte) cipher.Stream {
				c, _ := chacha20.NewUnauthenticatedCipher(key, iv[4:])
				c.SetCounter(binary.LittleEndian.Uint32(iv))
				return c
			}},
	},
	Bcrypt:      bcrypt.GenerateFromPassword,
	CheckBcrypt: func(hash, password []byte) bool { return bcrypt.CompareHashAndPassword(hash, password) == nil },
	BcryptCost:  bcrypt.Cost,
}
