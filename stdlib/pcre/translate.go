package pcre

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// The first two limits are PCRE2's too.
const (
	maxNesting = 250
	maxRepeat  = 65535
	// maxTranslation bounds the text that the engine compiles, which takes it about a second.
	maxTranslation = 1 << 20
)

// syntaxError is a fault in a pattern. The translator raises it by panicking.
type syntaxError struct {
	message string
	offset  int // in characters
}

func (e *syntaxError) Error() string { return e.message }

// mode is the options that a pattern can change as it goes.
type mode struct {
	caseless, multiline, dotAll, extended, extendedMore bool
	ungreedy, noCapture, duplicateNames                 bool
}

// group is a capturing group of the pattern.
type group struct {
	name  string
	start int // where its content begins
	mode  mode
}

// translator rewrites a pattern of PCRE2 in the syntax of regexp2, which is .NET's.
// It spells out all on which the two differ, so that of the modes the engine sees only (?i):
//
//	(?x) (?<n> \d+ ) $   becomes   (?<1>[0-9]+)(?=\n?\z)
//
// It runs twice, since a pattern can refer to a group that comes later.
type translator struct {
	settings
	pattern string
	at      int
	out     []byte
	depth   int

	// groups are by number, from the whole pattern at 0. They are complete in the second run.
	groups   []group
	isSecond bool
	captures int

	// calls are the groups whose copies are being made. See groups.go.
	calls        []int
	maxRecursion int
	isRecursive  bool

	hasKeep bool
}

func (t *translator) fail(format string, args ...any) {
	panic(&syntaxError{fmt.Sprintf(format, args...), len([]rune(t.pattern[:t.at]))})
}

func (t *translator) emit(texts ...string) {
	for _, text := range texts {
		t.out = append(t.out, text...)
	}
	if len(t.out) > maxTranslation {
		t.fail("regular expression is too large")
	}
}

func (t *translator) rest() string { return t.pattern[t.at:] }

func (t *translator) skip(text string) bool {
	found := strings.HasPrefix(t.rest(), text)
	if found {
		t.at += len(text)
	}
	return found
}

// take passes a match of an anchored pattern, and returns its groups, or nil.
func (t *translator) take(form *regexp.Regexp) []string {
	found := form.FindStringSubmatch(t.rest())
	if found != nil {
		t.at += len(found[0])
	}
	return found
}

// next passes a character, which must be there.
func (t *translator) next(otherwise string) rune {
	for _, c := range t.rest() {
		t.at += len(string(c))
		return c
	}
	t.fail("%s", otherwise)
	return 0
}

// run translates the whole pattern.
func (t *translator) run() (err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *syntaxError:
			err = fault
		default:
			panic(fault)
		}
	}()
	t.at, t.out, t.captures, t.depth, t.calls = 0, t.out[:0], 0, 0, nil
	if t.literal {
		t.groups = []group{{}}
		t.emit(caseSwitch(t.caseless), ":", quoted(t.pattern), ")")
		return nil
	}
	t.leadingOptions()
	if !t.isSecond {
		t.groups = []group{{start: t.at, mode: t.mode}}
	}
	t.emit(caseSwitch(t.caseless), ":")
	t.alternatives(t.mode, false)
	if t.rest() != "" {
		t.fail("unmatched closing parenthesis")
	}
	t.emit(")")
	return nil
}

var leadingOption = regexp.MustCompile(`^\(\*(UTF|UCP|CR|LF|CRLF|ANY|ANYCRLF|NUL|BSR_ANYCRLF|BSR_UNICODE|NO_JIT|NO_AUTO_POSSESS|NO_START_OPT|NO_DOTSTAR_ANCHOR)\)`)

func (t *translator) leadingOptions() {
	for found := t.take(leadingOption); found != nil; found = t.take(leadingOption) {
		switch name := strings.ToLower(found[1]); {
		case name == "ucp":
			t.unicodeClasses = true
		case strings.HasPrefix(name, "bsr_"):
			t.onlyCRLFIsBreak = name == "bsr_anycrlf"
		case newlines[name] != newline{}:
			t.newline = name
		}
	}
}

func caseSwitch(caseless bool) string {
	if caseless {
		return "(?i"
	}
	return "(?-i"
}

// alternatives translates up to a ")" or the end. With resets, each numbers its groups from the same start.
func (t *translator) alternatives(m mode, resets bool) {
	first, most := t.captures, t.captures
	for t.sequence(&m); t.skip("|"); t.sequence(&m) {
		t.emit("|")
		if resets {
			most, t.captures = max(most, t.captures), first
		}
	}
	t.captures = max(most, t.captures)
}

