package message

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

// Catalogue is an extension of a library that knows predicates which are not loaded yet.
type Catalogue struct {
	// Each calls visit on each predicate that can be autoloaded.
	Each func(m *engine.Machine, visit func(name string, arity int))
	// Absence says why a predicate that exists elsewhere is not in this program, or returns "".
	Absence func(m *engine.Machine, name string, arity int) string
}

// ExtensionName makes a catalogue an [engine.Extension].
func (*Catalogue) ExtensionName() string { return "catalogue" }

// Suggester finds what an unknown predicate may have been meant to be. It
// remembers what each module could call when it was first asked about it.
type Suggester struct{ known map[engine.Word]*vocabulary }

type vocabulary struct {
	own, all []string
	arities  map[string][]int
}

func (s *Suggester) vocabulary(m *engine.Machine, module engine.Word) *vocabulary {
	if v := s.known[module]; v != nil {
		return v
	}
	v := &vocabulary{arities: map[string][]int{}}
	add := func(name string, arity int) {
		if len(v.arities[name]) == 0 && !strings.HasPrefix(name, "$") {
			v.all = append(v.all, name)
		}
		v.arities[name] = append(v.arities[name], arity)
	}
	lineage := []engine.Word{module}
	for i := 0; i < len(lineage); i++ {
		mod := m.Module(lineage[i])
		for _, p := range m.Preds(mod) {
			add(m.AtomText(p.Functor.Name()), p.Functor.Arity())
		}
		if i == 0 {
			v.own = slices.Clone(v.all)
		}
		for _, parent := range mod.Parents() {
			if !slices.Contains(lineage, parent) {
				lineage = append(lineage, parent)
			}
		}
	}
	for catalogue := range engine.ExtensionsOf[*Catalogue](m.Program()) {
		catalogue.Each(m, add)
	}
	if s.known == nil {
		s.known = map[engine.Word]*vocabulary{}
	}
	s.known[module] = v
	return v
}

// Hint returns " (did you mean ...?)" for an unknown predicate, or else "". It
// offers the same predicate in another module, another arity, or a near name.
func (s *Suggester) Hint(m *engine.Machine, p *engine.Pred) string {
	offer := func(other *engine.Pred) string {
		return " (did you mean " + termio.Quoted(m, m.Indicator(other)) + "?)"
	}
	v := s.vocabulary(m, p.Module.Name)
	name, arity := m.AtomText(p.Functor.Name()), p.Functor.Arity()
	for catalogue := range engine.ExtensionsOf[*Catalogue](m.Program()) {
		if reason := catalogue.Absence(m, name, arity); reason != "" {
			return " (" + reason + ")"
		}
	}
	if !slices.Contains(v.own, name) {
		for _, mod := range m.Modules() {
			if other := m.Pred(mod.Name, p.Functor); other.Definition() != nil && other.Definition().Flags&engine.FromLibrary == 0 && other != p {
				return offer(other)
			}
		}
	}
	if len(v.arities[name]) == 0 {
		sameArity := slices.DeleteFunc(slices.Clone(v.all), func(other string) bool { return !slices.Contains(v.arities[other], arity) })
		for _, candidates := range [][]string{sameArity, v.own, v.all} {
			if near, ok := frontend.Nearest(name, candidates); ok {
				name = near
				break
			}
		}
	}
	if len(v.arities[name]) == 0 {
		return ""
	}
	distance := func(n int) int { return max(2*(n-arity), 2*(arity-n)+1) }
	nearest := slices.MinFunc(v.arities[name], func(a, b int) int { return distance(a) - distance(b) })
	if functor := engine.Functor(m.Atom(name), nearest); functor != p.Functor {
		return offer(m.Pred(engine.AtomUser, functor))
	}
	return ""
}

func hintFor(m *engine.Machine, indicator engine.Word) string {
	module, t := m.Strip(engine.AtomUser, indicator)
	if !m.Is(t, engine.FunctorSlash) || !m.Arg(t, 1).IsAtom() || !m.Arg(t, 2).IsInt() || uint64(m.Arg(t, 2).Int()) >= engine.MaxRegisters {
		return ""
	}
	return new(Suggester).Hint(m, m.Pred(module, engine.Functor(m.Arg(t, 1), int(m.Arg(t, 2).Int()))))
}
