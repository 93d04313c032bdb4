package ir

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// A call that gives many answers, such as one of member/2, is fused with the
// determinate goals that follow it: they are put at the end of each clause of a
// copy of the callee. An answer that they refuse then costs a jump to the next
// clause, not a choice point. If a cut follows, the copy has it too, and may be
// a plain loop. Which calls are determinate is known from an earlier round.

// Limits on fusion, which copies code and makes choice points larger.
const (
	maxGeneratorPreds = 3
	maxGeneratorSize  = 160
	maxCarried        = 9  // variables that the fused goals need passed
	maxRepeatedSize   = 60 // of those goals, times the clauses that end in them
)

// verdicts is what earlier rounds found out about the goals of the source.
type verdicts struct {
	many, one map[*Term]bool
}

// learn notes how the hot calls of a program are made, and reports whether that is news.
func (v *verdicts) learn(program *Program) (news bool) {
	first := v.one == nil
	if first {
		v.many, v.one = map[*Term]bool{}, map[*Term]bool{}
	}
	program.eachHotCall(func(g *Goal) {
		if g.Site.Variant != nil || g.Site.Quick {
			news, v.one[g.Source] = news || !v.one[g.Source], true
		} else if first {
			v.many[g.Source] = true
		}
	})
	for goal := range v.one {
		if first {
			delete(v.many, goal)
		}
	}
	return (news || first) && len(v.many) > 0
}

func (program *Program) eachHotCall(visit func(*Goal)) {
	calls := func(goals []Goal) {
		Walk(goals, func(g *Goal) {
			if g.Op == Call && g.Source != nil {
				visit(g)
			}
		})
	}
	for _, p := range program.Preds {
		for _, v := range p.Variants {
			for _, c := range v.Clauses {
				calls(c.Body)
			}
		}
		for _, c := range p.General {
			if p.Hot && p.Busy {
				calls(c.Body)
			}
		}
		for _, k := range p.Continuations {
			if k.Hot && p.Busy {
				calls(k.Body)
			}
		}
	}
}

// piece is a goal of a conjunction, and the goals of the source that it stands for.
type piece struct {
	goal   *Term
	source []*Term
}

func conjuncts(all []*Term, t *Term) []*Term {
	for ; t.Is(",", 2); t = t.Args[1] {
		all = conjuncts(all, t.Args[0])
	}
	return append(all, t)
}

func sources(pieces []piece) (all []*Term) {
	for _, p := range pieces {
		all = append(all, p.source...)
	}
	return all
}

// fuse returns a conjunction with its generators fused. The variables in known
// may have values before it; cutNext says that a cut follows it.
func (b *clauseBuilder) fuse(t *Term, module string, known VarSet, cutNext bool) *Term {
	if b.linker == nil || len(b.linker.verdicts.many) == 0 {
		return t
	}
	var pieces []piece
	for _, goal := range conjuncts(nil, t) {
		pieces = append(pieces, piece{goal, []*Term{goal}})
	}
	changed := false
	for i := len(pieces) - 1; i >= 0; i-- {
		if !b.linker.verdicts.many[pieces[i].goal] {
			continue
		}
		seen := known.Clone()
		seen.AddVarsOf(sources(pieces[:i])...)
		if fused, covered := b.fuseAt(pieces[i:], module, seen, cutNext); covered > 0 {
			pieces, changed = slices.Replace(pieces, i, i+covered, piece{fused, sources(pieces[i : i+covered])}), true
		}
	}
	if !changed {
		return t
	}
	var goals []*Term
	for _, p := range pieces {
		goals = append(goals, p.goal)
	}
	return conjunction(goals...)
}

