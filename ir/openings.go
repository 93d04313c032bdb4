package ir

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// opening is one way in which a clause can begin: its arguments after some of its
// goals, none of which has an effect, raises an error or runs for ever. A call that
// unifies with no opening of a clause fails in it, and nothing shows that it was tried.
type opening struct {
	args []*sketch
	// whole says that no goal is left, so that a caller's next goal can be followed too.
	whole bool
}

// Bounds on the search for openings. A step is a goal or an argument. What passes a bound may begin in any way.
const (
	maxOpenings     = 1024
	maxClauseSteps  = 150_000
	maxProgramSteps = 3_000_000
	// A callee with more openings than this is taken to have read the token that tells them apart.
	manyOpenings = 8
)

// openingFinder runs the first goals of clauses, and of what they call, on sketches.
type openingFinder struct {
	byClause map[*Clause][]opening
	byPred   map[*Pred][]opening
	steps    int
}

func anyOpening(p *Pred) []opening {
	args := make([]*sketch, p.Arity)
	for i := range args {
		args[i] = &sketch{}
	}
	return []opening{{args: args}}
}

func (f *openingFinder) ofPred(p *Pred) []opening {
	if all, found := f.byPred[p]; found {
		return all
	}
	f.byPred[p] = anyOpening(p) // for its calls of itself
	var all []opening
	for _, c := range p.Clauses {
		all = append(all, f.ofClause(p, c)...)
	}
	if len(all) <= maxOpenings {
		f.byPred[p] = all
	}
	return f.byPred[p]
}

func (f *openingFinder) ofClause(p *Pred, c *Clause) []opening {
	if all, found := f.byClause[c]; found {
		return all
	}
	r := &clauseRun{openingFinder: f, pred: p, vars: map[int64]*sketch{}, seen: map[string]bool{}}
	for _, v := range c.Args {
		r.args = append(r.args, r.sketch(frontend.NewVar(v)))
	}
	r.follow(c.Body, false)
	if r.spend(0) {
		r.found = anyOpening(p)
	}
	f.byClause[c] = r.found
	return r.found
}

// clauseRun is the search for the openings of one clause.
type clauseRun struct {
	*openingFinder
	pred  *Pred
	args  []*sketch
	vars  map[int64]*sketch
	bound bindings
	own   int // steps taken
	found []opening
	seen  map[string]bool
}

func (r *clauseRun) sketch(t *Term) *sketch { return sketchOf(t, r.vars, 1) }

// spend counts steps, and reports whether a bound has been passed.
func (r *clauseRun) spend(steps int) bool {
	r.own, r.steps = r.own+steps, r.steps+steps
	return r.own > maxClauseSteps || r.steps > maxProgramSteps || len(r.found) > maxOpenings
}

// follow records the openings of the goals. Once a token has been read, it enters no call.
func (r *clauseRun) follow(goals []Goal, read bool) {
	defer r.bound.undo(len(r.bound))
	for i, g := range goals {
		if r.spend(1) {
			return
		}
		switch rest := goals[i+1:]; {
		case g.Op == Fail:
			return
		case g.Op == Unify || g.Op == Test && g.Name == "==":
			if !r.bound.unify(r.sketch(g.Args[0]), r.sketch(g.Args[1]), 1) {
				return
			}
		case g.Op == Test || g.Op == Barrier || g.Op == Qualify || g.Op == Wake:
		case g.Op == If:
			r.spend(len(rest))
			r.follow(slices.Concat(g.Cond, g.Then, rest), read)
			r.follow(slices.Concat(g.Else, rest), read)
			return
		case g.Op == Call && g.Pred != nil && g.Under == Nothing && !read && !r.hasToken():
			r.call(g, rest)
			return
		default: // a cut too: it has an effect on the other clauses
			r.record(false)
			return
		}
	}
	r.record(true)
}

func (r *clauseRun) call(g Goal, rest []Goal) {
	openings, mark := r.ofPred(g.Pred), len(r.bound)
	var args []*sketch
	for _, arg := range g.Args {
		args = append(args, r.sketch(arg))
	}
	for _, o := range openings {
		if r.spend(1 + len(args)) {
			return
		}
		var renamed copier
		fits := true
		for i := 0; fits && i < len(args); i++ {
			fits = r.bound.unify(args[i], renamed.copy(o.args[i], maxPathDepth), 1)
		}
		if fits && o.whole {
			r.follow(rest, len(openings) > manyOpenings)
		} else if fits {
			r.record(false)
		}
		r.bound.undo(mark)
	}
}

// hasToken reports whether the first element of a list that the caller gives is known.
func (r *clauseRun) hasToken() bool {
	for i, arg := range r.args {
		if arg = arg.deref(); arg.shape.Kind == frontend.Cons && arg.known && arg.args[0].deref().known && !r.pred.Open.Has(i) {
			return true
		}
	}
	return false
}

func (r *clauseRun) record(whole bool) {
	r.spend(len(r.args))
	var c copier
	o := opening{whole: whole}
	for i, arg := range r.args {
		levels := maxPathDepth
		if r.pred.Open.Has(i) { // the structure of results would only multiply the openings
			levels = 0
		}
		o.args = append(o.args, c.copy(arg, levels))
	}
	if whole {
		c.key.WriteByte('.')
	}
	if key := c.key.String(); !r.seen[key] {
		r.seen[key], r.found = true, append(r.found, o)
	}
}
