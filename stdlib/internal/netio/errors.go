package netio

import (
	"errors"
	"net"
	"os"
	"syscall"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

var errnoNames = map[syscall.Errno]string{
	syscall.EACCES: "eacces", syscall.EADDRINUSE: "eaddrinuse", syscall.EADDRNOTAVAIL: "eaddrnotavail",
	syscall.EAFNOSUPPORT: "eafnosupport", syscall.EBADF: "ebadf", syscall.ECONNABORTED: "econnaborted",
	syscall.ECONNREFUSED: "econnrefused", syscall.ECONNRESET: "econnreset", syscall.EHOSTUNREACH: "ehostunreach",
	syscall.EINVAL: "einval", syscall.EISCONN: "eisconn", syscall.EMFILE: "emfile", syscall.EMSGSIZE: "emsgsize",
	syscall.ENETUNREACH: "enetunreach", syscall.ENOENT: "enoent", syscall.ENOTCONN: "enotconn",
	syscall.EPERM: "eperm", syscall.EPIPE: "epipe", syscall.ETIMEDOUT: "etimedout",
}

// Check raises socket_error(Code, Message) for a failure of the network, if there was one.
func Check(m *machine, err error) {
	if err == nil {
		return
	}
	code := "eio"
	if errno, ok := errors.AsType[syscall.Errno](err); ok && errnoNames[errno] != "" {
		code, err = errnoNames[errno], errno
	} else if _, ok := errors.AsType[*net.DNSError](err); ok {
		code = "EAI_NONAME"
	} else if errors.Is(err, net.ErrClosed) {
		code = "ebadf"
	} else if os.IsTimeout(err) {
		code = "etimedout"
	}
	panic(m.Error(m.Term("socket_error", m.Atom(code), m.Atom(termio.Reason(err)))))
}

// TLSError returns the error for a failure of TLS, or of reading a key or a certificate.
func TLSError(m *machine, err error) *engine.Exception {
	return m.Error(m.Term("ssl_error", m.Atom("00000000"), m.Atom("tls"), m.Atom(""), m.Atom(err.Error())))
}
