// Package runtimesrc writes out the runtime that is embedded in the command, as
// a Go module that requires no other, so that the go command never goes to the
// network on its account. The modules that an optional library imports are
// required by whoever links that library: see [ModulesFor].
package runtimesrc

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/pl2go/pl2go"
	"github.com/pl2go/pl2go/cmd/pl2go/internal/atomicfile"
)

const (
	// Module is the import path of the runtime.
	Module = "github.com/pl2go/pl2go"
	// GoVersion is the oldest Go that builds it.
	GoVersion = "1.26"

	goMod = "module " + Module + "\n\ngo " + GoVersion + ".0\n"

	// The manifest is a heading, the fingerprint, and the files, one a line.
	manifestName    = "MANIFEST"
	manifestHeading = "# The pl2go runtime. Do not edit this folder: `pl2go init` rewrites the files below."
)

func eachFile(visit func(name string, content []byte) error) error {
	if err := visit("go.mod", []byte(goMod)); err != nil {
		return err
	}
	return pl2go.Runtime(visit)
}

// Fingerprint identifies the content of the runtime.
var Fingerprint = sync.OnceValue(func() string {
	hash := sha256.New()
	fmt.Fprint(hash, pl2go.GoMod)
	_ = eachFile(func(name string, content []byte) error { // neither reading nor hashing can fail
		fmt.Fprintf(hash, "%s %d\n", name, len(content))
		hash.Write(content)
		return nil
	})
	return fmt.Sprintf("%x", hash.Sum(nil)[:12])
})

// Installed returns the fingerprint of the runtime in dir, or "" if none is there.
func Installed(dir string) string {
	fingerprint, _ := readManifest(dir)
	return fingerprint
}

func readManifest(dir string) (fingerprint string, files []string) {
	text, _ := os.ReadFile(filepath.Join(dir, manifestName))
	lines := strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' || c == '\r' })
	if len(lines) < 2 || lines[0] != manifestHeading {
		return "", nil
	}
	return lines[1], lines[2:]
}

// Write makes dir hold the runtime. It writes only the files that differ, and
// removes only those that an earlier runtime left. Two processes may write the
// same runtime to one folder at once.
func Write(dir string) error {
	_, earlier := readManifest(dir)
	manifest := []byte(manifestHeading + "\n" + Fingerprint() + "\n")
	current := map[string]bool{}
	err := eachFile(func(name string, content []byte) error {
		current[name], manifest = true, append(manifest, name+"\n"...)
		return update(filepath.Join(dir, name), content)
	})
	if err != nil {
		return err
	}
	for _, name := range earlier {
		if current[name] || !filepath.IsLocal(name) {
			continue
		}
		if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		for parent := filepath.Dir(name); parent != "." && os.Remove(filepath.Join(dir, parent)) == nil; {
			parent = filepath.Dir(parent)
		}
	}
	return update(filepath.Join(dir, manifestName), manifest)
}

func update(name string, content []byte) error {
	if old, err := os.ReadFile(name); err == nil && bytes.Equal(old, content) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(name, content, 0o666)
}
