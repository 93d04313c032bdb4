package translator

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/trees"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/translator/internal/callgraph"
)

// recorder writes down the script of each file while a program is translated. It is the loader's observer.
type recorder struct {
	m       *machine
	options Options

	// Diagnostics are the program's errors and warnings.
	Diagnostics []frontend.Diagnostic

	// units are all the loadings so far, and open those under way, innermost last.
	units, open []*unitRecord
	preds       map[*engine.Pred]*predRecord
	order       []*predRecord
	unflushed   []*chunk
	loads       []image.Load
	// preloads are the library files that the executable loads before the program.
	preloads  []string
	autoloads []loader.Imported
	texts     []File
	dialects  []*loader.Dialect
	resources []image.Resource
	// goals are the directives and effects, with their places.
	goals        []placedGoal
	syntaxErrors int
	// incomplete says that a declaration may load, when the program runs, what the translator has not seen.
	incomplete bool
	// loadsLater says that a rule may load a file.
	loadsLater bool

	// goalsRun counts the goal directives so far, and changes all that may have touched the database.
	goalsRun, changes int

	graph   *callgraph.Graph
	names   *mentions
	trials  trials
	sandbox sandbox
	output  bytes.Buffer
}

type placedGoal struct {
	callgraph.Goal
	file string
}

// unitRecord is one loading of a file.
type unitRecord struct {
	file   loader.Loading
	digest uint64
	// guessed says that a goal directive loaded it, which might not when it runs in earnest.
	guessed bool
	steps   []*chunk
}

// chunk is a step: a goal, or a run of one predicate's clauses with nothing between them that could see it grow.
type chunk struct {
	image.Step
	unit              *unitRecord
	pred              *engine.Pred
	file              string
	clauses           image.Encoder
	goalsRun, changes int
	// flushed says that the machine has the clauses, and dead that a later step replaces it unseen.
	flushed, dead bool
}

// predRecord is what the sources say of a predicate.
type predRecord struct {
	pred   *engine.Pred
	chunks []*chunk
	// trees are the clauses, unless they are all facts and too many to compile.
	trees    []*tree
	files    []string // of each tree
	hasRules bool
	count    int
}

// preload has the executable load a library file before the program. Any other
// that no directive asks for is left out, and is autoloaded from its text if need be.
func (r *recorder) preload(path string) {
	if strings.HasPrefix(path, image.LibraryPrefix) && !slices.Contains(r.preloads, path) {
		r.preloads = append(r.preloads, path)
	}
}

// reached notes that the program calls p.
func (r *recorder) reached(p *engine.Pred) {
	if record := r.preds[p]; record != nil && len(record.chunks) > 0 {
		r.preload(record.chunks[0].unit.file.Path())
	}
	r.preload(loader.ModuleOf(r.m, p.Module.Name).File)
}

func (r *recorder) step(file loader.Loading, kind image.StepKind, module word) *chunk {
	source, included := file.Source()
	c := &chunk{unit: r.unitOf(file), file: source, goalsRun: r.goalsRun, changes: r.changes}
	c.Kind, c.Module, c.Line = kind, r.m.AtomText(module), int(file.Position().Line)
	if included {
		c.File = source
	}
	c.unit.steps = append(c.unit.steps, c)
	return c
}

// goal adds a goal to a file's script, and returns its step, or nil if it cannot be kept.
func (r *recorder) goal(file loader.Loading, kind image.StepKind, module word, goal *tree, performed bool) *chunk {
	data, err := image.Encode(goal)
	inLibrary := file.Library() != nil
	if err != nil {
		if !inLibrary {
			file.Warn(r.m.Atom("opaque_term"), fmt.Sprintf("the executable will not run %s: %v", goal, err))
		}
		return nil
	}
	c := r.step(file, kind, module)
	c.Terms = data
	if goal.Is("nb_setval", 2) && kind == image.Effect {
		return c // it holds no goal, and may be large
	}
	r.goals = append(r.goals, placedGoal{callgraph.Goal{Module: c.Module, Term: goal, Performed: performed, InLibrary: inLibrary}, c.file})
	r.names.note(nil, goal, inLibrary)
	return c
}

