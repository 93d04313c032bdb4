package image

import (
	"flag"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pl2go/pl2go/frontend"
)

// TestMain seeds the property tests; -rapid.seed still overrides.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.nofailfile", "true")
	m.Run()
}

func termOf(depth int) *rapid.Generator[*frontend.Term] {
	return rapid.Custom(func(t *rapid.T) *frontend.Term {
		name := rapid.OneOf(rapid.SampledFrom([]string{"a", "b", ""}), rapid.String())
		switch kind := rapid.IntRange(0, 5+2*min(depth, 1)).Draw(t, "kind"); kind {
		case 0:
			return frontend.NewVar(rapid.IntRange(0, 1000).Draw(t, "var"))
		case 1:
			return frontend.NewAtom(name.Draw(t, "atom"))
		case 2:
			return frontend.NewInt(rapid.Int64().Draw(t, "int"))
		case 3:
			return &frontend.Term{Kind: frontend.Float, Float: rapid.Float64Range(math.Inf(-1), math.Inf(1)).Draw(t, "float")}
		case 4:
			return &frontend.Term{Kind: frontend.String, Name: name.Draw(t, "string")}
		case 5:
			odd := new(big.Int).Lsh(big.NewInt(rapid.Int64().Draw(t, "high")|1), 70)
			if odd.SetBit(odd, 0, 1); rapid.Bool().Draw(t, "whole") {
				return &frontend.Term{Kind: frontend.BigInt, Big: new(big.Rat).SetInt(odd)}
			}
			return &frontend.Term{Kind: frontend.Rational, Big: new(big.Rat).SetFrac(odd, big.NewInt(2))}
		case 6:
			return frontend.NewCons(termOf(depth-1).Draw(t, "head"), termOf(depth-1).Draw(t, "tail"))
		}
		return frontend.NewCompound(name.Draw(t, "name"), rapid.SliceOfN(termOf(depth-1), 1, 4).Draw(t, "args")...)
	})
}

func same(a, b *frontend.Term) bool {
	return a.Kind == b.Kind && a.Name == b.Name && a.Int == b.Int && math.Float64bits(a.Float) == math.Float64bits(b.Float) &&
		(a.Big == nil || a.Big.Cmp(b.Big) == 0) && slices.EqualFunc(a.Args, b.Args, same)
}

func TestTermsComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		terms := rapid.SliceOfN(termOf(3), 0, 5).Draw(t, "terms")
		var e Encoder
		for _, term := range terms {
			refused := frontend.NewCompound("refused", term, &frontend.Term{Kind: frontend.Opaque})
			if e.Add(refused) == nil || e.Add(term) != nil {
				t.Fatal("only the opaque term should be refused")
			}
		}
		if got := slices.Collect(Terms(e.String())); !slices.EqualFunc(got, terms, same) {
			t.Fatalf("got %v, want %v", got, terms)
		}
	})
}

func TestManyNamesAndGreatDepth(t *testing.T) {
	deep := frontend.NewAtom("end")
	const depth = 3 * maxNames
	for i := range depth {
		deep = frontend.NewCompound("n"+strconv.Itoa(i%(2*maxNames)), deep, frontend.NewInt(int64(i)))
	}
	data, _ := Encode(deep)
	got := Decode(data)
	for range depth {
		if got.Name != deep.Name || got.Args[1].Int != deep.Args[1].Int {
			t.Fatalf("got %s, want %s", got.Name, deep.Name)
		}
		got, deep = got.Args[0], deep.Args[0]
	}
}

func TestEveryChangeOfAFileIsFound(t *testing.T) {
	goal, _ := Encode(frontend.NewAtom("true"))
	im := &Image{
		Dialect: "iso", Main: goal, Base: "/src", Libraries: []string{"library:lists.pl"}, Roots: []string{"a.pl"},
		Loads: []Load{{"a.pl", "b", "b.pl"}}, Autoloads: []Autoload{{"user", "lists", "append", 3}},
		Resources: []Resource{{"user", "help", "text", "\x00\xff"}},
		Units:     []Unit{{"a.pl", "user", math.MaxUint64, Script([]Step{{Kind: Whole, Module: "user", Name: "true", Count: 1, Terms: goal}})}},
	}
	file := []byte(im.String() + Trailer(im.String()))
	data, err := Unwrap(file)
	if got, parseErr := Parse(data); err != nil || parseErr != nil || !reflect.DeepEqual(got, im) {
		t.Fatalf("got %+v, %v, %v", got, err, parseErr)
	}
	for i := range len(file) - 1 {
		changed := slices.Clone(file)
		changed[i] ^= 4
		if _, err := Unwrap(changed); err == nil {
			t.Errorf("a change of byte %d went unnoticed", i)
		}
		if _, err := Unwrap(file[:i]); err == nil {
			t.Errorf("a cut after byte %d went unnoticed", i)
		}
	}
	if _, err := Parse("&" + data[1:]); err == nil || !strings.Contains(err.Error(), "version 3") {
		t.Errorf("a newer image gives %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	goal, _ := Encode(frontend.NewCompound("f", frontend.NewVar(0), frontend.NewList([]*frontend.Term{frontend.NewInt(1)}, nil)))
	f.Add(goal)
	f.Fuzz(func(t *testing.T, data string) {
		for term := range Terms(data) {
			if again, err := Encode(term); err != nil || Decode(again) == nil {
				t.Fatalf("%v cannot be encoded again", term)
			}
		}
		for range Steps(data) {
		}
		_, _ = Parse(data)
	})
}
