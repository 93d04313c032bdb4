// Package signals gives each of the operating system's signals one handler per
// machine, so that a program's own replaces the default of an executable.
package signals

import (
	"os"
	"os/signal"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
)

type table struct {
	mu       sync.Mutex
	handlers map[os.Signal]func()
	wrappers map[os.Signal]func(handler func())
	arrivals chan os.Signal
}

// Wrap has wrapper called in place of whatever handler sig has when it arrives.
// The wrapper decides when to call that. A signal with no handler is left alone.
func Wrap(m *engine.Machine, sig os.Signal, wrapper func(handler func())) {
	t := engine.Shared[table](m)
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.wrappers == nil {
		t.wrappers = map[os.Signal]func(func()){}
	}
	t.wrappers[sig] = wrapper
}

// Handle has handler called at each arrival of sig, and returns the handler
// that it replaces, or nil. Passing that back restores it. A handler runs on
// another goroutine: it reaches the machine with [engine.Machine.Signal].
// The machine needs the capability [engine.Process].
func Handle(m *engine.Machine, sig os.Signal, handler func()) (previous func()) {
	m.Require(engine.Process)
	t := engine.Shared[table](m)
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.arrivals == nil {
		t.handlers, t.arrivals = map[os.Signal]func(){}, make(chan os.Signal, 16)
		go t.dispatch(t.arrivals)
	}
	previous, t.handlers[sig] = t.handlers[sig], handler
	if handler != nil {
		signal.Notify(t.arrivals, sig)
		return previous
	}
	// A channel cannot stop listening for one signal alone.
	arrivals := make(chan os.Signal, 16)
	for other, handler := range t.handlers {
		if handler != nil {
			signal.Notify(arrivals, other)
		}
	}
	t.stop()
	t.arrivals = arrivals
	go t.dispatch(arrivals)
	return previous
}

func (t *table) dispatch(arrivals <-chan os.Signal) {
	for sig := range arrivals {
		t.mu.Lock()
		handler, wrapper := t.handlers[sig], t.wrappers[sig]
		t.mu.Unlock()
		if handler != nil && wrapper != nil {
			wrapper(handler)
		} else if handler != nil {
			handler()
		}
	}
}

func (t *table) stop() {
	if t.arrivals != nil {
		signal.Stop(t.arrivals)
		close(t.arrivals)
		t.arrivals = nil
	}
}

// Close gives the signals back when the machine ends.
func (t *table) Close() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.stop()
	return nil
}
