package randprog

import (
	"fmt"
	"strings"
)

// grammar returns the clauses of a grammar, and goals that parse with it. It provokes the
// lookahead: empty rules, a lexicon, and cuts, output and errors before and after the first token.
func (g *generator) grammar() (clauses, goals []string) {
	for range 2 + g.below(10) {
		g.vars = 2
		clauses = append(clauses, fmt.Sprintf("%sword(%s, %s)", g.prefix, g.token(), g.term(1)))
	}
	for g.level = range 4 {
		for range 1 + g.below(4) {
			g.vars, g.calls = 2, 2
			items := []string{g.item(1)}
			for range g.below(3) {
				items = append(items, g.item(1))
			}
			clauses = append(clauses, fmt.Sprintf("%s(%s)%s --> %s", g.rule(g.level), g.fill(g.oneOf("V0", "V0", "$t"), 0),
				g.oneOf("", "", "", "", "", ", [b]"), strings.Join(items, ", ")))
		}
	}
	for range 16 {
		g.vars = 2
		input := g.oneOf("[]", "V0", "a", "["+g.token()+"]", "["+g.token()+"|V1]")
		if g.below(3) > 0 {
			input = "[" + g.token() + ", " + g.token() + ", " + g.token() + "]"
		}
		goal := fmt.Sprintf("%s(%s, %s, V2)", g.rule(1+g.below(3)), g.oneOf("_", "_", "V0", g.token()), input)
		if g.Coroutines && g.below(4) == 0 {
			goal = "(" + g.coroutine() + ", " + goal + ")"
		}
		goals = append(goals, goal)
	}
	return clauses, goals
}

func (g *generator) rule(level int) string { return fmt.Sprint(g.prefix, "r", level) }

func (g *generator) token() string {
	return g.fill(g.oneOf("a", "a", "b", "b", "c", "1", "2.5", "k(a)", "k(b)", "k($v)", "g(a, $v)", "g($v, k(b))", "[a]", "$v"), 0)
}

// item returns a part of a rule's body, which calls only the rules before it.
func (g *generator) item(depth int) string {
	switch kind := g.below(16); {
	case kind < 6 && g.level > 0 && g.calls > 0:
		g.calls--
		return g.rule(g.below(g.level)) + "(" + g.fill(g.oneOf("$v", "$n", "$n", g.token()), 0) + ")"
	case kind < 10:
		return "[" + g.token() + "]"
	case kind < 12:
		return g.fill("[V1], {"+g.oneOf(g.prefix+"word(V1, $v)", g.prefix+"word(V1, $v)", "V1 == a", "atom(V1)", "V1 > 0", `V1 \= a`)+"}", 0)
	case kind < 14 && depth > 0:
		return "(" + g.item(0) + g.oneOf(" ; ", " -> [] ; ", " *-> [] ; ", ", ! ; ") + g.item(0) + ")"
	}
	return g.fill(g.oneOf("[]", "[]", "!", "{write(w)}", "{throw(ball($v))}", "{var($v)}", "{$v = $t}", `\+ [a]`, "{fail}"), 0)
}
