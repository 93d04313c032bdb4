package sgml

import (
	"maps"
	"slices"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
)

// textWord stands for text in a content model.
const textWord = "#pcdata"

// dtd is a document's declarations. Parsers in several threads may share it.
type dtd struct {
	isHTML bool

	mu      sync.RWMutex
	doctype string
	// An element is replaced, never changed, so one that has been looked up needs no lock.
	elements   map[string]*element
	order      []string // of the elements
	entities   map[string]entity
	parameters map[string]entity
	notations  map[string]entity
}

func (*dtd) BlobType() string { return "dtd" }

type entity struct {
	text           string
	literal        bool // the text has no markup
	external       bool
	public, system string
}

type element struct {
	isExplicit           bool // it has been declared, not only met or given attributes
	omitsStart, omitsEnd bool
	content              model
	children             []string // the names in the model
	attributes           []attributeDeclaration
}

// model is a content model: a word, or an operator and its parts.
type model struct {
	word, operator string
	parts          []model
}

type attributeKind struct {
	name   string
	isList bool
}

type attributeDeclaration struct {
	name    string
	kind    attributeKind
	choices []string
	// presence is required, implied, current or conref, or else default or fixed with a value.
	presence, value string
}

func (e *element) mayHold(child string) bool {
	switch e.content.word {
	case "", "empty":
	case "any":
		return true
	case "cdata", "rcdata":
		return child == textWord
	}
	return !e.isExplicit || slices.Contains(e.children, child)
}

func (d *dtd) doctypeName() string {
	d.mu.RLock()
	defer d.mu.RUnlock()
	return d.doctype
}

func (d *dtd) setDoctype(name string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.doctype = name
}

func (d *dtd) element(name string) *element {
	d.mu.RLock()
	defer d.mu.RUnlock()
	return d.elements[name]
}

// change replaces an element, which need not exist, by a changed copy.
func (d *dtd) change(name string, edit func(*element)) {
	d.mu.Lock()
	defer d.mu.Unlock()
	var e element
	if old := d.elements[name]; old != nil {
		e = *old
	} else {
		d.order = append(d.order, name)
	}
	edit(&e)
	put(&d.elements, name, &e)
}

func put[V *element | entity](table *map[string]V, name string, value V) {
	if *table == nil {
		*table = map[string]V{}
	}
	(*table)[name] = value
}

func (d *dtd) entity(name string, orHTML bool) (entity, bool) {
	e, ok := d.lookUp(&d.entities, name)
	if !ok && orHTML {
		e.text, ok = htmlEntity(name)
		e.literal = true
	}
	return e, ok
}

func (d *dtd) lookUp(table *map[string]entity, name string) (entity, bool) {
	d.mu.RLock()
	defer d.mu.RUnlock()
	e, ok := (*table)[name]
	return e, ok
}

// define enters an entity over any with its name.
func (d *dtd) define(name string, e entity) {
	d.mu.Lock()
	defer d.mu.Unlock()
	put(&d.entities, name, e)
}

// declare enters an entity unless it is there: the first declaration counts.
func (d *dtd) declare(table *map[string]entity, name string, e entity) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if _, known := (*table)[name]; !known {
		put(table, name, e)
	}
}

// learn enters a child that a document has, an element or text, as if it had been declared.
func (d *dtd) learn(parent *openElement, child string, attributes []attribute) {
	if parent != nil {
		d.change(parent.name.text, func(e *element) {
			if !e.isExplicit && !slices.Contains(e.children, child) {
				e.children = append(e.children, child)
			}
		})
	}
	if child != textWord {
		d.change(child, func(e *element) {
			for _, a := range attributes {
				e.declareAttribute(attributeDeclaration{name: a.name.text, kind: attributeKind{name: "cdata"}, presence: "implied"})
			}
		})
	}
}

// maxDeclaredAttributes bounds the declarations that each attribute of a tag is compared with.
const maxDeclaredAttributes = 1000

func (e *element) declareAttribute(a attributeDeclaration) (fits bool) {
	if len(e.attributes) == maxDeclaredAttributes {
		return false
	}
	if !slices.ContainsFunc(e.attributes, func(old attributeDeclaration) bool { return old.name == a.name }) {
		e.attributes = append(e.attributes, a)
	}
	return true
}

