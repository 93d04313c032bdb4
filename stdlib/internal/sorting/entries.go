package sorting

import (
	"math"
	"math/bits"
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
)

// entry is an element being sorted. Its rank never contradicts the order of the
// keys, so that only entries of equal rank need their terms compared.
type entry struct {
	rank         uint64
	key, element word
}

const (
	entryBytes   = 24
	insertionMax = 12  // the longest run sorted by insertion
	tieMax       = 4   // the longest run of equal ranks that is not ranked again
	radixMin     = 128 // the shortest run sorted by radix
	maxDescent   = 4   // how far into its key an entry is ranked
	maxRounds    = 8   // how often entries that tie are ranked again
)

// place is a subterm that all keys being sorted have, before which they are equal.
type place struct {
	argument, arity [maxDescent]int32
	depth, round    int
}

// next moves to the following subterm, and reports whether there is one.
func (p *place) next() bool {
	for ; p.depth > 0; p.depth-- {
		if last := p.depth - 1; p.argument[last] < p.arity[last] {
			p.argument[last]++
			return true
		}
	}
	return false
}

func (p *place) in(m *machine, key word) word {
	for _, n := range p.argument[:p.depth] {
		key = m.Arg(key, int(n))
	}
	return key
}

// sortEntries sorts stably by the subterms at a place, and then sorts each run
// of equal rank by what comes next. spare is as long as entries.
func sortEntries(m *machine, entries, spare []entry, at place) {
	exact := setRanks(m, entries, &at)
	if len(entries) < radixMin {
		mergeSort(m, entries, spare)
		return
	}
	radixSort(entries, spare)
	after := at
	more := after.next()
	if exact && !more {
		return
	}
	at.round, after.round = at.round+1, at.round+1
	for start, end := 0, 1; start < len(entries); start, end = end, end+1 {
		for end < len(entries) && entries[end].rank == entries[start].rank {
			end++
		}
		switch run := entries[start:end]; {
		case len(run) == 1:
		case len(run) <= tieMax || at.round == maxRounds:
			mergeSort(m, run, spare)
		case !exact && !sameAt(m, run, &at):
			sortEntries(m, run, spare, at)
		case more:
			sortEntries(m, run, spare, after)
		}
	}
}

func sameAt(m *machine, entries []entry, at *place) bool {
	first := at.in(m, entries[0].key)
	return !slices.ContainsFunc(entries, func(e entry) bool { return at.in(m, e.key) != first })
}

// setRanks ranks each entry by its subterm at a place, which it first moves
// inward while they have one functor. It reports whether equal ranks mean equal subterms.
func setRanks(m *machine, entries []entry, at *place) bool {
	for i := range entries {
		entries[i].rank = uint64(at.in(m, entries[i].key))
	}
	for ; at.depth < maxDescent && shareFunctor(m, entries); at.depth++ {
		at.argument[at.depth], at.arity[at.depth] = 1, int32(len(m.Args(word(entries[0].rank))))
		for i := range entries {
			entries[i].rank = uint64(m.Arg(word(entries[i].rank), 1))
		}
	}
	tags := 0
	for i := range entries {
		tags |= 1 << word(entries[i].rank).Tag()
	}
	switch tags {
	case 1 << engine.TagInt:
		for i := range entries {
			entries[i].rank ^= 1 << 63
		}
		return true
	case 1 << engine.TagAtom:
		rankAtoms(m, entries)
		return false
	}
	for i := range entries {
		entries[i].rank = rank(m, word(entries[i].rank))
	}
	if m.Settings.AtomsBeforeStrings || unranked(entries) {
		for i := range entries {
			entries[i].rank = 0
		}
	}
	return false
}

// rankAtoms passes over the text that all the atoms start with.
func rankAtoms(m *machine, entries []entry) {
	prefix := orderText(m, word(entries[0].rank))
	for i := 1; i < len(entries) && prefix != ""; i++ {
		text, same := orderText(m, word(entries[i].rank)), 0
		for same < min(len(text), len(prefix)) && text[same] == prefix[same] {
			same++
		}
		prefix = prefix[:same]
	}
	for i := range entries {
		entries[i].rank = leadingBytes(orderText(m, word(entries[i].rank))[len(prefix):])
	}
}

// orderText is the text that ranks an atom. The reserved ones come before any text.
func orderText(m *machine, atom word) string {
	if m.IsReserved(atom) {
		return ""
	}
	return m.AtomText(atom)
}

