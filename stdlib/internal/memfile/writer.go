package memfile

import (
	"errors"
	"io"
	"slices"

	"github.com/pl2go/pl2go/rt/stream"
)

// writer is the device under a stream that writes a memory file.
type writer struct {
	m       *machine
	all     *files
	f       *file
	offset  int
	inserts bool
}

// newWriter is called under the lock.
func newWriter(m *machine, all *files, f *file, mode string) *writer {
	w := &writer{m: m, all: all, f: f, inserts: mode == "insert"}
	switch mode {
	case "write":
		held := min(f.charged, int64(len(f.data))) // an inherited file is not charged for
		m.Charge(-held)
		f.data, f.charged = nil, f.charged-held
	case "append":
		w.offset = len(f.data)
	}
	return w
}

// Write implements io.Writer.
func (w *writer) Write(text []byte) (int, error) {
	w.all.mu.Lock()
	defer w.all.mu.Unlock()
	f := w.f
	if f.freed {
		return len(text), nil
	}
	replaced := 0
	if !w.inserts {
		replaced = min(len(text), len(f.data)-w.offset)
	}
	grown := int64(len(text) - replaced)
	if !w.m.TryCharge(grown) {
		return 0, stream.ErrTooLarge
	}
	w.m.NoteSharedHandleBytes(grown)
	f.data, f.charged = slices.Replace(f.data, w.offset, w.offset+replaced, text...), f.charged+grown
	w.offset += len(text)
	return len(text), nil
}

// Seek implements io.Seeker, within the data.
func (w *writer) Seek(offset int64, whence int) (int64, error) {
	w.all.mu.Lock()
	defer w.all.mu.Unlock()
	switch whence {
	case io.SeekCurrent:
		offset += int64(w.offset)
	case io.SeekEnd:
		offset += int64(len(w.f.data))
	}
	if offset < 0 || offset > int64(len(w.f.data)) {
		return 0, errors.New("position outside the text")
	}
	w.offset = int(offset)
	return offset, nil
}
