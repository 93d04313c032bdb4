// Package format holds format/1, format/2 and format/3.
package format

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/readwrite"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins is the table of this package.
var Builtins = []engine.Builtin{
	{Spec: "format(+Format) is semidet", Doc: "As format/2, without arguments.", Effects: engine.CallsByFormat, Det: format},
	{Spec: "format(+Format, :Arguments) is semidet", Doc: "Writes a text in which each ~ directive stands for an argument or a layout.", Effects: engine.CallsByFormat, Det: format},
	{Spec: "format(+Sink, +Format, :Arguments) is semidet", Doc: "As format/2, to a stream or to atom(A), string(S), codes(Cs) or chars(Cs).", Effects: engine.CallsByFormat, Det: format},
	{Spec: "sformat(-String, +Format) is semidet", Doc: "As format/1, to a string.", Effects: engine.CallsByFormat, Det: sformat},
	{Spec: "sformat(-String, +Format, :Arguments) is semidet", Doc: "As format/2, to a string.", Effects: engine.CallsByFormat, Det: sformat},
	{Spec: "format_predicate(+Char, :Head) is det", Doc: "Makes ~Char call a predicate with the numeric argument, or default, and further arguments.", Effects: engine.CallsAnything, Det: formatPredicate},
	{Spec: "current_format_predicate(?Code, :Head) is nondet", Doc: "The directive with this code calls Head.", Control: currentFormatPredicate},
}

// absent is the numeric argument of a directive that has none.
const absent = -1

// formatter gathers the text of one call.
type formatter struct {
	m      *machine
	module word
	args   word // those that are left
	text   []byte
	out    *stream.Stream // nil if the text goes to a term

	position stream.Position // at text[counted]
	counted  int
	lastStop int64  // the column of the last column stop
	fills    []fill // the ~t since then
}

type fill struct {
	at   int // in text
	char rune
}

// spare is a buffer that a thread reuses.
type spare struct{ text []byte }

func format(m *machine, a []word) bool {
	var sink word
	template, args := a[0], engine.Nil
	if len(a) == 2 {
		args = a[1]
	} else if len(a) == 3 {
		sink, template, args = m.MustBound(a[0]), a[1], a[2]
	}
	buffer := engine.Local[spare](m)
	f := formatter{m: m, text: buffer.text[:0]}
	buffer.text = nil
	var ok bool
	if sink != 0 && ioarg.IsSink(m, sink) {
		ok = f.run(template, args) && ioarg.UnifySink(m, sink, string(f.text))
	} else {
		ok = f.runTo(termio.Out(m, sink), template, args)
	}
	if cap(f.text) <= 1<<16 {
		buffer.text = f.text
	}
	return ok
}

func sformat(m *machine, a []word) bool {
	args := engine.Nil
	if len(a) == 3 {
		args = a[2]
	}
	return format(m, []word{m.Term("string", a[0]), a[1], args})
}

// runTo writes what it has gathered even if a directive fails or raises an error.
func (f *formatter) runTo(out termio.Handle, template, args word) bool {
	f.out, f.position = out.Stream, out.Where()
	defer func() { out.PutBytes(f.m, f.text) }()
	return f.run(template, args)
}

func (f *formatter) run(template, args word) bool {
	m := f.m
	rest, ok := ioarg.Text(m, template)
	if !ok {
		panic(m.Expected("text", template))
	}
	f.module, f.args = m.Caller(), args
	if module, list := m.Strip(f.module, args); isList(m, list) {
		f.module, f.args = module, list
	} else {
		f.args = m.List(args)
	}
	for {
		literal, directive, found := strings.Cut(rest, "~")
		if f.text = append(f.text, literal...); !found {
			break
		}
		if rest, ok = f.directive(directive); !ok {
			return false
		}
		if len(f.text) > 1<<16 {
			f.reserve(0)
		}
	}
	if f.args != engine.Nil {
		panic(f.failure("too many arguments"))
	}
	return true
}

func isList(m *machine, t word) bool {
	_, tail := m.SkipList(t)
	return tail == engine.Nil
}

func (f *formatter) failure(message string) *engine.Exception {
	return f.m.Error(f.m.Term("format", f.m.Atom(message)))
}

func (f *formatter) wrongType(directive rune, culprit word) *engine.Exception {
	return f.m.Error(f.m.Term("format_argument_type", f.m.Char(directive), culprit))
}

// reserve checks that the text, with n more bytes, is within the memory limit.
func (f *formatter) reserve(n int64) {
	if n > int64(termio.Room(f.m)-len(f.text)) {
		panic(f.m.ResourceError("memory"))
	}
}

func (f *formatter) next() word {
	if !f.args.IsCons() {
		panic(f.failure("not enough arguments"))
	}
	arg := f.m.Arg(f.args, 1)
	f.args = f.m.Arg(f.args, 2)
	return arg
}

// numericArgument reads the N of ~Nd, ~*c or ~`ct.
func (f *formatter) numericArgument(text string) (n int64, rest string) {
	switch {
	case strings.HasPrefix(text, "*"):
		arg := f.next()
		if !arg.IsInt() || arg.Int() < 0 {
			panic(f.failure("no or negative integer for `*' argument"))
		}
		return min(arg.Int(), math.MaxInt32), text[1:]
	case strings.HasPrefix(text, "`") && len(text) > 1:
		c, size := utf8.DecodeRuneInString(text[1:])
		return int64(c), text[1+size:]
	}
	for n = absent; text != "" && text[0] >= '0' && text[0] <= '9'; text = text[1:] {
		n = min(max(n, 0)*10+int64(text[0]-'0'), math.MaxInt32)
	}
	return n, text
}

