package translator

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/rt/translator/internal/callgraph"
)

// isCompilerPart reports whether a library file is in a folder named compiler.
// Such a file serves an expansion hook alone, and is left out of the executable.
func isCompilerPart(file loader.Loading) bool {
	return file.Library() != nil && strings.Contains(file.Path(), "/compiler/")
}

// Begin starts the script of a file.
func (r *recorder) Begin(file loader.Loading) (takes bool, end func()) {
	if isCompilerPart(file) {
		return false, r.suspend()
	}
	unit := &unitRecord{file: file}
	unit.guessed = file.Library() == nil && (r.sandbox.guessing || len(r.open) > 0 && r.top().guessed)
	r.units, r.open = append(r.units, unit), append(r.open, unit)
	r.changes++
	leave := r.suspend()
	if file.Library() == nil {
		r.addSearchPaths(file)
	}
	return true, func() {
		r.open = r.open[:len(r.open)-1]
		r.changes++
		r.flush()
		leave()
	}
}

func (r *recorder) top() *unitRecord { return r.open[len(r.open)-1] }

// unitOf returns the record of a file that is being loaded, or nil if it has none.
func (r *recorder) unitOf(file loader.Loading) *unitRecord {
	for _, unit := range slices.Backward(r.open) {
		if unit.file == file {
			return unit
		}
	}
	return nil
}

// addSearchPaths makes those of the options the first steps of the program.
func (r *recorder) addSearchPaths(file loader.Loading) {
	paths := r.options.Paths
	r.options.Paths = nil
	for _, path := range paths {
		fact := frontend.NewCompound("file_search_path", frontend.NewAtom(path.Alias), frontend.NewAtom(path.Directory))
		goal := frontend.NewCompound("assertz", fact)
		r.goal(file, image.Effect, engine.AtomUser, goal, true)
		loader.Attempt(r.m, engine.AtomUser, new(termio.Converter).Term(r.m, goal))
	}
}

// Notice keeps what the image will need of an event.
func (r *recorder) Notice(event loader.Event) {
	switch e := event.(type) {
	case loader.TextRead:
		r.noteText(e.Loading, e.Text)
	case loader.ModuleDeclared:
		if into, _ := e.Modules(); r.unitOf(e.Loading) != nil {
			r.step(e.Loading, image.Directive, into).Terms, _ = image.Encode(e.Header) // it is checked next
		}
	case loader.SourceMissing:
		r.noteMissing(e)
	case loader.FileFound:
		byHook := r.sandbox.journal != nil && strings.HasPrefix(e.Path, image.LibraryPrefix)
		if !byHook && !slices.Contains(r.loads, e.Load) {
			r.loads = append(r.loads, e.Load)
		}
	case loader.LibraryNeeded:
		r.preload(e.Path)
	case loader.Imported:
		r.autoloads = append(r.autoloads, e)
		if !strings.HasPrefix(e.Path, image.LibraryPrefix) && !slices.Contains(r.preloads, e.Path) {
			r.preloads = append(r.preloads, e.Path) // the executable has no index to find it by
		}
	case loader.DialectUsed:
		r.dialects = append(r.dialects, e.Dialect)
	case loader.Redefining:
		r.forget(e.Pred)
	case loader.ClausesNeeded:
		if e.Hook != nil && r.sandbox.journal == nil {
			r.beforeHook(e.Hook)
		}
		r.flush()
	case loader.Unreadable:
		r.syntaxErrors++
		r.dependOn("the syntax of this clause", mayAffectLoading)
	}
}

func (r *recorder) collect(d frontend.Diagnostic) { r.Diagnostics = append(r.Diagnostics, d) }

// grade sets the severity of the newest diagnostic, which is of a kind that the options judge.
func (r *recorder) grade(severity frontend.Severity) {
	if last := len(r.Diagnostics) - 1; last >= 0 {
		r.Diagnostics[last].Severity = severity
	}
}

