package codegen

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/ir"
)

// stepTable names the functions, and numbers those that the trampoline can run.
type stepTable struct {
	g          *generator
	predNames  map[*ir.Pred]string
	variants   map[*ir.Variant]string
	thens      map[*ir.Continuation]string
	lookaheads map[*ir.Pred]string
	predIndex  map[*ir.Pred]int // a named predicate's row in engine.Compiled.Preds

	codes     map[string]string // by function, its constant
	functions []string
	preds     map[string]*ir.Pred // by function
	wrappers  map[*ir.Pred][]code
	rows      []code
	retried   []int // the functions that retry a predicate whose clauses are as written
}

func (t *stepTable) init(g *generator) {
	*t = stepTable{
		g: g, predNames: map[*ir.Pred]string{}, variants: map[*ir.Variant]string{}, thens: map[*ir.Continuation]string{},
		lookaheads: map[*ir.Pred]string{}, predIndex: map[*ir.Pred]int{}, codes: map[string]string{}, wrappers: map[*ir.Pred][]code{},
		preds: map[string]*ir.Pred{},
	}
	parts := map[*ir.Pred]int{}
	for _, p := range g.program.Preds {
		name := fmt.Sprint("pl", camel(p.Owner.Name), p.Owner.Arity)
		if p.Aux {
			parts[p.Owner]++
			name += fmt.Sprint("Part", parts[p.Owner])
		}
		name = g.taken.unique(name)
		t.predNames[p] = name
		for _, v := range p.Variants {
			modes := strings.ToUpper(string(v.Modes))
			if !strings.ContainsAny(modes, "OH") {
				modes = "Det"
			}
			t.variants[v] = g.taken.unique(name + modes)
		}
		if p.Lookahead != nil {
			t.lookaheads[p] = g.taken.unique(name + "Ahead")
		}
		for i, k := range p.Continuations {
			t.thens[k] = g.taken.unique(fmt.Sprint(name, "Then", i+1))
			t.preds[t.thens[k]] = p
		}
	}
}

// number returns the constant for a step's function.
func (t *stepTable) number(function string) code {
	if t.codes[function] == "" {
		t.codes[function] = t.g.taken.unique("plCode" + strings.TrimPrefix(function, "pl"))
		t.functions = append(t.functions, function)
	}
	return jen.Id(t.codes[function])
}

// wrapper returns the constant for a small step of p, which body writes the first time.
func (t *stepTable) wrapper(p *ir.Pred, name string, body func() []code) code {
	key := "wrapper " + name
	if t.codes[key] == "" {
		function := t.g.taken.unique(name)
		t.codes[key], t.preds[function] = function, p
		t.number(function)
		statements := body()
		t.wrappers[p] = append(t.wrappers[p], jen.Func().Id(function).Params(machineParam()).Add(engine("Code")).Block(statements...).Line())
	}
	return t.number(t.codes[key])
}

// entering is a step that takes p's arguments in the registers. That of a named
// predicate is listed, so that the engine can send its calls elsewhere.
func (t *stepTable) entering(p *ir.Pred, name string, ticks bool, body func() []code) code {
	return t.wrapper(p, name+"Enter", func() []code {
		if p.Aux {
			return append([]code{t.g.enteringPart(p, ticks)}, body()...)
		}
		t.list(p, t.number(t.functions[len(t.functions)-1]))
		return body()
	})
}

// list adds a row for a named predicate. Its first row is the one that the predicate table uses.
func (t *stepTable) list(p *ir.Pred, entry code) {
	if _, listed := t.predIndex[p]; !listed {
		t.predIndex[p] = len(t.rows)
	}
	fields := []code{field("Module", t.g.atom(p.Module)), field("Functor", t.g.functor(p.Name, p.Arity)), field("Entry", entry), field("File", jen.Lit(p.File))}
	if p.Wrapped {
		fields = append(fields, field("Wrapped", jen.True()))
	}
	t.rows = append(t.rows, jen.Values(fields...))
}

// entry runs a call of p about which nothing is known.
func (t *stepTable) entry(p *ir.Pred) code {
	if p.Entry != nil {
		return t.variantEntry(p.Entry)
	}
	return t.generalEntry(p)
}

