package json

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// writer lays a term out as SWI-Prolog does: an array or object on one line if it
// fits the width, and else with a line for each part.
type writer struct {
	*settings
	m   *machine
	out termio.Handle // no stream if the text is only gathered
	buf []byte

	at      stream.Position // after buf[:counted]
	counted int

	object, stringified  word // the functors json/1 and #/1
	valueHook, orderHook *engine.Pred
	members              []engine.DictEntry // of the objects that are open
	depth                int
	text                 []byte
}

func newWriter(m *machine, t word, s *settings) *writer {
	if !m.IsAcyclic(t) {
		panic(m.DomainError("acyclic_term", t))
	}
	return &writer{settings: s, m: m,
		object: engine.Functor(m.Atom("json"), 1), stringified: engine.Functor(m.Char('#'), 1),
		valueHook: hook(m, "json_write_hook", 4), orderHook: hook(m, "json_dict_pairs", 2)}
}

// hook returns a hook of library(json), if it has clauses.
func hook(m *machine, name string, arity int) *engine.Pred {
	p := m.Pred(m.Caller(), engine.Functor(m.Atom(name), arity))
	if table := database.TableOf(m, p); table == nil || table.Len(m) == 0 {
		return nil
	}
	return p
}

func (w *writer) writeTo(out termio.Handle, t word) {
	w.out, w.at = out, out.Where()
	w.value(t, w.indent, false)
	w.flush()
}

func writeText(m *machine, t word, s *settings) string {
	w := newWriter(m, t, s)
	if w.valueHook != nil { // it needs a stream
		text, _ := termio.Capture(m, func() bool {
			w.writeTo(termio.Out(m, 0), t)
			return true
		})
		return text
	}
	w.value(t, s.indent, false)
	return string(w.buf)
}

func (w *writer) put(text string) { w.buf = append(w.buf, text...) }

func (w *writer) column() int {
	w.at.Advance(w.buf[w.counted:])
	w.counted = len(w.buf)
	return int(w.at.Column)
}

func (w *writer) flush() {
	w.out.PutBytes(w.m, w.buf)
	w.buf, w.counted, w.at = w.buf[:0], 0, w.out.Where()
}

// spill passes the text on, or checks that there is room to keep it.
func (w *writer) spill() {
	const batch = 32 << 10
	switch w.m.Spend(1); {
	case len(w.buf) < batch:
	case w.out.Stream != nil:
		w.flush()
	case len(w.buf) > cap(w.buf)/4*3:
		w.m.Afford(4 * int64(len(w.buf)))
		w.buf = append(make([]byte, 0, 2*cap(w.buf)), w.buf...)
	}
}

// value writes t. With flat, it is part of something that fits the line.
func (w *writer) value(t word, indent int, flat bool) {
	m := w.m
	t = m.MustBound(t)
	if w.spill(); w.valueHook != nil && w.offer(t, indent) {
		return
	}
	switch name := w.constantName(t); {
	case name != "":
		w.put(name)
	case t.IsInt():
		w.buf = strconv.AppendInt(w.buf, t.Int(), 10)
	case w.isArray(t):
		w.array(t, indent, flat)
	case w.isObject(t):
		w.objectOf(t, indent, flat)
	case t.IsAtom() || m.IsString(t):
		w.quoted(t)
	case m.IsInteger(t):
		w.put(termio.Quoted(m, t))
	case m.IsNumber(t):
		w.float(t)
	case m.Is(t, w.stringified):
		w.quoted(m.Arg(t, 1))
	case w.serializeUnknown:
		w.quoted(t)
	default:
		panic(m.TypeError("json_term", t))
	}
}

func (w *writer) offer(t word, indent int) bool {
	m := w.m
	w.flush()
	state := m.Term("json_write_state", engine.Int(int64(indent)))
	written := termio.Try(m, w.valueHook.Module.Name, m.Struct(w.valueHook.Functor, t, m.NewBlob(w.out.Stream), state, w.options))
	w.at = w.out.Where()
	return written
}

func (w *writer) constantName(t word) string {
	switch m := w.m; {
	case m.Identical(t, w.yes):
		return "true"
	case m.Identical(t, w.no):
		return "false"
	case m.Identical(t, w.null):
		return "null"
	}
	return ""
}

func (w *writer) isArray(t word) bool {
	_, tail := w.m.SkipList(t)
	return tail == engine.Nil
}

func (w *writer) isObject(t word) bool { return w.m.IsDict(t) || w.m.Is(t, w.object) }

func (w *writer) float(t word) {
	var f float64
	if w.m.IsFloat(t) {
		f = w.m.Float(t)
	} else {
		f, _ = w.m.Rat(new(big.Rat), t).Float64()
	}
	if math.IsInf(f, 0) || math.IsNaN(f) {
		panic(w.m.TypeError("json_term", t))
	}
	w.buf = frontend.AppendFloat(w.buf, f)
}

// open writes the bracket of an array or object, and reports whether that fits the line.
func (w *writer) open(bracket string, t word, indent int, flat bool) bool {
	if w.depth++; w.depth > maxDepth {
		panic(w.m.ResourceError("json_nesting"))
	}
	if w.column() > indent {
		w.put(" ")
	}
	w.put(bracket)
	return flat || w.width == 0 || w.roomAfter(t, w.width-indent, w.depth) >= 0
}

func (w *writer) array(list word, indent int, flat bool) {
	m := w.m
	flat = w.open("[", list, indent, flat)
	for rest := list; rest != engine.Nil; {
		item := m.Head(rest)
		if flat {
			w.value(item, indent, true)
		} else {
			w.newLine(indent + w.step)
			w.value(item, indent+w.step, false)
		}
		if rest = m.Arg(rest, 2); rest != engine.Nil {
			w.put(",")
		}
		if flat {
			w.put(" ")
		}
	}
	w.close("]", indent, flat)
}

