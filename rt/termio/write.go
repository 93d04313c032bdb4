package termio

import (
	"strconv"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
)

// Write writes a term to a stream that is not acquired.
func Write(m *engine.Machine, out Handle, t engine.Word, o *Options) {
	w := takeWriter(m, o)
	w.out = out
	if w.Quoted {
		w.Encoding = out.CurrentEncoding()
	}
	w.write(t)
	out.PutBytes(m, w.buf)
	w.giveBack()
}

// Append adds the text of a term to buf.
func Append(buf []byte, m *engine.Machine, t engine.Word, o *Options) []byte {
	w := takeWriter(m, o)
	own := w.buf
	w.buf = buf
	w.write(t)
	buf, w.buf = w.buf, own
	w.giveBack()
	return buf
}

// Text returns the text of a term.
func Text(m *engine.Machine, t engine.Word, o *Options) string {
	w := takeWriter(m, o)
	w.write(t)
	defer w.giveBack()
	return string(w.buf)
}

// Quoted returns a term as writeq/1 writes it.
func Quoted(m *engine.Machine, t engine.Word) string {
	o := Readable()
	return Text(m, t, &o)
}

// The writer keeps what is left to write on a stack of tasks.
type taskKind uint8

const (
	taskTerm      taskKind = iota // a whole term or an argument
	taskOperand                   // an operand of a prefix or infix operator
	taskLeft                      // the left operand of a y-side, which must not end in an open operator
	taskPunct                     // the character in index
	taskInfix                     // the operator named term
	taskPostfix                   // the operator named term
	taskArguments                 // the arguments of term from index on, and ")"
	taskElements                  // the rest of a list, and "]"
	taskEntries                   // the entries of the dict term from index on, in braces
	taskValue                     // a value in a dict
)

type task struct {
	term     engine.Word
	index    int32
	depth    int32
	priority int16
	kind     taskKind
}

type writer struct {
	Options
	m        *engine.Machine
	out      Handle // no stream if the text is only gathered
	buf      []byte
	tasks    []task
	token    []byte
	last     rune                        // of the last token, or 0 after a separator
	lastZero bool                        // the last token was the integer 0
	prefix   engine.Word                 // the prefix operator just written
	cycles   map[engine.Word]engine.Word // the variable that stands for each entry of a cycle
	shown    map[engine.Word]bool        // the variables whose attributes have been written
}

func takeWriter(m *engine.Machine, o *Options) *writer {
	t := engine.Local[thread](m)
	w := t.writer
	if t.writer = nil; w == nil {
		w = new(writer)
	}
	*w = writer{Options: *o, m: m, buf: w.buf[:0], tasks: w.tasks[:0], token: w.token[:0], last: o.After}
	return w
}

func (w *writer) giveBack() {
	const keep = 1 << 16
	if cap(w.buf) <= keep && cap(w.token) <= keep && cap(w.tasks) <= keep/16 {
		engine.Local[thread](w.m).writer = w
	}
}

func (w *writer) write(t engine.Word) {
	m := w.m
	t = m.Deref(t)
	switch {
	case w.Portray != nil || w.After != 0 || w.FullStop || w.Lowered != 0:
		w.writeAny(t)
	case t.IsInt():
		w.buf = strconv.AppendInt(w.buf, t.Int(), 10)
	case t.IsAtom() && !w.Quoted:
		w.buf = append(w.buf, m.AtomText(t)...)
	case !w.Quoted && m.IsString(t):
		w.buf = m.AppendString(w.buf, t)
	default:
		w.writeAny(t)
	}
	if w.NewLine {
		w.buf = append(w.buf, '\n')
	}
}

