package text

import (
	"errors"
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

func atomLength(m *machine, a []word) bool {
	if m.Settings.ISO {
		m.MustAtom(a[0])
		count(m, a[1])
		return m.Unify(a[1], engine.Int(int64(m.AtomLength(a[0]))))
	}
	return textLength(m, a)
}

func textLength(m *machine, a []word) bool {
	var length int
	switch t := a[0]; {
	case m.IsSymbol(t):
		length = m.AtomLength(t)
	case m.IsString(t):
		length = m.StringLength(t)
	default:
		length = utf8.RuneCountInString(Of(m, t))
	}
	if !a[1].IsVar() && !m.IsInteger(a[1]) {
		panic(m.TypeError("integer", a[1]))
	}
	return m.UnifySimple(a[1], engine.Int(int64(length)))
}

// appendSpelling adds the text of the list side of a conversion, which may be a string instead.
func appendSpelling(buf []byte, m *machine, list word, kind elements) []byte {
	if m.IsString(list) {
		return m.AppendString(buf, list)
	}
	return appendList(buf, m, list, kind)
}

// spelling returns atom_codes/2 or one of its kin.
func spelling(f form, kind elements) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		t, list := a[0], a[1]
		var space [smallText]byte
		if t.IsVar() {
			return m.Unify(t, f.termOfBytes(m, appendSpelling(space[:0], m, list, kind)))
		}
		var text string
		if f == stringForm {
			text = Of(m, t)
		} else {
			strictly(m, t)
			text = ofAtomic(m, t, "atom")
		}
		if m.Settings.ISO {
			checkElements(m, list, kind)
		}
		mark := m.Mark()
		if m.Unify(list, listOf(m, text, kind)) {
			return true
		}
		// The list may spell the same text in another way.
		if m.Undo(mark); m.Settings.ISO || !m.IsGround(list) || !t.IsAtom() && f == atomForm {
			return false
		}
		return string(appendSpelling(space[:0], m, list, kind)) == text
	}
}

// checkElements raises ISO's errors for a partial list whose bound elements are not all of a kind.
func checkElements(m *machine, list word, kind elements) {
	m.MustPartialList(list)
	for ; list.IsCons(); list = m.Arg(list, 2) {
		element := m.Arg(list, 1)
		switch _, isChar := charOf(m, element); {
		case element.IsVar():
		case kind == codeElements && !isCode(element):
			panic(codeError(m, element))
		case kind == charElements && !isChar:
			panic(m.TypeError("character", element))
		}
	}
}

func charCode(m *machine, a []word) bool {
	r, isChar := charOf(m, a[0])
	if !isChar && !a[0].IsVar() {
		panic(m.TypeError("character", a[0]))
	}
	switch code := a[1]; {
	case isChar && code.IsVar():
		return m.UnifySimple(code, engine.Int(int64(r)))
	case !m.IsInteger(code):
		panic(m.Expected("integer", code))
	case !isCode(code):
		panic(codeError(m, code))
	}
	return m.UnifySimple(a[0], m.Char(rune(a[1].Int())))
}

// Integer returns the integer of a valid numeral, in any dialect. Unlike math/big's parser, it is not quadratic.
func Integer(m *machine, numeral string) word {
	syntax := frontend.SWISyntax()
	tree, _ := frontend.ParseNumber(numeral, &syntax)
	return termio.Constant(m, &tree)
}

// parseNumber returns the number that text spells, or 0. With layout, that may come first.
func parseNumber(m *machine, text []byte, layout bool) word {
	const safeDigits = 18
	value, digits := int64(0), 0
	for ; digits < min(len(text), safeDigits) && text[digits]-'0' <= 9; digits++ {
		value = value*10 + int64(text[digits]-'0')
	}
	if digits == len(text) && digits > 0 {
		return engine.Int(value)
	}
	if len(text) == 0 || text[0] > '9' && text[0] < utf8.RuneSelf {
		return 0
	}
	syntax, parse, numeral := &termio.NotationOf(m, termio.SourceModule(m)).Syntax, frontend.ParseNumber, string(text)
	if layout && syntax.SpacedMinus {
		parse = frontend.ReadNumber
	} else if layout {
		numeral = strings.TrimLeftFunc(numeral, isSpace)
	}
	tree, ok := parse(numeral, syntax)
	if !ok {
		return 0
	}
	return termio.Constant(m, &tree)
}

func mustNumber(m *machine, t word) word {
	if !m.IsNumber(t) {
		panic(m.Expected("number", t))
	}
	return t
}

func numberSpelling(kind elements) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		number, list := a[0], a[1]
		if !number.IsVar() {
			mustNumber(m, number)
			if m.Settings.ISO {
				checkElements(m, list, kind)
			}
			if !m.IsGround(list) {
				return m.Unify(list, listOf(m, ofAtomic(m, number, "number"), kind))
			}
		}
		var space [smallText]byte
		value := parseNumber(m, appendSpelling(space[:0], m, list, kind), true)
		if value == 0 {
			panic(m.Error(m.Term("syntax_error", m.Atom("illegal_number"))))
		}
		return m.Unify(number, value)
	}
}

