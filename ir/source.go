package ir

// Source is a loaded program, as [Build] sees it. Its Callee loads library
// predicates on demand, and calls them Static, so that what a program reaches
// of the libraries is compiled with it.
type Source interface {
	Resolver
	// Roots returns the program's own Static predicates, in source order.
	Roots() []Key
	// Goals returns what else will run: directives, and the bodies of dynamic
	// clauses, each as Module:Goal. They are searched for library predicates to compile.
	Goals() []*Term
	// Definition returns a Static predicate.
	Definition(Key) Definition
	// Hazards returns those that the program is not proved free of.
	Hazards() Hazards
}

// Definition is the text of a static predicate.
type Definition struct {
	// File is where it stands, as diagnostics name it.
	File string
	// Clauses are as [Normalize] takes them, with positions, and with
	// [NoMatchClause] after => rules. Their bodies run in the predicate's module.
	// They may be left out if all are facts, and more than [MaxRows].
	Clauses []*Term
	// Assigned says that the program is known to assign to terms that the clauses
	// may see. Only the outermost shape of an argument then selects them.
	Assigned bool
	// Det says that it is an error for a call to fail or to leave a choice point.
	Det bool
	// Wrapped says that it is not a [Static] callee, though it is compiled.
	Wrapped bool
}

// MaxCompiledFacts is the size above which a table of facts is data with indexes, not code.
const MaxCompiledFacts = 64
