package streams

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// readUntil reads text up to a character for which stop is true, and returns
// that character too, or EOF.
func readUntil(m *machine, in termio.Handle, stop func(rune) bool) (string, rune) {
	in.AcquireText(m)
	defer in.Release()
	var small [256]byte
	text, last, err := in.ReadUntil(small[:0], termio.Room(m), stop)
	in.Check(m, err)
	return string(text), last
}

// readCount reads at most count characters, while more holds.
func readCount(m *machine, in termio.Handle, count int64, more func() bool) string {
	if count <= 0 {
		return ""
	}
	text, last := readUntil(m, in, func(rune) bool {
		count--
		return count == 0 || !more()
	})
	if last == stream.EOF {
		return text
	}
	return text + string(last)
}

func always() bool { return true }

func isNewline(c rune) bool { return c == '\n' }

func readLine(m *machine, a []word, convert func(string) word) bool {
	line, last := readUntil(m, termio.In(m, a[0]), isNewline)
	if line == "" && last == stream.EOF {
		return m.Unify(a[1], engine.AtomEndOfFile)
	}
	return m.Unify(a[1], convert(line))
}

// readLineToString also takes the line ends of a file that was translated twice, or backwards.
func readLineToString(m *machine, a []word) bool {
	return readLine(m, a, func(line string) word { return m.NewString(strings.Trim(line, "\r")) })
}

func readLineToCodes(m *machine, a []word) bool {
	return readLine(m, a, func(line string) word { return ioarg.Codes(m, strings.TrimSuffix(line, "\r"), engine.Nil) })
}

func readLineOnto(m *machine, a []word) bool {
	line, last := readUntil(m, termio.In(m, a[0]), isNewline)
	if last == stream.EOF {
		return m.Unify(a[2], engine.Nil) && m.Unify(a[1], ioarg.Codes(m, line, engine.Nil))
	}
	return m.Unify(a[1], ioarg.Codes(m, line+"\n", a[2]))
}

func readStreamToCodes(m *machine, a []word) bool {
	tail := engine.Nil
	if len(a) == 3 {
		tail = a[2]
	}
	return m.Unify(a[1], ioarg.Codes(m, readCount(m, termio.In(m, a[0]), math.MaxInt64, always), tail))
}

func mustLength(m *machine, t word) int64 {
	length := m.MustInt(t)
	if length < 0 {
		panic(m.TypeError("not_less_than_zero", t))
	}
	return length
}

func readString(m *machine, a []word) bool {
	in := termio.In(m, a[0])
	if !a[1].IsVar() {
		return m.Unify(a[2], m.NewString(readCount(m, in, mustLength(m, a[1]), always)))
	}
	text := readCount(m, in, math.MaxInt64, always)
	return m.Unify(a[1], engine.Int(int64(utf8.RuneCountInString(text)))) && m.Unify(a[2], m.NewString(text))
}

func readField(m *machine, a []word) bool {
	separators, pad := ioarg.MustText(m, a[1]), ioarg.MustText(m, a[2])
	started := false
	text, last := readUntil(m, termio.In(m, a[0]), func(c rune) bool {
		started = started || !strings.ContainsRune(pad, c)
		return started && strings.ContainsRune(separators, c)
	})
	return m.Unify(a[3], engine.Int(int64(last))) && m.Unify(a[4], m.NewString(strings.Trim(text, pad)))
}

func peekString(m *machine, a []word) bool {
	in, length := termio.In(m, a[0]), mustLength(m, a[1])
	in.AcquireText(m)
	defer in.Release()
	text, err := in.PeekText(length, termio.Room(m))
	in.Check(m, err)
	return m.Unify(a[2], m.NewString(text))
}

func fillBuffer(m *machine, a []word) bool {
	atEnd(m, a)
	return true
}

func readPendingCodes(m *machine, a []word) bool { return readPending(m, a, ioarg.Codes) }
func readPendingChars(m *machine, a []word) bool { return readPending(m, a, ioarg.Chars) }

func readPending(m *machine, a []word, list func(*machine, string, word) word) bool {
	const most = 4096 // characters, so that lazy lists stay small
	in := termio.In(m, a[0])
	text := readCount(m, in, most, func() bool { return in.Buffered() > 0 })
	if text == "" && !m.Unify(a[2], engine.Nil) {
		return false
	}
	return m.Unify(a[1], list(m, text, a[2]))
}

func copyStreamData(m *machine, a []word) bool {
	const chunk = 4096
	in, out, left := termio.In(m, a[0]), termio.Out(m, a[1]), int64(math.MaxInt64)
	if len(a) == 3 {
		left = mustLength(m, a[2])
	}
	for buf := make([]byte, 0, chunk); left > 0; m.Spend(chunk / 16) {
		text, count := takeBuffered(m, in, buf, min(left, chunk))
		if count == 0 {
			break
		}
		left -= count
		writeRaw(m, out, text)
	}
	return true
}

// takeBuffered reads up to most characters from a stream of either type, and
// waits only for the first.
func takeBuffered(m *machine, in termio.Handle, buf []byte, most int64) (text []byte, count int64) {
	in.Acquire(m)
	defer in.Release()
	for ; count < most && (count == 0 || in.Buffered() > 0); count++ {
		c, err := in.GetRune()
		if in.Check(m, err); c == stream.EOF {
			break
		}
		buf = utf8.AppendRune(buf, c)
	}
	return buf, count
}

// writeRaw writes text to a stream of either type.
func writeRaw(m *machine, out termio.Handle, text []byte) {
	out.Acquire(m)
	defer out.Release()
	_, err := out.Write(text)
	out.Check(m, err)
}
