package ir

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pl2go/pl2go/frontend"
)

// path is a place in a call's arguments: a rune for the argument's number, from
// 1, and one for each step down into it.
type path string

func (p path) down(i int) path { return p + path(rune(i+1)) }

func (p path) root() int { return int([]rune(string(p))[0]) - 1 }

func (p path) depth() int { return utf8.RuneCountInString(string(p)) }

func (p path) within(outer path) bool { return strings.HasPrefix(string(p), string(outer)) }

// maxPathDepth is how far into an argument clauses are told apart.
const maxPathDepth = 3

// Shape is what clause selection sees of a term: an atom, a small integer, or a functor.
type Shape struct {
	Kind  frontend.Kind
	Name  string
	Value int64 // the integer, or the arity
}

// ShapeOf returns the shape of t, if it has one.
func ShapeOf(t *Term) (Shape, bool) {
	switch t.Kind {
	case frontend.Atom, frontend.Compound:
		return Shape{t.Kind, t.Name, int64(len(t.Args))}, true
	case frontend.Cons:
		return Shape{Kind: t.Kind, Value: 2}, true
	case frontend.Int:
		return Shape{Kind: t.Kind, Value: t.Int}, IsSmall(t.Int)
	}
	return Shape{}, false
}

// Arity returns the number of arguments.
func (s Shape) Arity() int {
	if s.Kind == frontend.Int {
		return 0
	}
	return int(s.Value)
}

// IsSmall reports whether an integer fits in a word beside its tag.
func IsSmall(v int64) bool { return v<<3>>3 == v }

// demands is what a clause asks of its arguments before it does anything else.
type demands struct {
	shapes map[path]Shape
	order  []path // the keys of shapes, outer before inner
	tests  []demandedTest
}

// demandedTest is a Test or Compare on places in the arguments and constants.
type demandedTest struct {
	goal     int
	op       Op
	name     string
	operands []operand
	// clean says that only the first shapes of order, and nothing that can bind
	// when those places are bound, come before it.
	clean  bool
	shapes int
}

// operand is a place, or if that is empty a constant.
type operand struct {
	at    path
	shape Shape
}

// demandsOf reads the first goals of c. Arguments in skip are new variables, which meet any demand.
func demandsOf(c *Clause, skip VarSet) *demands {
	d := &demands{shapes: map[path]Shape{}}
	places := map[int]path{}
	var seen VarSet
	for i, v := range c.Args {
		if !skip.Has(i) {
			places[v] = path("").down(i)
			seen.Add(v)
		}
	}
	clean, compared := true, false
	var match func(at path, t *Term)
	match = func(at path, t *Term) {
		shape, ok := ShapeOf(t)
		_, again := d.shapes[at]
		switch {
		case c.shallow && at.depth() > 1:
			clean = clean && t.Kind == frontend.Var && !seen.Has(int(t.Int))
			seen.AddVarsOf(t)
		case t.Kind == frontend.Var && !seen.Has(int(t.Int)):
			places[int(t.Int)] = at
			seen.Add(int(t.Int))
		case !ok || again || compared || at.depth() > maxPathDepth:
			clean = false
			seen.AddVarsOf(t)
		default:
			d.shapes[at], d.order = shape, append(d.order, at)
			for i, arg := range t.Args {
				match(at.down(i), arg)
			}
		}
	}
	for i, g := range c.Body {
		switch g.Op {
		case Unify:
			left, right := g.Args[0], g.Args[1]
			if right.Kind == frontend.Var && !seen.Has(int(left.Int)) {
				left, right = right, left
			}
			if at, ok := places[int(left.Int)]; ok {
				match(at, right)
				continue
			}
			clean = clean && !seen.Has(int(left.Int))
			seen.AddVarsOf(g.Args...)
		case Test, Compare:
			test := demandedTest{goal: i, op: g.Op, name: g.Name, clean: clean, shapes: len(d.order)}
			for _, arg := range g.Args {
				shape, ok := ShapeOf(arg)
				if at := places[int(arg.Int)]; arg.Kind == frontend.Var && at != "" {
					test.operands = append(test.operands, operand{at: at})
				} else if ok && (arg.Kind == frontend.Int || arg.Kind == frontend.Atom && g.Op == Test) {
					test.operands = append(test.operands, operand{shape: shape})
				}
			}
			if len(test.operands) == len(g.Args) {
				d.tests = append(d.tests, test)
			} else if g.Op == Compare {
				return d
			}
			// A comparison may raise an error, which nothing later may prevent.
			compared = compared || g.Op == Compare
			seen.AddVarsOf(g.Args...)
		case Wake: // a goal that it wakes may have an effect, which no later shape may prevent
			compared = true
		default:
			return d
		}
	}
	return d
}

