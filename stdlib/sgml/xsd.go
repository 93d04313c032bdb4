package sgml

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

var xsdBuiltins = []engine.Builtin{
	{Spec: "xsd_number_string(?Number, ?String) is det", Doc: "String is Number as XML Schema writes it.",
		Det: func(m *machine, a []word) bool {
			if a[1].IsVar() {
				return m.Unify(a[1], m.NewString(numberText(m, a[0])))
			}
			return m.Unify(a[0], numberIn(m, ioarg.MustText(m, a[1])))
		}},
	{Spec: "xsd_time_string(?Time, ?Type, ?String) is det", Doc: "String is a date or a time as XML Schema writes it, and Type is the URI of its type.",
		Det: func(m *machine, a []word) bool {
			if a[2].IsVar() {
				return writeTime(m, a[0], a[1], a[2])
			}
			return readTime(m, a[0], a[1], ioarg.MustText(m, a[2]))
		}},
}

var (
	xsdInteger = regexp.MustCompile(`^[+-]?\d+$`)
	xsdDouble  = regexp.MustCompile(`^([+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|INF)|NaN)$`)
)

func syntaxError(m *machine, what string) *engine.Exception {
	return m.Error(m.Term("syntax_error", m.Atom(what)))
}

func numberIn(m *machine, text string) word {
	switch {
	case xsdInteger.MatchString(text):
		return m.NewNumber(strings.TrimPrefix(text, "+"))
	case xsdDouble.MatchString(text):
		f, _ := strconv.ParseFloat(text, 64) // one that is too large is infinite
		return m.NewFloat(f)
	}
	panic(syntaxError(m, "xsd_number"))
}

func numberText(m *machine, t word) string {
	if m.IsInteger(t) {
		return termio.Quoted(m, t)
	}
	if !m.IsFloat(t) {
		panic(m.Expected("float", t))
	}
	switch f := m.Float(t); {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, 1):
		return "INF"
	case math.IsInf(f, -1):
		return "-INF"
	}
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(m.Float(t), 'E', -1, 64), "E")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	power, _ := strconv.Atoi(exponent)
	return digits + "E" + strconv.Itoa(power)
}

const xsdPrefix = "http://www.w3.org/2001/XMLSchema#"

// timeForm is a type of time. Its layout has a letter for each field. Without a functor, the term is the only field.
type timeForm struct{ typ, functor, layout string }

var timeForms = []timeForm{
	{"date", "date", "Y-M-D"}, {"dateTime", "date_time", "Y-M-DTh:m:s"}, {"dateTime", "date_time", "Y-M-DTh:m:sz"},
	{"time", "time", "h:m:s"}, {"gYearMonth", "year_month", "Y-M"}, {"gMonthDay", "month_day", "M-D"},
	{"gYear", "", "Y"}, {"gMonth", "", "M"}, {"gDay", "", "D"},
}

type timeField struct {
	domain    string
	pattern   *regexp.Regexp
	low, high float64
}

var (
	twoDigits  = regexp.MustCompile(`^\d\d`)
	timeFields = map[rune]timeField{
		'Y': {"year", regexp.MustCompile(`^-?\d{4,15}`), math.Inf(-1), math.Inf(1)},
		'M': {"month", twoDigits, 1, 12},
		'D': {"day", twoDigits, 1, 31},
		'h': {"hour", twoDigits, 0, 24},
		'm': {"minute", twoDigits, 0, 59},
		's': {"second", regexp.MustCompile(`^\d\d(\.\d+)?`), 0, math.Nextafter(60, 0)},
		'z': {"tz_offset", regexp.MustCompile(`^(Z|[+-]\d\d:\d\d)`), -14 * 3600, 14 * 3600},
	}
)

func (f timeForm) letters() []rune {
	return slices.DeleteFunc([]rune(f.layout), func(c rune) bool { return timeFields[c].pattern == nil })
}

