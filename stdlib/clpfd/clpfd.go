// Package clpfd is the optional library of constraints over integers:
// library(clpfd), and library(bounds) and library(clp_distinct) on the same kernel.
package clpfd

import (
	"embed"
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/clpfd/internal/fd"
)

//go:embed library
var embedded embed.FS

// Library is the solver, for a program to link.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/clpfd",
	Module:   "clpfd",
	Builtins: [][]engine.Builtin{engine.WithEffects(engine.MakesAttributes, slices.Concat(fd.Builtins...))},
	Sources:  engine.LibraryFolder(embedded),
}
