package engine

import "sort"

// A claim says that a goal succeeds once and leaves no choice point. Its frame
// sees the goal exit, and its choice point sees it fail. That saves the kind of
// claim and who made it: a module, a name and an arity, or for $/1 a module and the goal.

// PushClaim does all of a call under det/1 or $/0 but call the goal, which the
// caller does next. kind is property or guard. A last call under another claim
// takes that one over, so that a loop takes no memory.
func (m *Machine) PushClaim(kind, module, name, arity Word) {
	m.pushClaim(m.Mark(), kind, module, name, arity)
}

func (m *Machine) pushClaim(mark Mark, kind, module, name, arity Word) {
	if m.Stack[m.E-1].code() == codeClaimExit && m.Stack[m.E-2].Index() == m.B && m.choiceLink(m.B).code() == codeClaimFail {
		if words := m.choiceWords(m.B); arity != Nil && words[3] != Nil {
			words[0], words[1], words[2], words[3] = kind, module, name, arity
			return
		}
	}
	m.Try4(codeClaimFail, mark, kind, module, name, arity)
	m.Push1(codeClaimExit, m.Barrier())
}

// pushSuspendedClaim takes the mark of the choice point below: nothing runs on in the state that a claim goes back to.
func (m *Machine) pushSuspendedClaim(saved []Word) {
	m.pushClaim(m.markOf(m.B), saved[0], saved[1], saved[2], saved[3])
}

// LeaveClaim follows a plain function, called under a claim, that has
// failed, has yielded or has woken goals. It returns what its caller goes on with.
//
//go:noinline
func (m *Machine) LeaveClaim(result Code, kind, module, name, arity Word) Code {
	if result == Fail {
		m.breakClaim([4]Word{kind, module, name, arity}, "fail")
		return Fail
	} else if result == Proceed {
		m.Bounce(Proceed)
	}
	m.Suspend(codeClaimExit, kind, module, name, arity)
	return Yield
}

func claimExit(m *Machine) Code {
	b := m.Pop(1)[0].Index()
	if m.B == b {
		m.B = m.choiceLink(b).previous()
		return Proceed
	}
	words, before := [4]Word(m.choiceWords(b)), Word(m.choiceLink(b).previous())<<tagBits|Header
	if m.hasChoiceAbove(b) && !m.areHopeless(b) {
		m.disarm(b)
		if m.breakClaim(words, "nondet"); words[3] != Nil {
			return Proceed
		}
	}
	m.Cut(before)
	return Proceed
}

// Foreseeing is the Resumer of a choice point that can tell, without effects, that it has no answer.
type Foreseeing interface {
	// Hopeless sees the variables as they were when the choice point was pushed, and binds none.
	Hopeless(m *Machine, saved []Word) bool
}

// areHopeless spares a claim the choice points above b that a better index would not have left.
func (m *Machine) areHopeless(b int) bool {
	var bound, values []Word
	defer func() {
		for i, v := range bound {
			m.Heap[v.Index()] = values[i]
		}
	}()
	next := len(m.trail) - 1
	for choice := range m.Choices() {
		if _, watching := choice.Resumer.(Bystander); choice.End <= b {
			break
		} else if watching || choice.IsDisarmed() {
			continue
		}
		seer, ok := choice.Resumer.(Foreseeing)
		if choice.code >= FirstCode {
			seer, ok = m.compiledChoice(choice.code)
		}
		if !ok {
			return false
		}
		for mark := m.markOf(choice.End); next >= int(mark); next-- {
			if v := m.trail[next]; v.Tag() == TagRef {
				bound, values = append(bound, v), append(values, m.Heap[v.Index()])
				m.Heap[v.Index()] = v
			} else if v.Tag() == trailValue {
				next--
			}
		}
		fuel := m.fuel
		hopeless := seer.Hopeless(m, choice.Words)
		if m.fuel = fuel; !hopeless {
			return false
		}
	}
	return true
}

// ClauseMatcher is a [Body] that can foresee what compiled code will do with its clauses.
type ClauseMatcher interface {
	// Opens reports whether one of the clauses that among accepts, by their number from 0, may match.
	Opens(m *Machine, args []Word, among func(number int) bool) bool
}

// clauseChoice foresees a choice point of compiled code, which saves the arguments and the set of clauses left.
type clauseChoice struct {
	ClauseMatcher
	skipped int
}

// lastClauseBit stands for all the clauses from that one on.
const lastClauseBit = 58

func (c clauseChoice) Hopeless(m *Machine, saved []Word) bool {
	last := len(saved) - 1
	left := saved[last].Int()
	return !c.Opens(m, saved[:last], func(number int) bool {
		return number >= c.skipped && left>>min(number-c.skipped, lastClauseBit)&1 != 0
	})
}

func (m *Machine) compiledChoice(code Code) (Foreseeing, bool) {
	triples := m.program.compiled.Retries
	i, found := sort.Find(len(triples)/3, func(i int) int { return int(code-FirstCode) - int(triples[3*i]) })
	if !found {
		return nil, false
	}
	name := m.program.compiled.Preds[triples[3*i+1]]
	def := m.Pred(name.Module, name.Functor).Definition()
	if def == nil {
		return nil, false
	}
	matcher, ok := def.Body.(ClauseMatcher)
	return clauseChoice{matcher, int(triples[3*i+2])}, ok
}

// markOf returns what the choice point that ends at b undoes the trail to.
func (m *Machine) markOf(b int) Mark { return Mark(uint32(m.Stack[b-2]) >> tagBits) }

func claimFail(m *Machine) Code {
	m.breakClaim([4]Word(m.Saved(4)), "fail")
	return Fail
}

// dropClaim withdraws the claim of the frame that ends at e, which is being taken off the stack.
func (m *Machine) dropClaim(e int) {
	if b := m.Stack[e-2].Index(); m.B == b {
		m.B = m.choiceLink(b).previous()
	} else {
		m.disarm(b)
	}
}

// breakClaim raises the determinism error, unless the hook excuses it.
func (m *Machine) breakClaim(words [4]Word, observed string) {
	kind, module, who, arity := words[0], words[1], words[2], words[3]
	if arity != Nil {
		who = m.Indicator(m.Pred(module, Functor(who, int(arity.Int()))))
	}
	formal := m.Term("determinism_error", who, m.Atom("det"), m.Atom(observed), kind)
	ball := m.Struct(FunctorError, formal, m.NewVar())
	if excuse := m.program.hooks.Excuse; excuse == nil || !excuse(m, ball) {
		panic(m.Exception(ball))
	}
}

func claimBuiltins() []Builtin {
	return []Builtin{
		{Spec: "$(0Goal) is det", Doc: "Runs Goal, and raises a determinism error if it fails or leaves a choice point.", Control: func(m *Machine, a []Word) Code {
			m.PushClaim(m.Atom("goal"), m.context, a[0], Nil)
			return m.CallGoal(m.context, a[0])
		}},
		{Spec: "$guarded(0Goal, +Module, +Name, +Arity) is det", Doc: "Runs what follows $ in a clause of Module:Name/Arity.", Control: func(m *Machine, a []Word) Code {
			if arity := m.MustInt(a[3]); arity < 0 || arity >= MaxRegisters {
				panic(m.RepresentationError("max_procedure_arity"))
			}
			m.PushClaim(m.Atom("guard"), m.MustAtom(a[1]), m.MustAtom(a[2]), a[3])
			return m.CallGoal(m.context, a[0])
		}},
	}
}
