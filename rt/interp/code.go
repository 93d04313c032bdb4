package interp

import (
	"sync/atomic"

	"github.com/pl2go/pl2go/rt/engine"
)

// The registers are the machine's first 256, so that a byte names one.
const (
	maxArity     = 200 // of a predicate or a call that is compiled
	swapRegister = 237 // breaks a cycle of moves; the general registers are below it
	kRegister    = 238 // gets an instruction's constant, and what nothing reads
	cutRegister  = 239 // the clause's cut barrier
	builtinArgs  = 240 // where the arguments of a deterministic built-in start
)

// code is a compiled clause. It runs without a choice point up to its neck:
// a failure before that undoes its bindings and goes on to the next clause.
type code struct {
	entry *instr
	neck  neck
	// noMatch is set in a => rule: what to try if no clause follows it.
	noMatch *Link
	charged atomic.Int64 // bytes
}

// neck says where a clause pushes the choice point for those after it.
type neck uint8

const (
	neckFirst neck = iota // before it starts, so that it may overwrite its arguments
	neckLater             // at opNeck, after its tests
	neckNever             // it cuts before it calls anything

	// A clause with one of these has no instructions.
	calledOnce // it was asserted, and may never be called again
	tooLarge
)

type opcode uint8

// In the comments a, b and c are registers. An instruction that reads "a or k"
// first puts k in kRegister, which a may then name.
const (
	opGetSimple    opcode = iota // unify a with k
	opGetListNew                 // unify a with [b|c], both new
	opGetListTail                // unify a with [b|c], where b (or k) has a value and c is new
	opGetList                    // unify a with the list cell of args
	opGetStructNew               // unify a with the structure k of args, all new
	opGetStruct                  // unify a with the structure k of args
	opUnify                      // unify a with b
	opArg                        // a = argument b (or k) of c, and go to other; or else go on, to call arg/3
	opSimple                     // a = k
	opMove                       // a = b
	opNewVar                     // a = a new variable
	opFloat                      // a = the float with the bits k
	opPutList                    // a = [b|c], either of which may be k
	opBuild                      // a = a term with the tag k, whose cells are args

	// a = b op c, either of which may be k.
	opAdd
	opSubtract
	opMultiply
	opQuotient
	opModulo
	opBitAnd
	opShiftRight
	opFunction // the function of two arguments in site
	opEval     // a = the value of b

	// Tests go to other if they fail, or backtrack if that is nil.
	opCompare   // the order of the values of a and b (or k) is in the set c
	opIdentical // whether a == b (or k) is c
	opOrder     // the standard order of a and b (or k) is in the set c
	opType      // a's tag is in the set c, or else a passes the test b

	opBuiltin // call the built-in in site on args
	opNeck
	opNeckProceed
	opProceed
	opWake      // if goals were woken, run them and resume site
	opWakeCut   // opWake and opCut
	opCut       // cut back to a
	opOwnChoice // a = the newest choice point
	opSoftCut   // disarm the choice point a
	opSave      // push a frame that resumes site
	opCall      // opSave and opExecute
	opExecute   // make the moves in args, and go to the predicate in site
	opClaim     // push a claim of the kind a, for the predicate b/c
	opCatch     // push a catch of a, with the recovery b
	opFindAll   // push a findall of the template a, with the results b and the tail c
	opThrow
	opFail
)

// Sets of the outcomes of a comparison.
const (
	less uint8 = 1 << iota
	equal
	greater
	unordered
)

// instr is an instruction. It fills one cache line.
type instr struct {
	op          opcode
	a, b, c     uint8
	k           word
	next, other *instr
	args        []operand
	site        *site
}

// operand is a cell of a term, an argument of a built-in, or a move.
type operand struct {
	kind     operandKind
	register uint8
	to       uint8 // of a move
	k        word
}

type operandKind uint8

const (
	isConstant operandKind = iota // k
	isValue                       // what is in the register
	isNew                         // a variable's first occurrence, which the register gets
	isInside                      // k plus the start of the term being built
)

// site is a place in a clause at which it calls something, or may raise an
// error. As a Resumer it goes on from there.
type site struct {
	resume  *instr
	restore []uint8 // where the frame's words go
	save    []uint8

	// The callee: an auxiliary predicate, or call/N, or a predicate that only
	// its owner may use, since the code may be frozen and shared.
	aux       *Table
	isClosure bool
	owner     engine.Identity
	pred      *engine.Pred
	builtin   *engine.Builtin

	module, functor word
	origin          *origin
}

// origin is the source clause of some code.
type origin struct {
	clause *Clause
	file   string
}

// Site says where s is, for a backtrace.
func (s *site) Site() engine.Site {
	c := s.origin.clause
	return engine.Site{Module: c.table.Module, Functor: c.table.Functor, File: s.origin.file, Line: int(c.line)}
}

// Resume goes on after a call.
func (s *site) Resume(m *machine, saved []word) engine.Code {
	for i, register := range s.restore {
		m.A[register] = saved[i]
	}
	return run(m, s.resume, nil, nil, 0)
}

// MarkAtoms keeps the atoms of a running clause, which may have been erased.
func (s *site) MarkAtoms(k *engine.AtomMarks) {
	if k.Visit(s) {
		s.origin.clause.MarkAtoms(k)
	}
}

// Resume backtracks into the clauses from l on.
func (l *Link) Resume(m *machine, saved []word) engine.Code {
	last := copy(m.A[:], saved) - 1
	return run(m, nil, l.Clause.table, l, Generation(m.A[last].Int()))
}

// auxCall is the call of an auxiliary predicate that found no fuel.
type auxCall site

func (s *auxCall) Resume(m *machine, saved []word) engine.Code {
	copy(m.A[:], saved)
	if m.Tick() {
		return s.later(m)
	}
	return run(m, nil, s.aux, nil, 0)
}

func (s *auxCall) later(m *machine) engine.Code {
	m.Continue(s, m.A[:s.aux.arity]...)
	return m.Bounce(engine.Proceed)
}

func (s *auxCall) MarkAtoms(k *engine.AtomMarks) { (*site)(s).MarkAtoms(k) }
