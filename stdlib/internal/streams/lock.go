package streams

import (
	"errors"
	"io/fs"
	"os"
	"time"
)

// lockKind is the advisory lock that open/4 takes on the whole file, until it is closed.
type lockKind uint8

const (
	unlocked lockKind = iota
	sharedLock
	exclusiveLock
)

var errLocked = errors.New("another process has locked the file")

// openLocked opens the file and takes its lock. It empties a file only once it has the lock.
func (r *request) openLocked(m *machine, access int) (*os.File, error) {
	if r.lock == unlocked {
		return os.OpenFile(r.FileName, access, r.permissions)
	}
	truncate := access&os.O_TRUNC != 0
	access &^= os.O_TRUNC
	if (r.Mode == "read") != (r.lock == sharedLock) { // each kind of lock needs its own kind of access
		access = access&^os.O_WRONLY | os.O_RDWR
	}
	file, err := os.OpenFile(r.FileName, access, r.permissions)
	if err != nil {
		return nil, err
	}
	ready := false
	defer func() {
		if !ready {
			_ = file.Close() // nothing has been written
		}
	}()
	if err = r.awaitLock(m, file); err == nil && truncate {
		var info fs.FileInfo
		if info, err = file.Stat(); err == nil && info.Mode().IsRegular() {
			err = file.Truncate(0)
		}
	}
	if err != nil {
		return nil, err
	}
	ready = true
	return file, nil
}

// awaitLock asks again and again, as a wait inside the system could not be broken off by a signal or a time limit.
func (r *request) awaitLock(m *machine, file *os.File) error {
	const longestPause = 20 * time.Millisecond
	for pause := time.Millisecond; ; pause = min(2*pause, longestPause) {
		if err := tryLock(file, r.lock); err != errLocked || r.impatient {
			return err
		}
		m.Rest(func() { time.Sleep(pause) })
		m.Poll()
	}
}
