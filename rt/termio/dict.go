package termio

import (
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
)

// isWritableDict tells a dict from a term that functor/3 has given the same name.
func (w *writer) isWritableDict(t engine.Word) bool {
	if !w.m.IsDict(t) {
		return false
	}
	for key := range w.m.DictEntries(t) {
		if !key.IsSimple() {
			return false
		}
	}
	return true
}

func (w *writer) dict(t engine.Word, depth int32) {
	w.push(taskEntries, t, 0, depth)
	if tag := w.m.DictTag(t); w.Quoted && tag.IsAtom() && frontend.IsStandardPrefix(w.m.AtomText(tag)) {
		w.token = w.appendQuoted(w.token[:0], w.m.AtomText(tag), '\'')
		w.emitToken()
	} else {
		w.push(taskTerm, tag, 0, depth)
	}
}

// entries writes the entries of a dict from at.index on, and the closing brace.
func (w *writer) entries(at task) {
	m := w.m
	if at.index == 0 {
		w.punct('{')
	}
	if int(at.index) == m.DictLen(at.term) {
		w.punct('}')
		return
	}
	if at.index > 0 {
		w.comma()
	}
	entry := m.DictEntryAt(at.term, int(at.index))
	if entry.Key.IsAtom() {
		w.atom(entry.Key)
	} else {
		w.constant(entry.Key)
	}
	w.emit(":")
	at.index++
	w.tasks = append(w.tasks, at)
	w.push(taskValue, entry.Value, 999, at.depth+1)
}

// dotReadsBack reports whether '.'(A, B) can be written A.B. The dot must not
// join a number or a symbol, and source text would evaluate it.
func (w *writer) dotReadsBack(t engine.Word) bool {
	left, right := w.m.Arg(t, 1), w.m.Arg(t, 2)
	if w.m.Is(left, engine.Functor(engine.AtomDot, 2)) {
		left = w.m.Arg(left, 2)
	}
	return !w.Source && w.fitsBesideDot(left) && (w.fitsBesideDot(right) || right.IsInt() && right.Int() >= 0)
}

func (w *writer) fitsBesideDot(t engine.Word) bool {
	if !t.IsAtom() && !t.IsStruct() {
		return !w.m.IsNumber(t)
	}
	functor := w.m.FunctorOf(t)
	if functor == engine.FunctorDollarVar || functor.Name() == engine.AtomDot {
		return functor == engine.FunctorDollarVar
	}
	name := w.m.AtomText(functor.Name())
	first, _ := utf8.DecodeRuneInString(name)
	return w.class(first) != frontend.ClassSymbol || w.Ops.Lookup(name).Priority() > 100 && functor.Arity() <= 2
}
