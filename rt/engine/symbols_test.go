package engine

import (
	"testing"

	"github.com/pl2go/pl2go/frontend"
)

func TestReservedNamesAreThoseOfSyntaxTrees(t *testing.T) {
	for ours, theirs := range map[string]string{emptyListName: frontend.EmptyList, bracketsName: frontend.BracketsAtom, dictName: frontend.DictName} {
		if ours != theirs || textOfName(ours) != frontend.TextOfName(theirs) {
			t.Errorf("the engine has %q for %q", ours, theirs)
		}
	}
}
