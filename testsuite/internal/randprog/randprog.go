// Package randprog makes random Prolog programs that end, and whose answers do
// not depend on the system that runs them. They are shaped to provoke each
// optimisation: exclusive clauses, guards, results, loops and closures, called
// with arguments that are unbound, aliased, huge or of the wrong type.
package randprog

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Kind says what programs may do.
type Kind struct {
	Coroutines bool
	// Open programs hold goals as data, and use them to change clauses, terms and flags in mid-run.
	// The others name all that they call, which lets the optimiser assume the most.
	Open bool
	// Hidden makes an open program spell the names of those effects only when it runs.
	Hidden bool
	// Small programs have three short predicates and no grammar, so that many can be built.
	Small bool
}

type generator struct {
	Kind
	random  *rand.Rand
	prefix  string
	arities []int
	level   int // the predicate being written, which calls only those before it
	vars    int
	calls   int // left in this clause, which bounds the run time
	// early keeps a case from changing the program, so that most find it compiled.
	early bool
	// held are the clauses that keep goals as data.
	held []string
}

// Name is what the driver calls the program of a seed. Its predicates and its cases start with that.
func Name(seed int) string { return fmt.Sprint("s", seed, "_") }

// Program returns the program of a seed. Many can follow one [Kind.Driver].
func (k Kind) Program(seed int) string {
	g := &generator{Kind: k, random: rand.New(rand.NewPCG(uint64(seed), 0)), prefix: Name(seed)}
	levels, count := 5, 12
	if k.Small {
		levels, count = 3, 5
	}
	if k.Open { // its cases are data, and cost little to build
		count = 24
	}
	var clauses, goals []string
	for g.level = range levels {
		g.arities = append(g.arities, 2+g.below(2))
		clauses = append(clauses, g.predicate()...)
	}
	g.level = levels
	for i := range count {
		g.vars, g.calls, g.early = 2, 1, i < count*2/3
		goals = append(goals, g.query())
	}
	if !k.Small {
		rules, parses := g.grammar()
		clauses, goals = append(clauses, rules...), append(goals, parses...)
	}
	clauses = append(append(clauses, g.held...), g.cases(goals)...)
	return strings.Join(clauses, ".\n") + ".\n"
}

func (g *generator) query() string {
	goal := g.call()
	switch {
	case g.Open && g.below(3) == 0:
		return "(" + g.effect() + ", " + goal + ")"
	case g.Open && g.below(3) == 0:
		level := g.below(g.level)
		return g.fill("(box(V0), "+g.name(level)+"(V0, $n"+strings.Repeat(", $n", g.arities[level]-2)+"))", 0)
	case g.Coroutines && g.below(2) == 0:
		return "(" + g.coroutine() + ", " + goal + ")"
	}
	return goal
}

func (g *generator) below(n int) int { return g.random.IntN(n) }

func (g *generator) oneOf(choices ...string) string { return choices[g.below(len(choices))] }

// fill replaces each placeholder in a template by something new.
func (g *generator) fill(template string, depth int) string {
	var out strings.Builder
	for i, part := range strings.Split(template, "$") {
		if i == 0 {
			out.WriteString(part)
			continue
		}
		switch part[0] {
		case 'v':
			out.WriteString(g.variable())
		case 'n':
			g.vars++
			out.WriteString(fmt.Sprint("V", g.vars-1))
		case 't':
			out.WriteString(g.term(2))
		case 's':
			out.WriteString(g.term(depth - 1))
		case 'i':
			out.WriteString(g.number())
		case 'e':
			out.WriteString(g.expression(2))
		case 'x':
			out.WriteString(g.expression(depth - 1))
		case 'g':
			out.WriteString(g.goal(depth - 1))
		case 'b':
			out.WriteString(g.body(depth-1, 2))
		case 'c':
			out.WriteString(g.oneOf("<", "=<", ">", ">=", "=:=", `=\=`))
		}
		out.WriteString(part[1:])
	}
	return out.String()
}

