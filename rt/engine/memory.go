package engine

import "time"

// nurseryCells is how much is allocated between two collections, at least. At
// one megabyte the young terms stay in a core's cache.
const nurseryCells = 128 << 10

// Usage is the memory that a machine counts against its limit, in bytes, and the collector's work.
type Usage struct {
	Heap, Stack, Trail, Answers int64
	Charged                     int64 // atoms, clauses and other data outside the stacks
	Collections, Freed          int64
	CollectionTime              time.Duration
}

// Total returns the bytes in use.
func (u Usage) Total() int64 { return u.Heap + u.Stack + u.Trail + u.Answers + u.Charged }

// Usage returns the memory in use, garbage included.
func (m *Machine) Usage() Usage {
	return Usage{
		Heap:           8 * int64(len(m.Heap)),
		Stack:          8*int64(m.top()) + 16*int64(min(len(m.side), m.top()/2)),
		Trail:          8*int64(len(m.trail)) + 32*int64(len(m.undos)),
		Answers:        8 * int64(len(m.answers)),
		Charged:        m.world.charged.Load() + m.othersStacks(),
		Collections:    m.gc.runs,
		CollectionTime: m.gc.spent,
		Freed:          8 * m.gc.freed,
	}
}

func (m *Machine) memoryLimit() int64 { return min(m.Settings.MemoryLimit, MaxMemoryLimit) }

// room is how many more bytes fit, within so many eighths of both limits.
func (m *Machine) room(eighths int64) int64 {
	used := m.Usage()
	room := m.memoryLimit()/8*eighths - used.Total()
	if own := m.Settings.StackLimit; own != 0 {
		return min(room, own/8*eighths-(used.Total()-used.Charged))
	}
	return room
}

// lastingLimit keeps the rest for the stacks, so that a program can run on and free some data.
func (m *Machine) lastingLimit() int64 { return m.memoryLimit() / 16 * 13 }

func (m *Machine) stackBytes() int64 {
	return 8 * int64(len(m.Heap)+m.top()+len(m.trail)+len(m.answers))
}

// Afford raises a resource error unless bytes more would fit within the memory
// limit. A built-in calls it before it takes that much memory for a while.
func (m *Machine) Afford(bytes int64) {
	if bytes < 0 || bytes > m.room(8) {
		panic(m.outOfMemory())
	}
}

// Charge counts bytes of lasting data against the memory limit, or raises a
// resource error and counts nothing. A negative amount gives them back.
func (m *Machine) Charge(bytes int64) {
	if !m.TryCharge(bytes) {
		panic(m.outOfMemory())
	}
}

// TryCharge is [Machine.Charge] that reports whether the bytes fit.
func (m *Machine) TryCharge(bytes int64) bool {
	total := m.world.charged.Add(bytes)
	if bytes > 0 && total+8*int64(m.gc.live) > m.lastingLimit() {
		m.world.charged.Add(-bytes)
		return false
	}
	return true
}

func (m *Machine) outOfMemory() *Exception {
	m.gc.majorAt, m.gc.minorAt = 0, 0 // what the catcher leaves is collected at once
	m.Poke()
	return m.ResourceError("memory")
}

// noteGrowth asks for a collection when a built-in has filled the nursery.
func (m *Machine) noteGrowth() {
	if len(m.Heap) > m.gc.minorAt {
		m.Poke()
	}
}

// plan sets when to collect next. A collection reads the whole stack and trail,
// so it waits until as much again has been allocated.
func (c *collector) plan(m *Machine) {
	room := int(m.room(8) / 8)
	allowance := max(nurseryCells, m.top()+len(m.trail))
	c.minorAt = len(m.Heap) + max(min(allowance, room/2), 1024)
	c.trailAt = len(m.trail) + allowance
	if c.majorAt == 0 {
		c.majorAt = len(m.Heap) + max(len(m.Heap)*3/4, 2*nurseryCells)
	}
}

func (m *Machine) collectIfDue() {
	c := &m.gc
	tight := m.room(8) < 0
	atoms := m.atomsAreDue()
	if m.Settings.StressCollector && !atoms && c.canAffordStress(len(m.Heap)+m.top()) {
		// Collecting atoms reads every clause, so a long run does it less often.
		m.collect(c.runs%4 == 0, c.runs%64 == 0 && c.runs < 20000 || c.runs%2048 == 0)
	} else if tight || atoms || c.majorAt == 0 {
		m.collect(true, tight || atoms)
	} else if len(m.Heap) > c.minorAt || len(m.trail) > c.trailAt {
		// What an inner query cannot reach is left for the outer one to collect.
		if len(m.Heap)-m.scope.heap > nurseryCells/2 || len(m.trail) > c.trailAt || m.scope.depth <= 1 {
			m.collect(m.floor > c.majorAt, false)
		}
	}
	// Near the limit, collections would follow each other and free too little.
	if tight && m.room(7) < 0 {
		panic(m.outOfMemory())
	}
	m.Stack = growAhead(m.Stack)
}

// Under stress each chance to collect pays for walking stressCells, and the run for stressStart more.
const (
	stressCells = 200
	stressStart = 50 << 20
)

// canAffordStress spaces the collections of a long run by their size, which would else take quadratic time.
func (c *collector) canAffordStress(size int) bool {
	if c.stressed -= stressCells; c.stressed+size > stressStart {
		return false
	}
	c.stressed += size
	return true
}

// RequestCollection has the terms collected at the next call.
func (m *Machine) RequestCollection() {
	m.gc.majorAt = 0
	m.Poke()
}

// Tidy collects what earlier queries left, if that is due and no query is open.
// It invalidates every Word and unpinned atom that Go code holds.
func (m *Machine) Tidy() {
	atoms := m.atomsAreDue()
	if m.scope.depth == 0 && (atoms || len(m.Heap) > m.gc.majorAt) {
		m.arity, m.trail, m.undos, m.scope.births = 0, m.trail[:0], nil, 0
		m.collect(true, atoms)
	}
}