func (t *stepTable) generalEntry(p *ir.Pred) code {
	return t.entering(p, t.predNames[p], t.g.spendsFuel(p) || len(p.Clauses) > 1, func() []code {
		return []code{jen.Return(t.callGeneral(p, registers(p.Arity)))}
	})
}

func registers(n int) (all []code) {
	for i := range n {
		all = append(all, register(i))
	}
	return all
}

func (t *stepTable) callGeneral(p *ir.Pred, args []code) code {
	if len(p.Clauses) > 1 {
		args = append(args, jen.Lit(anyClause))
	}
	return jen.Id(t.predNames[p]).Call(withMachine(args...)...)
}

// variantEntry goes on with a variant that ran out of fuel.
func (t *stepTable) variantEntry(v *ir.Variant) code {
	return t.entering(v.Pred, t.variants[v], t.g.spendsFuel(v.Pred), func() (body []code) {
		var args []code
		results, delivered := []code{jen.Id("r")}, code(jen.Id("r"))
		for i, mode := range v.Modes {
			switch mode {
			case ir.In:
				args = append(args, register(i))
			case ir.Hole:
				args = append(args, machine("Deref", register(i)))
			case ir.Out:
				variable, value := jen.Id(fmt.Sprint("variable", i+1)), jen.Id(fmt.Sprint("value", i+1))
				body = append(body, binary(variable, ":=", register(i)))
				results, delivered = append(results, value), machine("Deliver", delivered, variable, value)
			}
		}
		call := jen.Id(t.variants[v]).Call(withMachine(args...)...)
		if len(results) == 1 {
			return []code{jen.Return(call)}
		}
		return append(body, binary(jen.List(results...), ":=", call), jen.Return(delivered))
	})
}

// callEntry calls a variant on the registers, with new variables for its results.
func (t *stepTable) callEntry(v *ir.Variant) code {
	t.variantEntry(v)
	return jen.Id(t.codes["wrapper "+t.variants[v]+"Enter"]).Call(jen.Id("m"))
}

// retry is the code of p's choice points, which save the arguments and the clauses left.
func (t *stepTable) retry(p *ir.Pred) code {
	return t.wrapper(p, t.predNames[p]+"Retry", func() []code {
		if p.AsWritten {
			t.retried = append(t.retried, len(t.functions)-1)
		}
		var args []code
		for i := range p.Arity + 1 {
			args = append(args, jen.Id("saved").Index(jen.Lit(i)))
		}
		if args[p.Arity] = method(args[p.Arity], "Int"); canRearm(p) {
			args[p.Arity] = binary(args[p.Arity], "|", engine("Resumed"))
		}
		return []code{
			jen.Id("saved").Op(":=").Add(machine("Saved", jen.Lit(p.Arity+1))),
			jen.Return(jen.Id(t.predNames[p]).Call(withMachine(args...)...)),
		}
	})
}

// retries returns engine.Compiled.Retries.
func (t *stepTable) retries() code {
	var triples []int
	for _, step := range t.retried {
		p := t.preds[t.functions[step]]
		triples = append(triples, step, t.predIndex[p.Owner], p.Skipped)
	}
	return numberList(triples)
}

// from takes over a call from a variant; the register after the arguments has the clauses left.
func (t *stepTable) from(p *ir.Pred) code {
	return t.wrapper(p, t.predNames[p]+"From", func() []code {
		args := append(registers(p.Arity), method(register(p.Arity), "Int"))
		return []code{jen.Return(jen.Id(t.predNames[p]).Call(withMachine(args...)...))}
	})
}

// enteringPart starts the entry of an auxiliary predicate.
func (g *generator) enteringPart(p *ir.Pred, ticks bool) code {
	if !ticks {
		return jen.Null()
	} else if p.Meaning == nil {
		return machine("Entering")
	}
	f := g.newFunction(p, false)
	f.vars = map[int]handle{}
	return jen.If(machine("Wary")).Block(f.block(func() {
		for i, param := range p.Meaning.Args[0].Args {
			f.vars[int(param.Int)] = f.add(value{local: f.declare("arg", func() code { return register(i) })})
		}
		goal, _ := f.template(p.Meaning.Args[1])
		f.emit(jen.Return(machine("CallGoal", engine("AtomUser"), machine("Instance", goal...))))
	})...)
}
