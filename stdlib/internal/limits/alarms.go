package limits

import (
	"slices"
	"time"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
)

// maxAlarms bounds the timers that a thread can hold.
const maxAlarms = 10_000

// alarm is a goal to run at a time. Only its own thread touches it.
type alarm struct {
	goal   engine.Stored
	remove bool
	at     float64
	status string
	timer  *time.Timer
}

// BlobType makes an alarm a term.
func (*alarm) BlobType() string { return "alarm" }

func (al *alarm) stop() {
	if al.timer != nil {
		al.timer.Stop()
	}
	al.timer, al.status = nil, "inactive"
}

type alarms struct{ all []*alarm }

// MarkAtoms keeps the atoms of the goals.
func (s *alarms) MarkAtoms(k *engine.AtomMarks) {
	for _, al := range s.all {
		k.Cells(al.goal)
	}
}

// Close stops the timers.
func (s *alarms) Close() error {
	for _, al := range s.all {
		al.stop()
	}
	return nil
}

func (s *alarms) forget(al *alarm) {
	al.stop()
	s.all = slices.DeleteFunc(s.all, func(other *alarm) bool { return other == al })
}

func newAlarm(m *machine, a []word) bool {
	s := engine.Local[alarms](m)
	if len(s.all) >= maxAlarms {
		panic(m.ResourceError("alarms"))
	}
	al := &alarm{goal: m.Store(m.Qualify(m.Caller(), a[0])), remove: m.MustBool(a[1]), status: "inactive"}
	s.all = append(s.all, al)
	return m.Unify(a[2], m.NewBlob(al))
}

// alarmOf returns the alarm that t stands for, or nil if it has been removed or is another thread's.
func alarmOf(m *machine, t word) *alarm {
	al, ok := m.Blob(t).(*alarm)
	if !ok {
		panic(m.Expected("alarm", t))
	}
	if !slices.Contains(engine.Local[alarms](m).all, al) {
		return nil
	}
	return al
}

func scheduleAlarm(m *machine, a []word) bool {
	al := alarmOf(m, a[0])
	if al == nil {
		panic(m.ExistenceError("alarm", a[0]))
	}
	if al.stop(); a[1] == m.Atom("none") {
		return true
	}
	const farthest = 1e9 // seconds, which a Duration can hold
	al.at, al.status = arith.Float(m, a[1]), "scheduled"
	wait := min(al.at-float64(time.Now().UnixMicro())/1e6, farthest)
	if m.Settings.Timeless {
		wait = farthest
	}
	var timer *time.Timer
	ring := func(m *machine) {
		if al.timer != timer {
			return // stopped after it had signalled
		}
		if al.timer, al.status = nil, "done"; al.remove {
			engine.Local[alarms](m).forget(al)
		}
		runAside(m, al.goal)
	}
	timer = time.AfterFunc(time.Duration(max(wait, 0)*float64(time.Second)), func() { m.Signal(ring) })
	al.timer = timer
	return true
}

func removeAlarm(m *machine, a []word) bool {
	if al := alarmOf(m, a[0]); al != nil {
		engine.Local[alarms](m).forget(al)
	}
	return true
}

func listAlarms(m *machine, a []word) bool {
	var list []word
	for _, al := range engine.Local[alarms](m).all {
		list = append(list, m.Term("alarm", m.NewFloat(al.at), m.Load(al.goal), m.NewBlob(al), m.Atom(al.status)))
	}
	return m.Unify(a[0], m.List(list...))
}
