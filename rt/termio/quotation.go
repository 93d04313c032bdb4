package termio

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
)

// Quotation is a quasi quotation whose parser has not been called.
type Quotation struct {
	Syntax, Result engine.Word
	Text           string
	File           string // or empty
	Start          stream.Position
}

// Quotations builds those of a clause, with the variables of its term. Offsets count from startChar.
func (c *Converter) Quotations(m *engine.Machine, clause *frontend.Clause, startChar int64) (all []Quotation) {
	for _, q := range clause.Quotations {
		start := stream.Position{Chars: startChar + int64(q.Offset), Line: int64(q.Pos.Line), Column: int64(q.Pos.Col - 1)}
		all = append(all, Quotation{Syntax: c.Term(m, q.Syntax), Result: c.Term(m, q.Result), Text: q.Text, Start: start})
	}
	return all
}

// Parser returns the predicate that is declared to parse the quotation in a module, or nil.
func (q Quotation) Parser(m *engine.Machine, module engine.Word) *engine.Pred {
	p, def := m.Resolve(m.Pred(module, engine.Functor(m.FunctorOf(q.Syntax).Name(), 4)))
	if def == nil || def.Flags&engine.ParsesQuotations == 0 {
		return nil
	}
	return p
}

// Goal returns the call of the parser. bindings has Name = Var for the variables of the clause.
func (q Quotation) Goal(m *engine.Machine, bindings engine.Word) engine.Word {
	content := m.Term("$quasi_quotation", m.NewString(q.Text), m.Atom(q.File), PositionTerm(m, q.Start))
	return m.Compound(m.FunctorOf(q.Syntax).Name(), content, m.List(slices.Clone(m.Args(q.Syntax))...), bindings, q.Result)
}

func (q Quotation) syntaxError(m *engine.Machine, what engine.Word) *engine.Exception {
	line, column, offset := m.NewInt(q.Start.Line), m.NewInt(q.Start.Column), m.NewInt(q.Start.Chars)
	context := m.NewVar()
	if q.File != "" {
		context = m.Term("file", m.Atom(q.File), line, column, offset)
	}
	return m.Exception(m.Struct(engine.FunctorError, m.Term("syntax_error", what), context))
}

// ParseQuotations binds the results of the quotations in a term that was read in a module.
// It runs each parser with call, and raises a syntax error if there is none or it fails.
func (r *Reading) ParseQuotations(m *engine.Machine, module engine.Word, call func(module, goal engine.Word) bool) {
	for _, q := range r.Quotations {
		if q.Parser(m, module) == nil {
			panic(q.syntaxError(m, m.Term("unknown_quasi_quotation_syntax", m.FunctorOf(q.Syntax).Name(), module)))
		}
		if !call(module, q.Goal(m, r.Bindings(m, false))) {
			panic(q.syntaxError(m, m.Atom("quasi_quote_parser_failed")))
		}
	}
}

// QuotationTerms returns the list for the option quasi_quotations of read_term/2.
func (r *Reading) QuotationTerms(m *engine.Machine) engine.Word {
	terms := make([]engine.Word, len(r.Quotations))
	for i, q := range r.Quotations {
		var codes []engine.Word
		for _, c := range q.Text {
			codes = append(codes, engine.Int(int64(c)))
		}
		terms[i] = m.Term("quasi_quotation", q.Syntax, m.List(codes...), r.Bindings(m, false), q.Result)
	}
	return m.List(terms...)
}