// Clause adds a clause to a file's script. It reports whether the machine can do without it for now.
func (r *recorder) Clause(f loader.Loading, p *engine.Pred, clause *tree) (deferred bool) {
	m := r.m
	if r.sandbox.guessing {
		return false // the directive will add it again
	}
	r.dependOn("the rest of the text", mayYetDeclare)
	record := r.preds[p]
	if record == nil {
		record = &predRecord{pred: p}
		r.preds[p], r.order = record, append(r.order, record)
	}
	kind := image.Clauses
	if clause.Is("=>", 2) {
		kind |= image.Rules
	}
	var c *chunk
	if len(record.chunks) > 0 {
		if c = record.chunks[len(record.chunks)-1]; c.Kind != kind {
			panic(m.ErrorWith(m.Term("permission_error", m.Atom("define"), m.Atom("procedure"), m.Indicator(p)), m.Atom("it mixes :- and => rules")))
		}
	}
	if c == nil || !r.canGrow(f, c) {
		c = r.step(f, kind, p.Module.Name)
		c.pred, c.Name, c.Arity = p, m.AtomText(p.Functor.Name()), p.Functor.Arity()
		record.chunks, r.unflushed = append(record.chunks, c), append(r.unflushed, c)
	}
	if err := c.clauses.Add(clause); err != nil {
		panic(m.ErrorWith(m.Term("permission_error", m.Atom("translate"), m.Atom("procedure"), m.Indicator(p)), m.Atom(err.Error())))
	}
	source, _ := f.Source()
	record.add(clause, source)
	r.graph.Changed(p)
	r.names.note(p, clause, f.Library() != nil)
	return !c.flushed
}

func (r *recorder) canGrow(f loader.Loading, c *chunk) bool {
	const shared = engine.Dynamic | engine.Multifile
	if c.pred.Definition().Flags&shared != 0 {
		source, _ := f.Source()
		return c.unit.file == f && c.changes == r.changes && c.file == source
	}
	return c.unit.file == f && r.isUnseen(c)
}

// rules returns those of a predicate, for the call graph.
func (r *recorder) rules(p *engine.Pred) (rules []callgraph.Rule) {
	record := r.preds[p]
	if record == nil || !record.hasRules {
		return nil
	}
	for i, clause := range record.trees {
		if trees.IsRule(clause) {
			rules = append(rules, callgraph.Rule{Clause: clause, InLibrary: strings.HasPrefix(record.files[i], image.LibraryPrefix)})
		}
	}
	return rules
}

func (p *predRecord) add(clause *tree, file string) {
	p.count++
	if p.hasRules = p.hasRules || trees.IsRule(clause); trees.IsRule(clause) || p.count <= ir.MaxCompiledFacts {
		p.trees, p.files = append(p.trees, clause), append(p.files, file)
	}
}

// flush gives the machine the clauses that it lacks, before anything runs that could call them.
func (r *recorder) flush() {
	chunks := r.unflushed
	r.unflushed = nil
	for _, c := range chunks {
		if c.flushed = true; c.pred.Definition() != nil && !c.dead {
			c.Terms = c.clauses.String()
			loader.AddEncoded(r.m, c.pred, c.Step, c.file)
		}
	}
}

// forget comes before p loses its clauses to another load.
func (r *recorder) forget(p *engine.Pred) {
	if r.preds[p] == nil {
		return
	}
	r.flush()
	record := r.preds[p]
	if len(record.chunks) > 0 && r.isUnseen(record.chunks[0]) && !r.sandbox.guessing && len(r.open) > 0 && !r.top().guessed {
		for _, c := range record.chunks {
			c.dead = true
		}
		*record = predRecord{pred: p}
		r.graph.Changed(p)
	}
}

// isWhole reports whether a predicate gets all its clauses at once and keeps them, so that it can be compiled.
func (r *recorder) isWhole(record *predRecord) bool {
	const open = engine.Dynamic | engine.Transparent | engine.ThreadLocal
	if record == nil || len(record.chunks) != 1 || record.count == 0 {
		return false
	}
	def := record.pred.Definition()
	if def == nil || def.Flags&open != 0 || r.names.abolished[record.chunks[0].indicator()] {
		return false
	}
	if def.Flags&engine.Multifile != 0 && (def.Flags&engine.FromLibrary != 0 || loader.IsHook(r.m, record.pred) || r.loadsLater) {
		return false
	}
	_, plain := def.Body.(*database.Table)
	return plain || def.Flags&engine.Tabled != 0
}

func (c *chunk) indicator() indicator { return indicator{c.Name, c.Arity} }
