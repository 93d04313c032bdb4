package frontend

import (
	"fmt"
	"math/big"
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEOF tokenKind = iota
	tokenEnd           // the full stop
	tokenName
	tokenVar
	tokenNumber
	tokenText           // in double or back quotes
	tokenPunct          // one of ()[]{},|
	tokenQuotationStart // {|
	tokenQuotationText  // ||Text|}
	tokenError          // lexer.err says why
)

type token struct {
	kind    tokenKind
	char    byte // the punctuation mark, or the quote around a name or text
	spaced  bool // layout comes before it
	functor bool // an opening parenthesis follows at once
	numKind Kind
	pos     Pos
	offset  int
	end     int // the offset after it
	text    string
	integer int64
	float   float64
	big     *big.Rat
}

func (t *token) isPunct(c byte) bool { return t.kind == tokenPunct && t.char == c }

// Comment is a block comment, or a run of line comments, with its delimiters.
type Comment struct {
	Pos    Pos
	Offset int // as Clause.Offset
	Text   string
}

// lexer splits text into tokens. It always makes progress, also on an error.
type lexer struct {
	input
	syntax         *Syntax
	buf            []byte
	err            *SyntaxError // the clause's first error
	lostEnd        bool         // an unclosed quote swallowed the clause's full stop
	runaway        runawayQuote
	maxToken       int // the most bytes in buf, or 0
	openQuotations int // the quasi quotations whose text is still to come
	keepComments   bool
	comments       []Comment
	commentLine    int32 // the line after the last line comment
}

// peek returns the next character, converted.
func (l *lexer) peek() rune {
	c := l.raw()
	if l.syntax.CharConversion != nil {
		return l.convert(c)
	}
	return c
}

func (l *lexer) peekAt(ahead int) rune { return l.convert(l.rawAt(ahead)) }

func (l *lexer) convert(c rune) rune {
	if to, ok := l.syntax.CharConversion[c]; ok {
		return to
	}
	return c
}

// take consumes the next character and adds c to the token's text.
func (l *lexer) take(c rune) {
	l.add(c)
	l.skip()
}

func (l *lexer) add(c rune) {
	if l.maxToken > 0 && len(l.buf) >= l.maxToken {
		l.fail(l.pos, CodeTooLarge, "the term is too large for the memory limit")
		return
	}
	l.buf = utf8.AppendRune(l.buf, c)
}

// fail records an error, unless the clause has one already.
func (l *lexer) fail(pos Pos, code, message string) {
	if l.err == nil {
		l.err = &SyntaxError{Pos: pos, Code: code, Message: message}
	}
}

// failWith is fail for the codes that have an argument.
func (l *lexer) failWith(pos Pos, code, arg, message string) {
	if l.err == nil {
		l.err = &SyntaxError{Pos: pos, Code: code, Arg: arg, Message: message}
	}
}

// scan reads the next token into t.
func (l *lexer) scan(t *token) {
	before := l.err
	if l.scanPlainPunct(t) {
		return
	}
	spaced := l.skipLayout()
	*t = token{spaced: spaced, pos: l.pos, offset: l.offset}
	l.buf = l.buf[:0]
	c := l.peek()
	switch class := l.syntax.Class(c); class {
	case ClassLower, ClassUpper:
		l.scanWord(t, c, class)
	case ClassDigit:
		l.scanNumber(t)
	case ClassSymbol:
		l.scanSymbols(t, c)
	case ClassSolo:
		l.skip()
		t.kind, t.text = tokenName, string(c)
	case ClassPunct:
		l.skip()
		t.kind, t.char = tokenPunct, byte(c)
		if c == '\'' || c == '"' || c == '`' {
			l.scanQuoted(t, c)
		} else if (c == '{' || c == '|') && l.syntax.Quotations {
			l.scanQuotationMark(t)
		}
	default:
		if l.atScriptDigit() {
			l.scanScriptNumber(t)
		} else if c != EOF {
			l.illegalCharacter(c)
			t.kind = tokenError
		}
	}
	t.end = l.offset
	switch {
	case t.kind <= tokenEnd:
	case l.err != before:
		t.kind = tokenError
	case t.kind == tokenName || t.kind == tokenVar || t.char == ']' || t.char == '}':
		t.functor = l.peek() == '('
	}
}

// scanPlainPunct is the quick way for the commonest tokens, in a string.
func (l *lexer) scanPlainPunct(t *token) bool {
	if l.offset >= len(l.text) || l.syntax.CharConversion != nil {
		return false
	}
	c := l.text[l.offset]
	if c != ',' && c != '(' && c != ')' && c != '[' {
		return false
	}
	*t = token{kind: tokenPunct, char: c, pos: l.pos, offset: l.offset, end: l.offset + 1}
	l.offset++
	l.pos.Col++
	return true
}

