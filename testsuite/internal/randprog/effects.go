package randprog

import (
	"fmt"
	"strconv"
	"strings"
)

// effect returns a goal that does what the optimiser cannot see.
func (g *generator) effect() string {
	switch kind := g.below(12); {
	case kind < 3:
		return g.assignment()
	case kind < 6:
		return g.heldGoal()
	case kind < 9 && g.level > 0 && !g.early:
		return g.change(g.below(g.level))
	case kind < 10:
		return g.oneOf("flag_is(occurs_, check, true)", "flag_is(occurs_, check, true)", "flag_is(occurs_, check, false)", "flag_is(prefer_, rationals, true)")
	case kind < 11:
		return g.fill("box($v)", 0)
	}
	return g.coroutine()
}

func (g *generator) assignment() string { return "poke(" + g.oneOf("0", "1", "1", "a") + ")" }

// apart returns what write makes as a clause of its own, for a predicate of some level.
func (g *generator) apart(level int, write func() string) string {
	outer, vars, calls := g.level, g.vars, g.calls
	defer func() { g.level, g.vars, g.calls = outer, vars, calls }()
	g.level, g.vars, g.calls = level, 2, min(max(calls, 0), 1)
	return write()
}

// heldGoal returns a call of a goal that is kept in a fact, a dynamic rule or a text.
func (g *generator) heldGoal() string {
	goal := g.apart(g.level, func() string { return g.body(0, 1) })
	g.calls--
	name := fmt.Sprint(g.prefix, "held", len(g.held))
	switch g.below(3) {
	case 0:
		g.held = append(g.held, name+"(V0, V1, ("+goal+"))")
		return g.fill("("+name+"($v, $v, "+strings.ToUpper(name)+"), "+strings.ToUpper(name)+")", 0)
	case 1:
		g.held = append(g.held, ":- dynamic "+name+"/2", name+"(V0, V1) :- "+goal)
		return g.fill(name+"($v, $v)", 0)
	}
	return "from_text(" + strconv.Quote("V0-V1-("+goal+")") + g.fill(", $v, $v)", 0)
}

// change returns a goal that loads, asserts or abolishes clauses of a predicate that was compiled.
func (g *generator) change(level int) string {
	indicator := fmt.Sprint(g.name(level), "/", g.arities[level])
	clause := g.apart(level, func() string {
		return g.fill(g.name(level)+"($t, $t"+g.more("$v")+") :- "+g.oneOf("true", "$g", "$g, !"), 0)
	})
	do := func(front, back, argument string) string {
		if g.Hidden {
			return "spelt(" + front + ", " + back + ", [" + argument + "])"
		}
		return "(Change = " + front + back + ", call(Change, " + argument + "))"
	}
	text := "from_text(" + strconv.Quote("_-_-assertz(("+clause+"))") + ", _, _)"
	switch g.below(5) {
	case 0:
		return do("abol", "ish", indicator)
	case 1:
		return "(" + do("abol", "ish", indicator) + ", " + text + ")"
	case 2:
		return "(spelt(dyna, mic, [" + indicator + "]), " + text + ")"
	}
	return "load_text(" + g.name(level) + ", " + strconv.Quote(clause+".") + ")"
}
