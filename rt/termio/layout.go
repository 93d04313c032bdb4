package termio

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
)

// layoutTerm returns the term that the option subterm_positions gives for a span
// whose offsets count from base.
func layoutTerm(m *engine.Machine, root *frontend.Span, base int64) engine.Word {
	type job struct {
		span *frontend.Span
		hole engine.Word
	}
	var jobs []job
	later := func(span *frontend.Span) engine.Word {
		jobs = append(jobs, job{span, m.NewVar()})
		return jobs[len(jobs)-1].hole
	}
	at := func(offset int) engine.Word { return m.NewInt(base + int64(offset)) }
	layout := later(root)
	for len(jobs) > 0 {
		span, hole := jobs[len(jobs)-1].span, jobs[len(jobs)-1].hole
		jobs = jobs[:len(jobs)-1]
		parts := make([]engine.Word, len(span.Parts))
		for i, part := range span.Parts {
			parts[i] = later(part)
		}
		from, to := at(span.From), at(span.To)
		switch span.Kind {
		case frontend.SpanAtomic:
			m.Bind(hole, m.Pair(from, to))
		case frontend.SpanText:
			m.Bind(hole, m.Term("string_position", from, to))
		case frontend.SpanCompound:
			m.Bind(hole, m.Term("term_position", from, to, at(span.Name.From), at(span.Name.To), m.List(parts...)))
		case frontend.SpanDict:
			for i, key := range span.Keys {
				parts[i] = m.Term("key_value_position", at(key.From), at(span.Parts[i].To), at(key.Colon.From), at(key.Colon.To),
					Constant(m, key.Key), m.Pair(at(key.From), at(key.To)), parts[i])
			}
			m.Bind(hole, m.Term("dict_position", from, to, at(span.Name.From), at(span.Name.To), m.List(parts...)))
		case frontend.SpanQuotation:
			m.Bind(hole, m.Term("quasi_quotation_position", from, to, m.NewVar(), parts[0], m.Pair(at(span.Name.From), at(span.Name.To))))
		case frontend.SpanBraces:
			m.Bind(hole, m.Term("brace_term_position", from, to, parts[0]))
		case frontend.SpanParens:
			m.Bind(hole, m.Term("parentheses_term_position", from, to, parts[0]))
		case frontend.SpanList:
			tail := m.Atom("none")
			if span.Tail != nil {
				tail = later(span.Tail)
			}
			m.Bind(hole, m.Term("list_position", from, to, m.List(parts...), tail))
		}
	}
	return layout
}