func (w *writer) writeAny(t engine.Word) {
	m := w.m
	if w.Module == 0 {
		w.Module = engine.AtomUser
	}
	if w.Notation == nil {
		w.Notation = NotationOf(m, w.Module)
	}
	if w.Ops == nil && (t.IsCompound() || t.IsAttVar() || w.Lowered != 0) {
		w.Ops = Ops(m, w.Module)
	}
	w.SpaceArguments = w.SpaceArguments || w.Notation.SpaceArguments
	if w.IgnoreOps && w.Notation.Standard {
		w.NoLists, w.NoBraces = true, true
	}
	const deepestUnfolding = 20 // a cycle that branches doubles with each level
	if t.IsCompound() && (w.MaxDepth == 0 || w.MaxDepth > deepestUnfolding) {
		t = w.finite(t)
	}
	kind, priority := taskTerm, frontend.MaxPriority-w.Lowered
	if t.IsAtom() && priority < 999 && w.Ops.Lookup(m.AtomText(t)).Priority() > priority {
		kind = taskOperand
	}
	w.push(kind, t, priority, 1)
	w.run()
	if w.FullStop {
		w.emit(".")
		if !w.NewLine {
			w.punct(' ')
		}
	}
}

// finite returns t or, if it is cyclic, @(Template, Substitutions).
func (w *writer) finite(t engine.Word) engine.Word {
	m := w.m
	if m.IsAcyclic(t) {
		return t
	}
	if w.cycles == nil {
		w.cycles = map[engine.Word]engine.Word{}
	}
	var equations []engine.Word
	for _, entry := range m.CycleEntries(t) {
		name := m.NewVar()
		if w.NumberVars && !w.Notation.Standard {
			name = m.Struct(engine.FunctorDollarVar, engine.Int(int64(-len(w.cycles)-1)))
		}
		w.cycles[entry] = name
		// The copy is another word, so it is written out where the entry is not.
		unfolded := m.Compound(m.FunctorOf(entry).Name(), m.Args(entry)...)
		equations = append(equations, m.Struct(engine.FunctorEqual, name, unfolded))
	}
	return m.Term("@", t, m.List(equations...))
}

func (w *writer) deref(t engine.Word) engine.Word {
	t = w.m.Deref(t)
	if w.cycles != nil {
		if name, ok := w.cycles[t]; ok {
			return name
		}
	}
	return t
}

func (w *writer) push(kind taskKind, t engine.Word, priority int, depth int32) {
	w.tasks = append(w.tasks, task{kind: kind, term: t, priority: int16(priority), depth: depth})
}

func (w *writer) pushPunct(c byte) { w.tasks = append(w.tasks, task{kind: taskPunct, index: int32(c)}) }

func (w *writer) run() {
	const batch = 1024 // tasks between two looks at the limits
	for steps := 1; len(w.tasks) > 0; steps++ {
		next := w.tasks[len(w.tasks)-1]
		w.tasks = w.tasks[:len(w.tasks)-1]
		switch next.kind {
		case taskPunct:
			w.punct(byte(next.index))
		case taskInfix:
			w.infix(next.term)
		case taskPostfix:
			w.atom(next.term)
		case taskArguments:
			w.arguments(next)
		case taskElements:
			w.elements(next)
		case taskEntries:
			w.entries(next)
		case taskValue:
			if w.operatorOf(w.deref(next.term)).Priority > next.priority {
				w.punct(' ') // or the colon would be a functor
			}
			next.kind = taskTerm
			w.term(next)
		default:
			w.term(next)
		}
		if steps%batch == 0 {
			w.m.Spend(batch / 16)
			w.spill()
		} else if len(w.token) > batch {
			w.spill()
		}
	}
}

// spill passes the text on, or checks that there is room to keep it and the tasks.
func (w *writer) spill() {
	if w.out.Stream != nil {
		w.out.PutBytes(w.m, w.buf)
		w.buf = w.buf[:0]
	}
	w.m.Afford(3*int64(len(w.buf)) + 32*int64(len(w.tasks)))
}

