package ir

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// MaxNesting is how deeply control constructs may be nested in a clause. A
// conjunction's length does not count. It bounds the recursion of every pass.
const MaxNesting = 10_000

// BodyError says that a clause cannot be run.
type BodyError struct {
	// Culprit is the goal that is not callable, or nil if the body is nested too deeply.
	Culprit *Term
}

func (e *BodyError) Error() string {
	if e.Culprit == nil {
		return "the clause body is nested too deeply"
	}
	return "the goal " + e.Culprit.String() + " is not callable"
}

// Normalize brings a clause into normal form: Head, Head :- Body, or a rule
// with =>. Its head is not qualified; its body runs in module. The error is a [*BodyError].
func Normalize(clause *Term, module string, names Resolver, options Options) (*Clause, error) {
	if !options.NoInline {
		clause = withSharedTerms(clause, module, names, false)
	}
	return (&normalizer{names: names, options: options}).normalize(clause, module)
}

func (n *normalizer) normalize(clause *Term, module string) (*Clause, error) {
	EachVar(func(v int) { n.vars = max(n.vars, v+1) }, clause)
	head, body := clause, (*Term)(nil)
	if clause.Is(":-", 2) {
		head, body = clause.Args[0], clause.Args[1]
	} else if clause.Is("=>", 2) {
		head, body = n.singleSided(clause.Args[0], clause.Args[1])
	}
	n.owner = Key{module, head.Name, len(head.Args)}
	var parts []part
	if body != nil {
		if err := checkBody(body, 0); err != nil {
			return nil, err
		}
		n.traced = anyLeaf(body, true, func(goal *Term) bool {
			return goal.Kind == frontend.Atom && !n.linker.isHidden(goal.Name) && n.names.Callee(module, goal.Name, 0).Traces
		})
		n.options.NoInline = n.options.NoInline || n.traced
		parts = []part{{goal: body, scope: scope{module: module, cutTo: ownCut}}}
	}
	c := n.clause(head.Args, parts, 0)
	if n.tooDeep {
		return nil, &BodyError{}
	}
	if c.Pos = head.Pos; c.Pos.Line == 0 {
		c.Pos = clause.Pos
	}
	for _, each := range n.clauses {
		each.Vars, each.shallow = n.vars, n.linker != nil && n.linker.current.assigned
		each.finish(n.options)
	}
	return c, nil
}

func (c *Clause) finish(options Options) {
	if options.Wakes {
		c.Body = addWakes(c)
	}
	markLive(c.Body, nil, false)
}

// normalizer holds what a source clause and its auxiliary clauses share.
type normalizer struct {
	names   Resolver
	options Options
	linker  *linker // set when a whole program is built
	owner   Key
	vars    int
	clauses []*Clause
	tooDeep bool
	traced  bool // the clause starts the tracer
}

func (n *normalizer) newVar() *Term {
	n.vars++
	return frontend.NewVar(n.vars - 1)
}

// scope is where a goal is looked up, and what a cut in it does.
type scope struct {
	module string
	cutTo  int // the variable with the barrier, or ownCut
}

const ownCut = -1

// part is a piece of a clause's body: a goal as written, or else one in normal form.
type part struct {
	goal *Term
	scope
	ready Goal
}

// clauseBuilder makes one clause.
type clauseBuilder struct {
	*normalizer
	uses  map[int]int // occurrences of each variable in the whole clause
	depth int
}

func (n *normalizer) clause(head []*Term, parts []part, depth int) *Clause {
	c := &Clause{}
	b := &clauseBuilder{normalizer: n, uses: map[int]int{}, depth: depth}
	count := func(v int) { b.uses[v]++ }
	EachVar(count, head...)
	var isArg VarSet
	for _, arg := range head {
		v := arg
		if arg.Kind != frontend.Var || isArg.Has(int(arg.Int)) {
			v = n.newVar()
			c.Body = append(c.Body, Goal{Op: Unify, Args: []*Term{v, arg}, Pos: arg.Pos})
		}
		isArg.Add(int(v.Int))
		c.Args = append(c.Args, int(v.Int))
	}
	for _, p := range parts {
		if p.goal != nil {
			EachVar(count, p.goal)
		}
	}
	var known VarSet
	known.AddVarsOf(head...)
	for i, p := range parts {
		if p.goal == nil {
			c.Body = append(c.Body, p.ready)
		} else {
			cutNext := i+1 < len(parts) && parts[i+1].goal == nil && parts[i+1].ready.Op == Cut
			c.Body = b.body(c.Body, b.fuse(p.goal, p.module, known, cutNext), p.scope, i == len(parts)-1)
			known.AddVarsOf(p.goal)
		}
	}
	c.Body = reachable(c.Body)
	n.clauses = append(n.clauses, c)
	return c
}

