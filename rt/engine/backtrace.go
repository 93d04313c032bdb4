package engine

import (
	"reflect"
	"runtime"
	"slices"
	"sort"
	"strings"
)

// traceDepth is how many callers an exception remembers.
const traceDepth = 16

// Site is a place in a predicate.
type Site struct {
	Module, Functor Word
	File            string
	Line            int
}

// Located is a [Resumer] that knows where in a program it is.
type Located interface{ Site() Site }

// trace is where an exception came from. It is kept raw, since most are caught.
type trace struct {
	thrower   [2]int32 // 1 + the index of a compiled predicate, and a line
	origin    Located
	goCallers []uintptr
	frames    []tracedFrame
	recorded  bool
}

type tracedFrame struct {
	code    Code
	located Located
}

// NoteOrigin records where in interpreted code the exception arose, unless it knows.
func (e *Exception) NoteOrigin(where Located) {
	if t := &e.trace; t.origin == nil && !t.recorded && t.thrower[0] == 0 {
		t.origin = where
	}
}

// Thrown returns the exception that [Machine.Throw] has just made.
func (m *Machine) Thrown() *Exception { return m.ball }

// recordGoCallers runs during a panic, when plain functions are still on Go's stack.
func (m *Machine) recordGoCallers(e *Exception) {
	if len(m.program.compiled.Lines) > 0 && e.trace.goCallers == nil && !e.trace.recorded && !m.isSurelyCaught(e) {
		var callers [2 * traceDepth]uintptr
		e.trace.goCallers = slices.Clone(callers[:runtime.Callers(4, callers[:])])
	}
}

// isSurelyCaught spares most errors the walk of Go's stack, which takes several times as long as the rest of a throw.
func (m *Machine) isSurelyCaught(thrown *Exception) bool {
	const smallBall = 256
	if len(thrown.Ball) > smallBall || m.gc.affordable-len(m.Heap) < smallBall || m.observer != nil {
		return false
	}
	catcher := m.catcherOf(thrown)
	for e := m.E; e > catcher; e = m.Stack[e-1].previous() {
		if m.Stack[e-1].code() == codeTraced {
			return false
		}
	}
	return m.Stack[catcher-1].code() == codeCatchExit
}

// WantBacktrace follows [Machine.PushCatch]. An error that this catch takes gets at most depth of its callers as its context.
func (m *Machine) WantBacktrace(depth int) { m.Push1(codeTraced, Int(int64(depth))) }

// unifyTraced unifies a catcher with error(Formal, context(prolog_stack(Frames), Message)), or binds nothing.
func (m *Machine) unifyTraced(catcher Word, thrown *Exception, depth int) bool {
	ball := m.Load(thrown.Ball)
	if !m.Is(ball, FunctorError) {
		return false
	}
	thrower, message := m.NewVar(), m.NewVar()
	if !m.Unify(m.Arg(ball, 2), m.Compound(AtomContext, thrower, message)) {
		return false
	}
	sites, stack := m.Backtrace(thrown), Functor(m.Atom("prolog_stack"), 1)
	if thrower = m.Deref(thrower); m.Is(thrower, stack) {
		return false
	} else if site, ok := m.siteNamed(thrower); ok && (len(sites) == 0 || sites[0].Functor != site.Functor) {
		sites = slices.Insert(sites, 0, site)
	}
	sites = slices.DeleteFunc(sites, func(s Site) bool { return !s.Functor.Name().IsAtom() })
	var frames []Word
	for i, site := range sites[:min(depth, len(sites))] {
		goal, position := site.Functor.Name(), m.Atom("none")
		if arity := site.Functor.Arity(); arity > 0 {
			goal = m.Skeleton(goal, arity)
		}
		if site.Module != AtomUser && site.Module != AtomSystem {
			goal = m.Struct(FunctorColon, site.Module, goal)
		}
		if site.File != "" && site.Line > 0 {
			position = m.Struct(FunctorColon, m.Atom(site.File), Int(int64(site.Line)))
		}
		frames = append(frames, m.Term("frame", Int(int64(len(sites)-i)), position, goal))
	}
	traced := m.Struct(FunctorError, m.Arg(ball, 1), m.Compound(AtomContext, m.Struct(stack, m.List(frames...)), message))
	return m.CanUnify(catcher, traced) && m.Unify(catcher, traced)
}

