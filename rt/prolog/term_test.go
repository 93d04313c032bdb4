package prolog_test

import (
	"math"
	"math/big"
	"net/netip"
	"reflect"
	"testing"

	"github.com/pl2go/pl2go/rt/prolog"
)

type HTTPRoute struct {
	Path   string
	Weight *float32
	Cache  string `prolog:"-"`
}

type pair struct {
	_          struct{} `prolog:"-"`
	Key, Value int
}

func TestValuesGoThroughAMachineAndBack(t *testing.T) {
	m := machine(t, "")
	for _, c := range []struct {
		value any
		text  string
	}{
		{"Hello,\n wörld", `'Hello,\n wörld'`}, {"", "''"}, {true, "true"}, {int8(-5), "-5"}, {1.5, "1.5"},
		{int64(math.MinInt64), "-9223372036854775808"}, {uint64(math.MaxUint64), "18446744073709551615"},
		{new(big.Int).Lsh(big.NewInt(1), 70), "1180591620717411303424"}, {big.NewRat(1, 3), "1r3"},
		{[]byte("hi"), "[104,105]"}, {[][]string{{"a"}, {}}, "[[a],[]]"}, {[2]bool{}, "[false,false]"},
		{map[int]string{10: "x", 9: "y"}, "[9-y,10-x]"}, {pair{Key: 1, Value: 2}, "1-2"},
		{HTTPRoute{Path: "/", Weight: new(float32(0.5))}, "http_route(/,0.5)"}, {struct{ A int }{1}, "tuple(1)"},
		{netip.MustParseAddr("::1"), "'::1'"}, {[]any{"[]", []any{}}, "['[]',[]]"}, {"[]", "'[]'"},
		{[]any{int64(1), "a", 2.0, false, []any{}}, "[1,a,2.0,false,[]]"},
	} {
		answer, _, err := m.Once(ctx, "copy_term(X, Y)", prolog.Bind("X", c.value))
		check(err)
		if got := answer.Get("Y").String(); got != c.text {
			t.Errorf("%#v became %s, want %s", c.value, got, c.text)
		}
		var reread prolog.Term
		check(reread.UnmarshalText(must(answer.Get("Y").MarshalText())))
		back := reflect.New(reflect.TypeOf(c.value))
		if err := reread.Scan(back.Interface()); err != nil || !reflect.DeepEqual(back.Elem().Interface(), c.value) {
			t.Errorf("%#v came back as %#v, %v", c.value, back.Elem(), err)
		}
	}
}

func TestValuesWithoutATerm(t *testing.T) {
	cycle := []any{nil}
	cycle[0] = cycle
	for _, value := range []any{nil, make(chan int), func() {}, 1i, cycle, prolog.Term{}, struct{ hidden int }{}, []*int{nil}} {
		if _, err := prolog.TermOf(value); err == nil {
			t.Errorf("a %T was converted", value)
		}
	}
}

func TestScanRefusesWhatWouldLoseData(t *testing.T) {
	for text, dest := range map[string]any{
		"300": new(int8), "-1": new(uint), "1.0": new(int), "1.0e100": new(float32), "1": new(string), "yes": new(bool), "X": new(string),
		"[1|_]": new([]int), "[1,2]": new([3]int), "[a-1,a-2]": new(map[string]int), "[[]-1]": new(map[any]int),
		"1+2": new(pair), "http_route(a)": new(HTTPRoute), "1r2": new(big.Int), "a": "no pointer",
	} {
		if must(prolog.Parse(text)).Scan(dest) == nil {
			t.Errorf("%s went into a %T", text, dest)
		}
	}
	answer, _, _ := machine(t, "").Once(ctx, "Name = a, Rest = _")
	var typo struct{ Nmae string }
	if answer.Scan(&typo) == nil {
		t.Error("a field without a variable was accepted")
	}
	row := struct{ NAME, Rest *string }{Rest: new("old")}
	if err := answer.Scan(&row); err != nil || *row.NAME != "a" || row.Rest != nil {
		t.Errorf("got %+v, %v", row, err)
	}
	var all map[string]prolog.Term
	if err := answer.Scan(&all); err != nil || all["Rest"].Kind() != prolog.KindVar {
		t.Errorf("got %v, %v", all, err)
	}
}

func TestDeepTerms(t *testing.T) {
	deep := prolog.Atom("a")
	for range 100_000 {
		deep = prolog.Compound("f", deep, prolog.Int(1))
	}
	answer, _, err := machine(t, "").Once(ctx, "copy_term(X, Y)", prolog.Bind("X", deep))
	if err != nil || answer.Get("Y").Compare(deep) != 0 || !deep.IsGround() {
		t.Errorf("the term changed: %v", err)
	}
}

func TestOpaqueValues(t *testing.T) {
	m, value, other := machine(t, ""), new(int), new(int)
	expect(t, m, "_A == _B, _A \\== _C, _D == _D", "true", prolog.Bind("_A", prolog.Opaque(value)), prolog.Bind("_B", prolog.Opaque(value)),
		prolog.Bind("_C", prolog.Opaque(other)), prolog.Bind("_D", prolog.Opaque([]int{1})))
	check(m.Assert(ctx, "held", prolog.Opaque(value)))
	answer, _, _ := m.Once(ctx, "garbage_collect_atoms, held(X)")
	var back *int
	if err := answer.Get("X").Scan(&back); err != nil || back != value {
		t.Errorf("got %p, %v; want %p", back, err, value)
	}
	if _, err := answer.Get("X").MarshalText(); err == nil {
		t.Error("an opaque value was marshalled")
	}
}

func TestTheAtomOfTwoBracketsIsTheEmptyList(t *testing.T) {
	for _, empty := range []prolog.Term{prolog.Atom("[]"), must(prolog.Parse("'[]'"))} {
		if empty.Compare(prolog.List()) != 0 || empty.Name() != "[]" {
			t.Errorf("%s is not the empty list", empty)
		}
	}
	var items []int
	if text := must(prolog.TermOf("[]")); text.Name() != "[]" || text.Scan(&items) == nil {
		t.Errorf("the text %s was taken for a list", text)
	}
}
