package sgml

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

var characterBuiltins = []engine.Builtin{
	{Spec: "xml_quote_cdata(+Text, -Quoted, +Encoding) is det",
		Doc: "Quoted has references for the <, > and & in Text, and for what ascii, iso_latin_1, utf8 or unicode lacks.",
		Det: func(m *machine, a []word) bool { return quote(m, a, "<>&") }},
	{Spec: "xml_quote_attribute(+Text, -Quoted, +Encoding) is det", Doc: "As xml_quote_cdata/3, for double quotes too.",
		Det: func(m *machine, a []word) bool { return quote(m, a, `<>&"`) }},
	{Spec: "xml_name(+Text, +Encoding) is semidet", Doc: "Text is a name in XML, and Encoding has its characters.",
		Det: func(m *machine, a []word) bool {
			highest := highestIn(m, a[1])
			text, ok := ioarg.Text(m, a[0])
			return ok && !a[0].IsCons() && isName(text) && !strings.ContainsFunc(text, func(c rune) bool { return c > highest })
		}},
	{Spec: "iri_xml_namespace(+IRI, -Namespace, -Local) is det", Doc: "Local is the longest end of IRI that is a name in XML, and Namespace the rest.",
		Det: func(m *machine, a []word) bool {
			iri := ioarg.MustText(m, a[0])
			local := iri[len(strings.TrimRightFunc(iri, isNameChar)):]
			local = strings.TrimLeftFunc(local, func(c rune) bool { return !isNameStart(c) })
			return m.Unify(a[1], m.Atom(iri[:len(iri)-len(local)])) && m.Unify(a[2], m.Atom(local))
		}},
	class("xml_basechar", "a letter that is no ideograph", func(c rune) bool {
		return isNameStart(c) && unicode.In(c, unicode.Lu, unicode.Ll, unicode.Lo, unicode.Lt, unicode.Nl) && !unicode.Is(unicode.Ideographic, c)
	}),
	class("xml_ideographic", "an ideograph", func(c rune) bool { return unicode.Is(unicode.Ideographic, c) }),
	class("xml_combining_char", "a combining mark", unicode.IsMark),
	class("xml_digit", "a digit", unicode.IsDigit),
	class("xml_extender", "an extender, such as the middle dot", func(c rune) bool { return unicode.Is(unicode.Extender, c) }),
	{Spec: "$put_markup(+Stream, +Text, +Kind, +Syntax) is det",
		Doc: "Writes Text as a name, a value, text or raw text, in the Syntax xml, html or sgml.", Det: putMarkup},
}

func class(name, what string, has func(rune) bool) engine.Builtin {
	return engine.Builtin{Spec: name + "(+Char) is semidet", Doc: "Char, or the character with that code, is " + what + ".",
		Det: func(m *machine, a []word) bool {
			c, ok := ioarg.CharOrCode(m, a[0])
			if !ok {
				panic(m.Expected("character", a[0]))
			}
			return has(c)
		}}
}

// These three follow the fifth edition of XML 1.0.

func isXMLChar(c rune) bool {
	return c >= ' ' && utf8.ValidRune(c) && c != 0xFFFE && c != 0xFFFF || c == '\t' || c == '\n' || c == '\r'
}

func isNameStart(c rune) bool {
	if c < utf8.RuneSelf {
		return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || c == ':'
	}
	return unicode.Is(nameStarts, c)
}

func isNameChar(c rune) bool {
	return isNameStart(c) || '0' <= c && c <= '9' || c == '-' || c == '.' || c == 0xB7 || 0x300 <= c && c <= 0x36F || c == 0x203F || c == 0x2040
}

