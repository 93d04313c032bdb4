package readwrite

import (
	"maps"
	"slices"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

func mustPriority(m *machine, t word) int {
	if !m.IsInteger(t) {
		panic(m.Expected("integer", t))
	}
	if !isPriority(t) {
		panic(m.DomainError("operator_priority", t))
	}
	return int(t.Int())
}

func isPriority(t word) bool { return t.IsInt() && uint64(t.Int()) <= frontend.MaxPriority }

func mustOpType(m *machine, t word) frontend.OpType {
	typ, ok := frontend.ParseOpType(m.AtomText(m.MustAtom(t)))
	if !ok {
		panic(m.DomainError("operator_specifier", t))
	}
	return typ
}

// opModule returns the module whose operators are meant when none is named: the
// one that is being loaded, or else user.
func opModule(m *machine, t word) (module, rest word) { return m.Strip(termio.SourceModule(m), t) }

func op(m *machine, a []word) bool {
	module, given := opModule(m, a[2])
	for _, t := range [...]word{a[0], a[1], given} {
		m.MustBound(t)
	}
	priority, typ := mustPriority(m, a[0]), mustOpType(m, a[1])
	items := []word{given}
	if !given.IsAtom() {
		items = m.MustList(given)
	}
	type definition struct {
		ops  *frontend.Ops
		name string
	}
	var definitions []definition
	for _, item := range items {
		owner, name := m.Strip(module, item)
		d := definition{termio.Ops(m, owner), m.AtomText(m.MustAtom(name))}
		if refusal := d.ops.Check(priority, typ, d.name, m.Settings.ISO); refusal != nil {
			panic(m.PermissionError(refusal.Action, "operator", name))
		}
		definitions = append(definitions, d)
	}
	for _, d := range definitions {
		if d.ops.Lookup(d.name) == (frontend.OpSet{}) {
			const entryBytes = 64
			m.Charge(entryBytes + int64(len(d.name)))
		}
		d.ops.Set(priority, typ, d.name)
	}
	return true
}

func currentOp(m *machine, a []word) engine.Code {
	module, name := opModule(m, a[2])
	if !a[0].IsVar() && !isPriority(a[0]) {
		if !m.Settings.ISO {
			mustPriority(m, a[0])
		}
		panic(m.DomainError("operator_priority", a[0]))
	}
	if m.Settings.ISO && !a[1].IsVar() && !a[1].IsAtom() {
		panic(m.DomainError("operator_specifier", a[1]))
	} else if !a[1].IsVar() {
		mustOpType(m, a[1])
	}
	var candidates []frontend.NamedOp
	if ops := termio.Ops(m, module); name.IsVar() {
		candidates = ops.All()
	} else {
		text := m.AtomText(m.MustAtom(name))
		set := ops.Lookup(text)
		candidates = []frontend.NamedOp{{Name: text, Op: set.Prefix}, {Name: text, Op: set.Infix}, {Name: text, Op: set.Postfix}}
	}
	var answers []word
	wanted := m.List(a[0], a[1], name)
	for _, c := range candidates {
		if !c.Defined() {
			continue
		}
		if found := m.List(engine.Int(int64(c.Priority)), m.Atom(c.Type.String()), m.Symbol(c.Name)); m.CanUnify(wanted, found) {
			answers = append(answers, found)
		}
	}
	return m.UnifyEach(wanted, answers)
}

func charConversion(m *machine, a []word) bool {
	from, fromOK := ioarg.Char(m, m.MustBound(a[0]))
	to, toOK := ioarg.Char(m, m.MustBound(a[1]))
	if !fromOK || !toOK {
		panic(m.RepresentationError("character"))
	}
	termio.ConvertChar(m, from, to)
	return true
}

// currentCharConversion enumerates Latin-1, and any other character that is converted.
func currentCharConversion(m *machine, a []word) engine.Code {
	table := termio.CharConversions(m)
	candidates := slices.Collect(maps.Keys(table))
	for c := range rune(256) {
		candidates = append(candidates, c)
	}
	for _, t := range a {
		if c, ok := ioarg.Char(m, t); ok {
			candidates = append(candidates, c)
		} else if !t.IsVar() {
			panic(m.TypeError("character", t))
		}
	}
	slices.Sort(candidates)
	var answers []word
	wanted := m.Pair(a[0], a[1])
	for _, from := range slices.Compact(candidates) {
		to, converted := table[from]
		if !converted {
			to = from
		}
		if found := m.Pair(m.Char(from), m.Char(to)); m.CanUnify(wanted, found) {
			answers = append(answers, found)
		}
	}
	return m.UnifyEach(wanted, answers)
}
