package all

import (
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/stdlib/internal/manual"
)

// These tests keep the rule in docs/architecture.md, "Options and flags".

// declaration is what a summary says of its predicate's option list.
type declaration struct {
	manual.Entry
	declared bool
	// Each group holds names, or patterns such as cache(true).
	honoured, hints, unsupported []string
	shared                       []string // the predicates whose options it takes too
	code                         string   // the source that must read them
}

var (
	optionArgument = regexp.MustCompile(`[+:]\w*Options\b`)
	optionGroup    = regexp.MustCompile(`(?:^| )(Options|Hints|Unsupported): ([^.]+)\.$`)
	optionItem     = regexp.MustCompile(`^[a-z]\w*(\(.+\))?$`)
	internalCall   = regexp.MustCompile(`'(\$\w+)'\(`)
	loadedFile     = regexp.MustCompile(`(?:use_module|include|reexport)\((?:library\()?([\w/]+)`)
	importedPart   = regexp.MustCompile(`"github.com/pl2go/pl2go/([\w/]+)"`)
	commentOrDoc   = regexp.MustCompile(`(?m)^\s*(%|//).*$|(?s:/\*\*.*?\*/)|Doc: +"(?:[^"\\]|\\.)*"`)
)

func declarationOf(entry manual.Entry, code string) declaration {
	d := declaration{Entry: entry, code: code}
	for text := entry.Summary; ; d.declared = true {
		group := optionGroup.FindStringSubmatch(text)
		if group == nil {
			return d
		}
		text = strings.TrimSuffix(text, group[0])
		for item := range strings.SplitSeq(group[2], ", ") {
			other, isShared := strings.CutPrefix(item, "those of ")
			switch {
			case isShared:
				d.shared = append(d.shared, withoutRule(other))
			case group[1] == "Hints":
				d.hints = append(d.hints, item)
			case group[1] == "Unsupported":
				d.unsupported = append(d.unsupported, item)
			case item != "none":
				d.honoured = append(d.honoured, item)
			}
		}
	}
}

// withoutRule turns Name//Arity into Name/Arity.
func withoutRule(text string) string {
	if name, arity, isRule := strings.Cut(text, "//"); isRule {
		visible, _ := strconv.Atoi(arity)
		return indicator(name, visible+2)
	}
	return text
}

func optionName(item string) string {
	name, _, _ := strings.Cut(item, "(")
	return name
}

// sources holds the text of each Go package by its folder, and of each Prolog file, of the runtime and the libraries.
var sources = sync.OnceValue(func() map[string]string {
	texts := map[string]string{}
	for _, root := range []string{"cmd", "rt", "stdlib"} {
		err := fs.WalkDir(os.DirFS("../.."), root, func(file string, _ fs.DirEntry, err error) error {
			key := file
			if path.Ext(file) == ".go" && !strings.HasSuffix(file, "_test.go") {
				key = path.Dir(file)
			} else if path.Ext(file) != ".pl" || strings.Contains(file, "testdata") {
				return err
			}
			text, err := os.ReadFile(filepath.Join("../..", file))
			if file != "rt/flags/table.go" {
				texts[key] += commentOrDoc.ReplaceAllString(string(text), "")
			}
			return err
		})
		if err != nil {
			panic(err)
		}
	}
	return texts
})

// goCode returns the packages that have a row which starts so, with the parts that only they and their kin import.
func goCode(spec string) (code string) {
	for _, text := range sources() {
		if !strings.Contains(text, `Spec: "`+spec) {
			continue
		}
		code += text
		for _, part := range importedPart.FindAllStringSubmatch(text, -1) {
			if strings.Contains(part[1], "/internal/") {
				code += sources()[part[1]]
			}
		}
	}
	return code
}

// prologCode returns a file with the files that it loads and the packages whose internal built-ins it calls.
func prologCode(files fs.FS, file string) string {
	text, _ := fs.ReadFile(files, file)
	code := commentOrDoc.ReplaceAllString(string(text), "")
	for _, loaded := range loadedFile.FindAllStringSubmatch(code, -1) {
		for _, folder := range []string{".", path.Dir(file)} {
			part, _ := fs.ReadFile(files, path.Join(folder, loaded[1]+".pl"))
			code += commentOrDoc.ReplaceAllString(string(part), "")
		}
	}
	called := map[string]bool{"$unsupported_options": true}
	for _, call := range internalCall.FindAllStringSubmatch(code, -1) {
		if !called[call[1]] {
			called[call[1]] = true
			code += goCode(call[1] + "(")
		}
	}
	return code
}

// These libraries work on the option lists of other predicates.
var aboutOptions = []string{"option", "predicate_options"}

