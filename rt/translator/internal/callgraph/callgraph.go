// Package callgraph tells what goals may do, from the effects that built-ins declare.
//
// A node is a resolved predicate, with the effects of its own goals and an edge
// for each predicate that they call, in meta-arguments and asserted rules too.
// A goal that is not known before it runs may do anything. In a library, such a
// goal is taken for one that the caller gave, if the call that led there declares
// its goal arguments: those have been followed where they were written.
//
//	p(L) :- maplist(q, L).        p/1 has the effects of q/1
//	r(G, L) :- maplist(G, L).     r/2 has CallsAnything
package callgraph

import (
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/internal/trees"
)

// Rule is a clause with a body.
type Rule struct {
	Clause    *frontend.Term
	InLibrary bool
}

// Goal is a directive, or another goal that runs by itself.
type Goal struct {
	Module string
	Term   *frontend.Term
	// Performed says that the translator has run it in earnest, so that what it loads is known.
	Performed bool
	InLibrary bool
}

// Summary is what some goals may do.
type Summary struct {
	// Effects are all of them. Own are those that the program's own text asks for, and Direct those of the goals themselves.
	Effects, Own, Direct engine.Effects
	// AddsRules says that they may assert a clause with a body.
	AddsRules bool
	// Preds are the predicates that they may call, built-ins too.
	Preds []*engine.Pred
	// Libraries has Name for each library(Name) that the program's own text may load.
	Libraries []string
}

// Graph is the call graph of a program, which may still be loading.
type Graph struct {
	m       *engine.Machine
	rules   func(*engine.Pred) []Rule
	nodes   map[*engine.Pred]*node
	version int
}

// New returns the graph of the predicates in a machine, whose rules a function gives.
func New(m *engine.Machine, rules func(*engine.Pred) []Rule) *Graph {
	return &Graph{m: m, rules: rules, nodes: map[*engine.Pred]*node{}}
}

// Changed tells the graph that p has gained a clause, or lost some.
func (g *Graph) Changed(p *engine.Pred) {
	if g.nodes[p] != nil {
		delete(g.nodes, p)
		g.version++
	}
}

// Version changes when a predicate that a summary has reached does.
func (g *Graph) Version() int { return g.version }

// visit is a predicate, and whether the goals that it was given are accounted for.
type visit struct {
	pred      *engine.Pred
	accounted bool
}

// Reach returns what some goals, and the clauses of some predicates, may do.
func (g *Graph) Reach(goals []Goal, preds []*engine.Pred) Summary {
	var s Summary
	var todo []visit
	seen, listed := map[visit]bool{}, map[*engine.Pred]bool{}
	take := func(n *node, accounted bool) {
		s.Effects |= n.effects
		s.Own |= n.own
		s.AddsRules = s.AddsRules || n.addsRules
		s.Libraries = append(s.Libraries, n.libraries...)
		if n.callsGiven && !accounted {
			s.Effects |= engine.CallsAnything
		}
		for _, e := range n.edges {
			next := visit{e.pred, e.declaresGoals || accounted && e.fromLibrary}
			if !seen[next] {
				seen[next] = true
				todo = append(todo, next)
			}
		}
	}
	for _, goal := range goals {
		n := g.nodeOfGoal(goal)
		s.Direct |= n.effects
		take(n, goal.InLibrary)
	}
	for _, p := range preds {
		take(g.nodeOf(p), false)
	}
	for i := 0; i < len(todo); i++ {
		p := todo[i].pred
		if !listed[p] {
			listed[p] = true
			s.Preds = append(s.Preds, p)
		}
		take(g.nodeOf(p), todo[i].accounted)
	}
	return s
}

func (g *Graph) nodeOf(p *engine.Pred) *node {
	if n := g.nodes[p]; n != nil && n.isCurrent(g.m) {
		return n
	}
	n := &node{}
	for _, rule := range g.rules(p) {
		_, bodies := trees.Bodies(rule.Clause)
		for _, body := range bodies {
			scanner{m: g.m, node: n, inLibrary: rule.InLibrary}.body(g.m.AtomText(p.Module.Name), body)
		}
	}
	g.nodes[p] = n
	return n
}

func (g *Graph) nodeOfGoal(goal Goal) *node {
	n := &node{}
	scanner{m: g.m, node: n, inLibrary: goal.InLibrary, performed: goal.Performed}.body(goal.Module, goal.Term)
	return n
}
