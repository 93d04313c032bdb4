package prolog

import (
	"encoding"
	"fmt"
	"math"
	"math/big"
	"reflect"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/glue"
)

// mismatch says that a term is not what a Go type needs.
type mismatch struct {
	term   Term
	goType reflect.Type
}

func (e *mismatch) Error() string {
	const depth = 8
	return fmt.Sprintf("cannot convert %s to %s", e.term.abridged(depth), e.goType)
}

// expected names the Go type as a Prolog type error would.
func (e *mismatch) expected() string {
	switch v := reflect.Zero(e.goType); {
	case (v.CanInt() || v.CanUint()) && e.term.Kind() != KindInteger || e.goType == reflect.TypeFor[big.Int]():
		return "integer"
	case v.CanFloat():
		return "number"
	case v.Kind() == reflect.String:
		return "text"
	case v.Kind() == reflect.Bool:
		return "boolean"
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Map:
		return "list"
	}
	return e.goType.String()
}

func destination(dest any) (reflect.Value, error) {
	v := reflect.ValueOf(dest)
	if v.Kind() != reflect.Pointer || v.IsNil() {
		return v, fmt.Errorf("a destination must be a pointer that is not nil, and this is %T", dest)
	}
	return v.Elem(), nil
}

// rat returns the value of an integer or a fraction, or nil.
func (t Term) rat() *big.Rat {
	if t.Kind() != KindInteger && t.Kind() != KindRational {
		return nil
	}
	switch value := t.node().Value.(type) {
	case *big.Int:
		return new(big.Rat).SetInt(value)
	case *big.Rat:
		return new(big.Rat).Set(value)
	}
	return big.NewRat(int64(t.node().Bits), 1)
}

func (t Term) int64() (int64, bool) {
	if t.Kind() != KindInteger || t.node().Value != nil {
		return 0, false
	}
	return int64(t.node().Bits), true
}

func (t Term) float() (float64, bool) {
	if t.Kind() == KindFloat {
		return math.Float64frombits(t.node().Bits), true
	}
	if exact := t.rat(); exact != nil {
		nearest, _ := exact.Float64()
		return nearest, !math.IsInf(nearest, 0)
	}
	return 0, false
}

func (t Term) isText() bool { return t.Kind() == KindAtom || t.Kind() == KindString }

func (t Term) text() string {
	if t.Kind() == KindAtom {
		return t.Name()
	}
	return t.node().Text
}

func (t Term) isBool() bool { return t.is("true", 0) || t.is("false", 0) }

func (t Term) items() (items []Term, proper bool) {
	for ; t.Kind() == KindList; t = t.Arg(2) {
		items = append(items, t.Arg(1))
	}
	return items, t.Kind() == KindAtom && t.node().Text == emptyList
}

func (t Term) goValue() (any, bool) {
	if t.Kind() != KindOpaque {
		return nil, false
	}
	return glue.OpaqueValue(t.node().Value.(engine.Blob))
}

func decode(t Term, v reflect.Value, depth int) error {
	if depth++; depth > maxNesting {
		return errTooDeep
	}
	if dest, ok := v.Addr().Interface().(*Term); ok {
		*dest = t
		return nil
	}
	if value, ok := t.goValue(); ok && value != nil && reflect.TypeOf(value).AssignableTo(v.Type()) {
		v.Set(reflect.ValueOf(value))
		return nil
	}
	switch dest := v.Addr().Interface().(type) {
	case *any:
		return decodeAny(t, dest, depth)
	case *big.Int:
		if t.Kind() == KindInteger {
			dest.Set(t.rat().Num())
			return nil
		}
	case *big.Rat:
		if exact := t.rat(); exact != nil {
			dest.Set(exact)
			return nil
		}
	case encoding.TextUnmarshaler:
		if t.isText() {
			return dest.UnmarshalText([]byte(t.text()))
		}
	default:
		if fits, err := decodeKind(t, v, depth); fits {
			return err
		}
	}
	return &mismatch{t, v.Type()}
}

