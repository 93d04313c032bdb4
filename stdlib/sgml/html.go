package sgml

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
)

// What the HTML standard says of its elements and attributes.
var (
	voidElements = strings.Fields("area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr")
	// rawElements hold text in which nothing is markup.
	rawElements = strings.Fields("script style xmp iframe noembed noframes plaintext")
	// preformatted elements lose a line end after their tag.
	preformatted = strings.Fields("pre listing textarea")
	// textless elements hold only other elements.
	textless = strings.Fields("html head table thead tbody tfoot tr colgroup ul ol dl select optgroup frameset")
	// impliable elements are made by the parser where their tags are left out.
	impliable = strings.Fields("html head body tbody tr colgroup")
	// formatting elements are opened again in each block until they are closed.
	formatting        = strings.Fields("b big code em font i nobr s small strike strong tt u")
	booleanAttributes = strings.Fields(`async autofocus autoplay checked compact controls declare default defer disabled
		formnovalidate hidden ismap itemscope loop multiple muted nohref noresize noshade novalidate nowrap open readonly required reversed selected`)
)

const (
	// written is an attribute that tells an element in the text from one that the parser has implied.
	// Its value has the names of the other attributes in their order, where the parser would sort them.
	written = "pl2go-written"
	// nodeBytes is about what a node takes in the parser's tree and as two events.
	nodeBytes = 200
	// charsetWindow is how far into a page its encoding is looked for. Many pages miss the standard's 1,024 bytes.
	charsetWindow = 8 << 10
)

// htmlSource has x/net/html parse a whole page, and then gives out the tree as tokens.
type htmlSource struct {
	p *parser
	// node is the next to begin, or with leaving the next to end.
	node, root *html.Node
	leaving    bool
	hasDoctype bool
}

// newHTMLSource reads the rest of the input, after start.
func newHTMLSource(p *parser, start []byte) *htmlSource {
	text := slices.Clone(start)
	text = append(text, p.in.read(p.m, stream.EOF, p.room())...)
	if name := firstMatch(metaCharset, text[:min(len(text), charsetWindow)]); name != "" && p.encoding == "" && p.in.decoder == nil {
		p.in.setEncoding(name) // as in a browser, an unknown name counts for nothing
	}
	p.in.piece = p.in.decoded(text, true)
	page := prepare(p.in.piece)
	p.in.skip(len(p.in.piece))
	p.m.Afford(int64(page.nodes) * nodeBytes)

	reader := &pollingReader{m: p.m, text: page.text}
	root, err := page.parse(reader)
	engine.Rethrow(reader.stopped)
	if err != nil {
		panic(p.m.ErrorWith(p.m.Term("resource_error", p.m.Atom("html_nesting")), p.m.Atom(err.Error())))
	}
	return &htmlSource{p: p, root: root, node: root.FirstChild, hasDoctype: page.hasDoctype}
}

// pollingReader lets signals and time limits through. It must not panic, as the parser would swallow that.
type pollingReader struct {
	m       *machine
	text    []byte
	stopped error
}

func (r *pollingReader) Read(buffer []byte) (int, error) {
	const portion = 4 << 10
	if r.stopped == nil {
		r.stopped = r.m.Protect(r.m.Poll)
	}
	if r.stopped != nil || len(r.text) == 0 {
		return 0, io.EOF
	}
	n := copy(buffer, r.text[:min(len(r.text), portion)])
	r.text = r.text[n:]
	return n, nil
}

// page is HTML that has been made ready for the parser.
type page struct {
	text                []byte
	firstTag            string
	isWhole, hasDoctype bool
	// nodes is about the most that the tree can have.
	nodes int
}

// prepare rewrites the tags of which the parser's tree would not tell what SWI-Prolog's does.
func prepare(text []byte) *page {
	p := &page{text: make([]byte, 0, len(text)+len(text)/16)}
	var open unclosed
	afterBody := false
	for z := html.NewTokenizer(bytes.NewReader(text)); ; p.nodes++ {
		kind := z.Next()
		start := len(p.text)
		p.text = append(p.text, z.Raw()...)
		switch kind {
		case html.ErrorToken:
			return p
		case html.DoctypeToken:
			p.isWhole, p.hasDoctype = true, true
		case html.TextToken:
			if afterBody && isBlank(string(p.text[start:])) {
				p.text = p.text[:start] // the parser would add it to the body
			}
			p.nodes += open.count
		case html.EndTagToken:
			tag := z.Token().Data
			afterBody = tag == "body" || tag == "html"
			open.close(tag)
		case html.StartTagToken, html.SelfClosingTagToken:
			if kind == html.SelfClosingTagToken {
				z.NextIsNotRawText()
			}
			token := z.Token()
			p.startTag(token, start)
			p.nodes += open.count
			open.add(token)
			afterBody = false
		}
	}
}

// startTag rewrites the tag at the end of the text, if need be.
func (p *page) startTag(token html.Token, start int) {
	tag, changed := token.Data, false
	if p.firstTag == "" {
		p.firstTag = tag
	}
	p.isWhole = p.isWhole || tag == "html" || tag == "head" || tag == "body" || tag == "frameset"
	for i, a := range token.Attr {
		if a.Val == "" && slices.Contains(booleanAttributes, a.Key) && !bytes.Contains(bytes.ToLower(p.text[start:]), []byte(a.Key+"=")) {
			token.Attr[i].Val, changed = a.Key, true
		}
	}
	if slices.Contains(impliable, tag) {
		token.Attr, changed = append(token.Attr, html.Attribute{Key: written}), true
	} else if (tag == "a" || slices.Contains(formatting, tag)) && !slices.IsSortedFunc(token.Attr, byKey) {
		var order strings.Builder
		for _, a := range token.Attr {
			order.WriteString(a.Key + " ")
		}
		token.Attr, changed = append(token.Attr, html.Attribute{Key: written, Val: order.String()}), true
	}
	end := ""
	if token.Type == html.SelfClosingTagToken && !slices.Contains(voidElements, tag) {
		token.Type, end, changed = html.StartTagToken, "</"+tag+">", true
	}
	if changed {
		p.text = append(p.text[:start], token.String()+end...)
	}
}

