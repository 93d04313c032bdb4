package stream

import (
	"unicode/utf16"
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
)

// Encoding says how characters are stored as bytes.
type Encoding uint8

// The encodings. Those from UTF16BE on are not supersets of ASCII.
const (
	UTF8 Encoding = iota
	Octet
	ASCII
	Latin1
	Windows1252
	UTF16BE
	UTF16LE
)

// String returns the encoding's name in stream options.
func (e Encoding) String() string {
	return [...]string{"utf8", "octet", "ascii", "iso_latin_1", "windows_1252", "utf16be", "utf16le"}[e]
}

// ParseEncoding returns the encoding with this name or alias.
func ParseEncoding(name string) (Encoding, bool) {
	switch name {
	case "text", "default", "wchar_t", "utf-8", "UTF-8":
		return UTF8, true
	case "iso-8859-1", "ISO-8859-1":
		return Latin1, true
	case "cp1252", "windows-1252":
		return Windows1252, true
	case "unicode_be", "UTF-16BE":
		return UTF16BE, true
	case "unicode_le", "UTF-16LE":
		return UTF16LE, true
	}
	for e := UTF8; e <= UTF16LE; e++ {
		if e.String() == name {
			return e, true
		}
	}
	return 0, false
}

// Has reports whether the encoding can represent c.
func (e Encoding) Has(c rune) bool {
	var buf [utf8.UTFMax]byte
	_, ok := e.encode(buf[:0], c)
	return ok
}

// Unicode reports whether the encoding can represent every character.
func (e Encoding) Unicode() bool { return e == UTF8 || e >= UTF16BE }

func (e Encoding) encode(dst []byte, c rune) ([]byte, bool) {
	switch e {
	case UTF8:
		return utf8.AppendRune(dst, c), true
	case UTF16BE, UTF16LE:
		var units [2]uint16
		for _, unit := range utf16.AppendRune(units[:0], c) {
			if e == UTF16LE {
				unit = unit<<8 | unit>>8
			}
			dst = append(dst, byte(unit>>8), byte(unit))
		}
		return dst, true
	case Windows1252:
		for b := 0x80; b < 0xa0 && c >= 0x80; b++ {
			if frontend.Windows1252(byte(b)) == c {
				return append(dst, byte(b)), true
			}
		}
	}
	if c > 0xff || e == ASCII && c > 0x7f {
		return dst, false
	}
	return append(dst, byte(c)), true
}

// decode returns the first character of data and its size, which is 0 if more
// bytes are needed and can still come. A byte that is not valid UTF-8 is taken
// as Windows-1252, which is what such files nearly always are.
func (e Encoding) decode(data []byte, final bool) (rune, int) {
	if len(data) == 0 {
		return EOF, 0
	}
	switch e {
	case UTF8:
		if !final && !utf8.FullRune(data) {
			return EOF, 0
		}
		if c, size := utf8.DecodeRune(data); c != utf8.RuneError || size > 1 {
			return c, size
		}
		return frontend.Windows1252(data[0]), 1
	case Windows1252:
		return frontend.Windows1252(data[0]), 1
	case UTF16BE, UTF16LE:
		return e.decodeUTF16(data, final)
	}
	return rune(data[0]), 1
}

func (e Encoding) decodeUTF16(data []byte, final bool) (rune, int) {
	unit := func(i int) rune {
		if e == UTF16LE {
			return rune(data[i]) | rune(data[i+1])<<8
		}
		return rune(data[i])<<8 | rune(data[i+1])
	}
	switch {
	case len(data) >= 2 && !utf16.IsSurrogate(unit(0)):
		return unit(0), 2
	case len(data) >= 4:
		if c := utf16.DecodeRune(unit(0), unit(2)); c != utf8.RuneError {
			return c, 4
		}
	case !final:
		return EOF, 0
	}
	return utf8.RuneError, min(len(data), 2)
}

// CurrentEncoding returns the encoding of a stream that has not been acquired.
func (s *Stream) CurrentEncoding() Encoding {
	s.Acquire(nil)
	defer s.Release()
	return s.Encoding
}
