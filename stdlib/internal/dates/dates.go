// Package dates has the built-ins for the time of day and the calendar.
package dates

import (
	"math"
	"time"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/zone"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "get_time(-Stamp) is det", Doc: "Stamp is the time now, in seconds since 1970 began in UTC.", Det: func(m *machine, a []word) bool { return m.Unify(a[0], stampOf(m, time.Now())) }},
	{Spec: "stamp_date_time(+Stamp, -Date, +Zone) is det", Doc: "Date is Stamp as date/9 in Zone: local, 'UTC' or seconds west of Greenwich.", Det: stampDateTime},
	{Spec: "date_time_stamp(+Date, -Stamp) is det", Doc: "Stamp is the time of date/9 or date/3, whose fields may be out of range.", Det: func(m *machine, a []word) bool {
		return m.Unify(a[1], stampOf(m, fromDate(m, a[0])))
	}},
	{Spec: "format_time(+Output, +Format, +Time) is det", Doc: "Writes a stamp or a date to a stream or a text sink, as strftime would.", Det: formatTime},
	{Spec: "format_time(+Output, +Format, +Time, +Locale) is det", Doc: "As format_time/3; Locale must be posix.", Det: formatTime},
}

// The bounds keep the calendar's sums within int64, some millions of years either way.
const (
	maxStamp  = 1 << 48
	maxField  = 1 << 30
	maxOffset = 100 * 3600
)

func stampOf(m *machine, t time.Time) word {
	return m.NewFloat(float64(t.Unix()) + float64(t.Nanosecond())/1e9)
}

func secondsOf(m *machine, t word) (whole, nanoseconds int64) {
	if !m.IsNumber(t) {
		panic(m.Expected("float", t))
	}
	stamp := arith.Float(m, t)
	if !(math.Abs(stamp) < maxStamp) {
		panic(m.RepresentationError("time"))
	}
	return int64(math.Floor(stamp)), int64(math.Round((stamp - math.Floor(stamp)) * 1e9))
}

func bounded(m *machine, t word, limit int64) int {
	value := m.MustInt(t)
	if value < -limit || value > limit {
		panic(m.RepresentationError("time"))
	}
	return int(value)
}

// zoneFields returns the last three arguments of date/9.
func zoneFields(m *machine, t time.Time, isLocal bool) []word {
	name, east := t.Zone()
	fields := []word{engine.Int(int64(-east)), engine.AtomMinus, engine.AtomMinus}
	if name != "" {
		fields[1] = m.Atom(name)
	}
	if isLocal {
		fields[2] = engine.Bool(t.IsDST())
	}
	return fields
}

func stampDateTime(m *machine, a []word) bool {
	whole, _ := secondsOf(m, a[0])
	t, isLocal := time.Unix(whole, 0), false
	switch wanted := a[2]; {
	case wanted.IsVar() || wanted == m.Atom("local"):
		t, isLocal = t.In(zone.Local(m)), true
		if _, east := t.Zone(); wanted.IsVar() {
			m.Bind(wanted, engine.Int(int64(-east)))
		}
	case wanted == m.Atom("UTC"):
		t = t.UTC()
	case wanted.IsAtom():
		panic(m.DomainError("timezone", wanted))
	default:
		t = t.In(time.FixedZone("", -bounded(m, wanted, maxOffset)))
	}
	var fields []word
	for _, value := range []int{t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute()} {
		fields = append(fields, engine.Int(int64(value)))
	}
	nanoseconds := min(math.Trunc((arith.Float(m, a[0])-float64(whole))*1e9), 1e9-1)
	fields = append(fields, m.NewFloat(float64(t.Second())+nanoseconds/1e9))
	return m.Unify(a[1], m.Term("date", append(fields, zoneFields(m, t, isLocal)...)...))
}

// fromDate returns the time of a date. With no offset it is local, and the zone's fields are bound.
func fromDate(m *machine, date word) time.Time {
	count := len(m.Args(date))
	if count != 3 && count != 9 || m.FunctorOf(date).Name() != m.Atom("date") {
		panic(m.Expected("time", date))
	}
	fields := [5]int{0, 1, 1, 0, 0}
	for i := range min(count, len(fields)) {
		if field := m.Arg(date, i+1); i == 0 || !field.IsVar() {
			fields[i] = bounded(m, field, maxField)
		} else {
			m.Bind(field, engine.Int(int64(fields[i])))
		}
	}
	var whole, nanoseconds int64
	var location *time.Location
	if count == 9 {
		if seconds := m.Arg(date, 6); !seconds.IsVar() {
			whole, nanoseconds = secondsOf(m, seconds)
		} else {
			m.Bind(seconds, m.NewFloat(0))
		}
		location = locationOf(m, m.Arg(date, 7), m.Arg(date, 8))
	}
	isLocal := location == nil
	if isLocal {
		location = zone.Local(m)
	}
	t := time.Date(fields[0], time.Month(fields[1]), fields[2], fields[3], fields[4], 0, 0, location)
	t = time.Unix(t.Unix()+whole, nanoseconds).In(location)
	if count == 9 && m.Arg(date, 7).IsVar() {
		for i, value := range zoneFields(m, t, isLocal) {
			if field := m.Arg(date, 7+i); field.IsVar() {
				m.Bind(field, value)
			}
		}
	}
	return t
}

// locationOf returns the zone that a date's fields give, or nil for the local one.
func locationOf(m *machine, offset, zoneName word) *time.Location {
	name := ""
	if zoneName.IsAtom() && zoneName != engine.AtomMinus {
		name = m.AtomText(zoneName)
	}
	switch {
	case !offset.IsVar() && offset != engine.AtomMinus:
		return time.FixedZone(name, -bounded(m, offset, maxOffset))
	case name == "UTC":
		return time.UTC
	}
	return nil
}
