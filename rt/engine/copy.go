package engine

// Copy is duplicate_term/2, with attributes. It shares no compound term with t.
func (m *Machine) Copy(t Word) Word { return m.copyTerm(t, false, true) }

// CopyPlain is [Machine.Copy] without attributes.
func (m *Machine) CopyPlain(t Word) Word { return m.copyTerm(t, false, false) }

// CopyRenaming is copy_term/2, whose result shares ground subterms with t.
func (m *Machine) CopyRenaming(t Word) Word { return m.copyTerm(t, true, true) }

// CopyRenamingPlain is [Machine.CopyRenaming] without attributes.
func (m *Machine) CopyRenamingPlain(t Word) Word { return m.copyTerm(t, true, false) }

// CopyKeeping is [Machine.CopyRenamingPlain] that keeps the variables of kept, and shares the subterms that have no others.
func (m *Machine) CopyKeeping(kept, t Word) Word {
	if m.IsGround(kept) {
		return m.CopyRenamingPlain(t)
	}
	both := m.Pair(kept, t)
	start := len(m.Heap)
	copied := m.CopyPlain(both)
	m.Unify(m.Arg(copied, 1), kept) // it binds only the new variables
	return m.shareGround(m.Deref(t), m.Arg(copied, 2), start)
}

// copier copies straight from the heap to its free cells. It gives up on
// attributes, on deep nesting, and at a limit of cells, which cycles and
// sharing would pass.
type copier struct {
	m        *Machine // whose work holds the variables that are bound to their copies for the moment
	heap     []Word   // with the free cells that it may still use
	first    Word     // a variable from here on is new
	limit    int      // falls by what is copied in vain
	share    bool
	outgrown bool // it gave up at the limit
}

func (m *Machine) copyTerm(t Word, share, attributes bool) Word {
	if t = m.Deref(t); t.IsAtomic() {
		return t
	}
	copied, outgrown := m.copyWithin(t, share, min(len(m.Heap), LargeTerm))
	if outgrown && m.IsTree(t) {
		copied, _ = m.copyWithin(t, share, len(m.Heap))
	}
	if copied != 0 {
		return copied
	}
	start := len(m.Heap)
	copied = m.Load(m.storeInScratch(t, attributes))
	if share {
		return m.shareGround(t, copied, start)
	}
	return copied
}

// shareGround puts the ground subterms of t back into its copy, whose cells begin
// at start. An assignment can tell, so this must not depend on how the copy was made.
func (m *Machine) shareGround(t, copied Word, start int) Word {
	const (
		unseen = iota
		open   // it has a variable, or is part of a cycle
		ground
	)
	type part struct {
		original, copied Word
		next             int
		ground           bool
	}

	if copied = m.Deref(copied); !copied.IsCompound() {
		return copied
	}
	state := make([]uint8, len(m.Heap)-start)
	state[copied.Index()-start] = open
	for path := []part{{t, copied, 0, true}}; len(path) > 0; {
		p := &path[len(path)-1]
		args := m.Args(p.copied)
		if p.next == len(args) {
			if p.ground {
				state[p.copied.Index()-start] = ground
			}
			path = path[:len(path)-1]
			continue
		}
		original, arg := m.Arg(p.original, p.next+1), m.Deref(args[p.next])
		switch {
		case !arg.IsCompound():
			p.ground = p.ground && (!arg.IsVar() || arg == original)
		case state[arg.Index()-start] == unseen:
			state[arg.Index()-start] = open
			path = append(path, part{original, arg, 0, true})
			continue
		case state[arg.Index()-start] == ground:
			args[p.next] = original
		default:
			p.ground = false
		}
		p.next++
	}
	if state[copied.Index()-start] == ground {
		return t
	}
	return copied
}

// copyWithin returns a copy of t in so many cells, or 0 and whether more cells might do.
func (m *Machine) copyWithin(t Word, share bool, cells int) (copied Word, outgrown bool) {
	root, base, heap := len(m.Heap), len(m.work), m.Heap[:cap(m.Heap)]
	if root == len(heap) {
		return 0, false
	}
	var c copier
	c.m, c.heap, c.first, c.limit, c.share = m, heap, m.Top(), min(len(heap), root+cells), share
	heap[root] = t
	top, _ := c.fill(root, root, 1, root+1, 0)
	for _, v := range m.work[base:] {
		heap[v.Index()] = v
	}
	if m.work = m.work[:base]; top == 0 {
		return 0, c.outgrown && cells < root && root+cells < len(heap)
	}
	m.Heap = m.Heap[:top]
	m.noteGrowth()
	return heap[root], false
}

// fill copies the terms in n cells to others, with their parts from top on. It
// returns the new top, or 0 if it gives up, and whether it met a variable.
func (c *copier) fill(from, to, n, top, depth int) (int, bool) {
	heap, open := c.heap, false
	// It loops into last arguments. This is the outermost of them since the last variable.
	var ground struct {
		term      Word
		cell, top int
	}
	for n > 0 {
		w := heap[from]
		for w.IsVar() && heap[w>>tagBits] != w {
			w = heap[w>>tagBits]
		}
		switch {
		case w.IsAtomic():
		case w.IsVar():
			if w.IsAttVar() {
				return 0, true
			} else if w < c.first {
				c.m.work = append(c.m.work, w)
				heap[w>>tagBits], w = pointer(to, TagRef), pointer(to, TagRef)
			}
			open, ground.term = true, 0
		default:
			args, start, arity := w.Index(), top, 2
			if w.IsStruct() {
				arity = heap[args].Arity()
			}
			if top+arity >= c.limit {
				c.outgrown = true
				return 0, true
			}
			if w.IsStruct() {
				heap[top] = heap[args]
				args, top = args+1, top+1
			}
			if n == 1 {
				if ground.term == 0 {
					ground.term, ground.cell, ground.top = w, to, start
				}
				heap[to] = pointer(start, w.Tag())
				from, to, n, top = args, top, arity, top+arity
				continue
			}
			if depth == maxGoDepth {
				return 0, true
			}
			end, met := c.fill(args, top, arity, top+arity, depth+1)
			if end == 0 {
				return 0, true
			} else if met {
				open, ground.term = true, 0
			}
			if top = end; met || !c.share {
				w = pointer(start, w.Tag())
			} else {
				top, c.limit = start, c.limit-(end-start)
			}
		}
		heap[to] = w
		from, to, n = from+1, to+1, n-1
	}
	if c.share && ground.term != 0 {
		heap[ground.cell], top, c.limit = ground.term, ground.top, c.limit-(top-ground.top)
	}
	return top, open
}