func (g *generator) variable() string { return fmt.Sprint("V", g.below(g.vars)) }

func (g *generator) number() string {
	if g.below(6) > 0 {
		return g.oneOf("0", "1", "2", "3")
	}
	return g.oneOf("-1", "-7", "2.5", "0.5", "1152921504606846975", "-1152921504606846976", "4294967296", "9223372036854775807")
}

// rare returns a constant that clause selection cannot switch on, or might mistake for another.
func (g *generator) rare() string {
	return g.oneOf("f()", "a()", "f", `"a"`, `""`, "1.0", "0.0", "-0.0", "1r3", "{}", "'1'", "100000000000000000000", "1152921504606846976")
}

func (g *generator) term(depth int) string {
	if g.below(16) == 0 {
		return g.rare()
	}
	if depth == 0 || g.below(5) < 3 {
		return g.fill(g.oneOf("$v", "$v", "$v", "$v", "$n", "$n", "$i", "$i", "a", "b", "[]"), depth)
	}
	if g.below(8) == 0 { // large enough to be kept as data, and alike enough to unify
		return g.fill("w(g($s, [$v, 1|$v]), h("+g.oneOf("$v", "$n", "e()", `"text"`)+", ["+strings.Repeat("a, ", 3+24*g.below(2))+"$i]), "+g.oneOf("$v", "$n", "f(f($n))")+")", depth)
	}
	return g.fill(g.oneOf("f($s)", "g($s, $s)", "[$s|$s]", "[$s, $s]", "[$i, $i, $i]"), depth)
}

func (g *generator) expression(depth int) string {
	if depth == 0 || g.below(3) == 0 {
		return "(" + g.fill(g.oneOf("$v", "$i"), depth) + ")"
	}
	return g.fill(g.oneOf("($x + $x)", "($x - $x)", "($x * $x)", "($x // $x)", "($x mod $x)", "($x rem $x)", "($x div $x)",
		"($x >> 1)", "($x << 3)", `($x /\ $x)`, "(- $x)", "abs($x)", "sign($x)", "($x / 2.0)", "($x / 2)", "($x * 1.5 + $x)"), depth)
}

func (g *generator) name(level int) string { return fmt.Sprint(g.prefix, "p", level) }

// more returns what follows the first two arguments of the predicate being written.
func (g *generator) more(third string) string {
	if g.arities[g.level] == 3 {
		return ", " + third
	}
	return ""
}

