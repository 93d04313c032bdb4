// Package events keeps the goals of prolog_listen/2, and calls them.
package events

import (
	"slices"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
)

// Channel is what a goal listens to: a predicate, or with no module an event's name.
type Channel = engine.Link

// Named returns the channel of an event such as abort.
func Named(m *engine.Machine, name string) Channel { return Channel{Functor: m.Atom(name)} }

// ThisThreadExit is the one event whose listeners are each thread's own.
const ThisThreadExit = "this_thread_exit"

// Listener is a closure that waits for events.
type Listener struct {
	Channel Channel
	// Name is 0 if it has none.
	Name engine.Word
	// Closure has its module.
	Closure engine.Stored
}

// list is replaced, never changed, so an event goes to those who listened when it began.
type list struct {
	mu  sync.Mutex
	all []Listener
}

func (l *list) Inherit(frozen *list) { l.all = frozen.all }

func (l *list) MarkAtoms(k *engine.AtomMarks) {
	for _, each := range l.all {
		k.Cells([]engine.Word{each.Channel.Module, each.Channel.Functor, each.Name})
		k.Cells(each.Closure)
	}
}

func listOf(m *engine.Machine, c Channel) *list {
	if c.Module == 0 && m.AtomText(c.Functor) == ThisThreadExit {
		return engine.Local[list](m)
	}
	return engine.Shared[list](m)
}

func (l *list) load() []Listener {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.all
}

func (l Listener) bytes() int64 { return 64 + 8*int64(len(l.Closure)) }

// Add puts a listener first or last, or in the place of the one on its channel that has its name.
func Add(m *engine.Machine, added Listener, last bool) {
	m.Charge(added.bytes())
	m.NoteListener()
	l := listOf(m, added.Channel)
	l.mu.Lock()
	defer l.mu.Unlock()
	all := slices.Clone(l.all)
	switch i := slices.IndexFunc(all, func(old Listener) bool { return old.Channel == added.Channel && old.Name == added.Name }); {
	case i >= 0 && added.Name != 0:
		m.Charge(-all[i].bytes())
		all[i] = added
	case last:
		all = append(all, added)
	default:
		all = slices.Insert(all, 0, added)
	}
	l.all = all
}

// Remove takes away the listeners of a channel whose closure unifies with the given one.
func Remove(m *engine.Machine, c Channel, closure engine.Word) {
	l := listOf(m, c)
	l.mu.Lock()
	defer l.mu.Unlock()
	l.all = slices.DeleteFunc(slices.Clone(l.all), func(old Listener) bool {
		gone := old.Channel == c && m.CanUnify(closure, m.Load(old.Closure))
		if gone {
			m.Charge(-old.bytes())
		}
		return gone
	})
}

// All returns the listeners that the threads share, in the order in which they are called.
func All(m *engine.Machine) []Listener { return engine.Shared[list](m).load() }

// Heard reports whether something listens to a channel.
func Heard(m *engine.Machine, c Channel) bool {
	return m.Happened(engine.Listens) && slices.ContainsFunc(listOf(m, c).load(), func(l Listener) bool { return l.Channel == c })
}

// Notify calls the listeners of a channel with arguments added, and keeps none
// of their bindings. It stops at one that fails on a predicate's channel, and reports whether none did.
func Notify(m *engine.Machine, c Channel, args ...engine.Word) bool {
	if !m.Happened(engine.Listens) {
		return true
	}
	for _, l := range listOf(m, c).load() {
		if l.Channel != c {
			continue
		}
		call := m.Compound(engine.AtomCall, append([]engine.Word{m.Load(l.Closure)}, args...)...)
		if m.Once(engine.AtomSystem, m.Struct(engine.FunctorNot, call)) && c.Module != 0 {
			return false
		}
	}
	return true
}
