package stream

import (
	"bytes"
	"io"
	"slices"
	"unicode/utf8"
)

// EOF is the character and the byte that stand for the end of a stream.
const EOF = -1

const (
	firstBuffer   = 512 // small, for the many streams over short texts
	largestBuffer = 64 << 10
)

// fill fetches more input, or learns that there is none.
func (s *Stream) fill() error {
	if s.Closed() {
		return ErrClosed
	}
	if s.err != nil {
		return s.takeError()
	}
	if s.window = ""; s.next > 0 {
		s.buf, s.next = s.buf[:copy(s.buf, s.buf[s.next:])], 0
	}
	if s.mayBlock {
		s.showPrompt()
		return s.fetch()
	}
	s.buf = slices.Grow(s.buf, min(max(firstBuffer, int(s.Position.Bytes)), largestBuffer))
	n, err := io.ReadAtLeast(s.reader, s.buf[len(s.buf):cap(s.buf)], 1)
	s.copyOut(s.buf[len(s.buf) : len(s.buf)+n])
	s.buf = s.buf[:len(s.buf)+n]
	return s.noteEnd(err)
}

func (s *Stream) noteEnd(err error) error {
	if err == io.EOF {
		s.drained = true
		return nil
	}
	return err
}

func (s *Stream) showPrompt() {
	if s.Tied == nil {
		return
	}
	prompt := s.FirstPrompt
	if prompt == "" && s.Terminal && s.Position.Column == 0 {
		prompt = s.Prompt
	}
	s.FirstPrompt = ""
	s.Tied.flushFor(prompt, s.Terminal)
}

// Past reports whether the end of the stream has been read.
func (s *Stream) Past() bool { return s.past }

// BeginRead applies the end-of-file action. PeekRune and SkipRune leave that to
// their caller; the other ways of reading call it themselves.
func (s *Stream) BeginRead() error {
	switch {
	case !s.past:
	case s.EOFAction == EOFError:
		return ErrPastEnd
	case s.EOFAction == EOFReset:
		s.past, s.drained = false, false
	}
	return nil
}

// PassEnd records that the end of the stream has been read.
func (s *Stream) PassEnd() { s.past = true }

// decodeAt returns the character that starts offset bytes into the unread input.
func (s *Stream) decodeAt(offset int) (rune, int, error) {
	c, size, err := s.decodeRawAt(offset)
	if c == '\r' && s.DOSNewlines {
		if next, nextSize, err := s.decodeRawAt(offset + size); err != nil {
			return EOF, 0, err
		} else if next == '\n' {
			return next, size + nextSize, nil
		}
	}
	return c, size, err
}

func (s *Stream) decodeRawAt(offset int) (rune, int, error) {
	for {
		if c, size := s.Encoding.decode(s.buf[min(s.next+offset, len(s.buf)):], s.drained); size > 0 || s.drained {
			return c, size, nil
		}
		if err := s.fill(); err != nil {
			return EOF, 0, err
		}
	}
}

// PeekASCII returns the next character if it is buffered, printable ASCII.
func (s *Stream) PeekASCII() (rune, bool) {
	if s.next < len(s.buf) && s.buf[s.next]-' ' < 0x60 && s.Encoding < UTF16BE {
		return rune(s.buf[s.next]), true
	}
	return 0, false
}

// SkipASCII consumes the character that PeekASCII has returned.
func (s *Stream) SkipASCII() {
	s.next++
	s.Position.Bytes++
	s.Position.Chars++
	s.Position.Column++
}

// PeekRune returns the character after the next ahead ones, or EOF, and consumes nothing.
func (s *Stream) PeekRune(ahead int) (rune, error) {
	for offset := 0; ; ahead-- {
		c, size, err := s.decodeAt(offset)
		if ahead == 0 || c == EOF {
			return c, err
		}
		offset += size
	}
}

// SkipRune consumes and returns the next character, or returns EOF.
func (s *Stream) SkipRune() (rune, error) {
	c, size, err := s.decodeAt(0)
	s.next = min(s.next+size, len(s.buf))
	s.Position.Bytes += int64(size)
	if c != EOF {
		s.Position.count(c)
	}
	return c, err
}

// GetRune reads a character, or EOF.
func (s *Stream) GetRune() (rune, error) {
	if c, ok := s.PeekASCII(); ok {
		s.SkipASCII()
		return c, nil
	}
	if err := s.BeginRead(); err != nil {
		return EOF, err
	}
	c, err := s.SkipRune()
	s.past = c == EOF && err == nil
	return c, err
}

