package frontend

import (
	"unicode"
	"unicode/utf8"
)

// atScriptDigit reports whether a number in the digits of another script, such as Arabic, comes next.
func (l *lexer) atScriptDigit() bool {
	return l.syntax.ScriptDigits && l.peek() >= utf8.RuneSelf && unicode.IsDigit(l.peek())
}

// zeroOf returns the zero of a digit's script. Unicode keeps each set of ten together, in order.
func zeroOf(digit rune) rune {
	first := digit
	for unicode.IsDigit(first - 1) {
		first--
	}
	return digit - (digit-first)%10
}

// scanScriptNumber reads an integer, a rational or a float, by way of its spelling in ASCII.
func (l *lexer) scanScriptNumber(t *token) {
	zero := zeroOf(l.peek())
	digitAt := func(ahead int) bool { return l.peekAt(ahead) >= zero && l.peekAt(ahead) <= zero+9 }
	// part takes the marks, and the digits after them if there are any.
	part := func(marks string) bool {
		for i, mark := range marks {
			if l.peekAt(i) != mark {
				return false
			}
		}
		if !digitAt(len(marks)) {
			return false
		}
		for _, mark := range marks {
			l.take(mark)
		}
		for digitAt(0) {
			l.take('0' + l.peek() - zero)
		}
		return true
	}
	part("")
	if !l.syntax.Rationals || !part("r") {
		part(".")
		for _, exponent := range [...]string{"e", "e+", "e-", "E", "E+", "E-"} {
			if part(exponent) {
				break
			}
		}
	}
	ascii := lexer{input: input{text: string(l.buf)}, syntax: l.syntax}
	if ascii.scanNumber(t); ascii.err != nil {
		l.fail(t.pos, ascii.err.Code, ascii.err.Message)
	}
}
