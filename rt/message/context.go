package message

import (
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
)

// timeStamp returns what the flag message_context puts before a message: the time in brackets, or nothing.
func timeStamp(m *engine.Machine) string {
	if !flags.IsSet(m, "message_context") {
		return ""
	}
	for list := m.Deref(flags.Get(m, "message_context")); list.IsCons(); list = m.Deref(m.Tail(list)) {
		layout := m.Atom("%T.%3f")
		if item := m.Deref(m.Head(list)); m.Is(item, engine.Functor(m.Atom("time"), 1)) {
			layout = m.Arg(item, 1)
		} else if item != m.Atom("time") {
			continue
		}
		now, text := m.NewVar(), m.NewVar()
		goal := m.Term(",", m.Term("get_time", now), m.Term("format_time", m.Term("atom", text), layout, now))
		if ok, _ := m.TryOnce(engine.AtomSystem, goal); ok { // a faulty layout must not hide the message
			return "[" + m.AtomText(m.Deref(text)) + "] "
		}
	}
	return ""
}
