package yaml

import (
	"encoding/base64"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	texts "github.com/pl2go/pl2go/stdlib/internal/text"
)

// The numbers are JSON's, with YAML's hexadecimal, octal and special ones, as in SWI-Prolog.
var (
	decimalForm = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$`)
	radixForm   = regexp.MustCompile(`^-?(0x[[:xdigit:]]+|0o[0-7]+)$`)
)

// plainValue returns the constant or number that a scalar without a tag stands for, or 0 if it is text.
func plainValue(m *machine, text string) word {
	switch text {
	case "":
		return 0
	case "~", "null", "Null", "NULL":
		return m.Atom("null")
	case "true", "True", "TRUE":
		return engine.Bool(true)
	case "false", "False", "FALSE":
		return engine.Bool(false)
	case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF":
		return m.NewFloat(math.Inf(1))
	case "-.inf", "-.Inf", "-.INF":
		return m.NewFloat(math.Inf(-1))
	case ".nan", ".NaN", ".NAN":
		return m.NewFloat(math.NaN())
	}
	if text[0] != '-' && (text[0] < '0' || text[0] > '9') {
		return 0
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && strconv.FormatInt(n, 10) == text {
		return m.NewInt(n)
	}
	switch {
	case radixForm.MatchString(text):
		return texts.Integer(m, text)
	case !decimalForm.MatchString(text):
		return 0
	case !strings.ContainsAny(text, ".eE"):
		return texts.Integer(m, text)
	}
	if f, err := strconv.ParseFloat(text, 64); err == nil {
		return m.NewFloat(f)
	}
	return 0 // too large for a float: most likely a hash, such as 12e4567
}

func newString(m *machine, text string) word {
	m.Reserve(len(text)/8 + 2)
	return m.NewString(text)
}

// standardValue returns what one of YAML's own tags makes of a text, or 0.
func standardValue(m *machine, tag, text string) word {
	value := plainValue(m, text)
	switch tag {
	case standardTag + "str":
		return newString(m, text)
	case standardTag + "null":
		if text == "" || value == m.Atom("null") {
			return m.Atom("null")
		}
	case standardTag + "bool":
		if value == engine.Bool(true) || value == engine.Bool(false) {
			return value
		}
	case standardTag + "int":
		if value != 0 && m.IsInteger(value) {
			return value
		}
	case standardTag + "float":
		if value != 0 && m.IsFloat(value) {
			return value
		}
		if f, err := strconv.ParseFloat(text, 64); err == nil {
			return m.NewFloat(f)
		}
	case standardTag + "binary":
		if bytes, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(text), "")); err == nil {
			var chars strings.Builder
			for _, b := range bytes {
				chars.WriteRune(rune(b))
			}
			return newString(m, chars.String())
		}
	}
	return 0
}
