package sgml

import (
	"slices"
	"strconv"
	"strings"
)

// maxDepth bounds the open elements, which an end tag without a start is compared with.
const maxDepth = 10_000

type eventKind uint8

const (
	noEvent eventKind = iota // the input has ended
	beginEvent
	endEvent
	textEvent
	instructionEvent
	declarationEvent
	commentEvent
	namespaceEvent
	problemEvent
)

// event is a step through a document. A source's tokens are events too, but their tags need not balance.
type event struct {
	kind       eventKind
	severity   severity
	omitted    bool // the end tag is not in the text
	verbatim   bool // the text is a CDATA section
	name       name
	attributes []attribute
	text       string
	from, to   place
}

type source interface{ token() event }

// name is that of an element or an attribute.
type name struct {
	text string // as written
	// uri is set in the dialect xmlns, for a name in a namespace.
	uri        string
	undeclared bool // uri is only the prefix
}

func (n name) split() (prefix, local string) {
	if prefix, local, ok := strings.Cut(n.text, ":"); ok && prefix != "" && local != "" {
		return prefix, local
	}
	return "", n.text
}

type attribute struct {
	name  name
	value string
	kind  attributeKind
}

// openElement is an element that has not ended.
type openElement struct {
	name     name
	declared *element // or nil
	space    spaceMode
	// hidden are the namespaces that its own stand in front of.
	hidden     []namespace
	hasContent bool
}

type namespace struct {
	prefix, uri string
	bound       bool
}

// next returns the next event. Every begin has its end, and adjacent texts are one.
func (p *parser) next() *event {
	for p.delivered == len(p.queue) {
		p.queue, p.delivered = p.queue[:0], 0
		p.m.Spend(1)
		p.take(p.source.token())
	}
	e := &p.queue[p.delivered]
	p.delivered++
	p.from, p.to, p.omitted = e.from, e.to, e.omitted
	switch e.kind {
	case beginEvent:
		p.context = append(p.context, e.name)
	case endEvent:
		p.context = p.context[:len(p.context)-1]
	}
	return e
}

// take queues the events that a token causes.
func (p *parser) take(token event) {
	switch token.kind {
	case textEvent:
		if p.text.Len() == 0 {
			p.textFrom, p.textVerbatim = token.from, false
		}
		if p.text.Len()+len(token.text) > p.room() {
			panic(p.m.ResourceError("memory"))
		}
		p.text.WriteString(token.text)
		p.textTo, p.textVerbatim = token.to, p.textVerbatim || token.verbatim
	case beginEvent:
		p.begin(token)
	case endEvent:
		p.end(token)
	case instructionEvent:
		if !strings.HasPrefix(token.text, "xml ") {
			p.flushText(false)
			p.queue = append(p.queue, token)
		}
	case declarationEvent:
		p.queue = append(p.queue, token)
		p.declaration(token)
	case commentEvent:
		p.queue = append(p.queue, token)
	default:
		if !p.leavesOpen {
			p.closeDownTo(0, token)
			p.flushText(true)
		}
		p.queue = append(p.queue, token)
	}
}

func (p *parser) innermost() *openElement {
	if len(p.open) == 0 {
		return nil
	}
	return &p.open[len(p.open)-1]
}

func (p *parser) begin(e event) {
	p.closeDownTo(p.depthFor(e.name.text), e)
	p.flushText(false)
	if len(p.open) == maxDepth {
		p.exceed("xml_nesting", "elements are nested more than "+strconv.Itoa(maxDepth)+" deep")
	}
	opened := openElement{declared: p.dtd.element(e.name.text), space: p.space}
	parent := p.innermost()
	if parent != nil {
		parent.hasContent, opened.space = true, parent.space
	}
	if p.learnsDTD {
		p.dtd.learn(parent, e.name.text, e.attributes)
	}
	e.attributes = p.declaredAttributes(opened.declared, e.attributes)
	for _, a := range e.attributes {
		if mode := slices.Index(spaceModes, a.value); a.name.text == "xml:space" && mode >= 0 {
			opened.space = spaceMode(mode)
		}
	}
	if p.dialect == "xmlns" {
		opened.hidden = p.qualify(&e)
	}
	opened.name = e.name
	p.open, p.queue = append(p.open, opened), append(p.queue, e)
	if p.dialect == "sgml" && opened.declared != nil && opened.declared.content.word == "empty" {
		p.closeInnermost(e, true)
	}
}

