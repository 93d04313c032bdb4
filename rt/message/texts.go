package message

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

const unknownMessage = "Unknown message: "

// In a text, $N is the Nth argument as writeq/1 writes it, and #N as write/1
// does. A key is Name/Arity, followed by as many leading arguments as it needs.
var errorTexts = sync.OnceValue(func() map[string]string {
	return map[string]string{
		"instantiation_error/0":                          "Arguments are not sufficiently instantiated",
		"thread_error/2":                                 "Thread $1 did not succeed: $2",
		"uninstantiation_error/1":                        "Uninstantiated argument expected, found $1",
		"type_error/2 evaluable":                         "Arithmetic: `$2' is not a function",
		"domain_error/2":                                 "Domain error: `#1' expected, found `$2'",
		"existence_error/2":                              "#1 `$2' does not exist",
		"existence_error/2 matching_rule":                "No rule matches $2",
		"existence_error/3":                              "#1 `$2' does not exist in $3",
		"duplicate_key/1":                                "Duplicate key: $1",
		"permission_error/3":                             "No permission to #1 #2 `$3'",
		"permission_error/3 modify static_procedure":     "No permission to modify static procedure `$3'",
		"permission_error/3 redefine built_in_procedure": "No permission to redefine built-in predicate `$3'",
		"permission_error/3 use capability":              "No permission to use the capability `$3': this machine has not been granted it",
		"representation_error/1":                         "Cannot represent due to `#1'",
		"evaluation_error/1":                             "Arithmetic: evaluation error: `$1'",
		"resource_error/1":                               "Not enough resources: #1",
		"syntax_error/1":                                 "Syntax error: #1",
		"syntax_error/1 operator_expected":               "Syntax error: Operator expected",
		"syntax_error/1 operator_clash":                  "Syntax error: Operator priority clash",
		"syntax_error/1 operator_balance":                "Syntax error: Unbalanced operator",
		"syntax_error/1 illegal_number":                  "Syntax error: Illegal number",
		"syntax_error/1 end_of_clause":                   "Syntax error: Unexpected end of clause",
		"syntax_error/1 end_of_clause_expected":          "Syntax error: End of clause expected",
		"syntax_error/1 end_of_file":                     "Syntax error: Unexpected end of file",
		"syntax_error/1 end_of_file_in_block_comment":    "Syntax error: End of file in /* ... */ comment",
		"syntax_error/1 cannot_start_term":               "Syntax error: Illegal start of term",
		"syntax_error/1 quasi_quote_parser_failed":       "Syntax error: The parser of this quasi quotation failed",
		"syntax_error/1 quasi_quotation_parser_failed":   "Syntax error: The parser of this quasi quotation failed",
		"system_error/0":                                 "error in system call",
		"system_error/1":                                 "error in system call: #1",
		"go_error/2":                                     "#1",
		"format/1":                                       "Format error: #1",
		"format_argument_type/2":                         "Illegal argument to format sequence ~#1: $2",
		"io_error/2":                                     "I/O error in #1 on stream $2",
		"timeout_error/2":                                "Timeout in #1 from $2",
		"occurs_check/2":                                 "Cannot unify $1 with $2: would create an infinite tree",
		"assertion_failed/1":                             "Assertion failed: $1",
		"shell/2":                                        "Command `#1' ended with $2",
		"process_error/2":                                "Process `$1' ended with $2",
		"signal/2":                                       "Caught signal #2 (#1)",
		"context_error/2 nodirective":                    "Wrong context: $2 can only be used in a directive",
		"conditional_compilation_error/2 no_if":          ":- #2 without :- if",
		"conditional_compilation_error/2 unterminated":   ":- if without :- endif",
		"conditional_compilation_error/2 after_else":     ":- #2 after :- else",
		"shared_object/2":                                "Cannot #1 the foreign library: #2",
		"damaged_file/2":                                 "Cannot load `#1': #2",
	}
})

