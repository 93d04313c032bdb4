package engine

import (
	"math/bits"
	"sync/atomic"
)

// Rows is a table of facts that hold only atoms and small integers, one after another.
type Rows struct {
	Link
	Cells []Word
}

// Lookup is one way in which compiled code reads one of its [Rows].
type Lookup struct {
	Table int
	// Columns has the column of each argument. The first that is bound picks the index.
	Columns []int
	// Whole says that it stands for a call of the predicate, which may have been replaced.
	Whole bool
}

// rowReader is a Lookup made ready to run. A row is known by the cell after its last, so 0 is none.
type rowReader struct {
	Lookup
	cells   []Word
	width   int
	indexes []atomic.Pointer[columnIndex] // by column, made when first needed
}

// columnIndex chains the rows that have the same value in a column. Its
// numbers are small so that it stays in the cache: a table has under 65,536 cells.
type columnIndex struct {
	heads []uint16 // an open hash table
	shift uint
	next  []uint16 // by the last cell of a row
}

func newRowReaders(compiled *Compiled) []rowReader {
	indexes := make([][]atomic.Pointer[columnIndex], len(compiled.Tables))
	for i, table := range compiled.Tables {
		indexes[i] = make([]atomic.Pointer[columnIndex], table.Functor.Arity())
	}
	readers := make([]rowReader, len(compiled.Lookups))
	for i, l := range compiled.Lookups {
		readers[i] = rowReader{l, compiled.Tables[l.Table].Cells, len(indexes[l.Table]), indexes[l.Table]}
	}
	return readers
}

// head returns the place of the first row with a value in the column that ix is of.
func (r *rowReader) head(ix *columnIndex, column int, value Word) *uint16 {
	for i := uint64(value>>tagBits) * 0x9e3779b97f4a7c15 >> (ix.shift & 63); ; i++ {
		if row := &ix.heads[i&uint64(len(ix.heads)-1)]; *row == 0 || r.cells[int(*row)-r.width+column] == value {
			return row
		}
	}
}

func (r *rowReader) makeIndex(column int) *columnIndex {
	size := bits.Len(uint(4 * len(r.cells) / r.width))
	ix := &columnIndex{heads: make([]uint16, 1<<size), shift: uint(64 - size), next: make([]uint16, len(r.cells))}
	for row := len(r.cells); row > 0; row -= r.width {
		head := r.head(ix, column, r.cells[row-r.width+column])
		ix.next[row-1], *head = *head, uint16(row)
	}
	r.indexes[column].Store(ix)
	return ix
}

// first dereferences args. It returns the first row that matches them, and the chain that it is on, if any.
func (r *rowReader) first(heap, args []Word) (row int, chain []uint16) {
	row = r.width
	for i, arg := range args {
		if arg = deref(heap, arg); chain == nil && !arg.IsVar() {
			ix := r.indexes[r.Columns[i]].Load()
			if ix == nil {
				ix = r.makeIndex(r.Columns[i])
			}
			row, chain = int(*r.head(ix, r.Columns[i], arg)), ix.next
		}
		args[i] = arg
	}
	for row != 0 && !r.matches(row, args) {
		row = r.after(row, chain)
	}
	return row, chain
}

func (r *rowReader) after(row int, chain []uint16) int {
	if chain != nil {
		return int(chain[row-1])
	}
	if row == len(r.cells) {
		return 0
	}
	return row + r.width
}

func (r *rowReader) matches(row int, args []Word) bool {
	cells := r.cells[row-r.width:]
	for i, arg := range args {
		if arg != cells[r.Columns[i]] && !arg.IsVar() {
			return false
		}
	}
	return true
}

func (r *rowReader) next(row int, chain []uint16, args []Word) int {
	for {
		if row = r.after(row, chain); row == 0 || r.matches(row, args) {
			return row
		}
	}
}

// bind gives the variables among args the values of a row that the rest match.
func (r *rowReader) bind(m *Machine, row int, args []Word) Code {
	cells := r.cells[row-r.width:]
	for i, arg := range args {
		if !arg.IsVar() {
			continue
		}
		if cell, now := cells[r.Columns[i]], m.Heap[arg>>tagBits]; now == arg {
			m.Bind(arg, cell)
		} else if now != cell { // it stands twice
			return Fail
		}
	}
	return Proceed
}

// CallRows calls one of the compiled program's lookups. It changes args.
func (m *Machine) CallRows(lookup int, args ...Word) Code {
	r := &m.program.readers[lookup]
	if m.Tick() {
		return m.rowsLater(lookup, args)
	}
	row, chain := r.first(m.Heap, args)
	if row == 0 {
		return Fail
	}
	if next := r.next(row, chain, args); next != 0 {
		top, mark := m.top(), m.Mark()
		m.Stack = m.Stack[:top]
		//lint:ignore S1011 a loop is quicker for so few words
		for _, w := range args {
			m.Stack = append(m.Stack, w)
		}
		m.Stack = append(m.Stack, Int(int64(lookup)<<32|int64(next)), link(m.B, len(args)+1, codeNextRow), Word(m.E)<<32|Word(mark)<<tagBits|Header, m.hb|Header)
		m.B = len(m.Stack)
	}
	return r.bind(m, row, args)
}

// QuickRows is [Machine.CallRows] from a plain function. It yields if several rows match.
func (m *Machine) QuickRows(lookup int, args ...Word) Code {
	r := &m.program.readers[lookup]
	if m.TickLeaf() {
		return m.rowsLater(lookup, args)
	}
	row, chain := r.first(m.Heap, args)
	if row == 0 {
		return Fail
	}
	if r.next(row, chain, args) != 0 {
		return m.rowsLater(lookup, args)
	}
	return r.bind(m, row, args)
}

func (m *Machine) rowsLater(lookup int, args []Word) Code {
	m.Bounce(codeCallRows, args...)
	m.A[m.arity] = Int(int64(lookup))
	m.arity++
	return Yield
}

func callRows(m *Machine) Code {
	lookup, args := int(m.A[m.arity-1].Int()), m.A[:m.arity-1]
	r := &m.program.readers[lookup]
	table := m.program.compiled.Tables[r.Table]
	if !r.Whole || !m.redirected && (m.aside == nil || m.Entry(table.Link) != 0) {
		return m.CallRows(lookup, args...)
	}
	all := make([]Word, r.width)
	for i := range all {
		all[i] = m.NewVar()
	}
	for i, arg := range args {
		all[r.Columns[i]] = arg
	}
	copy(m.A[:], all)
	return m.Call(m.Pred(table.Module, table.Functor))
}

// nextRow is the choice point of a lookup, which saves the arguments and then the lookup with its next row.
func nextRow(m *Machine) Code {
	saved := m.choiceWords(m.taken)
	args, state := saved[:len(saved)-1], &saved[len(saved)-1]
	r, row := &m.program.readers[state.Int()>>32], int(int32(state.Int()))
	var chain []uint16
	for i, arg := range args {
		if !arg.IsVar() {
			chain = r.indexes[r.Columns[i]].Load().next
			break
		}
	}
	if next := r.next(row, chain, args); next != 0 {
		*state += Word(next-row) * Unit
		m.Rearm()
	}
	return r.bind(m, row, args)
}
