// Package debugger is the port tracer, and the predicates that look at frames
// and choice points. It observes the machine only in debug mode, in which
// compiled predicates run from their clauses; until then it costs nothing.
package debugger

import (
	"embed"

	"github.com/pl2go/pl2go/rt/engine"
)

type (
	word    = engine.Word
	machine = engine.Machine
)

//go:embed *.pl
var sources embed.FS

// Library is what a program links to be debugged.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/debugger",
	BuiltIn:  true,
	Sources:  sources,
	Builtins: [][]engine.Builtin{builtins},
}

var builtins = []engine.Builtin{
	{Spec: "trace is det", Doc: "Starts the tracer, and debug mode.", Effects: engine.Traces, Control: switchTo(startTracing)},
	{Spec: "gtrace is det", Doc: "The same as trace/0, since the tracer has no window.", Effects: engine.Traces, Control: switchTo(startTracing)},
	{Spec: "gdebug is det", Doc: "The same as debug/0.", Control: switchTo(func(d *debugger) { d.debugging = true })},
	{Spec: "gspy(:Predicates) is det", Doc: "The same as spy/1.", Control: spy},
	{Spec: "guitracer is det", Doc: "Does nothing, since the tracer has no window.", Det: func(*machine, []word) bool { return true }},
	{Spec: "noguitracer is det", Doc: "Does nothing, since the tracer has no window.", Det: func(*machine, []word) bool { return true }},
	{Spec: "notrace is det", Doc: "Stops the tracer, and stays in debug mode.", Control: switchTo(func(d *debugger) { d.tracing = false })},
	{Spec: "debug is det", Doc: "Starts debug mode, in which spy points and trace points take effect.", Control: switchTo(func(d *debugger) { d.debugging = true })},
	{Spec: "nodebug is det", Doc: "Stops the tracer and debug mode, so that compiled code runs again.", Control: switchTo(func(d *debugger) { d.debugging, d.tracing = false, false })},
	{Spec: "tracing is semidet", Doc: "The tracer is on.", Det: func(m *machine, _ []word) bool { return of(m).tracing }},
	{Spec: "notrace(0Goal) is semidet", Doc: "Runs Goal once, unseen by the debugger.", Det: withoutTracing},
	{Spec: "debugging is det", Doc: "Lists the debug mode, the spy points and the trace points.", Det: listPoints},
	{Spec: "spy(:Predicates) is det", Doc: "Starts debug mode, and the tracer whenever one of Predicates is called.", Control: spy},
	{Spec: "nospy(:Predicates) is det", Doc: "Removes spy points.", Det: noSpy},
	{Spec: "nospyall is det", Doc: "Removes every spy point.", Det: noSpyAll},
	{Spec: "trace(:Predicates) is det", Doc: "The same as trace(Predicates, +all).", Control: tracePoints},
	{Spec: "trace(:Predicates, +Ports) is det", Doc: "Starts debug mode, and prints these ports of Predicates without stopping.", Control: tracePoints},
	{Spec: "$trace_points(-Points) is det", Doc: "Points has Module:Name/Arity-Ports for each trace point.", Det: listTracePoints},
	{Spec: "leash(+Ports) is semidet", Doc: "Sets with +Port, clears with -Port or tests with ?Port the ports at which the tracer asks what to do.", Det: func(m *machine, a []word) bool {
		return changePorts(m, &of(m).leashed, a[0])
	}},
	{Spec: "visible(+Ports) is semidet", Doc: "As leash/1, for the ports that the tracer shows.", Det: func(m *machine, a []word) bool {
		return changePorts(m, &of(m).visible, a[0])
	}},
	{Spec: "prolog_skip_level(-Old, +New) is det", Doc: "Sets the level beyond which the tracer shows nothing: an integer or very_deep.", Det: skipLevel},

	{Spec: "prolog_current_frame(-Frame) is det", Doc: "Frame refers to the call of the clause that asks.", Control: currentFrame},
	{Spec: "prolog_frame_attribute(+Frame, +Key, ?Value) is semidet", Doc: "Frame has Value for Key, such as goal, level, parent, clause or predicate_indicator.", Control: frameAttribute},
	{Spec: "prolog_current_choice(-Choice) is det", Doc: "Choice refers to the newest choice point.", Control: currentChoice},
	{Spec: "prolog_choice_attribute(+Choice, +Key, -Value) is semidet", Doc: "Choice has Value for Key: parent, frame or type.", Control: choiceAttribute},
	{Spec: "prolog_cut_to(+Choice) is det", Doc: "Removes the choice points that are newer than Choice.", Control: cutTo},
}
