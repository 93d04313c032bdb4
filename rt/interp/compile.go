package interp

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
)

// compiled returns the code of c, which has no instructions if c is to be solved from its term.
func (c *Clause) compiled(m *machine) *code {
	known := c.code.Load()
	if known != nil && known.neck != calledOnce {
		return known
	}
	made := &code{neck: calledOnce}
	if known != nil || c.file != 0 || c.cost != ownsCells {
		made = compile(m, c)
	}
	if c.cost == free || !c.table.OwnedBy(m) {
		made.charged.Store(0)
	} else {
		m.Charge(made.charged.Load())
	}
	if !c.code.CompareAndSwap(known, made) || c.Erased() {
		made.refund(m)
	}
	return made
}

func (c *code) refund(m *machine) {
	if c != nil {
		m.Charge(-c.charged.Swap(0))
	}
}

// What the parts of code take in memory, with what they point to.
const (
	instrBytes   = 96
	siteBytes    = 144
	operandBytes = 16
	auxBytes     = 256 // a clause of an auxiliary predicate
)

// unit is what a source clause and its auxiliary clauses share.
type unit struct {
	source
	origin *origin
	room   []instr
	bytes  int64
	failed bool // it needs more registers than there are
}

func compile(m *machine, c *Clause) *code {
	defer m.TrustNames()() // the names are those of atoms that exist
	u := &unit{source: source{m: m, cells: c.cells, vars: map[word]int64{}}, origin: &origin{clause: c}}
	u.origin.file, _ = c.Position(m)
	tree := u.tree(c.cells[0])
	if tree == nil {
		return &code{neck: tooLarge}
	}
	normal, err := ir.Normalize(tree, m.AtomText(c.table.Module), &u.source, ir.Options{Wakes: true})
	if err != nil {
		return &code{neck: tooLarge}
	}
	compiled := u.clause(normal)
	if u.failed {
		return &code{neck: tooLarge}
	}
	compiled.noMatch = c.orNoMatch(nil)
	compiled.charged.Store(u.bytes)
	return compiled
}

// aux compiles an auxiliary predicate. Its clauses keep the cells of their source, for the sake of the atoms.
func (u *unit) aux(pred *ir.Pred) *Table {
	from := u.origin.clause
	t := &Table{arity: pred.Arity, Module: from.table.Module, Functor: from.table.Functor, erasures: 1, isAux: true}
	for _, normal := range pred.Clauses {
		c := &Clause{table: t, cells: from.cells}
		u.bytes += auxBytes
		c.death.Store(never)
		c.code.Store(u.clause(normal))
		t.all.add(c, 0, false)
	}
	return t
}

// compiler makes the code of one clause in normal form.
type compiler struct {
	*unit
	registers
	// loose are the pointers that the next instruction is to be stored in.
	loose []**instr
	// onFailure gathers the pointers to the else branch, inside a condition.
	onFailure *[]**instr
}

func (u *unit) clause(normal *ir.Clause) *code {
	compiled := &code{}
	c := &compiler{unit: u, loose: []**instr{&compiled.entry}}
	if !c.start(normal) {
		u.failed = true
		return compiled
	}
	var guard int
	compiled.neck, guard = findNeck(normal)
	if compiled.neck != neckFirst {
		c.protected = len(normal.Args)
	}
	c.hint(normal.Body)
	for i := 0; i < guard; i++ {
		i += c.goal(normal.Body, i, false)
	}
	c.protected = 0
	if compiled.neck == neckLater && guard == len(normal.Body) {
		c.emit(instr{op: opNeckProceed})
		return compiled
	} else if compiled.neck == neckLater {
		c.emit(instr{op: opNeck})
	}
	c.goals(normal.Body, guard, true)
	return compiled
}

// findNeck returns where a clause pushes its choice point, and how many goals come before that.
func findNeck(clause *ir.Clause) (kind neck, guard int) {
	var seen ir.VarSet
	for _, v := range clause.Args {
		seen.Add(v)
	}
	for i := range clause.Body {
		switch g := &clause.Body[i]; g.Op {
		case ir.Cut, ir.CutTo:
			return neckNever, i + 1
		case ir.Unify:
			if other := g.Args[1]; other.Kind == frontend.Var && seen.Has(int(other.Int)) && seen.Has(int(g.Args[0].Int)) {
				kind, guard = neckLater, i+1
			}
			seen.AddVarsOf(g.Args...)
		case ir.Test, ir.Compare, ir.Builtin, ir.Fail:
			kind, guard = neckLater, i+1
		case ir.Is, ir.Barrier, ir.Wake, ir.Throw:
		case ir.If:
			if i == len(clause.Body)-1 {
				return kind, guard
			}
			kind, guard = neckLater, i+1
		default:
			return kind, guard
		}
	}
	return neckLater, len(clause.Body)
}

