// Package netio has what the network libraries share: waiting for Go code that
// blocks, connections as streams, addresses and errors.
package netio

import (
	"context"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Desk lets other goroutines have work done by a machine that waits at it.
type Desk chan func(*machine)

// Ask has the machine run work, and reports whether that returned true before
// ctx was done. An error that work raises is raised in the machine.
func (d Desk) Ask(ctx context.Context, work func(*machine) bool) bool {
	answer := make(chan bool, 1)
	task := func(m *machine) {
		defer close(answer)
		answer <- work(m)
	}
	select {
	case d <- task:
		return <-answer
	case <-ctx.Done():
		return false
	}
}

// Wait blocks until ready delivers, and meanwhile serves the desk, which may be
// nil, and heeds signals and cancellation. The caller holds no atom but in terms.
func Wait[T any](m *machine, desk Desk, ready <-chan T) (value T) {
	signalled := m.Signalled()
	for arrived := false; !arrived; {
		m.Poll()
		var task func(*machine)
		m.Rest(func() {
			select {
			case value = <-ready:
				arrived = true
			case task = <-desk:
			case <-signalled:
			case <-m.Context().Done():
			}
		})
		if task != nil {
			task(m)
		}
	}
	return value
}

// Await runs work on a goroutine, and waits for it as [Wait] does. If the wait
// is broken off, work's context is cancelled, and discard, unless it is nil,
// gets any result that still comes. Otherwise that context lasts.
func Await[T any](m *machine, desk Desk, work func(context.Context) (T, error), discard func(T)) (T, error) {
	type outcome struct {
		value T
		err   error
	}
	ctx, cancel := context.WithCancel(context.Background())
	ready := make(chan outcome)
	go func() {
		value, err := work(ctx)
		select {
		case ready <- outcome{value, err}:
		case <-ctx.Done():
			if err == nil && discard != nil {
				discard(value)
			}
		}
	}()
	brokenOff := cancel
	defer func() { brokenOff() }()
	result := Wait(m, desk, ready)
	brokenOff = func() {}
	return result.value, result.err
}

// resting is a machine as the poller of a stream, in a built-in that holds no atom but in terms.
type resting struct{ *machine }

// Doze lets other threads collect all unused atoms meanwhile.
func (r resting) Doze(done <-chan struct{}, expired <-chan time.Time) {
	signalled := r.Signalled()
	r.Rest(func() {
		select {
		case <-done:
		case <-expired:
		case <-signalled:
		case <-r.Context().Done():
		}
	})
}
