// Package stdlib holds the built-in predicates and the Prolog libraries that
// every program links.
package stdlib

import (
	"embed"
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/saved"
	"github.com/pl2go/pl2go/rt/toplevel"
	"github.com/pl2go/pl2go/stdlib/internal/attvar"
	"github.com/pl2go/pl2go/stdlib/internal/clauses"
	"github.com/pl2go/pl2go/stdlib/internal/continuations"
	"github.com/pl2go/pl2go/stdlib/internal/core"
	"github.com/pl2go/pl2go/stdlib/internal/csv"
	"github.com/pl2go/pl2go/stdlib/internal/dates"
	"github.com/pl2go/pl2go/stdlib/internal/dicts"
	"github.com/pl2go/pl2go/stdlib/internal/files"
	"github.com/pl2go/pl2go/stdlib/internal/format"
	"github.com/pl2go/pl2go/stdlib/internal/grammar"
	"github.com/pl2go/pl2go/stdlib/internal/host"
	"github.com/pl2go/pl2go/stdlib/internal/json"
	"github.com/pl2go/pl2go/stdlib/internal/limits"
	"github.com/pl2go/pl2go/stdlib/internal/locales"
	"github.com/pl2go/pl2go/stdlib/internal/manual"
	"github.com/pl2go/pl2go/stdlib/internal/memfile"
	"github.com/pl2go/pl2go/stdlib/internal/numbers"
	"github.com/pl2go/pl2go/stdlib/internal/readwrite"
	"github.com/pl2go/pl2go/stdlib/internal/solutions"
	"github.com/pl2go/pl2go/stdlib/internal/sorting"
	"github.com/pl2go/pl2go/stdlib/internal/streams"
	"github.com/pl2go/pl2go/stdlib/internal/text"
	"github.com/pl2go/pl2go/stdlib/internal/tries"
)

//go:embed library
var embedded embed.FS

// optional is made by go test ./stdlib/all -run Reference -update.
//
//go:embed optional.txt
var optional string

// Library is the standard library.
var Library = &engine.Library{
	Package:    "github.com/pl2go/pl2go/stdlib",
	Sources:    engine.LibraryFolder(embedded),
	Requires:   []*engine.Library{attvar.Library},
	Hooks:      loader.Hooks,
	Extensions: append(slices.Clip(loader.Extensions), loader.Optional(optional)),
	Builtins: [][]engine.Builtin{
		clauses.Builtins,
		continuations.Builtins,
		core.Builtins,
		csv.Builtins,
		dates.Builtins,
		dicts.Builtins,
		files.Builtins,
		flags.Builtins,
		format.Builtins,
		grammar.Builtins,
		host.Builtins,
		json.Builtins,
		limits.Builtins,
		loader.Builtins,
		locales.Builtins,
		message.Builtins,
		manual.Builtins,
		memfile.Builtins,
		numbers.Builtins,
		options.Builtins,
		readwrite.Builtins,
		saved.Builtins,
		solutions.Builtins,
		sorting.Builtins,
		streams.Builtins,
		text.Builtins,
		tries.Builtins,
		toplevel.Builtins,
	},
}
