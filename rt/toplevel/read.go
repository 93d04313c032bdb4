package toplevel

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

const continuationPrompt = "|    "

// maxHistory is how many lines the history keeps.
const maxHistory = 1000

// query is a goal to run in a module, and the list of Name = Var for its variables.
type query struct{ module, goal, bindings word }

// nextQuery returns a query with no goal if what was typed cannot be run.
func (s *session) nextQuery(m *machine) (q query, more bool) {
	module := m.NewVar()
	m.Once(engine.AtomSystem, m.Term("$current_typein_module", module))
	q.module = m.Deref(module)
	s.reading = true
	q.goal, q.bindings = s.read(m, q.module)
	s.reading = false
	if q.goal == 0 {
		return q, true
	}
	if q.goal = m.Deref(q.goal); q.goal == engine.AtomEndOfFile {
		if termio.UserInput(m).Terminal {
			termio.Put(m, termio.UserOutput(m), "\n")
		}
		return query{}, false
	}
	if goal, bindings := m.NewVar(), m.NewVar(); callHook(m, "user", "expand_query", q.goal, goal, q.bindings, bindings) {
		q.goal, q.bindings = goal, bindings
	} else if !s.recall(m, &q) {
		return query{}, true
	}
	if m.Is(m.Deref(q.goal), engine.Functor(m.Atom("?-"), 1)) {
		q.goal = m.Arg(m.Deref(q.goal), 1) // as when pasted from a manual
	}
	if expanded := m.NewVar(); m.Once(q.module, m.Term("expand_goal", m.MustCallable(q.goal), expanded)) {
		q.goal = expanded
	}
	return q, true
}

func (s *session) prompt(m *machine, module word) string {
	prompt := "?- "
	if module != engine.AtomUser {
		prompt = termio.Quoted(m, module) + ":  " + prompt
	}
	if s.level > 0 {
		prompt = fmt.Sprintf("[%d] %s", s.level, prompt)
	}
	if tryBuiltin(m, "tracing") {
		return "[trace]  " + prompt
	} else if flags.Bool(m, "debug") {
		return "[debug]  " + prompt
	}
	return prompt
}

// read returns a term and its bindings, or 0 after a syntax error or a cancelled line.
func (s *session) read(m *machine, module word) (goal, bindings word) {
	in, prompt := termio.UserInput(m), ""
	if in.Terminal {
		freshLine(m)
		prompt = s.prompt(m, module)
	}
	if flags.Int(m, "history") > 0 {
		if goal, bindings = m.NewVar(), m.NewVar(); in.Terminal {
			prompt = "%w " + prompt
		}
		m.Once(module, m.Term("read_history", m.Atom("h"), m.Atom("!h"), m.List(m.Atom("trace")), m.Atom(prompt), goal, bindings))
		return goal, bindings
	}
	options := termio.ReadingIn(m, module)
	reading, text, edited := s.readEdited(m, prompt, module, &options)
	if !edited {
		reading = readPlain(m, in, prompt, &options)
	}
	if err := reading.Err; err != nil {
		d := err.Diagnostic("user_input", text)
		s.complain(m, m.Term("error", m.Term("syntax_error", m.Atom(err.Code)), m.NewVar()), d)
		return 0, 0
	}
	reading.ParseQuotations(m, module, m.Once)
	return m.Deref(reading.Term), reading.Bindings(m, false)
}

func readPlain(m *machine, in *stream.Stream, prompt string, options *termio.ReadOptions) termio.Reading {
	setPrompts := func(first, rest string) (old string) {
		in.Acquire(nil)
		defer in.Release()
		old, in.FirstPrompt, in.Prompt = in.Prompt, first, rest
		return old
	}
	defer setPrompts("", setPrompts(prompt, continuationPrompt))
	reading := termio.Read(m, termio.Handle{Stream: in}, options)
	in.Acquire(m)
	defer in.Release()
	// The rest of the line is not meant for the query.
	for in.Buffered() > 0 && in.Position.Column > 0 {
		if c, _ := in.PeekRune(0); !strings.ContainsRune(" \t\r\n", c) {
			break
		}
		_, _ = in.SkipRune() // it is in the buffer
	}
	return reading
}

