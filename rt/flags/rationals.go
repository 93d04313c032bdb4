package flags

import (
	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
)

func addRationalLimit(all map[string]*definition) {
	all["max_rational_size"] = &definition{
		alsoStored: true,
		get:        func(*engine.Machine, engine.Word) engine.Word { return 0 },
		set: func(m *engine.Machine, _, value engine.Word) {
			limit := &arith.FlagsOf(m).Rationals
			if value == m.Atom("infinite") {
				limit.Set = false
			} else if bytes := m.MustInt(value); bytes < 0 {
				panic(m.TypeError("not_less_than_zero", value))
			} else {
				limit.Set, limit.Bytes = true, bytes
			}
		},
	}
	all["max_rational_size_action"] = &definition{
		typ: Symbol, values: []string{"error", "float"}, alsoStored: true,
		get: func(*engine.Machine, engine.Word) engine.Word { return engine.AtomError },
		set: func(m *engine.Machine, _, value engine.Word) {
			arith.FlagsOf(m).Rationals.ToFloat = value != engine.AtomError
		},
	}
}