func atomNumber(m *machine, a []word) bool {
	var space [smallText]byte
	switch t := a[0]; {
	case t.IsVar():
		return atomForm.unify(m, t, appendAtomic(space[:0], m, mustNumber(m, a[1]), "number"))
	case !t.IsAtom() && !m.IsString(t):
		panic(m.TypeError("atom", t))
	}
	value := parseNumber(m, appendAtomic(space[:0], m, a[0], "atom"), false)
	return value != 0 && m.Unify(a[1], value)
}

func numberString(m *machine, a []word) bool {
	var space [smallText]byte
	if a[1].IsVar() {
		return stringForm.unify(m, a[1], appendAtomic(space[:0], m, mustNumber(m, a[0]), "number"))
	}
	value := parseNumber(m, appendText(space[:0], m, a[1], "text"), true)
	return value != 0 && m.Unify(a[0], value)
}

func name(m *machine, a []word) bool {
	if !a[0].IsVar() && !m.IsString(a[1]) && !(a[1].IsCons() && m.Arg(a[1], 1).IsAtom()) {
		return m.Unify(a[1], Codes(m, ofAtomic(m, a[0], "atomic")))
	}
	var space [smallText]byte
	return m.Unify(a[0], Named(m, appendSpelling(space[:0], m, a[1], codeElements)))
}

// Named returns the number that text spells, or else the atom, as name/2 does.
func Named(m *engine.Machine, text []byte) engine.Word {
	if value := parseNumber(m, text, false); value != 0 {
		return value
	}
	return atomForm.termOfBytes(m, text)
}

func atomString(m *machine, atom, text word) bool {
	var space [smallText]byte
	if atom.IsVar() {
		return atomForm.unify(m, atom, appendText(space[:0], m, text, "string"))
	}
	spelled := appendText(space[:0], m, atom, "atom")
	if text.IsCons() || text == engine.Nil {
		return Of(m, text) == string(spelled)
	}
	return stringForm.unify(m, text, spelled)
}

func textToString(m *machine, a []word) bool {
	if m.IsNumber(a[0]) {
		panic(m.TypeError("text", a[0]))
	}
	var space [smallText]byte
	return stringForm.unify(m, a[1], appendText(space[:0], m, a[0], "text"))
}

func (f form) mapping(change func(string) string) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		var space [smallText]byte
		return f.unify(m, a[1], append(space[:0], change(ofAtomic(m, a[0], "atomic"))...))
	}
}

func stringBytes(m *machine, a []word) bool {
	encoding, ok := stream.ParseEncoding(m.AtomText(m.MustAtom(a[2])))
	if !ok {
		panic(m.DomainError("encoding", a[2]))
	}
	if a[0].IsVar() {
		return m.Unify(a[0], m.NewString(decode(m, a[1], encoding)))
	}
	out, memory := stream.ToMemory(termio.Room(m))
	out.Encoding, out.Unencodable = encoding, stream.UnencodableError
	_, err := out.WriteString(Of(m, a[0]))
	if err = errors.Join(err, out.Flush()); errors.Is(err, stream.ErrUnencodable) {
		panic(m.RepresentationError("encoding"))
	} else if err != nil {
		panic(m.ResourceError("memory"))
	}
	bytes := make([]word, len(memory.Data))
	for i, b := range memory.Data {
		bytes[i] = engine.Int(int64(b))
	}
	return m.Unify(a[1], m.List(bytes...))
}

func decode(m *machine, list word, encoding stream.Encoding) string {
	var bytes []byte
	for _, r := range Of(m, list) {
		if r > 0xff {
			panic(m.TypeError("byte", engine.Int(int64(r))))
		}
		bytes = append(bytes, byte(r))
	}
	if encoding >= stream.UTF16BE && len(bytes)%2 != 0 {
		panic(m.Error(m.Term("syntax_error", m.Atom("incomplete_multibyte_sequence"))))
	}
	in := stream.FromString(string(bytes))
	in.Encoding = encoding
	text, _, err := in.ReadUntil(nil, termio.Room(m), func(rune) bool { return false })
	if err != nil {
		panic(m.ResourceError("memory"))
	}
	return string(text)
}

// unknown is what count returns for a variable.
const unknown = -1

// count returns an argument that is a number of characters. One beyond all limits is made smaller.
func count(m *machine, t word) int {
	const beyond = 1 << 29
	switch {
	case t.IsVar():
		return unknown
	case t.IsInt() && t.Int() >= 0:
		return int(min(t.Int(), beyond))
	case !m.IsInteger(t):
		panic(m.TypeError("integer", t))
	case m.Big(new(big.Int), t).Sign() < 0:
		panic(m.DomainError("not_less_than_zero", t))
	}
	return beyond
}
