package ir

import "github.com/pl2go/pl2go/frontend"

// A predicate that det/1 declares is one call, under a Claim, of a copy with its
// clauses. A plain function leaves no choice point, so only its failure is left to test for.

// claim gives u's clauses to a copy, and its predicate the clause that calls that.
func (l *linker) claim(u unit) {
	p, owner := u.pred, u.pred.Owner
	vars := 0
	args := newVars(&vars, p.Arity)
	p.Claims = l.addPart(owner, p.Arity, u.module, u.clauses)
	p.Claims.AsWritten = p.AsWritten
	l.rests(p.Claims, owner.Key)
	if p.Claims.Meaning = p.Meaning; p.Meaning == nil {
		head := frontend.NewCompound(p.Name, args...)
		p.Claims.Meaning = frontend.NewCompound(":-", head, qualified(p.Module, head))
	}
	head, _ := splitClause(u.clauses[0])
	c := &Clause{Vars: vars, Pos: head.Pos}
	for v := range vars {
		c.Args = append(c.Args, v)
	}
	c.Body = []Goal{{Op: Call, Module: p.Module, Pred: p.Claims, Args: args, Pos: c.Pos, Under: Claim, Scope: owner.Module,
		With: []*Term{frontend.NewAtom("property"), frontend.NewAtom(owner.Name), frontend.NewInt(int64(owner.Arity))}}}
	c.finish(l.options)
	p.Clauses = []*Clause{c}
}

// guarded returns the call for what follows $ in a clause.
func (b *clauseBuilder) guarded(t *Term, s scope) (Goal, bool) {
	a := t.Args
	if !isKnownGuard(a) {
		return Goal{}, false
	}
	g := b.callOf(a[0], s)
	g.Under, g.Scope, g.With = Claim, a[1].Name, []*Term{frontend.NewAtom("guard"), a[2], a[3]}
	return g, true
}

// isKnownGuard takes a variable among the goals for call/1, since they are part of the clause.
func isKnownGuard(a []*Term) bool {
	return checkBody(a[0], 0) == nil && a[1].Kind == frontend.Atom && a[2].Kind == frontend.Atom &&
		a[3].Kind == frontend.Int && a[3].Int >= 0 && a[3].Int <= maxAuxArity
}

// withClaimInLine returns a call that goes straight to the clauses of a predicate
// under det/1. The last call of a variant of those needs no second claim.
func (a *arranger) withClaimInLine(g Goal, f *flow, last bool) Goal {
	switch {
	case g.Under != Nothing || g.Pred == nil || g.Pred.Claims == nil:
	case last && a.variant != nil && g.Pred.Claims == a.pred:
		g.Pred = a.pred
	case !a.cold && (a.hazards&Waking == 0 || !f.dirty): // else goals that were woken before would run under the claim
		own := g.Pred.Clauses[0].Body[0]
		g.Pred, g.Under, g.With, g.Scope = own.Pred, own.Under, own.With, own.Scope
	}
	return g
}
