package sgml

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// place is a position in a document. The offset counts what the stream does: bytes or characters.
type place struct{ line, column, offset int }

// input reads a stream as UTF-8, a piece at a time. A piece ends at a ">", so
// that nothing after the last tag wanted is taken from the stream, or waited for.
type input struct {
	stream *stream.Stream
	// left is how many characters content_length/1 still allows, if it is not negative.
	left int
	// decoder is for a stream of bytes that are not UTF-8.
	decoder     *encoding.Decoder
	countsBytes bool

	buffer, piece []byte // piece is what is unread
	total         int
	at            place
	afterReturn   bool
}

func (in *input) isBytes() bool { return in.stream.Encoding == stream.Octet }

// detectUnicode lets a byte order mark, or a "<" in UTF-16, set the encoding of a stream of bytes.
func (in *input) detectUnicode(m *machine) {
	s := termio.Handle{Stream: in.stream}
	s.Acquire(m)
	defer s.Release()
	if !in.isBytes() || in.left >= 0 {
		return
	}
	start, err := s.PeekText(2, utf8.UTFMax*2)
	s.Check(m, err)
	switch start {
	case "<\x00":
		s.Encoding = stream.UTF16LE
	case "\x00<":
		s.Encoding = stream.UTF16BE
	case "\u00ef\u00bb", "\u00ff\u00fe", "\u00fe\u00ff":
		s.Check(m, s.DetectBOM())
	}
}

// read returns the text up to and with the character last, undecoded. It is valid until the next call.
func (in *input) read(m *machine, last rune, limit int) []byte {
	if in.left == 0 {
		return nil
	}
	s := termio.Handle{Stream: in.stream}
	s.Acquire(m)
	defer s.Release()
	text, stop, err := s.ReadUntil(in.buffer[:0], limit, func(c rune) bool {
		in.left--
		return c == last || in.left == 0
	})
	s.Check(m, err)
	if stop == stream.EOF {
		in.left = 0
	} else {
		text = utf8.AppendRune(text, stop)
	}
	in.buffer = text
	in.total += len(text)
	if in.isBytes() {
		return narrowed(text)
	}
	return text
}

// narrowed turns characters below 256 into those bytes, in place.
func narrowed(text []byte) []byte {
	n := 0
	for i := 0; i < len(text); n++ {
		c, size := rune(text[i]), 1
		if c >= utf8.RuneSelf {
			c, size = utf8.DecodeRune(text[i:])
		}
		text[n] = byte(c)
		i += size
	}
	return text[:n]
}

// setEncoding says what the bytes mean, and reports whether it knows the name. A stream of characters keeps its own encoding.
func (in *input) setEncoding(name string) bool {
	e, canonical := charset.Lookup(strings.ReplaceAll(name, "iso_latin_1", "latin1"))
	switch {
	case !in.isBytes():
		return true
	case e == nil:
		return false
	case strings.HasPrefix(canonical, "utf-"): // the name could not have been read if the text were in UTF-16
		in.decoder = nil
	default:
		in.decoder = e.NewDecoder()
	}
	in.countsBytes = in.decoder == nil
	return true
}

// decoded returns text in UTF-8. Where nothing names an encoding and text is not UTF-8, guess takes it for Windows-1252.
func (in *input) decoded(text []byte, guess bool) []byte {
	decoder := in.decoder
	if decoder == nil && guess && !utf8.Valid(text) {
		decoder = charmap.Windows1252.NewDecoder()
	}
	if decoder != nil {
		text, _ = decoder.Bytes(text) // a byte with no meaning becomes U+FFFD
	}
	return text
}

// pass moves the position over a byte.
func (in *input) pass(b byte) {
	switch {
	case b == '\n' && in.afterReturn:
	case b == '\n' || b == '\r':
		in.at.line, in.at.column = in.at.line+1, 0
	case utf8.RuneStart(b):
		in.at.column++
	case !in.countsBytes:
		return
	}
	in.afterReturn = b == '\r'
	in.at.offset++
}

// skip passes the first n bytes of the piece.
func (in *input) skip(n int) {
	for _, b := range in.piece[:n] {
		in.pass(b)
	}
	in.piece = in.piece[n:]
}

var (
	xmlDeclaration   = regexp.MustCompile(`^\s*<\?xml\s[^>]*>`)
	declaredEncoding = regexp.MustCompile(`\sencoding\s*=\s*["']([^"']*)`)
	htmlStart        = regexp.MustCompile(`(?i)^\s*<!doctype\s+html[\s>]`)
	metaCharset      = regexp.MustCompile(`(?i)<meta\s[^<>]*charset\s*=\s*["']?\s*([\w.:-]+)`)
	byteOrderMark    = []byte("\ufeff")
)

// firstMatch returns the first group of a pattern's first match, or "".
func firstMatch(pattern *regexp.Regexp, text []byte) string {
	if found := pattern.FindSubmatch(text); found != nil {
		return string(found[1])
	}
	return ""
}

func withoutMark(text []byte) []byte { return bytes.TrimPrefix(text, byteOrderMark) }
