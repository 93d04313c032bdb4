// Package yaml reads and writes YAML, library(yaml), with go.yaml.in/yaml.
package yaml

import (
	"embed"

	"github.com/pl2go/pl2go/rt/engine"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

//go:embed yaml.pl
var sources embed.FS

// Library is what a program links to use it.
var Library = &engine.Library{
	Package: "github.com/pl2go/pl2go/stdlib/yaml",
	Module:  "yaml",
	Sources: sources,
	Builtins: [][]engine.Builtin{{
		{Spec: "$yaml_read(+Stream, -Value) is det", Doc: "Value is the document in the rest of Stream.",
			Det: func(m *machine, a []word) bool {
				result := a[1]
				return m.Unify(result, read(m, a[0]))
			}},
		{Spec: "yaml_write(+Stream, +Value, +Options) is det", Doc: "Writes Value as a document. Options: canonical, unicode, implicit, factorize.",
			Det: func(m *machine, a []word) bool {
				write(m, a[0], a[1], a[2])
				return true
			}},
	}},
}

const (
	// maxDepth is the module's own limit for reading.
	maxDepth = 10_000
	// nodeBytes is about what a node of the module's tree takes.
	nodeBytes = 200

	standardTag = "tag:yaml.org,2002:"
)

// callHook asks yaml:tagged/3.
func callHook(m *machine, tag, text, value word) bool {
	return m.Once(m.Atom("yaml"), m.Term("tagged", tag, text, value))
}
