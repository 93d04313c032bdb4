package core

import (
	"crypto/sha1"
	"encoding/binary"
	"encoding/hex"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
)

const (
	hashRange = 1 << 24
	anyDepth  = engine.MaxInt
	// cyclicNodes is how much of a cyclic term is hashed.
	cyclicNodes = 256
	// quickNodes is how much of a term is hashed before it is checked for cycles.
	quickNodes = 4096
)

// encoder turns a term into bytes that are the same for its variants, in any
// machine, and for no other term.
type encoder struct {
	m         *machine
	bytes     []byte
	flush     func([]byte)
	variables map[word]int
}

// encode visits the first levels of t, and at most limit nodes. It reports whether that was enough.
func (e *encoder) encode(t word, levels, limit int64) bool {
	type visit struct {
		args   []word
		levels int64
	}
	m := e.m
	path := append(make([]visit, 0, 16), visit{[]word{t}, levels})
	for ; len(path) > 0 && levels > 0; limit-- {
		if limit == 0 {
			return false
		}
		top := &path[len(path)-1]
		t, below := m.Deref(top.args[0]), top.levels-1
		if top.args = top.args[1:]; len(top.args) == 0 {
			path = path[:len(path)-1]
		}
		e.node(t)
		if args := m.Args(t); len(args) > 0 && below > 0 {
			path = append(path, visit{args, below})
		}
		if len(e.bytes) > 4096 {
			e.flush(e.bytes)
			e.bytes = e.bytes[:0]
			m.Afford(32 * int64(len(path)))
			m.Spend(512)
		}
	}
	e.flush(e.bytes)
	return true
}

func (e *encoder) node(t word) {
	m := e.m
	e.bytes = append(e.bytes, byte(max(t.Tag(), engine.TagAttVar))) // one byte for both kinds of variable
	switch {
	case t.IsVar():
		if e.variables == nil {
			e.variables = map[word]int{}
		}
		if e.variables[t] == 0 {
			e.variables[t] = len(e.variables) + 1
		}
		e.bytes = binary.AppendUvarint(e.bytes, uint64(e.variables[t]))
	case t.IsInt():
		e.bytes = binary.AppendVarint(e.bytes, t.Int())
	case t.IsBox():
		e.bytes = binary.AppendUvarint(append(e.bytes, byte(m.Kind(t))), uint64(len(m.Raw(t))))
		for _, cell := range m.Raw(t) {
			e.bytes = binary.LittleEndian.AppendUint64(e.bytes, uint64(cell))
		}
	case !t.IsCons():
		functor := m.FunctorOf(t)
		name := m.SymbolName(functor.Name())
		e.bytes = binary.AppendUvarint(e.bytes, uint64(functor.Arity()))
		e.bytes = append(binary.AppendUvarint(e.bytes, uint64(len(name))), name...)
	}
}

// hashOf returns a hash of the first levels of t, and whether they are ground.
func hashOf(m *machine, t word, levels int64) (hash uint64, ground bool) {
	run := func(limit int64) bool {
		hash = 0xcbf29ce484222325 // FNV-1a
		var space [128]byte
		e := encoder{m: m, bytes: space[:0], flush: func(bytes []byte) {
			for _, b := range bytes {
				hash = (hash ^ uint64(b)) * 0x100000001b3
			}
		}}
		done := e.encode(t, levels, limit)
		if ground = e.variables == nil; !done {
			e.flush(e.bytes)
		}
		return done
	}
	switch {
	case run(quickNodes):
	case m.IsAcyclic(t):
		run(anyDepth)
	default:
		run(cyclicNodes)
		ground = ground && (levels != anyDepth || m.IsGround(t))
	}
	hash = (hash ^ hash>>32) * 0x9e3779b97f4a7c15
	return hash ^ hash>>32, ground
}

func termHash(m *machine, a []word) bool {
	hash, ground := hashOf(m, a[0], anyDepth)
	return !ground || m.UnifySimple(a[1], engine.Int(int64(hash%hashRange)))
}

func termHashToDepth(m *machine, a []word) bool {
	levels, size := natural(m, a[1]), natural(m, a[2])
	if size == 0 {
		panic(m.DomainError("not_less_than_one", a[2]))
	}
	hash, ground := hashOf(m, a[0], levels)
	return !ground || m.UnifySimple(a[3], engine.Int(int64(hash%uint64(size))))
}

func mustBePlainTree(m *machine, t word) {
	if !m.IsAcyclic(t) {
		panic(m.TypeError("acyclic_term", t))
	}
	if !m.EachVariable(t, func(v word) bool { return !v.IsAttVar() }) {
		panic(m.TypeError("free_of_attvar", t))
	}
}

// VariantKey returns a text that a term shares with its variants, and with no other term.
func VariantKey(m *machine, t word) string {
	mustBePlainTree(m, t)
	var key strings.Builder
	var space [128]byte
	e := encoder{m: m, bytes: space[:0], flush: func(bytes []byte) {
		if key.Write(bytes); key.Len() > len(bytes) {
			m.Afford(2 * int64(key.Len()))
		}
	}}
	e.encode(t, anyDepth, anyDepth)
	return key.String()
}

func variantHash(m *machine, a []word) bool {
	hash, _ := hashOf(m, a[0], anyDepth)
	return m.UnifySimple(a[1], engine.Int(int64(hash%hashRange)))
}

func variantSHA1(m *machine, a []word) bool {
	mustBePlainTree(m, a[0])
	digest := sha1.New()
	e := encoder{m: m, flush: func(bytes []byte) { digest.Write(bytes) }}
	e.encode(a[0], anyDepth, anyDepth)
	return m.Unify(a[1], m.Atom(hex.EncodeToString(digest.Sum(nil))))
}
