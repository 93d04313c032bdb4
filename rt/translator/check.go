package translator

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// checker looks for calls of predicates that nothing defines.
type checker struct {
	*Translation
	suggester message.Suggester
	seen      map[*engine.Pred]bool
	lines     map[string]*frontend.Lines
	found     []frontend.Diagnostic
}

// check warns of each unknown procedure, where it is first called, and of exports without a definition.
func (t *Translation) check() {
	m := t.m
	t.flush()
	t.gatherResources()
	c := &checker{Translation: t, seen: map[*engine.Pred]bool{}, lines: map[string]*frontend.Lines{}}
	rank := map[string]int{}
	for i, file := range t.texts {
		c.lines[file.Name], rank[file.Name] = &frontend.Lines{Text: file.Text}, i
	}
	for _, record := range t.order {
		for i, clause := range record.trees {
			if _, own := c.lines[record.files[i]]; own {
				_, bodies := trees.Bodies(clause)
				for _, body := range bodies {
					c.body(record.files[i], m.AtomText(record.pred.Module.Name), body)
				}
			}
		}
	}
	for _, g := range t.goals {
		if !g.InLibrary {
			c.body(g.file, g.Module, g.Term)
		}
	}
	for _, unit := range t.units {
		if _, module := unit.file.Modules(); module != 0 && unit.file.Library() == nil {
			c.exports(unit.file.Path(), module)
		}
	}
	slices.SortStableFunc(c.found, func(a, b frontend.Diagnostic) int {
		return cmp.Or(rank[a.File]-rank[b.File], int(a.Pos.Line-b.Pos.Line), int(a.Pos.Col-b.Pos.Col))
	})
	t.Diagnostics = append(t.Diagnostics, c.found...)
}

func (c *checker) warn(file string, pos frontend.Pos, text string) {
	d := frontend.Diagnostic{Severity: frontend.Warning, File: file, Pos: pos, Message: text}
	if lines := c.lines[file]; lines != nil {
		d.Line = lines.At(pos)
	}
	c.found = append(c.found, d)
}

func (c *checker) exports(file string, module word) {
	m, info := c.m, loader.ModuleOf(c.m, module)
	for _, functor := range info.Exports {
		if p := m.Pred(module, functor); !c.seen[p] && !c.exists(p) {
			c.warn(file, frontend.Pos{Line: int32(info.Line), Col: 1}, "the exported procedure "+termio.Quoted(m, m.Indicator(p))+" is not defined")
		}
	}
}

// exists reports whether a call of p can be expected to find a definition.
func (c *checker) exists(p *engine.Pred) bool {
	target, def := c.m.ResolveOrLoad(p)
	if def != nil {
		c.reached(target)
	}
	return def != nil || c.names.asserted[indicator{c.m.AtomText(p.Functor.Name()), p.Functor.Arity()}]
}

func (c *checker) body(file, module string, body *tree) {
	m := c.m
	visit := func(p *engine.Pred, goal *tree) *engine.Definition {
		if !c.seen[p] && !c.exists(p) {
			c.warn(file, goal.Pos, "unknown procedure "+termio.Quoted(m, m.Indicator(p))+c.suggester.Hint(m, p))
		}
		c.seen[p] = true
		_, def := m.Resolve(p)
		if def != nil && def.Builtin != nil && def.Builtin.Effects&engine.CallsArgument != 0 {
			called := *def
			called.Meta = strings.ReplaceAll(def.Meta, ":", "0")
			return &called
		}
		return def
	}
	trees.Walk{Machine: m, Call: visit}.Body(module, body)
}
