package frontend

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// NeedsQuotes reports whether the atom must be quoted to be read back under s.
func (s *Syntax) NeedsQuotes(name string) bool {
	first, size := utf8.DecodeRuneInString(name)
	if size == 0 {
		return true
	}
	switch class := s.Class(first); {
	case class == ClassLower, class == ClassUpper && s.VarPrefix && first != '_':
		for _, c := range name[size:] {
			if !s.Class(c).Alphanumeric() {
				return true
			}
		}
		return false
	case class == ClassSymbol:
		for _, c := range name[size:] {
			if s.Class(c) != ClassSymbol {
				return true
			}
		}
		return name == "." || strings.HasPrefix(name, "/*")
	case class == ClassSolo:
		return size != len(name)
	}
	return name != "[]" && name != "{}"
}

// AppendAtom appends an atom as writeq/1 writes it under s.
func (s *Syntax) AppendAtom(dst []byte, name string) []byte {
	if name == BracketsAtom || s.NeedsQuotes(name) {
		return s.AppendQuoted(dst, TextOfName(name), '\'')
	}
	return append(dst, name...)
}

// AppendQuoted appends text between quotes, with the escape sequences of s.
func (s *Syntax) AppendQuoted(dst []byte, text string, quote byte) []byte {
	escape := s.escapeChar()
	dst = append(dst, quote)
	for _, c := range text {
		switch {
		case c == rune(quote) && escape == '\\':
			dst = append(dst, '\\', quote)
		case c == rune(quote) || c == escape:
			dst = append(dst, byte(c), byte(c))
		case c >= ' ' && c < 0x7f:
			dst = append(dst, byte(c))
		case escape == noChar || unicode.IsPrint(c):
			dst = utf8.AppendRune(dst, c)
		default:
			dst = s.AppendEscape(dst, c)
		}
	}
	return append(dst, quote)
}

// AppendEscape appends the escape sequence for c under s.
func (s *Syntax) AppendEscape(dst []byte, c rune) []byte {
	hex := strings.ToUpper(strconv.FormatInt(int64(c), 16))
	switch {
	case s.Escapes == EscapesTilde && c < ' ':
		return append(dst, '~', byte(c)+'@')
	case s.Escapes == EscapesTilde:
		return append(dst, "~("+hex+")"...)
	case c >= '\a' && c <= '\r':
		return append(dst, '\\', "abtnvfr"[c-'\a'])
	case s.Escapes == EscapesISO:
		return append(strconv.AppendInt(append(dst, '\\'), int64(c), 8), '\\')
	case s.Escapes == EscapesQuintus && c <= 0xff:
		return append(dst, '\\', '0'+byte(c>>6), '0'+byte(c>>3&7), '0'+byte(c&7))
	case s.Escapes == EscapesQuintus:
		return append(dst, `\U`+strings.Repeat("0", 8-len(hex))+hex...)
	}
	return append(dst, `\x`+hex+`\`...)
}

// QuoteAtom returns an atom as writeq/1 writes it in the default dialect.
func QuoteAtom(name string) string {
	syntax := SWISyntax()
	return string(syntax.AppendAtom(nil, name))
}

// AppendFloat appends the shortest text that reads back as f, always with a
// fraction: 2.0, 1.0e+15, 1.0e-5, 1.0Inf, 1.5NaN.
func AppendFloat(dst []byte, f float64) []byte {
	size := math.Abs(f)
	switch {
	case math.IsNaN(f):
		return append(dst, "1.5NaN"...)
	case math.IsInf(f, 1):
		return append(dst, "1.0Inf"...)
	case math.IsInf(f, -1):
		return append(dst, "-1.0Inf"...)
	case size == 0 || size >= 1e-4 && (size < 1e15 || f != math.Trunc(f)):
		dst = strconv.AppendFloat(dst, f, 'f', -1, 64)
		if f == math.Trunc(f) {
			dst = append(dst, ".0"...)
		}
		return dst
	}
	var buf [32]byte
	mantissa, exponent, _ := bytes.Cut(strconv.AppendFloat(buf[:0], f, 'e', -1, 64), []byte("e"))
	dst = append(dst, mantissa...)
	if bytes.IndexByte(mantissa, '.') < 0 {
		dst = append(dst, ".0"...)
	}
	return append(append(dst, 'e', exponent[0]), bytes.TrimLeft(exponent[1:], "0")...)
}

// FormatFloat returns the text that AppendFloat appends.
func FormatFloat(f float64) string { return string(AppendFloat(nil, f)) }
