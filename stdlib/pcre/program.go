package pcre

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/dlclark/regexp2/v2"
	"github.com/dlclark/regexp2/v2/syntax"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

// The engine counts no steps and cannot be interrupted, so the limit on
// backtracking is one of time. A search first gets briefTime and briefStack. The
// few that need more start again on a goroutine, where signals and time limits
// can be heeded, with baseTime and timePerChar. That also forgives a process that was suspended.
const (
	briefTime   = 100 * time.Millisecond
	briefStack  = 1 << 20
	baseTime    = time.Second
	timePerChar = 2 * time.Microsecond

	deepestRecursion = 100
	maxCached        = 1000
)

// program is a compiled pattern. Threads may share it.
type program struct {
	source string // in the engine's syntax
	brief  *regexp2.Regexp
	// keys has what stands for each group in a dict.
	keys    []key
	hasKeep bool
	// recursion is how deeply a recursive pattern has been unfolded, or 0.
	recursion int
	lineEnd   string
}

func compile(pattern string, s settings) (*program, error) {
	t := &translator{settings: s, pattern: pattern}
	if err := t.run(); err != nil {
		return nil, err
	}
	t.isSecond, t.maxRecursion = true, deepestRecursion
	err := t.run()
	for err != nil && t.isRecursive && t.maxRecursion > 1 { // its copies may have been too many
		t.maxRecursion = t.maxRecursion * 2 / 3
		err = t.run()
	}
	if err != nil {
		return nil, err
	}
	p := &program{source: string(t.out), hasKeep: t.hasKeep, lineEnd: t.newline}
	if t.isRecursive {
		p.recursion = t.maxRecursion
	}
	if s.anchored {
		p.source = `\G` + p.source
	}
	if s.endAnchored {
		p.source += `\z`
	}
	if s.notEmptyAtStart {
		p.source += `(?!\G)`
	}
	if p.keys, err = keysOf(t.groups); err != nil {
		return nil, err
	}
	p.brief, err = p.engine(briefTime, briefStack)
	return p, err
}

func (p *program) engine(limit time.Duration, stack int) (*regexp2.Regexp, error) {
	re, err := regexp2.Compile(p.source, regexp2.OptionMaxBacktrackingStackSize(stack))
	if fault, ok := errors.AsType[*syntax.Error](err); ok { // its text would show the translation
		return nil, &syntaxError{message: fmt.Sprintf(fault.Code.String(), fault.Args...), offset: -1}
	} else if err != nil {
		return nil, err
	}
	re.MatchTimeout = limit
	return re, nil
}

// span is where a group has matched, in characters. Its start is negative if it has not.
type span struct{ start, end int }

// find fills spans, which has one for each group, with the first match from start on.
func (p *program) find(m *machine, text []rune, start int, spans []span) bool {
	found, err := p.findWith(p.brief, text, start, spans)
	if err == nil {
		return found
	}
	m.Poll()
	const bytesPerSlot = 8
	patient, _ := p.engine(baseTime+timePerChar*time.Duration(len(text)-start), termio.Room(m)/bytesPerSlot/2) // it has compiled before
	done := make(chan struct{})
	go func() {
		defer close(done)
		found, err = p.findWith(patient, text, start, spans)
	}()
	for waiting := true; waiting; m.Poll() {
		m.Doze(done, nil)
		select {
		case <-done:
			waiting = false
		default:
		}
	}
	if err == nil {
		return found
	}
	reason := "the pattern backtracks too much on this text"
	if p.recursion > 0 && errors.Is(err, regexp2.ErrBacktrackingStackLimit) {
		reason = fmt.Sprintf("the pattern can recurse only %d deep", p.recursion)
	}
	panic(m.ErrorWith(m.Term("resource_error", m.Atom("match_limit")), m.Atom(reason)))
}

func (p *program) findWith(re *regexp2.Regexp, text []rune, start int, spans []span) (found bool, err error) {
	err = re.FindRunesMatches(text, start, func(view regexp2.MatchView) bool {
		for i := range spans {
			spans[i] = span{-1, -1}
			if index, length, ok := view.GroupRange(i); ok {
				spans[i] = span{index, index + length}
			}
		}
		if p.hasKeep {
			if index, _, ok := view.GroupRange(keepGroup); ok {
				spans[0].start = min(index, spans[0].end)
			}
		}
		found = true
		return false
	})
	return found, err
}

// cache has the programs of a machine and its threads. It is emptied when it is full.
type cache struct {
	mu       sync.RWMutex
	programs map[regex]*program
	size     int
}

func (c *cache) flush() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.programs, c.size = nil, 0
}

// programOf returns the program of a pattern, or raises its error.
func programOf(m *machine, r regex) *program {
	c := engine.Shared[cache](m)
	c.mu.RLock()
	p := c.programs[r]
	c.mu.RUnlock()
	if p != nil {
		return p
	}
	p, err := compile(r.pattern, r.settings)
	if err != nil {
		panic(compileError(m, r.pattern, err))
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.programs == nil || len(c.programs) == maxCached || c.size > 4*maxTranslation {
		c.programs, c.size = map[regex]*program{}, 0
	}
	c.programs[r], c.size = p, c.size+len(p.source)
	return p
}

func compileError(m *machine, pattern string, err error) *engine.Exception {
	if suffix, ok := errors.AsType[unknownSuffix](err); ok {
		return m.ExistenceError("re_type_flag", m.Atom(string(suffix)))
	}
	where := fmt.Sprintf("in the pattern %.100q", pattern)
	if fault, ok := errors.AsType[*syntaxError](err); ok && fault.offset >= 0 {
		where = fmt.Sprintf("after character %d of the pattern %.100q", fault.offset, pattern)
	}
	return m.ErrorWith(m.Term("syntax_error", m.Atom(err.Error())), m.Atom(where))
}
