package dicts

import (
	"slices"

	"github.com/pl2go/pl2go/rt/engine"
)

// The loader turns Dict.Function into a call of ./3. Where the function is known,
// the compiler calls one of the others instead: see ir/dicts.go.
var functions = []engine.Builtin{
	{Spec: ".(+Dict, +Function, -Value) is nondet", Doc: "Value is that of Dict.Function: a key, get/1,2, put/1,2, or a function of the module that the tag names.",
		Control: evaluate},
	{Spec: "$get_dict(+Key, +Dict, -Value) is semidet", Doc: "As get_dict/3, for a key that is given.", Det: getKey},
	{Spec: "$get_dict_ex(+Key, +Dict, -Value) is semidet", Doc: "Value is Dict.Key.",
		Det: func(m *machine, a []word) bool {
			return m.Unify(a[2], valueOf(m, subject(m, a[1]), m.MustDictKey(a[0])))
		}},
	{Spec: "$get_dict_if(+Key, +Dict, -Value) is semidet", Doc: "Value is Dict.get(Key), for a key that is given.",
		Det: func(m *machine, a []word) bool { return getKey(m, []word{a[0], subject(m, a[1]), a[2]}) }},
	{Spec: "$get_dict_or(+Key, +Dict, ?Default, -Value) is semidet", Doc: "Value is Dict.get(Key, Default), for a key that is given.", Det: getOrDefault},
	{Spec: "$get_dict_path(+Path, +Dict, -Value) is nondet", Doc: "Value is Dict.get(Path).",
		Control: func(m *machine, a []word) engine.Code { return getPath(m, subject(m, a[1]), a[0], a[2]) }},
	{Spec: "$put_dict(+New, +Dict, -NewDict) is det", Doc: "NewDict is Dict.put(New).",
		Det: func(m *machine, a []word) bool { return m.Unify(a[2], merge(m, asDict(m, a[0]), subject(m, a[1]))) }},
	{Spec: "$put_dict_path(+Path, +Dict, ?Value, -NewDict) is det", Doc: "NewDict is Dict.put(Path, Value).",
		Det: func(m *machine, a []word) bool { return m.Unify(a[3], putPath(m, subject(m, a[1]), a[0], a[2])) }},
	{Spec: "$as_dict(+Data, -Dict, ?Tag) is semidet", Doc: "Dict is Data, or is made of it if that is a list, and has this Tag.",
		Det: func(m *machine, a []word) bool {
			dict := asDict(m, a[0])
			return m.Unify(a[1], dict) && m.Unify(a[2], m.DictTag(dict))
		}},
}

// subject returns the dict that the left operand of a dot stands for.
func subject(m *machine, t word) word {
	if t.IsCons() || t == engine.Nil {
		return asDict(m, t)
	}
	return m.MustDict(t)
}

func valueOf(m *machine, dict, key word) word {
	value := m.DictValue(dict, key)
	if value == 0 {
		panic(MissingKey(m, key, dict))
	}
	return value
}

func getOrDefault(m *machine, a []word) bool {
	value := m.DictValue(subject(m, a[1]), m.MustDictKey(a[0]))
	if value == 0 {
		value = a[2]
	}
	return m.Unify(a[3], value)
}

func evaluate(m *machine, a []word) engine.Code {
	dict, function, result := subject(m, a[0]), a[1], a[2]
	switch {
	case function.IsSimple():
		return engine.ProceedIf(m.Unify(result, valueOf(m, dict, function)))
	case function.IsVar():
		return nextEntry(m, []word{function, dict, result, engine.Zero})
	case !function.IsStruct() || m.IsDict(function):
		panic(m.TypeError("dict-key", function))
	}
	name, arity := m.AtomText(m.Cell(function, 0).Name()), len(m.Args(function))
	switch {
	case name == "get" && arity == 1:
		return getPath(m, dict, m.Arg(function, 1), result)
	case name == "get" && arity == 2:
		found := m.NewVar()
		search := m.Term("$get_dict_path", m.Arg(function, 1), dict, found)
		then := m.Struct(engine.Functor(engine.AtomSoftArrow, 2), search, m.Struct(engine.FunctorEqual, result, found))
		return m.CallGoal(engine.AtomSystem, m.Struct(engine.FunctorSemicolon, then, m.Struct(engine.FunctorEqual, result, m.Arg(function, 2))))
	case name == "put" && arity == 1:
		return engine.ProceedIf(m.Unify(result, merge(m, asDict(m, m.Arg(function, 1)), dict)))
	case name == "put" && arity == 2:
		return engine.ProceedIf(m.Unify(result, putPath(m, dict, m.Arg(function, 1), m.Arg(function, 2))))
	}
	if !m.DictTag(dict).IsAtom() {
		panic(m.Error(m.Term("existence_error", m.Atom("dict_function"), m.FunctorIndicator(m.Cell(function, 0)), dict)))
	}
	return m.CallClosure(m.DictTag(dict), function, dict, result)
}

// stepsOf adds to steps the keys of a path, Key1/Key2/..., first to last. They may be unbound.
func stepsOf(m *machine, path word, steps []word) []word {
	for whole := path; m.Is(path, engine.FunctorSlash); path = m.Arg(path, 1) {
		if steps = append(steps, m.Arg(path, 2)); len(steps) > len(m.Heap) {
			panic(m.TypeError("acyclic_term", whole))
		}
	}
	steps = append(steps, path)
	slices.Reverse(steps)
	return steps
}

func getPath(m *machine, dict, path, result word) engine.Code {
	var room [8]word
	steps := stepsOf(m, path, room[:0])
	for ; len(steps) > 0 && !steps[0].IsVar(); steps = steps[1:] {
		if dict = m.DictValue(m.MustDict(dict), m.MustDictKey(steps[0])); dict == 0 {
			return engine.Fail
		}
	}
	if len(steps) == 0 {
		return engine.ProceedIf(m.Unify(result, dict))
	}
	goal := engine.AtomTrue
	for i, key := range slices.Backward(steps) {
		outer := dict
		if i > 0 {
			outer = m.NewVar()
		}
		goal, result = m.Struct(engine.FunctorComma, m.Term("get_dict", key, outer, result), goal), outer
	}
	return m.CallGoal(engine.AtomSystem, goal)
}

// putPath makes a dict wherever the path leads to no value, or to one that is no dict.
func putPath(m *machine, dict, path, value word) word {
	if path.IsSimple() {
		return put(m, dict, path, value)
	}
	steps := stepsOf(m, path, nil)
	dicts := make([]word, len(steps))
	for i, key := range steps {
		if !m.IsDict(dict) {
			dict = m.SortedDict(m.NewVar(), nil)
		}
		dicts[i], dict = dict, m.DictValue(dict, m.MustDictKey(key))
		if dict != 0 {
			dict = m.Deref(dict)
		}
	}
	for i, key := range slices.Backward(steps) {
		value = put(m, dicts[i], key, value)
	}
	return value
}
