package stream

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"unicode/utf8"
)

// flushAt is how much output a fully buffered stream holds back.
const flushAt = 16 << 10

// Write implements io.Writer for UTF-8 text, which it stores in the stream's encoding.
func (s *Stream) Write(text []byte) (int, error) {
	if s.Closed() {
		return 0, ErrClosed
	}
	if s.Encoding == UTF8 && !s.DOSNewlines {
		s.buf = append(s.buf, text...)
		s.Position.Advance(text)
	} else {
		for i, c := range string(text) {
			if err := s.encode(c); err != nil {
				return i, err
			}
			s.Last = c
		}
	}
	if len(text) > 0 {
		s.Last, _ = utf8.DecodeLastRune(text)
	}
	return len(text), s.settle(s.Buffering == BufferLine && bytes.IndexByte(text, '\n') >= 0)
}

// WriteString is Write for a string.
func (s *Stream) WriteString(text string) (int, error) { return s.Write([]byte(text)) }

// PutRune writes a character.
func (s *Stream) PutRune(c rune) error {
	if s.Closed() {
		return ErrClosed
	}
	if c >= ' ' && c < utf8.RuneSelf && s.Encoding < UTF16BE {
		s.buf = append(s.buf, byte(c))
		s.Position.Bytes++
		s.Position.count(c)
	} else if err := s.encode(c); err != nil {
		return err
	}
	s.Last = c
	return s.settle(c == '\n')
}

// PutRaw writes bytes as they are.
func (s *Stream) PutRaw(data ...byte) error {
	if s.Closed() {
		return ErrClosed
	}
	s.buf = append(s.buf, data...)
	s.Position.Bytes += int64(len(data))
	for _, b := range data {
		s.Position.count(rune(b))
	}
	return s.settle(false)
}

// WriteBOM writes a byte order mark, if the encoding has one.
func (s *Stream) WriteBOM() {
	if mark, ok := s.Encoding.encode(nil, 0xfeff); ok {
		s.buf, s.BOM = append(s.buf, mark...), true
		s.Position.Bytes += int64(len(mark))
	}
}

func (s *Stream) encode(c rune) error {
	start := len(s.buf)
	if c == '\n' && s.DOSNewlines && s.Last != '\r' {
		s.buf, _ = s.Encoding.encode(s.buf, '\r')
	}
	var ok bool
	switch s.buf, ok = s.Encoding.encode(s.buf, c); {
	case ok:
	case s.Unencodable == UnencodableProlog:
		s.buf = fmt.Appendf(s.buf, `\x%X\`, c)
	case s.Unencodable == UnencodableXML:
		s.buf = fmt.Appendf(s.buf, "&#%d;", c)
	case s.Unencodable == UnencodableUnicode && c <= 0xffff:
		s.buf = fmt.Appendf(s.buf, `\u%04X`, c)
	case s.Unencodable == UnencodableUnicode:
		s.buf = fmt.Appendf(s.buf, `\U%08X`, c)
	default:
		return ErrUnencodable
	}
	s.Position.Bytes += int64(len(s.buf) - start)
	s.Position.count(c)
	return nil
}

// settle flushes after a write, if the buffering calls for it.
func (s *Stream) settle(newline bool) error {
	if len(s.buf) >= flushAt || s.Buffering == BufferNone || newline && s.Buffering == BufferLine || s.err != nil {
		return s.Flush()
	}
	return nil
}

// Flush hands buffered output to the writer. Output that the writer refuses is
// dropped, and the failure is returned exactly once. On input it does nothing.
func (s *Stream) Flush() error {
	if s.writer == nil {
		return nil
	}
	s.drain()
	return s.takeError()
}

func (s *Stream) drain() {
	if len(s.buf) == 0 {
		return
	}
	if s.Tied != nil {
		s.Tied.flushFor("", false)
	}
	if s.mayBlock {
		s.err = cmp.Or(s.err, s.send())
		return
	}
	s.copyOut(s.buf)
	n, err := s.writer.Write(s.buf)
	if err == nil && n < len(s.buf) {
		err = io.ErrShortWrite
	}
	if s.err == nil {
		s.err = err
	}
	if s.buf = s.buf[:0]; cap(s.buf) > 4*flushAt {
		s.buf = nil
	}
}

// flushFor flushes on behalf of another stream, after writing a prompt. A failure
// waits for the stream's own next use. A terminal will echo the user's line feed.
func (s *Stream) flushFor(prompt string, echoed bool) {
	s.Acquire(nil)
	defer s.Release()
	if s.Closed() {
		return
	}
	s.buf = append(s.buf, prompt...)
	s.Position.Advance([]byte(prompt))
	s.drain()
	if echoed {
		s.Position.Column = 0
	}
}

func (s *Stream) copyOut(data []byte) {
	if s.Copy != nil {
		_, _ = s.Copy.Write(data)
	}
}

func (s *Stream) takeError() error {
	err := s.err
	s.err = nil
	return err
}
