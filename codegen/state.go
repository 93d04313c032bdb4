package codegen

import (
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
)

// value is a term at run time, and what is known of it at one point of a function.
type value struct {
	local *local // nil for a constant, which is its shape

	shape   ir.Shape
	shaped  bool
	bound   bool // it is no variable and no reference
	derefed bool // it is no reference to a bound variable
	unbound bool // it is an unbound variable
}

// handle is a value's place in state.values. Variables that are known to be the same term have one handle.
type handle int

// state is what holds at one point of a function.
type state struct {
	vars   map[int]handle // the clause's variables that have a value
	values []value
	dead   bool // control does not get here

	alternative *alternative // where failure goes; nil to backtrack
	touched     bool         // something has been bound that going there must undo
	trailing    bool         // the machine trails every binding that it must undo
	clauseLeft  bool         // the alternative outside any If is the predicate's next clause
	barrier     *local       // what a cut cuts back to; nil while nothing has been pushed
	delivered   ir.VarSet    // Hole arguments, by variable, that have their values
	clause      *ir.Clause
	clauseIndex int
}

func (s state) clone() state {
	s.vars, s.values, s.delivered = maps.Clone(s.vars), slices.Clone(s.values), s.delivered.Clone()
	return s
}

// alternative is code to jump to on failure.
type alternative struct {
	label, undoLabel string
	mark             *local
	used, undoUsed   bool
	discards         bool                 // a call may have left terms that are worth freeing
	exit             func(undo bool) code // how to get there, if not by a jump
	outer            *alternative
}

func (f *function) newAlternative(name string, mark *local) *alternative {
	label := f.locals.unique(name)
	return &alternative{label: label, undoLabel: f.locals.unique("undoFor" + camel(label)), mark: mark}
}

// failure returns the statement for a goal that fails.
func (f *function) failure() code {
	switch a := f.alternative; {
	case a == nil:
		return f.returning(engine("Fail"))
	case a.exit != nil:
		return a.exit(f.touched)
	case f.touched:
		a.undoUsed = true
		return jen.Goto().Id(a.undoLabel)
	default:
		a.used = true
		return jen.Goto().Id(a.label)
	}
}

// returning returns a code, with no values for any results.
func (f *function) returning(result code) code {
	all := []code{result}
	if f.variant != nil {
		for _, mode := range f.variant.Modes {
			if mode == ir.Out {
				all = append(all, jen.Lit(0))
			}
		}
	}
	return jen.Return(all...)
}

func (f *function) fail() { f.leave(f.failure()) }

func (f *function) failIf(cond code) { f.emit(jen.If(cond).Block(f.failure())) }

// land writes the labels of an alternative, and reports whether anything jumps there.
func (f *function) land(a *alternative) bool {
	if a.undoUsed {
		f.emit(jen.Id(a.undoLabel).Op(":"), machine("Undo", a.mark.ref()))
		f.discard(a)
	}
	if a.used {
		f.emit(jen.Id(a.label).Op(":"))
	}
	return a.used || a.undoUsed
}

func (f *function) discard(a *alternative) {
	if a.discards && f.top != nil {
		f.emit(machine("Discard", f.top.ref()))
	}
}

func (f *function) add(v value) handle {
	v.derefed = v.derefed || v.bound || v.unbound
	f.values = append(f.values, v)
	return handle(len(f.values) - 1)
}

func (f *function) addConstant(shape ir.Shape) handle {
	return f.add(value{shape: shape, shaped: true, bound: true})
}

// code returns the expression for a value.
func (f *function) code(h handle) code { return f.later(h)() }

// later returns the expression for a value as it is now, to be written only if needed.
func (f *function) later(h handle) func() code {
	v := f.values[h]
	if v.local == nil {
		return func() code { return f.constant(v.shape) }
	}
	return v.local.ref
}

