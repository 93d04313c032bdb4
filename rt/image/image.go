// Package image is the format in which a loaded program is kept: inside a
// generated Go file, in a saved state, or in a quick-load file.
//
// An image is a script for each source file, of the clauses and directives that
// reading and expansion left. Decoding copies nothing, and leaves scripts and
// clauses encoded until they are needed. docs/saved-states.md gives the layout.
package image

import (
	"fmt"
	"iter"
)

// Version is the version of the format that this package writes, and the newest that it reads.
const Version = 2

// Image is a program.
type Image struct {
	Dialect string
	// Main is the encoded main goal, or empty.
	Main string
	// Base is the directory that relative paths start from; if empty, the working directory.
	Base  string
	Units []Unit
	// Libraries and then Roots are the paths of the files to load at the start.
	Libraries, Roots []string
	// Loads say which file each loading goal found.
	Loads []Load
	// Autoloads are the imports from the Libraries that no directive asks for.
	Autoloads []Autoload
	// Resources are the files that go with the program.
	Resources []Resource
}

// Unit is one loading of a file.
type Unit struct {
	Path string
	// Into is the module that a file without one of its own was loaded into.
	Into string
	// Digest, unless 0, is that of the text: the unit stands for the file only while that is unchanged or absent.
	Digest uint64
	// Script is the encoded steps: see [Steps].
	Script string
}

// Load records that a goal in the file From found the file Path, asked for as Spec.
type Load struct{ From, Spec, Path string }

// Autoload records that the module Into imports a predicate of the module From.
type Autoload struct {
	Into, From, Name string
	Arity            int
}

// Resource is a named file's content.
type Resource struct{ Module, Name, Class, Data string }

// StepKind tells what a [Step] does.
type StepKind uint8

// The kinds of step.
const (
	// Directive runs a goal, and reports its failure or error.
	Directive StepKind = iota
	// Effect runs a goal that repeats what an expansion did.
	Effect
	// Clauses adds clauses to a predicate.
	Clauses
	// Whole gives a static predicate all the clauses that it will have, so it may have compiled code.
	Whole
	// Rules is added to Clauses or Whole if the clauses are => rules.
	Rules StepKind = 4
)

// Step is a part of a script.
type Step struct {
	Kind   StepKind
	Module string
	File   string // empty unless the step comes from an included file
	Line   int
	// Name, Arity and Count say which predicate gets how many clauses.
	Name         string
	Arity, Count int
	// Terms is the encoded goal, or the clauses.
	Terms string
}

// Script returns the steps, encoded.
func Script(steps []Step) string {
	var w writer
	module := ""
	for _, s := range steps {
		w.int(int(s.Kind))
		if w.bool(s.Module != module); s.Module != module {
			module = s.Module
			w.texts(module)
		}
		w.texts(s.File, s.Terms)
		w.int(s.Line)
		if s.Kind >= Clauses {
			w.texts(s.Name)
			w.int(s.Arity)
			w.int(s.Count)
		}
	}
	return string(w.data)
}

// Steps yields the steps of a script, up to any damage.
func Steps(script string) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		r := reader{data: script}
		for module := ""; len(r.data) > 0; {
			s := Step{Kind: StepKind(r.int())}
			if r.bool() {
				module = r.text()
			}
			s.Module, s.File, s.Terms, s.Line = module, r.text(), r.text(), r.int()
			if s.Kind >= Clauses {
				s.Name, s.Arity, s.Count = r.text(), r.int(), r.int()
			}
			if r.damaged || !yield(s) {
				return
			}
		}
	}
}

// String returns the image, encoded.
func (im *Image) String() string {
	var w writer
	w.int(Version)
	w.texts(im.Dialect, im.Main, im.Base)
	writeList(&w, im.Libraries, func(path string) { w.texts(path) })
	writeList(&w, im.Roots, func(path string) { w.texts(path) })
	writeList(&w, im.Loads, func(l Load) { w.texts(l.From, l.Spec, l.Path) })
	writeList(&w, im.Autoloads, func(a Autoload) {
		w.texts(a.Into, a.From, a.Name)
		w.int(a.Arity)
	})
	writeList(&w, im.Resources, func(r Resource) { w.texts(r.Module, r.Name, r.Class, r.Data) })
	writeList(&w, im.Units, func(u Unit) {
		w.texts(u.Path, u.Into, u.Script)
		w.number(u.Digest)
	})
	return string(w.data)
}

// Parse decodes an image.
func Parse(data string) (*Image, error) {
	r := &reader{data: data}
	if version := r.int(); version > Version {
		return nil, newerError(version)
	}
	im := &Image{Dialect: r.text(), Main: r.text(), Base: r.text()}
	im.Libraries = readList(r, r.text)
	im.Roots = readList(r, r.text)
	im.Loads = readList(r, func() Load { return Load{r.text(), r.text(), r.text()} })
	im.Autoloads = readList(r, func() Autoload { return Autoload{r.text(), r.text(), r.text(), r.int()} })
	im.Resources = readList(r, func() Resource { return Resource{r.text(), r.text(), r.text(), r.text()} })
	im.Units = readList(r, func() Unit { return Unit{Path: r.text(), Into: r.text(), Script: r.text(), Digest: r.number()} })
	if r.damaged || len(r.data) > 0 {
		return nil, ErrDamaged
	}
	return im, nil
}

func newerError(version int) error {
	return fmt.Errorf("it has format version %d, and this pl2go reads up to version %d", version, Version)
}

// Digest returns the 64-bit FNV-1a hash of a text.
func Digest(text string) uint64 {
	hash := uint64(14695981039346656037)
	for i := range len(text) {
		hash = (hash ^ uint64(text[i])) * 1099511628211
	}
	return hash
}

const (
	// LibraryPrefix starts the path of a file in a linked library.
	LibraryPrefix = "library:"
	// StatePath is the path of the one script that a saved state has beside those of libraries.
	StatePath = "saved state"
)
