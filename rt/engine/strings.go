package engine

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode/utf8"
)

// The raw cells of a string are its counts of bytes and, in the high half, of
// characters; then its UTF-8 bytes. One that is not ASCII goes on with the
// offset of every markStep-th character, so that any is reached in constant time.
const markStep = 64

// NewString returns a string.
func (m *Machine) NewString(s string) Word { return newString(m, s, utf8.RuneCountInString(s)) }

// NewStringOfBytes is [Machine.NewString] without a copy of text.
func (m *Machine) NewStringOfBytes(text []byte) Word { return newString(m, text, utf8.RuneCount(text)) }

func newString[T string | []byte](m *Machine, s T, length int) Word {
	cells, marks := (len(s)+7)/8, 0
	if length != len(s) {
		marks = length / markStep
	}
	box, raw := m.newBox(KindString, 1+cells+marks)
	raw[0] = Word(len(s)) | Word(length)<<32
	for i := range len(s) / 8 {
		b := s[8*i:][:8]
		raw[1+i] = Word(b[0]) | Word(b[1])<<8 | Word(b[2])<<16 | Word(b[3])<<24 |
			Word(b[4])<<32 | Word(b[5])<<40 | Word(b[6])<<48 | Word(b[7])<<56
	}
	if len(s)%8 != 0 {
		raw[cells] = 0
		for i := len(s) &^ 7; i < len(s); i++ {
			raw[cells] |= Word(s[i]) << (i % 8 * 8)
		}
	}
	offset := 0
	for i := range marks {
		offset = skipCharacters(raw, offset, markStep)
		raw[1+cells+i] = Word(offset)
	}
	return box
}

// skipCharacters returns the offset that is n characters after another.
func skipCharacters(raw []Word, offset, n int) int {
	for size := int(uint32(raw[0])); n > 0 && offset < size; n-- {
		for offset++; offset < size && !utf8.RuneStart(byte(raw[1+offset/8]>>(offset%8*8))); {
			offset++
		}
	}
	return offset
}

func characterOffset(raw []Word, n int) int {
	size := int(uint32(raw[0]))
	switch {
	case size == int(raw[0]>>32):
		return n
	case n < markStep:
		return skipCharacters(raw, 0, n)
	}
	return skipCharacters(raw, int(raw[(size+7)/8+n/markStep]), n%markStep)
}

// StringLength returns the number of characters in a string, without counting them.
func (m *Machine) StringLength(t Word) int { return int(m.Cell(t, 1) >> 32) }

// StringPrefix returns the first eight bytes of a string, lowest first, padded with zeros.
func (m *Machine) StringPrefix(t Word) uint64 {
	if m.Cell(t, 1) == 0 {
		return 0
	}
	return uint64(m.Cell(t, 2))
}

// compareStrings orders two strings by their bytes, eight at a time. The zeros that pad the last cell sort first.
func (m *Machine) compareStrings(a, b Word) int {
	x, y := m.Raw(a), m.Raw(b)
	xSize, ySize := int(uint32(x[0])), int(uint32(y[0]))
	for i := range (min(xSize, ySize) + 7) / 8 {
		if x[1+i] != y[1+i] {
			return cmp.Compare(bits.ReverseBytes64(uint64(x[1+i])), bits.ReverseBytes64(uint64(y[1+i])))
		}
	}
	return cmp.Compare(xSize, ySize)
}

// AppendString adds the UTF-8 text of a string to buf.
func (m *Machine) AppendString(buf []byte, t Word) []byte {
	raw := m.Raw(t)
	return appendBytes(buf, raw, 0, int(uint32(raw[0])))
}

// AppendSubstring adds the characters of a string from start up to end, counted from 0.
func (m *Machine) AppendSubstring(buf []byte, t Word, start, end int) []byte {
	raw := m.Raw(t)
	return appendBytes(buf, raw, characterOffset(raw, start), characterOffset(raw, end))
}

func appendBytes(buf []byte, raw []Word, from, to int) []byte {
	end := len(buf) + to - from
	buf = slices.Grow(buf, to-from+8)
	for ; from < to && from%8 != 0; from++ {
		buf = append(buf, byte(raw[1+from/8]>>(from%8*8)))
	}
	for ; from < to; from += 8 {
		buf = binary.LittleEndian.AppendUint64(buf, uint64(raw[1+from/8]))
	}
	return buf[:end]
}

// StringText returns the text of a string.
func (m *Machine) StringText(t Word) string {
	var small [64]byte
	return string(m.AppendString(small[:0], t))
}
