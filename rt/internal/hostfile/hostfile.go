// Package hostfile writes files of the host for built-ins.
package hostfile

import (
	"io/fs"
	"os"
	"path/filepath"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

// Replace replaces a file, so that whatever happens it is either as it was or complete.
func Replace(m *engine.Machine, name string, mode fs.FileMode, parts ...string) {
	if err := replaceFile(name, mode, parts); err != nil {
		formal := m.Term("permission_error", m.Atom("write"), m.Atom("source_sink"), m.Atom(name))
		panic(m.ErrorWith(formal, m.Atom(termio.Reason(err))))
	}
}

func replaceFile(name string, mode fs.FileMode, parts []string) error {
	f, err := os.CreateTemp(filepath.Dir(name), "."+filepath.Base(name)+".*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name()) // it is gone if all went well
	defer f.Close()
	for _, part := range parts {
		if _, err := f.WriteString(part); err != nil {
			return err
		}
	}
	for _, step := range []func() error{f.Sync, f.Close, func() error { return os.Chmod(f.Name(), mode) }} {
		if err := step(); err != nil {
			return err
		}
	}
	return os.Rename(f.Name(), name)
}
