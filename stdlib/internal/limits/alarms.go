package limits

import (
	"slices"
	"time"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
)

// maxAlarms bounds the alarms that a thread can hold.
const maxAlarms = 10_000

// alarm is a goal to run at a time. Only its own thread touches it.
type alarm struct {
	goal   engine.Stored
	remove bool
	at     float64
	status string
}

// BlobType makes an alarm a term.
func (*alarm) BlobType() string { return "alarm" }

// alarms are those of a thread. They share one timer, which is left running when
// its alarm is removed: most time limits are met, and the next one ends later.
type alarms struct {
	all   []*alarm
	timer *time.Timer
	due   float64 // when the timer signals
}

// MarkAtoms keeps the atoms of the goals.
func (s *alarms) MarkAtoms(k *engine.AtomMarks) {
	for _, al := range s.all {
		k.Cells(al.goal)
	}
}

// Close drops the alarms.
func (s *alarms) Close() error {
	s.stopTimer()
	s.all = nil
	return nil
}

func (s *alarms) stopTimer() {
	if s.timer != nil {
		s.timer.Stop()
	}
	s.timer = nil
}

func now() float64 { return float64(time.Now().UnixMicro()) / 1e6 }

// wakeBy has the timer signal no later than at.
func (s *alarms) wakeBy(m *machine, at float64) {
	if s.timer != nil && s.due <= at || m.Settings.Timeless {
		return
	}
	s.stopTimer()
	const farthest = 1e9 // seconds, which a Duration can hold
	wait := time.Duration(max(min(at-now(), farthest), 0) * float64(time.Second))
	s.due, s.timer = at, time.AfterFunc(wait, func() { m.Signal(s.ring) })
}

// next returns the scheduled alarm that is due first, or nil.
func (s *alarms) next() (first *alarm) {
	for _, al := range s.all {
		if al.status == "scheduled" && (first == nil || al.at < first.at) {
			first = al
		}
	}
	return first
}

// ring runs an alarm that is due, after setting the timer for the next.
func (s *alarms) ring(m *machine) {
	s.stopTimer()
	al := s.next()
	isDue := al != nil && al.at <= now()
	if isDue {
		if al.status = "done"; al.remove {
			s.forget(al)
		}
	}
	if next := s.next(); next != nil {
		s.wakeBy(m, next.at)
	}
	if isDue {
		runAside(m, al.goal)
	}
}

func (s *alarms) forget(al *alarm) {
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
	if al.status = "inactive"; a[1] == m.Atom("none") {
		return true
	}
	al.at, al.status = arith.Float(m, a[1]), "scheduled"
	engine.Local[alarms](m).wakeBy(m, al.at)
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
