package streams

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

func currentInput(m *machine, a []word) bool  { return unifyCurrent(m, a[0], termio.Input(m)) }
func currentOutput(m *machine, a []word) bool { return unifyCurrent(m, a[0], termio.Output(m)) }

func unifyCurrent(m *machine, t word, current *stream.Stream) bool {
	if t.IsVar() {
		return m.Unify(t, m.NewBlob(current))
	}
	pair := knownStreams(m, t)
	return pair.In == current || pair.Out == current
}

// knownStreams is StreamsOf where ISO wants domain_error(stream, T) instead.
func knownStreams(m *machine, t word) termio.Pair {
	if pair, wellFormed := termio.FindStreams(m, t); !wellFormed || m.Settings.ISO && pair == (termio.Pair{}) {
		panic(m.DomainError("stream", t))
	}
	return termio.StreamsOf(m, t)
}

func setInput(m *machine, a []word) bool {
	termio.SetInput(m, termio.InputOf(m, a[0]))
	return true
}

func setOutput(m *machine, a []word) bool {
	termio.SetOutput(m, termio.OutputOf(m, a[0]))
	return true
}

func setPrologIO(m *machine, a []word) bool {
	in, out, errs := termio.InputOf(m, a[0]), termio.OutputOf(m, a[1]), termio.OutputOf(m, a[2])
	table := termio.Streams(m)
	table.SetAlias(stream.UserInput, in)
	table.SetAlias(stream.UserOutput, out)
	table.SetAlias(stream.UserError, errs)
	termio.SetInput(m, in)
	termio.SetOutput(m, out)
	return true
}

// edinburgh is a thread's state for see/1 and tell/1.
type edinburgh struct {
	files []edinburghFile // those that they opened
}

type edinburghFile struct {
	name           string
	stream, before *stream.Stream
}

// MarkAtoms keeps the streams that seen/0 and told/0 go back to.
func (e *edinburgh) MarkAtoms(k *engine.AtomMarks) {
	for _, f := range e.files {
		k.Blob(f.before)
	}
}

// choose returns the stream that source names, and opens it if it is a new file.
func (e *edinburgh) choose(m *machine, source word, mode string, current *stream.Stream) *stream.Stream {
	input := mode == "read"
	if pair, _ := termio.FindStreams(m, m.MustBound(source)); source == engine.AtomUser || pair != (termio.Pair{}) || m.Blob(source) != nil {
		if input {
			return termio.InputOf(m, source)
		}
		return termio.OutputOf(m, source)
	}
	e.files = slices.DeleteFunc(e.files, func(f edinburghFile) bool { return f.stream.Closed() })
	name, named := ioarg.Text(m, source)
	for _, f := range e.files {
		if named && f.name == name && f.stream.IsInput() == input {
			return f.stream
		}
	}
	r := newRequest(m, mode)
	s, failure := r.open(m, source)
	if failure != nil && flags.Bool(m, "fileerrors") {
		panic(failure)
	} else if failure == nil {
		e.files = append(e.files, edinburghFile{name, s, current})
	}
	return s
}

// finish closes s, and returns the stream that was current before it, or nil.
func (e *edinburgh) finish(m *machine, s *stream.Stream) (before *stream.Stream, failure *engine.Exception) {
	for _, f := range e.files {
		if f.stream == s {
			before = f.before
		}
	}
	return before, termio.Handle{Stream: s}.Close(m)
}

func see(m *machine, a []word) bool {
	s := engine.Local[edinburgh](m).choose(m, a[0], "read", termio.Input(m))
	if s != nil {
		termio.SetInput(m, s)
	}
	return s != nil
}

func tell(m *machine, a []word) bool     { return tellIn(m, a[0], "write") }
func appendTo(m *machine, a []word) bool { return tellIn(m, a[0], "append") }

func tellIn(m *machine, sink word, mode string) bool {
	s := engine.Local[edinburgh](m).choose(m, sink, mode, termio.Output(m))
	if s != nil {
		termio.SetOutput(m, s)
	}
	return s != nil
}

func seeing(m *machine, a []word) bool {
	return unifyEdinburgh(m, a[0], termio.Input(m), termio.UserInput(m))
}
func telling(m *machine, a []word) bool {
	return unifyEdinburgh(m, a[0], termio.Output(m), termio.UserOutput(m))
}

func unifyEdinburgh(m *machine, t word, current, user *stream.Stream) bool {
	if pair, _ := termio.FindStreams(m, t); pair.In == current || pair.Out == current {
		return true
	}
	if current == user {
		return m.Unify(t, engine.AtomUser)
	}
	return m.Unify(t, m.NewBlob(current))
}

func seen(m *machine, _ []word) bool {
	before, failure := engine.Local[edinburgh](m).finish(m, termio.Input(m))
	if termio.SetInput(m, before); failure != nil {
		panic(failure)
	}
	return true
}

func told(m *machine, _ []word) bool {
	before, failure := engine.Local[edinburgh](m).finish(m, termio.Output(m))
	if termio.SetOutput(m, before); failure != nil {
		panic(failure)
	}
	return true
}

func fileErrors(m *machine, a []word) bool {
	if !m.Unify(a[0], flags.Get(m, "fileerrors")) {
		return false
	}
	flags.Set(m, "fileerrors", engine.Bool(m.MustBool(a[1])))
	return true
}

func prompt(m *machine, a []word) bool {
	in := termio.Streams(m).Stdin
	in.Acquire(nil)
	defer in.Release()
	if !m.Unify(a[0], m.Atom(in.Prompt)) {
		return false
	}
	in.Prompt = ioarg.MustText(m, m.Deref(a[1]))
	return true
}

func prompt1(m *machine, a []word) bool {
	in := termio.Streams(m).Stdin
	in.Acquire(nil)
	defer in.Release()
	in.FirstPrompt = ioarg.MustText(m, a[0])
	return true
}
