package tabling

import "github.com/pl2go/pl2go/rt/engine"

// Calls often carry a large term that is the same, or nearly so, in all of them: a grid, a graph or a text.
// A long tuple is therefore cut into blocks, which its predicate keeps once each, and is known by their numbers.

const (
	blockCells = 128
	// longTuple is the length above which a tuple is cut.
	longTuple = 4 * blockCells
)

// condensed starts a list of block numbers. A tuple starts with a term, and so never with a functor.
var condensed = engine.Functor(engine.AtomCall, 0)

// condense returns what a call is filed under, in a buffer that the next call overwrites.
// Unless add is set, it returns nil for a tuple with a block that no call has.
func (p *predicate) condense(tuple []word, add bool) []word {
	if len(tuple) <= longTuple {
		return tuple
	}
	numbers := append(p.space.numbers[:0], condensed)
	for len(tuple) > 0 {
		block := firstBlock(tuple)
		number, hash := p.blockIndex.find(&p.blocks, block)
		if number < 0 {
			if !add {
				return nil
			}
			p.space.charge(&p.bytes, tupleBytes(block))
			number = p.blocks.len()
			p.blockIndex.add(&p.blocks, block, hash)
		}
		numbers, tuple = append(numbers, engine.Int(int64(number))), tuple[len(block):]
	}
	p.space.numbers = numbers
	return numbers
}

// firstBlock ends outside the raw cells of any box, so that a block can be scanned for atoms.
func firstBlock(tuple []word) []word {
	end := 0
	for limit := min(len(tuple), blockCells); end < limit; end++ {
		if tuple[end].Tag() == engine.TagHeader {
			end += tuple[end].RawCells()
		}
	}
	return tuple[:end]
}

// callTuple returns the tuple of the call with this number.
func (p *predicate) callTuple(call int) []word {
	key := p.calls.at(call)
	if len(key) == 0 || key[0] != condensed {
		return key
	}
	var tuple []word
	for _, number := range key[1:] {
		tuple = append(tuple, p.blocks.at(int(number.Int()))...)
	}
	return tuple
}
