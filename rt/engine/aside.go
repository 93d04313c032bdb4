package engine

import (
	"iter"
	"slices"
)

// Compiled code calls predicates directly, and copies their clauses into itself.
// When one changes, the units of code that rest on it are set aside, and so are
// their callers, transitively: their predicates run on the interpreter. Code that
// is in use therefore never calls code that is not, and needs no check.

// Cause says why compiled code is out of use.
type Cause uint8

// The causes.
const (
	InUse        Cause = iota
	Changed            // the clauses or the declarations of a predicate have changed
	Shadowed           // a name has come to stand for another predicate
	CallsChanged       // it calls, or has absorbed, a predicate that is set aside
	Replaced           // something that all code rests on has changed
	Checking           // the flag occurs_check is on
	Tracing            // the machine has an observer
)

// Reason is a cause, and the predicate that it is about, if any.
type Reason struct {
	Cause Cause
	Pred  Link
}

// change is an event that sets code aside.
type change struct {
	Reason
	names []int // the entries of Compiled.Uses that it concerns
	was   Link  // for Shadowed, what the name stood for
}

// aside is the code of a machine that has set some aside. It is replaced, never changed.
type aside struct {
	changes []change
	reasons []Reason // by unit
	code    []Step
	linked  []*Builtin
	all     bool
}

func linkOf(p *Pred) Link { return Link{p.Module.Name, p.Functor} }

// SetAside takes the compiled code of p out of use, with all that rests on it.
// It comes before any change to what p does.
func (m *Machine) SetAside(p *Pred) {
	if !m.program.HasCode() {
		return
	}
	c := change{Reason: Reason{Changed, linkOf(p)}}
	for _, i := range m.program.units().byFunctor[p.Functor] {
		if m.program.compiled.Uses[i].Link == c.Pred {
			c.names = append(c.names, i)
		}
	}
	m.applyChange(c)
}

// SetAsideCallers takes out of use the code that calls what p has stood for so
// far. It comes before p, which has no definition, is given one or is imported.
func (m *Machine) SetAsideCallers(p *Pred) {
	if !m.program.HasCode() {
		return
	}
	c := change{Reason: Reason{Changed, linkOf(p)}}
	if old, _ := m.Resolve(p); old != nil {
		c.Cause, c.was = Shadowed, linkOf(old)
	}
	for _, i := range m.program.units().byFunctor[p.Functor] {
		name := m.program.compiled.Uses[i].Link
		if name == c.Pred || m.program.entries[name] == 0 && m.leadsTo(m.Pred(name.Module, name.Functor), p, nil) {
			c.names = append(c.names, i)
		}
	}
	m.applyChange(c)
}

// SetAsideMoved makes a change to the modules, and takes out of use the code that calls a name which then stands for another predicate.
func (m *Machine) SetAsideMoved(makeChange func()) {
	uses := m.program.compiled.Uses
	before := make([]*Pred, len(uses))
	for i, use := range uses {
		before[i], _ = m.Resolve(m.Pred(use.Module, use.Functor))
	}
	makeChange()
	for i, use := range uses {
		if now, _ := m.Resolve(m.Pred(use.Module, use.Functor)); before[i] != nil && now != before[i] {
			m.applyChange(change{Reason: Reason{Shadowed, use.Link}, names: []int{i}, was: linkOf(before[i])})
		}
	}
}

// leadsTo reports whether the search for the definition of from passes p.
func (m *Machine) leadsTo(from, p *Pred, visited []*Pred) bool {
	switch {
	case from == p:
		return true
	case from.Definition() != nil || slices.Contains(visited, from):
		return false
	case from.Imported() != nil:
		return m.leadsTo(from.Imported(), p, append(visited, from))
	}
	return slices.ContainsFunc(from.Module.Parents(), func(parent Word) bool {
		return m.leadsTo(m.Pred(parent, from.Functor), p, append(visited, from))
	})
}

// SetAllAside takes all compiled code out of use, for good.
func (m *Machine) SetAllAside() {
	if !m.program.HasCode() {
		return
	}
	m.updateAside(func(old *aside) *aside {
		next := *old
		next.all = true
		return &next
	})
}

func (m *Machine) applyChange(c change) {
	if len(c.names) == 0 {
		return
	}
	m.updateAside(func(old *aside) *aside {
		if slices.ContainsFunc(old.changes, func(known change) bool { return known.Reason == c.Reason }) {
			return old
		}
		next := old.clone()
		m.withdraw(next.apply(m.program, c))
		return next
	})
}

