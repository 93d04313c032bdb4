package ir

import "slices"

// scheduler decides which functions are generated, and which of them are hot.
// Hot code goes first, since it can make code hot that would otherwise be cold.
type scheduler struct {
	planner
	hot, cold []func()
	general   map[*Pred]bool
}

func schedule(program *Program, options BuildOptions) {
	s := &scheduler{planner: planner{hazards: program.Hazards, disabled: options.NoOptimize}, general: map[*Pred]bool{}}
	for _, p := range program.Preds {
		findFilled(p)
	}
	markBusy(program.Preds)
	for _, p := range program.Preds {
		switch {
		case !p.Public:
		case p.Busy && !isLargeTable(p) && s.variant(p, allIn(p)).isEntry():
			s.useVariant(s.variant(p, allIn(p)))
		default:
			s.useGeneral(p, true)
		}
	}
	for len(s.hot)+len(s.cold) > 0 {
		queue := &s.hot
		if len(s.hot) == 0 {
			queue = &s.cold
		}
		task := (*queue)[0]
		*queue = (*queue)[1:]
		task()
	}
}

func (s *scheduler) later(hot bool, task func()) {
	if hot && !s.disabled {
		s.hot = append(s.hot, task)
	} else {
		s.cold = append(s.cold, task)
	}
}

func (s *scheduler) useVariant(v *Variant) {
	if v.used {
		return
	}
	p := v.Pred
	v.used, p.Variants = true, append(p.Variants, v)
	v.Leaf = !p.Aux && !slices.ContainsFunc(v.Clauses, func(c *Clause) bool { return Has(c.Body, Call, Builtin) })
	if v.isEntry() {
		p.Entry = v
	}
	s.later(true, func() {
		for i, c := range v.Clauses {
			s.useCallees(c.Body, true)
			if v.Hazards != 0 || mayHandOver(c.Body, i < len(v.Clauses)-1) {
				s.useGeneral(p, p.Busy && isReversible(p))
			}
		}
	})
}

// isReversible reports whether p is a loop of unifications alone, such as append/3.
// Programs run those in any direction, so a wrong guess there is no rare event.
func isReversible(p *Pred) bool {
	return p.recursive && len(p.Clauses) <= 3 && !slices.ContainsFunc(p.Clauses, func(c *Clause) bool {
		return slices.ContainsFunc(c.Body, func(g Goal) bool { return g.Op != Unify && g.Op != Wake && g.Pred != p })
	})
}

// mayHandOver reports whether a variant's clause can need the general code:
// after a wrong guess, or for the other clauses when its guard yields.
func mayHandOver(goals []Goal, guarded bool) bool {
	for _, g := range goals {
		guarded = guarded && g.Op != Cut
		if g.Guess || guarded && g.Site != nil || mayHandOver(g.Then, guarded) || mayHandOver(g.Else, guarded) {
			return true
		}
	}
	return false
}

func (s *scheduler) useGeneral(p *Pred, hot bool) {
	hot = hot && !s.disabled
	s.later(hot, func() {
		if s.general[p] {
			return
		}
		s.general[p], p.Hot = true, hot
		if !s.disabled {
			p.Indexes = indexesOf(p, s.hazards)
		}
		for i, c := range p.Clauses {
			arranged := *c
			arranged.Body = s.arrange(arranger{pred: p, general: true, cold: !hot || !p.Busy}, c.Body, atEntry(c, p.Open), hot)
			if hot && p.Busy && i < len(p.Clauses)-1 {
				arranged.Body = withPretest(&arranged, s.hazards)
			}
			p.General = append(p.General, &arranged)
		}
	})
}

func (s *scheduler) arrange(a arranger, goals []Goal, start openness, hot bool) []Goal {
	a.planner, a.eager = &s.planner, func() {}
	goals = a.body(goals, start)
	s.useCallees(goals, hot)
	return goals
}

func (s *scheduler) useCallees(goals []Goal, hot bool) {
	Walk(goals, func(g *Goal) {
		if g.Site == nil {
			return
		}
		inLine := g.Op == Wake || g.Site.Variant != nil || g.Site.Quick
		switch {
		case g.Site.Variant != nil:
			s.useVariant(g.Site.Variant)
		case g.Site.Framed != nil:
			s.useVariant(g.Site.Framed)
		case g.Pred == nil:
		default:
			s.useGeneral(g.Pred, hot)
		}
		if g.Site.Next = g.Site.rest; g.Site.Next != nil {
			s.useContinuation(g.Site.Next, hot && !inLine)
		}
	})
}

// isEntry reports whether v can be expected to run any call that its predicate gets.
func (v *Variant) isEntry() bool {
	for i, mode := range v.Modes {
		if mode != In || v.guessed.Has(i) && v.Pred.Open.Has(i) {
			return false
		}
	}
	return v.plain
}

func (s *scheduler) useContinuation(k *Continuation, hot bool) {
	s.later(hot, func() {
		if !k.used {
			k.used, k.Hot = true, hot && !s.disabled
			k.Pred.Continuations = append(k.Pred.Continuations, k)
			k.Body = s.arrange(arranger{pred: k.Pred, cold: !k.Hot || !k.Pred.Busy}, k.source, openness{setOf(k.Saved), k.open.Clone()}, k.Hot)
		}
	})
}

// isLargeTable reports whether p is many facts, which its general code selects about as fast as a variant would.
func isLargeTable(p *Pred) bool {
	return len(p.Clauses) > 12 && !slices.ContainsFunc(p.Clauses, func(c *Clause) bool {
		return slices.ContainsFunc(c.Body, func(g Goal) bool { return g.Op != Unify })
	})
}
