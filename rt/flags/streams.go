package flags

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

func addStreams(all map[string]*definition) {
	all["encoding"].alsoStored = true
	all["encoding"].set = func(m *engine.Machine, _, value engine.Word) {
		if _, known := stream.ParseEncoding(m.AtomText(value)); !known {
			panic(m.DomainError("encoding", value))
		}
	}
	checks := []string{"loose", "false", "true"} // in the order of termio.TypeCheck
	all["stream_type_check"] = &definition{
		typ: Symbol, values: checks, alsoStored: true,
		get: func(m *engine.Machine, _ engine.Word) engine.Word { return m.Atom(checks[0]) },
		set: func(m *engine.Machine, _, value engine.Word) {
			termio.SetTypeCheck(m, termio.TypeCheck(slices.Index(checks, m.AtomText(value))))
		},
	}
}

// Encoding returns the encoding of a text file that is opened without one.
func Encoding(m *engine.Machine) stream.Encoding {
	if !IsSet(m, "encoding") {
		return stream.UTF8
	}
	encoding, _ := stream.ParseEncoding(Atom(m, "encoding"))
	return encoding
}
