package web

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/signals"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// closePatience is how long a machine that halts or is closed waits for the requests under way.
const closePatience = time.Second

// serverSet holds the servers of a machine, and whether each listens.
type serverSet struct {
	mu       sync.Mutex
	servers  map[*server]bool
	watching sync.Once

	replies, bytes atomic.Int64 // sent so far
}

// Init makes the threads' state first, so that the workers outlast the servers.
func (set *serverSet) Init(m *machine) {
	set.servers = map[*server]bool{}
	m.Once(engine.AtomSystem, m.Term("thread_self", m.NewVar()))
}

func (set *serverSet) add(s *server) {
	set.mu.Lock()
	defer set.mu.Unlock()
	set.servers[s] = false
}

func (set *serverSet) remove(s *server) {
	set.mu.Lock()
	defer set.mu.Unlock()
	delete(set.servers, s)
}

func (set *serverSet) noteListening(m *machine, s *server) {
	set.mu.Lock()
	set.servers[s] = true
	set.mu.Unlock()
	if m.Granted(engine.Process) {
		set.watching.Do(func() { set.drainOnTermination(m) })
	}
}

// drainOnTermination puts off the handling of a first SIGTERM until the requests under way are answered.
func (set *serverSet) drainOnTermination(m *machine) {
	var seen atomic.Bool
	signals.Wrap(m, syscall.SIGTERM, func(terminate func()) {
		if seen.Swap(true) {
			terminate()
			return
		}
		go func() {
			set.stopAll(stopPatience)
			terminate()
		}()
	})
}

func (set *serverSet) stopAll(patience time.Duration) {
	set.mu.Lock()
	servers := slices.Collect(maps.Keys(set.servers))
	set.mu.Unlock()
	var stopping sync.WaitGroup
	for _, s := range servers {
		stopping.Go(func() { s.stop(patience) })
	}
	stopping.Wait()
}

// Close stops the servers.
func (set *serverSet) Close() error {
	set.stopAll(closePatience)
	return nil
}

func (set *serverSet) anyListening() *server {
	set.mu.Lock()
	defer set.mu.Unlock()
	for s, listens := range set.servers {
		if listens && s.life.Err() == nil {
			return s
		}
	}
	return nil
}

// keepServing stands in for the top level that keeps such a program alive in SWI-Prolog.
type keepServing struct{}

// ExtensionName implements [engine.Extension].
func (keepServing) ExtensionName() string { return "http_server" }

// Linger waits until no server listens.
func (keepServing) Linger(m *machine) {
	set := engine.Shared[serverSet](m)
	for s := set.anyListening(); s != nil; s = set.anyListening() {
		netio.Wait(m, nil, s.life.Done())
	}
}

func totals(m *machine, a []word) bool {
	set := engine.Shared[serverSet](m)
	return m.Unify(a[0], m.NewInt(set.replies.Load())) && m.Unify(a[1], m.NewInt(set.bytes.Load()))
}
