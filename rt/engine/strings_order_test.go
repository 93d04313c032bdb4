package engine

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestStringsAreOrderedByTheirText(t *testing.T) {
	m, r := NewMachine(NewProgram(nil)), rand.New(rand.NewPCG(1, 2))
	text := func() string {
		s := strings.Repeat("a", r.IntN(18))
		for range r.IntN(4) {
			s += []string{"\x00", "a", "b", "é", "語"}[r.IntN(5)]
		}
		return s
	}
	for range 5000 {
		a, b := text(), text()
		if got := m.Compare(m.NewString(a), m.NewString(b)); got != strings.Compare(a, b) {
			t.Fatalf("%q compared with %q is %d", a, b, got)
		}
	}
}
