package frontend

import (
	"math"
	"math/big"
	"strconv"
)

func (l *lexer) scanNumber(t *token) {
	if t.kind, t.numKind = tokenNumber, Int; l.scanPlainInteger(t) {
		return
	}
	if l.peek() == '0' && l.scanZeroPrefix(t) {
		return
	}
	grouped := l.scanDigitGroups(10)
	switch c := l.peek(); {
	case c == '\'' && l.syntax.Radix && len(l.buf) <= 2:
		base, _ := strconv.Atoi(string(l.buf))
		if base >= 1 && base <= 36 && digitValue(l.peekAt(1)) < base {
			l.skip()
			l.buf = l.buf[:0]
			l.scanDigitGroups(base)
			t.setInteger(l.buf, base)
			return
		}
	case (c == 'r' && l.syntax.Rationals || c == '/' && l.syntax.SlashRationals) && isDigit(l.peekAt(1)):
		l.scanDenominator(t)
		return
	case grouped:
	case c == '.' && isDigit(l.peekAt(1)):
		l.take(c)
		l.takeDigits(10)
		l.scanFloat(t)
		return
	case l.syntax.BareExponent && l.atExponent():
		l.scanFloat(t)
		return
	}
	t.setInteger(l.buf, 10)
}

// scanPlainInteger is the quick way for a short decimal argument or element, in a string.
func (l *lexer) scanPlainInteger(t *token) bool {
	const mostDigits = 18
	rest, n, value := l.text[min(l.offset, len(l.text)):], 0, int64(0)
	for ; n < min(len(rest), mostDigits) && isDigit(rune(rest[n])); n++ {
		value = value*10 + int64(rest[n]-'0')
	}
	if n == len(rest) || rest[n] != ',' && rest[n] != ')' && rest[n] != ']' || l.syntax.CharConversion != nil {
		return false
	}
	t.integer = value
	l.offset, l.pos.Col = l.offset+n, l.pos.Col+int32(n)
	return true
}

// scanZeroPrefix reads 0'c, 0x1F and their kin, if one comes next.
func (l *lexer) scanZeroPrefix(t *token) bool {
	base := 0
	switch l.peekAt(1) {
	case '\'':
		return l.scanCharCode(t)
	case 'x':
		base = 16
	case 'o':
		base = 8
	case 'b':
		base = 2
	}
	if base == 0 || !l.syntax.BasePrefixes || digitValue(l.peekAt(2)) >= base {
		return false
	}
	l.skipN(2)
	l.scanDigitGroups(base)
	t.setInteger(l.buf, base)
	return true
}

// scanCharCode reads 0'c. It declines where ISO sees a zero and a quoted atom.
func (l *lexer) scanCharCode(t *token) bool {
	c := l.rawAt(2)
	switch {
	case c == '\'' && l.rawAt(3) == '\'':
		l.skipN(4)
	case c == '\'' && !l.syntax.LoneQuoteCode:
		return false
	case c == l.syntax.escapeChar():
		if l.rawAt(3) == '\n' && c == '\\' {
			return false
		}
		l.skipN(2)
		c = l.scanEscape()
	case c == EOF || isControl(c) && !l.syntax.RawControls:
		l.skipN(2)
		c = noChar
	default:
		l.skipN(3)
	}
	if c == noChar {
		l.fail(t.pos, "illegal_number", "expected a character after 0'")
	}
	t.integer = int64(c)
	return true
}

func (l *lexer) takeDigits(base int) {
	for c := l.peek(); digitValue(c) < base; c = l.peek() {
		l.take(c)
	}
}

// scanDigitGroups adds digits to buf and reports whether they came in groups.
func (l *lexer) scanDigitGroups(base int) (grouped bool) {
	for {
		l.takeDigits(base)
		if !l.syntax.DigitGroups {
			return false
		}
		switch c := l.peek(); {
		case c == ' ' && base <= 10 && digitValue(l.peekAt(1)) < base:
			l.skip()
		case c == '_' && digitValue(l.peekAt(1)) < base:
			l.skip()
		case c == '_' && l.syntax.Class(l.peekAt(1)) == ClassLayout:
			for l.skip(); l.syntax.Class(l.peek()) == ClassLayout; {
				l.skip()
			}
			if digitValue(l.peek()) >= base {
				l.fail(l.pos, "illegal_number", "expected more digits after the underscore")
			}
		default:
			return grouped
		}
		grouped = true
	}
}

func (l *lexer) scanDenominator(t *token) {
	numerator := parseBig(l.buf, 10)
	l.skip()
	l.buf = l.buf[:0]
	l.scanDigitGroups(10)
	denominator := parseBig(l.buf, 10)
	if denominator.Sign() == 0 {
		l.fail(t.pos, "illegal_number", "a rational number cannot have the denominator 0")
		return
	}
	t.setRational(new(big.Rat).SetFrac(numerator, denominator))
}