// PeekByte returns the next byte, or EOF, and consumes nothing.
func (s *Stream) PeekByte() (int, error) {
	if err := s.BeginRead(); err != nil {
		return EOF, err
	}
	if err := s.need(1); err != nil || s.next == len(s.buf) {
		return EOF, err
	}
	return int(s.buf[s.next]), nil
}

// GetByte reads a byte, or EOF.
func (s *Stream) GetByte() (int, error) {
	b, err := s.PeekByte()
	if b == EOF {
		s.past = s.past || err == nil
		return EOF, err
	}
	s.next++
	s.Position.Bytes++
	s.Position.count(rune(b))
	return b, nil
}

// need fetches until n bytes are buffered or the input ends.
func (s *Stream) need(n int) error {
	for len(s.buf)-s.next < n && !s.drained {
		if err := s.fill(); err != nil {
			return err
		}
	}
	return nil
}

// AtEnd reports whether no input is left. It may wait to find out.
func (s *Stream) AtEnd() (bool, error) {
	if s.past && s.EOFAction == EOFReset {
		s.past, s.drained = false, false
	}
	err := s.need(1)
	return err == nil && s.next == len(s.buf), err
}

// Buffered returns how many bytes can be read without fetching more.
func (s *Stream) Buffered() int { return len(s.buf) - s.next }

// Window returns the input that is buffered, if the stream's bytes are its UTF-8
// text. That may be invalid, or end inside a character.
func (s *Stream) Window() string {
	if s.Encoding != UTF8 || s.DOSNewlines {
		return ""
	}
	if s.window == "" {
		s.window = string(s.buf[s.next:])
	}
	return s.window[len(s.window)-s.Buffered():]
}

// Consume passes the first n bytes of the Window.
func (s *Stream) Consume(n int) {
	s.Position.Advance(s.buf[s.next : s.next+n])
	s.next += n
}

// Read implements io.Reader, for the stream's undecoded bytes.
func (s *Stream) Read(p []byte) (int, error) {
	if b, err := s.PeekByte(); err != nil {
		return 0, err
	} else if b == EOF {
		return 0, io.EOF
	}
	n := copy(p, s.buf[s.next:])
	s.next += n
	s.Position.Advance(p[:n])
	return n, nil
}

// ReadUntil appends text to dst, as UTF-8, up to a character for which stop is
// true. It consumes and returns that character, or returns EOF. The error is
// ErrTooLarge if dst grows past limit bytes.
func (s *Stream) ReadUntil(dst []byte, limit int, stop func(rune) bool) ([]byte, rune, error) {
	start := len(dst)
	for len(dst) <= limit {
		c, ok := s.PeekASCII()
		if ok {
			s.SkipASCII()
		} else {
			var err error
			if c, err = s.GetRune(); c == EOF {
				s.past = s.past && len(dst) == start // text was delivered, so the end is still to be seen
				return dst, EOF, err
			}
		}
		if stop(c) {
			return dst, c, nil
		}
		dst = utf8.AppendRune(dst, c)
	}
	return dst, EOF, ErrTooLarge
}

// DetectBOM consumes a byte order mark, if one comes next, and adopts its encoding.
func (s *Stream) DetectBOM() error {
	if err := s.need(3); err != nil {
		return err
	}
	for _, e := range [...]Encoding{UTF8, UTF16BE, UTF16LE} {
		if mark, _ := e.encode(nil, 0xfeff); bytes.HasPrefix(s.buf[s.next:], mark) {
			s.Encoding, s.BOM = e, true
			s.next += len(mark)
			s.Position.Bytes += int64(len(mark))
			break
		}
	}
	return nil
}

// PeekText returns the next count characters, or as many as there are, and
// consumes nothing. The error is ErrTooLarge past limit bytes.
func (s *Stream) PeekText(count int64, limit int) (string, error) {
	var text []byte
	for offset := 0; count > 0; count-- {
		c, size, err := s.decodeAt(offset)
		if c == EOF {
			return string(text), err
		}
		if offset += size; offset > limit {
			return "", ErrTooLarge
		}
		text = utf8.AppendRune(text, c)
	}
	return string(text), nil
}

// CannotWait reports whether AtEnd would answer at once.
func (s *Stream) CannotWait() bool { return !s.mayBlock || s.drained || s.Buffered() > 0 }
