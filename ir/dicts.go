package ir

import "github.com/pl2go/pl2go/frontend"

// A goal on a dict can enumerate keys or call a function of the program, so in
// general it needs a continuation. With a known key or function it does neither:
//
//	'.'(D, x, V)          '$get_dict_ex'(x, D, V)
//	'.'(D, get(x), V)     '$get_dict_if'(x, D, V)
//	_{x:X, y:Y} :< D      '$as_dict'(D, E, _), '$get_dict'(x, E, X), '$get_dict'(y, E, Y)
//
// These are deterministic built-ins, which plain functions may call, and the
// generator writes their look-ups in line.

// knownDictGoal returns deterministic goals that do the same as t, or nil.
func (b *clauseBuilder) knownDictGoal(t *Term) *Term {
	at := func(name string, args ...*Term) *Term {
		goal := system(name, args...)
		goal.Pos, goal.Args[1].Pos = t.Pos, t.Pos
		return goal
	}
	switch a := t.Args; {
	case t.Is("get_dict", 3) && a[0].IsDictKey():
		return at("$get_dict", a...)
	case t.Is(":<", 2) && isDictPattern(a[0]):
		dict := b.newVar()
		goals := []*Term{at("$as_dict", a[1], dict, a[0].Args[0])}
		for entries := a[0].Args[1:]; len(entries) > 0; entries = entries[2:] {
			goals = append(goals, at("$get_dict", entries[1], dict, entries[0]))
		}
		b.uses[int(dict.Int)] += len(goals)
		return conjunction(goals...)
	case !t.Is(".", 3):
		return nil
	}
	switch dict, function, result := t.Args[0], t.Args[1], t.Args[2]; {
	case function.IsDictKey():
		return at("$get_dict_ex", function, dict, result)
	case function.Is("get", 1) && function.Args[0].IsDictKey():
		return at("$get_dict_if", function.Args[0], dict, result)
	case function.Is("get", 2) && function.Args[0].IsDictKey():
		return at("$get_dict_or", function.Args[0], dict, function.Args[1], result)
	case function.Is("get", 1):
		return at("$get_dict_path", function.Args[0], dict, result)
	case function.Is("put", 1):
		return at("$put_dict", function.Args[0], dict, result)
	case function.Is("put", 2):
		return at("$put_dict_path", function.Args[0], dict, function.Args[1], result)
	}
	return nil
}

func isDictPattern(t *Term) bool {
	for i := 2; i < len(t.Args); i += 2 {
		if !t.Args[i].IsDictKey() {
			return false
		}
	}
	const mostKeys = 64 // beyond that the goals cost more to compile than they save
	return t.IsDict() && len(t.Args) <= 1+2*mostKeys
}

// IsDictLookup reports whether g gives the value of a known key, if a dict has it.
func (g *Goal) IsDictLookup() bool {
	named := g.Name == "$get_dict" || g.Name == "$get_dict_if" || g.Name == "$get_dict_ex"
	return g.System && named && g.Args[0].Kind != frontend.Var
}
