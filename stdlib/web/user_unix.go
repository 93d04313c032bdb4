//go:build unix

package web

import (
	"os/user"
	"strconv"
	"syscall"

	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

// becomeUser takes the user's own group if that argument is unbound.
func becomeUser(m *machine, a []word) bool {
	account, err := user.Lookup(ioarg.MustText(m, a[0]))
	if err != nil {
		panic(m.ExistenceError("user", a[0]))
	}
	if !a[1].IsVar() {
		group, err := user.LookupGroup(ioarg.MustText(m, a[1]))
		if err != nil {
			panic(m.ExistenceError("group", a[1]))
		}
		account.Gid = group.Gid
	}
	check := func(err error) {
		if err != nil {
			panic(m.ErrorWith(m.Term("permission_error", m.Atom("become"), m.Atom("user"), a[0]), m.Atom(termio.Reason(err))))
		}
	}
	uid, err := strconv.Atoi(account.Uid)
	check(err)
	gid, err := strconv.Atoi(account.Gid)
	check(err)
	if uid != syscall.Geteuid() || gid != syscall.Getegid() {
		check(syscall.Setgroups([]int{gid}))
		check(syscall.Setgid(gid))
		check(syscall.Setuid(uid))
	}
	return true
}