// readEdited reads lines with the editor until they hold a clause, if the editor can be used.
func (s *session) readEdited(m *machine, prompt string, module word, options *termio.ReadOptions) (r termio.Reading, text string, ok bool) {
	in := termio.UserInput(m)
	if s.console.Editor == nil || in != termio.Streams(m).Stdin || in.Buffered() > 0 || !flags.Bool(m, "tty_control") {
		return r, "", false
	}
	for text, s.typed = s.typed, ""; ; {
		source := stream.FromString(text)
		switch r = termio.Read(m, termio.Handle{Stream: source}, options); {
		case r.Err == nil && r.AtEnd:
			text = "" // only comments so far
		case r.Err != nil && !endsClause(text, source, r):
			prompt = continuationPrompt
		default:
			used := int(source.Position.Bytes)
			s.typed = strings.TrimLeft(text[used:], " \t\n")
			s.remember(strings.ReplaceAll(strings.TrimSpace(text[:used]), "\n", " "))
			return r, text, true
		}
		_ = termio.Flush(m) // a failure is reported at the next write
		line, err := s.console.Editor.ReadLine(prompt, func(prefix string) []string { return completions(m, module, prefix) })
		switch {
		case errors.Is(err, ErrCancelled):
			return termio.Reading{}, "", true
		case errors.Is(err, io.EOF) && text != "":
			termio.Put(m, termio.UserOutput(m), "\n")
			return r, text, true
		case errors.Is(err, io.EOF):
			return termio.Reading{Term: engine.AtomEndOfFile}, "", true
		case err != nil:
			s.console.Editor = nil
			return r, "", false
		}
		if text += line + "\n"; s.log != nil {
			fmt.Fprintln(s.log, prompt+line)
		}
	}
}

// endsClause reports whether the reader met a full stop after its syntax error, so that more lines would not help.
func endsClause(text string, source *stream.Stream, r termio.Reading) bool {
	read := strings.TrimSpace(text[:source.Position.Bytes])
	return !strings.HasPrefix(r.Err.Code, "end_of_file") && strings.HasSuffix(read, ".")
}

func (s *session) remember(line string) {
	if s.history = append(s.history, line); len(s.history) > maxHistory {
		s.history = s.history[1:]
	}
	if s.console.Editor != nil {
		s.console.Editor.Remember(line)
	}
}

// completions returns the names of the predicates that a module can call and that start with prefix.
func completions(m *machine, module word, prefix string) (names []string) {
	add := func(name string, _ int) {
		if strings.HasPrefix(name, prefix) && !strings.HasPrefix(name, "$") {
			names = append(names, name)
		}
	}
	for _, visible := range []word{module, engine.AtomUser, engine.AtomSystem} {
		for _, p := range m.Preds(m.Module(visible)) {
			add(m.AtomText(p.Functor.Name()), 0)
		}
	}
	for _, library := range m.Program().Libraries() {
		for _, extension := range library.Extensions {
			if catalogue, ok := extension.(*message.Catalogue); ok {
				catalogue.Each(m, add)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// recall replaces each $Var in a query by the value of Var in an earlier
// answer. The query is a tree, fresh from the reader.
func (s *session) recall(m *machine, q *query) bool {
	dollar, names := engine.Functor(m.Char('$'), 1), map[word]string{}
	for _, b := range bindingsOf(m, q.bindings) {
		names[b.value] = b.name
	}
	root := m.Pair(q.goal, engine.Nil)
	values := map[word]word{}
	for pending := []word{root}; len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for n := range len(m.Args(t)) {
			arg := m.Arg(t, n+1)
			if !m.Is(arg, dollar) || names[m.Arg(arg, 1)] == "" {
				pending = append(pending, arg)
				continue
			}
			v := m.Arg(arg, 1)
			stored, ok := s.saved[names[v]]
			if !ok {
				s.tell(m, "error: $"+names[v]+" was not bound by an earlier query\n")
				return false
			}
			if values[v] == 0 {
				values[v] = m.Load(stored)
			}
			m.SetArg(t, n+1, values[v])
		}
	}
	q.goal = m.Arg(root, 1)
	for _, b := range bindingsOf(m, q.bindings) {
		if value := values[b.value]; value != 0 && m.EachVariable(q.goal, func(v word) bool { return v != b.value }) {
			m.Unify(b.value, value) // so that the answer shows it
		}
	}
	return true
}

// keep saves the values of an answer for $Var, unless they are too large.
func (s *session) keep(m *machine, bindings []binding) {
	limit := flags.Int(m, "toplevel_var_size")
	for _, b := range bindings {
		if b.value.IsVar() && !b.value.IsAttVar() {
			continue
		}
		// An atomic term in a list takes two cells, and as a lone argument no more.
		if delete(s.saved, b.name); int64(len(m.Store(b.value))) <= 2*limit+1 {
			s.saved[b.name] = m.StoreForever(b.value)
		}
	}
}
