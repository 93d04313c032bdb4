//go:build !unix

package socket

import "errors"

func setMembership(uintptr, bool, [4]byte, [4]byte) error { return errors.ErrUnsupported }
