package engine

import "slices"

// ClauseWatcher is told of the clauses that threads add and erase.
type ClauseWatcher interface {
	// ClauseChanged runs on the thread that made the change, and must not block or run goals.
	ClauseChanged(by *Machine, pred Link, added bool)
}

// WatchClauses has w, which must be comparable, told of changes until stop is called.
func (m *Machine) WatchClauses(w ClauseWatcher) (stop func()) {
	c := &m.world.crew
	c.updateWatchers(func(all []ClauseWatcher) []ClauseWatcher { return append(all, w) })
	return func() {
		c.updateWatchers(func(all []ClauseWatcher) []ClauseWatcher {
			return slices.DeleteFunc(all, func(other ClauseWatcher) bool { return other == w })
		})
	}
}

func (c *crew) updateWatchers(update func([]ClauseWatcher) []ClauseWatcher) {
	c.mu.Lock()
	defer c.mu.Unlock()
	var all []ClauseWatcher
	if old := c.watchers.Load(); old != nil {
		all = slices.Clone(*old)
	}
	all = update(all)
	c.watchers.Store(&all)
}

// NoteClauseChange tells the watchers of a change that calls can already see.
func (m *Machine) NoteClauseChange(pred Link, added bool) {
	if all := m.world.crew.watchers.Load(); all != nil {
		for _, w := range *all {
			w.ClauseChanged(m, pred, added)
		}
	}
}
