package sgml

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// No well-kept Go module reads a DTD, so its few forms are taken apart here.
var (
	dtdToken = regexp.MustCompile(`(?s)^(?:\s*(?:<!--.*?(?:-->|\z)|<\?[^>]*>?|--.*?(?:--|\z)))*` +
		`(?:\s+([+-]\()|\s*(<!\[|\]\]>|<!\w*|"[^"]*"|'[^']*'|%[\pL_][\pL\pN_.:-]*;?|#?[\pL\pN_.:-]+|\S|\z))`)
	referenceInLiteral = regexp.MustCompile(`&#\w+;|%[\pL_][\pL\pN_.:-]*;`)
	referenceInDefault = regexp.MustCompile(`&[#\pL_][\pL\pN_.:-]*;`)
)

const maxModelDepth = 100

// declarations reads the text of a DTD into the parser's.
type declarations struct {
	p     *parser
	at    place
	texts []string // the unread text, and that of the parameter entities open in it
	token string   // the next one, or "" at the end
}

// declaration acts on one in a document.
func (p *parser) declaration(e event) {
	if !p.ignoresDoctype && !p.hasGivenDTD {
		p.declareAll("<!"+e.text+">", e.from)
	}
}

func (p *parser) declareAll(text string, at place) {
	d := &declarations{p: p, at: at, texts: []string{text}}
	for d.take(); d.token != ""; {
		d.one()
	}
}

// take returns the token, and reads the next.
func (d *declarations) take() string {
	taken := d.token
	for d.token = ""; d.token == "" && len(d.texts) > 0; {
		d.p.m.Spend(1)
		last := len(d.texts) - 1
		found := dtdToken.FindStringSubmatch(d.texts[last])
		d.token, d.texts[last] = found[1]+found[2], d.texts[last][len(found[0]):]
		if d.token == "" {
			d.texts = d.texts[:last]
		} else if len(d.token) > 1 && d.token[0] == '%' {
			if len(d.texts) > maxEntityDepth {
				d.refuse("a parameter entity refers to itself, or they are nested too deeply")
			}
			d.texts, d.token = append(d.texts, d.parameter(d.token)), ""
		}
	}
	return taken
}

// parameter returns the text of a reference such as %name;. An external one has none.
func (d *declarations) parameter(reference string) string {
	name := strings.Trim(reference, "%;")
	e, ok := d.p.dtd.lookUp(&d.p.dtd.parameters, name)
	if !ok {
		d.p.report(failure, d.at, "parameter entity "+strconv.Quote(name)+" does not exist")
	} else if e.external {
		d.p.report(warning, d.at, "parameter entity "+strconv.Quote(name)+" is external, and those are never read")
	}
	d.p.expand(len(e.text))
	return e.text
}

func (d *declarations) refuse(text string) {
	d.p.raise(d.p.m.Term("syntax_error", d.p.m.Atom("in the DTD: "+text)), d.at)
}

func (d *declarations) skip(token string) bool {
	found := strings.EqualFold(d.token, token)
	if found {
		d.take()
	}
	return found
}

func (d *declarations) expect(token string) {
	if !d.skip(token) {
		d.refuse("expected " + strconv.Quote(token) + ", found " + strconv.Quote(d.token))
	}
}

func (d *declarations) skipTo(token string) {
	for d.token != token && d.token != "" {
		d.take()
	}
}

func (d *declarations) atLiteral() bool {
	return len(d.token) > 1 && (d.token[0] == '"' || d.token[0] == '\'')
}

// literal returns a text in quotes, if one is next.
func (d *declarations) literal() string {
	if !d.atLiteral() {
		return ""
	}
	text := d.take()
	return text[1 : len(text)-1]
}

func (d *declarations) name() string {
	if d.token == "" || strings.ContainsAny(d.token[:1], `<>()[]|,"'`) {
		d.refuse("expected a name, found " + strconv.Quote(d.token))
	}
	if !d.p.isXML() || d.token[0] == '#' {
		return strings.ToLower(d.take())
	}
	return d.take()
}

// names reads a name, or several in brackets.
func (d *declarations) names() []string {
	if !d.skip("(") {
		return []string{d.name()}
	}
	return d.restOfGroup()
}

func (d *declarations) restOfGroup() []string {
	names := []string{d.name()}
	for d.skip("|") || d.skip(",") || d.skip("&") {
		names = append(names, d.name())
	}
	d.expect(")")
	return names
}

func (d *declarations) one() {
	switch keyword := strings.ToUpper(d.take()); keyword {
	case "<!DOCTYPE":
		d.doctype()
	case "<!ENTITY":
		d.entity()
	case "<!ELEMENT":
		d.element()
	case "<!ATTLIST":
		d.attributes()
	case "<!NOTATION":
		d.p.dtd.declare(&d.p.dtd.notations, d.name(), d.external())
	case "<![":
		d.section()
		return
	case "]]>":
		return
	case "<!":
	default:
		d.p.report(warning, d.at, "the declaration "+strconv.Quote(keyword)+" is not supported")
		d.skipTo(">")
	}
	d.expect(">")
}

// section passes the start of a section that is included, or the whole of one that is ignored.
func (d *declarations) section() {
	ignored := false
	for ; d.token != "[" && d.token != ""; d.take() {
		ignored = ignored || strings.EqualFold(d.token, "IGNORE")
	}
	d.expect("[")
	for depth := 1; ignored && depth > 0 && d.token != ""; {
		switch d.take() {
		case "<![":
			depth++
		case "]]>":
			depth--
		}
	}
}

