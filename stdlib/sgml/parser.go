package sgml

import (
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// parser is the state of reading one document. It holds no terms, so it lasts from one built-in to the next.
type parser struct {
	settings
	busy atomic.Bool
	// m and term are set while a built-in uses the parser.
	m     *machine
	term  word
	freed bool

	dtd *dtd
	// hasGivenDTD makes a document's own declarations count for nothing.
	hasGivenDTD bool
	// learnsDTD has undeclared elements entered, once a program has asked for the DTD.
	learnsDTD      bool
	readsCatalogue bool

	in        input
	source    source // nil until a document is begun
	readsHTML bool
	expanded  int
	// leavesOpen keeps the end of the input from ending the open elements.
	leavesOpen bool
	problems   [2]int // by severity

	open             []openElement
	namespaces       map[string]string
	text             strings.Builder
	textFrom, textTo place
	textVerbatim     bool
	queue            []event
	delivered        int

	// These are as of the last event delivered.
	context  []name
	from, to place
	omitted  bool
}

func (*parser) BlobType() string { return "sgml_parser" }

func newParser() *parser {
	p := &parser{settings: defaultSettings, dtd: &dtd{}, namespaces: map[string]string{}}
	p.in.at.line = 1
	p.from = p.in.at
	return p
}

// withParser makes a built-in of a function that has the parser in its first argument to itself.
func withParser(use func(p *parser, m *machine, a []word) bool) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		p, ok := wrapped(m, a[0], "sgml_parser", 1).(*parser)
		if !ok {
			panic(m.Expected("sgml_parser", a[0]))
		}
		if !p.busy.CompareAndSwap(false, true) {
			panic(m.PermissionError("access", "sgml_parser", a[0]))
		}
		defer func() {
			p.m = nil
			p.busy.Store(false)
		}()
		if p.freed {
			panic(m.ExistenceError("sgml_parser", a[0]))
		}
		p.m, p.term = m, a[0]
		return use(p, m, append([]word(nil), a[1:]...)) // a message hook would overwrite the registers
	}
}

func (p *parser) isXML() bool { return strings.HasPrefix(p.dialect, "x") }

func (p *parser) knowsHTMLEntities() bool {
	return strings.HasPrefix(p.dialect, "xhtml") || strings.EqualFold(p.dtd.doctypeName(), "html")
}

// room is the most bytes that a text or a tag may have.
func (p *parser) room() int {
	if room := termio.Room(p.m); p.maxMemory == 0 || room < p.maxMemory {
		return room
	}
	return p.maxMemory
}

// start goes on with the document in s, or begins one. A negative length is no limit.
func (p *parser) start(s *stream.Stream, length int) {
	if p.source != nil && s == p.in.stream && (len(p.context) > 0 || p.readsHTML) {
		if length >= 0 {
			p.in.left = length
		}
		return
	}
	in := &p.in
	if s != in.stream {
		in.decoder = nil
	}
	in.stream, in.left, in.total = s, length, 0
	p.open, p.context, p.queue, p.delivered = nil, nil, nil, 0
	p.text.Reset()
	p.expanded, p.problems, p.source = 0, [2]int{}, nil
	in.detectUnicode(p.m)
	in.countsBytes = in.isBytes() && in.decoder == nil
	in.piece = withoutMark(in.read(p.m, '>', p.room()))
	encoding := p.encoding
	if declaration := xmlDeclaration.Find(in.piece); declaration != nil {
		if encoding == "" {
			encoding = firstMatch(declaredEncoding, declaration)
		}
		if p.dialect == "sgml" && !p.dtd.isHTML {
			p.setDialect("xml")
		}
		in.skip(len(declaration))
	}
	if encoding != "" && !in.setEncoding(encoding) {
		p.refuse("unknown encoding " + strconv.Quote(encoding))
	}
	p.readsHTML = strings.HasPrefix(p.dialect, "html") || p.dialect == "sgml" && (p.dtd.isHTML || htmlStart.Match(in.piece))
	if p.readsHTML {
		p.source = newHTMLSource(p, in.piece)
	} else {
		in.piece = in.decoded(in.piece, !p.isXML())
		p.source = newXMLSource(p)
		if p.isXML() && s.FileName != "" && in.total == 0 && in.at.offset == 0 && length < 0 {
			p.report(warning, in.at, "the file is empty")
		}
	}
}

type severity uint8

const (
	warning severity = iota
	failure
)

func (s severity) String() string { return [...]string{"warning", "error"}[s] }

// report deals with a fault that parsing can go on from.
func (p *parser) report(s severity, at place, text string) {
	m := p.m
	p.problems[s]++
	tooMany := p.maxErrors >= 0 && p.problems[s] > p.maxErrors
	switch {
	case p.maxErrors == 0:
		p.raise(m.Term("syntax_error", m.Atom(text)), at)
	case tooMany && s == failure:
		p.raise(m.Term("limit_exceeded", m.Atom("max_errors"), m.NewInt(int64(p.maxErrors))), at)
	case p.deliversProblems:
		m.Afford(int64(len(p.queue)) * nodeBytes)
		p.queue = append(p.queue, event{kind: problemEvent, severity: s, text: text, from: at, to: at})
	case !p.quiet && !tooMany:
		d := frontend.Diagnostic{File: p.fileName(), Pos: frontend.Pos{Line: int32(at.line), Col: int32(at.column + 1)}, Message: text}
		if s == warning {
			d.Severity = frontend.Warning
		}
		message.Report(m, m.Term("sgml", p.term, m.Atom(d.File), m.NewInt(int64(at.line)), m.Atom(text)), d)
	}
}

func (p *parser) fileName() string {
	switch {
	case p.file != "":
		return p.file
	case p.in.stream != nil && p.in.stream.FileName != "":
		return p.in.stream.FileName
	}
	return "<" + p.dialect + ">"
}

// raise ends the document with an error that has a position.
func (p *parser) raise(formal word, at place) {
	m := p.m
	p.source = nil
	where := m.Term("file", m.Atom(p.fileName()), m.NewInt(int64(at.line)), m.NewInt(int64(at.column)), m.NewInt(int64(at.offset)))
	panic(m.Exception(m.Term("error", formal, where)))
}

// refuse raises a syntax error for a fault that parsing cannot go on from.
func (p *parser) refuse(text string) { p.raise(p.m.Term("syntax_error", p.m.Atom(text)), p.in.at) }

// exceed raises the error for passing a limit.
func (p *parser) exceed(limit, text string) {
	m, at := p.m, p.in.at
	p.source = nil
	where := p.fileName() + ":" + strconv.Itoa(at.line) + ":" + strconv.Itoa(at.column+1) + ": "
	panic(m.ErrorWith(m.Term("resource_error", m.Atom(limit)), m.Atom(where+text)))
}

// expand counts the text that an entity or a default value adds to the document.
func (p *parser) expand(bytes int) {
	p.m.Spend(1)
	if p.expanded += bytes + referenceCost; p.expanded > expansionBase+expansionRatio*p.in.total {
		p.exceed("entity_expansion", "entities expand to more than 8 MB and ten times the size of the document")
	}
	p.m.Afford(int64(bytes))
}
