package sgml

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Entities may expand to expansionBase bytes, and expansionRatio more for each byte read.
// A reference costs referenceCost too, so that empty entities cannot take long.
const (
	expansionBase  = 8 << 20
	expansionRatio = 10
	referenceCost  = 20
	maxEntityDepth = 40
)

// xmlSource has encoding/xml make the tokens of XML and SGML. It stands between
// the input and that decoder to do what the decoder does not: expand declared
// entities, make spaces of the line ends in a value, and mend small faults.
type xmlSource struct {
	p       *parser
	decoder *xml.Decoder

	state      lexicalState
	quote      byte
	quoteDepth int         // how many entities were open at the quote
	expanding  []expansion // innermost last
	ready      []byte      // goes to the decoder as it is
	markup     place       // of the last "<"
	tokenStart int         // the input's total when the token began
}

type lexicalState uint8

const (
	inText lexicalState = iota
	afterAngle
	inTag
	beforeValue
	inValue
	inBareValue
	inInstruction
	inDeclaration // or a comment, or a CDATA section
)

type expansion struct {
	name string
	rest []byte
}

func newXMLSource(p *parser) *xmlSource {
	s := &xmlSource{p: p}
	s.decoder = xml.NewDecoder(s)
	s.decoder.Strict = false
	s.decoder.CharsetReader = func(string, io.Reader) (io.Reader, error) { return s, nil }
	return s
}

func (s *xmlSource) token() event {
	p := s.p
	e := event{from: p.in.at}
	s.tokenStart = p.in.total
	token, err := s.decoder.RawToken()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		p.refuse(strings.Replace(syntax.Msg, "invalid UTF-8", "invalid UTF-8; name the encoding in the XML declaration", 1))
	} else if err != nil && err != io.EOF {
		p.refuse(err.Error())
	}
	e.to = p.in.at
	if _, isText := token.(xml.CharData); !isText || s.state == inDeclaration {
		e.from, e.verbatim = s.markup, true
		s.state = inText
	}
	switch t := token.(type) {
	case xml.StartElement:
		e.kind, e.name = beginEvent, s.name(t.Name)
		e.attributes = make([]attribute, len(t.Attr))
		for i, a := range t.Attr {
			e.attributes[i] = attribute{name: s.name(a.Name), value: a.Value}
		}
	case xml.EndElement:
		e.kind, e.name = endEvent, s.name(t.Name)
	case xml.CharData:
		e.kind, e.text = textEvent, string(t)
	case xml.Comment:
		e.kind, e.text = commentEvent, string(t)
	case xml.Directive:
		e.kind, e.text = declarationEvent, string(t)
	case xml.ProcInst:
		e.kind, e.text = instructionEvent, strings.TrimSuffix(t.Target+" "+string(t.Inst), " ")
	default:
		e.from = e.to
	}
	return e
}

func (s *xmlSource) name(n xml.Name) name {
	text := n.Local
	if n.Space != "" {
		text = n.Space + ":" + text
	}
	if !s.p.isXML() {
		text = strings.ToLower(text)
	}
	return name{text: text}
}

// Read is never called: the decoder prefers ReadByte.
func (s *xmlSource) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

// ahead returns what follows, at least up to the next ">" or the end of an entity.
func (s *xmlSource) ahead() []byte {
	if n := len(s.expanding); n > 0 {
		return s.expanding[n-1].rest
	}
	return s.p.in.piece
}

func (s *xmlSource) skip(n int) {
	if last := len(s.expanding) - 1; last >= 0 {
		s.expanding[last].rest = s.expanding[last].rest[n:]
	} else {
		s.p.in.skip(n)
	}
}

// fill makes more text follow, or reports that there is none.
func (s *xmlSource) fill() bool {
	for n := len(s.expanding); n > 0; n-- {
		if len(s.expanding[n-1].rest) > 0 {
			return true
		}
		s.expanding = s.expanding[:n-1]
	}
	if in := &s.p.in; len(in.piece) == 0 {
		in.piece = in.decoded(in.read(s.p.m, '>', s.p.room()-(in.total-s.tokenStart)), !s.p.isXML())
	}
	return len(s.p.in.piece) > 0
}

// notable marks the bytes that can change the state, or be changed.
var notable = [256]bool{'<': true, '>': true, '&': true, '"': true, '\'': true, '=': true, '\t': true, '\n': true, '\r': true}

func (s *xmlSource) ReadByte() (byte, error) {
	for len(s.ready) == 0 {
		if !s.fill() {
			return 0, io.EOF
		}
		ahead, n := s.ahead(), 0
		if s.state != afterAngle && s.state != beforeValue && s.state != inBareValue {
			for n < len(ahead) && !notable[ahead[n]] {
				n++
			}
		}
		if n > 0 {
			s.ready = ahead[:n]
			s.skip(n)
		} else {
			s.step(ahead)
		}
	}
	b := s.ready[0]
	s.ready = s.ready[1:]
	return b, nil
}

// replace passes n bytes, and gives the decoder text in their place.
func (s *xmlSource) replace(n int, text string) {
	s.skip(n)
	s.ready = []byte(text)
}

