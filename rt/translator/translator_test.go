package translator_test

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"github.com/pl2go/pl2go/ir"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/rt/translator"
	"github.com/pl2go/pl2go/stdlib"
)

func translate(tb testing.TB, file string) *translator.Translation {
	t := translator.Translate([]string{file}, translator.Options{Libraries: []*engine.Library{stdlib.Library}})
	if t.Failed() {
		tb.Fatal(t.Diagnostics)
	}
	return t
}

func sourceFile(tb testing.TB, text string) string {
	name := filepath.Join(tb.TempDir(), "app.pl")
	if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
		tb.Fatal(err)
	}
	return name
}

// started returns a machine that has loaded an image, and writes all that it prints to out.
func started(tb testing.TB, image string, out *bytes.Buffer) *engine.Machine {
	m := engine.NewMachine(engine.NewProgram(nil, stdlib.Library))
	m.Grant(engine.Everything)
	termio.Connect(m, nil, out, out)
	if err := loader.Install(m, image); err != nil {
		tb.Fatal(err)
	}
	if _, err := loader.Start(m); err != nil {
		tb.Fatal(err)
	}
	return m
}

func output(tb testing.TB, image string) string {
	var out bytes.Buffer
	m := started(tb, image, &out)
	_, outcome, err := loader.RunMain(m)
	if closeErr := m.Close(); err != nil || closeErr != nil || outcome != loader.Succeeded {
		tb.Fatal(outcome, err, closeErr, out.String())
	}
	return out.String()
}

func TestStateOfVersion1Runs(t *testing.T) {
	const want = "starting\nred\n'sky blue'\n1\nf(A,A,-2.5,1267650600228229401496703205376,1r3,\"text\",[233])\n" +
		"value\n7\n42\n2\ntom likes go\nhaha\na resource\n"
	if got := output(t, translate(t, "testdata/version1.state").Image()); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// saverVariable makes the test's own executable save states until it is killed.
const saverVariable = "LOADER_TEST_SAVES"

const saverProgram = `
:- dynamic item/1.
show :- aggregate_all(count, item(_), N), write(N).
main :-
    forall(between(1, 2000, N), assertz(item(N))),
    getenv('` + saverVariable + `', File),
    qsave_program(File, [goal(show), stand_alone(false)]), format(user_error, "saved~n", []),
    repeat, qsave_program(File, [goal(show), stand_alone(false)]), fail.
`

func TestKillWhileSavingLeavesAWholeState(t *testing.T) {
	if state := os.Getenv(saverVariable); state != "" {
		m := started(t, translate(t, state+".pl").Image(), new(bytes.Buffer))
		termio.Connect(m, nil, nil, os.Stdout)
		_, _, err := loader.RunMain(m)
		t.Fatal("the saver ended: ", err)
	}
	state := strings.TrimSuffix(sourceFile(t, saverProgram), ".pl")
	for round := range 12 {
		saver := exec.Command(os.Args[0], "-test.run=^TestKillWhileSavingLeavesAWholeState$")
		saver.Env = append(os.Environ(), saverVariable+"="+state)
		pipe, _ := saver.StdoutPipe()
		if err := saver.Start(); err != nil {
			t.Skip("cannot start a process: ", err)
		}
		line, _ := bufio.NewReader(pipe).ReadString('\n')
		time.Sleep(time.Duration(round) * 700 * time.Microsecond)
		_ = saver.Process.Kill()
		_ = saver.Wait() // it reports the kill
		if line != "saved\n" {
			t.Fatalf("the saver said %q", line)
		}
		if err := os.Rename(state, state+".state"); err != nil {
			t.Fatal(err)
		}
		if got := output(t, translate(t, state+".state").Image()); got != "2000" {
			t.Fatalf("after kill %d the state says %q", round, got)
		}
	}
}

func TestWhatIsCompiled(t *testing.T) {
	source := translate(t, sourceFile(t, `
:- discontiguous seen/1, unseen/1.
:- multifile closed/1.
:- dynamic changing/1.
seen(1). unseen(1). closed(1). changing(1). removed(1).
look :- seen(_).
:- look.
seen(2). unseen(2).
remove :- abolish(removed/1).
`)).Source()
	var got []string
	for _, key := range source.Roots() {
		got = append(got, key.String())
	}
	if want := []string{"unseen/1", "closed/1", "look/0", "remove/0"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if callee := source.Callee("user", "append", 3); callee.Kind != ir.Static || callee.Key.Module != "lists" {
		t.Errorf("append/3 is %+v", callee)
	}
}

func TestImageIsTheSameInAnyFolder(t *testing.T) {
	var images []string
	for range 2 {
		t.Chdir(filepath.Dir(sourceFile(t, ":- use_module(library(assoc)).\n:- [other].\nmain :- last([a], X), p(X).\n")))
		if err := os.WriteFile("other.pl", []byte("p(a)."), 0o644); err != nil {
			t.Fatal(err)
		}
		images = append(images, translate(t, "app.pl").Image())
	}
	if images[0] != images[1] {
		t.Error("the images differ")
	}
}

func TestAutoloadingIsWholeOrNothing(t *testing.T) {
	stops := 0
	text := ":- module(slow, [slow/1]).\nslow(1).\n:- stop_once.\nslow(2).\n"
	library := &engine.Library{
		Sources: fstest.MapFS{"slow.pl": {Data: []byte(text)}},
		Builtins: [][]engine.Builtin{{{Spec: "stop_once is det", Det: func(m *engine.Machine, _ []engine.Word) bool {
			if stops++; stops == 1 {
				panic(m.Exception(m.Atom("time_limit_exceeded")))
			} else if stops == 2 {
				panic(engine.Stop{Err: context.Canceled})
			}
			m.Spend(100_000)
			return true
		}}}},
	}
	m := engine.NewMachine(engine.NewProgram(nil, stdlib.Library, library))
	for round := range 3 {
		m.SetBudget(m.Inferences() + 10_000)
		all := m.List(engine.Int(1), engine.Int(2))
		x := m.NewVar()
		if ok, err := m.TryOnce(engine.AtomUser, m.Term("findall", x, m.Term("slow", x), all)); ok != (round == 2) || (err == nil) != ok {
			t.Fatalf("round %d gives %v, %v", round, ok, err)
		}
	}
}

func TestMachinesOfAFrozenProgramLoadApart(t *testing.T) {
	m := started(t, translate(t, sourceFile(t, ":- dynamic p/1.\np(shared).\nq(L) :- findall(X, p(X), L).\n")).Image(), new(bytes.Buffer))
	if err := loader.Settle(m); err != nil {
		t.Fatal(err)
	}
	program := m.Freeze()
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			var out bytes.Buffer
			m := engine.NewMachine(program)
			termio.Connect(m, nil, &out, &out)
			err := loader.ConsultText(m, "own", fmt.Sprintf(":- assertz(p(%d)), q(L), reverse(L, R), write(R).", i))
			if want := fmt.Sprintf("[%d,shared]", i); err != nil || m.Close() != nil || out.String() != want {
				t.Errorf("got %q, %v; want %q", &out, err, want)
			}
		})
	}
	group.Wait()
}
