package json

import (
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

const endOfInput = -1

// source gives the reader UTF-8 text a window at a time. It takes from a stream
// no more than the reader has passed, and waits for no more than the reader needs.
type source struct {
	m       *machine
	in      termio.Handle // no stream if the window is the whole text
	window  string
	next    int
	decoded bool // the window is a translation of the stream's bytes
}

// peek returns the next byte, or endOfInput.
func (s *source) peek() int {
	if s.next < len(s.window) {
		return int(s.window[s.next])
	}
	return s.refill()
}

// get is peek that passes the byte too.
func (s *source) get() int {
	c := s.peek()
	if c != endOfInput {
		s.next++
	}
	return c
}

func (s *source) refill() int {
	if s.in.Stream == nil {
		return endOfInput
	}
	s.settle()
	if atEnd, err := s.in.AtEnd(); atEnd || err != nil {
		s.in.Check(s.m, err)
		return endOfInput
	}
	s.window = s.in.Window()
	if s.decoded = s.window == ""; s.decoded {
		// No character takes more bytes than this, so all of these have arrived.
		const widest, batch = 4, 256
		s.decode(min(max(s.in.Buffered()/widest, 1), batch))
	}
	return int(s.window[0])
}

func (s *source) decode(count int) {
	text, err := s.in.PeekText(int64(count), termio.Room(s.m))
	s.in.Check(s.m, err)
	s.window, s.decoded = text, true
}

// settle takes from the stream what has been passed, and drops the window.
func (s *source) settle() {
	if s.decoded {
		for range utf8.RuneCountInString(s.window[:s.next]) {
			_, _ = s.in.SkipRune() // it is in the buffer
		}
	} else {
		s.in.Consume(s.next)
	}
	s.m.Afford(0)
	s.window, s.next = "", 0
}

// character passes the next character, which must exist.
func (s *source) character() rune {
	c, size := utf8.DecodeRuneInString(s.window[s.next:])
	if c == utf8.RuneError && size == 1 && s.in.Stream != nil { // it is cut short, or for the stream to interpret
		s.settle()
		s.decode(1)
		c, size = utf8.DecodeRuneInString(s.window)
	}
	s.next += size
	return c
}

// place returns stream(Stream, Line, Column, Offset) for what has been passed.
func (s *source) place() word {
	in := s.in.Stream
	if in == nil {
		in = stream.FromString("")
		in.Position.Advance([]byte(s.window[:s.next]))
	} else {
		s.settle()
	}
	m, at := s.m, in.Position
	return m.Term("stream", m.NewBlob(in), m.NewInt(at.Line), m.NewInt(at.Column), m.NewInt(at.Chars))
}
