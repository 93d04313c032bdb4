package clauses

import (
	"slices"

	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/events"
	"github.com/pl2go/pl2go/rt/options"
)

// channelOf reads the name of an event, or a predicate indicator.
func channelOf(m *machine, t word) events.Channel {
	if _, plain := m.Strip(m.Caller(), t); m.MustBound(plain).IsAtom() {
		return events.Named(m, options.Choice(m, "event", plain, "abort erase thread_start thread_exit this_thread_exit break frame_finished"))
	}
	module, name, arity := indicator(m, t)
	p := namedPred(m, module, name, arity)
	if target, def := m.Resolve(p); def != nil {
		p = target
	}
	return events.Channel{Module: p.Module.Name, Functor: p.Functor}
}

func listen(m *machine, a []word) bool {
	module, closure := m.Strip(m.Caller(), a[1])
	l, last := events.Listener{Channel: channelOf(m, a[0])}, false
	closure = m.Struct(engine.FunctorColon, module, m.MustCallable(closure))
	if len(a) == 3 {
		options.Each(m, a[2], func(name string, value word) {
			switch name {
			case "as":
				last = options.Choice(m, "as", value, "first last") == "last"
			case "name":
				l.Name = m.MustAtom(value)
			}
		})
	}
	switch l.Channel {
	case events.Named(m, "break"), events.Named(m, "frame_finished"):
		options.Unsupported(m, l.Channel.Functor)
	case events.Named(m, events.ThisThreadExit):
		if !m.IsThread() {
			return m.Once(engine.AtomSystem, m.Term("at_halt", closure))
		}
	}
	l.Closure = m.Store(closure)
	events.Add(m, l, last)
	return true
}

func unlisten(m *machine, a []word) bool {
	events.Remove(m, channelOf(m, a[0]), m.Qualify(m.Caller(), a[1]))
	return true
}

func listeningGoal(m *machine, a []word) engine.Code {
	var goals []word
	for _, l := range slices.Backward(events.All(m)) {
		channel, list := l.Channel.Functor, engine.Nil
		if l.Channel.Module != 0 {
			channel = m.Struct(engine.FunctorColon, l.Channel.Module, m.FunctorIndicator(channel))
		}
		if l.Name != 0 {
			list = m.List(m.Term("name", l.Name))
		}
		goals = append(goals, m.Term("prolog_listen", channel, m.Load(l.Closure), list))
	}
	return m.UnifyEach(a[0], goals)
}

func channelOfTable(t *database.Table) events.Channel {
	return events.Channel{Module: t.Module, Functor: t.Functor}
}

// listenersKeep tells the listeners of a new clause, and takes it out again if one fails or throws.
func listenersKeep(m *machine, c *database.Clause, front bool) (kept bool) {
	channel, action := channelOfTable(c.Table()), "assertz"
	if !events.Heard(m, channel) {
		return true
	} else if front {
		action = "asserta"
	}
	defer func() {
		if !kept {
			database.Erase(m, c)
		}
	}()
	return events.Notify(m, channel, m.Atom(action), m.NewBlob(c))
}

// listenersRelease tells the listeners that a clause or a record is to be erased, and reports whether it may be.
func listenersRelease(m *machine, c *database.Clause) bool {
	if c.Erased() {
		return true
	}
	if channel := channelOfTable(c.Table()); channel.Module != 0 && events.Heard(m, channel) && !events.Notify(m, channel, m.Atom("retract"), m.NewBlob(c)) {
		return false
	}
	erased := events.Named(m, "erase")
	return !events.Heard(m, erased) || events.Notify(m, erased, m.NewBlob(c))
}

// retractHeard is retractall/1 when something may be listening.
func retractHeard(m *machine, t *database.Table, head word) bool {
	channel, action, qualified := channelOfTable(t), m.Atom("retractall"), m.Struct(engine.FunctorColon, t.Module, head)
	if !events.Notify(m, channel, action, m.Term("start", qualified)) {
		return false
	}
	for l, gen := t.Search(m, m.Args(head)); l != nil; l = l.Next().Seek(m, m.Args(head), gen) {
		if !l.Clause.Erased() && l.Clause.CanMatch(m, m.Args(head)) && listenersRelease(m, l.Clause) {
			t.Erase(m, l.Clause)
		}
		m.Spend(1)
	}
	return events.Notify(m, channel, action, m.Term("end", qualified))
}
