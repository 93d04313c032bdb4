package ir

import (
	"fmt"
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// A predicate beyond one of these sizes stays data, for the interpreter: the
// Go compiler takes about a millisecond for each goal, and more in large functions.
const (
	maxCompiledArity   = 200
	maxCompiledClauses = 2000
	maxClauseVars      = 1000
	maxClauseSize      = 20_000
)

// linker normalises the predicates that a program reaches, and points each call at its callee.
type linker struct {
	source  Source
	options Options
	preds   map[Key]*Pred // nil for one that is not compiled
	queue   []unit
	named   map[string]bool // the atoms and functors that occur in terms
	used    map[use]bool
	current *Pred // the one being normalised

	*history
	parts    map[string]*namedPart
	usages   map[argument]usage
	closures map[string]*Pred // the copies of predicates made for known closures
	lambdas  map[string]*lambda
}

// history is what the rounds of a build share.
type history struct {
	definitions map[Key]Definition // with no clauses for a predicate that is not compiled
	verdicts    verdicts
	tables      map[Key]*Table
	runs        map[string]*Table // by the name that the clause for its facts calls
	tableCells  int
}

// namedPart is an auxiliary predicate that goals call by a name that no program can write.
type namedPart struct {
	pred   *Pred
	source *Term // the goal of the source that it stands for, if any
}

func (l *linker) namePart(p *Pred) *Term {
	name := fmt.Sprint("\xffpart", len(l.parts))
	l.parts[name] = &namedPart{pred: p}
	return frontend.NewAtom(name)
}

// isHidden reports whether a goal's name is one that the linker made.
func (l *linker) isHidden(name string) bool {
	return l != nil && (l.parts[name] != nil || l.lambdas[name] != nil || l.runs[name] != nil)
}

// callHidden completes the call of such a name.
func (b *clauseBuilder) callHidden(g Goal) Goal {
	l := b.linker
	if table := l.runs[g.Name]; table != nil {
		return b.lookUp(g, table, false)
	}
	if part := l.parts[g.Name]; part != nil {
		g.Pred, g.Source = part.pred, part.source
		return g
	}
	return l.callLambda(l.lambdas[g.Name], g)
}

// unit is a predicate that waits to be normalised.
type unit struct {
	pred    *Pred
	module  string
	clauses []*Term
	det     bool
}

func link(source Source, options BuildOptions, past *history) (*Program, error) {
	l := &linker{
		source:  source,
		options: Options{Wakes: source.Hazards()&Waking != 0, NoInline: options.NoOptimize},
		preds:   map[Key]*Pred{},
		named:   map[string]bool{},
		used:    map[use]bool{},

		history:  past,
		parts:    map[string]*namedPart{},
		usages:   map[argument]usage{},
		closures: map[string]*Pred{},
		lambdas:  map[string]*lambda{},
	}
	return l.run()
}

// use is a name that a unit's code rests on.
type use struct {
	unit *Pred
	name Key
}

func (l *linker) rests(unit *Pred, name Key) {
	if !l.used[use{unit, name}] {
		l.used[use{unit, name}], unit.Uses = true, append(unit.Uses, name)
	}
}

// Callee is that of the source, for a goal of the current unit, which then rests on the answer.
func (l *linker) Callee(module, name string, arity int) Callee {
	callee := l.source.Callee(module, name, arity)
	if callee.Kind == Static && l.definition(callee.Key) == nil && l.tables[callee.Key] == nil {
		callee.Kind = Indirect // it stays data
	}
	if callee.Kind != Indirect {
		l.rests(l.current, Key{module, name, arity})
	}
	if callee.Kind == Static || callee.Kind != Indirect && callee.Key.Module != "system" {
		l.rests(l.current, callee.Key)
	}
	return callee
}

func (l *linker) run() (*Program, error) {
	for _, key := range l.source.Roots() {
		l.publish(key)
	}
	for _, goal := range l.source.Goals() {
		l.reach("user", goal, 0, 0)
	}
	program := &Program{Hazards: l.source.Hazards()}
	for i := 0; i < len(l.queue); i++ {
		u := l.queue[i]
		l.current = u.pred
		if u.det {
			l.claim(u)
			u.clauses = nil
		}
		for _, term := range u.clauses {
			n := &normalizer{names: l, options: l.options, linker: l}
			c, err := n.normalize(term, u.module)
			if err != nil {
				return nil, fmt.Errorf("%s:%d:%d: %w", u.pred.File, term.Pos.Line, term.Pos.Col, err)
			}
			u.pred.Clauses = append(u.pred.Clauses, c)
		}
		l.adopt(program, u.pred)
	}
	var pending []*Pred
	for _, p := range program.Preds {
		p.asData = !p.Aux && l.named[p.Name]
		if p.Public = p.Public || p.asData; p.Public {
			pending = append(pending, p)
		}
	}
	reached := map[*Pred]bool{}
	for ; len(pending) > 0; pending = pending[1:] {
		if p := pending[0]; !reached[p] {
			reached[p] = true
			eachCall(p, func(g *Goal) { pending = append(pending, g.Pred) })
		}
	}
	program.Preds = slices.DeleteFunc(program.Preds, func(p *Pred) bool { return !reached[p] })
	return program, nil
}

func (l *linker) publish(key Key) {
	if p := l.pred(key); p != nil {
		p.Public = true
	}
}

// adopt adds p to the program, and then the auxiliary predicates that it calls.
func (l *linker) adopt(program *Program, p *Pred) {
	for pending := []*Pred{p}; len(pending) > 0; pending = pending[1:] {
		next := pending[0]
		program.Preds = append(program.Preds, next)
		split(next)
		for _, c := range next.Clauses {
			Walk(c.Body, func(g *Goal) {
				if g.Op == Unify || g.Op == Call || g.Op == Builtin {
					EachNode(func(t *Term) { l.named[t.Name] = true }, g.Args...)
				}
				if g.Pred != nil && g.Pred.Whole == nil {
					g.Pred.Whole = &Whole{Owner: p.Owner, File: p.File, Unit: p, Nested: true}
					pending = append(pending, g.Pred)
				}
			})
		}
	}
}

// split moves the clauses that do not fit in p to an auxiliary predicate.
func split(p *Pred) {
	if len(p.Clauses) <= MaxClauses {
		return
	}
	rest := &Pred{Key: p.Key, Aux: true, Clauses: slices.Clone(p.Clauses[MaxClauses-1:])}
	rest.AsWritten, rest.Skipped = p.AsWritten, p.Skipped+MaxClauses-1
	last := &Clause{Vars: p.Arity, Pos: rest.Clauses[0].Pos, Stands: rest.Clauses}
	call := Goal{Op: Call, Module: p.Module, Pred: rest, Pos: last.Pos}
	for v := range p.Arity {
		last.Args, call.Args = append(last.Args, v), append(call.Args, frontend.NewVar(v))
	}
	last.Body = []Goal{call}
	p.Clauses = append(p.Clauses[:MaxClauses-1], last)
}

// pred returns a static predicate, or nil if it is not to be compiled.
func (l *linker) pred(key Key) *Pred {
	if p, ok := l.preds[key]; ok {
		return p
	}
	clauses := l.definition(key)
	if table := l.tables[key]; table != nil {
		clauses = table.clauses
	}
	if clauses == nil {
		l.preds[key] = nil
		return nil
	}
	p := &Pred{Key: key}
	p.Whole = &Whole{Owner: p, File: l.definitions[key].File, Unit: p, assigned: l.definitions[key].Assigned, Wrapped: l.definitions[key].Wrapped}
	p.AsWritten = l.tables[key] == nil
	l.rests(p, key)
	l.preds[key], l.queue = p, append(l.queue, unit{p, key.Module, clauses, l.definitions[key].Det})
	return p
}

// definition returns the clauses of a static predicate, the same trees in every round, or nil if it is a table or is not to be compiled.
func (l *linker) definition(key Key) []*Term {
	def, known := l.definitions[key]
	if !known {
		def = l.source.Definition(key)
		if !l.options.NoInline && !def.Det {
			l.tables[key] = l.tabulate(key, def)
		}
		if l.tables[key] != nil || !isCompilable(key, def) {
			def.Clauses = nil
		}
		if !l.options.NoInline && (def.Assigned || l.source.Hazards()&Assignment != 0) {
			for i, clause := range def.Clauses {
				def.Clauses[i] = withSharedTerms(clause, key.Module, l.source, !def.Assigned)
			}
		}
		l.definitions[key] = def
	}
	return def.Clauses
}

func isCompilable(key Key, def Definition) bool {
	fits := len(def.Clauses) > 0 && len(def.Clauses) <= maxCompiledClauses && key.Arity <= maxCompiledArity
	rules := 0
	for _, clause := range def.Clauses {
		if !fits {
			break
		}
		if clause.Is(":-", 2) || clause.Is("=>", 2) {
			rules++
		}
		size := 0
		EachNode(func(t *Term) {
			size++
			fits = fits && size <= maxClauseSize && t.Kind != frontend.Opaque && (t.Kind != frontend.Var || t.Int < maxClauseVars)
		}, clause)
	}
	// A table with a few rules among its facts is data too.
	return fits && (len(def.Clauses)-rules <= MaxCompiledFacts || rules > len(def.Clauses)/16)
}

// reach has the library predicates compiled that a goal run by the interpreter names.
func (l *linker) reach(module string, goal *Term, extra, depth int) {
	for ; depth < 100; goal = goal.Args[1] {
		switch {
		case isQualified(goal):
			module = goal.Args[0].Name
		case goal.Is("^", 2):
		case isControl(goal):
			l.reach(module, goal.Args[0], 0, depth+1)
		case isCallable(goal):
			callee := l.source.Callee(module, goal.Name, len(goal.Args)+extra)
			if l.named[goal.Name] = true; callee.Kind == Static {
				l.publish(callee.Key)
			}
			for i, arg := range goal.Args {
				if extra, ok := goalArgument(callee.Meta, i); ok {
					l.reach(module, arg, extra, depth+1)
				}
			}
			return
		default:
			return
		}
	}
}

func (l *linker) reachArguments(module string, args []*Term, meta string) {
	for i, arg := range args {
		if extra, ok := goalArgument(meta, i); ok {
			l.reach(module, arg, extra, 0)
		}
	}
}

// goalArgument reports whether the ith argument is called, and with how many more arguments.
func goalArgument(meta string, i int) (extra int, ok bool) {
	switch {
	case i >= len(meta):
		return 0, false
	case meta[i] == '/':
		return 2, true
	case meta[i] == '^':
		return 0, true
	}
	return int(meta[i] - '0'), meta[i] >= '0' && meta[i] <= '9'
}

// link adds a call that is not expanded in line.
func (b *clauseBuilder) link(goals []Goal, g Goal, callee Callee) []Goal {
	l := b.linker
	if callee.Kind == Static {
		g.Pred = l.pred(callee.Key)
	}
	if table := l.tables[callee.Key]; g.Pred != nil && table != nil && len(table.clauses) == 1 && callee.Meta == "" {
		g.Pred.Public, g.Pred = true, nil // so that replacing it is noticed
		return append(goals, b.lookUp(g, table, true))
	}
	if g.Pred == nil {
		l.reachArguments(g.Module, g.Args, callee.Meta)
		return append(goals, g)
	}
	source := g.Args
	g.Args = slices.Clone(g.Args)
	for i, arg := range g.Args {
		if _, isGoal := goalArgument(callee.Meta, i); !isGoal && (i >= len(callee.Meta) || callee.Meta[i] != ':') {
			continue
		}
		module := g.Module
		for ; isQualified(arg); arg = arg.Args[1] {
			module = arg.Args[0].Name
		}
		if g.Args[i] = qualified(module, arg); arg.Kind == frontend.Var || arg.Is(":", 2) {
			g.Args[i] = b.newVar()
			goals = append(goals, Goal{Op: Qualify, Module: module, Args: []*Term{g.Args[i], arg}, Pos: g.Pos})
		}
	}
	general := g.Pred
	if !b.options.NoInline {
		b.specialize(&g)
	}
	if g.Pred == general {
		l.reachArguments(g.Module, source, callee.Meta)
	}
	return append(goals, g)
}
