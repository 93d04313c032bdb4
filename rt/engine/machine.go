package engine

import (
	"context"
	"sync"
	"sync/atomic"
)

// DefaultMemoryLimit is the memory limit of a new machine, in bytes, if the host has room for it.
const DefaultMemoryLimit = 1 << 30

// MaxMemoryLimit is the highest memory limit that takes effect: control words
// have 29 bits for a position on the stack or the trail.
const MaxMemoryLimit = 4<<30 - 64<<20

// Machine runs one thread of Prolog.
type Machine struct {
	// Heap holds the terms. Its length is the top of the heap.
	Heap []Word
	// Stack holds frames and choice points. E and B are the ends of the newest of each.
	Stack []Word
	E, B  int

	fuel int64 // calls left before service; far below zero when a goal may have woken
	// reserve is 1 while code is wary, so that no fuel counts as a woken goal, and else 0.
	reserve int64
	hb      Word // a binding of a cell below this one is trailed
	trail   []Word
	floor   int // cells below it are old: backtracking there takes the slow path
	guard   int // end of the newest choice point with a cleanup handler
	taken   int // end of the choice point that was last backtracked into

	code   []Step
	resume Code // where to go after Yield
	arity  int  // registers in use after Yield
	spill  []Word
	side   []Resumer // the Go part of frames and choice points, by position

	context Word     // name of the module that the running goal was called from
	running *Builtin // for the context of errors
	links   []*Pred
	linked  []*Builtin // by link, the built-in of that name
	shelved []Word     // the registers of the queries that wait for inner ones

	// Origin is where the interpreter is while it runs something that may raise an error.
	Origin Located

	work      []Word // the explicit stack of walks over terms
	steps     int    // compound terms that a walk may visit before its next sample
	samples   int    // that the walk has taken, or -1 once it remembers everything
	seen      map[[2]Word]struct{}
	answers   []Word // what the running findall/3 calls have gathered
	scratch   []Word
	undos     []func()
	undoGoals int  // of those, how many SignalOnUndo made
	undone    bool // one of them has been called
	globals   globalTable
	ball      *Exception
	graceEnd  int64 // the count of inferences up to which handlers may run after a stop

	scope  scope
	gc     collector
	arenas Arenas
	meter  meter

	isThread bool
	reported int64 // its part of the crew's stacks
	seat     seat

	// Settings are the flags that the engine and the hottest built-ins read.
	Settings Settings

	program      *Program
	fixedAtoms   []atomEntry
	world        *world
	states       stateList
	redirected   bool   // all compiled code is out of use
	aside        *aside // what its code was chosen from
	trusting     int    // see TrustNames
	refused      Capability
	inHook       bool // prolog_exception_hook/4 is running
	observer     Observer
	lastBarrier  Word // of the body from which solve last called a goal
	sweptAtoms   bool // atoms have been collected inside the innermost query
	sweepBelow   int  // atoms are due whenever fewer queries than this are open
	wakeBuried   bool // a binding that waits to wake goals lies under others that have
	listsResidue bool // call_residue_vars/2 has been called
	predCache    [predCacheSize]cachedPred

	// A holds the arguments of a call made through the trampoline.
	A [MaxRegisters]Word
}

// Settings are the flags of a machine that must be cheap to read.
type Settings struct {
	// ListName is the name of a list cell: '[|]' or '.'.
	ListName Word
	// MemoryLimit bounds the stacks, atoms and charged data together, in bytes.
	MemoryLimit int64
	// StackLimit, unless it is 0, also bounds this thread's stacks alone.
	StackLimit int64
	// ISO is the flag iso.
	ISO bool
	// PreferRationals is the flag prefer_rationals.
	PreferRationals bool
	// NilIsReserved keeps [] from passing atom/1 and callable/1.
	NilIsReserved bool
	// OneNil makes the text [] stand for the empty list, and not for an atom of its own.
	OneNil bool
	// IntBeforeEqualFloat puts 1 before 1.0 in the standard order.
	IntBeforeEqualFloat bool
	// AtomsBeforeStrings puts atoms before strings in the standard order.
	AtomsBeforeStrings bool
	// OccursCheck is the flag occurs_check. It is set by [Machine.SetOccursCheck].
	OccursCheck OccursCheck
	// Floats are the flags float_rounding and float_underflow.
	Floats FloatMode
	// Timeless keeps the clock out of a run: sleep/1 returns at once, no alarm rings, and a wait is [ErrWouldWait].
	Timeless bool
	// StressCollector collects at every chance, to expose missing roots.
	StressCollector bool
}

// world is what the threads of one machine share.
type world struct {
	threaded bool // set before a second thread starts; from then on the locks are used
	mu       sync.Mutex
	atomsMu  sync.Mutex
	statesMu sync.Mutex

	atoms          atomTable
	newAtomBytes   int64
	swept          Sweeps
	collectAtomsAt int64

	modules    map[Word]*Module
	moduleList []*Module
	states     stateList
	epoch      atomic.Uint64 // changes whenever a name may resolve differently

	crew     crew
	happened atomic.Uint32 // see Machine.Happened
	asideMu  sync.Mutex
	aside    atomic.Pointer[aside]
	charged  atomic.Int64
	grants   Capability
}

func (w *world) lock() {
	if w.threaded {
		w.mu.Lock()
	}
}

func (w *world) unlock() {
	if w.threaded {
		w.mu.Unlock()
	}
}

func (w *world) lockAtoms() {
	if w.threaded {
		w.atomsMu.Lock()
	}
}

func (w *world) unlockAtoms() {
	if w.threaded {
		w.atomsMu.Unlock()
	}
}

// NewMachine returns a machine that runs p, with no capability granted. It
// copies nothing of the program, so its cost does not depend on p's size.
func NewMachine(p *Program) *Machine {
	w := &world{modules: map[Word]*Module{}, collectAtomsAt: minAtomBytes}
	w.happened.Store(p.happened)
	w.aside.Store(p.aside)
	return newMachine(p, w, p.settings)
}

func newMachine(p *Program, w *world, settings Settings) *Machine {
	m := &Machine{
		Heap:       append(make([]Word, 0, 256), Nil), // cell 0 is never used, so that Word(0) is no term
		Stack:      make([]Word, 0, 128),
		code:       p.code,
		context:    AtomUser,
		Settings:   settings,
		program:    p,
		fixedAtoms: p.atoms.entries,
		world:      w,
	}
	m.floor, m.scope.heap = 1, 1
	m.hb = pointer(1, TagRef)
	m.gc.plan(m)
	m.meter.ctx = context.Background()
	m.chooseCode()
	return m
}

// Program returns the program that m runs.
func (m *Machine) Program() *Program { return m.program }
