package readwrite

// handleIn finds a stream or another handle in a finite term: its text could not be read back.
func handleIn(m *machine, a []word) bool {
	for todo := []word{a[0]}; len(todo) > 0; m.Spend(1) {
		t := m.Deref(todo[len(todo)-1])
		if m.Blob(t) != nil {
			return m.Unify(a[1], t)
		}
		todo = append(todo[:len(todo)-1], m.Args(t)...)
	}
	return false
}
