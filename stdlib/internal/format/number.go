package format

import (
	"bytes"
	"cmp"
	"math"
	"math/big"
	"strconv"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// integer evaluates the next argument, which must give an integer.
func (f *formatter) integer(directive rune) word {
	arg := f.next()
	if arg.IsInt() {
		return arg
	}
	value := arith.Eval(f.m, arg)
	if !f.m.IsInteger(value) {
		panic(f.wrongType(directive, arg))
	}
	return value
}

// digits writes the sign of an integer, and returns its digits.
func (f *formatter) digits(t word, base int) []byte {
	var text []byte
	if t.IsInt() {
		text = strconv.AppendInt(nil, t.Int(), base)
	} else {
		text = arith.AppendInteger(f.m, nil, f.m.Big(new(big.Int), t), base)
	}
	if text[0] == '-' {
		f.text = append(f.text, '-')
		return text[1:]
	}
	return text
}

// decimal writes an integer with a point before its last places digits.
func (f *formatter) decimal(t word, places int64, locale *stream.Locale) {
	if t.IsInt() && places == 0 && locale == stream.PlainLocale {
		f.text = strconv.AppendInt(f.text, t.Int(), 10)
		return
	}
	f.pointed(f.digits(t, 10), places, locale)
}

func (f *formatter) pointed(digits []byte, places int64, locale *stream.Locale) {
	if missing := places + 1 - int64(len(digits)); missing > 0 {
		digits = append([]byte(f.repeated('0', missing)), digits...)
	}
	whole, fraction := digits[:len(digits)-int(places)], digits[len(digits)-int(places):]
	f.reserve(int64(len(whole)) * int64(len(locale.Separator)))
	f.text = locale.AppendGrouped(f.text, whole)
	if places > 0 {
		f.text = append(append(f.text, cmp.Or(locale.Point, ".")...), fraction...)
	}
}

// withCommas is how ~D writes.
var withCommas = &stream.Locale{Point: ".", Separator: ",", Groups: []int{3}, Repeats: true}

// localisedNumber performs ~:d, ~:D or ~:f.
func (f *formatter) localisedNumber(c rune, n int64) {
	locale := termio.Locale(f.m)
	if f.out != nil {
		f.out.Acquire(nil)
		locale = cmp.Or(f.out.Locale, locale)
		f.out.Release()
	}
	if c == 'D' && locale.Separator == "" {
		locale = withCommas
	}
	if c != 'f' {
		f.decimal(f.integer(c), or(n, 0), locale)
		return
	}
	start := len(f.text)
	f.float(arith.Eval(f.m, f.next()), 'f', or(n, 6))
	if f.text[start] == '-' {
		start++
	}
	if f.text[start] <= '9' { // not inf or nan
		digits := bytes.Replace(f.text[start:], []byte("."), nil, 1)
		f.text = f.text[:start]
		f.pointed(digits, or(n, 6), locale)
	}
}

func (f *formatter) radix(t word, base int64, upper bool) {
	if base < 2 || base > 36 {
		panic(f.m.DomainError("radix", engine.Int(base)))
	}
	digits := f.digits(t, int(base))
	if upper {
		digits = bytes.ToUpper(digits)
	}
	f.text = append(f.text, digits...)
}

// float writes any number as C's %e, %f or %g would. Integers and rationals stay exact.
func (f *formatter) float(t word, verb byte, precision int64) {
	m := f.m
	f.reserve(precision)
	if verb == 'g' {
		precision = max(precision, 1)
	}
	if !m.IsFloat(t) {
		f.exact(m.Rat(new(big.Rat), t), verb, precision)
		return
	}
	switch value := m.Float(t); {
	case math.IsNaN(value):
		f.text = append(f.text, "nan"...)
	case math.IsInf(value, 1):
		f.text = append(f.text, "inf"...)
	case math.IsInf(value, -1):
		f.text = append(f.text, "-inf"...)
	default:
		f.text = strconv.AppendFloat(f.text, value, verb, int(precision), 64)
	}
}

func (f *formatter) exact(value *big.Rat, verb byte, precision int64) {
	const mostDigits = 1 << 20 // of a fraction: more would take minutes
	if precision > mostDigits {
		panic(f.m.ResourceError("format_digits"))
	}
	if verb == 'f' {
		f.text = append(f.text, value.FloatString(int(precision))...)
		return
	}
	bits := uint(4*precision) + 64
	f.text = new(big.Float).SetPrec(bits).SetRat(value).Append(f.text, verb, int(precision))
}