func (c *compiler) emit(in instr) *instr {
	if len(c.room) == cap(c.room) {
		c.room = make([]instr, 0, min(2*cap(c.room)+4, 32))
	}
	if c.bytes += instrBytes + operandBytes*int64(len(in.args)); in.site != nil {
		c.bytes += siteBytes + 2*int64(len(in.site.save))
	}
	c.room = append(c.room, in)
	made := &c.room[len(c.room)-1]
	for _, pointer := range c.loose {
		*pointer = made
	}
	c.loose = append(c.loose[:0], &made.next)
	return made
}

// emitLast emits an instruction that nothing follows.
func (c *compiler) emitLast(in instr) {
	c.emit(in)
	c.loose = c.loose[:0]
}

func (c *compiler) emitTest(in instr) {
	made := c.emit(in)
	if c.onFailure != nil {
		*c.onFailure = append(*c.onFailure, &made.other)
	}
}

func (c *compiler) newSite() *site { return &site{origin: c.origin} }

// goals compiles goals from the one at start on. If last, the clause ends with them.
func (c *compiler) goals(goals []ir.Goal, start int, last bool) {
	for i := start; i < len(goals) && !c.failed; i++ {
		i += c.goal(goals, i, last)
	}
	if last && len(c.loose) > 0 {
		c.emitLast(instr{op: opProceed})
	}
}

// goal compiles goals[i], and returns how many of the goals after it that took care of.
func (c *compiler) goal(goals []ir.Goal, i int, endsClause bool) (fused int) {
	g, rest := &goals[i], goals[i+1:]
	c.occupy(g.Live, g.Args, g.With)
	if c.onFailure != nil && g.Op != ir.Test && g.Op != ir.Compare && g.Op != ir.Fail && g.Op != ir.If {
		c.failed = true // ir makes no such condition when goals can wake
	}
	switch g.Op {
	case ir.Unify:
		c.unify(g)
	case ir.Test:
		c.test(g)
	case ir.Compare:
		c.compare(g)
	case ir.Is:
		c.is(g)
	case ir.Builtin:
		c.builtin(g)
	case ir.Call:
		last := endsClause && len(rest) == 0
		if g.System && g.Name == "arg" && len(g.Args) == 3 && g.Under == ir.Nothing && !last && c.arg(g) {
			return wakeAfterCall(rest)
		}
		c.call(g, rest, last)
		return wakeAfterCall(rest)
	case ir.Throw:
		c.emitLast(instr{op: opThrow, a: c.value(g.Args[0]), site: c.newSite()})
	case ir.Fail:
		if c.onFailure == nil {
			c.emitLast(instr{op: opFail})
		} else {
			*c.onFailure, c.loose = append(*c.onFailure, c.loose...), nil
		}
	case ir.If:
		c.branch(g, endsClause && len(rest) == 0)
	case ir.Cut, ir.CutTo:
		c.emit(instr{op: opCut, a: c.barrier(g)})
	case ir.Barrier:
		c.emit(instr{op: opMove, a: c.assign(g.Args[0]), b: cutRegister})
	case ir.OwnChoice:
		c.emit(instr{op: opOwnChoice, a: c.assign(g.Args[0])})
	case ir.SoftCut:
		c.emit(instr{op: opSoftCut, a: c.value(g.Args[0])})
	case ir.Wake:
		s := c.newSite()
		s.save = c.saved(g)
		s.restore = s.save
		if len(rest) > 0 && (rest[0].Op == ir.Cut || rest[0].Op == ir.CutTo) {
			s.resume = c.emit(instr{op: opWakeCut, a: c.barrier(&rest[0]), site: s})
			return 1
		}
		c.emit(instr{op: opWake, site: s})
		c.loose = append(c.loose, &s.resume)
	default:
		c.failed = true
	}
	return 0
}

// wakeAfterCall skips a Wake, since a frame is resumed only after the woken goals have run.
func wakeAfterCall(rest []ir.Goal) (fused int) {
	if len(rest) > 0 && rest[0].Op == ir.Wake {
		return 1
	}
	return 0
}

// arg compiles arg/3 with a new variable as its result, so that it calls the built-in only in the rare cases.
func (c *compiler) arg(g *ir.Goal) bool {
	n, t, result := g.Args[0], g.Args[1], g.Args[2]
	if result.Kind != frontend.Var || c.hasValue(result) || !c.hasValue(t) || !c.hasValue(n) && n.Kind != frontend.Int {
		return false
	}
	in := instr{op: opArg, c: c.value(t)}
	in.b = c.valueOrConstant(n, &in)
	in.a = c.assign(result)
	quick := c.emit(in)
	c.emit(instr{op: opNewVar, a: in.a})
	s := c.callSite(g)
	s.save = c.saved(g)
	s.restore = s.save
	c.emitLast(instr{op: opCall, args: c.arguments(g.Args), site: s})
	c.loose = append(c.loose, &quick.other, &s.resume)
	return true
}

func (c *compiler) barrier(cut *ir.Goal) uint8 {
	if cut.Op == ir.Cut {
		return cutRegister
	}
	return c.value(cut.Args[0])
}

