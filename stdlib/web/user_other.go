//go:build !unix

package web

func becomeUser(m *machine, a []word) bool {
	panic(m.ErrorWith(m.Term("permission_error", m.Atom("become"), m.Atom("user"), a[0]), m.Atom("this system has no such users")))
}
