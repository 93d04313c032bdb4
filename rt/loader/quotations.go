package loader

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// parseQuotations puts the results of its quasi quotations into the current clause.
// It reports one that cannot be parsed as a syntax error, and then returns false.
func (f *frame) parseQuotations() bool {
	if len(f.clause.Quotations) == 0 {
		return true
	}
	m, pos := f.m, f.clause.Quotations[0].Pos
	err := m.Isolate(func() {
		module, converter := termio.SourceModule(m), new(termio.Converter)
		converter.Term(m, f.clause.Term)
		quotations := converter.Quotations(m, f.clause, 0)
		for i, q := range quotations {
			pos, q.File = f.clause.Quotations[i].Pos, f.source.path
			notify(m, ClausesNeeded{Hook: q.Parser(m, module)})
			reading := termio.Reading{Vars: converter.Vars, Named: f.clause.Vars, Quotations: []termio.Quotation{q}}
			reading.ParseQuotations(m, module, func(module, goal word) bool { return f.callHook(module, goal, false) })
		}
		f.substituteBindings(converter)
	})
	thrown, ok := err.(*engine.Exception)
	if !ok {
		engine.Rethrow(err)
		return true
	}
	ball := m.Load(thrown.Ball)
	if !m.Is(ball, engine.FunctorError) || !is(m, m.Arg(ball, 1), "syntax_error", 1) {
		engine.Rethrow(err)
	}
	if where := m.Arg(ball, 2); is(m, where, "file", 4) && m.Arg(where, 2).IsInt() && m.Arg(where, 3).IsInt() {
		pos = frontend.Pos{Line: int32(m.Arg(where, 2).Int()), Col: int32(m.Arg(where, 3).Int()) + 1}
	}
	f.report(frontend.Error, pos, ball, message.Text(m, m.Struct(engine.FunctorError, m.Arg(ball, 1), m.NewVar())))
	notify(m, Unreadable{})
	return false
}

// substituteBindings replaces each variable of the clause by its value. The other nodes keep their places.
func (f *frame) substituteBindings(converter *termio.Converter) {
	m, clause := f.m, f.clause
	var bound []*tree
	trees.EachNode(clause.Term, func(node *tree) {
		if node.Kind == frontend.Var && m.Deref(converter.Vars[node.Int]) != converter.Vars[node.Int] {
			bound = append(bound, node)
		}
	})
	for _, node := range bound {
		value, pos := converter.Tree(m, converter.Vars[node.Int]), node.Pos
		for len(clause.Vars) < len(converter.Vars) {
			clause.Vars = append(clause.Vars, frontend.Variable{Name: "_", Pos: pos})
		}
		trees.EachNode(value, func(part *tree) {
			if part.Pos = pos; part.Kind == frontend.Var {
				clause.Vars[part.Int].Count++
			}
			clause.DotOperator = clause.DotOperator || isDot(part)
		})
		*node = *value
	}
	f.blobs = converter.Blobs
}
