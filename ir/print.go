package ir

import (
	"fmt"
	"strings"

	"github.com/pl2go/pl2go/frontend"
)

// String lists the functions of the program, a goal to a line.
func (program *Program) String() string {
	w := &printer{labels: map[*Pred]string{}, thens: map[*Continuation]int{}}
	parts := map[*Pred]int{}
	for _, p := range program.Preds {
		if w.labels[p] = p.Owner.Key.String(); p.Aux {
			parts[p.Owner]++
			w.labels[p] += fmt.Sprint("#", parts[p.Owner])
		}
		for i, k := range p.Continuations {
			w.thens[k] = i + 1
		}
	}
	for _, p := range program.Preds {
		for _, v := range p.Variants {
			w.line(0, "%s variant %s", w.labels[p], string(v.Modes))
			w.clauses(v.Clauses)
		}
		if p.General != nil {
			w.line(0, "%s general%s", w.labels[p], temperature(p.Hot))
			for _, index := range p.Indexes {
				w.line(1, "index on argument %d", index.Arg+1)
			}
			if p.Lookahead != nil {
				for _, view := range p.Lookahead.Views {
					w.line(1, "look ahead in argument %d for clauses %#b", view.Index.Arg+1, view.Among)
				}
			}
			w.clauses(p.General)
		}
		for _, k := range p.Continuations {
			w.line(0, "%s then %d%s, saving %s", w.labels[p], w.thens[k], temperature(k.Hot), variables(k.Saved))
			w.goals(1, k.Body)
		}
	}
	return w.String()
}

type printer struct {
	strings.Builder
	labels map[*Pred]string
	thens  map[*Continuation]int
}

func temperature(hot bool) string {
	if hot {
		return ""
	}
	return " (cold)"
}

func (w *printer) line(depth int, format string, args ...any) {
	fmt.Fprintf(w, "%s%s\n", strings.Repeat("  ", depth), fmt.Sprintf(format, args...))
}

func (w *printer) clauses(clauses []*Clause) {
	for _, c := range clauses {
		w.line(1, "clause %s", variables(c.Args))
		w.goals(2, c.Body)
	}
}

func variables(vars []int) string {
	all := make([]*Term, len(vars))
	for i, v := range vars {
		all[i] = frontend.NewVar(v)
	}
	return arguments(all)
}

// arguments writes terms with their variables by number, since names do not tell them all apart.
func arguments(terms []*Term) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		switch {
		case t.Kind == frontend.Var:
			texts[i] = fmt.Sprint("V", t.Int)
		case t.Kind == frontend.Cons:
			texts[i] = "cons" + arguments(t.Args)
		case t.Kind == frontend.Compound:
			texts[i] = frontend.QuoteAtom(t.Name) + arguments(t.Args)
		default:
			texts[i] = t.String()
		}
	}
	return "(" + strings.Join(texts, ", ") + ")"
}

var opNames = [...]string{
	Unify: "unify", Test: "test", Compare: "compare", Is: "is", Builtin: "builtin", Call: "call", Throw: "throw", Fail: "fail",
	Guard: "guard", If: "if", Cut: "cut", Barrier: "barrier", CutTo: "cut to", OwnChoice: "own choice", SoftCut: "soft cut", Wake: "wake", Qualify: "qualify",
}

func (w *printer) goals(depth int, goals []Goal) {
	for _, g := range goals {
		w.line(depth, "%s", w.goal(g))
		if g.Op == If {
			w.goals(depth+1, g.Cond)
			w.line(depth, "then")
			w.goals(depth+1, g.Then)
			w.line(depth, "else")
			w.goals(depth+1, g.Else)
		}
	}
}

func (w *printer) goal(g Goal) string {
	text := opNames[g.Op]
	if g.Guess {
		text = "guess " + text
	}
	if g.Pred != nil {
		text += " " + w.labels[g.Pred]
	} else if g.Lookup != nil {
		text += fmt.Sprint(" columns ", g.Lookup.Columns, " of ", g.Lookup.Table.Key)
	} else if g.Op == Test || g.Op == Compare || g.Op == Builtin || g.Op == Call {
		text += " " + g.Name
	}
	if len(g.Args) > 0 {
		text += " " + arguments(g.Args)
	}
	if g.Under != Nothing {
		text += []string{FindAll: " in findall ", Catch: " in catch ", Claim: " in claim "}[g.Under] + arguments(g.With)
	}
	if g.Site != nil && g.Site.Variant != nil {
		text += " as " + string(g.Site.Variant.Modes)
	}
	if g.Site != nil && g.Site.Framed != nil {
		text += " under a frame as " + string(g.Site.Framed.Modes)
	}
	if g.Site != nil && g.Site.Next != nil {
		text += fmt.Sprint(", then ", w.thens[g.Site.Next])
	}
	return text
}
