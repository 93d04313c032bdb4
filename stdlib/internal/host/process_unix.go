//go:build unix

package host

import (
	"os/exec"
	"runtime"
	"syscall"
)

// detach gives the command a session and a process group of its own, and reports whether the system can.
func detach(command *exec.Cmd) bool {
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return true
}

// signalGroup signals the group that the process leads, or led.
func signalGroup(pid int, signal syscall.Signal) error { return syscall.Kill(-pid, signal) }

// startAtPriority starts the command, and reports whether it was granted the niceness.
func startAtPriority(command *exec.Cmd, niceness int) (granted bool, err error) {
	if runtime.GOOS != "linux" {
		err = command.Start()
		return err == nil && syscall.Setpriority(syscall.PRIO_PROCESS, command.Process.Pid, niceness) == nil, err
	}
	// Here each thread has a priority, which its child has from the first instruction.
	// A goroutine that ends while it is locked takes its thread with it.
	done := make(chan struct{})
	go func() {
		defer close(done)
		runtime.LockOSThread()
		granted = syscall.Setpriority(syscall.PRIO_PROCESS, 0, niceness) == nil
		err = command.Start()
	}()
	<-done
	return granted, err
}
