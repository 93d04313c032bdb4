package engine

import (
	"iter"
	"slices"
)

// Continuation is the code of a run of frames that were taken off the stack.
// Their words are in a term beside it, which can be stored and copied. It can
// be resumed any number of times, by any thread of the machine.
type Continuation struct {
	frames []capturedFrame // outermost first
}

type capturedFrame struct {
	head     Word
	resumer  Resumer
	barriers []int // which words are cut barriers
}

// BlobType makes a continuation a term.
func (*Continuation) BlobType() string { return "continuation" }

// BlobBytes counts the frames; their words are on the heap.
func (c *Continuation) BlobBytes() int64 { return 32 + 48*int64(len(c.frames)) }

// Words returns the arity of the term that goes with c.
func (c *Continuation) Words() (count int) {
	for _, frame := range c.frames {
		count += frame.head.size()
	}
	return count
}

// MarkAtoms keeps the atoms of the interpreted code that c will run.
func (c *Continuation) MarkAtoms(k *AtomMarks) {
	for _, frame := range c.frames {
		markIfHolder(k, frame.resumer)
	}
}

// Capture is shift/1. It pops the frames above the nearest one whose Resumer
// isPrompt accepts, and returns their code and a term of their words. The prompt
// becomes the newest frame. A catch/3 among them goes along, but a cleanup handler
// and a claim of determinism do not. If there is no prompt inside the innermost findall/3 and query, it
// does nothing and returns nil.
func (m *Machine) Capture(isPrompt func(r Resumer, saved []Word) bool) (*Continuation, Word) {
	var ends, claims []int
	e := m.E
	for ; m.Stack[e-1].code() != codeResume || !isPrompt(m.side[e>>1], m.frameWords(e)); e = m.Stack[e-1].previous() {
		switch m.Stack[e-1].code() {
		case codeSolved, codeGather:
			return nil, 0
		case codeCleanupExit, codeTraced:
		case codeClaimExit:
			claims = append(claims, e)
		default:
			ends = append(ends, e)
		}
	}
	c := &Continuation{frames: make([]capturedFrame, 0, len(ends))}
	data := m.Struct(0)
	for _, end := range slices.Backward(ends) {
		frame := capturedFrame{head: m.Stack[end-1]}
		if frame.head.code() == codeResume {
			frame.resumer = m.side[end>>1]
		}
		words := m.frameWords(end)
		if frame.head.code() == codeCatchExit { // its module, catcher and recovery are in its choice point
			words = m.choiceWords(words[0].Index())[:3]
			frame.head = link(0, len(words), codeCatchExit)
		}
		for i, w := range words {
			if w.Tag() == TagHeader {
				frame.barriers, w = append(frame.barriers, i), Zero
			}
			m.Heap = append(m.Heap, w)
		}
		c.frames = append(c.frames, frame)
	}
	m.Heap[data.Index()] = Functor(AtomCall, len(m.Heap)-data.Index()-1)
	for _, end := range claims {
		m.dropClaim(end)
	}
	m.E = e
	return c, data
}

// Parts yields c and its words in runs of at most size frames, innermost first.
// The first goes on to the outermost catch/3, which must be there to catch.
func (c *Continuation) Parts(m *Machine, data Word, size int) iter.Seq2[*Continuation, Word] {
	return func(yield func(*Continuation, Word) bool) {
		start := max(len(c.frames)-size, 0)
		if outermost := slices.IndexFunc(c.frames, func(f capturedFrame) bool { return f.head.code() == codeCatchExit }); outermost >= 0 {
			start = min(start, outermost)
		}
		if start == 0 {
			yield(c, data)
			return
		}
		for end, words := len(c.frames), m.Args(data); end > 0; end, start = start, max(start-size, 0) {
			part := &Continuation{slices.Clone(c.frames[start:end])}
			own := words[len(words)-part.Words():]
			if words = words[:len(words)-len(own)]; !yield(part, m.Struct(Functor(AtomCall, len(own)), own...)) {
				return
			}
		}
	}
}

// PushContinuation pushes the frames of c, with the words in data or in a copy
// of it; the caller then returns [Proceed]. A cut in them goes back to barrier.
func (m *Machine) PushContinuation(c *Continuation, data, barrier Word) {
	words := m.Args(m.Deref(data))
	for _, frame := range c.frames {
		size := frame.head.size()
		if frame.resumer != nil {
			m.Continue(frame.resumer, words[:size]...)
		} else if frame.head.code() == codeCatchExit {
			m.PushCatch(m.Deref(words[0]), words[1], words[2])
			barrier = m.Barrier()
		} else {
			m.Push(frame.head.code(), words[:size]...)
		}
		for _, i := range frame.barriers {
			m.frameWords(m.E)[i] = barrier
		}
		words = words[size:]
	}
}
