package yaml

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"go.yaml.in/yaml/v4"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// An alias shares its anchor's term, so it costs nothing to read. But a program
// that walks the term meets every copy, so aliases may add only so many values.
const (
	aliasBase  = 1_000_000
	aliasRatio = 10
)

// The codes of yaml_error/2 are libyaml's.
const (
	readerError   = 2
	scannerError  = 3
	parserError   = 4
	composerError = 5
)

type reader struct {
	m    *machine
	file string
	// anchors has the term of each node with an anchor, and how many values are in it.
	anchors        map[*yaml.Node]anchored
	values, copies int
	maxCopies      int
}

type anchored struct {
	term   word
	values int
}

func read(m *machine, from word) word {
	r := &reader{m: m, file: "<yaml>", anchors: map[*yaml.Node]anchored{}}
	text := r.text(termio.In(m, from))
	in := &input{m: m, text: text}
	r.maxCopies = aliasBase + aliasRatio*len(in.text)
	loader, err := yaml.NewLoader(in)
	engine.Rethrow(err)
	var first *yaml.Node
	for {
		document := new(yaml.Node)
		err := loader.Load(document)
		engine.Rethrow(in.stopped)
		switch {
		case err == io.EOF && first == nil:
			return m.Atom("null")
		case err == io.EOF:
			return r.term(first, 0)
		case err != nil:
			r.refuse(err, text)
		case first == nil:
			first = document.Content[0]
		case !isEmpty(document.Content[0]): // a file may end in "---"
			r.raise(r.fault(composerError, "expected one document, but another begins here"), document.Line, document.Column)
		}
	}
}

func isEmpty(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Value == "" && n.Style == 0 }

// text returns the rest of a stream. The module decodes that of a stream of bytes.
func (r *reader) text(in termio.Handle) []byte {
	m := r.m
	in.Acquire(m)
	defer in.Release()
	if in.FileName != "" {
		r.file = in.FileName
	}
	room := termio.Room(m)
	if in.Encoding != stream.Octet {
		text, _, err := in.ReadUntil(nil, room, func(rune) bool { return false })
		in.Check(m, err)
		return text
	}
	text, err := io.ReadAll(io.LimitReader(in.Stream, int64(room)+1))
	if len(text) > room {
		err = stream.ErrTooLarge
	}
	in.Check(m, err)
	return text
}

// input lets signals and limits reach the machine while the module parses. It must not panic through the module.
type input struct {
	m       *machine
	text    []byte
	nodes   int64 // about the most that what has been read can hold
	stopped error
}

func (in *input) Read(buffer []byte) (int, error) {
	n := copy(buffer, in.text)
	for _, b := range in.text[:n] {
		switch b {
		case '\n', '\r', ',', ':', '-', '?', '[', '{':
			in.nodes++
		}
	}
	in.text = in.text[n:]
	if in.stopped == nil {
		in.stopped = in.m.Protect(func() {
			in.m.Poll()
			in.m.Afford(in.nodes * nodeBytes)
		})
	}
	if n == 0 || in.stopped != nil {
		return 0, io.EOF
	}
	return n, nil
}

func (r *reader) fault(code int64, message string) word {
	return r.m.Term("yaml_error", engine.Int(code), r.m.Atom(message))
}

// raise takes a line and a column that count from 1.
func (r *reader) raise(formal word, line, column int) {
	m := r.m
	where := m.Term("file", m.Atom(r.file), engine.Int(int64(max(line, 1))), engine.Int(int64(max(column-1, 0))), engine.Int(0))
	panic(m.Exception(m.Term("error", formal, where)))
}

var unknownAnchor = regexp.MustCompile(`^unknown anchor '(.*)' referenced$`)

func (r *reader) refuse(err error, text []byte) {
	fault, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		r.raise(r.fault(parserError, err.Error()), 1, 1)
	}
	if found := unknownAnchor.FindStringSubmatch(fault.Message); found != nil {
		r.raise(r.m.Term("existence_error", r.m.Atom("anchor"), r.m.Atom(found[1])), fault.Mark.Line, fault.Mark.Column)
	}
	code, message := int64(composerError), fault.Message
	switch fault.Stage {
	case yaml.ReaderStage:
		code = readerError
		message += " (YAML is UTF-8, or UTF-16 with a byte order mark)"
	case yaml.ScannerStage:
		code = scannerError
		message += likelyCause(text, fault.Mark.Line)
	case yaml.ParserStage:
		code = parserError
		message += likelyCause(text, fault.Mark.Line)
	}
	r.raise(r.fault(code, message), fault.Mark.Line, fault.Mark.Column)
}

