package termio

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
)

func (w *writer) class(c rune) frontend.CharClass { return w.Notation.Class(c) }

// punct writes a character that joins no token.
func (w *writer) punct(c byte) {
	w.buf = append(w.buf, c)
	w.last, w.prefix = 0, 0
}

func (w *writer) comma() {
	if w.punct(','); w.SpaceArguments {
		w.buf = append(w.buf, ' ')
	}
}

// open writes a parenthesis that is not the start of arguments.
func (w *writer) open() {
	if w.prefix != 0 || w.last == w.After && w.class(w.last) > frontend.ClassLayout && w.class(w.last) != frontend.ClassPunct {
		w.punct(' ')
	}
	w.punct('(')
}

// openBrace keeps a brace from looking like the start of a dict.
func (w *writer) openBrace() {
	if w.Notation.Dicts && (w.prefix != 0 || w.class(w.last).Alphanumeric()) {
		w.punct(' ')
	}
	w.punct('{')
}

// joins reports whether a token that starts with first would merge with the last one.
func (w *writer) joins(first rune) bool {
	before, after := w.class(w.last), w.class(first)
	switch {
	case first == '{':
		return w.Notation.Dicts && w.prefix != 0 && !frontend.IsStandardPrefix(w.m.AtomText(w.prefix))
	case before.Alphanumeric():
		return after.Alphanumeric() || first == '\'' && before == frontend.ClassDigit && (w.lastZero || w.Notation.Radix)
	case after == frontend.ClassDigit:
		return w.prefix == engine.AtomMinus || w.prefix == engine.AtomPlus && w.Notation.PlusSign
	case before == frontend.ClassSymbol:
		return after == before
	}
	return first == w.last && (first == '\'' || first == '"' || first == '`')
}

// emitToken writes w.token, and reports whether a space had to come first.
func (w *writer) emitToken() (spaced bool) {
	if len(w.token) == 0 {
		return false
	}
	if w.last != 0 {
		first, _ := utf8.DecodeRune(w.token)
		if spaced = w.joins(first); spaced {
			w.buf = append(w.buf, ' ')
		}
	}
	w.buf = append(w.buf, w.token...)
	w.last, _ = utf8.DecodeLastRune(w.token)
	w.lastZero, w.prefix = w.last == '0' && len(w.token) <= len("-0"), 0
	return spaced
}

func (w *writer) emit(text string) bool {
	w.token = append(w.token[:0], text...)
	return w.emitToken()
}

func (w *writer) atom(atom engine.Word) bool {
	name := w.m.AtomText(atom)
	if w.Quoted && atom == engine.AtomDict {
		return w.emit("C'dict'")
	}
	if w.Quoted && atom == engine.AtomBrackets && w.Source && w.Notation.QuotedNil {
		return w.emit(`'\x5B\]'`)
	}
	if w.Quoted && (atom == engine.AtomBrackets || w.Notation.NeedsQuotes(name) || w.hasForeign(name)) {
		w.token = w.appendQuoted(w.token[:0], name, '\'')
		return w.emitToken()
	}
	return w.emit(name)
}

// hasForeign reports whether a character of name calls for quotes that its syntax does not.
func (w *writer) hasForeign(name string) bool {
	if !w.QuoteNonASCII && w.Encoding.Unicode() {
		return false
	}
	return strings.ContainsFunc(name, func(c rune) bool { return c > 0xff && w.QuoteNonASCII || !w.Encoding.Has(c) })
}

func (w *writer) appendQuoted(dst []byte, text string, quote byte) []byte {
	syntax := &w.Notation.Syntax
	if w.NoEscapes {
		raw := *syntax
		raw.Escapes = frontend.EscapesNone
		syntax = &raw
	}
	unicodeEscapes := w.UnicodeEscapes && syntax.Escapes == frontend.EscapesSWI
	if !unicodeEscapes && w.Encoding.Unicode() || syntax.Escapes == frontend.EscapesNone {
		return syntax.AppendQuoted(dst, text, quote)
	}
	dst = append(dst, quote)
	for _, c := range text {
		switch plain := unicode.IsGraphic(c) && w.Encoding.Has(c) || c >= '\a' && c <= '\r'; {
		case plain:
			var one [16]byte
			quoted := syntax.AppendQuoted(one[:0], string(c), quote)
			dst = append(dst, quoted[1:len(quoted)-1]...)
		case !unicodeEscapes:
			dst = syntax.AppendEscape(dst, c)
		case c > 0xffff:
			dst = fmt.Appendf(dst, `\U%08X`, c)
		default:
			dst = fmt.Appendf(dst, `\u%04X`, c)
		}
	}
	return append(dst, quote)
}

func (w *writer) constant(t engine.Word) {
	w.token = w.appendConstant(w.token[:0], t)
	w.emitToken()
}

func (w *writer) appendConstant(dst []byte, t engine.Word) []byte {
	m := w.m
	switch m.Kind(t) {
	case engine.KindNone:
		return strconv.AppendInt(dst, t.Int(), 10)
	case engine.KindFloat:
		return w.appendFloat(dst, m.Float(t))
	case engine.KindBigInt:
		return arith.AppendInteger(m, dst, m.Big(new(big.Int), t), 10)
	case engine.KindRational:
		value, mark := m.Rat(new(big.Rat), t), byte('r')
		if w.Notation.SlashRationals {
			mark = '/'
		}
		return value.Denom().Append(append(value.Num().Append(dst, 10), mark), 10)
	case engine.KindString:
		if !w.Quoted {
			return m.AppendString(dst, t)
		}
		if w.Notation.BackQuotes == frontend.QuotesString && w.Notation.DoubleQuotes != frontend.QuotesString {
			return w.appendQuoted(dst, m.StringText(t), '`')
		}
		return w.appendQuoted(dst, m.StringText(t), '"')
	}
	return w.appendBlob(dst, t)
}

