package testsuite

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var (
	loadFor = flag.String("load", "2s", "how long an HTTP service is put under load")
	// The race detector needs a C compiler, and has Go compile everything again.
	withRaceDetector = flag.Bool("races", false, "run the concurrent callers of TestEmbedding under the race detector too")
)

// userModule copies a module out of the checkout, and generates its code there, offline.
func userModule(t testing.TB, source string) (dir string) {
	dir = filepath.Join(t.TempDir(), filepath.Base(source))
	if err := os.CopyFS(dir, os.DirFS(source)); err != nil {
		t.Fatal(err)
	}
	if complaints := shell(t, dir, "pl2go init 2>/dev/null; go generate ./... 2>&1; gofmt -l $(find . -name '*_gen.go')"); complaints != "" {
		t.Errorf("generating code in %s:\n%s", source, complaints)
	}
	return dir
}

func TestEmbedding(t *testing.T) {
	t.Parallel()
	dir := userModule(t, "testdata/embedding")
	shell(t, dir, "go vet ./...; go test -vet=off .")
	if *withRaceDetector {
		t.Run("race", func(t *testing.T) { shell(t, dir, "go test -race -vet=off -run Concurrent .") })
	}
}

// TestFamilyExample runs before the parallel tests, which then find the runtime
// of a user's module in Go's cache, where each would otherwise compile it.
func TestFamilyExample(t *testing.T) {
	shell(t, userModule(t, "../examples/family"), "go vet .; go test -vet=off .")
}

func TestHTTPExample(t *testing.T) {
	t.Parallel()
	t.Log(shell(t, userModule(t, "../examples/authz"), `go test -vet=off -v . -load "$LOAD"`, "LOAD="+*loadFor))
}

// BenchmarkEmbedding prints the benchmarks of a module that embeds Prolog.
func BenchmarkEmbedding(b *testing.B) {
	for line := range strings.Lines(shell(b, userModule(b, "testdata/embedding"), "go test -run '^$' -bench . .")) {
		if strings.HasPrefix(line, "Benchmark") {
			fmt.Print(line)
		}
	}
	b.ReportMetric(0, "ns/op")
}
