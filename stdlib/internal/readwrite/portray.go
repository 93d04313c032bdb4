package readwrite

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

const (
	// rightMargin is the column past which a goal's arguments get a line each.
	rightMargin = 78
	// deepestIndent ends the layout: what is nested further stays on one line.
	// As each level indents, it also bounds the recursion here.
	deepestIndent = 400
	argPriority   = 999
)

// layout writes a clause as source text.
type layout struct {
	m        *machine
	options  termio.Options
	ops      *frontend.Ops
	numbered map[word]string // the names of variables, for measuring
	text     []byte
}

func portrayClause(m *machine, a []word) bool {
	options := engine.Nil
	if len(a) == 3 {
		a, options = a[:2], a[2]
	}
	name, a := ioarg.Stream(m, a, 1)
	defaults := termio.Options{Module: engine.AtomUser, Quoted: true, NumberVars: true, SpaceArguments: true, Source: true}
	r := ParseWriteOptions(m, options, defaults)
	r.Names = termio.LetterNames(m, a[0], r.Names)
	out := termio.Out(m, name)
	r.Encoding = out.CurrentEncoding()
	l := layout{m: m, options: r.Options, ops: termio.Ops(m, r.Module), numbered: numberedNames(r.Names)}
	start := min(int(out.Where().Column), rightMargin)
	l.put(strings.Repeat(" ", start+r.indent)) // the first blanks stand for what is on the line already
	if m.IsAcyclic(a[0]) {
		l.clause(a[0], r.indent)
	} else {
		l.flat(a[0], frontend.MaxPriority)
	}
	if last, _ := utf8.DecodeLastRune(l.text); termio.NotationOf(m, r.Module).Class(last) == frontend.ClassSymbol {
		l.put(" ")
	}
	l.put(".\n")
	out.PutBytes(m, l.text[start:])
	return true
}

func (l *layout) put(text string) { l.text = append(l.text, text...) }

func (l *layout) newLine(indent int) {
	l.put("\n" + strings.Repeat(" ", indent))
	l.m.Spend(1)
	l.m.Afford(2 * int64(len(l.text)))
}

func (l *layout) column() int { return utf8.RuneCount(l.text[bytes.LastIndexByte(l.text, '\n')+1:]) }

func (l *layout) flat(t word, priority int) {
	o := l.options
	o.Lowered = frontend.MaxPriority - priority
	l.text = termio.Append(l.text, l.m, t, &o)
}

func (l *layout) is(t word, name string, arity int) bool {
	return l.m.Is(t, engine.Functor(l.m.Atom(name), arity))
}

func (l *layout) clause(t word, indent int) {
	m := l.m
	switch {
	case m.Is(t, engine.FunctorRule) && m.Arg(t, 2) == engine.AtomTrue:
		l.head(m.Arg(t, 1), frontend.MaxPriority-1, indent)
	case m.Is(t, engine.FunctorRule) || l.is(t, "-->", 2) || l.is(t, "=>", 2):
		l.head(m.Arg(t, 1), frontend.MaxPriority-1, indent)
		l.put(" " + m.AtomText(m.Cell(t, 0).Name()))
		l.newLine(indent + 4)
		l.body(m.Arg(t, 2), indent+4)
	case l.is(t, ":-", 1) || l.is(t, "?-", 1):
		l.put(m.AtomText(m.Cell(t, 0).Name()) + " ")
		l.body(m.Arg(t, 1), indent+3)
	case l.isControl(t) || m.Is(t, engine.FunctorNot) || m.Is(t, engine.FunctorCurly):
		l.body(t, indent)
	default:
		l.head(t, frontend.MaxPriority, indent)
	}
}

// head writes a head or a fact. SWI-Prolog breaks a long one only if it does not start its line.
func (l *layout) head(t word, priority, indent int) {
	if l.column() > indent && l.priority(t) == 0 {
		l.term(t, indent, nil)
	} else {
		l.flat(t, priority)
	}
}

// body writes a conjunction, a goal to a line.
func (l *layout) body(t word, indent int) {
	m := l.m
	for todo := []word{t}; ; l.newLine(indent) {
		t, todo = todo[len(todo)-1], todo[:len(todo)-1]
		for ; m.Is(t, engine.FunctorComma); t = m.Arg(t, 1) {
			todo = append(todo, m.Arg(t, 2))
		}
		if l.goal(t, indent); len(todo) == 0 {
			return
		}
		l.put(",")
	}
}

func (l *layout) isConditional(t word) bool {
	return l.m.Is(t, engine.FunctorArrow) || l.m.Is(t, engine.FunctorSoftArrow)
}

func (l *layout) isBranching(t word) bool {
	return l.m.Is(t, engine.FunctorSemicolon) || l.isConditional(t)
}

func (l *layout) isControl(t word) bool { return l.isBranching(t) || l.m.Is(t, engine.FunctorComma) }