var nameStarts = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0xC0, Hi: 0xD6, Stride: 1}, {Lo: 0xD8, Hi: 0xF6, Stride: 1}, {Lo: 0xF8, Hi: 0x2FF, Stride: 1},
		{Lo: 0x370, Hi: 0x37D, Stride: 1}, {Lo: 0x37F, Hi: 0x1FFF, Stride: 1}, {Lo: 0x200C, Hi: 0x200D, Stride: 1},
		{Lo: 0x2070, Hi: 0x218F, Stride: 1}, {Lo: 0x2C00, Hi: 0x2FEF, Stride: 1}, {Lo: 0x3001, Hi: 0xD7FF, Stride: 1},
		{Lo: 0xF900, Hi: 0xFDCF, Stride: 1}, {Lo: 0xFDF0, Hi: 0xFFFD, Stride: 1},
	},
	R32: []unicode.Range32{{Lo: 0x10000, Hi: 0xEFFFF, Stride: 1}},
}

func isName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return text != "" && isNameStart(first) && strings.TrimLeftFunc(text, isNameChar) == ""
}

func highestIn(m *machine, encoding word) rune {
	return [...]rune{unicode.MaxASCII, unicode.MaxLatin1, unicode.MaxRune, unicode.MaxRune}[choice(m, encoding, "encoding", "ascii", "iso_latin_1", "utf8", "unicode")]
}

func characterReference(c rune) string {
	switch c {
	case '<':
		return "&lt;"
	case '>':
		return "&gt;"
	case '&':
		return "&amp;"
	case '"':
		return "&quot;"
	case '\t', '\n', '\r':
		return "&#x" + strings.ToUpper(strconv.FormatInt(int64(c), 16)) + ";"
	}
	return "&#" + strconv.Itoa(int(c)) + ";"
}

// escaped replaces the special characters, and those above highest, by references.
func escaped(text, special string, highest rune) string {
	return escapedIf(text, func(c rune) bool { return c > highest || strings.ContainsRune(special, c) })
}

func escapedIf(text string, needs func(rune) bool) string {
	if !strings.ContainsFunc(text, needs) {
		return text
	}
	var result strings.Builder
	for _, c := range text {
		if needs(c) {
			result.WriteString(characterReference(c))
		} else {
			result.WriteRune(c)
		}
	}
	return result.String()
}

// longestReference is how many bytes one byte of text can become.
const longestReference = 6

func atomicText(m *machine, t word) string {
	if t.IsVar() || t.IsCompound() {
		panic(m.Expected("atomic", t))
	}
	if t == engine.Nil {
		return "[]"
	}
	text := ioarg.MustText(m, t)
	m.Afford(longestReference * int64(len(text)))
	return text
}

func quote(m *machine, a []word, special string) bool {
	text := atomicText(m, a[0])
	if quoted := escaped(text, special, highestIn(m, a[2])); quoted != text {
		return m.Unify(a[1], m.Atom(quoted))
	}
	return m.Unify(a[1], a[0])
}

// putMarkup refuses what would not be read back as the same kind of thing.
func putMarkup(m *machine, a []word) bool {
	out, text, kind := termio.Out(m, a[0]), atomicText(m, a[1]), m.AtomText(m.MustAtom(a[2]))
	isHTML := m.AtomText(m.MustAtom(a[3])) == "html"
	out.Acquire(m)
	encoding := out.Encoding
	out.Release()
	if strings.ContainsFunc(text, func(c rune) bool { return c == 0 || !isHTML && !isXMLChar(c) }) {
		panic(m.ErrorWith(m.Term("domain_error", m.Atom("markup_text"), a[1]), m.Atom("markup cannot hold one of its control characters")))
	}
	special := "<>&\r"
	switch kind {
	case "name":
		if isHTML && (text == "" || strings.ContainsAny(text, whiteSpace+"\f<>/=\"'")) || !isHTML && !isName(text) {
			panic(m.DomainError("xml_name", a[1]))
		}
	case "value":
		special = "<&\"\t\n\r"
		fallthrough
	case "text":
		text = escapedIf(text, func(c rune) bool { return strings.ContainsRune(special, c) || !encoding.Has(c) })
	}
	out.PutBytes(m, []byte(text))
	return true
}
