package threads

import (
	"time"

	"github.com/pl2go/pl2go/rt/engine"
)

// mutex is a recursive lock. The registry's lock guards it.
type mutex struct {
	name
	owner              *thread
	depth              int64
	locked, collisions int64
	freed              bell
	doomed             bool // it is removed when it is next free
}

// mutexBytes is what a mutex is charged.
const mutexBytes = 192

func (*mutex) BlobType() string { return "mutex" }

func (r *registry) addMutex(m *machine, alias string) *mutex {
	m.Charge(mutexBytes)
	m.NoteHandleBytes(mutexBytes)
	x := &mutex{name: name{alias: alias}}
	r.mutexes.add(x)
	return x
}

// mutex looks one up. If it may make one, a new alias does.
func (r *registry) mutex(m *machine, t word, mayMake bool) *mutex {
	if x, ok := r.mutexes.find(m, t); ok {
		return x
	}
	if !mayMake || !t.IsAtom() {
		panic(missing(m, "mutex", t))
	}
	return r.addMutex(m, m.AtomText(t))
}

func createMutex(m *machine, a []word) bool {
	alias := aliasOf(m, a[0], len(a) == 1)
	eachOption(m, a[1:], func(name string, value word) {
		if name == "alias" {
			alias = m.AtomText(m.MustAtom(value))
		}
	})
	r := locked(m)
	defer r.mu.Unlock()
	if r.mutexes.byAlias[alias] != nil {
		panic(m.PermissionError("create", "mutex", m.Atom(alias)))
	}
	return m.Unify(a[0], termOf(m, r.addMutex(m, alias)))
}

func destroyMutex(m *machine, a []word) bool {
	r := locked(m)
	defer r.mu.Unlock()
	x := r.mutex(m, a[0], false)
	if !x.doomed {
		m.Charge(-mutexBytes)
	}
	if x.doomed = true; x.owner == nil {
		r.mutexes.remove(x)
	}
	return true
}

// try locks a mutex, or returns what to wait on.
func try(m *machine, id word) (*mutex, <-chan struct{}) {
	me := self(m)
	r := locked(m)
	defer r.mu.Unlock()
	x := r.mutex(m, id, true)
	if held := x.try(me); held != nil {
		return nil, held
	}
	return x, nil
}

func (x *mutex) try(t *thread) (held <-chan struct{}) {
	if x.owner == nil {
		t.held++
	} else if x.owner != t {
		x.collisions++
		return x.freed.listen()
	}
	x.owner, x.depth, x.locked = t, x.depth+1, x.locked+1
	return nil
}

func acquire(m *machine, id word) *mutex {
	for {
		x, held := try(m, id)
		if x != nil {
			return x
		}
		wait(m, held, time.Time{})
	}
}

// leave undoes a lock, and reports whether t had one.
func (r *registry) leave(x *mutex, t *thread) bool {
	if x.owner != t {
		return false
	}
	if x.depth--; x.depth == 0 {
		t.held--
		if x.owner = nil; x.doomed {
			r.mutexes.remove(x)
		}
		x.freed.ring()
	}
	return true
}

// release frees the mutexes that t holds.
func (r *registry) release(t *thread) {
	for _, x := range r.mutexes.byNumber {
		if t.held == 0 {
			break
		}
		if x.owner == t {
			x.depth = 1
			r.leave(x, t)
		}
	}
}

func lockMutex(m *machine, a []word) bool { return acquire(m, a[0]) != nil }

func tryMutex(m *machine, a []word) bool {
	x, _ := try(m, a[0])
	return x != nil
}

func unlockMutex(m *machine, a []word) bool {
	me := self(m)
	r := locked(m)
	defer r.mu.Unlock()
	if !r.leave(r.mutex(m, a[0], false), me) {
		panic(m.ErrorWith(m.Term("permission_error", m.Atom("unlock"), m.Atom("mutex"), a[0]), m.Atom("not locked")))
	}
	return true
}

func unlockAll(m *machine, _ []word) bool {
	me := self(m)
	r := locked(m)
	defer r.mu.Unlock()
	r.release(me)
	return true
}

func withMutex(m *machine, a []word) bool {
	module, me := m.Caller(), self(m)
	x := acquire(m, a[0])
	defer func() {
		r := locked(m)
		defer r.mu.Unlock()
		r.leave(x, me)
	}()
	return m.Once(module, a[1])
}

func mutexProperty(m *machine, a []word) engine.Code {
	mustBeProperty(m, "mutex_property", a[1], "alias status statistics")
	r := locked(m)
	defer r.mu.Unlock()
	var pairs []word
	add := func(x *mutex, id word) {
		if x.alias != "" {
			pairs = append(pairs, m.Pair(id, m.Term("alias", m.Atom(x.alias))))
		}
		status := m.Atom("unlocked")
		if x.owner != nil {
			status = m.Term("locked", termOf(m, x.owner), engine.Int(x.depth))
		}
		if pairs = append(pairs, m.Pair(id, m.Term("status", status))); !a[1].IsVar() {
			pairs = append(pairs, m.Pair(id, m.Term("statistics", engine.Int(x.locked), engine.Int(x.collisions))))
		}
	}
	if !a[0].IsVar() {
		add(r.mutex(m, a[0], false), a[0])
		return answer(m, a, pairs)
	}
	for _, x := range r.mutexes.all() {
		add(x, termOf(m, x))
	}
	return answer(m, a, pairs)
}