func (g *generator) predicate() (clauses []string) {
	p := g.name(g.level)
	head := func(first, second string) string { return p + "(" + first + ", " + second + g.more("$t") + ")" }
	again := func(first, second string) string { return p + "(" + first + ", " + second + g.more("$v") + ")" }
	var templates []string
	shape := g.below(7)
	if g.Open && g.below(6) == 0 {
		shape = -1
	}
	switch shape {
	case -1: // an assignment to the box changes which of them apply
		templates = []string{head("b", "$t")} // or swipl would index inside the box, and miss that
		for range 2 + g.below(2) {
			templates = append(templates, g.oneOf(head("f(0)", "$t")+" :- ", head("f(1)", "$t")+" :- ", head("f(a)", "$t")+" :- ",
				head("f(V0)", "$t")+" :- V0 $c 1, ", head("V0", "$t")+" :- V0 == f(1), ")+g.oneOf(g.assignment(), g.assignment()+", fail", "$g"))
		}
	case 0:
		templates = []string{head("[]", "$t"), head("[V0|T]", "[V1|R]") + " :- is_list(T), $g, " + again("T", "R")}
	case 1:
		templates = []string{head("[]", "$t") + g.oneOf("", " :- !"), head("[V0|T]", "V1") + " :- is_list(T), " + again("T", "$n") + ", $g"}
	case 2:
		templates = []string{head("0", "$t") + g.oneOf("", " :- !", " :- $g"), head("N", "$t") + " :- N > 0, N < 4, M is N - 1, $g, " + again("M", "$t")}
	case 3:
		templates = []string{head("V0", "$t") + " :- V0 $c 1, $b", head("V0", "$t") + " :- V0 $c $i, $b", head("V0", "V1") + " :- V0 $c V1"}[:2+g.below(2)]
	case 4:
		for range 2 + g.below(2) {
			test := g.oneOf("var(V0)", "nonvar(V0)", "atom(V0)", "integer(V0)", "compound(V0)", "atomic(V0)", "callable(V0)", "number(V0)", "V0 == "+g.rare(), "V0 @< 1", "V0 @>= 1", "V0 == a", `V0 \== a`, "V0 = a", "V0 = f($n)")
			templates = append(templates, head("V0", "$t")+" :- "+test+g.oneOf("", ", $g", ", !, $b"))
		}
	case 5:
		if g.level == 1 && !g.Small {
			templates = g.table()
			break
		}
		count := 2 + g.below(3)
		if !g.Small {
			count += g.below(6) + 60*(g.below(16)/15) // sometimes more than one function takes
		}
		for range count {
			templates = append(templates, head(g.oneOf("a", "b", "[]", "0", "1", "2", g.rare(), "f($s)", "f(a)", "g($s, $s)", "[$s|$s]", "$v"), "$t")+g.oneOf("", "", " :- $g", " :- !"))
		}
	default:
		for range 1 + g.below(3) {
			templates = append(templates, head("$t", "$t")+g.oneOf(" :- $b", " :- $g, !, $b", " :- $b, !"))
		}
	}
	if g.below(3) == 0 {
		templates = append(templates, p+"(V0, "+g.oneOf("V1", "$i", "f(V0)")+g.more("$v")+")")
	}
	for _, template := range templates {
		g.vars, g.calls = 2, 2
		clauses = append(clauses, g.fill(template, g.depth()))
	}
	return clauses
}

// depth is how far control constructs nest in a clause.
func (g *generator) depth() int {
	if g.Small {
		return 1 + g.below(4)/3
	}
	return 2
}

// table returns enough facts to be compiled to rows. Their first argument may be a key.
func (g *generator) table() (facts []string) {
	keys := []int{61, 20}[g.below(2)]
	for i := range 61 {
		facts = append(facts, fmt.Sprintf("%s(%d, %s%s)", g.name(g.level), i%keys, g.oneOf("a", "b", "[]", "0", "1", "2"), g.more(fmt.Sprint(i/3))))
	}
	return facts
}

func (g *generator) body(depth, most int) string {
	goals := []string{g.goal(depth)}
	for range g.below(most + 1) {
		goals = append(goals, g.goal(depth))
	}
	return strings.Join(goals, ", ")
}

func (g *generator) call() string {
	if g.calls--; g.level == 0 || g.calls < 0 {
		return g.fill("$v = $t", 0)
	}
	level := g.below(g.level)
	third := ""
	if g.arities[level] == 3 {
		third = g.oneOf(", $t", ", $v", ", $n")
	}
	p := g.name(level)
	if third == "" && g.level < len(g.arities) && g.below(4) == 0 {
		closures := []string{"maplist(P, [$t, $t], $n)", "call(P($t), $n)", `maplist([X, Y]>>(P(X, Y), X \== $v), [$t], $n)`,
			"maplist({V0}/[X, Y]>>P(g(X, V0), Y), [$t, $t], $n)", "call([X]>>P(f(a), X), $n)", "foldl([X, Y, Z]>>P(X-Y, Z), [$i, $t], $t, $n)"}
		if g.Open {
			closures = append(closures, "twice(P, $t, $n)", "(G = P, call(G, $t, $n))", "(G = [X, Y]>>P(X, g(Y, $v)), call(G, $t, $n))")
		}
		return g.fill(strings.ReplaceAll(g.oneOf(closures...), "P", p), 0)
	}
	return g.fill(p+"("+g.oneOf("$t", "$v", "$i", "$i", "[$i, $t]")+", "+g.oneOf("$t", "$n", "$n", "$n")+third+")", 0)
}

