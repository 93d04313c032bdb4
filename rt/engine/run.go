package engine

// Code is the number of a [Step], or one of the signals below.
type Code uint32

// Step is a piece of code between two returns to the trampoline.
type Step func(*Machine) Code

const (
	// Fail backtracks into the newest choice point.
	Fail Code = iota
	// Proceed runs the newest frame.
	Proceed
	// Yield leaves Go's stack; only the engine's methods make it.
	Yield
	// Next is what a clause in a function of its own returns to have the next one tried.
	Next

	codeSolved    // the frame at the bottom of a query
	codeExhausted // the choice point at the bottom of a query
	codeThrow
	codeResume
	codeRetry
	codeRetryNow
	codeRestoreCall
	codeWakeHooks
	codeCallLink
	codeCallGoal
	codeCallRows
	codeNextRow
	codeUnify
	codeSolveNext
	codeSolveElse
	codeSolveThen
	codeSolveSoftThen
	codeCatchExit
	codeCatchFail
	codeCleanupExit
	codeCleanupFail
	codeGather
	codeGathered
	codeClaimExit
	codeClaimFail
	codeTraced // above the frame of a catch/3 that wants a backtrace

	// FirstCode is the number of a compiled program's first step.
	FirstCode
)

func engineSteps() []Step {
	return []Step{
		Fail:              func(*Machine) Code { return Fail },
		codeSolved:        func(*Machine) Code { return codeSolved },
		codeExhausted:     func(*Machine) Code { return codeExhausted },
		codeThrow:         throwBall,
		codeResume:        resumeFrame,
		codeRetry:         retryChoice,
		codeRetryNow:      retryNow,
		codeRestoreCall:   restoreCall,
		codeUnify:         unifySaved,
		codeWakeHooks:     wakeHooks,
		codeCallGoal:      callGoal,
		codeCallLink:      callLink,
		codeCallRows:      callRows,
		codeNextRow:       nextRow,
		codeSolveNext:     solveNext,
		codeSolveElse:     solveElse,
		codeSolveThen:     solveThen,
		codeSolveSoftThen: solveSoftThen,
		codeCatchExit:     catchExit,
		codeCatchFail:     func(*Machine) Code { return Fail },
		codeCleanupExit:   cleanupExit,
		codeCleanupFail:   cleanupFail,
		codeGather:        gather,
		codeGathered:      gathered,
		codeClaimExit:     claimExit,
		codeClaimFail:     claimFail,
		codeTraced:        func(m *Machine) Code { m.Pop(1); return Proceed },
	}
}

// trampoline runs until the innermost query is solved or exhausted, or an exception leaves it.
// Proceed and Fail each have their own indirect call, which the processor predicts apart.
func (m *Machine) trampoline(code Code) Code {
	for {
		for code == Proceed && m.fuel >= 0 {
			code = m.code[m.Stack[m.E-1].code()](m)
		}
		if code == Fail {
			// This is backtrack, written out: the call would cost a tenth of a search's time.
			b := m.B
			choice := m.Stack[b-choiceCells : b : b]
			heap, trail, to := m.Heap, m.trail, int(uint32(choice[1])>>tagBits)
			i := len(trail) - 1
			for ; i >= to && trail[i].IsVar(); i-- {
				heap[trail[i]>>tagBits] = trail[i]
			}
			m.trail = m.trail[:i+1]
			if top := choice[2].Index(); i < to && top >= m.floor {
				m.Heap, m.hb = m.Heap[:top], choice[2]-Header
				m.E, m.B, m.taken = int(choice[1]>>32), choice[0].previous(), b
				code = m.code[choice[0].code()](m)
			} else {
				code = m.backtrackFully()
			}
			continue
		}
		switch code {
		case Proceed:
			code = m.Wake()
		case Yield:
			code = m.afterYield()
		case codeSolved, codeExhausted:
			return code
		default:
			code = m.code[code](m)
		}
	}
}

// backtrackFully runs the newest choice point, after any goals that backtracking to it makes due.
func (m *Machine) backtrackFully() Code {
	m.undone = false
	code := m.backtrack()
	if m.undone && code != codeExhausted {
		m.Rearm()
		return m.Bounce(Fail)
	}
	return m.code[code](m)
}
