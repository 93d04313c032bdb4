package saved

import (
	"slices"

	"github.com/pl2go/pl2go/rt/database"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/termio"
)

// Restore replaces the program's predicates and records with those of the saved
// state in a file, and returns the state's main goal. If the file is no saved
// state it raises an error, and changes nothing.
func Restore(m *engine.Machine, file string) (main engine.Word) {
	im, script := readState(m, file)
	for _, mod := range m.Modules() {
		for _, p := range m.Preds(mod) {
			if def := p.Definition(); def != nil && def.Builtin == nil && def.Flags&engine.FromLibrary == 0 {
				database.Abolish(m, p)
			}
		}
	}
	for _, key := range database.RecordKeys(m) {
		for record := range database.Records(m, key).Clauses(m) {
			database.Erase(m, record)
		}
	}
	loader.ReplayState(m, im.Libraries, script)
	if im.Main == "" {
		return engine.AtomTrue
	}
	return new(termio.Converter).Term(m, image.Decode(im.Main))
}

func readState(m *machine, file string) (im *image.Image, script string) {
	data, err := image.Unwrap(loader.ReadFile(m, file))
	if err == nil {
		im, err = image.Parse(data)
	}
	if err == nil {
		if i := slices.IndexFunc(im.Units, func(u image.Unit) bool { return u.Path == image.StatePath }); i >= 0 {
			return im, im.Units[i].Script
		}
	}
	panic(m.DomainError("saved_state", m.Atom(file)))
}