func (g *generator) coroutine() string {
	if g.Hidden {
		return g.fill(g.oneOf("spelt(di, f, [$v, $i])", "spelt(free, ze, [V0, atomic(V0)])", "spelt(free, ze, [V0, pick(V1, [1, 2])])"), 0)
	}
	return g.fill(g.oneOf("dif($v, $i)", "dif($v, a)", "freeze(V0, atomic(V0))", "freeze(V1, V1 \\== 1)", "freeze(V0, pick(V1, [1, 2]))"), 0)
}

func (g *generator) repeated() string {
	if g.Open {
		return "repeated(($g, $g))"
	}
	return "ignore(($g, $g))"
}

func (g *generator) goal(depth int) string {
	if g.Open && g.below(8) == 0 {
		return g.effect()
	}
	switch kind := g.below(20); {
	case kind < 7:
		return g.call()
	case kind < 12 && depth > 0:
		return g.fill(g.oneOf("($b -> $b ; $b)", "($g -> $g ; $g)", "($g -> $g)", "($b ; $b)", "($g *-> $g ; $g)", `\+ ($b)`, "($g, ! ; $g)",
			"catch(($b), ball($v), $g)", "catch(($b), error(_, _), true)", "findall($t, ($b), $n)", "forall($g, $g)", "once(($b))",
			"call(($b, !))", g.repeated(), "bagof($t, $v^($g, $g), $n)",
			"(member($n, [$t, $t, $t]), $g, $g)", "(between(0, 2, $n), $v $c 1, $g)", "once((select($v, [$t, $t], $n), $g))",
			`\+ (pick($n, [$i, $t]), member($n, [$i, $i]), $v == $v)`, "(append($n, [$v|$n], [$i, $t, $i]), $g, !)",
			"pick(g($v, $n), [$t, g($t, $t), $v])", "(member(f($t), [f($t), $n, f($t)]), $g)", "append($n, [$t|$n], [$t, $t, $i])",
			"(select(g($n, $t), [g($t, $t), $t], $v), $g, !)",
			"($v $c $i -> $g ; $g)", "(var($v) -> $g ; $g)"), depth)
	case kind == 13:
		return g.fill(g.oneOf("$v =.. [f, $t]", "f($t) =.. $v", "copy_term_nat($t, $v)", "is_list($v)", "ground($t)", "callable($t)", "memberchk($t, [$t, $t])",
			"get_dict(k, t{j: 1, k: $t}, $t)", "(_{k: $t} :< t{j: $v, k: $t} -> true ; write(d))",
			"b_setval(key, $t), b_getval(key, $v)", "duplicate_term(f($i), S), (setarg(1, S, a), fail ; S = f($v))",
			"duplicate_term(f(0), S), (S = f(0), nb_setarg(1, S, a), fail ; S = f(1) ; S = f(a), $v = $t)"), depth)
	case kind == 12 && g.Coroutines:
		return g.coroutine()
	case kind < 14:
		return g.fill(g.oneOf("$v = $t", "$n = $t", "$n = $t", "pick($v, [$t, $t])", "pick($n, [$i, $i])"), depth)
	case kind < 17: // mostly guarded, or nearly every run would end in an error
		arithmetic := g.fill(g.oneOf("$n is $e", "$n is $e", "$v is $e", "$e $c $e"), depth)
		return g.oneOf(arithmetic, "catch("+arithmetic+", _, true)", "(ground(V0-V1), number(V0) -> "+strings.ReplaceAll(arithmetic, "(V1)", "(V0)")+" ; true)")
	case kind < 18:
		return "(" + g.goal(0) + " -> true ; write(e))"
	}
	return g.fill(g.oneOf("!", "true", "fail", "write(w)", "throw(ball($t))", "nonvar($v)", "var($v)", "atomic($v)", "number($v)", `$v \= $t`, "$v == $t", `$v \== $v`,
		"order($n, $v, $t)", "arg($t, g($t, $t), $t)", "functor(f($t), $v, $n)", "functor($n, g, 2)", "between(1, 2, $v)", "length([$t, $t], $v)"), depth)
}
