// Package toplevel is the interactive top level: it reads queries, runs them and
// prints their answers. It also has the predicates that control the terminal.
package toplevel

import (
	"errors"
	"fmt"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/events"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

type (
	word    = engine.Word
	machine = engine.Machine
)

// Builtins are the predicates of the top level and of the terminal.
var Builtins = []engine.Builtin{
	{Spec: "prolog is det", Doc: "Runs the top level until the end of the input.", Effects: engine.CallsAnything | engine.Interacts, Control: func(m *machine, _ []word) engine.Code {
		Run(m)
		return engine.Proceed
	}},
	{Spec: "break is det", Doc: "Runs a top level inside the current query, until the end of the input.", Effects: engine.CallsAnything | engine.Interacts, Control: func(m *machine, _ []word) engine.Code {
		of(m).runBreak(m)
		return engine.Proceed
	}},
	{Spec: "abort is erroneous", Doc: "Abandons the query, by throwing '$aborted'.", Control: func(m *machine, _ []word) engine.Code {
		events.Notify(m, events.Named(m, "abort"))
		return m.Throw(m.Atom("$aborted"))
	}},
	{Spec: "protocol(+File) is det", Doc: "Starts to copy all terminal input and output to File.", Det: startProtocol("write")},
	{Spec: "protocola(+File) is det", Doc: "As protocol/1, adding to the end of File.", Det: startProtocol("append")},
	{Spec: "noprotocol is det", Doc: "Ends the copying that protocol/1 started.", Det: func(m *machine, _ []word) bool {
		of(m).endProtocol(m)
		return true
	}},
	{Spec: "protocolling(-File) is semidet", Doc: "The terminal is being copied to File.", Det: func(m *machine, a []word) bool {
		log := of(m).log
		return log != nil && m.Unify(a[0], m.Load(log.file))
	}},
	{Spec: "get_single_char(-Code) is det", Doc: "Code is the next key; without a terminal, the first character of the next line that is not blank.", Det: func(m *machine, a []word) bool {
		result := a[0]
		return m.UnifySimple(result, engine.Int(int64(readKey(m, "isig"))))
	}},
	{Spec: "with_tty_raw(0Goal) is semidet", Doc: "Runs Goal once while the terminal gives keys at once, unechoed.", Effects: engine.Interacts, Det: func(m *machine, a []word) bool {
		goal := a[0]
		restore, _ := makeRaw(m, termio.UserInput(m), "isig")
		defer restore()
		return m.Once(m.Caller(), goal)
	}},
	{Spec: "prolog_interrupt is det", Doc: "Asks what to do, as control-C does at the top level.", Effects: engine.CallsAnything | engine.Interacts, Det: func(m *machine, _ []word) bool {
		m.Unobserved(func() { of(m).interrupted(m) })
		return true
	}},
	{Spec: "$release(-Version) is det", Doc: "Version is that of pl2go.", Det: func(m *machine, a []word) bool {
		return m.Unify(a[0], m.Atom(engine.Version()))
	}},
	{Spec: "tty_size(-Rows, -Columns) is det", Doc: "The terminal has this many Rows and Columns.", Det: ttySize},
	{Spec: "rl_add_history(+Line) is det", Doc: "Adds Line to the history of the line editor.", Det: func(m *machine, a []word) bool {
		line := a[0]
		if !m.IsString(line) {
			line = m.NewString(m.AtomText(m.MustAtom(line)))
		}
		of(m).remember(m.StringText(line))
		return true
	}},
	{Spec: "$toplevel_history(-Lines) is det", Doc: "Lines are the history of the line editor, oldest first.", Det: func(m *machine, a []word) bool {
		var lines []word
		for _, line := range of(m).history {
			lines = append(lines, m.Atom(line))
		}
		return m.Unify(a[0], m.List(lines...))
	}},
}

// Console is an extension of a library that makes a program a top level for its user.
type Console struct {
	// Files are consulted before the first query.
	Files []string
	// Banner is shown first, on a terminal.
	Banner string
	// Colour sets the flag color_term.
	Colour bool
	// Editor, unless nil, reads the queries that are typed at the terminal.
	Editor Editor
	// History is the lines that the editor starts with, oldest first.
	History []string
}

// ExtensionName makes a console an [engine.Extension].
func (*Console) ExtensionName() string { return "console" }

// Editor reads lines from the terminal.
type Editor interface {
	// ReadLine shows a prompt and returns a line, or io.EOF or [ErrCancelled]. After any
	// other error it is not asked again. complete returns the names that start with a prefix.
	ReadLine(prompt string, complete func(prefix string) []string) (string, error)
	// Remember adds a line to the history.
	Remember(line string)
}

// ErrCancelled is the error of a line that was given up with control-C.
var ErrCancelled = errors.New("cancelled")

// errAborted ends a query in a way that it cannot catch.
var errAborted = errors.New("execution aborted")

// session is the state of a thread's top level.
type session struct {
	console Console
	level   int    // how many breaks are open
	typed   string // what the editor has read beyond the last query
	reading bool   // it is waiting for a query
	saved   map[string]engine.Stored
	history []string
	log     *protocol
}

func (s *session) Init(m *machine) {
	s.saved = map[string]engine.Stored{}
	for _, library := range m.Program().Libraries() {
		for _, extension := range library.Extensions {
			if console, ok := extension.(*Console); ok && !m.IsThread() {
				s.console, s.history = *console, console.History
			}
		}
	}
}

func of(m *machine) *session { return engine.Local[session](m) }

// Run answers queries from user_input until its end. It raises only what no query may catch, such as a halt.
func Run(m *machine) {
	s := of(m)
	defer s.watchInterrupts(m)()
	if termio.UserInput(m).Terminal {
		flags.Set(m, "tty_control", engine.AtomTrue)
		message.Put(m, s.console.Banner)
	}
	flags.Set(m, "readline", engine.Bool(s.console.Editor != nil))
	if s.console.Colour {
		flags.Set(m, "color_term", engine.AtomTrue)
	}
	files := s.console.Files
	s.console.Files, s.console.Banner, s.console.Colour = nil, "", false
	for _, file := range files {
		s.guarded(m, func() { m.Once(engine.AtomUser, m.Term("consult", m.Atom(file))) })
	}
	if _, own := m.Resolve(m.PredNamed("user", "$top_level", 0)); own != nil { // a dialect's
		s.guarded(m, func() { m.Once(engine.AtomUser, m.Atom("$top_level")) })
		return
	}
	s.serve(m)
}

func (s *session) runBreak(m *machine) {
	defer s.watchInterrupts(m)()
	s.level++
	defer func() { s.level-- }()
	s.tell(m, fmt.Sprintf("%% Break level %d\n", s.level))
	s.serve(m)
	s.tell(m, fmt.Sprintf("%% Exit break level %d\n", s.level))
}

func (s *session) serve(m *machine) {
	// A break may interrupt a query whose streams are redirected.
	input, output := termio.Input(m), termio.Output(m)
	defer func() { termio.SetInput(m, input); termio.SetOutput(m, output) }()
	termio.SetInput(m, termio.UserInput(m))
	termio.SetOutput(m, termio.UserOutput(m))
	for more := true; more; {
		s.guarded(m, func() {
			var q query
			m.Unobserved(func() { q, more = s.nextQuery(m) })
			if q.goal != 0 {
				s.answer(m, q)
			}
		})
	}
}

// guarded runs f and frees its terms. It reports an error or an abort.
func (s *session) guarded(m *machine, f func()) {
	err := m.Isolate(f)
	thrown, isBall := errors.AsType[*engine.Exception](err)
	if err == nil || !isBall && err != errAborted {
		engine.Rethrow(err)
		return
	}
	m.Unobserved(func() {
		// If even this fails, the terminal has gone, and so must the top level.
		engine.Rethrow(m.Isolate(func() {
			switch {
			case s.reading && !isBall:
				termio.Put(m, termio.UserOutput(m), "\n")
			case !isBall || thrown.Ball[0] == m.Atom("$aborted"):
				s.tell(m, "% Execution Aborted\n")
			case s.reading && isInputError(m, m.Load(thrown.Ball)):
				panic(thrown)
			default:
				ball := m.Load(thrown.Ball)
				s.complain(m, ball, frontend.Diagnostic{Message: "error: " + message.Describe(m, thrown)})
			}
		}))
	})
	s.reading = false
}

func isInputError(m *machine, ball word) bool {
	return m.Is(ball, engine.FunctorError) && m.FunctorOf(m.Arg(ball, 1)).Name() != m.Atom("syntax_error")
}

// tell writes to the standard error, on a new line.
func (s *session) tell(m *machine, text string) {
	freshLine(m)
	message.Put(m, text)
}

func (s *session) complain(m *machine, ball word, d frontend.Diagnostic) {
	freshLine(m)
	if flags.Bool(m, "color_term") && termio.UserError(m).Terminal {
		message.Put(m, escapeRed)
		defer message.Put(m, escapeReset)
	}
	message.Report(m, ball, d)
}

func freshLine(m *machine) {
	if out := termio.UserOutput(m); (termio.Handle{Stream: out}).Where().Column != 0 {
		termio.Put(m, out, "\n")
	}
}

// callHook calls a predicate of a module, if the program has defined it.
func callHook(m *machine, module, name string, args ...word) bool {
	p := m.PredNamed(module, name, len(args))
	return (p.Definition() != nil || p.Imported() != nil) && m.Once(p.Module.Name, m.Term(name, args...))
}

// tryBuiltin calls a predicate of an optional library, if that is linked.
func tryBuiltin(m *machine, name string) bool { return callHook(m, "system", name) }
