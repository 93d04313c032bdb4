package tabling_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pl2go/pl2go/rt/prolog"
	"github.com/pl2go/pl2go/stdlib/tabling"
)

func load(t *testing.T, text string, options ...prolog.Option) *prolog.Machine {
	t.Helper()
	m, err := prolog.New(append(options, prolog.Use(tabling.Library))...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { m.Close() })
	if err := m.Consult(t.Context(), "test.pl", strings.NewReader(text)); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return m
}

// answers returns the values of X and Y, as XY, in order of size.
func answers(ctx context.Context, m *prolog.Machine, goal string) (all []int, _ error) {
	for answer, err := range m.Query(ctx, goal) {
		var row struct{ X, Y int }
		if err == nil {
			err = answer.Scan(&row)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, 10*row.X+row.Y)
	}
	slices.Sort(all)
	return all, nil
}

const (
	nodes       = 5
	strata      = 2
	stratumSize = 3
)

// rule is head(X,Y) :- left(X,Z), right(Z,Y), and \+ unless(Y,X) if that is in a lower stratum.
type rule struct{ head, left, right, unless int }

// randomProgram returns the text of binary relations p0, p1 and so on, and their least model.
func randomProgram(random *rand.Rand) (text string, model [strata * stratumSize][nodes][nodes]bool) {
	var rules []rule
	text = "trip :- flag(fuse, N, N-1), ( N =:= 1 -> throw(blown) ; true ).\n"
	for p := range model {
		below := p / stratumSize * stratumSize
		text += fmt.Sprintf(":- table p%d/2.\n", p)
		for range 1 + random.IntN(3) {
			r := rule{p, random.IntN(below + stratumSize), random.IntN(below + stratumSize), random.IntN(len(model))}
			rules = append(rules, r)
			text += fmt.Sprintf("p%d(X,Y) :- p%d(X,Z), trip, p%d(Z,Y)", p, r.left, r.right)
			if r.unless < below {
				text += fmt.Sprintf(`, \+ p%d(Y,X)`, r.unless)
			}
			text += ".\n"
		}
		for range random.IntN(4) {
			x, y := random.IntN(nodes), random.IntN(nodes)
			model[p][x][y] = true
			text += fmt.Sprintf("p%d(%d,%d).\n", p, x, y)
		}
	}
	for stratum := range strata {
		for changed := true; changed; {
			changed = false
			for _, r := range rules {
				for i := 0; i < nodes*nodes*nodes && r.head/stratumSize == stratum; i++ {
					x, y, z := i%nodes, i/nodes%nodes, i/nodes/nodes
					blocked := r.unless < stratum*stratumSize && model[r.unless][y][x]
					if model[r.left][x][z] && model[r.right][z][y] && !blocked && !model[r.head][x][y] {
						model[r.head][x][y], changed = true, true
					}
				}
			}
		}
	}
	return text, model
}

// Each query is first cut short by an exception, somewhere in its evaluation.
func TestRandomProgramsHaveTheirLeastModel(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 1))
		text, model := randomProgram(random)
		m := load(t, text)
		for range 6 {
			p, from := random.IntN(len(model)), random.IntN(2*nodes)
			goal := fmt.Sprintf("p%d(X,Y)", p)
			if from < nodes {
				goal = fmt.Sprintf("X = %d, %s", from, goal)
			}
			var want []int
			for i := range nodes * nodes {
				if x, y := i/nodes, i%nodes; model[p][x][y] && (x == from || from >= nodes) {
					want = append(want, 10*x+y)
				}
			}
			goal = fmt.Sprintf("flag(fuse, _, %d), catch(((%s), fail ; true), blown, true), flag(fuse, _, 0), %[2]s", 1+random.IntN(20), goal)
			if got, err := answers(t.Context(), m, goal); err != nil || !slices.Equal(got, want) {
				t.Fatalf("seed %d: %s gives %v, %v; want %v in\n%s", seed, goal, got, err, want, text)
			}
		}
	}
}

const counting = `
	:- table upto/2.
	upto(_, 0).
	upto(Limit, N) :- upto(Limit, M), M < Limit, N is M+1.
`

func TestEndlessTableIsStopped(t *testing.T) {
	const endless = "upto(inf, Y), X = 0"
	brief, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	canceled, limited := load(t, counting), load(t, counting, prolog.MaxMemory(8<<20))
	if _, err := answers(brief, canceled, endless); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("with a deadline: %v", err)
	}
	if _, err := answers(t.Context(), limited, endless); !errors.As(err, new(*prolog.LimitError)) {
		t.Errorf("with a memory limit: %v", err)
	}
	// This needs most of the limit, so the endless table must have been given back.
	for _, m := range []*prolog.Machine{canceled, limited} {
		if got, err := answers(t.Context(), m, "upto(120000, Y), X = 0"); err != nil || len(got) != 120001 {
			t.Errorf("afterwards: %d answers, %v", len(got), err)
		}
	}
}

func TestCallsShareALargeArgument(t *testing.T) {
	m := load(t, ":- table cell/3.\ncell(I, Grid, V) :- arg(I, Grid, V).\n")
	got, err := answers(t.Context(), m, `set_prolog_flag(table_space, 4000000), numlist(1, 10000, _Cells), _Grid =.. [grid|_Cells],
		aggregate_all(count, (between(1, 500, _I), cell(_I, _Grid, _I)), Y), X = 0`)
	if err != nil || !slices.Equal(got, []int{500}) {
		t.Errorf("got %v, %v", got, err)
	}
}