// declaredAttributes gives attributes their types, and adds those that have defaults.
func (p *parser) declaredAttributes(e *element, attributes []attribute) []attribute {
	if e == nil {
		return attributes
	}
	for _, declared := range e.attributes {
		p.m.Spend(len(attributes) / 16)
		i := slices.IndexFunc(attributes, func(a attribute) bool { return a.name.text == declared.name })
		if i >= 0 {
			attributes[i].kind = declared.kind
		} else if !p.omitsDefaults && (declared.presence == "default" || declared.presence == "fixed") {
			p.expand(len(declared.value))
			attributes = append(attributes, attribute{name{text: declared.name}, declared.value, declared.kind})
		}
	}
	return attributes
}

// newHTMLDTD stands for the rules of HTML5, which has no DTD. It declares the elements that are written in their own way.
func newHTMLDTD() *dtd {
	d := &dtd{isHTML: true, doctype: "html"}
	for _, name := range voidElements {
		d.change(name, func(e *element) { e.isExplicit, e.omitsEnd, e.content.word = true, true, "empty" })
	}
	for _, name := range rawElements {
		d.change(name, func(e *element) { e.isExplicit, e.content.word = true, "cdata" })
	}
	return d
}

func dtdTerm(m *machine, d *dtd) word {
	doctype := m.NewVar()
	if name := d.doctypeName(); name != "" {
		doctype = m.Atom(name)
	}
	return m.Term("dtd", m.NewBlob(d), doctype)
}

func dtdOf(m *machine, t word) *dtd {
	d, ok := wrapped(m, t, "dtd", 2).(*dtd)
	if !ok {
		panic(m.Expected("dtd", t))
	}
	return d
}

// properties returns the answers of dtd_property/2.
func (d *dtd) properties(m *machine) (all []word) {
	d.mu.RLock()
	defer d.mu.RUnlock()
	if d.doctype != "" {
		all = append(all, m.Term("doctype", m.Atom(d.doctype)))
	}
	entities, notations := slices.Sorted(maps.Keys(d.entities)), slices.Sorted(maps.Keys(d.notations))
	all = append(all, m.Term("elements", atoms(m, d.order)), m.Term("entities", atoms(m, entities)), m.Term("notations", atoms(m, notations)))
	for _, name := range d.order {
		all = append(all, d.elements[name].properties(m, m.Atom(name))...)
	}
	for _, name := range entities {
		all = append(all, m.Term("entity", m.Atom(name), d.entities[name].term(m)))
	}
	for _, name := range notations {
		var identifiers []word
		if n := d.notations[name]; n.system != "" {
			identifiers = append(identifiers, m.Term("system", m.Atom(n.system)))
		}
		if n := d.notations[name]; n.public != "" {
			identifiers = append(identifiers, m.Term("public", m.Atom(n.public)))
		}
		all = append(all, m.Term("notation", m.Atom(name), m.List(identifiers...)))
	}
	return all
}

func (e entity) term(m *machine) word {
	switch {
	case !e.external:
		return m.Atom(e.text)
	case e.public == "":
		return m.Term("system", m.Atom(e.system))
	case e.system == "":
		return m.Term("public", m.Atom(e.public), m.NewVar())
	}
	return m.Term("public", m.Atom(e.public), m.Atom(e.system))
}

func (e *element) properties(m *machine, name word) []word {
	content := e.content
	if !e.isExplicit {
		content = model{word: "empty"}
		if len(e.children) > 0 {
			choices := model{operator: "|"}
			for _, child := range e.children {
				choices.parts = append(choices.parts, model{word: child})
			}
			content = model{operator: "*", parts: []model{choices}}
		}
	}
	all := []word{m.Term("element", name, m.Term("omit", engine.Bool(e.omitsStart), engine.Bool(e.omitsEnd)), content.term(m))}
	var names []string
	for _, a := range e.attributes {
		kind, presence := m.Atom(a.kind.name), m.Atom(a.presence)
		if a.kind.isList {
			kind = m.Term("list", kind)
		} else if a.kind.name == "nameof" {
			kind = m.Term("nameof", atoms(m, a.choices))
		}
		if a.presence == "default" || a.presence == "fixed" {
			presence = m.Term(a.presence, m.Atom(a.value))
		}
		all, names = append(all, m.Term("attribute", name, m.Atom(a.name), kind, presence)), append(names, a.name)
	}
	return append(all, m.Term("attributes", name, atoms(m, names)))
}

func (c model) term(m *machine) word {
	switch c.operator {
	case "":
		return m.Atom(c.word)
	case "*", "+", "?":
		return m.Term(c.operator, c.parts[0].term(m))
	}
	t := c.parts[len(c.parts)-1].term(m)
	for _, part := range slices.Backward(c.parts[:len(c.parts)-1]) {
		t = m.Term(c.operator, part.term(m), t)
	}
	return t
}
