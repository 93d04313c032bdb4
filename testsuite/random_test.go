package testsuite

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pl2go/pl2go/testsuite/internal/randprog"
)

var (
	randomPrograms = flag.Int("random.programs", 12, "random programs in each batch")
	randomBatches  = flag.Int("random.batches", 1, "batches of each kind of random program")
	randomSeed     = flag.Int("random.seed", 1, "seed of the first random program")
	randomSmall    = flag.Bool("random.small", false, "make the random programs small")
)

// deepAndWide calls one predicate of each shape on long data, so that plain
// functions run out of fuel in mid-course, and the collector runs under them.
const deepAndWide = `
upto(N, N, [N]) :- !.
upto(I, N, [I|Is]) :- J is I + 1, upto(J, N, Is).
total([], 0).
total([X|Xs], Sum) :- total(Xs, Rest), Sum is Rest * 3 mod 1152921504606846883 + X.
evens([], []).
evens([X|Xs], [X|Ys]) :- even(X), !, evens(Xs, Ys).
evens([_|Xs], Ys) :- evens(Xs, Ys).
even(X) :- X mod 2 =:= 0.
dive(0) :- throw(ball(bottom)).
dive(N) :- N > 0, M is N - 1, dive(M), write(never).
sum_of_evens(N, Sum) :- upto(1, N, All), evens(All, Some), total(Some, Sum).
deep :- sum_of_evens(30000, Sum), catch(dive(30000), Ball, true), begin(deep_), write(Sum-Ball), nl.
`

var randomKinds = []struct {
	name string
	randprog.Kind
}{
	{"closed", randprog.Kind{}},
	{"coroutines", randprog.Kind{Coroutines: true}},
	{"open", randprog.Kind{Coroutines: true, Open: true}},
	{"hidden", randprog.Kind{Coroutines: true, Open: true, Hidden: true}},
}

func TestRandomProgramsAgreeEverywhere(t *testing.T) {
	seed := *randomSeed
	for range *randomBatches {
		for _, kind := range randomKinds {
			first := seed
			seed += *randomPrograms
			t.Run(fmt.Sprint(kind.name, "-", first), func(t *testing.T) {
				t.Parallel()
				kind.Small = *randomSmall
				newBatch(t, kind.Kind, first).compare(t)
			})
		}
	}
}

// batch is a file of random programs.
type batch struct {
	randprog.Kind
	dir      string
	names    []string
	programs map[string]string
}

func newBatch(t *testing.T, kind randprog.Kind, first int) *batch {
	b := &batch{Kind: kind, dir: t.TempDir(), names: []string{"deep_"}, programs: map[string]string{"deep_": deepAndWide}}
	var source strings.Builder
	source.WriteString(":- discontiguous cases/1.\ncases(deep_) :- !, deep.\n" + kind.Driver() + deepAndWide)
	for seed := first; seed < first+*randomPrograms; seed++ {
		name := randprog.Name(seed)
		b.names, b.programs[name] = append(b.names, name), kind.Program(seed)
		source.WriteString(b.programs[name])
	}
	if err := os.WriteFile(filepath.Join(b.dir, "random.pl"), []byte(source.String()), 0o666); err != nil {
		t.Fatal(err)
	}
	return b
}

// run gives a command some of the programs to run.
func (b *batch) run(t *testing.T, cmd *exec.Cmd, detail string, names ...string) string {
	cmd.Args = append(append(cmd.Args, "run", detail), names...)
	return output(t, cmd)
}

func (b *batch) interpret(t *testing.T, detail string) string {
	return b.run(t, program(t, b.dir, "pl2go", "run", "-interp", "random.pl", "--"), detail, b.names...)
}

func (b *batch) compare(t *testing.T) {
	exact := b.interpret(t, "exact")
	if lines := strings.Count(exact, "\n"); lines < 5**randomPrograms {
		t.Fatalf("the interpreter printed only %d lines", lines)
	}
	optimised := filepath.Join(b.dir, "optimised")
	t.Run("optimised", func(t *testing.T) {
		output(t, program(t, b.dir, "pl2go", "build", "-o", optimised, "random.pl"))
		b.agree(t, exact, b.run(t, program(t, b.dir, optimised), "exact", b.names...))
		t.Run("stressed", func(t *testing.T) {
			cmd := program(t, b.dir, optimised)
			cmd.Env = append(cmd.Env, "PL2GO_STRESS=1")
			b.agree(t, exact, b.run(t, cmd, "exact", b.names...))
		})
		if b.Open { // the first attribute and the first assignment come only once in a process
			t.Run("apart", func(t *testing.T) {
				var got strings.Builder
				for _, name := range b.names {
					got.WriteString(b.run(t, program(t, b.dir, optimised), "exact", name))
				}
				b.agree(t, exact, got.String())
			})
		}
	})
	t.Run("unoptimised", func(t *testing.T) {
		b.agree(t, exact, b.run(t, program(t, b.dir, "pl2go", "run", "-noopt", "random.pl", "--"), "exact", b.names...))
	})
	t.Run("swipl", func(t *testing.T) {
		if _, err := exec.LookPath("swipl"); err != nil {
			t.Skip("swipl is not installed")
		}
		// Moving unifications into the head changes some answers in SWI-Prolog 9.0.
		goal := fmt.Sprintf("set_prolog_flag(optimise_unify, false), consult('random.pl'), run(loose, [%s]), halt(0)", strings.Join(b.names, ", "))
		b.agree(t, b.interpret(t, "loose"), output(t, program(t, b.dir, "swipl", "--on-error=print", "-g", goal, "-t", "halt")))
	})
}

// agree reports each program that gave another line than it did on the interpreter.
func (b *batch) agree(t *testing.T, interpreted, other string) {
	want, got := strings.Split(interpreted, "\n"), strings.Split(other, "\n")
	if len(got) != len(want) {
		t.Fatalf("%d lines, and the interpreter printed %d", len(got), len(want))
	}
	reported := ""
	for i := range got {
		if prefix, _, _ := strings.Cut(want[i], "_"); got[i] != want[i] && prefix != reported {
			reported = prefix
			t.Errorf("got\n%s\nand the interpreter\n%s\nfrom\n%s", got[i], want[i], b.programs[prefix+"_"])
		}
	}
}
