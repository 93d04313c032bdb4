package engine

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
)

// fullTank is the number of calls between two services. It bounds the depth of
// Go's stack, to under a megabyte, and the delay of a cancellation.
const fullTank = 4096

// ErrInferenceBudget stops a machine that has made all the calls it was allowed.
var ErrInferenceBudget = errors.New("inference budget spent")

// meter counts calls and holds the reasons to stop.
type meter struct {
	spent   int64         // calls before the last refuelling
	granted int64         // fuel at the last refuelling
	budget  int64         // the count at which to stop, or 0
	pool    *atomic.Int64 // what is left of a budget that threads share
	pooled  int64         // the count when the pool was last drawn on
	alarm   Alarm
	ctx     context.Context

	held      int // signals wait while it is positive
	signalled atomic.Bool
	mu        sync.Mutex
	signals   []func(*Machine)
	bell      chan struct{}
}

// Alarm is a function to call, once, when the count of inferences reaches At.
type Alarm struct {
	At   int64
	Ring func(*Machine)
}

// fuelLeft leaves out the bits that Bind sets.
func (m *Machine) fuelLeft() int64 { return m.fuel << 2 >> 2 }

// setFuel keeps the count of inferences, and any pending wake-up.
func (m *Machine) setFuel(fuel int64) {
	m.meter.spent, m.meter.granted = m.Inferences(), fuel
	m.fuel = fuel | m.fuel>>63<<62
}

// Inferences returns the number of calls made so far.
func (m *Machine) Inferences() int64 { return m.meter.spent + m.meter.granted - m.fuelLeft() }

// Poke makes the next call take the slow path.
func (m *Machine) Poke() { m.setFuel(0) }

// SetContext makes the machine stop, with the context's error, once ctx is done.
// It returns the context that was set before.
func (m *Machine) SetContext(ctx context.Context) context.Context {
	old := m.meter.ctx
	m.meter.ctx = ctx
	return old
}

// Context returns the context that can stop the machine.
func (m *Machine) Context() context.Context { return m.meter.ctx }

// SetBudget makes the machine stop with [ErrInferenceBudget] once
// [Machine.Inferences] passes count; 0 is no limit. It returns the old count.
func (m *Machine) SetBudget(count int64) int64 {
	old := m.meter.budget
	m.meter.budget, m.meter.pool = count, nil
	if count != 0 && count < m.Inferences()+fullTank {
		m.Poke()
	}
	return old
}

// SetAlarm replaces the alarm, and returns the old one.
func (m *Machine) SetAlarm(alarm Alarm) Alarm {
	old := m.meter.alarm
	m.meter.alarm = alarm
	m.Poke()
	return old
}

// Signal has the machine call handle soon, between two calls or in
// [Machine.Poll]. It may run goals and raise errors. Any goroutine may signal.
func (m *Machine) Signal(handle func(*Machine)) {
	m.meter.mu.Lock()
	m.meter.signals = append(m.meter.signals, handle)
	m.meter.signalled.Store(true)
	m.meter.mu.Unlock()
	m.ring()
}

func (m *Machine) ring() {
	select {
	case m.bell() <- struct{}{}:
	default:
	}
}

func (m *Machine) bell() chan struct{} {
	m.meter.mu.Lock()
	defer m.meter.mu.Unlock()
	if m.meter.bell == nil {
		m.meter.bell = make(chan struct{}, 1)
	}
	return m.meter.bell
}

// Signalled returns a channel that a blocked built-in selects on, beside the
// context's. After either it calls [Machine.Poll].
func (m *Machine) Signalled() <-chan struct{} {
	if m.Settings.Timeless {
		panic(Stop{Err: ErrWouldWait})
	}
	return m.bell()
}

// ErrWouldWait stops a machine that is [Settings.Timeless] where it would block.
var ErrWouldWait = errors.New("the goal waits for something")

// SignalIsDue reports whether [Machine.Poll] has a signal to handle.
func (m *Machine) SignalIsDue() bool { return m.meter.held == 0 && m.meter.signalled.Load() }

// Poll stops a long built-in if the machine is cancelled, and handles signals.
func (m *Machine) Poll() {
	m.checkStop()
	for m.SignalIsDue() {
		m.meter.mu.Lock()
		handle := m.meter.signals[0]
		m.meter.signals = m.meter.signals[1:]
		m.meter.signalled.Store(len(m.meter.signals) > 0)
		m.meter.mu.Unlock()
		handle(m)
	}
}

// HoldSignals keeps signals waiting until release is called. Cancellation still stops the machine.
func (m *Machine) HoldSignals() (release func()) {
	m.meter.held++
	return func() {
		// A wait in between may have taken the ring of a signal that it could not handle.
		if m.meter.held--; m.meter.held == 0 && m.meter.signalled.Load() {
			m.ring()
		}
	}
}

// Spend counts n steps of a long built-in as inferences, and polls when they use up the fuel.
func (m *Machine) Spend(n int) {
	if m.fuelLeft() >= int64(n) {
		m.fuel -= int64(n)
		return
	}
	m.meter.spent += int64(n)
	m.Poke()
	if before := m.meter.spent - int64(n); before/fullTank != m.meter.spent/fullTank {
		m.Afford(0)
		m.ringIfDue()
		m.Poll()
	}
}

func (m *Machine) ringIfDue() {
	if alarm := m.meter.alarm; alarm.Ring != nil && m.meter.spent >= alarm.At {
		m.meter.alarm = Alarm{}
		alarm.Ring(m)
	}
}

func (m *Machine) checkStop() {
	if err := m.meter.ctx.Err(); err != nil {
		panic(Stop{err})
	}
	if m.meter.budget != 0 && m.Inferences() > m.meter.budget || m.meter.pool != nil && m.drawOnPool() {
		panic(Stop{ErrInferenceBudget})
	}
}

// service does all that is too rare to check for at each call.
func (m *Machine) service() {
	m.reserve = 0
	left := m.fuelLeft()
	if m.fuel != left {
		m.scheduleWoken()
	}
	if m.fuel = left; left > 0 {
		return
	}
	// A call that found no fuel is made again, and counted then.
	m.meter.spent, m.meter.granted, m.fuel = m.meter.spent+m.meter.granted, 0, 0
	m.refuel()
	m.running = nil
	if m.world.threaded {
		m.serveCrew()
	}
	m.collectIfDue()
	m.ringIfDue()
	if m.meter.budget != 0 && m.meter.spent >= m.meter.budget {
		m.Poke()
		panic(Stop{ErrInferenceBudget})
	}
	if m.meter.signalled.Load() {
		m.pollBetweenCalls()
	}
	m.checkStop()
}

func (m *Machine) pollBetweenCalls() {
	resume, args := m.resume, append([]Word(nil), m.A[:m.arity]...)
	m.Poll()
	m.resume, m.arity = resume, copy(m.A[:], args)
}

func (m *Machine) refuel() {
	fuel := int64(fullTank)
	if m.Settings.StressCollector {
		// At least 2, since a call may tick in the predicate table and again in the
		// callee. It varies, so that loops run out of fuel at each of their calls.
		fuel = 2 + m.meter.spent%7%4
	}
	if m.meter.budget != 0 {
		fuel = min(fuel, m.meter.budget-m.meter.spent)
	}
	if m.meter.alarm.Ring != nil {
		fuel = min(fuel, m.meter.alarm.At-m.meter.spent)
	}
	m.setFuel(max(fuel, 1))
}