// decodeKind reports whether t has the form that v needs. An error is that of a part.
func decodeKind(t Term, v reflect.Value, depth int) (fits bool, err error) {
	switch kind := v.Kind(); {
	case kind == reflect.String && t.isText():
		v.SetString(t.text())
	case kind == reflect.Bool && t.isBool():
		v.SetBool(t.Name() == "true")
	case v.CanInt():
		n, ok := t.int64()
		if !ok || v.OverflowInt(n) {
			return false, nil
		}
		v.SetInt(n)
	case v.CanUint() && t.Kind() == KindInteger:
		n := t.rat().Num()
		if !n.IsUint64() || v.OverflowUint(n.Uint64()) {
			return false, nil
		}
		v.SetUint(n.Uint64())
	case v.CanFloat():
		f, ok := t.float()
		if !ok || v.OverflowFloat(f) {
			return false, nil
		}
		v.SetFloat(f)
	case kind == reflect.Pointer && t.Kind() == KindVar:
		v.SetZero()
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return true, decode(t, v.Elem(), depth)
	case kind == reflect.Slice || kind == reflect.Array:
		return decodeList(t, v, depth)
	case kind == reflect.Map:
		return decodeMap(t, v, depth)
	case kind == reflect.Struct:
		return decodeStruct(t, v, depth)
	default:
		return false, nil
	}
	return true, nil
}

func decodeList(t Term, v reflect.Value, depth int) (fits bool, err error) {
	items, proper := t.items()
	if !proper || v.Kind() == reflect.Array && v.Len() != len(items) {
		return false, nil
	}
	if v.Kind() == reflect.Slice {
		v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	}
	for i := 0; i < len(items) && err == nil; i++ {
		err = decode(items[i], v.Index(i), depth)
	}
	return true, err
}

func decodeMap(t Term, v reflect.Value, depth int) (fits bool, err error) {
	pairs, proper := t.items()
	if !proper {
		return false, nil
	}
	v.Set(reflect.MakeMapWithSize(v.Type(), len(pairs)))
	for _, pair := range pairs {
		if !pair.is("-", 2) && !pair.is("=", 2) {
			return false, nil
		}
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		if err := decode(pair.Arg(1), key, depth); err != nil {
			return true, err
		}
		if !key.Comparable() {
			return false, nil
		}
		if v.MapIndex(key).IsValid() {
			return true, fmt.Errorf("the key %v occurs twice, so a %s would lose a value", key, v.Type())
		}
		if err := decode(pair.Arg(2), value, depth); err != nil {
			return true, err
		}
		v.SetMapIndex(key, value)
	}
	return true, nil
}

func decodeStruct(t Term, v reflect.Value, depth int) (fits bool, err error) {
	s, err := shapeOf(v.Type())
	if err != nil || t.Kind() != KindCompound && t.Kind() != KindAtom || t.Arity() != len(s.fields) || s.tagged && t.Name() != s.name {
		return false, nil
	}
	for i := 0; i < len(s.fields) && err == nil; i++ {
		err = decode(t.Arg(i+1), v.Field(s.fields[i]), depth)
	}
	return true, err
}

func decodeAny(t Term, dest *any, depth int) error {
	*dest = t
	if items, proper := t.items(); proper {
		values := make([]any, len(items))
		*dest = values
		for i, item := range items {
			if err := decode(item, reflect.ValueOf(&values[i]).Elem(), depth); err != nil {
				return err
			}
		}
		return nil
	}
	if n, ok := t.int64(); ok {
		*dest = n
	} else if value, ok := t.goValue(); ok {
		*dest = value
	} else {
		switch {
		case t.isBool():
			*dest = t.Name() == "true"
		case t.isText():
			*dest = t.text()
		case t.Kind() == KindInteger:
			*dest = t.rat().Num()
		case t.Kind() == KindRational:
			*dest = t.rat()
		case t.Kind() == KindFloat:
			*dest, _ = t.float()
		}
	}
	return nil
}
