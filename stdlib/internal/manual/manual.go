// Package manual gathers the mode line and the summary of every predicate,
// from the tables of built-ins and from the comments in the Prolog libraries.
// The reference and help/1 are both made from it.
package manual

import (
	"cmp"
	"io/fs"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
)

// Entry describes a predicate.
type Entry struct {
	Name  string
	Arity int
	// Library is the name to give library/1, or empty for a built-in.
	Library string
	// Spec is the mode line, and Summary one sentence.
	Spec, Summary string
}

// File is the documentation in one Prolog source.
type File struct {
	// Library is as in [Entry].
	Library string
	// Path is the file's among the library's sources.
	Path string
	// Title and Notes are the first line of the module's comment, and the rest.
	Title, Notes string
	Entries      []Entry
}

// Entries returns every predicate meant for programs, sorted by name and arity.
func Entries(libraries []*engine.Library) []Entry {
	var all []Entry
	for _, library := range libraries {
		all = append(all, BuiltIn(library)...)
		for _, file := range Files(library) {
			all = append(all, file.Entries...)
		}
	}
	Sort(all)
	return slices.Compact(all)
}

// Sort orders entries by name and arity.
func Sort(entries []Entry) {
	slices.SortStableFunc(entries, func(a, b Entry) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), a.Arity-b.Arity)
	})
}

// BuiltIn returns the predicates that a library defines in Go.
func BuiltIn(library *engine.Library) []Entry {
	var entries []Entry
	for _, table := range library.Builtins {
		for i := range table {
			if name, modes := table[i].Signature(); !isInternal(name) {
				entries = append(entries, Entry{name, len(modes), library.Module, table[i].Spec, table[i].Doc})
			}
		}
	}
	return entries
}

func isInternal(name string) bool { return len(name) > 1 && name[0] == '$' }

// Files returns the documentation of a library's sources, in the order of their names.
func Files(library *engine.Library) []File {
	if library.Sources == nil {
		return nil
	}
	var files []File
	// The sources are embedded, so nothing can fail to be read.
	_ = fs.WalkDir(library.Sources, ".", func(path string, _ fs.DirEntry, _ error) error {
		if name, isSource := strings.CutSuffix(path, ".pl"); isSource {
			text, _ := fs.ReadFile(library.Sources, path)
			if strings.HasPrefix(name, "system/") {
				name = ""
			}
			file := parse(name, string(text))
			file.Path = path
			files = append(files, file)
		}
		return nil
	})
	return files
}

func parse(library, text string) File {
	file := File{Library: library}
	if _, rest, found := strings.Cut(text, "/** <module>"); found {
		comment, _, _ := strings.Cut(rest, "*/")
		title, notes, _ := strings.Cut(comment, "\n")
		file.Title, file.Notes = strings.TrimSpace(title), strings.TrimSpace(notes)
	}
	// The mode lines from open on share the comment lines that follow them.
	open := 0
	for line := range strings.Lines(text) {
		if spec, isMode := strings.CutPrefix(line, "%!"); isMode {
			if open < len(file.Entries) && file.Entries[open].Summary != "" {
				open = len(file.Entries)
			}
			if entry := parseModeLine(library, spec); !isInternal(entry.Name) {
				file.Entries = append(file.Entries, entry)
			}
		} else if words, isComment := strings.CutPrefix(line, "%"); isComment {
			for i := open; i < len(file.Entries); i++ {
				summary := &file.Entries[i].Summary
				*summary = strings.TrimSpace(*summary + " " + strings.TrimSpace(words))
			}
		} else {
			open = len(file.Entries)
		}
	}
	return file
}

func parseModeLine(library, line string) Entry {
	spec := strings.TrimSuffix(strings.TrimSpace(line), ".")
	head := spec
	if end := strings.LastIndex(head, " is "); end > 0 {
		head = head[:end]
	}
	entry := Entry{Library: library, Spec: spec}
	if rule, isRule := strings.CutSuffix(head, "//"); isRule {
		head, entry.Arity = rule, 2
	}
	if words := strings.Fields(head); len(words) == 3 && !strings.Contains(head, "(") {
		entry.Name, entry.Arity = words[1], 2
		return entry
	}
	if inside, isBracketed := strings.CutPrefix(head, "("); isBracketed {
		head = strings.Replace(inside, ")", "", 1)
	}
	name, modes := (&engine.Builtin{Spec: head}).Signature()
	entry.Name = strings.Trim(name, "'")
	entry.Arity += len(modes)
	return entry
}
