package prolog

import (
	"cmp"
	"encoding"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/glue"
)

// maxNesting bounds how deep a Go value may be, as in encoding/json, which also
// stops at a cyclic one. The length of a list does not count, nor what is in a Term.
const maxNesting = 10_000

var errTooDeep = errors.New("the value is cyclic or nested too deeply")

func bigTerm(n *big.Int) Term {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return wrap(&glue.Node{Kind: glue.KindInteger, Value: new(big.Int).Set(n)})
}

func ratTerm(r *big.Rat) Term {
	if r.IsInt() {
		return bigTerm(r.Num())
	}
	return wrap(&glue.Node{Kind: glue.KindRational, Value: new(big.Rat).Set(r)})
}

func encode(v reflect.Value, depth int) (Term, error) {
	if depth++; depth > maxNesting {
		return Term{}, errTooDeep
	}
	switch v.Kind() {
	case reflect.Invalid:
		// As a variable it would match anything, which a missing value must not.
		return Term{}, errors.New("nil has no term; for a variable use Var")
	case reflect.Pointer, reflect.Interface:
		return encode(v.Elem(), depth)
	}
	if v.Type().PkgPath() != "" {
		if t, special, err := encodeNamed(v); special {
			return t, err
		}
	}
	switch kind := v.Kind(); {
	case kind == reflect.String:
		return textAtom(v.String()), nil
	case kind == reflect.Bool:
		return Atom(fmt.Sprint(v.Bool())), nil
	case v.CanInt():
		return Int(v.Int()), nil
	case v.CanUint():
		return bigTerm(new(big.Int).SetUint64(v.Uint())), nil
	case v.CanFloat():
		return Float(v.Float()), nil
	case kind == reflect.Slice || kind == reflect.Array:
		items, err := encodeEach(v.Len(), v.Index, depth)
		return List(items...), err
	case kind == reflect.Map:
		return encodeMap(v, depth)
	case kind == reflect.Struct:
		shape, err := shapeOf(v.Type())
		if err != nil {
			return Term{}, err
		}
		args, err := encodeEach(len(shape.fields), func(i int) reflect.Value { return v.Field(shape.fields[i]) }, depth)
		return Compound(shape.name, args...), err
	}
	return Term{}, fmt.Errorf("a %s has no term; to pass it through Prolog use Opaque", v.Type())
}

// encodeNamed converts the types that have a form of their own.
func encodeNamed(v reflect.Value) (t Term, special bool, err error) {
	pointer := reflect.New(v.Type())
	pointer.Elem().Set(v)
	switch value := pointer.Interface().(type) {
	case *Term:
		if value.Kind() == KindNone {
			err = errors.New("the zero Term stands for nothing; for a variable use Var")
		}
		return *value, true, err
	case *big.Int:
		return bigTerm(value), true, nil
	case *big.Rat:
		return ratTerm(value), true, nil
	case encoding.TextMarshaler:
		text, err := value.MarshalText()
		return textAtom(string(text)), true, err
	}
	return Term{}, false, nil
}

func encodeEach(n int, item func(int) reflect.Value, depth int) (terms []Term, err error) {
	terms = make([]Term, n)
	for i := range terms {
		if terms[i], err = encode(item(i), depth); err != nil {
			return nil, err
		}
	}
	return terms, nil
}

func encodeMap(v reflect.Value, depth int) (Term, error) {
	pairs := make([]Term, 0, v.Len())
	for key, value := range v.Seq2() {
		pair, err := encodeEach(2, func(i int) reflect.Value { return [...]reflect.Value{key, value}[i] }, depth)
		if err != nil {
			return Term{}, err
		}
		pairs = append(pairs, Compound("-", pair...))
	}
	if !slices.ContainsFunc(pairs, func(pair Term) bool { return pair.Arg(1).Kind() != KindAtom }) {
		slices.SortFunc(pairs, func(a, b Term) int { return strings.Compare(a.Arg(1).Name(), b.Arg(1).Name()) })
		return List(pairs...), nil
	}
	err := apart(func(f *glue.Frame) {
		words := make(map[Term]engine.Word, len(pairs))
		for _, pair := range pairs {
			words[pair] = f.Word(pair.node())
		}
		slices.SortFunc(pairs, func(a, b Term) int { return f.M.Compare(words[a], words[b]) })
	})
	return List(pairs...), err
}

// shape is how a struct looks as a compound term.
type shape struct {
	name   string
	tagged bool
	fields []int
}

func shapeOf(t reflect.Type) (shape, error) {
	name, _, _ := strings.Cut(t.Name(), "[")
	s, hidden := shape{name: cmp.Or(frontend.SnakeCase(name), "tuple")}, false
	for i := range t.NumField() {
		field := t.Field(i)
		switch tag := field.Tag.Get("prolog"); {
		case field.Name == "_":
			if tag != "" {
				s.name, s.tagged = tag, true
			}
		case !field.IsExported():
			hidden = true
		case tag != "-":
			s.fields = append(s.fields, i)
		}
	}
	if hidden && len(s.fields) == 0 {
		return s, fmt.Errorf("%s has no exported fields; to pass it through Prolog use Opaque", t)
	}
	return s, nil
}