func (l *lexer) illegalCharacter(c rune) {
	message := fmt.Sprintf("illegal character %U", c)
	if isTypographicQuote(c) {
		plain := '"'
		if c < '“' {
			plain = '\''
		}
		message = fmt.Sprintf("typographic quote %c (%U): use the plain quote %c", c, c, plain)
	}
	l.fail(l.pos, "illegal_character", message)
	l.skip()
}

func (l *lexer) scanWord(t *token, first rune, class CharClass) {
	t.kind = tokenName
	if class == ClassUpper && (first == '_' || !l.syntax.VarPrefix) {
		t.kind = tokenVar
	}
	if l.source == nil && l.syntax.CharConversion == nil {
		end := l.offset
		for end < len(l.text) && l.text[end] < utf8.RuneSelf && asciiClasses[l.text[end]] >= '0'+byte(ClassDigit) {
			end++
		}
		if end == len(l.text) || l.text[end] < utf8.RuneSelf {
			t.text = l.text[l.offset:end]
			l.pos.Col += int32(end - l.offset)
			l.offset = end
			return
		}
	}
	for c := first; l.syntax.Class(c).Alphanumeric(); c = l.peek() {
		l.take(c)
	}
	t.text = string(l.buf)
}

func (l *lexer) scanSymbols(t *token, first rune) {
	l.take(first)
	c := l.peek()
	if first == '.' && (c == EOF || c == '%' || l.syntax.Class(c) == ClassLayout) {
		t.kind = tokenEnd
		return
	}
	for ; l.syntax.Class(c) == ClassSymbol; c = l.peek() {
		l.take(c)
	}
	t.kind, t.text = tokenName, string(l.buf)
}

// skipLayout passes layout and comments, and reports whether there were any.
func (l *lexer) skipLayout() bool {
	start := l.offset
	for {
		switch c := l.peek(); {
		case c == '%':
			l.lineComment()
		case c == '/' && l.peekAt(1) == '*':
			l.blockComment()
		case c == ' ' || c == '\n' || l.syntax.Class(c) == ClassLayout:
			l.skip()
		default:
			return l.offset != start
		}
	}
}

func (l *lexer) lineComment() {
	pos, offset := l.pos, l.offset
	l.buf = l.buf[:0]
	for c := l.raw(); c != '\n' && c != EOF && (c != '\r' || !l.syntax.ControlLayout && l.rawAt(1) == '\n'); c = l.raw() {
		l.passComment(c)
	}
	if !l.keepComments {
		return
	}
	// Runs are capped so that joining them stays linear in the text.
	const longestRun = 1 << 16
	if last := len(l.comments) - 1; last >= 0 && pos.Col == 1 && pos.Line == l.commentLine && len(l.comments[last].Text) < longestRun {
		l.comments[last].Text += "\n" + string(l.buf)
	} else {
		l.comments = append(l.comments, Comment{pos, offset, string(l.buf)})
	}
	l.commentLine = pos.Line + 1
}

func (l *lexer) passComment(c rune) {
	if l.keepComments {
		l.add(c)
	}
	l.skip()
}

func (l *lexer) blockComment() {
	pos, offset, hint := l.pos, l.offset, ""
	l.buf = l.buf[:0]
	l.passComment('/')
	l.passComment('*')
	// One character may end a bracket and begin the next, so "a/*/b" leaves the depth as it was.
	for depth, last := 1, rune(0); depth > 0; {
		c := l.peek()
		switch {
		case c == EOF:
			l.fail(pos, "end_of_file_in_block_comment", "this comment is never closed with */"+hint)
			return
		case last == '/' && c == '*' && l.syntax.NestedComments:
			depth, hint = depth+1, " (each /* inside it needs its own)"
		case last == '*' && c == '/':
			depth--
		}
		l.passComment(c)
		last = c
	}
	if l.keepComments {
		l.comments = append(l.comments, Comment{pos, offset, string(l.buf)})
		l.commentLine = 0
	}
}

// describe names a token for an error message.
func (t *token) describe() string {
	switch t.kind {
	case tokenEOF:
		return "end of file"
	case tokenEnd:
		return "end of clause"
	case tokenNumber:
		return "a number"
	case tokenText:
		return "quoted text"
	case tokenQuotationStart, tokenQuotationText:
		return "a quasi quotation"
	case tokenPunct:
		return `"` + string(rune(t.char)) + `"`
	case tokenVar:
		return "variable " + shorten(t.text)
	}
	if t.char != 0 {
		return QuoteAtom(shorten(t.text))
	}
	return `"` + shorten(t.text) + `"`
}

func shorten(text string) string {
	const most = 40
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "..."
}
