package termio

import (
	"errors"
	"io"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
)

// ReadOptions say how to read a term.
type ReadOptions struct {
	Syntax   frontend.Syntax
	Ops      *frontend.Ops
	Comments bool        // keep them in the result
	Spans    bool        // give the layout of subterms
	Module   engine.Word // where the parsers of quasi quotations are
	Whole    bool        // for Parse: the text must hold one term, and no more
}

// ReadingIn returns the options for reading in a module.
func ReadingIn(m *engine.Machine, module engine.Word) ReadOptions {
	return ReadOptions{Syntax: SyntaxOf(m, module), Ops: Ops(m, module), Module: module}
}

// Reading is a term that has been read.
type Reading struct {
	Term     engine.Word // end_of_file at the end
	AtEnd    bool
	Vars     []engine.Word // in order of first occurrence
	Named    []frontend.Variable
	Comments []frontend.Comment
	Start    stream.Position // of the first token
	Layout   engine.Word     // the term of subterm_positions, if Spans was set
	// Quotations have a variable in Term until ParseQuotations is called.
	Quotations []Quotation

	// Err is a syntax error, in which case only Context is set too.
	Err *frontend.SyntaxError
	// Context is the second argument of the error term.
	Context engine.Word
}

type reader struct {
	frontend.Reader
	converter Converter
	source    runeSource
}

func takeReader(m *engine.Machine, o *ReadOptions) *reader {
	t := engine.Local[thread](m)
	r := t.reader
	if t.reader = nil; r == nil {
		r = new(reader)
	}
	r.Syntax, r.Ops, r.KeepComments, r.KeepSpans = o.Syntax, o.Ops, o.Comments, o.Spans
	r.MaxBytes = int(min(m.Settings.MemoryLimit, math.MaxInt32))
	return r
}

func (r *reader) giveBack(m *engine.Machine) {
	r.Recycle()
	r.ResetText("")
	r.source, r.converter.Vars = runeSource{}, nil
	engine.Local[thread](m).reader = r
}

// Read reads a term from a stream that is not acquired. It returns a syntax
// error in the result, and raises any other.
func Read(m *engine.Machine, in Handle, o *ReadOptions) Reading {
	r := takeReader(m, o)
	defer r.giveBack(m)
	in.AcquireText(m)
	defer in.Release()
	in.Check(m, in.BeginRead())
	before := in.Position
	if r.EndOptional = false; !o.Comments && !o.Spans {
		if result, ok := r.readBuffered(m, in.Stream); ok {
			return result
		}
	}
	r.source = runeSource{Stream: in.Stream}
	r.ResetSource(&r.source, frontend.Pos{Line: int32(before.Line), Col: int32(before.Column) + 1})
	result := r.read(m, before.Chars)
	in.Check(m, r.source.err)
	// What comes before a term is nearly always ASCII, which makes this exact.
	result.Start.Bytes = before.Bytes + result.Start.Chars - before.Chars
	for i := range result.Quotations {
		result.Quotations[i].File = in.FileName
	}
	if result.AtEnd {
		in.PassEnd()
	}
	if result.Err != nil {
		line, column := engine.Int(int64(result.Err.Pos.Line)), engine.Int(int64(result.Err.Pos.Col-1))
		if in.FileName != "" {
			result.Context = m.Term("file", m.Atom(in.FileName), line, column, m.NewInt(result.Start.Chars))
		} else {
			result.Context = m.Term("stream", m.NewBlob(in.Stream), line, column, m.NewInt(result.Start.Chars))
		}
	}
	return result
}

// readBuffered reads a sound clause that lies wholly in the stream's buffer, which
// is several times quicker than a character at a time. Otherwise it consumes nothing.
func (r *reader) readBuffered(m *engine.Machine, in *stream.Stream) (Reading, bool) {
	window := in.Window()
	r.ResetText(window)
	clause, err := r.Read()
	if err != nil || len(clause.Quotations) > 0 || r.Offset() > len(window)-utf8.UTFMax || !utf8.ValidString(window[:r.Offset()]) {
		return Reading{}, false
	}
	in.Consume(clause.Offset)
	result := Reading{Start: in.Position, Named: clause.Vars}
	in.Consume(r.Offset() - clause.Offset)
	r.converter.Reset()
	result.Term = r.converter.Term(m, clause.Term)
	result.Vars = r.converter.Vars
	return result, true
}

