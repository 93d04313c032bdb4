package readwrite

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

func writeWith(m *machine, a []word, o termio.Options) bool {
	name, a := ioarg.Stream(m, a, 1)
	if !a[0].IsAtomic() && !o.IgnoreOps && o.Attributes == termio.AttributesIgnore {
		o.Attributes = DefaultAttributes(m)
	}
	termio.Write(m, termio.Out(m, name), a[0], &o)
	return true
}

func write(m *machine, a []word) bool     { return writeWith(m, a, termio.Plain()) }
func writeq(m *machine, a []word) bool    { return writeWith(m, a, termio.Readable()) }
func printTerm(m *machine, a []word) bool { return writeWith(m, a, Printing(m)) }
func display(m *machine, a []word) bool   { return writeWith(m, a, termio.Options{IgnoreOps: true}) }

var attributeModes = [...]string{"ignore", "dots", "write", "portray"}

// DefaultAttributes returns what the flag write_attributes asks for.
func DefaultAttributes(m *engine.Machine) termio.Attributes {
	if !flags.IsSet(m, "write_attributes") {
		return termio.AttributesIgnore
	}
	return termio.Attributes(max(slices.Index(attributeModes[:], flags.Atom(m, "write_attributes")), 0))
}

// Defaults returns what an option list of write_term/2 starts from.
func Defaults(m *engine.Machine) termio.Options {
	const flag = "character_escapes_unicode"
	return termio.Options{UnicodeEscapes: !flags.IsSet(m, flag) || flags.Bool(m, flag), Attributes: DefaultAttributes(m)}
}

// Printing returns the options of print/1, which the flag print_write_options gives.
func Printing(m *engine.Machine) termio.Options {
	if !flags.IsSet(m, "print_write_options") {
		o := termio.Printing(m)
		defaults := Defaults(m)
		o.UnicodeEscapes, o.Attributes = defaults.UnicodeEscapes, defaults.Attributes
		return o
	}
	return ParseWriteOptions(m, flags.Get(m, "print_write_options"), Defaults(m)).Options
}

func writeln(m *machine, a []word) bool {
	return writeWith(m, a, termio.Options{NumberVars: true, NewLine: true})
}

func displayq(m *machine, a []word) bool {
	return writeWith(m, a, termio.Options{IgnoreOps: true, Quoted: true})
}

func writeCanonical(m *machine, a []word) bool {
	return writeWith(m, a, termio.Canonical(m, a[len(a)-1]))
}

func writeTerm(m *machine, a []word) bool {
	name, a := ioarg.Stream(m, a, 2)
	r := ParseWriteOptions(m, a[1], Defaults(m))
	out := termio.Out(m, name)
	if r.partial {
		out.Acquire(nil)
		r.After = out.Last
		out.Release()
	}
	if r.refuseCycles && r.MaxDepth == 0 && !m.IsAcyclic(a[0]) {
		panic(m.DomainError("cyclic_term", a[0]))
	}
	termio.Write(m, out, a[0], &r.Options)
	return true
}

func writeLength(m *machine, a []word) bool {
	r := ParseWriteOptions(m, a[2], termio.Options{})
	length := int64(utf8.RuneCountInString(termio.Text(m, a[0], &r.Options)))
	return length <= r.maxLength && m.Unify(a[1], engine.Int(length))
}

// WriteRequest is an option list of write_term/2, taken apart.
type WriteRequest struct {
	termio.Options
	partial, refuseCycles bool
	portray, portrayBlobs bool
	portrayGoal           word
	numberVarsGiven       bool
	maxLength             int64
	indent                int
}

// ParseWriteOptions returns the defaults as changed by an option list of write_term/2.
func ParseWriteOptions(m *engine.Machine, list engine.Word, defaults termio.Options) WriteRequest {
	r := WriteRequest{Options: defaults, maxLength: math.MaxInt64}
	module, list := m.Strip(m.Caller(), list)
	for o := range ioarg.Options(m, list, "write_option") {
		r.apply(m, o)
	}
	if r.portray && !r.numberVarsGiven {
		r.NumberVars = true
	}
	if r.portrayGoal != 0 {
		r.Portray = portrayBy(module, r.portrayGoal, list)
	} else if r.portray || r.portrayBlobs {
		r.Portray = termio.PortrayHook(m)
	}
	if hook := r.Portray; hook != nil && r.portrayBlobs && !r.portray {
		r.Portray = func(m *machine, t word, priority int) (string, bool) {
			if m.Blob(t) == nil {
				return "", false
			}
			return hook(m, t, priority)
		}
	}
	return r
}

