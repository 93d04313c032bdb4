package translator

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/loader"
)

// Image returns the program, for [loader.Install]. Call it after [ir.Build], which may load libraries.
func (t *Translation) Image() string {
	m := t.m
	im := &image.Image{Dialect: loader.ProgramDialect(m).Name, Roots: t.roots, Libraries: t.preloads, Resources: t.resources}
	if t.main != nil {
		im.Main, _ = image.Encode(t.main) // it was read from text
	}
	// It may look for files beside its sources, or find one of them again through a search path.
	if t.names.effects&engine.ReadsSourcePaths != 0 || len(t.paths) > 0 {
		im.Base = loader.WorkingDirectory()
	}
	kept := t.keptLibraries()
	keeps := func(path string) bool { return kept[path] || !strings.HasPrefix(path, image.LibraryPrefix) }
	im.Loads = slices.DeleteFunc(slices.Clone(t.loads), func(l image.Load) bool { return !keeps(l.From) })
	for _, a := range t.autoloads {
		p, from := a.Into, a.From
		if p.Imported() == from && p.Definition() == nil && keeps(loader.ModuleOf(m, p.Module.Name).File) && slices.Contains(t.preloads, a.Path) {
			key := loader.KeyOf(m, p)
			im.Autoloads = append(im.Autoloads, image.Autoload{Into: key.Module, From: m.AtomText(from.Module.Name), Name: key.Name, Arity: key.Arity})
		}
	}
	for _, unit := range t.units {
		if !keeps(unit.file.Path()) {
			continue
		}
		u := image.Unit{Path: unit.file.Path(), Digest: unit.digest, Script: t.script(unit)}
		if into, own := unit.file.Modules(); own == 0 && unit.file.Library() == nil {
			u.Into = m.AtomText(into)
		}
		im.Units = append(im.Units, u)
	}
	return im.String()
}

// keptLibraries returns the library files that the executable may load, as against those that only helped to translate it.
func (t *Translation) keptLibraries() map[string]bool {
	kept := map[string]bool{}
	for _, path := range t.preloads {
		kept[path] = true
	}
	for size := -1; size != len(kept); {
		size = len(kept)
		for _, l := range t.loads {
			if kept[l.From] || !strings.HasPrefix(l.From, image.LibraryPrefix) {
				kept[l.Path] = true
			}
		}
	}
	return kept
}

// script returns the encoded steps of a unit.
func (r *recorder) script(unit *unitRecord) string {
	steps := make([]image.Step, 0, len(unit.steps))
	for _, c := range unit.steps {
		if c.dead || c.pred != nil && c.clauses.Count() == 0 {
			continue
		}
		step := c.Step
		if c.pred != nil {
			if step.Count = c.clauses.Count(); r.isWhole(r.preds[c.pred]) {
				step.Kind = image.Whole | step.Kind&image.Rules
			}
			step.Terms = c.clauses.String()
		}
		steps = append(steps, step)
	}
	return image.Script(steps)
}

// gatherResources reads the resources of a program that opens some. Another may mean something else by resource/3.
func (t *Translation) gatherResources() {
	m := t.m
	if t.names.effects&engine.ReadsResources == 0 && !loader.Loaded(m).HasResources {
		return
	}
	t.runPending()
	defer m.SetBudget(m.SetBudget(m.Inferences() + trialBudget))
	t.failWith("", m.Isolate(func() { t.resources = loader.Resources(m) }))
}

// announceAssignments has the executable expect them from the start, as its clauses are decoded only when called.
func (t *Translation) announceAssignments() {
	first := slices.IndexFunc(t.units, func(unit *unitRecord) bool { return unit.file.Library() == nil })
	if first < 0 || !t.names.assignsAnywhere {
		return
	}
	step := &chunk{Step: image.Step{Kind: image.Effect, Module: "system"}}
	step.Terms, _ = image.Encode(frontend.NewAtom("$assigns")) // any atom can be encoded
	t.units[first].steps = slices.Insert(t.units[first].steps, 0, step)
}
