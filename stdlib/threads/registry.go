package threads

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

// registry is the threads, queues and mutexes of a machine.
type registry struct {
	mu      sync.Mutex // also guards the fields of threads and mutexes
	threads directory[*thread]
	queues  directory[*queue]
	mutexes directory[*mutex]
	starts  []engine.Stored  // the goals of thread_initialization/1
	ending  map[*thread]bool // the engines that are forgotten, and have yet to run their cleanup handlers

	closed  bool
	running sync.WaitGroup
}

// name is what a thread, a queue or a mutex is known by, beside its blob.
type name struct {
	number int64
	alias  string
}

func (n *name) named() *name { return n }

type object interface {
	comparable
	engine.Blob
	named() *name
}

// directory is the objects of one kind that exist.
type directory[T object] struct {
	byNumber map[int64]T
	byAlias  map[string]T
	last     int64
}

func (d *directory[T]) add(item T) {
	if d.byNumber == nil {
		d.byNumber, d.byAlias = map[int64]T{}, map[string]T{}
	}
	d.last++
	n := item.named()
	if n.number, d.byNumber[d.last] = d.last, item; n.alias != "" {
		d.byAlias[n.alias] = item
	}
}

func (d *directory[T]) remove(item T) {
	if n := item.named(); d.byNumber[n.number] == item {
		delete(d.byNumber, n.number)
		delete(d.byAlias, n.alias)
	}
}

// find looks up an alias or a blob.
func (d *directory[T]) find(m *machine, t word) (item T, found bool) {
	if t.IsAtom() {
		item, found = d.byAlias[m.AtomText(t)]
		return item, found
	}
	item, found = m.Blob(t).(T)
	return item, found && d.byNumber[item.named().number] == item
}

// all returns the objects, oldest first.
func (d *directory[T]) all() []T {
	return slices.SortedFunc(maps.Values(d.byNumber), func(a, b T) int { return cmp.Compare(a.named().number, b.named().number) })
}

// termOf returns an object's alias, or else its blob.
func termOf[T object](m *machine, item T) word {
	if alias := item.named().alias; alias != "" {
		return m.Atom(alias)
	}
	return m.NewBlob(item)
}

// missing is the error for a term that names no object of a kind.
func missing(m *machine, kind string, t word) *engine.Exception {
	if t.IsAtom() || m.Blob(t) != nil || t.IsInt() && t.Int() > 0 && kind != "mutex" {
		return m.ExistenceError(kind, t)
	}
	return m.Expected(kind, t)
}

// locked returns the registry, which the caller unlocks.
func locked(m *machine) *registry {
	r := engine.Shared[registry](m)
	r.mu.Lock()
	if r.threads.last == 0 {
		r.threads.add(&thread{name: name{alias: "main"}, m: m})
	}
	return r
}

// Init makes the streams first, so that they are closed after the threads have ended.
func (r *registry) Init(m *machine) { termio.Streams(m) }

// Inherit gives a machine empty copies of the queues and mutexes that its program named.
func (r *registry) Inherit(frozen *registry) {
	r.starts = slices.Clip(frozen.starts)
	for _, q := range frozen.queues.all() {
		if q.alias != "" {
			r.queues.add(&queue{name: q.name, limit: q.limit})
		}
	}
	for _, x := range frozen.mutexes.all() {
		if x.alias != "" {
			r.mutexes.add(&mutex{name: x.name})
		}
	}
}

// closePatience is how long a machine waits for threads that are in Go code which does not return.
const closePatience = 2 * time.Second

// errClosed stops the threads of a machine that is closed.
var errClosed = errors.New("the machine was closed")

// Close ends the threads.
func (r *registry) Close() error {
	r.mu.Lock()
	r.closed = true
	for _, t := range r.threads.byNumber {
		if t.cancel != nil {
			t.cancel(errClosed)
		}
		if t.engine != nil {
			t.engine.request(false)
		}
	}
	r.mu.Unlock()
	ctx, ended := context.WithTimeout(context.Background(), closePatience)
	go func() {
		r.running.Wait()
		ended()
	}()
	<-ctx.Done()
	return nil
}

// wait blocks until ready is closed, or a signal has been handled, and returns
// true; or until the deadline, unless that is zero. A cancellation raises its error.
func wait(m *machine, ready <-chan struct{}, deadline time.Time) bool {
	var expired <-chan time.Time
	if !deadline.IsZero() {
		left := time.Until(deadline)
		if left <= 0 {
			return false
		}
		timer := time.NewTimer(left)
		defer timer.Stop()
		expired = timer.C
	}
	signalled := m.Signalled()
	m.Poll()
	m.Rest(func() {
		select {
		case <-ready:
		case <-expired:
		case <-signalled:
		case <-m.Context().Done():
		}
	})
	m.Poll()
	return true
}

// bell wakes those who wait for a change. The lock of what changes guards it.
type bell struct{ rung chan struct{} }

func (b *bell) listen() <-chan struct{} {
	if b.rung == nil {
		b.rung = make(chan struct{})
	}
	return b.rung
}

func (b *bell) ring() {
	if b.rung != nil {
		close(b.rung)
		b.rung = nil
	}
}

// eachOption calls visit on Name(Value) or Name = Value in a list, if there is one.
func eachOption(m *machine, list []word, visit func(name string, value word)) {
	if len(list) == 0 {
		return
	}
	for _, option := range m.MustList(list[0]) {
		switch args := m.Args(m.MustBound(option)); {
		case m.Is(option, engine.FunctorEqual):
			visit(m.AtomText(m.MustAtom(args[0])), m.Deref(args[1]))
		case len(args) == 1:
			visit(m.AtomText(m.FunctorOf(option).Name()), m.Deref(args[0]))
		case !option.IsAtom():
			panic(m.DomainError("option", option))
		}
	}
}

// aliasOf returns the alias that the argument for a new object gives, which may be unbound.
func aliasOf(m *machine, t word, mayName bool) string {
	if t.IsAtom() && mayName {
		return m.AtomText(t)
	}
	if !t.IsVar() {
		panic(m.UninstantiationError(t))
	}
	return ""
}

// mustBeProperty checks that t is unbound, or has one of the names.
func mustBeProperty(m *machine, domain string, t word, names string) {
	if !t.IsVar() && (!t.IsCompound() || !slices.Contains(strings.Fields(names), m.AtomText(m.FunctorOf(t).Name()))) {
		panic(m.DomainError(domain, t))
	}
}

// answer unifies an object and a property with each of the pairs that fit.
func answer(m *machine, a []word, pairs []word) engine.Code {
	wanted := m.Pair(a[0], a[1])
	return m.UnifyEach(wanted, slices.DeleteFunc(pairs, func(pair word) bool { return !m.CanUnify(wanted, pair) }))
}
