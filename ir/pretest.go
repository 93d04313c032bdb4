package ir

import (
	"slices"

	"github.com/pl2go/pl2go/frontend"
)

// withPretest looks at an argument's type before the head binds anything, as in
// p(X, X) :- atomic(X). One that is bound and fails the test leaves nothing to undo.
func withPretest(c *Clause, hazards Hazards) []Goal {
	head := slices.IndexFunc(c.Body, func(g Goal) bool { return g.Op != Unify && g.Op != Wake })
	if head <= 0 {
		return c.Body
	}
	test := c.Body[head]
	if test.Op != Test || len(test.Args) != 1 || test.Name == "nonvar" || test.Args[0].Kind != frontend.Var || !slices.Contains(c.Args, int(test.Args[0].Int)) {
		return c.Body
	}
	bound := []Goal{{Op: Test, Name: "nonvar", Args: test.Args, Pos: test.Pos}}
	if hazards&Waking != 0 {
		bound = append(bound, Goal{Op: Guard, Hazards: Waking, Pos: test.Pos})
	}
	return append([]Goal{{Op: If, Cond: bound, Then: []Goal{test}, Pos: test.Pos}}, c.Body...)
}