func (w *writer) term(at task) {
	t := w.deref(at.term)
	if w.MaxDepth > 0 && int(at.depth) > w.MaxDepth {
		w.emit("...")
		return
	}
	if w.Portray != nil && !t.IsVar() {
		if text, ok := w.Portray(w.m, t, int(at.priority)); ok {
			w.emit(text)
			return
		}
	}
	switch {
	case t.IsVar():
		w.variable(t, at.depth)
	case t.IsAtom():
		if at.kind != taskTerm && w.Ops.Lookup(w.m.AtomText(t)).Priority() > 0 {
			w.open()
			w.pushPunct(')')
		}
		w.atom(t)
	case t.IsCons() && !w.NoLists && !w.DotLists:
		w.punct('[')
		w.push(taskElements, w.m.Tail(t), 0, at.depth)
		w.push(taskTerm, w.m.Head(t), 999, at.depth+1)
	case t.IsCompound():
		w.compound(t, at)
	default:
		w.constant(t)
	}
}

func (w *writer) elements(at task) {
	switch rest := w.deref(at.term); {
	case rest == engine.Nil:
		w.punct(']')
	case w.MaxDepth > 0 && int(at.depth)+1 >= w.MaxDepth && rest.IsCons():
		w.buf = append(w.buf, "|..."...)
		w.punct(']')
	case rest.IsCons():
		w.comma()
		w.push(taskElements, w.m.Tail(rest), 0, at.depth+1)
		w.push(taskTerm, w.m.Head(rest), 999, at.depth+2)
	default:
		w.punct('|')
		w.pushPunct(']')
		w.push(taskTerm, rest, 999, at.depth+1)
	}
}

func (w *writer) arguments(at task) {
	args := w.m.Args(at.term)
	if int(at.index) == len(args) {
		w.punct(')')
		return
	}
	if at.index > 0 {
		w.comma()
	}
	next := args[at.index]
	at.index++
	w.tasks = append(w.tasks, at)
	w.push(taskTerm, next, 999, at.depth+1)
}

func (w *writer) compound(t engine.Word, at task) {
	m := w.m
	functor := m.FunctorOf(t)
	switch {
	case functor == engine.FunctorDollarVar && w.NumberVars && w.numberedVar(m.Arg(t, 1)):
		return
	case functor == engine.FunctorCurly && !w.NoBraces:
		w.openBrace()
		w.pushPunct('}')
		w.push(taskTerm, m.Cell(t, 1), frontend.MaxPriority, at.depth+1)
		return
	case w.isWritableDict(t):
		w.dict(t, at.depth)
		return
	case t.IsCons() && w.DotLists:
		w.emit(".")
	case w.operation(t, at):
		return
	case w.hasVarFunctor(t):
		if name := m.Arg(t, 1); name.IsVar() {
			w.variable(name, at.depth)
		} else {
			w.atom(name)
		}
		t = m.Struct(engine.Functor(functor.Name(), functor.Arity()-1), m.Args(t)[1:]...)
	default:
		w.atom(functor.Name())
	}
	w.punct('(')
	w.push(taskArguments, t, 0, at.depth)
}

func (w *writer) hasVarFunctor(t engine.Word) bool {
	functor := w.m.FunctorOf(t)
	name := w.Notation.VarFunctor
	return name != "" && functor.Arity() > 1 && w.m.AtomText(functor.Name()) == name && (w.m.Arg(t, 1).IsVar() || w.m.Arg(t, 1).IsAtom())
}

// operatorOf returns the operator that t is written with, if there is one.
func (w *writer) operatorOf(t engine.Word) frontend.Op {
	if w.IgnoreOps || !t.IsStruct() {
		return frontend.Op{}
	}
	functor := w.m.Cell(t, 0)
	switch functor.Arity() {
	case 1:
		set := w.Ops.Lookup(w.m.AtomText(functor.Name()))
		if set.Prefix.Defined() || functor == engine.FunctorCurly || functor.Name() == engine.Nil {
			return set.Prefix
		}
		return set.Postfix
	case 2:
		if functor.Name() != engine.AtomDot || !w.Notation.Dicts || w.dotReadsBack(t) {
			return w.Ops.Lookup(w.m.AtomText(functor.Name())).Infix
		}
	}
	return frontend.Op{}
}

