package ir

// markMutation finds the predicates that can reach an assignment that survives
// backtracking. What is inside an argument may then change between two of their
// clauses, so only its outermost shape may select them. A library assigns only
// to terms of its own, which concerns no other module. If the program assigns at
// all, its disjunctions are treated alike: what follows one may assign, and then fail.
func markMutation(preds []*Pred, source Source) {
	own := map[Key]bool{}
	for _, key := range source.Roots() {
		own[key] = true
	}
	callers := map[*Pred][]*Pred{} // by owner
	for _, p := range preds {
		eachCall(p, func(g *Goal) { callers[g.Pred.Owner] = append(callers[g.Pred.Owner], p.Owner) })
	}
	reaches, anywhere := map[*Pred]bool{}, namesAssignment(source.Goals())
	for _, inProgram := range []bool{true, false} {
		for _, p := range preds {
			if own[p.Owner.Key] != inProgram || !assigns(p) {
				continue
			}
			anywhere = anywhere || inProgram
			for pending := []*Pred{p.Owner}; len(pending) > 0; pending = pending[1:] {
				if next := pending[0]; !reaches[next] && (inProgram || next.Module == p.Owner.Module) {
					reaches[next], pending = true, append(pending, callers[next]...)
				}
			}
		}
	}
	for _, p := range preds {
		for _, c := range p.Clauses {
			c.shallow = reaches[p.Owner] || anywhere && p.Nested && own[p.Owner.Key]
		}
	}
}

// assigns reports whether p calls such an assignment, or builds a goal that does.
func assigns(p *Pred) (found bool) {
	for _, c := range p.Clauses {
		Walk(c.Body, func(g *Goal) { found = found || isAssignment(g.Name) || namesAssignment(g.Args) })
	}
	return found
}

func namesAssignment(terms []*Term) (found bool) {
	EachNode(func(t *Term) { found = found || isAssignment(t.Name) }, terms...)
	return found
}

func isAssignment(name string) bool {
	return name == "nb_setarg" || name == "nb_linkarg" || name == "nb_set_dict" || name == "nb_link_dict"
}
