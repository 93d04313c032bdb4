package digest

import (
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha3"
	"crypto/sha512"
	"encoding/hex"
	"hash"
	"slices"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/algorithm"
	"github.com/pl2go/pl2go/stdlib/internal/filter"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
	"github.com/pl2go/pl2go/stdlib/internal/text"
)

var hashBuiltins = []engine.Builtin{
	{Spec: "crypto_data_hash(+Text, -Hash, +Options) is det",
		Doc: "Hash, in hexadecimal, is that of Text, by algorithm(sha256), encoding(utf8) or octet, and hmac(Key). Options: algorithm, encoding, hmac.",
		Det: func(m *machine, a []word) bool {
			options := optlist.Of(m, a[2])
			h := hashOrMAC(m, options)()
			h.Write(encode(m, a[0], textEncoding(options)))
			return m.Unify(a[1], sum(m, h))
		}},
	{Spec: "crypto_data_hkdf(+Text, +Length, -Bytes, +Options) is det",
		Doc: "Bytes are a key of Length derived from Text, by algorithm(sha256), salt(Bytes), info(Text) and encoding(utf8). Options: algorithm, salt, info, encoding.",
		Det: deriveKey},
	{Spec: "crypto_context_new(-Context, +Options) is det",
		Doc: "Context is the state of a hash of nothing. Options: those of crypto_data_hash/3.",
		Det: func(m *machine, a []word) bool {
			options := optlist.Of(m, a[1])
			return m.Unify(a[0], m.NewBlob(&hashContext{newHash: hashOrMAC(m, options), encoding: textEncoding(options)}))
		}},
	{Spec: "crypto_data_context(+Text, +Context0, -Context) is det", Doc: "Context is the state after Text too. Context0 does not change.",
		Det: func(m *machine, a []word) bool {
			c := contextOf(m, a[1])
			return m.Unify(a[2], m.NewBlob(c.with(encode(m, a[0], c.encoding))))
		}},
	{Spec: "crypto_context_hash(+Context, -Hash) is det", Doc: "Hash, in hexadecimal, is that of the texts in Context.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], sum(m, contextOf(m, a[0]).resume())) }},
	{Spec: "crypto_open_hash_stream(+Stream, -Hashing, +Options) is det",
		Doc: "Hashing reads or writes through Stream and keeps a hash. Options: close_parent, those of crypto_data_hash/3.",
		Det: func(m *machine, a []word) bool {
			options := optlist.Of(m, a[2])
			d := &hashDevice{hash: hashOrMAC(m, options)()}
			if d.parent = filter.Wrap(m, a[0], options.Bool("close_parent", true)); d.parent.IsInput() {
				return m.Unify(a[1], d.parent.Input(m, d))
			}
			return m.Unify(a[1], d.parent.Output(m, d))
		}},
	{Spec: "crypto_stream_hash(+Hashing, -Hash) is det", Doc: "Hash, in hexadecimal, is that of the bytes written so far, or of those read or buffered.",
		Det: streamHash},
}

func hashNamed(m *machine, name string) func() hash.Hash {
	switch name {
	case "md5":
		return md5.New
	case "sha1":
		return sha1.New
	case "sha224":
		return sha256.New224
	case "sha256":
		return sha256.New
	case "sha384":
		return sha512.New384
	case "sha512":
		return sha512.New
	case "sha512_256":
		return sha512.New512_256
	case "sha3_224":
		return func() hash.Hash { return sha3.New224() }
	case "sha3_256":
		return func() hash.Hash { return sha3.New256() }
	case "sha3_384":
		return func() hash.Hash { return sha3.New384() }
	case "sha3_512":
		return func() hash.Hash { return sha3.New512() }
	}
	if more := algorithm.Linked(m); more != nil && more.Hashes[name] != nil {
		return more.Hashes[name]
	}
	panic(unknownAlgorithm(m, "algorithm", name))
}

// hashOrMAC acts on the options algorithm/1 and hmac/1.
func hashOrMAC(m *machine, options optlist.List) func() hash.Hash {
	newHash := hashNamed(m, chosen(m, options, "algorithm", "sha256"))
	if options.Value("hmac") == 0 {
		return newHash
	}
	key := keyBytes(m, options.Value("hmac"))
	return func() hash.Hash { return hmac.New(newHash, key) }
}

// keyBytes takes each character for a byte. A text with a character too large for that is taken as UTF-8.
func keyBytes(m *machine, t word) []byte {
	if t == 0 {
		return nil
	}
	s := text.Of(m, t)
	if bytes, ok := octets(s); ok {
		return bytes
	}
	return []byte(s)
}

func sum(m *machine, h hash.Hash) word { return m.Atom(hex.EncodeToString(h.Sum(nil))) }

func deriveKey(m *machine, a []word) bool {
	options := optlist.Of(m, a[3])
	newHash := hashNamed(m, chosen(m, options, "algorithm", "sha256"))
	info := keyBytes(m, options.Value("info"))
	key, err := hkdf.Key(newHash, encode(m, a[0], textEncoding(options)), keyBytes(m, options.Value("salt")), string(info), count(m, a[1]))
	check(m, err)
	return m.Unify(a[2], byteList(m, key))
}

// hashContext is an immutable state of a hash: a hash to clone, or else all the bytes so far.
type hashContext struct {
	newHash  func() hash.Hash
	encoding string
	state    hash.Cloner
	earlier  *hashContext
	bytes    []byte
}

func (*hashContext) BlobType() string { return "crypto_hash_context" }

func contextOf(m *machine, t word) *hashContext {
	c, ok := m.Blob(t).(*hashContext)
	if !ok {
		panic(m.Expected("crypto_hash_context", t))
	}
	return c
}

// resume returns a new hash in the state.
func (c *hashContext) resume() hash.Hash {
	if c.state != nil {
		h, _ := c.state.Clone() // it is a clone itself
		return h
	}
	var parts [][]byte
	for link := c; link != nil; link = link.earlier {
		parts = append(parts, link.bytes)
	}
	h := c.newHash()
	for _, part := range slices.Backward(parts) {
		h.Write(part)
	}
	return h
}

func (c *hashContext) with(bytes []byte) *hashContext {
	next := &hashContext{newHash: c.newHash, encoding: c.encoding}
	if c.earlier == nil {
		if h, ok := c.resume().(hash.Cloner); ok {
			if state, err := h.Clone(); err == nil {
				state.Write(bytes)
				next.state = state
				return next
			}
		}
	}
	next.earlier, next.bytes = c, bytes
	return next
}

// hashDevice is under a hashing stream. Input that may block is read on another goroutine, hence the lock.
type hashDevice struct {
	parent *filter.Parent
	mu     sync.Mutex
	hash   hash.Hash
}

func (d *hashDevice) add(bytes []byte) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.hash.Write(bytes)
}

func (d *hashDevice) Read(p []byte) (int, error) {
	d.parent.Acquire(nil)
	defer d.parent.Release()
	n, err := d.parent.Read(p)
	d.add(p[:n])
	return n, err
}

func (d *hashDevice) Write(p []byte) (int, error) {
	d.add(p)
	return d.parent.Write(p)
}

func (d *hashDevice) Close() error { return d.parent.Close() }

func streamHash(m *machine, a []word) bool {
	s := termio.Handle{Stream: termio.StreamOf(m, a[0]), Name: a[0]}
	d, ok := s.Device().(*hashDevice)
	if !ok {
		panic(m.DomainError("hash_stream", a[0]))
	}
	s.Acquire(m)
	defer s.Release()
	s.Check(m, s.Flush())
	d.mu.Lock()
	defer d.mu.Unlock()
	return m.Unify(a[1], sum(m, d.hash))
}
