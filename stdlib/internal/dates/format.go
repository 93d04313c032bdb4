package dates

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/rt/zone"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// modifiers may come between a percent sign and its letter.
const modifiers = "0123456789EO:"

func formatTime(m *machine, a []word) bool {
	if len(a) == 4 && m.MustAtom(a[3]) != m.Atom("posix") && a[3] != m.Atom("current") {
		panic(m.DomainError("locale", a[3]))
	}
	var t time.Time
	var fraction float64
	if m.IsNumber(a[2]) {
		whole, _ := secondsOf(m, a[2])
		t, fraction = time.Unix(whole, 0).In(zone.Local(m)), arith.Float(m, a[2])-float64(whole)
	} else {
		t = fromDate(m, a[2])
		fraction = float64(t.Nanosecond()) / 1e9
		t = t.Truncate(time.Second)
	}
	format := ioarg.MustText(m, a[1])
	if digits := finestFraction(m, format); digits > 0 && strconv.FormatFloat(fraction, 'f', digits, 64)[0] == '1' {
		t, fraction = t.Add(time.Second), 0 // the digits round up to the next second
	}
	var out strings.Builder
	for format != "" {
		plain, rest, found := strings.Cut(format, "%")
		if out.WriteString(plain); !found {
			break
		}
		tail := strings.TrimLeft(rest, modifiers)
		text, ok := "", tail != ""
		if ok {
			text, ok = directive(t, fraction, tail[0], rest[:len(rest)-len(tail)])
		}
		if !ok {
			panic(m.ExistenceError("format", m.Atom("%"+string([]rune(tail + " ")[:min(len(tail), 1)]))))
		}
		out.WriteString(text)
		format = tail[1:]
		m.Afford(int64(out.Len()))
	}
	if ioarg.IsSink(m, a[0]) {
		return ioarg.UnifySink(m, a[0], out.String())
	}
	termio.Put(m, termio.OutputOf(m, a[0]), out.String())
	return true
}

// layouts pairs directives with the layouts of package time that mean the same.
var layouts = [128]string{
	'a': "Mon", 'A': "Monday", 'b': "Jan", 'h': "Jan", 'B': "January", 'c': time.ANSIC, '+': time.ANSIC,
	'd': "02", 'D': "01/02/06", 'x': "01/02/06", 'e': "_2", 'F': "2006-01-02", 'H': "15", 'I': "03", 'j': "002",
	'm': "01", 'M': "04", 'n': "\n", 'p': "PM", 'P': "pm", 'r': "03:04:05 PM", 'R': "15:04", 'S': "05", 't': "\t",
	'T': "15:04:05", 'X': "15:04:05", 'y': "06", 'z': "-0700", '%': "%",
}

// fractionDigits returns how many digits %f has with this modifier.
func fractionDigits(modifier string) int {
	if digits, err := strconv.Atoi(modifier); err == nil || errors.Is(err, strconv.ErrRange) {
		return digits
	}
	return 6
}

// finestFraction returns the most digits that a %f of the format asks for.
func finestFraction(m *machine, format string) (most int) {
	const limit = 1074 // no float has more
	for {
		_, rest, _ := strings.Cut(format, "%")
		tail := strings.TrimLeft(rest, modifiers)
		if tail == "" {
			return most
		}
		if tail[0] == 'f' {
			most = max(most, fractionDigits(rest[:len(rest)-len(tail)]))
		}
		if most > limit {
			panic(m.ResourceError("format_digits"))
		}
		format = tail[1:]
	}
}

// directive returns the text of one directive, for a whole second t and a fraction beyond it.
func directive(t time.Time, fraction float64, letter byte, modifier string) (string, bool) {
	weekYear, week := t.ISOWeek()
	number := func(layout string, value int) (string, bool) { return fmt.Sprintf(layout, value), true }
	switch letter {
	case 'C':
		return number("%02d", t.Year()/100)
	case 'f':
		_, digits, _ := strings.Cut(strconv.FormatFloat(fraction, 'f', fractionDigits(modifier), 64), ".")
		return digits, true
	case 'g':
		return number("%02d", weekYear%100)
	case 'G':
		return number("%d", weekYear)
	case 'k':
		return number("%2d", t.Hour())
	case 'l':
		return number("%2d", (t.Hour()+11)%12+1)
	case 's':
		return fmt.Sprint(int64(math.RoundToEven(float64(t.Unix()) + fraction))), true
	case 'u':
		return number("%d", (int(t.Weekday())+6)%7+1)
	case 'U':
		return number("%02d", (t.YearDay()+6-int(t.Weekday()))/7)
	case 'V':
		return number("%02d", week)
	case 'w':
		return number("%d", int(t.Weekday()))
	case 'W':
		return number("%02d", (t.YearDay()+6-(int(t.Weekday())+6)%7)/7)
	case 'Y':
		return number("%d", t.Year())
	case 'Z':
		name, _ := t.Zone()
		return name, true
	case 'z':
		if modifier == ":" {
			return t.Format("-07:00"), true
		}
	}
	if int(letter) >= len(layouts) || layouts[letter] == "" {
		return "", false
	}
	return t.Format(layouts[letter]), true
}
