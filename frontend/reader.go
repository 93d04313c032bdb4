package frontend

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxNesting is how many brackets may be open at once. It leaves room for terms
// a million deep, and refuses runaway input within some tens of megabytes.
// Lists and chains of operators may have any length.
const MaxNesting = 2_000_000

// The codes of a SyntaxError that report a limit, not a mistake.
const (
	CodeTooDeep  = "nesting_too_deep"
	CodeTooLarge = "term_too_large"
)

// SyntaxError is the first mistake in a clause.
type SyntaxError struct {
	Pos     Pos
	Code    string // names the mistake in syntax_error/1, as SWI-Prolog does where it can
	Arg     string // unless empty, the error term is syntax_error(Code(Arg))
	Message string
}

// Error returns the position and the message.
func (e *SyntaxError) Error() string {
	return fmt.Sprintf("%d:%d: syntax error: %s", e.Pos.Line, e.Pos.Col, e.Message)
}

// Variable describes one variable of a clause.
type Variable struct {
	Name  string // "_" for an anonymous one
	Pos   Pos    // of the first occurrence
	Count int    // of occurrences
}

// Clause is a term that was read, with what the text says about it.
type Clause struct {
	Term     *Term
	Vars     []Variable // by number, which is the order of first occurrence
	Comments []Comment  // before and inside the clause, if the Reader keeps them
	Span     *Span      // of the term, if the Reader keeps spans
	Start    Pos        // of the first token
	End      Pos        // just after the full stop
	Offset   int        // of the first token: bytes into a string, or characters read from a RuneSource

	Quotations  []Quotation // innermost first
	DotOperator bool        // it has A.B
	DotFunctor  bool        // it has '.'(A, B)
}

// Singletons returns the variables to warn about: those that occur once,
// unless their name starts with an underscore and no lower-case letter follows.
func (c *Clause) Singletons() []Variable {
	var singletons []Variable
	for _, v := range c.Vars {
		if v.Count != 1 {
			continue
		}
		if rest, marked := strings.CutPrefix(v.Name, "_"); marked {
			if second, _ := utf8.DecodeRuneInString(rest); !unicode.IsLower(second) {
				continue
			}
		}
		singletons = append(singletons, v)
	}
	return singletons
}

// Reader reads clauses one by one. Its exported fields may be changed between
// clauses. It is for one goroutine at a time.
type Reader struct {
	Syntax       Syntax
	Ops          *Ops
	KeepComments bool
	KeepSpans    bool
	EndOptional  bool // the end of the text may stand for the last full stop
	MaxBytes     int  // unless 0, a clause whose tree needs more memory is refused

	lexer
	tok, ahead token // the next token and, if hasAhead, the one after it
	hasAhead   bool
	passed     int // the offset after the last token that was consumed
	parser
}

// NewReader returns a reader of text, which must be UTF-8: see Decode.
// The names in its trees may share memory with text.
func NewReader(text string, syntax Syntax, ops *Ops) *Reader {
	r := &Reader{Syntax: syntax, Ops: ops}
	r.ResetText(text)
	return r
}

// ResetText makes the reader go on at the start of another text.
func (r *Reader) ResetText(text string) { r.input = input{text: text, pos: Pos{1, 1}} }

// ResetSource makes the reader go on from source, whose next character is at pos.
// The zero Reader is ready for it once Syntax and Ops are set.
func (r *Reader) ResetSource(source RuneSource, pos Pos) { r.input = input{source: source, pos: pos} }

// Position returns the place of the next character.
func (r *Reader) Position() Pos { return r.pos }

// Offset returns how much has been consumed, in the units of Clause.Offset.
func (r *Reader) Offset() int { return r.offset }

// Read returns the next clause and consumes nothing after its full stop. At the
// end of the text the error is io.EOF, and the clause has only positions and
// comments. Any other error is a *SyntaxError, after which reading goes on with
// the next clause.
func (r *Reader) Read() (Clause, error) {
	r.begin()
	clause := Clause{Start: r.tok.pos, Offset: r.tok.offset}
	if r.tok.kind == tokenEOF && r.err == nil {
		clause.End, clause.Comments = r.pos, r.comments
		return clause, io.EOF
	}
	term := r.parse()
	if r.err != nil {
		if r.source == nil && !r.EndOptional && !r.hasAhead && r.tok.kind > tokenEnd {
			r.blameRunawayQuote(r.tok.offset)
		}
		r.skipClause()
		clause.End, clause.Comments = r.pos, r.comments
		return clause, r.err
	}
	clause.Term, clause.Vars, clause.Comments, clause.End = term, r.vars, r.comments, r.pos
	clause.Quotations, clause.DotOperator, clause.DotFunctor = r.quotations, r.dotOperator, r.dotFunctor
	if r.KeepSpans {
		clause.Span = r.spans[0]
	}
	return clause, nil
}

func (r *Reader) begin() {
	r.syntax, r.keepComments, r.maxToken = &r.Syntax, r.KeepComments, r.MaxBytes
	r.err, r.lostEnd, r.hasAhead, r.comments = nil, false, false, nil
	r.runaway.quote, r.openQuotations = 0, 0
	r.parser.reset()
	r.scan(&r.tok)
}

// advance moves to the next token, but never past the end of the clause.
func (r *Reader) advance() {
	r.passed = r.tok.end
	switch {
	case r.hasAhead:
		r.tok, r.hasAhead = r.ahead, false
	case r.tok.kind > tokenEnd:
		r.scan(&r.tok)
	}
}

// lookAhead returns the token after r.tok, which must not end the clause.
func (r *Reader) lookAhead() *token {
	if !r.hasAhead {
		r.scan(&r.ahead)
		r.hasAhead = true
	}
	return &r.ahead
}

func (r *Reader) skipClause() {
	for r.tok.kind > tokenEnd && !r.lostEnd {
		r.advance()
	}
}

// ParseTerm reads the first term of text, whose full stop is optional.
func ParseTerm(text string, syntax Syntax, ops *Ops) (Clause, error) {
	r := NewReader(text, syntax, ops)
	r.EndOptional = true
	return r.Read()
}

// ReadToken returns the next token, for programs that do their own parsing. It is
// an atom, a number, a String for quoted text, or a Var that has only a name.
// The mark is the quote or punctuation character, '.' for a full stop, or else 0.
// The errors are those of Read.
func (r *Reader) ReadToken() (term *Term, mark byte, err error) {
	r.Syntax.Quotations = false // they are no tokens
	r.begin()
	t := &r.tok
	term = &Term{Kind: Atom, Pos: t.pos, Name: t.text}
	switch {
	case r.err != nil:
		return nil, 0, r.err
	case t.kind == tokenEOF:
		return nil, 0, io.EOF
	case t.kind == tokenEnd:
		term.Name, t.char = ".", '.'
	case t.kind == tokenPunct:
		term.Name = string(rune(t.char))
	case t.kind == tokenVar:
		term.Kind = Var
	case t.kind == tokenText:
		term.Kind = String
	case t.kind == tokenNumber:
		*term = t.number()
	}
	return term, t.char, nil
}
