package prolog

import (
	"fmt"
	"io"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/glue"
)

// Option is a setting of a new machine. Options never change, and may be reused
// and shared. Of two that set the same thing, the later wins.
type Option struct{ apply func(*settings) }

type settings struct {
	glue.Setup
	program        *Program
	stdin          io.Reader
	stdout, stderr io.Writer
	args           []string
	inferences     int64
	memory         int64
	predicates     []*goPredicate
	err            error
}

// From starts the machine from a frozen one, in place of an empty program or the generated package's.
func From(program *Program) Option {
	return Option{func(s *settings) {
		if s.program = program; program == nil {
			s.err = fmt.Errorf("prolog: From needs a program, not nil")
		}
	}}
}

// Dialect makes an empty machine behave as "swi", the default, or as "iso". Any
// other dialect needs its library linked with [Use]. A generated package has the
// dialect that it was translated in.
func Dialect(name string) Option { return Option{func(s *settings) { s.Dialect = name }} }

// Library is an optional part of pl2go, such as a constraint solver. Each is the
// variable Library of a package under stdlib. Its fields are not part of this API.
type Library = engine.Library

// Use links optional libraries, for goals and consulted code to load. A
// generated package links those that its own program uses.
func Use(libraries ...*Library) Option {
	return Option{func(s *settings) { s.Libraries = append(s.Libraries, libraries...) }}
}

// Stdin is where user_input reads from. By default it is empty.
func Stdin(r io.Reader) Option { return Option{func(s *settings) { s.stdin = r }} }

// Stdout is where user_output writes to, by the end of each answer. By default it is discarded.
func Stdout(w io.Writer) Option { return Option{func(s *settings) { s.stdout = w }} }

// Stderr is where user_error, and so every warning, writes to. By default it is discarded.
func Stderr(w io.Writer) Option { return Option{func(s *settings) { s.stderr = w }} }

// Args sets the flag argv.
func Args(args ...string) Option { return Option{func(s *settings) { s.args = args }} }

// MaxInferences bounds each call, with all its answers, to about n calls of
// predicates and steps of long built-ins. Passing it is a [LimitError].
// By default, and for 0, there is no bound.
func MaxInferences(n int64) Option { return limit(n, func(s *settings) { s.inferences = n }) }

// MaxMemory bounds the machine's stacks, atoms and asserted clauses together, in
// bytes. What it shares with other machines is free. Passing it is a
// [LimitError]. The default, and 0, is 1 GiB; the most that takes effect is 4 GB.
func MaxMemory(bytes int64) Option { return limit(bytes, func(s *settings) { s.memory = bytes }) }

func limit(n int64, set func(*settings)) Option {
	if n < 0 {
		return Option{func(s *settings) { s.err = fmt.Errorf("prolog: a limit cannot be %d", n) }}
	}
	return Option{set}
}

// Capability is a way to reach outside a machine. Using one that was not allowed
// throws error(permission_error(use, capability, Name), _).
type Capability uint32

// The capabilities.
const (
	ReadFiles   = Capability(engine.ReadFiles)   // open, consult, list and examine the host's files
	WriteFiles  = Capability(engine.WriteFiles)  // create, change and delete them
	Commands    = Capability(engine.Commands)    // run other programs
	Environment = Capability(engine.Environment) // read and change the environment and the working directory
	Process     = Capability(engine.Process)     // end the process with halt/1, handle its signals, raise the memory limit
	Threads     = Capability(engine.Threads)     // start threads
	Network     = Capability(engine.Network)     // use sockets, as a client or a server, and look up hosts
)

// Allow adds to what the machine may do.
func Allow(capabilities ...Capability) Option {
	return Option{func(s *settings) {
		for _, c := range capabilities {
			s.Grants |= engine.Capability(c)
		}
	}}
}

// Func gives the machine a predicate written in Go, as [Machine.Define] does.
// Machines that share the option call fn concurrently.
func Func(indicator string, fn any) Option {
	p, err := newGoPredicate(indicator, fn)
	return Option{func(s *settings) {
		if err != nil {
			s.err = err
		}
		s.predicates = append(s.predicates, p)
	}}
}
