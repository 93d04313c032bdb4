// Package translate chains the stages from Prolog files to Go source.
package translate

import (
	"cmp"
	"go/token"
	"slices"
	"strconv"

	"github.com/pl2go/pl2go/codegen"
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/app"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/translator"
	"github.com/pl2go/pl2go/stdlib/all"
	"github.com/pl2go/pl2go/stdlib/profiler"
)

// Options say what to translate, and how.
type Options struct {
	Files   []string
	Dialect string
	// Main is the text of the main goal, or "".
	Main string
	// SkipUnreadable is as in [translator.Options].
	SkipUnreadable func(clauses int) string
	// Package is the name of the Go package. Empty means main.
	Package string
	// GoDir is the folder that the Go file is for, or "" if it is built apart.
	GoDir      string
	NoOptimize bool
	// Profile links the profiler.
	Profile bool
	// Link are optional libraries to link, whether or not the program is seen to use them.
	Link []*engine.Library
	// KeepGoing, Checking and Paths are as in [translator.Options].
	KeepGoing, Checking bool
	Paths               []translator.SearchPath
}

// Program is a loaded program.
type Program struct {
	// Diagnostics are its errors and warnings.
	Diagnostics []frontend.Diagnostic

	options Options
	loaded  *translator.Translation
	methods []codegen.Method

	directives    []goFunc
	bindings      []codegen.Binding
	ownPath       string
	importsModule bool
}

// Load reads and checks a program, and performs none of its effects.
func Load(options Options) *Program {
	options.Package = cmp.Or(options.Package, "main")
	p := &Program{options: options}
	if !token.IsIdentifier(options.Package) || options.Package == "_" {
		p.Diagnostics = []frontend.Diagnostic{{File: "-package", Message: strconv.Quote(options.Package) + " is not a name for a Go package"}}
		return p
	}
	p.loaded = translator.Translate(options.Files, translator.Options{
		Dialect: options.Dialect, Main: options.Main, SkipUnreadable: options.SkipUnreadable, Libraries: all.Libraries(),
		Declarations: map[string]func(translator.Directive){"go_func/2": p.declareGoFunc},
		KeepGoing:    options.KeepGoing, Checking: options.Checking, Paths: options.Paths, Embedded: options.Package != "main",
		Restart: func() { p.directives = nil },
	})
	p.Diagnostics = p.loaded.Diagnostics
	loadedWell := !p.Failed()
	p.bind()
	if options.Package != "main" && loadedWell {
		p.readModes()
	}
	return p
}

// Failed reports whether the program has an error. Nothing can be made of it then.
func (p *Program) Failed() bool {
	return p.loaded == nil || p.loaded.Fails(p.Diagnostics)
}

// Interpreted returns the program with no compiled code.
func (p *Program) Interpreted() (app.Program, error) {
	if len(p.directives) > 0 {
		return app.Program{}, p.directives[0].diagnostic("the interpreter cannot call Go functions; leave out -interp")
	}
	return app.Program{Image: p.loaded.Image(), Libraries: all.Libraries()}, nil
}

// Go returns the program as a Go file.
func (p *Program) Go() ([]byte, error) {
	compiled, err := ir.Build(p.loaded.Source(), ir.BuildOptions{NoOptimize: p.options.NoOptimize})
	if err != nil {
		return nil, err
	}
	return codegen.Generate(compiled, codegen.Options{
		Package:   p.options.Package,
		Image:     p.loaded.Image(),
		Libraries: p.optionalLibraries(),
		FixedAtom: engine.FixedAtom,
		Release:   engine.Release,
		Sources:   p.options.Files,
		Module:    p.module(),
		Methods:   p.methods,
		Bindings:  p.bindings,
		Path:      p.ownPath,
	})
}

// optionalLibraries returns the packages of those that the program needs or was told to link.
func (p *Program) optionalLibraries() (packages []string) {
	needed := slices.Concat(p.loaded.Libraries(), p.options.Link)
	if p.options.Profile {
		needed = append(needed, profiler.Library)
	}
	for _, library := range all.Libraries()[1:] { // the first is the standard library
		if slices.Contains(needed, library) {
			packages = append(packages, library.Package)
		}
	}
	return packages
}
