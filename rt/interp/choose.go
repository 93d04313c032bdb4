package interp

import (
	"math/bits"
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
)

// Indexes are made on demand. When the best chain for a call is long, a sample
// of it shows whether another bound place in the call would split it. If so,
// that place joins those of the chain's index to make a new one.

// Limits that keep the upkeep of a table's indexes, and the search for new ones, small.
const (
	maxIndexes = 8
	maxPlaces  = 32 // of one call
	maxTried   = 24 // kinds of call, until the table has doubled
	sampleSize = 96
	shortChain = 64
	indexCost  = 128 // of making and keeping an index, in clauses tried for each that it holds
)

// indexing is a table's indexes. It is replaced, never changed.
type indexing struct {
	indexes []*index
	tried   []word // hashes of the kinds of call that no further index helps
	until   int32  // the size at which to try them again
}

// choose returns a chain with every clause that can match args.
func (t *Table) choose(m *machine, args []word, first word) *chain {
	for {
		in := t.indexing.Load()
		best, length, using := &t.all, t.all.live.Load(), (*index)(nil)
		if in != nil {
			for _, ix := range in.indexes {
				key := first
				if !ix.onFirst {
					key = ix.key(m.Heap, args)
				}
				if key == 0 {
					continue
				}
				ch := ix.chainOf(key)
				if n := ch.live.Load(); n <= fewClauses {
					return ch
				} else if n < length || using == nil {
					best, length, using = ch, n, ix
				}
			}
		}
		if length <= fewClauses || length <= shortChain && !t.hasPaid(m, length) || !t.improve(m, args, in, using, best) {
			return best
		}
	}
}

// hasPaid reports whether calls on short chains have cost about what an index
// would. It draws lots in place of counting, so that readers write nothing.
func (t *Table) hasPaid(m *machine, length int32) bool {
	lot := uint64(m.Inferences()) * golden >> 32
	return lot*indexCost*uint64(t.all.live.Load())>>32 < uint64(length)
}

// improve reports whether the table's indexing has changed, for a call that found the long chain best.
func (t *Table) improve(m *machine, args []word, in *indexing, using *index, best *chain) bool {
	var room [maxPlaces + 16]place
	places := boundPlaces(m, args, t.bound.Load(), room[:0])
	if m.Happened(engine.Assigns) && t.all.live.Load() <= shortChain {
		places = slices.DeleteFunc(places, func(p place) bool { return p.depth > 0 || p.whole })
	}
	if len(places) == 0 || using != nil && len(places) == len(using.places) {
		return false
	}
	kind := word(len(places))
	for _, p := range places {
		kind = mix(kind, word(p.arg)<<16|word(p.depth)<<8|word(p.path[0]))
	}
	if using != nil {
		kind = mix(kind, word(slices.Index(in.indexes, using)))
	}
	size := t.all.live.Load()
	next := indexing{until: 2 * size}
	if in != nil {
		if next.indexes = in.indexes; size < in.until {
			next = *in
		}
	}
	if len(next.indexes) == maxIndexes || len(next.tried) == maxTried || slices.Contains(next.tried, kind) {
		return false
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.indexing.Load() != in {
		return true
	}
	if ix := t.split(best, using, places); ix != nil {
		next.indexes = append([]*index{ix}, next.indexes...)
	} else {
		next.tried = append(slices.Clip(next.tried), kind)
	}
	t.indexing.Store(new(next))
	return true
}

// boundPlaces lists where a call is bound, outermost first, in the arguments that clauses bind.
func boundPlaces(m *machine, args []word, bound uint32, places []place) []place {
	var terms [maxPlaces]word
	for ; bound != 0; bound &= bound - 1 {
		i := bits.TrailingZeros32(bound)
		if t := m.Deref(args[i]); !t.IsVar() {
			terms[len(places)], places = t, append(places, place{arg: uint8(i)})
		}
	}
	outermost := len(places)
	for i := 0; i < len(places) && places[i].depth < maxDepth; i++ {
		inner := m.Args(terms[i])
		for j, arg := range inner[:min(len(inner), 8)] {
			if t := m.Deref(arg); !t.IsVar() && len(places) < maxPlaces {
				p := places[i]
				p.path[p.depth] = uint8(j)
				p.depth++
				terms[len(places)], places = t, append(places, p)
			}
		}
	}
	for i, t := range terms[:outermost] {
		if t.IsCompound() && wholeKey(m.Heap, t) != 0 {
			places = append(places, place{arg: places[i].arg, whole: true})
		}
	}
	return places
}

// split makes the index that best divides a chain of another index, or of none.
func (t *Table) split(ch *chain, using *index, places []place) *index {
	sample := ch.sample()
	n := len(sample)
	// The cost is the number of clauses that calls like the sampled ones would try.
	best, lowest := -1, n*n*2/3
	keys := make([]word, n)
	for i := range places {
		for j, c := range sample {
			keys[j] = places[i].key(c.cells, c.headArgs())
		}
		if cost := collisions(keys); cost < lowest {
			best, lowest = i, cost
		}
	}
	if best < 0 {
		return nil
	}
	chosen, expected := []place{places[best]}, 0
	if using != nil {
		chosen = append(chosen, using.places...)
	}
	if lowest == n {
		expected = int(ch.live.Load())
	}
	return newIndex(chosen, &t.all, expected)
}

func (ch *chain) sample() []*Clause {
	sample := make([]*Clause, 0, sampleSize)
	stride := uint64(ch.live.Load()/sampleSize + 1)
	random := word(0) // a fixed stride could keep step with the data
	for l := ch.head.Load(); l != nil; l = l.next.Load() {
		if random = mix(random, 0); !l.Clause.Erased() && uint64(random>>8)%stride == 0 {
			sample = append(sample, l.Clause)
		}
	}
	return sample
}

// collisions counts the ordered pairs of keys that are equal or have a variable.
func collisions(keys []word) (pairs int) {
	slices.Sort(keys)
	for start, end := 0, 0; start < len(keys); start = end {
		for end < len(keys) && keys[end] == keys[start] {
			end++
		}
		if run := end - start; keys[start] == 0 {
			pairs += run * len(keys)
		} else {
			pairs += run * run
		}
	}
	return pairs
}
