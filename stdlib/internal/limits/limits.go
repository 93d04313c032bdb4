// Package limits has the built-ins that measure and bound time, calls and memory.
package limits

import (
	"runtime"
	"time"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/message"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "statistics(+Key, -Value) is det", Doc: "Value is a measure of the work done or the memory used: cputime, runtime, inferences, stack and others.", Det: statistics},
	{Spec: "garbage_collect is det", Doc: "Collects the terms that are no longer in use.", Control: collect},
	{Spec: "garbage_collect_atoms is det", Doc: "Collects the atoms that are no longer in use.", Control: collectAtoms},
	{Spec: "trim_stacks is det", Doc: "Collects, and gives back the room that the stacks do not need.", Control: collect},
	{Spec: "trim_heap is det", Doc: "The same as trim_stacks/0.", Control: collect},

	{Spec: "call_with_inference_limit(0Goal, +Limit, -Result) is nondet", Doc: "Runs Goal for at most Limit calls an answer; Result is !, true if choices are left, or inference_limit_exceeded.", Control: callWithInferenceLimit},
	{Spec: "$inference_limit_exceeded(-Result) is det", Doc: "Ends the innermost call_with_inference_limit/3, or passes the exception on.", Control: inferenceLimitExceeded},
	{Spec: "call_with_depth_limit(0Goal, +Limit, -Result) is nondet", Doc: "Runs Goal, failing calls deeper than Limit; Result is the deepest level reached, or at last depth_limit_exceeded.", Control: callWithDepthLimit},
	{Spec: "$call_at_depth(+Search, +Depth, 0Goal) is nondet", Doc: "Goes on with a depth-limited search inside a meta-predicate.", Control: callAtDepth},

	{Spec: "catch_with_backtrace(0Goal, ?Catcher, 0Recovery) is nondet", Doc: "As catch/3; once library(prolog_stack) is loaded, the context of an error has its callers.", Control: catchWithBacktrace},
	{Spec: "sig_atomic(0Goal) is semidet", Doc: "Runs Goal once, while alarms and signals wait.", Det: signalAtomic},
	{Spec: "undo(0Goal) is det", Doc: "Has a copy of Goal run when backtracking passes this point.", Control: undo},
	{Spec: "$alarm(0Goal, +Remove, -Id) is det", Doc: "Makes an alarm that is not yet scheduled.", Det: newAlarm},
	{Spec: "$schedule_alarm(+Id, +Stamp) is det", Doc: "Has an alarm ring at a time, or never if Stamp is none.", Det: scheduleAlarm},
	{Spec: "$remove_alarm(+Id) is det", Doc: "Forgets an alarm.", Det: removeAlarm},
	{Spec: "$alarms(-Alarms) is det", Doc: "Lists this thread's alarms as alarm(Stamp, Goal, Id, Status).", Det: listAlarms},
}

func collect(m *machine, _ []word) engine.Code {
	m.RequestCollection()
	return m.Bounce(engine.Proceed)
}

func collectAtoms(m *machine, _ []word) engine.Code {
	m.RequestAtomCollection()
	return m.Bounce(engine.Proceed)
}

var started = time.Now()

// laps holds the last readings of the keys that also report the time since then.
type laps struct{ runtime, walltime, realTime int64 }

func lap(last *int64, now int64) []int64 {
	since := now - *last
	*last = now
	return []int64{now, since}
}

func statistics(m *machine, a []word) bool {
	key := m.AtomText(m.MustAtom(a[0]))
	switch key {
	case "cputime", "process_cputime":
		return m.Unify(a[1], m.NewFloat(arith.CPUTime().Seconds()))
	case "gctime":
		return m.Unify(a[1], m.NewFloat(m.Usage().CollectionTime.Seconds()))
	case "shift_time", "cgc_time":
		return m.Unify(a[1], m.NewFloat(0))
	case "agc_time":
		return m.Unify(a[1], m.NewFloat(m.AtomSweeps().Time.Seconds()))
	case "epoch", "process_epoch":
		return m.Unify(a[1], m.NewFloat(float64(started.UnixMicro())/1e6))
	}
	if value, ok := counter(m, key); ok {
		return m.Unify(a[1], m.NewInt(value))
	}
	var values []word
	for _, value := range counters(m, key) {
		values = append(values, m.NewInt(value))
	}
	if values == nil {
		panic(m.DomainError("statistics_key", a[0]))
	}
	// A shorter list takes the first values, as in statistics(walltime, []), which starts an interval.
	rest := a[1]
	for ; rest.IsCons() && len(values) > 0; rest, values = m.Arg(rest, 2), values[1:] {
		if !m.Unify(m.Arg(rest, 1), values[0]) {
			return false
		}
	}
	return rest == engine.Nil || m.Unify(rest, m.List(values...))
}

