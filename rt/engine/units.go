package engine

import "sync"

// CodeUnit is code that is set aside as a whole: a predicate with the parts of
// its clauses, or a copy that was made for some calls.
type CodeUnit struct {
	// Pred is the predicate that its source is part of, as an index in [Compiled.Preds].
	Pred int32
	// Copy says that it is not that predicate's own code.
	Copy bool
	// Callers are the units that call it directly.
	Callers []int32
}

// Use lists the units whose code rests on what a name stood for at translation.
type Use struct {
	Link
	Units []int32
}

// unitIndex is what setting code aside needs to know. It is made when first needed.
type unitIndex struct {
	once      sync.Once
	names     []Link         // by unit
	of        map[Link]int32 // the unit of each predicate's own code
	steps     [][]Code       // by unit
	byFunctor map[Word][]int // indexes in Compiled.Uses
	entered   map[Code]Link  // the predicate that a step is an entry of

	waryOnce sync.Once
	wary     []Step // what stands in for each step while it is set aside
}

func (p *Program) units() *unitIndex {
	x, compiled := p.index, p.compiled
	x.once.Do(func() {
		x.of, x.byFunctor, x.entered = map[Link]int32{}, map[Word][]int{}, map[Code]Link{}
		for i, unit := range compiled.Units {
			pred := compiled.Preds[unit.Pred]
			x.names = append(x.names, Link{pred.Module, pred.Functor})
			if !unit.Copy {
				x.of[x.names[i]] = int32(i)
			}
		}
		x.steps = make([][]Code, len(compiled.Units))
		for i, unit := range compiled.StepUnits {
			x.steps[unit] = append(x.steps[unit], FirstCode+Code(i))
		}
		for i, use := range compiled.Uses {
			x.byFunctor[use.Functor] = append(x.byFunctor[use.Functor], i)
		}
		for _, pred := range compiled.Preds {
			if pred.Entry != 0 {
				x.entered[pred.Entry] = Link{pred.Module, pred.Functor}
			}
		}
	})
	return x
}

// ownedBy reports whether a unit is the own code of a predicate, and of which.
func (p *Program) ownedBy(unit int32) (name Link, own bool) {
	return p.units().names[unit], !p.compiled.Units[unit].Copy
}
