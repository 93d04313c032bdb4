//go:build !unix

package host

import (
	"errors"
	"os/exec"
	"syscall"
)

func detach(*exec.Cmd) bool { return false }

func signalGroup(int, syscall.Signal) error { return errors.ErrUnsupported }

func startAtPriority(command *exec.Cmd, _ int) (granted bool, err error) {
	return false, command.Start()
}