// cpuClock spares a system call when the last was too recent for a count of milliseconds to show.
type cpuClock struct {
	asked time.Duration // since started
	used  int64
}

func (c *cpuClock) milliseconds() int64 {
	if now := time.Since(started); c.asked == 0 || now-c.asked > time.Millisecond/4 {
		c.asked, c.used = now, arith.CPUTime().Milliseconds()
	}
	return c.used
}

func counter(m *machine, key string) (int64, bool) {
	switch used := m.Usage(); key {
	case "inferences", "self_inferences":
		return m.Inferences(), true
	case "stack":
		return used.Heap + used.Stack + used.Trail, true
	case "global":
		return 8 * int64(cap(m.Heap)), true
	case "local":
		return 8 * int64(cap(m.Stack)), true
	case "globalused":
		return used.Heap, true
	case "localused":
		return used.Stack, true
	case "trail", "trailused":
		return used.Trail, true
	case "heap", "heapused", "program_space":
		return used.Charged, true
	case "stack_limit", "globallimit", "locallimit", "traillimit", "heaplimit":
		return m.Settings.MemoryLimit, true
	case "collections":
		return used.Collections, true
	case "collected":
		return used.Freed, true
	case "agc":
		return m.AtomSweeps().Runs, true
	case "agc_gained":
		return m.AtomSweeps().Atoms, true
	case "threads":
		running, _ := m.Threads()
		return running, true
	case "threads_created":
		_, made := m.Threads()
		return made, true
	case "errors":
		errors, _ := message.Printed(m)
		return errors, true
	case "warnings":
		_, warnings := message.Printed(m)
		return warnings, true
	case "atoms":
		return int64(len(m.Atoms())), true
	case "modules":
		return int64(len(m.Modules())), true
	case "predicates", "functors":
		total := 0
		for _, module := range m.Modules() {
			total += len(m.Preds(module))
		}
		return int64(total), true
	case "global_shifts", "local_shifts", "trail_shifts", "codes", "cgc", "cgc_gained":
		return 0, true // there are no stack shifts, virtual instructions or collections of clauses to count
	}
	return 0, false
}

func counters(m *machine, key string) []int64 {
	used, last := m.Usage(), engine.Local[laps](m)
	free := max(m.Settings.MemoryLimit-used.Total(), 0)
	switch key {
	case "runtime":
		return lap(&last.runtime, engine.Local[cpuClock](m).milliseconds())
	case "walltime":
		return lap(&last.walltime, time.Since(started).Milliseconds())
	case "real_time":
		return lap(&last.realTime, time.Now().Unix())
	case "system_time":
		return []int64{0, 0} // it is part of runtime
	case "memory", "core":
		var process runtime.MemStats
		runtime.ReadMemStats(&process)
		return []int64{int64(process.Sys - process.HeapReleased), free}
	case "program":
		return []int64{used.Charged, 0}
	case "global_stack":
		return []int64{used.Heap, free}
	case "local_stack":
		return []int64{used.Stack, free}
	case "stacks":
		return []int64{used.Heap, used.Stack}
	case "stack_shifts":
		return []int64{0, 0, 0}
	case "atom_garbage_collection":
		swept := m.AtomSweeps()
		return []int64{swept.Runs, swept.Bytes, swept.Time.Milliseconds()}
	case "garbage_collection":
		return []int64{used.Collections, used.Freed, used.CollectionTime.Milliseconds(), free}
	}
	return nil
}
