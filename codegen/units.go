package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/ir"
)

// unitTables tells the engine what rests on what, so that it can set code aside:
// the units with their callers, the unit of each step, and the units that use each name.
func (g *generator) unitTables() (units []code, stepUnits code, uses []code) {
	numbers := map[*ir.Pred]int{}
	var all []*ir.Pred
	for _, p := range g.program.Preds {
		if p.Unit == p {
			numbers[p], all = len(all), append(all, p)
		}
	}
	callers, users := map[*ir.Pred][]int{}, map[ir.Key][]int{}
	for _, p := range g.program.Preds {
		for callee := range p.Callees() {
			if callee.Unit != p.Unit {
				callers[callee.Unit] = append(callers[callee.Unit], numbers[p.Unit])
			}
		}
	}
	var names []ir.Key
	for number, p := range all {
		fields := []code{field("Pred", jen.Lit(g.steps.predIndex[p.Owner]))}
		if p.Aux {
			fields = append(fields, field("Copy", jen.True()))
		}
		if slices.Sort(callers[p]); len(callers[p]) > 0 {
			fields = append(fields, field("Callers", numberList(slices.Compact(callers[p]))))
		}
		units = append(units, jen.Values(fields...))
		for _, name := range p.Uses {
			if users[name] == nil {
				names = append(names, name)
			}
			users[name] = append(users[name], number)
		}
	}
	for _, name := range names {
		uses = append(uses, jen.Values(field("Link", engine("Link").Add(g.linkValue(name))), field("Units", numberList(users[name]))))
	}
	var ofSteps []int
	for _, function := range g.steps.functions {
		ofSteps = append(ofSteps, numbers[g.steps.preds[function].Unit])
	}
	return units, numberList(ofSteps), uses
}

func numberList(numbers []int) code {
	const perLine = 32
	items := make([]code, len(numbers))
	for i, n := range numbers {
		if items[i] = jen.Lit(n); i > 0 && i%perLine == 0 {
			items[i] = jen.Line().Lit(n)
		}
	}
	return jen.Index().Int32().Values(items...)
}

// happened tests the machine's flags for some hazards.
func happened(hazards ir.Hazards) code {
	switch hazards {
	case ir.Waking:
		return machine("Happened", engine("MakesAttributes"))
	case ir.Assignment:
		return machine("Happened", engine("Assigns"))
	}
	return machine("Happened", binary(engine("MakesAttributes"), "|", engine("Assigns")))
}

// unless runs statements if none of some hazards, which may be none, has come about.
func unless(hazards ir.Hazards, statements ...code) []code {
	if hazards == 0 {
		return statements
	}
	return []code{jen.If(not(happened(hazards))).Block(statements...)}
}