func (c *compiler) branch(g *ir.Goal, last bool) {
	if !last {
		// The branches join, so they must leave the same variables in the same registers.
		inside := ir.VarsOf([]ir.Goal{*g})
		inside.AddAll(g.Live)
		c.occupy(inside, nil, nil)
		for v := range ir.VarsOf([]ir.Goal{*g}).All() {
			if g.Live.Has(v) {
				c.value(frontend.NewVar(v))
			}
		}
	}
	before, outer := slices.Clone(c.of), c.onFailure
	var otherwise []**instr
	// What the else branch needs must outlast the condition.
	kept := c.kept
	c.kept = kept.Clone()
	c.kept.AddAll(ir.VarsOf(g.Else))
	c.kept.AddAll(g.Live)
	c.onFailure = &otherwise
	c.goals(g.Cond, 0, false)
	c.onFailure, c.kept = outer, kept
	if last {
		c.hint(g.Then)
	}
	c.goals(g.Then, 0, last)
	joined := slices.Clone(c.loose)
	c.loose = otherwise
	copy(c.of, before)
	if last {
		c.hint(g.Else)
	}
	c.goals(g.Else, 0, last)
	c.loose = append(c.loose, joined...)
	copy(c.of, before)
}

func (c *compiler) builtin(g *ir.Goal) {
	p := c.pred(g.Module, g.Name, len(g.Args))
	_, def := c.m.Resolve(p)
	if def == nil || def.Builtin == nil { // another thread has just overridden it
		c.failed = true
		return
	}
	s := c.newSite()
	s.builtin, s.module = def.Builtin, p.Module.Name
	if p.Definition() == nil {
		s.pred, s.owner = p, c.m.Identity()
	}
	args := make([]operand, len(g.Args))
	for i, arg := range g.Args {
		if args[i].k = c.simple(arg); args[i].k != 0 {
			args[i].register = kRegister
		} else {
			args[i].register = c.value(arg)
		}
	}
	c.emit(instr{op: opBuiltin, args: args, site: s})
}

func (c *compiler) callSite(g *ir.Goal) *site {
	s := c.newSite()
	if s.module = c.m.Atom(g.Module); g.Pred != nil {
		s.aux = c.aux(g.Pred)
	} else if p := c.pred(g.Module, g.Name, len(g.Args)); g.Name == "call" && len(g.Args) > 0 && c.isSystem(g) {
		s.isClosure, s.functor = true, p.Functor
	} else if s.functor = p.Functor; c.origin.clause.table.OwnedBy(c.m) {
		s.owner, s.pred = c.m.Identity(), p
	}
	return s
}

func (c *compiler) call(g *ir.Goal, rest []ir.Goal, last bool) {
	s, moves := c.callSite(g), c.arguments(g.Args)
	var with [3]uint8
	for i, t := range g.With {
		with[i] = c.value(t)
	}
	op := opExecute
	if !last {
		s.save, op = c.saved(g), opCall
	}
	if g.Under != ir.Nothing {
		if !last {
			c.emit(instr{op: opSave, site: s})
		}
		wrap := instr{op: opCatch, a: with[0], b: with[1], c: with[2], site: c.newSite()}
		if wrap.site.module = c.m.Atom(g.Scope); g.Under == ir.FindAll {
			wrap.op, wrap.site.functor = opFindAll, engine.Functor(0, 4)
			if g.With[2].Is("[]", 0) {
				wrap.site.functor = engine.Functor(0, 3)
			}
		} else if g.Under == ir.Claim {
			wrap.op = opClaim
		}
		c.emit(wrap)
		op = opExecute
	}
	c.emitLast(instr{op: op, args: moves, site: s})
	if !last {
		c.hint(rest)
		s.restore = c.restored(g, s.save)
		c.loose = append(c.loose, &s.resume)
	}
}

// arguments builds those of a call, and returns the moves that bring the others into place.
func (c *compiler) arguments(args []*ir.Term) []operand {
	var moves, constants []operand
	for i, arg := range args {
		if k := c.simple(arg); k != 0 {
			constants = append(constants, operand{register: kRegister, to: uint8(i), k: k})
		} else if from := c.valueIn(arg, i); from != uint8(i) {
			moves = append(moves, operand{register: from, to: uint8(i)})
		}
	}
	return append(inSafeOrder(moves), constants...)
}

// inSafeOrder orders moves so that none overwrites a register that a later one reads.
func inSafeOrder(moves []operand) (ordered []operand) {
	for len(moves) > 0 {
		i := slices.IndexFunc(moves, func(move operand) bool {
			return !slices.ContainsFunc(moves, func(other operand) bool { return other.register == move.to })
		})
		if i >= 0 {
			ordered, moves = append(ordered, moves[i]), slices.Delete(moves, i, i+1)
			continue
		}
		blocked := moves[0].to
		ordered = append(ordered, operand{register: blocked, to: swapRegister})
		for i := range moves {
			if moves[i].register == blocked {
				moves[i].register = swapRegister
			}
		}
	}
	return ordered
}

// isSystem tells a common built-in from a program's or a dialect's predicate of that name.
func (c *compiler) isSystem(g *ir.Goal) bool {
	callee := c.Callee(g.Module, g.Name, len(g.Args))
	return callee.Kind == ir.ControlBuiltin && callee.Key.Module == "system"
}
