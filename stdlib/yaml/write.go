package yaml

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
)

type writer struct {
	m         *machine
	canonical bool
	// open has the nodes of the terms that are being converted, to find cycles.
	open map[word]*yaml.Node
	// equal has each collection by its content, if equal ones are to be written once.
	equal   map[string]*yaml.Node
	anchors int
	bytes   int64
}

func write(m *machine, to, value, optionList word) {
	out, options := termio.Out(m, to), optlist.Of(m, optionList)
	w := &writer{m: m, canonical: options.Bool("canonical", false), open: map[word]*yaml.Node{}}
	if options.Bool("factorize", false) {
		w.equal = map[string]*yaml.Node{}
	}
	out.Acquire(m)
	hasUnicode := out.Encoding.Unicode()
	out.Release()
	explicit := !options.Bool("implicit", true)
	text, err := yaml.Dump(w.node(value, 0), yaml.WithIndent(2), yaml.WithCompactSeqIndent(), yaml.WithCanonical(w.canonical),
		yaml.WithUnicode(options.Bool("unicode", true) && hasUnicode), yaml.WithExplicitStart(explicit), yaml.WithExplicitEnd(explicit))
	if err != nil {
		const emitterError = 7
		panic(m.Error(m.Term("yaml_error", engine.Int(emitterError), m.Atom(err.Error()))))
	}
	out.PutBytes(m, text)
}

// spend counts a node. One that is deep is written after much indentation.
func (w *writer) spend(bytes, depth int) {
	w.m.Spend(1)
	w.bytes += int64(nodeBytes + 2*(bytes+2*depth))
	w.m.Afford(w.bytes)
}

func (w *writer) node(t word, depth int) *yaml.Node {
	m := w.m
	t = m.MustBound(t)
	if depth > maxDepth {
		panic(m.ResourceError("yaml_nesting"))
	}
	if !t.IsCompound() && t != engine.Nil {
		n := w.scalar(t)
		w.spend(len(n.Value), depth)
		return n
	}
	if outer := w.open[t]; outer != nil {
		return w.alias(outer)
	}
	w.spend(0, depth)
	n := &yaml.Node{Kind: yaml.SequenceNode}
	switch {
	case t == engine.Nil:
		return n
	case m.IsDict(t):
		n.Kind, w.open[t] = yaml.MappingNode, n
		for key, value := range m.DictEntries(t) {
			n.Content = append(n.Content, w.node(key, depth+1), w.node(value, depth+1))
		}
	case t.IsCons():
		w.open[t] = n
		for _, item := range m.MustList(t) {
			n.Content = append(n.Content, w.node(item, depth+1))
		}
	default:
		return w.tagged(t, depth)
	}
	delete(w.open, t)
	return w.shared(n)
}

func (w *writer) alias(target *yaml.Node) *yaml.Node {
	if target.Anchor == "" {
		w.anchors++
		target.Anchor = "a" + strconv.Itoa(w.anchors)
	}
	return &yaml.Node{Kind: yaml.AliasNode, Alias: target, Value: target.Anchor}
}

// shared returns an alias of an earlier collection that equals n, or else n.
func (w *writer) shared(n *yaml.Node) *yaml.Node {
	if w.equal == nil || n.Anchor != "" || len(n.Content) == 0 {
		return n
	}
	content := fmt.Append(nil, n.Kind)
	for _, part := range n.Content {
		if part.Kind == yaml.AliasNode {
			part = part.Alias
		}
		if part.Kind == yaml.ScalarNode {
			content = fmt.Appendf(content, " %q%q", part.Tag, part.Value)
		} else {
			content = fmt.Appendf(content, " %p", part) // the address only tells nodes apart
		}
	}
	if earlier := w.equal[string(content)]; earlier != nil {
		return w.alias(earlier)
	}
	w.equal[string(content)] = n
	return n
}

// tagged converts tag(Tag, Value), or a term that the hook has a tag for.
func (w *writer) tagged(t word, depth int) *yaml.Node {
	m := w.m
	tag, value := m.NewVar(), m.NewVar()
	if m.Is(t, engine.Functor(m.Atom("tag"), 2)) {
		tag, value = m.Arg(t, 1), m.Arg(t, 2)
	} else if !callHook(m, tag, value, t) {
		panic(m.TypeError("yaml_scalar", t))
	}
	equal := w.equal
	w.equal = nil // a node with a tag of its own is not shared
	n := w.node(value, depth+1)
	w.equal = equal
	if n.Kind == yaml.AliasNode {
		panic(m.TypeError("yaml_scalar", t))
	}
	n.Tag, n.Style = ioarg.MustText(m, m.Deref(tag)), n.Style|yaml.TaggedStyle
	return n
}

func (w *writer) scalar(t word) *yaml.Node {
	m := w.m
	n := &yaml.Node{Kind: yaml.ScalarNode}
	switch {
	case m.IsInteger(t):
		n.Tag, n.Value = "!!int", termio.Quoted(m, t)
	case m.IsFloat(t):
		n.Tag, n.Value = "!!float", floatText(m.Float(t))
	case t == engine.Bool(true) || t == engine.Bool(false):
		n.Tag, n.Value = "!!bool", m.AtomText(t)
	case t == m.Atom("null"):
		n.Tag, n.Value = "!!null", "null"
	case t.IsAtom() || m.IsString(t):
		n.Tag, n.Value = "!!str", ioarg.MustText(m, t)
		if plainValue(m, n.Value) != 0 { // in quotes alone it would be read as another type
			n.Style = yaml.TaggedStyle
		} else if strings.ContainsAny(n.Value, "\n\r\u0085\u2028\u2029") && !isPlainBlock(n.Value) {
			n.Style = yaml.DoubleQuotedStyle
		}
	default:
		panic(m.TypeError("yaml_scalar", t))
	}
	if w.canonical {
		n.Style |= yaml.TaggedStyle
	}
	return n
}

// isPlainBlock reports whether lines can be written as they are, with no need to say how far they are indented.
func isPlainBlock(text string) bool {
	return !strings.ContainsAny(text[:1], " \t\n") && !strings.ContainsAny(text, "\r\u0085\u2028\u2029")
}

func floatText(f float64) string {
	switch {
	case math.IsNaN(f):
		return ".nan"
	case math.IsInf(f, 1):
		return ".inf"
	case math.IsInf(f, -1):
		return "-.inf"
	}
	format := byte('f')
	if size := math.Abs(f); size != 0 && (size < 1e-4 || size >= 1e15) {
		format = 'e'
	}
	digits, exponent, hasExponent := strings.Cut(strconv.FormatFloat(f, format, -1, 64), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if hasExponent {
		return digits + "e" + exponent
	}
	return digits
}