// directive performs the directive that text starts with, and returns what follows it.
func (f *formatter) directive(text string) (string, bool) {
	n, text := f.numericArgument(text)
	text, localised := strings.CutPrefix(text, ":")
	c, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		panic(f.failure("truncated format specification"))
	}
	if custom, ok := engine.Shared[directives](f.m).find(c); ok {
		return text[size:], f.custom(custom, n)
	}
	if c == '@' {
		return text[size:], f.call(termio.Try, f.module, f.next())
	}
	if localised && (c == 'd' || c == 'D' || c == 'f') {
		f.localisedNumber(c, n)
	} else if !f.termDirective(c) && !f.numberDirective(c, n) && !f.layoutDirective(c, n) {
		panic(f.m.ExistenceError("format_character", f.m.Char(c)))
	}
	return text[size:], true
}

func (f *formatter) call(run func(m *machine, module, goal word) bool, module, goal word) bool {
	text, ok := termio.CaptureAt(f.m, f.column(), func() bool { return run(f.m, module, goal) })
	f.text = append(f.text, text...)
	return ok
}

func (f *formatter) write(t word, o termio.Options) {
	if o.Quoted && f.out != nil {
		o.Encoding = f.out.CurrentEncoding()
	}
	f.text = termio.Append(f.text, f.m, t, &o)
}

func (f *formatter) writeWithAttributes(t word, o termio.Options) {
	if !f.m.Deref(t).IsAtomic() {
		o.Attributes = readwrite.DefaultAttributes(f.m)
	}
	f.write(t, o)
}

func (f *formatter) termDirective(c rune) bool {
	m := f.m
	switch c {
	case 'w':
		f.writeWithAttributes(f.next(), termio.Plain())
	case 'q':
		f.writeWithAttributes(f.next(), termio.Readable())
	case 'p':
		f.write(f.next(), readwrite.Printing(m))
	case 'k':
		t := f.next()
		f.write(t, termio.Canonical(m, t))
	case 'W':
		t := f.next()
		options := m.Struct(engine.FunctorColon, f.module, f.next())
		f.write(t, readwrite.ParseWriteOptions(m, options, readwrite.Defaults(m)).Options)
	case 'a':
		t := f.next()
		if !t.IsAtomic() {
			panic(f.wrongType(c, t))
		}
		f.write(t, termio.Options{})
	case 's':
		t := f.next()
		text, ok := ioarg.Text(m, t)
		if !ok {
			panic(f.wrongType(c, t))
		}
		f.text = append(f.text, text...)
	case 'i':
		f.next()
	default:
		return false
	}
	return true
}

func or(n, fallback int64) int64 {
	if n == absent {
		return fallback
	}
	return n
}

func (f *formatter) numberDirective(c rune, n int64) bool {
	switch c {
	case 'd':
		f.decimal(f.integer(c), or(n, 0), stream.PlainLocale)
	case 'D':
		f.decimal(f.integer(c), or(n, 0), withCommas)
	case 'I':
		digits := f.digits(f.integer(c), 10)
		f.text = (&stream.Locale{Separator: "_", Groups: []int{int(max(or(n, 3), 1))}, Repeats: true}).AppendGrouped(f.text, digits)
	case 'r', 'R':
		f.radix(f.integer(c), or(n, 8), c == 'R')
	case 'e', 'f', 'g':
		f.float(arith.Eval(f.m, f.next()), byte(c), or(n, 6))
	case 'E', 'G':
		start := len(f.text)
		f.float(arith.Eval(f.m, f.next()), byte(unicode.ToLower(c)), or(n, 6))
		copy(f.text[start:], bytes.ToUpper(f.text[start:]))
	default:
		return false
	}
	return true
}

func (f *formatter) layoutDirective(c rune, n int64) bool {
	switch c {
	case '~':
		f.text = append(f.text, '~')
	case 'c':
		t := f.next()
		code, ok := ioarg.Code(t)
		if !ok {
			panic(f.wrongType(c, t))
		}
		f.text = append(f.text, f.repeated(code, or(n, 1))...)
	case 'n':
		f.text = append(f.text, f.repeated('\n', or(n, 1))...)
	case 'N':
		if f.column() > 0 {
			f.text = append(f.text, '\n')
		}
	case 't':
		f.fills = append(f.fills, fill{len(f.text), rune(or(n, ' '))})
	case '|':
		f.columnStop(or(n, f.column()))
	case '+':
		f.columnStop(f.lastStop + or(n, 8))
	default:
		return false
	}
	return true
}

func (f *formatter) repeated(c rune, count int64) string {
	f.reserve(count * int64(len(string(c))))
	return strings.Repeat(string(c), int(count))
}

func (f *formatter) column() int64 {
	f.position.Advance(f.text[f.counted:])
	f.counted = len(f.text)
	return f.position.Column
}

// columnStop pads the text since the last stop up to a column. The fills share
// the padding, and the last ones take what is left over. Text that overflows
// counts as ending at the column, so the later ones keep their widths.
func (f *formatter) columnStop(column int64) {
	if padding := column - f.column(); padding > 0 {
		if len(f.fills) == 0 {
			f.fills = append(f.fills, fill{len(f.text), ' '})
		}
		count := int64(len(f.fills))
		for i, at := range slices.Backward(f.fills) {
			share := padding / count
			if count-int64(i) <= padding%count {
				share++
			}
			f.text = slices.Insert(f.text, at.at, []byte(f.repeated(at.char, share))...)
		}
	}
	f.position.Column, f.counted = column, len(f.text)
	f.lastStop, f.fills = column, f.fills[:0]
}
