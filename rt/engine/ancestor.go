package engine

// Enclosing finds the nearest frame that accept takes, inside the innermost
// findall/3 and query. It returns the frame's words and a function that drops
// the frames above it, or nil.
func (m *Machine) Enclosing(accept func(r Resumer, saved []Word) bool) (saved []Word, returnTo func()) {
	for e := m.E; ; e = m.Stack[e-1].previous() {
		switch m.Stack[e-1].code() {
		case codeSolved, codeGather:
			return nil, nil
		case codeResume:
			if accept(m.side[e>>1], m.frameWords(e)) {
				return m.frameWords(e), func() { m.E = e }
			}
		}
	}
}

// Disarm takes away the alternatives of the choice points pushed since barrier
// was taken. Unlike [Machine.Cut] it leaves them in place, so it may pass over
// constructs that are still running and hold barriers of their own.
func (m *Machine) Disarm(barrier Word) {
	for b := m.B; b > barrier.Index(); b = m.choiceLink(b).previous() {
		if m.choiceLink(b).code() != codeCleanupFail {
			m.disarm(b)
		}
	}
}

// disarm makes Fail the code of the choice point that ends at b.
func (m *Machine) disarm(b int) { m.Stack[b-choiceCells] &^= MaxCode << tagBits }
