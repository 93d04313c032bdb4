// Package gomod readies a user's Go module for generated code.
package gomod

import (
	"errors"
	"fmt"
	"go/version"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"

	"github.com/pl2go/pl2go/cmd/pl2go/internal/runtimesrc"
)

// runtimeDir is where the runtime goes, relative to go.mod.
const runtimeDir = "./third_party/pl2go"

// ErrNone says that a folder is in no Go module.
var ErrNone = errors.New("there is no go.mod here or in any folder above")

// Module is a Go module on disk.
type Module struct {
	// Dir is the absolute path of the folder that holds go.mod.
	Dir  string
	file *modfile.File
}

// Find returns the module that dir belongs to.
func Find(dir string) (*Module, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	// Like the go command, it ignores a go.mod lying in the temporary folder itself.
	for start := dir; dir == start || dir != filepath.Clean(os.TempDir()); dir = filepath.Dir(dir) {
		name := filepath.Join(dir, "go.mod")
		if text, err := os.ReadFile(name); err == nil {
			return parse(name, text)
		}
		if dir == filepath.Dir(dir) {
			break
		}
	}
	return nil, ErrNone
}

func parse(name string, text []byte) (*Module, error) {
	file, err := modfile.Parse(name, text, nil)
	if err != nil {
		return nil, err
	}
	if file.Module == nil {
		return nil, fmt.Errorf("%s has no module line", name)
	}
	return &Module{Dir: filepath.Dir(name), file: file}, nil
}

func create(dir string) (*Module, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	// The last element names the executable; the first keeps clear of Go's own packages.
	name := strings.Trim(regexp.MustCompile(`[^\w.-]+`).ReplaceAllString(filepath.Base(dir), "-"), ".-")
	if module.CheckImportPath("example/"+name) != nil {
		name = "app"
	}
	return parse(filepath.Join(dir, "go.mod"), []byte("module example/"+name+"\n"))
}

// replacement returns what the runtime is replaced with, or "".
func (m *Module) replacement() string {
	for _, r := range m.file.Replace {
		if r.Old.Path == runtimesrc.Module {
			return r.New.Path
		}
	}
	return ""
}

func (m *Module) requirement() string {
	for _, r := range m.file.Require {
		if r.Mod.Path == runtimesrc.Module {
			return r.Mod.Version
		}
	}
	return ""
}

// ownCopy returns the folder of the runtime that [Init] has written, or "".
func (m *Module) ownCopy() string {
	dir := m.replacement()
	if !modfile.IsDirectoryPath(dir) {
		return ""
	}
	usual := dir == runtimeDir
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(m.Dir, dir)
	}
	if !usual && runtimesrc.Installed(dir) == "" {
		return ""
	}
	return dir
}

// hasRuntimeElsewhere reports whether the user has arranged for the runtime,
// with go get or a replace line of their own, or is working on pl2go itself.
func (m *Module) hasRuntimeElsewhere() bool {
	required := m.requirement()
	isTool := slices.ContainsFunc(m.file.Tool, func(t *modfile.Tool) bool { return strings.HasPrefix(t.Path, runtimesrc.Module+"/") })
	return m.file.Module.Mod.Path == runtimesrc.Module ||
		m.ownCopy() == "" && required != "" && (required != "v0.0.0" || m.replacement() != "" || isTool)
}

// UseRuntime changes go.mod, in memory, to use the runtime in dir.
// An empty dir keeps the replace line as it is.
func (m *Module) UseRuntime(dir string) error {
	var err error
	if least := runtimesrc.GoVersion + ".0"; m.file.Go == nil || version.Compare("go"+m.file.Go.Version, "go"+least) < 0 {
		err = m.file.AddGoStmt(least)
	}
	if m.requirement() == "" {
		m.file.AddNewRequire(runtimesrc.Module, "v0.0.0", false)
	}
	if dir != "" {
		err = errors.Join(err, m.file.AddReplace(runtimesrc.Module, "", dir, ""))
	}
	return err
}

// Init writes the runtime into the module that dir belongs to, or into a new
// module in dir, and points go.mod at it. It returns what to tell the user.
func Init(dir string) (report string, err error) {
	m, err := Find(dir)
	if errors.Is(err, ErrNone) {
		m, err = create(dir)
	}
	if err != nil {
		return "", err
	}
	goMod := filepath.Join(m.Dir, "go.mod")
	if m.hasRuntimeElsewhere() {
		return fmt.Sprintf("%s already provides %s, so nothing was changed", goMod, runtimesrc.Module), nil
	}
	target, replacement := m.ownCopy(), ""
	if target == "" {
		target, replacement = filepath.Join(m.Dir, runtimeDir), runtimeDir
		if entries, _ := os.ReadDir(target); len(entries) > 0 && runtimesrc.Installed(target) == "" {
			return "", fmt.Errorf("%s holds files that pl2go did not write; move them away", target)
		}
	}
	if err := m.UseRuntime(replacement); err != nil {
		return "", err
	}
	if err := runtimesrc.Write(target); err != nil {
		return "", err
	}
	added, err := m.write(m.Dir, runtimesrc.ModulesFor(m.imports()))
	report = "the runtime is in " + target
	if len(added) > 0 {
		report += "; go.mod now requires " + added.String()
	}
	return report + m.vendorReminder(), err
}

func (m *Module) vendorReminder() string {
	if _, err := os.Stat(filepath.Join(m.Dir, "vendor", "modules.txt")); err != nil {
		return ""
	}
	return "; now run `go mod vendor`"
}

// Advice says what keeps generated code from building in dir, or returns "".
func Advice(dir string) string {
	m, err := Find(dir)
	switch {
	case err == nil && m.hasRuntimeElsewhere():
		return ""
	case err != nil || m.ownCopy() == "" || m.requirement() == "" || runtimesrc.Installed(m.ownCopy()) == "":
		return "run `pl2go init` before `go build`: no Go module here has the pl2go runtime"
	case runtimesrc.Installed(m.ownCopy()) != runtimesrc.Fingerprint():
		return "run `pl2go init` before `go build`: this module has the runtime of another version of pl2go"
	}
	return ""
}
