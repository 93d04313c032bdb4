package arith_test

import (
	"context"
	"errors"
	"flag"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "3000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func newMachine() *engine.Machine { return engine.NewMachine(engine.NewProgram(nil)) }

// boundaries draws integers near the sizes at which the representation, or a product's, changes.
var boundaries = rapid.Custom(func(t *rapid.T) *big.Int {
	size := rapid.SampledFrom([]uint{0, 1, 29, 30, 31, 32, 33, 52, 53, 54, 59, 60, 61, 62, 63, 64, 65, 127, 128, 129, 200}).Draw(t, "bits")
	n := new(big.Int).Lsh(big.NewInt(1), size)
	n.Add(n, big.NewInt(rapid.Int64Range(-2, 2).Draw(t, "offset")))
	if rapid.Bool().Draw(t, "negative") {
		n.Neg(n)
	}
	return n
})

func floorDivide(z, x, y *big.Int) *big.Int {
	q := new(big.Rat).SetFrac(x, y)
	return z.Div(q.Num(), q.Denom()) // Euclid's quotient is the floor, as the denominator is positive
}

var integerModels = []struct {
	name    string
	divides bool
	model   func(z, x, y *big.Int) *big.Int
}{
	{"+", false, (*big.Int).Add},
	{"-", false, (*big.Int).Sub},
	{"*", false, (*big.Int).Mul},
	{"//", true, (*big.Int).Quo},
	{"rem", true, (*big.Int).Rem},
	{"div", true, floorDivide},
	{"mod", true, func(z, x, y *big.Int) *big.Int { return z.Sub(x, z.Mul(floorDivide(z, x, y), y)) }},
	{`/\`, false, (*big.Int).And},
	{`\/`, false, (*big.Int).Or},
	{"xor", false, (*big.Int).Xor},
	{"gcd", false, func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }},
	{"min", false, func(_, x, y *big.Int) *big.Int { return map[bool]*big.Int{true: x, false: y}[x.Cmp(y) < 0] }},
	{"max", false, func(_, x, y *big.Int) *big.Int { return map[bool]*big.Int{true: x, false: y}[x.Cmp(y) > 0] }},
}

// expression draws an integer expression and works out its value.
func expression(t *rapid.T, m *engine.Machine, depth int) (engine.Word, *big.Int) {
	if depth == 0 {
		n := boundaries.Draw(t, "operand")
		return m.NewBig(n), n
	}
	left, x := expression(t, m, depth-1)
	z := new(big.Int)
	switch by := rapid.Int64Range(0, 70).Draw(t, "count"); rapid.IntRange(0, 15).Draw(t, "shape") {
	case 0:
		return m.Term("-", left), z.Neg(x)
	case 1:
		return m.Term("abs", left), z.Abs(x)
	case 2:
		return m.Term(`\`, left), z.Not(x)
	case 3:
		return m.Term("<<", left, engine.Int(by)), z.Lsh(x, uint(by))
	case 4:
		return m.Term(">>", left, engine.Int(by)), z.Rsh(x, uint(by))
	case 5:
		return m.Term("^", left, engine.Int(by%5)), z.Exp(x, big.NewInt(by%5), nil)
	}
	right, y := expression(t, m, rapid.IntRange(0, depth-1).Draw(t, "depth"))
	op := integerModels[rapid.IntRange(0, len(integerModels)-1).Draw(t, "function")]
	if op.divides && y.Sign() == 0 {
		return left, x
	}
	return m.Term(op.name, left, right), op.model(z, x, y)
}

func TestIntegersAgreeWithBig(t *testing.T) {
	m := newMachine()
	rapid.Check(t, func(t *rapid.T) {
		term, want := expression(t, m, rapid.IntRange(1, 3).Draw(t, "depth"))
		// Identical also checks that the result is in its smallest representation.
		for route, got := range []engine.Word{arith.Eval(m, term), (&arith.Dialect{}).Eval(m, term)} {
			if !m.Identical(got, m.NewBig(want)) {
				t.Fatalf("by route %d: got %v, want %v", route, m.Big(new(big.Int), got), want)
			}
		}
		other := boundaries.Draw(t, "other")
		if got := arith.Compare(m, term, m.NewBig(other)); got != want.Cmp(other) {
			t.Fatalf("%v compared with %v is %d", want, other, got)
		}
	})
}

// Limbs of these values provoke the rare corrections of long division, and long carries.
func TestAwkwardLimbs(t *testing.T) {
	m, r := newMachine(), rand.New(rand.NewPCG(1, 2))
	awkward := func() *big.Int {
		n := new(big.Int)
		for range 1 + r.IntN(1+r.IntN(19)) {
			limb := []uint64{0, 1, 2, 1<<63 - 1, 1 << 63, 1<<63 + 1, 1<<64 - 2, 1<<64 - 1, r.Uint64()}[r.IntN(9)]
			n.Add(n.Lsh(n, 64), new(big.Int).SetUint64(limb))
		}
		return n.Mul(n.Rsh(n, uint(r.IntN(2)*r.IntN(64))), big.NewInt(2*r.Int64N(2)-1))
	}
	for range 20_000 {
		x, y := awkward(), awkward()
		if r.IntN(3) == 0 {
			x.Sub(x.Mul(x, y), big.NewInt(r.Int64N(2)))
		}
		top := len(m.Heap)
		for _, op := range integerModels[:8] {
			if op.divides && y.Sign() == 0 {
				continue
			}
			if want := op.model(new(big.Int), x, y); !m.Identical(arith.Eval(m, m.Term(op.name, m.NewBig(x), m.NewBig(y))), m.NewBig(want)) {
				t.Fatalf("%#x %s %#x is not %#x", x, op.name, y, want)
			}
		}
		m.Heap = m.Heap[:top]
	}
}

func TestFractionsAgreeWithBig(t *testing.T) {
	m := newMachine()
	fractions := rapid.Custom(func(t *rapid.T) *big.Rat {
		nonZero := boundaries.Filter(func(n *big.Int) bool { return n.Sign() != 0 })
		return new(big.Rat).SetFrac(nonZero.Draw(t, "numerator"), nonZero.Draw(t, "denominator"))
	})
	rapid.Check(t, func(t *rapid.T) {
		x, y := fractions.Draw(t, "x"), fractions.Draw(t, "y")
		for name, model := range map[string]func(z, x, y *big.Rat) *big.Rat{
			"+": (*big.Rat).Add, "-": (*big.Rat).Sub, "*": (*big.Rat).Mul, "rdiv": (*big.Rat).Quo,
		} {
			if want := model(new(big.Rat), x, y); !m.Identical(arith.Eval(m, m.Term(name, m.NewRat(x), m.NewRat(y))), m.NewRat(want)) {
				t.Fatalf("%v %s %v is not %v", x, name, y, want)
			}
		}
		if want := floorDivide(new(big.Int), x.Num(), x.Denom()); !m.Identical(arith.Eval(m, m.Term("floor", m.NewRat(x))), m.NewBig(want)) {
			t.Fatalf("floor(%v) is not %v", x, want)
		}
	})
}

func TestIntegersMeetFloatsExactly(t *testing.T) {
	m := newMachine()
	rapid.Check(t, func(t *rapid.T) {
		n := boundaries.Draw(t, "integer")
		f, _ := boundaries.Draw(t, "float").Float64()
		want := new(big.Rat).SetInt(n).Cmp(new(big.Rat).SetFloat64(f))
		if got := arith.Compare(m, m.NewBig(n), m.NewFloat(f)); got != want || arith.Compare(m, m.NewFloat(f), m.NewBig(n)) != -want {
			t.Fatalf("%v compared with %v is %d, want %d", n, f, got, want)
		}
		whole, _ := big.NewFloat(f).Int(nil)
		if !m.Identical(arith.Eval(m, m.Term("truncate", m.NewFloat(f))), m.NewBig(whole)) {
			t.Fatalf("truncate(%v) is not %v", f, whole)
		}
	})
}

func TestFloatsAgreeInEveryTier(t *testing.T) {
	m := newMachine()
	numbers := []engine.Word{engine.Int(0), engine.Int(2), engine.Int(-3), engine.Int(1<<53 + 1)}
	for _, f := range []float64{0, math.Copysign(0, -1), 2, 2.5, -2.5, -0.25, 0x1p53, 0x1p62, -0x1p63, 1e300} {
		numbers = append(numbers, m.NewFloat(f))
	}
	agree := func(name string, args ...engine.Word) {
		term := m.Term(name, args...)
		if !m.Identical(arith.Eval(m, term), (&arith.Dialect{}).Eval(m, term)) {
			t.Errorf("the tiers differ on %s of %v", name, args)
		}
	}
	for _, x := range numbers {
		agree("sqrt", m.Term("abs", x))
		for _, name := range []string{"floor", "ceiling", "truncate"} {
			agree(name, x)
		}
		for _, y := range numbers {
			agree("min", x, y)
			agree("max", x, y)
		}
	}
}

func TestRoots(t *testing.T) {
	m := newMachine()
	rapid.Check(t, func(t *rapid.T) {
		x, n := new(big.Int).Abs(boundaries.Draw(t, "x")), rapid.Int64Range(1, 70).Draw(t, "n")
		root, rest := arith.Root(m, x, n)
		above := new(big.Int).Exp(new(big.Int).Add(root, big.NewInt(1)), big.NewInt(n), nil)
		below := new(big.Int).Exp(root, big.NewInt(n), nil)
		if rest.Sign() < 0 || above.Cmp(x) <= 0 || below.Add(below, rest).Cmp(x) != 0 {
			t.Fatalf("root %d of %v is %v and %v", n, x, root, rest)
		}
	})
}

// Operands this long are split, so that a machine can be stopped.
func TestHugeProductsAndQuotients(t *testing.T) {
	m := newMachine()
	x := new(big.Int).Exp(big.NewInt(-3), big.NewInt(900_001), nil)
	y := new(big.Int).Exp(big.NewInt(7), big.NewInt(400_000), nil)
	product := new(big.Int).Mul(x, y)
	if !m.Identical(arith.Eval(m, m.Term("*", m.NewBig(x), m.NewBig(y))), m.NewBig(product)) {
		t.Error("wrong product")
	}
	dividend := m.NewBig(product.Sub(product, big.NewInt(12345)))
	if !m.Identical(arith.Eval(m, m.Term("//", dividend, m.NewBig(y))), m.NewBig(x)) {
		t.Error("wrong quotient")
	}
	if arith.Eval(m, m.Term("rem", dividend, m.NewBig(y))) != engine.Int(-12345) {
		t.Error("wrong remainder")
	}
}

func TestLongWorkCanBeCancelled(t *testing.T) {
	m := newMachine()
	shared := engine.Int(1)
	for range 100 {
		shared = m.Term("max", shared, shared)
	}
	for _, term := range []engine.Word{shared, m.Term("^", engine.Int(3), engine.Int(500_000_000))} {
		ctx, cancel := context.WithCancel(t.Context())
		m.SetContext(ctx)
		if err := m.Protect(func() { cancel(); arith.Eval(m, term) }); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestSmallNumbersDoNotAllocate(t *testing.T) {
	m := newMachine()
	term := m.Term("gcd", m.Term("truncate", m.Term("sqrt", m.NewFloat(150))), m.Term("*", engine.Int(6), engine.Int(7)))
	if allocations := testing.AllocsPerRun(10, func() { arith.Eval(m, term) }); allocations != 0 || arith.Eval(m, term) != engine.Int(6) {
		t.Errorf("%v allocations, value %d", allocations, arith.Eval(m, term).Int())
	}
}

func TestAddedFunctions(t *testing.T) {
	m := newMachine()
	twice := func(m *engine.Machine, args []engine.Word) engine.Word {
		return arith.Eval(m, m.Term("+", m.Term("abs", m.Term("integer", args[0])), args[0]))
	}
	if !arith.Define(m, arith.Function{Name: "twice", Arity: 1, Call: twice}) || arith.Define(m, arith.Function{Name: "abs", Arity: 1, Call: twice}) {
		t.Error("only a new function can be defined")
	}
	term := m.Term("-", engine.Int(100), m.Term("abs", m.Term("twice", engine.Int(4))))
	dialect := &arith.Dialect{Functions: []arith.Function{{Name: "abs", Arity: 1, Call: twice}}}
	if plain, own := arith.Eval(m, term).Int(), dialect.Eval(m, term).Int(); plain != 92 || own != 84 {
		t.Errorf("got %d, and %d in the dialect", plain, own)
	}
}

func TestElementaryFunctionsStayNearTheLibrary(t *testing.T) {
	pairs := map[string][2]func(float64) float64{
		"exp": {arith.Exp, math.Exp}, "log": {arith.Log, math.Log}, "sin": {arith.Sin, math.Sin}, "cos": {arith.Cos, math.Cos},
		"atan": {arith.Atan, math.Atan}, "asin": {arith.Asin, math.Asin}, "acos": {arith.Acos, math.Acos},
		"pow": {func(x float64) float64 { return arith.Pow(x, -3) }, func(x float64) float64 { return math.Pow(x, -3) }},
	}
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.OneOf(rapid.Float64Range(-700, 700), rapid.Float64().Filter(func(x float64) bool { return math.Abs(x) > 1000 })).Draw(t, "x")
		for name, pair := range pairs {
			got, want := pair[0](x), pair[1](x)
			if got != want && !(math.IsNaN(got) && math.IsNaN(want)) && !(math.Abs(got-want) <= 1e-12*max(math.Abs(want), 1)) && math.Abs(x) > 0x1p-1022 {
				t.Fatalf("%s(%v) is %v, want about %v", name, x, got, want)
			}
		}
	})
}
