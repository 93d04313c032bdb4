package saved

import (
	"bytes"
	"fmt"
	"os"
	"runtime"

	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/loader"
)

// stateMark is in every executable. The copy that heads a saved state has a 1
// for its last byte, so no other spends time on looking for one, and a state that
// has lost its end is not taken for the plain executable. It is a variable only
// to keep the Go compiler from working out that byte.
var stateMark = "pl2go: a saved state is attached: 0"

// canMark is false where an executable is signed, and will not run if a byte of it changes.
const canMark = runtime.GOOS != "darwin"

func isMarked() bool { return stateMark[len(stateMark)-1] != '0' }

// executableHead returns an executable, by default the running one, made ready for a saved state to follow it.
func executableHead(m *machine, name string) string {
	if name == "" {
		name, _ = os.Executable() // if it is unknown, reading it fails
	}
	content := loader.ReadFile(m, name)
	if data, err := image.Unwrap(content); err == nil {
		content = content[:len(content)-image.TrailerSize-len(data)]
	}
	prefix, found := []byte(stateMark[:len(stateMark)-1]), false
	for rest := content; ; {
		_, after, ok := bytes.Cut(rest, prefix)
		if !ok || len(after) == 0 {
			break
		}
		if rest, found = after, true; canMark {
			after[0] = '1'
		}
	}
	if !found {
		panic(m.ErrorWith(m.Term("domain_error", m.Atom("emulator"), m.Atom(name)), m.Atom("pl2go did not make it")))
	}
	return string(content)
}

// Attached returns the image of the saved state that the running executable is, or "" if it is none.
func Attached() (string, error) {
	if canMark && !isMarked() {
		return "", nil
	}
	name, err := os.Executable()
	var data string
	if err == nil {
		data, err = readAttached(name)
	}
	if err != nil {
		return "", fmt.Errorf("cannot run the saved state %s: %w", name, err)
	}
	return data, nil
}

func readAttached(name string) (string, error) {
	f, err := os.Open(name)
	if err != nil {
		return "", err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return "", err
	}
	end := func(size int64) ([]byte, error) {
		content := make([]byte, size)
		_, err := f.ReadAt(content, info.Size()-size)
		return content, err
	}
	trailer, err := end(int64(image.TrailerSize))
	if err != nil || !canMark && !image.IsContainer(trailer) {
		return "", err
	}
	length, err := image.Length(string(trailer), info.Size())
	if err != nil {
		return "", err
	}
	content, err := end(length + int64(image.TrailerSize))
	if err != nil {
		return "", err
	}
	return image.Unwrap(content)
}
