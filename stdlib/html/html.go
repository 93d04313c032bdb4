// Package html is library(http/html_write) and the other parts of library(http/*)
// that make pages. None of them uses the network.
package html

import (
	"embed"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

//go:embed library
var embedded embed.FS

// Library is what a program links to write HTML.
var Library = &engine.Library{
	Package: "github.com/pl2go/pl2go/stdlib/html",
	Sources: engine.LibraryFolder(embedded),
	Builtins: [][]engine.Builtin{{
		{Spec: "$html_text(+Atomic, -Quoted) is det", Doc: "Quotes text.", Det: quoter("&<>", textEntities)},
		{Spec: "$html_attribute(+Atomic, -Quoted) is det", Doc: "Quotes the value of an attribute.", Det: quoter(`&<>"`, attributeEntities)},
		{Spec: "$html_name(+Atomic) is det", Doc: "Checks the name of an element, an attribute or an entity.", Det: checkName},
	}},
}

var (
	textEntities      = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
	attributeEntities = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")
)

func textOf(m *engine.Machine, t engine.Word) string {
	switch {
	case t.IsAtom():
		return m.AtomText(t)
	case m.IsString(t):
		return m.StringText(t)
	case m.MustBound(t).IsCompound():
		panic(m.TypeError("atomic", t))
	}
	return termio.Quoted(m, t)
}

func quoter(special string, entities *strings.Replacer) func(*engine.Machine, []engine.Word) bool {
	return func(m *engine.Machine, a []engine.Word) bool {
		text := textOf(m, a[0])
		if !strings.ContainsAny(text, special) {
			return m.Unify(a[1], a[0])
		}
		m.Afford(int64(len("&quot;") * len(text)))
		return m.Unify(a[1], m.Atom(entities.Replace(text)))
	}
}

// checkName refuses what would end the tag, or start another attribute.
func checkName(m *engine.Machine, a []engine.Word) bool {
	if name := textOf(m, a[0]); name == "" || strings.ContainsAny(name, " \t\n\f\r\"'<>/=&") {
		panic(m.DomainError("html_name", a[0]))
	}
	return true
}