// operation writes t with an operator, if it has one.
func (w *writer) operation(t engine.Word, at task) bool {
	m, op := w.m, w.operatorOf(t)
	if !op.Defined() {
		return w.block(t, at)
	}
	// In "fy a yf" the prefix operator would take all that follows it.
	swallows := at.kind == taskLeft && op.Priority == at.priority && (op.Type == frontend.FY || op.Type == frontend.XFY)
	if op.Priority > at.priority || swallows {
		w.open()
		w.pushPunct(')')
	}
	name, depth := m.Cell(t, 0).Name(), at.depth+1
	switch op.Type {
	case frontend.FY, frontend.FX:
		w.atom(name)
		w.prefix = name
		if operand := w.deref(m.Cell(t, 1)); name == engine.AtomMinus && w.Notation.Standard && w.bracketedAfterMinus(operand) {
			w.open()
			w.pushPunct(')')
			w.push(taskTerm, operand, frontend.MaxPriority, depth)
		} else {
			w.push(taskOperand, operand, op.Right(), depth)
		}
		return true
	case frontend.XF, frontend.YF:
		w.push(taskPostfix, name, 0, depth)
	default:
		w.push(taskOperand, m.Cell(t, 2), op.Right(), depth)
		w.push(taskInfix, name, 0, depth)
	}
	w.pushLeft(m.Cell(t, 1), op, depth)
	return true
}

func (w *writer) pushLeft(t engine.Word, op frontend.Op, depth int32) {
	kind := taskOperand
	if op.Left() == int(op.Priority) {
		kind = taskLeft
	}
	w.push(kind, t, op.Left(), depth)
}

// block writes []([1], a) as a[1], if [] is a postfix operator; likewise for {}.
func (w *writer) block(t engine.Word, at task) bool {
	m := w.m
	functor := m.FunctorOf(t)
	name := functor.Name()
	if name != engine.Nil && name != engine.AtomCurly || functor.Arity() != 2 || w.IgnoreOps || !w.Notation.BlockOperators {
		return false
	}
	op, brackets := w.Ops.Lookup(m.AtomText(name)).Postfix, w.deref(m.Cell(t, 1))
	matches := brackets == name || name == engine.Nil && brackets.IsCons() || name != engine.Nil && m.Is(brackets, engine.FunctorCurly)
	if !op.Defined() || !matches {
		return false
	}
	if op.Priority > at.priority {
		w.open()
		w.pushPunct(')')
	}
	w.push(taskTerm, brackets, 0, at.depth+1)
	w.pushLeft(m.Cell(t, 2), op, at.depth+1)
	return true
}

// bracketedAfterMinus is ISO's rule that keeps -(1) and -(1^2) from reading as numbers.
func (w *writer) bracketedAfterMinus(t engine.Word) bool {
	m := w.m
	if m.IsNumber(t) {
		return w.appendConstant(w.token[:0], t)[0] != '-'
	}
	if w.NumberVars && m.Is(t, engine.FunctorDollarVar) && m.Arg(t, 1).IsInt() && m.Arg(t, 1).Int() >= 0 {
		return false
	}
	op := w.operatorOf(t)
	return op.Defined() && op.Type != frontend.FY && op.Type != frontend.FX
}

func (w *writer) infix(name engine.Word) {
	switch {
	case name == engine.AtomComma:
		w.comma()
	case w.Notation.SpaceInfix:
		w.punct(' ')
		w.operatorName(name)
		w.punct(' ')
	case w.operatorName(name) && (!w.Notation.Standard || w.class(w.last).Alphanumeric()):
		w.punct(' ') // to match the space before it
	}
}

// operatorName writes an infix operator, and reports whether a space came before it.
func (w *writer) operatorName(name engine.Word) bool {
	if name == engine.AtomBar || name == engine.AtomDot && w.Notation.Dicts {
		w.punct(w.m.AtomText(name)[0])
		return false
	}
	return w.atom(name)
}
