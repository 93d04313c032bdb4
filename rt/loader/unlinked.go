package loader

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
)

// Optional lists what the optional libraries offer, so that a program which has
// not linked one can name it. Each line has a library's name, and then its files
// and the indicators of its predicates, between spaces.
type Optional string

// ExtensionName makes the list an [engine.Extension].
func (Optional) ExtensionName() string { return "optional" }

// unlinkedWith returns the name of a library that is not linked, and has a file or a predicate.
func unlinkedWith(m *machine, item string) (name string, ok bool) {
	for list := range engine.ExtensionsOf[Optional](m.Program()) {
		for line := range strings.Lines(string(list)) {
			fields := strings.Fields(line)
			isIt := func(l *engine.Library) bool { return l.Name() == fields[0] }
			if slices.Contains(fields[1:], item) && !slices.ContainsFunc(m.Program().Libraries(), isIt) {
				return fields[0], true
			}
		}
	}
	return "", false
}

func unlinkedPredicate(m *machine, name string, arity int) string {
	if library, ok := unlinkedWith(m, name+"/"+strconv.Itoa(arity)); ok {
		return linkAdvice(library)
	}
	return ""
}

func linkAdvice(library string) string {
	return "it is not linked into this program; translate with -link " + library
}
