// Package files has the built-ins that name, examine and change files and directories.
package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

const (
	reads  = engine.ReadFiles
	writes = engine.WriteFiles
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "exists_file(+File) is semidet", Doc: "File exists and is a regular file.", Needs: reads, Det: exists("file", fs.FileMode.IsRegular)},
	{Spec: "exists_directory(+Directory) is semidet", Doc: "Directory exists and is one.", Needs: reads, Det: exists("directory", fs.FileMode.IsDir)},
	{Spec: "access_file(+File, +Mode) is semidet", Doc: "File can be used in Mode: read, write, append, execute, search, exist or none.", Needs: reads, Det: accessFile},
	{Spec: "same_file(+A, +B) is semidet", Doc: "A and B name one file.", Needs: reads, Det: sameFile},
	{Spec: "size_file(+File, -Size) is det", Doc: "File has Size bytes.", Needs: reads, Det: measure("size", func(m *machine, info fs.FileInfo) word {
		return m.NewInt(info.Size())
	})},
	{Spec: "time_file(+File, -Stamp) is det", Doc: "File was last changed at Stamp.", Needs: reads, Det: measure("time", func(m *machine, info fs.FileInfo) word {
		return m.NewFloat(float64(info.ModTime().UnixMicro()) / 1e6)
	})},
	{Spec: "read_link(+File, -Link, -Target) is semidet", Doc: "File is a symbolic link that holds Link and leads at last to Target.", Needs: reads, Det: readLink},
	{Spec: "directory_files(+Directory, -Entries) is det", Doc: "Entries lists the names in Directory, after . and .., in order.", Needs: reads, Det: directoryFiles},
	{Spec: "expand_file_name(+Pattern, -Files) is det", Doc: "Files lists, in order, the names that match Pattern once ~ and $NAME are expanded.", Needs: reads, Det: expandFileName},

	{Spec: "delete_file(+File) is det", Doc: "Removes File.", Needs: writes, Det: remove("file", false)},
	{Spec: "delete_directory(+Directory) is det", Doc: "Removes an empty Directory.", Needs: writes, Det: remove("directory", true)},
	{Spec: "rename_file(+Old, +New) is det", Doc: "Gives a file another name.", Needs: writes, Det: func(m *machine, a []word) bool {
		return check(m, os.Rename(nameOf(m, a[0]), nameOf(m, a[1])), "rename", "file", a[0])
	}},
	{Spec: "make_directory(+Directory) is det", Doc: "Creates Directory.", Needs: writes, Det: func(m *machine, a []word) bool {
		return check(m, os.Mkdir(nameOf(m, a[0]), 0o777), "create", "directory", a[0])
	}},
	{Spec: "$link_file(+Old, +New, +Symbolic) is det", Doc: "Makes New a hard or a symbolic link to Old.", Needs: writes, Det: linkFile},
	{Spec: "$file_mode(+File, -Mode) is det", Doc: "File has these permission bits.", Needs: reads, Det: func(m *machine, a []word) bool {
		return m.Unify(a[1], engine.Int(int64(examine(m, a[0], "access").Mode().Perm())))
	}},
	{Spec: "$set_file_mode(+File, +Mode) is det", Doc: "Sets the permission bits of File.", Needs: writes, Det: func(m *machine, a []word) bool {
		return check(m, os.Chmod(nameOf(m, a[0]), fs.FileMode(m.MustInt(a[1])).Perm()), "chmod", "file", a[0])
	}},
	{Spec: "$set_file_time(+File, +Stamp) is det", Doc: "Sets the time at which File was last changed.", Needs: writes, Det: func(m *machine, a []word) bool {
		changed := time.UnixMicro(int64(arith.Float(m, a[1]) * 1e6))
		return check(m, os.Chtimes(nameOf(m, a[0]), time.Time{}, changed), "set_time", "file", a[0])
	}},
	{Spec: "tmp_file(+Base, -File) is det", Doc: "File is a new name for a temporary file, which is removed when the machine ends.", Needs: writes, Det: tmpFile},
	{Spec: "tmp_file_stream(?EncodingOrFile, -FileOrStream, ?StreamOrOptions) is det", Doc: "Creates a temporary file and opens it: (+Encoding, -File, -Stream), or (-File, -Stream, +Options) with encoding and extension. Options: encoding, extension.", Needs: writes, Det: tmpFileStream},
	{Spec: "working_directory(-Old, +New) is det", Doc: "Old is the process's working directory, which becomes New.", Needs: engine.Environment, Det: workingDirectory},
	{Spec: "chdir(+Directory) is det", Doc: "Changes the process's working directory.", Needs: engine.Environment, Det: changeDirectory},

	{Spec: "file_base_name(+Path, -Name) is det", Doc: "Name is the last part of Path.", Det: onName(baseName)},
	{Spec: "file_directory_name(+Path, -Directory) is det", Doc: "Directory is Path without its last part.", Det: onName(directoryName)},
	{Spec: "file_name_extension(?Base, ?Extension, ?Name) is semidet", Doc: "Name is Base, a dot and Extension, which is not added twice.", Det: fileNameExtension},
	{Spec: "is_absolute_file_name(+Path) is semidet", Doc: "Path does not depend on the working directory.", Det: func(m *machine, a []word) bool {
		name, ok := ioarg.Text(m, a[0])
		return ok && (filepath.IsAbs(name) || strings.HasPrefix(name, "/") || strings.Contains(name, "://"))
	}},
	{Spec: "prolog_to_os_filename(?Path, ?Native) is det", Doc: "Native is Path with the system's separator in place of /.", Det: func(m *machine, a []word) bool {
		if a[0].IsVar() {
			return m.Unify(a[0], m.Atom(filepath.ToSlash(nameOf(m, a[1]))))
		}
		return onName(filepath.FromSlash)(m, a)
	}},
	{Spec: "wildcard_match(+Pattern, +Text) is semidet", Doc: "Text matches Pattern, with ?, *, [a-z] and {one,other}.", Det: wildcardMatch},
	{Spec: "wildcard_match(+Pattern, +Text, +Options) is semidet", Doc: "As wildcard_match/2. Options: case_sensitive.", Det: wildcardMatch},
}

