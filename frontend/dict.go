package frontend

import (
	"cmp"
	"slices"
	"strings"
)

// A dict is the compound term DictName(Tag, Value1, Key1, Value2, Key2, ...),
// with its keys in the standard order of terms. Two dicts with the same keys
// therefore unify as any terms do, and have one form in every program.

// maxIntegerKey bounds the integers that can be keys: those that need no box at run time.
const maxIntegerKey = 1<<60 - 1

// IsDictKey reports whether t is an atom or a small integer.
func (t *Term) IsDictKey() bool {
	return t.Kind == Atom || t.Kind == Int && -maxIntegerKey-1 <= t.Int && t.Int <= maxIntegerKey
}

// IsDict reports whether t has the name and a possible arity of a dict.
func (t *Term) IsDict() bool { return t.Kind == Compound && t.Name == DictName && len(t.Args)%2 == 1 }

func compareKeys(a, b *Term) int {
	rank := func(key *Term) int {
		switch {
		case key.Kind == Int:
			return 0
		case key.Name == EmptyList:
			return 1
		}
		return 2
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Int, b.Int), strings.Compare(TextOfName(a.Name), TextOfName(b.Name)))
}

// IsStandardPrefix reports whether name is a prefix operator of ISO Prolog. Such a name
// is a tag only in quotes, since programs write \+{Module:Goal} and -{} with their old meaning.
func IsStandardPrefix(name string) bool {
	switch name {
	case "-", "+", `\`, `\+`, ":-", "?-":
		return true
	}
	return false
}

// startsDict reports whether r.tok is a brace that makes the token before it a tag.
// An operator can take the braces instead, as in dynamic{a} or in a{1} after op(100, yf, {}).
// It does so unless a key and a colon come next.
func (r *Reader) startsDict(prefixOperator bool) bool {
	if !r.Syntax.Dicts || !r.tok.isPunct('{') || r.tok.spaced {
		return false
	}
	blocks := r.Syntax.BlockOperators && r.Ops.Lookup("{}").Postfix.Defined()
	if !prefixOperator && !blocks {
		return true
	}
	key := r.lookAhead()
	if key.kind != tokenName && key.kind != tokenNumber {
		return key.isPunct('}') && !key.functor && !blocks
	}
	return r.peek() == ':' || r.peek() == ' ' && r.peekAt(1) == ':'
}

// dict passes the brace after a tag. It returns nil if it has opened a frame.
func (r *Reader) dict(tag *Term) *Term {
	functor, pos := r.atom(DictName, tag.Pos), r.tok.pos
	r.advance()
	if r.tok.isPunct('}') {
		r.advance()
		return r.compound(functor, tag)
	}
	r.push(inDict, pos, 0, r.argumentContext(false))
	r.pending = append(r.pending, functor, tag)
	r.dictKey()
	return nil
}

// dictKey reads a key and its colon.
func (r *Reader) dictKey() {
	first := r.tok
	r.advance()
	var key *Term
	switch {
	case first.kind == tokenName && first.text == "-" && first.char == 0 && r.tok.kind == tokenNumber && !r.tok.spaced:
		r.tok.negate()
		key = r.number(first.pos)
		r.advance()
	case first.kind == tokenName:
		key = r.atom(r.nameOf(&first), first.pos)
	case first.kind == tokenNumber:
		key = r.node(first.numKind, first.pos)
		key.Int = first.integer
	case first.isPunct('[') && r.tok.isPunct(']'), first.isPunct('{') && r.tok.isPunct('}'):
		key = r.atom(string([]byte{first.char, r.tok.char}), first.pos)
		r.advance()
	default:
		r.fail(first.pos, "key_expected", "expected an atom or an integer as the key of a dict, found "+first.describe())
		return
	}
	if !key.IsDictKey() {
		r.fail(first.pos, "key_domain", "a number that is the key of a dict must be an integer of at most 60 bits")
	}
	if r.KeepSpans {
		r.keys = append(r.keys, KeySpan{key, Extent{first.offset, r.passed}, Extent{r.tok.offset, r.tok.offset + 1}})
	}
	r.pending = append(r.pending, key)
	r.colon()
}

// colon passes the colon after a key. It may have joined the value's first token, as in _{a:-1}.
func (r *Reader) colon() {
	switch t := &r.tok; {
	case t.kind != tokenName || t.char != 0 || t.text[0] != ':':
		r.fail(t.pos, "colon_expected", `expected ":" after the key of a dict, found `+t.describe())
	case t.text == ":":
		r.advance()
	default:
		t.text = t.text[1:]
		t.offset++
		t.pos.Col++
	}
}

// finishDict makes a dict of its functor, its tag, and each key followed by its value.
func (r *Reader) finishDict(parts []*Term) *Term {
	type entry struct{ key, value *Term }
	entries := make([]entry, 0, len(parts)/2)
	for i := 2; i < len(parts); i += 2 {
		entries = append(entries, entry{parts[i], parts[i+1]})
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return compareKeys(a.key, b.key) })
	for i, e := range entries {
		if i > 0 && compareKeys(entries[i-1].key, e.key) == 0 {
			r.failWith(e.key.Pos, "duplicate_key", cmp.Or(TextOfName(e.key.Name), e.key.String()), "the dict has the key "+shorten(e.key.String())+" twice")
		}
		parts[2+2*i], parts[3+2*i] = e.value, e.key
	}
	if r.KeepSpans {
		first := len(r.keys) - len(entries)
		r.spans[len(r.spans)-2].Keys = slices.Clone(r.keys[first:])
		r.keys = r.keys[:first]
	}
	return r.compound(parts[0], parts[1:]...)
}

// afterDot reports whether the term to read is the right operand of a dict's dot.
func (r *Reader) afterDot() bool {
	if !r.Syntax.Dicts || len(r.frames) == 0 {
		return false
	}
	f := &r.frames[len(r.frames)-1]
	return f.kind == inInfix && r.pending[f.base].Name == "."
}