func byKey(a, b html.Attribute) int { return strings.Compare(a.Key, b.Key) }

// unclosed counts the formatting elements that the parser may open again: of equal ones, three.
type unclosed struct {
	byTag   map[string][]string
	repeats map[string]int
	count   int
}

const (
	maxEqualFormatting = 3
	maxHTMLDepth       = 512
)

func (u *unclosed) add(token html.Token) {
	if token.Type != html.StartTagToken || !slices.Contains(formatting, token.Data) || u.count == maxHTMLDepth {
		return
	}
	if u.byTag == nil {
		u.byTag, u.repeats = map[string][]string{}, map[string]int{}
	}
	if text := token.String(); u.repeats[text] < maxEqualFormatting {
		u.byTag[token.Data] = append(u.byTag[token.Data], text)
		u.repeats[text]++
		u.count++
	}
}

func (u *unclosed) close(tag string) {
	if open := u.byTag[tag]; len(open) > 0 {
		u.repeats[open[len(open)-1]]--
		u.byTag[tag] = open[:len(open)-1]
		u.count--
	}
}

// parse takes a part of a page to be inside the element that its first tag needs.
func (p *page) parse(text io.Reader) (*html.Node, error) {
	noScripts := html.ParseOptionEnableScripting(false)
	if p.isWhole {
		return html.ParseWithOptions(text, noScripts)
	}
	around := "<body>"
	switch p.firstTag {
	case "td", "th":
		around = "<tr>"
	case "tr":
		around = "<tbody>"
	case "tbody", "thead", "tfoot", "caption", "colgroup", "col":
		around = "<table>"
	}
	z := html.NewTokenizer(strings.NewReader(around))
	z.Next()
	tag := z.Token()
	nodes, err := html.ParseFragmentWithOptions(text, &html.Node{Type: html.ElementNode, Data: tag.Data, DataAtom: tag.DataAtom}, noScripts)
	root := &html.Node{Type: html.DocumentNode}
	for _, node := range nodes {
		root.AppendChild(node)
	}
	return root, err
}

func (s *htmlSource) token() event {
	e := event{from: s.p.in.at, to: s.p.in.at}
	for s.node != nil && e.kind == noEvent {
		node, leaving := s.node, s.leaving
		s.advance()
		switch {
		case node.Type == html.ElementNode && s.isImplied(node):
		case node.Type == html.ElementNode && leaving:
			e.kind, e.name = endEvent, name{text: strings.ToLower(node.Data)}
		case node.Type == html.ElementNode:
			e.kind, e.name, e.attributes = beginEvent, name{text: strings.ToLower(node.Data)}, attributesOf(node)
		case node.Type == html.TextNode:
			e.kind, e.text = textEvent, node.Data
		case node.Type == html.CommentNode && strings.HasPrefix(node.Data, "?"):
			e.kind, e.text = instructionEvent, node.Data[1:]
		case node.Type == html.CommentNode:
			e.kind, e.text = commentEvent, node.Data
		case node.Type == html.DoctypeNode:
			e.kind, e.text = declarationEvent, "DOCTYPE "+node.Data
		}
	}
	return e
}

func (s *htmlSource) advance() {
	switch node := s.node; {
	case !s.leaving && node.FirstChild != nil:
		s.node = node.FirstChild
	case !s.leaving && node.Type == html.ElementNode:
		s.leaving = true
	case node.NextSibling != nil:
		s.node, s.leaving = node.NextSibling, false
	case node.Parent == s.root:
		s.node = nil
	default:
		s.node, s.leaving = node.Parent, true
	}
}

func (s *htmlSource) isImplied(node *html.Node) bool {
	if node.Namespace != "" || !slices.Contains(impliable, node.Data) || node.Data == "html" && s.hasDoctype {
		return false
	}
	return !slices.ContainsFunc(node.Attr, func(a html.Attribute) bool { return a.Key == written })
}

func attributesOf(node *html.Node) []attribute {
	attributes := make([]attribute, 0, len(node.Attr))
	var order []string
	for _, a := range node.Attr {
		if a.Namespace != "" {
			a.Key = a.Namespace + ":" + a.Key
		}
		if a.Key == written {
			order = strings.Fields(a.Val)
		} else {
			attributes = append(attributes, attribute{name: name{text: strings.ToLower(a.Key)}, value: a.Val})
		}
	}
	if len(order) > 0 {
		rank := make(map[string]int, len(order))
		for i, key := range order {
			rank[key] = i
		}
		slices.SortStableFunc(attributes, func(a, b attribute) int { return rank[a.name.text] - rank[b.name.text] })
	}
	return attributes
}

// htmlEntity returns the text of one of HTML's named characters.
func htmlEntity(name string) (string, bool) {
	text := html.UnescapeString("&" + name + ";")
	return text, !strings.HasPrefix(name, "#") && (text == ";" || !strings.HasSuffix(text, ";")) // else at most a prefix of the name was one
}
