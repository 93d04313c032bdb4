// Package message turns message terms and errors into text, and prints them
// through the hooks of print_message/2.
//
// Its functions raise Prolog errors by panicking, unless they say otherwise.
package message

import (
	"fmt"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// Setting is where a thread's messages arise, and where they go.
type Setting struct {
	// File and Pos are the clause that is being loaded, if any.
	File string
	Pos  frontend.Pos
	// Collect, if set, takes errors and warnings in place of the standard error.
	Collect func(frontend.Diagnostic)

	hooksRunning int
}

// Inherit keeps nothing of a frozen machine's setting.
func (*Setting) Inherit(*Setting) {}

// SettingOf returns the setting of the thread, to read or change.
func SettingOf(m *engine.Machine) *Setting { return engine.Local[Setting](m) }

// hook runs a hook that the program may define, for its first answer.
func hook(m *engine.Machine, module, name string, args ...engine.Word) bool {
	if !m.HasModule(m.Atom(module)) || m.PredNamed(module, name, len(args)).Definition() == nil {
		return false
	}
	return m.Once(m.Atom(module), m.Term(name, args...))
}

// Text returns a message as text, without a prefix or a final line feed. It raises nothing.
func Text(m *engine.Machine, term engine.Word) string {
	var text string
	if m.Protect(func() { text = render(m, translate(m, m.Deref(term)), "") }) != nil {
		_ = m.Protect(func() { text = show(m, term) })
	}
	return strings.TrimSuffix(text, "\n")
}

// Print is print_message/2.
func Print(m *engine.Machine, kind, term engine.Word) {
	term = m.Deref(term)
	lines := translate(m, term)
	if intercepted(m, kind, term, lines) {
		return
	}
	s := SettingOf(m)
	name := m.AtomText(m.FunctorOf(kind).Name())
	if name == "error" || name == "warning" {
		if s.Collect != nil {
			d := frontend.Diagnostic{File: s.File, Pos: s.Pos, Message: strings.TrimSuffix(render(m, lines, ""), "\n")}
			if name == "warning" {
				d.Severity = frontend.Warning
			}
			s.Collect(d)
			return
		}
	}
	prefix, shown := prefixOf(m, kind)
	if !shown || len(lines) == 0 {
		return
	}
	prefix += timeStamp(m)
	header := ""
	if s.File != "" && s.Pos.Line > 0 && (name == "error" || name == "warning") {
		header = fmt.Sprintf("%s%s:%d:\n", prefix, s.File, s.Pos.Line)
		prefix += "   "
	}
	Put(m, header+render(m, lines, prefix))
	if name == "error" || name == "warning" {
		notePrinted(m, name == "error")
	}
}

// Put writes text to the standard error.
func Put(m *engine.Machine, text string) { termio.Put(m, termio.UserError(m), text) }

// Report prints or collects a diagnostic, unless a hook takes the message term that stands for it.
func Report(m *engine.Machine, term engine.Word, d frontend.Diagnostic) {
	kind := engine.AtomError
	if d.Severity == frontend.Warning {
		kind = m.Atom("warning")
	}
	if intercepted(m, kind, term, textLines(m, d.Message)) {
		return
	}
	if s := SettingOf(m); s.Collect != nil {
		s.Collect(d)
	} else {
		Put(m, d.Render())
		notePrinted(m, d.Severity == frontend.Error)
	}
}

// intercepted offers a message to the hooks, unless they keep printing messages themselves.
func intercepted(m *engine.Machine, kind, term engine.Word, lines []engine.Word) bool {
	const deepest = 8
	s := SettingOf(m)
	if s.hooksRunning >= deepest {
		return false
	}
	s.hooksRunning++
	defer func() { s.hooksRunning-- }()
	list := m.List(lines...)
	return hook(m, "user", "thread_message_hook", term, kind, list) || hook(m, "user", "message_hook", term, kind, list)
}

// prefixOf returns what starts each line of a kind of message, and whether that kind is printed.
func prefixOf(m *engine.Machine, kind engine.Word) (string, bool) {
	prefix := m.NewVar()
	if hook(m, "user", "message_property", kind, m.Term("prefix", prefix)) {
		return prefixText(m, m.Deref(prefix)), true
	}
	switch m.AtomText(m.FunctorOf(kind).Name()) {
	case "silent":
		return "", false
	case "error":
		return "ERROR: ", true
	case "warning":
		return "Warning: ", true
	case "informational":
		return "% ", flags.Atom(m, "verbose") != "silent"
	case "banner":
		return "", flags.Atom(m, "verbose") != "silent"
	case "information", "debug":
		return "% ", true
	}
	return "", true
}

func prefixText(m *engine.Machine, prefix engine.Word) string {
	switch {
	case m.Is(prefix, engine.Functor(m.Atom("kind"), 1)):
		text, _ := prefixOf(m, m.MustCallable(m.Arg(prefix, 1)))
		return text
	case m.Is(prefix, engine.FunctorPair):
		return format(m, m.Arg(prefix, 1), m.Arg(prefix, 2), 0)
	}
	return format(m, prefix, engine.Nil, 0)
}

func columnOf(m *engine.Machine, out *stream.Stream) int64 {
	out.Acquire(m)
	defer out.Release()
	return out.Position.Column
}

// startsLine reports whether a prefix asks for a fresh line.
func startsLine(m *engine.Machine, prefix engine.Word) bool {
	return m.Is(prefix, engine.Functor(m.Atom("kind"), 1)) || prefix.IsAtom() && strings.HasPrefix(m.AtomText(prefix), "~N")
}

func format(m *engine.Machine, text, args engine.Word, column int) string {
	out, _ := termio.CaptureAt(m, int64(column), func() bool {
		return termio.Try(m, engine.AtomUser, m.Struct(engine.FunctorColon, engine.AtomSystem, m.Term("format", text, args)))
	})
	return out
}

// render returns the text of line elements, with prefix before each line.
func render(m *engine.Machine, lines []engine.Word, prefix string) string {
	var out []byte
	lineStart := 0
	if len(lines) == 0 || lines[0] != m.Atom("at_same_line") {
		out = append(out, prefix...)
	}
	for i, element := range lines {
		name, args := "", m.Args(m.MustBound(element))
		if element.IsCallable() {
			name = m.AtomText(m.FunctorOf(element).Name())
		}
		column := len(out) - lineStart
		switch {
		case len(args) == 0 && name == "nl" && i == len(lines)-1: // the last line ends anyway
		case len(args) == 0 && name == "nl" && i == len(lines)-1: // the end brings one
		case len(args) == 0 && name == "nl":
			out = append(out, '\n')
			lineStart = len(out)
			out = append(out, prefix...)
		case len(args) == 0 && name == "flush" && i == len(lines)-1:
			return string(out)
		case len(args) == 0 && (name == "flush" || name == "at_same_line" || name == "full_stop"):
			if name == "full_stop" {
				out = append(out, '.')
			}
		case len(args) == 2 && name == "-":
			out = append(out, format(m, args[0], args[1], column)...)
		case len(args) >= 3 && name == "ansi":
			out = append(out, format(m, args[1], args[2], column)...)
		case len(args) >= 1 && name == "url":
			out = append(out, plain(m, args[len(args)-1])...)
		case len(args) > 0 && (name == "begin" || name == "end"):
		default:
			out = append(out, format(m, element, engine.Nil, column)...)
		}
	}
	return string(append(out, '\n'))
}

// textLines returns the line elements that print text as it is.
func textLines(m *engine.Machine, text string) (lines []engine.Word) {
	for i, line := range strings.Split(text, "\n") {
		if i > 0 {
			lines = append(lines, m.Atom("nl"))
		}
		lines = append(lines, m.Pair(m.Atom("~w"), m.List(m.Atom(line))))
	}
	return lines
}

// Describe returns an exception that nothing caught as text, with the
// predicates that it passed, one a line. It raises nothing.
func Describe(m *engine.Machine, thrown *engine.Exception) string {
	var text string
	_ = m.Protect(func() {
		ball := m.Load(thrown.Ball)
		if text = Text(m, ball); strings.HasPrefix(text, unknownMessage) {
			text = "Unhandled exception: " + show(m, ball)
		}
		text += Backtrace(m, thrown)
	})
	return text
}

// Backtrace returns a line for each predicate that an exception passed, each after a line feed.
func Backtrace(m *engine.Machine, thrown *engine.Exception) string {
	var text strings.Builder
	for _, site := range m.Backtrace(thrown) {
		name := site.Functor.Name()
		if !name.IsAtom() || strings.HasPrefix(m.AtomText(name), "$") {
			continue
		}
		fmt.Fprintf(&text, "\n    in %s", termio.Quoted(m, m.Indicator(m.Pred(site.Module, site.Functor))))
		if site.File != "" && site.Line > 0 {
			fmt.Fprintf(&text, " at %s:%d", site.File, site.Line)
		}
	}
	return text.String()
}

// Builtins are the predicates that translate and print messages.
var Builtins = []engine.Builtin{
	{Spec: "print_message(+Kind, +Message) is det", Doc: "Prints Message on the standard error, unless a hook takes it.",
		Det: func(m *engine.Machine, a []engine.Word) bool {
			Print(m, m.MustCallable(a[0]), a[1])
			return true
		}},
	{Spec: "print_message_lines(+Stream, +Prefix, +Lines) is det", Doc: "Prints the elements of a translated message, with Prefix before each line.",
		Det: func(m *engine.Machine, a []engine.Word) bool {
			out, lines := termio.Output(m), m.MustList(a[2])
			if a[0] != m.Atom("current_output") {
				out = termio.OutputOf(m, a[0])
			}
			text := render(m, lines, prefixText(m, m.MustBound(a[1])))
			if startsLine(m, a[1]) && (len(lines) == 0 || lines[0] != m.Atom("at_same_line")) && columnOf(m, out) > 0 {
				text = "\n" + text
			}
			termio.Put(m, out, text)
			return true
		}},
	{Spec: "$time_stamp(-Text) is det", Doc: "Text is what the flag message_context puts before a message.",
		Det: func(m *engine.Machine, a []engine.Word) bool { return m.Unify(a[0], m.NewString(timeStamp(m))) }},
	{Spec: "message_to_string(+Message, -Text) is det", Doc: "Text is what print_message/2 prints for Message, without prefixes.",
		Det: func(m *engine.Machine, a []engine.Word) bool {
			result := a[1]
			return m.Unify(result, m.NewString(Text(m, a[0])))
		}},
	{Spec: "translate_message(+Message, -Lines, ?Tail) is det", Doc: "Lines are the elements of Message, ending in Tail.",
		Det: func(m *engine.Machine, a []engine.Word) bool {
			return m.Unify(a[1], m.ListOnto(translate(m, a[0]), a[2]))
		}},
}