var messageTexts = sync.OnceValue(func() map[string]string {
	return map[string]string{
		"goal_failed/2":         "Goal (#2) failed: $1",
		"init_goal/3 failed":    "Goal (initialization) failed: $2",
		"singletons/2":          "Singleton variables: #2",
		"discontiguous/3":       "Clauses of $1 are not together in the source-file",
		"redefine_procedure/2":  "Redefine #1 procedure $2",
		"$aborted/0":            "Execution Aborted",
		"time_limit_exceeded/0": "Time limit exceeded",
		"load_file/1":           "#1 loaded",
		"autoload/2":            "autoloading $1 from #2",
		"make/1":                "reloading #1",
		"cancel_halt/1":         "Halt cancelled: $1",
		"deprecated/1":          "$1 is deprecated",
		"new_flag/1":            "set_prolog_flag/2 has made the new flag $1",
		"halt_status/2":         "Halting with status 1 due to #1 errors and #2 warnings",
		"unknown_time_zone/1":   "TZ=#1 is no known time zone, so UTC is used",
		"unsupported_option/2":  "$1: the option $2 is not supported, and has no effect",
		"unsupported_flag/2":    "Setting the flag $1 to $2 is not supported, and has no effect",
	}
})

func translate(m *engine.Machine, term engine.Word) []engine.Word {
	lines := m.NewVar()
	switch {
	case term.IsVar():
	case hook(m, "prolog", "message", term, lines, engine.Nil):
		return m.MustList(lines)
	case m.Is(term, engine.FunctorError) && !m.Arg(term, 1).IsVar():
		return errorLines(m, m.Arg(term, 1), m.Arg(term, 2))
	case is(m, term, "format", 2) || is(m, term, "debug", 2):
		return []engine.Word{m.Pair(m.Arg(term, 1), m.Arg(term, 2))}
	case is(m, term, "unhandled_exception", 1) && !is(m, m.Arg(term, 1), "unhandled_exception", 1):
		return append(textLines(m, "Unhandled exception: "), translate(m, m.Arg(term, 1))...)
	}
	if text, ok := lookUp(m, messageTexts(), term); ok {
		return textLines(m, text)
	}
	return textLines(m, unknownMessage+show(m, term))
}

func is(m *engine.Machine, t engine.Word, name string, arity int) bool {
	return m.Is(t, engine.Functor(m.Atom(name), arity))
}

// show writes a term for a message, cut short if it is very large.
func show(m *engine.Machine, t engine.Word) string {
	const deepest = 60
	options := termio.Printing(m)
	if m.IsAcyclic(t) { // to a depth, a cycle with two branches would be written 2**60 times
		options.MaxDepth = deepest
	}
	return termio.Text(m, t, &options)
}

func plain(m *engine.Machine, t engine.Word) string {
	options := termio.Plain()
	return termio.Text(m, t, &options)
}

func lookUp(m *engine.Machine, texts map[string]string, term engine.Word) (text string, found bool) {
	if !term.IsCallable() {
		return "", false
	}
	args := slices.Clone(m.Args(term))
	key := m.AtomText(m.FunctorOf(term).Name()) + "/" + strconv.Itoa(len(args))
	text, found = texts[key]
	for i := 0; i < min(len(args), 2) && m.Deref(args[i]).IsAtom(); i++ {
		key += " " + m.AtomText(m.Deref(args[i]))
		if special, ok := texts[key]; ok {
			text, found = special, true
		}
	}
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '$':
			i++
			out.WriteString(show(m, args[text[i]-'1']))
		case '#':
			i++
			out.WriteString(plain(m, args[text[i]-'1']))
		default:
			out.WriteByte(text[i])
		}
	}
	return out.String(), found
}

func errorLines(m *engine.Machine, formal, context engine.Word) []engine.Word {
	before, after := contextText(m, context)
	var lines []engine.Word
	if before != "" {
		lines = textLines(m, before)
	}
	if own := m.NewVar(); hook(m, "prolog", "error_message", formal, own, engine.Nil) {
		lines = append(lines, m.MustList(own)...)
	} else if is(m, formal, "format", 2) {
		lines = append(lines, m.Pair(m.Arg(formal, 1), m.Arg(formal, 2)))
	} else {
		lines = append(lines, textLines(m, formalText(m, formal))...)
	}
	if after != "" {
		lines = append(lines, textLines(m, after)...)
	}
	return lines
}

func determinismText(m *engine.Machine, formal engine.Word) string {
	who, what := "Deterministic procedure ", " succeeded with a choice point"
	switch m.Arg(formal, 4) {
	case m.Atom("goal"):
		who = "Goal "
	case m.Atom("guard"):
		who = "What follows $ in "
	}
	if m.Arg(formal, 3) == engine.AtomFail {
		what = " failed"
	}
	return who + show(m, m.Arg(formal, 1)) + what
}

