package testsuite

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// askForRows prints each row/3 that its library does not define. A hook, which the program defines, need only be known as one.
const askForRows = `
main :- forall(( row(Library, Name, Arity), \+ has(Library, Name, Arity) ), writeln(Library:Name/Arity)), writeln(done).

has(Library, Name, Arity) :-
    functor(Head, Name, Arity),
    atom_concat(asking_, Library, Module),
    (   Library == system
    ->  true
    ;   catch(use_module(Module:library(Library)), _, fail)
    ),
    (   predicate_property(Module:Head, defined)
    ->  true
    ;   Library == system, xref_hook(Head)
    ).
`

// TestLanguageLibrariesAreWhole asks for every export of SWI-Prolog 9.2.9 in the area "language".
func TestLanguageLibrariesAreWhole(t *testing.T) { askForArea(t, "language") }

// TestWebLibrariesAreWhole does the same for HTTP, sockets, markup, patterns and cryptography.
func TestWebLibrariesAreWhole(t *testing.T) { askForArea(t, "web") }

func askForArea(t *testing.T, area string) {
	t.Parallel()
	data, err := os.ReadFile("../../shared/dialects/swi9-missing.tsv")
	if err != nil {
		t.Skipf("the table is not there: %v", err)
	}
	var rows strings.Builder
	for line := range strings.Lines(string(data)) {
		if cells := strings.Split(strings.TrimSpace(line), "\t"); len(cells) == 3 && cells[2] == area {
			slash := strings.LastIndex(cells[1], "/")
			fmt.Fprintf(&rows, "row('%s', '%s', %s).\n", cells[0], cells[1][:slash], cells[1][slash+1:])
		}
	}
	if rows.Len() == 0 {
		t.Fatal("the table has no row of that area")
	}
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "rows.pl"), askForRows+rows.String())
	if got := output(t, program(t, dir, command(t), "run", "-interp", "rows.pl")); got != "done\n" {
		t.Error("missing:\n" + got)
	}
}
