package json

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

// reader builds the term of a JSON text. It also takes comments, a comma after
// the last element or member, raw control characters in strings, and a byte order mark.
type reader struct {
	source
	*settings
	depth   int
	items   []word             // of the arrays that are open
	members []engine.DictEntry // of the objects that are open
	text    []byte
}

func readStream(m *machine, in termio.Handle, s *settings) word {
	in.AcquireText(m)
	defer in.Release()
	in.Check(m, in.BeginRead())
	r := reader{source: source{m: m, in: in}, settings: s}
	value := r.document()
	r.settle()
	return value
}

// readText refuses text after the value, which nothing else could read.
func readText(m *machine, text string, s *settings) word {
	r := reader{source: source{m: m, window: text}, settings: s}
	value := r.document()
	if r.token() != endOfInput {
		r.refuse("end_of_text_expected")
	}
	return value
}

func (r *reader) document() word {
	const byteOrderMark = '\uFEFF'
	if r.peek() == int(string(byteOrderMark)[0]) && r.character() != byteOrderMark {
		r.refuse("illegal_json")
	}
	c := r.token()
	if c != endOfInput {
		return r.value(c)
	}
	if r.atEnd == 0 {
		r.refuse("unexpected_end_of_file")
	}
	return r.atEnd
}

func (r *reader) refuse(reason string) { r.raise("syntax_error", r.m.Term("json", r.m.Atom(reason))) }

func (r *reader) raise(kind string, what word) {
	panic(r.m.Exception(r.m.Struct(engine.FunctorError, r.m.Term(kind, what), r.place())))
}

// token passes layout and the byte after it, and returns that.
func (r *reader) token() int {
	for {
		switch c := r.get(); {
		case c == '/':
			r.comment()
		case c > ' ' || c < '\t':
			return c
		}
	}
}

func (r *reader) comment() {
	switch r.get() {
	case '/':
		for c := r.get(); c != '\n' && c != '\r' && c != endOfInput; {
			c = r.get()
		}
	case '*':
		for last, c := 0, r.get(); last != '*' || c != '/'; last, c = c, r.get() {
			if c == endOfInput {
				r.refuse("unterminated_comment")
			}
		}
	default:
		r.refuse("illegal_comment")
	}
}

// value reads the value whose first byte, c, has been passed.
func (r *reader) value(c int) word {
	r.m.Spend(1)
	switch {
	case c == '"' && r.stringValues:
		return r.m.NewStringOfBytes(r.quoted())
	case c == '"':
		return r.m.AtomOfBytes(r.quoted())
	case c == '-' || '0' <= c && c <= '9':
		return r.number(byte(c))
	case c == '{':
		return r.object()
	case c == '[':
		return r.array()
	case c == 't':
		return r.constant("true", r.yes)
	case c == 'f':
		return r.constant("false", r.no)
	case c == 'n':
		return r.constant("null", r.null)
	case c == endOfInput:
		r.refuse("unexpected_end_of_file")
	}
	r.refuse("illegal_json")
	return 0
}

func (r *reader) constant(name string, value word) word {
	for _, c := range []byte(name[1:]) {
		if r.get() != int(c) {
			r.raise("syntax_error", r.m.Term("json", r.m.Term("json_expected", r.m.Atom(name))))
		}
	}
	return value
}

func (r *reader) enter() {
	if r.depth++; r.depth > maxDepth {
		r.raise("resource_error", r.m.Atom("json_nesting"))
	}
}

// following passes a comma, and returns the token after it or else the closing bracket.
func (r *reader) following(closing int, otherwise string) int {
	c := r.token()
	if c == ',' {
		return r.token()
	}
	if c != closing {
		r.refuse(otherwise)
	}
	return c
}

func (r *reader) array() word {
	r.enter()
	first := len(r.items)
	for c := r.token(); c != ']'; c = r.following(']', "illegal_array") {
		item := r.value(c)
		if len(r.items) == cap(r.items) {
			r.m.Afford(32 * int64(len(r.items))) // here, when doubled, and as a list
		}
		r.items = append(r.items, item)
	}
	list := r.m.List(r.items[first:]...)
	r.items = r.items[:first]
	r.depth--
	return list
}

func (r *reader) object() word {
	r.enter()
	first := len(r.members)
	for c := r.token(); c != '}'; c = r.following('}', "illegal_object") {
		if c != '"' {
			r.refuse("illegal_json")
		}
		key := r.m.AtomOfBytes(r.quoted())
		if r.token() != ':' {
			r.refuse("illegal_json")
		}
		value := r.value(r.token())
		if len(r.members) == cap(r.members) {
			r.m.Afford(48 * int64(len(r.members)))
		}
		r.members = append(r.members, engine.DictEntry{Key: key, Value: value})
	}
	members := r.members[first:]
	r.members = r.members[:first]
	if r.depth--; r.dicts {
		return r.dict(members)
	}
	m, list := r.m, engine.Nil
	m.Reserve(5 * len(members))
	for _, e := range slices.Backward(members) {
		list = m.Cons(m.Struct(engine.FunctorEqual, e.Key, e.Value), list)
	}
	return m.Term("json", list)
}

