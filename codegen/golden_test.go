package codegen_test

import (
	"flag"
	"go/format"
	"os"
	"strings"
	"testing"

	"github.com/pl2go/pl2go/codegen"
	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/translator"
	"github.com/pl2go/pl2go/stdlib"
)

var update = flag.Bool("update", false, "write the golden files")

func translate(t *testing.T, options ir.BuildOptions) (*ir.Program, string) {
	t.Helper()
	loaded := translator.Translate([]string{"testdata/sample.pl"}, translator.Options{Dialect: "swi", Libraries: []*engine.Library{stdlib.Library}})
	if len(loaded.Diagnostics) > 0 {
		t.Fatal(loaded.Diagnostics)
	}
	program, err := ir.Build(loaded.Source(), options)
	if err != nil {
		t.Fatal(err)
	}
	source, err := codegen.Generate(program, codegen.Options{Package: "main", FixedAtom: engine.FixedAtom, Release: engine.Release})
	if err != nil {
		t.Fatal(err)
	}
	return program, string(source)
}

// TestGolden makes a change to the passes or to the generator readable as a diff.
func TestGolden(t *testing.T) {
	program, source := translate(t, ir.BuildOptions{})
	var functions []string
	for part := range strings.SplitSeq(source, "\n\n") {
		if strings.HasPrefix(part, "// join/3") || strings.HasPrefix(part, "// factorial/2") {
			functions = append(functions, part)
		}
	}
	for name, got := range map[string]string{"sample.ir": program.String(), "sample.golden": strings.Join(functions, "\n\n") + "\n"} {
		if *update {
			if err := os.WriteFile("testdata/"+name, []byte(got), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile("testdata/" + name); err != nil || string(want) != got {
			t.Errorf("%s differs (%v); run this test with -update and read the diff", name, err)
		}
	}
}

func TestOutputIsFormattedAndRepeatable(t *testing.T) {
	for _, options := range []ir.BuildOptions{{}, {NoOptimize: true}} {
		_, first := translate(t, options)
		if formatted, err := format.Source([]byte(first)); err != nil || string(formatted) != first {
			t.Errorf("with %+v the output is not as gofmt leaves it: %v", options, err)
		}
		for range 3 {
			if _, again := translate(t, options); again != first {
				t.Errorf("with %+v two translations differ", options)
			}
		}
	}
}

func TestCheckFindsAMissingContinuation(t *testing.T) {
	program, _ := translate(t, ir.BuildOptions{})
	for _, p := range program.Preds {
		p.Continuations = nil
	}
	if err := ir.Check(program); err == nil || !strings.Contains(err.Error(), "factorial/2: a continuation is not listed") {
		t.Errorf("got %v", err)
	}
}
