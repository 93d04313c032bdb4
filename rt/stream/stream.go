// Package stream implements Prolog's text and binary streams over Go readers
// and writers: buffering, encodings, positions, end-of-file actions and aliases.
// It opens no files itself, and knows nothing of terms.
//
// Threads share streams, so a stream's fields and methods are used only between
// [Stream.Acquire] and [Stream.Release], unless their comment says otherwise.
package stream

import (
	"errors"
	"io"
	"sync"
	"sync/atomic"
	"time"
)

// The errors that a stream adds to those of its reader or writer.
var (
	ErrClosed      = errors.New("stream is closed")
	ErrPastEnd     = errors.New("read past the end of the stream")
	ErrTimeout     = errors.New("timed out")
	ErrUnencodable = errors.New("encoding cannot represent character")
	ErrNotSeekable = errors.New("the stream cannot be repositioned")
	ErrTooLarge    = errors.New("the text is too large for the memory limit")
)

// EOFAction says what reading does once the end of the stream has been passed.
type EOFAction uint8

// The actions of ISO's eof_action option.
const (
	EOFCode EOFAction = iota
	EOFError
	EOFReset
)

// Buffering says when output reaches the writer.
type Buffering uint8

// The kinds of buffering.
const (
	BufferFull Buffering = iota
	BufferLine
	BufferNone
)

// Unencodable says what is written for a character that the encoding lacks.
type Unencodable uint8

// The treatments of such a character.
const (
	UnencodableError   Unencodable = iota // nothing: the write fails
	UnencodableProlog                     // \x3B1\
	UnencodableXML                        // &#945;
	UnencodableUnicode                    // \u03B1
)

// Position is how far a stream has got.
type Position struct {
	Chars  int64
	Line   int64 // from 1
	Column int64 // from 0; a tab moves it to the next multiple of 8
	Bytes  int64
}

// Poller lets a wait for a reader or a writer be broken off.
type Poller interface {
	// Poll is called with the stream unlocked. It ends the wait by panicking.
	Poll()
	// Doze blocks until done is closed or the timer expires, or Poll may have something to do.
	Doze(done <-chan struct{}, expired <-chan time.Time)
}

// Settings are the properties of a stream that Prolog code may change.
type Settings struct {
	Mode        string // read, write, append or update
	FileName    string
	Binary      bool
	Encoding    Encoding
	EOFAction   EOFAction
	Buffering   Buffering
	Unencodable Unencodable
	DOSNewlines bool // a line ends in a carriage return and a line feed
	BOM         bool // the stream began with a byte order mark
	ASCIIOnly   bool // its characters are known to be its bytes, whatever the encoding
	KeptOnAbort bool
	Reposition  bool
	Terminal    bool
	HasTimeout  bool
	Timeout     time.Duration // the longest wait for a device that may block
	Locale      *Locale       // nil for that of the thread that writes
}

// Stream is an input or an output stream.
type Stream struct {
	Settings
	Position Position
	Last     rune // the last character written

	// Tied, if set, is flushed before this stream waits for input or writes, so
	// that prompts show and standard output and error stay in order.
	Tied *Stream
	// Copy, if set, gets all that is fetched or written. Its failures are ignored.
	Copy io.Writer
	// Prompt is written to Tied before each line is fetched; FirstPrompt
	// replaces it once. They apply to standard input.
	Prompt, FirstPrompt string

	id     atomic.Int64
	closed atomic.Bool
	mu     sync.Mutex
	poller Poller

	reader io.Reader
	writer io.Writer
	closer io.Closer

	buf      []byte // output not yet written, or input fetched, of which next is the first unread
	next     int
	window   string    // a copy of the end of buf, once Window has been called
	mayBlock bool      // the device can wait for ever, so it is used on a goroutine
	pending  *transfer // that goroutine's work, until its result is taken
	drained  bool      // the reader has reported its end
	past     bool      // the end has been read
	err      error     // a failure that no caller has seen yet
}

// NewInput returns a UTF-8 text stream that reads from r. Closing it closes
// closer, which may be nil. With mayBlock, waits for r can time out or be broken off.
func NewInput(r io.Reader, closer io.Closer, mayBlock bool) *Stream {
	return &Stream{Settings: Settings{Mode: "read"}, Position: Position{Line: 1}, reader: r, closer: closer, mayBlock: mayBlock}
}

