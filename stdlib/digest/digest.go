// Package digest is library(md5), library(sha), library(hash_stream) and
// library(crypto), with the algorithms of Go's standard library. Package crypto adds the others.
package digest

import (
	"embed"
	"encoding/hex"
	"errors"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/algorithm"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
	"github.com/pl2go/pl2go/stdlib/internal/text"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

//go:embed *.pl
var sources embed.FS

// Library is what a program links to use them.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/digest",
	Module:   "crypto",
	Builtins: [][]engine.Builtin{hashBuiltins, passwordBuiltins, cipherBuiltins, rsaBuiltins, curveBuiltins, numberBuiltins},
	Sources:  sources,
}

// encode returns the bytes of a text in an encoding: utf8, text, octet or hex.
func encode(m *machine, t word, encoding string) []byte {
	s := text.Of(m, t)
	switch encoding {
	case "octet":
		bytes, ok := octets(s)
		if !ok {
			panic(m.RepresentationError("encoding"))
		}
		return bytes
	case "hex":
		bytes, err := hex.DecodeString(s)
		if err != nil {
			panic(m.DomainError("hex_encoding", t))
		}
		return bytes
	}
	return []byte(s)
}

func octets(s string) ([]byte, bool) {
	bytes := make([]byte, 0, len(s))
	for _, c := range s {
		if c > 0xFF {
			return nil, false
		}
		bytes = append(bytes, byte(c))
	}
	return bytes, true
}

// decode returns the string of some bytes. Where they are not UTF-8, each is a character.
func decode(m *machine, bytes []byte, encoding string) word {
	if s := string(bytes); encoding != "octet" && strings.ToValidUTF8(s, "") == s {
		return m.NewString(s)
	}
	var s strings.Builder
	for _, b := range bytes {
		s.WriteRune(rune(b))
	}
	return m.NewString(s.String())
}

func textEncoding(options optlist.List) string {
	return options.Choice("encoding", "encoding", "utf8", "octet", "text")
}

func byteList(m *machine, bytes []byte) word {
	m.Reserve(2 * len(bytes))
	list := engine.Nil
	for i := len(bytes) - 1; i >= 0; i-- {
		list = m.Cons(engine.Int(int64(bytes[i])), list)
	}
	return list
}

func hexString(m *machine, bytes []byte) word {
	return m.NewString(strings.ToUpper(hex.EncodeToString(bytes)))
}

// chosen returns the atom in an option. If that is unbound, it binds it to the default.
func chosen(m *machine, options optlist.List, name, otherwise string) string {
	if value := options.Value(name); value != 0 && m.Deref(value).IsVar() {
		m.Unify(value, m.Atom(otherwise))
		return otherwise
	}
	return options.Atom(name, otherwise)
}

// failure is an error in the form that SWI-Prolog gives those of OpenSSL.
func failure(m *machine, reason string) *engine.Exception {
	return m.Error(m.Term("ssl_error", m.Atom("00000000"), m.Atom("crypto"), m.Atom(""), m.Atom(reason)))
}

func check(m *machine, err error) {
	if err != nil {
		panic(failure(m, err.Error()))
	}
}

// unknownAlgorithm is the error for a name that no linked set of algorithms has.
func unknownAlgorithm(m *machine, domain, name string) *engine.Exception {
	if algorithm.Linked(m) != nil {
		return m.DomainError(domain, m.Atom(name))
	}
	const advice = "to link BLAKE2, RIPEMD-160, ChaCha20 and bcrypt, add :- use_module(library(crypto_algorithms)). to the program"
	return m.ErrorWith(m.Term("domain_error", m.Atom(domain), m.Atom(name)), m.Atom(advice))
}

// patiently runs a long computation on a goroutine, so that signals and time limits reach the machine meanwhile.
// If one of those ends the call, the computation runs to its end unheeded.
func patiently(m *machine, compute func() error) {
	done := make(chan error, 1)
	go func() {
		err := errors.New("the algorithm does not take these parameters")
		defer func() {
			_ = recover() // nothing else on this goroutine would keep a panic from ending the process
			done <- err
		}()
		err = compute()
	}()
	for {
		select {
		case err := <-done:
			check(m, err)
			return
		case <-m.Signalled():
		case <-m.Context().Done():
		}
		m.Poll()
	}
}
