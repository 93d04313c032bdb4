// Package trees walks clauses and goals in the form of syntax trees.
package trees

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
)

// IsCallable reports whether t is an atom or a compound.
func IsCallable(t *frontend.Term) bool { return t.Kind == frontend.Atom || t.Kind == frontend.Compound }

// IsQualified reports whether t is Module:Term with a known module.
func IsQualified(t *frontend.Term) bool { return t.Is(":", 2) && t.Args[0].Kind == frontend.Atom }

// IsControl reports whether t joins two goals.
func IsControl(t *frontend.Term) bool {
	return t.Is(",", 2) || t.Is(";", 2) || t.Is("->", 2) || t.Is("*->", 2) || t.Is("|", 2)
}

// Qualified returns Module:t.
func Qualified(module string, t *frontend.Term) *frontend.Term {
	return &frontend.Term{Kind: frontend.Compound, Pos: t.Pos, Name: ":", Args: []*frontend.Term{frontend.NewAtom(module), t}}
}

// Strip takes the modules off a tree, and returns the innermost, or else module.
func Strip(module string, t *frontend.Term) (string, *frontend.Term) {
	for IsQualified(t) {
		module, t = t.Args[0].Name, t.Args[1]
	}
	return module, t
}

// EachNode calls visit on every node of t, in prefix order.
func EachNode(t *frontend.Term, visit func(*frontend.Term)) {
	for todo := append(make([]*frontend.Term, 0, 32), t); len(todo) > 0; {
		t, todo = todo[len(todo)-1], todo[:len(todo)-1]
		visit(t)
		for _, arg := range slices.Backward(t.Args) {
			todo = append(todo, arg)
		}
	}
}

// EachGoal calls visit on the goals that the control constructs of a body join, from the left.
func EachGoal(module string, body *frontend.Term, visit func(module string, goal *frontend.Term)) {
	type part struct {
		module string
		goal   *frontend.Term
	}
	for todo := append(make([]part, 0, 8), part{module, body}); len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if module, goal := Strip(next.module, next.goal); IsControl(goal) {
			todo = append(todo, part{module, goal.Args[1]}, part{module, goal.Args[0]})
		} else {
			visit(module, goal)
		}
	}
}

// WithArgs returns t with other arguments, or t itself if they are the same.
func WithArgs(t *frontend.Term, args ...*frontend.Term) *frontend.Term {
	if slices.Equal(t.Args, args) {
		return t
	}
	changed := *t
	changed.Args = args
	return &changed
}

// CountVars returns one more than the highest number of a variable in t.
func CountVars(t *frontend.Term) (count int) {
	ir.EachVar(func(v int) { count = max(count, v+1) }, t)
	return count
}

// IsRule reports whether a clause has a body.
func IsRule(clause *frontend.Term) bool { return clause.Is(":-", 2) || clause.Is("=>", 2) }

// Bodies returns the head of a clause, and its guard and its body if it has them.
func Bodies(clause *frontend.Term) (head *frontend.Term, bodies []*frontend.Term) {
	if !IsRule(clause) {
		return clause, nil
	}
	head = clause.Args[0]
	if clause.Name == "=>" && head.Is(",", 2) {
		return head.Args[0], []*frontend.Term{head.Args[1], clause.Args[1]}
	}
	return head, clause.Args[1:]
}