var (
	quantifier = regexp.MustCompile(`^(?:[*+?]|\{(\d+)(?:,(\d*))?\})`)
	comment    = regexp.MustCompile(`^(?:\(\?#[^)]*\)|\\E|\\Q\\E)`)
	layout     = regexp.MustCompile(`^(?:[ \t-\r]+|#[^\n]*)`)
)

func (t *translator) skipIgnored(m *mode) {
	for t.take(comment) != nil || m.extended && t.take(layout) != nil {
	}
}

func (t *translator) sequence(m *mode) {
	for t.skipIgnored(m); t.rest() != "" && t.rest()[0] != '|' && t.rest()[0] != ')'; t.skipIgnored(m) {
		repeatable := !quantifier.MatchString(t.rest()) && t.item(m)
		t.skipIgnored(m)
		if found := t.take(quantifier); found != nil {
			if !repeatable {
				t.fail("quantifier does not follow a repeatable item")
			}
			t.repeat(found, m)
		}
	}
}

func (t *translator) repeat(found []string, m *mode) {
	low, _ := strconv.Atoi(found[1])
	high, _ := strconv.Atoi(found[2])
	if max(low, high) > maxRepeat {
		t.fail("number too big in {} quantifier")
	}
	if found[2] != "" && high < low {
		t.fail("numbers out of order in {} quantifier")
	}
	t.emit(found[0])
	t.skipIgnored(m)
	if t.skip("+") {
		t.emit("+")
	} else if t.skip("?") != m.ungreedy {
		t.emit("?")
	}
}

// item translates one thing, and reports whether a quantifier may follow it.
func (t *translator) item(m *mode) bool {
	ends := newlines[t.newline]
	switch c := t.next(""); {
	case c == '\\':
		return t.escape()
	case c == '(':
		return t.parenthesis(m)
	case c == '[':
		t.class(m)
	case c == '.' && m.dotAll:
		t.emit("(?s:.)")
	case c == '.':
		t.emit(ends.other)
	case c == '^':
		t.emit(t.lineStart(m.multiline))
		return false
	case c == '$':
		t.emit(t.lineEnd(m.multiline))
		return false
	default:
		t.emit(quotedChar(c))
	}
	return true
}

// newline is a convention for line ends: what matches one, and what matches a character that starts none.
type newline struct{ sequence, other string }

const (
	crlfBreak    = `(?>\r\n|[\r\n])`
	unicodeBreak = `(?>\r\n|[\n-\r\x85\u2028\u2029])`
	never        = `(?!)`
)

var newlines = map[string]newline{
	"lf":      {`\n`, `[^\n]`},
	"cr":      {`\r`, `[^\r]`},
	"nul":     {`\x00`, `[^\x00]`},
	"crlf":    {`(?:\r\n)`, `(?:(?!\r\n)(?s:.))`},
	"anycrlf": {crlfBreak, `[^\r\n]`},
	"any":     {unicodeBreak, `[^\n-\r\x85\u2028\u2029]`},
}

func (t *translator) lineStart(multiline bool) string {
	start := `\A`
	if t.notLineStart {
		start = never
	}
	if !multiline {
		return start
	}
	later := `(?<=` + newlines[t.newline].sequence + `)`
	if strings.HasPrefix(t.newline, "any") {
		later += `(?!(?<=\r)\n)`
	}
	if !t.startsAfterLastLine {
		later += `(?!\z)`
	}
	return `(?:` + start + `|` + later + `)`
}

func (t *translator) lineEnd(multiline bool) string {
	sequence := newlines[t.newline].sequence
	switch {
	case multiline && t.notLineEnd:
		return `(?=` + sequence + `)`
	case multiline:
		return `(?=` + sequence + `|\z)`
	case t.notLineEnd:
		return never
	case t.dollarEndOnly:
		return `\z`
	}
	return `(?=` + sequence + `?\z)`
}

func quotedChar(c rune) string {
	if c > unicode.MaxASCII || unicode.IsLetter(c) || unicode.IsDigit(c) {
		return string(c)
	}
	return fmt.Sprintf(`\x%02X`, c)
}

func quoted(text string) string {
	var result strings.Builder
	for _, c := range text {
		result.WriteString(quotedChar(c))
	}
	return result.String()
}