func (f *function) codes(handles []handle) (all []code) {
	for _, h := range handles {
		all = append(all, f.code(h))
	}
	return all
}

// isNew reports whether t is a variable that has no value yet.
func (f *function) isNew(t *ir.Term) bool {
	_, has := f.vars[int(t.Int)]
	return t.Kind == frontend.Var && !has
}

// variable returns the value of a variable, making it an unbound one if it has none.
func (f *function) variable(v int) handle {
	h, has := f.vars[v]
	if !has {
		h = f.newVariable(f.nameOf(v))
		f.vars[v] = h
	}
	return h
}

func (f *function) newVariable(name string) handle {
	return f.add(value{local: f.declare(name, func() code { return f.slim("NewVar") }), unbound: true})
}

// deref dereferences a value, unless that is known to be needless, and returns its expression.
func (f *function) deref(h handle) code {
	v := &f.values[h]
	if old := v.local; !v.derefed && f.mayUndo() { // the alternative needs the old word
		v.local = f.declare(old.name, func() code { return f.slim("Deref", old.ref()) })
	} else if !v.derefed {
		f.emit(binary(old.ref(), "=", f.slim("Deref", old.ref())))
	}
	v.derefed = true
	return f.code(h)
}

func (f *function) mayUndo() bool {
	return f.alternative != nil && (f.touched || f.alternative.outer != nil)
}

// mayHaveBound forgets what a binding can change.
func (f *function) mayHaveBound() {
	f.touched = true
	for i := range f.values {
		v := &f.values[i]
		v.derefed, v.unbound = v.bound, false
	}
}

// beforeBinding comes before code in the engine that may bind variables.
func (f *function) beforeBinding() {
	if f.alternative != nil && !f.trailing {
		f.emit(machine("Mark"))
		f.trailing = true
	}
	f.mayHaveBound()
}

// bind binds an unbound variable to a term that is no variable.
func (f *function) bind(variable, term code) {
	how := "Fill"
	if f.program.Wakes() || !f.busy() {
		how = "Bind"
	}
	if f.alternative != nil && !f.trailing {
		how += "Trailed"
	}
	f.emit(f.slim(how, variable, term))
	f.mayHaveBound()
}

// branch is one way through a conditional, and the state at its end.
type branch struct {
	body []code
	end  state
}

func (f *function) branch(start state, write func()) *branch {
	f.state = start.clone()
	body := f.block(write)
	return &branch{body, f.state}
}

// join makes the state after a conditional. It declares, for the variables that
// got a value inside it, Go variables that each branch sets at its end.
func (f *function) join(before state, branches ...*branch) {
	branches = slices.DeleteFunc(slices.Clone(branches), func(b *branch) bool { return b.end.dead })
	after := before.clone()
	after.dead = len(branches) == 0
	var gained ir.VarSet
	for _, b := range branches {
		for v := range b.end.vars {
			if _, had := before.vars[v]; !had {
				gained.Add(v)
			}
		}
		after.touched = after.touched || b.end.touched
		for i := range after.values {
			v, inBranch := &after.values[i], b.end.values[i]
			v.derefed = v.derefed && inBranch.derefed && inBranch.local == v.local
			v.unbound = v.unbound && inBranch.unbound
		}
	}
	for v := range gained.All() {
		merged := value{local: f.newLocal(f.nameOf(v)), bound: true}
		f.ifUsed(merged.local, func() code { return jen.Var().Id(merged.local.name).Add(engine("Word")) })
		for _, b := range branches {
			f.state = b.end
			b.body = append(b.body, f.block(func() {
				h := f.variable(v)
				inBranch := f.later(h)
				merged.bound = merged.bound && f.values[h].bound
				f.ifUsed(merged.local, func() code { return jen.Id(merged.local.name).Op("=").Add(inBranch()) })
			})...)
			b.end = f.state
		}
		f.state = after
		f.vars[v] = f.add(merged)
		after = f.state
	}
	f.state = after
}