// fuseAt returns a call that stands for the first pieces, and for how many.
func (b *clauseBuilder) fuseAt(pieces []piece, module string, seen VarSet, cutNext bool) (*Term, int) {
	call := pieces[0].goal
	generator, ok := b.linker.generator(module, call, seen)
	if !ok {
		return nil, 0
	}
	patterns := b.linker.patternsOf(generator, call)
	if b.carried(pieces[:1], patterns) > maxCarried {
		patterns = nil
	}
	end := 1
	for end < len(pieces) && b.isDeterminate(pieces[end], module) && b.carried(pieces[:end+1], patterns) <= maxCarried {
		end++
	}
	cut := end == len(pieces) && cutNext || end < len(pieces) && pieces[end].goal.Is("!", 0)
	for !cut && end > 1 && !mayFail(pieces[end-1].goal, pieces[:end-1], seen) {
		end--
	}
	if end == 1 && !cut && patterns == nil {
		return nil, 0
	}
	return b.newFusion(pieces[:end], patterns, module, seen, cut).call(generator, call), end
}

func (b *clauseBuilder) isDeterminate(p piece, module string) bool {
	return b.isSimple(p.goal, module, true, 0) || b.linker.verdicts.one[p.source[0]] && !cutsThrough(p.goal)
}

// mayFail is false for a goal that only gives a new variable its value.
func mayFail(goal *Term, before []piece, seen VarSet) bool {
	seen = seen.Clone()
	seen.AddVarsOf(sources(before)...)
	return !goal.Is("is", 2) && !goal.Is("=", 2) || goal.Args[0].Kind != frontend.Var || seen.Has(int(goal.Args[0].Int))
}

// carried counts the variables that a generator's patterns and the goals after it would need passed.
func (b *clauseBuilder) carried(pieces []piece, patterns []*Term) (n int) {
	var named VarSet
	named.AddVarsOf(patterns...)
	named.AddVarsOf(sources(pieces[1:])...)
	for _, v := range b.shared(conjunction(sources(pieces)...)) {
		if v.Kind != frontend.Var {
			return maxAuxArity
		} else if named.Has(int(v.Int)) {
			n++
		}
	}
	return n
}

// generator returns the predicate that a goal calls, if it can be fused: it and
// those that it ends by calling are small, and call nothing else.
func (l *linker) generator(module string, call *Term, seen VarSet) (Key, bool) {
	if !isCallable(call) || isControl(call) {
		return Key{}, false
	}
	callee := l.Callee(module, call.Name, len(call.Args))
	if callee.Key == (Key{"system", "between", 3}) {
		v := call.Args[2]
		if v.Kind != frontend.Var || seen.Has(int(v.Int)) || occurrences(call, v) > 1 {
			return Key{}, false
		}
		callee = l.Callee("system", "$between", 3)
	}
	size := 0
	family := []Key{callee.Key}
	for i := 0; i < len(family); i++ {
		key := family[i]
		known := l.Callee(key.Module, key.Name, key.Arity)
		if i == maxGeneratorPreds || known.Kind != Static || known.Meta != "" || l.definition(key) == nil || l.definitions[key].Det {
			return Key{}, false
		}
		for _, clause := range l.definition(key) {
			_, _, last, ok := l.generatorClause(clause, key.Module)
			if size += Size(clause); !ok || size > maxGeneratorSize {
				return Key{}, false
			}
			if last != nil {
				if next := l.Callee(key.Module, last.Name, len(last.Args)).Key; !slices.Contains(family, next) {
					family = append(family, next)
				}
			}
		}
	}
	return callee.Key, true
}

// generatorClause splits a clause into its head, goals that call no predicate, and any last call.
func (l *linker) generatorClause(clause *Term, module string) (head *Term, goals []*Term, last *Term, ok bool) {
	head, body := splitClause(clause)
	goals = conjuncts(nil, body)
	probe := &clauseBuilder{normalizer: &normalizer{names: l.source}}
	isPlain := func(goal *Term) bool { return goal.Is("!", 0) || probe.isSimple(goal, module, true, 0) }
	if end := goals[len(goals)-1]; !isPlain(end) {
		goals, last = goals[:len(goals)-1], end
	}
	ok = !clause.Is("=>", 2) && (last == nil || isCallable(last) && !isControl(last) && !last.Is(":", 2))
	return head, goals, last, ok && !slices.ContainsFunc(goals, func(goal *Term) bool { return !isPlain(goal) })
}
