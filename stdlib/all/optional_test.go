package all

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/stdlib/internal/manual"
)

// optionalList is stdlib/optional.txt: what each optional library offers to a program that has not linked it.
func optionalList() string {
	var list strings.Builder
	for _, library := range Libraries()[1:] {
		if dialectOf(library) != "" {
			continue
		}
		items := map[string]bool{}
		entries := manual.BuiltIn(library)
		for _, file := range manual.Files(library) {
			if file.Library != "" {
				items[file.Library+".pl"] = true
			}
			if !strings.Contains(file.Library, "/") {
				entries = append(entries, file.Entries...)
			}
		}
		for _, entry := range entries {
			items[fmt.Sprintf("%s/%d", entry.Name, entry.Arity)] = true
		}
		fmt.Fprintln(&list, library.Name(), strings.Join(slices.Sorted(maps.Keys(items)), " "))
	}
	return list.String()
}