func (r *reader) dict(members []engine.DictEntry) word {
	m, tag := r.m, r.defaultTag
	if r.tag != 0 {
		i := slices.IndexFunc(members, func(e engine.DictEntry) bool { return e.Key == r.tag })
		if i >= 0 && m.IsString(members[i].Value) {
			members[i].Value = m.Atom(m.StringText(members[i].Value))
		}
		if i >= 0 && m.IsSymbol(members[i].Value) {
			tag = members[i].Value
			members = slices.Delete(members, i, i+1)
		}
	}
	if tag == 0 {
		tag = m.NewVar()
	}
	if repeated := m.SortEntries(members); repeated != 0 {
		r.raise("duplicate_key", repeated)
	}
	return m.SortedDict(tag, members)
}

// quoted reads a string after its first quote. The text is valid until the next call.
func (r *reader) quoted() []byte {
	text := r.text[:0]
	for {
		rest, plain := r.window[r.next:], 0
		for plain < len(rest) && rest[plain] != '"' && rest[plain] != '\\' && rest[plain] < utf8.RuneSelf {
			plain++
		}
		if len(text)+plain+utf8.UTFMax > cap(text) {
			r.m.Afford(3 * int64(len(text)+plain))
			text = slices.Grow(text, len(text)+plain+64)
		}
		text = append(text, rest[:plain]...)
		r.next += plain
		switch c := r.peek(); {
		case c == '"':
			r.next++
			r.text = text
			return text
		case c == '\\':
			r.next++
			text = utf8.AppendRune(text, r.escape())
		case c >= utf8.RuneSelf:
			text = utf8.AppendRune(text, r.character())
		case c == endOfInput:
			r.refuse("eof_in_string")
		}
	}
}

// The letters of the short escapes, and what they stand for.
const (
	escapeLetters = `"\/bfnrt`
	escaped       = "\"\\/\b\f\n\r\t"
)

func (r *reader) escape() rune {
	c := r.get()
	if i := strings.IndexByte(escapeLetters, byte(c)); i >= 0 {
		return rune(escaped[i])
	}
	if c != 'u' {
		r.refuse("illegal_string_escape")
	}
	unit := r.codeUnit()
	if !utf16.IsSurrogate(unit) {
		return unit
	}
	if r.get() == '\\' && r.get() == 'u' {
		if pair := utf16.DecodeRune(unit, r.codeUnit()); pair != utf8.RuneError {
			return pair
		}
	}
	r.refuse("illegal_surrogate_pair")
	return 0
}

func (r *reader) codeUnit() (unit rune) {
	const digits = "0123456789abcdef0123456789ABCDEF"
	for range 4 {
		digit := strings.IndexByte(digits, byte(r.get()))
		if digit < 0 {
			r.refuse("illegal_string_escape")
		}
		unit = unit<<4 | rune(digit%16)
	}
	return unit
}

func isDigit(c int) bool { return '0' <= c && c <= '9' }

func (r *reader) number(first byte) word {
	text, whole := append(r.text[:0], first), true
	for c := r.peek(); isDigit(c) || c == '.' || c == 'e' || c == 'E' || c == '+' || c == '-'; c = r.peek() {
		if len(text) == maxNumber {
			r.raise("resource_error", r.m.Atom("json_number_length"))
		}
		text, whole = append(text, byte(c)), whole && isDigit(c)
		r.next++
	}
	r.text = text
	digits := text
	if first == '-' {
		digits = text[1:]
	}
	if len(digits) == 0 || !isDigit(int(digits[0])) {
		r.refuse("illegal_number")
	}
	if !whole {
		return r.float(text)
	}
	const safeDigits = 18 // these always fit a small integer
	if len(digits) > safeDigits {
		n, _ := new(big.Int).SetString(string(text), 10)
		return r.m.NewBig(n)
	}
	var n int64
	for _, c := range digits {
		n = 10*n + int64(c-'0')
	}
	if first == '-' {
		n = -n
	}
	return engine.Int(n)
}

func (r *reader) float(text []byte) word {
	f, err := strconv.ParseFloat(string(text), 64)
	point := slices.Index(text, '.')
	if err != nil || point >= 0 && (point+1 == len(text) || !isDigit(int(text[point+1]))) {
		r.refuse("illegal_number")
	}
	return r.m.NewFloat(f)
}
