// Package app is the main function of an executable: it connects a machine to
// the process, runs the program, and turns the way it ended into an exit status.
//
// It is exported for generated code. Programs use package prolog.
package app

import (
	"errors"
	"fmt"
	"os"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/saved"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/rt/toplevel"
)

// statusError is the exit status after an uncaught error, or when output was lost.
const statusError = 2

// Program is what the translator makes of a program.
type Program struct {
	// Compiled is the code of the static predicates. If it is nil, they are interpreted.
	Compiled *engine.Compiled
	// Image holds the declarations, the clauses and the goals to run.
	Image string
	// Libraries are the built-ins and Prolog libraries that it can use.
	Libraries []*engine.Library
}

// Main runs p with the process's arguments, and exits.
func Main(p Program) {
	TuneCollector()
	if status, ok := RunSavedState(func() Program { return p }); ok {
		os.Exit(status)
	}
	os.Exit(Run(p, os.Args))
}

// RunSavedState reports whether the executable is a saved state, and if so runs
// that, in place of the image of the program that the executable was made for.
func RunSavedState(linked func() Program) (status int, ok bool) {
	state, err := saved.Attached()
	if err != nil {
		fmt.Fprintln(os.Stderr, "error:", err)
		return statusError, true
	}
	if state == "" {
		return 0, false
	}
	p := linked()
	p.Image = state
	return Run(p, os.Args), true
}

// Run runs the directives and the main goal of p, with the process's standard
// streams and every capability, and returns the exit status: 0 for success, 1
// for failure, 2 for an uncaught error or lost output, or what halt/1 was given.
// argv starts with the program's name. A signal that ends the program ends the process.
func Run(p Program, argv []string) int {
	m := engine.NewMachine(engine.NewProgram(p.Compiled, p.Libraries...))
	useArenas(m)
	m.Grant(engine.Everything)
	termio.Connect(m, os.Stdin, os.Stdout, os.Stderr)
	watchSignals(m)
	status, err := run(m, p, argv)
	interruption, interrupted := errors.AsType[signalError](err)
	if halt, ok := errors.AsType[*engine.Halt](err); ok {
		status = halt.Status
	} else if err != nil && !interrupted {
		status = statusError
		complain(m, describe(m, err))
	}
	if err := m.Close(); err != nil {
		fmt.Fprintln(os.Stderr, "error:", err)
		status = max(status, statusError)
	}
	if interrupted {
		return interruption.endProcess()
	}
	return status
}

func run(m *engine.Machine, p Program, argv []string) (status int, err error) {
	if err := loader.Install(m, p.Image); err != nil {
		return 0, err
	}
	if err := m.Protect(func() { setArguments(m, argv) }); err != nil {
		return 0, err
	}
	if os.Getenv("PL2GO_STRESS") == "1" {
		m.Settings.StressCollector = true
		m.Poke()
	}
	if err := startExtensions(m, p); err != nil {
		return 0, err
	}
	outcome, err := loader.Start(m)
	if err != nil {
		return 0, err
	}
	ran, mainOutcome, err := loader.RunMain(m)
	if err != nil {
		return 0, err
	}
	if ran {
		outcome = mainOutcome
	}
	err = m.Protect(func() {
		if left := !ran && offerTopLevel(m); !left && !loader.NamesMainGoal(m) {
			linger(m)
		}
		if status = int(outcome); status == 0 {
			status = message.ExitStatus(m)
		}
		loader.RunHaltHooks(m)
	})
	return status, err
}

// offerTopLevel leaves alone input that the directives have begun to read, since that is data.
// It reports whether a user at a terminal has left the top level.
func offerTopLevel(m *engine.Machine) bool {
	in := termio.UserInput(m)
	if loader.HasEntryPoint(m) || !in.Terminal && (termio.Handle{Stream: in}).Where().Bytes != 0 {
		return false
	}
	toplevel.Run(m)
	return in.Terminal
}

// lingerer is an [engine.Extension] with work, such as a server, that outlasts the program's goals.
type lingerer interface {
	engine.Extension
	Linger(m *engine.Machine)
}

func linger(m *engine.Machine) {
	for l := range engine.ExtensionsOf[lingerer](m.Program()) {
		l.Linger(m)
	}
}

// starter is an [engine.Extension] that is told when an executable starts.
type starter interface {
	Starting(m *engine.Machine, compiled bool) error
}

func startExtensions(m *engine.Machine, p Program) error {
	for _, library := range p.Libraries {
		for _, extension := range library.Extensions {
			if s, ok := extension.(starter); ok {
				if err := s.Starting(m, p.Compiled != nil); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// setArguments leaves the program's name out of argv, as SWI-Prolog does for a script.
func setArguments(m *engine.Machine, argv []string) {
	atoms := make([]engine.Word, len(argv))
	for i, arg := range argv {
		atoms[i] = m.Atom(arg)
	}
	flags.Set(m, "os_argv", m.List(atoms...))
	flags.Set(m, "argv", m.List(atoms[min(1, len(atoms)):]...))
}

func describe(m *engine.Machine, err error) string {
	if thrown, ok := errors.AsType[*engine.Exception](err); ok {
		return message.Describe(m, thrown)
	}
	return err.Error()
}

// complain writes through the machine's stream, to stay in order with its output.
func complain(m *engine.Machine, text string) {
	_ = m.Protect(func() { termio.Put(m, termio.Streams(m).Stderr, "error: "+text+"\n") }) // there is nowhere else to say it
}
