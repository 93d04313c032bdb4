// Package chr is Constraint Handling Rules, library(chr): the rule compiler in
// Prolog, and the constraint store that compiled rules work on in Go.
//
// The store is made of terms on the heap, changed as by setarg/3, so
// backtracking restores it and the collector knows it.
package chr

import (
	"embed"

	"github.com/pl2go/pl2go/rt/engine"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

//go:embed chr.pl chr
var sources embed.FS

// Library is what a program links to use it.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/chr",
	Sources:  sources,
	Builtins: [][]engine.Builtin{builtins},
}

var builtins = []engine.Builtin{
	{Spec: "$chr_store(+Name, -Store) is semidet", Doc: "Store is the one that the global variable Name holds.", Det: func(m *machine, a []word) bool {
		store, ok := m.Global(a[0])
		return ok && store.IsStruct() && m.Unify(a[1], store)
	}},
	{Spec: "$chr_insert(+Suspension, +Kind, +Store) is det", Doc: "Numbers Suspension, and puts it in Store.", Effects: engine.MakesAttributes, Det: insert},
	{Spec: "$chr_remove(+Suspension, +Kind, +Store) is det", Doc: "Takes Suspension out of Store.", Det: remove},
	{Spec: "$chr_candidates(+Slot, +List, +Store, ?Key, -Suspensions) is det", Doc: "Suspensions includes all in that table whose key is identical to Key.", Det: candidates},
	{Spec: "$chr_suspensions(+Slot, +Store, -Suspensions) is det", Doc: "Suspensions includes all that are in a bag or a table, newest first.", Det: suspensions},
	{Spec: "$chr_rebind(+Watch, ?Value, +Store, -Woken) is semidet", Doc: "Passes the constraints of a bound variable on to Value, and lists those to try again.", Effects: engine.MakesAttributes, Det: rebind},
	{Spec: "$chr_unfired(+Instance) is semidet", Doc: "The propagation rule has yet to fire on these suspensions.", Det: unfired},
	{Spec: "$chr_fired(+Instance) is det", Doc: "Records that it has.", Det: fired},
	{Spec: "$chr_position(-Position) is det", Doc: "Position is that of the term being loaded.", Det: position},
	{Spec: "$chr_report(+Kind, +File, +Line, +Column, +Message) is det", Doc: "Prints a message about that place.", Det: report},
}
