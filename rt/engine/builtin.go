package engine

import (
	"io/fs"
	"iter"
	"math/bits"
	"path"
	"strings"
)

// MaxBuiltinArity is the most arguments that a built-in can have.
const MaxBuiltinArity = 16

// Builtin is a predicate written in Go. It has either Det or Control. Both get
// their arguments dereferenced, in the registers, and raise errors by panicking.
type Builtin struct {
	// Spec is the mode line, which also gives the name and arity, as in
	// "atom_length(+Atom, ?Length) is det". The name is never quoted. An argument
	// that starts with a digit, ":", "^" or "//" is a goal or depends on the
	// module; it is passed as it is, and [Machine.Caller] is its module.
	Spec string
	// Doc is one sentence for the reference.
	Doc string
	// Det succeeds at most once. It must not push frames or choice points, but may run queries.
	Det func(m *Machine, a []Word) bool
	// Control may do anything that a [Step] may. A built-in that can replace a
	// predicate's definition is one too, which keeps it out of plain functions.
	Control func(m *Machine, a []Word) Code
	// DetWhen lists, between spaces, the calls in which Control gives at most one
	// answer and runs no goal, so that plain functions may make them. A pattern has
	// for each argument '+' if it is bound, 'l' if it is a proper list, or '?'.
	DetWhen string
	// Effects is what it may do beside binding variables and reaching outside the machine.
	Effects Effects
	// Needs is what the machine must have been granted for a call to be allowed.
	Needs Capability
	// ISO marks the built-ins of the standard, which no program may redefine.
	ISO bool
	// Home is the module that predicate_property/2 says it is imported from, where programs know another than system.
	Home string
	// Foreign is the import path of the Go package whose function it calls, if a program bound it to one.
	Foreign string
}

// Signature returns the name in the mode line, and the first character of each argument.
func (b *Builtin) Signature() (name, modes string) {
	head := b.Spec
	if end := strings.LastIndex(head, " is "); end > 0 {
		head = head[:end]
	}
	open := strings.IndexByte(head, '(')
	if open < 0 {
		return head, ""
	}
	firsts := make([]byte, 0, MaxBuiltinArity)
	depth, atStart := 0, true
	for _, c := range []byte(head[open+1:]) {
		if atStart && c != ' ' {
			firsts, atStart = append(firsts, c), false
		}
		switch c {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		case ',':
			atStart = depth == 0
		}
	}
	return head[:open], string(firsts)
}

// Library is a set of built-ins and Prolog sources that a program can link.
type Library struct {
	// Package is the import path of the Go package that exports it as Library.
	Package string
	// Module is where its built-ins are defined: system if empty.
	Module string
	// Builtins are its predicates in Go, a table for each topic.
	Builtins [][]Builtin
	// Sources holds its Prolog files: library(dcg/basics) is "dcg/basics.pl".
	Sources fs.FS
	// BuiltIn says that programs take its predicates for granted, so that one which can run goals that it does not name links it.
	BuiltIn bool
	// Requires lists the libraries that it cannot work without.
	Requires []*Library
	// Hooks are its ways into the engine.
	Hooks Hooks
	// Extensions are what else it offers, such as a dialect.
	Extensions []Extension
}

// Name is what -link calls the library.
func (l *Library) Name() string { return path.Base(l.Package) }

// LibraryFolder returns the folder "library" of a package's embedded files, for [Library.Sources].
func LibraryFolder(embedded fs.FS) fs.FS {
	folder, _ := fs.Sub(embedded, "library") // fails only for an invalid name
	return folder
}

// Extension is a part of a [Library] that the engine carries for another
// package, which knows it by its type.
type Extension interface {
	// ExtensionName is the name by which programs ask for it.
	ExtensionName() string
}

// ExtensionsOf yields the extensions of a program's libraries that have a type.
func ExtensionsOf[T Extension](p *Program) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, library := range p.Libraries() {
			for _, extension := range library.Extensions {
				if typed, ok := extension.(T); ok && !yield(typed) {
					return
				}
			}
		}
	}
}

// Hooks connect the engine to what is built on it. Of several, the last library's wins.
type Hooks struct {
	// Autoload tries to make an unknown predicate resolve.
	Autoload func(m *Machine, p *Pred)
	// Unknown runs in place of a call of an unknown predicate, with the arguments in the registers.
	Unknown func(m *Machine, p *Pred) Code
	// Excuse reports whether the program goes on instead of getting a determinism error.
	Excuse func(m *Machine, ball Word) bool
}

// Capability is a set of ways to reach outside the machine.
type Capability uint8

// What a machine can be granted.
const (
	ReadFiles   Capability = 1 << iota // open, consult, list and examine the host's files
	WriteFiles                         // create, change and delete them
	Commands                           // run other programs
	Environment                        // read and change the environment and the working directory
	Process                            // end the process and handle its signals
	Threads                            // start threads
	Network                            // use sockets, and look up hosts

	// Everything is what an executable has.
	Everything Capability = 1<<iota - 1
)

var capabilityNames = [...]string{"read_files", "write_files", "commands", "environment", "process", "threads", "network"}

// Grant replaces what the machine and its threads may do.
func (m *Machine) Grant(granted Capability) { m.world.grants = granted }

// Granted reports whether the machine has all of needs.
func (m *Machine) Granted(needs Capability) bool { return needs&^m.world.grants == 0 }

// Require raises permission_error(use, capability, Name) unless the machine has
// all of needs. It is the one guard: the engine calls it for [Builtin.Needs],
// and code whose needs depend on its arguments calls it itself.
func (m *Machine) Require(needs Capability) {
	for i, name := range capabilityNames {
		if !m.Granted(needs & (1 << i)) {
			m.refused |= 1 << i
			panic(m.PermissionError("use", "capability", m.Atom(name)))
		}
	}
}

// TakeRefused returns the capabilities that the machine has been refused since the last call.
func (m *Machine) TakeRefused() Capability {
	refused := m.refused
	m.refused = 0
	return refused
}

// String returns the name of the first capability in the set.
func (c Capability) String() string {
	if c == 0 {
		return "none"
	}
	return capabilityNames[bits.TrailingZeros8(uint8(c))]
}

// RunDet calls a deterministic built-in from a module, on the first arity registers.
func (m *Machine) RunDet(b *Builtin, module Word, arity int) bool {
	ok := b.Det(m, m.enterBuiltin(b, module, arity))
	m.running = nil
	m.noteGrowth()
	return ok
}

func (m *Machine) enterBuiltin(b *Builtin, module Word, arity int) []Word {
	m.running, m.context = b, module
	if b.Needs != 0 {
		m.Require(b.Needs)
	}
	a := m.A[:arity]
	for i, w := range a {
		a[i] = m.Deref(w)
	}
	return a
}