func isSpace(b byte) bool { return b == ' ' || b == '\t' || b == '\n' || b == '\r' }

// step deals with the first byte ahead.
func (s *xmlSource) step(ahead []byte) {
	p, b := s.p, ahead[0]
	switch s.state {
	case inText:
		switch {
		case b == '&':
			s.reference(ahead)
			return
		case b == '<' && !startsMarkup(ahead[1:]):
			s.complain(`"<" starts no tag; write &lt;`)
			s.replace(1, "&lt;")
			return
		case b == '<':
			s.state, s.markup = afterAngle, p.in.at
		case b == '\r' && (p.space == strictSpace || len(s.expanding) > 0):
			s.replace(1, "&#13;")
			return
		}
	case afterAngle:
		switch b {
		case '!':
			s.state = inDeclaration
		case '?':
			s.state = inInstruction
		default:
			s.state = inTag
		}
	case inTag:
		if b == '=' {
			s.state = beforeValue
		}
	case beforeValue:
		if b == '"' || b == '\'' {
			s.state, s.quote, s.quoteDepth = inValue, b, len(s.expanding)
		} else if !isSpace(b) {
			s.complain("the value of an attribute has no quotes")
			s.state, s.quote, s.quoteDepth = inBareValue, '"', len(s.expanding)
			s.replace(0, `"`)
			return
		}
	case inValue, inBareValue:
		if s.stepInValue(ahead) {
			return
		}
	case inInstruction:
		if b == '>' && !p.isXML() {
			s.replace(1, "?>")
			return
		}
	}
	s.ready = ahead[:1]
	s.skip(1)
}

// stepInValue reports whether it has replaced the first byte ahead.
func (s *xmlSource) stepInValue(ahead []byte) bool {
	b, outermost := ahead[0], len(s.expanding) <= s.quoteDepth
	switch {
	case s.state == inBareValue && outermost && (isSpace(b) || b == '>' || bytes.HasPrefix(ahead, []byte("/>"))):
		s.state = inTag
		s.replace(0, `"`)
	case s.state == inValue && outermost && b == s.quote:
		s.state = inTag
		return false
	case b == '&':
		s.reference(ahead)
	case b == s.quote || b == '<':
		s.replace(1, characterReference(rune(b)))
	case bytes.HasPrefix(ahead, []byte("\r\n")):
		s.replace(2, " ")
	case isSpace(b):
		s.replace(1, " ")
	default:
		return false
	}
	return true
}

func startsMarkup(text []byte) bool {
	c, _ := utf8.DecodeRune(text)
	return len(text) == 0 || c == '/' || c == '!' || c == '?' || isNameStart(c)
}

// complain reports what XML forbids and SGML allows.
func (s *xmlSource) complain(message string) {
	if s.p.isXML() {
		s.p.report(warning, s.p.in.at, message)
	}
}

var predefined = []string{"amp", "lt", "gt", "quot", "apos"}

// reference deals with the "&" ahead. One that cannot be expanded is reported, and stays in the text.
func (s *xmlSource) reference(ahead []byte) {
	p := s.p
	length := 1
	for length < len(ahead) && (ahead[length] == '#' || ahead[length] >= utf8.RuneSelf || isNameChar(rune(ahead[length]))) {
		length++
	}
	name := string(ahead[1:length])
	terminated := length < len(ahead) && ahead[length] == ';'
	if terminated {
		length++
	}
	c, isCharacter := referencedCharacter(name)
	declared, isDeclared := p.dtd.entity(name, p.knowsHTMLEntities())
	switch {
	case name == "" || !terminated && p.isXML():
		s.complain(`"&" starts no reference; write &amp;`)
	case isCharacter:
		s.replace(length, characterReference(c))
		return
	case slices.Contains(predefined, name):
		s.replace(length, "&"+name+";")
		return
	case !isDeclared:
		p.report(failure, p.in.at, "entity "+strconv.Quote(name)+" does not exist")
	case declared.external:
		p.report(failure, p.in.at, "entity "+strconv.Quote(name)+" is external, and those are never read")
	default:
		p.expand(len(declared.text))
		if len(s.expanding) == maxEntityDepth || slices.ContainsFunc(s.expanding, func(e expansion) bool { return e.name == name }) {
			p.refuse("entity " + strconv.Quote(name) + " refers to itself, or entities are nested too deeply")
		}
		if declared.literal {
			s.replace(length, escaped(declared.text, "<>&\"'\t\n\r", utf8.MaxRune))
		} else {
			s.skip(length)
			s.expanding = append(s.expanding, expansion{name, []byte(declared.text)})
		}
		return
	}
	s.replace(1, "&amp;")
}

// referencedCharacter takes a name such as #160 or #xA0.
func referencedCharacter(name string) (rune, bool) {
	digits, ok := strings.CutPrefix(name, "#")
	if !ok {
		return 0, false
	}
	base := 10
	if strings.HasPrefix(digits, "x") || strings.HasPrefix(digits, "X") {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	return rune(code), err == nil && isXMLChar(rune(code))
}
