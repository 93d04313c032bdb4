package codegen

import "github.com/dave/jennifer/jen"

// tables declares the constants that the functions use, and describes the code to the engine.
func (g *generator) tables() []code {
	var codes, steps, atoms []code
	units, stepUnits, uses := g.unitTables()
	for _, function := range g.steps.functions {
		codes, steps = append(codes, jen.Id(g.steps.codes[function])), append(steps, jen.Id(function))
	}
	for _, text := range g.atoms {
		atoms = append(atoms, jen.Lit(text))
	}
	list := func(element code, items []code) code {
		return jen.Index().Add(element).Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, items...)
	}
	derived := jen.Null()
	if len(g.symbols.decls) > 0 {
		derived = jen.Const().Defs(g.symbols.decls...)
	}
	return []code{
		enumeration(g.atomDecls, binary(engine("FirstAtom"), "+", binary(jen.Iota(), "*", engine("Unit")))), jen.Line(),
		derived, jen.Line(),
		enumeration(codes, binary(engine("FirstCode"), "+", jen.Iota())), jen.Line(),
		enumeration(g.linkDecls, jen.Iota()), jen.Line(),
		enumeration(g.lookupDecls, jen.Iota()), jen.Line(),
		jen.Var().Id("plCompiled").Op("=").Add(engine("Compiled")).Values(jen.Dict{
			jen.Id("Atoms"):     list(jen.String(), atoms),
			jen.Id("Steps"):     list(engine("Step"), steps),
			jen.Id("Preds"):     list(engine("CompiledPred"), g.steps.rows),
			jen.Id("Links"):     list(engine("Link"), g.links),
			jen.Id("Terms"):     list(engine("Stored"), g.templates),
			jen.Id("Tables"):    list(engine("Rows"), g.tableValues),
			jen.Id("Lookups"):   list(engine("Lookup"), g.lookupValues),
			jen.Id("Wakes"):     jen.Lit(g.program.Wakes()),
			jen.Id("Units"):     list(engine("CodeUnit"), units),
			jen.Id("StepUnits"): stepUnits,
			jen.Id("Retries"):   g.steps.retries(),
			jen.Id("Uses"):      list(engine("Use"), uses),
			jen.Id("Lines"):     jen.Id("plLines"),
		}),
	}
}
