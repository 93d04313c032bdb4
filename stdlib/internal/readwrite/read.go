package readwrite

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// What to do about a syntax error, in the order of the syntax_errors option's values.
const (
	onErrorRaise = iota
	onErrorFail
	onErrorFailQuietly
	onErrorSkip
)

// readRequest is an option list of read_term/2, taken apart.
type readRequest struct {
	termio.ReadOptions
	onError  int
	cycles   bool
	unparsed bool           // quasi quotations are left to the caller
	hooked   bool           // comments go to prolog:comment_hook/3
	asked    []ioarg.Option // the options that give something back
}

func parseReadOptions(m *machine, list word, onError int) readRequest {
	options, module := ioarg.Options(m, list, "read_option"), termio.SourceModule(m)
	for o := range options {
		if o.Name == "module" {
			module = m.MustAtom(o.Value)
		}
	}
	r := readRequest{ReadOptions: termio.ReadingIn(m, module), onError: onError}
	r.hooked = onError == onErrorSkip
	r.Syntax.QuotedNil = false // this is data, which must come back as it was written
	for o := range options {
		r.apply(m, o)
	}
	if r.hooked = r.hooked && !r.Comments && hasCommentHook(m); r.hooked {
		r.Comments = true
	}
	return r
}

func hasCommentHook(m *machine) bool {
	_, definition := m.Resolve(m.PredNamed("prolog", "comment_hook", 3))
	return definition != nil
}

func (r *readRequest) apply(m *machine, o ioarg.Option) {
	switch o.Name {
	case "module":
	case "variables", "variable_names", "singletons", "term_position", "comments", "subterm_positions", "quasi_quotations":
		r.asked = append(r.asked, o)
		r.Comments = r.Comments || o.Name == "comments"
		r.unparsed = r.unparsed || o.Name == "quasi_quotations"
		r.Spans = r.Spans || o.Name == "subterm_positions"
	case "syntax_errors":
		r.onError = o.Choice(m, "error", "fail", "quiet", "dec10")
	case "double_quotes":
		r.Syntax.DoubleQuotes = frontend.Quotes(o.Choice(m, "codes", "chars", "atom", "string"))
	case "back_quotes":
		r.Syntax.BackQuotes = frontend.Quotes(o.Choice(m, "codes", "chars", "atom", "string", "symbol_char"))
	case "backquoted_string":
		if o.Bool(m) {
			r.Syntax.BackQuotes = frontend.QuotesString
		}
	case "character_escapes":
		if !o.Bool(m) {
			r.Syntax.Escapes = frontend.EscapesNone
		}
	case "dotlists":
		if o.Bool(m) {
			r.Syntax.ListFunctor = "."
		}
	case "var_prefix":
		r.Syntax.VarPrefix = o.Bool(m)
	case "process_comment":
		o.Unknown(m)
		r.hooked = r.hooked && o.Bool(m)
	case "cycles":
		r.cycles = o.Bool(m)
	default:
		o.Unknown(m)
	}
}

// report deals with the syntax error of a reading.
func (r *readRequest) report(m *machine, reading *termio.Reading) {
	switch r.onError {
	case onErrorRaise:
		reading.Check(m)
	case onErrorFail, onErrorSkip:
		m.Once(engine.AtomUser, m.Term("print_message", engine.AtomError, termio.SyntaxError(m, reading.Err, reading.Context)))
	}
}

// deliver unifies the term, and what the options ask for.
func (r *readRequest) deliver(m *machine, reading *termio.Reading, result word) bool {
	if reading.Err != nil {
		r.report(m, reading)
		return false
	}
	if !r.unparsed {
		reading.ParseQuotations(m, r.Module, m.Once)
	}
	term := m.Deref(reading.Term)
	if r.cycles {
		term = tieCycles(m, term)
	}
	if r.hooked && len(reading.Comments) > 0 {
		hook := m.Term("comment_hook", answer(m, reading, "comments"), answer(m, reading, "term_position"), term)
		termio.Try(m, m.Atom("prolog"), hook)
	}
	for _, o := range r.asked {
		if o.Name == "singletons" && o.Value == m.Atom("warning") {
			warnOfSingletons(m, reading)
		} else if !m.Unify(o.Value, answer(m, reading, o.Name)) {
			return false
		}
	}
	return m.Unify(result, term)
}

