package files

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// temporaries are the names that a machine has handed out.
type temporaries struct {
	mu    sync.Mutex
	names []string
}

// Close removes the files, of which any may be gone or never have been made.
func (t *temporaries) Close() error {
	for _, name := range t.names {
		_ = os.Remove(name)
	}
	return nil
}

func temporaryName(m *machine, base, extension string) string {
	if strings.ContainsAny(base+extension, separators) {
		panic(m.DomainError("file_base_name", m.Atom(base+extension)))
	}
	directory := flags.Atom(m, "tmp_dir")
	if directory == "" {
		directory = os.TempDir()
	}
	name := filepath.ToSlash(filepath.Join(directory, fmt.Sprintf("pl2go_%s_%016x%s", base, rand.Uint64(), extension)))
	m.Charge(int64(len(name)) + 16)
	t := engine.Shared[temporaries](m)
	t.mu.Lock()
	defer t.mu.Unlock()
	t.names = append(t.names, name)
	return name
}

func tmpFile(m *machine, a []word) bool {
	return m.Unify(a[1], m.Atom(temporaryName(m, ioarg.MustText(m, a[0]), "")))
}

func tmpFileStream(m *machine, a []word) bool {
	encodingName, file, handle, extension := a[0], a[1], a[2], ""
	if a[0].IsVar() {
		encodingName, file, handle = flags.Get(m, "encoding"), a[0], a[1]
		for option := range ioarg.Options(m, a[2], "tmp_file_stream_option") {
			if option.Name == "encoding" {
				encodingName = option.Value
			} else if option.Name == "extension" && nameOf(m, option.Value) != "" {
				extension = "." + nameOf(m, option.Value)
			}
		}
	}
	binary := encodingName == m.Atom("binary")
	encoding, ok := stream.ParseEncoding(m.AtomText(m.MustAtom(encodingName)))
	if binary {
		encoding = stream.Octet
	} else if !ok {
		panic(m.DomainError("encoding", encodingName))
	}
	name := temporaryName(m, "", extension)
	opened, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	check(m, err, "create", "file", m.Atom(name))
	s := stream.NewOutput(opened, opened)
	s.FileName, s.Encoding, s.Binary = name, encoding, binary
	return m.Unify(handle, termio.NewStream(m, s)) && m.Unify(file, m.Atom(name))
}
