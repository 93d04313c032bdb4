package stream

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"sync"
)

// The aliases of the standard streams.
const (
	UserInput  = "user_input"
	UserOutput = "user_output"
	UserError  = "user_error"
)

// MaxOpen is how many streams may be open at once. It is above what systems
// allow for files, and bounds the buffers of streams that are never closed.
const MaxOpen = 1 << 16

// ErrTooMany is the error for a stream beyond MaxOpen.
var ErrTooMany = errors.New("too many open streams")

// Table holds the open streams of a machine and their aliases.
// Goroutines may share it.
type Table struct {
	// Stdin, Stdout and Stderr are the streams that the standard aliases have
	// at first, and get back when another stream with such an alias is closed.
	Stdin, Stdout, Stderr *Stream

	mu      sync.RWMutex
	open    map[int64]*Stream
	aliases map[string]*Stream
	lastID  int64
}

// NewTable returns a table with the three standard streams, numbered 0 to 2.
// A nil reader is empty, and a nil writer discards.
func NewTable(stdin io.Reader, stdout, stderr io.Writer) *Table {
	t := &Table{open: map[int64]*Stream{}, lastID: -1}
	if stdin == nil {
		stdin = &Memory{}
	}
	t.Stdin = NewInput(stdin, nil, MayBlock(stdin))
	t.Stdin.EOFAction, t.Stdin.Terminal, t.Stdin.Prompt = EOFReset, isTerminal(stdin), "|: "
	t.Stdout, t.Stderr = standardOutput(stdout), standardOutput(stderr)
	t.Stdin.Tied, t.Stderr.Tied, t.Stderr.Buffering = t.Stdout, t.Stdout, BufferNone
	t.aliases = map[string]*Stream{UserInput: t.Stdin, UserOutput: t.Stdout, UserError: t.Stderr}
	for _, s := range [...]*Stream{t.Stdin, t.Stdout, t.Stderr} {
		t.add(s)
	}
	return t
}

func standardOutput(w io.Writer) *Stream {
	if w == nil {
		w = io.Discard
	}
	s := NewOutput(w, nil)
	s.Mode, s.EOFAction, s.Unencodable = "append", EOFReset, UnencodableProlog
	if s.Terminal = isTerminal(w); s.Terminal {
		s.Buffering = BufferLine
	}
	return s
}

func fileInfo(device any) fs.FileInfo {
	if file, ok := device.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil {
			return info
		}
	}
	return nil
}

// MayBlock reports whether reading r can wait without end: it is neither a
// regular file nor in memory.
func MayBlock(r io.Reader) bool {
	if info := fileInfo(r); info != nil {
		return !info.Mode().IsRegular()
	}
	_, seekable := r.(io.Seeker)
	_, sized := r.(interface{ Len() int })
	return !seekable && !sized
}

// isTerminal takes a character device that cannot seek for a terminal, which
// tells it from the null device without a system call of its own.
func isTerminal(device any) bool {
	info := fileInfo(device)
	if info == nil || info.Mode()&fs.ModeCharDevice == 0 {
		return false
	}
	seeker, ok := device.(io.Seeker)
	if !ok {
		return true
	}
	_, err := seeker.Seek(0, io.SeekCurrent)
	return err != nil
}

// Add numbers an open stream and enters it.
func (t *Table) Add(s *Stream) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.open) >= MaxOpen {
		return ErrTooMany
	}
	t.add(s)
	return nil
}

func (t *Table) add(s *Stream) {
	t.lastID++
	s.id.Store(t.lastID)
	t.open[t.lastID] = s
}

// ByID returns the open stream with this number, or nil.
func (t *Table) ByID(id int64) *Stream {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return t.open[id]
}

// ByAlias returns the stream with this alias, or nil.
func (t *Table) ByAlias(alias string) *Stream {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return t.aliases[alias]
}

// SetAlias gives s an alias, taking it from any stream that has it.
func (t *Table) SetAlias(alias string, s *Stream) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.aliases[alias] = s
}

// Aliases returns the aliases of s in alphabetical order.
func (t *Table) Aliases(s *Stream) []string {
	t.mu.RLock()
	defer t.mu.RUnlock()
	var names []string
	for name, owner := range t.aliases {
		if owner == s {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// Aliased returns the streams that have an alias, in no order.
func (t *Table) Aliased() []*Stream {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return slices.Collect(maps.Values(t.aliases))
}

// Len returns how many streams are open.
func (t *Table) Len() int {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return len(t.open)
}

// All returns the open streams, oldest first.
func (t *Table) All() []*Stream {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return slices.SortedFunc(maps.Values(t.open), func(a, b *Stream) int { return cmp.Compare(a.ID(), b.ID()) })
}

// Standard reports whether s is one of the three streams that never close.
func (t *Table) Standard(s *Stream) bool { return s == t.Stdin || s == t.Stdout || s == t.Stderr }

// Close closes s, which the caller must not have acquired, and removes it with
// its aliases. A standard stream is only flushed.
func (t *Table) Close(s *Stream) error {
	if !t.Standard(s) {
		t.Forget(s)
	}
	s.Acquire(nil)
	defer s.Release()
	if t.Standard(s) {
		return s.Flush()
	}
	return s.Close()
}

// Forget removes s with its aliases, and leaves it open.
func (t *Table) Forget(s *Stream) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.open[s.ID()] == s {
		delete(t.open, s.ID())
	}
	for name, owner := range t.aliases {
		switch {
		case owner != s:
		case name == UserInput:
			t.aliases[name] = t.Stdin
		case name == UserOutput:
			t.aliases[name] = t.Stdout
		case name == UserError:
			t.aliases[name] = t.Stderr
		default:
			delete(t.aliases, name)
		}
	}
}

// FlushAll flushes every stream and returns all the failures.
func (t *Table) FlushAll() error {
	return t.each(func(s *Stream) error {
		if s.IsInput() {
			return nil
		}
		s.Acquire(nil)
		defer s.Release()
		return s.Flush()
	})
}

// CloseAll closes every stream and returns all the failures.
func (t *Table) CloseAll() error { return t.each(t.Close) }

func (t *Table) each(act func(*Stream) error) error {
	var failures []error
	for _, s := range slices.Backward(t.All()) { // a stream may write to an older one
		if err := act(s); err != nil && err != ErrClosed {
			failures = append(failures, fmt.Errorf("cannot write to %s: %w", t.describe(s), err))
		}
	}
	return errors.Join(failures...)
}

func (t *Table) describe(s *Stream) string {
	s.Acquire(nil)
	defer s.Release()
	switch {
	case s == t.Stdout:
		return "standard output"
	case s == t.Stderr:
		return "standard error"
	case s.FileName != "":
		return s.FileName
	}
	return fmt.Sprint("stream ", s.ID())
}
