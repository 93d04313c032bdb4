package testsuite

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// mayImport says which folders each folder may import, beside itself. The longest match decides.
var mayImport = map[string][]string{
	"frontend":  {},
	"ir":        {"frontend"},
	"codegen":   {"ir", "frontend"},
	"rt/engine": {},
	"rt":        {"ir", "frontend"},
	"rt/prolog": {"rt", "stdlib", "frontend"},
	"stdlib":    {"rt", "ir", "frontend"},
	"cmd":       {"", "codegen", "stdlib", "rt", "ir", "frontend"},
	"examples":  {"rt/prolog", "stdlib"},
}

// forbidden are the packages that would cost an executable its portability or safety.
var forbidden = []string{"C", "unsafe", "plugin"}

// tooHeavy are the packages that only an optional library may link: they would slow the start of every executable.
var tooHeavy = []string{"net", "net/http", "crypto/tls", "os/user", "text/template"}

// pinned are the modules that an optional library may import.
var pinned = []string{
	"github.com/coder/websocket", "github.com/dlclark/regexp2/v2", "go.yaml.in/yaml/v4",
	"golang.org/x/crypto", "golang.org/x/net", "golang.org/x/text",
}

// offline are the packages that build with Go alone and link nothing too heavy: the core, and most optional libraries.
var offline = []string{
	"rt/...", "stdlib", "stdlib/chr", "stdlib/clpb", "stdlib/clpfd", "stdlib/clpqr", "stdlib/debugger", "stdlib/digest",
	"stdlib/lpa", "stdlib/profiler", "stdlib/quintus", "stdlib/simplex", "stdlib/swi5", "stdlib/tabling", "stdlib/threads",
	"stdlib/zlib", "stdlib/html",
}

func inModule(imported string) bool {
	host, _, _ := strings.Cut(imported, "/")
	return strings.Contains(host, ".")
}

func within(name, folder string) bool { return name == folder || strings.HasPrefix(name, folder+"/") }

// importProblem says why a file may not have an import, or returns "".
func importProblem(file, imported string) string {
	folder := ""
	for candidate := range mayImport {
		if within(file, candidate) && len(candidate) > len(folder) {
			folder = candidate
		}
	}
	linked := slices.ContainsFunc([]string{"frontend", "ir", "rt", "stdlib"}, func(top string) bool { return within(file, top) })
	ours := strings.TrimPrefix(strings.TrimPrefix(imported, modulePath), "/")
	switch {
	case folder == "":
	case file == "rt/app/arena_linux.go" && imported == "unsafe": // it maps an executable's stacks, and no embedding program links it
	case within(imported, modulePath):
		if !within(ours, folder) && !slices.ContainsFunc(mayImport[folder], func(allowed string) bool { return within(ours, allowed) }) {
			return "imports run the other way"
		}
	case linked && inModule(imported) && !slices.ContainsFunc(pinned, func(module string) bool { return within(imported, module) }):
		return "a library uses Go's standard library and the pinned modules alone"
	case linked && slices.Contains(forbidden, imported):
		return "executables are portable and safe"
	}
	return ""
}

func TestImportsRunOneWay(t *testing.T) {
	if importProblem("rt/engine/word.go", modulePath+"/frontend") == "" || importProblem("rt/app/app.go", modulePath+"/stdlib") == "" {
		t.Fatal("the rules allow anything")
	}
	err := fs.WalkDir(os.DirFS(".."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{".git", "testdata", "third_party"}, entry.Name()) {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.HasSuffix(name, "_gen.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path.Join("..", name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if problem := importProblem(name, imported); problem != "" {
				t.Errorf("%s imports %s, but %s", name, imported, problem)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestCoreNeedsGoAlone(t *testing.T) {
	t.Parallel()
	args := []string{"list", "-deps"}
	for _, name := range offline {
		args = append(args, "./"+name)
	}
	for imported := range strings.FieldsSeq(output(t, program(t, "..", "go", args...))) {
		if !within(imported, modulePath) && (inModule(imported) || slices.Contains(tooHeavy, imported)) {
			t.Errorf("a program that should need Go alone links %s", imported)
		}
	}
}

func TestHelloWorldIsSmall(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "hello.pl"), "main :- write(hello), nl.\n")
	output(t, program(t, dir, "pl2go", "build", "-o", "hello", "hello.pl"))
	executable := readFile(t, filepath.Join(dir, "hello"))
	if len(executable) >= 10_000_000 {
		t.Errorf("it has %d bytes", len(executable))
	}
	if !strings.Contains(executable, modulePath+"/rt/loader.") || strings.Contains(executable, modulePath+"/rt/translator.") {
		t.Error("it should link the loader, and not the translator")
	}
}

const modulePath = "github.com/pl2go/pl2go"
