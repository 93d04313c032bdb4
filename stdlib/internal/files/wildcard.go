package files

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/loader"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// maxAlternatives bounds the patterns that braces can stand for.
const maxAlternatives = 1 << 12

func patternError(m *machine, problem string) *engine.Exception {
	return m.Error(m.Term("syntax_error", m.Atom(problem)))
}

// alternatives returns the patterns without braces that a pattern stands for.
func alternatives(m *machine, pattern string) (done []string) {
	for pending := []string{pattern}; len(pending) > 0; {
		pattern, pending = pending[len(pending)-1], pending[:len(pending)-1]
		marks := firstBraces(m, pattern)
		if marks == nil {
			done = append(done, pattern)
		}
		if len(done)+len(pending)+len(marks) > maxAlternatives {
			panic(m.ResourceError("pattern_alternatives"))
		}
		m.Afford(int64(len(pattern)) * int64(len(done)+len(pending)+len(marks)))
		m.Spend(len(pattern))
		for i := 1; i < len(marks); i++ {
			pending = append(pending, pattern[:marks[0]]+pattern[marks[i-1]+1:marks[i]]+pattern[marks[len(marks)-1]+1:])
		}
	}
	return done
}

// firstBraces returns where the first braces open, have their commas, and close.
func firstBraces(m *machine, pattern string) (marks []int) {
	depth := 0
	for i := 0; i < len(pattern); i++ {
		switch c := pattern[i]; {
		case c == '\\':
			i++
		case c == '[':
			length := setEnd(pattern[i:])
			if length < 0 {
				panic(patternError(m, "Unmatched '['"))
			}
			i += length
		case c == '{' && depth == 0:
			marks, depth = append(marks, i), 1
		case c == '{':
			depth++
		case c == ',' && depth == 1:
			marks = append(marks, i)
		case c == '}' && depth == 1:
			return append(marks, i)
		case c == '}' && depth > 1:
			depth--
		}
	}
	if depth > 0 {
		panic(patternError(m, "Unmatched '{'"))
	}
	return nil
}

// setEnd returns where the set that a pattern starts with closes, or -1.
func setEnd(pattern string) int {
	for i := 1; i < len(pattern); i++ {
		if pattern[i] == '\\' {
			i++
		} else if pattern[i] == ']' {
			return i
		}
	}
	return -1
}

// matchOne reports whether the first item of a pattern takes c, and returns the rest.
func matchOne(pattern string, c rune) (rest string, ok bool) {
	first, size := utf8.DecodeRuneInString(pattern)
	switch {
	case pattern == "":
		return "", false
	case first == '?':
		return pattern[1:], true
	case first == '[':
		end := setEnd(pattern)
		if end < 0 {
			return "", false // a slash cut it short
		}
		for set := []rune(pattern[1:end]); len(set) > 0; set = set[1:] {
			if set[0] == '\\' && len(set) > 1 {
				set = set[1:]
			}
			low := set[0]
			if len(set) > 2 && set[1] == '-' {
				set = set[2:]
			}
			ok = ok || low <= c && c <= set[0]
		}
		return pattern[end+1:], ok
	case first == '\\' && len(pattern) > 1:
		pattern = pattern[1:]
		first, size = utf8.DecodeRuneInString(pattern)
	}
	return pattern[size:], first == c
}

// match takes a pattern without braces. Only the last star ever needs to take more.
func match(m *machine, pattern, text string) bool {
	var afterStar, starred string
	for sawStar := false; text != ""; {
		m.Spend(1)
		c, size := utf8.DecodeRuneInString(text)
		if strings.HasPrefix(pattern, "*") {
			pattern = pattern[1:]
			afterStar, starred, sawStar = pattern, text, true
		} else if rest, ok := matchOne(pattern, c); ok {
			pattern, text = rest, text[size:]
		} else if sawStar {
			_, size = utf8.DecodeRuneInString(starred)
			starred = starred[size:]
			pattern, text = afterStar, starred
		} else {
			return false
		}
	}
	return strings.Trim(pattern, "*") == ""
}

func wildcardMatch(m *machine, a []word) bool {
	pattern, text := ioarg.MustText(m, a[0]), ioarg.MustText(m, a[1])
	if len(a) == 3 {
		for option := range ioarg.Options(m, a[2], "wildcard_option") {
			if option.Name == "case_sensitive" && !option.Bool(m) {
				pattern, text = strings.ToLower(pattern), strings.ToLower(text)
			}
		}
	}
	return slices.ContainsFunc(alternatives(m, pattern), func(pattern string) bool { return match(m, pattern, text) })
}

func expandVariables(m *machine, pattern string) string {
	if pattern == "~" || strings.HasPrefix(pattern, "~/") {
		loader.RequireEnvironment(m)
		if home, err := os.UserHomeDir(); err == nil {
			pattern = filepath.ToSlash(home) + pattern[1:]
		}
	}
	return os.Expand(pattern, func(name string) string {
		loader.RequireEnvironment(m)
		value, ok := os.LookupEnv(name)
		if !ok {
			panic(m.ExistenceError("variable", m.Atom(name)))
		}
		return value
	})
}

const wildcards = "*?[{"

func expandFileName(m *machine, a []word) bool {
	pattern := filepath.ToSlash(expandVariables(m, nameOf(m, a[0])))
	found := []string{pattern}
	if strings.ContainsAny(pattern, wildcards) {
		found = nil
		for _, alternative := range alternatives(m, pattern) {
			found = append(found, glob(m, alternative)...)
		}
		slices.Sort(found)
	}
	var names []word
	for _, name := range slices.Compact(found) {
		names = append(names, m.Atom(name))
	}
	return m.Unify(a[1], m.List(names...))
}

// glob returns the files that match. A name that starts with a dot matches only a part that does.
func glob(m *machine, pattern string) []string {
	paths := []string{""}
	for part := range strings.SplitAfterSeq(pattern, "/") {
		wanted, slash := strings.TrimSuffix(part, "/"), part[len(strings.TrimSuffix(part, "/")):]
		var longer []string
		for _, path := range paths {
			if !strings.ContainsAny(part, wildcards) {
				longer = append(longer, path+part)
				continue
			}
			entries, _ := os.ReadDir(path + ".") // what cannot be listed has no matches
			for _, entry := range entries {
				if name := entry.Name(); (name[0] != '.' || wanted[0] == '.') && match(m, wanted, name) {
					longer = append(longer, path+name+slash)
				}
			}
			m.Afford(int64(len(longer)) * int64(len(path)+64))
		}
		paths = longer
	}
	return slices.DeleteFunc(paths, func(path string) bool {
		_, err := os.Lstat(path)
		return err != nil
	})
}