// PutBack takes back the changes to predicates that again have the clauses that were compiled.
func (m *Machine) PutBack(preds []*Pred) {
	same := map[Link]bool{}
	for _, p := range preds {
		same[linkOf(p)] = true
	}
	var before *aside
	m.updateAside(func(old *aside) *aside {
		next := m.program.nothingAside().clone()
		before, next.all = old, old.all
		for _, c := range old.changes {
			if !same[c.Pred] {
				next.apply(m.program, c)
			}
		}
		return next
	})
	for unit, reason := range before.reasons {
		if name, own := m.program.ownedBy(int32(unit)); own && reason.Cause != InUse {
			m.setEntry(name, m.Entry(name))
		}
	}
}

// withdraw sends calls through the predicate table to the clauses of the units' predicates.
func (m *Machine) withdraw(units []int32) {
	for _, unit := range units {
		if name, own := m.program.ownedBy(unit); own {
			m.setEntry(name, 0)
		}
	}
}

func (m *Machine) setEntry(name Link, entry Code) {
	p := m.Pred(name.Module, name.Functor)
	if def := p.Definition(); def != nil && def.Entry != entry {
		changed := *def
		changed.Entry = entry
		m.Define(p, &changed)
	}
}

func (m *Machine) updateAside(update func(old *aside) *aside) {
	w := m.world
	w.asideMu.Lock()
	old := w.aside.Load()
	if old == nil {
		old = m.program.nothingAside()
	}
	next := update(old)
	w.aside.Store(next)
	w.asideMu.Unlock()
	if next == old {
		return
	}
	m.chooseCode()
	if w.threaded {
		for _, other := range w.crew.list() {
			if other != m {
				other.Signal((*Machine).chooseCode)
			}
		}
	}
}

func (p *Program) nothingAside() *aside {
	return &aside{reasons: make([]Reason, len(p.compiled.Units)), code: p.code, linked: p.linked}
}

func (a *aside) clone() *aside {
	return &aside{slices.Clip(a.changes), slices.Clone(a.reasons), slices.Clone(a.code), slices.Clone(a.linked), a.all}
}

// apply sets aside what a change concerns, and returns the units that were in use until now.
func (a *aside) apply(p *Program, c change) (units []int32) {
	index := p.units()
	take := func(unit int32, reason Reason) {
		if a.reasons[unit].Cause != InUse {
			return
		}
		a.reasons[unit], units = reason, append(units, unit)
		for _, step := range index.steps[unit] {
			a.code[step] = p.waryCode()[step]
		}
	}
	a.changes = append(a.changes, c)
	for _, name := range c.names {
		use := p.compiled.Uses[name]
		for _, unit := range use.Units {
			if name, own := p.ownedBy(unit); c.Cause == Changed && (!own || name != c.Pred) {
				take(unit, Reason{CallsChanged, c.Pred})
			} else {
				take(unit, c.Reason)
			}
		}
		if link := slices.Index(p.compiled.Links, use.Link); link >= 0 {
			a.linked[link] = nil
		}
	}
	for i := 0; i < len(units); i++ {
		reason := a.reasons[units[i]] // the program does not know of a copy
		if name, own := p.ownedBy(units[i]); own {
			reason = Reason{CallsChanged, name}
		}
		for _, caller := range p.compiled.Units[units[i]].Callers {
			take(caller, reason)
		}
	}
	return units
}

// Entry returns the compiled code of a predicate, or 0 if it has none or that is set aside.
func (m *Machine) Entry(name Link) Code {
	entry := m.program.entries[name]
	if a := m.world.aside.Load(); a != nil && entry != 0 && a.reasons[m.program.units().of[name]].Cause != InUse {
		return 0
	}
	return entry
}

// UsesCompiledCode reports whether there is compiled code, and not all of it is set aside.
func (m *Machine) UsesCompiledCode() bool { return m.program.HasCode() && !m.redirected }

// SetAsidePreds yields the predicates whose compiled code is out of use, in the order of the code.
func (m *Machine) SetAsidePreds() iter.Seq2[Link, Reason] {
	return func(yield func(Link, Reason) bool) {
		index, a := m.program.units(), m.world.aside.Load()
		for unit, name := range index.names {
			var reason Reason
			switch {
			case m.program.compiled.Units[unit].Copy:
			case a != nil && a.reasons[unit].Cause != InUse:
				reason = a.reasons[unit]
			case a != nil && a.all:
				reason.Cause = Replaced
			case m.Settings.OccursCheck != OccursAllowed:
				reason.Cause = Checking
			case m.redirected:
				reason.Cause = Tracing
			}
			if reason.Cause != InUse && !yield(name, reason) {
				return
			}
		}
	}
}