func (r *WriteRequest) flag(name string) *bool {
	switch name {
	case "quoted":
		return &r.Quoted
	case "ignore_ops":
		return &r.IgnoreOps
	case "numbervars":
		r.numberVarsGiven = true
		return &r.NumberVars
	case "portray", "portrayed":
		return &r.portray
	case "dotlists":
		return &r.DotLists
	case "no_lists":
		return &r.NoLists
	case "quote_non_ascii":
		return &r.QuoteNonASCII
	case "character_escapes_unicode":
		return &r.UnicodeEscapes
	case "fullstop":
		return &r.FullStop
	case "nl":
		return &r.NewLine
	case "partial":
		return &r.partial
	}
	return nil
}

func (r *WriteRequest) apply(m *machine, o ioarg.Option) {
	if flag := r.flag(o.Name); flag != nil {
		*flag = o.Bool(m)
		return
	}
	switch o.Name {
	case "variable_names":
		r.nameVariables(m, o)
	case "max_depth":
		r.MaxDepth = int(min(max(m.MustInt(o.Value), 0), math.MaxInt32))
	case "max_length":
		r.maxLength = m.MustInt(o.Value)
	case "indent":
		r.indent = int(min(max(m.MustInt(o.Value), 0), math.MaxInt16))
	case "priority":
		r.Lowered = frontend.MaxPriority - mustPriority(m, o.Value)
	case "module":
		r.Module = m.MustAtom(o.Value)
	case "spacing":
		r.SpaceArguments = o.Choice(m, "standard", "next_argument") == 1
	case "attributes":
		r.Attributes = termio.Attributes(o.Choice(m, attributeModes[:]...))
	case "blobs":
		r.portrayBlobs = o.Choice(m, "default", "portray") == 1
	case "portray_goal":
		r.portrayGoal = m.MustCallable(o.Value)
	case "cycles":
		r.refuseCycles = !o.Bool(m)
	case "character_escapes":
		r.NoEscapes = !o.Bool(m)
	case "brace_terms":
		r.NoBraces = r.NoBraces && !o.Bool(m)
	case "backquoted_string":
		if o.Unknown(m); o.Bool(m) {
			o.Unsupported(m)
		}
	case "back_quotes":
		if o.Unknown(m); o.Choice(m, "codes", "chars", "string", "symbol_char") >= 2 {
			o.Unsupported(m)
		}
	default:
		o.Unknown(m)
	}
}

func (r *WriteRequest) nameVariables(m *machine, o ioarg.Option) {
	if _, tail := m.SkipList(o.Value); tail != engine.Nil && !tail.IsVar() {
		o.Unknown(m)
	}
	r.Names = map[word]string{}
	for _, binding := range m.MustList(o.Value) {
		if !m.Is(m.MustBound(binding), engine.FunctorEqual) {
			o.Unknown(m)
			panic(m.TypeError("variable_assignment", binding))
		}
		if !m.MustBound(m.Arg(binding, 1)).IsAtom() {
			o.Unknown(m)
		}
		name, v := m.AtomText(m.MustAtom(m.Arg(binding, 1))), m.Arg(binding, 2)
		if !m.Settings.ISO && !termio.IsVariableName(name) {
			panic(m.DomainError("variable_name", m.Arg(binding, 1)))
		}
		if _, named := r.Names[v]; v.IsVar() && !named {
			r.Names[v] = name
		}
	}
}

// portrayBy returns a hook that calls goal with the term and the options.
func portrayBy(module, goal, options word) func(*machine, word, int) (string, bool) {
	return func(m *machine, t word, priority int) (string, bool) {
		inner := m.Cons(m.Term("priority", engine.Int(int64(priority))), options)
		return termio.Capture(m, func() bool { return termio.Try(m, module, m.Compound(engine.AtomCall, goal, t, inner)) })
	}
}