// Parse is Read for the first term of a text, whose full stop is optional.
func Parse(m *engine.Machine, text string, o *ReadOptions) Reading {
	r := takeReader(m, o)
	defer r.giveBack(m)
	r.EndOptional = true
	if r.ResetText(text); o.Spans { // offsets must count characters
		r.source = runeSource{Stream: stream.FromString(text)}
		r.ResetSource(&r.source, frontend.Pos{Line: 1, Col: 1})
	}
	result := r.read(m, 0)
	if o.Whole && result.Err == nil {
		result.Named = slices.Clone(result.Named) // the reader reuses them
		if rest, err := r.Read(); result.AtEnd {
			result.Err = &frontend.SyntaxError{Pos: rest.Start, Code: "end_of_file", Message: "expected a term"}
		} else if err != io.EOF {
			result.Err = &frontend.SyntaxError{Pos: rest.Start, Code: "end_of_clause_expected", Message: "expected nothing after the full stop"}
		}
	}
	if result.Err != nil {
		result.Context = m.Term("string", m.NewString(text), engine.Int(charOffset(text, result.Err.Pos)))
	}
	return result
}

func charOffset(text string, pos frontend.Pos) int64 {
	var chars int64
	for _, c := range text {
		if pos.Line == 1 {
			break
		}
		if chars++; c == '\n' {
			pos.Line--
		}
	}
	return chars + int64(pos.Col) - 1
}

func (r *reader) read(m *engine.Machine, startChar int64) Reading {
	clause, err := r.Read()
	result := Reading{
		Comments: clause.Comments,
		Start:    stream.Position{Chars: startChar + int64(clause.Offset), Line: int64(clause.Start.Line), Column: int64(clause.Start.Col - 1)},
	}
	if err == io.EOF {
		result.Term, result.AtEnd = engine.AtomEndOfFile, true
		result.Layout = m.Pair(m.NewInt(result.Start.Chars), m.NewInt(result.Start.Chars+int64(len("end_of_file"))))
	} else if err != nil {
		result.Err, _ = errors.AsType[*frontend.SyntaxError](err)
	} else {
		r.converter.Reset()
		result.Term = r.converter.Term(m, clause.Term)
		result.Quotations = r.converter.Quotations(m, &clause, startChar)
		result.Vars, result.Named = r.converter.Vars, clause.Vars
		if clause.Span != nil {
			result.Layout = layoutTerm(m, clause.Span, startChar)
		}
	}
	for i := range result.Comments {
		result.Comments[i].Offset += int(startChar)
	}
	return result
}

// Check raises the reading's syntax error, if it has one.
func (r *Reading) Check(m *engine.Machine) {
	if r.Err != nil {
		panic(m.Exception(SyntaxError(m, r.Err, r.Context)))
	}
}

// Bindings returns the list of Name = Var for the named variables, or only for
// those that occur once.
func (r *Reading) Bindings(m *engine.Machine, singletons bool) engine.Word {
	var pairs []engine.Word
	for i, v := range r.Named {
		if v.Name != "_" && (!singletons || v.Count == 1) {
			pairs = append(pairs, m.Struct(engine.FunctorEqual, m.Atom(v.Name), r.Vars[i]))
		}
	}
	return m.List(pairs...)
}

// SyntaxError returns the error/2 term for a syntax error, with a context.
func SyntaxError(m *engine.Machine, err *frontend.SyntaxError, context engine.Word) engine.Word {
	kind, what := "syntax_error", m.Atom(err.Code)
	switch {
	case err.Code == frontend.CodeTooDeep || err.Code == frontend.CodeTooLarge:
		kind = "resource_error"
	case err.Arg != "":
		what = m.Compound(what, m.Atom(err.Arg))
	}
	return m.Struct(engine.FunctorError, m.Term(kind, what), context)
}
