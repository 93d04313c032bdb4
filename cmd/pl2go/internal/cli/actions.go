package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"github.com/pl2go/pl2go/cmd/pl2go/internal/atomicfile"
	"github.com/pl2go/pl2go/cmd/pl2go/internal/gomod"
	"github.com/pl2go/pl2go/cmd/pl2go/internal/runtimesrc"
	"github.com/pl2go/pl2go/cmd/pl2go/internal/toolchain"
	"github.com/pl2go/pl2go/cmd/pl2go/internal/translate"
	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/app"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/profiler"
)

func note(text string) { fmt.Fprintln(os.Stderr, "pl2go:", text) }

func render(diagnostics []frontend.Diagnostic) {
	for _, d := range diagnostics {
		fmt.Fprint(os.Stderr, d.Render())
	}
}

// load loads the program and shows its diagnostics.
func load(r *request) (*translate.Program, error) {
	stop := showProgress("loading")
	program := translate.Load(r.Options)
	stop()
	if render(program.Diagnostics); program.Failed() {
		return nil, exitStatus(statusFailure)
	}
	return program, nil
}

func generate(program *translate.Program) ([]byte, error) {
	defer showProgress("translating")()
	return program.Go()
}

// checkOutput keeps a slip in -o from overwriting the program.
func (r *request) checkOutput() error {
	output, err := os.Stat(r.output)
	if err != nil || !output.Mode().IsRegular() {
		return nil
	}
	for _, name := range r.Files {
		if source, err := os.Stat(name); err == nil && os.SameFile(source, output) {
			return fmt.Errorf("the output would overwrite the source file %s; choose another with -o", name)
		}
	}
	return nil
}

func runTranslate(r *request) error {
	if err := r.checkOutput(); err != nil {
		return err
	}
	r.GoDir = filepath.Dir(r.output) // the current folder for standard output
	program, err := load(r)
	if err != nil {
		return err
	}
	source, err := generate(program)
	if err != nil {
		return err
	}
	if r.output == "" || r.output == "-" {
		err = writeOut(source)
	} else {
		err = atomicfile.Write(r.output, source, 0o666)
	}
	if err != nil {
		return err
	}
	if advice := gomod.Advice(r.GoDir); advice != "" {
		note(advice)
		return nil
	}
	report, err := gomod.Require(r.GoDir, source)
	if report != "" {
		note(report)
	}
	return err
}

func runInit(*request) error {
	report, err := gomod.Init(".")
	if err == nil {
		note(report)
	}
	return err
}

// compile returns the program's executable, which lasts until the builder is closed.
func (r *request) compile(program *translate.Program, native bool) (*toolchain.Builder, string, error) {
	source, err := generate(program)
	if err != nil {
		return nil, "", err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	builder, err := toolchain.New(ctx, native)
	if err != nil {
		return nil, "", err
	}
	builder.Quick = r.NoOptimize || r.SkipUnreadable != nil // tests run once
	for _, text := range builder.Notes {
		note(text)
	}
	defer showProgress(fmt.Sprintf("compiling %d lines of Go", strings.Count(string(source), "\n")))()
	var exe string
	if program.ImportsModule() {
		exe, err = builder.BuildInModule(ctx, source, ".")
	} else {
		exe, err = builder.Build(ctx, source)
	}
	if err != nil {
		builder.Close()
	}
	return builder, exe, err
}

// programName is the first file's name without its folder and extension.
func (r *request) programName() string {
	base := filepath.Base(r.Files[0])
	return strings.TrimSuffix(base, filepath.Ext(base))
}

func runBuild(r *request) error {
	program, err := load(r)
	if err != nil {
		return err
	}
	builder, exe, err := r.compile(program, false)
	if err != nil {
		return err
	}
	defer builder.Close()
	if info, err := os.Stat(r.output); r.output == "" || err == nil && info.IsDir() {
		r.output = filepath.Join(r.output, r.programName()+builder.Suffix())
	}
	if err := r.checkOutput(); err != nil {
		return err
	}
	content, err := os.ReadFile(exe)
	if err != nil {
		return err
	}
	_ = os.MkdirAll(filepath.Dir(r.output), 0o777) // as go build does; writing reports a failure
	return atomicfile.Write(r.output, content, 0o777)
}

func runRun(r *request) error {
	if r.Profile = r.output != ""; r.Profile {
		if err := cmp.Or(r.checkOutput(), os.Setenv(profiler.FileVariable, r.output)); err != nil {
			return err
		}
	}
	program, err := load(r)
	if err != nil {
		return err
	}
	argv := append([]string{r.programName()}, r.args...)
	if r.interp {
		interpreted, err := program.Interpreted()
		if err != nil {
			return err
		}
		return exitStatus(app.Run(interpreted, argv))
	}
	builder, exe, err := r.compile(program, true)
	if err != nil {
		return err
	}
	defer builder.Close()
	status, err := builder.Run(exe, argv)
	if err != nil {
		return err
	}
	return exitStatus(status)
}

func runTest(r *request) error {
	r.SkipUnreadable = func(clauses int) string {
		return fmt.Sprintf("use_module(library(plunit)), (plunit:run_all_tests(%d) -> true ; halt(1))", clauses)
	}
	return runRun(r)
}

// jsonDiagnostic is an element of what check -json writes. Lines and columns
// count from 1, columns in characters; 0 means that there is none.
type jsonDiagnostic struct {
	File     string `json:"file"`
	Line     int32  `json:"line"`
	Column   int32  `json:"column"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
}

func writeJSON(diagnostics []frontend.Diagnostic) error {
	list := make([]jsonDiagnostic, len(diagnostics))
	for i, d := range diagnostics {
		list[i] = jsonDiagnostic{d.File, d.Pos.Line, d.Pos.Col, "error", d.Message}
		if d.Severity == frontend.Warning {
			list[i].Severity = "warning"
		}
	}
	text, err := json.MarshalIndent(list, "", "  ")
	if err != nil {
		return err
	}
	return writeOut(append(text, '\n'))
}

func runCheck(r *request) error {
	r.GoDir, r.Checking = ".", true
	program := translate.Load(r.Options)
	if !r.json {
		render(program.Diagnostics)
	} else if err := writeJSON(program.Diagnostics); err != nil {
		return err
	}
	if program.Failed() || r.strict && len(program.Diagnostics) > 0 {
		return exitStatus(statusFailure)
	}
	return nil
}

func runVersion(*request) error {
	return writeOut(fmt.Appendf(nil, "pl2go %s (runtime %s, %s %s/%s)\n",
		engine.Version(), runtimesrc.Fingerprint(), runtime.Version(), runtime.GOOS, runtime.GOARCH))
}

func runHelp(r *request) error {
	if len(r.Files) == 0 {
		return writeOut([]byte(overview()))
	}
	c, ok := commandNamed(r.Files[0])
	if !ok || len(r.Files) > 1 {
		return usageError("there is no command " + strings.Join(r.Files, " "))
	}
	return writeOut([]byte(c.help()))
}
