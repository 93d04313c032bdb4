package translate

import (
	"fmt"
	"strings"

	"github.com/pl2go/pl2go/cmd/pl2go/internal/gobind"
	"github.com/pl2go/pl2go/codegen"
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/translator"
)

// goFunc is a directive go_func(Name/Arity, Function).
type goFunc struct {
	translator.Directive
	key      ir.Key
	function string
	// standIn defines the predicate while the program is translated.
	standIn *engine.Builtin
	problem string
}

func (d goFunc) diagnostic(message string) frontend.Diagnostic {
	return frontend.Diagnostic{File: d.File, Pos: d.Pos, Message: message}
}

func (d goFunc) pred() *engine.Pred {
	return d.Machine.PredNamed(d.key.Module, d.key.Name, d.key.Arity)
}

func (p *Program) declareGoFunc(directive translator.Directive) {
	d := goFunc{Directive: directive}
	defer func() { p.directives = append(p.directives, d) }()
	indicator, function := d.Goal.Args[0], d.Goal.Args[1]
	if !indicator.Is("/", 2) || indicator.Args[0].Kind != frontend.Atom || indicator.Args[1].Kind != frontend.Int ||
		function.Kind != frontend.Atom && function.Kind != frontend.String {
		d.problem = "expected go_func(Name/Arity, Function), as in go_func(upper/2, 'strings.ToUpper')"
		return
	}
	name, arity := indicator.Args[0].Name, indicator.Args[1].Int
	if arity < 0 || arity > engine.MaxBuiltinArity || strings.ContainsAny(name, "( ") {
		d.problem = fmt.Sprintf("a Go predicate has up to %d arguments, and no space or bracket in its name", engine.MaxBuiltinArity)
		return
	}
	d.key, d.function = ir.Key{Module: d.Module, Name: name, Arity: int(arity)}, function.Name
	if target, def := d.Machine.Resolve(d.pred()); def != nil && (target == d.pred() || def.Builtin != nil && def.Builtin.ISO) {
		d.problem = fmt.Sprintf("cannot bind %s: it is defined already", d.key)
		return
	}
	d.standIn = &engine.Builtin{Spec: name, Control: func(m *engine.Machine, _ []engine.Word) engine.Code {
		panic(m.ErrorWith(m.Term("permission_error", m.Atom("call"), m.Atom("go_function"), m.Atom(d.function)),
			m.Atom("Go functions run only in the compiled program")))
	}}
	d.Machine.Define(d.pred(), &engine.Definition{Builtin: d.standIn, Meta: strings.Repeat("?", d.key.Arity)})
}

// bind checks each directive against its Go function.
func (p *Program) bind() {
	if len(p.directives) == 0 {
		return
	}
	var names []string
	for _, d := range p.directives {
		if d.problem == "" {
			names = append(names, d.function)
		}
	}
	goPackage := p.options.Package
	if p.options.GoDir == "" {
		goPackage = ""
	}
	finder := gobind.Load(p.options.GoDir, goPackage, names)
	p.ownPath, p.importsModule = finder.Own, finder.InModule
	for _, d := range p.directives {
		if d.problem == "" {
			d.problem = p.bindOne(finder, d)
		}
		if d.problem == "" {
			continue
		}
		diagnostic := d.diagnostic(d.problem)
		for _, file := range p.loaded.Files() {
			if file.Name == d.File {
				diagnostic.Line = frontend.SourceLine(file.Text, d.Pos)
			}
		}
		p.Diagnostics = append(p.Diagnostics, diagnostic)
	}
}

func (p *Program) bindOne(finder *gobind.Finder, d goFunc) (problem string) {
	if def := d.pred().Definition(); def == nil || def.Builtin != d.standIn {
		return fmt.Sprintf("cannot bind %s: the program defines it too", d.key)
	}
	var binding codegen.Binding
	fn, err := finder.Find(d.function)
	if err == nil {
		binding, err = codegen.Bind(d.key, fn, finder.Own)
	}
	if err != nil {
		return fmt.Sprintf("cannot bind %s to %s: %v", d.key, d.function, err)
	}
	if !binding.Iterates() { // so that compiled code calls it directly
		refuse := d.standIn.Control
		d.standIn.Control, d.standIn.Det = nil, func(m *engine.Machine, a []engine.Word) bool { return refuse(m, a) == engine.Proceed }
	}
	p.bindings = append(p.bindings, binding)
	return ""
}

// ImportsModule reports whether the generated Go imports more than the runtime and Go's own library.
func (p *Program) ImportsModule() bool { return p.importsModule }
