//go:build !unix

package streams

import (
	"errors"
	"os"
)

const canLock = false

func tryLock(*os.File, lockKind) error { return errors.ErrUnsupported }
