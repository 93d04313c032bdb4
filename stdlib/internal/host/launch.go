package host

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// launch gathers the options of process_create/3.
type launch struct {
	command  *exec.Cmd
	files    [3]*os.File
	theirs   []*os.File // the child's ends of the pipes
	ours     []pipeEnd
	pid      word          // the argument of process(PID), or 0
	priority *ioarg.Option // nil to inherit it
	pipeline *pipeline
}

type pipeEnd struct {
	variable word
	stream   *stream.Stream
}

// pipeline is what the pipes of one process share.
type pipeline struct {
	open atomic.Int32
	// child is waited for when the last pipe is closed. It is nil if the program does its own waiting.
	child *child
}

// pipeCloser closes our end of a pipe.
type pipeCloser struct {
	*os.File
	pipeline *pipeline
}

// Finish implements termio.Finisher.
func (p pipeCloser) Finish(m *machine) *engine.Exception {
	if p.pipeline.open.Add(-1) > 0 || p.pipeline.child == nil {
		return nil
	}
	return p.pipeline.child.finish(m)
}

func processCreate(m *machine, a []word) bool {
	table := termio.Streams(m)
	l := launch{
		command:  exec.Command(filepath.FromSlash(ioarg.MustText(m, a[0]))),
		files:    [3]*os.File{standard(table.Stdin), standard(table.Stdout), standard(table.Stderr)},
		pipeline: new(pipeline),
	}
	for _, argument := range m.MustList(a[1]) {
		text := ioarg.MustText(m, argument)
		if strings.ContainsRune(text, 0) {
			panic(m.RepresentationError("nul_character"))
		}
		l.command.Args = append(l.command.Args, text)
	}
	for i, alias := range [...]string{stream.UserInput, stream.UserOutput, stream.UserError} {
		if s := table.ByAlias(alias); standard(s) != nil {
			flush(m, s)
			l.files[i] = standard(s)
		}
	}
	defer l.closeUnused()
	for option := range ioarg.Options(m, a[2], "process_option") {
		l.apply(m, option)
	}
	c := l.start(m)
	ends := l.ours
	l.ours = nil
	for _, end := range ends {
		m.Unify(end.variable, termio.NewStream(m, end.stream))
	}
	if l.pid != 0 {
		return m.Unify(l.pid, engine.Int(engine.Shared[children](m).add(c)))
	}
	if l.pipeline.child = c; len(ends) == 0 {
		if failure := c.finish(m); failure != nil {
			panic(failure)
		}
	}
	return true
}

func (l *launch) apply(m *machine, option ioarg.Option) {
	switch option.Name {
	case "stdin":
		l.redirect(m, 0, option)
	case "stdout":
		l.redirect(m, 1, option)
	case "stderr":
		l.redirect(m, 2, option)
	case "process":
		l.pid = option.Value
	case "cwd":
		l.command.Dir = ioarg.MustText(m, option.Value)
		if info, err := os.Stat(l.command.Dir); l.command.Dir != "" && (err != nil || !info.IsDir()) {
			panic(m.ExistenceError("directory", option.Value))
		}
	case "env":
		l.command.Env = appendVariables([]string{}, m, option.Value)
	case "environment":
		l.command.Env = appendVariables(os.Environ(), m, option.Value)
	case "detached":
		if option.Bool(m) && !detach(l.command) {
			unsupported(m, option.Term)
		}
	case "priority":
		if niceness := m.MustInt(option.Value); niceness < -20 || niceness > 19 {
			panic(m.DomainError("priority_option", option.Value))
		}
		l.priority = &option
	case "window":
		if option.Bool(m) && runtime.GOOS == "windows" {
			unsupported(m, option.Term)
		}
	default:
		unsupported(m, option.Term) // SWI-Prolog refuses these, so it is a mistake
	}
}

func unsupported(m *machine, option word) {
	options.UnsupportedBy(m, m.Term("/", m.Atom("process_create"), engine.Int(3)), option)
}

func (l *launch) start(m *machine) *child {
	if l.priority == nil {
		return start(m, l.command, l.files, l.command.Start)
	}
	granted := false
	c := start(m, l.command, l.files, func() (err error) {
		granted, err = startAtPriority(l.command, int(l.priority.Value.Int()))
		return err
	})
	if !granted {
		unsupported(m, l.priority.Term)
	}
	return c
}

func (l *launch) closeUnused() {
	for _, file := range l.theirs {
		_ = file.Close() // nothing was written through this process's copy
	}
	for _, end := range l.ours {
		_ = end.stream.Close()
	}
}

func appendVariables(variables []string, m *machine, list word) []string {
	for _, entry := range m.MustList(list) {
		if !m.Is(entry, engine.FunctorEqual) && !m.Is(entry, engine.FunctorPair) {
			panic(m.Expected("env_variable", entry))
		}
		variables = append(variables, ioarg.MustText(m, m.Arg(entry, 1))+"="+ioarg.MustText(m, m.Arg(entry, 2)))
	}
	return variables
}

func (l *launch) redirect(m *machine, descriptor int, option ioarg.Option) {
	spec := m.MustCallable(option.Value)
	switch name, arity := m.AtomText(m.FunctorOf(spec).Name()), len(m.Args(spec)); {
	case name == "std" && arity == 0:
	case name == "null" && arity == 0:
		l.files[descriptor] = nil
	case name == "stream" && arity == 1:
		s := termio.StreamOf(m, m.Arg(spec, 1))
		if l.files[descriptor] = standard(s); l.files[descriptor] == nil {
			panic(m.DomainError("file_stream", m.Arg(spec, 1)))
		}
		flush(m, s)
	case name == "pipe" && (arity == 1 || arity == 2):
		l.addPipe(m, descriptor, spec)
	default:
		option.Refuse(m)
	}
}

func (l *launch) addPipe(m *machine, descriptor int, spec word) {
	variable := m.Arg(spec, 1)
	if !variable.IsVar() {
		panic(m.UninstantiationError(variable))
	}
	for i, end := range l.ours {
		if end.variable == variable {
			if descriptor == 0 || !end.stream.IsInput() {
				panic(m.DomainError("process_stream", spec))
			}
			l.files[descriptor] = l.theirs[i]
			return
		}
	}
	reader, writer, err := os.Pipe()
	if err != nil {
		panic(m.ErrorWith(m.Term("resource_error", m.Atom("pipe")), m.Atom(termio.Reason(err))))
	}
	var s *stream.Stream
	if descriptor == 0 {
		s, l.files[0] = stream.NewOutput(writer, pipeCloser{writer, l.pipeline}), reader
	} else {
		s, l.files[descriptor] = stream.NewInput(reader, pipeCloser{reader, l.pipeline}, true), writer
	}
	l.pipeline.open.Add(1)
	l.ours, l.theirs = append(l.ours, pipeEnd{variable, s}), append(l.theirs, l.files[descriptor])
	if len(m.Args(spec)) == 1 {
		return
	}
	for option := range ioarg.Options(m, m.Arg(spec, 2), "pipe_option") {
		if option.Name == "type" && option.Choice(m, "text", "binary") == 1 {
			s.Binary, s.Encoding = true, stream.Octet
		} else if option.Name == "encoding" {
			var ok bool
			if s.Encoding, ok = stream.ParseEncoding(option.Atom(m)); !ok {
				option.Refuse(m)
			}
		}
	}
}
