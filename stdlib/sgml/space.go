package sgml

import (
	"slices"
	"strings"
)

// spaceMode says what becomes of the white space in text.
type spaceMode uint8

const (
	sgmlSpace spaceMode = iota
	defaultSpace
	removeSpace
	preserveSpace
	strictSpace
)

var spaceModes = []string{"sgml", "default", "remove", "preserve", "strict"}

const whiteSpace = " \t\r\n"

func isBlank(text string) bool { return strings.TrimLeft(text, whiteSpace) == "" }

// flushText queues the text that has been gathered. With last, its element ends here.
func (p *parser) flushText(last bool) {
	if p.text.Len() == 0 {
		return
	}
	text, parent := p.text.String(), p.innermost()
	p.text.Reset()
	blank := isBlank(text)
	switch {
	case blank && (parent == nil || !p.textVerbatim && !p.keepsBlankIn(parent)):
		return
	case parent == nil:
		if p.isXML() {
			p.report(warning, p.textFrom, "text is not allowed outside an element")
		}
		text = spaced(text, p.space, false, last)
	default:
		first := !parent.hasContent && !(p.readsHTML && slices.Contains(preformatted, parent.name.text))
		text, parent.hasContent = spaced(text, parent.space, first, last), true
		if p.learnsDTD && !blank {
			p.dtd.learn(parent, textWord, nil)
		}
	}
	if text != "" {
		p.queue = append(p.queue, event{kind: textEvent, text: text, from: p.textFrom, to: p.textTo})
	}
}

// keepsBlankIn reports whether text of white space alone is content of an element.
func (p *parser) keepsBlankIn(e *openElement) bool {
	switch {
	case p.readsHTML:
		return !slices.Contains(textless, e.name.text)
	case e.declared != nil && e.declared.isExplicit:
		return e.declared.mayHold(textWord)
	}
	return e.space >= preserveSpace
}

// spaced applies a mode to a text that may be the first or the last content of its element.
func spaced(text string, mode spaceMode, first, last bool) string {
	if mode >= preserveSpace {
		return text
	}
	if first {
		text = strings.TrimPrefix(text, "\n")
	}
	if last {
		text = strings.TrimSuffix(text, "\n")
	}
	if mode == sgmlSpace {
		return text
	}
	collapsed := make([]byte, 0, len(text))
	for i := range len(text) {
		if !isSpace(text[i]) {
			collapsed = append(collapsed, text[i])
		} else if i == 0 || !isSpace(text[i-1]) {
			collapsed = append(collapsed, ' ')
		}
	}
	if mode == removeSpace {
		return strings.Trim(string(collapsed), " ")
	}
	return string(collapsed)
}
