// Package unicode is library(unicode): normal forms, foldings and the properties of characters.
package unicode

import (
	"embed"

	"github.com/pl2go/pl2go/rt/engine"
)

//go:embed *.pl
var sources embed.FS

// Library is what a program links to use it.
var Library = &engine.Library{
	Package: "github.com/pl2go/pl2go/stdlib/unicode",
	Sources: sources,
	Builtins: [][]engine.Builtin{{
		{Spec: "$unicode_map(+String, +Steps, -Mapped) is det", Doc: "As unicode_map/3.", Det: unicodeMap},
		{Spec: "$unicode_properties(+Code, ?Name, -Properties) is det", Doc: "Code has Properties: all of them, or the one called Name.", Det: unicodeProperties},
	}},
}