// nameOf returns the text of a file name.
func nameOf(m *machine, t word) string {
	name := ioarg.MustText(m, t)
	if strings.ContainsRune(name, 0) {
		panic(m.DomainError("file_name", t))
	}
	return name
}

// check raises the error for a failed action on a file or a directory, or returns true.
func check(m *machine, err error, action, kind string, culprit word) bool {
	if err == nil {
		return true
	}
	formal := m.Term("permission_error", m.Atom(action), m.Atom(kind), culprit)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		formal = m.Term("existence_error", m.Atom(kind), culprit)
	}
	panic(m.ErrorWith(formal, m.Atom(termio.Reason(err))))
}

func examine(m *machine, file word, action string) fs.FileInfo {
	info, err := os.Stat(nameOf(m, file))
	check(m, err, action, "file", file)
	return info
}

// askScheme is [ioarg.AskScheme] for an operation with at most one argument.
func askScheme(m *machine, file word, operation string, args ...word) (result word, hooked bool) {
	return ioarg.AskScheme(m, nameOf(m, file), func() word {
		if len(args) == 0 {
			return m.Atom(operation)
		}
		return m.Term(operation, args...)
	})
}

// measure returns size_file/2 or time_file/2.
func measure(what string, of func(*machine, fs.FileInfo) word) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		file, value := a[0], a[1]
		if result, hooked := askScheme(m, file, what); hooked {
			return result != 0 && m.Unify(value, result)
		}
		return m.Unify(value, of(m, examine(m, file, what)))
	}
}

func exists(kind string, is func(fs.FileMode) bool) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		if result, hooked := askScheme(m, a[0], "access", m.Atom(kind)); hooked {
			return result == engine.AtomTrue
		}
		info, err := os.Stat(nameOf(m, a[0]))
		return err == nil && is(info.Mode())
	}
}

// The kinds of access, as access(2) numbers them.
const (
	mayExecute = 1 << iota
	mayWrite
	mayRead
)

func accessFile(m *machine, a []word) bool {
	if result, hooked := askScheme(m, a[0], "access", m.MustAtom(a[1])); hooked {
		return result == engine.AtomTrue
	}
	name := nameOf(m, a[0])
	info, err := os.Stat(name)
	switch m.AtomText(m.MustAtom(a[1])) {
	case "none":
		return true
	case "exist":
		return err == nil
	case "read":
		return permitted(name, mayRead)
	case "execute":
		return permitted(name, mayExecute)
	case "search":
		return err == nil && info.IsDir() && permitted(name, mayExecute)
	case "write", "append", "update":
		if errors.Is(err, fs.ErrNotExist) {
			name = directoryName(name)
		}
		return m.Granted(writes) && permitted(name, mayWrite)
	}
	panic(m.DomainError("io_mode", a[1]))
}

func sameFile(m *machine, a []word) bool {
	one, other := nameOf(m, a[0]), nameOf(m, a[1])
	first, firstErr := os.Stat(one)
	second, secondErr := os.Stat(other)
	return one == other || firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

func readLink(m *machine, a []word) bool {
	const maxLinks = 20
	target, first := nameOf(m, a[0]), ""
	for range maxLinks {
		link, err := os.Readlink(target)
		if err != nil {
			return first != "" && m.Unify(a[1], m.Atom(first)) && m.Unify(a[2], m.Atom(filepath.ToSlash(target)))
		}
		if first == "" {
			first = link
		}
		if !filepath.IsAbs(link) {
			link = filepath.Join(filepath.Dir(target), link)
		}
		target = link
	}
	return false
}

func linkFile(m *machine, a []word) bool {
	link := os.Link
	if m.MustBool(a[2]) {
		link = os.Symlink
	}
	return check(m, link(nameOf(m, a[0]), nameOf(m, a[1])), "link", "file", a[1])
}

func directoryFiles(m *machine, a []word) bool {
	entries, err := os.ReadDir(nameOf(m, a[0]))
	check(m, err, "read", "file", a[0])
	names := []word{engine.AtomDot, m.Atom("..")}
	for _, entry := range entries {
		names = append(names, m.Atom(entry.Name()))
	}
	return m.Unify(a[1], m.List(names...))
}

func remove(kind string, directory bool) func(*machine, []word) bool {
	return func(m *machine, a []word) bool {
		name := nameOf(m, a[0])
		info, err := os.Lstat(name)
		switch {
		case err != nil:
		case info.IsDir() == directory:
			err = os.Remove(name)
		case directory:
			err = syscall.ENOTDIR
		default:
			err = syscall.EISDIR
		}
		return check(m, err, "delete", kind, a[0])
	}
}

func workingDirectory(m *machine, a []word) bool {
	name, err := os.Getwd()
	check(m, err, "read", "directory", engine.AtomDot)
	old := m.Atom(strings.TrimSuffix(filepath.ToSlash(name), "/") + "/")
	if !m.Unify(a[0], old) {
		return false
	}
	wanted := m.Deref(a[1])
	return wanted == old || wanted == engine.AtomEmpty || changeDirectory(m, a[1:])
}

func changeDirectory(m *machine, a []word) bool {
	return check(m, os.Chdir(nameOf(m, a[0])), "chdir", "directory", a[0])
}
