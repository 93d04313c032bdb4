package loader

import (
	"errors"
	"io"
	"path"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// batchCells is how much of the heap the clauses of one batch may use before it is freed.
const batchCells = 1 << 14

// read loads the text of the frame's own file.
func (f *frame) read(text string) {
	notify(f.m, TextRead{Loading{f}, text})
	if path.Ext(f.path) == ".chr" {
		f.clause = &frontend.Clause{}
		f.guard(func() {
			f.directive(frontend.NewCompound("use_module", frontend.NewCompound("library", frontend.NewAtom("chr"))))
		})
	}
	f.marker("begin_of_file", frontend.Pos{Line: 1, Col: 1})
	f.started = false // the clauses that a hook puts first leave room for a module header
	end := f.readClauses(text)
	if len(f.conditions) > 0 {
		open := f.conditions[len(f.conditions)-1]
		f.conditions = nil
		f.at(f.shown, open.pos)
		f.guard(func() { panic(f.conditionError("unterminated", "if")) })
	}
	f.marker("end_of_file", end)
}

// marker lets the expansion hooks see the beginning or the end of the file.
func (f *frame) marker(name string, pos frontend.Pos) {
	f.clause = &frontend.Clause{Term: &tree{Kind: frontend.Atom, Name: name, Pos: pos}, Start: pos}
	f.at(f.shown, pos)
	f.guard(func() {
		for _, t := range f.expandTerm(f.clause.Term) {
			if !t.Is(name, 0) {
				f.take(t)
			}
		}
	})
}

// guard runs a part of the loading, and reports what it raises.
func (f *frame) guard(part func()) {
	if err := f.m.Isolate(part); err != nil {
		f.reportError(err)
	}
}

// readClauses loads the clauses of the current source, and returns where they end.
func (f *frame) readClauses(text string) frontend.Pos {
	m, setting := f.m, message.SettingOf(f.m)
	if f.source.lines.Text = text; f.source.onHost() && f.encoding == "" {
		if f.digests == nil {
			f.digests = map[string]uint64{}
		}
		f.digests[f.source.path] = image.Digest(text)
	}
	reader := frontend.NewReader(text, frontend.Syntax{}, nil)
	for more := true; more; {
		f.guard(func() {
			for limit := len(m.Heap) + batchCells; more && len(m.Heap) < limit; {
				more = f.readClause(reader, setting)
			}
		})
	}
	return reader.Position()
}

func (f *frame) readClause(reader *frontend.Reader, setting *message.Setting) (more bool) {
	m, module := f.m, termio.SourceModule(f.m)
	reader.Syntax, reader.Ops = termio.SyntaxOf(m, module), termio.Ops(m, module)
	reader.KeepComments = f.library == nil && f.thread.hookFunctors(m).comment.Definition() != nil
	reader.MaxBytes = int(min(m.Settings.MemoryLimit, 1<<31-1))
	clause, err := reader.Read()
	f.clause = &clause
	setting.File, setting.Pos = f.source.shown, clause.Start
	m.Spend(1)
	if mistake, ok := errors.AsType[*frontend.SyntaxError](err); ok && !f.rereadDeclaration(reader) {
		if !f.skipping() {
			f.reportSyntax(mistake)
		}
		return true
	}
	if reader.KeepComments && len(clause.Comments) > 0 {
		f.offerComments()
	}
	if err == io.EOF || clause.Term.Is("end_of_file", 0) {
		return false
	}
	if !f.conditional(clause.Term) && !f.skipping() && f.parseQuotations() {
		f.checkSingletons()
		f.process(clause.Term)
	}
	return true
}

// rereadDeclaration reads ":- dynamic p/1." and its kin in a dialect that has no such operators.
func (f *frame) rereadDeclaration(reader *frontend.Reader) bool {
	text := f.source.lines.Text[f.clause.Offset:reader.Offset()]
	if !strings.HasPrefix(text, ":-") || reader.Ops.Lookup("dynamic").Prefix.Defined() {
		return false
	}
	ops := frontend.NewOps(reader.Ops)
	ops.Set(1150, frontend.FX, "dynamic", "discontiguous", "multifile", "initialization", "meta_predicate", "table")
	again, err := frontend.ParseTerm(text, reader.Syntax, ops)
	if err != nil {
		return false
	}
	trees.EachNode(again.Term, func(t *tree) { t.Pos = f.clause.Start })
	f.clause.Term = again.Term
	return true
}

func (f *frame) offerComments() {
	m := f.m
	position := func(pos frontend.Pos) word {
		return m.Term("$stream_position", engine.Zero, engine.Int(int64(pos.Line)), engine.Int(int64(pos.Col-1)), engine.Zero)
	}
	var comments []word
	for _, comment := range f.clause.Comments {
		comments = append(comments, m.Pair(position(comment.Pos), m.NewString(comment.Text)))
	}
	term := engine.AtomEndOfFile
	if f.clause.Term != nil {
		term = new(termio.Converter).Term(m, f.clause.Term)
	}
	f.callHook(m.Atom("prolog"), m.Term("comment_hook", m.List(comments...), position(f.clause.Start), term), false)
}

// process expands a term that was read, and loads what it stands for.
func (f *frame) process(t *tree) {
	if f.relocated(t, f.process) {
		return
	}
	if goal, ok := directiveOf(t); ok {
		f.loadDirectiveLibrary(goal)
	}
	for _, each := range f.expandTerm(t) {
		f.take(each)
	}
}

// relocated handles '$source_location'(File, Line):Term, by which generated code says where it came from.
func (f *frame) relocated(t *tree, load func(*tree)) bool {
	if !t.Is(":", 2) || !t.Args[0].Is("$source_location", 2) {
		return false
	}
	file, line := t.Args[0].Args[0], t.Args[0].Args[1]
	if file.Kind != frontend.Atom || line.Kind != frontend.Int {
		return false
	}
	own, pos := f.source, f.position()
	defer func() {
		f.source = own
		f.at(own.shown, pos)
	}()
	if _, isDirective := directiveOf(t.Args[1]); !isDirective { // a directive looks for files beside the real one
		f.source = &source{origin: origin{path: file.Name, shown: file.Name, virtual: true}, outer: own}
	}
	there := frontend.Pos{Line: int32(line.Int), Col: 1}
	f.at(file.Name, there)
	trees.EachNode(t.Args[1], func(node *tree) { node.Pos = there })
	load(t.Args[1])
	return true
}

// take loads a term that the term expansion hooks have had.
func (f *frame) take(e expansion) {
	if e.Is("end_of_file", 0) || e.Is("begin_of_file", 0) || f.relocated(e.tree, func(t *tree) { f.take(expansion{t, e.vars}) }) {
		return
	}
	t := f.expandBodies(e.tree, e.vars)
	f.quick.add(f, t)
	if goal, ok := directiveOf(t); ok {
		f.directive(goal)
	} else {
		f.started = true
		f.addClause(t)
	}
}

func directiveOf(t *tree) (*tree, bool) {
	if t.Is(":-", 1) || t.Is("?-", 1) {
		return t.Args[0], true
	}
	return nil, false
}

// include reads another text in the middle of this one.
func (f *frame) include(spec word) {
	m, o := f.m, findSource(f.m, spec)
	for s := f.source; s != nil; s = s.outer {
		if s.path == o.path {
			panic(m.ErrorWith(m.Term("permission_error", m.Atom("include"), m.Atom("source_sink"), spec), m.Atom("it includes itself")))
		}
	}
	text := readSource(m, o, f.encoding)
	outer, clause := f.source, f.clause
	f.source, f.includes = &source{origin: o, outer: outer}, append(f.includes, o)
	defer func() {
		f.source, f.clause = outer, clause
		f.at(outer.shown, clause.Start)
	}()
	notify(f.m, TextRead{Loading{f}, text})
	depth := len(f.conditions)
	f.readClauses(text)
	if len(f.conditions) > depth {
		f.at(o.shown, f.conditions[depth].pos)
		f.warn(m.Term("conditional_compilation_error", m.Atom("unterminated"), m.Atom("if")), ":- if without :- endif, so it ends with the included file")
		f.conditions = f.conditions[:depth]
	}
}

// condition is an open ":- if".
type condition struct {
	pos       frontend.Pos
	active    bool // this branch is being loaded
	decided   bool // no later branch will be
	afterElse bool
}

func (f *frame) skipping() bool {
	return len(f.conditions) > 0 && !f.conditions[len(f.conditions)-1].active
}

// conditional acts on a directive of conditional compilation, and reports whether t was one.
func (f *frame) conditional(t *tree) bool {
	if !t.Is(":-", 1) {
		return false
	}
	d := t.Args[0]
	if d.Is("if", 1) {
		f.conditions = append(f.conditions, condition{pos: f.clause.Start, decided: f.skipping()})
	} else if !d.Is("elif", 1) && !d.Is("else", 0) && !d.Is("endif", 0) {
		return false
	}
	last := len(f.conditions) - 1
	switch {
	case last < 0:
		panic(f.conditionError("no_if", d.Name))
	case d.Name == "endif":
		f.conditions = f.conditions[:last]
		return true
	case f.conditions[last].afterElse:
		panic(f.conditionError("after_else", d.Name))
	}
	c := &f.conditions[last]
	if c.active, c.afterElse = false, d.Name == "else"; !c.decided {
		c.active = d.Name == "else" || f.holds(d.Args[0])
		c.decided = c.active
	}
	return true
}

// holds tests a condition. One that raises an error is false, with a warning.
func (f *frame) holds(condition *tree) (ok bool) {
	m := f.m
	err := m.Isolate(func() { ok = f.callHook(termio.SourceModule(m), new(termio.Converter).Term(m, condition), true) })
	if thrown, isException := err.(*engine.Exception); isException {
		ball := m.Load(thrown.Ball)
		f.report(frontend.Warning, f.position(), ball, "the condition counts as false: "+message.Text(m, ball))
	} else {
		engine.Rethrow(err)
	}
	return ok
}

func (f *frame) conditionError(kind, directive string) *engine.Exception {
	m := f.m
	return m.Exception(m.Struct(engine.FunctorError, m.Term("conditional_compilation_error", m.Atom(kind), m.Atom(directive)), m.NewVar()))
}