func (w *writer) appendFloat(dst []byte, f float64) []byte {
	if digits := w.Notation.FloatDigits; digits > 0 && !math.IsInf(f, 0) && !math.IsNaN(f) {
		f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'e', digits-1, 64), 64)
	}
	if w.Notation.OneNumberType && !math.IsInf(f, 0) && !math.IsNaN(f) { // that syntax needs no ".0", and has no "e+"
		text := strings.TrimSuffix(string(frontend.AppendFloat(nil, f)), ".0")
		return append(dst, strings.Replace(text, "e+", "e", 1)...)
	}
	if format := w.Notation.FloatFormat; format != "" && !math.IsInf(f, 0) && !math.IsNaN(f) {
		text := fmt.Sprintf(format, f)
		if !strings.Contains(text, ".") { // or it would be read as an integer
			digits, _, _ := strings.Cut(text, "e")
			text = digits + ".0" + text[len(digits):]
		}
		return append(dst, text...)
	}
	return frontend.AppendFloat(dst, f)
}

// appendBlob writes a blob by its String method, if it has one.
func (w *writer) appendBlob(dst []byte, t engine.Word) []byte {
	switch blob := w.m.Blob(t).(type) {
	case *stream.Stream:
		return fmt.Appendf(dst, "<stream>(%d)", blob.ID())
	case Pair:
		return fmt.Appendf(dst, "<stream>(%d,%d)", blob.In.ID(), blob.Out.ID())
	case fmt.Stringer:
		return append(dst, blob.String()...)
	default:
		return fmt.Appendf(dst, "<%s>(%d)", blob.BlobType(), w.m.BlobNumber(t))
	}
}

func (w *writer) variable(v engine.Word, depth int32) {
	if name, ok := w.Names[v]; ok {
		w.token = append(w.token[:0], name...)
	} else if format := w.Notation.VarFormat; format != "" {
		w.token = fmt.Appendf(w.token[:0], format, v.Index())
	} else {
		w.token = strconv.AppendInt(append(w.token[:0], '_'), int64(v.Index()), 10)
	}
	w.emitToken()
	if v.IsAttVar() && w.Attributes != AttributesIgnore {
		w.attributes(v, depth)
	}
}

func (w *writer) attributes(v engine.Word, depth int32) {
	if w.shown[v] && w.Attributes == AttributesWrite { // the attributes may hold the variable
		return
	}
	w.punct('{')
	w.pushPunct('}')
	if w.Attributes == AttributesDots {
		w.emit("...")
		return
	}
	if w.shown == nil {
		w.shown = map[engine.Word]bool{}
	}
	w.shown[v] = true
	if w.Attributes == AttributesWrite {
		w.push(taskTerm, w.finite(w.m.Attributes(v)), frontend.MaxPriority, depth+1)
		return
	}
	m := w.m
	for att, first := m.Attributes(v), true; m.Is(att, engine.FunctorAtt); att, first = m.Arg(att, 3), false {
		if !first {
			w.buf = append(w.buf, ", "...)
		}
		w.buf = append(w.buf, w.portrayAttribute(m.Arg(att, 1), m.Arg(att, 2), v)...)
		m.Spend(1)
		w.spill()
	}
}

func (w *writer) portrayAttribute(module, value, v engine.Word) string {
	m := w.m
	hook := m.Atom("attr_portray_hook")
	if module.IsAtom() && m.Pred(module, engine.Functor(hook, 2)).Definition() != nil {
		if text, ok := Capture(m, func() bool { return Try(m, module, m.Compound(hook, value, v)) }); ok {
			return text
		}
	}
	return Quoted(m, module) + " = ..."
}

// numberedVar writes the name that '$VAR'(arg) stands for, if it stands for one.
func (w *writer) numberedVar(arg engine.Word) bool {
	number, isNumber := w.m.Int64(arg)
	switch {
	case isNumber && number >= 0:
		w.token = appendLetterName(w.token[:0], number)
	case w.Notation.Standard:
		return false
	case isNumber:
		w.token = strconv.AppendUint(append(w.token[:0], "S_"...), -uint64(number), 10)
	case arg.IsAtom() && IsVariableName(w.m.AtomText(arg)):
		w.token = append(w.token[:0], w.m.AtomText(arg)...)
	default:
		return false
	}
	w.emitToken()
	return true
}

// appendLetterName appends the nth of A to Z, A1 to Z1, and so on.
func appendLetterName(dst []byte, n int64) []byte {
	if dst = append(dst, byte('A'+n%26)); n >= 26 {
		dst = strconv.AppendInt(dst, n/26, 10)
	}
	return dst
}

// IsVariableName reports whether name reads as a variable.
func IsVariableName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return defaultNotation.Class(first) == frontend.ClassUpper &&
		!strings.ContainsFunc(name, func(c rune) bool { return !defaultNotation.Class(c).Alphanumeric() })
}
