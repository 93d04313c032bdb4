package glue

import (
	"context"
	"errors"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

// The errors of calls that could not be made.
var (
	ErrClosed = errors.New("prolog: the machine is closed")
	ErrBusy   = errors.New("prolog: the machine is in the middle of a call")
	ErrEnded  = errors.New("prolog: the query was ended when an older one went on")
)

// Config is how a machine is called from Go.
type Config struct {
	// Module is where goals run.
	Module string
	// Budget is the most inferences of one call with all its answers; 0 is no limit.
	Budget int64
	// Flush says that standard output goes somewhere, and is flushed after each answer.
	Flush bool
	// Explain turns the error of a query into that of the API. The machine is ready to run goals.
	Explain func(*Frame, error) error
}

// Machine is what prolog.Machine is defined as: the calls from Go that are open on an engine.
type Machine struct {
	engine  *engine.Machine
	config  Config
	origin  *snapshot
	closed  bool
	resting bool    // no call is open, so its threads may collect atoms
	calls   []*call // the open ones, oldest first; those beyond its length are reused
	running int     // how many of them are running goals, not waiting for their caller
	serial  uint64
	preds   []knownPred
	pulls   []*pull
}

type call struct {
	Frame
	query   engine.Query
	ctx     context.Context
	outer   context.Context // the engine's, before this step
	unlink  func()          // parts the two
	top     engine.Word     // of the heap, before the arguments
	left    int64           // of the budget
	serial  uint64          // 0 once it has ended
	pulls   int
	running bool
}

// Of returns the one Machine of an engine.
func Of(e *engine.Machine) *Machine { return engine.Local[Machine](e) }

// Init connects a new Machine to its engine.
func (m *Machine) Init(e *engine.Machine) { m.engine = e }

// Engine returns the engine.
func (m *Machine) Engine() *engine.Machine { return m.engine }

// Config returns the configuration, to read or change.
func (m *Machine) Config() *Config { return &m.config }

// retire ends the open queries, and refuses all later calls.
func (m *Machine) retire() error {
	if m.closed {
		return ErrClosed
	}
	if m.running > 0 || m.engine.Depth() > len(m.calls) {
		return ErrBusy
	}
	m.endAfter(0)
	m.wake()
	m.closed = true
	return nil
}

func (m *Machine) wake() {
	if m.resting {
		m.resting = false
		m.engine.EndRest()
	}
}

func (m *Machine) open(ctx context.Context, arity int) *call {
	m.wake()
	depth := len(m.calls)
	if depth < cap(m.calls) && m.calls[:depth+1][depth] != nil {
		m.calls = m.calls[:depth+1]
	} else {
		m.calls = append(m.calls, &call{Frame: Frame{M: m.engine}})
	}
	c := m.calls[depth]
	if arity > cap(c.A) {
		c.A = make([]engine.Word, arity)
	}
	m.serial++
	c.A, c.ctx, c.top, c.left, c.serial, c.pulls = c.A[:arity], ctx, m.engine.Top(), m.config.Budget, m.serial, len(m.pulls)
	return c
}

// release forgets the newest call, whose query has ended, and frees its terms.
func (m *Machine) release(c *call) {
	c.rewind(0)
	c.ctx, c.serial = nil, 0
	m.calls = m.calls[:len(m.calls)-1]
	for len(m.pulls) > c.pulls { // a halt runs no cleanup handlers
		m.pulls[len(m.pulls)-1].end(m)
	}
	m.engine.Discard(c.top)
	if len(m.calls) == 0 {
		m.engine.Tidy()
		if m.resting = m.engine.Threaded() && m.engine.Depth() == 0; m.resting {
			m.engine.BeginRest()
		}
	}
}

// endAfter ends all open calls but the oldest few. None of them may be running.
func (m *Machine) endAfter(kept int) {
	for len(m.calls) > kept {
		c := m.calls[len(m.calls)-1]
		_ = m.step(c, c.query.Undo) // the caller has stopped listening
		m.release(c)
	}
}

// step runs work under the context and the budget of a call, and explains what it returns or raises.
func (m *Machine) step(c *call, work func() error) (err error) {
	m.enter(c)
	defer m.leave(c, &err)
	err = work()
	c.running = false
	return err
}

// enter starts a step. Its caller defers leave, and clears c.running unless it panics.
func (m *Machine) enter(c *call) {
	c.outer, c.running = m.engine.SetContext(c.ctx), true
	if m.running++; m.running > 1 || m.config.Budget != 0 {
		m.bound(c)
	}
}

func (m *Machine) bound(c *call) {
	e := m.engine
	if m.running == 1 {
		e.SetBudget(max(e.Inferences()+c.left, 1))
		return
	}
	// A call back from a Go predicate spends its caller's budget, and is cancelled with it.
	if done := c.outer.Done(); done != nil && done != c.ctx.Done() {
		var both context.Context
		both, c.unlink = either(c.ctx, c.outer)
		e.SetContext(both)
	}
}

func (m *Machine) leave(c *call, err *error) {
	var raised any
	if c.running {
		raised, c.running = recover(), false
		if *err = asError(raised); *err != nil {
			raised = nil
		}
	}
	if *err != nil || m.config.Flush || m.config.Budget != 0 || c.unlink != nil {
		*err = m.settle(c, *err)
	}
	m.running--
	m.engine.SetContext(c.outer)
	if raised != nil {
		panic(raised) // it is not the engine's
	}
}

// asError returns the error that a panic of the engine's stands for, or nil for any other.
func asError(raised any) error {
	switch raised := raised.(type) {
	case *engine.Exception:
		return raised
	case engine.Stop:
		return raised.Err
	}
	return nil
}

// Completes reports whether a conversion raises nothing. It opens no query, so it works where no more can be.
func Completes(convert func()) (ok bool) {
	defer func() {
		if raised := recover(); raised != nil && asError(raised) == nil {
			panic(raised)
		}
	}()
	convert()
	return true
}

// explainBudget bounds the message hooks that run to put an error into words.
const explainBudget = 200_000

// settle does what the end of a step needs only sometimes.
func (m *Machine) settle(c *call, err error) error {
	e := m.engine
	c.running = true // message hooks may run
	budget := e.SetBudget(0)
	if m.running == 1 && budget != 0 {
		c.left, budget = budget-e.Inferences(), 0
	}
	if m.config.Flush && m.running == 1 {
		out := termio.Streams(e).Stdout
		out.Acquire(nil)
		if failure := out.Flush(); err == nil {
			err = failure
		}
		out.Release()
	}
	if err != nil && m.config.Explain != nil {
		e.SetBudget(e.Inferences() + explainBudget)
		c.rewind(0)
		err = m.config.Explain(&c.Frame, err)
	}
	e.SetBudget(budget)
	if c.unlink != nil {
		c.unlink()
	}
	c.running, c.unlink = false, nil
	return err
}

// eitherContext is done when one of two is, and tells the truth about why.
type eitherContext struct {
	context.Context
	other context.Context
}

func either(ctx, other context.Context) (both context.Context, release func()) {
	inner, cancel := context.WithCancel(ctx)
	stop := context.AfterFunc(other, cancel)
	return eitherContext{inner, other}, func() {
		stop()
		cancel()
	}
}

func (c eitherContext) Err() error {
	if err := c.other.Err(); err != nil {
		return err
	}
	return c.Context.Err()
}