// split returns the texts of the fields, or nil if text has another form.
func (f timeForm) split(text string) (fields []string) {
	for _, c := range f.layout {
		part := string(c)
		if pattern := timeFields[c].pattern; pattern != nil {
			part = pattern.FindString(text)
			fields = append(fields, part)
		}
		var found bool
		if text, found = strings.CutPrefix(text, part); !found || part == "" {
			return nil
		}
	}
	if text != "" {
		return nil
	}
	return fields
}

func (f timeForm) check(m *machine, values []word) {
	for i, letter := range f.letters() {
		value, field := m.Deref(values[i]), timeFields[letter]
		if letter != 's' || !m.IsFloat(value) {
			m.MustInt(value)
		}
		if n := m.AsFloat(value); !(field.low <= n && n <= field.high) {
			panic(m.DomainError(field.domain, value))
		}
	}
}

// onlyForm returns the one form that fits and has the type, if that is bound.
func onlyForm(m *machine, typ word, fits func(timeForm) bool) (form timeForm, found bool) {
	for _, f := range timeForms {
		if fits(f) && (typ.IsVar() || typ == m.Atom(xsdPrefix+f.typ)) {
			if found {
				panic(m.InstantiationError())
			}
			form, found = f, true
		}
	}
	return form, found
}

func readTime(m *machine, result, typ word, text string) bool {
	form, ok := onlyForm(m, typ, func(f timeForm) bool { return f.split(text) != nil })
	if !ok && typ.IsAtom() {
		panic(m.Error(m.Term("syntax_error", typ)))
	} else if !ok {
		panic(syntaxError(m, "xsd_time"))
	}
	var values []word
	for i, field := range form.split(text) {
		if form.letters()[i] == 'z' {
			values = append(values, engine.Int(zoneOffset(field)))
		} else {
			values = append(values, numberIn(m, field))
		}
	}
	form.check(m, values)
	time := values[0]
	if form.functor != "" {
		time = m.Term(form.functor, values...)
	}
	return m.Unify(result, time) && m.Unify(typ, m.Atom(xsdPrefix+form.typ))
}

func zoneOffset(zone string) int64 {
	if zone == "Z" {
		return 0
	}
	hours, _ := strconv.ParseInt(zone[:3], 10, 64)
	minutes, _ := strconv.ParseInt(zone[:1]+zone[4:], 10, 64)
	return hours*3600 + minutes*60
}

func writeTime(m *machine, time, typ, result word) bool {
	m.MustBound(time)
	form, ok := onlyForm(m, typ, func(f timeForm) bool {
		return f.functor == "" && m.IsInteger(time) || m.Is(time, engine.Functor(m.Atom(f.functor), len(f.letters())))
	})
	if !ok {
		panic(m.Error(m.Term("domain_error", m.Term("xsd_time", typ), time)))
	}
	values := []word{time}
	if form.functor != "" {
		values = slices.Clone(m.Args(time))
	}
	form.check(m, values)
	var text strings.Builder
	for _, c := range form.layout {
		if timeFields[c].pattern == nil {
			text.WriteRune(c)
		} else {
			text.WriteString(fieldText(m, c, m.Deref(values[0])))
			values = values[1:]
		}
	}
	return m.Unify(result, m.NewString(text.String())) && m.Unify(typ, m.Atom(xsdPrefix+form.typ))
}

func fieldText(m *machine, letter rune, value word) string {
	if m.IsFloat(value) {
		whole, fraction, _ := strings.Cut(strconv.FormatFloat(m.Float(value), 'f', -1, 64), ".")
		return strings.TrimSuffix(fmt.Sprintf("%02s.%s", whole, fraction), ".")
	}
	switch n := m.MustInt(value); {
	case letter == 'Y':
		return fmt.Sprintf("%.4d", n)
	case letter != 'z':
		return fmt.Sprintf("%02d", n)
	case n == 0:
		return "Z"
	case n < 0:
		return fmt.Sprintf("-%02d:%02d", -n/3600, -n/60%60)
	default:
		return fmt.Sprintf("+%02d:%02d", n/3600, n/60%60)
	}
}
