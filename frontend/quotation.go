package frontend

// Quotation is a quasi quotation, {|Syntax||Text|}. The reader leaves a variable
// in its place, for the predicate that Syntax names to bind.
type Quotation struct {
	Syntax, Result *Term
	Text           string
	Pos            Pos // of the text
	Offset         int // of the text, as Clause.Offset
}

// scanQuotationMark follows a brace or a bar. It makes one token of "{|", and one of "||Text|}".
func (l *lexer) scanQuotationMark(t *token) {
	if l.peek() != '|' {
		return
	}
	if t.char == '{' {
		l.skip()
		t.kind = tokenQuotationStart
		l.openQuotations++
		return
	}
	if l.openQuotations == 0 {
		return
	}
	l.skip()
	l.openQuotations--
	for c := l.raw(); c != '|' || l.rawAt(1) != '}'; c = l.raw() {
		if c == EOF {
			l.fail(t.pos, "end_of_file_in_quasi_quotation", "this quasi quotation is never closed with |}")
			return
		}
		if c == '\r' && l.rawAt(1) == '\n' {
			l.skip()
		} else {
			l.take(c)
		}
	}
	l.skipN(2)
	t.kind, t.text = tokenQuotationText, string(l.buf)
}

// finishQuotation notes the quotation whose text is r.tok, and returns its variable.
func (r *Reader) finishQuotation(syntax *Term, start Pos) *Term {
	if syntax.Kind != Atom && syntax.Kind != Compound {
		r.fail(syntax.Pos, "invalid_quasi_quotation_syntax", "the syntax of a quasi quotation must be an atom or a compound term")
	}
	result := r.node(Var, start)
	result.Name, result.Int = "_", int64(len(r.vars))
	r.addVariable("_", start)
	r.vars[result.Int].Count++
	const opening = len("||")
	textPos := Pos{r.tok.pos.Line, r.tok.pos.Col + int32(opening)}
	r.quotations = append(r.quotations, Quotation{syntax, result, r.tok.text, textPos, r.tok.offset + opening})
	return result
}
