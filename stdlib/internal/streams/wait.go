package streams

import (
	"context"
	"time"

	"github.com/pl2go/pl2go/rt/termio"
)

func waitForInput(m *machine, a []word) bool {
	handles, result := m.MustList(a[0]), a[1]
	limit, finite := duration(m, a[2])
	// Even a poll gives a reader that has input the time to deliver it.
	deadline := time.Now().Add(max(limit, 2*time.Millisecond))
	for ; ; m.Poll() {
		var ready []word
		var arrivals []<-chan struct{}
		for _, handle := range handles {
			s := termio.InputOf(m, handle)
			s.Acquire(nil)
			if arrival := s.Arrival(); arrival == nil {
				ready = append(ready, handle)
			} else {
				arrivals = append(arrivals, arrival)
			}
			s.Release()
		}
		if len(ready) > 0 || len(handles) == 0 || finite && !time.Now().Before(deadline) {
			return m.Unify(result, m.List(ready...))
		}
		var expired <-chan time.Time
		if finite {
			expired = time.After(time.Until(deadline))
		}
		awaitAny(m, arrivals, expired)
	}
}

func awaitAny(m *machine, arrivals []<-chan struct{}, expired <-chan time.Time) {
	first, arrived := context.WithCancel(context.Background())
	defer arrived()
	for _, arrival := range arrivals {
		go func() {
			select {
			case <-arrival:
				arrived()
			case <-first.Done():
			}
		}()
	}
	m.Doze(first.Done(), expired)
}
