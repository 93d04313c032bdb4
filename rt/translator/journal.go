package translator

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/termio"
)

// A hook or a condition runs only at translation, so the executable repeats what it did.

// lasting are the effects that outlast a hook.
const lasting = engine.Loads | engine.Declares | engine.AddsClause | engine.RemovesClauses | engine.Remembers

// journalOutput has the executable write what a hook has written.
func (r *recorder) journalOutput(f loader.Loading) {
	if text := r.takeOutput(); text != "" {
		r.goal(f, image.Effect, engine.AtomSystem, frontend.NewCompound("write", frontend.NewAtom(text)), true)
	}
}

// journalCalls makes a built-in write each of its successes in a hook into the script.
func (r *recorder) journalCalls(name string, b *engine.Builtin) {
	det, control := b.Det, b.Control
	succeeded := func(m *machine, caller word, args []word) {
		if f := r.sandbox.journal; f != nil && !isLibrarysOwn(m, caller, name, args) {
			r.journalGoal(*f, caller, m.Term(name, args...))
		}
	}
	if det != nil {
		b.Det = func(m *machine, a []word) bool {
			caller, args := m.Caller(), slices.Clone(a)
			ok := det(m, a)
			if ok {
				succeeded(m, caller, args)
			}
			return ok
		}
		return
	}
	after := engine.ResumeFunc(func(m *machine, saved []word) engine.Code {
		succeeded(m, saved[0], slices.Clone(saved[1:]))
		return engine.Proceed
	})
	b.Control = func(m *machine, a []word) engine.Code {
		if r.sandbox.journal != nil {
			m.Continue(after, append([]word{m.Caller()}, a...)...)
		}
		return control(m, a)
	}
}

func (r *recorder) journalGoal(f loader.Loading, module, goal word) {
	m := r.m
	t := new(termio.Converter).Tree(m, goal)
	if last := len(t.Args) - 1; t.Args[last].Kind == frontend.Opaque && (strings.HasPrefix(t.Name, "assert") || strings.HasPrefix(t.Name, "record")) {
		t.Args = t.Args[:last] // the reference
	}
	r.journalOutput(f)
	r.changes++
	if step := r.goal(f, image.Effect, module, t, true); step != nil && t.Is("nb_setval", 2) {
		r.supersede(t.Args[0].Name, step)
	}
}

// supersede drops the last setting of a global variable if no directive can have seen it: a hook may set one to a growing term for each clause.
func (r *recorder) supersede(key string, step *chunk) {
	if last := r.sandbox.settings[key]; last != nil && last.goalsRun == r.goalsRun {
		last.dead, last.Terms = true, ""
	}
	if r.sandbox.settings == nil {
		r.sandbox.settings = map[string]*chunk{}
	}
	r.sandbox.settings[key] = step
}

// journalErase writes erase/1 as the removal of the first clause or record like the one erased.
func (r *recorder) journalErase(b *engine.Builtin) {
	det, control := b.Det, b.Control
	before := func(m *machine, reference word) {
		f := r.sandbox.journal
		if f == nil || loader.ModuleOf(m, m.Caller()).InLibrary {
			return
		}
		head, body, again := m.NewVar(), m.NewVar(), m.NewVar()
		if ok, _ := m.TryOnce(engine.AtomUser, m.Term("recorded", head, body, reference)); ok {
			r.journalGoal(*f, engine.AtomUser, m.Struct(engine.FunctorComma, m.Term("recorded", head, body, again), m.Term("erase", again)))
		} else if ok, _ := m.TryOnce(engine.AtomUser, m.Term("clause", head, body, reference)); ok {
			r.journalGoal(*f, engine.AtomUser, m.Term("retract", m.Struct(engine.FunctorRule, head, body)))
		}
	}
	if det != nil {
		b.Det = func(m *machine, a []word) bool {
			before(m, a[0])
			return det(m, a)
		}
		return
	}
	b.Control = func(m *machine, a []word) engine.Code {
		before(m, a[0])
		return control(m, a)
	}
}

// isLibrarysOwn reports whether a goal only keeps the books of a library, which starts afresh in the executable.
func isLibrarysOwn(m *machine, caller word, name string, args []word) bool {
	if !loader.ModuleOf(m, caller).InLibrary || name == "op" || m.AtomText(caller) == "gensym" {
		return false
	}
	module, t := m.Strip(caller, args[0])
	if m.Is(t, engine.FunctorRule) {
		module, _ = m.Strip(module, m.Arg(t, 1))
	}
	return loader.ModuleOf(m, module).InLibrary
}
