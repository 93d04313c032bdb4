package testsuite

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// triggers times a loop before and after a goal, which is text until the program runs.
const triggers = `
:- consult(relations).
:- multifile hook/1.
hook(own).

tak(X, Y, Z, A) :- X =< Y, !, Z = A.
tak(X, Y, Z, A) :-
    X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1,
    tak(X1, Y, Z, A1), tak(Y1, Z, X, A2), tak(Z1, X, Y, A3), tak(A1, A2, A3, A).

fastest(Least) :-
    aggregate_all(min(Time), ( between(1, 15, _), T0 is cputime, tak(27, 18, 9, _), Time is cputime - T0 ), Least).

main :-
    current_prolog_flag(argv, [Text]), term_to_atom(Goal, Text),
    fastest(Before), call(Goal), fastest(After),
    Ratio is After / Before, print(Ratio).
`

// BenchmarkUnrelatedCodeAfter reports how many times as long a loop takes after each event.
func BenchmarkUnrelatedCodeAfter(b *testing.B) {
	dir := b.TempDir()
	for name, text := range map[string]string{
		"app.pl": triggers, "relations.pl": "related(a, b).", "facts.pl": "rule(a, b).", "plugin.pl": ":- multifile hook/1.\nhook(added).",
	} {
		writeFile(b, filepath.Join(dir, name), text)
	}
	output(b, program(b, dir, "pl2go", "build", "-o", "app", "app.pl"))
	for _, event := range [][2]string{
		{"dynamic", "dynamic(related/2)"},
		{"shadowing", "consult(facts)"},
		{"attribute", "dif(_, a)"},
		{"plug-in", "consult(plugin)"},
		{"reconsult", "consult(app)"},
		{"occurs-check", "set_prolog_flag(occurs_check, true), set_prolog_flag(occurs_check, false)"},
	} {
		b.Run(event[0], func(b *testing.B) {
			var ratio float64
			for b.Loop() {
				var err error
				if ratio, err = strconv.ParseFloat(output(b, program(b, dir, filepath.Join(dir, "app"), event[1])), 64); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ratio, "after/before")
		})
	}
}

// classics is where Debian's package gprolog-doc puts the classic benchmarks.
const classics = "/usr/share/doc/gprolog-doc/examples/ExamplesPl"

// BenchmarkUnusedCoroutine reports how many times as long chat_parser takes with a dif/2 that is never called.
func BenchmarkUnusedCoroutine(b *testing.B) {
	parser, err := os.ReadFile(filepath.Join(classics, "chat_parser.pl"))
	if err != nil {
		b.Skip("Debian's package gprolog-doc is not installed")
	}
	dir := b.TempDir()
	writeFile(b, filepath.Join(dir, "common.pl"), "main :- between(1, 300, _), benchmark(false), fail.\nmain.\n")
	for name, more := range map[string]string{"plain": "", "unused": "unused(X) :- dif(X, a).\n"} {
		writeFile(b, filepath.Join(dir, name+".pl"), strings.ReplaceAll(string(parser), "string(", "question(")+more)
		output(b, program(b, dir, "pl2go", "build", "-dialect", "iso", "-o", name, name+".pl"))
	}
	least := map[string]float64{"plain": 1e9, "unused": 1e9}
	for b.Loop() {
		for range 9 {
			for _, name := range []string{"plain", "unused"} {
				cmd := program(b, dir, filepath.Join(dir, name))
				output(b, cmd)
				least[name] = min(least[name], (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds())
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(least["unused"]/least["plain"], "with/without")
}
