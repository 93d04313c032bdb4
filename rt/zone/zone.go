// Package zone finds the local time zone. Go's package time reads TZ once, and
// takes it for UTC unless it names a file; here it may be a POSIX rule such as
// JST-9 or CET-1CEST,M3.5.0,M10.5.0/3, and setenv/2 may change it.
package zone

import (
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
)

// cache holds the zone for the value that TZ last had.
type cache struct{ last atomic.Pointer[choice] }

type choice struct {
	tz       string
	location *time.Location
}

// Local returns the local zone. If TZ makes no sense it warns, once, and returns UTC.
func Local(m *engine.Machine) *time.Location {
	tz, isSet := os.LookupEnv("TZ")
	if !isSet {
		return time.Local
	}
	c := engine.Shared[cache](m)
	if last := c.last.Load(); last != nil && last.tz == tz {
		return last.location
	}
	location := load(strings.TrimPrefix(tz, ":"))
	known := location != nil
	if !known {
		location = time.UTC
	}
	c.last.Store(&choice{tz, location})
	if !known {
		m.Once(engine.AtomSystem, m.Term("print_message", m.Atom("warning"), m.Term("unknown_time_zone", m.Atom(tz))))
	}
	return location
}

// load returns the zone that a value of TZ describes, or nil.
func load(tz string) *time.Location {
	if filepath.IsAbs(tz) {
		return fromFile(tz)
	}
	if location, err := time.LoadLocation(tz); err == nil {
		return location
	}
	return fromRule(tz)
}

func fromFile(path string) *time.Location {
	const largest = 1 << 20 // real zone files have a few kilobytes
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > largest {
		return nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	location, _ := time.LoadLocationFromTZData(path, data) // nil for an error
	return location
}

// fromRule wraps a POSIX rule in a zone file (RFC 8536) that has no transitions,
// so that the rule in its footer decides. Package time passes over a footer that
// it cannot parse, and then the file's one nameless zone shows through.
func fromRule(rule string) *time.Location {
	const (
		header = "TZif2" + "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"
		zero   = "\x00\x00\x00\x00"
		one    = "\x00\x00\x00\x01"
		// No indicators, leap seconds or transitions; one zone; one byte of names.
		counts       = zero + zero + zero + zero + one + one
		namelessZone = zero + "\x00\x00" + "\x00"
		block        = header + counts + namelessZone
	)
	location, err := time.LoadLocationFromTZData(rule, []byte(block+block+"\n"+rule+"\n"))
	if err != nil {
		return nil
	}
	if name, _ := time.Unix(0, 0).In(location).Zone(); name == "" {
		return nil
	}
	return location
}