// A relation is the set of outcomes for which a comparison holds.
const (
	less = 1 << iota
	equal
	greater
)

var relations = map[string]int{
	"<": less, "=<": less | equal, "=:=": equal, ">=": equal | greater, ">": greater, `=\=`: less | greater,
	"@<": less, "@=<": less | equal, "==": equal, "@>=": equal | greater, "@>": greater, `\==`: less | greater,
}

func mirrored(relation int) int { return relation&equal | relation&less<<2 | relation&greater>>2 }

// A type is the set of kinds of term for which a type test can hold.
const (
	isVar = 1 << iota
	isInteger
	isFloat
	isOtherNumber
	isAtom
	isOtherAtomic
	isCompound

	isNumber = isInteger | isFloat | isOtherNumber
)

var types = map[string]int{
	"var": isVar, "attvar": isVar, "nonvar": ^isVar, "integer": isInteger, "float": isFloat, "number": isNumber,
	"atom": isAtom, "string": isOtherAtomic, "atomic": isNumber | isAtom | isOtherAtomic,
	"compound": isCompound, "callable": isAtom | isCompound,
}

// refuses reports whether the test fails when the term at a place has a shape.
func (t demandedTest) refuses(at path, shape Shape) bool {
	if len(t.operands) == 1 {
		kind := map[frontend.Kind]int{frontend.Int: isInteger, frontend.Atom: isAtom, frontend.Cons: isCompound, frontend.Compound: isCompound}[shape.Kind]
		return t.operands[0].at == at && types[t.name]&kind == 0
	}
	place, relation, constant, ok := t.againstConstant()
	switch {
	case !ok || place != at:
		return false
	case shape.Kind == frontend.Int && constant.Kind == frontend.Int:
		return relation&outcome(shape.Value, constant.Value) == 0
	case t.op == Compare:
		return false
	case shape == constant:
		return relation&equal == 0
	}
	return relation == equal
}

func outcome(a, b int64) int {
	switch {
	case a < b:
		return less
	case a > b:
		return greater
	}
	return equal
}

// againstConstant returns a comparison of a place with a constant, the place first.
func (t demandedTest) againstConstant() (at path, relation int, constant Shape, ok bool) {
	if len(t.operands) != 2 || (t.operands[0].at == "") == (t.operands[1].at == "") {
		return "", 0, Shape{}, false
	}
	if a, b := t.operands[0], t.operands[1]; a.at == "" {
		return b.at, mirrored(relations[t.name]), a.shape, true
	}
	return t.operands[0].at, relations[t.name], t.operands[1].shape, true
}

// contradicts reports whether two tests cannot both hold of the same terms.
func (t demandedTest) contradicts(u demandedTest) bool {
	if t.op != u.op || len(t.operands) != len(u.operands) {
		return false
	}
	if len(t.operands) == 1 {
		return t.operands[0] == u.operands[0] && types[t.name]&types[u.name] == 0
	}
	if slices.Equal(t.operands, u.operands) {
		return relations[t.name]&relations[u.name] == 0
	}
	if t.operands[0] == u.operands[1] && t.operands[1] == u.operands[0] {
		return relations[t.name]&mirrored(relations[u.name]) == 0
	}
	at, first, a, ok := t.againstConstant()
	other, second, b, alsoOK := u.againstConstant()
	switch {
	case !ok || !alsoOK || at != other:
		return false
	case t.op == Test:
		return first == equal && second == equal
	case max(a.Value, -a.Value, b.Value, -b.Value) > 1<<53: // two of these may equal one float
		return false
	case a.Value > b.Value:
		first, second = second, first
	}
	return first&greater == 0 && second&less == 0
}