// reachable drops the goals after one that cannot succeed.
func reachable(goals []Goal) []Goal {
	if i := slices.IndexFunc(goals, func(g Goal) bool { return g.Op == Fail || g.Op == Throw }); i >= 0 {
		return goals[:i+1]
	}
	return goals
}

func isControl(t *Term) bool {
	return t.Is(",", 2) || isOr(t) || t.Is("->", 2) || t.Is("*->", 2)
}

func isOr(t *Term) bool { return t.Is(";", 2) || t.Is("|", 2) }

func isQualified(t *Term) bool { return t.Is(":", 2) && t.Args[0].Kind == frontend.Atom }

func isCallable(t *Term) bool { return t.Kind == frontend.Atom || t.Kind == frontend.Compound }

func checkBody(t *Term, depth int) *BodyError {
	for isControl(t) || isQualified(t) {
		if depth > MaxNesting {
			return &BodyError{}
		}
		if isControl(t) {
			if err := checkBody(t.Args[0], depth+1); err != nil {
				return err
			}
		}
		t = t.Args[1]
	}
	if !isCallable(t) && t.Kind != frontend.Var && t.Kind != frontend.Cons {
		return &BodyError{t}
	}
	return nil
}

// body adds the normal form of t to goals. last says that nothing follows it in the clause.
func (b *clauseBuilder) body(goals []Goal, t *Term, s scope, last bool) []Goal {
	if b.depth++; b.depth > MaxNesting {
		b.tooDeep = true
	}
	defer func() { b.depth-- }()
	for !b.tooDeep {
		switch {
		case t.Is(",", 2):
			goals, t = b.body(goals, t.Args[0], s, false), t.Args[1]
		case isQualified(t):
			s.module, t = t.Args[0].Name, t.Args[1]
		case isControl(t):
			expanded := b.control(goals, t, s, last)
			if len(expanded) == len(goals)+1 {
				expanded[len(goals)].Source = t
			}
			return expanded
		default:
			return b.goal(goals, t, s, last)
		}
	}
	return goals
}

// singleSided turns a => rule into a clause whose head matches without binding its arguments.
func (n *normalizer) singleSided(head, body *Term) (*Term, *Term) {
	body = conjunction(frontend.NewAtom("!"), body)
	if head.Is(",", 2) {
		head, body = head.Args[0], conjunction(head.Args[1], body)
	}
	var seen VarSet
	var tests []*Term
	var pending [][2]*Term
	flatten := func(t *Term) *Term {
		flat := *t
		flat.Args = make([]*Term, len(t.Args))
		for i, arg := range t.Args {
			if flat.Args[i] = arg; arg.Kind == frontend.Var && !seen.Has(int(arg.Int)) {
				seen.Add(int(arg.Int))
			} else {
				flat.Args[i] = n.newVar()
				pending = append(pending, [2]*Term{flat.Args[i], arg})
			}
		}
		return &flat
	}
	head = flatten(head)
	for i := 0; i < len(pending); i++ {
		if v, pattern := pending[i][0], pending[i][1]; len(pattern.Args) == 0 {
			tests = append(tests, system("==", v, pattern))
		} else {
			tests = append(tests, system("nonvar", v), system("=", v, flatten(pattern)))
		}
	}
	return head, conjunction(append(tests, body)...)
}

// NoMatchClause returns the clause that follows the => rules of a predicate: it raises the error.
func NoMatchClause(pred Key) *Term {
	args := make([]*Term, pred.Arity)
	for i := range args {
		args[i] = frontend.NewVar(i)
	}
	head := frontend.NewCompound(pred.Name, args...)
	culprit, indicator := head, frontend.NewCompound("/", frontend.NewAtom(pred.Name), frontend.NewInt(int64(pred.Arity)))
	if pred.Module != "user" {
		culprit, indicator = qualified(pred.Module, culprit), qualified(pred.Module, indicator)
	}
	formal := frontend.NewCompound("existence_error", frontend.NewAtom("matching_rule"), culprit)
	context := frontend.NewCompound("context", indicator, frontend.NewVar(pred.Arity))
	return frontend.NewCompound(":-", head, system("throw", frontend.NewCompound("error", formal, context)))
}

func qualified(module string, t *Term) *Term {
	return frontend.NewCompound(":", frontend.NewAtom(module), t)
}

func system(name string, args ...*Term) *Term {
	return qualified("system", frontend.NewCompound(name, args...))
}

func conjunction(goals ...*Term) *Term {
	all := goals[len(goals)-1]
	for _, goal := range slices.Backward(goals[:len(goals)-1]) {
		all = frontend.NewCompound(",", goal, all)
	}
	return all
}
