package frontend

// Extent is a stretch of text, in the units of Clause.Offset. To is exclusive.
type Extent struct{ From, To int }

// SpanKind says how a term was written.
type SpanKind uint8

// The ways to write a term.
const (
	SpanAtomic   SpanKind = iota // or a variable
	SpanText                     // in double or back quotes
	SpanCompound                 // with arguments or an operator; Name is set
	SpanList                     // Tail is set if there is a bar
	SpanBraces
	SpanParens
	SpanDict      // Name is the tag's, and Keys go with Parts
	SpanQuotation // Name is that of the text
)

// Span says where a term and its parts were written.
type Span struct {
	Kind SpanKind
	Extent
	Name  Extent
	Parts []*Span
	Tail  *Span
	Keys  []KeySpan
}

// KeySpan says where a key of a dict was written.
type KeySpan struct {
	Key *Term
	Extent
	Colon Extent
}

// The methods below follow the parser's steps. Each open frame has a span on
// Reader.spans, and above those lies the span of the term in hand, if there is one.

type tokenExtent struct {
	Extent
	kind tokenKind
}

func (t *token) extent() tokenExtent { return tokenExtent{Extent{t.offset, t.end}, t.kind} }

// spanOperand follows Reader.operand, which began at first.
func (r *Reader) spanOperand(first tokenExtent, term *Term) {
	span := &Span{Extent: Extent{first.From, r.passed}, Name: first.Extent}
	r.spans = append(r.spans, span)
	switch {
	case term == nil:
		span.Kind = [...]SpanKind{
			inPrefix: SpanCompound, inArguments: SpanCompound, inParens: SpanParens, inList: SpanList, inBraces: SpanBraces,
			inDict: SpanDict, inQuotation: SpanQuotation,
		}[r.frames[len(r.frames)-1].kind]
	case first.kind == tokenText:
		span.Kind = SpanText
	case term.IsDict():
		span.Kind = SpanDict
	case term.Kind == Compound:
		span.Kind = SpanCompound
	}
}

// spanOperator follows Reader.applyOperator.
func (r *Reader) spanOperator(operator tokenExtent) {
	top := &r.spans[len(r.spans)-1]
	*top = &Span{Kind: SpanCompound, Extent: Extent{(*top).From, r.passed}, Name: operator.Extent, Parts: []*Span{*top}}
}

// spanReduced follows Reader.reduce.
func (r *Reader) spanReduced(awaiting frameKind) {
	last := len(r.spans) - 1
	part, whole := r.spans[last], r.spans[last-1]
	if r.spans, whole.To = r.spans[:last], r.passed; awaiting == inListTail {
		whole.Tail = part
	} else if awaiting == inQuotation {
		whole.Parts, whole.Name = []*Span{part}, Extent{r.quotations[len(r.quotations)-1].Offset, r.passed - len("|}")}
	} else {
		whole.Parts = append(whole.Parts, part)
	}
}
