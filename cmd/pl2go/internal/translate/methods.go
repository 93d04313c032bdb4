package translate

import (
	"io"

	"github.com/pl2go/pl2go/cmd/pl2go/internal/modes"
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/rt/translator"
)

// module returns the module of the first file, where a package's goals run.
func (p *Program) module() string {
	if files := p.loaded.Files(); len(files) > 0 {
		return files[0].Module
	}
	return "user"
}

func (p *Program) readModes() {
	m := p.loaded.Machine()
	var comments []modes.Comment
	for _, file := range p.loaded.Files() {
		module := m.Atom(file.Module)
		reader := frontend.NewReader(file.Text, termio.SyntaxOf(m, module), termio.Ops(m, module))
		reader.KeepComments = true
		// The operators are those that the file ends with, so a clause may not read now; its comments still do.
		for err := error(nil); err != io.EOF; {
			var clause frontend.Clause
			clause, err = reader.Read()
			for _, c := range clause.Comments {
				comments = append(comments, modes.Comment{File: file.Name, Module: file.Module, Pos: c.Pos, Text: c.Text})
			}
		}
	}
	methods, diagnostics := modes.Methods(loadedProgram{p.loaded}, comments)
	p.methods, p.Diagnostics = methods, append(p.Diagnostics, diagnostics...)
}

// loadedProgram answers the questions that mode lines raise.
type loadedProgram struct{ loaded *translator.Translation }

func (p loadedProgram) Ops(module string) *frontend.Ops {
	return termio.Ops(p.loaded.Machine(), p.loaded.Machine().Atom(module))
}

func (p loadedProgram) Defines(key ir.Key) bool {
	m := p.loaded.Machine()
	_, def := m.Resolve(m.PredNamed(key.Module, key.Name, key.Arity))
	return def != nil
}

// Exports takes what the files on the command line give to user: the exports of
// their modules, and all that they define outside one.
func (p loadedProgram) Exports(key ir.Key) bool {
	if key.Module == "user" {
		return true
	}
	m := p.loaded.Machine()
	inUser, _ := m.Resolve(m.PredNamed("user", key.Name, key.Arity))
	return inUser == m.PredNamed(key.Module, key.Name, key.Arity)
}
