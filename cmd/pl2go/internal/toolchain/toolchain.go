// Package toolchain turns generated Go into executables, with the go command
// and a cache, in no module of the user's.
package toolchain

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"

	"github.com/pl2go/pl2go/cmd/pl2go/internal/atomicfile"
	"github.com/pl2go/pl2go/cmd/pl2go/internal/gomod"
	"github.com/pl2go/pl2go/cmd/pl2go/internal/runtimesrc"
)

const needGo = "building needs Go " + runtimesrc.GoVersion + " or later, from https://go.dev/dl; " +
	"`pl2go run -interp` works without it"

// Builder builds executables for one platform.
type Builder struct {
	// OS is the GOOS that it builds for.
	OS string
	// Notes are things that the user should know, such as why a build is slow.
	Notes []string
	// Quick has Go inline nothing into the generated code, which builds twice as fast and runs slower.
	Quick bool

	env       []string
	settings  string // all in the environment that can change an executable
	cache     string
	temporary string // removed by Close
	runtime   string
}

// New checks the Go toolchain and writes the runtime to the cache. With native,
// executables are for this computer whatever GOOS and GOARCH say.
func New(ctx context.Context, native bool) (*Builder, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, errors.New("there is no go command on the PATH: " + needGo)
	}
	// An empty GOFLAGS would let the one saved by `go env -w` through.
	b := &Builder{env: append(os.Environ(), "GOFLAGS=-buildvcs=false", "GOWORK=off", "GO111MODULE=on", "CGO_ENABLED=0")}
	if native {
		b.env = append(b.env, "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	}
	err := b.placeRuntime()
	if err == nil {
		err = b.inspect(ctx)
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// Close removes what stood in for a cache that could not be written to.
func (b *Builder) Close() {
	if b.temporary != "" {
		os.RemoveAll(b.temporary)
	}
}

// needsClose reports whether Close has anything to remove.
func (b *Builder) needsClose() bool { return b.temporary != "" }

func (b *Builder) temporaryFolder(name string) (dir string, err error) {
	if b.temporary == "" {
		if b.temporary, err = os.MkdirTemp("", "pl2go-"); err != nil {
			return "", fmt.Errorf("neither the cache nor the temporary folder can be written to; set PL2GO_CACHE: %w", err)
		}
	}
	return filepath.Abs(filepath.Join(b.temporary, name))
}

func (b *Builder) placeRuntime() (err error) {
	if b.cache = cacheRoot(); b.cache == "" {
		if b.cache, err = b.temporaryFolder("cache"); err != nil {
			return err
		}
	}
	b.runtime = filepath.Join(b.cache, runtimes, runtimesrc.Fingerprint())
	if !touch(b.runtime) {
		defer evict(filepath.Dir(b.runtime), keptRuntimes)
	}
	return runtimesrc.Write(b.runtime) // also repairs one that has lost files
}

func (b *Builder) inspect(ctx context.Context) error {
	out, err := b.goCommand(ctx, b.runtime, "env", "GOCACHE", "GOOS", "GOVERSION", "GOARCH",
		"GOEXPERIMENT", "GOFIPS140", "GOAMD64", "GOARM64", "GOARM", "GO386", "GOWASM", "GORISCV64", "GOPPC64", "GOMIPS", "GOMIPS64")
	if err != nil {
		return fmt.Errorf("%w\n%s", err, needGo)
	}
	values := strings.SplitN(strings.ReplaceAll(out, "\r", "")+"\n\n", "\n", 3)
	b.OS, b.settings = values[1], values[1]+values[2]
	found := regexp.MustCompile(`go1\.\d+`).FindString(values[2] + values[0])
	if version.Compare(found, "go"+runtimesrc.GoVersion) < 0 {
		return fmt.Errorf("the go command on the PATH is too old (%s): %s", cmp.Or(found, "it gives no version"), needGo)
	}
	if !writable(values[0]) {
		dir := filepath.Join(b.cache, "go-build")
		b.env = append(b.env, "GOCACHE="+dir)
		if _, err := os.Stat(dir); err != nil {
			b.Notes = append(b.Notes, "Go's build cache cannot be written to, so this build is slow; set GOCACHE to a folder that can")
		}
	}
	return nil
}

func (b *Builder) goCommand(ctx context.Context, dir string, args ...string) (string, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, append(b.env, "PWD="+dir), &stdout, &stderr
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, time.Second
	if err := cmd.Run(); ctx.Err() != nil {
		return "", context.Cause(ctx)
	} else if err != nil {
		return "", fmt.Errorf("go %s failed: %s", args[0], cmp.Or(strings.TrimSpace(stderr.String()), err.Error()))
	}
	return stdout.String(), nil
}

// Suffix is what the name of an executable ends with.
func (b *Builder) Suffix() string {
	switch b.OS {
	case "windows":
		return ".exe"
	case "wasip1", "js":
		return ".wasm"
	}
	return ""
}

// Build returns the path, in the cache, of the static executable of a main
// package of one file that imports only the runtime and Go's own packages.
func (b *Builder) Build(ctx context.Context, source []byte) (string, error) {
	exe := b.entryFor(source)
	if touch(exe) {
		return exe, nil
	}
	// A file named from inside the runtime's module is built with its packages.
	// With -trimpath, Go's own cache knows those by content, wherever they lie.
	return exe, b.buildAs(ctx, exe, source, b.runtime, func(scratch, main string, needed runtimesrc.Modules) ([]string, error) {
		if len(needed) == 0 {
			return []string{main}, nil
		}
		module, err := gomod.Find(b.runtime)
		if err != nil {
			return nil, err
		}
		goMod, err := module.WriteCopy(scratch, needed)
		return []string{"-modfile", goMod, main}, err
	})
}

// BuildInModule is Build for a file that also imports what the module around dir
// can. It changes nothing in that module, and builds anew each time.
func (b *Builder) BuildInModule(ctx context.Context, source []byte, dir string) (string, error) {
	module, err := gomod.Find(dir)
	if err != nil {
		return "", err
	}
	exe := b.entryFor([]byte(rand.Text()))
	return exe, b.buildAs(ctx, exe, source, module.Dir, func(scratch, main string, needed runtimesrc.Modules) ([]string, error) {
		if err := module.UseRuntime(b.runtime); err != nil {
			return nil, err
		}
		goMod, err := module.WriteCopy(scratch, needed)
		// The file seems to lie in the module, so that it may import internal packages.
		seeming := filepath.Join(module.Dir, "pl2go-main", "main.go")
		overlay, _ := json.Marshal(map[string]map[string]string{"Replace": {seeming: main}})
		err = errors.Join(err, os.WriteFile(filepath.Join(scratch, "overlay.json"), overlay, 0o666))
		return []string{"-mod=mod", "-modfile", goMod, "-overlay", filepath.Join(scratch, "overlay.json"), seeming}, err
	})
}

func (b *Builder) entryFor(content []byte) string {
	key := sha256.Sum256(fmt.Appendf(nil, "%s\n%s\n%t\n%x", runtimesrc.Fingerprint(), b.settings, b.Quick, sha256.Sum256(content)))
	return filepath.Join(b.cache, executables, fmt.Sprintf("%x%s", key[:12], b.Suffix()))
}

// A buildTarget gives the last arguments of go build, for a scratch folder, the source file in it, and the modules that it needs.
type buildTarget func(scratch, main string, needed runtimesrc.Modules) ([]string, error)

// buildAs runs go build in dir.
func (b *Builder) buildAs(ctx context.Context, exe string, source []byte, dir string, target buildTarget) error {
	if err := os.MkdirAll(filepath.Dir(exe), 0o777); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(filepath.Dir(exe), "build-")
	if err != nil {
		return err
	}
	defer evict(filepath.Dir(exe), keptExecutables)
	defer os.RemoveAll(scratch)
	main, built := filepath.Join(scratch, "main.go"), filepath.Join(scratch, "main.out")
	if err := atomicfile.Write(main, source, 0o666); err != nil {
		return err
	}
	needed := runtimesrc.ModulesFor(runtimesrc.Imports(source))
	last, err := target(scratch, main, needed)
	if err != nil {
		return err
	}
	compilerFlags := "-gcflags=-dwarf=false"
	if b.Quick {
		compilerFlags += " -l"
	}
	args := []string{"build", "-trimpath", compilerFlags, "-ldflags=-s -w", "-o", built}
	if _, err := b.goCommand(ctx, dir, append(args, last...)...); err != nil {
		return cmp.Or(b.checkModules(ctx, dir, last, needed), err)
	}
	// Windows cannot replace the same executable if another build has just started it.
	if err := os.Rename(built, exe); err != nil && !touch(exe) {
		return err
	}
	return nil
}

// checkModules tells a build that failed for want of a module from any other failure: listing the packages compiles nothing.
func (b *Builder) checkModules(ctx context.Context, dir string, target []string, needed runtimesrc.Modules) error {
	if len(needed) == 0 {
		return nil
	}
	_, err := b.goCommand(ctx, dir, append([]string{"list", "-deps"}, target...)...)
	if err == nil || ctx.Err() != nil {
		return nil
	}
	return fmt.Errorf("the program's libraries need %s, which Go could not get.\n"+
		"Build once with a network, or set GOPROXY to a mirror; Go keeps the modules for later builds. "+
		"`pl2go run -interp` needs none.\n%w", needed, err)
}
