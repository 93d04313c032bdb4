package web

import (
	"net/http"
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// prologName turns Content-Type into content_type.
func prologName(name string) string {
	return strings.Map(func(c rune) rune {
		if c == '-' {
			return '_'
		} else if 'A' <= c && c <= 'Z' {
			return c + 'a' - 'A'
		}
		return c
	}, name)
}

// wireName turns content_type into Content-Type.
func wireName(name string) string {
	return http.CanonicalHeaderKey(strings.ReplaceAll(name, "_", "-"))
}

func isToken(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(c rune) bool {
		return c <= ' ' || c > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, c)
	})
}

func sortedNames(header http.Header) []string {
	names := make([]string, 0, len(header))
	for name := range header {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

// appendField adds Name(Value), where name is as Prolog has it.
func appendField(m *machine, fields []word, name, text string) []word {
	text = netio.Legible(text)
	if name == "host" {
		host, port := hostAndPort(m, text)
		if fields = append(fields, m.Term("host", host)); port != 0 {
			fields = append(fields, m.Term("port", port))
		}
		return fields
	}
	value, ok := structured(m, name, text)
	if !ok {
		value = m.Atom(text)
	}
	return append(fields, m.Term(name, value))
}

func appendHeader(m *machine, fields []word, header http.Header) []word {
	for _, name := range sortedNames(header) {
		for _, value := range header[name] {
			fields = appendField(m, fields, prologName(name), value)
		}
	}
	return fields
}

// fieldOf returns the name and text of Name(Value) or Name=Value. Neither can end its line.
func fieldOf(m *machine, field word) (name, text string) {
	field = m.MustBound(field)
	switch args := m.Args(field); {
	case m.Is(field, engine.FunctorEqual):
		name, text = http.CanonicalHeaderKey(ioarg.MustText(m, m.Deref(args[0]))), valueText(m, args[1])
	case len(args) == 1:
		name, text = wireName(m.AtomText(m.FunctorOf(field).Name())), valueText(m, args[0])
	}
	if !isToken(name) {
		panic(m.DomainError("http_header_field", field))
	}
	return name, strings.Map(func(c rune) rune {
		if c < ' ' && c != '\t' || c == 0x7f {
			return ' '
		}
		return c
	}, text)
}

// valueText takes a text, a number, or Type/Subtype.
func valueText(m *machine, value word) string {
	value = m.MustBound(value)
	if args := m.Args(value); len(args) == 2 && m.AtomText(m.FunctorOf(value).Name()) == "/" {
		return ioarg.MustText(m, m.Deref(args[0])) + "/" + ioarg.MustText(m, m.Deref(args[1]))
	} else if m.IsNumber(value) {
		return termio.Quoted(m, value)
	}
	return ioarg.MustText(m, value)
}

func headerOf(m *machine, list word) http.Header {
	header := http.Header{}
	for _, field := range m.MustList(list) {
		name, text := fieldOf(m, field)
		header[name] = append(header[name], text)
	}
	return header
}

func fieldLine(m *machine, a []word) bool {
	name, text := fieldOf(m, a[0])
	return m.Unify(a[1], m.NewString(name+": "+text+"\r\n"))
}