// goal writes one goal, which starts at the column indent.
func (l *layout) goal(t word, indent int) {
	m := l.m
	switch {
	case indent > deepestIndent:
		l.flat(t, argPriority)
	case l.isBranching(t):
		l.branches(t, indent)
	case m.Is(t, engine.FunctorComma):
		l.bracketed("( ", t, indent, ")")
	case m.Is(t, engine.FunctorCurly):
		l.bracketed("{ ", m.Arg(t, 1), indent, "}")
	case m.Is(t, engine.FunctorNot):
		l.put(`\+ `)
		if inner := m.Arg(t, 1); l.priority(inner) > 900 && !l.isControl(inner) {
			l.flat(inner, 900)
		} else {
			l.goal(inner, indent+3)
		}
	default:
		l.term(t, indent, l.goalArguments(t))
	}
}

func (l *layout) bracketed(opening string, body word, indent int, closing string) {
	l.put(opening)
	l.body(body, indent+len(opening))
	l.newLine(indent)
	l.put(closing)
}

func (l *layout) branches(t word, indent int) {
	m := l.m
	l.put("(   ")
	for ; m.Is(t, engine.FunctorSemicolon); t = m.Arg(t, 2) {
		l.branch(m.Arg(t, 1), indent)
		l.newLine(indent)
		l.put(";   ")
	}
	l.branch(t, indent)
	l.newLine(indent)
	l.put(")")
}

func (l *layout) branch(t word, indent int) {
	if l.isConditional(t) {
		l.body(l.m.Arg(t, 1), indent+4)
		l.newLine(indent)
		l.put((l.m.AtomText(l.m.Cell(t, 0).Name()) + "  ")[:4])
		t = l.m.Arg(t, 2)
	}
	l.body(t, indent+4)
}

// priority returns the priority of t's operator, or 0.
func (l *layout) priority(t word) int {
	if !t.IsStruct() {
		return 0
	}
	functor := l.m.Cell(t, 0)
	switch set := l.ops.Lookup(l.m.AtomText(functor.Name())); functor.Arity() {
	case 1:
		return int(max(set.Prefix.Priority, set.Postfix.Priority))
	case 2:
		return int(set.Infix.Priority)
	}
	return 0
}

// goalArguments marks the arguments of a goal that are goals with a layout of their own.
// It returns nil if there is none.
func (l *layout) goalArguments(goal word) []bool {
	m := l.m
	args := m.Args(goal)
	var marks []bool
	for i := range args {
		if !l.isControl(m.Deref(args[i])) {
			continue
		}
		_, def := m.ResolveOrLoad(m.Pred(l.options.Module, m.FunctorOf(goal)))
		if def != nil && i < len(def.Meta) && def.Meta[i] == '0' {
			if marks == nil {
				marks = make([]bool, len(args))
			}
			marks[i] = true
		}
	}
	return marks
}

// term writes t on one line if it fits there and has no goals to lay out.
func (l *layout) term(t word, indent int, goals []bool) {
	m := l.m
	unbreakable := len(m.Args(t)) == 0 || l.priority(t) > 0 || m.Is(t, engine.FunctorCurly) || m.Is(t, engine.FunctorDollarVar) ||
		m.IsDict(t) || indent > deepestIndent
	if unbreakable || goals == nil && l.fits(t) {
		l.flat(t, argPriority)
		return
	}
	if t.IsCons() {
		l.list(t, indent)
		return
	}
	l.flat(m.Cell(t, 0).Name(), frontend.MaxPriority)
	l.put("(")
	indent = l.column()
	for i := range len(m.Args(t)) {
		if i > 0 {
			l.put(",")
			l.newLine(indent)
		}
		if goals != nil && goals[i] {
			l.goal(m.Arg(t, i+1), indent)
		} else {
			l.term(m.Arg(t, i+1), indent, nil)
		}
	}
	l.put(")")
}

// fits reports whether t may stay on the current line. To break lines where SWI-Prolog
// does, it measures t as that does: without quotes or spaces, and a variable as $VAR(N).
func (l *layout) fits(t word) bool {
	if !l.isSmall(t) {
		return false
	}
	bare := termio.Options{Module: l.options.Module, Names: l.numbered}
	return l.column()+utf8.RuneCount(termio.Append(nil, l.m, t, &bare)) <= rightMargin
}

// numberedNames spells each variable as a $VAR term, with its number if it has a letter's name.
func numberedNames(names map[word]string) map[word]string {
	numbered := make(map[word]string, len(names))
	for v, name := range names {
		if len(name) == 1 && name != "_" {
			name = strconv.Itoa(int(name[0]) - 'A')
		}
		numbered[v] = "$VAR(" + name + ")"
	}
	return numbered
}

// isSmall reports whether t has few enough subterms for one line, without looking at more.
func (l *layout) isSmall(t word) bool {
	room := rightMargin
	for todo := []word{t}; len(todo) > 0; {
		args := l.m.Args(l.m.Deref(todo[len(todo)-1]))
		if room -= len(args); room < 0 {
			return false
		}
		todo = append(todo[:len(todo)-1], args...)
	}
	return true
}

func (l *layout) list(t word, indent int) {
	m := l.m
	for l.put("[ "); ; l.newLine(indent + 2) {
		l.term(m.Arg(t, 1), indent+2, nil)
		if t = m.Arg(t, 2); !t.IsCons() {
			break
		}
		l.put(",")
	}
	if t != engine.Nil {
		l.newLine(indent)
		l.put("| ")
		l.flat(t, argPriority)
	}
	l.newLine(indent)
	l.put("]")
}
