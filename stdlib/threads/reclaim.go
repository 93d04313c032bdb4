package threads

import (
	"context"
	"slices"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
)

// MarkAtoms leaves out what only its blob keeps. It runs while every thread rests.
func (r *registry) MarkAtoms(k *engine.AtomMarks) {
	for _, t := range r.threads.byNumber {
		if !t.isReclaimable() {
			t.MarkAtoms(k)
		}
	}
	for _, q := range r.queues.byAlias {
		q.MarkAtoms(k)
	}
	for t := range r.ending {
		t.MarkAtoms(k)
	}
}

func (t *thread) isReclaimable() bool {
	return t.engine != nil && t.alias == "" && t.engine.client == nil
}

func (t *thread) MarkAtoms(k *engine.AtomMarks) {
	for _, term := range slices.Concat(t.exits, t.signals, t.blocked, []engine.Stored{t.goal, t.status, t.leaving}) {
		k.Cells(term)
	}
	t.inbox.MarkAtoms(k)
	if e := t.engine; e != nil {
		k.Cells(e.reply)
		k.Cells(e.posted)
		if e.machine != nil {
			k.Machine(e.machine)
		}
	}
}

// Finalize ends the engines that have no alias and that no term refers to.
func (r *registry) Finalize(m *machine, k *engine.AtomMarks) func() {
	r.mu.Lock()
	defer r.mu.Unlock()
	var abandoned []*thread
	for _, t := range r.threads.all() {
		if t.isReclaimable() && !k.Holds(t) {
			abandoned = append(abandoned, t)
		}
	}
	for _, t := range abandoned {
		r.retire(t)
		t.MarkAtoms(k) // for its cleanup handlers
	}
	if len(abandoned) == 0 {
		return nil
	}
	return func() { r.endEngines(m, abandoned) }
}

// Reclaim removes such queues and mutexes.
func (r *registry) Reclaim(m *machine, k *engine.AtomMarks) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, q := range r.queues.byNumber {
		if q.alias == "" && !k.Holds(q) {
			r.removeQueue(m, q)
		}
	}
	for _, x := range r.mutexes.byNumber {
		if x.alias == "" && x.owner == nil && !k.Holds(x) {
			m.Charge(-mutexBytes)
			r.mutexes.remove(x)
		}
	}
}

// retire makes an engine unknown, and keeps its atoms until it has ended.
func (r *registry) retire(t *thread) {
	if r.threads.remove(t); !t.ended {
		r.keep(t)
	}
}

func (r *registry) keep(t *thread) {
	if r.ending == nil {
		r.ending = map[*thread]bool{}
	}
	r.ending[t] = true
}

// cleanupPatience is how long a collection waits for cleanup handlers, which may need a mutex that its thread holds.
const cleanupPatience = time.Second

// endEngines ends them one after another, so that their cleanup handlers run in a repeatable order.
func (r *registry) endEngines(m *machine, abandoned []*thread) {
	patience, stop := context.WithTimeout(m.Context(), cleanupPatience)
	defer stop()
	for _, t := range abandoned {
		r.mu.Lock()
		t.engine.request(false)
		r.mu.Unlock()
		m.Rest(func() {
			select {
			case <-t.done:
			case <-patience.Done():
			}
		})
	}
}