func (l *lexer) atExponent() bool {
	if c := l.peek(); c != 'e' && c != 'E' {
		return false
	}
	c := l.peekAt(1)
	return isDigit(c) || (c == '+' || c == '-') && isDigit(l.peekAt(2))
}

// skipWord consumes word if it comes next.
func (l *lexer) skipWord(word string) bool {
	for i, c := range word {
		if l.peekAt(i) != c {
			return false
		}
	}
	l.skipN(len(word))
	return true
}

// scanFloat finishes a float whose mantissa is in buf.
func (l *lexer) scanFloat(t *token) {
	t.numKind = Float
	special := l.syntax.SpecialFloats
	switch {
	case special && string(l.buf) == "1.0" && l.skipWord("Inf"):
		t.float = math.Inf(1)
		return
	case special && l.buf[0] == '1' && l.skipWord("NaN"):
		t.float = math.NaN()
		return
	case l.atExponent():
		l.take('e')
		l.take(l.peek())
		l.takeDigits(10)
	}
	value, err := strconv.ParseFloat(string(l.buf), 64)
	if err != nil {
		l.fail(t.pos, "float_overflow", "this number is too large for a float")
	}
	t.float = value
}

func (t *token) setInteger(digits []byte, base int) {
	var value int64
	for _, c := range digits {
		if value > math.MaxInt64/36-1 {
			t.setRational(new(big.Rat).SetInt(parseBig(digits, base)))
			return
		}
		value = value*int64(base) + int64(digitValue(rune(c)))
	}
	t.integer = value
}

// parseBig splits long numerals in halves, as big.Int's own parsing is quadratic.
func parseBig(digits []byte, base int) *big.Int {
	const direct = 4000
	if len(digits) <= direct {
		value := new(big.Int)
		value.SetString(string(digits), base)
		return value
	}
	half := len(digits) / 2
	scale := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(len(digits)-half)), nil)
	high := parseBig(digits[:half], base)
	return high.Add(high.Mul(high, scale), parseBig(digits[half:], base))
}

func (t *token) setRational(value *big.Rat) {
	switch {
	case !value.IsInt():
		t.numKind, t.integer, t.big = Rational, 0, value
	case value.Num().IsInt64():
		t.numKind, t.integer, t.big = Int, value.Num().Int64(), nil
	default:
		t.numKind, t.integer, t.big = BigInt, 0, value
	}
}

func (t *token) negate() {
	switch t.numKind {
	case Int:
		t.integer = -t.integer
	case Float:
		t.float = -t.float
	default:
		t.setRational(t.big.Neg(t.big))
	}
}

// narrow applies Syntax.OneNumberType.
func (t *token) narrow() {
	switch t.numKind {
	case Int:
		t.float = float64(t.integer)
	case BigInt, Rational:
		t.float, _ = t.big.Float64()
	}
	t.numKind, t.integer, t.big = Float, 0, nil
	if t.float >= math.MinInt32 && t.float <= math.MaxInt32 && t.float == math.Trunc(t.float) {
		t.numKind, t.integer, t.float = Int, int64(t.float), 0
	}
}

func (t *token) number() Term {
	return Term{Kind: t.numKind, Pos: t.pos, Int: t.integer, Float: t.float, Big: t.big}
}

// ParseNumber reads text that is exactly one number with an optional sign, as
// atom_number/2 does.
func ParseNumber(text string, syntax *Syntax) (Term, bool) {
	l := lexer{input: input{text: text}, syntax: syntax}
	sign := l.raw()
	if sign == '-' || sign == '+' {
		l.skip()
	}
	return l.lastNumber(sign == '-')
}

// ReadNumber is ParseNumber for number_codes/2: layout and comments may come
// first. Under SpacedMinus they may also follow a minus, and a plus is refused.
func ReadNumber(text string, syntax *Syntax) (Term, bool) {
	l := lexer{input: input{text: text}, syntax: syntax}
	l.skipLayout()
	sign := l.raw()
	if sign == '-' || sign == '+' && !syntax.SpacedMinus {
		l.skip()
		if syntax.SpacedMinus && l.raw() != '/' {
			l.skipLayout()
		}
	}
	return l.lastNumber(sign == '-')
}

func (l *lexer) lastNumber(negative bool) (Term, bool) {
	var t token
	switch {
	case isDigit(l.peek()):
		l.scanNumber(&t)
	case l.atScriptDigit():
		l.scanScriptNumber(&t)
	default:
		return Term{}, false
	}
	if l.err != nil || l.raw() != EOF {
		return Term{}, false
	}
	if negative {
		t.negate()
	}
	if l.syntax.OneNumberType {
		t.narrow()
	}
	return t.number(), true
}
