package all

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/stdlib"
	"github.com/pl2go/pl2go/stdlib/internal/manual"
)

var update = flag.Bool("update", false, "rewrite the reference pages")

// linked returns every library, and those that they require.
func linked() []*engine.Library { return engine.NewProgram(nil, Libraries()...).Libraries() }

// dialectOf returns the dialect that a library is, or nothing.
func dialectOf(library *engine.Library) string {
	if name := path.Base(library.Package); slices.Contains([]string{"lpa", "quintus", "swi5"}, name) {
		return name
	}
	return ""
}

func TestReferenceIsCurrent(t *testing.T) {
	for name, text := range map[string]string{
		"docs/reference.md": reference(), "docs/reference-dialects.md": dialectReference(), "stdlib/optional.txt": optionalList(),
	} {
		file := "../../" + name
		if *update {
			if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if old, _ := os.ReadFile(file); string(old) != text {
			t.Errorf("%s is out of date: run go test ./stdlib/all -run Reference -update", name)
		}
	}
}

const generated = "This page is made from the mode lines in the source, by `go test ./stdlib/all -run Reference -update`.\n"

func reference() string {
	var builtIn []manual.Entry
	var files []manual.File
	for _, library := range linked() {
		if dialectOf(library) != "" {
			continue
		}
		own := manual.Files(library)
		for _, entry := range manual.BuiltIn(library) {
			if i := slices.IndexFunc(own, func(f manual.File) bool { return f.Library == entry.Library }); entry.Library == "" {
				builtIn = append(builtIn, entry)
			} else if i >= 0 {
				own[i].Entries = append(own[i].Entries, entry)
			}
		}
		for _, file := range own {
			if file.Library == "" {
				builtIn = append(builtIn, file.Entries...)
			} else if file.Title != "" && !isInternal(file.Library) {
				files = append(files, file)
			}
		}
	}
	slices.SortFunc(files, func(a, b manual.File) int { return strings.Compare(a.Library, b.Library) })

	var page strings.Builder
	page.WriteString("# Reference\n\nEvery predicate of the default dialect. `help/1` and `apropos/1` show the same texts.\n" + generated + `
An argument is marked ` + "`+` if it must be bound, `-` if it is a result, `?` if it may be either, `@` if it is only looked at,\n" +
		"and `:`, `^`, `//` or a digit if it is a goal or depends on the module. A `det` predicate succeeds once, a `semidet` one\n" +
		"at most once, and a `nondet` or `multi` one any number of times. The libraries outside folders load by themselves.\n\n" +
		"[Flags](#flags) ·\n[Built in](#built-in)")
	for _, file := range files {
		fmt.Fprintf(&page, " ·\n[%s](#library%s)", file.Library, strings.ReplaceAll(file.Library, "/", ""))
	}
	writeFlags(&page)
	page.WriteString("\n## Built in\n")
	writeTable(&page, builtIn)
	for _, file := range files {
		fmt.Fprintf(&page, "\n## library(%s)\n\n%s.\n", file.Library, strings.TrimSuffix(file.Title, "."))
		if file.Notes != "" {
			fmt.Fprintf(&page, "\n%s\n", file.Notes)
		}
		writeTable(&page, file.Entries)
	}
	return page.String()
}

func writeFlags(page *strings.Builder) {
	listed := func(names []string) string {
		return "`" + strings.Join(slices.Sorted(slices.Values(names)), "`, `") + "`"
	}
	fmt.Fprintf(page, `

## Flags

A summary ends with the predicate's options. Those under "Hints" have no effect, and need none. Those under "Unsupported" warn,
once, when they are used. The same holds for these flags; the others do what SWI-Prolog's manual says.

| Group | Flags |
|---|---|
| Hints | %s |
| Unsupported | %s |
`, listed(flags.Hints()), listed(flags.Unsupported()))
}

func dialectReference() string {
	var page strings.Builder
	page.WriteString("# Reference for the older dialects\n\nThe predicates that each [dialect](dialects.md) puts in front of [the common ones](reference.md).\n" + generated)
	for _, library := range linked() {
		if name := dialectOf(library); name != "" {
			fmt.Fprintf(&page, "\n## %s\n", name)
			writeTable(&page, manual.Entries([]*engine.Library{library}))
		}
	}
	return page.String()
}

func writeTable(page *strings.Builder, entries []manual.Entry) {
	if len(entries) > 0 {
		page.WriteString("\n| Predicate | What it does |\n|---|---|\n")
	}
	manual.Sort(entries)
	cell := strings.NewReplacer("|", `\|`).Replace
	for _, entry := range entries {
		fmt.Fprintf(page, "| `%s` | %s |\n", cell(entry.Spec), cell(entry.Summary))
	}
}

// isInternal tells a file that only its own library loads, such as a part of a solver.
func isInternal(file string) bool {
	return !slices.Contains([]string{".", "clp", "dcg", "http", "system"}, path.Dir(file))
}

func indicator(name string, arity int) string { return fmt.Sprintf("%s/%d", name, arity) }

func TestEveryPredicateIsDocumented(t *testing.T) {
	documented := map[string]bool{}
	for _, entry := range manual.Entries(linked()) {
		documented[indicator(entry.Name, entry.Arity)] = true
		if entry.Summary == "" || !strings.Contains(entry.Spec, " is ") {
			t.Errorf("%s lacks a summary or its determinism", entry.Spec)
		}
	}
	for _, library := range linked() {
		eachExport(t, library, func(file, export string) {
			if !documented[export] && !isInternal(file) && !strings.HasPrefix(export, "$") {
				t.Errorf("%s exports %s without a mode line", file, export)
			}
		})
	}
}

// A predicate in Prolog would never run if a built-in had its name, nor be autoloaded if another had it first.
func TestNoPredicateIsDefinedTwice(t *testing.T) {
	owner := map[string]string{}
	for _, library := range linked() {
		if dialectOf(library) != "" {
			continue
		}
		for _, entry := range manual.BuiltIn(library) {
			if entry.Library == "" {
				owner[indicator(entry.Name, entry.Arity)] = "Go"
			}
		}
	}
	for _, file := range manual.Files(stdlib.Library) {
		for _, entry := range file.Entries {
			key := indicator(entry.Name, entry.Arity)
			if other := owner[key]; other != "" && !strings.Contains(file.Library, "/") {
				t.Errorf("%s is defined in library(%s) and in %s", key, file.Library, other)
			} else if !strings.Contains(file.Library, "/") {
				owner[key] = "library(" + file.Library + ")"
			}
		}
	}
}

func eachExport(t *testing.T, library *engine.Library, visit func(file, export string)) {
	if library.Sources == nil {
		return
	}
	err := fs.WalkDir(library.Sources, ".", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(file) != ".pl" {
			return err
		}
		text, err := fs.ReadFile(library.Sources, file)
		clause, syntaxErr := frontend.NewReader(string(text), frontend.SWISyntax(), frontend.SWIOps()).Read()
		if err != nil || syntaxErr != nil || !clause.Term.Is(":-", 1) || !clause.Term.Args[0].Is("module", 2) {
			return err
		}
		exports, _ := clause.Term.Args[0].Args[1].Elements()
		for _, export := range exports {
			if export.Is("/", 2) {
				visit(file, indicator(export.Args[0].Name, int(export.Args[1].Int)))
			} else if export.Is("//", 2) {
				visit(file, indicator(export.Args[0].Name, int(export.Args[1].Int)+2))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
