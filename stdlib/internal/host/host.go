// Package host has the built-ins for the environment, other processes, waiting and signals.
package host

import (
	"os"
	"slices"
	"strings"
	"time"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/locales"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "getenv(+Name, -Value) is semidet", Doc: "The environment variable Name is set to the atom Value.", Needs: engine.Environment, Det: func(m *machine, a []word) bool {
		value, ok := os.LookupEnv(ioarg.MustText(m, a[0]))
		return ok && m.Unify(a[1], m.Atom(value))
	}},
	{Spec: "setenv(+Name, +Value) is det", Doc: "Sets an environment variable of the process.", Needs: engine.Environment, Det: func(m *machine, a []word) bool {
		if os.Setenv(ioarg.MustText(m, a[0]), ioarg.MustText(m, a[1])) != nil {
			panic(m.DomainError("variable_name", a[0]))
		}
		return true
	}},
	{Spec: "unsetenv(+Name) is det", Doc: "Removes an environment variable of the process.", Needs: engine.Environment, Det: func(m *machine, a []word) bool {
		return os.Unsetenv(ioarg.MustText(m, a[0])) == nil
	}},
	{Spec: "$environ(-Variables) is det", Doc: "Lists the environment as Name = Value.", Needs: engine.Environment, Det: environ},
	{Spec: "setlocale(+Category, -Old, ?New) is det", Doc: "Old is 'C', the only locale; New may also be '', 'POSIX' or 'C.UTF-8'.", Det: setLocale},
	{Spec: "sleep(+Seconds) is det", Doc: "Waits, while still handling signals and alarms.", Det: func(m *machine, a []word) bool {
		if patience := seconds(m, a[0]); !m.Settings.Timeless {
			await(m, nil, patience)
		}
		return true
	}},

	{Spec: "shell is semidet", Doc: "Runs an interactive shell.", Needs: engine.Commands, Det: func(m *machine, _ []word) bool { return runShell(m) == 0 }},
	{Spec: "shell(+Command) is semidet", Doc: "Runs Command in the system's shell, and succeeds if its status is 0.", Needs: engine.Commands, Det: func(m *machine, a []word) bool {
		return runShell(m, ioarg.MustText(m, a[0])) == 0
	}},
	{Spec: "shell(+Command, -Status) is det", Doc: "Runs Command in the system's shell, which ends with Status.", Needs: engine.Commands, Det: func(m *machine, a []word) bool {
		return m.Unify(a[1], engine.Int(int64(runShell(m, ioarg.MustText(m, a[0])))))
	}},
	{Spec: "$executable_in_path(+Name, -File) is semidet", Doc: "The command Name runs File.", Needs: engine.Commands, Det: lookPath},
	{Spec: "$process_create(+File, +Arguments, +Options) is semidet", Doc: "Starts a process, and waits for it unless the options give a PID or a pipe.", Needs: engine.Commands, Det: processCreate},
	{Spec: "$process_wait(+PID, +Seconds, -Status) is det", Doc: "Waits for a process that this machine started.", Needs: engine.Commands, Det: processWait},
	{Spec: "$process_kill(+PID, +Signal) is det", Doc: "Sends a signal to a process.", Needs: engine.Commands, Det: processKill},
	{Spec: "$process_group_kill(+PID, +Signal) is det", Doc: "Sends a signal to the group that a process leads.", Needs: engine.Commands, Det: processGroupKill},

	{Spec: "on_signal(+Signal, -Old, :New) is det", Doc: "The handler of Signal was Old and becomes New: default, ignore, throw, or the name of a predicate of arity 1.", Effects: engine.CallsAnything, Needs: engine.Process, Det: onSignal},
	{Spec: "current_signal(?Name, ?Number, ?Handler) is nondet", Doc: "The signal with this Name and Number has Handler.", Control: currentSignal},
}

func environ(m *machine, a []word) bool {
	var variables []word
	for _, entry := range os.Environ() {
		name, value, _ := strings.Cut(entry, "=")
		variables = append(variables, m.Struct(engine.FunctorEqual, m.Atom(name), m.Atom(value)))
	}
	return m.Unify(a[0], m.List(variables...))
}

func setLocale(m *machine, a []word) bool {
	if !slices.Contains(strings.Fields("all collate ctype messages monetary numeric time"), m.AtomText(m.MustAtom(a[0]))) {
		panic(m.DomainError("category", a[0]))
	}
	if !a[2].IsVar() && !locales.IsPlainName(ioarg.MustText(m, a[2])) {
		panic(m.ExistenceError("locale", a[2]))
	}
	return m.Unify(a[1], m.Char('C'))
}

// forever is about thirty years.
const forever = 1e9 * time.Second

func seconds(m *machine, t word) time.Duration {
	if !m.IsNumber(t) {
		panic(m.Expected("float", t))
	}
	if wait := arith.Float(m, t); wait > 0 {
		return time.Duration(min(wait, forever.Seconds()) * float64(time.Second))
	}
	return 0
}

// await reports whether done is closed within the time. Signals and cancellation may raise an error first.
func await(m *machine, done <-chan struct{}, patience time.Duration) bool {
	timer := time.NewTimer(patience)
	defer timer.Stop()
	for expired := false; ; m.Poll() {
		select {
		case <-done:
			return true
		default:
			if expired {
				return false
			}
		}
		m.Rest(func() {
			select {
			case <-done:
			case <-timer.C:
				expired = true
			case <-m.Signalled():
			case <-m.Context().Done():
			}
		})
	}
}
