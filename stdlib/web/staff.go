package web

import (
	"sync"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
)

const (
	// hirePatience is how long a request waits for a worker before another is hired.
	hirePatience = 10 * time.Millisecond
	// idlePatience is how long after the last such hiring the extra workers are dismissed.
	idlePatience = 10 * time.Second
)

// staff counts the workers of a server.
type staff struct {
	mu      sync.Mutex
	workers int
	wanted  int // at all times
	extra   int // beyond those, because requests had to wait
	most    int // the bound on both together, if it is above wanted

	changed chan struct{} // wakes the thread that attends the server
	dismiss chan struct{} // an idle worker that receives from it leaves
}

func (s *staff) notify() {
	select {
	case s.changed <- struct{}{}:
	default:
	}
}

// update changes the counts, and returns how many workers are lacking, which is negative if there are too many.
func (s *staff) update(change func()) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
	s.extra = max(min(s.extra, s.most-s.wanted), 0)
	return s.wanted + s.extra - s.workers
}

func workerCount(m *machine, a []word) bool {
	s := serverOf(m, a[0])
	if !a[1].IsVar() {
		count := int(m.MustInt(a[1]))
		s.update(func() { s.wanted, s.most = count, 0 })
		s.notify()
		return true
	}
	var count int
	s.update(func() { count = s.wanted + s.extra })
	return m.Unify(a[1], engine.Int(int64(count)))
}

func vacancy(m *machine, a []word) (open bool) {
	s := serverOf(m, a[0])
	s.update(func() {
		if open = s.workers < s.wanted+s.extra && s.life.Err() == nil; open {
			s.workers++
		}
	})
	return open
}

func unfilled(m *machine, a []word) bool {
	s := serverOf(m, a[0])
	s.update(func() { s.workers-- })
	return true
}

// attend also dismisses workers, and runs the hooks of TLS.
func attend(m *machine, a []word) bool {
	s, signalled := serverOf(m, a[0]), m.Signalled()
	var crowded <-chan time.Time // while it is set, the queue is being watched
	var lastQueued int64
	calm := time.After(idlePatience)
	for s.life.Err() == nil {
		m.Poll()
		changed, dismiss := s.changed, s.dismiss
		if lacking := s.update(func() {}); lacking > 0 {
			return true
		} else if lacking == 0 {
			dismiss = nil
		}
		if waiting := len(s.queue); crowded == nil && waiting > 0 {
			crowded, lastQueued = time.After(hirePatience), s.taken.Load()+int64(waiting)
		}
		if crowded != nil {
			changed = nil // a busy server would wake it for every request
		}
		var task func(*machine)
		m.Rest(func() {
			select {
			case dismiss <- struct{}{}:
				s.update(func() { s.workers-- })
			case <-crowded:
				crowded = nil
				if s.taken.Load() < lastQueued {
					s.update(func() { s.extra += 1 + s.extra/4 })
				}
			case <-calm:
				s.update(func() { s.extra = 0 })
			case task = <-s.desk:
			case <-changed:
			case <-signalled:
			case <-s.life.Done():
			case <-m.Context().Done():
			}
		})
		if task != nil {
			task(m)
		}
	}
	return false
}
