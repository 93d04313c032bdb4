package sgml

import (
	"strconv"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
)

// document reads a unit of the input, and returns its content. The units are those of the option parse/1.
func (p *parser) document(unit string) word {
	m := p.m
	element, base := engine.Functor(m.Atom("element"), 3), len(p.context)
	// items has the content so far of the open elements, each after its name and attributes.
	var items []word
	var starts []int
	closeElement := func() {
		start := starts[len(starts)-1]
		m.Reserve(2*(len(items)-start) + 4)
		items[start] = m.Struct(element, items[start], items[start+1], m.List(items[start+2:]...))
		items, starts = items[:start+1], starts[:len(starts)-1]
	}
	for done := false; !done; {
		switch e := p.next(); e.kind {
		case beginEvent:
			starts = append(starts, len(items))
			items = append(items, p.nameTerm(e.name), p.attributesTerm(e.attributes))
		case endEvent:
			if len(starts) > 0 {
				closeElement()
			}
			done = unit == "element" && len(p.context) <= base || unit == "content" && len(p.context) < base
		case textEvent:
			items = append(items, textTerm(m, e.text, p.stringText))
		case instructionEvent:
			items = append(items, m.Term("pi", m.Atom(e.text)))
		case declarationEvent:
			done = unit == "declaration"
		case noEvent:
			done = true
		}
	}
	for len(starts) > 0 {
		closeElement()
	}
	m.Reserve(2 * len(items))
	return m.List(items...)
}

// eventTerm is for the Prolog code that makes the calls of the option call/2.
func (p *parser) eventTerm(e *event) word {
	switch m := p.m; e.kind {
	case beginEvent:
		return m.Term("begin", p.nameTerm(e.name), p.attributesTerm(e.attributes))
	case endEvent:
		return m.Term("end", p.nameTerm(e.name))
	case textEvent:
		return m.Term("cdata", textTerm(m, e.text, p.stringText))
	case instructionEvent:
		return m.Term("pi", m.Atom(e.text))
	case declarationEvent:
		return m.Term("decl", m.Atom(e.text))
	case commentEvent:
		return m.Term("comment", m.Atom(e.text))
	case namespaceEvent:
		if e.name.text == "" {
			return m.Term("xmlns", engine.Nil, m.Atom(e.text))
		}
		return m.Term("xmlns", m.Atom(e.name.text), m.Atom(e.text))
	case problemEvent:
		return m.Term("error", m.Atom(e.severity.String()), m.Atom(e.text))
	}
	return p.m.Atom("end_of_file")
}

func textTerm(m *machine, text string, asString bool) word {
	if asString {
		m.Reserve(len(text)/8 + 2)
		return m.NewString(text)
	}
	return m.Atom(text)
}

func (p *parser) nameTerm(n name) word {
	m := p.m
	if n.uri == "" {
		return m.Atom(n.text)
	}
	prefix, local := n.split()
	space := m.Atom(n.uri)
	if p.keepsPrefix {
		if n.undeclared {
			prefix = ""
		}
		space = m.Term("ns", m.Atom(prefix), space)
	}
	return m.Term(":", space, m.Atom(local))
}

func (p *parser) attributesTerm(attributes []attribute) word {
	m, list := p.m, engine.Nil
	m.Reserve(12 * len(attributes))
	for i := len(attributes) - 1; i >= 0; i-- {
		a := &attributes[i]
		list = m.Cons(m.Term("=", p.nameTerm(a.name), p.valueTerm(a)), list)
	}
	return list
}

func (p *parser) valueTerm(a *attribute) word {
	m := p.m
	if a.kind.name == "" || a.kind.name == "cdata" {
		return textTerm(m, a.value, p.stringValues)
	}
	value := a.value
	if !p.isXML() && !p.keepsValueCase {
		value = strings.ToLower(value)
	}
	token := func(text string) word {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil && p.integers && a.kind.name == "number" {
			return m.NewInt(n)
		}
		return m.Atom(text)
	}
	tokens := strings.Fields(value)
	if !a.kind.isList {
		return token(strings.Join(tokens, " "))
	}
	m.Reserve(2 * len(tokens))
	items := make([]word, len(tokens))
	for i, text := range tokens {
		items[i] = token(text)
	}
	return m.List(items...)
}

func atoms(m *machine, texts []string) word {
	m.Reserve(2 * len(texts))
	items := make([]word, len(texts))
	for i, text := range texts {
		items[i] = m.Atom(text)
	}
	return m.List(items...)
}

// wrapped returns the Go value in the first argument of a term with a name and an arity, or nil.
func wrapped(m *machine, t word, name string, arity int) engine.Blob {
	if !m.Is(t, engine.Functor(m.Atom(name), arity)) {
		return nil
	}
	return m.Blob(m.Arg(t, 1))
}