func formalText(m *engine.Machine, formal engine.Word) string {
	if is(m, formal, "existence_error", 2) && m.Arg(formal, 1) == m.Atom("procedure") {
		return "Unknown procedure: " + show(m, m.Arg(formal, 2)) + hintFor(m, m.Arg(formal, 2))
	}
	if is(m, formal, "determinism_error", 4) {
		return determinismText(m, formal)
	}
	if text, ok := lookUp(m, errorTexts(), formal); ok {
		return text
	}
	if is(m, formal, "type_error", 2) {
		culprit := m.Arg(formal, 2)
		return fmt.Sprintf("Type error: `%s' expected, found `%s' (%s)", plain(m, m.Arg(formal, 1)), show(m, culprit), typeName(m, culprit))
	}
	return "Unknown error term: " + show(m, formal)
}

func typeName(m *engine.Machine, t engine.Word) string {
	_, tail := m.SkipList(t)
	switch {
	case t.IsVar():
		return "a var"
	case t == engine.Nil:
		return "an empty_list"
	case t.IsAtom():
		return "an atom"
	case m.IsInteger(t):
		return "an integer"
	case m.IsFloat(t):
		return "a float"
	case m.IsRational(t):
		return "a rational"
	case m.IsString(t):
		return "a string"
	case t.IsBox():
		return "a blob"
	case m.IsDict(t):
		return "a dict"
	case tail == engine.Nil:
		return "a list"
	case tail.IsVar():
		return "a partial_list"
	}
	return "a compound"
}

// contextText returns what the second argument of error/2 puts before and after the message.
func contextText(m *engine.Machine, context engine.Word) (before, after string) {
	arg := func(n int) string { return plain(m, m.Arg(context, n)) }
	switch {
	case is(m, context, "context", 2) && is(m, m.Arg(context, 1), "prolog_stack", 1):
		_, after = contextText(m, m.Compound(engine.AtomContext, m.NewVar(), m.Arg(context, 2)))
		after += framesText(m, m.Arg(m.Arg(context, 1), 1))
	case is(m, context, "context", 2):
		module, culprit := m.Strip(engine.AtomUser, m.Arg(context, 1))
		if module != engine.AtomUser && module != engine.AtomSystem {
			culprit = m.Arg(context, 1)
		}
		if m.Is(culprit, engine.FunctorSlash) && m.Arg(culprit, 1).IsAtom() {
			before = plain(m, m.Arg(culprit, 1)) + "/" + plain(m, m.Arg(culprit, 2)) + ": "
		} else if !culprit.IsVar() {
			before = show(m, culprit) + ": "
		}
		if note := m.Arg(context, 2); !note.IsVar() && note != engine.AtomEmpty {
			after = " (" + arg(2) + ")"
		}
	case is(m, context, "file", 4):
		before = arg(1) + ":" + arg(2) + ":" + arg(3) + ": "
	case is(m, context, "stream", 4):
		before = "Stream " + arg(1)
		if s, ok := m.Blob(m.Arg(context, 1)).(*stream.Stream); ok && s.FileName != "" {
			before = s.FileName
		}
		before += ":" + arg(2) + ":" + arg(3) + ": "
	case is(m, context, "string", 2) && m.Arg(context, 2).IsInt():
		text := []rune(arg(1))
		at := min(max(int(m.Arg(context, 2).Int()), 0), len(text))
		after = "\n" + string(text[:at]) + "\n** here **\n" + string(text[at:])
	}
	return before, after
}

// framesText returns the lines of a backtrace of library(prolog_stack), each after a line feed.
func framesText(m *engine.Machine, frames engine.Word) string {
	if _, end := m.SkipList(frames); end != engine.Nil {
		return ""
	}
	var text strings.Builder
	text.WriteString("\nIn:")
	for _, frame := range m.MustList(frames) {
		if !is(m, frame, "frame", 3) {
			continue
		}
		text.WriteString("\n  [" + plain(m, m.Arg(frame, 1)) + "] " + show(m, m.Arg(frame, 3)))
		if position := m.Arg(frame, 2); m.Is(position, engine.FunctorColon) {
			text.WriteString(" at " + plain(m, m.Arg(position, 1)) + ":" + plain(m, m.Arg(position, 2)))
		}
	}
	return text.String()
}