// depthFor returns how many elements stay open around a new one. In SGML, it ends those that may not hold it and need no end tag.
func (p *parser) depthFor(child string) int {
	for depth := len(p.open); depth > 0 && p.dialect == "sgml"; depth-- {
		declared := p.open[depth-1].declared
		if declared == nil || declared.mayHold(child) {
			return depth
		}
		if !declared.omitsEnd {
			break
		}
	}
	return len(p.open)
}

func (p *parser) end(e event) {
	for depth := len(p.open); depth > 0; depth-- {
		if p.open[depth-1].name.text == e.name.text {
			p.closeDownTo(depth, e)
			p.closeInnermost(e, false)
			return
		}
	}
	p.m.Spend(len(p.open) / 16)
	if declared := p.dtd.element(e.name.text); p.isXML() || declared == nil || declared.content.word != "empty" {
		p.report(warning, e.from, "Ignored end-tag for "+strconv.Quote(e.name.text)+" which is not open")
	}
}

func (p *parser) closeDownTo(depth int, cause event) {
	for len(p.open) > depth {
		if last := p.innermost(); last.declared == nil || !last.declared.omitsEnd {
			p.report(warning, cause.from, "Inserted omitted end-tag for "+strconv.Quote(last.name.text))
		}
		p.closeInnermost(cause, true)
	}
}

func (p *parser) closeInnermost(cause event, omitted bool) {
	p.flushText(true)
	last := p.innermost()
	for _, ns := range slices.Backward(last.hidden) {
		if ns.bound {
			p.namespaces[ns.prefix] = ns.uri
		} else {
			delete(p.namespaces, ns.prefix)
		}
	}
	p.queue = append(p.queue, event{kind: endEvent, name: last.name, omitted: omitted, from: cause.from, to: cause.to})
	p.open = p.open[:len(p.open)-1]
}

// qualify enters the namespaces that a tag declares, and finds those of its names.
func (p *parser) qualify(e *event) (hidden []namespace) {
	for _, a := range e.attributes {
		if prefix, local := a.name.split(); prefix == "xmlns" || a.name.text == "xmlns" {
			if prefix == "" {
				local = ""
			}
			uri, bound := p.namespaces[local]
			hidden = append(hidden, namespace{local, uri, bound})
			p.namespaces[local] = a.value
			p.queue = append(p.queue, event{kind: namespaceEvent, name: name{text: local}, text: a.value, from: e.from, to: e.to})
		}
	}
	p.resolve(&e.name, p.namespaces[""], e.from)
	for i := range e.attributes {
		unprefixed := ""
		if p.qualifiesAttributes && e.attributes[i].name.text != "xmlns" {
			unprefixed = e.name.uri
		}
		p.resolve(&e.attributes[i].name, unprefixed, e.from)
	}
	return hidden
}

func (p *parser) resolve(n *name, unprefixed string, at place) {
	prefix, _ := n.split()
	switch uri := p.namespaces[prefix]; {
	case prefix == "":
		n.uri = unprefixed
	case uri != "" && prefix != "xml":
		n.uri = uri
	default:
		n.uri, n.undeclared = prefix, true
		if prefix != "xml" && prefix != "xmlns" && !p.allowsUnknownPrefix {
			p.report(failure, at, "namespace "+strconv.Quote(prefix)+" does not exist")
		}
	}
}