// NewOutput returns a fully buffered UTF-8 text stream that writes to w.
// Closing it closes closer, which may be nil.
func NewOutput(w io.Writer, closer io.Closer) *Stream {
	return &Stream{Settings: Settings{Mode: "write"}, Position: Position{Line: 1}, writer: w, closer: closer}
}

// NewBlockingOutput is NewOutput for a writer that can wait for ever, such as a
// socket. Waits for it can time out or be broken off, and closer must end them.
func NewBlockingOutput(w io.Writer, closer io.Closer) *Stream {
	s := NewOutput(w, closer)
	s.mayBlock = true
	return s
}

// Acquire locks the stream. The poller, which may be nil, can break off
// a wait. Other threads may use the stream while it waits for input.
func (s *Stream) Acquire(poller Poller) {
	s.mu.Lock()
	s.poller = poller
}

// Release unlocks the stream.
func (s *Stream) Release() {
	s.poller = nil
	s.mu.Unlock()
}

// ID returns the stream's number in its Table. It needs no lock.
func (s *Stream) ID() int64 { return s.id.Load() }

// BlobType makes a stream a term of the engine.
func (s *Stream) BlobType() string { return "stream" }

// IsInput reports whether the stream is read, not written. It needs no lock.
func (s *Stream) IsInput() bool { return s.reader != nil }

// Closed reports whether the stream has been closed. It needs no lock.
func (s *Stream) Closed() bool { return s.closed.Load() }

// Device returns the reader or writer under the stream. It needs no lock.
func (s *Stream) Device() any {
	if s.reader != nil {
		return s.reader
	}
	return s.writer
}

// Closer returns what is closed with the stream, or nil. It needs no lock.
func (s *Stream) Closer() io.Closer { return s.closer }

// Close flushes and closes the stream, which is closed even if that fails.
func (s *Stream) Close() error {
	if s.Closed() {
		return ErrClosed
	}
	err := s.Flush()
	s.closed.Store(true)
	s.buf, s.next, s.window = nil, 0, ""
	if s.pending != nil {
		s.pending.end() // wakes those who wait for it
	}
	if s.closer != nil {
		if closeErr := s.closer.Close(); err == nil {
			err = closeErr
		}
	}
	return err
}

// SeekTo moves to a byte offset, as io.Seeker does, and returns the new offset.
// The counts of lines and characters are exact again only at offset 0.
func (s *Stream) SeekTo(offset int64, whence int) (int64, error) {
	seeker, ok := s.Device().(io.Seeker)
	if !ok || s.mayBlock {
		return 0, ErrNotSeekable
	}
	if err := s.Flush(); err != nil {
		return 0, err
	}
	if whence == io.SeekCurrent {
		offset -= int64(len(s.buf) - s.next)
	}
	at, err := seeker.Seek(offset, whence)
	if err != nil {
		return 0, err
	}
	s.buf, s.next, s.window, s.drained, s.past = s.buf[:0], 0, "", false, false
	if at == 0 {
		s.Position = Position{Line: 1}
	} else if at != s.Position.Bytes {
		s.Position.Bytes, s.Position.Chars = at, at
	}
	return at, nil
}

// SetPosition goes back to a position that the stream has had.
func (s *Stream) SetPosition(p Position) error {
	if _, err := s.SeekTo(p.Bytes, io.SeekStart); err != nil {
		return err
	}
	s.Position = p
	return nil
}

// count moves the position over one character, bytes aside.
func (p *Position) count(c rune) {
	p.Chars++
	if c > '\r' {
		p.Column++
		return
	}
	p.countControl(c)
}

func (p *Position) countControl(c rune) {
	switch c {
	case '\n':
		p.Line++
		p.Column = 0
	case '\r':
		p.Column = 0
	case '\t':
		p.Column = (p.Column | 7) + 1
	case '\b':
		p.Column = max(p.Column-1, 0)
	default:
		p.Column++
	}
}

// Advance moves the position over UTF-8 text.
func (p *Position) Advance(text []byte) {
	p.Bytes += int64(len(text))
	for _, b := range text {
		if b&0xc0 != 0x80 {
			p.count(rune(b))
		}
	}
}
