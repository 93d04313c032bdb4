package runtimesrc

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"

	"github.com/pl2go/pl2go"
)

// Modules are Go modules at the versions that pl2go pins, in the order of their paths.
type Modules []module.Version

// importsOfModule names the module that a pinned one imports from, in the packages that the libraries use.
var importsOfModule = map[string]string{
	"golang.org/x/crypto": "golang.org/x/sys",
	"golang.org/x/net":    "golang.org/x/text",
}

// Imports returns the import paths of a Go file, as far as it can be read.
func Imports(source []byte) (paths []string) {
	file, _ := parser.ParseFile(token.NewFileSet(), "", source, parser.ImportsOnly) // the go command reports syntax errors
	for _, spec := range file.Imports {
		if imported, err := strconv.Unquote(spec.Path.Value); err == nil {
			paths = append(paths, imported)
		}
	}
	return paths
}

// ModulesFor returns the modules that the runtime's packages among imports need.
func ModulesFor(imports []string) (needed Modules) {
	reached := map[string]bool{}
	for _, imported := range imports {
		followImports(imported, reached)
	}
	pins, _ := modfile.ParseLax("go.mod", []byte(pl2go.GoMod), nil) // the command was built from it
	wanted := map[string]bool{}
	for _, pin := range pins.Require {
		for imported := range reached {
			if within(imported, pin.Mod.Path) {
				wanted[pin.Mod.Path], wanted[importsOfModule[pin.Mod.Path]] = true, true
			}
		}
	}
	for _, pin := range pins.Require {
		if wanted[pin.Mod.Path] {
			needed = append(needed, pin.Mod)
		}
	}
	module.Sort(needed)
	return needed
}

// followImports adds what a package of stdlib imports, directly or not, to reached. No other folder imports a module.
func followImports(imported string, reached map[string]bool) {
	folder, ours := strings.CutPrefix(imported, Module+"/")
	if !ours || !within(folder, "stdlib") {
		return
	}
	files, _ := fs.Glob(pl2go.Source(), path.Join(folder, "*.go")) // a package that is not there imports nothing
	for _, name := range files {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		source, _ := fs.ReadFile(pl2go.Source(), name)
		for _, next := range Imports(source) {
			if !reached[next] {
				reached[next] = true
				followImports(next, reached)
			}
		}
	}
}

func within(name, folder string) bool { return name == folder || strings.HasPrefix(name, folder+"/") }

// Checksums returns the modules' lines of go.sum, without their line ends.
func (modules Modules) Checksums() (lines []string) {
	for line := range strings.Lines(pl2go.GoSum) {
		fields := strings.Fields(line)
		if len(fields) == 3 && slices.Contains(modules, module.Version{Path: fields[0], Version: strings.TrimSuffix(fields[1], "/go.mod")}) {
			lines = append(lines, strings.Join(fields, " "))
		}
	}
	return lines
}

// String lists the modules for a message.
func (modules Modules) String() string {
	names := make([]string, len(modules))
	for i, m := range modules {
		names[i] = m.String()
	}
	return strings.Join(names, ", ")
}
