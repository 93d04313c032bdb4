package host

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"syscall"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// child is a process that has been started. Its state may be read once done is closed.
type child struct {
	command *exec.Cmd
	done    chan struct{}
}

// children are the processes that have not been waited for.
type children struct {
	mu    sync.Mutex
	byPID map[int64]*child
}

// add enters a process, and returns its number.
func (known *children) add(c *child) int64 {
	known.mu.Lock()
	defer known.mu.Unlock()
	if known.byPID == nil {
		known.byPID = map[int64]*child{}
	}
	pid := int64(c.command.Process.Pid)
	known.byPID[pid] = c
	return pid
}

// standard returns the file under a standard stream. Any other reader or writer
// would be used from a second goroutine, so the process gets nothing in its place.
func standard(s *stream.Stream) *os.File {
	file, _ := s.Device().(*os.File)
	return file
}

func flush(m *machine, out *stream.Stream) {
	out.Acquire(nil)
	defer out.Release()
	termio.Handle{Stream: out}.Check(m, out.Flush())
}

// start starts the command by calling run, which is its method Start or stands for that.
func start(m *machine, command *exec.Cmd, files [3]*os.File, run func() error) *child {
	flush(m, termio.UserOutput(m))
	flush(m, termio.Output(m))
	if files[0] != nil {
		command.Stdin = files[0]
	}
	if files[1] != nil {
		command.Stdout = files[1]
	}
	if files[2] != nil {
		command.Stderr = files[2]
	}
	if err := run(); err != nil {
		formal := m.Term("permission_error", m.Atom("execute"), m.Atom("source_sink"), m.Atom(command.Path))
		if errors.Is(err, os.ErrNotExist) {
			formal = m.Term("existence_error", m.Atom("source_sink"), m.Atom(command.Path))
		}
		panic(m.ErrorWith(formal, m.Atom(termio.Reason(err))))
	}
	c := &child{command, make(chan struct{})}
	go func() {
		_ = command.Wait() // the status says how it ended
		close(c.done)
	}()
	return c
}

// status returns the exit status, or else the number of the signal that ended the process.
func (c *child) status() (number int, killed bool) {
	state := c.command.ProcessState
	if state == nil {
		return -1, false
	}
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return int(status.Signal()), true
	}
	return state.ExitCode(), false
}

// runShell runs one command line, or with none an interactive shell.
func runShell(m *machine, line ...string) int {
	command := exec.Command(flags.Atom(m, "posix_shell"))
	flag := "-c"
	if runtime.GOOS == "windows" {
		command, flag = exec.Command("cmd"), "/C"
	} else if preferred := os.Getenv("SHELL"); preferred != "" && len(line) == 0 {
		command = exec.Command(preferred)
	}
	if len(line) > 0 {
		command.Args = append(command.Args, flag, line[0])
	}
	table := termio.Streams(m)
	c := start(m, command, [3]*os.File{standard(table.Stdin), standard(table.Stdout), standard(table.Stderr)}, command.Start)
	defer func() { _ = command.Process.Kill() }() // for a wait that is broken off; otherwise it is gone
	await(m, c.done, forever)
	number, killed := c.status()
	if killed {
		panic(m.Error(m.Term("shell", m.Term("signal", engine.Int(int64(number))), m.Atom(command.Args[len(command.Args)-1]))))
	}
	return number
}

func lookPath(m *machine, a []word) bool {
	file, err := exec.LookPath(ioarg.MustText(m, a[0]))
	if err == nil {
		file, err = filepath.Abs(file)
	}
	return err == nil && m.Unify(a[1], m.Atom(filepath.ToSlash(file)))
}

func childOf(m *machine, pid word) (*children, *child) {
	known, number := engine.Shared[children](m), m.MustInt(pid)
	known.mu.Lock()
	defer known.mu.Unlock()
	return known, known.byPID[number]
}

func processWait(m *machine, a []word) bool {
	known, c := childOf(m, a[0])
	if c == nil {
		panic(m.ExistenceError("process", a[0]))
	}
	patience := forever
	if a[1] != m.Atom("infinite") {
		patience = seconds(m, a[1])
	}
	if !await(m, c.done, patience) {
		return m.Unify(a[2], m.Atom("timeout"))
	}
	known.mu.Lock()
	delete(known.byPID, a[0].Int())
	known.mu.Unlock()
	return m.Unify(a[2], c.statusTerm(m))
}

func (c *child) statusTerm(m *machine) word {
	number, killed := c.status()
	if killed {
		return m.Term("killed", engine.Int(int64(number)))
	}
	return m.Term("exit", engine.Int(int64(number)))
}

// finish waits for the process, and returns the error for any status but 0.
func (c *child) finish(m *machine) *engine.Exception {
	await(m, c.done, forever)
	if number, _ := c.status(); number == 0 {
		return nil
	}
	return m.Error(m.Term("process_error", m.Atom(filepath.ToSlash(c.command.Path)), c.statusTerm(m)))
}

func processGroupKill(m *machine, a []word) bool {
	pid := m.MustInt(a[0])
	if pid <= 1 || pid != int64(int32(pid)) {
		panic(m.DomainError("process_id", a[0])) // it would stand for every process, or for our own group
	}
	switch err := signalGroup(int(pid), signalOf(m, a[1]).number); {
	case errors.Is(err, errors.ErrUnsupported):
		panic(m.ExistenceError("feature", m.Atom("process_groups")))
	case errors.Is(err, syscall.ESRCH):
		panic(m.ExistenceError("process", a[0]))
	case err != nil:
		panic(m.PermissionError("kill", "process", a[0]))
	}
	return true
}

func processKill(m *machine, a []word) bool {
	number := signalOf(m, a[1]).number
	if runtime.GOOS == "windows" {
		number = syscall.SIGKILL // the only one that it can send
	}
	var err error
	if _, c := childOf(m, a[0]); c != nil {
		if err = c.command.Process.Signal(number); errors.Is(err, os.ErrProcessDone) {
			return true
		}
	} else if pid := m.MustInt(a[0]); pid <= 0 || pid != int64(int32(pid)) {
		panic(m.DomainError("process_id", a[0])) // it would stand for a whole group
	} else if process, missing := os.FindProcess(int(pid)); missing != nil {
		err = os.ErrProcessDone
	} else {
		err = process.Signal(number)
	}
	if errors.Is(err, os.ErrProcessDone) {
		panic(m.ExistenceError("process", a[0]))
	} else if err != nil {
		panic(m.PermissionError("kill", "process", a[0]))
	}
	return true
}