func (w *writer) objectOf(t word, indent int, flat bool) {
	first := w.pushMembers(t)
	flat = w.open("{", t, indent, flat)
	for i := first; i < len(w.members); i++ {
		member, inner := w.members[i], indent
		if i > first {
			w.put(",")
		}
		if !flat {
			inner += w.step
			w.newLine(inner)
		}
		w.quoted(member.Key)
		w.put(":")
		w.value(member.Value, inner, flat)
	}
	w.members = w.members[:first]
	w.close("}", indent, flat)
}

func (w *writer) close(bracket string, indent int, flat bool) {
	if w.depth--; !flat {
		w.newLine(indent)
	}
	w.put(bracket)
}

// pushMembers adds the members of an object to w.members, and returns where they start.
func (w *writer) pushMembers(t word) (first int) {
	m, first := w.m, len(w.members)
	list := m.Arg(t, 1)
	if m.IsDict(t) {
		if tag := m.DictTag(t); w.tag != 0 && !tag.IsVar() {
			w.members = append(w.members, engine.DictEntry{Key: w.tag, Value: tag})
		}
		if list = w.ordered(t); list == 0 {
			for i := range m.DictLen(t) {
				w.members = append(w.members, m.DictEntryAt(t, i))
			}
			return first
		}
	}
	if !w.isArray(list) {
		m.MustList(list)
	}
	for ; list != engine.Nil; list = m.Arg(list, 2) {
		w.members = append(w.members, memberOf(m, m.Arg(list, 1)))
	}
	return first
}

// ordered returns the pairs that json_dict_pairs/2 gives for a dict, or 0.
func (w *writer) ordered(dict word) word {
	if w.orderHook == nil {
		return 0
	}
	pairs := w.m.NewVar()
	if !w.m.Once(w.orderHook.Module.Name, w.m.Struct(w.orderHook.Functor, dict, pairs)) {
		return 0
	}
	return w.m.Deref(pairs)
}

func memberOf(m *machine, t word) engine.DictEntry {
	switch functor := m.FunctorOf(t); {
	case functor == engine.FunctorEqual || functor == engine.FunctorPair:
		if !m.Arg(t, 1).IsAtomic() {
			panic(m.Expected("text", m.Arg(t, 1)))
		}
		return engine.DictEntry{Key: m.Arg(t, 1), Value: m.Arg(t, 2)}
	case functor.Arity() == 1 && !m.IsDict(t):
		return engine.DictEntry{Key: functor.Name(), Value: m.Arg(t, 1)}
	}
	panic(m.Expected("pair", t))
}

func (w *writer) newLine(indent int) {
	w.m.Afford(int64(indent))
	w.put("\n")
	for ; w.tab > 1 && indent >= w.tab; indent -= w.tab {
		w.put("\t")
	}
	for range indent {
		w.put(" ")
	}
}

// roomAfter returns what is left of room after t, by SWI-Prolog's estimate. It stops once that is negative.
func (w *writer) roomAfter(t word, room, depth int) int {
	const brackets, quotes, separator, colon = 2, 2, 2, 2
	m := w.m
	t = m.Deref(t)
	switch name := w.constantName(t); {
	case room < 0 || depth > maxDepth || t.IsVar():
		return room
	case name != "":
		return room - len(name)
	case t.IsCons() || t == engine.Nil:
		for room -= brackets; t.IsCons() && room >= 0; {
			room = w.roomAfter(m.Head(t), room, depth+1)
			if t = m.Arg(t, 2); t.IsCons() {
				room -= separator
			}
		}
		return room
	case w.isObject(t):
		first := w.pushMembers(t)
		room -= brackets + separator*max(len(w.members)-first-1, 0)
		for i := first; i < len(w.members) && room >= 0; i++ {
			room = w.roomAfter(w.members[i].Value, room-w.length(w.members[i].Key)-quotes-colon, depth+1)
		}
		w.members = w.members[:first]
		return room
	case m.IsNumber(t):
		return room - w.length(t)
	}
	return room - w.length(t) - quotes
}

func (w *writer) length(t word) int {
	switch {
	case t.IsAtom():
		return w.m.AtomLength(t)
	case w.m.IsString(t):
		return w.m.StringLength(t)
	}
	return utf8.RuneCount(w.textOf(t))
}

// textOf returns the text of an atom or a string, or any other term as writeq/1 writes it, until the next call.
func (w *writer) textOf(t word) []byte {
	switch m := w.m; {
	case t.IsAtom():
		w.text = append(w.text[:0], m.AtomText(t)...)
	case t.IsInt():
		w.text = strconv.AppendInt(w.text[:0], t.Int(), 10)
	case m.IsString(t):
		w.text = m.AppendString(w.text[:0], t)
	case m.IsFloat(t):
		w.text = frontend.AppendFloat(w.text[:0], m.Float(t))
	default:
		options := termio.Readable()
		w.text = termio.Append(w.text[:0], m, t, &options)
	}
	return w.text
}

// quoted escapes "</" too, so that the text can stand inside an HTML script element.
func (w *writer) quoted(t word) {
	const hex = "0123456789abcdef"
	text, done := w.textOf(t), 0
	buf := append(w.buf, '"')
	for i, c := range text {
		if c >= ' ' && c != '"' && c != '\\' && (c != '/' || i == 0 || text[i-1] != '<') {
			continue
		}
		buf, done = append(buf, text[done:i]...), i+1
		if short := strings.IndexByte(escaped, c); short >= 0 {
			buf = append(buf, '\\', escapeLetters[short])
		} else {
			buf = append(buf, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		}
	}
	w.buf = append(append(buf, text[done:]...), '"')
}
