// Package sgml reads, writes and searches XML and HTML: library(sgml),
// library(sgml_write) and library(xpath).
//
// A source turns the input into tokens, with encoding/xml or x/net/html. The
// parser balances those into events. Events become a term in Go, or go one by
// one to sgml.pl, which makes the program's callbacks.
package sgml

import (
	"embed"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
	"github.com/pl2go/pl2go/stdlib/internal/text"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

//go:embed *.pl
var sources embed.FS

// Library is what a program links to use them.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/sgml",
	Module:   "sgml",
	Builtins: [][]engine.Builtin{parserBuiltins, dtdBuiltins, characterBuiltins, xsdBuiltins},
	Sources:  sources,
}

var parserBuiltins = []engine.Builtin{
	{Spec: "new_sgml_parser(-Parser, +Options) is det", Doc: "Parser is new. It reads by a given DTD, or makes one. Options: dtd.",
		Det: func(m *machine, a []word) bool {
			p := newParser()
			if given := optlist.Of(m, a[1]).Value("dtd"); given != 0 && m.Deref(given).IsVar() {
				p.learnsDTD = true
				m.Unify(given, dtdTerm(m, p.dtd))
			} else if given != 0 {
				p.dtd, p.hasGivenDTD = dtdOf(m, m.Deref(given)), true
			}
			return m.Unify(a[0], m.Term("sgml_parser", m.NewBlob(p)))
		}},
	{Spec: "free_sgml_parser(+Parser) is det", Doc: "Parser can be used no more.",
		Det: withParser(func(p *parser, _ *machine, _ []word) bool {
			p.freed, p.source, p.in = true, nil, input{}
			return true
		})},
	{Spec: "set_sgml_parser(+Parser, +Setting) is det", Doc: "Changes a setting, such as dialect(xml), space(remove) or file(Name).",
		Det: withParser(func(p *parser, m *machine, a []word) bool {
			if !p.set(a[0]) {
				panic(m.DomainError("sgml_parser_option", a[0]))
			}
			return true
		})},
	{Spec: "get_sgml_parser(+Parser, ?Property) is semidet",
		Doc: "Property is file, line, charpos, source, dialect, event_class, doctype, dtd, context or allowed, with its value.",
		Det: withParser((*parser).get)},
	{Spec: "$sgml_configure(+Parser, +Settings) is det", Doc: "Applies those of a list that are settings. The first with a name counts.",
		Det: withParser(func(p *parser, m *machine, a []word) bool {
			for _, option := range slices.Backward(m.MustList(a[0])) {
				p.set(option)
			}
			return true
		})},
	{Spec: "$sgml_start(+Parser, +Stream, +Length, +Unit, +Problems) is det",
		Doc: "Makes ready to read a Unit, from Stream unless it is unbound. With Problems, errors are events.",
		Det: withParser(func(p *parser, m *machine, a []word) bool {
			if a[0].IsVar() && p.source == nil {
				panic(m.ExistenceError("option", m.Atom("source")))
			}
			p.leavesOpen = units[choice(m, a[2], "parse", units...)] == "input"
			if !a[0].IsVar() {
				p.deliversProblems = m.MustBool(a[3])
				p.start(termio.InputOf(m, a[0]), int(m.MustInt(a[1])))
			}
			return true
		})},
	{Spec: "$sgml_document(+Parser, +Unit, -Content) is det", Doc: "Content is that of the next Unit.",
		Det: withParser(func(p *parser, m *machine, a []word) bool {
			return p.source != nil && m.Unify(a[1], p.document(m.AtomText(m.MustAtom(a[0]))))
		})},
	{Spec: "$sgml_event(+Parser, -Event) is det", Doc: "Event is the next one.",
		Det: withParser(func(p *parser, m *machine, a []word) bool {
			return p.source != nil && m.Unify(a[0], p.eventTerm(p.next()))
		})},
	{Spec: "$sgml_depth(+Parser, -Depth) is det", Doc: "Depth elements are open.",
		Det: withParser(func(p *parser, m *machine, a []word) bool { return m.Unify(a[0], engine.Int(int64(len(p.context)))) })},
}

var units = []string{"file", "element", "content", "declaration", "input"}

var dtdBuiltins = []engine.Builtin{
	{Spec: "new_dtd(+Doctype, -DTD) is det", Doc: "DTD has no declarations.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], dtdTerm(m, &dtd{doctype: text.Of(m, a[0])})) }},
	{Spec: "free_dtd(+DTD) is det", Doc: "Checks that DTD is one. Its memory is freed once nothing refers to it.",
		Det: func(m *machine, a []word) bool { return dtdOf(m, a[0]) != nil }},
	{Spec: "open_dtd(+DTD, +Options, -Stream) is det", Doc: "What is written to Stream is declared in DTD when it is closed. Options: dialect.",
		Det: func(m *machine, a []word) bool {
			p := newParser()
			p.dtd = dtdOf(m, a[0])
			p.setDialect(optlist.Of(m, a[1]).Choice("dialect", "sgml_dialect", dialects...))
			w := &dtdWriter{Memory: stream.Memory{Limit: termio.Room(m)}, parser: p}
			return m.Unify(a[2], termio.NewStream(m, stream.NewOutput(&w.Memory, w)))
		}},
	{Spec: "$html_dtd(-DTD) is det", Doc: "DTD stands for HTML5.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[0], dtdTerm(m, newHTMLDTD())) }},
	{Spec: "$dtd_properties(+DTD, -Properties) is det", Doc: "Properties are all the answers of dtd_property/2.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], m.List(dtdOf(m, a[0]).properties(m)...)) }},
	{Spec: "$dtd_content(+DTD, +Element, -Word) is semidet", Doc: "The content of Element is declared by a Word, such as empty or cdata.",
		Det: func(m *machine, a []word) bool {
			e := dtdOf(m, a[0]).element(strings.ToLower(text.Of(m, a[1])))
			return e != nil && m.Unify(a[2], m.Atom(e.content.word))
		}},
	{Spec: "$dtd_entity(+DTD, +Name, -Value) is semidet", Doc: "Value is that of an entity.",
		Det: func(m *machine, a []word) bool {
			d := dtdOf(m, a[0])
			e, ok := d.entity(text.Of(m, a[1]), d.isHTML)
			return ok && m.Unify(a[2], e.term(m))
		}},
}

// dtdWriter is under the stream of open_dtd/3.
type dtdWriter struct {
	stream.Memory
	parser *parser
}

func (*dtdWriter) Close() error { return nil }

func (w *dtdWriter) Finish(m *machine) *engine.Exception {
	p := w.parser
	p.m, p.term, p.file, p.in.total = m, m.Term("sgml_parser", m.NewBlob(p)), "<dtd>", len(w.Data)
	p.freed = true // a message hook is given it
	p.declareAll(string(w.Data), p.in.at)
	return nil
}