// siteNamed reads the predicate indicator in the context of an error.
func (m *Machine) siteNamed(indicator Word) (Site, bool) {
	module, t := m.Strip(AtomUser, indicator)
	if !m.Is(t, FunctorSlash) || !m.Arg(t, 1).IsAtom() || !m.Arg(t, 2).IsInt() || uint64(m.Arg(t, 2).Int()) >= MaxRegisters {
		return Site{}, false
	}
	return Site{Module: module, Functor: Functor(m.Arg(t, 1), int(m.Arg(t, 2).Int()))}, true
}

func (m *Machine) recordFrames(thrown *Exception, e int) {
	if t := &thrown.trace; !t.recorded && thrown.stop == nil {
		t.recorded, t.frames = true, m.callers(e)
	}
}

func (m *Machine) callers(e int) (frames []tracedFrame) {
	for looked := 0; e > 0 && len(frames) < traceDepth && looked < 8*traceDepth; looked++ {
		head := m.Stack[e-1]
		if head.code() >= FirstCode {
			frames = append(frames, tracedFrame{code: head.code()})
		} else if head.code() == codeResume {
			if located, ok := m.side[e>>1].(Located); ok {
				frames = append(frames, tracedFrame{located: located})
			}
		}
		e = head.previous()
	}
	return frames
}

// Backtrace returns where an exception that left a query was thrown, and some
// of its callers, innermost first. A caller that made its last call is gone.
func (m *Machine) Backtrace(e *Exception) []Site { return m.program.sites(e.trace) }

// Callers returns the callers of the running goal, innermost first.
func (m *Machine) Callers() []Site { return m.program.sites(trace{frames: m.callers(m.E)}) }

func (p *Program) sites(t trace) (sites []Site) {
	if t.thrower[0] > 0 {
		sites = append(sites, p.compiledSite(t.thrower[0]-1, t.thrower[1]))
	}
	var framed []Site
	for _, frame := range t.frames {
		if frame.located != nil {
			framed = append(framed, frame.located.Site())
		} else if site, ok := p.SiteOfGoLine(goPosition(p.code[frame.code])); ok {
			framed = append(framed, site)
		}
	}
	// Go's stack has the plain functions, and beyond them callers that have frames too.
	for callers, more := runtime.CallersFrames(t.goCallers), len(t.goCallers) > 0; more; {
		var caller runtime.Frame
		caller, more = callers.Next()
		site, ok := p.SiteOfGoLine(caller.File, caller.Line)
		if ok {
			t.origin = nil // it only called the compiled code, and has a frame
		}
		if strings.HasSuffix(caller.Function, ".trampoline") || strings.Contains(caller.Function, "/rt/interp.") ||
			ok && len(framed) > 0 && site == framed[0] {
			break
		} else if ok {
			sites = append(sites, site)
		}
	}
	if t.origin != nil && len(sites) == 0 {
		sites = append(sites, t.origin.Site())
	}
	sites = append(sites, framed...)
	return slices.Compact(sites)
}

func goPosition(step Step) (file string, line int) {
	f := runtime.FuncForPC(reflect.ValueOf(step).Pointer())
	return f.FileLine(f.Entry())
}

func (p *Program) compiledSite(index, line int32) Site {
	pred := p.compiled.Preds[index]
	return Site{pred.Module, pred.Functor, pred.File, int(line)}
}

// SiteOfGoLine returns the Prolog that a line of the generated Go file stands for.
func (p *Program) SiteOfGoLine(file string, line int) (Site, bool) {
	lines := p.compiled.Lines
	if len(lines) == 0 {
		return Site{}, false
	}
	generated, first := goPosition(p.compiled.Steps[0])
	next := sort.Search(len(lines)/3, func(i int) bool { return int(lines[3*i]) > line-first })
	if file != generated || next == 0 || lines[3*next-2] < 0 {
		return Site{}, false
	}
	return p.compiledSite(lines[3*next-2], lines[3*next-1]), true
}