func (d *declarations) external() entity {
	e := entity{external: true}
	if d.skip("PUBLIC") {
		e.public = d.literal()
	} else {
		d.skip("SYSTEM")
	}
	e.system = d.literal()
	return e
}

// doctype reads the internal subset, and then a DTD that the program's catalogues have for the document.
func (d *declarations) doctype() {
	p, m := d.p, d.p.m
	if d.token == ">" {
		return
	}
	name := d.name()
	identifiers := d.external()
	p.dtd.setDoctype(name)
	if d.skip("[") {
		for !d.skip("]") {
			if d.token == "" || strings.EqualFold(d.token, "<!DOCTYPE") {
				d.expect("]")
			}
			d.one()
		}
	}
	if text := m.NewVar(); !p.readsHTML && !p.readsCatalogue &&
		m.Once(m.Atom("sgml"), m.Term("catalogued_dtd", m.Atom(name), m.Atom(identifiers.public), text)) {
		p.readsCatalogue = true
		defer func() { p.readsCatalogue = false }()
		p.declareAll(m.StringText(m.Deref(text)), d.at)
	}
}

func (d *declarations) entity() {
	table := &d.p.dtd.entities
	if d.skip("%") {
		table = &d.p.dtd.parameters
	}
	name := d.take()
	e := entity{literal: d.skip("CDATA") || d.skip("SDATA")}
	if d.atLiteral() {
		e.text = referenceInLiteral.ReplaceAllStringFunc(lineEnds.Replace(d.token[1:len(d.token)-1]), func(reference string) string {
			if reference[0] == '%' {
				return d.parameter(reference)
			}
			if c, ok := referencedCharacter(strings.Trim(reference, "&;")); ok {
				return string(c)
			}
			return reference
		})
	} else {
		e = d.external()
	}
	d.skipTo(">")
	d.p.dtd.declare(table, name, e)
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (d *declarations) element() {
	names := d.names()
	declared := element{isExplicit: true}
	if d.token == "-" || strings.EqualFold(d.token, "O") {
		declared.omitsStart = d.take() != "-"
		declared.omitsEnd = d.take() != "-"
	}
	if d.token == "(" {
		declared.content = d.model(&declared.children, 0)
	} else {
		declared.content.word = strings.ToLower(d.name())
	}
	for d.token == "+(" || d.token == "-(" {
		if included, group := d.take() == "+(", d.restOfGroup(); included {
			declared.children = append(declared.children, group...)
		}
	}
	for _, name := range names {
		d.p.dtd.change(name, func(e *element) {
			declared.attributes = e.attributes
			*e = declared
		})
	}
}

func (d *declarations) model(children *[]string, depth int) (c model) {
	if depth > maxModelDepth {
		d.refuse("a content model is nested too deeply")
	}
	if d.skip("(") {
		c = model{operator: ",", parts: []model{d.model(children, depth+1)}}
		for d.token == "," || d.token == "|" || d.token == "&" {
			c.operator = d.take()
			c.parts = append(c.parts, d.model(children, depth+1))
		}
		d.expect(")")
	} else {
		c.word = d.name()
		*children = append(*children, c.word)
	}
	if d.token == "*" || d.token == "+" || d.token == "?" {
		return model{operator: d.take(), parts: []model{c}}
	}
	return c
}

var listKinds = []string{"entities", "idrefs", "names", "nmtokens", "numbers", "nutokens"}

func (d *declarations) attributes() {
	elements := d.names()
	for d.token != ">" {
		a := attributeDeclaration{name: d.name(), kind: attributeKind{name: "nameof"}, presence: "default"}
		if d.token != "(" {
			a.kind.name = strings.ToLower(d.name())
		}
		if d.token == "(" {
			a.choices = d.names()
		}
		if a.kind.isList = slices.Contains(listKinds, a.kind.name); a.kind.isList {
			a.kind.name = strings.TrimSuffix(strings.Replace(a.kind.name, "ies", "y", 1), "s")
		}
		if strings.HasPrefix(d.token, "#") {
			a.presence = d.name()[1:]
		}
		if a.presence == "default" || a.presence == "fixed" {
			a.value = d.defaultValue()
		}
		for _, name := range elements {
			d.p.m.Spend(1)
			fits := false
			d.p.dtd.change(name, func(e *element) { fits = e.declareAttribute(a) })
			if !fits {
				d.refuse("an element has more than " + strconv.Itoa(maxDeclaredAttributes) + " attributes")
			}
		}
	}
}

func (d *declarations) defaultValue() string {
	if !d.atLiteral() {
		return d.name()
	}
	return d.withoutReferences(d.literal(), 0)
}

func (d *declarations) withoutReferences(text string, depth int) string {
	if depth > maxEntityDepth {
		d.refuse("an entity refers to itself, or entities are nested too deeply")
	}
	return referenceInDefault.ReplaceAllStringFunc(text, func(reference string) string {
		name := strings.Trim(reference, "&;")
		if c, ok := referencedCharacter(name); ok {
			return string(c)
		}
		e, ok := d.p.dtd.entity(name, slices.Contains(predefined, name))
		if !ok || e.external {
			d.p.report(failure, d.at, "entity "+strconv.Quote(name)+" does not exist, or is external")
			return reference
		}
		if d.p.expand(len(e.text)); e.literal {
			return e.text
		}
		return d.withoutReferences(e.text, depth+1)
	})
}