// declarations holds each predicate that takes options, by its indicator.
var declarations = sync.OnceValue(func() map[string][]declaration {
	all := map[string][]declaration{}
	add := func(entry manual.Entry, code func() string) {
		if optionArgument.MatchString(entry.Spec) || optionGroup.MatchString(entry.Summary) {
			key := indicator(entry.Name, entry.Arity)
			all[key] = append(all[key], declarationOf(entry, code()))
		}
	}
	for _, library := range linked() {
		if dialectOf(library) != "" {
			continue
		}
		for _, entry := range manual.BuiltIn(library) {
			add(entry, func() string { return goCode(entry.Spec) })
		}
		for _, file := range manual.Files(library) {
			if isInternal(file.Library) || slices.Contains(aboutOptions, file.Library) {
				continue
			}
			code := sync.OnceValue(func() string { return prologCode(library.Sources, file.Path) })
			for _, entry := range file.Entries {
				add(entry, code)
			}
		}
	}
	return all
})

func eachDeclaration(visit func(key string, d declaration)) {
	for _, key := range slices.Sorted(maps.Keys(declarations())) {
		for _, d := range declarations()[key] {
			visit(key, d)
		}
	}
}

func mentions(code, name string) bool {
	isLetter := func(i int) bool {
		return i >= 0 && i < len(code) && (code[i] == '_' || code[i]|0x20 >= 'a' && code[i]|0x20 <= 'z')
	}
	for from := 0; ; {
		i := strings.Index(code[from:], name)
		if i < 0 {
			return false
		}
		if from += i + len(name); !isLetter(from) && !isLetter(from-len(name)-1) {
			return true
		}
	}
}

func TestOptionsAreDeclared(t *testing.T) {
	eachDeclaration(func(key string, d declaration) {
		if !d.declared {
			t.Errorf("the summary of %s does not end with its options: %s", key, d.Summary)
		}
		for _, item := range slices.Concat(d.honoured, d.hints, d.unsupported) {
			if !optionItem.MatchString(item) {
				t.Errorf("%s: %q is no option", key, item)
			}
		}
		for _, other := range d.shared {
			if declarations()[other] == nil {
				t.Errorf("%s takes the options of %s, which declares none", key, other)
			}
		}
	})
}

func TestOptionsAreReadOrWarnedOf(t *testing.T) {
	eachDeclaration(func(key string, d declaration) {
		for _, item := range slices.Concat(d.honoured, d.unsupported) {
			if !mentions(d.code, optionName(item)) {
				t.Errorf("the code of %s never looks for the option %s", key, item)
			}
		}
		if len(d.unsupported) > 0 && !strings.Contains(d.code, "'$unsupported_options'(") && !strings.Contains(d.code, "Unsupported(m") {
			t.Errorf("the code of %s warns of none of %v", key, d.unsupported)
		}
	})
}

func TestOptionsHonouredFlagsAreRead(t *testing.T) {
	for _, name := range flags.Honoured() {
		read := regexp.MustCompile(`"` + name + `"|current_prolog_flag\(` + name + `,`)
		if !slices.ContainsFunc(slices.Collect(maps.Values(sources())), read.MatchString) {
			t.Errorf("no code reads the flag %s", name)
		}
	}
}

// knownNames adds the names of a predicate's options to names, which also holds the predicates that have been visited.
func knownNames(key string, names map[string]bool) {
	if names[key] {
		return
	}
	names[key] = true
	for _, d := range declarations()[key] {
		for _, item := range slices.Concat(d.honoured, d.hints, d.unsupported) {
			names[optionName(item)] = true
		}
		for _, other := range d.shared {
			knownNames(other, names)
		}
	}
}

// askSWIProlog returns the words of each line that a goal of testdata/swi_options.pl prints.
func askSWIProlog(t *testing.T, goal string, arguments ...string) (lines [][]string) {
	swipl, err := exec.LookPath("swipl")
	if err != nil {
		t.Skip("swipl is not installed")
	}
	out, err := exec.Command(swipl, append([]string{"-q", "-g", goal, "-t", "halt", "testdata/swi_options.pl", "--"}, arguments...)...).Output()
	for line := range strings.Lines(string(out)) {
		lines = append(lines, strings.Fields(line))
	}
	if err != nil || len(lines) < 50 {
		t.Fatalf("swipl: %v\n%s", err, out)
	}
	return lines
}

func TestOptionsOfSWIPrologAreCovered(t *testing.T) {
	libraries := map[string]bool{}
	eachDeclaration(func(_ string, d declaration) { libraries[d.Library] = true })
	defined := map[string]bool{}
	for _, entry := range manual.Entries(linked()) {
		defined[indicator(entry.Name, entry.Arity)] = true
	}
	for _, line := range askSWIProlog(t, "print_options", slices.Sorted(maps.Keys(libraries))...) {
		key, names := line[0], map[string]bool{}
		knownNames(key, names)
		if missing := slices.DeleteFunc(line[1:], func(name string) bool { return names[name] }); defined[key] && len(missing) > 0 {
			t.Errorf("%s says nothing of %s", key, strings.Join(missing, ", "))
		}
	}
}

func TestOptionsFlagsOfSWIPrologAreCovered(t *testing.T) {
	for _, line := range askSWIProlog(t, "print_flags") {
		if !flags.IsDefined(line[0]) {
			t.Errorf("the flag %s is in no group of rt/flags/table.go", line[0])
		}
	}
}