func (r *recorder) noteText(file loader.Loading, text string) {
	if file.Library() != nil {
		return
	}
	source, included := file.Source()
	r.texts = append(r.texts, File{Name: source, Text: text, loading: file})
	if unit := r.unitOf(file); unit.guessed && !included {
		unit.digest = image.Digest(text)
	}
}

// noteMissing follows the warning that a file is not there. For a library, that
// is all that is said: the executable looks for it again, and keeps quiet.
func (r *recorder) noteMissing(e loader.SourceMissing) {
	if !e.IsLibrary {
		r.incomplete = true
		return
	}
	if r.options.Checking {
		r.grade(frontend.Error)
	}
	if unit := r.unitOf(e.Loading); unit != nil && len(unit.steps) > 0 {
		if last := unit.steps[len(unit.steps)-1]; last.Kind == image.Directive && last.Line == int(e.Position().Line) {
			last.Kind = image.Effect
		}
	}
}

// Directive records a directive, and runs it if the rest of the loading may depend on it.
func (r *recorder) Directive(file loader.Loading, goal *tree) {
	m, module := r.m, termio.SourceModule(r.m)
	if r.sandbox.guessing { // compile_aux_clauses/1, in a goal that will run again
		loader.Attempt(m, module, new(termio.Converter).Term(m, goal))
		return
	}
	r.dependOn("the rest of the text", mayYetDeclare)
	if _, plain := trees.Strip("", goal); trees.IsCallable(plain) {
		if handle := r.options.Declarations[ir.Key{Module: "user", Name: plain.Name, Arity: len(plain.Args)}.String()]; handle != nil {
			source, _ := file.Source()
			handle(Directive{Goal: plain, Module: m.AtomText(module), File: source, Pos: file.Position(), Machine: m})
			return
		}
	}
	declares := file.Library() != nil || r.isDeclaration(module, goal)
	r.goal(file, image.Directive, module, goal, declares)
	if declares {
		r.declare(file, module, goal)
	} else {
		r.goalDirective(file, callgraph.Goal{Module: m.AtomText(module), Term: goal}, affectsLoading)
	}
}

// isDeclaration reports whether a directive only declares and loads, with predicates that say so of themselves.
func (r *recorder) isDeclaration(module word, directive *tree) bool {
	m := r.m
	for todo := []*tree{directive}; len(todo) > 0; {
		name, goal := trees.Strip(m.AtomText(module), todo[len(todo)-1])
		switch todo = todo[:len(todo)-1]; {
		case goal.Is(",", 2):
			todo = append(todo, goal.Args...)
		case goal.Kind == frontend.Cons, goal.Is("true", 0):
		case !trees.IsCallable(goal), len(goal.Args) >= engine.MaxRegisters, goal.Is("initialization", 2) && goal.Args[1].Is("now", 0):
			return false
		default:
			p := m.PredNamed(name, goal.Name, len(goal.Args))
			if _, def := loader.Foresee(m, p); !declares(def) {
				return false
			}
		}
	}
	return true
}

func declares(def *engine.Definition) bool {
	if def == nil || def.Builtin == nil {
		return def != nil && def.Flags&engine.Declaration != 0
	}
	return def.Builtin.Effects&(engine.Loads|engine.Declares) != 0 && def.Builtin.Needs == 0
}

// declare runs a directive in earnest.
func (r *recorder) declare(file loader.Loading, module word, goal *tree) {
	if goal.Is("set_prolog_flag", 2) {
		r.setFlag(file, module, goal)
		return
	}
	r.flush()
	defer r.suspend()()
	file.Run(module, new(termio.Converter).Term(r.m, goal))
}

// setFlag only warns of an error, since the flags of the machine that runs the program may differ.
func (r *recorder) setFlag(file loader.Loading, module word, goal *tree) {
	if goal.Args[0].Is("stack_limit", 0) {
		return
	}
	if _, thrown := loader.Attempt(r.m, module, new(termio.Converter).Term(r.m, goal)); thrown != nil {
		ball := r.m.Load(thrown.Ball)
		file.Warn(ball, message.Text(r.m, ball))
	}
}
