package ir

import (
	"iter"

	"github.com/pl2go/pl2go/frontend"
)

// Program is a whole program, cut into the functions that will be generated.
//
// A predicate has general code, which can be called in any way and pushes
// frames and choice points, and may have [Variant]s, which do neither. What
// follows a call is a [Continuation], which all of them share.
type Program struct {
	// Preds has the compiled predicates, each followed by its auxiliary ones.
	Preds []*Pred
	// Hazards are those that the code must be ready for. With Waking, the goals include Wakes.
	Hazards Hazards
	// Floats says that the program can be seen to compute with floats.
	Floats bool
}

// Whole is what is known of a predicate in a whole program.
type Whole struct {
	// Owner is the named predicate whose source the clauses come from.
	Owner *Pred
	File  string
	// Unit is the predicate that it is set aside with: itself, unless it is Nested.
	Unit *Pred
	// Uses has, for a unit, the names that its code rests on and does not look up.
	Uses []Key

	// Public says that the predicate table must lead to compiled code. That is not
	// so for a library predicate that only compiled code is seen to call.
	Public bool
	// Nested says that it is part of one clause, and so is called once for each call of that.
	Nested bool
	// Meaning is set for a copy of a named predicate. It is a clause whose head
	// has distinct variables and whose body does the same by calling the original,
	// to be run in the copy's place once that may be out of date.
	Meaning *Term
	// Claims is set for a predicate that det/1 declares. It has its clauses, and is all that it calls.
	Claims *Pred

	// Entry is the variant that runs a call about which nothing is known, if there is one.
	Entry *Variant
	// Variants are those that some code calls.
	Variants []*Variant
	// General has the clauses of the general code, or nil if nothing needs it.
	General []*Clause
	// Indexes narrow down the clauses that the general code tries.
	Indexes []*Index
	// Lookahead narrows them down further, or is nil.
	Lookahead *Lookahead
	// Hot says that the general code is expected to run often. If not, it should be small.
	Hot bool
	// Busy says that it is worth more code to make it faster.
	Busy bool
	// Continuations are the parts of its clauses that follow a call.
	Continuations []*Continuation
	// Open has the arguments that some call is likely to leave unbound. It is only a hint.
	Open VarSet

	assigned  bool // see [Definition.Assigned]
	Wrapped   bool // see [Definition.Wrapped]
	component int  // predicates that can call each other have the same
	recursive bool // it can call itself
	asData    bool // its name occurs in a term, so call/N may reach it
	variants  map[string]*Variant
	filled    VarSet // results that it builds from the top down
}

// MaxClauses is the most clauses that a predicate of a [Program] has, so that
// a set of them is a small integer. Longer predicates are split.
const MaxClauses = 59

// Mode is how a [Variant] takes an argument.
type Mode byte

// The modes. Out and Hole are for an argument that is a new variable, which
// nothing else can reach: unifying it cannot fail, and can wait until the end.
const (
	In   Mode = 'i' // any term
	Out  Mode = 'o' // not passed: the value is returned
	Hole Mode = 'h' // passed as an unbound variable, to be filled
)

// Variant is a predicate as a plain function, for calls in which it leaves no
// choice point. That is a guess, which it tests as it runs: see [Goal.Guess].
//
// The variable of an Out or Hole argument starts without a value. A clause
// gives way to the next on failure until it reaches a Cut, which every clause
// but the last does before it succeeds.
type Variant struct {
	Pred    *Pred
	Modes   []Mode
	Clauses []*Clause // one for each of Pred.Clauses

	// Leaf says that it has a name and calls nothing, so that it need not stop when fuel runs out.
	Leaf bool
	// Hazards make it hand every call to the general code, once one has come about.
	Hazards Hazards

	plain   bool
	guessed VarSet // the arguments that it expects to be bound
	callers []*Variant
	used    bool
}

// Site is how a Call or a Wake is made.
type Site struct {
	// Variant is the plain function to call. The goals after the call then follow
	// it in line, and Next runs only if it yields. Without one, a Call is the
	// last goal of its list, and Next is pushed before it.
	Variant *Variant
	// Framed is the plain function to call after Next is pushed, in place of the general code.
	Framed *Variant
	// Quick says that the callee is not compiled but may answer at once, as a variant does.
	Quick bool
	// Next is the rest of the clause, or nil if there is none.
	Next *Continuation
	// Deferred are unifications of new variables that come before this goal in
	// the source and after it here. They must be made before Next can run.
	Deferred []Goal

	rest *Continuation
}

// Continuation is the part of a clause after a Call or a Wake.
type Continuation struct {
	Pred *Pred
	// Saved has the variables that its frame holds; with Cuts, a barrier follows them.
	Saved []int
	Cuts  bool
	// Body is the goals, as far as the first that pushes another continuation.
	Body []Goal
	// Pos is where the call before it stands.
	Pos frontend.Pos
	// Hot says that it is expected to run often, not just after a yield.
	Hot bool

	source []Goal
	open   VarSet
	used   bool
}

// Wakes reports whether the goals include the Wakes that attributed variables need.
func (p *Program) Wakes() bool { return p.Hazards&Waking != 0 }

// Callees yields the predicates that p calls directly, once for each call.
func (p *Pred) Callees() iter.Seq[*Pred] {
	return func(yield func(*Pred) bool) {
		more := true
		eachCall(p, func(g *Goal) { more = more && yield(g.Pred) })
	}
}
