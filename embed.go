// Package pl2go holds the source of the runtime, for the pl2go command to write
// out. Go programs that call Prolog import github.com/pl2go/pl2go/rt/prolog.
package pl2go

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:embed frontend ir rt stdlib
var source embed.FS

// GoMod and GoSum pin the modules that optional libraries use.
var (
	//go:embed go.mod
	GoMod string
	//go:embed go.sum
	GoSum string
)

// Source returns the runtime's folders, tests included.
func Source() fs.FS { return source }

// Runtime calls visit with each file that a generated program may be built
// from, in the order of their paths. Tests are left out.
func Runtime(visit func(name string, content []byte) error) error {
	return fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path.Base(name) == "testdata":
			return fs.SkipDir
		case entry.IsDir() || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		content, err := source.ReadFile(name)
		if err != nil {
			return err
		}
		return visit(name, content)
	})
}
