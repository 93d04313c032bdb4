package loader

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/internal/hostfile"
	"github.com/pl2go/pl2go/rt/internal/trees"
)

const quickLoadExtension = ".qlf"

// bundle is a quick-load file or a saved state that is being loaded like a source.
type bundle struct {
	*image.Image
	at origin // the paths of its units are relative to this file
}

// openBundle checks the whole of a file that holds an image, before anything of it is loaded.
func openBundle(m *machine, o origin, content []byte) *bundle {
	data, err := image.Unwrap(content)
	var im *image.Image
	if err == nil {
		im, err = image.Parse(data)
	}
	if err == nil && len(im.Roots) != 1 {
		err = image.ErrDamaged
	}
	if err != nil {
		panic(m.Exception(m.Struct(engine.FunctorError, m.Term("damaged_file", m.Atom(o.shown), m.Atom(err.Error())), m.NewVar())))
	}
	return &bundle{im, o}
}

func (b *bundle) unit(name string) *image.Unit {
	if i := slices.IndexFunc(b.Units, func(unit image.Unit) bool { return unit.Path == name }); i >= 0 {
		return &b.Units[i]
	}
	return nil
}

// bundledUnit returns the script of a file, if the bundle that is being loaded has one.
func bundledUnit(m *machine, o origin) *image.Unit {
	if f := reading(m); f != nil && f.bundle != nil && o.library == nil {
		return f.bundle.unit(relativeTo(f.bundle.at, o))
	}
	return nil
}

func relativeTo(base, o origin) string {
	relative, err := filepath.Rel(path.Dir(base.path), o.path)
	if err != nil {
		return o.path
	}
	return filepath.ToSlash(relative)
}

// loadBundle loads the first file of a bundle in the frame's place.
func (f *frame) loadBundle() {
	m, b := f.m, f.bundle
	for _, name := range b.Libraries {
		notify(m, LibraryNeeded{name})
		loadQuietly(m, imageOrigin(m, name))
	}
	sharedOf(m).update(func(p *program) { p.resources = appended(p.resources, b.Resources...) })
	if unit := b.unit(b.Roots[0]); unit != nil {
		f.unpack(unit)
	}
}

// unpack loads a script term by term, so that a translation records it like a text.
func (f *frame) unpack(unit *image.Unit) {
	own := f.source
	defer func() { f.source = own }()
	f.clause, f.quiet = &frontend.Clause{}, true
	for step := range image.Steps(unit.Script) {
		if f.source = own; step.File != "" {
			o := f.bundle.at.sibling(step.File)
			if unit.Path == image.StatePath {
				o = origin{path: step.File, shown: step.File, virtual: true}
			}
			if f.source = (&source{origin: o, outer: own}); !slices.ContainsFunc(f.includes, func(known origin) bool { return known.path == o.path }) {
				f.includes = append(f.includes, o)
			}
		}
		for t := range image.Terms(step.Terms) {
			f.at(f.source.shown, frontend.Pos{Line: max(firstLine(t), int32(step.Line)), Col: 1})
			f.guard(func() {
				if step.Module != "" && step.Kind >= image.Clauses {
					t = trees.Qualified(step.Module, t)
				}
				if step.Kind < image.Clauses {
					f.directive(t)
				} else {
					f.started = true
					f.addClause(t)
				}
			})
		}
	}
}

// quickWriter gathers a quick-load file while its source loads.
type quickWriter struct {
	bundle
	// steps are those of each file so far, and clauses the terms of its last.
	steps   map[*frame][]image.Step
	clauses map[*frame]*image.Encoder
}

// beginQuick makes the frame, and those of the files that it consults, keep what they load.
func (f *frame) beginQuick() {
	if f.quickCompile && f.observer == nil {
		at := f.origin
		at.path = strings.TrimSuffix(at.path, path.Ext(at.path)) + quickLoadExtension
		f.quick = &quickWriter{bundle: bundle{&image.Image{}, at}, steps: map[*frame][]image.Step{}, clauses: map[*frame]*image.Encoder{}}
		f.quick.Roots = []string{relativeTo(at, f.origin)}
	} else if f.parent != nil && !f.parent.finished && f.library == nil && f.when == always {
		f.quick = f.parent.quick
	}
}

// add keeps a clause or a directive, after expansion.
func (w *quickWriter) add(f *frame, t *tree) {
	goal, isDirective := directiveOf(t)
	if w == nil || isDirective && (goal.Is("include", 1) || goal.Is("encoding", 1)) {
		return
	}
	step := image.Step{Kind: image.Clauses, File: relativeTo(w.at, f.source.origin)}
	if steps := w.steps[f]; isDirective || len(steps) == 0 || steps[len(steps)-1].Kind != step.Kind || steps[len(steps)-1].File != step.File {
		if w.closeStep(f); isDirective {
			step.Kind, step.Line, t = image.Directive, int(f.position().Line), goal
		}
		w.steps[f], w.clauses[f] = append(w.steps[f], step), &image.Encoder{}
	}
	if err := w.clauses[f].Add(t); err != nil {
		panic(f.m.ErrorWith(f.m.Term("permission_error", f.m.Atom("save"), f.m.Atom("clause"), f.m.Atom(f.shown)), f.m.Atom(err.Error())))
	}
}

func (w *quickWriter) closeStep(f *frame) {
	if steps := w.steps[f]; len(steps) > 0 {
		steps[len(steps)-1].Terms, steps[len(steps)-1].Count = w.clauses[f].String(), w.clauses[f].Count()
	}
}

// end finishes a file that has been read, and writes the quick-load file if it is the first.
func (w *quickWriter) end(f *frame) {
	if w == nil {
		return
	}
	w.closeStep(f)
	w.Units = append(w.Units, image.Unit{Path: relativeTo(w.at, f.origin), Script: image.Script(w.steps[f])})
	if f.quickCompile {
		data := w.String()
		hostfile.Replace(f.m, w.at.path, 0o644, image.QuickLoadHead, data, image.Trailer(data))
	}
}

// noteLibrary makes a quick-load file load a library whose hooks may have expanded its text.
func (w *quickWriter) noteLibrary(o origin) {
	if w != nil && !slices.Contains(w.Libraries, o.path) {
		w.Libraries = append(w.Libraries, o.path)
	}
}
