// Package locales has the built-ins that make and choose the locales in which format/2 writes numbers.
// The host's locales are never read, so that a program prints the same everywhere.
package locales

import (
	"slices"
	"sync"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
)

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "locale_create(-Locale, +Default, +Options) is det", Doc: "Locale differs from the locale Default, or from the C locale, as the options say. Options: alias, decimal_point, grouping, thousands_sep.", Det: create},
	{Spec: "locale_destroy(+Locale) is det", Doc: "Takes away the alias of Locale.", Det: destroy},
	{Spec: "locale_property(?Locale, ?Property) is nondet", Doc: "Locale has Property, which is an option of locale_create/3.", Control: property},
	{Spec: "current_locale(-Locale) is det", Doc: "Locale is this thread's.", Det: func(m *machine, a []word) bool {
		return m.Unify(a[0], TermOf(m, termio.Locale(m)))
	}},
	{Spec: "set_locale(+Locale) is det", Doc: "Makes Locale that of this thread, its standard and current streams, and the streams that it opens.", Det: set},
}

type named struct {
	alias  string
	locale *stream.Locale
}

// registry holds the locales that have an alias, oldest first.
type registry struct {
	mu  sync.Mutex
	all []named
}

// Init gives the C locale its alias.
func (r *registry) Init(*engine.Machine) { r.all = []named{{"default", stream.PlainLocale}} }

func registered(m *machine) []named {
	r := engine.Shared[registry](m)
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.all)
}

// find returns the locale that t stands for, or nil if it is an atom that names none.
func find(m *machine, t word) *stream.Locale {
	if locale, ok := m.Blob(t).(*stream.Locale); ok {
		return locale
	}
	if !t.IsAtom() {
		panic(m.Expected("locale", t))
	}
	if m.AtomText(t) == "current_locale" {
		return termio.Locale(m)
	}
	for _, each := range registered(m) {
		if each.alias == m.AtomText(t) {
			return each.locale
		}
	}
	return nil
}

// Of returns the locale that t stands for.
func Of(m *engine.Machine, t engine.Word) *stream.Locale {
	locale := find(m, t)
	if locale == nil {
		panic(m.ExistenceError("locale", t))
	}
	return locale
}

// TermOf returns the alias of a locale, or else its handle.
func TermOf(m *engine.Machine, locale *stream.Locale) engine.Word {
	for _, each := range registered(m) {
		if each.locale == locale {
			return m.Atom(each.alias)
		}
	}
	return m.NewBlob(locale)
}

// IsPlainName reports whether a name that the host might give a locale means the C locale.
func IsPlainName(name string) bool {
	return slices.Contains([]string{"", "C", "POSIX", "C.UTF-8", "C.utf8"}, name)
}

func create(m *machine, a []word) bool {
	locale, alias := *stream.PlainLocale, ""
	if name, isText := ioarg.Text(m, a[1]); isText && !a[1].IsAtom() && !IsPlainName(name) {
		panic(m.ExistenceError("locale", a[1]))
	} else if !isText || !IsPlainName(name) {
		locale = *Of(m, a[1])
	}
	for o := range ioarg.Options(m, a[2], "locale_option") {
		switch o.Name {
		case "alias":
			alias = o.Atom(m)
		case "decimal_point":
			locale.Point = o.Atom(m)
		case "thousands_sep":
			locale.Separator = o.Atom(m)
		case "grouping":
			locale.Groups, locale.Repeats = groupsOf(m, o.Value)
		}
	}
	if alias != "" {
		register(m, named{alias, &locale})
	}
	return m.Unify(a[0], TermOf(m, &locale))
}

func groupsOf(m *machine, list word) (groups []int, repeats bool) {
	const widest = 126 // as in C, where a size is a char
	for _, size := range m.MustList(list) {
		if repeats {
			panic(m.DomainError("digit_grouping", list))
		}
		if repeats = m.Is(size, engine.Functor(m.Atom("repeat"), 1)); repeats {
			size = m.Arg(size, 1)
		}
		if digits := m.MustInt(size); digits < 1 || digits > widest {
			panic(m.DomainError("digit_group_size", size))
		}
		groups = append(groups, int(m.MustInt(size)))
	}
	return groups, repeats
}

func register(m *machine, entry named) {
	m.Charge(int64(len(entry.alias)) + 128)
	r := engine.Shared[registry](m)
	r.mu.Lock()
	defer r.mu.Unlock()
	if slices.ContainsFunc(r.all, func(each named) bool { return each.alias == entry.alias }) {
		panic(m.PermissionError("create", "locale", m.Atom(entry.alias)))
	}
	r.all = append(r.all, entry)
}

func destroy(m *machine, a []word) bool {
	locale, r := Of(m, a[0]), engine.Shared[registry](m)
	r.mu.Lock()
	defer r.mu.Unlock()
	if i := slices.IndexFunc(r.all, func(each named) bool { return each.locale == locale }); i > 0 {
		m.Charge(-int64(len(r.all[i].alias)) - 128)
		r.all = slices.Delete(r.all, i, i+1)
	}
	return true
}

func set(m *machine, a []word) bool {
	locale := Of(m, a[0])
	termio.SetLocale(m, locale)
	for _, s := range [...]*stream.Stream{termio.UserInput(m), termio.UserOutput(m), termio.UserError(m), termio.Input(m), termio.Output(m)} {
		s.Acquire(nil)
		s.Locale = locale
		s.Release()
	}
	return true
}

func property(m *machine, a []word) engine.Code {
	if name := m.FunctorOf(a[1]); !a[1].IsVar() && (len(m.Args(a[1])) != 1 ||
		!slices.Contains([]string{"alias", "decimal_point", "thousands_sep", "grouping"}, m.AtomText(name.Name()))) {
		panic(m.DomainError("locale_property", a[1]))
	}
	var answers []word
	add := func(name word, locale *stream.Locale) {
		for _, each := range propertiesOf(m, locale) {
			if m.CanUnify(a[1], each) {
				answers = append(answers, m.Pair(name, each))
			}
		}
	}
	if a[0].IsVar() {
		for _, each := range registered(m) {
			add(m.Atom(each.alias), each.locale)
		}
	} else if locale := find(m, a[0]); locale != nil {
		add(a[0], locale)
	}
	return m.UnifyEach(m.Pair(a[0], a[1]), answers)
}

func propertiesOf(m *machine, locale *stream.Locale) (found []word) {
	if name := TermOf(m, locale); name.IsAtom() {
		found = append(found, m.Term("alias", name))
	}
	if locale.Point != "" {
		found = append(found, m.Term("decimal_point", m.Atom(locale.Point)))
	}
	if locale.Separator != "" {
		found = append(found, m.Term("thousands_sep", m.Atom(locale.Separator)))
	}
	var sizes []word
	for _, size := range locale.Groups {
		sizes = append(sizes, engine.Int(int64(size)))
	}
	if last := len(sizes) - 1; locale.Repeats {
		sizes[last] = m.Term("repeat", sizes[last])
	}
	if sizes != nil {
		found = append(found, m.Term("grouping", m.List(sizes...)))
	}
	return found
}
