// Package memfile has the built-ins under library(memfile).
package memfile

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package. An Encoding that is unbound stands for the file's own.
var Builtins = []engine.Builtin{
	{Spec: "$new_memory_file(-File) is det", Doc: "File is a new, empty memory file.", Det: create},
	{Spec: "$free_memory_file(+File) is det", Doc: "Closes the stream that writes File, and drops its bytes.", Det: free},
	{Spec: "$open_memory_file(+File, +Mode, ?Encoding, -Stream) is det", Doc: "Opens File, and makes Encoding its own.", Det: open},
	{Spec: "$memory_file_text(+File, ?Encoding, -String) is det", Doc: "The bytes of File are String in Encoding.", Det: text},
	{Spec: "$memory_file_stream(+File, -Stream) is semidet", Doc: "Stream was opened on File last, and is still open.", Det: lastStream},
}

// handle is a memory file as a term. It holds nothing, since machines may share it.
type handle struct{ _ byte }

func (*handle) BlobType() string { return "memory_file" }

// fileBytes is what an empty file is charged.
const fileBytes = 192

type file struct {
	data     []byte
	encoding stream.Encoding
	stream   *stream.Stream // the one opened last, until it is closed
	charged  int64
	freed    bool
}

func (f *file) isWritten() bool { return f.stream != nil && !f.stream.IsInput() }

// files is the memory files of a machine. Its lock guards them all.
type files struct {
	mu   sync.Mutex
	byID map[*handle]*file
}

// Inherit copies the files that a program made while it loaded.
func (all *files) Inherit(frozen *files) {
	all.byID = map[*handle]*file{}
	for h, f := range frozen.byID {
		all.byID[h] = &file{data: slices.Clone(f.data), encoding: f.encoding}
	}
}

// Finalize keeps the streams that write files which are in use.
func (all *files) Finalize(_ *machine, k *engine.AtomMarks) func() {
	all.mu.Lock()
	defer all.mu.Unlock()
	for h, f := range all.byID {
		if f.isWritten() && k.Holds(h) {
			k.Blob(f.stream)
		}
	}
	return nil
}

// Reclaim frees the files that nothing can read or write.
func (all *files) Reclaim(m *machine, k *engine.AtomMarks) {
	all.mu.Lock()
	defer all.mu.Unlock()
	for h, f := range all.byID {
		if !k.Holds(h) && !(f.isWritten() && k.Holds(f.stream)) {
			all.drop(m, h)
		}
	}
}

func (all *files) drop(m *machine, h *handle) {
	f := all.byID[h]
	m.Charge(-f.charged)
	f.data, f.charged, f.freed = nil, 0, true
	delete(all.byID, h)
}

// with calls use on the file that t names, under the lock.
func with(m *machine, t word, use func(all *files, f *file)) {
	h, ok := m.Blob(t).(*handle)
	if !ok {
		panic(m.Expected("memory_file", t))
	}
	all := engine.Shared[files](m)
	all.mu.Lock()
	defer all.mu.Unlock()
	f := all.byID[h]
	if f == nil {
		panic(m.ExistenceError("memory_file", t))
	}
	use(all, f)
}

func create(m *machine, a []word) bool {
	m.Charge(fileBytes)
	m.NoteHandleBytes(fileBytes)
	all, h := engine.Shared[files](m), new(handle)
	all.mu.Lock()
	defer all.mu.Unlock()
	if all.byID == nil {
		all.byID = map[*handle]*file{}
	}
	all.byID[h] = &file{charged: fileBytes}
	return m.Unify(a[0], m.NewBlob(h))
}

func free(m *machine, a []word) bool {
	var writer *stream.Stream
	with(m, a[0], func(all *files, f *file) {
		if f.isWritten() {
			writer = f.stream
		}
		all.drop(m, m.Blob(a[0]).(*handle))
	})
	if writer != nil {
		_ = termio.Streams(m).Close(writer) // what it had left to write is dropped anyway
	}
	return true
}

func encodingOf(m *machine, t word, own stream.Encoding) stream.Encoding {
	if t.IsVar() {
		return own
	}
	encoding, known := stream.ParseEncoding(m.AtomText(m.MustAtom(t)))
	if !known {
		panic(m.DomainError("encoding", t))
	}
	return encoding
}

func mustBeIdle(m *machine, t word, f *file) {
	if f.isWritten() {
		panic(m.PermissionError("access", "memory_file", t))
	}
}

func open(m *machine, a []word) bool {
	mode := ioarg.MustText(m, a[1])
	var (
		owner   *files
		target  *file
		opened  *stream.Stream
		content []byte // a reader has its own copy, so the file may change or be freed
	)
	with(m, a[0], func(all *files, f *file) {
		mustBeIdle(m, a[0], f)
		owner, target, f.encoding = all, f, encodingOf(m, a[2], f.encoding)
		if mode == "read" {
			content = slices.Clone(f.data)
		}
	})
	term := termio.NewTransientStream(m, len(content), func(closer io.Closer) *stream.Stream {
		owner.mu.Lock()
		defer owner.mu.Unlock()
		if mode == "read" {
			opened = stream.NewInput(bytes.NewReader(content), closer, false)
			opened.ASCIIOnly = target.encoding == stream.UTF8 && !slices.ContainsFunc(content, func(b byte) bool { return b > 127 })
		} else {
			opened = stream.NewOutput(newWriter(m, owner, target, mode), closer)
		}
		opened.Encoding, opened.Binary, opened.Reposition = target.encoding, target.encoding == stream.Octet, true
		target.stream = opened
		return opened
	}, func() {
		owner.mu.Lock()
		defer owner.mu.Unlock()
		if target.stream == opened {
			target.stream = nil
		}
	})
	return m.Unify(a[3], term)
}

func text(m *machine, a []word) bool {
	var decoded strings.Builder
	with(m, a[0], func(_ *files, f *file) {
		mustBeIdle(m, a[0], f)
		m.Afford(2 * int64(len(f.data)))
		in := stream.NewInput(bytes.NewReader(f.data), nil, false)
		in.Encoding = encodingOf(m, a[1], f.encoding)
		for c, err := in.GetRune(); c != stream.EOF && err == nil; c, err = in.GetRune() {
			decoded.WriteRune(c)
		}
	})
	return m.Unify(a[2], m.NewString(decoded.String()))
}

func lastStream(m *machine, a []word) bool {
	var s *stream.Stream
	with(m, a[0], func(_ *files, f *file) { s = f.stream })
	return s != nil && m.Unify(a[1], m.NewBlob(s))
}
