package debugger

import (
	"slices"
	"strings"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/message"
	"github.com/pl2go/pl2go/rt/termio"
)

// pointTable is the spy points and trace points, which threads share.
type pointTable struct {
	mu    sync.Mutex
	ports map[*engine.Pred]port
	preds []*engine.Pred // in the order in which they were first set
}

func (t *pointTable) at(p *engine.Pred) port {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.ports[p]
}

func (t *pointTable) set(p *engine.Pred, ports port) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.ports == nil {
		t.ports = map[*engine.Pred]port{}
	}
	if _, known := t.ports[p]; !known {
		t.preds = append(t.preds, p)
	}
	t.ports[p] = ports
}

// with lists the predicates that have one of the ports set.
func (t *pointTable) with(ports port) []*engine.Pred {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(t.preds), func(p *engine.Pred) bool { return t.ports[p]&ports == 0 })
}

func say(m *machine, format string, args ...word) {
	of(m).unseen(m, func() {
		message.Print(m, m.Atom("informational"), m.Term("format", m.Atom(format), m.List(args...)))
	})
}

// predicates returns those that Name, Name/Arity, Name//Arity or a list of them
// stand for: what the module sees, or if it sees none, those of any module.
func predicates(m *machine, module, spec word) (found []*engine.Pred) {
	module, spec = m.Strip(module, spec)
	items := []word{spec}
	if spec == engine.Nil || spec.IsCons() {
		items = m.MustList(spec)
	}
	for _, item := range items {
		module, name := m.Strip(module, item)
		arity := -1
		if grammar := m.Is(name, engine.Functor(engine.AtomIntDiv, 2)); grammar || m.Is(name, engine.FunctorSlash) {
			if given := m.Arg(name, 2); !given.IsVar() {
				if arity = int(min(max(m.MustInt(given), 0), engine.MaxRegisters)); grammar {
					arity += 2
				}
			}
			module, name = m.Strip(module, m.Arg(name, 1))
		}
		matches := named(m, module, m.MustAtomAs("predicate_indicator", name), arity)
		if len(matches) == 0 {
			panic(m.ExistenceError("procedure", item))
		}
		found = append(found, matches...)
	}
	return found
}

func named(m *machine, module, name word, arity int) (found []*engine.Pred) {
	if arity >= 0 {
		if target, def := m.ResolveOrLoad(m.Pred(module, engine.Functor(name, arity))); def != nil {
			return []*engine.Pred{target}
		}
	}
	for _, modules := range [][]*engine.Module{{m.Module(module)}, m.Modules()} {
		for _, each := range modules {
			for _, p := range m.Preds(each) {
				if p.Functor.Name() != name || arity >= 0 && p.Functor.Arity() != arity {
					continue
				}
				if target, def := m.Resolve(p); def != nil && !slices.Contains(found, target) {
					found = append(found, target)
				}
			}
		}
		if len(found) > 0 {
			break
		}
	}
	return found
}

func setSpyPoint(m *machine, p *engine.Pred, on bool) {
	table := engine.Shared[pointTable](m)
	if ports := table.at(p); on {
		table.set(p, ports|spyPoint)
		say(m, "Spy point on ~q", m.Indicator(p))
	} else if ports&spyPoint != 0 {
		table.set(p, ports&^spyPoint)
		say(m, "Spy point removed from ~q", m.Indicator(p))
	}
}

func controlHook(m *machine, request word) (taken bool) {
	of(m).unseen(m, func() { taken = hook(m, "prolog", "debug_control_hook", request) })
	return taken
}

func startDebugging(m *machine) engine.Code {
	d := of(m)
	d.debugging = true
	d.apply(m)
	return engine.Proceed
}

func spy(m *machine, a []word) engine.Code {
	if module, spec := m.Caller(), a[0]; !controlHook(m, m.Term("spy", spec)) {
		for _, p := range predicates(m, module, spec) {
			setSpyPoint(m, p, true)
		}
		return startDebugging(m)
	}
	return engine.Proceed
}

func noSpy(m *machine, a []word) bool {
	if module, spec := m.Caller(), a[0]; !controlHook(m, m.Term("nospy", spec)) {
		for _, p := range predicates(m, module, spec) {
			setSpyPoint(m, p, false)
		}
	}
	return true
}

func noSpyAll(m *machine, _ []word) bool {
	if p := m.PredNamed("prolog", "debug_control_hook", 1); p.Definition() != nil {
		each := m.Term("forall", m.Compound(p.Functor.Name(), m.Atom("nospyall")), engine.AtomTrue)
		of(m).unseen(m, func() { tryGoal(m, p.Module.Name, each) })
	}
	for _, p := range engine.Shared[pointTable](m).with(spyPoint) {
		setSpyPoint(m, p, false)
	}
	return true
}

// tracedPorts are those that a trace point can have.
const tracedPorts = callPort | exitPort | failPort | redoPort

func tracePoints(m *machine, a []word) engine.Code {
	change := m.Compound(engine.AtomPlus, m.Atom("all"))
	if len(a) == 2 {
		change = a[1]
	}
	table := engine.Shared[pointTable](m)
	for _, p := range predicates(m, m.Caller(), a[0]) {
		old := table.at(p)
		ports := old
		changePorts(m, &ports, change)
		table.set(p, ports&tracedPorts|old&spyPoint)
		say(m, "~q: ~w", m.Indicator(p), m.Atom(portList(ports&tracedPorts)))
	}
	return startDebugging(m)
}

func listTracePoints(m *machine, a []word) bool {
	table := engine.Shared[pointTable](m)
	var points []word
	for _, p := range table.with(tracedPorts) {
		var ports []word
		for _, name := range portNamesOf(table.at(p) & tracedPorts) {
			ports = append(ports, m.Atom(name))
		}
		indicator := m.Term("/", p.Functor.Name(), engine.Int(int64(p.Functor.Arity())))
		points = append(points, m.Pair(m.Term(":", p.Module.Name, indicator), m.List(ports...)))
	}
	return m.Unify(a[0], m.List(points...))
}

func portList(ports port) string { return "[" + strings.Join(portNamesOf(ports), ",") + "]" }

func portNamesOf(ports port) (names []string) {
	for p := callPort; p <= exceptionPort; p <<= 1 {
		if ports&p != 0 {
			names = append(names, strings.ToLower(p.String()))
		}
	}
	return names
}

func listPoints(m *machine, _ []word) bool {
	if controlHook(m, m.Atom("debugging")) {
		return true
	}
	table, text := engine.Shared[pointTable](m), "% Debug mode is off\n"
	if of(m).debugging {
		text = "% Debug mode is on\n"
	}
	for _, p := range table.with(spyPoint) {
		text += "% Spy point on " + termio.Quoted(m, m.Indicator(p)) + "\n"
	}
	for _, p := range table.with(tracedPorts) {
		text += "% Trace point on " + termio.Quoted(m, m.Indicator(p)) + ": " + portList(table.at(p)&tracedPorts) + "\n"
	}
	termio.Put(m, termio.Output(m), text)
	return true
}
