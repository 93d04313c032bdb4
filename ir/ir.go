package ir

import (
	"fmt"

	"github.com/pl2go/pl2go/frontend"
)

// Term is a syntax tree. Its variables are those of the clause.
type Term = frontend.Term

// Key names a predicate.
type Key struct {
	Module, Name string
	Arity        int
}

func (k Key) String() string {
	name := frontend.NewAtom(k.Name).String()
	if k.Module != "user" && k.Module != "system" {
		name = frontend.NewAtom(k.Module).String() + ":" + name
	}
	return fmt.Sprintf("%s/%d", name, k.Arity)
}

// Pred is a predicate in normal form.
type Pred struct {
	Key
	Clauses []*Clause
	// Aux marks a predicate that only the goals that point to it can call.
	Aux bool
	// AsWritten says that it has the arguments of its source, and the clauses in order but for the first Skipped.
	AsWritten bool
	Skipped   int

	// Whole is what [Build] adds; it is nil after [Normalize] alone.
	*Whole
}

// Clause is a clause in normal form.
type Clause struct {
	Args []int // the variable of each argument
	Body []Goal
	Vars int // variables are numbered below this
	Pos  frontend.Pos
	// Stands has the clauses that this one calls in their stead, in a predicate that [Build] split.
	Stands []*Clause

	shallow bool // what is inside its arguments must not select it: see [Definition.Assigned]
}

// Op is the kind of a [Goal].
type Op uint8

// The kinds of goal.
const (
	// Unify unifies the variable Args[0] with Args[1], which does not contain it.
	Unify Op = iota
	// Test is the type test or term comparison Name on Args. It binds nothing.
	Test
	// Compare is the arithmetic comparison Name on two expressions.
	Compare
	// Is unifies Args[0] with the value of Args[1].
	Is
	// Guard fails if one of Hazards has come about. Only [Build] makes it.
	Guard
	// Builtin calls the deterministic Go predicate Name from Module.
	Builtin
	// Call calls Pred, or if that is nil Name from Module, inside Under.
	Call
	// Throw throws Args[0]. Nothing follows it.
	Throw
	// Fail fails. Nothing follows it.
	Fail
	// If runs Then if Cond succeeds, and else undoes Cond and runs Else. Cond
	// has only the ops above Call, Fail and If. Unless an If is the last goal of
	// its clause, Then and Else have no Call and no Wake either.
	If
	// Cut removes the choice points made since the predicate was called.
	Cut
	// Barrier sets the variable Args[0] to what a Cut here would cut back to.
	Barrier
	// CutTo cuts back to the barrier in Args[0].
	CutTo
	// OwnChoice is the first goal of a clause that is not the last. It sets
	// Args[0] to the barrier just above the choice point for the other clauses.
	OwnChoice
	// SoftCut disarms the choice point that OwnChoice put in Args[0].
	SoftCut
	// Wake runs the goals that the bindings so far have woken, if any. They may leave choice points.
	Wake
	// Qualify sets the new variable Args[0] to Args[1] as an argument of a
	// meta-predicate called from Module. Only [Build] makes it.
	Qualify
)

// Wrapper is what a [Call] runs inside.
type Wrapper uint8

// The wrappers, with what is in [Goal.With].
const (
	Nothing Wrapper = iota
	FindAll         // template, results, tail
	Catch           // catcher, recovery
	Claim           // property or guard, and the name and arity of the predicate that claims to be deterministic
)

// Goal is one step of a clause. Which fields it uses depends on Op.
type Goal struct {
	Op           Op
	Module, Name string
	Args         []*Term
	Pred         *Pred
	Under        Wrapper
	With         []*Term
	// Lookup is set for a Call that reads a table. Only [Build] makes it.
	Lookup *Lookup
	// System says that a Builtin or a Call is of the built-in of that name in the module system.
	System bool
	// DetWhen is the callee's, for a Call.
	DetWhen string
	// Inline is the callee's, if the goal calls a dialect's built-in.
	Inline *Inline
	// Hazards are those of a Guard.
	Hazards Hazards
	// Scope is the module of the recovery goal of a Catch, or of the predicate that makes a Claim.
	Scope string

	Cond, Then, Else []Goal

	// Live has the variables that the goals after this one name, with or without
	// a value so far. CutsLater says that one of those goals is a Cut or a Barrier.
	Live      VarSet
	CutsLater bool

	Pos frontend.Pos

	// Source is the goal as it was written, for a Call.
	Source *Term
	// Site is what [Build] adds to a Call or a Wake.
	Site *Site
	// RightOpen says that in a Unify of two variables only the second is likely to be unbound.
	RightOpen bool
	// Guess marks a Unify, Test or Compare at the start of a [Variant]'s clause.
	// It binds nothing: if what it looks at is unbound, or for a Compare is no
	// number, the call is handed to the general code.
	Guess bool
}

// Callee is what the name in a goal refers to.
type Callee struct {
	// Key is where it is defined, which an import may have renamed.
	Key  Key
	Kind CalleeKind
	// Meta is its meta_predicate declaration, a character for each argument, or empty.
	Meta string
	// DetWhen lists the calls in which a ControlBuiltin is deterministic: patterns
	// between spaces, with '?' for an argument that need not be bound.
	DetWhen string
	// Traces says that it starts the tracer, which should then see the rest of the clause.
	Traces bool
	// Inline is set for a built-in of a dialect that has one.
	Inline *Inline
}

// CalleeKind says how a predicate can be called.
type CalleeKind uint8

// The kinds of callee.
const (
	// Indirect is dynamic, unknown, or for another reason looked up at each call.
	Indirect CalleeKind = iota
	// Static has clauses that may be compiled, and called directly.
	Static
	// DetBuiltin is in Go and deterministic.
	DetBuiltin
	// ControlBuiltin is any other predicate in Go.
	ControlBuiltin
)

// Resolver tells what a name means in a module. Only built-ins of the module
// system are expanded in line, so a module can have its own is/2.
type Resolver interface {
	Callee(module, name string, arity int) Callee
}

// Options say how to normalise.
type Options struct {
	// Wakes adds the Wake goals that attributed variables need.
	Wakes bool
	// NoInline makes a Call of every goal but the control constructs.
	NoInline bool
}

// Walk calls visit on each goal, and on those inside it.
func Walk(goals []Goal, visit func(*Goal)) {
	for i := range goals {
		g := &goals[i]
		visit(g)
		Walk(g.Cond, visit)
		Walk(g.Then, visit)
		Walk(g.Else, visit)
	}
}

// Has reports whether one of the goals, or one inside them, is of one of the ops.
func Has(goals []Goal, ops ...Op) (found bool) {
	Walk(goals, func(g *Goal) {
		for _, op := range ops {
			found = found || g.Op == op
		}
	})
	return found
}
