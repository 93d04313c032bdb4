package sgml

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/text"
)

// settings are what the options of a parser have chosen.
type settings struct {
	dialect, encoding, file string
	space                   spaceMode
	hasChosenSpace          bool
	maxErrors, maxMemory    int

	stringText, stringValues, integers                    bool
	keepsValueCase, omitsDefaults, ignoresDoctype         bool
	keepsPrefix, qualifiesAttributes, allowsUnknownPrefix bool
	quiet, deliversProblems                               bool
}

var (
	defaultSettings = settings{dialect: "sgml", maxErrors: 50}
	dialects        = []string{"sgml", "html", "html4", "html5", "xhtml", "xhtml5", "xml", "xmlns"}
)

func (p *parser) setDialect(dialect string) {
	p.dialect = dialect
	if !p.hasChosenSpace {
		p.space = sgmlSpace
		if p.isXML() {
			p.space = preserveSpace
		}
	}
}

// choice returns the index of an atom among some.
func choice(m *machine, t word, domain string, names ...string) int {
	i := slices.Index(names, m.AtomText(m.MustAtom(t)))
	if i < 0 {
		panic(m.DomainError(domain, t))
	}
	return i
}

// set applies an option, and reports whether it is one of a parser's.
func (p *parser) set(option word) bool {
	m := p.m
	if option = m.MustBound(option); !option.IsCompound() {
		return false
	}
	key, args := m.AtomText(m.FunctorOf(option).Name()), m.Args(option)
	if key == "=" && len(args) == 2 {
		key, args = m.AtomText(m.MustAtom(args[0])), args[1:]
	}
	switch {
	case len(args) == 1:
		return p.setValue(key, m.Deref(args[0]), option)
	case len(args) == 2 && key == "entity":
		p.dtd.define(text.Of(m, args[0]), entity{text: text.Of(m, args[1]), literal: true})
	case len(args) == 2 && key == "xmlns":
		p.namespaces[text.Of(m, args[0])] = text.Of(m, args[1])
	default:
		return false
	}
	return true
}

func (p *parser) setValue(key string, value, option word) bool {
	switch m := p.m; key {
	case "dialect":
		p.setDialect(dialects[choice(m, value, "sgml_dialect", dialects...)])
	case "space":
		p.space, p.hasChosenSpace = spaceMode(choice(m, value, "space", spaceModes...)), true
	case "encoding":
		p.encoding = strings.ToLower(text.Of(m, value))
	case "file":
		p.file, p.in.at.line = ioarg.MustText(m, value), 1
	case "line":
		p.in.at.line = int(m.MustInt(value))
	case "linepos":
		p.in.at.column = int(m.MustInt(value))
	case "charpos":
		p.in.at.offset = int(m.MustInt(value))
	case "position":
		if !m.Is(value, engine.Functor(m.Atom("$stream_position"), 4)) {
			panic(m.Expected("stream_position", value))
		}
		p.in.at = place{offset: int(m.MustInt(m.Arg(value, 1))), line: int(m.MustInt(m.Arg(value, 2))), column: int(m.MustInt(m.Arg(value, 3)))}
	case "doctype":
		if !value.IsVar() {
			p.dtd.setDoctype(text.Of(m, value))
		}
	case "xmlns":
		p.namespaces[""] = text.Of(m, value)
	case "number":
		p.integers = choice(m, value, "number", "token", "integer") == 1
	case "cdata":
		p.stringText = choice(m, value, "representation", "atom", "string") == 1
	case "attribute_value":
		p.stringValues = choice(m, value, "representation", "atom", "string") == 1
	case "syntax_errors":
		p.quiet = choice(m, value, "syntax_errors", "print", "style", "quiet") == 2
	case "xml_no_ns":
		p.allowsUnknownPrefix = choice(m, value, "xml_no_ns", "error", "quiet") == 1
	case "max_errors":
		p.maxErrors = int(m.MustInt(value))
	case "max_memory":
		p.maxMemory = max(0, int(m.MustInt(value)))
	case "case_sensitive_attributes", "case_preserving_attributes":
		p.keepsValueCase = m.MustBool(value)
	case "defaults":
		p.omitsDefaults = !m.MustBool(value)
	case "ignore_doctype":
		p.ignoresDoctype = m.MustBool(value)
	case "keep_prefix":
		p.keepsPrefix = m.MustBool(value)
	case "qualify_attributes":
		p.qualifiesAttributes = m.MustBool(value)
	case "shorttag", "system_entities":
		if m.MustBool(value) {
			options.Unsupported(m, option)
		}
	default:
		return false
	}
	return true
}

// get is get_sgml_parser/2.
func (p *parser) get(m *machine, a []word) bool {
	number := func(n int) word { return m.NewInt(int64(n)) }
	property := m.MustBound(a[0])
	if m.Is(property, engine.Functor(m.Atom("charpos"), 2)) {
		return m.Unify(property, m.Term("charpos", number(p.from.offset), number(p.to.offset)))
	}
	if !property.IsCompound() || m.FunctorOf(property).Arity() != 1 {
		panic(m.DomainError("parser_option", property))
	}
	var value word
	switch m.AtomText(m.FunctorOf(property).Name()) {
	case "file":
		if p.file == "" {
			return false
		}
		value = m.Atom(p.file)
	case "line":
		value = number(p.from.line)
	case "charpos":
		value = number(p.from.offset)
	case "source":
		if p.in.stream == nil {
			return false
		}
		value = m.NewBlob(p.in.stream)
	case "dialect":
		value = m.Atom(p.dialect)
	case "event_class":
		value = m.Atom("explicit")
		if p.omitted {
			value = m.Atom("omitted")
		}
	case "doctype":
		if p.dtd.doctypeName() == "" {
			return true
		}
		value = m.Atom(p.dtd.doctypeName())
	case "dtd":
		value, p.learnsDTD = dtdTerm(m, p.dtd), !p.hasGivenDTD
	case "context":
		value = engine.Nil
		for _, n := range p.context {
			value = m.Cons(m.Atom(n.text), value)
		}
	case "allowed":
		value = atoms(m, p.allowed())
	default:
		panic(m.DomainError("parser_option", property))
	}
	return m.Unify(m.Arg(property, 1), value)
}

// allowed returns what the innermost element may hold, anywhere in it.
func (p *parser) allowed() []string {
	if len(p.context) == 0 {
		return strings.Fields(p.dtd.doctypeName())
	}
	if declared := p.dtd.element(p.context[len(p.context)-1].text); declared != nil {
		return declared.children
	}
	return nil
}
