package message

import (
	"sync/atomic"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
)

// printed counts the errors and warnings of a machine and its threads.
type printed struct {
	errors, warnings atomic.Int64
	halting          atomic.Bool // what the halt hooks print must not halt again
}

// notePrinted counts a message, and halts if the flag on_error or on_warning says so.
func notePrinted(m *engine.Machine, isError bool) {
	p := engine.Shared[printed](m)
	count, action := &p.warnings, flags.Atom(m, "on_warning")
	if isError {
		count, action = &p.errors, flags.Atom(m, "on_error")
	}
	count.Add(1)
	if action == "halt" && p.halting.CompareAndSwap(false, true) {
		m.Once(engine.AtomSystem, m.Term("halt", engine.Int(1)))
	}
}

// ExitStatus returns the status of a program that ends without giving one: 1,
// with a message, if the flag on_error or on_warning counts what was printed.
func ExitStatus(m *engine.Machine) int {
	p := engine.Shared[printed](m)
	errors, warnings := Printed(m)
	if errors > 0 && flags.Atom(m, "on_error") == "status" || warnings > 0 && flags.Atom(m, "on_warning") == "status" {
		p.halting.Store(true)
		Print(m, m.Atom("warning"), m.Term("halt_status", engine.Int(errors), engine.Int(warnings)))
		return 1
	}
	return 0
}

// Printed returns how many errors and warnings the machine and its threads have printed.
func Printed(m *engine.Machine) (errors, warnings int64) {
	p := engine.Shared[printed](m)
	return p.errors.Load(), p.warnings.Load()
}
