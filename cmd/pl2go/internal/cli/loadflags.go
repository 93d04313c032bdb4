package cli

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/translator"
	"github.com/pl2go/pl2go/stdlib/all"
)

func keepGoingFlag(set *flag.FlagSet, r *request) {
	set.BoolVar(&r.KeepGoing, "keep-going", false, "skip a clause or a declaration with an error, with a warning")
}

func pathFlags(set *flag.FlagSet, r *request) {
	set.Func("p", "add a search path: `ALIAS=DIR`, with several directories as in PATH", r.addSearchPath)
	set.Func("packs", "load libraries from the packs in the folder `DIR`", r.addPacks)
}

func (r *request) addSearchPath(value string) error {
	alias, directories, ok := strings.Cut(value, "=")
	if !ok || alias == "" || directories == "" {
		return errors.New("expected ALIAS=DIR, as in library=lib")
	}
	for _, directory := range filepath.SplitList(directories) {
		if err := r.addDirectory(alias, directory); err != nil {
			return err
		}
	}
	return nil
}

// addDirectory makes the path absolute, since a relative one would be seen from each file that loads.
func (r *request) addDirectory(alias, directory string) error {
	path, err := filepath.Abs(directory)
	if info, statErr := os.Stat(directory); err != nil || statErr != nil || !info.IsDir() {
		return fmt.Errorf("there is no folder %s", directory)
	}
	r.Paths = append(r.Paths, translator.SearchPath{Alias: alias, Directory: filepath.ToSlash(path)})
	return nil
}

func (r *request) addPacks(folder string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return fmt.Errorf("there is no folder %s", folder)
	}
	found := false
	for _, entry := range entries {
		if r.addDirectory("library", filepath.Join(folder, entry.Name(), "prolog")) == nil {
			found = true
		}
	}
	if !found {
		return fmt.Errorf("%s has no pack: a folder with a folder named prolog in it", folder)
	}
	return r.addDirectory("pack", folder)
}

func linkFlag(set *flag.FlagSet, r *request) {
	set.Func("link", "also link the optional libraries `NAME,...`, or all, for code that is loaded at run time", r.addLibraries)
}

func (r *request) addLibraries(list string) error {
	optional := all.Libraries()[1:]
	var names []string
	for _, library := range optional {
		names = append(names, library.Name())
	}
	for name := range strings.SplitSeq(list, ",") {
		switch i := slices.Index(names, name); {
		case name == "all":
			r.Link = optional
		case i >= 0:
			r.Link = append(slices.Clip(r.Link), optional[i])
		default:
			return fmt.Errorf("the optional libraries are %s", strings.Join(slices.Sorted(slices.Values(names)), ", "))
		}
	}
	return nil
}