// slips are faults that are hard to see in an editor, or that the module's message does not name.
var slips = []struct {
	form  *regexp.Regexp
	cause string
}{
	{regexp.MustCompile(`^ *\t`), "is indented with a tab; use spaces"},
	{regexp.MustCompile(`^\s*(-|[^"'#]*:)?\x{A0}`), "has a no-break space where a plain one is needed"},
	{regexp.MustCompile("^```"), "is a Markdown fence; remove it"},
}

// likelyCause looks for a slip in the line of a fault, and in the one before it.
func likelyCause(text []byte, faulty int) (cause string) {
	number := 0
	for line := range bytes.Lines(text) {
		if number++; number > faulty {
			break
		}
		for _, slip := range slips {
			if number >= faulty-1 && slip.form.Match(line) {
				cause = fmt.Sprintf(" (line %d %s)", number, slip.cause)
			}
		}
	}
	return cause
}

func (r *reader) term(n *yaml.Node, depth int) word {
	m := r.m
	m.Spend(1)
	if depth > maxDepth {
		r.raise(m.Term("resource_error", m.Atom("yaml_nesting")), n.Line, n.Column)
	}
	if n.Kind == yaml.AliasNode {
		target, ok := r.anchors[n.Alias]
		if !ok { // it is on a key
			return r.term(n.Alias, depth+1)
		}
		if r.values, r.copies = r.values+target.values, r.copies+target.values; r.copies > r.maxCopies {
			r.raise(m.Term("resource_error", m.Atom("yaml_aliases")), n.Line, n.Column)
		}
		return target.term
	}
	r.values++
	if n.Anchor == "" {
		return r.tagged(n, depth)
	}
	before, cycle := r.values-1, m.NewVar()
	r.anchors[n] = anchored{cycle, 1}
	t := r.tagged(n, depth)
	m.Unify(cycle, t)
	r.anchors[n] = anchored{t, r.values - before}
	return t
}

func (r *reader) tagged(n *yaml.Node, depth int) word {
	m, isTagged := r.m, n.Style&yaml.TaggedStyle != 0
	var t word
	switch {
	case n.Kind == yaml.SequenceNode:
		items := make([]word, len(n.Content))
		for i, item := range n.Content {
			items[i] = r.term(item, depth+1)
		}
		m.Reserve(2 * len(items))
		t = m.List(items...)
	case n.Kind == yaml.MappingNode:
		t = r.dict(n, depth)
	case !isTagged: // as in SWI-Prolog, quotes do not make text of a number
		t = plainValue(m, n.Value)
	}
	if t == 0 {
		t = newString(m, n.Value)
	}
	if !isTagged {
		return t
	}
	tag := n.LongTag()
	if value := m.NewVar(); callHook(m, m.Atom(tag), t, value) {
		return value
	}
	if tag == standardTag+"seq" || tag == standardTag+"map" {
		return t
	}
	if n.Kind == yaml.ScalarNode {
		if value := standardValue(m, tag, n.Value); value != 0 {
			return value
		}
	}
	return m.Term("tag", m.Atom(tag), t)
}

func (r *reader) dict(n *yaml.Node, depth int) word {
	m := r.m
	entries := make([]engine.DictEntry, len(n.Content)/2)
	for i := range entries {
		entries[i] = engine.DictEntry{Key: r.key(n.Content[2*i]), Value: r.term(n.Content[2*i+1], depth+1)}
	}
	slices.SortFunc(entries, func(a, b engine.DictEntry) int { return m.CompareKeys(a.Key, b.Key) })
	for i := 1; i < len(entries); i++ {
		if key := entries[i].Key; key == entries[i-1].Key {
			last := len(n.Content) - 2
			for r.key(n.Content[last]) != key {
				last -= 2
			}
			r.raise(m.Term("duplicate_key", key), n.Content[last].Line, n.Content[last].Column)
		}
	}
	m.Reserve(2*len(entries) + 2)
	return m.SortedDict(m.Atom("yaml"), entries)
}

// key returns a small integer, or else the atom of the key's text.
func (r *reader) key(n *yaml.Node) word {
	at := n
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	if n.Kind != yaml.ScalarNode {
		r.raise(r.fault(composerError, "a key of a dict cannot be a sequence or a mapping"), at.Line, at.Column)
	}
	if n.Style&yaml.TaggedStyle == 0 || n.ShortTag() == "!!int" {
		if value := plainValue(r.m, n.Value); value != 0 && value.IsSimple() && !value.IsAtom() {
			return value
		}
	}
	return r.m.Atom(n.Value)
}
