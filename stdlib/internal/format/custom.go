package format

import (
	"slices"
	"sync/atomic"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// customDirective is a directive that format_predicate/2 has defined. Its atoms
// are those of a predicate, and so are never collected.
type customDirective struct {
	char            rune
	module, functor word
}

// directives holds them, in a list that is copied when it changes.
type directives struct {
	all atomic.Pointer[[]customDirective]
}

// Inherit shares the frozen list.
func (d *directives) Inherit(frozen *directives) { d.all.Store(frozen.all.Load()) }

func (d *directives) list() []customDirective {
	if all := d.all.Load(); all != nil {
		return *all
	}
	return nil
}

func (d *directives) find(c rune) (customDirective, bool) {
	for _, custom := range d.list() {
		if custom.char == c {
			return custom, true
		}
	}
	return customDirective{}, false
}

func formatPredicate(m *machine, a []word) bool {
	c, ok := ioarg.CharOrCode(m, a[0])
	if !ok {
		panic(m.Expected("character", a[0]))
	}
	module, head := m.Strip(m.Caller(), a[1])
	if !m.MustCallable(head).IsCompound() || len(m.Args(head)) == 0 {
		panic(m.DomainError("format_predicate", head))
	}
	pred := m.Pred(module, m.FunctorOf(head))
	d := engine.Shared[directives](m)
	all := slices.DeleteFunc(slices.Clone(d.list()), func(old customDirective) bool { return old.char == c })
	all = append(all, customDirective{c, pred.Module.Name, pred.Functor})
	d.all.Store(&all)
	return true
}

func currentFormatPredicate(m *machine, a []word) engine.Code {
	module, head := m.Strip(m.Caller(), a[1])
	var answers []word
	for _, custom := range engine.Shared[directives](m).list() {
		goal := m.Skeleton(custom.functor.Name(), custom.functor.Arity())
		if custom.module != module || m.Is(head, engine.FunctorColon) {
			goal = m.Struct(engine.FunctorColon, custom.module, goal)
		}
		answers = append(answers, m.Pair(engine.Int(int64(custom.char)), goal))
	}
	return m.UnifyEach(m.Pair(a[0], head), answers)
}

func (f *formatter) custom(d customDirective, n int64) bool {
	args := []word{engine.Int(n)}
	if n == absent {
		args[0] = f.m.Atom("default")
	}
	for len(args) < d.functor.Arity() {
		args = append(args, f.next())
	}
	return f.call((*machine).Once, d.module, f.m.Compound(d.functor.Name(), args...)) // later directives see its bindings
}
