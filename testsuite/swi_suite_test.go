package testsuite

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// swiTests is where Debian's package swi-prolog-test puts the tests of SWI-Prolog's core.
const swiTests = "/usr/lib/swi-prolog/test/Tests/core"

// The scores in the 17 files, of 514, and in the others, of 1,424. docs/swi-test-suite.md explains the tests that fail.
const (
	leastSWIPasses      = 513
	leastOtherSWIPasses = 1267
)

func TestSWIPrologSuite(t *testing.T) {
	t.Parallel()
	var files []string
	for topic := range strings.FieldsSeq("acyclic arith bags bips call dcg exception format io list op sort string subsumes text unify write") {
		files = append(files, filepath.Join(swiTests, "test_"+topic+".pl"))
	}
	if _, err := os.Stat(files[0]); err != nil {
		t.Skip("Debian's package swi-prolog-test is not installed")
	}
	for _, m := range modes {
		t.Run(m.name, func(t *testing.T) {
			t.Parallel()
			out, _ := program(t, t.TempDir(), "pl2go", append([]string{"test", m.flag}, files...)...).CombinedOutput() // some fail
			summary := regexp.MustCompile(`(?m)^(\d+) passed, \d+ failed$`).FindSubmatch(out)
			if summary == nil {
				t.Fatalf("no summary in:\n%s", out)
			}
			if passed, _ := strconv.Atoi(string(summary[1])); passed < leastSWIPasses {
				t.Errorf("fewer than %d passed:\n%s", leastSWIPasses, out)
			}
			t.Logf("%s", summary[0])
		})
	}
}

func TestSWIPrologOtherFiles(t *testing.T) {
	t.Parallel()
	scorer, _ := filepath.Abs(filepath.Join("..", "..", "shared", "tools", "swi-suites")) // a failure shows below
	for _, needed := range []string{swiTests, scorer} {
		if _, err := os.Stat(needed); err != nil {
			t.Skip(needed, "is missing")
		}
	}
	cmd := program(t, t.TempDir(), scorer, "-v", "attvar", "core", "files", "library", "rational", "thread")
	cmd.Env = append(cmd.Env, "PL2GO="+command(t))
	out := output(t, cmd)
	total := regexp.MustCompile(`(?m)^all: (\d+) of 1424$`).FindStringSubmatch(out)
	if total == nil {
		t.Fatalf("no total in:\n%s", out)
	}
	if passed, _ := strconv.Atoi(total[1]); passed < leastOtherSWIPasses {
		t.Errorf("fewer than %d passed:\n%s", leastOtherSWIPasses, out)
	}
	t.Log(total[0])
}

// Every test of attributed variables passes, bar the one that its file blocks.
func TestSWIPrologAttributedVariables(t *testing.T) {
	t.Parallel()
	files, _ := filepath.Glob(filepath.Join(swiTests, "../attvar/*.pl")) // the pattern is well formed
	if len(files) == 0 {
		t.Skip("Debian's package swi-prolog-test is not installed")
	}
	dir := t.TempDir()
	puzzle := ":- begin_tests(money).\ntest(solves) :- once(sendmoney).\n:- end_tests(money).\n"
	if err := os.WriteFile(filepath.Join(dir, "money.pl"), []byte(puzzle), 0o666); err != nil {
		t.Fatal(err)
	}
	files = append(files, filepath.Join(swiTests, "../library/test_when.pl"), "money.pl")
	for _, m := range modes {
		t.Run(m.name, func(t *testing.T) {
			t.Parallel()
			out := output(t, program(t, dir, "pl2go", append([]string{"test", m.flag}, files...)...))
			if !strings.Contains(out, "53 passed, 0 failed") {
				t.Error(out)
			}
		})
	}
}
