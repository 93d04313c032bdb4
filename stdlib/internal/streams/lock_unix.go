//go:build unix

package streams

import (
	"os"
	"syscall"
)

const canLock = true

// tryLock takes the lock of fcntl(2), which is the one that SWI-Prolog's processes see.
func tryLock(file *os.File, kind lockKind) error {
	lock := syscall.Flock_t{Type: syscall.F_WRLCK}
	if kind == sharedLock {
		lock.Type = syscall.F_RDLCK
	}
	err := syscall.FcntlFlock(file.Fd(), syscall.F_SETLK, &lock)
	if err == syscall.EAGAIN || err == syscall.EACCES {
		return errLocked
	}
	return err
}