func warnOfSingletons(m *machine, reading *termio.Reading) {
	var names []word
	for _, v := range (&frontend.Clause{Vars: reading.Named}).Singletons() {
		names = append(names, m.Atom(v.Name))
	}
	if names != nil {
		m.Once(engine.AtomUser, m.Term("print_message", m.Atom("warning"), m.Term("singletons", reading.Term, m.List(names...))))
	}
}

func answer(m *machine, reading *termio.Reading, option string) word {
	switch option {
	case "variables":
		return m.List(reading.Vars...)
	case "term_position":
		return termio.PositionTerm(m, reading.Start)
	case "subterm_positions":
		return reading.Layout
	case "quasi_quotations":
		return reading.QuotationTerms(m)
	case "comments":
		var comments []word
		for _, c := range reading.Comments {
			at := stream.Position{Line: int64(c.Pos.Line), Column: int64(c.Pos.Col - 1), Chars: int64(c.Offset), Bytes: int64(c.Offset)}
			comments = append(comments, m.Pair(termio.PositionTerm(m, at), m.NewString(c.Text)))
		}
		return m.List(comments...)
	}
	return reading.Bindings(m, option == "singletons")
}

// tieCycles turns @(Template, Substitutions) back into the cyclic term.
func tieCycles(m *machine, t word) word {
	if !m.Is(t, engine.Functor(m.Atom("@"), 2)) {
		return t
	}
	for _, equation := range m.MustList(m.Arg(t, 2)) {
		if !m.Is(equation, engine.FunctorEqual) || !m.Unify(m.Arg(equation, 1), m.Arg(equation, 2)) {
			panic(m.TypeError("substitution", equation))
		}
	}
	return m.Arg(t, 1)
}

func readFrom(m *machine, name, result, options word, onError int) bool {
	r := parseReadOptions(m, options, onError)
	for in := termio.In(m, name); ; {
		reading := termio.Read(m, in, &r.ReadOptions)
		if reading.Err == nil || r.onError != onErrorSkip {
			return r.deliver(m, &reading, result)
		}
		r.report(m, &reading)
	}
}

func read(m *machine, a []word) bool {
	name, a := ioarg.Stream(m, a, 1)
	return readFrom(m, name, a[0], engine.Nil, onErrorRaise)
}

func readTerm(m *machine, a []word) bool {
	name, a := ioarg.Stream(m, a, 2)
	return readFrom(m, name, a[0], a[1], onErrorRaise)
}

func readClause(m *machine, a []word) bool {
	if len(a) == 3 {
		return readFrom(m, a[0], a[1], a[2], onErrorSkip)
	}
	name, a := ioarg.Stream(m, a, 1)
	return readFrom(m, name, a[0], engine.Nil, onErrorSkip)
}

func parse(m *machine, text, result, options word) bool {
	source := "[]"
	if text != engine.Nil {
		source = ioarg.MustText(m, text)
	}
	r := parseReadOptions(m, options, onErrorRaise)
	reading := termio.Parse(m, source, &r.ReadOptions)
	return r.deliver(m, &reading, result)
}

func readTermFromAtom(m *machine, a []word) bool { return parse(m, a[0], a[1], a[2]) }

func atomToTerm(m *machine, a []word) bool {
	return parse(m, a[0], a[1], m.List(m.Term("variable_names", a[2])))
}

func termToAtom(m *machine, a []word) bool {
	if !a[1].IsVar() {
		return parse(m, a[1], a[0], engine.Nil)
	}
	return m.Unify(a[1], m.Atom(termio.Text(m, a[0], &termio.Options{Quoted: true})))
}

func termString(m *machine, a []word) bool {
	options := engine.Nil
	if len(a) == 3 {
		options = a[2]
	}
	if !a[1].IsVar() {
		return parse(m, a[1], a[0], options)
	}
	r := ParseWriteOptions(m, options, termio.Options{Quoted: true})
	return m.Unify(a[1], m.NewString(termio.Text(m, a[0], &r.Options)))
}