func shareFunctor(m *machine, entries []entry) bool {
	first := word(entries[0].rank)
	if len(m.Args(first)) == 0 {
		return false
	}
	for i := range entries {
		if t := word(entries[i].rank); t.Tag() != first.Tag() || t.IsStruct() && m.Cell(t, 0) != m.Cell(first, 0) {
			return false
		}
	}
	return true
}

// The classes of rank, in the top bits. noRank is a term that has none: then no entry gets one.
const (
	classShift = 61

	variableClass uint64 = iota << classShift
	earlyFloatClass
	numberClass
	stringClass
	atomClass
	compoundClass
	noRank
)

func unranked(entries []entry) bool {
	for i := range entries {
		if entries[i].rank == noRank {
			return true
		}
	}
	return false
}

func rank(m *machine, t word) uint64 {
	switch {
	case t.IsAtom():
		return atomClass | leadingBytes(orderText(m, t))>>(64-classShift)
	case t.IsInt():
		return numberClass | floatRank(float64(t.Int()))
	case t.IsCompound():
		functor := m.FunctorOf(t)
		if functor.Arity() >= 31 {
			return compoundClass | 31<<56
		}
		return compoundClass | uint64(functor.Arity())<<56 | leadingBytes(orderText(m, functor.Name()))>>8
	case t.IsVar():
		return variableClass | uint64(t)
	case m.IsFloat(t) && m.Settings.ISO:
		return earlyFloatClass | floatRank(m.Float(t))
	case m.IsFloat(t):
		return numberClass | floatRank(m.Float(t))
	case m.IsString(t):
		return stringClass | bits.ReverseBytes64(m.StringPrefix(t))>>(64-classShift)
	}
	return noRank
}

func leadingBytes(text string) (leading uint64) {
	for i := range min(len(text), 8) {
		leading |= uint64(text[i]) << (56 - 8*i)
	}
	return leading
}

func floatRank(f float64) uint64 {
	if math.IsNaN(f) {
		return 0
	}
	if f == 0 {
		return 1 << (classShift - 1) // whatever its sign
	}
	raw := math.Float64bits(f)
	return (raw ^ (uint64(int64(raw)>>63) | 1<<63)) >> (64 - classShift)
}

func before(m *machine, a, b *entry) bool {
	return a.rank < b.rank || a.rank == b.rank && a.key != b.key && m.Compare(a.key, b.key) < 0
}

func mergeSort(m *machine, entries, spare []entry) {
	if len(entries) <= insertionMax {
		for i := 1; i < len(entries); i++ {
			moving, j := entries[i], i
			for ; j > 0 && before(m, &moving, &entries[j-1]); j-- {
				entries[j] = entries[j-1]
			}
			entries[j] = moving
		}
		return
	}
	middle := len(entries) / 2
	mergeSort(m, entries[:middle], spare)
	mergeSort(m, entries[middle:], spare)
	if !before(m, &entries[middle], &entries[middle-1]) {
		return
	}
	if len(entries) > keptEntries {
		m.Poll() // a handler may sort too, but this run is too long to be in the workspace
	}
	left := spare[:copy(spare, entries[:middle])]
	to, right := 0, middle
	for ; len(left) > 0 && right < len(entries); to++ {
		if before(m, &entries[right], &left[0]) {
			entries[to] = entries[right]
			right++
		} else {
			entries[to], left = left[0], left[1:]
		}
	}
	copy(entries[to:], left)
}

// radixSort sorts by rank alone, a byte at a time, passing over the bits that never differ.
func radixSort(entries, spare []entry) {
	low, ascending := entries[0].rank, true
	for i := 1; i < len(entries); i++ {
		low, ascending = min(low, entries[i].rank), ascending && entries[i-1].rank <= entries[i].rank
	}
	if ascending {
		return
	}
	var varying uint64
	for i := range entries {
		varying |= entries[i].rank - low
	}
	from, to := entries, spare[:len(entries)]
	for varying != 0 {
		shift := uint(bits.TrailingZeros64(varying)) & 63
		varying &^= 0xff << shift
		var next [256]int32
		for i := range from {
			next[byte((from[i].rank-low)>>shift)]++
		}
		total := int32(0)
		for digit, count := range next {
			next[digit], total = total, total+count
		}
		for i := range from {
			slot := &next[byte((from[i].rank-low)>>shift)]
			to[*slot] = from[i]
			*slot++
		}
		from, to = to, from
	}
	if &from[0] != &entries[0] {
		copy(entries, from)
	}
}
