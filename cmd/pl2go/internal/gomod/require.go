package gomod

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/semver"

	"github.com/pl2go/pl2go/cmd/pl2go/internal/atomicfile"
	"github.com/pl2go/pl2go/cmd/pl2go/internal/runtimesrc"
)

// Require makes the module around dir require what the libraries of a generated
// file need, if it has its runtime from [Init]. It returns what to tell the user, or "".
func Require(dir string, generated []byte) (report string, err error) {
	needed := runtimesrc.ModulesFor(runtimesrc.Imports(generated))
	if len(needed) == 0 {
		return "", nil
	}
	m, err := Find(dir)
	if err != nil || m.ownCopy() == "" {
		return "", err
	}
	added, err := m.write(m.Dir, needed)
	if err != nil || len(added) == 0 {
		return "", err
	}
	return "go.mod now requires " + added.String() + ", for the program's libraries" + m.vendorReminder(), nil
}

// WriteCopy writes go.mod and go.sum to another folder, with the needed modules, and returns the path of the first.
func (m *Module) WriteCopy(dir string, needed runtimesrc.Modules) (string, error) {
	_, err := m.write(dir, needed)
	return filepath.Join(dir, "go.mod"), err
}

// write writes go.mod and go.sum to dir where they differ, and returns those of the needed modules that it added or raised.
func (m *Module) write(dir string, needed runtimesrc.Modules) (added runtimesrc.Modules, err error) {
	var atPin runtimesrc.Modules
	for _, pin := range needed {
		i := slices.IndexFunc(m.file.Require, func(r *modfile.Require) bool { return r.Mod.Path == pin.Path })
		switch {
		case i < 0:
			m.file.AddNewRequire(pin.Path, pin.Version, true)
			added = append(added, pin)
		case semver.Compare(m.file.Require[i].Mod.Version, pin.Version) < 0:
			if err := m.file.AddRequire(pin.Path, pin.Version); err != nil {
				return nil, err
			}
			added = append(added, pin)
		case m.file.Require[i].Mod.Version != pin.Version:
			continue
		}
		atPin = append(atPin, pin)
	}
	if err := writeChanged(filepath.Join(dir, "go.sum"), m.checksumsWith(atPin)); err != nil {
		return nil, err
	}
	m.file.Cleanup()
	return added, writeChanged(filepath.Join(dir, "go.mod"), modfile.Format(m.file.Syntax))
}

// checksumsWith returns the text of go.sum, with the lines of some more modules.
func (m *Module) checksumsWith(modules runtimesrc.Modules) []byte {
	text, _ := os.ReadFile(filepath.Join(m.Dir, "go.sum")) // a module without requirements has none
	lines := strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' || c == '\r' })
	missing := slices.DeleteFunc(modules.Checksums(), func(line string) bool { return slices.Contains(lines, line) })
	if len(missing) == 0 {
		return text
	}
	lines = append(lines, missing...)
	slices.Sort(lines)
	return []byte(strings.Join(lines, "\n") + "\n")
}

func writeChanged(name string, content []byte) error {
	if old, _ := os.ReadFile(name); slices.Equal(old, content) {
		return nil
	}
	return atomicfile.Write(name, content, 0o666)
}

// imports returns what the module's own Go files import. It leaves out the folders that the go command does.
func (m *Module) imports() (paths []string) {
	_ = filepath.WalkDir(m.Dir, func(name string, entry fs.DirEntry, err error) error {
		switch base := filepath.Base(name); {
		case err != nil || name == m.Dir: // the go command reports what cannot be read
		case entry.IsDir():
			_, noGoMod := os.Stat(filepath.Join(name, "go.mod"))
			if noGoMod == nil || base == "testdata" || base == "vendor" || base[0] == '.' || base[0] == '_' {
				return fs.SkipDir
			}
		case filepath.Ext(base) == ".go":
			source, _ := os.ReadFile(name)
			paths = append(paths, runtimesrc.Imports(source)...)
		}
		return nil
	})
	slices.Sort(paths)
	return slices.Compact(paths)
}
